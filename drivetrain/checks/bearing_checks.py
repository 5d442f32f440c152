"""The life and static safety of a shaft's bearings, at that shaft's own speed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from shaftwise.catalog.rows.bearings import CLOSURES
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.bearing_types import (
    BEARING_TYPES,
    PAIR_TYPES,
)
from shaftwise.common.errors import InputError
from shaftwise.common.formatting import format_quantity
from shaftwise.common.ranks import Rank
from shaftwise.common.units import choice
from shaftwise.drivetrain.checks.clearance import rated_clearance
from shaftwise.drivetrain.checks.conditions import DesignConditions, Findings
from shaftwise.drivetrain.checks.layout import Layout, SeatedBearing
from shaftwise.drivetrain.checks.loads import net_thrust, solve_loads
from shaftwise.drivetrain.model.design import Shaft
from shaftwise.drivetrain.model.places import DesignError, errors_at, on_shaft
from shaftwise.mechanics.beam import Statics
from shaftwise.selectors.bearings.cautions import SENTENCES, TAPERED_BORE
from shaftwise.selectors.bearings.duty import METHODS, BearingDuty
from shaftwise.selectors.bearings.makers import bearing_makers, full_name
from shaftwise.selectors.bearings.pair_selection import select_pairs
from shaftwise.selectors.bearings.pairs import PairLoads, RatedPair, rate_pair_in_steps
from shaftwise.selectors.bearings.pool import BORE_TOLERANCE_MM, Filters, resolve_series
from shaftwise.selectors.bearings.rated import RatedBearing, rate_bearing
from shaftwise.selectors.bearings.selection import first_or_nearest

USUAL_RELIABILITY = 0.9
_LACKING = (SENTENCES["speed not checked"], SENTENCES["static safety not checked"])


@dataclass(kw_only=True)
class Bearings(Findings):
    #: The shaft's loads, including the thrust that opposed bearings induce.
    statics: Statics
    #: For a bearing with no designation, the catalogue's best answer to its loads, if any.
    ratings: list[RatedBearing | None] = field(default_factory=list)
    #: Bearings rated by a stand-in, as none of their kind is stocked. Only the rating needed holds.
    stand_ins: set[str] = field(default_factory=set)
    #: The loads in each load case, all of which the ratings then hold for.
    cases: Sequence[Statics] = ()


def bearing_duty(
    conditions: DesignConditions, shaft: Shaft, radial_n: float = 0, axial_n: float = 0
) -> BearingDuty:
    """Return what is asked of a bearing of this shaft under these loads."""
    with errors_at(on_shaft(shaft.name), "bearing_method"):
        method = choice(shaft.bearing_method or METHODS[0], METHODS, "bearing method")
    return BearingDuty.steady(
        radial_n,
        axial_n,
        conditions.loading.speed_rpm,
        application_factor=max(shaft.bearing_load_factor, conditions.service.factor),
        peak_factor=conditions.service.peak,
        life_h=conditions.life_h,
        reliability=shaft.reliability or USUAL_RELIABILITY,
        method=method,
        static_safety=shaft.bearing_static_safety or 1.0,
    )


def duty_in_cases(
    conditions: DesignConditions,
    duty: BearingDuty,
    cases: Sequence[Statics],
    number: int,
    scale: float = 1.0,
) -> BearingDuty:
    """Give a duty a step for each load case, if there are any, with one bearing's loads."""
    steps = tuple(
        replace(
            duty.steps[0],
            radial_n=scale * abs(statics.reactions_n[number]),
            axial_n=scale * abs(statics.thrusts_n[number]),
            speed_rpm=case.loading.speed_rpm,
            share=case.share,
        )
        for case, statics in zip(conditions.loading.cases, cases, strict=False)
    )
    if steps and duty.stationary:
        # At a standstill there is no damage to add, so the greatest loads are all that counts.
        radial, axial = max(s.radial_n for s in steps), max(s.axial_n for s in steps)
        steps = (replace(duty.steps[0], radial_n=radial, axial_n=axial),)
    return replace(duty, steps=steps) if steps else duty


