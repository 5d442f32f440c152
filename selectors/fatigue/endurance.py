"""The S-N line of a part, from a specimen's fatigue strength and a book's endurance factors."""

import math
from abc import ABC, abstractmethod
from bisect import bisect_right
from typing import ClassVar, Literal, NamedTuple, TypeAlias

from shaftwise.catalog.factors import Curve, Factors
from shaftwise.common.ranks import Rank
from shaftwise.common.worksheet import Worksheet
from shaftwise.mechanics import endurance
from shaftwise.selectors.fatigue.methods.protocol import FatigueMethod
from shaftwise.selectors.fatigue.records import FatigueOptions, Section
from shaftwise.selectors.materials.lookup import Material

#: The kind of alternating stress that sets the factors. Any mixture counts as bending.
Loading: TypeAlias = Literal["bending", "axial", "torsion"]


class SnLine(NamedTuple):
    """The reversed stress that a part bears for 1000 cycles, and at the knee."""

    low_cycle: float
    endurance: float
    knee_cycles: float
    #: Whether the line goes on falling past the knee, as aluminium's does.
    falls_on: bool

    def strength(self, cycles: float | None) -> float:
        if cycles is None or (cycles >= self.knee_cycles and not self.falls_on):
            return self.endurance
        return endurance.strength_at_cycles(cycles, *self[:3])

    def life(self, stress: float) -> float | None:
        """Return the cycles to failure under a reversed stress, or None if under 1000."""
        if stress == 0 or (stress <= self.endurance and not self.falls_on):
            return math.inf
        if stress > self.low_cycle or self.low_cycle <= self.endurance:
            return None
        return endurance.cycles_at_stress(stress, *self[:3])


def step_value(curve: Curve, at: float) -> float:
    """Read a curve of steps, each of which holds from its own `at` to the next."""
    return curve.values[max(bisect_right(curve.at, at) - 1, 0)]


