"""What the check of a shaft or gearbox finds. None is a figure that is not known."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from shaftwise.common.records import NOT_IN_JSON, quick_init
from shaftwise.common.working import Check, Step
from shaftwise.drivetrain.checks.fitting_results import (
    EndResult,
    NutResult,
    PlateResult,
    SealResult,
    SleeveResult,
    SpacerResult,
    ThreadResult,
    UndercutResult,
)
from shaftwise.drivetrain.checks.gear_results import MeshResult
from shaftwise.drivetrain.checks.hub_results import ClampResult, PressFitResult, SplineResult
from shaftwise.drivetrain.checks.thermal_result import ThermalResult
from shaftwise.mechanics.piecewise import Curve
from shaftwise.selectors.bearings.housings import Housing

#: The `id` of the failed check that stands for something which no table or formula covers.
CAN_BE_CHECKED = "can-be-checked"
#: The `type` of a bearing that is only a clamp or a hole, holding a fixed axle.
PLAIN_SUPPORT = "support"

CheckIdentity: TypeAlias = tuple[str | None, str | None, str]
Verdict: TypeAlias = Literal["passes", "incomplete", "fails"]
Topic: TypeAlias = Literal[
    "fatigue",
    "yield",
    "deflection",
    "slope",
    "twist",
    "critical-speed",
    "buckling",
    "bearing",
    "key",
    "hub",
    "ring",
    "holder",
    "seal",
    "assembly",
    "gear",
    "train",
    "thermal",
    "bolt",
]


@quick_init
@dataclass(frozen=True, kw_only=True)
class DesignCheck(Check):
    """A check, with the shaft, part and steps that it applies to."""

    topic: Topic
    shaft: str | None = None
    #: The bearing, hub, ring, section, mesh or joint.
    part: str | None = None
    #: The steps whose size decides it, counted from 0. Empty where all of them do, or none.
    step_indices: tuple[int, ...] = ()
    at_mm: float | None = None
    #: The load case in which it is worst. None where all of them count, or are alike.
    case: str | None = None

    @property
    def identity(self) -> CheckIdentity:
        """Its shaft, part and id, by which it is found again in another variant of the design."""
        return self.shaft, self.part, self.id


@quick_init
@dataclass(frozen=True, kw_only=True)
class StepResult:
    """One step of the profile."""

    start_mm: float
    end_mm: float
    diameter_mm: float
    bore_mm: float
    #: The fillet at its left end, as stated or assumed. None where there is no shoulder.
    fillet_mm: float | None
    #: "round", or "hex" with the diameter across its flats.
    shape: str = "round"


@quick_init
@dataclass(frozen=True, kw_only=True)
class BearingResult:
    """A bearing on its seat. Without a designation it has only its loads and the rating needed."""

    name: str
    at_mm: float
    acts_at_mm: float
    step_index: int
    type: str
    bore_mm: float
    #: The force of the bearing on the shaft.
    fx_n: float
    fy_n: float
    fz_n: float
    radial_load_n: float
    axial_load_n: float
    slope_rad: float
    designation: str | None = None
    maker: str | None = None
    outer_mm: float | None = None
    width_mm: float | None = None
    mass_kg: float | None = None
    equivalent_load_n: float | None = None
    required_rating_n: float | None = None
    #: The life on which that rating is based.
    required_basis_rev: float | None = None
    dynamic_rating_n: float | None = None
    life_h: float | None = None
    static_safety: float | None = None
    #: Internal clearance, such as "C3".
    clearance: str = "normal"
    #: The recommended tolerance classes, such as "k5" and "H7".
    seat_fit: str | None = None
    housing_fit: str | None = None
    #: Of a housed unit, such as a pillow block.
    housing: Housing | None = None
    source: str | None = None
    #: Radial. None is rigid.
    stiffness_n_mm: float | None = None


@dataclass(frozen=True, kw_only=True)
class Misalignment:
    """How the reactions change for each mm that a bearing is out of line, along that offset."""

    name: str
    own_n_mm: float
    #: Of the bearings on each side of it, the nearest first, and at most four.
    left_n_mm: tuple[float, ...]
    right_n_mm: tuple[float, ...]


@quick_init
@dataclass(frozen=True, kw_only=True)
class LoadResult:
    """A gear, pulley, sprocket, coupling or plain load, and how far the shaft moves under it."""

    name: str
    kind: str
    at_mm: float
    step_index: int
    width_mm: float | None
    #: The pitch diameter of a gear, pulley or sprocket.
    diameter_mm: float | None
    #: None for a gear that is cut on the shaft.
    bore_mm: float | None
    mass_kg: float
    #: What it is, in a few words for a parts list.
    description: str
    #: Whether the description gives a helical gear's module, which is that of the normal plane.
    has_normal_module: bool = field(default=False, metadata=NOT_IN_JSON)
    #: Its force on the shaft, with its weight.
    fx_n: float
    fy_n: float
    fz_n: float
    #: Positive drives the shaft.
    torque_nm: float
    deflection_mm: float
    slope_rad: float
    #: Whether its force and mass are spread over its width.
    distributed: bool = False
    #: The part of its force, as y + jz, that is an overhung load in the direction shown.
    overhung_n: complex = field(default=0j, repr=False, metadata=NOT_IN_JSON)


@quick_init
@dataclass(frozen=True, kw_only=True)
class KeyResult:
    """The key under the hub `name`, placed by its middle."""

    name: str
    at_mm: float
    step_index: int
    designation: str
    standard: str
    ends: str
    count: int
    width_mm: float
    height_mm: float
    length_mm: float
    shaft_depth_mm: float
    hub_depth_mm: float
    material: str
    torque_nm: float
    safety: float
    source: str


@dataclass(frozen=True, kw_only=True)
class RingResult:
    """A retaining ring, placed by the middle of its groove."""

    name: str
    at_mm: float
    step_index: int
    designation: str
    standard: str
    thickness_mm: float
    groove_diameter_mm: float
    groove_width_mm: float
    groove_radius_mm: float
    axial_load_n: float
    source: str


@quick_init
@dataclass(frozen=True, kw_only=True)
class SectionResult:
    """Loads, stresses and strengths at one section: a point and its line on a Goodman plot."""

    name: str
    feature: str
    at_mm: float
    step_index: int
    diameter_mm: float
    moment_nm: float
    torque_nm: float
    axial_n: float
    kf: float
    kfs: float
    alternating_mpa: float
    mean_mpa: float
    endurance_mpa: float
    ultimate_mpa: float
    yield_mpa: float
    fatigue_safety: float
    yield_safety: float
    #: The hub, bearing or ring that the notch is there for.
    part: str | None = field(default=None, metadata=NOT_IN_JSON)


@dataclass(frozen=True, kw_only=True)
class Diagrams:
    """Exact curves along the shaft. The first four are complex: y + jz."""

    shear_n: Curve
    moment_nm: Curve
    slope_rad: Curve
    deflection_mm: Curve
    torque_nm: Curve
    axial_n: Curve
    twist_rad: Curve


@dataclass(frozen=True, kw_only=True)
class ReactionResult:
    """The force of a bearing on the shaft in one load case."""

    name: str
    fx_n: float
    fy_n: float
    fz_n: float
    radial_load_n: float
    axial_load_n: float


@dataclass(frozen=True, kw_only=True)
class CaseResult:
    """One shaft in one load case."""

    name: str
    #: Of the time.
    share: float
    speed_rpm: float
    rotation: str
    max_torque_nm: float
    max_moment_nm: float
    max_deflection_mm: float
    bearings: tuple[ReactionResult, ...]
    loads: tuple[LoadResult, ...]
    result: "ShaftResult" = field(repr=False, metadata=NOT_IN_JSON)


@quick_init
@dataclass(frozen=True, kw_only=True)
class ShaftResult:
    """One shaft with everything on it."""

    name: str
    material: str
    modulus_mpa: float
    #: The fatigue method and criterion, and the factor of safety asked for.
    method: str
    criterion: str | None
    safety: float
    #: Every load here is nominal. Fatigue and life take it times the first of these, and static
    #: strength times the second.
    service_factor: float = 1.0
    peak_factor: float = 1.0
    #: The life that its bearings must reach.
    life_h: float | None
    speed_rpm: float
    #: The direction of rotation, as seen from the left end.
    rotation: str
    #: Where its left end lies in the gearbox, with the gears of each mesh side by side.
    x_mm: float
    y_mm: float
    z_mm: float
    length_mm: float
    mass_kg: float
    max_torque_nm: float
    max_moment_nm: float
    max_moment_at_mm: float
    max_deflection_mm: float
    max_deflection_at_mm: float
    twist_rad: float
    critical_speed_rpm: float
    steps: tuple[StepResult, ...]
    bearings: tuple[BearingResult, ...]
    loads: tuple[LoadResult, ...]
    keys: tuple[KeyResult, ...]
    press_fits: tuple[PressFitResult, ...] = ()
    splines: tuple[SplineResult, ...] = ()
    clamps: tuple[ClampResult, ...] = ()
    rings: tuple[RingResult, ...]
    seals: tuple[SealResult, ...] = ()
    spacers: tuple[SpacerResult, ...] = ()
    nuts: tuple[NutResult, ...] = ()
    plates: tuple[PlateResult, ...] = ()
    sleeves: tuple[SleeveResult, ...] = ()
    threads: tuple[ThreadResult, ...] = ()
    undercuts: tuple[UndercutResult, ...] = ()
    #: How much overhung load each end may take, where the file asks.
    ends: tuple[EndResult, ...] = ()
    sections: tuple[SectionResult, ...]
    #: How the torques, forces and reactions come about.
    working: tuple[Step, ...] = field(repr=False, metadata=NOT_IN_JSON)
    diagrams: Diagrams = field(repr=False, metadata=NOT_IN_JSON)
    #: With load cases, the speed, forces and diagrams are those of the one that bends it most.
    #: The largest figures, the lives and the sections are those of them all.
    shown_case: str | None = None
    cases: tuple[CaseResult, ...] = ()
    #: The first three, lowest first.
    critical_speeds_rpm: tuple[float, ...] = ()
    #: From left to right. It is empty for two bearings, whose reactions do not change.
    misalignment: tuple[Misalignment, ...] = ()
    #: What the file left to the check, such as a key's length. The verdict holds only if each does.
    provisos: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class JointResult:
    """A bolted joint."""

    name: str
    size: str
    property_class: str
    count: int
    #: The tension on the whole joint.
    load_n: float
    preload_n: float
    tightening_torque_nm: float
    joint_constant: float
    yield_safety: float
    separation_safety: float | None
    source: str
    working: tuple[Step, ...] = field(repr=False, metadata=NOT_IN_JSON)


@dataclass(frozen=True, kw_only=True)
class Assessment:
    """All that the check of a design finds."""

    name: str | None
    checks: tuple[DesignCheck, ...]
    shafts: tuple[ShaftResult, ...]
    meshes: tuple[MeshResult, ...]
    joints: tuple[JointResult, ...]
    thermal: ThermalResult | None
    #: What bears on the result and could not be checked, each with what would complete it.
    unchecked: tuple[str, ...]
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def passed(self) -> bool:
        """Whether every check passes."""
        return all(check.passed for check in self.checks)
