"""What a gear's teeth can bear: its steel, corrected for life and reliability."""

import math

import numpy as np

from shaftwise.catalog.provenance import citation
from shaftwise.catalog.rows.fatigue_factors import FatigueFactor
from shaftwise.catalog.rows.gear_factors import GearFactor
from shaftwise.catalog.rows.gear_materials import GearMaterial
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.errors import InputError, RangeError
from shaftwise.common.ranks import Rank
from shaftwise.common.unit_table import INCH
from shaftwise.common.units import choice
from shaftwise.common.worksheet import Worksheet
from shaftwise.mechanics import agma2001, endurance, tooth_stress
from shaftwise.selectors.gears.spec import GearSpec, MeshSpec

JUVINALL = "Juvinall, chapter 15"
#: The cycles at which the strengths are tabulated, and at which the life curves end.
RATED_CYCLES, LAST_CYCLES = 1e7, 1e10
#: Below these the curves are level.
_FIRST_BENDING_CYCLES, _FIRST_SURFACE_CYCLES = 1e3, 1e4
_BENDING_KNEE = 3e6
#: Between these cycles the life curves are straight on log-log axes.
BENDING_KNOTS = (_FIRST_BENDING_CYCLES, _BENDING_KNEE, LAST_CYCLES)
SURFACE_KNOTS = (_FIRST_SURFACE_CYCLES, RATED_CYCLES, LAST_CYCLES)


class ToothStrength:
    """The strengths of one gear. The tables are read once, so that a search can ask often."""

    def __init__(self, catalog: Snapshot, spec: MeshSpec, gear: GearSpec) -> None:
        self._spec, self._gear = spec, gear
        self._factors = catalog.factors(GearFactor)
        self.material = find_gear_material(catalog, gear)
        self.modulus_mpa = gear.modulus_mpa or self.material.modulus_mpa
        self.poisson = self.material.poisson if gear.poisson is None else gear.poisson
        table = self._factors.curve("reliability", "agma")
        nines = [-math.log(1 - reliability) for reliability in (spec.reliability, *table.at)]
        self._reliability_factor = float(np.interp(nines[0], nines[1:], table.values))
        if spec.method == "juvinall":
            self._endurance = _juvinall_endurance(catalog, spec, gear)
            self._surface = gear.surface_strength_mpa or tooth_stress.juvinall_surface_strength(
                _required_hardness(gear, "The method juvinall")
            )
        else:
            row = self.material
            self._bending = gear.bending_strength_mpa or self._tabulated(
                row.bending_strength_mpa, row.bending_slope
            )
            self._surface = gear.surface_strength_mpa or self._tabulated(
                row.surface_strength_mpa, row.surface_slope
            )

    def describe(self, name: str, sheet: Worksheet) -> None:
        """Say which steel was taken, and warn if the user never chose it."""
        gear = self._gear
        if self._spec.method == "juvinall":
            return
        if gear.material is not None:
            if self.material.treatment == "flame-hardened":
                sheet.assume(
                    "flame-hardened teeth have hardened roots. Soft roots are half as strong."
                )
            if gear.hardness_hb is not None and self.material.treatment != "through-hardened":
                sheet.warn(
                    f"The strengths of {self.material.name} do not depend on the hardness, so the "
                    f"{gear.hardness_hb:g} HB of {name} is not used."
                )
        elif gear.bending_strength_mpa and gear.surface_strength_mpa:
            sheet.assume(
                f"gears with given strengths follow the life curves of {self.material.name}."
            )
        elif gear.hardness_hb is not None:
            sheet.assume(f"gears with only a hardness given are {self.material.name} steel.")
        else:
            sheet.warn(
                f"No material is given for {name}, so it is rated as {self.material.name} and "
                "must be made so. Unhardened steel may carry a quarter of the load: give the "
                "material or the hardness.",
                rank=Rank.HIGH,
            )

    def bending(self, cycles: float, module_mm: float, sheet: Worksheet) -> float:
        """The bending fatigue strength at so many cycles, in MPa."""
        gear, factors = self._gear, self._factors
        if self._spec.method == "juvinall":
            coarse = module_mm >= INCH / 5 - 1e-9
            gradient = factors.value("gradient", "juvinall") if coarse else 1.0
            one_way = 1.0 if gear.reversed_bending else factors.value("one_way_bending", "juvinall")
            specimen, finish, reliability = self._endurance
            life = gear.bending_life_factor or 1.0
            return sheet.step(
                "bending strength",
                specimen * gradient * finish * reliability * one_way * life,
                "MPa",
                "Sn = Sn′·CG·Cs·kr·kms·KL",
                *(("Sn′", specimen, "MPa"), ("CG", gradient, ""), ("Cs", finish, "")),
                *(("kr", reliability, ""), ("kms", one_way, ""), ("KL", life, "")),
                source=JUVINALL,
            )
        life = gear.bending_life_factor or self._bending_life(max(cycles, _FIRST_BENDING_CYCLES))
        idler = factors.value("reversed_bending", "agma") if gear.reversed_bending else 1.0
        return sheet.step(
            "bending strength",
            self._bending * life / (self._reliability_factor * idler),
            "MPa",
            "St·YN / (KR·KI)",
            *(("St", self._bending, "MPa"), ("N", cycles, "rev"), ("YN", life, "")),
            *(("KR", self._reliability_factor, ""), ("KI", idler, "")),
            source=self._source(gear.bending_strength_mpa),
        )

    def surface(self, cycles: float, hardness_factor: float, sheet: Worksheet) -> float:
        """The surface fatigue strength at so many cycles, in MPa."""
        # For want of Juvinall's own chart of life, the safer edge of AGMA's band stands in.
        banded = cycles >= RATED_CYCLES and self._spec.method != "juvinall"
        branch = self._spec.surface_curve if banded else "critical"
        life = self._gear.surface_life_factor or self._life(
            "surface", branch, max(cycles, _FIRST_SURFACE_CYCLES)
        )
        return sheet.step(
            "surface strength",
            self._surface * life * hardness_factor / self._reliability_factor,
            "MPa",
            "Sc·ZN·CH / KR",
            *(("Sc", self._surface, "MPa"), ("N", cycles, "rev"), ("ZN", life, "")),
            *(("CH", hardness_factor, ""), ("KR", self._reliability_factor, "")),
            source=self._source(self._gear.surface_strength_mpa),
        )

    def static_gains(self, cycles: float) -> tuple[float, float]:
        """How many times its strength at `cycles` the root has against a rare load, and the flank.

        The static strengths are those where the life curves level off.
        """
        root = self._gear.bending_life_factor or (
            1.0
            if self._spec.method == "juvinall"
            else self._bending_life(max(cycles, _FIRST_BENDING_CYCLES))
        )
        quiet = Worksheet(keep=False)
        flank = self.surface(cycles, 1.0, quiet) * self._reliability_factor / self._surface
        return (
            max(1.0, self._bending_life(_FIRST_BENDING_CYCLES) / root),
            max(1.0, self._life("surface", "critical", _FIRST_SURFACE_CYCLES) / flank),
        )

    def _source(self, given: float | None) -> str:
        if given is not None:
            return "strength as given; ANSI/AGMA 2001"
        if self._spec.method == "juvinall":
            return f"Sc = 2.8·HB − 69: {JUVINALL}"
        return f"{self.material.name}: {citation(self.material)}"

    def _tabulated(self, constant: float, slope: float) -> float:
        if not slope:
            return constant
        row = self.material
        hardness = _required_hardness(self._gear, f"The material {row.name}")
        low, high = row.min_hardness_hb or 0, row.max_hardness_hb or math.inf
        if not low <= hardness <= high:
            raise RangeError(
                f"The strengths of {row.name} hold from {low:g} to {high:g} HB, not at "
                f"{hardness:g}. Name another material, or give both strengths."
            )
        return constant + slope * hardness

    def _life(self, kind: str, branch: str, cycles: float) -> float:
        value = self._factors.value
        return agma2001.life_factor(
            cycles, value(f"{kind}_life_a", branch), value(f"{kind}_life_b", branch)
        )

    def _bending_life(self, cycles: float) -> float:
        if cycles >= _BENDING_KNEE:
            return self._life("bending", self._spec.bending_curve, cycles)
        if self.material.treatment == "carburized":
            return self._life("bending", "carburized", cycles)
        first, second = (self._factors.curve(f"bending_life_{x}", "through-hardened") for x in "ab")
        lives = [
            agma2001.life_factor(cycles, coefficient, exponent)
            for coefficient, exponent in zip(first.values, second.values, strict=True)
        ]
        # Flame-hardened steel has no curve of its own, and takes the lowest.
        through = self.material.treatment == "through-hardened"
        return float(np.interp((self._gear.hardness_hb or 0) * through, first.at, lives))


