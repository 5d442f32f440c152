"""What a file leaves open that could turn a shaft's pass into a failure.

Each is a gap only where it matters, so that "incomplete" stays rare.
"""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from shaftwise.catalog.rows.fatigue_factors import FatigueFactor
from shaftwise.common.formatting import format_quantity
from shaftwise.common.unit_table import STANDARD_GRAVITY
from shaftwise.drivetrain.checks.bearing_checks import check_bearings
from shaftwise.drivetrain.checks.conditions import DesignConditions, Findings
from shaftwise.drivetrain.checks.fixing_checks import check_fixings
from shaftwise.drivetrain.checks.hub_results import SplineResult
from shaftwise.drivetrain.checks.layout import SAME_SIZE_MM, Hub, Layout, shoulder_name
from shaftwise.drivetrain.checks.loads import shear_poisson, solve_loads
from shaftwise.drivetrain.checks.results import DesignCheck
from shaftwise.drivetrain.checks.section_checks import check_sections
from shaftwise.drivetrain.checks.stiffness_checks import Stiffness, whirling_speeds
from shaftwise.mechanics.beam import Statics
from shaftwise.mechanics.section_stress import HEX_MOST_BORE
from shaftwise.mechanics.whirl import least_critical_speed
from shaftwise.selectors.fatigue.cautions import SLENDER_TUBE
from shaftwise.selectors.gears import gear_mass_kg

# Our own thresholds for speaking up; none enters a figure.
#: A part of unknown size is tried as a steel disc of this many seat diameters.
_LARGE_DISC = 8
#: A neck shorter than this many diameters has shoulders that act as one notch.
_GROOVE_LIKE = 0.5
#: How far the loads at the peak may exceed those checked, where a weight offsets them.
_OFFSET_ALLOWED = 1.05


def find_gaps(
    conditions: DesignConditions, layout: Layout, statics: Statics, stiffness: Stiffness
) -> Findings:
    """Return what is left unchecked about a shaft, beyond what its parts' own checks report."""
    found = Findings(shaft=conditions.name)
    _fillets(layout, found)
    _unseen_notches(layout, found)
    _masses(conditions, layout, stiffness, found)
    _cycles(conditions, found, layout.shaft.fatigue.cycles)
    _offsetting_weights(conditions, layout, statics, found)
    safeties = [("", layout.shaft.safety), *((h.name, h.key.safety) for h in layout.hubs if h.key)]
    for name, safety in safeties:
        if safety is not None and safety < 1:
            what = f"with a safety of {safety:g}, parts that break will pass."
            found.leave_unchecked(name, what, "Give 1 or more.")
    for number, step in enumerate(layout.segments, 1):
        if step.diameter_mm > SLENDER_TUBE * (step.diameter_mm - step.bore_mm) / 2:
            what = "so thin a wall may crumple before it yields, which is not checked."
            remedy = f"Make the wall 1/{SLENDER_TUBE} of the diameter or more."
            found.leave_unchecked(f"step {number}", what, remedy)
        if step.shape == "hex" and step.bore_mm > HEX_MOST_BORE * step.diameter_mm:
            what = "the torsion of a hexagon with so large a bore is not known."
            remedy = f"Make the bore {HEX_MOST_BORE:g} of the flats or less."
            found.leave_unchecked(f"step {number}", what, remedy)
    for hub in layout.hubs:
        if hub.shape and hub.shape.crowned and hub.part.slope_limit_rad is None:
            what = "the slope of crowned teeth is not checked."
            found.leave_unchecked(hub.name, what, "Give slope_limit.")
    return found


