"""Takes the sizes out of a design, so that they are chosen afresh."""

from dataclasses import replace

from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.worksheet import Worksheet
from shaftwise.drivetrain.checks.clearance import rated_clearance
from shaftwise.drivetrain.model.design import NO_FACTORS, Bearing, Design, Mesh, Shaft
from shaftwise.drivetrain.model.places import errors_at, on_shaft
from shaftwise.drivetrain.sizing.keyless_sizing import freed_fixing
from shaftwise.selectors.bearings.lookup import match_bearing
from shaftwise.selectors.gears import MeshSpec


def freed(catalog: Snapshot, design: Design, remarks: Worksheet, steps_too: bool) -> Design:
    """Forget diameters, fillets, bearings, keys, modules, faces and bolts; teeth are kept.

    Factors that were read from a chart for one size go with that size.
    """
    remarks.assume(
        "diameters, fillets, bearings, keys, modules, faces and bolts are chosen afresh, and the "
        "notch factors of shoulders and rings are worked out for them."
    )
    for shaft in design.shafts:
        design = design.with_shaft(_freed_shaft(catalog, shaft, steps_too))
        kept = [hub.name for hub in shaft.mounted if hub.key and hub.key.notch != NO_FACTORS]
        kept += [each.name for each in shaft.sections if each.notch != NO_FACTORS]
        if kept:
            sentence = f"the notch factors of {', '.join(kept)} are kept: see that they still suit."
            remarks.warn_about(shaft.name, [sentence])
        if net := [each.name for each in shaft.sections if each.inertia_mm4]:
            sentence = f"the inertia of {', '.join(net)} is for its old size, and is dropped."
            remarks.warn_about(shaft.name, [sentence])
    for mesh in design.meshes:
        design = design.with_mesh_spec(mesh, _freed_gears(design.mesh_spec(mesh)))
    joints = tuple(replace(each, spec=replace(each.spec, size=None)) for each in design.joints)
    return replace(design, meshes=tuple(map(_freed_mesh, design.meshes)), joints=joints)


def _freed_shaft(catalog: Snapshot, shaft: Shaft, steps_too: bool) -> Shaft:
    steps = tuple(
        replace(s, diameter_mm=None, fillet_mm=None, notch=NO_FACTORS) for s in shaft.steps
    )
    rings = tuple(replace(ring, notch=NO_FACTORS) for ring in shaft.rings)
    bore = shaft.bore_mm
    if steps_too:
        bore = max([bore, *(step.bore_mm or 0.0 for step in steps)])
        steps, rings = (), ()
        shaft = replace(shaft, spacers=(), nuts=(), plates=(), seals=())
    sections = tuple(replace(section, inertia_mm4=None) for section in shaft.sections)
    shaft = replace(shaft, steps=steps, rings=rings, sections=sections, bore_mm=bore)
    for bearing in shaft.bearings:
        with errors_at(on_shaft(shaft.name, "bearing", bearing.name), "designation"):
            shaft = shaft.with_part(_freed_bearing(catalog, bearing, steps_too))
    for hub in shaft.mounted:
        if hub.key:
            key = replace(hub.key, width_mm=None, height_mm=None, length_mm=None)
            shaft = shaft.with_part(replace(hub, key=key))
        elif hub.fixing:
            shaft = shaft.with_part(freed_fixing(hub))
    return shaft


def _freed_bearing(catalog: Snapshot, bearing: Bearing, steps_too: bool) -> Bearing:
    """Keep a bearing's type, closure and clearance."""
    if steps_too:
        bearing = replace(bearing, shoulder=None)
    if bearing.designation is None:
        return bearing
    row = match_bearing(catalog, bearing.designation, bearing.maker).row
    if (clearance := rated_clearance(catalog, bearing)) != "normal":
        bearing = replace(bearing, clearance=clearance)  # type: ignore[arg-type]
    closure = bearing.closure or (None if row.closure == "open" else row.closure)
    return replace(bearing, designation=None, maker=None, type=row.type, closure=closure)


def _freed_gears(spec: MeshSpec) -> MeshSpec:
    """A pinion keeps its shift, which may spare it undercut. The wheel's only set the centres."""
    driver, driven = (
        replace(
            gear,
            face_mm=None,
            tip_shortening_mm=None,
            profile_shift=None if (gear.teeth or 0) > (mate.teeth or 0) else gear.profile_shift,
        )
        for gear, mate in ((spec.driver, spec.driven), (spec.driven, spec.driver))
    )
    return replace(spec, driver=driver, driven=driven)


def _freed_mesh(mesh: Mesh) -> Mesh:
    spec = replace(
        mesh.spec,
        module_mm=None,
        transverse_module_mm=None,
        diametral_pitch=None,
        face_mm=None,
        addendum_mm=None,
        dedendum_mm=None,
        dynamic_factor=None,
        size_factor=None,
    )
    return replace(mesh, spec=spec)
