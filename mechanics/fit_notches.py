"""The fatigue notch factors of a fit or a spline, for methods that have none."""

from functools import lru_cache

from shaftwise.mechanics import as1403, din743

_CHARTED_MPA = (300.0, 900.0)


@lru_cache(maxsize=64)
def fatigue_factors(ultimate_mpa: float, bearing: bool) -> tuple[float, float]:
    """Kf in bending and in torsion, under a rolling bearing (k6) or a pressed hub (H7/s6).

    Bending is AS 1403's K, from figures 5 and 6, for steels of 300 to 900 MPa. A weaker one takes
    the first value. DIN 743's press fit gives the growth above 900 MPa, as Sut^0.43, and the ratio
    of torsion to bending, 0.65. Joining the two standards so is our own rule.

    >>> [round(factor, 2) for factor in fatigue_factors(800, bearing=True)]
    [2.09, 1.36]
    """
    weakest, strongest = _CHARTED_MPA
    chart = as1403.bearing_seat_factor if bearing else as1403.press_fit_factor
    _, charted, torsion = din743.press_fit_factors(strongest)
    growth = din743.press_fit_factors(max(ultimate_mpa, strongest))[1] / charted
    bending = chart(min(max(ultimate_mpa, weakest), strongest)) * growth
    return bending, max(bending * torsion / charted, 1.0)


def spline_factors(ultimate_mpa: float, root_mm: float, involute: bool) -> din743.Triple:
    """Kf in tension, bending and torsion on a spline's root diameter: DIN 743's β at that size.

    >>> [round(factor, 2) for factor in spline_factors(1000, 29, involute=True)]
    [1.26, 1.26, 1.39]
    """
    measured = din743.spline_factors(ultimate_mpa, involute)
    axial, bending, torsion = (din743.at_diameter(beta, 29, root_mm) for beta in measured)
    return axial, bending, torsion