def blocked_splines(layout: Layout, splines: Sequence[SplineResult]) -> Findings:
    """A splined hub's teeth must clear every round seat and larger step on its way from an end."""
    found, splined = Findings(), {spline.name for spline in splines}
    round_hubs = (hub for hub in layout.hubs if hub.has_bore and hub.name not in splined)
    seats = [(part.at_mm, part.seat_mm) for part in (*layout.bearings, *round_hubs)]
    for spline in splines:
        own = layout.segments[spline.step_index].diameter_mm
        # The spline can run on along any bare step of its own size.
        steps = [(s.start_mm, s.outside_mm) for s in layout.segments if s.diameter_mm != own]
        bore = spline.hub_tip_diameter_mm
        sides = {at > spline.at_mm for at, size in (*seats, *steps) if size > bore + SAME_SIZE_MM}
        if len(sides) == 2:
            what = (
                f"its teeth leave a bore of {format_quantity(bore, 'mm')}, so it can slide on only "
                "if the spline is cut through another seat or step, which is not checked."
            )
            found.leave_unchecked(spline.name, what, "Make one side of the shaft that thin.")
    return found


def _fillets(layout: Layout, found: Findings) -> None:
    for index, (step, radius) in enumerate(zip(layout.shaft.steps, layout.fillets_mm, strict=True)):
        if radius is not None and not (
            step.fillet_mm or step.undercut or step.notch.kt or step.notch.kf
        ):
            taken = format_quantity(radius, "mm")
            what = f"no fillet is given, so a sharp one of {taken} is taken."
            found.leave_unchecked(shoulder_name(index), what, "Give the fillet.")


def _unseen_notches(layout: Layout, found: Findings) -> None:
    """Find the notches that the steps imply, and that no curve and no section describes."""
    profile, bores = layout.profile, [segment.bore_mm for segment in layout.segments]
    described = sorted(
        section.at_mm
        for section in layout.shaft.sections
        if section.feature != "plain" or section.notch.kt or section.notch.kf
    )

    def has_section(start_mm: float, end_mm: float) -> bool:
        place = bisect_left(described, start_mm - 0.5)
        return place < len(described) and described[place] <= end_mm + 0.5

    for index, (before, step) in enumerate(pairwise(layout.segments), 1):
        name = f"step {index + 1}"
        if step.bore_mm != before.bore_mm and not has_section(step.start_mm, step.start_mm):
            what = "the notch where the bore changes is not checked."
            found.leave_unchecked(name, what, "Add a section there, with its kt and kts.")
        if step.bore_mm > before.bore_mm and step.bore_mm > min(bores[index:]):
            sentence = (
                "its bore cannot be drilled from either end. If the shaft is built up from a tube, "
                "its welds or joints are not checked."
            )
            found.warn_about(name, [sentence])
        start, end = profile.seat_span(index)
        between_shoulders = None not in (profile.shoulder(index, -1), profile.shoulder(index, 1))
        narrow = end - start < _GROOVE_LIKE * step.diameter_mm
        if narrow and between_shoulders and not has_section(start, end):
            what = "so short a neck is a groove, whose Kt is higher than that of its shoulders."
            remedy = 'Add a section with feature = "groove" or "ring-groove".'
            found.leave_unchecked(name, what, remedy)


def _masses(
    conditions: DesignConditions, layout: Layout, stiffness: Stiffness, found: Findings
) -> None:
    """Try the parts of unknown mass as heavy as they could well be."""
    unknown = {
        hub.name: _heavy_kg(hub)
        for hub in layout.hubs
        if hub.part.mass_kg is None and not hub.mass_kg
        if not _acts_on_a_hub(layout, hub)
    }
    whirl = next((check for check in stiffness.checks if check.id == "critical-speed"), None)
    if not (unknown and whirl and whirl.passed):
        return
    if not stiffness.column and _surely_fast(conditions, layout, unknown, whirl):
        return
    hubs = tuple(replace(hub, mass_kg=unknown.get(hub.name, hub.mass_kg)) for hub in layout.hubs)
    light = whirling_speeds(conditions, layout)[0] if stiffness.column else whirl.value
    heavy = whirling_speeds(conditions, replace(layout, hubs=hubs))[0]
    if whirl.value * heavy < whirl.limit * light:
        for name in unknown:
            what = "no mass is given, and a heavy part would bring the critical speed too low."
            found.leave_unchecked(name, what, "Give its mass, which may be 0.")


