"""Time the beam against anastruct, the whole check against pygritbx.

It needs `pip install anastruct pygritbx`. With `--large` it also shows how both grow with size.
"""

import contextlib
import gc
import io
import math
import random
import statistics
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from importlib.resources import files
from itertools import pairwise
from pathlib import Path

import numpy as np
import pygritbx as grit
from anastruct import SystemElements
from timing import median_ms, report

import shaftwise
from shaftwise.mechanics.beam import PointLoad, Segment, Support, bend, solve_statics

Call = Callable[[], object]

COUNTS, BEARINGS = (10, 100, 1000), (3, 30, 300)
MODULUS = 207_000.0
EXAMPLES = Path(str(files("shaftwise.examples")))


def took_ms(call: Call, calls: int = 15) -> float:
    return median_ms(lambda _: call(), calls)


def random_beam(count: int) -> tuple[list[Segment], list[Support], list[PointLoad]]:
    rng = random.Random(count)
    segments = [Segment(50 * n, 50 * n + 50, rng.uniform(25, 45)) for n in range(count)]
    loads = [PointLoad(50 * n + 25, complex(-900, rng.uniform(-900, 900))) for n in range(count)]
    return segments, [Support(0), Support(50 * count)], loads


def our_beam(segments: list[Segment], supports: list[Support], loads: list[PointLoad]) -> float:
    """Both planes, and the true largest deflection."""
    shape = bend(solve_statics(segments, supports, loads), segments, MODULUS).deflection_mm
    shape.peak()
    return shape.right(loads[0].at_mm).real


def anastruct_beam(
    segments: list[Segment], supports: list[Support], loads: list[PointLoad]
) -> float:
    """One plane."""
    frame = SystemElements(invert_y_loads=False)
    for segment, load in zip(segments, loads, strict=True):
        for start, end in pairwise((segment.start_mm, load.at_mm, segment.end_mm)):
            frame.add_element([[start, 0], [end, 0]], EI=MODULUS * segment.inertia_mm4)
    frame.add_support_hinged(1)
    frame.add_support_roll(2 * len(segments) + 1)
    for number, load in enumerate(loads, 1):
        frame.point_load(2 * number, Fy=load.force_n.real)
    frame.solve()
    return float(frame.get_node_results_system(2)["uy"])


def pygritbx_check(shaft: "shaftwise.ShaftResult") -> float:
    """Reactions, stresses on a 1 mm grid, yield and fatigue: no stiffness, bearings or keys."""
    frame, axis = np.eye(3), np.array([0.0, 0.0, 1.0])
    steel = grit.Material(sigma_u=630, sigma_y=530, sigma_Dm1=315)
    supports = [
        grit.Support(type=kind, axis=axis, loc=bearing.at_mm)
        for kind, bearing in zip(("Pin", "Roller"), shaft.bearings, strict=True)
    ]
    motor = grit.Motor(power=1e-6, n=shaft.speed_rpm, axis=axis, loc=[0, 0, 0])
    theirs = grit.Shaft(inputs=[motor], axis=axis, material=steel, sups=supports, loc=[0, 0, 0])
    for load in shaft.loads:
        theirs.updateEFs([grit.Force(np.array([load.fz_n, load.fy_n, 0.0]), load.at_mm * axis)])
        theirs.updateETs([grit.Torque(load.torque_nm * axis, load.at_mm * axis)])
    theirs.calculateReactionForces()
    profile = grit.ShaftProfile(
        radii=np.repeat([step.diameter_mm / 2 for step in shaft.steps], 2),
        locs=np.ravel([(step.start_mm, step.end_mm) for step in shaft.steps]),
    ).refineProfile(delta=1.0)
    theirs.addProfile(profile)
    # It cannot rate a section at the very end of the shaft, where a bearing seat may lie.
    inner = [s for s in shaft.sections if s.at_mm < shaft.length_mm]
    theirs.addSections([grit.ShaftSection(loc=s.at_mm, d=s.diameter_mm, Ra=1.6) for s in inner])
    with contextlib.redirect_stdout(io.StringIO()), np.errstate(all="ignore"):
        theirs.calculateInternalLoads(RF=frame, profile=profile)
        theirs.calculateStresses()
        theirs.calculateEquivalentAndIdealStress()
        theirs.calculateStaticSafetyFactor()
        theirs.calculateMeanAlternatingStress()
        theirs.insertFLCF()
        theirs.calculateEquivalentStresses()
        theirs.calculateFatigueSafetyFactor()
    return float(theirs.Mf.max())


