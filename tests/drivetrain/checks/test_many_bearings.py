"""Shafts on three or more bearings, in `check` and in `design`."""

import math

import pytest
from own_files import checked, designed, in_own_folder  # noqa: F401
from shaft_files import failures, warned

import shaftwise

STEPPED = """\
[[shaft]]
material = "1045 CD"
modulus = "207 GPa"
speed = 500
self_weight = false
step = [
  { length = 150, diameter = 30 }, { length = 150, diameter = 35 }, { length = 200, diameter = 40 },
  { length = 200, diameter = 35 }, { length = 100, diameter = 30 },
]
bearing = [{ at = 0 }, { at = 300 }, { at = 700 }]
load = [{ at = 150, fy = -4000 }, { at = 500, fy = -6000 }, { at = 800, fy = -1500 }]
"""
LINE = """\
[[shaft]]
material = "1045 CD"
modulus = "207 GPa"
density = 7850
speed = 300
life = 10000
self_weight = false
step = [{ length = 2060, diameter = 30 }]
bearing = [
  { at = 30, designation = "UCP206" },
  { at = 1030, designation = "UCP206" },
  { at = 2030, designation = "UCP206" },
]
load = [{ at = 1030, width = 2000, fy = -1600, distributed = true }]
"""
THRUST = """\
[[shaft]]
material = "1045 CD"
speed = 600
life = 5000
self_weight = false
step = [
  { length = 60, diameter = 30 },
  { length = 200, diameter = 42, fillet = 0.6 },
  { length = 60, diameter = 30, fillet = 0.6 },
]
bearing = [
  { name = "A", at = 15, designation = "6206" },
  { name = "T", at = 52, designation = "51206" },
  { name = "B", at = 290, designation = "6206" },
]
load = [{ at = 152.5, fy = -1000, fx = -3000 }]
"""
DUTY = """\
[[shaft]]
material = "1045 CD"
speed = 700
rotation = "cw"
life = 15000
bearing = [{ at = 100 }, { at = 500 }, { at = 1000 }]
coupling = [{ at = 20, power = "11 kW", mass = 2 }]
pulley = [
  { at = 300, diameter = 200, width = 50, mass = 5, direction = 180, power = "-4 kW" },
  { at = 780, diameter = 250, width = 50, mass = 7, direction = 90 },
]
"""
RIGIDITY = 207e3 * math.pi * 30**4 / 64
MIDDLE = 'at = 1030, designation = "UCP206"'


def of_bearings(result, figure):
    return [getattr(each, figure) for each in result.shafts[0].bearings]


def test_a_stepped_shaft_has_the_figures_of_pynite():
    shaft = checked(STEPPED).shafts[0]
    assert [each.name for each in shaft.bearings] == ["A", "B", "C"]
    assert [b.fy_n for b in shaft.bearings] == pytest.approx([902.964071, 6544.812875, 4052.223053])
    sags = [load.deflection_mm for load in shaft.loads]
    assert sags == pytest.approx([0.054552, 0.175005, 0.039966], abs=1e-6)


def test_two_equal_spans_have_the_textbook_reactions_and_speeds():
    result = checked(LINE)
    assert result.verdict == "passes"
    assert of_bearings(result, "fy_n") == pytest.approx([300, 1000, 300])
    assert result.shafts[0].max_moment_nm == pytest.approx(100)
    sag = 0.8 * 1000**4 / (184.6 * RIGIDITY)  # of a propped cantilever
    assert result.shafts[0].loads[0].deflection_mm == pytest.approx(sag, rel=1e-3)
    pinned = 30 * math.pi / 1e6 * math.sqrt(1e3 * RIGIDITY / (7850e-9 * math.pi * 225))
    expected = [pinned, pinned * (3.9266 / math.pi) ** 2, 4 * pinned]
    assert result.shafts[0].critical_speeds_rpm == pytest.approx(expected, rel=3e-3)


def test_an_offset_moves_the_reactions_as_the_table_says():
    shift = checked(LINE).shafts[0].misalignment[1]
    own = 6 * RIGIDITY / 1e9
    assert (shift.own_n_mm, *shift.left_n_mm, *shift.right_n_mm) == pytest.approx(
        (own, -own / 2, -own / 2)
    )
    raised = checked(LINE, MIDDLE, MIDDLE + ", offset_y = 2")
    assert of_bearings(raised, "fy_n") == pytest.approx([300 - own, 1000 + 2 * own, 300 - own])


def test_a_soft_bearing_sheds_load():
    result = checked(LINE, MIDDLE, MIDDLE + f', stiffness = "{6 * RIGIDITY / 1e12} kN/mm"')
    assert of_bearings(result, "fy_n") == pytest.approx([550, 500, 550])


def test_a_shaft_too_stiff_to_forgive_its_housings_is_incomplete():
    close = ("{ at = 300 }, { at = 700 }", "{ at = 80 }, { at = 160 }")
    light = ("-4000", "-40", "-6000", "0", "-1500", "0")
    assert any("out of line" in gap for gap in checked(STEPPED, *close, *light).unchecked)


def test_the_middle_bearing_shortens_the_column():
    pushed = ("load = [", "load = [{ at = 2030, fx = -1000 }, ")
    check = next(each for each in checked(LINE, *pushed).checks if each.id == "buckling")
    assert check.value == pytest.approx(math.pi**2 * RIGIDITY / 1e6 / 1000, rel=1e-3)


