"""The keys of a design file, taken from the fields of the model so that the two cannot drift."""

from collections.abc import Mapping
from dataclasses import MISSING, dataclass, fields, is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from shaftwise.common.unit_table import BASE_UNIT, Kind, split_unit
from shaftwise.common.units import Sign
from shaftwise.drivetrain.model.design import Key, PartName, Shaft
from shaftwise.drivetrain.model.fixings import Clamp, PressFit, Spline
from shaftwise.selectors.bolts.selection import JointSpec
from shaftwise.selectors.fatigue.methods.registry import declared_options
from shaftwise.selectors.fatigue.own_options import OwnOptions
from shaftwise.selectors.fatigue.records import FatigueOptions
from shaftwise.selectors.gears import GearSpec, MeshSpec

#: The newest format that this version reads.
FORMAT = 1

Form = Literal["quantity", "share", "count", "flag", "text", "name", "groups", "table", "tables"]

#: Fields that hold a record whose keys stand directly in the enclosing table.
_MERGED = ("own", "notch", "spec")
#: The gears of a mesh have their own tables and places, the speed says whether a shaft turns, and
#: [service] has the factors.
_NOT_IN_THE_FILE: dict[Any, tuple[str, ...]] = {
    MeshSpec: ("driver", "driven", "peak_factor", "mounting", "spectrum"),
    GearSpec: ("rim",),
    JointSpec: ("service_factor", "peak_factor"),
    FatigueOptions: ("rotating",),
}
_SINGULAR = {"meshes": "mesh"}
_SHARES = {"share", "load_share", "reliability", "efficiency", "preload"}
_SIGNED = {
    *("at", "acts_at", "y", "z", "offset_y", "offset_z", "direction", "ambient"),
    *("fx", "fy", "fz", "my", "mz", "torque", "power", "profile_shift"),
}
_MAY_BE_ZERO = {
    "tip_shortening",
    "overhung",
    *("bore", "mass", "density", "axial", "helix", "backlash", "smoothing", "q", "qs", "speed"),
    *("load", "min_load", "shear", "thread_length", "ratio_tolerance", "critical_speed_ratio"),
}
_KINDS: dict[str, Kind] = {unit: kind for kind, unit in BASE_UNIT.items()} | {"rad": "angle"}


@dataclass(frozen=True)
class Entry:
    """One field of the model as a key of the file."""

    key: str
    field: str
    form: Form
    required: bool
    default: object
    #: The field, if any, whose record holds this one.
    within: str | None = None
    unit: str = ""
    choices: tuple[str, ...] = ()
    record: Any = None
    #: Of a quantity. Micrometres, mm⁴ and hardness are typed as plain numbers.
    kind: Kind = "number"
    sign: Sign = "positive"

    @property
    def may_be_switched(self) -> bool:
        """Whether true and false may stand for the table."""
        return self.record in (Key, PressFit, Spline, Clamp)


@cache
def merged_records(record: Any) -> Mapping[str, Any]:
    """Return the type of each field whose keys stand in the record's own table."""
    return {name: hint for name, hint in get_type_hints(record).items() if name in _MERGED}


@cache
def entries(record: Any, within: str | None = None) -> Mapping[str, tuple[Entry, ...]]:
    """Return a record's entries by key. A life has two, in hours and in revolutions."""
    if record is OwnOptions:
        return {
            each.key: (
                _entry(each.field, Literal[each.choices] if each.choices else float, None, within),
            )
            for each in declared_options()
        }
    hints = get_type_hints(record)
    found: dict[str, tuple[Entry, ...]] = {}
    for each in fields(record):
        if each.name in _MERGED:
            found |= entries(hints[each.name], each.name)
        elif each.name not in _NOT_IN_THE_FILE.get(record, ()):
            default = each.default if each.default_factory is MISSING else each.default_factory()
            entry = _entry(each.name, hints[each.name], default, within)
            found[entry.key] = (*found.get(entry.key, ()), entry)
    return found


@cache
def required_entries(record: Any) -> tuple[Entry, ...]:
    """Return the entries that have no default."""
    return tuple(entry for entry, *_ in entries(record).values() if entry.required)


def default_entries() -> Mapping[str, tuple[Entry, ...]]:
    """Return the entries of [defaults]: a shaft's, but for its name, position and lists."""
    return {
        key: entry
        for key, entry in entries(Shaft).items()
        if entry[0].form != "tables" and key not in ("name", "y", "z")
    }


def _entry(name: str, hint: Any, default: object, within: str | None) -> Entry:
    options = get_args(hint) if get_origin(hint) in (Union, UnionType) else (hint,)
    hint = next(option for option in options if option is not NoneType)
    key, unit = split_unit(name.removesuffix("_mm4"))
    form: Form
    choices, record = (), None
    if name.startswith("identical_"):
        form = "groups"
    elif hint is PartName:
        form = "name"
    elif get_origin(hint) is tuple:
        form, record = "tables", get_args(hint)[0]
        key = _SINGULAR.get(name, name.removesuffix("s"))
    elif is_dataclass(hint):
        form, record = "table", hint
    elif get_origin(hint) is Literal and isinstance(get_args(hint)[0], str):
        form, choices = "text", get_args(hint)
    elif hint is float:
        form = "share" if key in _SHARES else "quantity"
    else:
        plain: dict[Any, Form] = {bool: "flag", str: "text"}
        form = plain.get(hint, "count")
    return Entry(
        key=key,
        field=name,
        form=form,
        required=default is MISSING,
        default=default,
        within=within,
        unit=unit,
        choices=choices,
        record=record,
        kind="revolutions" if key == "cycles" else _KINDS.get(unit, "number"),
        sign="any" if key in _SIGNED else "not negative" if key in _MAY_BE_ZERO else "positive",
    )
