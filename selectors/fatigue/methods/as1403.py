"""The section check of AS 1403, turned round to give the safety factor at a diameter."""

import math

import numpy as np

from shaftwise.catalog.rows.fatigue_factors import FatigueFactor
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.errors import InputError
from shaftwise.common.working import Step
from shaftwise.common.worksheet import Worksheet
from shaftwise.mechanics import as1403
from shaftwise.mechanics.din743 import Triple
from shaftwise.mechanics.section_stress import safety_factor
from shaftwise.selectors.fatigue.methods.protocol import FatigueMethod
from shaftwise.selectors.fatigue.notch import FITS, NeuberNotches, notch_sizes
from shaftwise.selectors.fatigue.records import FatigueOptions, Section, SectionStrength
from shaftwise.selectors.materials.lookup import Material

_SOURCE = "AS 1403"
_STRONGEST_CHARTED_MPA = 900
_FORMULAS = {
    1: ("FY/√(M² + 0.75T²)", "at most 600 starts and 900 revolutions a year"),
    2: ("FR/√((Ks·K·M)² + 0.75T²)", "at most 600 starts a year"),
    3: ("FR/(Ks·K·√(M² + 0.75T²))", "over 600 starts a year, with a torque that reverses"),
    4: (
        "FR/√((Ks·K·M)² + 3/16·((1 + Ks·K)·T)²)",
        "over 600 starts a year, with a torque that does not reverse",
    ),
}
_NOT_FOR_BENDING = {
    f"{factor}-{load}" for factor in ("kt", "q", "kf") for load in ("tension", "torsion")
}
_FITTED = {
    "bearing-seat": (as1403.bearing_seat_factor, "figure 5, a bearing with a K8/k6 fit"),
    "press-fit": (as1403.press_fit_factor, "figure 6, a hub with an H7/s6 fit"),
    "sled-runner": (as1403.side_milled_keyway_factor, "figure 7, side-milled, H7/k6 fit"),
    "keyseat": (as1403.side_milled_keyway_factor, "figure 7, side-milled, H7/k6 fit"),
}


