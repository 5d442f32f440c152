"""What stays the same for a shaft whatever its sizes: its loading, its material and its targets."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.records import from_fields
from shaftwise.common.working import Check
from shaftwise.common.worksheet import Worksheet
from shaftwise.drivetrain.checks.loading import ShaftLoading
from shaftwise.drivetrain.checks.results import CAN_BE_CHECKED, DesignCheck, Topic
from shaftwise.drivetrain.checks.service import ServiceFactors
from shaftwise.drivetrain.checks.shaft_material import shaft_material
from shaftwise.drivetrain.checks.train import life_hours
from shaftwise.drivetrain.model.design import Shaft
from shaftwise.drivetrain.model.places import errors_at, on_shaft
from shaftwise.selectors.fatigue.methods.registry import find_method
from shaftwise.selectors.fatigue.section import USUAL_SAFETY, SectionChecker
from shaftwise.selectors.materials.lookup import Material


@dataclass(frozen=True, kw_only=True)
class DesignConditions:
    """Built once for a shaft, and shared by every set of sizes that is checked for it."""

    catalog: Snapshot
    name: str
    loading: ShaftLoading
    material: Material
    checker: SectionChecker
    safety: float
    stated_safety: float | None
    life_h: float | None
    #: Whether sizes are being chosen, so that a key with no length may grow to hold the peak.
    sizing: bool = False
    #: Whether the loads on a fixed axle come and go.
    pulsating: bool = False
    _checkers: dict[float, SectionChecker] = field(default_factory=dict, repr=False)

    @property
    def section_safety(self) -> float:
        """The factor that sections must reach, which is 1 where a method has its own margin."""
        return self.stated_safety or self.checker.default_safety

    @property
    def service(self) -> ServiceFactors:
        """What multiplies this shaft's nominal loads: `factor` for fatigue, `peak` for statics."""
        return self.loading.service

    def checker_for(self, blank_mm: float) -> SectionChecker:
        """Return the checker for a shaft turned from a bar of this size, which may weaken it."""
        if self.checker.options.blank_mm or not self.material.depends_on_size:
            return self.checker
        if blank_mm not in self._checkers:
            options = replace(self.checker.options, blank_mm=blank_mm)
            self._checkers[blank_mm] = SectionChecker(self.catalog, self.material, options)
        return self._checkers[blank_mm]


@dataclass(kw_only=True)
class Findings(Worksheet):
    """Checks and remarks, gathered for one shaft or for the train."""

    shaft: str | None = None
    checks: list[DesignCheck] = field(default_factory=list)
    #: What bears on the result and was not checked. Any of it makes the verdict "incomplete".
    unchecked: list[str] = field(default_factory=list)

    def leave_unchecked(self, subject: str, what: str, remedy: str) -> None:
        """Note what could not be checked about a part, and the figure that would complete it.

        Both are whole sentences, the first in lower case as it follows the subject. This is for
        what could turn a pass into a failure: a doubt about a checked figure is a warning.

        >>> found = Findings()
        >>> found.leave_unchecked("A", "its life is not checked.", "Give its designation.")
        >>> found.leave_unchecked("B", "its life is not checked.", "Give its designation.")
        >>> found.unchecked
        ['A, B: its life is not checked. Give its designation.']
        """
        if subject:
            self._gaps.warn_about(subject, [f"{what} {remedy}"])
        else:
            self._gaps.warn(f"{what} {remedy}")

    @cached_property
    def _gaps(self) -> Worksheet:
        return Worksheet(warnings=self.unchecked)

    def add(
        self,
        check: Check,
        topic: Topic,
        part: str | None = None,
        steps: tuple[int, ...] = (),
        at_mm: float | None = None,
        name: str | None = None,
    ) -> None:
        """Enter a check with what it bears on, under `name` if its own does not say enough."""
        name = name or check.name
        placed = {
            **vars(check),
            "name": name if self.shaft is None else f"{self.shaft}: {name}",
            "topic": topic,
            "shaft": self.shaft,
            "part": part,
            "step_indices": steps,
            "at_mm": at_mm,
            "case": None,
        }
        self.checks.append(from_fields(DesignCheck, placed))

    def fail_as_unratable(self, name: str, reason: str, topic: Topic, *bears_on: Any) -> None:
        """Enter a failed check for something that no table or formula covers."""
        self.add(
            Check(f"{name} can be checked", 0, formula=reason, id=CAN_BE_CHECKED, limit=1),
            topic,
            *bears_on,
        )
        self.warn_about(name, [reason])


def design_conditions(catalog: Snapshot, shaft: Shaft, loading: ShaftLoading) -> DesignConditions:
    """Look up the material and settle the defaults."""
    material = shaft_material(catalog, shaft)
    options = shaft.fatigue
    with errors_at(on_shaft(shaft.name), "fatigue"):
        unstated = shaft.reliability and options.reliability is None
        if unstated and find_method(options.method).takes("reliability"):
            options = replace(options, reliability=shaft.reliability)
        # Sections are given their loads times the service factor, which the peak includes.
        peak = loading.service.peak / loading.service.factor
        if options.peak_factor >= 1 and options.peak_factor != peak:
            options = replace(options, peak_factor=peak)
        if shaft.is_axle:
            options = replace(options, rotating=False)
        checker = SectionChecker(catalog, material, options)
    return DesignConditions(
        catalog=catalog,
        name=shaft.name,
        loading=loading,
        material=material,
        checker=checker,
        # Keys and rings do not share a margin that lies in a method's allowable stress.
        safety=shaft.safety
        or (checker.default_safety if checker.default_safety > 1 else USUAL_SAFETY),
        stated_safety=shaft.safety,
        life_h=None if shaft.is_axle else life_hours(shaft, loading.speed_rpm),
        pulsating=bool(shaft.pulsating),
    )
