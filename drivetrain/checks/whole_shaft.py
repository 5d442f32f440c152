"""Every check on one shaft, gathered into its result."""

import operator
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from shaftwise.common.ranks import Rank, Ranked, about
from shaftwise.common.records import from_fields
from shaftwise.common.worksheet import Worksheet
from shaftwise.drivetrain.checks.alignment import check_alignment
from shaftwise.drivetrain.checks.assembly_checks import check_assembly
from shaftwise.drivetrain.checks.bearing_checks import Bearings, check_bearings
from shaftwise.drivetrain.checks.bearing_results import bearing_results
from shaftwise.drivetrain.checks.case_loads import LoadedCase, loaded_cases, with_greatest_torques
from shaftwise.drivetrain.checks.conditions import DesignConditions, Findings
from shaftwise.drivetrain.checks.fitting_checks import check_fittings
from shaftwise.drivetrain.checks.fixing_checks import check_fixings
from shaftwise.drivetrain.checks.gaps import blocked_splines, find_gaps
from shaftwise.drivetrain.checks.layout import Layout
from shaftwise.drivetrain.checks.load_results import load_result
from shaftwise.drivetrain.checks.loads import reaction_steps, solve_loads
from shaftwise.drivetrain.checks.overhung import (
    WORST_DIRECTION,
    envelope,
    loaded_with,
    overhung_loads,
    worst_directions,
    worst_of,
)
from shaftwise.drivetrain.checks.placing import lay_out
from shaftwise.drivetrain.checks.provisos import provisos_of
from shaftwise.drivetrain.checks.results import Diagrams, ShaftResult, StepResult
from shaftwise.drivetrain.checks.section_checks import Sections, check_sections
from shaftwise.drivetrain.checks.stiffness_checks import Stiffness, check_stiffness
from shaftwise.drivetrain.checks.thin_margins import thin_margins
from shaftwise.drivetrain.checks.worst_case import case_result, over_all_cases, worst_checks
from shaftwise.drivetrain.model.design import Shaft
from shaftwise.mechanics.beam import Statics

#: A lower density is most likely one in g/cm³ that was typed without its unit.
_LIGHTEST_KG_M3 = 100


@dataclass(kw_only=True)
class CheckedShaft(Findings):
    result: ShaftResult


class _AmongCases(NamedTuple):
    """What the check of one load case, or one direction of an overhung load, must know of all."""

    conditions: DesignConditions
    layout: Layout
    #: The loads on the sections in each. Empty for all but the one case that checks the sections.
    bent: Sequence[Statics]


class _InCases(NamedTuple):
    """A shaft under all its load cases, with its bearings rated for them together."""

    conditions: DesignConditions
    layout: Layout
    cases: Sequence[LoadedCase]
    bearings: Bearings


def check_shaft(conditions: DesignConditions, shaft: Shaft, explain: bool = True) -> CheckedShaft:
    """Check one shaft. Without `explain` most working and remarks are left out."""
    checked = _check_in_worst_directions(conditions, shaft, explain)
    if not explain:
        return checked
    doubts = thin_margins(conditions, shaft, checked.checks)
    checked.unchecked += (about(shaft.name, each) for each in doubts)
    if provisos := tuple(provisos_of(shaft, checked.result)):
        checked.result = from_fields(ShaftResult, vars(checked.result) | {"provisos": provisos})
        sentence = f"the verdict holds only if {'; '.join(provisos)}."
        checked.assumptions.append(about(shaft.name, Ranked(sentence, Rank.SERVICE)))
    return checked


def _check_in_worst_directions(
    conditions: DesignConditions, shaft: Shaft, explain: bool
) -> CheckedShaft:
    if not overhung_loads(shaft):
        return _check_as_loaded(conditions, shaft, explain)
    layout = lay_out(conditions, shaft)
    directions = worst_directions(conditions, layout)
    if not conditions.loading.speed_rpm:
        checked = [_check_as_loaded(each, shaft, explain) for each in directions]
        shown = max(checked, key=lambda each: max(b.radial_load_n for b in each.result.bearings))
    else:
        check = _check_cases_in_directions if conditions.loading.cases else _check_directions
        checked = check(directions, layout, explain)
        shown = checked[0]
    return CheckedShaft(
        shaft=shaft.name,
        result=envelope(shown.result, [each.result for each in checked]),
        checks=worst_of(each.checks for each in (shown, *checked)),
        unchecked=[sentence for each in checked for sentence in each.unchecked],
        assumptions=[*shown.assumptions, WORST_DIRECTION],
        warnings=shown.warnings,
    )


