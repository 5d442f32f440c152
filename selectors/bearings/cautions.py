"""What an engineer should know about a rated bearing, beyond pass or fail."""

import math
from collections.abc import Iterator

import numpy as np

from shaftwise.catalog.factors import Factors
from shaftwise.common.arrays import FloatArray, Mask
from shaftwise.common.bearing_types import BEARING_TYPES
from shaftwise.common.formatting import format_quantity
from shaftwise.mechanics.bearing_life import (
    Floats,
    deep_groove_minimum_load,
    thrust_ball_minimum_load,
)
from shaftwise.mechanics.bearing_lubrication import LEAST_KAPPA
from shaftwise.selectors.bearings.duty import BearingDuty, LoadStep
from shaftwise.selectors.bearings.outcome import Outcome
from shaftwise.selectors.bearings.ranking import has_tapered_bore
from shaftwise.selectors.bearings.rating import Rating, curve_variant, has_thrust, refuses
from shaftwise.selectors.bearings.rules import BY_F0, BY_STATIC_RATING, Rules, doubts

#: ISO 281's life equation holds up to this share of the dynamic rating.
HEAVIEST_LOAD_RATIO = 0.5
_FULL_FILM_KAPPA = 1.0

NO_RADIAL_LOAD = (
    "a thrust ball bearing takes no radial load. Give it the thrust alone (--axial), and let "
    "another bearing carry the radial load."
)
#: A batch gives the short name; a single answer gives the sentence.
TAPERED_BORE = "its bore is tapered, so it needs a sleeve or a tapered seat."
SENTENCES = {
    "doubtful figures": (
        "its {doubts} looked wrong when it was imported. Check the row against the datasheet."
    ),
    "under the minimum load": (
        "the load is under its minimum of {least}, so it may skid. Preload it, or take a "
        "smaller bearing."
    ),
    "load over half the rating": (
        "the load is over half its dynamic rating, beyond the range of the life equation."
    ),
    "heavy load on an insert": (
        "the load is heavy for set screws on a loose shaft. The maker advises a tight seat (k6), "
        "and the strength of the housing is not checked."
    ),
    "speed not checked": "no limiting speed is known, so the speed is not checked.",
    "over the ceiling for its type": (
        "no limiting speed is known. The limit shown is the most that any bearing of its type "
        "allows for that size, and its own is likely lower."
    ),
    "over the reference speed": (
        "the speed is over its thermal reference speed, so it may run hot. Confirm the cooling and "
        "lubrication with the maker."
    ),
    "static safety not checked": "C0 or Y0 is not known, so the static safety is not checked.",
    "thrust past the table": (
        "the thrust is past the end of the table of e and Y; its last line is used."
    ),
    "no f0": "no f0 is known, so e and Y are those for Fa/C0 and normal clearance.",
    "thrust on flanges": (
        "its flanges take thrust by sliding, which needs oil and cooling, and an NJ takes it one "
        "way only. Confirm with the maker."
    ),
    "one row unloaded": "Fa/Fr is over e, so one row runs nearly unloaded. Confirm with the maker.",
    "kappa too low": (
        f"κ is too low for the method, which ends at {LEAST_KAPPA}; the life shown is that at "
        f"{LEAST_KAPPA}. Use a thicker oil, or size the bearing by its static safety."
    ),
    "thin oil film": "κ is under 1, so the oil film is thin. A thicker oil gives a longer life.",
}


def cautions(outcome: Outcome) -> Iterator[str]:
    rules, duty = outcome.rules, outcome.duty
    for name, raised in flags(rules, duty, outcome.rating, outcome.factors).items():
        if raised[outcome.place] if type(raised) is np.ndarray and raised.ndim else raised:
            sentence = SENTENCES[name]
            if "{least}" in sentence:
                least = max(outcome.of(_minimum_load(rules, step)) for step, _ in duty.turning())
                sentence = sentence.format(least=format_quantity(least, "N", digits=3))
            elif "{doubts}" in sentence:
                sentence = sentence.format(doubts=doubts(outcome.row))
            yield sentence
    if has_tapered_bore(outcome.row):
        yield _tapered_bore(outcome)


