"""Whether the shaft can be built: every part fits its seat and can slide on to it."""

from collections.abc import Sequence

from shaftwise.catalog.provenance import citation
from shaftwise.catalog.rows.bearings import BearingRow
from shaftwise.catalog.rows.shaft_factors import ShaftFactor
from shaftwise.common.bearing_types import (
    BEARING_TYPES,
    has_cup_and_cone,
)
from shaftwise.common.formatting import format_quantity
from shaftwise.common.ranks import Rank, Ranked
from shaftwise.drivetrain.checks.assembly_findings import AssemblyFindings
from shaftwise.drivetrain.checks.conditions import DesignConditions, Findings
from shaftwise.drivetrain.checks.fitting_layout import TOUCHING_MM
from shaftwise.drivetrain.checks.layout import (
    SAME_SIZE_MM,
    Hub,
    Layout,
    Placed,
    SeatedBearing,
    largest_fillet,
)
from shaftwise.drivetrain.checks.loads import hub_load
from shaftwise.drivetrain.checks.notch_spacing import check_room_for_notches, warn_of_close_notches
from shaftwise.drivetrain.checks.results import KeyResult
from shaftwise.drivetrain.checks.sliding_checks import check_overlaps, check_sliding
from shaftwise.drivetrain.model.design import Load
from shaftwise.drivetrain.model.supports import span_at
from shaftwise.selectors.bearings.pressure_centres import pressure_centre_mm

#: The ids of the checks that a larger gear would pass.
GEAR_ROOT_CHECKS = ("gear-rim", "gear-root-clears-step")
_LEAST_SEATED = 2 / 3
#: Past these shares of the span, a plain load and a wheel are too wide to pass for a point.
_WIDE_LOAD, _WIDE_WHEEL = 0.2, 0.5


def check_assembly(
    conditions: DesignConditions, layout: Layout, keys: Sequence[KeyResult] = ()
) -> Findings:
    """Check bores, seats, shoulders, fillets, keyseats, gear rims, overlaps and sliding on."""
    found = AssemblyFindings(shaft=conditions.name)
    keyed = {key.name: key for key in keys}
    for seated in layout.bearings:
        if seated.row is not None:
            sleeve = layout.fittings.sleeves.get(seated.name)
            _check_bore(found, seated, sleeve.bore_mm if sleeve else seated.row.bore_mm)
            _check_round_seat(found, layout, seated)
            _check_bearing_seat(found, layout, seated, seated.row)
            _check_shoulder(found, layout, seated, seated.row)
            placed = seated.bearing.acts_at_mm is not None or pressure_centre_mm(seated.row)
            if BEARING_TYPES[seated.type].opposed and not placed:
                what = "its pressure centre is not known, so its load is taken at its middle."
                found.leave_unchecked(seated.name, what, "Give acts_at.")
    for hub in layout.hubs:
        if hub.part.bore_mm:
            _check_bore(found, hub, hub.part.bore_mm)
        if hub.has_bore and hub.width_mm:
            _check_hub_seat(found, layout, hub)
        if hub.name in keyed:
            _check_keyseat(found, layout, hub, keyed[hub.name], conditions.sizing)
        _check_body(found, conditions, hub, keyed.get(hub.name))
    for groove in layout.grooves:
        start, end = layout.profile.seat_span(groove.step_index)
        beyond = max(start - groove.start_mm, groove.end_mm - end, 0.0)
        found.measure(
            groove,
            "groove lies in its seat",
            beyond,
            "length of groove beyond the step",
            id="groove-in-seat",
        )
    check_room_for_notches(layout, found)
    check_overlaps(found, layout)
    check_sliding(found, layout)
    warn_of_close_notches(layout, keys, found)
    _warn_of_wide_loads(found, layout)
    return found


