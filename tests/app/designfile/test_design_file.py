"""Reading and writing design files, and what is said of bad ones."""

import random
import re
import tomllib
from importlib.resources import files
from pathlib import Path

import pytest
import tomli_w
from shaft_files import ONE_STAGE, SIMPLE, checked, edited, example_text

import shaftwise
from shaftwise.common.errors import InputError
from shaftwise.designfile.lines import line_of
from shaftwise.designfile.reader import MAX_FILE_BYTES, parse_design, read_design
from shaftwise.designfile.schema import entries
from shaftwise.designfile.writer import design_text
from shaftwise.drivetrain.model.design import Design

EXAMPLES = sorted(
    entry.name.removesuffix(".toml")
    for entry in files("shaftwise.examples").iterdir()
    if entry.name.endswith(".toml")
)
UNUSUAL = edited(
    ONE_STAGE,
    "life = 10000",
    'life = "90e6 rev"\ntwist_limit = "0.3 deg"\nfatigue = { reliability = "99.9%", cycles = 1e6 }',
    "torque = 100",
    'torque = "-1e-5 lbf.in", key = true',
    "width = 60",
    "key = false",
    '"pump"',
    '"p\\"u\\\\m.p ⌀\\n"',
    add='[gearbox]\nidentical_bearings = [["in.A", "out.B"]]\n[[joint]]\nbearing = "out.A"\n'
    'layer = [{ thickness = 5, modulus = "70 GPa" }]\nproperty_class = 10.9',
)


@pytest.mark.parametrize(
    "text", [SIMPLE, UNUSUAL, *map(example_text, EXAMPLES)], ids=["simple", "unusual", *EXAMPLES]
)
def test_what_is_written_reads_back_equal(text):
    design = parse_design(text).design
    assert parse_design(design_text(design)).design == design


def test_defaults_give_way_to_a_shafts_own_keys():
    first, second = parse_design(
        edited(ONE_STAGE, "speed = 1500", 'speed = 9\nlife = "2e6 rev"')
    ).design.shafts
    assert (first.life_h, first.life_rev, second.life_h, second.life_rev) == (
        None,
        2e6,
        10000,
        None,
    )


def test_a_shaft_of_its_own_material_does_not_take_the_default_strengths():
    changes = ('material = "1045 CD"', "ultimate = 1500\nyield = 1300")
    own, other = checked(ONE_STAGE, *changes, "speed", 'material = "1018 CD"\nspeed').shafts
    assert (own.sections[0].ultimate_mpa, own.sections[0].yield_mpa) == (440, 370)
    assert other.sections[0].ultimate_mpa == 1500


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_files_from_windows_editors_open(tmp_path, encoding):
    text = edited(SIMPLE, '"input"', '"Welle für 20°"', "fz = 0", 'mz = "3 N·m"')
    path = tmp_path / "shaft.toml"
    path.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert read_design(path).design == parse_design(text).design
    guessed = any("Windows-1252" in each for each in shaftwise.check(path).warnings)
    assert guessed == (encoding == "cp1252")


