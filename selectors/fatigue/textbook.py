"""What the textbooks' methods share: notched stresses against a failure line."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import ClassVar, NamedTuple

from shaftwise.catalog.rows.fatigue_factors import FatigueFactor
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.errors import InputError
from shaftwise.common.formatting import format_number
from shaftwise.common.working import Step
from shaftwise.common.worksheet import Worksheet
from shaftwise.mechanics import fatigue_criteria as criteria
from shaftwise.mechanics.din743 import Triple
from shaftwise.mechanics.section_stress import safety_factor, tresca, von_mises
from shaftwise.selectors.fatigue.endurance import EnduranceRules, Loading, SnLine
from shaftwise.selectors.fatigue.methods.protocol import FatigueMethod
from shaftwise.selectors.fatigue.notch import NeuberNotches
from shaftwise.selectors.fatigue.records import (
    USUAL_CRITERION,
    DamageLine,
    FatigueOptions,
    Section,
    SectionStrength,
)
from shaftwise.selectors.materials.lookup import Material


class _Criterion(NamedTuple):
    safety: Callable[[float, float, float, float], float]
    formula: str
    ends_at_yield: bool = False
    #: The powers that give the reversed stress of equal life.
    powers: tuple[int, int] = (1, 1)
    #: Whether its factor is one on all the loads together, as Miner's rule needs.
    scales_loads: bool = True


_CRITERIA = {
    "goodman": _Criterion(criteria.straight_line, "Goodman: 1/n = σa'/Se + σm'/Sut"),
    "gerber": _Criterion(criteria.parabola, "Gerber: n·σa'/Se + (n·σm'/Sut)² = 1", False, (2, 1)),
    "elliptic": _Criterion(
        criteria.ellipse, "ASME elliptic: 1/n² = (σa'/Se)² + (σm'/Sy)²", True, (2, 2)
    ),
    "soderberg": _Criterion(criteria.straight_line, "Soderberg: 1/n = σa'/Se + σm'/Sy", True),
    "closest-point": _Criterion(
        criteria.closest_point,
        "n = 1 + ZS/OZ, from the stress point Z to the nearest point S on the Goodman line",
        scales_loads=False,
    ),
}


_format_knee = lru_cache(maxsize=8)(format_number)


class TextbookMethod(FatigueMethod):
    """A book adds its name, its endurance rules and whatever else it does its own way."""

    unused_options = ("formula", "load_case", "roughness_um")
    gives_life = True
    endurance_rules: ClassVar[type[EnduranceRules]]
    #: Whether Neuber's constant comes from Shigley's polynomials, or else from the table.
    fitted_neuber_constant: ClassVar[bool] = False
    mean_formula: ClassVar[str] = "√((Kf·σm + Kf·σm,axial)² + 3(Kfs·τm)²)"

    def __init__(self, catalog: Snapshot, material: Material, options: FatigueOptions) -> None:
        factors = catalog.factors(FatigueFactor)
        self._options = options
        self._criterion = _CRITERIA[options.criterion or USUAL_CRITERION]
        self._by_shear = options.yield_theory == "max-shear"
        self._rules = self.endurance_rules(factors, material, options, type(self))
        self._shear_ratio = factors.value("ultimate_shear_ratio", "shigley")
        self._notches = NeuberNotches(catalog, material, self.fitted_neuber_constant)
        if self._criterion.ends_at_yield and math.isnan(material.yield_mpa):
            raise InputError(f"The {options.criterion} criterion needs a yield strength. Give one.")

    def notch_factors(self, section: Section, log: Worksheet | None) -> Triple:
        return self._notches.factors(section, log)

    def strength(self, section: Section, notched: Triple, log: Worksheet | None) -> SectionStrength:
        kf_axial, kf, kfs = notched
        stress, loading = section.stresses, self._loading(section)
        bending, axial = kf * stress.bending_alternating, kf_axial * stress.axial_alternating
        normal_mean = kf * stress.bending_mean + kf_axial * stress.axial_mean
        shear, shear_mean = kfs * stress.shear_alternating, kfs * stress.shear_mean
        line = self._rules.line(section, loading, log)
        strength = line.strength(self._options.cycles)
        static = section.yield_mpa if self._criterion.ends_at_yield else section.ultimate_mpa
        # An axial load alone has its factor in Se; among other stresses it carries its own.
        alone = loading == "axial" and self._options.endurance_mpa is None
        share = self._rules.axial_share(section.diameter_mm) if axial and not alone else 1.0
        if loading == "torsion":
            alternating, mean = shear, shear_mean
            static *= 3**-0.5 if self._criterion.ends_at_yield else self._shear_ratio
        else:
            alternating = von_mises(bending + axial / share, shear)
            mean = self._mean_stress(normal_mean, shear_mean)
        peak = self._options.peak_factor
        peak_normal, peak_shear = (
            peak * (bending + axial + normal_mean),
            peak * (shear + shear_mean),
        )
        peak_stress = (tresca if self._by_shear else von_mises)(peak_normal, peak_shear)
        rated = self._options.cycles or line.knee_cycles
        if rated > line.knee_cycles and not line.falls_on:
            rated = line.knee_cycles
        result = SectionStrength(
            fatigue_safety=self._criterion.safety(alternating, mean, strength, static),
            yield_safety=safety_factor(section.yield_mpa, peak_stress),
            alternating_mpa=alternating,
            mean_mpa=mean,
            endurance_mpa=strength,
            ultimate_mpa=section.ultimate_mpa,
            yield_mpa=section.yield_mpa,
            kf=kf,
            kfs=kfs,
            kf_axial=kf_axial,
            damage_line=DamageLine(line.low_cycle, rated, static, self._criterion.powers)
            if self._criterion.scales_loads
            else None,
        )
        if log is None:
            return result
        self._log_stresses(result, loading, share, section.modulus_mm3, log)
        _log_mohr_circle(peak_normal, peak_shear, log)
        static_name = "Sy" if self._criterion.ends_at_yield else "Sut"
        point = (("σa'", alternating, "MPa"), ("σm'", mean, "MPa"))
        axes = (("Se", strength, "MPa"), (static_name, static, "MPa"))
        peaks = (
            ("Sy", section.yield_mpa, "MPa"),
            ("σ", peak_normal, "MPa"),
            ("τ", peak_shear, "MPa"),
        )
        langer = von_mises(bending + axial, shear) + von_mises(normal_mean, shear_mean)
        rule = f"first cycle: n = Sy/√(σ² + {4 if self._by_shear else 3}τ²), on peaks with Kf"
        life = self._life(line, alternating, mean, static, log)
        if life is not None and result.yield_safety < 1:
            log.warn("The section yields, so the life from the S-N line is doubtful.")
        return result._replace(
            yield_shear_safety=safety_factor(section.yield_mpa, tresca(peak_normal, peak_shear)),
            langer_safety=safety_factor(section.yield_mpa, peak * langer),
            life_rev=life,
            fatigue_rule=Step("", 0, "", self._criterion.formula, point + axes, self.title),
            yield_rule=Step("", 0, "", rule, peaks, self.title),
        )

    def _mean_stress(self, normal: float, shear: float) -> float:
        return von_mises(normal, shear)

    def _loading(self, section: Section) -> Loading:
        stress = section.stresses
        mixed = stress.bending_alternating or stress.shear_alternating
        return "axial" if stress.axial_alternating and not mixed else "bending"

    def _log_stresses(
        self,
        result: SectionStrength,
        loading: Loading,
        share: float,
        modulus: float,
        log: Worksheet,
    ) -> None:
        alternating = "√((Kf·σa + Kf·σa,axial)² + 3(Kfs·τa)²)"
        mean = self.mean_formula
        if share != 1:
            alternating = alternating.replace("axial", f"axial/{share:.3g}")
        if loading == "torsion":
            alternating, mean = "Kfs·τa", "Kfs·τm"
            log.assume(
                "torsion acts alone, so stresses and strengths are in shear, as Shigley has it: "
                f"Ssu = {self._shear_ratio:g}·Sut and Ssy = 0.577·Sy."
            )
        log.step("alternating stress σa'", result.alternating_mpa, "MPa", alternating)
        log.step("mean stress σm'", result.mean_mpa, "MPa", mean, source=self.title)

    def _life(
        self, line: SnLine, alternating: float, mean: float, static: float, log: Worksheet
    ) -> float | None:
        cycles, knee = self._options.cycles, _format_knee(line.knee_cycles)
        ends = (("S at 1000 cycles", line.low_cycle, "MPa"), ("Se", line.endurance, "MPa"))
        rule = f"straight on log-log axes, from 1000 cycles to Se at {knee}"
        if cycles is not None:
            name = f"fatigue strength at {format_number(cycles)} cycles, which stands for Se below"
            log.step(name, line.strength(cycles), "MPa", rule, *ends, source=self.title)
        if line.falls_on:
            log.warn(
                "Aluminium has no endurance limit: the fatigue factor holds for a life of "
                f"{format_number(cycles or line.knee_cycles)} cycles, and no longer."
            )
        stress = criteria.reversed_stress(alternating, mean, static, *self._criterion.powers)
        life = line.life(stress)
        if line.falls_on and alternating and max(cycles or 0, life or 0) > line.knee_cycles:
            log.warn(f"The S-N line ends at {knee} cycles; any longer life is a guess.")
        if life is None:
            log.warn("The life is under 1000 cycles, where the S-N line does not hold.")
        elif math.isfinite(life):
            given = ("equivalent reversed stress", stress, "MPa")
            log.step("life", life, "cycles", rule, given, *ends, source=self.title)
        return life


def _log_mohr_circle(normal: float, shear: float, log: Worksheet) -> None:
    centre, radius = normal / 2, tresca(normal, shear) / 2
    log.step(
        "peak von Mises stress at the notch",
        von_mises(normal, shear),
        "MPa",
        "√(σ1² − σ1·σ3 + σ3²), from Mohr's circle of the peak stresses with Kf",
        ("centre", centre, "MPa"),
        ("radius", radius, "MPa"),
        ("σ1", centre + radius, "MPa"),
        ("σ3", centre - radius, "MPa"),
    )