def bearing_filters(catalog: Snapshot, seated: SeatedBearing) -> Filters:
    """Return the file's filters for a bearing that is still to be chosen, with any bore."""
    stated, makers = seated.bearing, catalog.derived(bearing_makers)
    return Filters(
        types=(seated.type,),
        makers=(choice(stated.maker, makers, "maker"),) if stated.maker else (),
        series=resolve_series(catalog, [stated.series])[0] if stated.series else (),
        closures=(
            choice(stated.closure or BEARING_TYPES[seated.type].usual_closure, CLOSURES, "closure"),
        ),
    )


def pair_loads(layout: Layout, statics: Statics) -> PairLoads:
    """Return the loads on an opposed pair, whose first bearing is A."""
    first, second = (abs(statics.reactions_n[layout.bearings.index(b)]) for b in layout.opposed)
    return PairLoads(first, second, -layout.push(layout.opposed[0]) * net_thrust(layout))


def pair_loads_in_case(layout: Layout, statics: Statics) -> PairLoads:
    """The thrusts that the two bearings induce cancel, which leaves that of the loads."""
    thrust = layout.push(layout.opposed[0]) * sum(statics.thrusts_n)
    return pair_loads(layout, statics)._replace(thrust_n=thrust)


def check_bearings(
    conditions: DesignConditions,
    layout: Layout,
    statics: Statics,
    explain: bool = False,
    cases: Sequence[Statics] = (),
) -> Bearings:
    """Rate every bearing. For one with no designation, find the rating that it needs."""
    found = Bearings(
        shaft=conditions.name, statics=statics, cases=cases, ratings=[None] * len(layout.bearings)
    )
    if layout.opposed:
        _rate_opposed(conditions, layout, found, explain)
    else:
        _enter_thrust(layout, found)
    _rate_each(conditions, layout, found)
    for seated, rated in zip(layout.bearings, found.ratings, strict=True):
        if layout.shaft.is_plain_support(seated.bearing):
            found.assume(
                "a fixed axle's supports let it tilt. They, and the bearings of whatever turns on "
                "it, are not part of the check."
            )
        elif seated.row is None and layout.segments[seated.step_index].shape == "hex":
            what = "no bearing with a hex bore is listed, so its life and fit are not checked."
            remedy = "Rate it with `shaftwise bearing-life`, or give it a round step and name it."
            found.leave_unchecked(seated.name, what, remedy)
        elif seated.row is None:
            _enter_unchosen(found, seated, rated)
            if seated.bearing.type is None:
                found.assume(
                    f"a bearing with no designation is {seated.type} (type).", rank=Rank.HIGH
                )
        elif rated is not None:
            for number, check in enumerate(rated.checks):
                if explain and number == 0:
                    check = replace(check, working=tuple(rated.working()))
                bears_on = (seated.name, (seated.step_index,), seated.at_mm)
                found.add(check, "bearing", *bears_on, name=f"{seated.name} {check.name}")
            if explain:
                _enter_cautions(found, layout, seated, rated)
    if layout.shaft.is_axle:
        _enter_standstill(found, layout)
    elif conditions.life_h is None:
        _enter_no_life(found, layout)
    elif layout.shaft.reliability is None:
        found.assume(f"{USUAL_RELIABILITY:.0%} of bearings reach their life (reliability).")
    return found


