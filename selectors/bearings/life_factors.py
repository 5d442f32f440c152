"""The factors on a bearing's life, looked up in the catalogue: reliability and lubrication."""

import numpy as np

from shaftwise.catalog.factors import Curve, Factors
from shaftwise.common.bearing_types import has_cup_and_cone
from shaftwise.common.errors import RangeError
from shaftwise.mechanics import bearing_lubrication
from shaftwise.mechanics.bearing_life import Floats, weibull_life_factor, weibull_reliability
from shaftwise.selectors.bearings.duty import DEFAULT_CONTAMINATION, BearingDuty
from shaftwise.selectors.bearings.rules import Rules

_LARGE_BEARING_MM = 100
_OIL_TEMPERATURES_C = (0, 150)
_WEIBULL_RANGE = (0.5, 0.99999)


def reliability_factor(rules: Rules, duty: BearingDuty, factors: Factors) -> Floats:
    """Return a1, the life at the duty's reliability over the rating life."""
    if duty.method == "shigley":
        _require_reliability(duty, *_WEIBULL_RANGE)
        tapered, others = (
            weibull_life_factor(duty.reliability, *weibull_parameters(factors, is_tapered))
            for is_tapered in (True, False)
        )
        return np.where(rules.tapered, tapered, others)
    curve = reliability_curve(duty, factors)
    _require_reliability(duty, curve.at[0] / 100, curve.at[-1] / 100)
    return curve.read(100 * duty.reliability)


def reliability_reached(
    basic_life_rev: float, bearing_type: str, duty: BearingDuty, factors: Factors
) -> float | None:
    """Return the reliability at the duty's life. Only Shigley's method can tell it."""
    if duty.method != "shigley" or duty.required_rev is None:
        return None
    parameters = weibull_parameters(factors, has_cup_and_cone(bearing_type))
    return weibull_reliability(duty.required_rev / basic_life_rev, *parameters)


def reliability_curve(duty: BearingDuty, factors: Factors) -> Curve:
    return factors.curve("a1", "iso281" if duty.method == "iso281" else "iso281-1990")


def weibull_parameters(factors: Factors, tapered: bool) -> tuple[float, float, float]:
    variant = "timken" if tapered else "shigley"
    x0, theta, b = (factors.value(f"weibull {name}", variant) for name in ("x0", "theta", "b"))
    return x0, theta, b


def contamination_factor(mean_diameter: Floats, duty: BearingDuty, factors: Factors) -> Floats:
    """Return eC. A named level stands for the lower end of its range, by the bearing's size."""
    level = DEFAULT_CONTAMINATION if duty.contamination is None else duty.contamination
    if not isinstance(level, str):
        return level
    small, large = (factors.value("contamination min", f"{level} {s}") for s in ("small", "large"))
    return np.where(mean_diameter < _LARGE_BEARING_MM, small, large)


def life_modification(rules: Rules, kappa: Floats, load_ratio: Floats, factors: Factors) -> Floats:
    """Return aISO, by the constants for balls or for rollers."""

    def for_element(element: str) -> Floats:
        a, m, w, p = (factors.value(f"aiso {name}", element) for name in "amwp")
        b, c = factors.curve("aiso b", element), factors.curve("aiso c", element)
        constants = bearing_lubrication.LifeFactorConstants(a, b.at, b.values, c.values, m, w, p)
        return bearing_lubrication.life_modification(kappa, load_ratio, constants)

    return np.where(rules.roller, for_element("roller"), for_element("ball"))


def oil_grades(factors: Factors) -> dict[float, float]:
    """Return each ISO VG grade of mineral oil, with its viscosity at 100 °C."""
    curve = factors.curve("viscosity 100C", "VI95")
    return dict(zip(curve.at, curve.values, strict=True))


def oil_viscosity(factors: Factors, grade: float, temperature_c: float) -> float:
    """Return the viscosity in mm²/s of a mineral oil (viscosity index 95) of an ISO VG grade."""
    grades = oil_grades(factors)
    if grade not in grades:
        raise RangeError(
            f"There is no oil grade ISO VG {grade:g}. Choose from "
            f"{', '.join(f'{known:g}' for known in grades)}, or give --viscosity."
        )
    coldest, hottest = _OIL_TEMPERATURES_C
    if not coldest <= temperature_c <= hottest:
        raise RangeError(
            f"The temperature {temperature_c:g} °C is outside {coldest} to {hottest} °C, where a "
            "viscosity follows from the grade. Give --viscosity from the oil's data sheet."
        )
    return bearing_lubrication.viscosity_at(temperature_c, grade, grades[grade])


def _require_reliability(duty: BearingDuty, least: float, most: float) -> None:
    if not least - 1e-9 <= duty.reliability <= most + 1e-9:
        raise RangeError(
            f"The reliability {100 * duty.reliability:g}% is outside the range of the "
            f"{duty.method} method. Give one from {100 * least:g}% to {100 * most:g}%."
        )
