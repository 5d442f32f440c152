"""Chooses single bearings for a duty."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from shaftwise.catalog.rows.bearing_factors import BearingFactor
from shaftwise.catalog.rows.bearings import BearingRow
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.arrays import FloatArray, Mask, Places
from shaftwise.common.formatting import format_quantity
from shaftwise.common.records import quick_init
from shaftwise.common.working import Check
from shaftwise.selectors.bearings.cautions import NO_RADIAL_LOAD
from shaftwise.selectors.bearings.duty import BearingDuty
from shaftwise.selectors.bearings.makers import full_name
from shaftwise.selectors.bearings.outcome import Outcome
from shaftwise.selectors.bearings.pool import Filters, Pool, pool_for
from shaftwise.selectors.bearings.ranking import has_tapered_bore
from shaftwise.selectors.bearings.rated import RatedBearing, describe
from shaftwise.selectors.bearings.rating import PASS_MARGIN, rate, refuses

__all__ = ["Filters", "Selection", "first_or_nearest", "fitting", "select"]


@quick_init
@dataclass(frozen=True)
class Selection:
    """The bearings that fit, best first; or if none does, why not."""

    candidates: tuple[RatedBearing, ...] = ()
    nearest_miss: RatedBearing | None = None
    reason: str | None = None
    warnings: tuple[str, ...] = ()


def select(
    snapshot: Snapshot, duty: BearingDuty, filters: Filters, sort: str = "size", top: int = 5
) -> Selection:
    pool = pool_for(snapshot, filters, duty.method, sort)
    return _select(snapshot, duty, filters, pool, filters.allows(pool.rules), sort, top)


def first_or_nearest(
    snapshot: Snapshot, duty: BearingDuty, filters: Filters, sort: str = "size"
) -> RatedBearing | None:
    """Return the first choice or else the nearest miss, if the filters leave any bearing."""
    pool = pool_for(snapshot, filters, duty.method, sort)
    if not np.count_nonzero(allowed := filters.allows(pool.rules)):
        return None
    chosen = _select(snapshot, duty, filters, pool, allowed, sort, top=1)
    return next(iter(chosen.candidates), chosen.nearest_miss)


def _select(
    snapshot: Snapshot,
    duty: BearingDuty,
    filters: Filters,
    pool: Pool,
    allowed: Mask,
    sort: str,
    top: int,
) -> Selection:
    factors = snapshot.factors(BearingFactor)
    rating = rate(pool.rules, duty, factors)
    margin = rating.margin

    def rated(place: int, variants: tuple[str, ...] = ()) -> RatedBearing:
        outcome = Outcome(pool.rows[place], duty, factors, pool.rules, rating, place)
        return describe(outcome, variants)

    if np.count_nonzero(pool.rules.thrust_only):
        if (refused := refuses(pool.rules, duty)).all():
            return Selection(reason=f"Nothing fits: {NO_RADIAL_LOAD}")
        allowed = allowed & ~refused
    unrated = allowed & np.isnan(margin)
    warnings = unrated_warning(int(np.count_nonzero(unrated)))
    passing = margin >= PASS_MARGIN
    places = _ranked(allowed & passing, rating.life, sort)
    if len(places):
        groups = _lines(pool, places, top)
        return Selection(tuple(rated(*group) for group in groups), warnings=warnings)
    if not (allowed & ~unrated).any():
        return Selection(reason=why_none_allowed(pool, filters), warnings=warnings)

    miss = rated(int(np.argmax(np.where(allowed & ~unrated, margin, -1.0))))
    reason = f"Nothing fits. The nearest miss is {size_text(miss.row)}: {shortfalls(miss.checks)}."
    if passing.any():
        stronger = pool.rows[int(np.argmax(passing))]
        reason += f" Outside the size limits, {size_text(stronger)} would do."
    return Selection(nearest_miss=miss, reason=reason, warnings=warnings)


def fitting(
    snapshot: Snapshot, duty: BearingDuty, filters: Filters, sort: str = "mass"
) -> list[BearingRow]:
    """Return every row that passes and goes on a cylindrical seat, best first."""
    pool = pool_for(snapshot, filters, duty.method, sort)
    rating = rate(pool.rules, duty, snapshot.factors(BearingFactor))
    places = _ranked(filters.allows(pool.rules) & rating.passed, rating.life, sort)
    rows = (pool.rows[place] for place in places.tolist())
    return [row for row in rows if not has_tapered_bore(row)]


def size_text(row: BearingRow) -> str:
    return f"{full_name(row)} ({row.bore_mm:g} × {row.outer_mm:g} × {row.width_mm:g} mm)"


def shortfalls(checks: Iterable[Check]) -> str:
    """Name each limit that is not met, with its figures."""
    return ", and ".join(
        f"{check.name} is {format_quantity(check.value, check.unit, digits=3)} where "
        f"{'at most' if check.at_most else 'at least'} {format_quantity(check.limit, check.unit)} "
        f"is {'allowed' if check.at_most else 'needed'}"
        for check in checks
        if not check.passed
    )


def unrated_warning(count: int) -> tuple[str, ...]:
    if not count:
        return ()
    return (
        f"{count} bearing{'s are' if count > 1 else ' is'} left out for lack of a figure that this "
        "duty needs: the fatigue limit for a modified life, or the factors for thrust.",
    )


def why_none_allowed(pool: Pool, filters: Filters) -> str:
    """Name the filter that leaves no bearing to rate."""
    kind = f"{' or '.join(filters.closures)} {' or '.join(filters.types)} bearing"
    kind += f" by {' or '.join(filters.makers)}" if filters.makers else ""
    kind += f" of series {' or '.join(filters.series)}" if filters.series else ""
    if not pool.rows:
        return f"The catalogue has no {kind}. Rows are added with: shaftwise catalog import"
    rules = pool.rules
    by_bore = replace(filters, max_outer_mm=None, max_width_mm=None).allows(rules)
    if not by_bore.any():
        wanted = filters.bore_mm or filters.min_bore_mm or 0.0
        bores = np.unique(rules.bore if wanted % 1 else rules.bore[~rules.by_bore_only])
        nearest = [*bores[bores < wanted][-1:], *bores[bores >= wanted][:1]]
        return (
            f"No {kind} has a bore of {'' if filters.bore_mm else 'at least '}{wanted:g} mm"
            f"{' within --min-bore' if filters.bore_mm and filters.min_bore_mm else ''}. "
            f"The nearest: {' and '.join(f'{bore:g} mm' for bore in nearest)}."
        )
    if filters.allows(rules).any():
        return f"No {kind} within the size limits has the figures that this duty needs."
    excess = np.maximum(
        rules.outer / (filters.max_outer_mm or np.inf),
        rules.width / (filters.max_width_mm or np.inf),
    )
    closest = pool.rows[int(np.argmin(np.where(by_bore, excess, np.inf)))]
    return f"No {kind} is within the size limits. The nearest is {size_text(closest)}."


def _ranked(fits: Mask, life: FloatArray, sort: str) -> Places:
    (places,) = np.nonzero(fits)
    return places[np.argsort(-life[places], kind="stable")] if sort == "life" else places


def _lines(pool: Pool, places: Places, top: int) -> list[tuple[int, tuple[str, ...]]]:
    """Give the first bearing on each of the best lines, and name the others on it."""
    lines: dict[int, list[int]] = {}
    numbers, shown = pool.ranking.line[places], np.zeros(len(pool.rows), dtype=bool)
    for number in map(int, numbers):
        lines[number], shown[number] = [], True
        if len(lines) == top:
            break
    for place in places[shown[numbers]].tolist():
        lines[pool.ranking.line.item(place)].append(place)
    return [
        (first, tuple(_variant_name(pool.rows[other], pool.rows[first]) for other in others))
        for first, *others in lines.values()
    ]


def _variant_name(row: BearingRow, first: BearingRow) -> str:
    return row.designation if row.maker == first.maker else full_name(row)
