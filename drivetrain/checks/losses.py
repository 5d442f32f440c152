"""Where a gearbox loses power at its nominal load: teeth, bearings, seals and churned oil."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from shaftwise.catalog.factors import Factors
from shaftwise.common.worksheet import Worksheet
from shaftwise.drivetrain.checks.loading import MeshLoading, Train
from shaftwise.drivetrain.checks.results import ShaftResult
from shaftwise.drivetrain.model.design import Design, PartName, Shaft
from shaftwise.mechanics import power_losses
from shaftwise.mechanics.drives import power_of

_FRICTION_SOURCE, _CHURNING_SOURCE = "ISO/TR 14179-2, 2001", "ISO/TR 14179-1, 2001"


class Losses(NamedTuple):
    """In kW."""

    meshes: float
    bearings: float
    seals: float
    churning: float


class LossModel:
    """The losses of one gearbox, of which two depend on how thin its oil is."""

    def __init__(
        self,
        factors: Factors,
        design: Design,
        train: Train,
        shafts: Mapping[str, ShaftResult],
        dips: Mapping[PartName, float],
        sheet: Worksheet,
    ) -> None:
        self._factors, self._meshes = factors, train.meshes
        geared = [shaft for shaft in shafts.values() if train.loadings[shaft.name].gears]
        self._bearings = sum(_bearing_losses(factors, geared, sheet))
        self._seals = sum(_seal_losses(factors, design, geared, sheet))
        churned = {}
        for mesh in design.meshes:
            state = train.meshes[mesh.name]
            geometry = state.geometry
            for end, gear in ((mesh.driver, geometry.driver), (mesh.driven, geometry.driven)):
                churned[end] = power_losses.churning_loss(
                    dips.get(end, 0.0),
                    1.0,
                    train.loadings[end.shaft].speed_rpm,
                    gear.tip_diameter_mm,
                    state.spec.face_mm or 0.0,
                    geometry.transverse_module_mm,
                    geometry.helix_deg,
                )
        self._churning_per_viscosity = sum(churned.values())

    def at(self, viscosity_mm2_s: float, sheet: Worksheet) -> Losses:
        """Return the losses in an oil of this viscosity."""
        meshes = sum(
            self._mesh_loss(name, state, viscosity_mm2_s, sheet)
            for name, state in self._meshes.items()
        )
        churning = sheet.step(
            "churning loss",
            self._churning_per_viscosity * viscosity_mm2_s,
            "kW",
            "Σ fg·ν·n³·D^4.7·(1.474·D + 7.37·b·Rf/√tan β)/(0.2·10²⁶), over the gears that dip",
            ("ν", viscosity_mm2_s, "mm²/s"),
            source=_CHURNING_SOURCE,
        )
        return Losses(meshes, self._bearings, self._seals, churning)

    def _mesh_loss(
        self, name: str, state: MeshLoading, viscosity: float, sheet: Worksheet
    ) -> float:
        """Return the loss by friction, or by the stated efficiency if that is more."""
        value, power = self._factors.value, mesh_power(state)
        friction = power_losses.tooth_friction(
            state.geometry,
            state.spec.face_mm or 1.0,
            state.torque_nm,
            state.speed_rpm,
            viscosity * value("oil_density_kg_m3") / 1000,
            value("flank_roughness_um"),
        )
        friction = min(friction, value("largest_tooth_friction"))
        factor, efficiency = power_losses.tooth_loss_factor(state.geometry), state.spec.efficiency
        label, given = f"{name} loss", ("P", power, "kW")
        if 1 - efficiency > friction * factor:
            stated = ("η", efficiency, "")
            return sheet.step(label, power * (1 - efficiency), "kW", "P·(1 − η)", given, stated)
        terms = (given, ("μ", friction, ""), ("Hv", factor, ""))
        loss = power * friction * factor
        return sheet.step(label, loss, "kW", "P·μ·Hv", *terms, source=_FRICTION_SOURCE)


def mesh_power(mesh: MeshLoading) -> float:
    """Return the power that enters a mesh, in kW."""
    return power_of(abs(mesh.torque_nm), mesh.speed_rpm)


def _bearing_losses(
    factors: Factors, shafts: list[ShaftResult], sheet: Worksheet
) -> Iterator[float]:
    listed = factors.variants("bearing_friction")
    for shaft in shafts:
        for bearing in shaft.bearings:
            curve = factors.curve("bearing_friction", bearing.type * (bearing.type in listed))
            load = math.hypot(bearing.radial_load_n, bearing.axial_load_n)
            yield sheet.step(
                f"{shaft.name}: {bearing.name} loss",
                power_losses.bearing_loss(curve.values[0], load, bearing.bore_mm, shaft.speed_rpm),
                "kW",
                "μ·F·d/2·ω",
                ("μ", curve.values[0], ""),
                ("F", load, "N"),
                ("d", bearing.bore_mm, "mm"),
                ("n", shaft.speed_rpm, "rpm"),
                source=curve.source,
            )


def _seal_losses(
    factors: Factors, design: Design, shafts: list[ShaftResult], sheet: Worksheet
) -> Iterator[float]:
    curve = factors.curve("seal_torque_nm_per_mm")
    for shaft in shafts:
        for diameter in _seal_diameters(design.shaft(shaft.name), shaft):
            yield sheet.step(
                f"{shaft.name}: seal loss",
                power_losses.seal_loss(curve.values[0], diameter, shaft.speed_rpm),
                "kW",
                f"{curve.values[0]:g}·d·ω, with the torque in N·m",
                ("d", diameter, "mm"),
                ("n", shaft.speed_rpm, "rpm"),
                source=curve.source,
            )


def _seal_diameters(stated: Shaft, shaft: ShaftResult) -> list[float]:
    """Return those of a shaft's seals, or else of the bearing at each end that carries a hub."""
    if stated.seals:
        return [
            max((s.diameter_mm for s in shaft.steps if s.start_mm <= at <= s.end_mm), default=0.0)
            for at in (seal.at_mm for seal in stated.seals)
        ]
    ordered = sorted(shaft.bearings, key=lambda bearing: bearing.at_mm)
    hubs = [part.at_mm for part in stated.mounted if part not in stated.gears]
    return [
        bearing.bore_mm
        for bearing, way in ((ordered[0], -1), (ordered[-1], 1))
        if any(way * (at - bearing.at_mm) > 0 for at in hubs)
    ]
