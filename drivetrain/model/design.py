"""A shaft or gearbox as its design file describes it, in base units.

None means "not stated". For a size or a part, `design` then chooses it. A file's key is the field's
name without its unit, so these fields are the file format: add to them, but rename none.

x runs along a shaft from its left end, y is up, and z points at a reader who sees x run to the
right. A direction about the shaft is an angle from +y towards +z.
"""

import math
from dataclasses import dataclass, field, replace
from operator import attrgetter
from typing import (
    TYPE_CHECKING,
    ClassVar,
    Literal,
    NamedTuple,
    TypeAlias,
    get_args,
    get_origin,
    get_type_hints,
)

from shaftwise.common.bearing_types import BEARING_TYPE_NAMES
from shaftwise.common.records import quick_init
from shaftwise.drivetrain.model.fittings import Nut, Plate, Seal, Spacer, Thread
from shaftwise.drivetrain.model.fixings import Clamp, Fixing, PressFit, Spline
from shaftwise.selectors.bolts.selection import JointSpec
from shaftwise.selectors.fatigue.records import FatigueOptions
from shaftwise.selectors.gears import GearSpec, MeshSpec

FEET = 4

Side: TypeAlias = Literal["left", "right"]
if TYPE_CHECKING:
    BearingTypeName: TypeAlias = str
else:
    # The design file's reader takes its choices from this, and a type checker cannot follow it.
    BearingTypeName = Literal[BEARING_TYPE_NAMES]
Feature: TypeAlias = Literal[
    "plain",
    "shoulder",
    "groove",
    "ring-groove",
    "keyseat",
    "sled-runner",
    "hole",
    "bearing-seat",
    "press-fit",
]


@quick_init
@dataclass(frozen=True, kw_only=True)
class NotchFactors:
    """The user's own notch factors, in place of those worked out from the geometry."""

    kt: float | None = None
    kts: float | None = None
    kt_axial: float | None = None
    q: float | None = None
    qs: float | None = None
    kf: float | None = None
    kfs: float | None = None
    kf_axial: float | None = None


NO_FACTORS = NotchFactors()


@quick_init
@dataclass(frozen=True, kw_only=True)
class ShaftStep:
    """A length of one diameter. Its fillet and notch are those of the shoulder at its left end."""

    length_mm: float
    diameter_mm: float | None = None
    #: None takes the shaft's bore.
    bore_mm: float | None = None
    fillet_mm: float | None = None
    #: A hexagon's diameter is across its flats.
    shape: Literal["round", "hex"] = "round"
    #: The form of a DIN 509 undercut in that shoulder. The fillet is then its radius.
    undercut: Literal["E", "F"] | None = None
    #: One that no lock nut of the file runs on, as a nut brings its own.
    thread: Thread | None = None
    notch: NotchFactors = NO_FACTORS


@quick_init
@dataclass(frozen=True, kw_only=True)
class Bearing:
    """A rolling bearing or a fixed axle's support, placed by the middle of its width."""

    name: str
    at_mm: float
    designation: str | None = None
    maker: str | None = None
    type: BearingTypeName | None = None
    series: str | None = None
    closure: str | None = None
    #: Internal clearance. None takes that of the designation, or else normal.
    clearance: Literal["normal", "C3", "C4"] | None = None
    #: Whether this one takes the thrust. None leaves it to the first that can.
    locating: bool | None = None
    #: The side of the shoulder that it rests on. None takes the nearest with no part between.
    shoulder: Literal["left", "right", "none"] | None = None
    #: Where its reaction acts. None is the middle, or the pressure centre in an opposed pair.
    acts_at_mm: float | None = None
    #: Radial, together with its housing. None is rigid.
    stiffness_n_mm: float | None = None
    #: How far it stands out of line.
    offset_y_mm: float = 0.0
    offset_z_mm: float = 0.0
    #: Whether a nut, spacer or collar that the user answers for takes its thrust.
    secured: bool = False
    #: Whether a housing cover stops its outer ring on the side away from the other bearings.
    cover: bool = False
    #: Of its seat.
    notch: NotchFactors = NO_FACTORS
    slope_limit_rad: float | None = None


