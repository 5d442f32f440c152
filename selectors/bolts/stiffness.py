"""How a joint shares an outside load between its bolt and its members."""

from typing import NamedTuple

from shaftwise.catalog.factors import Factors
from shaftwise.common.errors import InputError, RangeError
from shaftwise.common.worksheet import Worksheet
from shaftwise.mechanics import bolted_joints
from shaftwise.selectors.bolts.spec import JointSpec

SHIGLEY = "Shigley, 10th edition"


class Stiffness(NamedTuple):
    bolt_n_mm: float
    members_n_mm: float
    joint_constant: float


def joint_stiffness(
    factors: Factors, spec: JointSpec, diameter: float, area: float, sheet: Worksheet
) -> Stiffness:
    steel = factors.value("modulus_mpa", "steel")
    layers = _clamped_layers(spec, diameter, steel, sheet)
    grip, modulus = sum(thickness for thickness, _ in layers), spec.bolt_modulus_mpa or steel
    thread = spec.thread_length_mm
    if thread is None:
        # A bolt has 2·d + 6 mm of thread, and about d of that lies beyond the grip. To count it
        # all would understate C, except in Cornwell's fit, which does not use this stiffness.
        diameters, words = (2, "2·d") if spec.method == "cornwell" else (1, "d")
        thread = diameters * diameter + 6
        sheet.assume(
            f"the grip holds {words} + 6 mm of thread, or is threaded throughout if shorter."
        )
    thread = min(thread, grip)
    size = (("d", diameter, "mm"), ("l", grip, "mm"))
    bolt = bolted_joints.bolt_stiffness(diameter, area, grip - thread, thread, modulus)
    formula, source = "kb = Ad·At·E / (Ad·lt + At·(l − lt))", f"{SHIGLEY}, chapter 8"
    if spec.method == "cornwell":
        # Norton counts the give of the head and the nut as one more diameter of length.
        bolt /= 1 + diameter / grip
        formula, source = f"{formula} / (1 + d/l)", "Norton, chapter 15"
    given = (*size, ("At", area, "mm²"), ("lt", thread, "mm"), ("E", modulus, "MPa"))
    sheet.step("bolt stiffness", bolt, "N/mm", formula, *given, source=source)

    if spec.joint_constant is not None:
        constant = sheet.given("joint constant", spec.joint_constant)
    elif spec.method == "cornwell":
        constant = _cornwell(factors, diameter / grip, layers, modulus, sheet)
    else:
        if spec.member_area_mm2 is not None:
            members = bolted_joints.cylinder_stiffness(spec.member_area_mm2, layers)
            formula, source = "1/km = Σ t / (A·E)", ""
        else:
            members = bolted_joints.frustum_stiffness(diameter, layers)
            formula, source = (
                "two 30° cones from faces of 1.5·d, in series",
                f"{SHIGLEY}, chapter 8",
            )
        sheet.step("member stiffness", members, "N/mm", formula, *size, source=source)
        both = (("kb", bolt, "N/mm"), ("km", members, "N/mm"))
        constant = sheet.step(
            "joint constant", bolt / (bolt + members), "", "C = kb / (kb + km)", *both
        )
    return Stiffness(bolt, bolt * (1 - constant) / constant, constant)


def _clamped_layers(
    spec: JointSpec, diameter: float, steel_mpa: float, sheet: Worksheet
) -> list[tuple[float, float]]:
    layers = [(layer.thickness_mm, layer.modulus_mpa) for layer in spec.layers]
    if spec.grip_mm is not None:
        if spec.member_modulus_mpa is None:
            sheet.assume("the clamped parts are steel.")
        modulus = spec.member_modulus_mpa or steel_mpa
        layers = [(spec.grip_mm, modulus)] + [(diameter, modulus)] * spec.tapped
    if spec.tapped:
        sheet.assume("the tapped hole is deep enough not to strip: that is not checked.")
        thickness, modulus = layers[-1]
        layers[-1] = (min(thickness, diameter) / 2, modulus)
    return layers


def _cornwell(
    factors: Factors,
    aspect: float,
    layers: list[tuple[float, float]],
    bolt_modulus: float,
    sheet: Worksheet,
) -> float:
    moduli = {modulus for _, modulus in layers}
    if len(moduli) > 1:
        raise InputError(
            "Cornwell's fit is for members of one material. Choose the method frustum."
        )
    ratio = moduli.pop() / bolt_modulus
    # The cubic was fitted to metal members, from aluminium to steel, and turns negative beyond.
    if not 0.3 <= ratio <= 1.05:
        raise RangeError(
            f"The members' modulus is {ratio:.3g} times the bolt's, and Cornwell's fit is used "
            "from 0.3 to 1.05. Choose the method frustum."
        )
    curves = [factors.curve("cornwell", f"p{power}") for power in range(4)]
    low, high = curves[0].at[0], curves[0].at[-1]
    if not low - 1e-9 <= aspect <= high + 1e-9:
        sheet.warn(
            f"Cornwell's table runs from d/l = {low:g} to {high:g}. At {aspect:.3g} its nearest "
            "row is used: compare the method frustum."
        )
    terms = [curve.read(aspect) for curve in curves]
    return sheet.step(
        "joint constant",
        bolted_joints.cornwell_constant(terms, ratio),
        "",
        "C = p0 + p1·r + p2·r² + p3·r³, interpolated in d/l",
        *(("d/l", aspect, ""), ("r", ratio, "")),
        source=f"Cornwell, in {curves[0].source}",
    )
