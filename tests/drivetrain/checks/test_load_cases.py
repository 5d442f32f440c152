import json
import math
import random

import pytest
from shaft_files import ONE_STAGE, SIMPLE, checked, edited, everything, named, warned

import shaftwise
from shaftwise import InputError
from shaftwise.designfile.reader import parse_design
from shaftwise.designfile.writer import design_text

DRIVEN = """\
[[shaft]]
name = "line"
material = "1045 CD"
speed = 600
life = 20000
self_weight = false
step = [{ length = 400, diameter = 30 }]
bearing = [{ at = 70, designation = "6206" }, { at = 380, designation = "6206" }]
coupling = [{ name = "motor", at = 25, width = 50, torque = 100 }]
sprocket = [{ name = "wheel", at = 200, width = 50, diameter = 200, direction = 180 }]
section = [{ name = "mark", at = 120 }]
"""
GEARED = edited(ONE_STAGE, "face = 40", "face = 40\nhelix = 15\ndynamic_factor = 1.2")
TAPERED = DRIVEN.replace("6206", "30206") + 'load = [{ name = "push", at = 300, fx = 900 }]\n'


def cases(*tables):
    return "".join(f"[[case]]\n{table.replace('; ', chr(10))}\n" for table in tables)


def figures(result):
    return {check.identity: check.value for check in result.checks}


def section(result, name="mark"):
    return everything(result, "sections")[name]


@pytest.mark.parametrize("text", [SIMPLE, DRIVEN, GEARED, TAPERED], ids=range(4))
@pytest.mark.parametrize("same", [("",), ("share = 0.3", ""), ("share = '1%'", "share = 0.5", "")])
def test_cases_that_are_all_alike_equal_no_cases(text, same):
    assert figures(checked(text, add=cases(*same))) == pytest.approx(figures(checked(text)))


@pytest.mark.parametrize("fatigue", ["cycles = 5e4", "method = 'din743'", "criterion = 'gerber'"])
@pytest.mark.parametrize("life", ["life = 2", "life = '3e8 rev'", ""])
def test_that_holds_for_any_life_and_method(fatigue, life):
    text = edited(DRIVEN, "life = 20000", f"{life}\nfatigue = {{ {fatigue} }}")
    split = checked(text, add=cases("share = 0.2", ""))
    assert figures(split) == pytest.approx(figures(checked(text)))


def test_one_case_equals_the_file_with_its_loads():
    case = checked(GEARED, add=cases("factor = 2; speed = 700; reverse = true"))
    plain = checked(
        GEARED, "torque = 100", "torque = 200", "speed = 1500", "speed = 700\nrotation = 'ccw'"
    )
    assert figures(case) == pytest.approx(figures(plain))


def test_a_bearings_life_is_that_of_the_cubic_mean_load():
    result = checked(DRIVEN, add=cases("share = '20%'; factor = 2; speed = 300", ""))
    bearing, load = everything(result, "bearings")["A"], 1000 * 180 / 310
    turns = (0.2 * 300, 0.8 * 600)
    cubed = (turns[0] * (2 * load) ** 3 + turns[1] * load**3) / sum(turns)
    assert bearing.life_h == pytest.approx(bearing.dynamic_rating_n**3 / cubed * 1e6 / 60 / 540)
    steady = everything(checked(DRIVEN), "bearings")["A"]
    assert bearing.static_safety == pytest.approx(steady.static_safety / 2)


def test_an_opposed_pair_adds_the_damage_of_a_thrust_that_changes_sides():
    back = "load = [{ part = 'push', fx = -2500 }]"
    both = everything(checked(TAPERED, add=cases("share = 0.75", back)), "bearings")
    alone = [
        everything(checked(TAPERED, "fx = 900", f"fx = {f}"), "bearings") for f in (900, -2500)
    ]
    for name in "AB":
        damage = 0.75 / alone[0][name].life_h + 0.25 / alone[1][name].life_h
        assert both[name].life_h == pytest.approx(1 / damage)


def test_a_section_in_bending_meets_miners_closed_form():
    # The S-N line runs from 0.9·400 MPa at 1000 cycles to 180 MPa at a million.
    steel = "ultimate = 400\nyield = 380\nfatigue = { endurance = 180 }\n"
    text = edited(SIMPLE, 'material = "1020 CD"', steel, add="section = [{name='mark', at=100}]")
    result = checked(text, add=cases("share = 0.0001; factor = 1.3", ""))
    stress, power = 32 * 135e3 / (math.pi * 36**3), 3 / math.log10(2)
    share = 0.0001 * 14000 * 60 * 1500 / 1e6
    equivalent = stress * (share * 1.3**power + 1 - share) ** (1 / power)
    assert section(result).fatigue_safety == pytest.approx(180 / equivalent)
    assert section(result).yield_safety == pytest.approx(380 / (1.3 * stress))


