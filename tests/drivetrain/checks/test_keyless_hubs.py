import math

import pytest

import shaftwise
from shaftwise import InputError

FILE = """
format = 1
{service}
[[shaft]]
material = "1045 CD"
speed = 600
life = 5000
safety = 1.5
self_weight = false
{shaft}
bearing = [{{ at = 20{bearing} }}, {{ at = 160{bearing} }}]
coupling = [
  {{ name = "in", at = 90, width = 50, mass = 1, torque = 200, key = {{ length = 45 }} }},
  {{ name = "hub", at = 225, width = 50, mass = 1, {fixing} }},
]
{more}
"""
BAR = "step = [{ length = 250, diameter = 40 }]"
PUSH = 'load = [{ name = "push", at = 55, width = 10, fx = 3000, torque = 0, %s }]'


@pytest.fixture
def written(tmp_path):
    def write(fixing, service="", shaft=BAR, more=""):
        bearing = ', designation = "6208"' if shaft.startswith(BAR) else ""
        path = tmp_path / "hub.toml"
        text = FILE.format(fixing=fixing, service=service, shaft=shaft, more=more, bearing=bearing)
        path.write_text(text, encoding="utf-8")
        return path

    return write


def of_hub(result, part="hub"):
    return {c.id: c for c in result.checks if (c.topic, c.part) == ("hub", part)}


def section(result, name):
    return next(each for each in result.shafts[0].sections if each.name == name)


def test_a_press_fit_is_that_of_the_selector_at_the_peak(written):
    result = shaftwise.check(written("press_fit = { hub_outer = 80 }", "[service]\npeak = 2"))
    alone = shaftwise.select_press_fit(
        diameter=40, hub_outer=80, length=50, torque=400, speed=600, shaft_material="1045 CD"
    )
    assert result.shafts[0].press_fits[0].fit == alone.candidates[0].fit
    for check in alone.checks:
        assert of_hub(result)[check.id].margin == pytest.approx(check.margin)
    assert [key.name for key in result.shafts[0].keys] == ["in"]
    assert section(result, "hub fit").feature == "press-fit"
    assert result.verdict == "passes"


@pytest.mark.parametrize("standard", ["din-5480", "iso-14"])
def test_a_spline_is_that_of_the_selector_at_the_service_factor(written, standard):
    path = written(f'spline = {{ standard = "{standard}" }}', "[service]\nfactor = 1.5")
    result = shaftwise.check(path)
    alone = shaftwise.select_spline(
        shaft=40, length=50, torque=300, standard=standard, shaft_material="1045 CD"
    )
    spline, notch = alone.candidates[0], section(result, "hub spline")
    assert result.shafts[0].splines[0].designation == spline.designation
    for check in alone.checks:
        assert of_hub(result)[check.id].margin == pytest.approx(check.margin)
    assert notch.diameter_mm == spline.root_diameter_mm
    assert (notch.kf, notch.kfs) == pytest.approx((alone.kf, alone.kfs))


@pytest.mark.parametrize("method", ["shigley", "norton", "juvinall", "din743"])
def test_every_method_takes_din_743s_factors_for_a_spline(method):
    found = shaftwise.check_section(
        diameter=29,
        moment=100,
        torque=100,
        ultimate=1000,
        yield_strength=800,
        feature="straight-spline",
        method=method,
    )
    rise = math.exp(0.42) - 1
    assert (found.kf, found.kfs) == pytest.approx((1 + 0.45 * rise, 1 + rise))


def test_a_hubs_own_notch_factors_replace_those_of_its_spline(written):
    notch = section(shaftwise.check(written("spline = {}, kf = 2.2, kfs = 1.9")), "hub spline")
    assert (notch.kf, notch.kfs, notch.diameter_mm) == (2.2, 1.9, 35.6)


def test_a_spline_that_does_not_suit_its_step_fails(written):
    result = shaftwise.check(written('spline = { designation = "W30x2x14" }'))
    assert result.verdict == "fails"
    assert "step of 30 mm" in of_hub(result)["can-be-checked"].formula


@pytest.mark.parametrize(("rated", "verdict"), [(601, "passes"), (599, "fails")])
def test_a_clamp_holds_the_peak_with_the_safety_asked(written, rated, verdict):
    result = shaftwise.check(written(f"clamp = {{ torque = {rated} }}", "[service]\npeak = 2"))
    assert result.verdict == verdict
    assert section(result, "hub clamp").kf > 1


@pytest.mark.parametrize(("axial", "safety"), [("", 10_000 / 3000), (", axial = 6000", 2)])
def test_a_clamp_holds_the_thrust_that_no_shoulder_takes(written, axial, safety):
    result = shaftwise.check(
        written("key = true", more=PUSH % f"clamp = {{ torque = 200{axial} }}")
    )
    assert of_hub(result, "push")["clamp-slip"].value == pytest.approx(safety)
    assert not any("push" in sentence for sentence in result.unchecked)


