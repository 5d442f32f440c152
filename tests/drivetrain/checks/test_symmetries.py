"""Ways of writing one shaft that must not change its answer, with every feature mixed in."""

import cmath
import math
import random
from itertools import accumulate, pairwise

import pytest
import tomli_w

import shaftwise

OTHER = {"left": "right", "right": "left", "cw": "ccw", "ccw": "cw"}
SIDES = ("left", "right")
METHODS = ("shigley", "norton", "juvinall", "din743", "as1403", "asme")
FIXINGS = ({}, {"press_fit": {"hub_outer": 90}}, {"spline": {}}, {"clamp": {"torque": 900}})


def random_bearings(rng, places):
    name = rng.choice(["6208", "30208", "7208 BEP", "UCP208", "22208 E"])
    opposed = name[0] in "37"
    bearings = [
        {"name": "ABCD"[n], "at": at, "designation": "6208" if opposed and n > 1 else name}
        for n, at in enumerate(places)
    ]
    if not opposed:
        rng.choice(bearings)["locating"] = True
    for bearing in bearings:
        if rng.random() < 0.3:
            bearing["stiffness"] = rng.choice([2e4, 2e5])
        if rng.random() < 0.15:
            bearing |= {"offset_y": rng.uniform(-0.1, 0.1), "offset_z": rng.uniform(-0.1, 0.1)}
    return bearings


def random_gear(rng):
    hand, cone = rng.choice(SIDES), {"type": "bevel", "apex": rng.choice(SIDES), "pitch_angle": 25}
    worm = {"lead_angle": 20, "hand": hand, "friction": 0.04}
    kinds = [{"helix": 20, "hand": hand}, cone, cone | {"helix": 35, "hand": hand}]
    kinds += [worm | {"type": "worm"}, worm | {"type": "worm-wheel"}]
    gear = {"at": 225, "width": 40, "mass": 3, "diameter": 140, "direction": rng.randrange(360)}
    return gear | rng.choice(kinds) | rng.choice(FIXINGS)


def random_design(seed):
    rng, axle = random.Random(seed), seed % 4 == 0
    places = list(accumulate(rng.choices([200, 300, 500], k=rng.randint(1, 3)), initial=120))
    length = places[-1] + 120
    ends = pairwise([0, 70, 160, length - 70, length])
    steps = [
        {"length": b - a, "diameter": d} for (a, b), d in zip(ends, (35, 40, 40, 35), strict=True)
    ]
    steps[1]["fillet"] = steps[3]["fillet"] = 1
    steps[3]["shape"] = rng.choice(["round", "hex"])

    def some(most, *keys):
        return {key: rng.uniform(-most, most) for key in keys}

    point = {"at": length - 30, "mass": 1} | some(1200, "fx", "fy", "fz") | some(30, "my", "mz")
    spread = {"at": places[-1] - 50, "width": 140, "distributed": True} | some(3000, "fy", "fz")
    coupling = {"at": 30, "width": 50, "torque": rng.choice([80, 250]), "mass": 2}
    shaft = {
        "material": rng.choice(["1045 CD", "42CrMo4"]),
        "rotation": rng.choice(["cw", "ccw"]),
        "self_weight": False,
        "shear_deformation": rng.random() < 0.3,
        "arrangement": rng.choice(["face-to-face", "back-to-back"]),
        "fatigue": {"method": rng.choice(METHODS)},
        "step": steps,
        "bearing": random_bearings(rng, places),
        "gear": [random_gear(rng)],
        "coupling": [coupling | rng.choice(FIXINGS)],
        "load": [point | {"name": "point"}, spread | {"name": "spread", "mass": 8}],
    }
    if axle:
        shaft |= {"speed": 0, "pulsating": rng.random() < 0.5}
    else:
        shaft |= {"speed": 900, "life": 20000}
    cases = [{"name": "run", "share": 1.0}]
    if seed % 3:
        cases = [
            {"name": "run", "share": 0.7},
            {"name": "hard", "share": 0.3, "factor": 1.6, "reverse": not axle},
        ]
    return {"shaft": [shaft], "case": cases}


def parts(design):
    (shaft,) = design["shaft"]
    return [part for kind in ("bearing", "gear", "coupling", "load") for part in shaft[kind]]


def reflect(part, negated, swapped):
    part |= {key: -part[key] for key in negated if key in part}
    part |= {key: OTHER[part[key]] for key in swapped if key in part}


def end_for_end(design):
    steps = design["shaft"][0]["step"]
    fillets = [step.pop("fillet", None) for step in steps]
    steps.reverse()
    for step, fillet in zip(steps[1:], fillets[:0:-1], strict=True):
        step |= {"fillet": fillet} if fillet else {}
    for part in parts(design):
        part["at"] = sum(step["length"] for step in steps) - part["at"]
        reflect(part, ("fx", "my", "mz"), ("hand", "apex"))


def side_for_side(design):
    for part in (*design["shaft"], *parts(design)):
        reflect(part, ("fz", "my", "offset_z", "direction"), ("hand", "rotation"))


def turned(design):
    for part in parts(design):
        part |= {"direction": part["direction"] + 77} if "direction" in part else {}
        for y, z in (("fy", "fz"), ("my", "mz"), ("offset_y", "offset_z")):
            if y in part:
                vector = complex(part[y], part[z]) * cmath.rect(1, math.radians(77))
                part[y], part[z] = vector.real, vector.imag


def reordered(design):
    for tables in (design["shaft"][0]["bearing"], design["shaft"][0]["load"], design["case"]):
        tables.reverse()


def step_split(design):
    steps = design["shaft"][0]["step"]
    steps[2:3] = [steps[2] | {"length": 10}, steps[2] | {"length": steps[2]["length"] - 10}]


def case_split(design):
    design["case"][0]["share"] /= 2
    design["case"].append(design["case"][0] | {"name": "again"})


def answer(design):
    """The verdict, and the least margin of each kind of check on each part."""
    result, margins = shaftwise.check(shaftwise.DesignText(tomli_w.dumps(design))), {}
    for check in result.checks:
        # Steps are named by their numbers, and a plain one is listed only if it is the weakest.
        part = "shaft" if (check.part or "").startswith(("shoulder", "step")) else check.part
        if check.topic != "assembly":
            key = (part, check.id)
            margins[key] = min(margins.get(key, 100), check.margin)
    return result.verdict, margins


@pytest.mark.parametrize("seed", range(24))
def test_the_same_shaft_has_the_same_answer(seed):
    verdict, margins = answer(random_design(seed))
    for rewrite in (end_for_end, side_for_side, turned, reordered, step_split, case_split):
        rewrite(design := random_design(seed))
        assert answer(design) == (verdict, pytest.approx(margins, rel=0.01)), rewrite.__name__