def _check_directions(
    directions: Sequence[DesignConditions], layout: Layout, explain: bool
) -> list[CheckedShaft]:
    """Check a shaft in full in its bearings' worst direction, and in the rest what they change."""
    loaded = []
    for conditions in directions:
        own = loaded_with(layout, conditions.loading)
        loaded.append(
            (
                conditions,
                own,
                check_bearings(conditions, own, solve_loads(conditions, own), explain),
            )
        )
    bearings = [each for _, _, each in loaded]
    shown = max(bearings, key=lambda each: max(map(abs, each.statics.reactions_n)))
    # Opposed bearings push on each other more in some directions, and the most counts for all.
    pushed = max([shown, *bearings], key=lambda each: sum(map(abs, each.statics.thrusts_n)))
    stiffest = check_stiffness(
        *next(each[:2] for each in loaded if each[2] is pushed), pushed.statics
    )
    bent = [stiffest.bent_further(each.statics) for each in bearings]
    conditions, own, _ = next(each for each in loaded if each[2] is shown)
    full = _check_loaded(
        conditions, own, shown, explain, _AmongCases(conditions, own, bent), stiffest
    )
    checked = [full]
    for conditions, own, rated in (each for each in loaded if each[2] is not shown):
        stiffness = check_stiffness(conditions, own, rated.statics, stiffest)
        groups: list[Findings] = [stiffness, rated]
        if rated is pushed:
            groups.append(check_fixings(conditions, own, rated.statics))
        if explain:
            groups.append(find_gaps(conditions, own, rated.statics, stiffness))
        checked.append(
            CheckedShaft(
                result=replace(full.result, **_as_bent(conditions, own, rated, stiffness)),
                checks=[check for group in groups for check in group.checks],
                unchecked=[f"{own.shaft.name}: {s}" for group in groups for s in group.unchecked],
            )
        )
    return checked


def _check_cases_in_directions(
    directions: Sequence[DesignConditions], layout: Layout, explain: bool
) -> list[CheckedShaft]:
    """Do the same under load cases. A section takes each case in that case's worst direction."""
    loaded = [_in_cases(each, loaded_with(layout, each.loading), explain) for each in directions]
    loaded.sort(key=lambda each: -max(abs(n) for c in each.cases for n in c.statics.reactions_n))
    pushed = [
        max(versions, key=lambda case: sum(map(abs, case.statics.thrusts_n)))
        for versions in zip(*(each.cases for each in loaded), strict=True)
    ]
    stiffest = [check_stiffness(case.conditions, case.layout, case.statics) for case in pushed]
    bent = [
        like.bent_further(case.statics)
        for each in loaded
        for case, like in zip(each.cases, stiffest, strict=True)
    ]
    checked = [full := _check_cases(loaded[0], explain, stiffest, bent)]
    for conditions, whole, cases, bearings in loaded[1:]:
        grips = any(hub.part.fixing for hub in whole.hubs)
        grips = grips or any(map(operator.is_, cases, pushed))
        named, figures, unchecked = [], [], list[str]()
        for (name, _, own, laid_out, statics), like in zip(cases, stiffest, strict=True):
            stiffness = check_stiffness(own, laid_out, statics, like)
            groups: list[Findings] = [stiffness, bearings]
            if grips:
                gripping = with_greatest_torques(laid_out, whole)
                groups.append(check_fixings(own, gripping, statics, conditions))
            if explain:
                groups.append(find_gaps(own, laid_out, statics, stiffness))
            named.append((name, [check for group in groups for check in group.checks]))
            unchecked += (about(whole.shaft.name, s) for group in groups for s in group.unchecked)
            figures.append(_as_bent(own, laid_out, replace(bearings, statics=statics), stiffness))
        heaviest = max(figures, key=lambda each: each["max_moment_nm"])
        deflected = max(figures, key=lambda each: each["max_deflection_mm"])
        heaviest |= {key: deflected[key] for key in ("max_deflection_mm", "max_deflection_at_mm")}
        result = replace(full.result, **heaviest)
        checked.append(CheckedShaft(result=result, checks=worst_checks(named), unchecked=unchecked))
    return checked


