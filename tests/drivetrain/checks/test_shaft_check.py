"""The check of one shaft: its loads, sections, limits, fixings and assembly."""

import math
import random
from dataclasses import replace

import pytest
from shaft_files import SIMPLE, checked, edited, everything, example_text, failures, named, warned

import shaftwise

LOAD = 'load = [{ name = "pulley", at = 100, fy = "-3 kN", fz = 0, mass = "5 kg" }]'
BEARINGS = 'bearing = [{ name = "A", at = 10, designation = "6206" }, { name = "B", at = 190 }]'
FIRST_FILLET = "diameter = 36, fillet = 1"
DRIVEN = """\
coupling = [{ name = "motor", at = 180, width = 30, torque = 60 }]
pulley = [{ name = "belt", at = 100, width = 40, diameter = 200, direction = 90 }]
"""


def driven(*changes, add=""):
    return checked(edited(SIMPLE, LOAD, DRIVEN, "at = 190", "at = 150"), *changes, add=add)


@pytest.fixture
def simple(tmp_path):
    path = tmp_path / "simple.toml"
    path.write_text(SIMPLE)
    return path


def test_the_json_of_a_simple_shaft(cli, simple):
    outcome = cli("check", simple, "--json")
    content = outcome.json
    assert (outcome.status, content["passed"]) == (0, True)
    assert {"inputs", "assumptions", "warnings", "catalog_revision", "checks"} <= set(content)
    assert all({"name", "value", "limit", "passed"} <= set(check) for check in content["checks"])
    (shaft,) = content["shafts"]
    a, b = shaft["bearings"]
    assert (a["name"], a["radial_load_n"], a["axial_load_n"]) == ("A", 1500, 0)
    assert a["life_h"] == pytest.approx((20300 / 1500) ** 3 * 1e6 / (60 * 1500))
    assert b["life_h"] is None
    assert b["required_rating_n"] == pytest.approx(1500 * (14000 * 60 * 1500 / 1e6) ** (1 / 3))
    # By unit load, over the 30 mm and 36 mm lengths of each half.
    thin, thick = (207_000 * math.pi * diameter**4 / 64 for diameter in (30, 36))
    assert a["slope_rad"] == pytest.approx(750 * (30**2 / thin + (90**2 - 30**2) / thick), rel=2e-3)
    (load,) = shaft["loads"]
    sag = 500 * (30**3 / thin + (90**3 - 30**3) / thick)
    assert (load["name"], load["deflection_mm"]) == ("pulley", pytest.approx(sag, rel=2e-3))
    assert load["slope_rad"] == pytest.approx(0, abs=1e-12)
    sections = [s for s in shaft["sections"] if s["feature"] != "bearing-seat"]
    assert [(s["at_mm"], s["diameter_mm"], s["moment_nm"]) for s in sections] == [
        (40, 30, pytest.approx(45)),
        (100, 36, pytest.approx(135)),
        (160, 30, pytest.approx(45)),
    ]
    alone, with_shaft = (math.sqrt(3000e3 / sag / kg) * 30 / math.pi for kg in (5, 6.4))
    assert with_shaft < shaft["critical_speed_rpm"] < alone


def test_every_view_of_the_result(cli, simple):
    outcome = cli("check", simple, "--units", "us", "--explain")
    assert max(map(len, outcome.out.splitlines())) <= 80
    assert "INCOMPLETE" in outcome.text
    assert "337.2" in outcome.text
    assert "A radial load = 337.2" in outcome.text  # 1500 N, in lbf
    result = shaftwise.check(simple)
    assert list(result.to_frame()["name"]) == [check.name for check in result.checks]
    assert result.weakest.name == "input: A life"
    assert "<table" in result._repr_html_()


def test_names_stay_text(cli, simple):
    simple.write_text(edited(SIMPLE, '"pulley"', '"[red]<b>\\u001b[2J"'))
    shown = cli("check", simple).out
    assert "[red]<b>" in shown
    assert "\x1b" not in shown
    assert "<b>" not in shaftwise.check(simple)._repr_html_()


def test_an_output_never_replaces_the_design(cli, simple):
    assert cli("check", simple, "--bom", simple).status == 2
    assert simple.read_text() == SIMPLE


