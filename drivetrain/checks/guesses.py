"""Tries the other side of each guess that a check makes where a file is silent.

Which way a shaft turns or a belt pulls has no safe default. A guess is harmless if the shaft
passes either way; otherwise the file must say.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from itertools import islice
from typing import Any, NamedTuple

from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.bearing_types import BEARING_TYPES, PAIR_TYPES
from shaftwise.common.errors import InputError
from shaftwise.common.worksheet import Worksheet
from shaftwise.drivetrain.checks.actions import usual_direction_deg
from shaftwise.drivetrain.checks.conditions import design_conditions
from shaftwise.drivetrain.checks.loading import ShaftLoading, Train
from shaftwise.drivetrain.checks.results import Assessment, DesignCheck
from shaftwise.drivetrain.checks.train import resolve_train
from shaftwise.drivetrain.checks.whole_shaft import check_shaft
from shaftwise.drivetrain.model.design import (
    Bearing,
    Design,
    Gear,
    Mounted,
    PartName,
    Pulley,
    Shaft,
    Sprocket,
)

#: Each guess costs up to three more checks of its shaft.
_MOST_TRIED = 12
_ONE_WAY = {*PAIR_TYPES, *(name for name, kind in BEARING_TYPES.items() if kind.thrust_only)}
_OTHER = {"left": "right", "right": "left"}


class Guess(NamedTuple):
    shaft: str
    part: str
    key: str
    taken: Any
    others: tuple[Any, ...]
    #: Returns the design with a value stated.
    stated: Callable[[Design, Any], Design]

    @property
    def subject(self) -> str:
        return f"{self.shaft}: {self.part}" if self.part else self.shaft


def unsafe_guesses(catalog: Snapshot, design: Design, found: Assessment) -> list[str]:
    """Return a sentence for each guess on which a passing design's verdict rests."""
    return [
        f"{guess.subject}: no {guess.key} is given, and {why}. Give it."
        for guess, why in _doubtful(catalog, design, found)
    ]


def with_guesses_stated(
    catalog: Snapshot, design: Design, found: Assessment, remarks: Worksheet
) -> Design:
    """Write into a design the guesses that its sizes rest on, and say so."""
    doubtful = list(_doubtful(catalog, design, found))
    if any(guess.key == "hand" for guess, _ in doubtful):
        # An open hand follows that of the mesh before it, so with one stated the rest must be.
        for guess in list(_guesses(design, cache(partial(resolve_train, catalog, design)), found)):
            design = guess.stated(design, guess.taken) if guess.key == "hand" else design
    for guess, why in doubtful:
        design = guess.stated(design, guess.taken)
        sentence = f"it is designed for {guess.key} = {guess.taken}, which was not given: {why}."
        remarks.warn_about(guess.subject, [sentence])
    return design


def _doubtful(catalog: Snapshot, design: Design, found: Assessment) -> Iterator[tuple[Guess, str]]:
    if not found.passed:
        return
    # Most files leave nothing to guess, and then the train is not needed.
    train = cache(partial(resolve_train, catalog, design))
    guesses = _guesses(design, train, found)
    for guess in islice(guesses, _MOST_TRIED):
        for value in guess.others:
            if failed := _failure(catalog, design, train(), guess.stated(design, value)):
                name = failed.name.removeprefix(f"{guess.shaft}: ")
                yield guess, f"with {guess.key} = {value} it fails on {name}"
                break
    yield from ((guess, "there are too many such to try") for guess in guesses)


def _failure(catalog: Snapshot, design: Design, train: Train, other: Design) -> DesignCheck | None:
    """Return the worst failure of the shafts that `other` loads differently, if there is one."""
    failed: list[DesignCheck] = []
    # A value that contradicts the rest of the file is no alternative.
    with suppress(InputError):
        loadings = resolve_train(catalog, other).loadings
        for old, shaft in zip(design.shafts, other.shafts, strict=True):
            loading = loadings[shaft.name]
            held = (old.bearings, old.pulsating) != (shaft.bearings, shaft.pulsating)
            if held or _differs(shaft, train.loadings[old.name], loading):
                conditions = design_conditions(catalog, shaft, loading)
                checks = check_shaft(conditions, shaft, explain=False).checks
                failed += (c for c in checks if not c.passed and c.topic != "assembly")
    return min(failed, key=lambda check: check.margin, default=None)


