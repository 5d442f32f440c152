"""The bending critical speeds of a shaft on two or more supports, rigid or elastic.

Rayleigh's quotient (Shigley section 7-6), made stationary over a guessed shape, the deflection
under that shape's inertia, the deflection under that one's, and so on (Lanczos's method). That
gives the lowest natural frequencies themselves, overhangs included, in a time that grows only
with the number of spans. Rotary inertia and gyroscopic effects are left out.

This includes shear deformation, but no axial force. `modes` gives the effect of that.
"""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from shaftwise.mechanics.segments import Segment, distinct_places, flexibilities, segment_indices
from shaftwise.mechanics.supports import Continuity, Support, holding

Vector: TypeAlias = NDArray[np.float64]

#: The shaft's own mass is lumped at two Gauss points in each of at least this many lengths, of
#: the whole shaft and of each span.
_LENGTHS, _LENGTHS_OF_SPAN = 16, 4
_GAUSS_POINTS = (0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3))
#: Each further span or spring brings a frequency near the lowest, and so needs more shapes.
_SHAPES, _SHAPES_FOR_EACH, _MOST_SHAPES = 7, 2, 120


def lowest_frequencies(
    deflect: Callable[[Vector], Vector], masses_kg: Vector, count: int, shapes: int = _SHAPES
) -> list[float]:
    """Return the lowest natural frequencies in rad/s, from ω² = Σ F·y / Σ m·y².

    `deflect` turns forces in N at the masses into their deflections in mm. Where too few masses
    can move, the rest are infinite.

    >>> lowest_frequencies(lambda force: force / 1000, np.array([4.0]), 2)
    [500.0, inf]
    """
    root = np.sqrt(masses_kg)
    basis, moved = np.zeros((2, shapes, len(root)))
    # A guess with no pattern has a share of every mode.
    shape, least = root * np.sin(np.arange(1.0, len(root) + 1) ** 2), 0.0
    for number in range(shapes):
        size = math.sqrt(shape.dot(shape))
        if size <= least:
            break
        basis[number] = shape = shape / size
        moved[number] = shape = root * deflect(root * shape)
        least = least or 1e-11 * math.sqrt(shape @ shape)
        if number + 1 < shapes:
            # Twice, as most of the shape cancels and leaves its rounding error behind.
            shape = shape - basis.dot(shape).dot(basis)
            shape -= basis.dot(shape).dot(basis)
    periods = np.linalg.eigvalsh(basis @ moved.T)[::-1][:count].tolist()
    return [math.sqrt(1000 / each) if each > 1e-10 * periods[0] else math.inf for each in periods]


def critical_speeds(
    segments: Sequence[Segment],
    supports: Sequence[Support],
    masses: Sequence[tuple[float, float]],
    modulus_mpa: float,
    density_kg_m3: float,
    poisson: float | None = None,
) -> list[float]:
    """Return the first three critical speeds in rpm. `masses` are pairs of a place in mm and kg.

    With `poisson`, shear deformation is included.

    >>> bar, ends = [Segment(0, 1000, 20)], [Support(0), Support(1000)]
    >>> [round(rpm, -1) for rpm in critical_speeds(bar, ends, [], 200_000, 8000)]  # 1 : 4 : 9
    [2360.0, 9420.0, 21210.0]
    """
    supports = [Support(supports[n].at_mm, supports[n].stiffness_n_mm) for n in holding(supports)]
    places = [each.at_mm for each in supports]
    # A mass on a rigid support cannot move.
    still = {round(each.at_mm, 6) for each in supports if math.isinf(each.stiffness_n_mm)}
    masses = [each for each in masses if round(each[0], 6) not in still]
    lumps_at, kg = zip(*masses, *_lumps(segments, places, density_kg_m3), strict=True)
    ends = [each.end_mm for each in segments]
    # Places that repeat leave pieces of no length, which do no harm.
    every = np.array([*lumps_at, *places, 0.0, *ends])
    order = every.argsort()
    x, mass = every[order], np.array([*kg, *[0.0] * (len(every) - len(kg))])[order]
    run, held = x[1:] - x[:-1], order.argsort()[len(kg) : len(kg) + len(places)]
    # Beyond the ends of the shaft, the arms to its supports are rigid.
    both = np.array([[0.0, *each, 0.0] for each in flexibilities(segments, modulus_mpa, poisson)])
    bending, shear = both[:, np.array([0.0, *ends]).searchsorted(x[:-1], "right")] * run
    give = [1 / each.stiffness_n_mm for each in supports]
    share, (first, *_, last) = (x - places[0]) / (places[-1] - places[0]), held.tolist()
    balancing = np.array([share - 1, -share])
    lag, half = bending * run**2 / 12 + shear, run / 2
    beam = Continuity(segments, supports, modulus_mpa, poisson) if len(supports) > 2 else None

    def as_if_clamped(acting: Vector) -> Vector:
        across = acting.cumsum()[:-1]
        # Over each piece: the moment at its middle, the angle that it bends by, and its rise.
        turn = bending * ((across * run).cumsum() - across * half)
        shape: Vector = np.zeros(len(x))
        (turn.cumsum() * run - turn * half - across * lag).cumsum(out=shape[1:])
        return shape

    def deflect(forces: Vector) -> Vector:
        acting, outer = forces.copy(), balancing.dot(forces).tolist()
        acting[first] += outer[0]
        acting[last] += outer[1]
        shape = as_if_clamped(acting)
        if beam is None:
            ends = shape.item(first) + outer[0] * give[0], shape.item(last) + outer[1] * give[1]
            return shape + np.dot(ends, balancing)  # type: ignore[no-any-return]
        acting[held] += beam.forces((forces - acting)[held] * give - shape[held])
        shape = as_if_clamped(acting)
        # Each span is laid on its own two supports, so that rounding does not add up.
        gaps = (forces - acting)[held] * give - shape[held]
        line: Vector = gaps[0] + (gaps[-1] - gaps[0]) * share
        line += np.interp(x, x[held], gaps - line[held])
        return shape + line

    further = len(supports) - 2 + sum(map(bool, give))
    shapes = min(_SHAPES + _SHAPES_FOR_EACH * further, _MOST_SHAPES)
    return [each * 30 / math.pi for each in lowest_frequencies(deflect, mass, 3, shapes)]


