"""The stress concentration factors of one notch, with what a user should know about them."""

from typing import NamedTuple

from shaftwise.catalog.rows.kt_curves import LOADS, TURNED
from shaftwise.common.working import Given, Step
from shaftwise.selectors.kt.curves import KtCurves, Ratios, Reading

#: How far the finite elements may exceed a chart before the user is warned.
CHART_TOLERANCE = 0.10
#: The share of the diameter beyond which a bore makes the curves of solid shafts doubtful.
THIN_WALL = 0.5

_DEFINITIONS = (
    "peak stress / (4·F / (π·d²))",
    "peak stress / (32·M / (π·d³))",
    "peak shear stress / (16·T / (π·d³))",
)


class KtFactors(NamedTuple):
    """Factors on the nominal stress of the plain round section, whatever the feature.

    A search reads only the figures, so the sentences are written when they are asked for.
    """

    feature: str
    ratios: Ratios
    readings: tuple[Reading, ...]
    #: The radius that sets the notch sensitivity.
    radius_mm: float
    bore_ratio: float
    curves: KtCurves
    notes: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()

    @property
    def tension(self) -> float:
        return self.readings[0].kt

    @property
    def bending(self) -> float:
        return self.readings[1].kt

    @property
    def torsion(self) -> float:
        return self.readings[2].kt

    @property
    def methods(self) -> tuple[str, ...]:
        """For each load, "fe" or "chart", which stands for any published figure."""
        return tuple("fe" if reading.method == "fe" else "chart" for reading in self.readings)

    @property
    def source(self) -> str:
        return "+".join(sorted(set(self.methods)))

    @property
    def finite_elements(self) -> dict[int, Reading]:
        """What the finite elements give for the same notch; empty where there are none."""
        return self.curves.read(self.feature, "fe", self.ratios)

    @property
    def assumptions(self) -> tuple[str, ...]:
        """The conventions that hold for every notch of this feature, and then its own."""
        if self.feature in TURNED:
            return ("Kt applies to the nominal stress on the root diameter.", *self.own_assumptions)
        cut = "hole" if self.feature == "hole" else "keyseat"
        conventions = [
            "Kt applies to the nominal stress of the full round section: take nothing off "
            f"it for the {cut}."
        ]
        if cut == "keyseat":
            conventions.append(
                "a keyseat in tension takes its Kt in bending, as the sources give no other."
            )
        return (*conventions, *self.own_assumptions)

    @property
    def own_assumptions(self) -> tuple[str, ...]:
        hollow = ("Kt is that of a solid shaft.",) if 0 < self.bore_ratio <= THIN_WALL else ()
        return (*self.notes, *hollow)

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.warnings_with(low_chart=True)

    def warnings_with(self, *, low_chart: bool) -> tuple[str, ...]:
        """Return the warnings; with `low_chart`, also that finite elements give more."""
        warnings = list(self.cautions)
        compared = low_chart and "chart" in self.methods
        higher = [
            f"{computed.kt:.2f} in {LOADS[load]} ({excess:.0%} more)"
            for load, computed in (self.finite_elements.items() if compared else ())
            if (excess := computed.kt / self.readings[load].kt - 1) > CHART_TOLERANCE
        ]
        if higher:
            warnings.append(
                f"The chart reads low for this {self.feature}: finite elements give "
                f"{' and '.join(higher)}. Choose the Kt source fe to use their figures."
            )
        if self.bore_ratio > THIN_WALL:
            warnings.append(
                f"The Kt curves are for solid shafts, and the bore is {self.bore_ratio:.0%} of the "
                "diameter. A wall so thin needs an analysis of its own."
            )
        return tuple(warnings)

    @property
    def working(self) -> tuple[Step, ...]:
        given: tuple[Given, ...] = tuple(
            (name, ratio, "")
            for name, ratio in zip(ratio_names(self.feature), self.ratios, strict=True)
            if name
        )
        return tuple(
            Step(
                f"Kt in {load}", reading.kt, "", definition, given, reading.source, id=f"kt-{load}"
            )
            for load, reading, definition in zip(LOADS, self.readings, _DEFINITIONS, strict=True)
        )


def ratio_names(feature: str) -> tuple[str, str, str]:
    """Name the three ratios. One that does not vary for this feature has no name."""
    if feature in TURNED:
        return "D/d", "w/r" if feature == "ring-groove" else "", "h/r"
    return "", "", "hole/d" if feature == "hole" else "r/d"
