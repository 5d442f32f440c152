"""The one service factor and the one peak of a drive, and how the older keys stand to them."""

from dataclasses import dataclass
from typing import Self

from shaftwise.catalog.provenance import citation
from shaftwise.catalog.rows.application_factors import SHOCK_CLASSES, ApplicationFactor
from shaftwise.catalog.rows.machines import Machine
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.errors import CatalogError, NotFoundError, did_you_mean
from shaftwise.common.ranks import Rank, Ranked
from shaftwise.common.working import Step
from shaftwise.common.worksheet import Worksheet
from shaftwise.drivetrain.model.design import Design, Service, Shaft
from shaftwise.drivetrain.model.places import errors_at

_HERE = (("service", None),)


@dataclass(frozen=True)
class ServiceFactors:
    """Two multiples of the nominal loads. Neither multiplies the other.

    Every fatigue and life check takes `factor`, and every static check `peak`.
    """

    factor: float = 1.0
    #: Never less than `factor`, since loads that recur must also be survived once.
    peak: float = 1.0
    source: str = ""

    def on(self, *shafts: Shaft) -> Self:
        """Return those of a part on these shafts, which may state a higher peak of their own."""
        peak = max(self.peak, *(shaft.fatigue.peak_factor for shaft in shafts))
        return self if peak == self.peak else type(self)(self.factor, peak, self.source)

    def working(self) -> list[Step]:
        """Return a step for each that is not 1."""
        if self.peak == 1:
            return []
        steps = (
            Step(
                "service factor",
                self.factor,
                "",
                "on the loads, for fatigue and life",
                (),
                self.source,
            ),
            Step("peak factor", self.peak, "", "on the loads, for static strength"),
        )
        return [step for step in steps if step.value != 1]


def service_factors(catalog: Snapshot, service: Service, remarks: Worksheet) -> ServiceFactors:
    """Return the factor that a file states or that its machines bring, and the peak."""
    factor, source = service.factor or 1.0, ""
    if service.driver and service.driven:
        driver, driver_words = _shock_class(catalog, "driver", service.driver)
        driven, driven_words = _shock_class(catalog, "driven", service.driven)
        rows = catalog.rows(ApplicationFactor)
        row = next((row for row in rows if (row.driver, row.driven) == (driver, driven)), None)
        if row is None:
            raise CatalogError(
                f"At this revision the table application_factors has no row for {driver} and "
                f"{driven}. Use another revision, or give [service] a factor."
            )
        factor, source = row.factor, citation(row)
        remarks.assume(
            f"a service factor of {factor:g}, for the driver {driver_words} and the driven "
            f"machine {driven_words} (factor).",
            rank=Rank.SERVICE,
        )
        if row.note:
            remarks.warn(f"The service factor of {factor:g} is {row.note}.")
        if driver in SHOCK_CLASSES[2:]:
            remarks.warn(
                "A rough driver can excite torsional vibration, which is not checked.",
                rank=Rank.HIGH,
            )
    if service.peak is not None and service.peak < factor:
        remarks.warn(
            f"The peak of {service.peak:g} is below the service factor, so {factor:g} is taken. "
            "Each is a multiple of the nominal loads."
        )
    return ServiceFactors(factor, max(factor, service.peak or 1.0), source)


def _shock_class(catalog: Snapshot, role: str, typed: str) -> tuple[str, str]:
    """Return the class of a machine, or of a class's own name, and the words for it."""
    known = {
        spelling: (name, f"of class {name}")
        for name in SHOCK_CLASSES
        for spelling in (name, name.removesuffix("-shocks"))
    }
    machines = [row for row in catalog.rows(Machine) if row.role == role]
    for row in machines:
        for name in filter(None, (row.name, *(row.aliases or "").split("|"))):
            known[name] = row.shock_class, f"{row.name!r} ({row.shock_class.replace('-', ' ')})"
    for name, found in known.items():
        if _words(name) == _words(typed):
            return found
    sharing = [row.name for row in machines if _words(row.name) & _words(typed)]
    hint = f" Did you mean {' or '.join(sharing[:4])}?" if sharing else did_you_mean(typed, known)
    with errors_at(_HERE, role):
        raise NotFoundError(
            f"The catalogue has no {role} machine {typed!r}.{hint} A class will do too: "
            f"{', '.join(SHOCK_CLASSES)}. `shaftwise catalog export machines` lists the machines."
        )


def _words(name: str) -> set[str]:
    spaced = "".join(letter if letter.isalnum() else " " for letter in name.casefold())
    return {word.removesuffix("s") for word in spaced.split()}


def remark_on_reach(design: Design, service: ServiceFactors, remarks: Worksheet) -> None:
    """Say what the factors reach, and what a factor on one mesh or shaft does not."""
    steady = "loads are steady: bending reverses, and torque does not."
    if all(shaft.is_axle for shaft in design.shafts):
        steady = "a fixed axle's bending does not reverse."
    if len(design.cases) > 1:
        steady = "loads are steady within each case."
    if design.service == Service():
        steady += " The drive has no service factor and no peak ([service])."
        steady = Ranked(steady, Rank.SERVICE)
    remarks.assume(steady)
    if service.factor > 1:
        remarks.assume(
            f"fatigue and life are checked at {service.factor:g} times the loads shown, and "
            f"static strength at {service.peak:g} times (peak).",
            rank=Rank.LOW,
        )
    elif service.peak > 1:
        remarks.assume(
            f"static strength is checked at {service.peak:g} times the loads shown.", rank=Rank.LOW
        )
    for mesh in design.meshes:
        if (own := mesh.spec.overload_factor) > service.factor:
            sentence = (
                f"overload_factor = {own:g} reaches the teeth alone, and no shaft, key, bearing or "
                "bolt. A factor under [service] reaches them all."
            )
            remarks.warn_about(mesh.name, [sentence])
    for shaft in design.shafts:
        if (own := shaft.bearing_load_factor) > service.factor:
            sentence = (
                f"bearing_load_factor = {own:g} reaches the bearings alone, and no shaft, key, "
                "tooth or bolt. A factor under [service] reaches them all."
            )
            remarks.warn_about(shaft.name, [sentence])
        own = shaft.fatigue.peak_factor
        if any(service.on(other).peak < own for other in design.shafts):
            sentence = (
                f"peak_factor = {own:g} reaches that shaft and its parts, and not the other "
                "shafts. A peak under [service] reaches them all."
            )
            remarks.warn_about(shaft.name, [sentence])