def test_a_middle_bearing_must_slide_to_its_seat():
    neck = "{ length = 1000, diameter = 35 }, { length = 60, diameter = 30 }, "
    neck += "{ length = 1000, diameter = 35 }"
    assert "B slides to its seat" in failures(
        checked(LINE, "{ length = 2060, diameter = 30 }", neck)
    )


def test_a_thrust_bearing_takes_the_thrust_and_nothing_else():
    result = checked(THRUST)
    assert of_bearings(result, "axial_load_n") == [0, 3000, 0]
    assert of_bearings(result, "radial_load_n") == pytest.approx([500, 0, 500])
    alone = shaftwise.bearing_life("51206", load=0, axial=3000, speed=600)
    assert result.shafts[0].bearings[1].life_h == pytest.approx(alone.life_h)
    assert result.shafts[0].misalignment == ()


def test_a_thrust_bearing_takes_nothing_that_lifts_it():
    result = checked(THRUST, "fx = -3000", "fx = 3000")
    assert of_bearings(result, "axial_load_n") == [3000, 0, 0]
    assert warned(result, "it carries nothing")


def test_an_opposed_pair_locates_the_shaft_and_the_third_floats():
    pair = (
        "{ at = 300 }, { at = 700 }",
        '{ at = 300, type = "tapered" }, { at = 700, type = "tapered" }',
    )
    result = checked(STEPPED, *pair, "fy = -6000", "fy = -6000, fx = 900")
    free, left, right = of_bearings(result, "fx_n")
    assert (free, left + right) == (0, pytest.approx(-900))
    assert left > 0 > right


@pytest.mark.parametrize(
    ("edits", "words"),
    [
        (("{ at = 700 }", "{ at = 0 }"), "both at"),
        (("{ at = 300 }, { at = 700 }", ""), "two bearings or more"),
        (("{ at = 300 }", "{ at = 300, stiffness = 0.01 }"), "as soft as"),
        (("{ at = 300 }", "{ at = 300, offset_y = 100 }"), "too far out of line"),
        (
            (
                "{ at = 0 }",
                "{ at = 0, locating = true }",
                "{ at = 700 }",
                "{ at = 700, locating = true }",
            ),
            "Only one",
        ),
        (
            (
                "{ at = 0 }, { at = 300 }, { at = 700 }",
                ", ".join(f'{{ at = {at}, type = "tapered" }}' for at in (0, 300, 700)),
            ),
            "one opposed pair",
        ),
    ],
)
def test_bearings_that_cannot_hold_a_shaft_are_refused(edits, words):
    with pytest.raises(shaftwise.InputError, match=words):
        checked(STEPPED, *edits)


@pytest.mark.parametrize(
    "edits",
    [
        (),
        ("{ at = 500 }", '{ at = 500, stiffness = "20 kN/mm" }'),
        ("{ at = 100 }", '{ at = 100, type = "tapered" }'),
        (
            "{ at = 1000 }",
            '{ at = 1000 }, { at = 1060, type = "thrust-ball" }',
            "pulley =",
            "load = [{ at = 600, fx = 6000 }]\npulley =",
        ),
    ],
)
def test_a_design_on_three_bearings_passes_its_own_check(edits):
    result = designed(DUTY, *edits)
    again = shaftwise.check("sized.toml")
    assert result.passed
    assert again.passed
    assert all(of_bearings(again, "designation"))
    assert of_bearings(again, "radial_load_n") == pytest.approx(
        of_bearings(result, "radial_load_n")
    )


def test_a_plain_bar_in_inserts_is_the_least_that_passes():
    text = LINE.replace('designation = "UCP206"', 'type = "insert"').replace("-1600", "-9000")
    size = designed(text, ", diameter = 30", "", objective="mass").shafts[0].steps[0].diameter_mm
    assert shaftwise.check("sized.toml").passed
    assert not checked(text, "diameter = 30", f"diameter = {size - 5}").passed


def test_short_spans_on_elastic_bearings_are_sized():
    """Here the slope at an end hardly follows any one step, which misleads the search."""
    bearings = ", ".join(f"{{ at = {120 + 250 * n}, stiffness = 50000 }}" for n in range(4))
    spread = "load = [{ at = 495, width = 730, fy = -5000, distributed = true }]"
    edits = ("{ at = 100 }, { at = 500 }, { at = 1000 }]", f"{bearings}]\n{spread}")
    assert designed(DUTY, *edits, "at = 300", "at = 250", "at = 780", "at = 745").passed


def test_a_bearing_out_of_line_is_not_answered_with_ever_more_steel():
    """A thicker shaft takes more load from the same offset, so only middling ones pass."""
    text = """
        [[shaft]]
        material = "1045 CD"
        speed = 300
        life = 5000
        bearing = [{ at = 100 }, { at = 300, offset_y = 0.1 }, { at = 500 }]
        coupling = [{ at = 25, width = 50, torque = 100, mass = 1 }]
        gear = [{ at = 200, width = 40, diameter = 100, direction = 0, mass = 2 }]
    """
    assert designed(text).passed
    assert shaftwise.check("sized.toml").verdict == "passes"
