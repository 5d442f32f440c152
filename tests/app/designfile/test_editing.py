"""An edit changes what it names, and nothing else in the user's file."""

import random
import re
import tomllib
from pathlib import Path

import pytest

from shaftwise import InputError
from shaftwise.designfile.editing import Edit, edited

EXAMPLES = sorted((Path(__file__).parents[3] / "examples").glob("*.toml"))
HEADED = """\
# Ours.
[[shaft]]
name = "a"  # first
colour = "red"
fatigue.method = "norton"

[shaft.pulley]
at = 1

[[shaft.gear]]
at = 2

# The second gear is bought in.
[[shaft.gear]]
at = 3
key = true

[[mesh]]
name = "m"

[[shaft]]
name = "b"
"""


def after(text, action, *path, value=""):
    return edited(text, Edit(action, path, value))


def leaves(value, path=()):
    if isinstance(value, dict):
        return [leaf for key in value for leaf in leaves(value[key], (*path, key))]
    if isinstance(value, list) and all(isinstance(each, dict) for each in value):
        return [leaf for at, each in enumerate(value) for leaf in leaves(each, (*path, at))]
    return [(path, value)]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_a_new_value_changes_one_line(example):
    text = example.read_text(encoding="utf-8")
    before = dict(leaves(tomllib.loads(text)))
    for path in random.Random(18).sample(list(before), 4):
        changed = edited(text, Edit("set", path, '"7 furlongs"'))
        assert dict(leaves(tomllib.loads(changed))) == before | {path: "7 furlongs"}
        lines = zip(text.splitlines(), changed.splitlines(), strict=True)
        assert sum(old != new for old, new in lines) == 1
        assert re.findall("#.*", changed) == re.findall("#.*", text)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_every_list_of_an_example_can_be_reshaped(example):
    text = example.read_text(encoding="utf-8")
    shaft = tomllib.loads(text)["shaft"][0]
    for key, rows in shaft.items():
        if not isinstance(rows, list):
            continue
        unnamed = {name: value for name, value in rows[0].items() if name != "name"}
        for action, place, wanted in (
            ("add", (), [*rows, {}]),
            ("copy", (0,), [rows[0], unnamed, *rows[1:]]),
            ("remove", (0,), rows[1:] or None),
            ("down", (0,), [*rows[1:2], rows[0], *rows[2:]]),
        ):
            changed = after(text, action, "shaft", 0, key, *place)
            assert tomllib.loads(changed)["shaft"][0].get(key) == wanted


def test_braces_stay_evenly_spaced():
    text = "step = [\n  { length = 1.450, diameter = 25 },  # seat\n]\n"
    assert after(text, "set", "step", 0, "fillet", value="1") == text.replace(
        "25", "25, fillet = 1"
    )
    assert after(text, "clear", "step", 0, "diameter") == text.replace(", diameter = 25", "")


def test_removing_a_table_keeps_the_comment_over_the_next():
    changed = after(HEADED, "remove", "shaft", 0, "gear", 0)
    assert "# The second gear is bought in.\n[[shaft.gear]]\nat = 3" in changed
    assert changed == HEADED.replace("[[shaft.gear]]\nat = 2\n\n", "")


def test_a_shaft_that_stands_after_a_mesh_stays_there():
    assert after(HEADED, "set", "shaft", 1, "name", value='"c"') == HEADED.replace('"b"', '"c"')


def test_unknown_keys_and_unusual_forms_are_kept():
    text = after(HEADED, "set", "shaft", 0, "fatigue", "surface", value='"ground"')
    text = after(text, "add", "shaft", 0, "pulley")
    text = after(text, "set", "shaft", 0, "gear", 1, "key", "length", value="20")
    text = after(text, "set", "shaft", 1, "speed", value="5")
    text = after(text, "set", "service", "factor", value="2")
    text = after(text, "add", "shaft")
    first = {"name": "a", "colour": "red", "fatigue": {"method": "norton", "surface": "ground"}}
    first |= {"pulley": [{"at": 1}, {}], "gear": [{"at": 2}, {"at": 3, "key": {"length": 20}}]}
    shafts = [first, {"name": "b", "speed": 5}, {}]
    assert tomllib.loads(text) == {
        "shaft": shafts,
        "mesh": [{"name": "m"}],
        "service": {"factor": 2},
    }
    assert re.findall("#.*", text) == re.findall("#.*", HEADED)


def test_windows_line_ends_are_kept():
    assert after("a = 1\r\nb = 2\r\n", "set", "a", value="3") == "a = 3\r\nb = 2\r\n"


def test_emptying_a_press_fit_does_not_leave_one_asked_for():
    text = 'gear = [{ at = 3, press_fit = { fit = "H7/s6" } }]\n'
    assert after(text, "clear", "gear", 0, "press_fit", "fit") == "gear = [{ at = 3 }]\n"


@pytest.mark.parametrize(
    "edit",
    [
        Edit("remove", ("shaft", 7)),
        Edit("copy", ("shaft", 0, "name")),
        Edit("set", ("shaft", "x"), "1"),
    ],
)
def test_an_edit_of_what_is_not_there_is_refused(edit):
    with pytest.raises(InputError, match="cannot be made"):
        edited(HEADED, edit)


def test_braces_over_several_lines_keep_their_comments():
    text = '[[shaft]]\nfatigue = {\n  method = "norton",  # as taught\n  cycles = 1e5,\n}\n'
    changed = after(text, "set", "shaft", 0, "fatigue", "cycles", value="2e5")
    assert changed == text.replace("1e5", "2e5")
