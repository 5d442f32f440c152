"""An overhung load under cases, on pairs and on three bearings, against fixed directions."""

import cmath
import math
import random
from itertools import product
from pathlib import Path

import pytest

from shaftwise.catalog.reading import snapshot_of
from shaftwise.designfile.reader import parse_design
from shaftwise.drivetrain.checks.assess import assess

FELT = ("fatigue", "yield", "slope", "deflection", "bearing")
#: Where each end's load acts.
ENDS = {"left": 30, "right": 600}


def shaft(seed, bearing, third, cases, overhung=None, forces=None):
    """A helical gear's shaft, with either `overhung` loads or stated `forces` on its ends."""
    rng, pushed = random.Random(seed), forces or {}
    stated = {end: f"fy = {f.real:.4f}, fz = {f.imag:.4f}" for end, f in pushed.items()}
    stated |= {end: f"overhung = {force}" for end, force in (overhung or {}).items()}
    loads = ", ".join(f'{{ name = "{end}", at = {ENDS[end]}, {stated[end]} }}' for end in stated)
    text = f"""
        [[shaft]]
        material = "1045 CD"
        speed = 700
        life = 20000
        rotation = "cw"
        arrangement = "{rng.choice(["face-to-face", "back-to-back"])}"
        step = [
          {{ length = 90, diameter = 35 }},
          {{ length = 40, diameter = 40, fillet = 1 }},
          {{ length = 160, diameter = 50, fillet = 1 }},
          {{ length = 330, diameter = 40, fillet = 1 }},
        ]
        bearing = [
          {{ at = 120, designation = "{bearing}" }},
          {{ at = 300, designation = "{bearing}" }},
          {'{ at = 520, designation = "6208" },' * third}
        ]
        coupling = [{{ at = 30, width = 60, power = {rng.choice([5, 15])} }}]
        load = [{loads}]
        [[shaft.gear]]
        at = {rng.choice([170, 210, 250])}
        width = 50
        diameter = 120
        direction = {rng.randrange(360)}
        helix = {rng.choice([1, 15, 25])}
        hand = "{rng.choice(["left", "right"])}"
    """
    return text + "[[case]]\nshare = 0.5\n[[case]]\nspeed = 500\nreverse = true\n" * cases


def margins(text):
    found = assess(snapshot_of(None, None), parse_design(text, Path()).design, explain=False)
    felt = [check for check in found.checks if check.topic in FELT]
    assert len({check.identity for check in felt}) == len(felt)
    return {check.identity: check.margin for check in felt}


def flattered(layout, overhung, turns):
    """Return the checks that some fixed direction finds over 1% worse."""
    ours, swept = margins(shaft(*layout, overhung=overhung)), {}
    for angles in product(range(turns), repeat=len(overhung)):
        forces = {
            end: cmath.rect(force, 2 * math.pi * angle / turns)
            for (end, force), angle in zip(overhung.items(), angles, strict=True)
        }
        for check, margin in margins(shaft(*layout, forces=forces)).items():
            swept[check] = min(swept.get(check, math.inf), margin)
    shared = ours.keys() & swept.keys()
    assert len(shared) > 12
    return {c: (ours[c], swept[c]) for c in shared if ours[c] > 1.01 * swept[c]}


@pytest.mark.parametrize("cases", [False, True], ids=["steady", "reversing"])
@pytest.mark.parametrize("third", [False, True], ids=["two bearings", "three"])
@pytest.mark.parametrize("bearing", ["6208", "30208", "7208 BEP"])
def test_no_fixed_direction_is_worse(bearing, third, cases):
    layout = (f"{bearing}{third}{cases}", bearing, third, cases)
    assert not flattered(layout, {"left": 1500}, turns=24)


@pytest.mark.parametrize("seed", range(3))
def test_no_two_directions_on_the_two_ends_are_worse(seed):
    assert not flattered((seed, "30208", False, False), {"left": 1500, "right": 400}, turns=9)