def _rate_each(conditions: DesignConditions, layout: Layout, found: Bearings) -> None:
    statics, catalog = found.statics, conditions.catalog
    loads = zip(layout.bearings, statics.reactions_n, statics.thrusts_n, strict=True)
    for number, (seated, force, thrust) in enumerate(loads):
        if seated.type in PAIR_TYPES or layout.shaft.is_plain_support(seated.bearing):
            continue
        duty, rated = bearing_duty(conditions, layout.shaft, abs(force), abs(thrust)), None
        duty = duty_in_cases(conditions, duty, found.cases, number)
        with errors_at(on_shaft(conditions.name, "bearing", seated.name)):
            if (clearance := rated_clearance(catalog, seated.bearing)) != duty.clearance:
                duty = replace(duty, clearance=clearance)
            if seated.row is None:
                anywhere = bearing_filters(catalog, seated)
                tries = [replace(anywhere, bore_mm=seated.seat_mm), anywhere]
                if not any(step.axial_n for step in duty.steps):
                    tries.append(
                        Filters(types=(BEARING_TYPES[seated.type].stand_in or seated.type,))
                    )
                for filters in tries:
                    if rated := first_or_nearest(catalog, duty, filters):
                        break
                if filters in tries[2:] and filters not in tries[:2]:
                    found.stand_ins.add(seated.name)
            else:
                try:
                    rated = rate_bearing(catalog, seated.row, duty)
                except InputError as error:
                    _unrated(found, seated, error)
        found.ratings[number] = rated


def _enter_thrust(layout: Layout, found: Bearings) -> None:
    """Say which bearing takes the thrust, where the file leaves that open."""
    shaft = layout.shaft
    for number, seated in enumerate(layout.bearings):
        thrust = max((each.thrusts_n[number] for each in found.cases or [found.statics]), key=abs)
        if thrust and seated.bearing.locating is False:
            none = "neither" if len(layout.bearings) == 2 else "no"
            raise DesignError(
                f"There is thrust, and {none} bearing may take it. Make one locating = true.",
                on_shaft(shaft.name, "bearing", seated.name),
                "locating",
            )
        if thrust and layout.is_covered(seated, -1 if thrust > 0 else 1):
            found.assume("the thrust goes to the bearing whose cover it points at (cover).")
        elif thrust and all(each.locating is None for each in shaft.bearings):
            found.assume(
                f"bearing {seated.name} of {shaft.name} takes the thrust (locating).",
                rank=Rank.HIGH,
            )
        if BEARING_TYPES[seated.type].thrust_only and not thrust:
            sentence = (
                "it carries nothing. A thrust bearing takes only thrust that presses its shoulder "
                "against it, and none if another bearing is locating."
            )
            found.warn_about(seated.name, [sentence])


def _enter_standstill(found: Bearings, layout: Layout) -> None:
    for seated in layout.bearings:
        if not layout.shaft.is_plain_support(seated.bearing):
            what = "the axle stands still, so only its static safety is checked."
            remedy = "If its outer ring turns, find its life with `shaftwise bearing-life`."
            if layout.shaft.life_h is None:
                found.warn_about(seated.name, [f"{what} {remedy}"])
            else:
                found.leave_unchecked(seated.name, what, remedy)


def _rate_opposed(
    conditions: DesignConditions, layout: Layout, found: Bearings, explain: bool
) -> None:
    (a, b), catalog = layout.opposed, conditions.catalog
    loads, duty = pair_loads(layout, found.statics), bearing_duty(conditions, layout.shaft)
    duty = duty_in_cases(conditions, duty, found.cases, 0)
    steps = [pair_loads_in_case(layout, statics) for statics in found.cases] or [loads]
    if duty.stationary:
        steps = [max(steps, key=lambda each: sum(map(abs, each[:3])))]
    pair: RatedPair | None = None
    if a.row and b.row:
        try:
            pair = rate_pair_in_steps(catalog, a.row, b.row, steps, duty, life_of="each")
        except InputError as error:
            _unrated(found, a, error)
    else:
        with errors_at(on_shaft(conditions.name), "bearing"):
            anywhere = [bearing_filters(catalog, seated) for seated in (a, b)]
            on_seats = [
                replace(f, bore_mm=s.seat_mm) for f, s in zip(anywhere, (a, b), strict=True)
            ]
            for first, second in (on_seats, anywhere):
                chosen = select_pairs(
                    catalog,
                    steps,
                    duty,
                    first,
                    second,
                    life_of="each",
                    top=1,
                    given=(a.row, b.row),
                )
                if pair := next(iter(chosen.candidates), chosen.nearest_miss):
                    break
        for seated in (seated for seated in (a, b) if seated.row and pair is None):
            _unrated(found, seated, InputError("Give the designation of the bearing opposite it."))
    numbers = [layout.bearings.index(seated) for seated in (a, b)]
    axial = (max(loads.thrust_n, 0.0), max(-loads.thrust_n, 0.0))
    if pair:
        found.ratings[numbers[0]], found.ratings[numbers[1]] = pair.a, pair.b
        axial = (pair.a.axial_load_n, pair.b.axial_load_n)
        if explain:
            found.steps += pair.thrust_working(a.name, b.name)
    thrusts = [0.0] * len(layout.bearings)
    for number, load in zip(numbers, axial, strict=True):
        thrusts[number] = layout.push(layout.bearings[number]) * load
    if not found.cases:
        found.statics = solve_loads(conditions, layout, thrusts, found.statics.reactions_n)
    found.assume(f"opposed bearings are {layout.shaft.arrangement}, with no play or preload.")


