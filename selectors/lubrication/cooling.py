"""The heat balance of a housing: how hot its oil runs, and the cooling that it needs."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeAlias

from shaftwise.catalog.factors import Factors

Cooling: TypeAlias = Literal["natural", "fan", "cooler"]

#: Past this the oil is ruined, and no formula holds.
HOTTEST_C = 200.0
_HALVINGS = 12


@dataclass(frozen=True, kw_only=True)
class HeatBalance:
    """The heat that a gearbox makes, against what its housing gives to the air."""

    factors: Factors
    #: The losses in kW, at an oil temperature.
    heat_kw: Callable[[float], float]
    area_mm2: float
    ambient_c: float
    #: Of the fastest shaft, which would carry the fan.
    fan_rpm: float

    @property
    def limit_c(self) -> float:
        """The hottest that the sump may run."""
        return self.factors.value("sump_limit_c")

    def coefficient(self, cooling: Cooling) -> tuple[float, str]:
        """Return the heat transfer in W/(m²·K), and its source. A slow fan adds nothing."""
        still = self.factors.curve("heat_transfer_w_m2_k", "natural")
        if cooling == "fan":
            fan = self.factors.curve("heat_transfer_w_m2_k", "fan")
            blown = fan.read(self.fan_rpm)
            if blown > still.values[0]:
                return blown, fan.source
        return still.values[0], still.source

    def shed_kw(self, cooling: Cooling, oil_c: float, cooler_kw: float = 0.0) -> float:
        """Q = k·A·ΔT. A cooler takes `cooler_kw` with the oil at its limit, and less below it."""
        rise = oil_c - self.ambient_c
        housing = self.coefficient(cooling)[0] * self.area_mm2 * 1e-9 * rise
        return housing + cooler_kw * rise / (self.limit_c - self.ambient_c)

    def oil_temperature(self, cooling: Cooling, cooler_kw: float = 0.0) -> float:
        """Return where heat and cooling balance, to 0.1 K, or HOTTEST_C if they never do."""
        cool, hot = self.ambient_c, HOTTEST_C
        kw_per_k = self.shed_kw(cooling, cool + 1, cooler_kw)
        for _ in range(_HALVINGS):
            middle = (cool + hot) / 2
            if self.heat_kw(middle) > kw_per_k * (middle - self.ambient_c):
                cool = middle
            else:
                hot = middle
        return hot

    def needed(self) -> Cooling:
        """Return the simplest cooling that keeps the oil within its limit."""
        heat = self.heat_kw(self.limit_c)
        simple: tuple[Cooling, ...] = ("natural", "fan")
        return next((way for way in simple if heat <= self.shed_kw(way, self.limit_c)), "cooler")

    def cooler_kw(self) -> float:
        """Return the rating of a cooler that holds the oil well under its limit, to two figures."""
        halfway = (self.ambient_c + self.limit_c) / 2
        oil = max(self.factors.value("cooled_oil_c"), halfway)
        left = max(self.heat_kw(oil) - self.shed_kw("cooler", oil), 0.1)
        rating = left * (self.limit_c - self.ambient_c) / (oil - self.ambient_c)
        step = 10.0 ** (math.floor(math.log10(rating)) - 1)
        return round(math.ceil(rating / step) * step, 6)
