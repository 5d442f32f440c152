"""The teeth of every mesh, and what is asked of the train as a whole."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.working import Check
from shaftwise.drivetrain.checks.clashes import find_clashes
from shaftwise.drivetrain.checks.conditions import Findings
from shaftwise.drivetrain.checks.gear_data import gear_results
from shaftwise.drivetrain.checks.gear_mounting import cut_gears, tips_of
from shaftwise.drivetrain.checks.gear_results import MeshResult
from shaftwise.drivetrain.checks.loading import Train
from shaftwise.drivetrain.checks.results import ShaftResult
from shaftwise.drivetrain.checks.shaft_material import CutTeeth
from shaftwise.drivetrain.checks.train import stated_axis
from shaftwise.drivetrain.model.design import Design, Mesh, PartName
from shaftwise.drivetrain.model.places import DesignError, errors_at
from shaftwise.mechanics.drives import power_of
from shaftwise.mechanics.involute import axial_contact_ratio
from shaftwise.selectors.gears import check_mesh
from shaftwise.selectors.gears.form import CENTRE_TOLERANCE_MM
from shaftwise.selectors.gears.spec import LoadLevel

#: The id of the failed check for teeth that cannot be made of their shaft's steel.
SAME_STEEL = "teeth-suit-shaft"


@dataclass(kw_only=True)
class Meshes(Findings):
    meshes: list[MeshResult] = field(default_factory=list)


def check_train(
    catalog: Snapshot, design: Design, train: Train, shafts: Mapping[str, ShaftResult]
) -> Meshes:
    """Check the teeth, the ratios, the centre distances and the groups that must be alike."""
    found = Meshes()
    for mesh in design.meshes:
        with errors_at((("mesh", mesh.name),)):
            _check_mesh(catalog, design, train, mesh, found)
    gearbox = design.gearbox
    if gearbox.ratio or gearbox.reverted:
        first, last = (train.loadings[name] for name in ends_of(design))
        if gearbox.ratio:
            ratio = first.speed_rpm / last.speed_rpm
            found.add(_ratio_check("overall ratio", ratio, gearbox.ratio, design), "train")
        if gearbox.reverted:
            apart = abs(first.axis_mm - last.axis_mm)
            name, formula = "input and output share an axis", "the distance between their axes"
            found.add(_near(name, apart, formula, id="coaxial"), "train")
    _check_positions(design, train, found)
    _check_alike(design, shafts, found)
    for clash in find_clashes(design, train, shafts):
        formula = "the distance between the axes, at least the sum of the two radii"
        apart = round(clash.apart_mm, 9)
        found.add(
            Check(clash.name, apart, "mm", formula, id="shafts-clear", limit=clash.needed_mm),
            "train",
        )
    return found


def ends_of(design: Design) -> tuple[str, str]:
    """Return the shaft that only drives, and the one that is only driven."""
    drivers = {mesh.driver.shaft for mesh in design.meshes}
    driven = {mesh.driven.shaft for mesh in design.meshes}
    if len(drivers - driven) != 1 or len(driven - drivers) != 1:
        raise DesignError(
            "A ratio or a reverted train needs one input shaft and one output shaft. Give each "
            "[[mesh]] its own ratio instead.",
            (("gearbox", None),),
        )
    return (drivers - driven).pop(), (driven - drivers).pop()


def _check_mesh(catalog: Snapshot, design: Design, train: Train, mesh: Mesh, found: Meshes) -> None:
    state, ends = train.meshes[mesh.name], (mesh.driver, mesh.driven)
    spec, geometry = state.spec, state.geometry
    if spec.face_mm is None:
        raise DesignError(
            "The face width is missing. Add face = …, or run `shaftwise design` to have it chosen.",
            (("mesh", mesh.name),),
        )
    driver, driven = (_label(design, end) for end in ends)
    rated = check_mesh(
        catalog, spec, torque_nm=state.torque_nm, speed_rpm=state.speed_rpm, names=(driver, driven)
    )
    for check in rated.checks:
        found.add(check, "gear", mesh.name)
    found.assume(*rated.assumptions)
    found.warn_about(mesh.name, rated.warnings)
    stated, tips = design.mesh_spec(mesh), tips_of(mesh, geometry)
    for cut, teeth in cut_gears(catalog, design, mesh, stated, tips):
        _check_steel(_label(design, cut), mesh, teeth, found)
    for name, gear in ((driver, spec.driver), (driven, spec.driven)):
        if not (gear.has_steel or (spec.method == "lewis" and gear.bending_strength_mpa)):
            what = "no material is given, so the teeth are rated as carburized."
            found.leave_unchecked(name, what, "Give its material or its hardness.")
    if rated.driver.surface_safety is None:
        what = "its teeth are rated in bending alone, so pitting is not checked."
        remedy = "Give both gears a gear steel, or a surface strength, modulus and Poisson's ratio."
        found.leave_unchecked(mesh.name, what, remedy)
    if spec.efficiency == 1:
        found.assume("no loss is taken off the torques (efficiency).")
    if mesh.ratio:
        found.add(
            _ratio_check(f"{mesh.name} ratio", geometry.ratio, mesh.ratio, design),
            "train",
            mesh.name,
        )
    start, end = (stated_axis(design.shaft(each.shaft)) for each in ends)
    if start is not None and end is not None:
        error = abs(abs(end - start) - geometry.centre_distance_mm)
        formula = f"|distance between the shafts − {geometry.centre_distance_mm:.6g} mm|"
        found.add(
            _near(f"{mesh.name} meshes where its shafts lie", error, formula, id="mesh-position"),
            "train",
            mesh.name,
        )
    gears = list(gear_results(catalog, design, train, mesh, rated))
    heaviest = max(spec.spectrum, default=LoadLevel(1.0, 1.0, 1.0))
    found.meshes.append(
        MeshResult(
            name=mesh.name,
            driver=gears[0],
            driven=gears[1],
            ratio=geometry.ratio,
            module_mm=geometry.normal_module_mm,
            pressure_angle_deg=geometry.normal_pressure_angle_deg,
            helix_deg=geometry.helix_deg,
            face_mm=spec.face_mm,
            centre_distance_mm=geometry.centre_distance_mm,
            direction_deg=state.direction_deg,
            contact_ratio=geometry.contact_ratio,
            overlap_ratio=axial_contact_ratio(geometry, spec.face_mm),
            working_pressure_angle_deg=geometry.working_pressure_angle_deg,
            backlash_mm=geometry.backlash_mm,
            efficiency=spec.efficiency,
            power_kw=power_of(heaviest.torque * state.torque_nm, heaviest.speed * state.speed_rpm),
            tangential_n=heaviest.torque * state.forces.tangential_n,
            radial_n=heaviest.torque * state.forces.radial_n,
            axial_n=heaviest.torque * state.forces.axial_n,
            working=rated.steps,
        )
    )


def _check_steel(name: str, mesh: Mesh, teeth: CutTeeth, found: Meshes) -> None:
    """Say what the teeth of a gear that is cut on its shaft were rated as, and why."""
    if teeth.conflict:
        reason = (
            f"{teeth.conflict} They are rated as that steel. Change the shaft's material or the "
            "gear's, or make the gear a separate part."
        )
        check = Check(f"{name} teeth suit its shaft's steel", 0, "", reason, id=SAME_STEEL, limit=1)
        found.add(check, "gear", mesh.name)
        found.warn_about(name, [reason])
    elif teeth.assumption:
        found.assume(f"for {name}, {teeth.assumption}")
    if teeth.uncovered:
        found.leave_unchecked(name, teeth.uncovered, "Give bending_strength and surface_strength.")


def _check_positions(design: Design, train: Train, found: Meshes) -> None:
    """Check the stated axis of a shaft that has no stated neighbour for its mesh to check it by."""
    stated = {s.name: axis for s in design.shafts if (axis := stated_axis(s)) is not None}
    pairs = [{mesh.driver.shaft, mesh.driven.shaft} for mesh in design.meshes]
    for name, axis in stated.items():
        error = abs(train.loadings[name].axis_mm - axis)
        if error and not any(name in pair and pair <= stated.keys() for pair in pairs):
            formula = "the distance from where the directions of the meshes put it"
            found.add(
                _near(
                    f"shaft {name} lies where it is said to", error, formula, id="shaft-position"
                ),
                "train",
            )


def _label(design: Design, name: PartName) -> str:
    namesakes = sum(gear.name == name.part for shaft in design.shafts for gear in shaft.gears)
    return name.part if namesakes == 1 else ".".join(name)


def _ratio_check(name: str, ratio: float, wanted: float, design: Design) -> Check:
    given = (("i", ratio, ""), ("wanted", wanted, ""))
    error, limit = abs(ratio / wanted - 1), max(design.gearbox.ratio_tolerance, 1e-9)
    return Check(
        f"{name} error", error, "", "|i/wanted − 1|", given, id="ratio", limit=limit, at_most=True
    )


def _near(name: str, error_mm: float, formula: str, id: str) -> Check:
    return Check(
        name, round(error_mm, 9), "mm", formula, id=id, limit=CENTRE_TOLERANCE_MM, at_most=True
    )


def _check_alike(design: Design, shafts: Mapping[str, ShaftResult], found: Meshes) -> None:
    def alike(what: str, names: Sequence[str], kinds: Sequence[Hashable]) -> None:
        name, formula = f"{what} {', '.join(names)} are identical", "how many kinds there are"
        found.add(
            Check(
                name, len(set(kinds)), "", formula, id=f"identical-{what}", limit=1, at_most=True
            ),
            "train",
        )

    gearbox, meshes = design.gearbox, {mesh.name: mesh for mesh in found.meshes}
    for group in gearbox.identical_bearings:
        members = [b for each in group for b in shafts[each.shaft].bearings if b.name == each.part]
        unique = len({each.part for each in group}) == len(group)
        labels = [each.part if unique else ".".join(each) for each in group]
        alike("bearings", labels, [(b.maker, b.designation, b.type, b.bore_mm) for b in members])
    for names in gearbox.identical_shafts:
        alike("shafts", names, [min(outlines(shafts[name])) for name in names])
    for names in gearbox.identical_meshes:
        kinds = [
            (
                m.driver.teeth,
                m.driven.teeth,
                m.driver.profile_shift,
                m.driven.profile_shift,
                m.module_mm,
                m.pressure_angle_deg,
                m.helix_deg,
                m.face_mm,
            )
            for m in map(meshes.__getitem__, names)
        ]
        alike("meshes", names, kinds)


def outlines(shaft: ShaftResult) -> Iterator[tuple[str, tuple[tuple[float, ...], ...]]]:
    """Yield all that is machined on a shaft, from each end: it may be fitted either way round."""
    for origin in (0.0, shaft.length_mm):
        cuts = [
            *(
                ((s.start_mm + s.end_mm) / 2, 0, s.end_mm - s.start_mm, s.diameter_mm, s.bore_mm)
                for s in shaft.steps
            ),
            *((s.start_mm, 1, s.fillet_mm) for s in shaft.steps if s.fillet_mm),
            *((k.at_mm, 2, k.width_mm, k.length_mm, k.shaft_depth_mm, k.count) for k in shaft.keys),
            *((s.at_mm, 8, s.teeth, s.root_diameter_mm) for s in shaft.splines),
            *((f.at_mm, 9, f.shaft_min_mm or f.min_interference_mm) for f in shaft.press_fits),
            *((r.at_mm, 3, r.groove_diameter_mm, r.groove_width_mm) for r in shaft.rings),
        ]
        rounded = (tuple(round(n, 3) for n in (abs(at - origin), *sizes)) for at, *sizes in cuts)
        yield shaft.material, tuple(sorted(rounded))