def test_text_copied_from_a_web_page_is_read_and_its_errors_placed():
    copied = 'format = "1"\n' + SIMPLE.replace(" ", "\xa0").replace('"1020\xa0CD"', '"1020 CD"')
    assert parse_design(copied).design == parse_design(SIMPLE).design
    with pytest.raises(InputError, match=r"line 15 .*off the shaft"):
        checked(copied, "\xa0100", "\xa0900")


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        (
            "diameter = 36",
            "diamter = 36",
            10,
            "step 2): The key 'diamter' is not known. Did you mean diameter?",
        ),
        ("[[shaft]]", "[[shafts]]", 1, "Did you mean shaft?"),
        ("safety = 1.5", "colour = 1", 6, "The keys here are name, material"),
        (
            "at = 100",
            "at = 250",
            14,
            "load 'pulley'): At 250 mm it is off the shaft, which runs from 0 to 200 mm",
        ),
        ("at = 100", "at = -1", 14, "off the shaft"),
        ("at = 190", "at = 10", 13, "both at 10 mm"),
        ("fz = 0", "torque = 50", 1, "do not balance: 50 N·m goes in and 0 N·m comes out"),
        ('"-3 kN"', '"-3 mm"', 14, "is a length, not a force"),
        ('"-3 kN"', "-3 kN", 14, "goes in quotes"),
        ('"-3 kN"', "“-3 kN”", 14, "straight quotes"),
        ('"-3 kN"', "nan", 14, "not a number"),
        ('"-3 kN"', "true", 14, "not a number"),
        ('"1500 rpm"', "-5", 4, "zero or more"),
        ("length = 120, ", "", 10, "The key length is missing"),
        ("diameter = 36, ", "", 10, "run `shaftwise design`"),
        ("diameter = 30 }", "diameter = 30, fillet = 1 }", 9, "the first step has none"),
        ("diameter = 36", "diameter = 36, bore = 36", 10, "leaves nothing"),
        ('"6206"', '"62O6"', 13, "Did you mean 6206"),
        ('"1020 CD"', '"1020 CDX"', 3, "1020 CD"),
        ('material = "1020 CD"', "", 1, "Give a material"),
        ("self_weight = false", 'self_weight = "no"', 7, "without quotes"),
        ('name = "B"', 'name = "A"', 13, "used twice"),
        (', { name = "B", at = 190 }', "", 13, "needs two bearings"),
        ("at = 190", 'at = 190, type = "tapered"', 13, "needs another to oppose it"),
        ("at = 190", 'at = 190, type = "taperd"', 13, "Did you mean tapered?"),
        ("at = 190", "at = 190, slope_limit = 0.001", 13, "radians or degrees"),
        ("safety = 1.5", 'fatigue = { method = "shigly" }', 6, "Did you mean shigley"),
        ("safety = 1.5", 'ring = [{ holds = "puley", side = "left" }]', 6, "Did you mean pulley?"),
        ("safety = 1.5", "modulus = 207", 6, "No shaft has a modulus of 207 MPa"),
        ("fz = 0", "key = { count = 3 }", 14, "Use one or two"),
        ("safety = 1.5", "pulley = [{ at = 70, diameter = 90 }]", 6, "write torque = 0"),
        ("safety = 1.5", 'ring = [{ at = 70, side = "left" }]', 6, "at or side, not both"),
        ("safety = 1.5", "section = [{ at = 70, inertia = 7 }]", 6, "has 82448 mm⁴"),
        ("safety = 1.5", "fatigue = { rotating = false }", 6, "'rotating' is not known"),
        ("[[shaft]]", "```toml\n[[shaft]]", 1, "Remove the lines of backticks"),
        ("safety = 1.5", "ring = 3", 6, "list of tables"),
        ("[[shaft]]", "format = 2\n[[shaft]]\nnovelty = 1", 1, "Upgrade shaftwise"),
    ],
)
def test_bad_input_gets_a_sentence_and_its_line(old, new, line, words):
    with pytest.raises(InputError, match=rf"^design.toml, line {line}\b.*{re.escape(words)}"):
        checked(SIMPLE, old, new)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (None, "There is no file"),
        (b"", "There is no shaft"),
        (b"PK\x03\x04\x00\x00\x81", "not a text file"),
        (b"#" * (MAX_FILE_BYTES + 1), "over 1 MB"),
        (b"a = " + b"[" * 5000, "nested too deeply"),
        (b"a" + b".a" * 50_000 + b" = 1", "nested too deeply"),
        (b"a = { a" + b".a" * 50_000 + b" = 1 }", "nested too deeply"),
        (b"a = " + b"9" * 5000, "not valid TOML"),
        (b"[[shaft]]\n" * 51, "at most 50"),
    ],
    ids=range(9),
)
def test_files_that_are_no_design_exit_2(cli, tmp_path, content, words):
    path = tmp_path / "shaft.toml"
    if content is not None:
        path.write_bytes(content)
    outcome = cli("check", path)
    assert outcome.status == 2
    assert words in " ".join(outcome.err.split())


def test_lines_are_found_past_strings_comments_and_nested_tables():
    text = (
        'name = """a\n[[shaft]] # "\n"""\n'
        "[[shaft]] # ]\n[[shaft]]\n[[shaft.gear]]\n[[shaft.gear]]\n"
        "'key'.length = 1.5\n[shaft.fatigue]\nmethod = '}'\n"
    )
    assert tomllib.loads(text)["shaft"][1]["gear"][1] == {"key": {"length": 1.5}}
    assert line_of(text, ("shaft", 0)) == 4
    assert line_of(text, ("shaft", 1, "gear", 1, "key", "length")) == 8
    assert line_of(text, ("shaft", 1, "fatigue", "method")) == 10


def keys_of(record):
    for key, (entry, *_) in entries(record).items():
        yield key
        if entry.record:
            yield from keys_of(entry.record)


def test_the_reference_names_every_key():
    reference = (Path(__file__).parents[3] / "docs" / "design-file.md").read_text(encoding="utf-8")
    assert {key for key in keys_of(Design) if f"`{key}`" not in reference} == set()


def slots(node):
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from slots(node[key])


def spoil(name, rng):
    """Return an example with one value mistyped or left out."""
    data = tomllib.loads(example_text(name))
    node, key = rng.choice(list(slots(data)))
    wrong = rng.choice(
        [None, 0, -1, 1e-9, 0.01, 3, 1e4, 1e17, "", "x", "5 kg", True, [], {}, [[1]]]
    )
    if wrong is None:
        del node[key]
    else:
        node[key] = wrong
    return tomli_w.dumps(data)


@pytest.mark.parametrize("name", ["starter", "pinion-shaft", "fan-shaft", "micro-hydro"])
def test_a_mistyped_file_is_refused_or_checked_but_never_crashes(name):
    rng = random.Random(name)
    for _ in range(60):
        try:
            result = checked(spoil(name, rng))
        except InputError as error:
            message = str(error)
        else:
            assert all(check.value == check.value for check in result.checks)
            continue
        assert message.startswith("design.toml")


def test_braces_may_span_lines_and_errors_still_name_the_line():
    text = edited(SIMPLE, add='fatigue = {\n  method = "norton",  # as taught\n  cycles = 1e5,\n}')
    assert parse_design(text).design.shafts[0].fatigue.cycles == 1e5
    line = text.split("\n").index("  cycles = 1e5,") + 1
    with pytest.raises(InputError, match=f"line {line} .*'cycle' is not known"):
        parse_design(text.replace("cycles", "cycle"))


def test_a_long_file_is_read_to_its_end(tmp_path):
    (tmp_path / "long.toml").write_text("# notes\n" * 9000 + SIMPLE)
    assert read_design(tmp_path / "long.toml").design == parse_design(SIMPLE).design
