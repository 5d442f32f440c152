"""Checks one section of a shaft for fatigue and yield, by any of the methods."""

import math
from dataclasses import replace

from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.errors import InputError, RangeError
from shaftwise.common.units import choice
from shaftwise.common.worksheet import Worksheet
from shaftwise.mechanics.din743 import Triple
from shaftwise.mechanics.endurance import LOW_CYCLES
from shaftwise.mechanics.section_stress import (
    hex_section,
    round_section,
    safety_factor,
    tresca,
    von_mises,
)
from shaftwise.mechanics.segments import Shape
from shaftwise.selectors.fatigue.cautions import (
    caution_on_loads,
    caution_on_material,
    caution_on_options,
    caution_on_shape,
)
from shaftwise.selectors.fatigue.methods.protocol import FatigueMethod
from shaftwise.selectors.fatigue.methods.registry import find_method, methods_that
from shaftwise.selectors.fatigue.notch import outer_diameter, validate_notch
from shaftwise.selectors.fatigue.records import (
    CRITERIA,
    ENDURANCE_FACTORS,
    NO_NOTCH,
    SURFACES,
    YIELD_THEORIES,
    FatigueOptions,
    Loads,
    Notch,
    Section,
    SectionStrength,
    Stresses,
)
from shaftwise.selectors.materials.lookup import Material

USUAL_SAFETY = 1.5

_DEFAULTS = FatigueOptions()
_MOST_NOTCHES_KEPT = 20_000
_NOMINAL = (
    ("nominal alternating bending σa", "M/Z"),
    ("nominal mean bending σm", "M/Z"),
    ("nominal mean shear τm", "T/(2Z)"),
    ("nominal alternating shear τa", "T/(2Z)"),
    ("nominal mean axial σm,axial", "F/A"),
    ("nominal alternating axial σa,axial", "F/A"),
)


class SectionChecker:
    """One material and method, ready to check any number of sections."""

    def __init__(
        self, catalog: Snapshot, material: Material, options: FatigueOptions = _DEFAULTS
    ) -> None:
        method = find_method(options.method)
        self.material, self.options = material, _validated(method, options, material)
        self.method = method(catalog, material, self.options)
        #: The safety factor to reach if the user names none: the standard's own, or 1.5.
        self.default_safety = self.method.least_safety or USUAL_SAFETY
        #: None where the method has its own rule for the mean stress.
        self.criterion = method.criterion_for(self.options.criterion)
        self._notch_factors: dict[tuple[float, Notch], Triple] = {}
        self._valid_notches: set[Notch] = set()
        # What is said of every section that is turned from a bar of one size, and of all sections.
        self._on_bars: dict[float, Worksheet] = {}
        self._on_options: Worksheet | None = None

    def check(
        self,
        diameter_mm: float,
        loads: Loads,
        notch: Notch = NO_NOTCH,
        *,
        bore_mm: float = 0.0,
        inertia_mm4: float | None = None,
        shape: Shape = "round",
        explain: bool = False,
        alone: bool = True,
    ) -> SectionStrength:
        """Return the safety factors at a root diameter; with `explain`, the working too."""
        if not 0 <= bore_mm < diameter_mm:
            raise InputError(
                f"The bore {bore_mm:.5g} mm must be smaller than the diameter {diameter_mm:.5g} mm."
            )
        if shape == "hex":
            area, modulus, torsion_modulus = hex_section(diameter_mm, bore_mm)
        else:
            area, modulus = round_section(diameter_mm, bore_mm, inertia_mm4)
            torsion_modulus = 2 * modulus
        bending, torsion = 1e3 / modulus, 1e3 / torsion_modulus
        stresses = Stresses(
            abs(loads.moment_alternating_nm) * bending,
            abs(loads.moment_mean_nm) * bending,
            abs(loads.torque_mean_nm) * torsion,
            abs(loads.torque_alternating_nm) * torsion,
            abs(loads.axial_mean_n) / area,
            abs(loads.axial_alternating_n) / area,
        )
        blank = diameter_mm
        if explain or self.material.depends_on_size:
            blank = max(self.options.blank_mm or 0.0, outer_diameter(notch, diameter_mm))
        section = Section(
            diameter_mm, bore_mm, modulus, notch, *self.material.strengths(blank), stresses, alone
        )
        if explain:
            self._validate(notch)
            return self._explained(section, loads, area, blank, shape)
        notched = self._notch_factors.get((diameter_mm, notch)) or self._keep_notch_factors(section)
        return self.method.strength(section, notched, None)

    def _keep_notch_factors(self, section: Section) -> Triple:
        if len(self._notch_factors) >= _MOST_NOTCHES_KEPT:
            self._notch_factors.clear()
            self._valid_notches.clear()
        self._validate(section.notch)
        notched = self.method.notch_factors(section, None)
        self._notch_factors[section.diameter_mm, section.notch] = notched
        return notched

    def _validate(self, notch: Notch) -> None:
        if notch not in self._valid_notches:
            validate_notch(notch)
            self._valid_notches.add(notch)

    def _explained(
        self, section: Section, loads: Loads, area: float, blank: float, shape: Shape
    ) -> SectionStrength:
        log = Worksheet()
        if blank not in self._on_bars:
            self._on_bars[blank] = self._material_working(section, blank)
        log.include(self._on_bars[blank])
        sizes = (("d", section.diameter_mm, "mm"), ("bore", section.bore_mm, "mm"))
        rule = "2·I/d, with I = π·(d⁴ − bore⁴)/64 unless given"
        if shape == "hex":
            rule = "√3·I/d at a corner, with I = 5√3·d⁴/144 − π·bore⁴/64 and d across the flats"
            torsion = hex_section(section.diameter_mm, section.bore_mm)[2]
            how = "0.188·d³·(1 − π·bore⁴/(32·0.115·d⁴)), at the middle of a flat"
            log.step("torsion modulus Zt", torsion, "mm³", how, *sizes)
        log.step("section modulus Z", section.modulus_mm3, "mm³", rule, *sizes)
        for (name, rule), load, stress in zip(_NOMINAL, loads, section.stresses, strict=True):
            if stress and rule == "F/A":
                log.step(name, stress, "MPa", rule, ("F", abs(load), "N"), ("A", area, "mm²"))
            elif stress:
                rule = rule.replace("(2Z)", "Zt") if shape == "hex" else rule
                log.step(name, stress, "MPa", rule, (rule[0], abs(load), "N·m"))
        result = self.method.strength(section, self.method.notch_factors(section, log), log)
        caution_on_shape(self.method, section, log)
        if self._on_options is None:
            self._on_options = Worksheet()
            caution_on_options(self.method, self.options, self._on_options)
        log.include(self._on_options)
        caution_on_loads(self.method, self.options, loads, log)
        normal, shear = (self.options.peak_factor * peak for peak in section.stresses.peaks())
        return result._replace(
            static_safety=safety_factor(section.yield_mpa, von_mises(normal, shear)),
            static_shear_safety=safety_factor(section.yield_mpa, tresca(normal, shear)),
            working=tuple(log.steps),
            assumptions=tuple(log.assumptions),
            warnings=tuple(log.warnings),
        )

    def _material_working(self, section: Section, blank: float) -> Worksheet:
        material, log = self.material, Worksheet()
        log.assume(*material.assumptions)
        for name, listed, sized in (
            ("ultimate strength", material.ultimate_mpa, section.ultimate_mpa),
            ("yield strength", material.yield_mpa, section.yield_mpa),
        ):
            if material.size_rules:
                given = (("K1", sized / listed, ""), ("bar diameter", blank, "mm"))
                log.step(name, sized, "MPa", f"K1·{listed:g} MPa", *given, source=material.source)
            elif material.size_steps:
                bar = ("bar diameter", blank, "mm")
                log.step(name, sized, "MPa", material.name, bar, source=material.source)
            elif math.isnan(sized):
                log.warn("No yield strength was given, so yielding was not checked.")
            else:
                log.step(name, sized, "MPa", material.name, source=material.source)
        caution_on_material(self.method, material, self.options, blank, log)
        return log


