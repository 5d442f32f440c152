"""What a workshop would want beyond the checks: usual sizes, real shoulders, sane proportions.

These are this program's own rules of thumb. They steer the search, and give way where the sizes
that the user fixed leave no choice.
"""

import math
from typing import NamedTuple

from shaftwise.catalog.rows.bearings import BearingRow
from shaftwise.catalog.rows.shop_factors import ShopFactor
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.bearing_types import BEARING_TYPES, has_cup_and_cone
from shaftwise.common.errors import InputError
from shaftwise.drivetrain.checks.assembly_checks import abutment_limits
from shaftwise.drivetrain.checks.fitting_layout import TOUCHING_MM
from shaftwise.drivetrain.checks.layout import largest_fillet
from shaftwise.drivetrain.checks.placing import SHARP_FILLET_RATIO
from shaftwise.drivetrain.model.design import Shaft
from shaftwise.drivetrain.model.standards import ring_standard
from shaftwise.drivetrain.sizing.keyless_sizing import splined_sizes, within_pressed_hubs
from shaftwise.drivetrain.sizing.plan import Plan, PlannedStep, Seat
from shaftwise.selectors.keys.sections import INCH_SERIES
from shaftwise.selectors.rings.selection import INCH_RINGS, ring_for, ring_sizes
from shaftwise.selectors.shafts.sizes import preferred_sizes

#: The length of a hub, in diameters of its seat.
LONGEST_HUB = 1.5
_LEAST_SHOULDER_MM, _LEAST_SHOULDER_RATIO = 2.0, 1.1
_ROUNDEST_FILLET_RATIO = 0.1
_THINNEST_WALL_RATIO = 0.1
#: The shoulder and the fillet for a bearing that lists none, as shares of D − d.
_UNLISTED_ABUTMENT, _UNLISTED_FILLET = 0.3, 0.025
#: A shoulder that rises by more than this share of D − d could rub on the outer ring.
_CLEAR_OF_OUTER_RING = 0.65
#: The weight of a missing shoulder, against 1 for any other broken rule.
NO_SHOULDER = 4


class Shoulder(NamedTuple):
    """The limits that a step sets on the diameter of a larger neighbour, and on the fillet."""

    #: The part that rests on it.
    part: str | None
    #: The diameters that the check allows.
    least_mm: float
    most_mm: float
    #: The diameters that the shop rules prefer.
    least_preferred_mm: float
    most_preferred_mm: float
    #: The largest fillet, and what limits it.
    fillet_mm: float
    fillet_reason: str
    #: The share of the shoulder's height that the fillet may take.
    fillet_share: float


def least_outside_mm(bore_mm: float) -> float:
    """Return the least diameter that leaves a wall around a bore."""
    return bore_mm / (1 - 2 * _THINNEST_WALL_RATIO)


def step_sizes(catalog: Snapshot, shaft: Shaft, planned: PlannedStep) -> list[float]:
    """Return the diameters that a step with no bearing may have, smallest first."""
    stated = {*planned.ring_standards, *(hub.key.standard for hub in planned.hubs if hub.key)}
    if planned.sizes and not stated & {INCH_RINGS, INCH_SERIES}:
        sizes = list(planned.sizes)
    elif planned.bearings:
        sizes = list(preferred_sizes(catalog, "bearing"))
    elif stated & {INCH_RINGS, INCH_SERIES} or (shaft.sizes == "inch" and stated <= {None}):
        sizes = list(preferred_sizes(catalog, "inch"))
        if None in planned.ring_standards:
            # Past the largest inch ring, only a metric seat can have one.
            largest = ring_sizes(catalog, INCH_RINGS)[-1]
            sizes = sorted({*sizes, *(s for s in catalog.derived(metric_sizes) if s > largest)})
    else:
        sizes = catalog.derived(metric_sizes)
    for standard in planned.ring_standards:
        ringed = [s for s in sizes if has_ring(catalog, s, ring_standard(shaft, standard, s))]
        sizes = ringed or sizes
    sizes = within_pressed_hubs(planned.hubs, splined_sizes(catalog, planned.hubs, sizes))
    return [size for size in sizes if size >= least_outside_mm(planned.hollow_mm)] or sizes[-1:]


def has_ring(catalog: Snapshot, diameter_mm: float, standard: str) -> bool:
    try:
        ring_for(catalog, diameter_mm, standard)
    except InputError:
        return False
    return True


def metric_sizes(catalog: Snapshot) -> list[float]:
    """Return the whole preferred sizes, the bearing bores, and the even sizes that have a ring."""
    even = (size for size in ring_sizes(catalog) if size % 2 == 0)
    sizes = {*preferred_sizes(catalog, "metric"), *preferred_sizes(catalog, "bearing"), *even}
    return sorted(size for size in sizes if size >= 3 and size % 1 == 0)


