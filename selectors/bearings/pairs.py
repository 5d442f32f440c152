"""Rates an opposed pair of tapered or angular-contact bearings."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import cycle
from typing import NamedTuple

import numpy as np

from shaftwise.catalog.factors import Factors
from shaftwise.catalog.rows.bearing_factors import BearingFactor
from shaftwise.catalog.rows.bearings import BearingRow
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.bearing_types import PAIR_TYPES
from shaftwise.common.errors import InputError
from shaftwise.common.formatting import in_words
from shaftwise.common.working import Check, Step
from shaftwise.mechanics import bearing_life, bearing_pairs
from shaftwise.mechanics.bearing_life import Floats
from shaftwise.selectors.bearings.duty import BearingDuty
from shaftwise.selectors.bearings.life_factors import weibull_parameters
from shaftwise.selectors.bearings.pool import pool_of_one
from shaftwise.selectors.bearings.pressure_centres import pressure_centre_mm
from shaftwise.selectors.bearings.rated import RatedBearing, rate_bearing
from shaftwise.selectors.bearings.rules import Rules

PAIR_SORTS = ("size", "mass", "width", "bore")
LIFE_OF = ("system", "each")
ARRANGEMENTS = ("back-to-back", "face-to-face")

_INDUCED_FACTOR, _SHIGLEY_INDUCED_FACTOR = 0.5, 0.47


class PairLoads(NamedTuple):
    radial_a_n: float
    radial_b_n: float
    thrust_n: float = 0.0  # positive where A carries it
    induced_factor: float | None = None  # None for the method's own

    @property
    def any_load(self) -> bool:
        return bool(self.radial_a_n or self.radial_b_n or self.thrust_n)


@dataclass(frozen=True)
class RatedPair:
    """Two opposed bearings, each under its share of the thrust, and the life of both together."""

    a: RatedBearing
    b: RatedBearing
    system_life_rev: float
    system_life_h: float | None
    #: Between the pressure centres, if the spacing of the bearings is given.
    effective_span_mm: float | None = None
    #: A step of A's and one of B's, by turns.
    _thrust_working: tuple[Step, ...] = field(default=(), repr=False, compare=False)
    _system: Step | None = field(default=None, repr=False, compare=False)
    #: Of a pair that oscillates: the life in swings there and back.
    system_life_cycles: float | None = None

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    @property
    def checks(self) -> tuple[Check, ...]:
        own = (
            replace(check, name=f"{side}: {check.name}", id=f"{side.lower()}-{check.id}")
            for side, bearing in (("A", self.a), ("B", self.b))
            for check in bearing.checks
        )
        return (*own, self._system) if isinstance(self._system, Check) else tuple(own)

    def thrust_working(self, label_a: str, label_b: str) -> list[Step]:
        """Return the steps that share out the thrust, each under its bearing's label."""
        labelled = zip(cycle((label_a, label_b)), self._thrust_working, strict=False)
        return [replace(step, name=f"{label} {step.name}") for label, step in labelled]

    def working(self) -> list[Step]:
        steps = self.thrust_working("A:", "B:")
        for side, bearing in (("A", self.a), ("B", self.b)):
            steps += [replace(step, name=f"{side}: {step.name}") for step in bearing.working()]
        return steps if isinstance(self._system, Check | None) else [*steps, self._system]


def rate_pair_in_steps(
    snapshot: Snapshot,
    row_a: BearingRow,
    row_b: BearingRow,
    loads: Sequence[PairLoads],
    duty: BearingDuty,
    life_of: str,
) -> RatedPair:
    """Rate a given pair under one entry of `loads` for each step of the duty."""
    rules_a, rules_b = (pool_of_one(snapshot, row, duty.method).rules for row in (row_a, row_b))
    for row, rules in ((row_a, rules_a), (row_b, rules_b)):
        if row.type not in PAIR_TYPES:
            raise InputError(f"{row.designation} is {row.type}. A pair is {in_words(PAIR_TYPES)}.")
        if np.isnan(rules.induced_y[0]):
            raise InputError(
                f"{row.designation} has no Y or contact angle to find its thrust from."
            )
    working: list[Step] = []
    on_a, on_b = [], []
    for number, each in enumerate(loads, 1):
        steps = _sharing_steps(rules_a, rules_b, each, duty)
        on_a.append((each.radial_a_n, steps[-2].value))
        on_b.append((each.radial_b_n, steps[-1].value))
        if len(loads) > 1:
            steps = [replace(step, name=f"step {number}: {step.name}") for step in steps]
        working += steps
    a = rate_bearing(snapshot, row_a, loaded(duty, on_a))
    b = rate_bearing(snapshot, row_b, loaded(duty, on_b))

    slope = float(weibull_slope(rules_a, rules_b, duty, snapshot.factors(BearingFactor))[0])
    life_rev = float(life_of_both(np.float64(a.life_rev), np.float64(b.life_rev), slope))
    speed = duty.mean_speed_rpm
    life_h = bearing_life.hours(life_rev, speed) if speed else None
    per_cycle = duty.revolutions_per_cycle
    return RatedPair(
        a,
        b,
        life_rev,
        life_h,
        _thrust_working=tuple(working),
        _system=None if duty.stationary else _system_step(a, b, life_rev, slope, duty, life_of),
        system_life_cycles=None if per_cycle is None else life_rev / per_cycle,
    )


