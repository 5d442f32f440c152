"""The sizes of a notch, and its fatigue factors from Kt and Neuber's notch sensitivity."""

from typing import NamedTuple

from shaftwise.catalog.rows.fatigue_factors import FatigueFactor
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.errors import InputError
from shaftwise.common.units import choice
from shaftwise.common.worksheet import Worksheet
from shaftwise.mechanics import endurance, fit_notches
from shaftwise.mechanics.din743 import Triple
from shaftwise.selectors.fatigue.records import FEATURES, Notch, Section
from shaftwise.selectors.kt.notches import SIZE_NAMES, KtFactors, stress_concentration
from shaftwise.selectors.materials.lookup import Material

FITS = ("bearing-seat", "press-fit")
KEYSEATS = ("keyseat", "sled-runner")
#: Whether the teeth of each are involute. Their section is that of the root diameter.
SPLINES = {"spline": True, "straight-spline": False}


class NotchSizes(NamedTuple):
    """A notch's sizes in mm; zero for one that its feature does not have."""

    outer: float = 0.0
    radius: float = 0.0
    width: float = 0.0
    hole: float = 0.0


# Each size over the root diameter, until the user knows better: a shoulder sharp enough for a
# bearing, a half-round groove, and the ring groove of a 50 mm shaft, one of the severest.
_FIRST_GUESS = {
    "shoulder": NotchSizes(outer=1.2, radius=0.02),
    "groove": NotchSizes(outer=1.1, radius=0.05),
    "ring-groove": NotchSizes(outer=50 / 47, radius=0.2 / 47, width=2.15 / 47),
    "keyseat": NotchSizes(radius=0.02),
    "sled-runner": NotchSizes(radius=0.02),
    "hole": NotchSizes(hole=0.2),
}
_NO_SIZES = NotchSizes()
_RECENT_NOTCHES = 32
_RATIO_NAMES = ("D/d", "r/d", "width/d", "hole/d")


def validate_notch(notch: Notch) -> None:
    """Refuse a notch that contradicts itself, whatever the diameter."""
    if notch.feature not in FEATURES:
        choice(notch.feature, FEATURES, "feature")
        raise InputError(f"Spell the feature {notch.feature!r} as one of {', '.join(FEATURES)}.")
    if notch.count(None) == len(notch) - 1:
        return
    if (notch.outer_mm and notch.outer_ratio) or (notch.radius_mm and notch.radius_ratio):
        raise InputError("A notch size was given both as a length and as a ratio. Keep one.")
    # Where the user brings Kt, a radius serves for the notch sensitivity alone.
    usual = _FIRST_GUESS.get(notch.feature, NotchSizes(radius=bool(notch.kt or notch.kts)))
    for name, size, has in zip(SIZE_NAMES, _given_sizes(notch, 1.0), usual, strict=True):
        if size is not None and not has:
            raise InputError(
                f"The feature {notch.feature!r} has no {name}. Leave that out, or name a feature "
                f"that has one, from {', '.join(_FIRST_GUESS)}."
            )
        if size is not None and size <= 0:
            raise InputError(f"The notch's {name} {size:g} must be more than zero.")
    for name in ("kt", "kts", "kt_axial", "kf", "kfs", "kf_axial"):
        if (factor := getattr(notch, name)) is not None and not 1 <= factor <= 50:
            raise InputError(f"The notch factor {name} {factor:g} must lie from 1 to 50.")
    for name, sensitivity in (("q", notch.q), ("qs", notch.qs)):
        if sensitivity is not None and not 0 <= sensitivity <= 1:
            raise InputError(f"The notch sensitivity {name} {sensitivity:g} must lie from 0 to 1.")


def notch_sizes(notch: Notch, diameter: float, log: Worksheet | None = None) -> NotchSizes:
    """Return the sizes given, with a first guess for the rest."""
    guess = _FIRST_GUESS.get(notch.feature, _NO_SIZES)
    outer, radius, width, hole = given = _given_sizes(notch, diameter)
    sizes = NotchSizes(
        outer or guess.outer * diameter,
        radius or guess.radius * diameter,
        width or guess.width * diameter,
        hole or guess.hole * diameter,
    )
    if guess.outer and sizes.outer <= diameter:
        raise InputError(
            f"The outer diameter {sizes.outer:.5g} mm must be larger than the root diameter "
            f"{diameter:.5g} mm of the {notch.feature}."
        )
    if log and guess is not _NO_SIZES:
        guessed = [
            f"{name} = {ratio:.3g} ({size:.4g} mm)"
            for name, ratio, size, known in zip(_RATIO_NAMES, guess, sizes, given, strict=True)
            if ratio and known is None
        ]
        if guessed:
            log.assume(
                f"a first guess at the {notch.feature}: {', '.join(guessed)}. "
                "Give its real sizes once they are known."
            )
    return sizes


def outer_diameter(notch: Notch, diameter: float) -> float:
    """Return the largest diameter at the notch."""
    guess = _FIRST_GUESS.get(notch.feature, _NO_SIZES).outer or 1.0
    return notch.outer_mm or (notch.outer_ratio or guess) * diameter