def test_a_mean_stress_gains_nothing_from_being_rare():
    result = checked(DRIVEN, add=cases("share = 0.0002; factor = 3", ""))
    found, alone = section(result), section(checked(DRIVEN))
    n, ultimate, limit = found.fatigue_safety, alone.ultimate_mpa, alone.endurance_mpa
    low = min(0.9, 1.06 - 4.1e-4 * ultimate + 1.5e-7 * ultimate**2) * ultimate

    def life(factor):
        stress = factor * alone.alternating_mpa / (1 - factor * alone.mean_mpa / ultimate)
        return 1e6 * (limit / stress) ** (3 / math.log10(low / limit))

    assert 144_000 / life(3 * n) + 856_000 / life(n) == pytest.approx(1)


@pytest.mark.parametrize("seed", range(6))
def test_fatigue_lies_between_the_worst_case_and_the_longest(seed):
    draw = random.Random(seed)
    share, factor = 10 ** draw.uniform(-7, -1), draw.uniform(1, 4)
    mixed = checked(DRIVEN, add=cases(f"share = {share:.12f}; factor = {factor}", ""))
    for name, usual in everything(checked(DRIVEN), "sections").items():
        safety = section(mixed, name).fatigue_safety
        assert usual.fatigue_safety / factor <= safety * (1 + 1e-9)
        assert safety <= usual.fatigue_safety * (1 + 1e-9)


def test_a_method_with_no_line_takes_the_worst_case():
    text = DRIVEN + "fatigue = { method = 'din743' }\n"
    result = checked(text, add=cases("share = 0.00001; factor = 2", ""))
    worst = section(checked(text, "torque = 100", "torque = 200"))
    assert section(result).fatigue_safety == pytest.approx(worst.fatigue_safety)
    assert any("no S-N line" in sentence for sentence in result.assumptions)


@pytest.mark.parametrize("back", ["reverse = true", "load = [{ part = 'motor', torque = -100 }]"])
def test_a_reversing_torque_alternates(back):
    result = checked(DRIVEN, add=cases("share = 0.5", back))
    found = section(result)
    wanted = shaftwise.check_section(
        diameter=30, moment=found.moment_nm, torque_alternating=100, material="1045 CD"
    )
    assert (found.mean_mpa, found.torque_nm) == pytest.approx((0, 100))
    assert found.fatigue_safety == pytest.approx(wanted.fatigue_safety)
    assert warned(result, "its torque reverses")


def test_reversing_turns_helical_thrust_and_bends_teeth_both_ways():
    one, both = checked(GEARED), checked(GEARED, add=cases("share = 0.5", "reverse = true"))
    forward, backward = (named(case.loads)["P"] for case in both.shafts[0].cases)
    assert forward.fx_n == pytest.approx(-backward.fx_n)
    assert abs(forward.fx_n) == pytest.approx(2000 * math.tan(math.radians(15)))
    assert (forward.fy_n, forward.fz_n) == pytest.approx((backward.fy_n, -backward.fz_n))
    ratio = both.meshes[0].driver.bending_safety / one.meshes[0].driver.bending_safety
    assert ratio == pytest.approx(0.7, rel=0.01)


def test_teeth_meet_miners_closed_form():
    # Beyond their knees AGMA's curves fall as N^-0.0178 in bending and N^-0.023 in contact stress.
    usual = checked(GEARED).meshes[0].driver
    found = checked(GEARED, add=cases("share = 0.1; factor = 1.05", "")).meshes[0].driver
    for name, power in (("bending_safety", 1 / 0.0178), ("surface_safety", 0.5 / 0.023)):
        equivalent = (0.1 * 1.05**power + 0.9) ** (1 / power)
        assert getattr(found, name) == pytest.approx(getattr(usual, name) / equivalent, rel=1e-4)


def test_teeth_at_the_peak_gain_nothing_from_a_rare_case():
    def at_peak(result):
        return [check.value for check in result.checks if "peak" in check.id]

    text = GEARED + "[service]\npeak = 2\n"
    rare = at_peak(checked(text, add=cases("share = 0.0001; factor = 3", "")))
    assert len(rare) == 4
    assert rare == pytest.approx(at_peak(checked(text, "torque = 100", "torque = 300")))


def test_the_worst_case_governs_each_static_check():
    text = DRIVEN + "deflection_limit = 1\n"
    added = cases(
        "name = 'jam'; share = 0.001; factor = 2; speed = 50", "name = 'fast'; speed = 900"
    )
    result = checked(text, add=added)
    alone = [figures(checked(text, add=cases(each))) for each in ("factor = 2", "speed = 900")]
    for check in result.checks:
        if check.topic in ("yield", "deflection", "slope", "key"):
            assert check.value == pytest.approx(alone[0][check.identity]), check.name
        if check.topic == "critical-speed":
            assert (check.value, check.case) == (pytest.approx(alone[1][check.identity]), "fast")
    assert {check.case for check in result.checks if check.topic == "slope"} == {"jam"}


def test_a_part_that_is_idle_in_the_heaviest_case_keeps_its_key():
    text = DRIVEN + "load = [{ name = 'brake', at = 300, width = 40 }]\n"
    braking = "load = [{ part = 'brake', torque = -60 }]"
    keys = everything(checked(text, add=cases("share = 0.5; factor = 2", braking)), "keys")
    assert (keys["brake"].torque_nm, keys["wheel"].torque_nm) == (60, 200)


