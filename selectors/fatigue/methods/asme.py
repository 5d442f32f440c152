"""The former ASME code for transmission shafting: shock factors against an allowable shear stress.

τ = √((Km·σb + σaxial)²/4 + (Kt·τt)²) on the nominal peak stresses, for ductile steel. The code
knows no endurance limit, size or finish, and is withdrawn, but textbooks still teach it.
"""

import math

from shaftwise.catalog.rows.fatigue_factors import FatigueFactor
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.errors import InputError
from shaftwise.common.working import Step
from shaftwise.common.worksheet import Worksheet
from shaftwise.mechanics.din743 import Triple
from shaftwise.mechanics.section_stress import safety_factor, tresca
from shaftwise.selectors.fatigue.methods.protocol import FatigueMethod
from shaftwise.selectors.fatigue.own_options import MethodOption
from shaftwise.selectors.fatigue.records import (
    ENDURANCE_FACTORS,
    FatigueOptions,
    Section,
    SectionStrength,
)
from shaftwise.selectors.materials.lookup import Material


class AsmeMethod(FatigueMethod):
    name = "asme"
    title = "ASME shaft code"
    steel_only = True
    one_notch_factor = True
    stresses = "equivalent"
    held_in_endurance = ()
    unused_options = (
        *("criterion", "yield_theory", "surface", "reliability", "cycles", "endurance_mpa"),
        *("formula", "load_case", "roughness_um", *ENDURANCE_FACTORS),
    )
    own_options = (
        MethodOption(
            "shock",
            "how the load comes on: steady (default), minor or heavy.",
            choices=("steady", "minor", "heavy"),
        ),
        MethodOption("bending_shock", "your own Km.", limits=(1, 10)),
        MethodOption("torsion_shock", "your own Kt.", limits=(1, 10)),
        MethodOption(
            "allowable_shear_mpa",
            "your own allowable shear stress, with any keyway allowed for.",
            limits=(1, 2000),
        ),
    )

    def __init__(self, catalog: Snapshot, material: Material, options: FatigueOptions) -> None:
        self._options, self._factors = options, catalog.factors(FatigueFactor)
        # The allowable stress already holds the code's margin.
        self.least_safety = 1.0
        own = options.own
        self._duty = f"{'turning' if options.rotating else 'still'} {own.shock or 'steady'}"
        self._km = own.bending_shock or self._factors.value("asme_bending_shock", self._duty)
        self._kt = own.torsion_shock or self._factors.value("asme_torsion_shock", self._duty)
        if math.isnan(material.yield_mpa) and own.allowable_shear_mpa is None:
            raise InputError("The ASME code needs a yield strength, or an allowable shear stress.")

    def notch_factors(self, section: Section, log: Worksheet | None) -> Triple:
        """The code has none: any notch lowers the allowable stress by the same share."""
        return 1.0, 1.0, 1.0

    def strength(self, section: Section, notched: Triple, log: Worksheet | None) -> SectionStrength:
        stress, peak = section.stresses, self._options.peak_factor
        bending = stress.bending_alternating + stress.bending_mean
        normal, shear = stress.peaks()
        acting = tresca(normal + (self._km - 1) * bending, self._kt * shear) / 2
        allowable = self._allowable(section, log)
        result = SectionStrength(
            safety_factor(allowable, acting),
            safety_factor(section.yield_mpa, peak * tresca(normal, shear)),
            *(acting, 0.0, allowable, section.ultimate_mpa, section.yield_mpa, *notched),
        )
        if log is None:
            return result
        self._explain(section, log)
        shocks = (("Km", self._km, ""), ("Kt", self._kt, ""))
        formula = "τ = √((Km·σb + σaxial)²/4 + (Kt·τt)²)"
        nominal = (
            ("σb", bending, "MPa"),
            ("σaxial", normal - bending, "MPa"),
            ("τt", shear, "MPa"),
        )
        log.step("greatest shear stress", acting, "MPa", formula, *shocks, *nominal)
        both = (("τ allowed", allowable, "MPa"), ("τ", acting, "MPa"))
        peaks = (
            ("Sy", section.yield_mpa, "MPa"),
            ("σ", peak * normal, "MPa"),
            ("τ", peak * shear, "MPa"),
        )
        return result._replace(
            fatigue_rule=Step("", 0, "", "n = τ allowed/τ", both, self.title),
            yield_rule=Step("", 0, "", "n = Sy/√(σ² + 4τ²), on nominal peaks", peaks),
        )

    def _allowable(self, section: Section, log: Worksheet | None) -> float:
        name, notch = "allowable shear stress", section.notch
        if (given := self._options.own.allowable_shear_mpa) is not None:
            return float(log.given(name, given, "MPa") if log else given)
        of_yield, of_ultimate, keyed = (
            self._factors.value("asme_allowable", variant)
            for variant in ("yield", "ultimate", "keyway")
        )
        share = keyed if notch.feature != "plain" or notch.kt or notch.kf else 1.0
        allowable = share * min(of_yield * section.yield_mpa, of_ultimate * section.ultimate_mpa)
        if log:
            rule = f"k·min({of_yield:g}·Sy, {of_ultimate:g}·Sut), with k = {keyed:g} at a notch"
            source = self._factors.source("asme_allowable", "yield")
            log.step(name, allowable, "MPa", rule, ("k", share, ""), source=source)
            if share != 1 and notch.feature not in ("keyseat", "sled-runner"):
                log.assume("the code's allowance for a keyway serves for every notch (our rule).")
        return allowable

    def _explain(self, section: Section, log: Worksheet) -> None:
        own, notch = self._options.own, section.notch
        source = self._factors.source("asme_bending_shock", self._duty)
        rule = f"{self._duty}: the top of the code's range"
        log.factor("shock factor in bending Km", self._km, own.bending_shock, rule, source=source)
        log.factor("shock factor in torsion Kt", self._kt, own.torsion_shock, rule, source=source)
        if not (own.shock or (own.bending_shock and own.torsion_shock)):
            log.assume("the load is steady or comes on gradually (shock).")
        if section.stresses.axial_mean or section.stresses.axial_alternating:
            log.assume("the code's column factor on the axial load is 1.")
        if notch.kt or notch.kts or notch.kf or notch.kfs:
            log.warn(
                "The ASME code has no notch factors, so the Kt or Kf of this notch is not used."
            )
        log.assume(
            "the withdrawn ASME code will do. It is blind to a notch's sharpness, to size and "
            "finish, and to a torque that reverses: confirm the size by another method."
        )
