"""The loads that are steady within each case, and alternate as one case follows another."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence

from shaftwise.mechanics.beam import Statics
from shaftwise.mechanics.piecewise import SAME_PLACE_MM, Curve
from shaftwise.selectors.fatigue.records import Loads


def with_swings(
    loads: Sequence[Loads],
    cases: Sequence[Statics],
    turnings: Sequence[int],
    at_mm: float,
    length_mm: float,
    still: bool,
) -> tuple[Loads, ...]:
    """Move what reverses from each case's mean loads to its alternating ones. Peaks are kept.

    The file does not say how often the cases change, so every cycle is taken to hold a change.
    """
    start, end = at_mm - length_mm / 2, at_mm + length_mm / 2
    # A torque that drives the shaft twists it the other way when it turns the other way.
    torques = [
        [way * torque for way, torque in zip(turnings, every, strict=True)]
        for every in _side_by_side([each.torque_nm for each in cases], start, end)
    ]
    thrusts = _side_by_side([each.axial_n for each in cases], start, end)
    moments = _side_by_side([each.moment_nm for each in cases], start, end) if still else []
    # A fixed axle has no other cycles than its changes of case, so there any change counts.
    amplitude = _half_range if still else reversing_amplitude

    def swing(number: int, places: Iterable[Sequence[complex]]) -> float:
        # DIN 743 counts a stress that alternates at all, so rounding error must not.
        return round(max((amplitude(every[number], every) for every in places), default=0.0), 9)

    swung = []
    for number, own in enumerate(loads):
        moment, torque, axial = (
            min(max(swing(number, places) - alternating, 0.0), mean)
            for places, alternating, mean in (
                (moments, own.moment_alternating_nm, own.moment_mean_nm),
                (torques, own.torque_alternating_nm, own.torque_mean_nm),
                (thrusts, own.axial_alternating_n, own.axial_mean_n),
            )
        )
        swung.append(
            Loads(
                moment_alternating_nm=own.moment_alternating_nm + moment,
                moment_mean_nm=own.moment_mean_nm - moment,
                torque_mean_nm=own.torque_mean_nm - torque,
                torque_alternating_nm=own.torque_alternating_nm + torque,
                axial_mean_n=own.axial_mean_n - axial,
                axial_alternating_n=own.axial_alternating_n + axial,
            )
        )
    return tuple(swung)


def _side_by_side(curves: Sequence[Curve], start_mm: float, end_mm: float) -> list[list[complex]]:
    """Return every case's value at each place of a stretch where they may differ most.

    A swing is between values at one place, and on one side of a jump.
    """
    if start_mm == end_mm:
        return [[each.left(end_mm) for each in curves], [each.right(end_mm) for each in curves]]
    breaks = curves[0].breaks_mm
    inside = set(breaks[bisect_right(breaks, start_mm) : bisect_left(breaks, end_mm)])
    inside.update(each.peak(start_mm, end_mm)[0] for each in curves if len(each.pieces[0]) > 2)
    inside = {at for at in inside if start_mm + SAME_PLACE_MM < at < end_mm - SAME_PLACE_MM}
    found = {tuple(each.right(at) for each in curves) for at in (start_mm, *inside)}
    found |= {tuple(each.left(at) for each in curves) for at in (end_mm, *inside)}
    return list(map(list, found))


def held_steady(loads: Loads) -> Loads:
    """Return a turning shaft's loads between two reversals, when only its bending alternates."""
    return loads._replace(
        torque_mean_nm=loads.torque_mean_nm + loads.torque_alternating_nm,
        torque_alternating_nm=0.0,
        axial_mean_n=loads.axial_mean_n + loads.axial_alternating_n,
        axial_alternating_n=0.0,
    )


def _half_range(own: complex, every: Sequence[complex]) -> float:
    return max(abs(own - other) for other in every) / 2


def reversing_amplitude(own: complex, every: Sequence[complex]) -> float:
    """Return half the swing from a load to the largest of the other sign, or 0 if there is none.

    A swing to a larger load is counted in full with that one, so here it stops at the same size.

    >>> [reversing_amplitude(torque, [250, 100, -100]) for torque in (250, 100, -100)]
    [175.0, 100.0, 100.0]
    """
    opposite = max((abs(other) for other in every if (other * own).real < 0), default=0.0)
    if opposite <= 1e-9 * abs(own):
        return 0.0
    return (abs(own) + min(abs(own), opposite)) / 2