def _surely_fast(
    conditions: DesignConditions, layout: Layout, masses_kg: dict[str, float], whirl: DesignCheck
) -> bool:
    """Whether a quick lower bound already passes, as it does on most short shafts."""
    hubs = [hub for hub in layout.hubs if hub.name in masses_kg]
    if any(hub.distributed for hub in hubs):
        return False
    least = least_critical_speed(
        layout.segments,
        [seated.support for seated in layout.bearings],
        whirl.value,
        [(hub.at_mm, masses_kg[hub.name]) for hub in hubs],
        conditions.material.modulus_mpa,
        shear_poisson(conditions, layout),
    )
    return least >= whirl.limit


def _acts_on_a_hub(layout: Layout, load: Hub) -> bool:
    """Whether a plain force lies within a real part, and so has no mass of its own."""
    parts = (hub for hub in layout.hubs if hub.has_bore)
    plain = not (load.has_bore or load.integral)
    return plain and any(hub.start_mm <= load.at_mm <= hub.end_mm for hub in parts)


def _heavy_kg(hub: Hub) -> float:
    if hub.distributed and not hub.has_bore:
        # Its force may well be a weight.
        return abs(hub.action.force_n) / STANDARD_GRAVITY
    return gear_mass_kg(hub.diameter_mm or _LARGE_DISC * hub.seat_mm, hub.width_mm or hub.seat_mm)


def _cycles(conditions: DesignConditions, found: Findings, cycles: float | None) -> None:
    """Steel is safe for ever once it passes at its knee, and aluminium never is."""
    endless = not conditions.material.is_aluminium
    if conditions.life_h is None or (endless and cycles is None):
        return
    factors = conditions.catalog.factors(FatigueFactor)
    knee = factors.value("knee_cycles", "steel" if endless else "aluminium")
    checked, turns = cycles or knee, 60 * conditions.loading.speed_rpm * conditions.life_h
    if checked < 0.999 * (min(turns, knee) if endless else turns):
        what = f"fatigue is checked for {checked:.3g} cycles, and its life is {turns:.3g} turns."
        found.leave_unchecked("", what, f"Give fatigue = {{ cycles = {turns:.3g} }}.")


def _offsetting_weights(
    conditions: DesignConditions, layout: Layout, statics: Statics, found: Findings
) -> None:
    if weights_offset(conditions, layout, statics) and weightless_failures(conditions, layout):
        what = "weights offset its other loads, and will not grow with them in a shock."
        found.leave_unchecked("", what, "It fails with self_weight = false: check it so as well.")


def weights_offset(conditions: DesignConditions, layout: Layout, statics: Statics) -> bool:
    """The factors multiply weights too, which flatters a shaft whose drive pulls against them."""
    peak = conditions.service.peak
    if peak == 1 or not layout.shaft.self_weight:
        return False

    def sizes(state: Statics) -> tuple[float, float]:
        return max(map(abs, state.reactions_n)), state.moment_nm.peak()[1]

    pairs = zip(sizes(statics), sizes(solve_loads(conditions, _weightless(layout))), strict=True)
    # With the weights left as they are, the load is at most the left side.
    return any(both + (peak - 1) * drive > _OFFSET_ALLOWED * peak * both for both, drive in pairs)


def weightless_failures(conditions: DesignConditions, layout: Layout) -> list[DesignCheck]:
    """Return the checks of strength and life that fail with no weights at all.

    The true load lies between that with the weights multiplied and that without them, so a shaft
    that stands both is safe.
    """
    layout = _weightless(layout)
    bearings = check_bearings(conditions, layout, solve_loads(conditions, layout))
    keys = check_fixings(conditions, layout, bearings.statics).keys
    sections = check_sections(conditions, layout, bearings.statics, keys)
    return [check for check in (*bearings.checks, *sections.checks) if not check.passed]


def _weightless(layout: Layout) -> Layout:
    return replace(layout, shaft=replace(layout.shaft, self_weight=False))