def _as_bent(
    conditions: DesignConditions, layout: Layout, bearings: Bearings, stiffness: Stiffness
) -> dict[str, Any]:
    """Return the fields of a ShaftResult that depend on how the shaft is bent."""
    bending, (moment_at, moment) = stiffness.bending, bearings.statics.moment_nm.peak()
    slopes = [bending.slope_rad.size(seated.at_mm) for seated in layout.bearings]
    return {
        "max_moment_nm": moment,
        "max_moment_at_mm": moment_at,
        "max_deflection_mm": stiffness.max_deflection_mm,
        "max_deflection_at_mm": stiffness.max_deflection_at_mm,
        "bearings": tuple(bearing_results(conditions, layout, bearings, slopes)),
        "loads": tuple(load_result(layout, hub, bending) for hub in layout.hubs),
    }


def _check_as_loaded(conditions: DesignConditions, shaft: Shaft, explain: bool) -> CheckedShaft:
    layout = lay_out(conditions, shaft)
    if conditions.loading.cases:
        return _check_cases(_in_cases(conditions, layout, explain), explain)
    bearings = check_bearings(conditions, layout, solve_loads(conditions, layout), explain)
    return _check_loaded(conditions, layout, bearings, explain)


def _in_cases(conditions: DesignConditions, layout: Layout, explain: bool) -> _InCases:
    cases = list(loaded_cases(conditions, layout))
    loads = [case.statics for case in cases]
    bearings = check_bearings(conditions, layout, loads[0], explain, loads)
    return _InCases(conditions, layout, cases, bearings)


def _check_cases(
    loaded: _InCases,
    explain: bool,
    stiffest: Sequence[Stiffness] = (),
    bent: Sequence[Statics] = (),
) -> CheckedShaft:
    """Rate the bearings and sections for all the cases together, and the rest in each.

    Under an overhung load, `stiffest` has each case at its most thrust and `bent` every direction.
    """
    conditions, layout, cases, bearings = loaded
    loads = [case.statics for case in cases]
    bent = bent or [
        check_stiffness(case.conditions, case.layout, case.statics).bent_further(case.statics)
        if case.statics.axial_n.peak()[1]
        else case.statics
        for case in cases
    ]
    sizes = [(round(each.moment_nm.peak()[1], 9), each.torque_nm.peak()[1]) for each in loads]
    shown = sizes.index(max(sizes))
    checked = [
        _check_loaded(
            replace(
                case.conditions,
                loading=replace(case.conditions.loading, working=conditions.loading.working),
            ),
            case.layout,
            replace(bearings, statics=case.statics),
            explain,
            _AmongCases(conditions, layout, bent if number == shown else ()),
            stiffest[number] if stiffest else None,
        )
        for number, case in enumerate(cases)
    ]
    named = list(zip(cases, checked, strict=True))
    results = [case_result(case.name, case.share, each.result) for case, each in named]
    return CheckedShaft(
        shaft=layout.shaft.name,
        result=over_all_cases(checked[shown].result, results),
        checks=worst_checks([(case.name, each.checks) for case, each in named]),
        unchecked=[sentence for each in checked for sentence in each.unchecked],
        assumptions=[sentence for each in checked for sentence in each.assumptions],
        warnings=[sentence for each in checked for sentence in each.warnings],
    )