def _check_bore(found: AssemblyFindings, part: Placed, bore_mm: float) -> None:
    sizes = (("bore", bore_mm, "mm"), ("seat", part.seat_mm, "mm"))
    found.measure(
        part,
        "bore matches seat",
        abs(bore_mm - part.seat_mm),
        "|bore − seat|",
        *sizes,
        id="bore-matches-seat",
    )


def _check_round_seat(found: AssemblyFindings, layout: Layout, seated: SeatedBearing) -> None:
    seat = layout.segments[seated.step_index]
    if seat.shape != "round":
        formula = "how far the hexagon's corners stand proud of a round bore; turn a seat for it"
        proud = (seat.outside_mm - seat.diameter_mm) / 2
        found.measure(seated, "has a round seat", proud, formula, id="seat-is-round")


def _check_bearing_seat(
    found: AssemblyFindings, layout: Layout, seated: SeatedBearing, row: BearingRow
) -> None:
    start, end = layout.profile.seat_span(seated.step_index)
    left, right = start - seated.start_mm, seated.end_mm - end
    # A bearing centred on the shaft's end is most likely meant as a point support: only warn.
    if min(seated.at_mm, layout.segments[-1].end_mm - seated.at_mm) < SAME_SIZE_MM:
        found.warn_about(
            seated.name, ["the middle is on the end of the shaft, so half of it has no seat."]
        )
        left, right = (0.0, right) if seated.at_mm < SAME_SIZE_MM else (left, 0.0)
    given = (("width", row.width_mm, "mm"), ("seat from", start, "mm"), ("to", end, "mm"))
    formula = "length of the bearing beyond its seat"
    found.measure(
        seated, "lies on its seat", max(left, right, 0.0), formula, *given, id="bearing-on-seat"
    )


def _check_hub_seat(found: AssemblyFindings, layout: Layout, hub: Hub) -> None:
    """A hub may stand out over a smaller step, but cannot reach into a larger one."""
    start, end = layout.profile.seat_span(hub.step_index)
    first = max(layout.profile.step_at(hub.start_mm) - 1, 0)
    near = layout.segments[first : layout.profile.step_at(hub.end_mm) + 2]
    reaches = [
        hub.end_mm - wall.start_mm if wall.start_mm >= end else wall.end_mm - hub.start_mm
        for wall in near
        if wall.diameter_mm > hub.seat_mm or (wall.outside_mm > hub.seat_mm and not hub.on_hex)
    ]
    if reaches:
        into = max(0.0, *reaches)
        found.measure(
            hub,
            "clears the shoulder",
            into,
            "length of the hub inside a larger step",
            id="hub-clears-shoulder",
        )
    seated = min(end, hub.end_mm) - max(start, hub.start_mm)
    if seated < _LEAST_SEATED * (hub.end_mm - hub.start_mm):
        found.warn_about(hub.name, ["over a third of the hub has no seat under it."])


def locating_shoulder(layout: Layout, seated: SeatedBearing) -> tuple[int, float] | None:
    """Return the larger step that a bearing rests on, and the gap that a spacer must fill."""
    stated, (start, end) = seated.bearing.shoulder, layout.profile.seat_span(seated.step_index)
    gaps = {-1: seated.start_mm - start, 1: end - seated.end_mm}
    bodies = layout.on_seat(seated.step_index)
    taken = {
        -1: any(other.at_mm <= seated.at_mm and other is not seated for other in bodies),
        1: any(other.at_mm > seated.at_mm for other in reversed(bodies)),
    }
    free = {way for way in gaps if not taken[way]}
    sides = {None: free, "left": {-1}, "right": {1}, "none": set()}[stated]
    options = [
        (gaps[way], step)
        for way in sides
        if (step := layout.profile.shoulder(seated.step_index, way)) is not None
    ]
    return min(options)[::-1] if options else None


