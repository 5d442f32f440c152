"""Puts every part of a shaft on its seat, which makes its `Layout`."""

from itertools import accumulate, pairwise

from shaftwise.catalog.rows.bearings import BearingRow
from shaftwise.common.bearing_types import (
    PAIR_TYPES,
)
from shaftwise.common.errors import NotFoundError, RangeError
from shaftwise.common.ranks import Rank
from shaftwise.drivetrain.checks.arrangement import bearing_types, require_spans
from shaftwise.drivetrain.checks.conditions import DesignConditions
from shaftwise.drivetrain.checks.fitting_layout import Faces, place_fittings
from shaftwise.drivetrain.checks.layout import (
    Groove,
    Holdable,
    Hub,
    Layout,
    SeatedBearing,
    largest_fillet,
    push_of,
)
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
from shaftwise.drivetrain.model.places import DesignError, errors_at, on_shaft
from shaftwise.drivetrain.model.standards import ring_standard
from shaftwise.mechanics.beam import Segment
from shaftwise.mechanics.bearing_pairs import pressure_centre_shift
from shaftwise.selectors.bearings.lookup import match_bearing
from shaftwise.selectors.bearings.pressure_centres import estimates_made, pressure_centre_mm
from shaftwise.selectors.gears import gear_mass_kg
from shaftwise.selectors.rings.selection import ring_for

#: A fillet that is not stated is taken as sharp: Shigley's first guess for r/d.
SHARP_FILLET_RATIO = 0.02


def lay_out(conditions: DesignConditions, shaft: Shaft) -> Layout:
    """Place every part. Each step needs its diameter."""
    segments = _segments(shaft)
    density = conditions.material.density_kg_m3
    mass = sum(each.mass_per_mm(density) * (each.end_mm - each.start_mm) for each in segments)
    layout = Layout(
        catalog=conditions.catalog,
        shaft=shaft,
        profile=Profile(segments),
        mass_kg=mass,
        ultimate_mpa=conditions.material.strengths(0.0)[0],
    )
    layout.bearings = _seat_bearings(conditions, layout)
    if layout.opposed and shaft.arrangement == Shaft.arrangement:
        layout.assume(
            f"{shaft.arrangement} is a design file's default (arrangement); that of select-pair "
            "is back-to-back.",
            rank=Rank.LOW,
        )
    layout.hubs = tuple(_seat_hub(conditions, layout, part) for part in shaft.mounted)
    parts: list[Holdable] = [*layout.bearings, *layout.hubs]
    holdable = {each.name: each for each in parts}
    layout.grooves = tuple(_cut_groove(conditions, layout, ring, holdable) for ring in shaft.rings)
    faces = {each.name: Faces(each.start_mm, each.end_mm, each.row) for each in layout.bearings}
    faces |= {each.name: Faces(each.start_mm, each.end_mm) for each in layout.hubs}
    speed = conditions.loading.speed_rpm
    layout.fittings = place_fittings(conditions.catalog, shaft, layout.profile, faces, speed)
    layout.fillets_mm = (None, *(_fillet(layout, index) for index in range(1, len(segments))))
    return layout


def _segments(shaft: Shaft) -> tuple[Segment, ...]:
    if not shaft.steps:
        raise DesignError(
            "There are no steps. Add step = [{ length = …, diameter = … }], or run "
            "`shaftwise design` to have them laid out.",
            on_shaft(shaft.name),
        )
    places = pairwise(accumulate((step.length_mm for step in shaft.steps), initial=0.0))
    segments = []
    for number, (step, (start, end)) in enumerate(zip(shaft.steps, places, strict=True), 1):
        if step.diameter_mm is None:
            raise DesignError(
                "The diameter is missing. Add it, or run `shaftwise design` to have it chosen.",
                on_shaft(shaft.name, "step", number),
            )
        bore = shaft.bore_of(step)
        segments.append(Segment(round(start, 9), round(end, 9), step.diameter_mm, bore, step.shape))
    return tuple(segments)


def _seat_bearings(conditions: DesignConditions, layout: Layout) -> tuple[SeatedBearing, ...]:
    stated = layout.shaft.bearings
    rows = [_row_of(conditions, layout, each) for each in stated]
    kinds = bearing_types(conditions.catalog, layout.shaft, rows)
    pair = [each.at_mm for each, kind in zip(stated, kinds, strict=True) if kind in PAIR_TYPES]
    seated = tuple(
        _seat_bearing(layout, each, row, kind, leftmost=each.at_mm == min(pair, default=None))
        for each, row, kind in zip(stated, rows, kinds, strict=True)
    )
    require_spans(layout.shaft, [each.support for each in seated])
    return seated


def _row_of(conditions: DesignConditions, layout: Layout, bearing: Bearing) -> BearingRow | None:
    if bearing.designation is None:
        return None
    place = on_shaft(layout.shaft.name, "bearing", bearing.name)
    with errors_at(place, "designation"):
        row, notes, warnings, *_ = match_bearing(
            conditions.catalog, bearing.designation, bearing.maker
        )
    layout.assume(*(f"for {bearing.name}, {note}" for note in notes))
    layout.warn_about(bearing.name, warnings)
    if bearing.type not in (None, row.type):
        sentence = f"{row.designation} is {row.type}, not {bearing.type}. Remove one of the two."
        raise DesignError(sentence, place, "type")
    return row