def _check_loaded(
    conditions: DesignConditions,
    layout: Layout,
    bearings: Bearings,
    explain: bool,
    among: _AmongCases | None = None,
    like: Stiffness | None = None,
) -> CheckedShaft:
    shaft, statics = layout.shaft, bearings.statics
    cases = among if among and among.conditions.loading.cases else None
    gripping = with_greatest_torques(layout, cases.layout) if cases else layout
    fixings = check_fixings(conditions, gripping, statics, cases.conditions if cases else None)
    stiffness = check_stiffness(conditions, layout, statics, like)
    bent = stiffness.bent_further(statics)
    whole = among or _AmongCases(conditions, layout, (bent,))
    sections = Sections()
    if whole.bent:
        sections = check_sections(
            whole.conditions, whole.layout, bent, fixings.keys, explain, whole.bent
        )
    assembly = check_assembly(conditions, gripping, fixings.keys)
    fittings = check_fittings(conditions, layout, fixings.keys)
    alignment = check_alignment(conditions, layout, statics)

    bending, loading, checker = stiffness.bending, conditions.loading, conditions.checker
    result = ShaftResult(
        name=shaft.name,
        material=conditions.material.name,
        modulus_mpa=conditions.material.modulus_mpa,
        method=checker.method.name,
        criterion=checker.criterion,
        safety=conditions.safety,
        service_factor=conditions.service.factor,
        peak_factor=conditions.service.peak,
        life_h=conditions.life_h,
        speed_rpm=loading.speed_rpm,
        rotation="cw" if loading.turning > 0 else "ccw",
        x_mm=loading.x_mm,
        y_mm=loading.axis_mm.real,
        z_mm=loading.axis_mm.imag,
        length_mm=layout.segments[-1].end_mm,
        mass_kg=layout.mass_kg,
        max_torque_nm=statics.torque_nm.peak()[1],
        **_as_bent(conditions, layout, bearings, stiffness),
        twist_rad=stiffness.twist_rad,
        critical_speed_rpm=stiffness.critical_speeds_rpm[0],
        critical_speeds_rpm=tuple(stiffness.critical_speeds_rpm),
        misalignment=tuple(alignment.shifts),
        steps=tuple(
            StepResult(**segment._asdict(), fillet_mm=fillet)
            for segment, fillet in zip(layout.segments, layout.fillets_mm, strict=True)
        ),
        keys=tuple(fixings.keys),
        press_fits=tuple(fixings.press_fits),
        splines=tuple(fixings.splines),
        clamps=tuple(fixings.clamps),
        rings=tuple(fixings.rings),
        seals=tuple(layout.fittings.seals),
        spacers=tuple(fixings.spacers),
        nuts=tuple(fixings.nuts),
        plates=tuple(fixings.plates),
        sleeves=tuple(layout.fittings.sleeves.values()),
        threads=tuple(layout.fittings.threads),
        undercuts=tuple(layout.fittings.undercuts.values()),
        sections=tuple(sections.sections),
        working=(
            *loading.working,
            *reaction_steps(layout, statics),
            *bearings.steps,
            *conditions.service.working(),
        ),
        diagrams=Diagrams(
            shear_n=statics.shear_n,
            moment_nm=statics.moment_nm,
            slope_rad=bending.slope_rad,
            deflection_mm=bending.deflection_mm,
            torque_nm=statics.torque_nm,
            axial_n=statics.axial_n,
            twist_rad=stiffness.twist,
        ),
    )
    groups: list[Findings] = [sections, stiffness, bearings, fixings, assembly, fittings, alignment]
    if explain:
        groups.append(find_gaps(conditions, layout, statics, stiffness))
        groups.append(blocked_splines(layout, fixings.splines))
    remarks = (_defaults(whole.conditions, layout), layout, *groups)
    return CheckedShaft(
        shaft=shaft.name,
        result=result,
        checks=[check for group in groups for check in group.checks],
        unchecked=[about(shaft.name, each) for group in groups for each in group.unchecked],
        assumptions=[each for group in remarks for each in group.assumptions],
        warnings=[about(shaft.name, each) for group in remarks for each in group.warnings],
    )


def _defaults(conditions: DesignConditions, layout: Layout) -> Worksheet:
    shaft, remarks = layout.shaft, Worksheet()
    if shaft.safety is None:
        remarks.assume(f"a factor of safety of {conditions.safety:g} (safety).", rank=Rank.HIGH)
    if shaft.is_axle and shaft.pulsating is None and not conditions.loading.cases:
        remarks.assume("the loads on a fixed axle are steady (pulsating).", rank=Rank.HIGH)
    if any(step.shape == "hex" for step in shaft.steps):
        remarks.assume(
            "on a hexagon, the bending at a corner and the shear on a flat act at one point, and "
            "notches have the factors of a round shaft."
        )
    if not shaft.self_weight and any(hub.mass_kg for hub in layout.hubs):
        remarks.assume("masses count for the critical speed alone (self_weight = false).")
    if conditions.material.density_kg_m3 < _LIGHTEST_KG_M3:
        remarks.warn(
            f"at a density of {conditions.material.density_kg_m3:g} kg/m³ it weighs "
            "next to nothing, which raises its critical speed. Steel has about 7850.",
            rank=Rank.HIGH,
        )
    return remarks
