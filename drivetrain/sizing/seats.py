"""The options for each step: its possible diameters, each with the bearings that suit it."""

import itertools
import operator
from collections.abc import Sequence
from dataclasses import replace

from shaftwise.catalog.rows.bearings import BearingRow
from shaftwise.common.bearing_types import PAIR_TYPES
from shaftwise.common.formatting import format_quantity
from shaftwise.drivetrain.checks.bearing_checks import bearing_duty, bearing_filters, duty_in_cases
from shaftwise.drivetrain.checks.conditions import DesignConditions
from shaftwise.drivetrain.checks.layout import SeatedBearing, largest_fillet
from shaftwise.drivetrain.model.design import Bearing, Shaft
from shaftwise.drivetrain.model.places import errors_at, on_shaft
from shaftwise.drivetrain.sizing.identical_shafts import IdenticalShafts, ShaftInstance
from shaftwise.drivetrain.sizing.plan import Plan, PlannedStep, Seat
from shaftwise.drivetrain.sizing.shop_rules import (
    is_common,
    least_outside_mm,
    step_sizes,
)
from shaftwise.drivetrain.sizing.trial import bearing_mass_kg
from shaftwise.selectors.bearings.duty import BearingDuty
from shaftwise.selectors.bearings.lookup import match_bearing
from shaftwise.selectors.bearings.pool import BORE_TOLERANCE_MM, Filters, pool_for
from shaftwise.selectors.bearings.selection import first_or_nearest, fitting, select

#: Screening uses the plain bar's loads, which differ a little from the stepped shaft's. So an
#: option is dropped only if its margin is under this, and not under 1.
SCREENING_MARGIN = 0.97
#: Diameters are sought between these multiples of the plain bar's.
_THINNEST, _THICKEST = 0.3, 2.0
#: Room above the least end, for the seal land and the bearing seat that follow it.
_SEAT_OVER_END = 1.3
#: The most bearings of one bore that are tried at one place.
_ROWS_FOR_EACH_BORE = 4


class BearingCandidates:
    """The catalogue's bearings for one place on a shaft."""

    def __init__(
        self,
        identical: IdenticalShafts,
        bearing: Bearing,
        widest_mm: float,
        round_seat: bool = True,
    ) -> None:
        self._catalog, self._bearing, self._widest = identical.catalog, bearing, widest_mm
        self._demands: list[tuple[BearingDuty, Filters]] = []
        #: The row that the user named.
        self.named: BearingRow | None = None
        self.is_stocked = True
        if bearing.designation:
            self.named = match_bearing(self._catalog, bearing.designation, bearing.maker).row
            return
        for instance in identical.instances:
            statics, seats = instance.bar.statics, instance.bar.layout.bearings
            number = [seated.name for seated in seats].index(instance.names[bearing.name])
            loads = (
                SCREENING_MARGIN
                * (abs(statics.reactions_n[number]) + _overhung_n(instance, number)),
                SCREENING_MARGIN * abs(statics.thrusts_n[number]),
            )
            with errors_at(on_shaft(instance.shaft.name, "bearing", seats[number].name)):
                filters = bearing_filters(self._catalog, seats[number])
                duty = bearing_duty(instance.conditions, instance.shaft, *loads)
                duty = duty_in_cases(
                    instance.conditions, duty, instance.bar.cases, number, SCREENING_MARGIN
                )
                clearance = seats[number].bearing.clearance or duty.clearance
                self._demands.append((replace(duty, clearance=clearance), filters))
            self.is_stocked &= is_stocked(instance.conditions, instance.shaft, seats[number])
        self.is_stocked &= round_seat

    def passing(self) -> list[BearingRow]:
        """Return the rows that carry the load and fit in the room, lightest first."""
        if self.named:
            return [self.named]
        if not self.is_stocked:
            return []
        first, *others = (
            fitting(self._catalog, duty, replace(filters, max_width_mm=self._widest))
            for duty, filters in self._demands
        )
        also = [set(rows) for rows in others]
        return [row for row in first if all(row in rows for rows in also)]

    def nearest(self, bore_mm: float | None) -> BearingRow | None:
        """Return the best row of a bore, or of any, even though it fails or is too wide."""
        if self.named or not self.is_stocked:
            return self.named
        duty, filters = max(self._demands, key=lambda demand: float(demand[0].steps[0].radial_n))
        for widest, sort in ((self._widest, "mass"), (None, "width")):
            sized = replace(filters, bore_mm=bore_mm, max_width_mm=widest)
            if rated := first_or_nearest(self._catalog, duty, sized, sort):
                return rated.row
        return None

    def next_lighter(self, chosen: BearingRow, common: bool = False) -> BearingRow | None:
        """Return the heaviest row of the same bore that is lighter, whether or not it passes."""
        duty, filters = self._demands[0]
        rows = same_bore(pool_for(self._catalog, filters, duty.method, "mass").rows, chosen.bore_mm)
        lighter = [
            row
            for row in rows
            if bearing_mass_kg(row) < bearing_mass_kg(chosen)
            and is_fully_listed(row) >= is_fully_listed(chosen)
            and (not common or is_common(self._catalog, row))
        ]
        return max(lighter, key=bearing_mass_kg, default=None)

    def lack_of_room(self) -> str | None:
        """Say so if bearings that would carry the load are all too wide."""
        if self.named or not self.is_stocked or self.passing():
            return None
        widths = [row.width_mm for row in fitting(self._catalog, *self._demands[0])]
        if min(widths, default=0.0) <= self._widest:
            return None
        room, needed = (format_quantity(w, "mm", digits=3) for w in (self._widest, min(widths)))
        return (
            f"Bearing {self._bearing.name} has room for a width of {room}, and the narrowest that "
            f"carries its load is {needed} wide."
        )

    def why_none(self, seat_mm: float | None) -> str:
        """Say why there is no bearing at all to try."""
        duty, filters = self._demands[0]
        reason = select(self._catalog, duty, replace(filters, bore_mm=seat_mm)).reason
        on = f" on its {format_quantity(seat_mm, 'mm')} seat" if seat_mm else ""
        return f"No bearing can be chosen for {self._bearing.name}{on}. {reason}"


