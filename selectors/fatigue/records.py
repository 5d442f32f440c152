"""What goes into the check of one section of a shaft, and what comes out."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from shaftwise.common.records import quick_init
from shaftwise.common.working import Check, Step
from shaftwise.selectors.fatigue.own_options import OwnOptions

USUAL_CRITERION = "goodman"
CRITERIA = ("goodman", "gerber", "elliptic", "soderberg", "closest-point")
#: The factors that an endurance limit given outright already holds.
ENDURANCE_FACTORS = (
    "surface_factor",
    "size_factor",
    "load_factor",
    "temperature_factor",
    "reliability_factor",
)
YIELD_THEORIES = ("distortion-energy", "max-shear")
SURFACES = ("polished", "ground", "machined", "cold-drawn", "hot-rolled", "forged")
FEATURES = (
    "plain",
    "shoulder",
    "groove",
    "ring-groove",
    "keyseat",
    "sled-runner",
    "hole",
    "bearing-seat",
    "press-fit",
    "spline",
    "straight-spline",
)
_NONE_GIVEN = OwnOptions()


class Loads(NamedTuple):
    """The loads at a section. Signs are ignored: each is taken to act the harmful way."""

    moment_alternating_nm: float = 0.0
    moment_mean_nm: float = 0.0
    torque_mean_nm: float = 0.0
    torque_alternating_nm: float = 0.0
    axial_mean_n: float = 0.0
    axial_alternating_n: float = 0.0


class Notch(NamedTuple):
    """A stress raiser. A size left out is a first guess, and a factor left out is worked out."""

    feature: str = "plain"
    outer_mm: float | None = None
    radius_mm: float | None = None
    width_mm: float | None = None
    hole_mm: float | None = None
    #: D/d and r/d, for a notch that grows with the diameter.
    outer_ratio: float | None = None
    radius_ratio: float | None = None
    kt_source: str | None = None
    kt: float | None = None
    kts: float | None = None
    kt_axial: float | None = None
    q: float | None = None
    qs: float | None = None
    kf: float | None = None
    kfs: float | None = None
    kf_axial: float | None = None


NO_NOTCH = Notch()


@quick_init
@dataclass(frozen=True, kw_only=True)
class FatigueOptions:
    """The method, and whatever the user sets in place of its own figures."""

    method: str = "shigley"
    criterion: str | None = None
    yield_theory: str = "distortion-energy"
    surface: str = "machined"
    reliability: float | None = None
    cycles: float | None = None
    rotating: bool = True
    endurance_mpa: float | None = None
    surface_factor: float | None = None
    size_factor: float | None = None
    load_factor: float | None = None
    temperature_factor: float | None = None
    reliability_factor: float | None = None
    formula: int | None = None
    load_case: int = 2
    roughness_um: float | None = None
    blank_mm: float | None = None
    peak_factor: float = 1.0
    #: Those that the methods declare for themselves.
    own: OwnOptions = _NONE_GIVEN


class Stresses(NamedTuple):
    """Nominal stresses on the plain section in MPa, none negative."""

    bending_alternating: float
    bending_mean: float
    shear_mean: float
    shear_alternating: float
    axial_mean: float
    axial_alternating: float

    def peaks(self) -> tuple[float, float]:
        """Return the greatest normal and the greatest shear stress."""
        bending = self.bending_alternating + self.bending_mean
        axial = self.axial_alternating + self.axial_mean
        return bending + axial, self.shear_alternating + self.shear_mean


class Section(NamedTuple):
    """One section as a method receives it, with the strengths at its size."""

    diameter_mm: float
    bore_mm: float
    modulus_mm3: float
    notch: Notch
    ultimate_mpa: float
    yield_mpa: float
    stresses: Stresses
    #: False within a whole shaft, whose check finds the notches itself and, where the user names
    #: no source of Kt, tries both. Advice on those matters is then left out.
    alone: bool = True


class DamageLine(NamedTuple):
    """What a method with an S-N line adds to a strength, so that cases can add their damage."""

    #: The reversed stress that is borne 1000 times, and the cycles that the strength is for.
    low_cycle_mpa: float
    cycles: float
    #: Where the failure line meets the axis of mean stress, and that line's powers.
    static_mpa: float
    powers: tuple[int, int]


class SectionStrength(NamedTuple):
    """A section's safety factors, which are infinite where there is no such stress."""

    fatigue_safety: float
    yield_safety: float
    alternating_mpa: float
    mean_mpa: float
    endurance_mpa: float
    ultimate_mpa: float
    yield_mpa: float
    kf: float
    kfs: float
    kf_axial: float
    damage_line: DamageLine | None = None
    # The rest is filled in only when the check is asked to explain itself.
    static_safety: float | None = None
    static_shear_safety: float | None = None
    yield_shear_safety: float | None = None
    langer_safety: float | None = None
    life_rev: float | None = None
    trial_diameter_mm: float | None = None
    working: tuple[Step, ...] = ()
    fatigue_rule: Step | None = None
    yield_rule: Step | None = None
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def least_safety(self) -> float:
        """The lower of the two factors; the fatigue factor if the yield strength is not known."""
        return self.yield_safety if self.yield_safety < self.fatigue_safety else self.fatigue_safety

    def checks(self, safety: float, name: str = "") -> tuple[Check, ...]:
        """Return the fatigue check and, if the yield strength is known, the yield check."""
        parts = (
            ("fatigue", self.fatigue_safety, self.fatigue_rule, self.working),
            ("yield", self.yield_safety, self.yield_rule, ()),
        )
        return tuple(
            Check(
                f"{name} {kind}".lstrip(),
                value,
                "",
                *((rule.formula, rule.given, rule.source) if rule else ("", (), "")),
                id=kind,
                limit=safety,
                working=working,
            )
            for kind, value, rule, working in parts
            if not math.isnan(value)
        )
