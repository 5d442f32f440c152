"""Geometry and forces of external involute spur and helical gears.

Lengths are in mm, angles in degrees and profile shifts in normal modules. Sources: Shigley, 10th
edition, chapter 13; for shift, Drivetrain Hub's notebook on the geometry of spur gears.
"""

import math
from dataclasses import dataclass

from shaftwise.common.errors import InputError
from shaftwise.common.records import quick_init
from shaftwise.common.unit_table import STEEL_KG_M3


@quick_init
@dataclass(frozen=True)
class GearGeometry:
    """The circles of one gear."""

    teeth: int
    pitch_diameter_mm: float
    tip_diameter_mm: float
    base_diameter_mm: float
    root_diameter_mm: float
    #: Whether a hob or rack cuts into the involute at the root.
    undercut: bool
    #: x: how far the cutter is drawn back from the pitch circle, in normal modules.
    profile_shift: float
    #: The circle that rolls on its mate's. It is the pitch circle if the shifts add up to 0.
    working_diameter_mm: float
    #: Transverse, on the pitch circle, with half of the backlash taken off.
    tooth_thickness_mm: float
    #: The span over this many teeth, by which their thickness is measured.
    span_teeth: int
    span_mm: float


@quick_init
@dataclass(frozen=True)
class MeshGeometry:
    """Two gears at the centre distance that their shifts give. Pitches and paths are transverse."""

    driver: GearGeometry
    driven: GearGeometry
    normal_module_mm: float
    transverse_module_mm: float
    normal_pressure_angle_deg: float
    transverse_pressure_angle_deg: float
    helix_deg: float
    base_helix_deg: float
    #: Before any shift or shortening.
    addendum_mm: float
    dedendum_mm: float
    backlash_mm: float
    centre_distance_mm: float
    #: Driven teeth over driver teeth: above 1 the speed falls.
    ratio: float
    circular_pitch_mm: float
    base_pitch_mm: float
    #: The driver's. Without shift the driven gear's is the same.
    tooth_thickness_mm: float
    approach_mm: float
    recess_mm: float
    contact_path_mm: float
    #: The part of the path over which one pair of teeth carries the whole load.
    single_contact_mm: float
    contact_ratio: float
    #: Transverse, on the working circles.
    working_pressure_angle_deg: float
    #: Taken off each tip's radius to keep the clearance at the mate's root.
    tip_shortening_mm: float

    @property
    def is_shifted(self) -> bool:
        """Whether either gear has a profile shift."""
        return bool(self.driver.profile_shift or self.driven.profile_shift)

    @property
    def working_helix_deg(self) -> float:
        """The helix on the working circles: tan ψw = tan ψ·dw/d."""
        spread = self.driver.working_diameter_mm / self.driver.pitch_diameter_mm
        if spread == 1:
            return self.helix_deg
        return math.degrees(math.atan(math.tan(math.radians(self.helix_deg)) * spread))

    @property
    def pinion(self) -> GearGeometry:
        """The smaller gear."""
        return self.driver if self.ratio >= 1 else self.driven

    @property
    def wheel(self) -> GearGeometry:
        """The larger gear."""
        return self.driven if self.ratio >= 1 else self.driver


@dataclass(frozen=True, slots=True)
class MeshForces:
    """The size of the tooth force and its components. Both gears of a mesh carry them."""

    tangential_n: float
    radial_n: float
    axial_n: float
    normal_n: float


def transverse_angle(normal_deg: float, helix_deg: float) -> float:
    """Transverse pressure angle: tan φt = tan φn / cos ψ.

    >>> round(transverse_angle(20, 30), 2)
    22.8
    """
    tangent = math.tan(math.radians(normal_deg)) / math.cos(math.radians(helix_deg))
    return math.degrees(math.atan(tangent)) if helix_deg else normal_deg


def normal_angle(transverse_deg: float, helix_deg: float) -> float:
    """Normal pressure angle: tan φn = tan φt · cos ψ.

    >>> round(normal_angle(15, 15), 2)
    14.51
    """
    tangent = math.tan(math.radians(transverse_deg)) * math.cos(math.radians(helix_deg))
    return math.degrees(math.atan(tangent)) if helix_deg else transverse_deg


