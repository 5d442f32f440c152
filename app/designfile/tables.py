"""Turn the tables of a design file into the model, converting every quantity once."""

import math
from collections.abc import Iterable, Iterator, Mapping
from itertools import count
from string import ascii_uppercase
from typing import Any

from shaftwise.common import units
from shaftwise.common.errors import InputError, did_you_mean
from shaftwise.designfile.lines import KeyPath
from shaftwise.designfile.schema import (
    FORMAT,
    Entry,
    default_entries,
    entries,
    merged_records,
    required_entries,
)
from shaftwise.drivetrain.model.design import MOUNTED_KINDS, Design, PartName, Shaft
from shaftwise.drivetrain.model.places import DesignError, Place, errors_at

MAX_NAME_LENGTH = 120
#: The most tables of one kind in one place.
MAX_TABLES = {"shaft": 50, "mesh": 50, "joint": 200}
MAX_PARTS = 2000
#: A shaft that names its own material must not take these from the default one.
_OF_THE_MATERIAL = {"ultimate_mpa", "yield_mpa", "modulus_mpa", "density_kg_m3"}


class TableReader:
    """Reads one file, and remembers where each place in the design stands in it."""

    def __init__(self) -> None:
        self.paths: dict[Place, KeyPath] = {(): ()}
        self.defaults: dict[str, Any] = {}
        #: The names in use on each shaft, which a part with none must not take.
        self._names: dict[Place, set[str]] = {}
        #: What has been read so far, for the names by which later tables refer to it.
        self._read: dict[str, Any] = {"shafts": (), "meshes": ()}

    def design(self, data: Mapping[str, Any]) -> Design:
        """Return the design that a parsed file describes."""
        stated = data.get("format", FORMAT)
        if str(stated) != str(FORMAT):
            raise DesignError(
                f"This shaftwise reads format {FORMAT}, and the file says {str(stated)[:20]!r}. "
                "Upgrade shaftwise if the file is from a newer one.",
                key="format",
            )
        known = entries(Design)
        _refuse_unknown(data, [*known, "format", "defaults"], ())
        if "defaults" in data:
            place: Place = (("defaults", None),)
            self.paths[place] = ("defaults",)
            shared = _table(data["defaults"], "defaults", ())
            self.defaults = self._values(default_entries(), shared, place)
        for key in ("name", "shaft", "mesh", "joint", "gearbox", "service", "case"):
            if key in data:
                self._read |= self._values(known, {key: data[key]}, ())
        return Design(**self._read)

    def _record(self, record: Any, table: Mapping[str, Any], place: Place) -> Any:
        known = entries(record)
        if record is Shaft:
            self._names[place] = _stated_names(*table.values())
        values = self._values(known, table, place)
        if record is Shaft:
            overridden = {entry.field for key in table for entry in known[key]}
            if "material" in table:
                overridden |= _OF_THE_MATERIAL
            values |= {name: v for name, v in self.defaults.items() if name not in overridden}
            values.setdefault("sizes", "inch" if _is_in_inches(table) else "metric")
        if "name" in known:
            values["name"] = place[-1][1]
        for entry in required_entries(record):
            if entry.field not in values:
                raise DesignError(f"The key {entry.key} is missing. Add it.", place)
        with errors_at(place):
            for name, inner in merged_records(record).items():
                own = {
                    entry.field: values.pop(entry.field)
                    for key in table
                    for entry in known[key]
                    if entry.within == name and entry.field in values
                }
                # With no key of its own, a record that has a default is left at that.
                if own or not hasattr(record, name):
                    values[name] = inner(**own)
            return record(**values)

    def _values(
        self, known: Mapping[str, tuple[Entry, ...]], table: Mapping[str, Any], place: Place
    ) -> dict[str, Any]:
        _refuse_unknown(table, known, place)
        values = {}
        for key, typed in table.items():
            try:
                entry = known[key][0]
                if len(known[key]) > 1:
                    kinds = tuple(each.kind for each in known[key])
                    number, kind = units.quantity_of(typed, kinds, key)
                    values[known[key][kinds.index(kind)].field] = number
                else:
                    values[entry.field] = self._value(entry, typed, place)
            except DesignError:
                raise
            except InputError as error:
                raise DesignError(str(error), place, key) from None
        return values

    def _value(self, entry: Entry, typed: Any, place: Place) -> Any:
        key = entry.key
        match entry.form:
            case "quantity":
                return _quantity(entry, typed)
            case "share":
                return units.fraction(typed, key)
            case "count":
                return units.whole_number(typed, key)
            case "flag":
                if not isinstance(typed, bool):
                    raise InputError(f"Write {key} = true or {key} = false, without quotes.")
                return typed
            case "text":
                text = _text(typed, key)
                return units.choice(text, entry.choices, key) if entry.choices else text
            case "name":
                return self._part(_text(typed, key), "bearing" if key == "bearing" else "gear")
            case "groups":
                return self._groups(key, typed)
            case "table":
                if entry.may_be_switched and isinstance(typed, bool):
                    return entry.record() if typed else False if key == "key" else None
                inner: Place = (*place, (key, None))
                self.paths[inner] = (*self.paths[place], key)
                return self._record(entry.record, _table(typed, key, place), inner)
            case "tables":
                return self._records(entry, typed, place)

    def _records(self, entry: Entry, typed: Any, place: Place) -> tuple[Any, ...]:
        key, alone = entry.key, isinstance(typed, dict)
        tables = [typed] if alone else typed
        if not isinstance(tables, list) or not all(isinstance(each, dict) for each in tables):
            raise InputError(f"The {key} must be a list of tables: {key} = [{{ … }}, {{ … }}].")
        if len(tables) > (most := MAX_TABLES.get(key, MAX_PARTS)):
            raise InputError(f"There are {len(tables)} {key} tables, and at most {most} are read.")
        records, named = [], "name" in entries(entry.record)
        taken = self._names.get(place) or (_stated_names(tables) if named else set())
        for index, table in enumerate(tables):
            path = (*self.paths[place], key, *([] if alone else [index]))
            inner: Place = (*place, (key, index + 1))
            self.paths[inner] = path
            if named:
                with errors_at(inner, "name"):
                    name = _text(table["name"], "name") if "name" in table else None
                name = name or next(n for n in _default_names(key, index, table) if n not in taken)
                inner = (*place, (key, name))
                self.paths[inner] = path
            records.append(self._record(entry.record, table, inner))
        return tuple(records)

    def _parts(self, kind: str) -> list[PartName]:
        shafts = self._read["shafts"]
        return [PartName(s.name, part.name) for s in shafts for part in getattr(s, f"{kind}s")]

    def _part(self, text: str, kind: str) -> PartName:
        parts = self._parts(kind)
        in_full = {".".join(name): name for name in parts}
        if text in in_full:
            return in_full[text]
        matches = [name for name in parts if name.part == text]
        if len(matches) == 1:
            return matches[0]
        if matches:
            either = " or ".join(repr(".".join(name)) for name in matches[:4])
            raise InputError(f"More than one {kind} is called {text!r}. Write {either}.")
        near = did_you_mean(text, in_full if "." in text else [name.part for name in parts])
        raise InputError(f"There is no {kind} {text!r}.{near}")

    def _groups(self, key: str, typed: Any) -> tuple[tuple[Any, ...], ...]:
        if typed and not self._read["shafts"]:
            raise InputError(f"There are no shafts yet for {key}. Add it once there are.")
        plural = key.removeprefix("identical_")
        bearings = plural == "bearings"
        every = self._parts("bearing") if bearings else [each.name for each in self._read[plural]]
        if isinstance(typed, bool):
            return (tuple(every),) if typed and len(every) > 1 else ()
        if isinstance(typed, list) and typed and not any(isinstance(g, list) for g in typed):
            typed = [typed]
        if not isinstance(typed, list) or not all(isinstance(g, list) and g[1:] for g in typed):
            raise InputError(f'Write {key} = true, or groups of two or more names: [["A", "B"]].')
        if sum(map(len, typed)) > MAX_PARTS:
            raise InputError(f"At most {MAX_PARTS} names are read.")
        names = [[_text(name, "name") for name in group] for group in typed]
        if bearings:
            return tuple(tuple(self._part(name, "bearing") for name in group) for group in names)
        for name in (name for group in names for name in group if name not in every):
            raise InputError(
                f"None of the {plural} is {name!r}.{did_you_mean(name, map(str, every))}"
            )
        return tuple(map(tuple, names))


