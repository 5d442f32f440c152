"""The forces that gears, belts and chains put on a shaft (Mott chapter 12).

Transverse quantities are complex numbers, y + jz, as in `shaftwise.mechanics.beam`.
"""

import cmath
import math


def torque_of(power_kw: float, speed_rpm: float) -> float:
    """T = P/ω, in N·m.

    >>> round(torque_of(11, 600), 1)
    175.1
    """
    return power_kw * 30_000 / (math.pi * speed_rpm)


def power_of(torque_nm: float, speed_rpm: float) -> float:
    """P = T·ω, in kW.

    >>> round(power_of(175.1, 600), 2)
    11.0
    """
    return torque_nm * speed_rpm * math.pi / 30_000


def unit_vector(direction_deg: float) -> complex:
    """Return the unit vector at an angle from +y towards +z, exact at the quarter turns.

    >>> unit_vector(90)
    1j
    """
    vector = cmath.rect(1, math.radians(direction_deg))
    return complex(round(vector.real, 15) + 0.0, round(vector.imag, 15) + 0.0)


def strand_pull(torque_nm: float, diameter_mm: float, tension_ratio: float = math.inf) -> float:
    """F₁ + F₂ = (2T/D)·(k + 1)/(k − 1) in N, where k = F₁/F₂. A chain's slack side is idle.

    >>> strand_pull(100, 200), strand_pull(100, 200, tension_ratio=5)
    (1000.0, 1500.0)
    """
    return 2000 * abs(torque_nm) / diameter_mm * (1 + 2 / (tension_ratio - 1))


def tooth_force(
    tangential_n: float,
    radial_n: float,
    axial_n: float,
    towards_mate: complex,
    push: int,
    hand: int,
) -> tuple[complex, float]:
    """Direct the force on a gear's teeth. Return its transverse part and its thrust along +x.

    `push` is +1 if the mate turns this gear about +x, and −1 otherwise. `hand` is +1 for a
    right-hand helix and −1 for a left. The force is square to the helix, which gives the thrust.

    >>> tooth_force(1000, 364, 268, towards_mate=1, push=-1, hand=1)
    ((-364-1000j), 268)
    """
    return complex(-radial_n, push * tangential_n) * towards_mate, -hand * push * axial_n


def slipping_tension_ratio(friction: float, wrap_rad: float = math.pi) -> float:
    """F₁/F₂ = e^(f·θ), for a belt that is just tight enough not to slip.

    >>> round(slipping_tension_ratio(0.5123), 2)
    5.0
    """
    return math.exp(friction * wrap_rad)
