"""Exact diagrams along a shaft, as one polynomial between each pair of neighbouring places.

A quantity with two planes is one complex number, y + jz, so that `abs` gives its resultant.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import numpy as np

#: Coefficients in rising powers of the distance from the left end of a piece.
Polynomial: TypeAlias = tuple[complex, ...]

#: Places closer than this, in mm, are one place: sums of inch lengths differ in the last digits.
SAME_PLACE_MM = 1e-6


def evaluate(polynomial: Sequence[complex], distance: float) -> complex:
    """Return the value of a polynomial by Horner's rule.

    >>> evaluate((1, 0, 2), 3)
    (19+0j)
    """
    value = 0j
    for coefficient in reversed(polynomial):
        value = value * distance + coefficient
    return value


@dataclass(frozen=True, slots=True)
class Curve:
    """A quantity along the shaft. It may jump at `breaks_mm`, which include both ends.

    >>> arch = Curve((0.0, 2.0), ((0, 2, -1),))
    >>> arch.peak()
    (1.0, 1.0)
    """

    breaks_mm: tuple[float, ...]
    pieces: tuple[Polynomial, ...]

    def left(self, at_mm: float) -> complex:
        """Return the value just left of a place, or just inside the left end."""
        return self._value(bisect_left, at_mm - SAME_PLACE_MM, at_mm)

    def right(self, at_mm: float) -> complex:
        """Return the value just right of a place, or just inside the right end."""
        return self._value(bisect_right, at_mm + SAME_PLACE_MM, at_mm)

    def size(self, at_mm: float) -> float:
        """Return the resultant at a place, on the worse side of a jump."""
        breaks = self.breaks_mm
        index = bisect_right(breaks, at_mm + SAME_PLACE_MM, 1, len(self.pieces)) - 1
        size = abs(evaluate(self.pieces[index], at_mm - breaks[index]))
        return size if at_mm - SAME_PLACE_MM > breaks[index] else max(size, abs(self.left(at_mm)))

    def peak(self, start_mm: float = -math.inf, end_mm: float = math.inf) -> tuple[float, float]:
        """Return the place and the size of the true largest resultant between two places."""
        breaks = self.breaks_mm
        first = bisect_right(breaks, start_mm + SAME_PLACE_MM, 1) - 1
        last = bisect_left(breaks, end_mm - SAME_PLACE_MM, 0, len(self.pieces))
        best_at, best = max(start_mm, breaks[0]), 0.0
        curved = []
        for index in range(first, last):
            origin, end, piece = breaks[index], breaks[index + 1], self.pieces[index]
            low = origin if origin > start_mm else start_mm
            size = abs(piece[0] if low == origin else evaluate(piece, low - origin))
            if size > best:
                best_at, best = low, size
            if len(piece) == 1:
                continue
            high = end if end < end_mm else end_mm
            other = abs(evaluate(piece, high - origin))
            if other > best:
                best_at, best = high, other
            # The resultant of straight lines is convex, so only curved pieces can peak inside.
            if any(piece[2:]):
                # No curve is further from its chord than an eighth of its length² × curvature.
                bow = _greatest_curvature(piece, high - origin) * (high - low) ** 2 / 8
                curved.append((max(size, other) + bow, index, low, high))
        for bound, index, low, high in sorted(curved, reverse=True):
            if bound <= best * (1 + 1e-12):
                break
            origin, length = breaks[index], breaks[index + 1] - breaks[index]
            scaled = [term * length**power for power, term in enumerate(self.pieces[index])]
            if max(map(abs, _control_points(scaled))) <= best * (1 + 1e-12):
                continue
            for fraction in _turning_points(scaled):
                place = origin + fraction * length
                if low < place < high and (size := abs(evaluate(scaled, fraction))) > best:
                    best_at, best = place, size
        return best_at, best

    def sample(self, points: int = 200) -> tuple[list[float], list[complex]]:
        """Return about `points` places and values to plot, with both sides of every jump."""
        spacing = (self.breaks_mm[-1] - self.breaks_mm[0]) / points
        places, values = [], []
        for (start, end), piece in zip(pairwise(self.breaks_mm), self.pieces, strict=True):
            count = math.ceil((end - start) / spacing)
            for index in range(count + 1):
                distance = (end - start) * index / count
                places.append(start + distance)
                values.append(evaluate(piece, distance))
        return places, values

    def times(self, factor: float) -> "Curve":
        """Return this curve multiplied by a factor."""
        pieces = (tuple(factor * term for term in piece) for piece in self.pieces)
        return Curve(self.breaks_mm, tuple(pieces))

    def _value(self, search: Callable[..., int], beside_mm: float, at_mm: float) -> complex:
        index = search(self.breaks_mm, beside_mm, 1, len(self.pieces)) - 1
        return evaluate(self.pieces[index], at_mm - self.breaks_mm[index])


def _greatest_curvature(polynomial: Sequence[complex], distance: float) -> float:
    """Bound the size of the second derivative from 0 to `distance`."""
    bound = 0.0
    for power in range(len(polynomial) - 1, 1, -1):
        bound = bound * distance + power * (power - 1) * abs(polynomial[power])
    return bound


def _control_points(polynomial: Sequence[complex]) -> list[complex]:
    """Return the Bézier control points on 0..1. The curve stays in their hull."""
    degree = len(polynomial) - 1
    points = [term / math.comb(degree, power) for power, term in enumerate(polynomial)]
    for first in range(1, degree + 1):
        for index in range(degree, first - 1, -1):
            points[index] += points[index - 1]
    return points


def _turning_points(polynomial: Sequence[complex]) -> list[float]:
    """Return places that include every peak of the resultant on 0..1, from d|p|²/dt = 0."""
    size = max(map(abs, polynomial))
    terms, rate = [term / size for term in polynomial], [0.0] * (2 * len(polynomial) - 2)
    for power, term in enumerate(terms[1:], 1):
        for other, factor in enumerate(terms):
            rate[power - 1 + other] += power * (term * factor.conjugate()).real
    # A polynomial has no more roots than its control points have changes of sign.
    signs = [point.real > 0 for point in _control_points(rate)]
    if sum(left != right for left, right in pairwise(signs)) <= 1:
        return [_falling_root(rate)] if signs[0] and not signs[-1] else []
    # A leading term that is only rounding error would spoil the other roots.
    least = 1e-13 * max(map(abs, rate))
    return [float(root.real) for root in np.roots([t * (abs(t) >= least) for t in rate[::-1]])]


def _falling_root(polynomial: Sequence[float]) -> float:
    """Return where a polynomial falls through zero on 0..1, by Newton's method in a bracket."""
    low, high, place = 0.0, 1.0, 0.5
    for _ in range(60):
        value = rate = 0.0
        for term in reversed(polynomial):
            value, rate = value * place + term, rate * place + value
        low, high = (place, high) if value > 0 else (low, place)
        better = place - value / rate if rate else math.inf
        if abs(better - place) < 1e-13:
            break
        place = better if low < better < high else (low + high) / 2
    return place
