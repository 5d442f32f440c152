"""Choosing a key's length, and checking a key, against the strength of key, shaft and hub."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from shaftwise.catalog.rows.key_factors import KeyFactor
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.errors import InputError
from shaftwise.common.records import quick_init
from shaftwise.common.working import Check, Given, Step
from shaftwise.mechanics import keys
from shaftwise.selectors.keys.sections import (
    INCH_SERIES,
    METRIC,
    TITLES,
    KeySection,
    is_woodruff,
    key_lengths,
    loaded_faces,
    size_text,
)
from shaftwise.selectors.keys.strengths import KeyStrengths

ENDS = ("round", "square")
#: Shear yield over tensile yield, by distortion energy.
SHEAR_RATIO = 0.577
_SLACK = 1e-9
_METHOD_SOURCE = "Shigley's Mechanical Engineering Design, 10th, chapter 7"


class FailureMode(NamedTuple):
    """A part of the joint, and the way in which it yields."""

    part: str
    way: str

    @property
    def name(self) -> str:
        return f"{self.part} {self.way}"

    @property
    def id(self) -> str:
        return f"{self.part}-{self.way}"


KEY_SHEAR = FailureMode("key", "shear")
KEY_CRUSHING = FailureMode("key", "crushing")
SHAFT_CRUSHING = FailureMode("shaft", "crushing")
HUB_CRUSHING = FailureMode("hub", "crushing")


class _Face(NamedTuple):
    """The face that is loaded in one mode of failure."""

    mode: FailureMode
    breadth_mm: float
    strength_mpa: float


@quick_init
@dataclass(frozen=True, kw_only=True)
class Key:
    """A key of one length, checked."""

    designation: str
    standard: str
    count: int
    ends: str
    width_mm: float
    height_mm: float
    length_mm: float
    bearing_length_mm: float
    minimum_length_mm: float  # the bearing length needed
    least_lengths_mm: dict[FailureMode, float]  # the same for each mode
    shaft_depth_mm: float
    hub_depth_mm: float
    radius_min_mm: float | None
    safety: float
    torque_capacity_nm: float  # at which the first face yields
    too_long: bool
    mode_checks: dict[FailureMode, Check]
    checks: tuple[Check, ...]  # those, and then whether it fits the hub
    warnings: tuple[str, ...]
    source: str
    passed: bool


@quick_init
@dataclass(frozen=True, kw_only=True)
class KeyJoint:
    """What a key has to do, and how it is to be judged."""

    catalog: Snapshot
    diameter_mm: float
    torque_nm: float
    strengths: KeyStrengths
    safety: float
    hub_length_mm: float | None = None
    ends: str | None = None  # None: round, but square for inch keys, which are cut from bar
    method: str = "textbook"
    count: int = 1
    shear_ratio: float = SHEAR_RATIO

    def least_length(self, section: KeySection) -> float:
        """Return the bearing length that the weakest face needs."""
        return max(self._least_lengths(self._faces(section)).values())

    def choose(self, section: KeySection) -> Key:
        """Take the shortest length that holds. Failing that, the longest that fits the hub."""
        dead = self._dead_length(section)
        lengths = [length for length in key_lengths(self.catalog, section) if length > dead]
        if not lengths:
            raise InputError(f"No standard length suits a {section.size} key. Give its length.")
        room = (self.hub_length_mm or math.inf) + _SLACK
        fitting = [length for length in lengths if length <= room] or lengths[:1]
        needed = self.least_length(section) * (1 - _SLACK) + dead
        return self.check(section, next((size for size in fitting if size >= needed), fitting[-1]))

    def check(self, section: KeySection, length_mm: float) -> Key:
        bearing = length_mm - self._dead_length(section)
        if bearing <= 0:
            raise InputError(
                f"A key {length_mm:g} mm long and {section.width_mm:g} mm wide is all round ends, "
                "which carry no load. Give a longer key, or square ends."
            )
        bearing = min(bearing, self.hub_length_mm or math.inf)
        force, faces = self._force(), self._faces(section)
        least = self._least_lengths(faces)
        by_mode = {f.mode: self._check_face(f, force, bearing, least[f.mode]) for f in faces}
        checks = list(by_mode.values())
        if self.hub_length_mm is not None:
            checks.append(
                Check(
                    "key fits hub",
                    length_mm,
                    "mm",
                    id="key-fits-hub",
                    limit=self.hub_length_mm,
                    at_most=True,
                )
            )
        diameters = self.catalog.factors(KeyFactor).value("length_limit", "diameters")
        too_long = not is_woodruff(section) and length_mm > diameters * self.diameter_mm + _SLACK
        name, ends = self._designation(section, length_mm), self._ends(section)
        warnings = []
        if too_long:
            mend = "two keys or a spline" if self.count == 1 else "a spline or a larger shaft"
            subject = name if self.count == 1 else f"Each of the two keys {name}"
            warnings.append(
                f"{subject} is longer than {diameters:g} shaft diameters, so it "
                f"bears unevenly and holds less than calculated. Use {mend}."
            )
        weakest = min(face.breadth_mm * face.strength_mpa for face in faces)
        return Key(
            designation=name,
            standard=section.standard,
            count=self.count,
            ends=ends,
            width_mm=section.width_mm,
            height_mm=section.height_mm,
            length_mm=length_mm,
            bearing_length_mm=bearing,
            minimum_length_mm=max(least.values()),
            least_lengths_mm=least,
            shaft_depth_mm=section.shaft_depth_mm,
            hub_depth_mm=section.hub_depth_mm,
            radius_min_mm=section.radius_min_mm,
            safety=min(check.value for check in by_mode.values()),
            torque_capacity_nm=weakest * bearing / self._force_per_torque(),
            too_long=too_long,
            mode_checks=by_mode,
            checks=tuple(checks),
            warnings=tuple(warnings),
            source=section.source,
            passed=all(check.passed for check in checks),
        )

    def working(self, section: KeySection, key: Key) -> Iterator[Step]:
        """Yield the steps that all of a key's checks start from, and then the checks."""
        given = ("T", self.torque_nm, "N·m"), ("d", self.diameter_mm, "mm")
        if self.count == 1:
            yield Step("force on the key", self._force(), "N", "F = 2T/d", given, _METHOD_SOURCE)
        else:
            source = self.catalog.factors(KeyFactor).source("load_share", "two keys")
            shared = (*given, ("φ", self._effective_count() / 2, ""))
            yield Step("force on each key", self._force(), "N", "F = 2T/(d·2φ)", shared, source)
        rule = "a = h/2"
        sizes: tuple[Given, ...] = (("b", key.width_mm, "mm"), ("h", key.height_mm, "mm"))
        if is_woodruff(section) or self.method == "contact":
            rule = "a = t1 − Y − c in the shaft and h − t1 + Y − c in the hub"
            sizes += (
                ("t1", section.shaft_depth_mm, "mm"),
                ("Y", keys.chordal_height(self.diameter_mm, key.width_mm), "mm"),
                ("c", (section.row and section.row.chamfer_max_mm) or 0.0, "mm"),
            )
        if is_woodruff(section):
            rule = "a = the area of the circular segment that touches, over the key's length"
        faces = loaded_faces(section, self.diameter_mm, self.method)
        yield Step("height that bears on the shaft", faces.shaft_mm, "mm", rule, sizes, key.source)
        yield Step("height that bears on the hub", faces.hub_mm, "mm")
        formula = "l = L − b" if self._dead_length(section) else "l = L"
        formula += ", within the hub" if self.hub_length_mm else ""
        length = (("L", key.length_mm, "mm"),)
        yield Step("bearing length", key.bearing_length_mm, "mm", formula, length)
        yield from key.checks

    def _effective_count(self) -> float:
        if self.count == 1:
            return 1.0
        return self.count * self.catalog.factors(KeyFactor).value("load_share", "two keys")

    def _force_per_torque(self) -> float:
        return keys.key_force(1.0, self.diameter_mm) / self._effective_count()

    def _force(self) -> float:
        return abs(self.torque_nm) * self._force_per_torque()

    def _ends(self, section: KeySection) -> str:
        if is_woodruff(section):
            return "woodruff"
        return self.ends or ("square" if section.standard == INCH_SERIES else "round")

    def _dead_length(self, section: KeySection) -> float:
        return section.width_mm if self._ends(section) == "round" else 0.0

    def _designation(self, section: KeySection, length_mm: float) -> str:
        title = f"{TITLES[section.standard]} " if section.row else ""
        if section.row and section.standard == METRIC:
            title += "A " if self._ends(section) == "round" else "B "
        length = "" if is_woodruff(section) else f"x{size_text(length_mm, section.standard)}"
        return f"{title}{section.size}{length}"

    def _faces(self, section: KeySection) -> list[_Face]:
        faces = loaded_faces(section, self.diameter_mm, self.method)
        key_mpa, shaft_mpa, hub_mpa = self.strengths
        return [
            _Face(KEY_SHEAR, faces.shear_mm, self.shear_ratio * key_mpa),
            _Face(KEY_CRUSHING, min(faces.shaft_mm, faces.hub_mm), key_mpa),
            _Face(SHAFT_CRUSHING, faces.shaft_mm, shaft_mpa),
            _Face(HUB_CRUSHING, faces.hub_mm, hub_mpa),
        ]

    def _least_lengths(self, faces: list[_Face]) -> dict[FailureMode, float]:
        force = self._force()
        return {
            mode: keys.least_length(force, breadth, strength, self.safety)
            for mode, breadth, strength in faces
        }

    def _check_face(self, loaded: _Face, force: float, length: float, least: float) -> Check:
        mode, breadth, strength = loaded
        name = mode.name
        stress = keys.face_stress(force, breadth, length)
        face = ("F", force, "N"), ("a", breadth, "mm")
        allowed = "S", strength, "MPa"
        kind = f"{self.shear_ratio:g}·Sy" if mode == KEY_SHEAR else "Sy"
        working = (
            Step(
                f"least length for {name}",
                least,
                "mm",
                f"n·F/(a·S), where S = {kind}",
                (("n", self.safety, ""), *face, allowed),
            ),
            Step(f"{name} stress", stress, "MPa", "σ = F/(a·l)", (*face, ("l", length, "mm"))),
        )
        return Check(
            name,
            strength / stress if stress else math.inf,
            "",
            "n = S/σ",
            (allowed, ("σ", stress, "MPa")),
            _METHOD_SOURCE,
            id=mode.id,
            limit=self.safety,
            working=working,
        )