def _validated(
    method: type[FatigueMethod], options: FatigueOptions, material: Material
) -> FatigueOptions:
    if not (
        options.method == method.name
        and options.surface in SURFACES
        and options.yield_theory in YIELD_THEORIES
        and options.criterion in (None, *CRITERIA)
    ):
        criterion = options.criterion
        options = replace(
            options,
            method=method.name,
            criterion=None if criterion is None else choice(criterion, CRITERIA, "criterion"),
            yield_theory=choice(options.yield_theory, YIELD_THEORIES, "yield theory"),
            surface=choice(options.surface, SURFACES, "surface"),
        )
    if method.steel_only and material.is_aluminium:
        raise RangeError(
            f"{method.title} is for steel, and {material.name} is aluminium. "
            f"Use the method {methods_that(lambda other: not other.steel_only)}."
        )
    if options.reliability is not None and not 0.5 <= options.reliability <= 0.999999:
        raise RangeError(
            f"The reliability {100 * options.reliability:.10g}% must lie from 50% to 99.9999%."
        )
    if options.cycles is not None and options.cycles < LOW_CYCLES:
        raise RangeError(
            f"A life of {options.cycles:g} cycles is too short for the S-N line. Give 1000 or more."
        )
    if options.endurance_mpa is not None and not 0 < options.endurance_mpa <= material.ultimate_mpa:
        raise InputError(
            f"The endurance limit {options.endurance_mpa:.4g} MPa must be more than zero and at "
            f"most the ultimate strength, {material.ultimate_mpa:.4g} MPa."
        )
    for name in ENDURANCE_FACTORS:
        most = 3.0 if name == "size_factor" and method.size_factor_on_stress else 1.25
        if (factor := getattr(options, name)) is not None and not 0.05 <= factor <= most:
            raise InputError(
                f"The {name.replace('_', ' ')} {factor:g} must lie from 0.05 to {most:g}."
            )
    for declared in method.own_options:
        declared.validate(options.own.given.get(declared.field))
    if options.formula not in (None, 1, 2, 3, 4):
        raise InputError(f"AS 1403 has formulas 1 to 4, and no formula {options.formula}.")
    if options.load_case not in (1, 2):
        raise InputError(f"DIN 743 has load cases 1 and 2, and no case {options.load_case}.")
    if options.peak_factor < 1:
        raise InputError(f"The peak factor {options.peak_factor:g} must be 1 or more.")
    if options.roughness_um is not None and not 0.05 <= options.roughness_um <= 200:
        raise RangeError(
            f"The roughness Rz {options.roughness_um:g} µm must lie from 0.05 to 200 µm."
        )
    return options