def abutment_limits(
    row: BearingRow, wide_face: bool, gap_mm: float
) -> tuple[float | None, float | None]:
    """Return the least and the most diameter of a bearing's shoulder, where each applies.

    A tapered bearing lists the least for the wide face of its cone, and the most for the narrow.
    """
    tapered = has_cup_and_cone(row.type)
    least = None if tapered and not wide_face else row.shaft_abutment_min_mm
    clear = gap_mm > TOUCHING_MM or (tapered and wide_face)
    return least, None if clear else row.shaft_abutment_max_mm


def _check_shoulder(
    found: AssemblyFindings, layout: Layout, seated: SeatedBearing, row: BearingRow
) -> None:
    shoulder = locating_shoulder(layout, seated)
    if BEARING_TYPES[row.type].housed:
        found.assume(
            "an insert is locked to the shaft by its set screws and is centred on its place. "
            "Leave room for its housing, and for the longer side of its inner ring."
        )
        # It needs no shoulder, so one counts only if it is touched or is asked for.
        if seated.bearing.shoulder is None and (shoulder is None or shoulder[1] > TOUCHING_MM):
            return
    spaced = any(map(layout.fittings.spacer_against, (seated.start_mm, seated.end_mm)))
    if (spaced or seated.name in layout.fittings.sleeves) and (
        shoulder is None or shoulder[1] > TOUCHING_MM
    ):
        return
    if shoulder is None:
        sentence = "there is no shoulder to rest on, so abutment and fillet are not checked."
        if seated.bearing.shoulder in ("left", "right"):
            found.fail_as_unratable(f"{seated.name} abutment", sentence, "assembly", seated.name)
        elif seated.bearing.shoulder is None:
            found.warn_about(seated.name, [sentence])
        return
    step, gap = shoulder
    diameter, source = layout.segments[step].diameter_mm, citation(row)
    if gap > TOUCHING_MM:
        found.assume('a bearing off its shoulder must still suit it (shoulder = "none").')
    way = 1 if step > seated.step_index else -1
    wide_face = not has_cup_and_cone(row.type) or way == layout.push(seated)
    least, most = abutment_limits(row, wide_face, gap)
    if least:
        formula = "the shoulder's diameter, at least da min"
        found.measure(
            seated,
            "abutment",
            diameter,
            formula,
            id="abutment",
            least=least,
            also=step,
            source=source,
        )
    elif wide_face or not row.shaft_abutment_max_mm:
        found.warn_about(
            seated.name, [f"no abutment diameter is listed for {row.designation} to check."]
        )
    if most:
        what, formula = "shoulder clears cage and seal", "the shoulder's diameter, at most da max"
        found.measure(
            seated,
            what,
            diameter,
            formula,
            id="shoulder-clears-cage",
            most=most,
            also=step,
            source=source,
        )
    fillet, clears = layout.fillets_mm[step + (way < 0)], largest_fillet(row)
    if fillet and (undercut := layout.fittings.undercuts.get(step + (way < 0))):
        # The rest of its radius lies below the seat.
        fillet -= undercut.depth_mm
    if clears is None:
        found.warn_about(
            seated.name, [f"no chamfer is listed for {row.designation} to check the fillet."]
        )
    elif fillet is not None:
        what, formula = "fillet clears chamfer", "the fillet's radius, at most ra max"
        found.measure(
            seated,
            what,
            fillet,
            formula,
            id="fillet-clears-chamfer",
            most=clears,
            also=step,
            source=source,
        )