def involute(angle_rad: float) -> float:
    """The involute function, inv φ = tan φ − φ.

    >>> round(involute(math.radians(20)), 6)
    0.014904
    """
    return math.tan(angle_rad) - angle_rad


def inverse_involute(value: float) -> float:
    """The angle in radians whose involute is `value`, which must be above 0. By Newton's method.

    >>> round(math.degrees(inverse_involute(0.034316)), 3)
    26.089
    """
    # This start lies above the root, from where the steps cannot overshoot.
    angle = min((3 * value) ** (1 / 3), math.atan(value + math.pi / 2))
    for _ in range(50):
        step = (involute(angle) - value) / math.tan(angle) ** 2
        angle -= step
        if step < 1e-13:
            break
    return angle


def shifted_centres(
    teeth: int, module_mm: float, normal_deg: float, helix_deg: float, shift: float
) -> float:
    """The centre distance of a pair, from the sum of its teeth and the sum of its shifts.

    inv φw = inv φt + 2·Σx·tan φn / ΣN, and C = C0·cos φt / cos φw. The answer is rounded to 0.1 µm,
    so that shifts of a few decimals give back the distance that they were worked out for.

    >>> shifted_centres(12 + 24, 3, 20, 0, 0.6 + 0.36)
    56.4999
    """
    standard = teeth * (module_mm / math.cos(math.radians(helix_deg))) / 2
    if not shift:
        return standard
    angle = math.radians(transverse_angle(normal_deg, helix_deg))
    working = involute(angle) + 2 * shift * math.tan(math.radians(normal_deg)) / teeth
    if working < 1e-5:
        raise InputError(
            f"Profile shifts that add up to {shift:g} leave {teeth} teeth too thin to mesh at any "
            "centre distance. Give larger shifts."
        )
    return round(standard * math.cos(angle) / math.cos(inverse_involute(working)), 4)


def shift_for_centres(
    teeth: int, module_mm: float, normal_deg: float, helix_deg: float, centres_mm: float
) -> float:
    """The sum of shifts that gives a centre distance: Σx = ΣN·(inv φw − inv φt) / (2·tan φn).

    It is minus infinity where the base circles would overlap.

    >>> round(shift_for_centres(12 + 24, 3, 20, 0, 56.5), 3)
    0.96
    """
    angle = math.radians(transverse_angle(normal_deg, helix_deg))
    bases = teeth * module_mm / math.cos(math.radians(helix_deg)) / 2 * math.cos(angle)
    if bases >= centres_mm:
        return -math.inf
    gain = involute(math.acos(bases / centres_mm)) - involute(angle)
    return teeth * gain / (2 * math.tan(math.radians(normal_deg)))


def undercut_limit(addendum_ratio: float, transverse_deg: float) -> float:
    """Teeth below which a rack undercuts: 2·(a/mt) / sin²φt, with a less the shift x·mn.

    >>> round(undercut_limit(1, 20), 1)
    17.1
    """
    return 2 * addendum_ratio / math.sin(math.radians(transverse_deg)) ** 2


def tip_roll(gear: GearGeometry) -> float:
    """Length of the line of action from the base circle to the tip: √(ra² − rb²)."""
    return math.sqrt(gear.tip_diameter_mm**2 - gear.base_diameter_mm**2) / 2


def pitch_roll(gear: GearGeometry) -> float:
    """Length of the line of action from the base circle to the pitch point: rw·sin φw."""
    return math.sqrt(gear.working_diameter_mm**2 - gear.base_diameter_mm**2) / 2


def line_of_action(mesh: MeshGeometry) -> float:
    """Length of the line of action between the two base circles: C·sin φw."""
    return mesh.centre_distance_mm * math.sin(math.radians(mesh.working_pressure_angle_deg))


def tip_thickness(mesh: MeshGeometry, gear: GearGeometry) -> float:
    """Transverse thickness at the tip: da·(t/d + inv φt − inv φa), with cos φa = db/da."""
    at_pitch = involute(math.radians(mesh.transverse_pressure_angle_deg))
    at_tip = involute(math.acos(gear.base_diameter_mm / gear.tip_diameter_mm))
    half_angle = gear.tooth_thickness_mm / gear.pitch_diameter_mm + at_pitch - at_tip
    return gear.tip_diameter_mm * half_angle