def _seat_bearing(
    layout: Layout, bearing: Bearing, row: BearingRow | None, kind: str, leftmost: bool
) -> SeatedBearing:
    shaft, at = layout.shaft, bearing.at_mm
    acts_at = at if bearing.acts_at_mm is None else bearing.acts_at_mm
    if kind in PAIR_TYPES and bearing.acts_at_mm is None:
        if row and (centre := pressure_centre_mm(row)):
            layout.assume(*estimates_made([row]))
            shift = pressure_centre_shift(centre, row.width_mm)
            acts_at += push_of(shaft, leftmost) * shift
        else:
            sentence = "the pressure centre is not known, so the middle is taken. Give acts_at."
            layout.warn_about(bearing.name, [sentence])
    half, index = row.width_mm / 2 if row else 0.0, layout.profile.step_at(at)
    return SeatedBearing(
        name=bearing.name,
        at_mm=at,
        start_mm=at - half,
        end_mm=at + half,
        step_index=index,
        seat_mm=layout.segments[index].diameter_mm,
        bearing=bearing,
        row=row,
        type=kind,
        acts_at_mm=acts_at,
    )


def _seat_hub(conditions: DesignConditions, layout: Layout, part: Mounted) -> Hub:
    action, shape = conditions.loading.actions[part.name], conditions.loading.gears.get(part.name)
    width = part.width_mm or (shape.face_mm if shape else None)
    index = layout.profile.step_at(part.at_mm)
    seat, mass = layout.segments[index].diameter_mm, part.mass_kg
    if mass is None and shape and shape.face_mm and shape.pitch_diameter_mm > seat:
        mass = gear_mass_kg(shape.pitch_diameter_mm, shape.face_mm, seat)
        layout.assume("a gear with no stated mass is a solid steel disc.")
    elif mass is None and not isinstance(part, Load):
        layout.warn_about(part.name, ["no mass is given, so none counts for the critical speed."])
    if shape and shape.face_mm and part.width_mm and part.width_mm < shape.face_mm:
        sentence = "the teeth are rated at the mesh's face, and only the narrower hub is fitted."
        layout.warn_about(part.name, [sentence])
    integral = isinstance(part, Gear) and part.integral
    wants_key = part.key is None and abs(action.torque_nm) > 1e-9 and not integral
    if on_hex := layout.segments[index].shape == "hex" and not integral:
        wants_key = False
        if part.key:
            sentence = "The flats of its hex seat drive it. Remove the key, or make the step round."
            raise DesignError(sentence, on_shaft(layout.shaft.name, part.kind, part.name), "key")
    if part.notch != NO_FACTORS and (wants_key or part.key or integral):
        raise DesignError(
            "Notch factors here are those of a press fit, and this part has none. Move them into "
            "key = { … }, or add key = false.",
            on_shaft(layout.shaft.name, part.kind, part.name),
        )
    return Hub(
        name=part.name,
        at_mm=part.at_mm,
        start_mm=part.at_mm - (width or 0) / 2,
        end_mm=part.at_mm + (width or 0) / 2,
        step_index=index,
        seat_mm=seat,
        part=part,
        action=action,
        shape=shape,
        width_mm=width,
        mass_kg=mass or 0.0,
        key=Key() if wants_key else part.key or None,
        on_hex=on_hex,
    )


def _cut_groove(
    conditions: DesignConditions, layout: Layout, ring: Ring, holdable: dict[str, Holdable]
) -> Groove:
    at, outwards = ring.at_mm, 0
    if at is None:
        held, outwards = holdable[ring.holds or ""], 1 if ring.side == "right" else -1
        at = held.end_mm if outwards > 0 else held.start_mm
        if held.start_mm == held.end_mm:
            sentence = f"the width of {held.name} is not known, so the groove is put at its middle."
            layout.warn_about(ring.name, [sentence])
        index = held.step_index
    else:
        index = layout.profile.step_at(at)
    seat, row, missing = layout.segments[index].diameter_mm, None, ""
    try:
        row = ring_for(conditions.catalog, seat, ring_standard(layout.shaft, ring.standard, seat))
    except (NotFoundError, RangeError) as error:
        missing = str(error)
    half = row.groove_width_mm / 2 if row else 0.0
    at += outwards * half
    return Groove(
        name=ring.name,
        at_mm=at,
        start_mm=at - half,
        end_mm=at + half,
        step_index=index,
        seat_mm=seat,
        ring=ring,
        row=row,
        missing=missing,
    )


def _fillet(layout: Layout, index: int) -> float | None:
    """Return the fillet at the left end of a step, as stated or else a sharp one."""
    left, right = layout.segments[index - 1 : index + 1]
    stated = layout.shaft.steps[index].fillet_mm
    sizes = layout.profile.sizes
    if sizes[index - 1] == sizes[index]:
        if layout.shaft.steps[index].undercut:
            layout.warn_about(f"step {index + 1}", ["there is no shoulder to undercut."])
        if layout.shaft.steps[index].notch != NO_FACTORS:
            layout.warn_about(
                f"step {index + 1}", ["there is no shoulder for the notch factors to apply to."]
            )
        return None
    if undercut := layout.fittings.undercuts.get(index):
        return undercut.radius_mm
    if stated is not None:
        return stated
    small = min(left.diameter_mm, right.diameter_mm)
    seat = layout.profile.seat(index - (sizes[index - 1] < sizes[index]))
    rows = [b.row for b in layout.on_seat(seat[0]) if isinstance(b, SeatedBearing) and b.row]
    return min([SHARP_FILLET_RATIO * small, *filter(None, map(largest_fillet, rows))])