def test_weights_act_only_with_self_weight():
    shaft_kg = math.pi / 4 * (80 * 30**2 + 120 * 36**2) * 1e-9 * 7800
    options = "self_weight = true\ndensity = 7800"
    weight = (5 + shaft_kg) * 9.80665
    a = checked(SIMPLE, "self_weight = false", options).shafts[0].bearings[0]
    assert a.radial_load_n == pytest.approx((3000 + weight) / 2)
    a = checked(SIMPLE, "self_weight = false", options + '\ngravity = "-x"').shafts[0].bearings[0]
    assert (a.radial_load_n, a.fx_n) == pytest.approx((1500, weight))


def test_thrust_brings_its_couple_and_goes_to_the_locating_bearing():
    changes = ("fz = 0", "fx = 900, offset_y = 100", "at = 190", "at = 190, locating = true")
    result = checked(SIMPLE, *changes)
    a, b = result.shafts[0].bearings
    assert (a.fy_n, b.fy_n, a.fx_n, b.fx_n) == pytest.approx((1000, 2000, 0, -900))
    sections = everything(result, "sections")
    assert sections["step 2"].moment_nm == pytest.approx(180)
    assert (sections["shoulder 1-2"].axial_n, sections["shoulder 2-3"].axial_n) == (0, 900)


def test_couples_follow_the_right_hand_rule():
    a = checked(SIMPLE, 'fy = "-3 kN", fz = 0', "mz = 18, my = 36").shafts[0].bearings[0]
    assert (a.fy_n, a.fz_n) == pytest.approx((100, -200))


@pytest.mark.parametrize(("arrangement", "way"), [("face-to-face", 1), ("back-to-back", -1)])
def test_a_tapered_pair_acts_at_its_pressure_centres(arrangement, way):
    named_row = 'designation = "SKF 32207"'
    pair = f"bearing = [{{ at = 20, {named_row} }}, {{ at = 180, {named_row} }}]"
    changes = (BEARINGS, pair, "= 30", "= 35", "= 36", "= 44", "at = 100", "at = 60, fx = 1000")
    shaft = checked(SIMPLE, *changes, add=f'arrangement = "{arrangement}"').shafts[0]
    (a, b), shift = shaft.bearings, way * (17.442 - 24.25 / 2)
    assert (a.acts_at_mm, b.acts_at_mm) == pytest.approx((20 + shift, 180 - shift))
    assert a.radial_load_n == pytest.approx(3000 * (120 - shift) / (160 - 2 * shift))
    # Thrust towards B is carried by B when face to face, and by A when back to back.
    carrier, other = (b, a)[::way]
    assert other.axial_load_n == pytest.approx(0.5 * other.radial_load_n / 1.6)
    assert carrier.axial_load_n == pytest.approx(other.axial_load_n + 1000)
    assert a.fx_n + b.fx_n == pytest.approx(-1000)
    assert shaft.diagrams.axial_n.right(120).real == pytest.approx(-way * b.axial_load_n)


def test_belts_and_chains_pull_by_their_tensions():
    for changes, pull in (
        ((), 900),
        (("direction = 90", "direction = 90, tension_ratio = 3"), 1200),
        (("pulley = ", "sprocket = "), 600),
    ):
        belt = everything(driven(*changes), "loads")["belt"]
        assert (belt.fy_n, belt.fz_n, belt.torque_nm) == pytest.approx((0, pull, -60), rel=1e-3)


def test_torque_runs_only_between_the_parts_that_carry_it():
    sections = everything(driven(), "sections")
    assert sections["shoulder 1-2"].torque_nm == 0
    assert {sections[n].torque_nm for n in ("belt keyseat", "shoulder 2-3", "motor keyseat")} == {
        60
    }


def test_a_hollow_shaft_is_weaker_by_its_section():
    solid, hollow = (checked(SIMPLE, add=f"bore = {bore}") for bore in (0, 20))
    stresses = (everything(each, "sections")["step 2"].alternating_mpa for each in (solid, hollow))
    assert tuple(stresses) == pytest.approx(
        tuple(135e3 * 32 * 36 / (math.pi * (36**4 - bore**4)) for bore in (0, 20))
    )
    assert "belt wall takes keyseat" in failures(driven(add="bore = 28"))