class EnduranceRules(ABC):
    """One book's way from the ultimate strength to the fatigue strength of a part."""

    #: Where the book's size factor ends.
    largest_diameter_mm: ClassVar[float] = math.inf

    def __init__(
        self,
        factors: Factors,
        material: Material,
        options: FatigueOptions,
        method: type[FatigueMethod],
    ) -> None:
        self._factors, self._material, self._options = factors, material, options
        self._title = method.title
        self._stationary = method.uses_equivalent_diameter and not options.rotating
        self._kind = "aluminium" if material.is_aluminium else "steel"
        self._ratio = factors.value("specimen_ratio", self._kind)
        self._cap = min(
            factors.value("specimen_cap_mpa", self._kind),
            material.fatigue_strength_mpa or math.inf,
        )
        self._knee = factors.value("knee_cycles", self._kind)
        self._reliability = options.reliability_factor or endurance.reliability_factor(
            options.reliability or 0.5
        )
        # Most sections of a shaft share their diameter with another.
        self._lines: dict[tuple[float, float, Loading], SnLine] = {}
        self._workings: dict[tuple[float, float, Loading], Worksheet] = {}

    def line(self, section: Section, loading: Loading, log: Worksheet | None) -> SnLine:
        part = section.diameter_mm, section.ultimate_mpa, loading
        if log is None:
            if part not in self._lines:
                self._lines[part] = self._line(*part, None)
        else:
            if part not in self._workings:
                working = Worksheet()
                self._lines[part], self._workings[part] = self._line(*part, working), working
            log.include(self._workings[part])
        return self._lines[part]

    def _line(
        self, diameter: float, ultimate: float, loading: Loading, log: Worksheet | None
    ) -> SnLine:
        limit = self._options.endurance_mpa
        if limit is None:
            limit = self._corrected_limit(diameter, ultimate, loading, log)
        elif log:
            log.step("endurance limit Se", limit, "MPa", "as given")
        share = self._low_cycle_share(ultimate, loading)
        if loading == "torsion":
            share *= self._factors.value("ultimate_shear_ratio", "shigley")
        # Heat weakens the whole line; finish, size and scatter bear on its far end alone.
        low_cycle = share * ultimate * min(self._options.temperature_factor or 1.0, 1.0)
        return SnLine(max(low_cycle, limit), limit, self._knee, self._kind == "aluminium")

    def axial_share(self, diameter: float) -> float:
        """Return what an alternating axial stress is divided by when it joins other stresses."""
        return 1.0 if self._options.load_factor else self._axial_share(diameter)

    @abstractmethod
    def _axial_share(self, diameter: float) -> float:
        """Return the strength under axial load as a share of that in bending."""

    @abstractmethod
    def _load_factor(self, loading: Loading) -> float:
        """Return the factor for the kind of stress."""

    @abstractmethod
    def _surface_factor(
        self, finish: str, ultimate: float, log: Worksheet | None
    ) -> tuple[float, str, str]:
        """Return the factor, its formula and its source."""

    @abstractmethod
    def _size_factor(self, diameter: float, loading: Loading) -> tuple[float, str]:
        """Return the factor and its formula."""

    def _low_cycle_share(self, ultimate: float, loading: Loading) -> float:
        """Return the strength at 1000 cycles as a share of the ultimate strength."""
        return self._factors.value("low_cycle_ratio", "axial" if loading == "axial" else "bending")

    def _corrected_limit(
        self, diameter: float, ultimate: float, loading: Loading, log: Worksheet | None
    ) -> float:
        options = self._options
        specimen = min(self._ratio * ultimate, self._cap)
        if log:
            source = self._title
            if self._kind == "aluminium":
                source = self._factors.source("specimen_ratio", self._kind)
            if specimen == self._material.fatigue_strength_mpa:
                source = self._material.source
            log.step(
                "specimen fatigue strength Se'",
                specimen,
                "MPa",
                f"{self._ratio:g}·Sut, at most {self._cap:g} MPa",
                ("Sut", ultimate, "MPa"),
                source=source,
            )
        surface = self._surface(ultimate, log)
        size = self._size(diameter, loading, log)
        load = options.load_factor or self._load_factor(loading)
        heat = options.temperature_factor or 1.0
        limit = specimen * surface * size * load * heat * self._reliability
        if log:
            log.factor("load factor", load, options.load_factor, loading, source=self._title)
            log.factor(
                "reliability factor",
                self._reliability,
                options.reliability_factor,
                "1 − 0.08·z",
                ("reliability", 100 * (options.reliability or 0.5), "%"),
                source=self._title,
            )
            log.step(
                "endurance limit Se" if self._kind == "steel" else "fatigue strength Se",
                limit,
                "MPa",
                "Se'·surface·size·load·temperature·reliability",
                ("temperature", heat, ""),
                source=self._title,
            )
            self._state_conditions(log)
        return limit

    def _surface(self, ultimate: float, log: Worksheet | None) -> float:
        options = self._options
        finish = "machined" if options.surface == "cold-drawn" else options.surface
        if options.surface_factor or finish == "polished":
            factor, formula, source = options.surface_factor or 1.0, "as the specimen", ""
        else:
            factor, formula, source = self._surface_factor(finish, ultimate, log)
        if log:
            formula = f"{options.surface}: {formula}"
            log.factor("surface factor", factor, options.surface_factor, formula, source=source)
        return factor

    def _size(self, diameter: float, loading: Loading, log: Worksheet | None) -> float:
        options = self._options
        if self._stationary:
            diameter *= endurance.STATIONARY_DIAMETER_RATIO
        if options.size_factor:
            factor, formula = options.size_factor, ""
        else:
            factor, formula = self._size_factor(diameter, loading)
        if log:
            if self._stationary:
                formula += "; d is 0.37 of the diameter, as the shaft does not turn"
            given = ("d", diameter, "mm")
            log.factor(
                "size factor", factor, options.size_factor, formula, given, source=self._title
            )
            largest = self.largest_diameter_mm
            if diameter > largest and not options.size_factor and loading != "axial":
                log.warn(
                    f"The size factor of {self._title} ends at {largest} mm; it was carried on to "
                    f"{diameter:.4g} mm. Give a size factor if you have a better one."
                )
        return factor

    def _state_conditions(self, log: Worksheet) -> None:
        options, conditions = self._options, []
        if not options.surface_factor:
            conditions.append(f"a {options.surface} surface")
        if not options.temperature_factor:
            conditions.append("room temperature")
        if not (is_reliable := options.reliability or options.reliability_factor):
            conditions.append("50% reliability (half of all parts are weaker)")
        if conditions:
            rank = Rank.USUAL if is_reliable else Rank.HIGH
            log.assume(f"the fatigue strength is for {', '.join(conditions)}.", rank=rank)
        if self._material.fatigue_strength_mpa:
            return
        if self._material.family == "stainless":
            log.warn(
                "The rule Se' = 0.5·Sut is for carbon and alloy steels. Austenitic stainless can "
                "be nearer 0.4·Sut: give a tested endurance limit if you have one.",
                rank=Rank.HIGH,
            )
        elif self._material.family == "cast-aluminium":
            log.warn(
                "The estimate of fatigue strength is for wrought aluminium, and a casting can be "
                "much weaker: give a tested figure as the endurance.",
                rank=Rank.HIGH,
            )


class MarinRules(EnduranceRules):
    """The form that Shigley and Norton share: a·Sut^b for the surface, and a load factor."""

    #: The variants of the table fatigue_factors that hold its load and surface factors.
    book: ClassVar[str]
    surface_edition: ClassVar[str] = "10th"

    @abstractmethod
    def _size_in_bending(self, diameter: float) -> tuple[float, str]:
        """Return the size factor in bending or torsion, and its formula."""

    def _axial_share(self, diameter: float) -> float:
        return self._load_factor("axial")

    def _load_factor(self, loading: Loading) -> float:
        return (
            1.0 if loading == "bending" else self._factors.value("load", f"{self.book} {loading}")
        )

    def _surface_factor(
        self, finish: str, ultimate: float, log: Worksheet | None
    ) -> tuple[float, str, str]:
        variant = f"{self.surface_edition} {finish}"
        a = self._factors.value("surface_coefficient", variant)
        b = self._factors.value("surface_exponent", variant)
        return (
            endurance.surface_factor(ultimate, a, b),
            f"{a:g}·Sut^{b:g}, at most 1" if log else "",
            self._factors.source("surface_coefficient", variant),
        )

    def _size_factor(self, diameter: float, loading: Loading) -> tuple[float, str]:
        if loading == "axial":
            return 1.0, "no size effect under axial load"
        return self._size_in_bending(diameter)