@quick_init
@dataclass(frozen=True, kw_only=True)
class Key:
    """A parallel key in the middle of its hub. None is the standard size for the seat."""

    width_mm: float | None = None
    height_mm: float | None = None
    length_mm: float | None = None
    #: None goes by the shaft's `sizes`, as does a ring's.
    standard: Literal["din-6885", "ansi-b17.1"] | None = None
    ends: Literal["round", "square"] | None = None
    count: int = 1
    keyseat: Literal["end-milled", "sled-runner"] = "end-milled"
    material: str | None = None
    yield_mpa: float | None = None
    hub_yield_mpa: float | None = None
    #: None takes the shaft's factor.
    safety: float | None = None
    notch: NotchFactors = NO_FACTORS


@dataclass(frozen=True, kw_only=True)
class Mounted:
    """What every part that loads the shaft has. It acts at the middle of its hub."""

    kind: ClassVar[str]

    name: str
    at_mm: float
    #: The hub's length along the shaft.
    width_mm: float | None = None
    bore_mm: float | None = None
    mass_kg: float | None = None
    #: Positive drives the shaft and negative is taken off it. With neither torque nor power, one
    #: gear, pulley, sprocket or coupling of a shaft takes whatever balances the rest.
    torque_nm: float | None = None
    power_kw: float | None = None
    #: None is a standard key if the part carries torque, and False is no key.
    key: Key | Literal[False] | None = None
    # At most one of these, in place of the key.
    press_fit: PressFit | None = None
    spline: Spline | None = None
    clamp: Clamp | None = None
    #: Whether a nut, clamp or fit that the user answers for holds what no key or ring does.
    secured: bool = False
    #: A radial force of unknown direction on a shaft end. 0 only asks how much the end may take.
    overhung_n: float | None = None
    #: Of the press fit, spline or clamp under a hub that has no key.
    notch: NotchFactors = NO_FACTORS
    deflection_limit_mm: float | None = None
    slope_limit_rad: float | None = None

    def __post_init__(self) -> None:
        if self.key is None and self.fixing:
            object.__setattr__(self, "key", False)

    @property
    def fixing(self) -> Fixing | None:
        """What holds it in place of a key."""
        return self.press_fit or self.spline or self.clamp


@dataclass(frozen=True, kw_only=True)
class Load(Mounted):
    """Forces and couples as given. Thrust `fx_n` acts at the offsets from the axis."""

    kind: ClassVar[str] = "load"

    fx_n: float = 0.0
    fy_n: float = 0.0
    fz_n: float = 0.0
    my_nm: float = 0.0
    mz_nm: float = 0.0
    offset_y_mm: float = 0.0
    offset_z_mm: float = 0.0
    #: Whether its force across the shaft and its mass are spread evenly over its width.
    distributed: bool = False


@dataclass(frozen=True, kw_only=True)
class Coupling(Mounted):
    """A flexible coupling, which passes torque alone."""

    kind: ClassVar[str] = "coupling"

    diameter_mm: float | None = None


@dataclass(frozen=True, kw_only=True)
class Sprocket(Mounted):
    """A chain wheel, pulled in `direction_deg` by the tight side alone."""

    kind: ClassVar[str] = "sprocket"

    diameter_mm: float
    direction_deg: float | None = None


@dataclass(frozen=True, kw_only=True)
class Pulley(Mounted):
    """A belt pulley, pulled in `direction_deg` by both sides of the belt."""

    kind: ClassVar[str] = "pulley"

    diameter_mm: float
    direction_deg: float | None = None
    belt: Literal["v", "flat"] = "v"
    #: Tight side over slack side. None takes the usual figure for the belt.
    tension_ratio: float | None = None


