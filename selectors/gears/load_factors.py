"""The factors by which each method raises the tooth load: Kv, Km and Ks."""

from functools import cache

import numpy as np

from shaftwise.catalog.provenance import citation
from shaftwise.catalog.rows.gear_factors import GearFactor
from shaftwise.catalog.rows.lewis_factors import LewisFactor
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.errors import RangeError
from shaftwise.common.ranks import Rank
from shaftwise.common.worksheet import Worksheet
from shaftwise.mechanics import agma2001, tooth_stress
from shaftwise.mechanics.involute import MeshGeometry
from shaftwise.selectors.gears.spec import MeshSpec

SHIGLEY = "Shigley, 10th edition"
_VELOCITY_FORMULAS = {
    "cast": "Kv = (3.05 + V) / 3.05",
    "cut": "Kv = (6.1 + V) / 6.1",
    "hobbed": "Kv = (3.56 + √V) / 3.56",
    "ground": "Kv = √((5.56 + √V) / 5.56)",
}
_OVERHUNG = {"overhung": "one gear is", "both-overhung": "both gears are"}


class LoadFactors:
    def __init__(self, catalog: Snapshot, spec: MeshSpec) -> None:
        self._spec = spec
        self._factors = catalog.factors(GearFactor)
        self._lewis_rows = sorted(catalog.rows(LewisFactor), key=lambda row: row.teeth)
        self._lewis = cache(self._interpolate_lewis)
        #: The pitch-line speed at which the dynamic factor's curve ends, where one is used.
        self.top_speed_m_s: float | None = None
        if spec.dynamic_factor is None and spec.follows_agma:
            self.top_speed_m_s = agma2001.top_speed(spec.quality)

    def dynamic(self, speed_m_s: float, sheet: Worksheet) -> float:
        spec, name = self._spec, "dynamic factor"
        if spec.dynamic_factor is not None:
            return sheet.given(name, spec.dynamic_factor)
        speed = ("V", speed_m_s, "m/s")
        if self.top_speed_m_s is None:
            sheet.assume(f"the teeth have a {spec.finish} profile.")
            value = tooth_stress.velocity_factor(speed_m_s, spec.finish)
            formula = _VELOCITY_FORMULAS[spec.finish]
            return sheet.step(name, value, "", formula, speed, source=f"{SHIGLEY}, chapter 14")
        sheet.assume(f"the teeth are of AGMA quality Qv {spec.quality}.", rank=Rank.HIGH)
        return sheet.step(
            name,
            agma2001.dynamic_factor(speed_m_s, spec.quality),
            "",
            "Kv = ((A + √(200·V)) / A)^B, B = 0.25·(12 − Qv)^⅔, A = 50 + 56·(1 − B)",
            speed,
            ("Qv", spec.quality, ""),
            source=f"{SHIGLEY}, chapter 14",
        )

    def distribution(self, pinion_mm: float, face_mm: float, sheet: Worksheet) -> float:
        spec, name = self._spec, "load distribution factor"
        if spec.load_distribution_factor is not None:
            return sheet.given(name, spec.load_distribution_factor)
        if spec.method == "lewis":
            if spec.mounting in _OVERHUNG:
                sheet.warn("A gear is overhung, and Lewis's formula makes no allowance for that.")
            return 1.0
        if spec.mounting not in _OVERHUNG:
            return self._straddled(name, pinion_mm, face_mm, sheet)
        between = self._straddled(f"{name} between bearings", pinion_mm, face_mm, sheet)
        which, factor = (
            _OVERHUNG[spec.mounting],
            self._factors.value("overhung_factor", spec.mounting),
        )
        sheet.assume(
            f"{which} overhung, which multiplies the load distribution factor by {factor:g}. "
            "That is AGMA's figure for bevel gears, as it has none for these."
        )
        given = (("Km", between, ""), ("Kmb", factor, ""))
        source = f"our own rule, with Kmb from {SHIGLEY}, eq. 15-11"
        return sheet.step(name, between * factor, "", "Km·Kmb, overhung", *given, source=source)

    def _straddled(self, name: str, pinion_mm: float, face_mm: float, sheet: Worksheet) -> float:
        """Km of gears that sit between their bearings, which is all that the methods cover."""
        spec, value, face = self._spec, self._factors.value, ("F", face_mm, "mm")
        if spec.mounting == "between":
            sheet.assume("both gears sit between their bearings (--mounting).")
        if spec.method in ("norton", "juvinall"):
            table = self._factors.curve("load_distribution", "norton")
            factor = table.read(face_mm)
            return sheet.step(name, factor, "", "Km from the face width", face, source=table.source)
        sheet.assume(f"the gears are aligned as in {spec.enclosure} gearing (enclosure).")
        a, b, c = (value(f"alignment_{term}", spec.enclosure) for term in "abc")
        crowning = value("lead_correction", "crowned") if spec.crowned else 1.0
        centred = spec.method == "shigley" and spec.mounting in ("between", "centred")
        offset = 1.0 if centred else value("pinion_offset", "off-centre")
        return sheet.step(
            name,
            agma2001.load_distribution_factor(face_mm, pinion_mm, (a, b, c), crowning, offset),
            "",
            "Km = 1 + Cmc·(Cpf·Cpm + Cma)",
            *(face, ("d", pinion_mm, "mm"), ("Cmc", crowning, ""), ("Cpm", offset, "")),
            source=f"{SHIGLEY}, chapter 14",
        )

    def size(self, mesh: MeshGeometry, teeth: int, face_mm: float, sheet: Worksheet) -> float:
        if self._spec.size_factor is not None:
            return sheet.given("size factor", self._spec.size_factor)
        if self._spec.method not in ("agma", "shigley"):
            return 1.0
        # Ks goes with the 37th root of Y, so the 20° table serves every tooth form.
        lewis, module = self._lewis(20.0, teeth), mesh.transverse_module_mm
        return sheet.step(
            "size factor",
            agma2001.size_factor(face_mm, module, lewis),
            "",
            "Ks = 1.192·(F·m·√Y / 25.4²)^0.0535, at least 1",
            *(("F", face_mm, "mm"), ("m", module, "mm"), ("Y", lewis, "")),
            source=f"{SHIGLEY}, chapter 14",
        )

    def lewis_factor(self, angle_deg: float, teeth: int) -> tuple[float, str]:
        """Y from the table, and its source. Past the last row that row holds, which is safe."""
        rows = [
            row
            for row in self._lewis_rows
            if row.pressure_angle_deg == angle_deg and row.teeth <= teeth
        ]
        if not rows:
            raise RangeError(
                f"The table of Lewis factors has no row for {teeth} teeth at {angle_deg:g}°. "
                "Give the geometry factor, or choose the method agma."
            )
        return self._lewis(angle_deg, teeth), citation(rows[-1])

    def _interpolate_lewis(self, angle_deg: float, teeth: int) -> float:
        rows = [row for row in self._lewis_rows if row.pressure_angle_deg == angle_deg]
        return float(
            np.interp(teeth, [row.teeth for row in rows], [row.form_factor for row in rows])
        )
