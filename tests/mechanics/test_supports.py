"""Shafts on many supports, against a finite-element program and closed forms."""

import math
import random
from itertools import pairwise

import numpy as np
import pytest
from Pynite import FEModel3D

from shaftwise.mechanics.beam import PointLoad, SpreadLoad, bend, share_load, solve_statics, twist
from shaftwise.mechanics.modes import Modes
from shaftwise.mechanics.piecewise import Curve
from shaftwise.mechanics.section_stress import HEX_MOST_BORE, hex_section
from shaftwise.mechanics.segments import Segment
from shaftwise.mechanics.supports import Continuity, Support
from shaftwise.mechanics.whirl import critical_speeds, least_critical_speed

E, POISSON = 207_000.0, 0.3
BAR = Segment(0, 1000, 30)
EI = E * BAR.inertia_mm4


def solved(steps, supports, loads=(), spread=(), weight=0j, poisson=None):
    loose = solve_statics(steps, supports, loads, weight, spread=spread)
    reactions = share_load(loose, steps, E, poisson)
    statics = solve_statics(steps, supports, loads, weight, spread=spread, reactions_n=reactions)
    return statics, bend(statics, steps, E, poisson)


def random_shaft(seed):
    rng = random.Random(seed)
    ends = [0, *sorted(rng.sample(range(50, 1500, 50), 4)), 1500]
    steps = [Segment(a, b, rng.uniform(25, 50), rng.choice([0, 12])) for a, b in pairwise(ends)]

    def force(size):
        return complex(rng.uniform(-size, size), rng.uniform(-size, size))

    supports = [
        Support(at, 10 ** rng.uniform(3, 6))
        if rng.random() < seed % 3 / 2
        else Support(at, offset_mm=force(0.1) * (seed % 2))
        for at in rng.sample(range(0, 1501, 100), 3 + seed // 3 % 3)
    ]
    loads = [PointLoad(at, force(4000), force(100)) for at in rng.sample(range(0, 1501, 25), 3)]
    spread = [SpreadLoad(*sorted(rng.sample(range(0, 1501, 25), 2)), force(5000)) for _ in "ab"]
    return steps, supports, loads, spread


def finite_elements(steps, supports, loads, spread, places, weight):
    model = FEModel3D()
    model.add_material("steel", E, E / 2.6, POISSON, 0)
    for at in places:
        model.add_node(str(at), at, 0, 0)
    for start, end in pairwise(places):
        step, name = next(each for each in steps if each.end_mm >= end), f"m{start}"
        inertia = math.pi * (step.diameter_mm**4 - step.bore_mm**4) / 64
        model.add_section(name, step.area_mm2, inertia, inertia, 2 * inertia)
        model.add_member(name, str(start), str(end), "steel", name)
        even = weight * step.area_mm2 + sum(
            force / (b - a) for a, b, force, _ in spread if a <= start and end <= b
        )
        model.add_member_dist_load(name, "FY", even.real, even.real)
        model.add_member_dist_load(name, "FZ", even.imag, even.imag)
    for at, stiffness, offset, _ in supports:
        rigid = math.isinf(stiffness)
        model.def_support(str(at), True, rigid, rigid, True)
        for way, moved in (("DY", offset.real), ("DZ", offset.imag)):
            if not rigid:
                model.def_support_spring(str(at), way, stiffness)
            elif moved:
                model.def_node_disp(str(at), way, moved)
    for at, force, couple, *_ in loads:
        acting = {"FY": force.real, "FZ": force.imag, "MZ": -1e3 * couple.real}
        for way, size in (acting | {"MY": 1e3 * couple.imag}).items():
            model.add_node_load(str(at), way, size)
    model.analyze_linear(check_stability=False, sparse=False)
    return model.nodes


@pytest.mark.parametrize("seed", range(18))
def test_random_shafts_agree_with_pynite(seed):
    steps, supports, loads, spread = shaft = random_shaft(seed)
    statics, shape = solved(*shaft, weight=-7.7e-5)
    # The middles show that the curves are exact between the loads too.
    places = [
        at for pair in pairwise(statics.moment_nm.breaks_mm) for at in (pair[0], sum(pair) / 2)
    ]
    places = [int(at) if at % 1 == 0 else at for at in (*places, 1500)]
    nodes = finite_elements(steps, supports, loads, spread, places, -7.7e-5 + 0j)

    def theirs(at, y, z, signs=(1, 1)):
        values = (getattr(nodes[str(at)], way)["Combo 1"] for way in (y, z))
        return complex(*(sign * value for sign, value in zip(signs, values, strict=True)))

    for ours, expected in (
        (statics.reactions_n, [theirs(each.at_mm, "RxnFY", "RxnFZ") for each in supports]),
        (map(shape.deflection_mm.right, places), [theirs(at, "DY", "DZ") for at in places]),
        (map(shape.slope_rad.right, places), [theirs(at, "RZ", "RY", (1, -1)) for at in places]),
    ):
        assert list(ours) == pytest.approx(expected, abs=1e-6 * max(map(abs, expected)))


@pytest.mark.parametrize("seed", range(9))
def test_three_critical_speeds_agree_with_rayleigh_ritz(seed):
    steps, supports, loads, _ = random_shaft(seed)
    supports, masses = supports[: 2 + seed % 4], [(load.at_mm, 8.0) for load in loads]
    ritz = Modes(steps, supports, E, 7850, masses, Curve((0, 1500), ((0,),)))
    found = critical_speeds(steps, supports, masses, E, 7850)
    assert found == pytest.approx(ritz.critical_speeds_rpm(3), rel=2e-3)


def test_a_long_line_shaft_is_as_if_clamped_at_each_bearing():
    steps, supports = [Segment(0, 300_000, 30)], [Support(1000 * n) for n in range(301)]
    statics, shape = solved(steps, supports, spread=[SpreadLoad(0, 300_000, -300_000)])
    assert statics.moment_nm.size(150_000) == pytest.approx(1000 / 12, rel=1e-4)
    assert shape.deflection_mm.size(150_500) == pytest.approx(1e12 / (384 * EI), rel=1e-4)
    pinned = math.pi * 30 / 1e6 * math.sqrt(1000 * EI / BAR.mass_per_mm(7850))
    assert critical_speeds(steps, supports, [], E, 7850)[0] == pytest.approx(pinned, rel=1e-3)


def test_shear_adds_to_the_deflection_and_not_to_the_tilt():
    give = 2 * (1 + POISSON) / (E * 0.8864 * BAR.area_mm2)
    ends = [Support(0), Support(1000)]
    shape = solved([BAR], ends, [PointLoad(500, -900)], poisson=POISSON)[1]
    assert shape.deflection_mm.size(500) == pytest.approx(900e9 / (48 * EI) + 900 * 250 * give)
    assert shape.slope_rad.size(0) == pytest.approx(900e6 / (16 * EI))
    # The middle support of three undoes the sag of the whole span.
    statics = solved([BAR], [*ends, Support(500)], [], [SpreadLoad(0, 1000, -1000)], 0j, POISSON)[0]
    sag, each = 5e12 / (384 * EI) + 1e6 / 8 * give, 1e9 / (48 * EI) + 250 * give
    assert statics.reactions_n[2] == pytest.approx(sag / each)
    plain, sheared = (critical_speeds([BAR], ends, [], E, 7850, nu)[2] for nu in (None, POISSON))
    lower = (1 + (3 * math.pi / 1000) ** 2 * EI * give) ** -0.5
    assert sheared / plain == pytest.approx(lower, rel=1e-3)


def test_a_raised_middle_bearing_takes_the_force_that_bends_the_whole_span():
    three = [Support(0), Support(500, 4000), Support(1000)]
    force = 1 / (1e9 / (48 * EI) + 1 / 4000)
    shifts = Continuity([BAR], three, E).forces(np.array([0.0, 1.0, 0.0]))
    assert shifts == pytest.approx([-force / 2, force, -force / 2])


def test_supports_on_rigid_arms_are_met():
    supports = [Support(-10), Support(480, joins_mm=500), Support(900, joins_mm=880)]
    shape = solved([BAR], supports, [PointLoad(200, -900), PointLoad(1000, 400j)])[1]
    for each in supports:
        join = each.join_on(1000)
        rise = shape.slope_rad.left(join) * (each.at_mm - join)
        assert shape.deflection_mm.left(join) + rise == pytest.approx(0, abs=1e-10)


def test_a_spread_torque_twists_half_as_much_as_one_at_the_end():
    drive, drag = [PointLoad(0, torque_nm=100)], [SpreadLoad(0, 1000, torque_nm=-100)]
    statics = solved([BAR], [Support(0), Support(1000)], drive, drag)[0]
    assert statics.torque_nm.size(750) == pytest.approx(25)
    assert twist(statics, [BAR], 8e4).size(1000) == pytest.approx(5e7 / (16e4 * BAR.inertia_mm4))


@pytest.mark.parametrize(("bore", "within"), [(0, 2e-3), (HEX_MOST_BORE, 0.02)])
def test_a_hexagon_twists_as_prandtls_stress_function_says(bore, within):
    """∇²φ = −2 is met by each term, and the edges by least squares. The flats are 1 apart."""
    orders, hole = 6 * np.arange(1, 25), bore / 2

    def terms(r, angle):
        rising = (r[:, None] / 0.58) ** orders - (hole**2 / 0.58 / r[:, None]) ** orders
        return np.column_stack([np.ones(len(r)), rising * np.cos(orders * angle[:, None])])

    angles = (np.arange(400) + 0.5) * math.pi / 2400
    edge = 0.5 / np.cos(angles)
    weights = np.linalg.lstsq(terms(edge, angles), edge**2 / 2, rcond=None)[0]

    def phi(r, angle):
        return terms(r, angle) @ weights - r**2 / 2

    points, shares = np.polynomial.legendre.leggauss(20)
    rings = (hole + (edge - hole) * (point + 1) / 2 for point in points)
    wall = sum(
        s * (phi(r, angles) * r * (edge - hole)).mean() for r, s in zip(rings, shares, strict=True)
    )
    constant = 2 * math.pi * (wall + hole**2 * (weights[0] - hole**2 / 2))
    stress = -np.diff(phi(np.array([0.4999, 0.5]), np.zeros(2)))[0] / 1e-4
    assert Segment(0, 1, 1, bore, "hex").torsion_mm4 == pytest.approx(constant, rel=within)
    assert hex_section(1, bore)[2] == pytest.approx(constant / stress, rel=within)


@pytest.mark.parametrize("seed", range(40))
def test_added_masses_never_bring_the_critical_speed_under_its_bound(seed):
    steps, supports, loads, _ = random_shaft(seed)
    supports, poisson = supports[: 2 + seed % 4], POISSON if seed % 5 == 0 else None
    added = [(load.at_mm, abs(load.force_n) / 50) for load in loads]
    light, heavy = (critical_speeds(steps, supports, m, E, 7850, poisson)[0] for m in ([], added))
    assert 0 < least_critical_speed(steps, supports, light, added, E, poisson) <= heavy


@pytest.mark.parametrize("at", [0, 450, 1000])
def test_the_bound_is_exact_for_one_mass_on_a_weightless_bar(at):
    springs, mass = [Support(200, 5e3), Support(700, 2e4)], [(at, 12)]
    assert least_critical_speed([BAR], springs, math.inf, mass, E, POISSON) == pytest.approx(
        critical_speeds([BAR], springs, mass, E, 0, POISSON)[0]
    )
