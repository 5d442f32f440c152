"""The bearings that a set of filters allows, in the order in which they are offered."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from shaftwise.catalog.rows.bearing_factors import BearingFactor
from shaftwise.catalog.rows.bearings import BearingRow
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.arrays import FloatArray, Mask
from shaftwise.common.bearing_types import DEFAULT_TYPE
from shaftwise.common.errors import InputError, did_you_mean
from shaftwise.common.records import quick_init
from shaftwise.selectors.bearings.duty import METHODS
from shaftwise.selectors.bearings.offering import by_bore_only, without_special_series
from shaftwise.selectors.bearings.ranking import ALONE, Ranking, rank
from shaftwise.selectors.bearings.rules import Rules, doubts, rules_for

SORTS = ("size", "mass", "width", "bore", "life")
#: Lets 0.9843 in find a 25 mm bore, yet keeps 19 mm from a 3/4 in bore.
BORE_TOLERANCE_MM = 0.006
SIZE_LIMITS = ("bore_mm", "min_bore_mm", "max_outer_mm", "max_width_mm")


@quick_init
@dataclass(frozen=True)
class Filters:
    """Empty makers or series allow all. In a batch the sizes are arrays, with NaN for no limit."""

    types: tuple[str, ...] = (DEFAULT_TYPE,)
    makers: tuple[str, ...] = ()
    series: tuple[str, ...] = ()
    closures: tuple[str, ...] = ("open",)
    bore_mm: FloatArray | float | None = None
    min_bore_mm: FloatArray | float | None = None
    max_outer_mm: FloatArray | float | None = None
    max_width_mm: FloatArray | float | None = None

    def allows(self, rules: Rules) -> Mask:
        """Which bearings may be offered, by their sizes."""
        kept_back = rules.by_bore_only & (self.bore_mm is None or np.isnan(self.bore_mm))
        return self.within_sizes(rules.bore, rules.outer, rules.width) & ~kept_back

    def within_sizes(self, bore: FloatArray, outer: FloatArray, width: FloatArray) -> Mask:
        outside = np.zeros(bore.shape, dtype=bool)
        if self.bore_mm is not None:
            outside = outside | (np.abs(bore - self.bore_mm) > BORE_TOLERANCE_MM)
        if self.min_bore_mm is not None:
            outside = outside | (bore < self.min_bore_mm - BORE_TOLERANCE_MM)
        if self.max_outer_mm is not None:
            outside = outside | (outer > self.max_outer_mm + 1e-9)
        if self.max_width_mm is not None:
            outside = outside | (width > self.max_width_mm + 1e-9)
        return ~outside


@dataclass(frozen=True, slots=True)
class Pool:
    rows: Sequence[BearingRow]
    rules: Rules
    ranking: Ranking


def pool_for(snapshot: Snapshot, filters: Filters, method: str, sort: str) -> Pool:
    """Apply every filter but the sizes. For `sort` by life the order is by size, to break ties."""
    build = snapshot.derived(_pool_builder)
    return build(filters.types, filters.makers, filters.series, filters.closures, method, sort)


def rows_of_kind(snapshot: Snapshot, filters: Filters) -> list[BearingRow]:
    """The rows of the filters' types, closures, makers and series."""
    return [
        row
        for row in snapshot.rows(BearingRow, type=filters.types, closure=filters.closures)
        if (row.maker in filters.makers if filters.makers else not is_textbook(row.maker))
        and (not filters.series or row.series in filters.series)
    ]


def pool_of_one(snapshot: Snapshot, row: BearingRow, method: str) -> Pool:
    return snapshot.derived(_single_builder)(row, method)


