"""From what a key must do to the keys that do it. `select-key`, `check` and `design` start here."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from shaftwise.catalog.rows.key_factors import KeyFactor
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.errors import InputError
from shaftwise.common.records import quick_init
from shaftwise.common.worksheet import Worksheet
from shaftwise.selectors.keys.first_yield import shaft_warnings
from shaftwise.selectors.keys.joint import SHEAR_RATIO, Key, KeyJoint
from shaftwise.selectors.keys.sections import (
    INCH_SERIES,
    METRIC,
    TITLES,
    WOODRUFF,
    KeySection,
    given_section,
    is_woodruff,
    key_sections,
    section_warnings,
)
from shaftwise.selectors.keys.strengths import KeyMaterials, key_strengths

DEFAULT_SAFETY = 1.5


@quick_init
@dataclass(frozen=True, kw_only=True)
class KeyDemand:
    """A keyed joint as it is described. What is None is chosen, or takes its default."""

    diameter_mm: float
    materials: KeyMaterials
    safety: float | None = None
    hub_length_mm: float | None = None
    standard: str = METRIC
    ends: str | None = None
    method: str = "textbook"
    shear_ratio: float = SHEAR_RATIO
    count: int | None = None
    width_mm: float | None = None
    height_mm: float | None = None
    length_mm: float | None = None

    def __post_init__(self) -> None:
        fixed_by_its_size = self.ends or self.length_mm is not None or self.count == 2
        if self.standard == WOODRUFF and fixed_by_its_size:
            raise InputError(
                "A Woodruff key is used singly, and its width and height fix its length and ends. "
                "Leave out the length, the ends and the count."
            )

    @property
    def names_one_key(self) -> bool:
        """Whether nothing is left to choose, so that the key is only checked."""
        return self.length_mm is not None or (
            self.standard == WOODRUFF and self.width_mm is not None
        )


class KeyTrial(NamedTuple):
    """A key, checked in its joint."""

    joint: KeyJoint
    section: KeySection
    key: Key


class KeyChoice(NamedTuple):
    """The keys that hold, or the one that was named; and the first, or else the nearest miss."""

    offered: list[KeyTrial]
    best: KeyTrial


def usual_standard(inch_shaft: bool, sheet: Worksheet) -> str:
    if inch_shaft:
        sheet.assume(f"{TITLES[INCH_SERIES]} keys, as the shaft is given in inches.")
    return INCH_SERIES if inch_shaft else METRIC


def sections_for(catalog: Snapshot, demand: KeyDemand, sheet: Worksheet) -> list[KeySection]:
    """Return the given section, or if none is given those of the standard, the preferred first."""
    diameter, width, height = demand.diameter_mm, demand.width_mm, demand.height_mm
    if width is None and height is None:
        return key_sections(catalog, diameter, demand.standard)
    if width is None or height is None:
        raise InputError("Give both the key's width and its height, or neither.")
    section = given_section(catalog, diameter, demand.standard, width, height)
    for warning in section_warnings(catalog, section, diameter):
        sheet.warn(warning)
    return [section]


def rate_key(
    catalog: Snapshot, demand: KeyDemand, section: KeySection, torque_nm: float, sheet: Worksheet
) -> KeyTrial:
    """Check a key of this section: of the given length, or else the shortest that holds."""
    diameter = demand.diameter_mm
    joint = KeyJoint(
        catalog=catalog,
        diameter_mm=diameter,
        torque_nm=torque_nm,
        strengths=key_strengths(catalog, demand.materials, section.height_mm, diameter, sheet),
        safety=demand.safety or DEFAULT_SAFETY,
        hub_length_mm=demand.hub_length_mm,
        ends=demand.ends,
        method=demand.method,
        count=demand.count or 1,
        shear_ratio=demand.shear_ratio,
    )
    if demand.safety is None:
        sheet.assume(f"a factor of safety of {joint.safety:g} on yield, for a steady torque.")
    if demand.length_mm is None:
        return KeyTrial(joint, section, joint.choose(section))
    return KeyTrial(joint, section, joint.check(section, demand.length_mm))


def select_keys(
    catalog: Snapshot, demand: KeyDemand, torque_nm: float, sheet: Worksheet
) -> KeyChoice:
    """Rate each section that the shaft takes, and two keys where one is weak or too long."""
    sections = sections_for(catalog, demand, sheet)
    if demand.names_one_key:
        trials = offered = [rate_key(catalog, demand, sections[0], torque_nm, sheet)]
    else:
        trials = [rate_key(catalog, demand, section, torque_nm, sheet) for section in sections]
        if demand.count is None and demand.standard != WOODRUFF:
            trials[1:1] = _two_keys(trials[0])
        offered = [trial for trial in trials if trial.key.passed]
        # A key that is too long holds less than calculated, so it comes after any that is shorter.
        offered.sort(key=lambda trial: trial.key.length_mm if trial.key.too_long else 0.0)
    best = offered[0] if offered else max(trials, key=_least_margin)
    shown = offered or [best]
    for note in _method_notes(shown, demand.names_one_key):
        sheet.assume(note)
    if offered and best.key.count == 2 and demand.count is None:
        too_long = any(trial.key.count == 1 for trial in offered)
        fault = "A single key would be too long" if too_long else "No single key will do here"
        sheet.warn(f"{fault}, so the choice is two.")
    for warning in (*_key_warnings(shown), *shaft_warnings(best.joint, best.key)):
        sheet.warn(warning)
    return KeyChoice(offered, best)


def _two_keys(single: KeyTrial) -> Iterator[KeyTrial]:
    one = single.key
    if one.passed and not one.too_long:
        return
    joint = replace(single.joint, count=2)
    two = joint.choose(single.section)
    if two.length_mm < one.length_mm or two.passed or not one.passed:
        yield KeyTrial(joint, single.section, two)


def _least_margin(trial: KeyTrial) -> float:
    return min(check.margin for check in trial.key.checks)


def _method_notes(shown: Sequence[KeyTrial], is_check: bool) -> Iterator[str]:
    joint, section, key = shown[0]
    if is_woodruff(section):
        yield "the real contact areas bear; half the height would overrate a Woodruff key."
    elif joint.method == "textbook":
        yield "the textbook rule: half the key's height bears on the shaft, and half on the hub."
    else:
        yield "the real contact heights bear, less the chamfer on the key where it is tabled."
    yield f"the force acts at the shaft's surface; shear yield is {joint.shear_ratio:g} of tensile."
    if key.ends != "woodruff":
        yield "round ends, which carry no load." if key.ends == "round" else "square ends."
    if section.standard == INCH_SERIES and not is_check:
        yield "inch keys have no standard lengths, and are cut to the next 1/8 in."
    if any(trial.key.count == 2 for trial in shown):
        share = joint.catalog.factors(KeyFactor).value("load_share", "two keys")
        yield f"two keys share unevenly, and together hold {2 * share:g} times what one does."


def _key_warnings(shown: Sequence[KeyTrial]) -> Iterator[str]:
    for _, section, key in shown:
        yield from key.warnings
        if section.row and section.row.note:
            yield f"{key.designation}: {section.row.note}."
