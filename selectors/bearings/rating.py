"""Rates many bearings at once. Every bearing answer, single or batch, comes from here."""

from dataclasses import dataclass
from functools import reduce
from typing import NamedTuple

import numpy as np

from shaftwise.catalog.factors import Factors
from shaftwise.common.arrays import FloatArray, Mask
from shaftwise.mechanics import bearing_life, bearing_lubrication
from shaftwise.mechanics.bearing_life import Floats
from shaftwise.selectors.bearings import life_factors
from shaftwise.selectors.bearings.duty import BearingDuty, LoadStep
from shaftwise.selectors.bearings.rules import (
    BY_F0,
    BY_STATIC_RATING,
    TEXTBOOK_TABLE_METHODS,
    Rules,
)

OUTER_RING_ROTATION_FACTOR = 1.2
#: A margin this close to 1 is on the limit, as for `Check.passed`.
PASS_MARGIN = 1 - 1e-9
#: Our own rule, on the safe side: a thrust ball bearing's aISO takes eC·Cu/(3·P), not eC·Cu/P.
THRUST_BALL_STRESS_DIVISOR = 3.0


class StepRating(NamedTuple):
    """One turning step of the duty."""

    e: FloatArray
    x: FloatArray
    y: FloatArray
    load: FloatArray
    basic_life: FloatArray
    kappa: Floats = None
    contamination: Floats = None
    modification: Floats = 1.0


@dataclass(slots=True)
class Rating:
    """Arrays with one entry a bearing. Lives are in revolutions; NaN means a figure is lacking."""

    steps: list[StepRating]
    load: FloatArray
    basic_life: FloatArray
    reliability_factor: Floats
    life: FloatArray
    required_rating: Floats
    static_load: FloatArray
    static_safety: FloatArray
    #: For each limit, how many times over it is met. Life is put in terms of load.
    margins: dict[str, FloatArray]
    #: Kept here by `cautions.flags`, which works them out only if they are asked for.
    flags: dict[str, Mask] | None = None

    @property
    def lubricated(self) -> bool:
        return bool(self.steps) and self.steps[0].kappa is not None

    @property
    def margin(self) -> FloatArray:
        """The least margin. It is NaN for a bearing that cannot be rated."""
        return reduce(np.minimum, self.margins.values())

    @property
    def passed(self) -> Mask:
        return self.margin >= PASS_MARGIN


def rate(rules: Rules, duty: BearingDuty, factors: Factors) -> Rating:
    """Rate each bearing under the duty. If the duty holds arrays, each under its own entry."""
    with np.errstate(all="ignore"):  # No load means no end to the life, and that is the answer.
        turning = duty.turning()
        steps = [_rate_step(rules, step, duty, factors) for step, _ in turning]
        static_load = reduce(np.maximum, (_static_load(rules, step, duty) for step in duty.steps))
        if not steps:
            load = static_load
            basic = modified = np.full_like(load, np.inf)
        elif len(steps) == 1:
            load, basic = steps[0].load, steps[0].basic_life
            modified = basic * steps[0].modification
        else:
            shares = [share for _, share in turning]
            basic = bearing_life.combined_life([step.basic_life for step in steps], shares)
            modified = bearing_life.combined_life(
                [step.basic_life * step.modification for step in steps], shares
            )
            load = bearing_life.load_for_life(rules.rating, rules.basis, basic, rules.exponent)
        a1 = life_factors.reliability_factor(rules, duty, factors)
        life = a1 * modified
        static_safety = rules.static_rating / static_load

        margins = {"static safety": static_safety / duty.static_safety}
        required_rating = None
        if (required_rev := duty.required_rev) is not None:
            margins["life"] = bearing_life.load_for_life(1.0, life, required_rev, rules.exponent)
            required_rating = rules.rating / margins["life"]
        if (top_speed := greatest_speed(duty)) is not None:
            # A bearing with neither a listed limit nor a ceiling passes, with a warning.
            margins["limiting speed"] = np.fmin(rules.speed_limit / top_speed, np.inf)
        if np.count_nonzero(rules.thrust_only):
            margins["radial load"] = np.where(refuses(rules, duty), np.nan, np.inf)
        if any(has_thrust(step) for step in duty.steps):
            margins["axial load"] = reduce(
                np.minimum, (_axial_margin(rules, step) for step in duty.steps)
            )
        if steps and steps[0].kappa is not None:
            least_kappa = reduce(np.minimum, (step.kappa for step in steps))
            margins["viscosity ratio"] = least_kappa / bearing_lubrication.LEAST_KAPPA
    return Rating(
        steps=steps,
        load=load,
        basic_life=basic,
        reliability_factor=a1,
        life=life,
        required_rating=required_rating,
        static_load=static_load,
        static_safety=static_safety,
        margins=margins,
    )