def normal_tip_thickness(mesh: MeshGeometry, gear: GearGeometry) -> float:
    """The width of the tip across the tooth: ta·cos ψa, with tan ψa = tan ψ·da/d."""
    slope = math.tan(math.radians(mesh.helix_deg)) * gear.tip_diameter_mm / gear.pitch_diameter_mm
    return tip_thickness(mesh, gear) / math.hypot(1, slope)


def span_over_teeth(
    base_mm: float, base_tooth_mm: float, teeth: int, touch_mm: float, base_helix_rad: float
) -> tuple[int, float]:
    """The teeth k that a disc micrometer spans to touch near a diameter, and its reading.

    W = ((k − 1)·pb + tb)·cos ψb, where tb is the transverse thickness on the base circle. It can be
    taken on a face wider than W·sin ψb.

    >>> gear = gear_pair(24, 24, 3, addendum_mm=3, dedendum_mm=3.75, shifts=(0.4, 0)).driver
    >>> gear.span_teeth, round(gear.span_mm, 4)
    (4, 32.8266)
    """
    cosine, pitch = math.cos(base_helix_rad), math.pi * base_mm / teeth
    reach = math.sqrt(max(0.0, touch_mm**2 - base_mm**2)) / cosine**2
    pitches = max(1, round((reach - base_tooth_mm) / pitch))
    return pitches + 1, (pitches * pitch + base_tooth_mm) * cosine


def axial_contact_ratio(mesh: MeshGeometry, face_mm: float) -> float:
    """Face width over the axial pitch: mF = F·sin ψ / (π·mn)."""
    return face_mm * math.sin(math.radians(mesh.helix_deg)) / (math.pi * mesh.normal_module_mm)


def gear_pair(
    driver_teeth: int,
    driven_teeth: int,
    normal_module_mm: float,
    normal_pressure_angle_deg: float = 20.0,
    helix_deg: float = 0.0,
    *,
    addendum_mm: float,
    dedendum_mm: float,
    backlash_mm: float = 0.0,
    shifts: tuple[float, float] = (0.0, 0.0),
    least_shortening_mm: tuple[float, float] = (0.0, 0.0),
) -> MeshGeometry:
    """Lay out a pair: d = N·mt, db = d·cos φt, and each tip's path √(ra² − rb²) − rw·sin φw.

    Shifts move the axes apart by less than Σx·mn, and each tip is shortened by the difference k:
    da = d + 2·(a + x·mn − k) and df = d − 2·(b − x·mn).

    >>> round(gear_pair(23, 67, 15, addendum_mm=15, dedendum_mm=18.75).contact_ratio, 3)
    1.696
    """
    helix = math.radians(helix_deg)
    module = normal_module_mm / math.cos(helix)
    angle_deg = transverse_angle(normal_pressure_angle_deg, helix_deg)
    angle = math.radians(angle_deg)
    base_helix = math.atan(math.tan(helix) * math.cos(angle))
    total = driver_teeth + driven_teeth
    standard = total * module / 2
    centres, working_deg, shortening = standard, angle_deg, 0.0
    if both := round(sum(shifts), 12):
        centres = shifted_centres(
            total, normal_module_mm, normal_pressure_angle_deg, helix_deg, both
        )
        working_deg = math.degrees(math.acos(standard * math.cos(angle) / centres))
        shortening = max(0.0, both * normal_module_mm - (centres - standard))

    def circles(teeth: int, shift: float, least_shortening: float) -> GearGeometry:
        pitch, out = teeth * module, shift * normal_module_mm
        tip = pitch + 2 * (addendum_mm + out - max(shortening, least_shortening))
        root, base = pitch - 2 * (dedendum_mm - out), pitch * math.cos(angle)
        if root <= 0:
            raise InputError(
                f"A gear of {teeth} teeth has no root circle under a dedendum of "
                f"{dedendum_mm:g} mm. Give it more teeth."
            )
        if tip <= max(base, root):
            raise InputError(
                f"Profile shifts of {shifts[0]:g} and {shifts[1]:g} leave the gear of {teeth} "
                "teeth no involute flank. Give shifts nearer to 0."
            )
        undercut = teeth < undercut_limit((addendum_mm - out) / module, angle_deg)
        thickness = (math.pi * module - backlash_mm) / 2 + 2 * out * math.tan(angle)
        working = pitch * (centres / standard)
        at_base = base * (thickness / pitch + involute(angle))
        spanned, span = span_over_teeth(base, at_base, teeth, pitch + 2 * out, base_helix)
        return GearGeometry(
            teeth=teeth,
            pitch_diameter_mm=pitch,
            tip_diameter_mm=tip,
            base_diameter_mm=base,
            root_diameter_mm=root,
            undercut=undercut,
            profile_shift=shift,
            working_diameter_mm=working,
            tooth_thickness_mm=thickness,
            span_teeth=spanned,
            span_mm=span,
        )

    driver = circles(driver_teeth, shifts[0], least_shortening_mm[0])
    driven = circles(driven_teeth, shifts[1], least_shortening_mm[1])
    approach = tip_roll(driven) - pitch_roll(driven)
    recess = tip_roll(driver) - pitch_roll(driver)
    path = approach + recess
    base_pitch = math.pi * module * math.cos(angle)
    return MeshGeometry(
        driver=driver,
        driven=driven,
        normal_module_mm=normal_module_mm,
        transverse_module_mm=module,
        normal_pressure_angle_deg=normal_pressure_angle_deg,
        transverse_pressure_angle_deg=angle_deg,
        helix_deg=helix_deg,
        base_helix_deg=math.degrees(base_helix),
        addendum_mm=addendum_mm,
        dedendum_mm=dedendum_mm,
        backlash_mm=backlash_mm,
        centre_distance_mm=centres,
        ratio=driven_teeth / driver_teeth,
        circular_pitch_mm=math.pi * module,
        base_pitch_mm=base_pitch,
        tooth_thickness_mm=driver.tooth_thickness_mm,
        approach_mm=approach,
        recess_mm=recess,
        contact_path_mm=path,
        single_contact_mm=min(path, max(0.0, 2 * base_pitch - path)),
        contact_ratio=path / base_pitch,
        working_pressure_angle_deg=working_deg,
        tip_shortening_mm=shortening,
    )