class As1403Method(FatigueMethod):
    name = "as1403"
    title = _SOURCE
    steel_only = True
    notches_for_solid_shafts = True
    one_notch_factor = True
    size_factor_on_stress = True
    stresses = "equivalent"
    held_in_endurance = ("temperature_factor", "reliability_factor")
    unused_options = (
        "criterion",
        "yield_theory",
        "surface",
        "reliability",
        "cycles",
        "rotating",
        "surface_factor",
        "load_factor",
        "load_case",
        "roughness_um",
    )

    def __init__(self, catalog: Snapshot, material: Material, options: FatigueOptions) -> None:
        self._options, self._factors = options, catalog.factors(FatigueFactor)
        self._neuber = NeuberNotches(catalog, material, by_shigley=True)
        variant = "as1403 formula 1" if options.formula == 1 else "as1403"
        self.least_safety = self._factors.value("least_safety", variant)
        if (options.size_factor or 1) < 1:
            raise InputError(
                f"The size factor {options.size_factor:g} is below 1, but in AS 1403 it multiplies "
                "the stress. Give Ks from the standard's figure 1, which is 1 or more."
            )

    def notch_factors(self, section: Section, log: Worksheet | None) -> Triple:
        """Return the one factor K that the standard uses for every kind of stress."""
        notch = section.notch
        k = notch.kf
        if k is not None:
            rule = "as given"
        else:
            k, rule = (0.0, "") if notch.kt else self._charted(section, log)
            off_chart = section.ultimate_mpa > _STRONGEST_CHARTED_MPA
            if not k or off_chart or notch.feature == "keyseat":
                kf = self._bending_kf(section, log)
                k, rule = max(k, kf), f"Kf in bending, and not less than {rule}" if k else "Kf"
                if log and notch.feature != "plain" and not notch.kt:
                    log.warn(
                        f"AS 1403's chart of K for this {notch.feature} is not in the catalogue, "
                        "so Shigley's Kf stands in. To follow the standard, give its K as kf."
                    )
        if log:
            log.step("stress-raising factor K", k, "", rule, source=_SOURCE)
            if notch.kfs or notch.kts or notch.kf_axial or notch.kt_axial:
                log.warn(
                    "AS 1403 has one factor K, that for bending. The others given were not used."
                )
        return k, k, k

    def strength(self, section: Section, notched: Triple, log: Worksheet | None) -> SectionStrength:
        options, stress, k = self._options, section.stresses, notched[1]
        # The axial stress enters as the moment that would cause it: P·D/8000 for a solid shaft.
        normal, shear = stress.peaks()
        moment, torque = normal * section.modulus_mm3 / 1e3, shear * section.modulus_mm3 / 500
        formula = options.formula or (3 if stress.shear_alternating > stress.shear_mean else 4)
        size = options.size_factor or self._size_factor(section.diameter_mm, log)
        ratio = self._factors.value("as1403_endurance_ratio", "steel")
        limit = options.endurance_mpa or ratio * section.ultimate_mpa * (
            (options.temperature_factor or 1) * (options.reliability_factor or 1)
        )
        static, acting = (
            as1403.design_stress(
                as1403.design_moment(number, moment, torque, size * k), section.modulus_mm3
            )
            for number in (1, formula)
        )
        strength = section.yield_mpa if formula == 1 else limit
        if math.isnan(strength):
            raise InputError("Formula 1 of AS 1403 needs a yield strength. Give one.")
        result = SectionStrength(
            fatigue_safety=safety_factor(strength, acting),
            yield_safety=safety_factor(section.yield_mpa, options.peak_factor * static),
            alternating_mpa=acting,
            mean_mpa=0.0,
            endurance_mpa=strength,
            ultimate_mpa=section.ultimate_mpa,
            yield_mpa=section.yield_mpa,
            kf=k,
            kfs=k,
            kf_axial=k,
        )
        if log is None:
            return result
        expression, duty = _FORMULAS[formula]
        log.assume(f"formula {formula} of AS 1403, for {duty}.")
        if formula == 4 and stress.shear_alternating > stress.shear_mean:
            log.warn("The torque reverses, for which AS 1403 has formula 3, not 4.")
        rule = "from three points of figure 1, held below them and carried on above"
        log.factor("size factor Ks", size, options.size_factor, rule, source=_SOURCE)
        rule = "as given" if options.endurance_mpa else f"{ratio:g}·Fu, times any factors given"
        log.step("endurance limit FR", limit, "MPa", rule, ("Fu", section.ultimate_mpa, "MPa"))
        log.step("moment M", moment, "N·m", "the greatest moment + P·D/8000", source=_SOURCE)
        loads = (("M", moment, "N·m"), ("T", torque, "N·m"))
        trial = as1403.trial_diameter(moment, torque, size, limit)
        rule = "D³ = 12000·Ks·1.15·√(M² + 0.75T²)/FR"
        log.step("trial diameter, solid", trial, "mm", rule, *loads, source=_SOURCE)
        cubed = ("D³", 32 * section.modulus_mm3 / math.pi, "mm³")
        rule = f"formula {formula}: FS = D³/10⁴ · {expression}"
        peaks = ("FY", section.yield_mpa, "MPa"), ("peak factor", options.peak_factor, "")
        return result._replace(
            trial_diameter_mm=trial,
            fatigue_rule=Step("", 0, "", rule, (cubed, *loads), _SOURCE),
            yield_rule=Step(
                "", 0, "", f"formula 1: FS = D³/10⁴ · {_FORMULAS[1][0]}", peaks, _SOURCE
            ),
        )

    def _bending_kf(self, section: Section, log: Worksheet | None) -> float:
        if section.notch.kt:
            # With Kt given no curve is needed, not even for the torsion factor that goes unused.
            section = section._replace(notch=section.notch._replace(kfs=1.0))
        kf = self._neuber.factors(section, log)[1]
        if log:
            log.steps = [step for step in log.steps if step.id not in _NOT_FOR_BENDING]
        return kf

    def _charted(self, section: Section, log: Worksheet | None) -> tuple[float, str]:
        """Return K and its figure, or zero if the catalogue has no chart for the feature."""
        feature, diameter = section.notch.feature, section.diameter_mm
        ultimate = min(max(section.ultimate_mpa, 300), _STRONGEST_CHARTED_MPA)
        if feature in _FITTED:
            fit, figure = _FITTED[feature]
            if log and feature != "keyseat":
                log.assume(f"K is from a fit to AS 1403's {figure}.")
            # Under a fit K still rises at the chart's end, though less than in proportion.
            beyond = max(section.ultimate_mpa / ultimate, 1.0) if feature in FITS else 1.0
            if log and beyond > 1:
                log.warn(
                    f"AS 1403's chart for a {feature} ends at {_STRONGEST_CHARTED_MPA} MPa, and K "
                    "was carried on in proportion to the strength. Give kf, or use din743."
                )
            return fit(ultimate) * beyond, figure
        if feature != "shoulder":
            return 0.0, ""
        sizes = notch_sizes(section.notch, diameter, log)
        offset = self._factors.curve("as1403_shoulder_offset", "round")
        z = sizes.radius / diameter + offset.read(sizes.outer / diameter)
        levels = sorted(self._factors.variants("as1403_shoulder"), key=float)
        curves = [self._factors.curve("as1403_shoulder", at) for at in levels]
        # Three readings dip above 400 MPa, but a stronger steel is never less notch sensitive.
        ks = [
            float(np.interp(ultimate, curve.at, np.maximum.accumulate(curve.values)))
            for curve in curves
        ]
        if log:
            log.warn(
                "K is from one coarse, unchecked reading of AS 1403's chart for a shoulder, and "
                "can be well below the other methods' notch factors. Read the chart and give kf."
            )
        return float(np.interp(z, list(map(float, levels)), ks)), "the chart for a shoulder"

    def _size_factor(self, diameter: float, log: Worksheet | None) -> float:
        curve = self._factors.curve("as1403_size", "round")
        if diameter <= curve.at[-1]:
            return curve.read(diameter)
        slope = (curve.values[-1] - curve.values[0]) / math.log(curve.at[-1] / curve.at[0])
        size = curve.values[-1] + slope * math.log(diameter / curve.at[-1])
        if log:
            log.warn(
                f"AS 1403's size factor is known here only up to {curve.at[-1]:g} mm, and was "
                f"carried on to Ks = {size:.3g}. Read figure 1 and give it as the size factor."
            )
        return size