def is_common(catalog: Snapshot, row: BearingRow) -> bool:
    """Whether a bearing is of a series and a bore that dealers stock."""
    series, bores = catalog.derived(_common_bearings)
    return row.series in series and (row.bore_mm in bores or BEARING_TYPES[row.type].housed)


def _common_bearings(catalog: Snapshot) -> tuple[set[str], set[float]]:
    series = catalog.factors(ShopFactor).variants("common_series")
    return set(series), set(preferred_sizes(catalog, "bearing"))


def key_clearance_mm(catalog: Snapshot, seat_mm: float = 0.0) -> float:
    """Return how far a keyseat stops short of an edge, or of the shoulder of a seat."""
    factors = catalog.factors(ShopFactor)
    return factors.value("keyseat_clearance_mm") + factors.value("hub_fillet_ratio") * seat_mm


def shoulder_for(plan: Plan, index: int, way: int, seat: Seat) -> Shoulder:
    """Return the limits on a shoulder at one end of a step, from whatever rests against it."""
    contact, diameter = plan.contact(index, way, seat), seat.diameter_mm
    free = Shoulder(
        part=None,
        least_mm=0.0,
        most_mm=math.inf,
        least_preferred_mm=diameter + plan.least_step_mm,
        most_preferred_mm=diameter * plan.planned_steps[index].steepest,
        fillet_mm=diameter * _ROUNDEST_FILLET_RATIO,
        fillet_reason="a tenth of the diameter",
        fillet_share=1.0,
    )
    if plan.planned_steps[index].hubs and plan.hub_fillet_ratio:
        fillet = plan.hub_fillet_ratio * diameter
        free = free._replace(fillet_mm=fillet, fillet_reason="the chamfer of its hub")
    resting = max(diameter + _LEAST_SHOULDER_MM, diameter * _LEAST_SHOULDER_RATIO)
    resting = min(resting, diameter + plan.ample_shoulder_mm)
    if contact.bearing is not None:
        bearing, row = (
            plan.planned_steps[index].bearings[contact.bearing],
            seat.rows[contact.bearing],
        )
        asked = free._replace(part=bearing.name, fillet_reason=f"the chamfer of {bearing.name}")
        if row is None:
            return asked._replace(
                least_preferred_mm=resting, fillet_mm=SHARP_FILLET_RATIO * diameter
            )
        wide_face = not has_cup_and_cone(row.type) or way == plan.pushes[bearing.name]
        return _for_bearing(asked, row, wide_face, contact.gap_mm)
    if contact.hub is not None:
        # Half of the shoulder stays flat for the hub, whose chamfer must clear the rest.
        return free._replace(part=contact.hub, least_preferred_mm=resting, fillet_share=0.5)
    if contact.gap_mm < free.fillet_mm:
        room = max(contact.gap_mm, SHARP_FILLET_RATIO * diameter)
        return free._replace(fillet_mm=room, fillet_reason="the room on its step")
    return free


def _for_bearing(asked: Shoulder, row: BearingRow, wide_face: bool, gap_mm: float) -> Shoulder:
    least, most = abutment_limits(row, wide_face, gap_mm)
    section = row.outer_mm - row.bore_mm
    preferred = least or (
        asked.least_preferred_mm if most else row.bore_mm + _UNLISTED_ABUTMENT * section
    )
    clear = max(row.bore_mm + _CLEAR_OF_OUTER_RING * section, preferred + _LEAST_SHOULDER_MM)
    rubs = gap_mm <= TOUCHING_MM and not (has_cup_and_cone(row.type) and wide_face)
    return asked._replace(
        least_mm=least or 0.0,
        most_mm=most or math.inf,
        least_preferred_mm=preferred,
        most_preferred_mm=min(asked.most_preferred_mm, clear) if rubs else asked.most_preferred_mm,
        fillet_mm=largest_fillet(row) or _UNLISTED_FILLET * section,
    )


def fillet_for(shoulder: Shoulder, diameter_mm: float, outer_mm: float) -> tuple[float, str]:
    """Return the largest round radius that a shoulder allows, and what limits it.

    >>> fillet_for(Shoulder(None, 0, 99, 0, 99, 3.0, "", 1.0), 30, 35)
    (2.5, 'the height of the shoulder')
    """
    radius, reason = shoulder.fillet_mm, shoulder.fillet_reason
    if (height := shoulder.fillet_share * (outer_mm - diameter_mm) / 2) < radius:
        radius, reason = height, "the height of the shoulder"
    grain = 0.1 if radius < 0.6 else 0.2 if radius < 1 else 0.5 if radius < 3 else 1.0
    return max(round(math.floor(radius / grain + 1e-6) * grain, 1), 0.1), reason


def may_match(left: PlannedStep, right: PlannedStep) -> bool:
    """Whether two neighbours may have one diameter. A bearing has a seat of its own."""
    if left.bore_mm != right.bore_mm:
        return True
    return (left.optional or right.optional) and not (left.bearings or right.bearings)