@quick_init
@dataclass(frozen=True, kw_only=True)
class Gear(Mounted):
    """A gear of any type. Its hub is as wide as its teeth unless `width_mm` is given."""

    kind: ClassVar[str] = "gear"

    spec: GearSpec = field(default_factory=GearSpec)
    hand: Literal["left", "right"] | None = None
    #: Cut on the shaft, so that it has no bore and no key. None leaves it to `design`.
    integral: bool | None = None
    # The rest is for a gear whose mate is not in the file. Otherwise its mesh says it.
    diameter_mm: float | None = None
    module_mm: float | None = None
    pressure_angle_deg: float | None = None
    helix_deg: float | None = None
    direction_deg: float | None = None
    crowned: bool | None = None
    #: None is a spur or helical gear. The others are loads alone, and their teeth are not rated.
    type: Literal["bevel", "worm", "worm-wheel"] | None = None
    #: Of a bevel gear: the side to which its cone narrows, and the cone's half-angle or the teeth
    #: of a mate at a right angle. Its diameter is the mean one, and its helix the spiral angle.
    apex: Side | None = None
    pitch_angle_deg: float | None = None
    mate_teeth: int | None = None
    #: Of a worm or its wheel. A worm's starts and axial module give the angle too.
    lead_angle_deg: float | None = None
    starts: int | None = None
    friction: float | None = None

    @property
    def has_hand(self) -> bool:
        """Whether its own figures make it right- or left-handed."""
        return bool(self.helix_deg) or self.type in ("worm", "worm-wheel")

    @property
    def worm_lead_angle_deg(self) -> float:
        """As stated, or else from tan λ = starts·m/d."""
        rise = (self.starts or 0) * (self.module_mm or 0)
        return self.lead_angle_deg or math.degrees(math.atan2(rise, self.diameter_mm or 0))


@dataclass(frozen=True, kw_only=True)
class Ring:
    """A retaining ring, placed by the middle of its groove or against the part that it holds."""

    name: str
    at_mm: float | None = None
    holds: str | None = None
    side: Side | None = None
    #: None is the thrust that pushes the held part against the ring.
    axial_n: float | None = None
    standard: Literal["din-471", "5100"] | None = None
    notch: NotchFactors = NO_FACTORS


@dataclass(frozen=True, kw_only=True)
class Section:
    """One more place to check, for a notch that the steps, keys and rings do not show."""

    name: str
    at_mm: float
    feature: Feature = "plain"
    #: The root diameter. None is the step's.
    diameter_mm: float | None = None
    outer_mm: float | None = None
    radius_mm: float | None = None
    width_mm: float | None = None
    hole_mm: float | None = None
    #: The net second moment of area, with J = 2·I. None is that of the round section.
    inertia_mm4: float | None = None
    notch: NotchFactors = NO_FACTORS


