"""Puts each end's overhung load on a shaft in the directions that are worst for it.

The shaft is linear, so a reaction, moment or slope is largest where the load's share of it lies in
line with the rest. Each such direction is checked, with those that are hardest on a bearing, and
the worst of each check is kept.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from shaftwise.common.arrays import FloatArray
from shaftwise.drivetrain.checks.conditions import DesignConditions
from shaftwise.drivetrain.checks.layout import Layout
from shaftwise.drivetrain.checks.loading import Action, ShaftLoading
from shaftwise.drivetrain.checks.loads import shear_poisson, solve_loads
from shaftwise.drivetrain.checks.overhung_bearings import hardest_on_bearings
from shaftwise.drivetrain.checks.results import CheckIdentity, DesignCheck, ShaftResult
from shaftwise.drivetrain.model.design import Shaft
from shaftwise.mechanics.beam import Statics, bend

#: A direction is checked only if it adds more than this share to a load, or thrice that to damage.
_TOLERANCE = 0.002
_TRIAL_N = 1000.0
_NOTHING = 1e-7
WORST_DIRECTION = (
    "an overhung load acts in the direction that is worst for each check; the diagrams show it in "
    "the worst for a bearing (overhung)."
)


def overhung_loads(shaft: Shaft) -> dict[str, float]:
    """Return the load that the file puts on each end, by its hub."""
    return {part.name: part.overhung_n for part in shaft.mounted if part.overhung_n}


def with_forces(loading: ShaftLoading, forces_n: dict[str, complex]) -> ShaftLoading:
    """Return a loading with these forces added at its hubs, in every load case."""
    added = {
        name: loading.actions[name] + Action(force, overhung_n=force)
        for name, force in forces_n.items()
    }
    cases = [case._replace(loading=with_forces(case.loading, forces_n)) for case in loading.cases]
    return replace(loading, actions=loading.actions | added, cases=tuple(cases))


def loaded_with(layout: Layout, loading: ShaftLoading) -> Layout:
    """Return a layout whose hubs bring these loads."""
    hubs = tuple(replace(hub, action=loading.actions[hub.name]) for hub in layout.hubs)
    return replace(layout, hubs=hubs)


def worst_directions(conditions: DesignConditions, layout: Layout) -> list[DesignConditions]:
    """Return the conditions with the overhung loads added, once for each worst direction."""
    loads, whole = overhung_loads(layout.shaft), conditions.loading

    def solved(loading: ShaftLoading) -> Statics:
        return solve_loads(conditions, loaded_with(layout, loading))

    def figures(statics: Statics) -> NDArray[np.complex128]:
        return np.array(_figures(conditions, layout, statics))

    cases = [solved(case.loading) for case in whole.cases] or [solved(whole)]
    rests = np.array([figures(each) for each in cases])
    own = figures(solved(whole)) if whole.cases else rests[0]
    # What each load adds to each figure, in the line in which it pulls.
    tried = (figures(solved(with_forces(whole, {name: _TRIAL_N}))) for name in loads)
    shares = (np.array(list(tried)) - own).real
    shares[abs(shares) <= _NOTHING] = 0.0
    shares *= np.array([*loads.values()])[:, None] / _TRIAL_N
    kept = _in_line(rests.ravel(), np.tile(shares, len(cases)))
    if whole.cases or layout.opposed or any(cases[0].thrusts_n):
        places = {hub.name: hub.at_mm for hub in layout.hubs}
        on_right = [places[name] > layout.shaft.middle_mm for name in loads]
        on_bearings = shares[:, : len(layout.bearings)]
        kept += hardest_on_bearings(
            conditions, layout, cases, on_bearings, on_right, kept, _TOLERANCE
        )
    forces = (
        {name: loads[name] * way for name, way in zip(loads, ways, strict=True)} for ways in kept
    )
    return [replace(conditions, loading=with_forces(whole, each)) for each in forces]


def _in_line(rests: NDArray[np.complex128], shares: FloatArray) -> list[list[complex]]:
    """Return few directions, among which every figure reaches its greatest size.

    A direction has a unit vector for each load, and `shares` a row for each.
    """
    needed = (1 - _TOLERANCE) * (abs(rests) + abs(shares).sum(axis=0))
    short, kept = shares.any(axis=0), []
    # Where nothing else acts any line serves, so those figures come last.
    alone = abs(rests) < _NOTHING
    while short.any():
        first = int((short * (2 - alone)).argmax())
        line = -1 + 0j if alone[first] else rests[first] / abs(rests[first])
        ways = line * np.copysign(1, shares[:, first])
        kept.append(ways.tolist())
        short &= abs(rests + ways @ shares) < needed
        short[first] = False
    return kept or [[-1] * len(shares)]


def _figures(conditions: DesignConditions, layout: Layout, statics: Statics) -> list[complex]:
    """Return the reactions, the moment at every notch, and the slopes and deflections."""
    hubs, modulus = layout.hubs, conditions.material.modulus_mpa
    bent = bend(statics, layout.segments, modulus, shear_poisson(conditions, layout))
    limited = [
        hub for hub in hubs if hub.shape or hub.part.slope_limit_rad or hub.part.deflection_limit_mm
    ]
    figures = list(statics.reactions_n)
    for at in (part.at_mm for part in (*layout.bearings, *hubs)):
        figures += (statics.moment_nm.left(at), statics.moment_nm.right(at))
    notches = [each.start_mm for each in layout.segments[1:]]
    notches += (each.at_mm for each in layout.grooves)
    notches += (each.at_mm for each in layout.shaft.sections)
    notches += (at for each in (*layout.bearings, *hubs) for at in (each.start_mm, each.end_mm))
    figures += (statics.moment_nm.left(at) for at in notches)
    figures += (1000 * bent.slope_rad.left(part.at_mm) for part in (*layout.bearings, *limited))
    figures += (bent.deflection_mm.left(hub.at_mm) for hub in limited)
    return figures


def worst_of(directions: Iterable[Sequence[DesignCheck]]) -> list[DesignCheck]:
    """Return each check in the direction that is worst for it."""
    worst: dict[tuple[CheckIdentity, str], DesignCheck] = {}
    for checks in directions:
        for check in checks:
            # Which load case is worst may change with the direction.
            key = check.identity, check.name.removesuffix(f" ({check.case})")
            if check.margin < worst.setdefault(key, check).margin:
                worst[key] = check
    return list(worst.values())


def envelope(shown: ShaftResult, results: Sequence[ShaftResult]) -> ShaftResult:
    """Return one direction's result, with each bearing, section and extreme at its own worst."""
    bearings = tuple(
        # The forces stay those of one direction, so that they still balance.
        replace(
            min(versions, key=lambda b: (b.life_h or math.inf, -b.radial_load_n)),
            fx_n=own.fx_n,
            fy_n=own.fy_n,
            fz_n=own.fz_n,
            slope_rad=max(each.slope_rad for each in versions),
            # An end cap is rated for this, and opposed bearings push hardest in another direction.
            axial_load_n=max(each.axial_load_n for each in versions),
        )
        for own, *versions in zip(shown.bearings, *(r.bearings for r in results), strict=True)
    )
    loads = tuple(
        replace(
            own,
            deflection_mm=max(each.deflection_mm for each in versions),
            slope_rad=max(each.slope_rad for each in versions),
        )
        for own, *versions in zip(shown.loads, *(r.loads for r in results), strict=True)
    )
    every = (section for result in results for section in result.sections)
    sections = {each.name: each for each in sorted(every, key=lambda s: -s.fatigue_safety)}
    bent = max(results, key=lambda result: result.max_moment_nm)
    deflected = max(results, key=lambda result: result.max_deflection_mm)
    return replace(
        shown,
        bearings=bearings,
        loads=loads,
        sections=tuple(sorted(sections.values(), key=lambda section: section.at_mm)),
        max_moment_nm=bent.max_moment_nm,
        max_moment_at_mm=bent.max_moment_at_mm,
        max_deflection_mm=deflected.max_deflection_mm,
        max_deflection_at_mm=deflected.max_deflection_at_mm,
    )
