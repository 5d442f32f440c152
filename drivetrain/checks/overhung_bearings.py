"""Finds the directions of the overhung loads that are hardest on the bearings.

A bearing's largest radial load need not be its worst. Its damage adds up over the load cases, and
in an opposed pair its thrust comes from the other bearing's load. So it is rated all the way round.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from shaftwise.catalog.rows.bearing_factors import BearingFactor
from shaftwise.common.arrays import FloatArray
from shaftwise.drivetrain.checks.bearing_checks import (
    bearing_duty,
    duty_in_cases,
    pair_loads_in_case,
)
from shaftwise.drivetrain.checks.clearance import rated_clearance
from shaftwise.drivetrain.checks.conditions import DesignConditions
from shaftwise.drivetrain.checks.layout import Layout
from shaftwise.drivetrain.model.places import errors_at, on_shaft
from shaftwise.mechanics.beam import Statics
from shaftwise.mechanics.bearing_life import Floats
from shaftwise.mechanics.bearing_pairs import axial_loads
from shaftwise.selectors.bearings.duty import BearingDuty
from shaftwise.selectors.bearings.pairs import induced_thrusts, loaded
from shaftwise.selectors.bearings.pool import pool_of_one
from shaftwise.selectors.bearings.rating import rate
from shaftwise.selectors.bearings.rules import Rules

#: How many directions are tried on one loaded end, and on each of two.
_ROUND_ONE, _ROUND_EACH = 180, 48

Directions = NDArray[np.complex128]


def hardest_on_bearings(
    conditions: DesignConditions,
    layout: Layout,
    cases: Sequence[Statics],
    shares_n: FloatArray,
    on_right: Sequence[bool],
    kept: Sequence[Sequence[complex]],
    tolerance: float,
) -> list[list[complex]]:
    """Return further directions, where those `kept` flatter a bearing by more than `tolerance`.

    `cases` are the loads with no overhung one. `shares_n` has a row for each overhung load, with
    what it adds to each reaction, and a direction has a unit vector for each.
    """
    fan = np.vstack([np.array(kept), _all_round(on_right)])
    radial = [abs(np.array(each.reactions_n) + fan @ shares_n).T for each in cases]
    chosen = list(range(len(kept)))
    for margins in _margins(conditions, layout, cases, radial):
        worst = int(margins.argmin())
        if margins[worst] < (1 - tolerance) * margins[chosen].min():
            chosen.append(worst)
    further: list[list[complex]] = fan[chosen[len(kept) :]].tolist()
    return further


def _all_round(on_right: Sequence[bool]) -> Directions:
    """Loads on one end bear on the same bearings, so they are worst when they pull one way."""
    if len(set(on_right)) == 1:
        return np.outer(_circle(_ROUND_ONE), np.ones(len(on_right)))
    left, right = (each.ravel() for each in np.meshgrid(*[_circle(_ROUND_EACH)] * 2))
    return np.array([right if each else left for each in on_right]).T


def _circle(count: int) -> Directions:
    return np.exp(2j * np.pi * np.arange(count) / count)


def _margins(
    conditions: DesignConditions,
    layout: Layout,
    cases: Sequence[Statics],
    radial: Sequence[FloatArray],
) -> Iterator[FloatArray]:
    """Yield each margin of each named bearing, in every direction."""
    catalog, unloaded = conditions.catalog, bearing_duty(conditions, layout.shaft)
    rules = {
        number: pool_of_one(catalog, seated.row, unloaded.method).rules
        for number, seated in enumerate(layout.bearings)
        if seated.row
    }
    axial = [_thrusts(layout, rules, unloaded, *each) for each in zip(cases, radial, strict=True)]
    for number, own in rules.items():
        seated = layout.bearings[number]
        forces = [(fr[number], fa[number]) for fr, fa in zip(radial, axial, strict=True)]
        duty = duty_in_cases(conditions, unloaded, cases, number)
        if duty.stationary:
            greatest_radial, greatest_axial = (
                reduce(np.maximum, f) for f in zip(*forces, strict=True)
            )
            forces = [(greatest_radial, greatest_axial)]
        with errors_at(on_shaft(conditions.name, "bearing", seated.name)):
            duty = replace(loaded(duty, forces), clearance=rated_clearance(catalog, seated.bearing))
        each_way = own.take(np.zeros(radial[0].shape[1], dtype=np.intp))
        yield from rate(each_way, duty, catalog.factors(BearingFactor)).margins.values()


def _thrusts(
    layout: Layout,
    rules: dict[int, Rules],
    duty: BearingDuty,
    statics: Statics,
    radial: FloatArray,
) -> list[Floats]:
    """Return each bearing's thrust in one case. Only that of an opposed pair varies."""
    thrusts: list[Floats] = [abs(each) for each in statics.thrusts_n]
    pair = [layout.bearings.index(each) for each in layout.opposed]
    if pair and all(number in rules for number in pair):
        a, b = pair
        loads = pair_loads_in_case(layout, statics)
        loads = loads._replace(radial_a_n=radial[a], radial_b_n=radial[b])
        induced = induced_thrusts(rules[a], rules[b], loads, duty)
        thrusts[a], thrusts[b] = axial_loads(*induced, loads.thrust_n)
    return thrusts