def _unrated(found: Bearings, seated: SeatedBearing, error: InputError) -> None:
    bears_on = (seated.name, (seated.step_index,), seated.at_mm)
    found.fail_as_unratable(f"{seated.name} life", str(error), "bearing", *bears_on)


def _enter_unchosen(found: Bearings, seated: SeatedBearing, rated: RatedBearing | None) -> None:
    """Leave a bearing unchecked, and fail it if those of its kind and bore all fall short."""
    what, kind = "no designation is given, so life and fit are not checked.", seated.type
    seat = format_quantity(seated.seat_mm, "mm")
    if rated and rated.required_rating_n is not None:
        rated_life = format_quantity(rated.required_basis_rev, "rev")
        what += (
            f" The load needs C = {format_quantity(rated.required_rating_n, 'N')} for {rated_life}."
        )
    if (
        rated is None
        or seated.name in found.stand_ins
        or abs(rated.row.bore_mm - seated.seat_mm) > BORE_TOLERANCE_MM
    ):
        remedy = (
            f"The catalogue has no such {kind} bearing for a {seat} seat: import one and name it, "
            "or change the seat or the type."
        )
        found.leave_unchecked(seated.name, what, remedy)
    elif not (failed := [check for check in rated.checks if not check.passed]):
        found.leave_unchecked(seated.name, what, f"{full_name(rated.row)} would carry it: name it.")
    else:
        verdict = f"No such {kind} bearing in the catalogue carries it on a {seat} seat."
        found.warn_about(seated.name, [f"{what} {verdict}"])
        bears_on = (seated.name, (seated.step_index,), seated.at_mm)
        for check in failed:
            name = f"{seated.name} {check.name} (at best, with {rated.designation})"
            found.add(check, "bearing", *bears_on, name=name)


def _enter_cautions(
    found: Bearings, layout: Layout, seated: SeatedBearing, rated: RatedBearing
) -> None:
    """A figure that the row lacks leaves a check unmade. Every other caution is a warning."""
    for caution in rated.cautions:
        if caution in _LACKING:
            remedy = (
                f"Add the maker's figure to {full_name(rated.row)} with `shaftwise catalog "
                "correct`, or name a bearing that lists it."
            )
            found.leave_unchecked(seated.name, caution, remedy)
        elif not (caution.startswith(TAPERED_BORE) and seated.name in layout.fittings.sleeves):
            found.warn_about(seated.name, [caution])


def _enter_no_life(found: Bearings, layout: Layout) -> None:
    what = "no life is given, so no bearing life is checked."
    lives = [
        (rated.life_h, seated.name)
        for seated, rated in zip(layout.bearings, found.ratings, strict=True)
        if seated.row and rated and rated.life_h is not None and math.isfinite(rated.life_h)
    ]
    if lives:
        life, name = min(lives)
        what += (
            f" Bearing {name} lasts {format_quantity(life, 'h', digits=2 if life < 100 else 3)}."
        )
    found.leave_unchecked("", what, 'Give the life that is needed, such as life = "20000 h".')