@quick_init
@dataclass(frozen=True, kw_only=True)
class Shaft:
    """A stepped shaft on two or more bearings, with what it carries and what it must stand."""

    name: str
    material: str | None = None
    ultimate_mpa: float | None = None
    yield_mpa: float | None = None
    modulus_mpa: float | None = None
    density_kg_m3: float | None = None
    bore_mm: float = 0.0
    #: The series of its keys, rings and chosen diameters. A file written in inches implies "inch".
    sizes: Literal["metric", "inch"] = "metric"
    #: What `design` makes of it. None is a plain bar for a lone shaft in inserts.
    form: Literal["stepped", "bar"] | None = None
    #: One shaft of a train gives the speed and the turning, as seen from the left end.
    speed_rpm: float | None = None
    rotation: Literal["cw", "ccw"] | None = None
    #: Whether the loads on a fixed axle come and go. None takes them as steady.
    pulsating: bool | None = None
    #: Where the axis lies. Meshes take their direction from two shafts that both say so.
    y_mm: float | None = None
    z_mm: float | None = None
    life_h: float | None = None
    life_rev: float | None = None
    #: Of the bearings, and of the endurance limit unless `fatigue` has its own.
    reliability: float | None = None
    safety: float | None = None
    #: Whether gravity acts, on the shaft and on every mass. Masses always count for whirling.
    self_weight: bool = True
    gravity: Literal["-y", "+y", "-z", "+z", "-x", "+x"] = "-y"
    fatigue: FatigueOptions = field(default_factory=FatigueOptions)
    kt_source: Literal["chart", "fe"] | None = None
    bearing_method: str | None = None
    bearing_load_factor: float = 1.0
    bearing_static_safety: float | None = None
    arrangement: Literal["face-to-face", "back-to-back"] = "face-to-face"
    #: Whether shear adds to the deflection, as in Timoshenko's beam.
    shear_deformation: bool = False
    deflection_limit_mm: float | None = None
    twist_limit_rad: float | None = None
    #: The least ratio of the first critical speed to the running speed.
    critical_speed_ratio: float | None = None
    #: The least ratio of the buckling load to the compression.
    buckling_safety: float | None = None
    steps: tuple[ShaftStep, ...] = ()
    bearings: tuple[Bearing, ...]
    gears: tuple[Gear, ...] = ()
    pulleys: tuple[Pulley, ...] = ()
    sprockets: tuple[Sprocket, ...] = ()
    couplings: tuple[Coupling, ...] = ()
    loads: tuple[Load, ...] = ()
    rings: tuple[Ring, ...] = ()
    spacers: tuple[Spacer, ...] = ()
    nuts: tuple[Nut, ...] = ()
    plates: tuple[Plate, ...] = ()
    seals: tuple[Seal, ...] = ()
    sections: tuple[Section, ...] = ()

    @property
    def length_mm(self) -> float:
        """The whole length."""
        return sum(step.length_mm for step in self.steps)

    @property
    def is_axle(self) -> bool:
        """Whether it never turns."""
        return self.speed_rpm == 0

    @property
    def middle_mm(self) -> float:
        """Half way between the outer bearings."""
        places = [bearing.at_mm for bearing in self.bearings]
        return (min(places) + max(places)) / 2

    def is_plain_support(self, bearing: Bearing) -> bool:
        """Whether a bearing stands for a clamp or a hole that holds a fixed axle."""
        return self.is_axle and not (bearing.designation or bearing.type or bearing.series)

    @property
    def mounted(self) -> tuple[Mounted, ...]:
        """Every part that loads the shaft."""
        return sum(_mounted_groups(self), ())

    def bore_of(self, step: ShaftStep) -> float:
        """Return a step's own bore, or else the shaft's."""
        return self.bore_mm if step.bore_mm is None else step.bore_mm

    def with_part(self, part: Mounted | Bearing) -> "Shaft":
        """Return this shaft with `part` in place of the one of its name."""
        group = "bearings" if isinstance(part, Bearing) else f"{part.kind}s"
        parts = tuple(part if old.name == part.name else old for old in getattr(self, group))
        return replace(self, **{group: parts})  # type: ignore[arg-type]


#: The record in each field of `Shaft` that holds parts, so that a new kind is listed only there.
_GROUPS = {
    name: get_args(hint)[0]
    for name, hint in get_type_hints(Shaft).items()
    if get_origin(hint) is tuple
}
#: The fields whose parts have a name and a place along the shaft.
PLACED_GROUPS = tuple(
    name for name, part in _GROUPS.items() if "at_mm" in part.__dataclass_fields__
)
#: The kinds of part that load the shaft, in the order in which they are listed.
MOUNTED_KINDS = tuple(part.kind for part in _GROUPS.values() if issubclass(part, Mounted))
_mounted_groups = attrgetter(*(f"{kind}s" for kind in MOUNTED_KINDS))


class PartName(NamedTuple):
    """A part of one shaft. A file says "shaft.part", or just "part" where only one has the name."""

    shaft: str
    part: str


@dataclass(frozen=True, kw_only=True)
class Mesh:
    """Two gears in mesh. `Design.mesh_spec` completes `spec` with the gears' own figures."""

    name: str
    driver: PartName
    driven: PartName
    #: From the driver's shaft to the driven shaft.
    direction_deg: float | None = None
    #: The wanted speed of the driver over that of the driven gear.
    ratio: float | None = None
    spec: MeshSpec = field(default_factory=MeshSpec)


@dataclass(frozen=True, kw_only=True)
class Feet:
    """Four feet in a rectangle, centred under the bearings."""

    across_mm: float
    along_mm: float
    #: Of the first shaft's axis above the feet.
    height_mm: float


@dataclass(frozen=True, kw_only=True)
class Joint:
    """A bolted joint: a bearing's end cap, the housing's feet, or one whose load is given."""

    name: str
    bearing: PartName | None = None
    feet: Feet | None = None
    #: Its load adds to what the bearing or the feet bring.
    spec: JointSpec