def test_the_less_favourable_source_of_kt_counts_unless_one_is_chosen():
    default, chart, computed = (
        everything(checked(SIMPLE, add=line), "sections")["shoulder 1-2"].kf
        for line in ("", 'kt_source = "chart"', 'kt_source = "fe"')
    )
    assert chart != computed
    assert default == max(chart, computed)


@pytest.mark.parametrize(
    ("old", "new", "failed"),
    [
        ('"6206"', '"6207"', "A bore matches seat"),
        (FIRST_FILLET, "diameter = 33, fillet = 1", "A abutment"),
        (FIRST_FILLET, "diameter = 36, fillet = 2", "A fillet clears chamfer"),
        (FIRST_FILLET, "diameter = 36, fillet = 400", "shoulder 1-2 fillet fits its step"),
        ("at = 10,", "at = 36,", "A lies on its seat"),
        ("at = 10,", "at = 5,", "A lies on its seat"),
        ("at = 10,", 'at = 10, shoulder = "left",', "A abutment can be checked"),
        ("at = 100,", "at = 100, bore = 35,", "pulley bore matches seat"),
        ("at = 100,", "at = 35, width = 20,", "pulley clears the shoulder"),
        ("at = 100,", "at = 22, width = 20,", "pulley clears A"),
        ("at = 100,", "at = 100, deflection_limit = 0.01,", "pulley deflection"),
        ("at = 10,", 'at = 10, slope_limit = "1 arcmin",', "A slope"),
        ("safety = 1.5", "deflection_limit = 0.02", "largest deflection"),
        ("safety = 1.5", "safety = 6", "shoulder 1-2 fatigue"),
        ('"14000 h"', '"3000e6 rev"', "A life"),
        ('"1500 rpm"', '"24000 rpm"', "critical speed"),
        ('"1500 rpm"', '"24000 rpm"', "A speed"),
        (FIRST_FILLET, "diameter = 300, fillet = 1", "shoulder 1-2 can be checked"),
    ],
)
def test_each_fault_fails_its_own_check(old, new, failed):
    assert failed in failures(checked(SIMPLE, old, new))


def test_a_part_between_two_larger_steps_cannot_be_fitted():
    changes = ("diameter = 36", "diameter = 25", "at = 100,", "at = 100, width = 20,")
    assert failures(checked(SIMPLE, *changes))["pulley slides to its seat"] == 30


def test_a_sealed_bearing_must_not_rub_on_its_shoulder():
    changes = ('at = 10, designation = "6206"', 'at = 32, designation = "6206-2Z"', "= 36", "= 45")
    assert "A shoulder clears cage and seal" in failures(checked(SIMPLE, *changes))


def test_twist_is_between_the_parts_that_carry_the_torque():
    result = driven(add='twist_limit = "0.01 deg"\nmodulus = "200 GPa"')
    rigidity = 200_000 / (2 * 1.29) * math.pi / 32
    assert failures(result)["twist"] == pytest.approx(
        60e3 / rigidity * (60 / 36**4 + 20 / 30**4), rel=0.01
    )


def test_keys_are_standard_unless_given_and_must_fit():
    keys = everything(driven(), "keys")
    assert [(keys[n].width_mm, keys[n].height_mm) for n in ("motor", "belt")] == [(8, 7), (10, 8)]
    too_long = failures(driven("torque = 60", "torque = 60, key = { length = 45 }"))
    assert {"motor key fits hub", "motor key fits seat"} <= set(too_long)
    assert "motor key crushing" in failures(driven("torque = 60", "torque = 600"))


def test_a_ring_follows_its_part_and_takes_the_thrust_towards_it():
    rings = 'ring = [{ holds = "pulley", side = "left" }, { holds = "pulley", side = "right" }]'
    result = checked(SIMPLE, "fz = 0", "fx = 2000, width = 40", add=rings)
    left, right = result.shafts[0].rings
    assert (left.axial_load_n, right.axial_load_n) == (0, 2000)
    assert right.at_mm - right.groove_width_mm / 2 == pytest.approx(120)
    assert (
        everything(result, "sections")["ring 2 groove"].diameter_mm
        == right.groove_diameter_mm
        == 34
    )
    assert "ring 2 thrust" in failures(
        checked(SIMPLE, "fz = 0", "fx = 90000, width = 40", add=rings)
    )