def _given_sizes(notch: Notch, diameter: float) -> tuple[float | None, ...]:
    return (
        notch.outer_mm if notch.outer_ratio is None else notch.outer_ratio * diameter,
        notch.radius_mm if notch.radius_ratio is None else notch.radius_ratio * diameter,
        notch.width_mm,
        notch.hole_mm,
    )


def is_fully_given(notch: Notch) -> bool:
    """Whether the user's factors cover bending and torsion, so that no curve is needed."""
    return bool((notch.kt or notch.kf) and (notch.kts or notch.kfs))


def note_missing_factors(section: Section, log: Worksheet) -> None:
    """Speak up where a section with no feature of its own counts a stress as unnotched."""
    notch, stress = section.notch, section.stresses
    bending, torsion = notch.kt or notch.kf, notch.kts or notch.kfs
    if not (bending or torsion or notch.kt_axial or notch.kf_axial):
        if section.alone:
            log.assume(
                "a plain section with no notch. Name the feature for a shoulder, groove or keyseat."
            )
    elif not torsion and (stress.shear_mean or stress.shear_alternating):
        log.warn("No notch factor was given for torsion (kfs or kts), so it is 1.")
    elif not bending and (stress.bending_mean or stress.bending_alternating):
        log.warn("No notch factor was given for bending (kf or kt), so it is 1.")


def spline_notch(section: Section, log: Worksheet | None) -> Triple:
    """Return DIN 743's factors for a spline, which every method uses."""
    if log:
        log.assume(
            "a spline has the notch factors of DIN 743, on its root diameter. They leave out the "
            "edge of a stiff hub, which can raise them (kf, kfs)."
        )
    involute = SPLINES[section.notch.feature]
    return fit_notches.spline_factors(section.ultimate_mpa, section.diameter_mm, involute)