@dataclass(frozen=True, kw_only=True)
class Gearbox:
    """What is asked of the train as a whole."""

    #: The wanted input speed over the output speed.
    ratio: float | None = None
    ratio_tolerance: float = 0.02
    #: Two stages whose input and output shafts share an axis.
    reverted: bool = False
    # Groups whose members must be alike.
    identical_bearings: tuple[tuple[PartName, ...], ...] = ()
    identical_shafts: tuple[tuple[str, ...], ...] = ()
    identical_meshes: tuple[tuple[str, ...], ...] = ()
    # With these and no shafts, `design` lays the whole gearbox out.
    power_kw: float | None = None
    speed_rpm: float | None = None
    output_speed_rpm: float | None = None
    stages: int | None = None
    life_h: float | None = None
    #: None is still air if that will do. Open gears have no housing, and so no heat balance.
    cooling: Literal["natural", "fan", "cooler", "open"] | None = None
    #: The heat that an oil cooler takes with the oil at its limit.
    cooler_kw: float | None = None
    ambient_c: float | None = None
    #: What the air reaches of the housing. None is that of a box around the gears.
    housing_area_mm2: float | None = None
    #: ISO VG. None is chosen for the slowest mesh.
    oil_grade: float | None = None


@dataclass(frozen=True, kw_only=True)
class Service:
    """How hard the whole drive is worked, in multiples of the nominal loads."""

    #: For fatigue and life. Or name both machines, and the catalogue gives it.
    factor: float | None = None
    driver: str | None = None
    driven: str | None = None
    #: For static strength: a motor's start, or a jam. None is the factor.
    peak: float | None = None


@dataclass(frozen=True, kw_only=True)
class CaseLoad:
    """What one part does in one case. The case's factor does not multiply these figures."""

    #: Its name, or "shaft.part".
    part: str
    torque_nm: float | None = None
    power_kw: float | None = None
    fx_n: float | None = None
    fy_n: float | None = None
    fz_n: float | None = None
    my_nm: float | None = None
    mz_nm: float | None = None


@dataclass(frozen=True, kw_only=True)
class Case:
    """One way in which the drive runs, told by how it differs from the rest of the file."""

    name: str
    #: Of the running time. One case may leave it out, and takes the rest.
    share: float | None = None
    #: Of the first shaft that states a speed. The others keep their ratios to it.
    speed_rpm: float | None = None
    #: On every torque and every stated force, but not on weights.
    factor: float = 1.0
    #: Whether every torque acts the other way, as when the drive runs backwards.
    reverse: bool = False
    loads: tuple[CaseLoad, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Design:
    """Everything in one design file."""

    name: str | None = None
    service: Service = Service()
    gearbox: Gearbox = Gearbox()
    shafts: tuple[Shaft, ...]
    meshes: tuple[Mesh, ...] = ()
    joints: tuple[Joint, ...] = ()
    cases: tuple[Case, ...] = ()

    def shaft(self, name: str) -> Shaft:
        """Return the shaft of this name."""
        return next(shaft for shaft in self.shafts if shaft.name == name)

    def gear(self, name: PartName) -> Gear:
        """Return the gear of this name."""
        return next(gear for gear in self.shaft(name.shaft).gears if gear.name == name.part)

    def mesh_spec(self, mesh: Mesh) -> MeshSpec:
        """Return all that the file says of a mesh and its two gears."""
        driver, driven = self.gear(mesh.driver), self.gear(mesh.driven)
        return replace(mesh.spec, driver=driver.spec, driven=driven.spec)

    def with_shaft(self, shaft: Shaft) -> "Design":
        """Return this design with `shaft` in place of the one of its name."""
        shafts = tuple(shaft if old.name == shaft.name else old for old in self.shafts)
        return replace(self, shafts=shafts)

    def with_mesh_spec(self, mesh: Mesh, spec: MeshSpec) -> "Design":
        """Return this design with a mesh and its gears as `spec` has them."""
        design = self
        for name, gear_spec in ((mesh.driver, spec.driver), (mesh.driven, spec.driven)):
            gear = replace(design.gear(name), spec=gear_spec)
            design = design.with_shaft(design.shaft(name.shaft).with_part(gear))
        shared = replace(spec, driver=GearSpec(), driven=GearSpec())
        meshes = (replace(m, spec=shared) if m.name == mesh.name else m for m in self.meshes)
        return replace(design, meshes=tuple(meshes))
