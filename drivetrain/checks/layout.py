"""A shaft's profile with every part put on its seat."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

from shaftwise.catalog.rows.bearings import BearingRow
from shaftwise.catalog.rows.rings import Ring as RingRow
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.bearing_types import (
    BEARING_TYPES,
    PAIR_TYPES,
)
from shaftwise.common.records import quick_init
from shaftwise.common.worksheet import Worksheet
from shaftwise.drivetrain.checks.fitting_layout import Fittings
from shaftwise.drivetrain.checks.loading import Action, GearShape
from shaftwise.drivetrain.checks.profile import Profile
from shaftwise.drivetrain.model.design import (
    NO_FACTORS,
    Bearing,
    Gear,
    Key,
    Load,
    Mounted,
    Ring,
    Shaft,
)
from shaftwise.mechanics.beam import Segment, Support

#: Nominal sizes that differ by less than this are the same size.
SAME_SIZE_MM = 0.01


@dataclass(frozen=True, kw_only=True)
class Placed:
    """A part between two faces. One of unknown width starts and ends at its middle."""

    name: str
    at_mm: float
    start_mm: float
    end_mm: float
    step_index: int
    seat_mm: float


@quick_init
@dataclass(frozen=True, kw_only=True)
class SeatedBearing(Placed):
    bearing: Bearing
    #: None if it has no designation.
    row: BearingRow | None
    type: str
    acts_at_mm: float

    @cached_property
    def support(self) -> Support:
        """What it is to the beam. Its force cannot enter the shaft beyond its own faces."""
        stated = self.bearing
        within = self.row is None or self.start_mm < self.acts_at_mm < self.end_mm
        return Support(
            self.acts_at_mm,
            0.0 if BEARING_TYPES[self.type].thrust_only else stated.stiffness_n_mm or math.inf,
            complex(stated.offset_y_mm, stated.offset_z_mm),
            self.acts_at_mm if within else self.at_mm,
        )


@quick_init
@dataclass(frozen=True, kw_only=True)
class Hub(Placed):
    part: Mounted
    action: Action
    shape: GearShape | None
    width_mm: float | None
    mass_kg: float
    #: None if it has no key.
    key: Key | None
    #: Whether its seat is a hexagon, whose flats drive it.
    on_hex: bool = False

    @property
    def integral(self) -> bool:
        """Whether it is cut on the shaft."""
        return isinstance(self.part, Gear) and bool(self.part.integral)

    @property
    def distributed(self) -> bool:
        """Whether its force and mass are spread over its width."""
        return isinstance(self.part, Load) and self.part.distributed

    @property
    def diameter_mm(self) -> float | None:
        """The pitch diameter of a wheel, or the outside of a coupling."""
        return (
            self.shape.pitch_diameter_mm if self.shape else getattr(self.part, "diameter_mm", None)
        )

    @property
    def outside_mm(self) -> float:
        """The diameter over its teeth, or as near to that as is known."""
        return (self.shape and self.shape.tip_diameter_mm) or self.diameter_mm or 0.0

    @property
    def is_pressed(self) -> bool:
        """Whether it is taken to be pressed on: a part that must grip the shaft and has no key."""
        if self.part.notch != NO_FACTORS:
            return True
        if self.on_hex:
            return False
        if self.key or not self.has_bore:
            return False
        stated = self.part.key is False or self.part.bore_mm or self.mass_kg
        return bool(stated or self.action.torque_nm or not isinstance(self.part, Load))

    @property
    def has_bore(self) -> bool:
        """Whether it is a real part that must be fitted, and not just a force."""
        if isinstance(self.part, Load) and not self.part.fixing:
            if self.part.distributed and not (self.part.bore_mm or self.action.torque_nm):
                return bool(self.key)
            return bool(self.width_mm or self.part.bore_mm or self.key)
        return not self.integral


@dataclass(frozen=True, kw_only=True)
class Groove(Placed):
    ring: Ring
    #: None if no ring is made for the seat, and then `missing` says so.
    row: RingRow | None
    missing: str = ""


Holdable: TypeAlias = SeatedBearing | Hub


@quick_init
@dataclass(kw_only=True)
class Layout(Worksheet):
    """A shaft with one set of sizes and its parts in place, ready to be loaded."""

    catalog: Snapshot
    shaft: Shaft
    profile: Profile
    #: For each step, the fillet of the shoulder at its left end. None where there is no shoulder.
    fillets_mm: tuple[float | None, ...] = ()
    mass_kg: float
    #: Of its material in the thinnest bar, where that is strongest and feels a notch most.
    ultimate_mpa: float
    bearings: tuple[SeatedBearing, ...] = ()
    hubs: tuple[Hub, ...] = ()
    grooves: tuple[Groove, ...] = ()
    fittings: Fittings = field(default_factory=Fittings)

    @property
    def segments(self) -> tuple[Segment, ...]:
        """The steps, as the beam sees them."""
        return self.profile.segments

    @property
    def bodies(self) -> list[Placed]:
        """Everything that takes up room on the shaft."""
        hubs = (hub for hub in self.hubs if hub.has_bore or hub.integral)
        return [*self.bearings, *hubs, *self.grooves]

    def on_seat(self, index: int) -> list[Placed]:
        """Return the bodies on the seat that a step belongs to."""
        return self._by_seat.get(self.profile.seat(index), [])

    @cached_property
    def _by_seat(self) -> dict[tuple[int, int], list[Placed]]:
        seats: dict[tuple[int, int], list[Placed]] = {}
        for body in self.bodies:
            seats.setdefault(self.profile.seat(body.step_index), []).append(body)
        return seats

    @cached_property
    def blank_mm(self) -> float:
        """The largest diameter, over any teeth that are cut on the shaft."""
        teeth = (hub.outside_mm for hub in self.hubs if hub.integral)
        return max([*(segment.diameter_mm for segment in self.segments), *teeth])

    @cached_property
    def holding(self) -> list[SeatedBearing]:
        """The bearings that take radial load, from left to right."""
        radial = (each for each in self.bearings if not BEARING_TYPES[each.type].thrust_only)
        return sorted(radial, key=lambda each: each.at_mm)

    @cached_property
    def opposed(self) -> list[SeatedBearing]:
        """The tapered or angular-contact pair, if there is one, in the order of the file."""
        return [each for each in self.bearings if each.type in PAIR_TYPES]

    def push(self, bearing: SeatedBearing) -> int:
        """Return the way along x in which one of an opposed pair can push the shaft."""
        return push_of(self.shaft, bearing.at_mm == min(each.at_mm for each in self.opposed))

    def is_covered(self, bearing: SeatedBearing, way: int) -> bool:
        """Whether the housing stops a bearing that is pushed to the left (−1) or right (+1)."""
        if bearing.type in PAIR_TYPES:
            return self.push(bearing) == -way
        if not bearing.bearing.cover or BEARING_TYPES[bearing.type].floats:
            return False
        return bearing.at_mm * way >= self.holding[-(way > 0)].at_mm * way


def push_of(shaft: Shaft, leftmost: bool) -> int:
    """Return the way along x in which the left or right one of an opposed pair pushes."""
    return 1 if leftmost == (shaft.arrangement == "face-to-face") else -1


def largest_fillet(row: BearingRow) -> float | None:
    """Return the largest fillet that a bearing's chamfer clears."""
    return row.fillet_max_mm or row.chamfer_mm


def shoulder_name(index: int) -> str:
    """Name the shoulder at the left end of a step by the two steps that meet there.

    >>> shoulder_name(1)
    'shoulder 1-2'
    """
    return f"shoulder {index}-{index + 1}"
