"""For dataclasses: a mark that keeps a field out of the JSON, and quicker constructors."""

import dataclasses
from functools import update_wrapper
from inspect import signature
from typing import Any, TypeVar

Record = TypeVar("Record", bound=type)
Made = TypeVar("Made")

#: The `metadata` of a field that the JSON leaves out.
NOT_IN_JSON = {"json": False}


def from_fields(kind: type[Made], fields: dict[str, Any]) -> Made:
    """Make a plain dataclass from a dictionary of all its fields, which it then owns.

    This is for the few that a check makes by the hundred: a call of the class costs twice as much.
    """
    record = object.__new__(kind)
    object.__setattr__(record, "__dict__", fields)
    return record


def quick_init(record: Record) -> Record:
    """Give a frozen dataclass a constructor that does the same in under half the time.

    The usual one calls `object.__setattr__` for each field, which took a sixth of a shaft's check.
    This one sets the whole `__dict__` at once, so the class must not have slots.

    >>> @quick_init
    ... @dataclasses.dataclass(frozen=True)
    ... class Place:
    ...     x: float
    ...     near: list[float] = dataclasses.field(default_factory=list, kw_only=True)
    >>> Place(1), Place(2, near=[3])
    (Place(x=1, near=[]), Place(x=2, near=[3]))
    """
    usual: Any = vars(record)["__init__"]
    owner = next(each for each in record.__mro__ if "__dict__" in vars(each))
    scope: dict[str, Any] = {"_set_all": vars(owner)["__dict__"].__set__}
    fields, items = dataclasses.fields(record), []
    for each in fields:
        name = value = each.name
        if each.default_factory is not dataclasses.MISSING:
            # The usual constructor's default is then a marker, which stands for "not given".
            scope[f"_make_{name}"] = each.default_factory
            scope[f"_unset_{name}"] = signature(usual).parameters[name].default
            value = f"_make_{name}() if {name} is _unset_{name} else {name}"
        items.append(f"{name!r}: {value}")
    lines = [f"_set_all(self, {{{', '.join(items)}}})"]
    if hasattr(record, "__post_init__"):
        lines.append("self.__post_init__()")
    placed, named = ([each.name for each in fields if each.kw_only == kind] for kind in (0, 1))
    arguments = ", ".join(["self", *placed, *["*"] * bool(named), *named])
    source = f"def __init__({arguments}):\n    " + "\n    ".join(lines)
    exec(source, scope)
    quick = scope["__init__"]
    quick.__defaults__, quick.__kwdefaults__ = usual.__defaults__, usual.__kwdefaults__
    record.__init__ = update_wrapper(quick, usual)  # type: ignore[misc]
    return record