def greatest_speed(duty: BearingDuty) -> Floats:
    speeds = [step.speed_rpm for step in duty.steps if step.speed_rpm is not None]
    return reduce(np.maximum, speeds) if speeds and not duty.stationary else None


def rotation_factor(duty: BearingDuty) -> float:
    counted = duty.outer_ring_turns and duty.method in TEXTBOOK_TABLE_METHODS
    return OUTER_RING_ROTATION_FACTOR if counted else 1.0


def curve_variant(curve: float, duty: BearingDuty) -> str:
    return duty.clearance if curve == BY_F0 else "shigley"


def axial_limit(rules: Rules, step: LoadStep) -> FloatArray:
    """The thrust that a bearing may take in this step, before the application factor."""
    with np.errstate(invalid="ignore"):
        by_radial_load = rules.axial_ratio_limit * step.radial_n
    return np.asarray(np.fmin(rules.axial_limit / step.application_factor, by_radial_load))


def refuses(rules: Rules, duty: BearingDuty) -> Mask:
    """Which bearings take thrust alone, and are given a radial load. They get no life."""
    radial = reduce(np.maximum, (step.radial_n for step in duty.steps))
    return np.asarray(rules.thrust_only & (radial > 0))


def has_thrust(step: LoadStep) -> bool:
    return not isinstance(step.axial_n, float | int) or step.axial_n > 0


def _rate_step(rules: Rules, step: LoadStep, duty: BearingDuty, factors: Factors) -> StepRating:
    radial = rotation_factor(duty) * step.radial_n
    e, x, y = rules.e, rules.x, rules.y
    if has_thrust(step):
        e, x, y = _load_factors(rules, step.axial_n, duty, factors)
        combined = bearing_life.equivalent_load(radial, step.axial_n, e, x, y, rules.y1)
        combined = np.maximum(combined, rules.thrust_floor * step.axial_n)
        # Without e the rule is unknown; without thrust it is not needed.
        load = np.where(step.axial_n > 0, np.where(np.isnan(e), np.nan, combined), radial)
    else:
        load = np.full_like(rules.rating, radial)
    load = load * step.application_factor
    if any_thrust_only := np.count_nonzero(rules.thrust_only):
        load = np.where(refuses(rules, duty), np.nan, load)
    basic = bearing_life.basic_life(rules.rating, load, rules.exponent, rules.basis)
    if not step.lubricated:
        return StepRating(e, x, y, load, basic)

    mean_diameter = rules.mean_diameter
    if step.kappa is not None:
        kappa = np.full_like(load, step.kappa)
    else:
        rated = bearing_lubrication.rated_viscosity(step.speed_rpm, mean_diameter)
        kappa = step.viscosity_mm2_s / rated
    contamination = life_factors.contamination_factor(mean_diameter, duty, factors)
    load_ratio = contamination * rules.fatigue_limit / np.maximum(load, 1e-12)
    if any_thrust_only:
        load_ratio = load_ratio / np.where(rules.thrust_only, THRUST_BALL_STRESS_DIVISOR, 1.0)
    modification = life_factors.life_modification(rules, kappa, load_ratio, factors)
    return StepRating(
        e=e,
        x=x,
        y=y,
        load=load,
        basic_life=basic,
        kappa=kappa,
        contamination=contamination,
        modification=modification,
    )


def _load_factors(
    rules: Rules, axial: Floats, duty: BearingDuty, factors: Factors
) -> list[FloatArray]:
    """Return e, X and Y, interpolated for each ball bearing from its own share of C0."""
    found = [rules.e, rules.x, rules.y]
    entry = rules.curve_scale * axial
    for kind in (BY_F0, BY_STATIC_RATING):
        on_curve = rules.curve == kind
        if on_curve.any():
            for index, name in enumerate("exy"):
                curve = factors.curve(f"deep-groove {name}", curve_variant(kind, duty))
                looked_up = np.interp(entry, curve.at, curve.values)
                found[index] = np.where(on_curve, looked_up, found[index])
    return found


def _static_load(rules: Rules, step: LoadStep, duty: BearingDuty) -> FloatArray:
    load = np.full_like(rules.rating, step.radial_n)
    if has_thrust(step):
        combined = bearing_life.static_equivalent_load(load, step.axial_n, rules.x0, rules.y0)
        load = np.where(step.axial_n > 0, combined, load)
    return np.asarray(load * np.maximum(step.application_factor, duty.peak_factor))


def _axial_margin(rules: Rules, step: LoadStep) -> FloatArray:
    return np.where(step.axial_n > 0, axial_limit(rules, step) / step.axial_n, np.inf)