def test_a_spline_holds_no_thrust(written):
    result = shaftwise.check(written("key = true", more=PUSH % "spline = {}"))
    assert any("push" in sentence and "thrust" in sentence for sentence in result.unchecked)


@pytest.mark.parametrize(
    ("fixing", "words"),
    [
        ("clamp = true", "holds 300 N·m or more"),
        ("press_fit = true", "hub_outer"),
        ('press_fit = { hub_outer = 100, hub_material = "7075-T6" }', "20 °C"),
    ],
)
def test_what_cannot_be_checked_does_not_pass(written, fixing, words):
    result = shaftwise.check(written(fixing))
    assert result.verdict == "incomplete"
    assert words in " ".join(result.unchecked)


@pytest.mark.parametrize(
    ("fixing", "words"),
    [
        ("key = true, clamp = {}", "not both"),
        ("spline = {}, press_fit = {}", "not both"),
        ("clamp = { torque = -5 }", "more than zero"),
        ("clamp = { safety = 0.5 }", "plans for failure"),
        ('spline = { designation = "30" }', "does not name a spline"),
        ('press_fit = { hub_outer = 80, fit = "tight" }', "is not a fit"),
    ],
)
def test_a_fixing_that_makes_no_sense_is_refused(written, fixing, words):
    with pytest.raises(InputError, match=words):
        shaftwise.check(written(fixing))


@pytest.mark.parametrize(
    ("fixing", "words"),
    [
        ('press_fit = { hub_outer = 80, fit = "H7/s6", smoothing = 0 }', "fit H7/s6"),
        ("spline = true", "spline DIN 5480 W40x2x18"),
        ('clamp = { torque = 900, designation = "<TB 1610>" }', "TB 1610"),
    ],
)
def test_every_output_names_the_fixing(written, tmp_path, fixing, words):
    report, bom = tmp_path / "report.html", tmp_path / "parts.csv"
    result = shaftwise.check(written(fixing), report=report, bom=bom)
    for text in (
        " ".join(f"{result:verbose}".split()),
        report.read_text("utf-8"),
        bom.read_text("utf-8"),
    ):
        assert words in text
    assert "<TB" not in report.read_text("utf-8")


@pytest.mark.parametrize(
    ("fixing", "written_key"),
    [
        ('press_fit = { hub_outer = 80, hub_material = "C45" }', "fit = "),
        ("spline = true", 'designation = "DIN 5480'),
        ('spline = { standard = "iso-14" }', 'designation = "ISO 14'),
        ('spline = { designation = "W35x2x16" }', "diameter = 35"),
        ("clamp = { torque = 900 }, bore = 30", "diameter = 30"),
    ],
)
def test_design_sizes_the_seat_and_writes_what_it_chose(written, tmp_path, fixing, written_key):
    sized = tmp_path / "sized.toml"
    assert shaftwise.design(written(fixing, shaft=""), output=sized).passed
    assert written_key in sized.read_text("utf-8")
    again = shaftwise.check(sized)
    assert again.passed
    assert of_hub(again)


def test_one_fit_serves_every_load_case(written):
    fast = (
        "[[case]]\nshare = 0.5\nfactor = 2\n[[case]]\nfactor = 0.1\nspeed = 12000\nreverse = true"
    )
    result = shaftwise.check(written("press_fit = { hub_outer = 80 }", more=fast))
    alone = shaftwise.select_press_fit(
        diameter=40, hub_outer=80, length=50, torque=400, speed=12000, shaft_material="1045 CD"
    )
    assert result.shafts[0].press_fits[0].fit == alone.candidates[0].fit
    assert of_hub(result)["fit-slip"].value == pytest.approx(alone.candidates[0].slip_safety)
    assert any("fret" in sentence for sentence in result.warnings)


def test_the_splined_example_is_rated_at_its_start(tmp_path):
    result = shaftwise.check(shaftwise.example("splined-shaft", output=tmp_path / "a.toml").path)
    assert result.verdict == "passes"
    pressure = 2 * 600e3 / (37.8 * 1.8 * 18 * 45 * 0.75)
    assert of_hub(result, "gearmotor")["spline-pressure"].value == pytest.approx(pressure)
    assert of_hub(result, "chain wheel")["clamp-slip"].value == pytest.approx(1200 / 600)
    # The torque reverses, so part of it alternates at the spline, where there is hardly a moment.
    assert section(result, "gearmotor spline").alternating_mpa > 30


def test_the_nearest_miss_keeps_a_seat_within_its_pressed_hub():
    text = """
        [[shaft]]
        material = "1045 CD"
        speed = 300
        life = 5000
        deflection_limit = 0.007
        step = [{ length = 60 }, { length = 280 }, { length = 60 }]
        bearing = [{ at = 30 }, { at = 370 }]
        [[shaft.load]]
        at = 200
        width = 60
        fy = -4000
        deflection_limit = 0.007
        press_fit = { hub_outer = 70 }
    """
    result = shaftwise.design(shaftwise.DesignText(text), objective="mass")
    assert result.shafts[0].steps[1].diameter_mm < 70
    assert "deflection" in {check.topic for check in result.checks if not check.passed}