def test_a_ring_holds_less_against_the_largest_chamfer_of_its_bearing():
    def against(bearing):
        held = f'{{ name = "B", at = 180, locating = true{bearing} }}'
        ring = 'ring = [{ holds = "B", side = "right" }]'
        return checked(SIMPLE, '{ name = "B", at = 190 }', held, "fz = 0", "fx = -2000", add=ring)

    thrust = named(against(', designation = "6206"').checks)["input: ring 1 thrust"]
    # A 6206 is listed with 1 mm, for which ISO 582 allows 1.5.
    alone = shaftwise.select_ring(shaft=30, axial=2000, chamfer=1.5, material="1020 CD")
    assert thrust.value == pytest.approx(alone.candidates[0].thrust_capacity_n / 2000)
    assert warned(against(""), "rated for a sharp corner")


def test_a_ring_needs_a_standard_seat_and_shaft_beyond_it():
    assert "ring 1 can be checked" in failures(
        checked(SIMPLE, "= 36", "= 36.5", add="ring = [{ at = 70 }]")
    )
    assert "ring 1 edge margin" in failures(checked(SIMPLE, add="ring = [{ at = 198.5 }]"))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("", "", "B: no designation"),
        (FIRST_FILLET, "diameter = 36", "no fillet is given"),
        ('life = "14000 h"', "", "no bearing life is checked"),
        ("at = 10,", "at = 0,", "half of it has no seat"),
        ("diameter = 36", "diameter = 30", "no shoulder to rest on"),
        ('"6206"', '"FAG 30206-XL"', "no abutment diameter is listed"),
        ("diameter = 36", "diameter = 36, bore = 10", "where the bore changes"),
        ("fz = 0", "fx = 100, width = 20", "takes its thrust"),
        ("safety = 1.5", "density = 7.85", "weighs next to nothing"),
        ("safety = 1.5", "section = [{ at = 40, diameter = 36 }]", "larger than the shaft's"),
        ("at = 190", "at = 80", "Shear is left out"),
        ("safety = 1.5", "safety = 0.5", "parts that break will pass"),
        ("safety = 1.5", "fatigue = { cycles = 1e4 }", "its life is 1.26e+09 turns"),
        ("at = 100,", "at = 155, width = 60,", "over a third of the hub has no seat"),
    ],
)
def test_what_cannot_be_checked_is_said(old, new, words):
    assert warned(checked(SIMPLE, old, new), words)


def test_a_keyseat_through_most_of_the_wall_is_said():
    assert warned(driven(add="bore = 20"), "motor: the keyseat takes over half the wall")
    assert not warned(driven(add="bore = 10"), "half the wall")


UNDERCUT = (
    "{ length = 40, diameter = 30 },",
    "{ length = 38, diameter = 30 }, { length = 2, diameter = 29, fillet = 0.4 },",
)


def test_a_groove_drawn_as_a_step_is_not_taken_for_two_shoulders_unsaid():
    assert warned(checked(SIMPLE, *UNDERCUT), "step 2: so short a neck is a groove")
    assert not warned(checked(SIMPLE, "diameter = 36", "diameter = 25"), "neck")


def test_a_hub_cannot_reach_over_an_undercut_into_the_shoulder():
    result = checked(SIMPLE, *UNDERCUT, "at = 100,", "at = 33, width = 20,")
    assert failures(result)["pulley clears the shoulder"] == pytest.approx(3)


def test_a_ring_takes_the_thrust_of_every_part_stacked_behind_it():
    def thrusts(near, far, more=""):
        parts = (
            f'load = [{{ name = "near", at = 110, width = 20, fx = {near} }},'
            f'{{ name = "far", at = 80, width = 20, fx = {far} }}]\n'
            f'ring = [{{ holds = "near", side = "right" }}{more}]'
        )
        return [ring.axial_load_n for ring in checked(SIMPLE, LOAD, parts).shafts[0].rings]

    assert thrusts(0, 5000) == [5000]
    assert thrusts(-1000, 5000) == [4000]
    assert thrusts(1000, -5000) == [1000]
    assert thrusts(1000, 5000, ', { holds = "far", side = "right" }') == [1000, 5000]