def _check_keyseat(
    found: AssemblyFindings, layout: Layout, hub: Hub, key: KeyResult, sizing: bool
) -> None:
    start, end = layout.profile.seat_span(hub.step_index)
    room = 2 * min(hub.at_mm - start, end - hub.at_mm)
    if room < SAME_SIZE_MM and hub.width_mm is None:
        found.warn_about(
            hub.name, ["it is placed on the edge of its seat, where its key cannot be."]
        )
    else:
        formula = "the key's length, at most what the seat leaves about the middle of the hub"
        found.measure(hub, "key fits seat", key.length_mm, formula, id="key-fits-seat", most=room)
    segment = layout.segments[hub.step_index]
    if segment.bore_mm:
        wall, formula = (segment.diameter_mm - segment.bore_mm) / 2, "(d − bore)/2, more than t1"
        has_own_kt = hub.key and (hub.key.notch.kt or hub.key.notch.kf)
        # A wall that is being chosen is made thick enough for Kt to hold.
        depths = 2 if sizing and not has_own_kt else 1
        found.measure(
            hub,
            "wall takes keyseat",
            wall,
            formula,
            id="wall-takes-keyseat",
            least=depths * key.shaft_depth_mm + SAME_SIZE_MM,
        )
        if key.shaft_depth_mm < wall < 2 * key.shaft_depth_mm:
            what = "the keyseat takes over half the wall, which Kt leaves out."
            if has_own_kt:
                found.warn_about(hub.name, [what])
            else:
                found.leave_unchecked(hub.name, what, "Thicken it, or give the key's kt and kts.")


def least_root_diameter(
    conditions: DesignConditions, seat_mm: float, keyway_mm: float, tooth_mm: float
) -> float:
    """Return the root diameter that leaves a full-strength rim over the bore and the keyway."""
    ratio = conditions.catalog.factors(ShaftFactor).value("rim_backup_ratio")
    return seat_mm + 2 * (keyway_mm + ratio * tooth_mm)


def _check_body(
    found: AssemblyFindings, conditions: DesignConditions, hub: Hub, key: KeyResult | None
) -> None:
    """Check that a wheel is large enough for the shaft that it sits on."""
    shape, keyway = hub.shape, key.hub_depth_mm if key else 0.0
    if shape is None or shape.root_diameter_mm is None or shape.tip_diameter_mm is None:
        if diameter := hub.diameter_mm:
            formula = "its diameter, more than the seat and its keyway"
            found.measure(
                hub,
                "clears its bore",
                diameter,
                formula,
                id="wheel-clears-bore",
                least=hub.seat_mm + 2 * keyway,
            )
    elif hub.integral:
        formula = "the root diameter, at least that of the step that the teeth stand on"
        found.measure(
            hub,
            "root clears its step",
            shape.root_diameter_mm,
            formula,
            id="gear-root-clears-step",
            least=hub.seat_mm,
        )
    else:
        tooth = (shape.tip_diameter_mm - shape.root_diameter_mm) / 2
        curve = conditions.catalog.factors(ShaftFactor).curve("rim_backup_ratio")
        found.measure(
            hub,
            "rim",
            shape.root_diameter_mm,
            "the root diameter, at least d + 2·(t2 + mB·ht)",
            ("d", hub.seat_mm, "mm"),
            ("t2", keyway, "mm"),
            ("mB", curve.values[0], ""),
            ("ht", tooth, "mm"),
            id="gear-rim",
            least=least_root_diameter(conditions, hub.seat_mm, keyway, tooth),
            source=curve.source,
        )


def _warn_of_wide_loads(found: AssemblyFindings, layout: Layout) -> None:
    places = [seated.at_mm for seated in layout.holding]
    for hub in (hub for hub in layout.hubs if hub.width_mm and not hub.distributed):
        left, right = span_at(places, hub.at_mm)
        share = _WIDE_LOAD if isinstance(hub.part, Load) else _WIDE_WHEEL
        force, width = abs(hub_load(layout, hub).force_n), hub.width_mm or 0.0
        if force and hub.part.kind != "coupling" and width > share * (right - left):
            sentence = (
                f"it is {format_quantity(width, 'mm')} wide, but acts at a point, its middle. "
                "Spread evenly, it would bend the shaft there by up to "
                f"{format_quantity(force * width / 8000, 'N·m', digits=3)} less."
            )
            if isinstance(hub.part, Load):
                sentence += " If it is, say distributed = true."
            found.warn_about(hub.name, [Ranked(sentence, Rank.LOW)])