def _is_in_inches(shaft: Mapping[str, Any]) -> bool:
    """Whether a step or a hub's bore is typed in inches, or else most lengths and places are."""

    def typed(groups: Iterable[str], *keys: str) -> list[bool]:
        listed = (shaft.get(group, []) for group in groups)
        parts = (part for each in listed for part in ([each] if isinstance(each, dict) else each))
        return [units.is_inch(part[key]) for part in parts for key in keys if key in part]

    if any(typed(["step"], "diameter")) or any(typed(MOUNTED_KINDS, "bore")):
        return True
    along = typed(("step", "bearing", *MOUNTED_KINDS), "length", "at")
    return 2 * sum(along) > len(along)


def _refuse_unknown(table: Mapping[str, Any], known: Any, place: Place) -> None:
    for key in table:
        if key in known:
            continue
        hint = did_you_mean(key, known) or f" The keys here are {', '.join(known)}."
        if place and key in ("format", "defaults"):
            hint = " Move it to the top of the file."
        raise DesignError(f"The key {key[:40]!r} is not known.{hint}", place, key)


def _table(typed: Any, key: str, place: Place) -> dict[str, Any]:
    if not isinstance(typed, dict):
        raise DesignError(f"The {key} must be a table: {key} = {{ … }}.", place, key)
    return typed