def test_bearings_with_no_ribs_fail_under_thrust():
    which = 'designation = "NU 206"'
    pair = f"bearing = [{{ at = 10, {which} }}, {{ at = 190, {which} }}]"
    assert failures(checked(SIMPLE, BEARINGS, pair, "fz = 0", "fx = 500"))["A axial load"] == 500
    assert "A axial load" not in failures(checked(SIMPLE, BEARINGS, pair))


def test_an_overhang_gets_no_relief_from_a_pressure_centre_beyond_its_bearing():
    """The centres lie at 87.7 and 212.3 mm, and the first is past the shoulder at 97 mm."""
    shaft = checked(
        '[[shaft]]\nmaterial = "1045 CD"\nspeed = 900\nself_weight = false\nmodulus = 2e5\n'
        'arrangement = "back-to-back"\nload = [{ at = 0, fy = -1000 }]\n'
        "step = [{ length = 97, diameter = 20 }, { length = 123, diameter = 25, fillet = 1 }]\n"
        'bearing = [{ at = 106, designation = "7305 BECBPH" }, '
        '{ at = 194, designation = "7305 BECBPH" }]'
    ).shafts[0]
    assert [b.acts_at_mm for b in shaft.bearings] == pytest.approx([87.7, 212.3])
    assert named(shaft.sections)["shoulder 1-2"].moment_nm == pytest.approx(97)
    # By unit load: the overhang up to the seat, then the span, whose moment falls to B's centre.
    thin, thick = (2e5 * math.pi * diameter**4 / 64 for diameter in (20, 25))
    span = (87.7 / 124.6) ** 2 * (106.3**3 - 18.3**3)
    sag = 1000 / 3 * (97**3 / thin + (106**3 - 97**3 + span) / thick)
    assert shaft.loads[0].deflection_mm == pytest.approx(sag)
    working = [step.name for step in shaft.working]
    assert {"A induced thrust FiA", "B axial load Fa"} <= set(working)


def test_the_starter_has_few_assumptions():
    assumptions = checked(example_text("starter")).assumptions
    assert len(assumptions) <= 11
    assert not [each for each in assumptions if "Kt applies" in each]


def test_one_warning_about_several_parts_is_one_line():
    result = checked(SIMPLE, ", fillet = 1", "")
    (warning,) = (each for each in result.warnings if "no fillet" in each)
    assert warning.startswith("input: shoulder 1-2, shoulder 2-3: no fillet")


def test_a_bearing_type_that_the_catalogue_lacks_still_gets_its_rating():
    b = checked(SIMPLE, "at = 190", 'at = 190, type = "spherical"').shafts[0].bearings[1]
    assert b.required_rating_n == pytest.approx(1500 * 1260**0.3)


@pytest.mark.parametrize("seed", range(10))
def test_a_shaft_turned_end_for_end_has_the_same_safety(seed):
    rng = random.Random(seed)
    lengths, diameters = rng.sample(range(40, 90), 4), rng.sample(range(25, 45), 4)
    total, loads = sum(lengths), [(rng.random(), rng.uniform(-3e3, 3e3), t) for t in (80, -80, 0)]

    def safeties(way):
        def place(share):
            return total * (share if way > 0 else 1 - share)

        sizes = list(zip(lengths, diameters, strict=True))[::way]
        steps = [
            f"{{length={n}, diameter={d}{', fillet=1' * (i > 0)}}}"
            for i, (n, d) in enumerate(sizes)
        ]
        acting = [f"{{at={place(at)}, fz={f}, torque={t}, mass=4}}" for at, f, t in loads]
        shaft = checked(
            f'[[shaft]]\nmaterial="1045 CD"\nspeed=900\nstep=[{",".join(steps)}]\n'
            f"bearing=[{{at={place(0.1)}}}, {{at={place(0.8)}}}]\nload=[{','.join(acting)}]"
        ).shafts[0]
        slopes = [bearing.slope_rad for bearing in named(shaft.bearings).values()]
        return [
            *sorted(1 / s.fatigue_safety for s in shaft.sections),
            *slopes,
            shaft.critical_speed_rpm,
        ]

    assert safeties(1) == pytest.approx(safeties(-1), rel=1e-5)


def test_every_check_holds_all_the_fields_of_its_class():
    assert all(vars(check) == vars(replace(check)) for check in checked(SIMPLE).checks)