def mesh_forces(
    torque_nm: float,
    pitch_diameter_mm: float,
    transverse_pressure_angle_deg: float,
    helix_deg: float = 0.0,
) -> MeshForces:
    """Tooth force from one gear's torque: Wt = 2T/d, Wr = Wt·tan φt, Wa = Wt·tan ψ.

    >>> round(mesh_forces(200, 250, 20).radial_n, 2)
    582.35
    """
    tangential = 2000 * abs(torque_nm) / pitch_diameter_mm
    radial = tangential * math.tan(math.radians(transverse_pressure_angle_deg))
    axial = tangential * math.tan(math.radians(abs(helix_deg)))
    return MeshForces(tangential, radial, axial, math.hypot(tangential, radial, axial))


def pair_forces(mesh: MeshGeometry, torque_nm: float) -> MeshForces:
    """Tooth force from the driver's torque, resolved where the working circles touch.

    >>> pair = gear_pair(12, 24, 3, addendum_mm=3, dedendum_mm=3.75, shifts=(0.6, 0.36))
    >>> round(pair_forces(pair, 100).normal_n * pair.driver.base_diameter_mm / 2000, 6)
    100.0
    """
    diameter, angle = mesh.driver.working_diameter_mm, mesh.working_pressure_angle_deg
    return mesh_forces(torque_nm, diameter, angle, mesh.working_helix_deg)


def pitch_line_speed(pitch_diameter_mm: float, speed_rpm: float) -> float:
    """V = π·d·n, in m/s.

    >>> round(pitch_line_speed(54, 6000), 2)
    16.96
    """
    return math.pi * pitch_diameter_mm * speed_rpm / 60_000


def gear_mass_kg(
    pitch_diameter_mm: float,
    face_mm: float,
    bore_mm: float = 0.0,
    density_kg_m3: float = STEEL_KG_M3,
) -> float:
    """Mass of a gear taken as a plain disc out to its pitch circle.

    >>> round(gear_mass_kg(345, 25, 20, 7872), 2)
    18.34
    """
    return math.pi / 4 * (pitch_diameter_mm**2 - bore_mm**2) * face_mm * density_kg_m3 * 1e-9