def _tapered_bore(outcome: Outcome) -> str:
    row, factors = outcome.row, outcome.factors
    if row.type not in factors.variants("sleeve thrust"):
        return TAPERED_BORE
    most = factors.value("sleeve thrust", row.type) * row.width_mm * row.bore_mm
    return (
        f"{TAPERED_BORE} On an adapter sleeve with no shoulder behind it, it holds a thrust of "
        f"{format_quantity(most, 'N', digits=3)} at most."
    )


def flags(rules: Rules, duty: BearingDuty, rating: Rating, factors: Factors) -> dict[str, Mask]:
    """For each caution in `SENTENCES` that could apply, which bearings it does apply to."""
    if rating.flags is None:
        rating.flags = {
            "doubtful figures": rules.doubtful,
            "static safety not checked": np.isnan(rating.static_safety),
        }
        for (step, _), rated in zip(duty.turning(), rating.steps, strict=True):
            for name, raised in _step_flags(rules, duty, step, rated.load, rated.kappa, factors):
                earlier = rating.flags.get(name)
                rating.flags[name] = raised if earlier is None else earlier | raised
    return rating.flags


def lacking(outcome: Outcome) -> str:
    """Say which figure keeps a bearing from being rated."""
    row = outcome.row
    if outcome.of(refuses(outcome.rules, outcome.duty)):
        return NO_RADIAL_LOAD
    if not any(math.isnan(outcome.of(step.load)) for step in outcome.rating.steps):
        if row.fatigue_limit_n is None:
            return "the modified life needs its fatigue limit (--fatigue-limit)."
        return "the modified life needs its bore and outer diameter (--bore, --outer)."
    return f"thrust needs its {BEARING_TYPES[row.type].thrust_needs}."


def _step_flags(
    rules: Rules,
    duty: BearingDuty,
    step: LoadStep,
    load: FloatArray,
    kappa: Floats,
    factors: Factors,
) -> Iterator[tuple[str, Mask]]:
    yield "under the minimum load", load < _minimum_load(rules, step)
    yield "heavy load on an insert", load > rules.heavy_load
    yield "load over half the rating", load > HEAVIEST_LOAD_RATIO * rules.iso_rating
    if step.speed_rpm is not None:
        unlisted, too_fast = np.isnan(rules.listed_speed_limit), step.speed_rpm > rules.speed_limit
        yield "speed not checked", unlisted & ~too_fast
        yield "over the ceiling for its type", unlisted & too_fast
        yield "over the reference speed", step.speed_rpm > rules.reference_speed
    if kappa is not None:
        yield "kappa too low", kappa < LEAST_KAPPA
        yield "thin oil film", (kappa >= LEAST_KAPPA) & (kappa < _FULL_FILM_KAPPA)
    if not has_thrust(step):
        return
    axial = step.axial_n
    for kind in (BY_F0, BY_STATIC_RATING):
        last = factors.curve("deep-groove y", curve_variant(kind, duty)).at[-1]
        yield "thrust past the table", (rules.curve == kind) & (axial * rules.curve_scale > last)
    if duty.method == "iso281":
        yield "no f0", (axial > 0) & (rules.curve == BY_STATIC_RATING)
    has_flanges = np.isfinite(rules.axial_ratio_limit) & (rules.axial_limit > 0)
    yield "thrust on flanges", (axial > 0) & has_flanges
    yield "one row unloaded", rules.unloads_a_row & (axial > rules.e * step.radial_n)


def _minimum_load(rules: Rules, step: LoadStep) -> Floats:
    general = rules.minimum_load_ratio * rules.iso_rating
    if step.speed_rpm is not None and np.count_nonzero(rules.thrust_only):
        by_speed = thrust_ball_minimum_load(rules.minimum_thrust_factor, step.speed_rpm)
        general = np.where(np.isnan(by_speed), general, by_speed)
    if step.viscosity_mm2_s is None:
        return general
    by_kr = deep_groove_minimum_load(
        rules.kr, step.viscosity_mm2_s, step.speed_rpm, rules.mean_diameter
    )
    return np.where(np.isnan(by_kr), general, by_kr)
