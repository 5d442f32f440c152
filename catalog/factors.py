"""Constants and curves, read from a table of factors."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass

from shaftwise.catalog.provenance import citation
from shaftwise.catalog.rows import FactorPoint
from shaftwise.common.errors import CatalogError


@dataclass(frozen=True)
class Curve:
    """Tabulated points in rising order of `at`."""

    at: tuple[float, ...]
    values: tuple[float, ...]
    source: str

    def read(self, at: float) -> float:
        """Interpolate in straight lines, holding the end values.

        >>> [Curve((1, 3), (10, 20), "").read(at) for at in (0, 2, 9)]
        [10, 15.0, 20]
        """
        places, values, above = self.at, self.values, bisect_right(self.at, at)
        if not 0 < above < len(places):
            return values[-1 if above else 0]
        slope = (values[above] - values[above - 1]) / (places[above] - places[above - 1])
        return values[above - 1] + slope * (at - places[above - 1])


class Factors:
    def __init__(self, table: str, rows: Iterable[FactorPoint]) -> None:
        self._table = table
        grouped: dict[tuple[str, str], list[FactorPoint]] = {}
        for row in sorted(rows, key=lambda row: row.at or 0.0):
            grouped.setdefault((row.factor, row.variant or ""), []).append(row)
        self._curves = {
            key: Curve(
                tuple(row.at or 0.0 for row in points),
                tuple(row.value for row in points),
                "; ".join(dict.fromkeys(map(citation, points))),
            )
            for key, points in grouped.items()
        }

    def curve(self, factor: str, variant: str = "") -> Curve:
        try:
            return self._curves[factor, variant]
        except KeyError:
            raise CatalogError(
                f"At this revision the table {self._table} has no factor {factor!r}"
                f"{f' for {variant!r}' if variant else ''}. Use another revision, or add the row."
            ) from None

    def value(self, factor: str, variant: str = "") -> float:
        return self.curve(factor, variant).values[0]

    def source(self, factor: str, variant: str = "") -> str:
        return self.curve(factor, variant).source

    def variants(self, factor: str) -> list[str]:
        return [variant for name, variant in self._curves if name == factor]
