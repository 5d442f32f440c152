"""The notches that threads and undercuts make."""

from shaftwise.catalog.rows.fitting_factors import FittingFactor
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.drivetrain.checks.fitting_results import UndercutResult
from shaftwise.mechanics.undercuts import undercut_factors
from shaftwise.selectors.fatigue.records import Notch


def thread_notch(catalog: Snapshot, ultimate_mpa: float) -> Notch:
    """Return the notch of a cut thread, on its root."""
    factors = catalog.factors(FittingFactor)
    curve = factors.curve("thread_kf")
    kf = curve.read(ultimate_mpa)
    return Notch(kf=kf, kfs=factors.value("thread_torsion_ratio") * kf, kf_axial=kf)


def undercut_notch(shoulder: Notch, undercut: UndercutResult, seat_mm: float) -> Notch:
    """Return a shoulder's notch with the Kt of its undercut, wherever the file gives none."""
    outer = shoulder.outer_mm or seat_mm
    tension, bending, torsion = undercut_factors(
        seat_mm, outer, undercut.radius_mm, undercut.depth_mm
    )
    return shoulder._replace(
        kt=shoulder.kt or bending,
        kts=shoulder.kts or torsion,
        kt_axial=shoulder.kt_axial or tension,
        kt_source=None,
    )