def least_critical_speed(
    segments: Sequence[Segment],
    supports: Sequence[Support],
    critical_rpm: float,
    added: Sequence[tuple[float, float]],
    modulus_mpa: float,
    poisson: float | None = None,
) -> float:
    """Return a speed that the first critical speed cannot fall below when masses are added.

    Dunkerley's sum, 1/ω² ≤ 1/ω0² + Σ m·a, with each flexibility a that of the thinnest step on the
    outer supports alone. It is exact for one mass on a plain, weightless bar.

    >>> bar, ends = [Segment(0, 1000, 20)], [Support(0), Support(1000)]
    >>> round(least_critical_speed(bar, ends, math.inf, [(500, 10)], 200_000))  # √(48·E·I/(m·L³))
    829
    """
    first, *_, last = (supports[index] for index in holding(supports))
    bending, shear = map(max, flexibilities(segments, modulus_mpa, poisson))
    span, period = last.at_mm - first.at_mm, (30 / math.pi / critical_rpm) ** 2
    for at, kg in added:
        on_last = (at - first.at_mm) / span
        on_first, overhang = 1 - on_last, max(first.at_mm - at, at - last.at_mm, 0.0)
        # The moment under a unit force rises to this, and falls again, in straight lines.
        moment = overhang or on_first * on_last * span
        give = bending * moment**2 * (span + overhang) / 3
        give += shear * moment * (span + overhang) / span
        give += on_first**2 / first.stiffness_n_mm + on_last**2 / last.stiffness_n_mm
        period += kg * give / 1000
    return 30 / math.pi / math.sqrt(period) if period else math.inf


def spread_mass(start_mm: float, end_mm: float, kg: float, count: int) -> list[tuple[float, float]]:
    """Return an even mass as pairs of a place and kg, two for each of `count` lengths."""
    run, each = (end_mm - start_mm) / count, kg / (2 * count)
    return [(start_mm + (n + at) * run, each) for n in range(count) for at in _GAUSS_POINTS]


def _lumps(
    segments: Sequence[Segment], supports_mm: Sequence[float], density_kg_m3: float
) -> list[tuple[float, float]]:
    """Return the shaft's own mass as pairs of a place and kg."""
    length = segments[-1].end_mm
    inside = (place for place in supports_mm if 0 < place < length)
    breaks = distinct_places([0.0, *inside, *(segment.end_mm for segment in segments)])
    lengths, lumps = max(_LENGTHS, _LENGTHS_OF_SPAN * (len(supports_mm) - 1)), []
    for (start, end), index in zip(
        pairwise(breaks), segment_indices(segments, breaks), strict=True
    ):
        kg = segments[index].mass_per_mm(density_kg_m3) * (end - start)
        lumps += spread_mass(start, end, kg, math.ceil(lengths * (end - start) / length))
    return lumps