def _overhung_n(instance: ShaftInstance, number: int) -> float:
    """Return the most that an overhung load of unknown direction adds to one of two bearings."""
    seats = instance.bar.layout.bearings
    if len(seats) != 2:
        return 0.0
    own, other = seats[number].acts_at_mm, seats[1 - number].acts_at_mm
    hubs = instance.shaft.mounted
    return sum((hub.overhung_n or 0.0) * abs((hub.at_mm - other) / (own - other)) for hub in hubs)


def is_stocked(conditions: DesignConditions, shaft: Shaft, seated: SeatedBearing) -> bool:
    """Whether the catalogue has any bearing of the kind that is asked for."""
    if shaft.is_plain_support(seated.bearing):
        return False
    with errors_at(on_shaft(shaft.name, "bearing", seated.name)):
        filters, method = (
            bearing_filters(conditions.catalog, seated),
            bearing_duty(conditions, shaft).method,
        )
    return bool(pool_for(conditions.catalog, filters, method, "mass").rows)


def is_fully_listed(row: BearingRow) -> bool:
    """Whether a row has the figures to check its shoulder and to place its reaction."""
    placed = row.type not in PAIR_TYPES or row.pressure_centre_mm
    return bool(row.shaft_abutment_min_mm and placed)


def worth_trying(rows: Sequence[BearingRow]) -> list[BearingRow]:
    """Drop each bearing that a lighter one matches in rating, fillet, shoulder and width.

    `rows` are of one bore, lightest first.
    """

    def merits(row: BearingRow) -> tuple[float, ...]:
        most = row.shaft_abutment_max_mm or row.outer_mm
        return row.dynamic_rating_n, largest_fillet(row) or 0.0, most, -row.width_mm

    kept: list[BearingRow] = []
    # A bearing with no listed abutment cannot fail that check, so it would win unfairly.
    for row in list(filter(is_fully_listed, rows)) or rows:
        if not any(all(map(operator.ge, merits(other), merits(row))) for other in kept):
            kept.append(row)
    return kept[:_ROWS_FOR_EACH_BORE]


def same_bore(rows: Sequence[BearingRow], bore_mm: float) -> list[BearingRow]:
    return [row for row in rows if abs(row.bore_mm - bore_mm) <= BORE_TOLERANCE_MM]


def _mixtures(rows: Sequence[Sequence[BearingRow | None]]) -> list[tuple[BearingRow | None, ...]]:
    """Return the sets to try on one step. Many bearings go up in size together."""
    if len(rows) <= 2 or not all(rows):
        return list(itertools.product(*rows))
    ranks = range(max(map(len, rows)))
    return [tuple(each[min(rank, len(each) - 1)] for each in rows) for rank in ranks]