def resolve_series(snapshot: Snapshot, names: Sequence[str]) -> tuple[tuple[str, ...], set[str]]:
    """Turn names such as L00 or 6200 into series, and say which bearing types those are of."""
    known = snapshot.derived(_series_by_name)
    found = []
    for name in names:
        key = _series_key(name)
        if key not in known:
            usual = ", ".join(dict.fromkeys(series for series, _ in known.values()))
            raise InputError(
                f"The series {name[:40]!r} is not known.{did_you_mean(key, known)} "
                f"The series are {usual}; L00, 200 and 300 stand for 60, 62 and 63."
            )
        found.append(known[key])
    return tuple(series for series, _ in found), {bearing_type for _, bearing_type in found}


def is_textbook(maker: str) -> bool:
    """Rows under a book's name are not products, so they are offered only when asked for."""
    return maker.casefold() in METHODS


def _pool_builder(snapshot: Snapshot) -> Callable[..., Pool]:
    @lru_cache(maxsize=64)
    def build(
        types: tuple[str, ...],
        makers: tuple[str, ...],
        series: tuple[str, ...],
        closures: tuple[str, ...],
        method: str,
        sort: str,
    ) -> Pool:
        rows = rows_of_kind(snapshot, Filters(types, makers, series, closures))
        rows = rows if series else without_special_series(snapshot, rows)
        rows.sort(key=lambda row: (row.designation, row.maker))
        rules = _rules(snapshot, rows, method, types, closures)
        rules = rules._replace(by_bore_only=by_bore_only(snapshot, rows))
        order, ranking = rank(rows, rules, snapshot.factors(BearingFactor), sort)
        return Pool([rows[index] for index in order.tolist()], rules.take(order), ranking)

    return build


def _single_builder(snapshot: Snapshot) -> Callable[[BearingRow, str], Pool]:
    @lru_cache(maxsize=4096)
    def build(row: BearingRow, method: str) -> Pool:
        rules = _rules(snapshot, [row], method, (row.type,), (row.closure,))
        return Pool([row], rules, ALONE)

    return build


def _rules(
    snapshot: Snapshot,
    rows: Sequence[BearingRow],
    method: str,
    types: tuple[str, ...],
    closures: tuple[str, ...],
) -> Rules:
    # A bearing that the user describes has no maker, and may be faster than any in the catalogue.
    unlisted = any(row.limiting_speed_rpm is None and row.maker for row in rows)
    ceilings = snapshot.derived(_ceiling_builder)(types, closures) if unlisted else {}
    return rules_for(rows, snapshot.factors(BearingFactor), method, ceilings)


def _ceiling_builder(snapshot: Snapshot) -> Callable[..., dict[tuple[str, str], float]]:
    @lru_cache(maxsize=64)
    def build(types: tuple[str, ...], closures: tuple[str, ...]) -> dict[tuple[str, str], float]:
        return _speed_ceilings(snapshot.rows(BearingRow, type=types, closure=closures))

    return build


def _speed_ceilings(rows: Sequence[BearingRow]) -> dict[tuple[str, str], float]:
    """The greatest limiting speed times mean diameter that is listed for each type and closure.

    Without it, a speed too high for every listed bearing would pick those that list no limit.
    """
    ceilings: dict[tuple[str, str], float] = {}
    for row in rows:
        if row.limiting_speed_rpm and not (row.note and doubts(row)):
            kind = (row.type, row.closure)
            speed_factor = row.limiting_speed_rpm * (row.bore_mm + row.outer_mm) / 2
            ceilings[kind] = max(ceilings.get(kind, 0.0), speed_factor)
    return ceilings


def _series_by_name(snapshot: Snapshot) -> dict[str, tuple[str, str]]:
    from shaftwise.catalog.rows.bearing_series import BearingSeries

    listed = snapshot.rows(BearingSeries)
    known = {_series_key(row.series): (row.series, row.type) for row in listed}
    for series, bearing_type in snapshot.distinct(BearingRow, "series", "type"):
        if series:
            known.setdefault(_series_key(series), (series, bearing_type))
    for row in listed:
        for alias in row.aliases.split("|") if row.aliases else ():
            known.setdefault(_series_key(alias), (row.series, row.type))
    return known


def _series_key(name: str) -> str:
    return name.replace(" ", "").upper()