def _text(typed: Any, key: str) -> str:
    # A designation or a property class looks like a number, and is often typed as one.
    text = str(typed) if type(typed) in (int, float, units.WrittenFloat) else typed
    if not isinstance(text, str) or not text.strip():
        raise InputError(f'The {key} must be some text in quotes: {key} = "…".')
    if len(text) > MAX_NAME_LENGTH:
        raise InputError(f"The {key} {text[:30]!r}… is over {MAX_NAME_LENGTH} characters long.")
    return text


def _quantity(entry: Entry, typed: Any) -> float:
    label = "position" if entry.key in ("at", "acts_at") else entry.key
    if entry.key == "ratio":
        return units.ratio(typed)
    number = units.quantity(typed, entry.kind, label, entry.sign)
    if entry.unit != "rad":
        return number
    if units.typed_unit(typed, "angle") is None:
        raise InputError(
            f'The {label} {typed} could be in radians or degrees. Write "{typed} rad" or '
            f'"{typed} deg".'
        )
    return float(f"{math.radians(number):.12g}")


def _stated_names(*lists: Any) -> set[str]:
    tables = (each for one in lists for each in (one if isinstance(one, list) else [one]))
    return {str(each["name"]) for each in tables if isinstance(each, dict) and "name" in each}


def _default_names(key: str, index: int, table: Mapping[str, Any]) -> Iterator[str]:
    """Yield names for a table that has none, the most usual first."""
    if key == "bearing" and index < len(ascii_uppercase):
        yield ascii_uppercase[index]
    if key == "mesh" and all(isinstance(table.get(end), str) for end in ("driver", "driven")):
        yield f"{table['driver']}/{table['driven']}"[:MAX_NAME_LENGTH]
    yield f"{key} {index + 1}"
    yield from (f"{key} {index + 1} ({number})" for number in count(2))
