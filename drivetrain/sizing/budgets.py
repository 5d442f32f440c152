"""Turns a stiffness check into a linear constraint on the steps: a budget that they share.

Deflection, slope, twist, 1/ω² and P/Pcr each grow with a weighted sum of the steps' 1/I. The
weights are found by finite differences: stiffen one step a little, and run the check again. The
resultant of bending in two planes is convex in 1/I, and so is P/Pcr, so this linearisation at one
shaft rules out only other shafts that would fail too. On three or more bearings, or elastic
ones, it is only a guide, and the next trial corrects it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from shaftwise.drivetrain.checks.bearing_checks import check_bearings
from shaftwise.drivetrain.checks.case_loads import loaded_cases
from shaftwise.drivetrain.checks.conditions import DesignConditions
from shaftwise.drivetrain.checks.layout import Layout
from shaftwise.drivetrain.checks.loads import solve_loads
from shaftwise.drivetrain.checks.overhung import loaded_with, overhung_loads, worst_directions
from shaftwise.drivetrain.checks.placing import lay_out
from shaftwise.drivetrain.checks.profile import Profile
from shaftwise.drivetrain.checks.results import CheckIdentity, DesignCheck
from shaftwise.drivetrain.checks.stiffness_checks import Stiffness, check_stiffness
from shaftwise.drivetrain.model.design import Shaft
from shaftwise.drivetrain.sizing.chain import Array
from shaftwise.drivetrain.sizing.identical_shafts import ShaftInstance
from shaftwise.mechanics.beam import Statics

STIFFNESS_TOPICS = ("deflection", "slope", "twist", "critical-speed", "buckling")
#: The finite difference, as a share of the square of a step's diameter.
_NUDGE = 1e-3


@dataclass(frozen=True)
class StiffnessBudget:
    """The `check` can pass only if Σ weight/I over the steps is at most 1."""

    check: CheckIdentity
    weights_mm4: Array


def budgets_at(
    instance: ShaftInstance, shaft: Shaft, checks: Sequence[DesignCheck]
) -> list[StiffnessBudget]:
    """Linearise these stiffness checks at `shaft`. Steps are numbered as on the first instance."""
    layout = lay_out(instance.conditions, shaft)
    if not overhung_loads(shaft):
        return _as_loaded(instance, instance.conditions, layout, checks)
    # An overhung load may act in any direction, so each check is taken in its worst.
    loaded = [
        (
            conditions,
            own,
            _usages(check_stiffness(conditions, own, solve_loads(conditions, own)), checks),
        )
        for conditions in worst_directions(instance.conditions, layout)
        for own in [loaded_with(layout, conditions.loading)]
    ]
    worst = np.argmax([usages for *_, usages in loaded], axis=0).tolist()
    return [
        budget
        for number, (conditions, own, _) in enumerate(loaded)
        if (taken := [check for check, at in zip(checks, worst, strict=True) if at == number])
        for budget in _as_loaded(instance, conditions, own, taken)
    ]


def _as_loaded(
    instance: ShaftInstance,
    conditions: DesignConditions,
    layout: Layout,
    checks: Sequence[DesignCheck],
) -> list[StiffnessBudget]:
    if cases := list(loaded_cases(conditions, layout)):
        return [
            budget
            for case in cases
            if (own := [check for check in checks if (check.case or cases[0].name) == case.name])
            for budget in _linearised(instance, case.conditions, case.layout, case.statics, own)
        ]
    statics = solve_loads(conditions, layout)
    if layout.opposed:
        statics = check_bearings(conditions, layout, statics).statics
    return _linearised(instance, conditions, layout, statics, checks)


def _linearised(
    instance: ShaftInstance,
    conditions: DesignConditions,
    layout: Layout,
    statics: Statics,
    checks: Sequence[DesignCheck],
) -> list[StiffnessBudget]:
    used = _usages(check_stiffness(conditions, layout, statics), checks)
    weights = np.zeros((len(checks), len(layout.segments)))
    for index, segment in enumerate(layout.segments):
        # A larger bore in a larger step stiffens it and leaves its mass as it was.
        diameter, bore = segment.diameter_mm, segment.bore_mm
        spread = _NUDGE * diameter**2
        stiffer = segment._replace(diameter_mm=math.sqrt(diameter**2 + spread))
        added = (stiffer.area_mm2 - segment.area_mm2) * 4 / math.pi
        stiffer = stiffer._replace(bore_mm=math.sqrt(bore**2 + added))
        segments = (*layout.segments[:index], stiffer, *layout.segments[index + 1 :])
        other = replace(layout, profile=Profile(segments))
        if len(layout.holding) > 2:
            statics = solve_loads(conditions, other, statics.thrusts_n)
        nudged = check_stiffness(conditions, other, statics)
        change = _usages(nudged, checks) - used
        weights[:, instance.first_step(index)] = change / (
            1 / stiffer.inertia_mm4 - 1 / segment.inertia_mm4
        )
    flexibility = np.array([1 / segment.inertia_mm4 for segment in layout.segments])
    totals = weights @ flexibility[:: -1 if instance.flipped else 1]
    if any(
        each.stiffness_n_mm or each.offset_y_mm or each.offset_z_mm
        for each in layout.shaft.bearings
    ):
        # The bearings use up a part of each limit, whatever the steps are.
        totals = np.where(used - totals < 1, used * (1 - used + totals), totals)
    return [
        StiffnessBudget(check.identity, weight * (share / total))
        for check, weight, share, total in zip(checks, weights, used, totals, strict=True)
        if total > 0
    ]


def _usages(found: Stiffness, wanted: Sequence[DesignCheck]) -> Array:
    """Return the share of its limit that each check uses, in a measure that is linear in 1/I.

    Compression divides a stiffness by 1 − P/Pcr, which is the same as using P/Pcr of the limit.
    """
    column, usage = found.column, {}
    thrust, grown = (1 / column.elastic_factor, column.amplification) if column else (0.0, 1.0)
    for check in found.checks:
        share = 1 / max(check.margin, 1e-30)
        if check.topic == "critical-speed":
            share = share**2 * max(1 - thrust, 0.0) + thrust
        elif check.topic in ("deflection", "slope"):
            share = share / grown + thrust
        usage[check.identity] = share
    return np.array([usage[check.identity] for check in wanted])