def _differs(shaft: Shaft, old: ShaftLoading, new: ShaftLoading) -> bool:
    """Whether the loads differ by more than a mirror image in the vertical plane."""

    def figures(loading: ShaftLoading) -> list[complex]:
        loadings = [case.loading for case in loading.cases] or [loading]
        actions = (action for each in loadings for action in each.actions.values())
        return [n for a in actions for n in (a.force_n, a.couple_nm, a.thrust_n)]

    before, after = figures(old), figures(new)
    images = [after] if "z" in shaft.gravity else [after, [n.conjugate() for n in after]]
    return all(
        any(abs(a - b) > 1e-6 for a, b in zip(before, image, strict=True)) for image in images
    )


def _guesses(design: Design, train: Callable[[], Train], found: Assessment) -> Iterator[Guess]:
    geared = [shaft.name for shaft in design.shafts if shaft.gears]
    if geared and all(shaft.rotation is None for shaft in design.shafts):
        turning = train().loadings[geared[0]].turning
        if len(design.cases) == 1 and design.cases[0].reverse:
            turning = -turning
        taken, other = ("cw", "ccw")[::turning]
        yield Guess(geared[0], "", "rotation", taken, (other,), partial(_turning, geared[0]))
    for mesh in design.meshes:
        if mesh.spec.helix_deg and not any(design.gear(e).hand for e in (mesh.driver, mesh.driven)):
            yield _hand(mesh.driver, train())
    meshed = {end for mesh in design.meshes for end in (mesh.driver, mesh.driven)}
    for shaft, result in zip(design.shafts, found.shafts, strict=True):
        wheels: list[Gear | Pulley | Sprocket] = [*shaft.pulleys, *shaft.sprockets, *shaft.gears]
        for part in wheels:
            name = PartName(shaft.name, part.name)
            if part.direction_deg is None and name not in meshed:
                usual = usual_direction_deg(part)
                others = tuple((usual + turn) % 360 for turn in (180, 90, 270))
                yield Guess(*name, "direction", usual, others, partial(_pulled, name))
            if isinstance(part, Gear) and part.has_hand and part.hand is None:
                yield _hand(name, train())
        if shaft.is_axle and shaft.pulsating is None:
            yield Guess(
                shaft.name, "", "pulsating", "false", ("true",), partial(_pulsed, shaft.name)
            )
        loaded, *rest = sorted(result.bearings, key=lambda bearing: -bearing.axial_load_n)
        alike = sorted((b for b in rest if b.type == loaded.type), key=lambda b: b.at_mm)
        # The ends compress the most shaft, and the most loaded bearing has the least to spare.
        tried = [*alike[:1], *alike[-1:], *sorted(alike, key=lambda b: b.radial_load_n)[-1:]]
        free = tuple(dict.fromkeys(bearing.name for bearing in tried))
        either = free and loaded.axial_load_n and loaded.type not in _ONE_WAY
        covered = sum(bearing.cover for bearing in shaft.bearings) > 1
        if either and not covered and all(bearing.locating is None for bearing in shaft.bearings):
            stated = partial(_located, shaft.name)
            yield Guess(shaft.name, "", "locating bearing", loaded.name, free, stated)


def _hand(gear: PartName, train: Train) -> Guess:
    taken = train.loadings[gear.shaft].gears[gear.part].hand or "right"
    return Guess(*gear, "hand", taken, (_OTHER[taken],), partial(_handed, gear))


def _turning(shaft: str, design: Design, rotation: Any) -> Design:
    return design.with_shaft(replace(design.shaft(shaft), rotation=rotation))


def _pulsed(shaft: str, design: Design, pulsating: str) -> Design:
    return design.with_shaft(replace(design.shaft(shaft), pulsating=pulsating == "true"))


def _pulled(name: PartName, design: Design, direction: float) -> Design:
    return _with_figure(design, name, direction_deg=float(direction))


def _handed(name: PartName, design: Design, hand: str) -> Design:
    return _with_figure(design, name, hand=hand)


def _located(shaft: str, design: Design, bearing: str) -> Design:
    return _with_figure(design, PartName(shaft, bearing), locating=True)


def _with_figure(design: Design, name: PartName, **figure: Any) -> Design:
    shaft = design.shaft(name.shaft)
    parts: tuple[Bearing | Mounted, ...] = (*shaft.bearings, *shaft.mounted)
    part = next(each for each in parts if each.name == name.part)
    return design.with_shaft(shaft.with_part(replace(part, **figure)))