class NeuberNotches:
    """Works out Kf in tension, bending and torsion as the textbooks do."""

    def __init__(self, catalog: Snapshot, material: Material, by_shigley: bool) -> None:
        self._catalog, self._aluminium, self._by_shigley = (
            catalog,
            material.is_aluminium,
            by_shigley,
        )
        self._neuber = catalog.factors(FatigueFactor).curve("neuber_root", "steel")
        #: A notch is looked up to compare it or to size it, and again to be explained.
        self._recent: dict[tuple[Notch, float, float], KtFactors] = {}

    def factors(self, section: Section, log: Worksheet | None) -> Triple:
        notch = section.notch
        if notch.feature in FITS and not is_fully_given(notch):
            return self._of_fit(section, log)
        if notch.feature in SPLINES and not is_fully_given(notch):
            return self._of_spline(section, log)
        return self._from_concentration(section, log)

    def _as_measured(self, section: Section, bending: float, torsion: float) -> Triple:
        """Fill in what the user left out with factors that were measured, and so need no Kt."""
        notch = section.notch
        kf = notch.kf or (None if notch.kt else bending)
        kfs = notch.kfs or (None if notch.kts else torsion)
        if kf and kfs and not notch.kt_axial:
            return notch.kf_axial or kf, kf, kfs
        filled = notch._replace(kf=kf, kfs=kfs)
        return self._from_concentration(section._replace(notch=filled), None)

    def _of_spline(self, section: Section, log: Worksheet | None) -> Triple:
        notch, (_, bending, torsion) = section.notch, spline_notch(section, log)
        axial, kf, kfs = self._as_measured(section, bending, torsion)
        if log:
            rule, given = "measured on splined shafts", ("Sut", section.ultimate_mpa, "MPa")
            for name, factor, own, load in (
                ("Kf in bending", kf, notch.kf or notch.kt, "bending"),
                ("Kfs in torsion", kfs, notch.kfs or notch.kts, "torsion"),
            ):
                log.factor(name, factor, own, rule, given, source="DIN 743", id=f"kf-{load}")
            if self._aluminium:
                log.warn("The notch factor of a spline is that of steel. Give kf and kfs.")
        return axial, kf, kfs

    def _of_fit(self, section: Section, log: Worksheet | None) -> Triple:
        """A fit fails by fretting, so it has a Kf but no Kt."""
        notch, ultimate = section.notch, section.ultimate_mpa
        bearing = notch.feature == "bearing-seat"
        axial, kf, kfs = self._as_measured(section, *fit_notches.fatigue_factors(ultimate, bearing))
        if log:
            chart = "figure 5, a k6 bearing seat" if bearing else "figure 6, an H7/s6 fit"
            rule, given = "measured on fitted shafts", ("Sut", ultimate, "MPa")
            own, source = notch.kf or notch.kt, f"AS 1403, {chart}"
            log.factor("Kf in bending", kf, own, rule, given, source=source, id="kf-bending")
            rule, own = "0.65 of the chart's Kf, at least 1", notch.kfs or notch.kts
            log.factor("Kfs in torsion", kfs, own, rule, source="DIN 743", id="kf-torsion")
            if not (notch.kf or notch.kt):
                what = "a bearing seat" if bearing else "a hub with no key is pressed on, and"
                if section.alone or not bearing:
                    log.assume(f"{what} has the notch factor of AS 1403's chart (kf, kfs).")
                if self._aluminium:
                    log.warn("The notch factor of a fit is that of steel. Aluminium frets sooner.")
        return axial, kf, kfs

    def _from_concentration(self, section: Section, log: Worksheet | None) -> Triple:
        notch = section.notch
        (kt_axial, kt, kts), radius = self._concentration(section, log)
        q = self._sensitivity(section, radius, False, None if notch.kf or kt == 1 else log)
        qs = self._sensitivity(section, radius, True, None if notch.kfs or kts == 1 else log)
        kf = notch.kf or endurance.fatigue_notch_factor(kt, q)
        kfs = notch.kfs or endurance.fatigue_notch_factor(kts, qs)
        kf_axial = notch.kf_axial or (
            endurance.fatigue_notch_factor(kt_axial, q) if kt_axial else kf
        )
        if log:
            rule = "1 + q·(Kt − 1)"
            log.factor(
                "Kf in bending", kf, notch.kf, rule, ("Kt", kt, ""), ("q", q, ""), id="kf-bending"
            )
            log.factor(
                "Kfs in torsion",
                kfs,
                notch.kfs,
                rule,
                ("Kt", kts, ""),
                ("q", qs, ""),
                id="kf-torsion",
            )
            if section.stresses.axial_mean or section.stresses.axial_alternating:
                given = (("Kt", kt_axial, ""), ("q", q, "")) if kt_axial else ()
                rule = rule if kt_axial else "as in bending"
                log.factor("Kf in tension", kf_axial, notch.kf_axial, rule, *given, id="kf-tension")
        return kf_axial, kf, kfs

    def _concentration(self, section: Section, log: Worksheet | None) -> tuple[Triple, float]:
        """Return Kt and the notch radius. An axial Kt of zero means "as in bending"."""
        notch, diameter = section.notch, section.diameter_mm
        needs_radius = (notch.kt and notch.q is None) or (notch.kts and notch.qs is None)
        # The Kt curves state their own guess at a keyseat.
        tells_sizes = needs_radius if is_fully_given(notch) else notch.feature not in KEYSEATS
        sizes = notch_sizes(notch, diameter, log if tells_sizes else None)
        if notch.feature not in _FIRST_GUESS or is_fully_given(notch):
            if log:
                note_missing_factors(section, log)
            given = (notch.kt_axial or 0.0, notch.kt or 1.0, notch.kts or 1.0)
            return given, sizes.radius or sizes.hole / 2
        key = notch, diameter, section.bore_mm
        if (found := self._recent.get(key)) is None:
            if len(self._recent) >= _RECENT_NOTCHES:
                self._recent.clear()
            found = self._recent[key] = self._from_curves(section, sizes)
        if log:
            log.steps += found.working
            log.assume(*(found.assumptions if section.alone else found.own_assumptions))
            log.warn(*found.warnings_with(low_chart=section.alone or bool(notch.kt_source)))
        return (
            notch.kt_axial or found.tension,
            notch.kt or found.bending,
            notch.kts or found.torsion,
        ), found.radius_mm

    def _from_curves(self, section: Section, sizes: NotchSizes) -> KtFactors:
        notch = section.notch
        usual_keyseat = notch.feature in KEYSEATS and not (notch.radius_mm or notch.radius_ratio)
        return stress_concentration(
            self._catalog,
            notch.feature,
            section.diameter_mm,
            outer_mm=sizes.outer or None,
            radius_mm=None if usual_keyseat else sizes.radius or None,
            width_mm=sizes.width or None,
            hole_mm=sizes.hole or None,
            bore_mm=section.bore_mm,
            source=notch.kt_source,
        )

    def _sensitivity(
        self, section: Section, radius: float, torsion: bool, log: Worksheet | None
    ) -> float:
        if (given := section.notch.qs if torsion else section.notch.q) is not None:
            return given
        if self._aluminium or not radius:
            if log:
                lacking = "Neuber constant for aluminium" if radius else "notch radius"
                log.assume(f"full notch sensitivity, q = 1, for want of a {lacking}.")
            return 1.0
        ultimate = section.ultimate_mpa
        if self._by_shigley:
            root = endurance.shigley_neuber_root(ultimate, torsion)
            source = "Shigley, 10th, eq. 6-34 and 6-35"
        else:
            # Norton's chart for torsion is the curve of a steel that is 20 kpsi stronger.
            ultimate += 20 * endurance.KPSI * torsion
            # Past the table's strong end the notch counts in full.
            root = self._neuber.read(ultimate) if ultimate <= self._neuber.at[-1] else 0.0
            source = self._neuber.source
        q = endurance.notch_sensitivity(root, radius)
        if log:
            load = "torsion" if torsion else "bending"
            log.step(
                f"notch sensitivity in {load}",
                q,
                "",
                "q = 1/(1 + √a/√r)",
                ("√a", root, "√mm"),
                ("r", radius, "mm"),
                source=source,
                id=f"q-{load}",
            )
        return q
