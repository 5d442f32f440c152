import json
import math

import pytest
from click.testing import CliRunner
from shaft_files import SIMPLE, checked

import shaftwise
from shaftwise import InputError
from shaftwise.cli.commands import select_diameter
from shaftwise.designfile.reader import parse_design
from shaftwise.designfile.writer import design_text

LOADS = {"moment": 180, "torque": 200, "ultimate": 600, "yield_strength": 400, "method": "asme"}


def code_diameter(km, kt, allowed):
    return (16e3 / (math.pi * allowed) * math.hypot(km * 180, kt * 200)) ** (1 / 3)


def test_the_allowable_stress_of_a_published_question():
    loads = LOADS | {"ultimate": 300, "yield_strength": 150}
    assert shaftwise.check_section(diameter=40, **loads).endurance_mpa == pytest.approx(45)


@pytest.mark.parametrize(
    ("options", "km", "kt", "allowed"),
    [
        ({}, 1.5, 1, 108),
        ({"feature": "keyseat", "shock": "Minor"}, 2, 2, 81),
        ({"shock": "heavy", "torsion_shock": 1.5}, 3, 1.5, 108),
        ({"rotating": False}, 1, 1, 108),
        ({"feature": "keyseat", "allowable_shear": "6000 psi"}, 1.5, 1, 41.3685),
    ],
)
def test_the_diameter_is_that_of_the_codes_formula(options, km, kt, allowed):
    found = shaftwise.select_diameter(**LOADS, **options)
    assert found.minimum_diameter_mm == pytest.approx(code_diameter(km, kt, allowed), rel=1e-5)


@pytest.mark.parametrize(
    ("moment", "torque", "km", "kt", "allowed", "printed"),
    [
        (1863, 1273, 2, 1.5, 63, 69.6),
        (5676, 1590, 1.5, 1.2, 56, 92.5),
        (1420, 2000, 2, 1.5, 50, 75),
    ],
    ids=["pulley and gear", "two gears", "hoisting drum"],
)
def test_the_diameters_of_three_worked_examples(moment, torque, km, kt, allowed, printed):
    """A textbook's examples 14.14 to 14.16, as public course notes copy them."""
    own = {"moment": moment, "torque": torque, "bending_shock": km, "torsion_shock": kt}
    found = shaftwise.select_diameter(**LOADS | own, allowable_shear=allowed)
    assert found.minimum_diameter_mm == pytest.approx(printed, rel=0.002)


def test_a_hollow_shaft_under_thrust():
    found = shaftwise.check_section(diameter=50, bore=30, axial=20_000, **LOADS)
    moment = 1.5 * 180e3 + 20_000 * 50 * (1 + 0.6**2) / 8
    stress = 16 * math.hypot(moment, 200e3) / (math.pi * 50**3 * (1 - 0.6**4))
    assert found.fatigue_safety == pytest.approx(108 / stress)


def test_its_options_reach_the_command_line():
    line = "--method asme --moment 180 --torque 200 --ultimate 600 --allowable-shear 40MPa --json"
    output = CliRunner().invoke(select_diameter.command, [*line.split(), "--shock", "minor"]).output
    least = json.loads(output)["minimum_diameter_mm"]
    assert least == pytest.approx(code_diameter(2, 2, 40), rel=1e-5)


def test_its_options_reach_the_design_file():
    added = 'fatigue = { method = "asme", bending_shock = 2, allowable_shear = "50 MPa" }\n'
    for section in checked(SIMPLE, add=added).shafts[0].sections:
        moment = math.hypot(2 * section.moment_nm, section.torque_nm)
        assert section.alternating_mpa == pytest.approx(
            16e3 * moment / math.pi / section.diameter_mm**3
        )
        assert section.endurance_mpa == 50
    design = parse_design(SIMPLE + added).design
    assert parse_design(design_text(design)).design == design


def test_another_method_says_that_it_ignores_them():
    found = shaftwise.check_section(diameter=40, **LOADS | {"method": "norton"}, shock="heavy")
    assert any(warning.endswith("given for shock.") for warning in found.warnings)


@pytest.mark.parametrize(
    "options", [{"shock": "violent"}, {"bending_shock": 0.5}, {"allowable_shear": "3 kN"}]
)
def test_bad_options_are_refused(options):
    with pytest.raises(InputError, match=next(iter(options)).replace("_", " ")):
        shaftwise.check_section(diameter=40, **LOADS, **options)
