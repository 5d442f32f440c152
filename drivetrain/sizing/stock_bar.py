"""Finds the thinnest stock bar that passes as a shaft, in housed bearings and with no steps."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from shaftwise.catalog.rows.adapter_sleeves import AdapterSleeve
from shaftwise.catalog.rows.key_factors import KeyFactor
from shaftwise.common.bearing_types import BEARING_TYPES
from shaftwise.drivetrain.checks.arrangement import bearing_types
from shaftwise.drivetrain.checks.bearing_checks import check_bearings
from shaftwise.drivetrain.checks.conditions import DesignConditions
from shaftwise.drivetrain.checks.layout import SAME_SIZE_MM
from shaftwise.drivetrain.checks.loads import solve_loads
from shaftwise.drivetrain.checks.placing import lay_out
from shaftwise.drivetrain.checks.results import DesignCheck, ShaftResult
from shaftwise.drivetrain.checks.whole_shaft import check_shaft
from shaftwise.drivetrain.model.design import Shaft, ShaftStep
from shaftwise.drivetrain.model.places import errors_at, on_shaft
from shaftwise.drivetrain.sizing.bar_bearings import bearing_options, is_open_choice
from shaftwise.drivetrain.sizing.bar_layout import fitted_out
from shaftwise.drivetrain.sizing.governing import GIVEN, DesignChoice
from shaftwise.drivetrain.sizing.shop_rules import least_outside_mm
from shaftwise.selectors.bearings.lookup import match_bearing
from shaftwise.selectors.bearings.sleeves import sleeve_for, takes_sleeves
from shaftwise.selectors.stock.selection import stock_diameters

#: No margin of these grows faster than the fourth power of the diameter, so sizes can be skipped.
_OF_THE_BAR = ("fatigue", "yield", "deflection", "slope", "twist")
#: Notches and weights bend that rule a little.
_SKIP_SHORT = 0.95
_THINNEST = "the thinnest bar that has a bearing"
_SHORT_KEYS = "a key in proportion to the bar"


@dataclass(frozen=True)
class Bar:
    """A bar that passes, or the nearest miss."""

    shaft: Shaft
    result: ShaftResult
    failed: list[DesignCheck]
    #: What a thinner bar fails.
    governed_by: str = GIVEN

    @property
    def diameter_mm(self) -> float:
        return self.result.steps[0].diameter_mm

    @property
    def shortfall(self) -> float:
        return round(sum(2 - check.margin for check in self.failed), 1)


def can_be_a_bar(shaft: Shaft) -> bool:
    """Whether the file leaves a shaft free to have one diameter from end to end."""
    diameters = {step.diameter_mm for step in shaft.steps} | {p.bore_mm for p in shaft.mounted}
    sections = {(step.shape, shaft.bore_of(step)) for step in shaft.steps}
    cut = any(gear.integral for gear in shaft.gears)
    return len(diameters - {None}) <= 1 and len(sections) <= 1 and not cut


def design_bar(conditions: DesignConditions, shaft: Shaft) -> Bar | None:
    """Return None if no bearing goes on any bar that the file allows.

    Bearings that the file leaves open are inserts, or if none will do, on adapter sleeves.
    """
    catalog, misses = conditions.catalog, []
    kinds = bearing_types(catalog, shaft, [None] * len(shaft.bearings))
    for bearing, kind in zip(shaft.bearings, kinds, strict=True):
        # The mate of an opposed bearing is not open to choice.
        if BEARING_TYPES[kind].opposed and is_open_choice(shaft, bearing):
            shaft = shaft.with_part(replace(bearing, type=kind))
    free = [bearing for bearing in shaft.bearings if is_open_choice(shaft, bearing)]
    housed = [name for name, kind in BEARING_TYPES.items() if kind.housed]
    sleeved = [n for n, kind in BEARING_TYPES.items() if kind.roller and takes_sleeves(catalog, n)]
    for kind in [*housed, *sleeved] if free else [""]:
        typed = shaft
        for bearing in free:
            typed = typed.with_part(replace(bearing, type=kind))
        if bar := _thinnest(conditions, typed):
            if not bar.failed:
                return bar
            misses.append(bar)
    return min(misses, key=lambda bar: bar.shortfall, default=None)


def _thinnest(conditions: DesignConditions, shaft: Shaft) -> Bar | None:
    sizes = _sizes(conditions, shaft)
    longest_key = conditions.catalog.factors(KeyFactor).value("length_limit", "diameters")
    stated_keys = _stated_keys(shaft)
    best: Bar | None = None
    reason, least = GIVEN if len(sizes) == 1 else _THINNEST, 0.0
    for diameter in sizes:
        if diameter < least and diameter != sizes[-1]:
            continue
        bar = _at_size(conditions, shaft, diameter, any_fit=len(sizes) == 1)
        if bar is None:
            continue
        bar = replace(bar, governed_by=reason)
        if bar.failed:
            reason = min(bar.failed, key=lambda check: check.margin).name
            reason = reason.removeprefix(f"{shaft.name}: ")
            margins = [c.margin for c in bar.failed if c.topic in _OF_THE_BAR and c.margin]
            least = _SKIP_SHORT * diameter * min(margins, default=1.0) ** -0.25
        elif any(
            key.length_mm > longest_key * diameter + SAME_SIZE_MM and key.name not in stated_keys
            for key in bar.result.keys
        ):
            reason = _SHORT_KEYS
        else:
            return bar
        if best is None or bar.shortfall < best.shortfall:
            best = bar
    return best


def _stated_keys(shaft: Shaft) -> set[str]:
    return {part.name for part in shaft.mounted if part.key and part.key.length_mm}


def _sizes(conditions: DesignConditions, shaft: Shaft) -> list[float]:
    """Return the diameter that the file fixes, or else those of stock."""
    catalog = conditions.catalog
    stated = [*(step.diameter_mm for step in shaft.steps), *(p.bore_mm for p in shaft.mounted)]
    if fixed := next(filter(None, stated), None):
        return [fixed]
    stock = stock_diameters(catalog, shaft.sizes)
    for bearing in (bearing for bearing in shaft.bearings if bearing.designation):
        with errors_at(on_shaft(shaft.name, "bearing", bearing.name), "designation"):
            row = match_bearing(catalog, bearing.designation or "", bearing.maker).row
        shafts = {each.shaft_mm for each in catalog.rows(AdapterSleeve)} & set(stock)
        return sorted(size for size in shafts if sleeve_for(catalog, row, size)) or [row.bore_mm]
    bore = max([shaft.bore_mm, *map(shaft.bore_of, shaft.steps)])
    return [size for size in stock if size >= least_outside_mm(bore)]


def _at_size(
    conditions: DesignConditions, shaft: Shaft, diameter_mm: float, any_fit: bool
) -> Bar | None:
    layout = lay_out(conditions, _plain(shaft, diameter_mm))
    statics, bar = solve_loads(conditions, layout), None
    for named in bearing_options(conditions, layout, statics, any_fit):
        layout = lay_out(conditions, named)
        if layout.opposed:
            statics = check_bearings(conditions, layout, solve_loads(conditions, layout)).statics
        built = fitted_out(conditions, layout, statics, bool(shaft.steps))
        checked = check_shaft(conditions, built, explain=False)
        tried = Bar(built, checked.result, [check for check in checked.checks if not check.passed])
        if bar is None or len(tried.failed) < len(bar.failed):
            bar = tried
        if not any(check.topic in ("bearing", "holder") for check in tried.failed):
            break
    return bar


def _plain(shaft: Shaft, diameter_mm: float) -> Shaft:
    """Return a shaft as one step, long enough for now."""
    places = [*(b.at_mm for b in shaft.bearings), *(part.at_mm for part in shaft.mounted)]
    widths = (part.width_mm or 0.0 for part in shaft.mounted)
    length = shaft.length_mm or max(places) + max([diameter_mm, *widths])
    first = shaft.steps[0] if shaft.steps else ShaftStep(length_mm=length)
    step = replace(first, length_mm=round(length, 6), diameter_mm=diameter_mm)
    return replace(shaft, form="bar", steps=(step,))


def bar_choices(bar: Bar, given: Shaft) -> Iterator[DesignChoice]:
    """Say what was chosen for a bar, and why."""
    name, result = given.name, bar.result

    def choice(kind: str, part: str, designation: str, why: str) -> DesignChoice:
        return DesignChoice(
            shaft=name, kind=kind, name=part, designation=designation, governed_by=why
        )

    yield DesignChoice(
        shaft=name, kind="step", name="bar", size_mm=bar.diameter_mm, governed_by=bar.governed_by
    )
    for stated, bearing in zip(given.bearings, result.bearings, strict=True):
        if bearing.designation:
            why = GIVEN if stated.designation else "the lightest for all its places"
            yield choice("bearing", bearing.name, bearing.designation, why)
    for sleeve in result.sleeves:
        yield choice("sleeve", sleeve.name, sleeve.designation, "its bearing")
    stated_keys = _stated_keys(given)
    for key in result.keys:
        why = GIVEN if key.name in stated_keys else "its hub and torque"
        yield choice("key", key.name, key.designation, why)
    for ring in result.rings:
        yield choice("ring", ring.name, ring.designation, "the bar")
    for plate in result.plates:
        yield choice("plate", plate.name, f"{plate.screw} screw", "the bar")
