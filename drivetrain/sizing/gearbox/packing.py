"""Gives every part of a gearbox its place along the shafts, from the widths of the parts.

    motor | cover | wall | gap | last stage | gap | stage before it | gap | wall | cover | machine

The bearings of all shafts are centred in the two walls. The first of three stages shares the plane
of the last where its wheel clears that pinion, which keeps the shafts short.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from shaftwise.catalog.rows.gearbox_rules import GearboxRule
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.drivetrain.checks.loading import Train
from shaftwise.drivetrain.model.design import Coupling, Design, Gear, Key, Mesh, Shaft
from shaftwise.drivetrain.sizing.gearbox.scheme import steels_of
from shaftwise.drivetrain.sizing.shaft_ends import end_lengths
from shaftwise.drivetrain.sizing.shop_fittings import seal_room_mm
from shaftwise.mechanics.involute import gear_mass_kg
from shaftwise.selectors.materials.lookup import find_material


@dataclass(frozen=True, kw_only=True)
class ShaftSizes:
    """What packing needs to know of a shaft: expected at first, and then as it was sized."""

    bearing_type: str
    seat_mm: float
    bearing_outer_mm: float
    bearing_width_mm: float
    #: The step that its bearings are expected to rest on.
    shoulder_mm: float
    #: The bore of its wheel, and the diameter of its end. 0 where it has none.
    wheel_bore_mm: float
    end_mm: float


def gap_mm(catalog: Snapshot, train: Train) -> float:
    """Return the clearance beside a gear, and the least wall between two bearings."""
    largest = max(mesh.geometry.centre_distance_mm for mesh in train.meshes.values())
    return float(round(_rule(catalog, "gap_mm", largest)))


def wall_mm(sizes: Mapping[str, ShaftSizes]) -> float:
    """Return the width of a wall, which is that of the widest bearing."""
    return _even(max(each.bearing_width_mm for each in sizes.values()))


def packed(
    catalog: Snapshot, design: Design, train: Train, sizes: Mapping[str, ShaftSizes], bored: bool
) -> Design:
    """Return a geared scheme with all its parts in place. `bored` fixes the couplings' bores."""
    gap, wall, steels = gap_mm(catalog, train), wall_mm(sizes), steels_of(catalog, design)
    widths = {
        gear.name: _width_mm(catalog, gear, train, shaft, sizes[shaft.name])
        for shaft in design.shafts
        for gear in shaft.gears
    }
    places, reached = dict[str, float](), wall / 2 + gap
    for plane in _planes(design, train, gap):
        gears = [end.part for mesh in plane for end in (mesh.driver, mesh.driven)]
        width = _even(max(widths[gear] for gear in gears))
        places |= dict.fromkeys(gears, reached + width / 2)
        reached += width + gap
    span = reached + wall / 2
    for shaft in design.shafts:
        own = sizes[shaft.name]
        ends = [_end(catalog, hub, own, wall, span, steels.keys) for hub in shaft.couplings]
        left = max([wall / 2, *((hub.width_mm or 0.0) / 2 - hub.at_mm for hub in ends)])
        bearings = (
            replace(bearing, at_mm=left + at, type=own.bearing_type)
            for bearing, at in zip(shaft.bearings, (0.0, span), strict=True)
        )
        placed = (
            replace(
                gear,
                at_mm=left + places[gear.name],
                width_mm=None if gear.integral else widths[gear.name],
                key=gear.key
                and _with_hub_steel(catalog, gear.key, steels.pinions, own.wheel_bore_mm),
            )
            for gear in shaft.gears
        )
        design = design.with_shaft(
            replace(
                shaft,
                bearings=tuple(bearings),
                gears=tuple(placed),
                couplings=tuple(
                    replace(hub, at_mm=left + hub.at_mm, bore_mm=own.end_mm if bored else None)
                    for hub in ends
                ),
            )
        )
    return design


def _planes(design: Design, train: Train, gap: float) -> list[list[Mesh]]:
    """Return the meshes that share a plane, from left to right."""
    planes = [[mesh] for mesh in reversed(design.meshes)]
    if len(planes) == 3:
        middle = train.meshes[design.meshes[1].name].geometry
        if shared_plane_mm(design, train) + gap / 2 <= middle.centre_distance_mm:
            planes[0] += planes.pop()
    return planes


def shared_plane_mm(design: Design, train: Train) -> float:
    """Return the middle centres of three stages at which the other two would just touch."""
    first, _, third = (train.meshes[mesh.name].geometry for mesh in design.meshes)
    return (first.driven.tip_diameter_mm + third.driver.tip_diameter_mm) / 2


def _with_hub_steel(catalog: Snapshot, key: Key | bool | None, steel: str, bore_mm: float) -> Key:
    """Give a key the yield strength of its hub, in a piece as thick as the bore."""
    strength = find_material(catalog, steel).strengths(bore_mm)[1]
    return replace(key if isinstance(key, Key) else Key(), hub_yield_mpa=10.0 * (strength // 10))


def _width_mm(
    catalog: Snapshot, gear: Gear, train: Train, shaft: Shaft, sizes: ShaftSizes
) -> float:
    """Return the face of a pinion, or the hub of a wheel, which must be long enough for its key."""
    face = train.loadings[shaft.name].gears[gear.name].face_mm or 0.0
    hub = catalog.factors(GearboxRule).value("hub_length_ratio") * sizes.wheel_bore_mm
    return face if gear.integral or hub <= face else _even(hub)


def _end(
    catalog: Snapshot, hub: Coupling, sizes: ShaftSizes, wall: float, span: float, steel: str
) -> Coupling:
    """Put a coupling on a standard end, beyond the cover that holds the seal."""
    bore = sizes.end_mm
    length = end_lengths(catalog, bore)[0]
    cover = seal_room_mm(catalog, sizes.seat_mm) + _rule(catalog, "cover_mm", bore)
    reach = wall / 2 + math.ceil(cover) + length / 2
    outer = catalog.factors(GearboxRule).value("coupling_diameter_ratio") * bore
    return replace(
        hub,
        at_mm=-reach if hub.power_kw else span + reach,
        width_mm=length,
        key=_with_hub_steel(catalog, hub.key, steel, bore),
        mass_kg=float(f"{gear_mass_kg(outer, length, bore):.2g}"),
    )


def _rule(catalog: Snapshot, name: str, at: float) -> float:
    curve = catalog.factors(GearboxRule).curve(name)
    return curve.read(at)


def _even(length_mm: float) -> float:
    """Round up, so that half of it is whole."""
    return 2.0 * math.ceil(length_mm / 2 - 1e-9)