class SeatOptions:
    """The seats to try for every step of a plan."""

    def __init__(
        self, identical: IdenticalShafts, plan: Plan, gears_are_fixed: bool = False
    ) -> None:
        self._catalog, self._shaft = identical.catalog, plan.shaft
        on_hex = [
            b for each in plan.planned_steps if each.step.shape == "hex" for b in each.bearings
        ]
        self.candidates = {
            bearing.name: BearingCandidates(
                identical, bearing, plan.widest_mm(bearing), bearing not in on_hex
            )
            for bearing in plan.shaft.bearings
        }
        self.passing = {name: candidates.passing() for name, candidates in self.candidates.items()}
        if identical.objective == "shop":
            self._keep_usual_bearings(plan)
        needed = [
            planned.fixed_mm or least_outside_mm(planned.hollow_mm)
            for planned in plan.planned_steps
        ]
        needed += [min(row.bore_mm for row in rows) for rows in self.passing.values() if rows]
        fixed = [planned.fixed_mm for planned in plan.planned_steps if planned.fixed_mm]
        self._least = min([identical.usual_mm, *fixed]) * _THINNEST
        if ends := [
            rule.least_mm for each in plan.planned_steps for rule in each.rules if rule.least_mm
        ]:
            needed.append(max(ends) * _SEAT_OVER_END)
        named = any(bearing.designation for bearing in plan.shaft.bearings)
        #: Whether a size that the user fixed may force an end under its rule.
        self._may_be_forced = bool(fixed) or named or gears_are_fixed
        if ends and not self._may_be_forced and not identical.shaft.steps:
            self._least = max(self._least, min(ends))
        self._most = max(identical.usual_mm * _THICKEST, max(needed) * PlannedStep.steepest + 10)
        self.seats = [self._seats(planned) for planned in plan.planned_steps]

    def _keep_usual_bearings(self, plan: Plan) -> None:
        """Keep to the rows that suit both of two tied seats, and then to the common series."""
        steps = plan.planned_steps
        for step in steps:
            for bearing in step.bearings if step.fixed_mm else ():
                rows = self.passing[bearing.name]
                self.passing[bearing.name] = same_bore(rows, step.fixed_mm or 0.0) or rows
        for a, b in plan.ties:
            names = [bearing.name for bearing in (*steps[a].bearings, *steps[b].bearings)]
            if names:
                also = set(self.passing[names[1]])
                shared = [row for row in self.passing[names[0]] if row in also]
                self.passing |= dict.fromkeys(names if shared else (), shared)
        for name, rows in self.passing.items():
            self.passing[name] = [row for row in rows if is_common(self._catalog, row)] or rows

    def diameters(self, planned: PlannedStep) -> list[float]:
        """Return every diameter that a step could have, smallest first."""
        named = (self.candidates[bearing.name].named for bearing in planned.bearings)
        fixed = planned.fixed_mm or next((row.bore_mm for row in named if row), None)
        return [fixed] if fixed else step_sizes(self._catalog, self._shaft, planned)

    def best_at(self, planned: PlannedStep, diameter_mm: float) -> Seat:
        """Return a seat of this diameter, with bearings that pass if there are any."""
        rows = (
            next(iter(worth_trying(same_bore(self.passing[bearing.name], diameter_mm))), None)
            or self.candidates[bearing.name].nearest(diameter_mm)
            for bearing in planned.bearings
        )
        return Seat(diameter_mm, tuple(rows))

    def _seats(self, planned: PlannedStep) -> list[Seat]:
        sizes = self.diameters(planned)
        names = [bearing.name for bearing in planned.bearings]
        stocked = [name for name in names if self.candidates[name].is_stocked]
        if len(sizes) > 1:
            bores = {row.bore_mm for name in stocked for row in self.passing[name]}
            usable = sorted(b for b in bores if b >= least_outside_mm(planned.hollow_mm)) or sizes
            ruled = (rule.least_mm for rule in planned.rules if not self._may_be_forced)
            least = max([self._least, *ruled])
            sizes = [size for size in usable if least <= size <= self._most]
            sizes = sizes or [min(usable, key=lambda size: abs(size - self._most))]
        seats = []
        for size in sizes:
            rows = [
                worth_trying(same_bore(self.passing[name], size)) if name in stocked else [None]
                for name in names
            ]
            combined = sorted(_mixtures(rows), key=lambda r: sum(map(bearing_mass_kg, r)))
            seats += [Seat(size, each) for each in combined[: 2 * _ROWS_FOR_EACH_BORE]]
        if seats:
            return seats
        if len(self.diameters(planned)) == 1:
            return [self.best_at(planned, sizes[0])]
        nearest = (self.candidates[name].nearest(None) for name in stocked)
        return [
            self.best_at(planned, max((row.bore_mm for row in nearest if row), default=sizes[-1]))
        ]
