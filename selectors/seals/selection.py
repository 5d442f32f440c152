"""Finds the lip seal for a shaft, and rates its rubbing speed."""

from shaftwise.catalog.rows.fitting_factors import FittingFactor
from shaftwise.catalog.rows.seals import SealSize
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.errors import NotFoundError
from shaftwise.common.working import Check
from shaftwise.mechanics.involute import pitch_line_speed

#: The lip's rubbers, the cheapest first.
RUBBERS = ("NBR", "FKM")
_SAME_MM = 0.01
#: A land may be this much under size, so that a bearing passes over it untouched (SKF).
UNDERSIZE_MM = 0.2


def seal_diameters(catalog: Snapshot) -> tuple[float, ...]:
    """Return the shaft diameters for which a seal is made, smallest first."""
    return tuple(sorted({row.bore_mm for row in catalog.rows(SealSize)}))


def seal_for(
    catalog: Snapshot, shaft_mm: float, outer_mm: float | None = None, width_mm: float | None = None
) -> SealSize:
    """Return the smallest seal for a shaft that has the sizes given."""
    rows = [
        row
        for row in catalog.rows(SealSize)
        if -_SAME_MM < row.bore_mm - shaft_mm < UNDERSIZE_MM + _SAME_MM
    ]
    if not rows:
        near = sorted(sorted(seal_diameters(catalog), key=lambda d: abs(d - shaft_mm))[:2])
        raise NotFoundError(
            f"No standard seal runs on {shaft_mm:g} mm. Make the land "
            f"{' or '.join(f'{d:g}' for d in near)} mm, or give the seal's outer and width."
        )
    suited = [
        row
        for row in rows
        if abs(row.outer_mm - (outer_mm or row.outer_mm)) < _SAME_MM
        and abs(row.width_mm - (width_mm or row.width_mm)) < _SAME_MM
    ]
    if not suited:
        raise NotFoundError(
            f"The standard seals for {shaft_mm:g} mm are "
            f"{', '.join(row.designation for row in rows)}. For another, give both outer and width."
        )
    return min(suited, key=lambda row: (row.outer_mm, row.width_mm))


def rate_seal(
    catalog: Snapshot, shaft_mm: float, speed_rpm: float, rubber: str | None = None
) -> tuple[str, Check]:
    """Return the rubber given, or else the cheapest that is fast enough, and its check."""
    speed = pitch_line_speed(shaft_mm, speed_rpm)  # of the shaft's surface, under the lip
    for each in (rubber,) if rubber else RUBBERS:
        curve = catalog.factors(FittingFactor).curve("seal_speed_m_s", each)
        check = Check(
            "rubbing speed",
            speed,
            "m/s",
            f"v = π·d·n/60000, at most what {each} stands on this diameter",
            (("d", shaft_mm, "mm"), ("n", speed_rpm, "rpm")),
            curve.source,
            id="seal-speed",
            limit=curve.read(shaft_mm),
            at_most=True,
        )
        if check.passed:
            break
    return each, check
