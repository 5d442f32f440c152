"""The power that a gearbox turns into heat. Losses are in kW, lengths in mm, speeds in rpm."""

import math

from shaftwise.mechanics.drives import power_of
from shaftwise.mechanics.involute import MeshGeometry, line_of_action

#: The churning formula takes a smaller helix, and spur teeth, as this.
_LEAST_HELIX_DEG = 10.0


def tooth_loss_factor(mesh: MeshGeometry) -> float:
    """Ohlendorf's Hv = π·(u + 1)/(z₁·u·cos βb)·(1 − εα + ε₁² + ε₂²).

    A mesh loses μ·Hv of its power. It is derived for external gears with εα from 1 to 2.
    Source: ISO/TR 14179-2.

    >>> from shaftwise.mechanics.involute import gear_pair
    >>> round(tooth_loss_factor(gear_pair(20, 20, 1, addendum_mm=1, dedendum_mm=1.25)), 3)
    0.206
    """
    approach, recess = (path / mesh.base_pitch_mm for path in (mesh.approach_mm, mesh.recess_mm))
    sliding = 1 - approach - recess + approach**2 + recess**2
    teeth = 1 / mesh.driver.teeth + 1 / mesh.driven.teeth
    return math.pi * teeth / math.cos(math.radians(mesh.base_helix_deg)) * sliding


def tooth_friction(
    mesh: MeshGeometry,
    face_mm: float,
    torque_nm: float,
    speed_rpm: float,
    viscosity_mpa_s: float,
    roughness_um: float,
) -> float:
    """Schlenk's mean μ = 0.048·(Fbt/b/(vΣ·ρ))^0.2·η^−0.05·Ra^0.25, for steel in mineral oil.

    Torque and speed are the driver's. vΣ is the sum of the rolling speeds in m/s, and ρ the
    relative radius of curvature, both at the pitch point. It is a fit to tests of loaded gears
    and has no bound as the speed falls, so the caller caps it. Source: ISO/TR 14179-2.

    >>> from shaftwise.mechanics.involute import gear_pair
    >>> mesh = gear_pair(20, 30, 4, addendum_mm=4, dedendum_mm=5)
    >>> round(tooth_friction(mesh, 30, 200, 1500, 20, 0.6), 3)
    0.05
    """
    driver_roll = line_of_action(mesh) / (1 + mesh.ratio)
    curvature = driver_roll * mesh.ratio / (1 + mesh.ratio)
    curvature /= math.cos(math.radians(mesh.base_helix_deg))
    rolling = 2 * driver_roll * speed_rpm * math.pi / 30_000
    line_load = 2000 * abs(torque_nm) / mesh.driver.base_diameter_mm / face_mm
    loading: float = (line_load / (rolling * curvature)) ** 0.2
    return 0.048 * loading * math.pow(viscosity_mpa_s, -0.05) * math.pow(roughness_um, 0.25)


def bearing_loss(friction: float, load_n: float, bore_mm: float, speed_rpm: float) -> float:
    """P = μ·F·d/2·ω, for steady running at a usual load and speed. Source: Koyo.

    >>> round(bearing_loss(0.0015, 5000, 40, 1500), 4)
    0.0236
    """
    return power_of(friction * load_n * bore_mm / 2000, speed_rpm)


def seal_loss(torque_nm_per_mm: float, diameter_mm: float, speed_rpm: float) -> float:
    """P = c·d·ω, for a lip seal with no pressure behind it. Source: ISO/TR 14179-1, 7.8.

    >>> round(seal_loss(3.737e-3, 50, 1500), 4)
    0.0294
    """
    return power_of(torque_nm_per_mm * diameter_mm, speed_rpm)


def churning_loss(
    dip: float,
    viscosity_mm2_s: float,
    speed_rpm: float,
    tip_mm: float,
    face_mm: float,
    transverse_module_mm: float,
    helix_deg: float,
) -> float:
    """P = fg·ν·n³·D^4.7·(1.474·D + 7.37·b·Rf/√tan β)/(0.2·10²⁶), with Rf = 7.93 − 4.648/mt.

    The two terms are a gear's sides and its teeth. `dip`, fg, runs from 0 clear of the oil to 1
    under it. Rf is kept at 1 or more, the figure for a smooth rim. Source: ISO/TR 14179-1, 7.9.

    >>> round(churning_loss(0.5, 30, 1500, 200, 50, 4, 15), 3)
    0.845
    """
    roughness = max(7.93 - 4.648 / transverse_module_mm, 1.0)
    teeth = roughness / math.sqrt(math.tan(math.radians(max(helix_deg, _LEAST_HELIX_DEG))))
    surfaces = math.pow(tip_mm, 4.7) * (1.474 * tip_mm + 7.37 * face_mm * teeth)
    return dip * viscosity_mm2_s * speed_rpm**3 * surfaces / 0.2e26
