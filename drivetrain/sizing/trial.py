"""Builds a trial shaft from a seat for each step, and runs the full check on it."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

from shaftwise.catalog.rows.bearings import BearingRow
from shaftwise.drivetrain.checks.assembly_checks import GEAR_ROOT_CHECKS
from shaftwise.drivetrain.checks.gaps import weightless_failures
from shaftwise.drivetrain.checks.placing import lay_out
from shaftwise.drivetrain.checks.results import DesignCheck
from shaftwise.drivetrain.checks.whole_shaft import check_shaft
from shaftwise.drivetrain.model.design import Mounted, Shaft, ShaftStep
from shaftwise.drivetrain.sizing.identical_shafts import IdenticalShafts, ShaftInstance
from shaftwise.drivetrain.sizing.key_sizing import with_clear_key, with_key_length
from shaftwise.drivetrain.sizing.plan import LEFT, RIGHT, Plan, Seat
from shaftwise.drivetrain.sizing.shop_rules import (
    NO_SHOULDER,
    fillet_for,
    is_common,
    key_clearance_mm,
    may_match,
    shoulder_for,
)
from shaftwise.selectors.undercuts.selection import undercuts_for

#: For a row that lists no mass: about half of a solid steel ring of its size.
_UNLISTED_KG_MM3 = 4.5e-6


@dataclass(frozen=True)
class BrokenRule:
    """A rule of `shop_rules` that a shaft breaks."""

    #: What the rule asks for, in words for the user.
    wanted: str
    weight: int = 1
    #: Whether it is often broken only because a check has forced a size.
    follows_checks: bool = False


@dataclass(frozen=True)
class Trial:
    """One set of sizes, built and checked."""

    seats: tuple[Seat, ...]
    #: One for each of the identical shafts.
    shafts: Sequence[Shaft]
    #: The mass of all those shafts, with their bearings.
    mass_kg: float
    checks: Sequence[tuple[ShaftInstance, DesignCheck]]
    broken_rules: Sequence[BrokenRule]

    @property
    def failed(self) -> list[tuple[ShaftInstance, DesignCheck]]:
        return [(instance, check) for instance, check in self.checks if not check.passed]

    @property
    def rank(self) -> tuple[float, int, float]:
        """Lower is better: by how far checks fail, then by shop rules broken, then by mass."""
        shortfall = sum(2 - check.margin for _, check in self.failed)
        broken_rules = sum(rule.weight for rule in self.broken_rules)
        return round(shortfall, 1), broken_rules, self.mass_kg


def bearing_mass_kg(row: BearingRow | None) -> float:
    if row is None:
        return 0.0
    ring_mm3 = 0.785 * (row.outer_mm**2 - row.bore_mm**2) * row.width_mm
    return row.mass_kg or _UNLISTED_KG_MM3 * ring_mm3


def is_gear_root(check: DesignCheck) -> bool:
    return check.id in GEAR_ROOT_CHECKS


@dataclass(frozen=True)
class SizingProblem:
    """One plan of a shaft, ready to be built and checked with any choice of seats."""

    identical: IdenticalShafts
    plan: Plan
    #: The shaft and name of each gear that will be made to suit its seat, and so does not limit it.
    resizable_gears: Collection[tuple[str, str]]
    #: The steps whose left shoulder is undercut.
    undercuts: frozenset[int] = frozenset()

    def applies(self, check: DesignCheck) -> bool:
        """Whether a check constrains the shaft. The rim of a gear that can grow does not."""
        return not ((check.shaft, check.part) in self.resizable_gears and is_gear_root(check))

    def build(self, seats: Sequence[Seat], merged: bool = False) -> list[Shaft]:
        """Return each of the identical shafts with these sizes, and with its bearings and keys.

        `merged` joins each optional step to a neighbour of the same diameter.
        """
        shaft = self.plan.placed(seats)
        steps = [
            replace(step, diameter_mm=seat.diameter_mm, fillet_mm=step.fillet_mm or fillet)
            for step, seat, (fillet, _) in zip(shaft.steps, seats, self.fillets(seats), strict=True)
        ]
        for index in self.undercuts:
            seat_mm = min(seat.diameter_mm for seat in seats[index - 1 : index + 1])
            steps[index] = self._undercut(steps[index], seat_mm)
        shaft = replace(shaft, steps=tuple(self._merged(steps, seats) if merged else steps))
        bearings = {bearing.name: bearing for bearing in shaft.bearings}
        hubs = {hub.name: hub for hub in shaft.mounted}
        spans = pairwise(accumulate((step.length_mm for step in steps), initial=0.0))
        for index, span in enumerate(spans):
            planned, seat = self.plan.planned_steps[index], seats[index]
            for bearing, row in zip(planned.bearings, seat.rows, strict=True):
                if row and bearing.designation is None:
                    own = bearings[bearing.name]
                    shaft = shaft.with_part(
                        replace(own, designation=row.designation, maker=row.maker)
                    )
            for hub in (hubs[each.name] for each in planned.hubs if planned.step.shape == "round"):
                shaft = shaft.with_part(self._keyed(hub, index, seats, span))
        return self.identical.copies(shaft)

    def _keyed(
        self, hub: Mounted, index: int, seats: Sequence[Seat], span_mm: tuple[float, float]
    ) -> Mounted:
        """Return a hub with its key, on the step that has this index and span."""
        catalog, seat_mm = self.identical.catalog, seats[index].diameter_mm
        width = hub.width_mm or self.identical.least_width_mm(hub.name) or math.inf
        keys, reaches = (
            self.identical.keys(hub.name, seat_mm),
            [abs(x - hub.at_mm) for x in span_mm],
        )
        # A hub centred on the end of its step is a point load, so the step sets no limit.
        reaches = reaches if all(reaches) else [math.inf] * 2
        if not keys or self.identical.objective == "mass":
            room = min(width, 2 * min(reaches)) + 1e-6
            return with_key_length(hub, max((k.within(seat_mm, room) for k in keys), default=None))
        room = width - 2 * key_clearance_mm(catalog)
        for way, reach in zip((LEFT, RIGHT), reaches, strict=True):
            rises = 0 <= index + way < len(seats) and seats[index + way].diameter_mm > seat_mm
            room = min(room, 2 * (reach - key_clearance_mm(catalog, seat_mm * rises)))
        fixed = bool(self.plan.planned_steps[index].fixed_mm)
        return with_clear_key(catalog, hub, keys, seat_mm, room, fixed)

    def bearing_shoulders(self, seats: Sequence[Seat]) -> Iterator[int]:
        """Yield each step at whose left end a bearing rests on a shoulder."""
        for index, seat in enumerate(seats):
            for way in (LEFT, RIGHT) if any(seat.rows) else ():
                beside = seats[index + way] if 0 <= index + way < len(seats) else seat
                rests = self.plan.contact(index, way, seat).bearing is not None
                if rests and beside.diameter_mm > seat.diameter_mm:
                    yield index + (way == RIGHT)

    def _undercut(self, step: ShaftStep, seat_mm: float) -> ShaftStep:
        """Give a shoulder the roundest undercut that is no rounder than its fillet."""
        radii = (row.radius_mm for row in undercuts_for(self.identical.catalog, seat_mm))
        radius = max((each for each in radii if each <= (step.fillet_mm or 0.0)), default=None)
        return replace(step, undercut="F", fillet_mm=radius) if radius else step

    def evaluate(self, seats: Sequence[Seat], merged: bool = False) -> Trial:
        shafts, mass = self.build(seats, merged), 0.0
        checks: list[tuple[ShaftInstance, DesignCheck]] = []
        for instance, shaft in zip(self.identical.instances, shafts, strict=True):
            checked = check_shaft(instance.conditions, shaft, explain=False)
            checks += [(instance, check) for check in checked.checks if self.applies(check)]
            if self.identical.objective == "shop" and instance.weights_offset:
                layout = lay_out(instance.conditions, shaft)
                checks += [(instance, c) for c in weightless_failures(instance.conditions, layout)]
            mass += checked.result.mass_kg
            mass += sum(bearing_mass_kg(row) for seat in seats for row in seat.rows)
        return Trial(tuple(seats), shafts, mass, checks, list(self.broken_rules(seats)))

    def fillets(self, seats: Sequence[Seat]) -> Iterator[tuple[float | None, str]]:
        """Yield the fillet at the left end of each step, and what limits it."""
        yield None, ""
        for index, (left, right) in enumerate(pairwise(seats)):
            if left.diameter_mm == right.diameter_mm:
                yield None, ""
                continue
            small, way = (
                (index, RIGHT) if left.diameter_mm < right.diameter_mm else (index + 1, LEFT)
            )
            shoulder = shoulder_for(self.plan, small, way, seats[small])
            yield fillet_for(shoulder, seats[small].diameter_mm, seats[small + way].diameter_mm)

    def runs(self, seats: Sequence[Seat]) -> list[range]:
        """Group the steps that merge: neighbours of one diameter, of which one is optional."""
        planned_steps = self.plan.planned_steps
        starts = [
            index
            for index in range(len(seats))
            if index == 0
            or seats[index].diameter_mm != seats[index - 1].diameter_mm
            or not (planned_steps[index].optional or planned_steps[index - 1].optional)
        ]
        return [range(*ends) for ends in pairwise([*starts, len(seats)])]

    def broken_rules(self, seats: Sequence[Seat]) -> Iterator[BrokenRule]:
        """Yield each rule of the shop that is broken."""
        planned_steps, falling = self.plan.planned_steps, False
        yield from (BrokenRule(each, follows_checks=True) for each in self.plan.lacking(seats))
        for planned, seat in zip(planned_steps, seats, strict=True):
            yield from (BrokenRule(r.wanted) for r in planned.rules if r.breach(seat.diameter_mm))
            for bearing, row in zip(planned.bearings, seat.rows, strict=True):
                asked = bearing.designation or bearing.series or self.identical.objective == "mass"
                if row and not (asked or is_common(self.identical.catalog, row)):
                    wanted = f"a bearing of a common series for {bearing.name}"
                    yield BrokenRule(wanted, follows_checks=True)
        for index, (left, right) in enumerate(pairwise(seats)):
            rise = right.diameter_mm - left.diameter_mm
            dips, falling = falling and rise > 0, rise < 0 or (falling and not rise)
            if planned_steps[index].step.diameter_mm and planned_steps[index + 1].step.diameter_mm:
                continue
            for own, way in ((index, RIGHT), (index + 1, LEFT)):
                if rise * way <= 0:
                    yield from (
                        BrokenRule(f"a shoulder for {n}", NO_SHOULDER)
                        for w, n in planned_steps[own].shoulders
                        if w == way
                    )
                    continue
                shoulder = shoulder_for(self.plan, own, way, seats[own])
                outer = seats[own + way].diameter_mm
                if outer < shoulder.least_preferred_mm - 1e-6:
                    yield BrokenRule(
                        f"a full shoulder for {shoulder.part}"
                        if shoulder.part
                        else "a distinct step"
                    )
                elif outer > shoulder.most_preferred_mm + 1e-6:
                    yield BrokenRule("a step in proportion to its neighbour", follows_checks=True)
            if not rise and not may_match(planned_steps[index], planned_steps[index + 1]):
                yield BrokenRule("a distinct step")
            if dips:
                yield BrokenRule("no neck between thicker steps")

    def _merged(self, steps: Sequence[ShaftStep], seats: Sequence[Seat]) -> Iterator[ShaftStep]:
        for run in self.runs(seats):
            yield replace(steps[run[0]], length_mm=round(sum(steps[n].length_mm for n in run), 6))
