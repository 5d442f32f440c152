"""The section check of Juvinall and Marshek's Fundamentals of Machine Component Design."""

from shaftwise.common.worksheet import Worksheet
from shaftwise.mechanics.section_stress import greatest_principal
from shaftwise.selectors.fatigue.endurance import EnduranceRules, Loading, step_value
from shaftwise.selectors.fatigue.textbook import TextbookMethod


class _Rules(EnduranceRules):
    """The gradient factor CG stands for both the size and the kind of load."""

    largest_diameter_mm = 150

    def _axial_share(self, diameter: float) -> float:
        axial = self._factors.value("juvinall_gradient", "axial")
        return min(1.0, axial / self._size(diameter, "bending", None))

    def _load_factor(self, loading: Loading) -> float:
        return 1.0

    def _surface_factor(
        self, finish: str, ultimate: float, log: Worksheet | None
    ) -> tuple[float, str, str]:
        curve = self._factors.curve("juvinall_surface", finish)
        if log and not curve.at[0] <= ultimate <= curve.at[-1]:
            log.warn(
                f"Juvinall's surface chart runs from {curve.at[0]:g} to {curve.at[-1]:g} MPa, "
                f"so its nearest end was used for {ultimate:.4g} MPa."
            )
        return curve.read(ultimate), "figure 8.13", curve.source

    def _size_factor(self, diameter: float, loading: Loading) -> tuple[float, str]:
        curve = self._factors.curve("juvinall_gradient", "axial" if loading == "axial" else "round")
        return step_value(curve, diameter), "gradient factor CG, table 8.1"


class JuvinallMethod(TextbookMethod):
    name = "juvinall"
    title = "Juvinall"
    endurance_rules = _Rules
    mean_formula = "σ/2 + √(τ² + σ²/4), with σ = Kf·σm + Kf·σm,axial and τ = Kfs·τm"

    def _mean_stress(self, normal: float, shear: float) -> float:
        return greatest_principal(normal, shear)
