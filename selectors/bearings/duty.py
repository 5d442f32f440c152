"""What is asked of a bearing."""

from dataclasses import dataclass
from typing import Any, Self

from shaftwise.common.records import quick_init
from shaftwise.mechanics.bearing_life import Floats, revolutions

METHODS = ("iso281", "shigley", "juvinall", "norton")
CLEARANCES = ("normal", "C3", "C4")
# The cleanest two carry the word, or "--contamination high" would say the opposite of its meaning.
CONTAMINATION_LEVELS = (
    "extreme-cleanliness",
    "high-cleanliness",
    "normal",
    "slight",
    "typical",
    "severe",
    "very-severe",
)
DEFAULT_CONTAMINATION = "normal"


@quick_init
@dataclass(frozen=True)
class LoadStep:
    """One operating condition. In a batch, its figures are arrays with one entry for each case."""

    radial_n: Floats
    axial_n: Floats = 0.0
    speed_rpm: Floats = None  # 0 is standstill; None is turning at a speed not known
    share: float = 1.0  # of the time
    application_factor: Floats = 1.0
    viscosity_mm2_s: float | None = None
    kappa: float | None = None

    @property
    def lubricated(self) -> bool:
        return self.viscosity_mm2_s is not None or self.kappa is not None


@quick_init
@dataclass(frozen=True)
class BearingDuty:
    """The loads, the life that is wanted (if any), and the method to judge by."""

    steps: tuple[LoadStep, ...]
    life_h: Floats = None
    life_rev: Floats = None
    reliability: float = 0.9
    method: str = "iso281"
    clearance: str = "normal"
    outer_ring_turns: bool = False
    contamination: float | str | None = None  # eC, or the name of a level
    static_safety: float = 1.0
    #: On the static load, in place of a step's application factor if it is the greater.
    peak_factor: float = 1.0
    #: Of a bearing that swings to and fro. Its speeds and life are then the equivalent rotation.
    revolutions_per_cycle: float | None = None

    @classmethod
    def steady(
        cls,
        radial_n: float,
        axial_n: float = 0.0,
        speed_rpm: float | None = None,
        *,
        application_factor: float = 1.0,
        viscosity_mm2_s: float | None = None,
        kappa: float | None = None,
        **demands: Any,
    ) -> Self:
        step = LoadStep(
            radial_n, axial_n, speed_rpm, 1.0, application_factor, viscosity_mm2_s, kappa
        )
        return cls((step,), **demands)

    @property
    def stationary(self) -> bool:
        """Whether the one load stands still, so that there is no fatigue and no life."""
        speed = self.steps[0].speed_rpm
        return len(self.steps) == 1 and isinstance(speed, float | int) and speed == 0

    @property
    def mean_speed_rpm(self) -> Floats:
        """Over all the time, standstill included."""
        if self.steps[0].speed_rpm is None:
            return None
        return sum(step.share * step.speed_rpm for step in self.steps)

    @property
    def required_rev(self) -> Floats:
        if self.life_h is None:
            return self.life_rev
        return revolutions(self.life_h, self.mean_speed_rpm)

    def turning(self) -> list[tuple[LoadStep, float]]:
        """The steps that cause fatigue, each with its share of the revolutions."""
        if len(self.steps) == 1:
            return [] if self.stationary else [(self.steps[0], 1.0)]
        mean = self.mean_speed_rpm
        return [
            (step, step.share * step.speed_rpm / mean)
            for step in self.steps
            if step.speed_rpm and step.share
        ]