def test_an_axles_bending_alternates_between_its_cases():
    text = edited(SIMPLE, '"1500 rpm"', "0", add="section = [{ name = 'mark', at = 100 }]")
    found = section(checked(text, add=cases("share = 0.5", "factor = 3")))
    stress = 32 * 135e3 / (math.pi * 36**3)
    assert (found.alternating_mpa, found.mean_mpa) == pytest.approx((stress, 2 * stress))


@pytest.mark.parametrize("at", [80, 120])
def test_a_reversing_couple_swings_the_worse_side_of_its_hub(at):
    text = f"""
        [[shaft]]
        material = "1045 CD"
        speed = 0
        self_weight = false
        step = [{{ length = 200, diameter = 30 }}]
        bearing = [{{ at = 0 }}, {{ at = 200 }}]
        load = [{{ name = "lever", at = {at}, width = 20, bore = 30, mz = 100 }}]
    """
    result = checked(text, add=cases("share = 0.5", "load = [{ part = 'lever', mz = -100 }]"))
    (fit,) = (each for each in result.shafts[0].sections if each.part == "lever")
    stress = 32 * 60e3 / (math.pi * 30**3)
    assert (fit.alternating_mpa, fit.mean_mpa) == pytest.approx((fit.kf * stress, 0), abs=1e-6)


def test_a_joint_takes_its_worst_case():
    text = TAPERED + "[[joint]]\nbearing = 'A'\ngrip = 20\ncount = 4\n"
    result = checked(text, add=cases("share = 0.5", "load = [{ part = 'push', fx = -5000 }]"))
    assert result.joints[0].load_n == checked(text, "fx = 900", "fx = -5000").joints[0].load_n


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        (("", ""), "Give its share"),
        (("share = 0.5", "share = 0.3"), "add up to 80%"),
        (("share = 1", ""), "add up to 100%"),
        (("name = 'a'; share = 0.5", "name = 'a'"), "used twice"),
        (("speed = 0",), "mean speed"),
        (("factor = -1",), "factor"),
        (("load = [{ part = 'moter', torque = 1 }]",), "Did you mean .?motor"),
        (("load = [{ part = 'motor' }]",), "Give the torque"),
        (("load = [{ part = 'motor', fy = 5 }]",), "follow from its torque"),
        (("load = [{ part = 'P', torque = 5 }]",), "follows from its mesh"),
        (("load = [{ part = 'motor', torque = -5 }]",), "case 'case 1'.*reverse = true"),
        (("load = [{ part = 'pump', torque = -5 }]",), "case 'case 1'.*do not balance"),
    ],
)
def test_a_fault_in_a_case_is_placed(tables, words):
    with pytest.raises(InputError, match=f"line .*{words}"):
        checked(GEARED, add=cases(*tables))


def test_cases_reach_every_output(tmp_path):
    file, report = tmp_path / "shaft.toml", tmp_path / "shaft.html"
    start = "name = '<start>'; share = '2%'; load = [{ part = 'line.motor', power = '20 kW' }]"
    file.write_text(DRIVEN + cases("name = 'running'", start))
    result = shaftwise.check(file, report=report)
    (shaft,) = json.loads(json.dumps(result.to_dict()))["shafts"]
    assert [case["share"] for case in shaft["cases"]] == pytest.approx([0.98, 0.02])
    assert shaft["max_torque_nm"] == pytest.approx(20e3 / (20 * math.pi))
    assert shaft["shown_case"] == "<start>"
    assert "those of <start>" in " ".join(f"{result:verbose}".split())
    page = report.read_text(encoding="utf-8")
    assert "Bearing loads in each case" in page
    assert "<start>" not in page
    design = parse_design(file.read_text()).design
    assert parse_design(design_text(design)).design == design


DUTY = """\
[defaults]
material = "1045 CD"
life = 20000

[[shaft]]
name = "in"
speed = 1450
rotation = "cw"
bearing = [{ at = 90 }, { at = 230 }]
coupling = [{ name = "motor", at = 20, power = 5 }]
gear = [{ name = "P", at = 160, material = "carburized", hand = "right" }]

[[shaft]]
name = "out"
bearing = [{ at = 20 }, { at = 160 }]
gear = [{ name = "G", at = 90, material = "carburized" }]
coupling = [{ name = "drum", at = 250 }]

[[mesh]]
driver = "P"
driven = "G"
ratio = 3
helix = 15
"""


def test_design_sizes_for_all_the_cases(tmp_path):
    added = cases("", "share = 0.3; reverse = true", "share = 0.02; factor = 2.5; speed = 700")
    for name, text in (("plain", DUTY), ("cases", DUTY + added)):
        (tmp_path / name).write_text(text)
        assert shaftwise.design(tmp_path / name, output=tmp_path / f"{name}.toml").passed
    sized = shaftwise.check(tmp_path / "cases.toml")
    assert sized.passed
    assert len(sized.shafts[0].cases) == 3
    assert not checked((tmp_path / "plain.toml").read_text(), add=added).passed