def long_shaft(folder: Path, count: int) -> Path:
    steps = (
        f"{{length = 50, diameter = {40 + n % 2 * 5}{', fillet = 2' * (n > 0)}}}"
        for n in range(count)
    )
    loads = (f"{{at = {50 * n + 25}, fy = -90, fz = {n % 7 * 10}, mass = 1}}" for n in range(count))
    path = folder / f"{count}.toml"
    path.write_text(
        f'[[shaft]]\nmaterial = "1045 CD"\nspeed = 100\nlife = 1000\nstep = [{", ".join(steps)}]\n'
        f"bearing = [{{at = 10}}, {{at = {50 * count - 10}}}]\nload = [{', '.join(loads)}]\n"
    )
    return path


def line_shaft(folder: Path, count: int) -> Path:
    bearings = (f'{{at = {800 * n + 50}, designation = "UCP208"}}' for n in range(count))
    loads = (
        f"{{at = {800 * n + 400}, fy = -900, fz = {n % 7 * 90}, mass = 9}}"
        for n in range(count - 1)
    )
    path = folder / f"line-{count}.toml"
    path.write_text(
        '[[shaft]]\nmaterial = "1045 CD"\nspeed = 100\nlife = 1000\n'
        f"step = [{{length = {800 * count - 700}, diameter = 40}}]\n"
        f"bearing = [{', '.join(bearings)}]\nload = [{', '.join(loads)}]\n"
    )
    return path


def compare(name: str, ours: Call, other: str, theirs: Call, most: float) -> bool:
    turns = [(took_ms(ours, 3), took_ms(theirs, 1)) for _ in range(5)]
    first, second = map(statistics.median, zip(*turns, strict=True))
    report(name, first, "ms")
    report(f"  {other}", second, "ms")
    return report("  ours over theirs", first / second, "", most)


def main() -> bool:
    beam = random_beam(4)
    ours, theirs = partial(our_beam, *beam), partial(anastruct_beam, *beam)
    assert math.isclose(ours(), theirs(), rel_tol=1e-6)
    met = [compare("beam with 4 steps and 4 loads", ours, "anastruct", theirs, 1 / 3)]
    for name in ("countershaft", "fan-shaft", "starter"):
        check = partial(shaftwise.check, EXAMPLES / f"{name}.toml")
        theirs = partial(pygritbx_check, check().shafts[0])
        assert math.isclose(theirs(), check().shafts[0].max_moment_nm, rel_tol=0.02)
        met.append(compare(f"check {name}", check, "pygritbx", theirs, 1 / 10))
    for name in ("moped-reducer", "micro-hydro"):
        took = took_ms(partial(shaftwise.check, EXAMPLES / f"{name}.toml"))
        report(f"check {name}", took, "ms")
    return ("--large" not in sys.argv or grows_in_proportion()) and all(met)


def grows_in_proportion() -> bool:
    # Each full collection of garbage would also walk the other programs that are loaded here.
    gc.freeze()
    met = []
    with tempfile.TemporaryDirectory() as folder:
        growing: dict[str, list[Call]] = {
            "beam": [partial(our_beam, *random_beam(count)) for count in COUNTS],
            "check": [
                partial(shaftwise.check, long_shaft(Path(folder), count)) for count in COUNTS
            ],
            "line shaft": [
                partial(shaftwise.check, line_shaft(Path(folder), count)) for count in BEARINGS
            ],
        }
        for name, calls in growing.items():
            # In turn, so that a change in the machine's pace meets every size.
            rounds = [[took_ms(call, 1) for call in calls] for _ in range(9)]
            times = [statistics.median(size) for size in zip(*rounds, strict=True)]
            counts, parts = (BEARINGS, "bearings") if name == "line shaft" else (COUNTS, "steps")
            for count, took in zip(counts, times, strict=True):
                report(f"{name} with {count} {parts} and loads", took, "ms")
            met.append(report("  the last over the one before", times[-1] / times[-2], "", 12))
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