def _sharing_steps(a: Rules, b: Rules, loads: PairLoads, duty: BearingDuty) -> list[Step]:
    """Return the induced thrusts of A and B, and then their whole axial loads."""
    induced_a, induced_b = (float(force[0]) for force in induced_thrusts(a, b, loads, duty))
    axial_a, axial_b = map(float, bearing_pairs.axial_loads(induced_a, induced_b, loads.thrust_n))
    formula = f"Fi = {induced_factor_of(loads, duty):g}·Fr/Y"

    def induced_step(side: str, force: float, radial: float, rules: Rules) -> Step:
        given = (("Fr", radial, "N"), ("Y", float(rules.induced_y[0]), ""))
        return Step(f"induced thrust Fi{side}", force, "N", formula, given)

    thrust = (("Ka", loads.thrust_n, "N"),)
    return [
        induced_step("A", induced_a, loads.radial_a_n, a),
        induced_step("B", induced_b, loads.radial_b_n, b),
        Step("axial load Fa", axial_a, "N", "Fa = max(FiA, FiB + Ka)", thrust),
        Step("axial load Fa", axial_b, "N", "Fa = max(FiB, FiA − Ka)", thrust),
    ]


def with_span(pair: RatedPair, spacing_mm: float, arrangement: str) -> RatedPair:
    """Add the span between the pressure centres, from the spacing of the bearings' middles."""
    span = spacing_mm
    for row in (pair.a.row, pair.b.row):
        if (centre := pressure_centre_mm(row)) is None:
            return pair
        shift = bearing_pairs.pressure_centre_shift(centre, row.width_mm)
        span += shift if arrangement == "back-to-back" else -shift
    return replace(pair, effective_span_mm=span)


def loaded(duty: BearingDuty, forces: Sequence[tuple[Floats, Floats]]) -> BearingDuty:
    """Give each step of the duty its radial and axial load."""
    steps = (
        replace(step, radial_n=radial, axial_n=axial)
        for step, (radial, axial) in zip(duty.steps, forces, strict=True)
    )
    return replace(duty, steps=tuple(steps))


def induced_factor_of(loads: PairLoads, duty: BearingDuty) -> float:
    own = _SHIGLEY_INDUCED_FACTOR if duty.method == "shigley" else _INDUCED_FACTOR
    return own if loads.induced_factor is None else loads.induced_factor


def induced_thrusts(
    a: Rules, b: Rules, loads: PairLoads, duty: BearingDuty
) -> tuple[Floats, Floats]:
    factor = induced_factor_of(loads, duty)
    return (
        bearing_pairs.induced_thrust(loads.radial_a_n, a.induced_y, factor),
        bearing_pairs.induced_thrust(loads.radial_b_n, b.induced_y, factor),
    )


def weibull_slope(a: Rules, b: Rules, duty: BearingDuty, factors: Factors) -> Floats:
    ball, roller = bearing_pairs.BALL_WEIBULL_SLOPE, bearing_pairs.ROLLER_WEIBULL_SLOPE
    if duty.method == "shigley":
        ball, roller = (weibull_parameters(factors, tapered)[2] for tapered in (False, True))
    return np.where(a.roller * b.roller, roller, ball)


def life_of_both(life_a: Floats, life_b: Floats, slope: Floats) -> Floats:
    with np.errstate(divide="ignore"):
        return bearing_pairs.system_life(life_a, life_b, slope)


def _system_step(
    a: RatedBearing, b: RatedBearing, life_rev: float, slope: float, duty: BearingDuty, life_of: str
) -> Step:
    in_hours = duty.life_rev is None and duty.mean_speed_rpm is not None
    unit = "h" if in_hours else "rev"
    both, life_a, life_b = (
        bearing_life.hours(life, duty.mean_speed_rpm) if in_hours else life
        for life in (life_rev, a.life_rev, b.life_rev)
    )
    given = (("LA", life_a, unit), ("LB", life_b, unit), ("e", slope, ""))
    name, formula = "system life", "L = (LA^−e + LB^−e)^(−1/e)"
    limit = duty.life_h if in_hours else duty.life_rev
    if life_of == "system" and limit is not None:
        return Check(name, both, unit, formula, given, id="system-life", limit=limit)
    return Step(name, both, unit, formula, given)