def find_gear_material(catalog: Snapshot, gear: GearSpec) -> GearMaterial:
    """Return the material that a gear names, or else the one that it is rated as."""
    rows = {row.name: row for row in catalog.rows(GearMaterial)}
    usual = "carburized grade 1" if gear.hardness_hb is None else "through-hardened grade 1"
    name = (gear.material or usual).replace("arburised", "arburized")
    first_grade = f"{name} grade 1"
    return rows[choice(first_grade if first_grade in rows else name, rows, "gear material")]


def steels_for(catalog: Snapshot, treatment: str) -> list[str]:
    """Return the names of steels whose teeth take a treatment, in the order of choice."""
    factors, factor = catalog.factors(GearFactor), f"steel_for_{treatment}"
    return sorted(factors.variants(factor), key=lambda steel: factors.value(factor, steel))


def _required_hardness(gear: GearSpec, needed_by: str) -> float:
    if gear.hardness_hb is None:
        raise InputError(f"{needed_by} needs each gear's Brinell hardness. Give the hardness.")
    return gear.hardness_hb


def _juvinall_endurance(
    catalog: Snapshot, spec: MeshSpec, gear: GearSpec
) -> tuple[float, float, float]:
    """The specimen's endurance limit Sn′, and the factors for finish and reliability."""
    reliability = endurance.reliability_factor(spec.reliability)
    if gear.bending_strength_mpa and spec.finish_factor:
        return gear.bending_strength_mpa, spec.finish_factor, reliability
    ultimate, factors = gear.ultimate_mpa, catalog.factors(FatigueFactor)
    if ultimate is None:
        raise InputError("The method juvinall needs each gear's ultimate strength. Give it.")
    specimen = min(
        factors.value("specimen_ratio", "steel") * ultimate,
        factors.value("specimen_cap_mpa", "steel"),
    )
    # The root stays as it was cut, even where the flanks are ground.
    chart = factors.curve("juvinall_surface", "machined")
    if spec.finish_factor is None and ultimate > chart.at[-1]:
        raise RangeError(
            f"Juvinall's chart of surface finish ends at {chart.at[-1]:g} MPa, below the ultimate "
            f"strength {ultimate:g} MPa. Give the finish factor."
        )
    finish = spec.finish_factor or chart.read(ultimate)
    return gear.bending_strength_mpa or specimen, finish, reliability
