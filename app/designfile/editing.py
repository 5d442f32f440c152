"""Change one thing in a design file's text, and keep the rest as it was written."""

import copy
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import Any, Literal

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Array, InlineTable, Table

from shaftwise.common.errors import InputError
from shaftwise.designfile.lines import KeyPath
from shaftwise.designfile.reader import parse_tables

Action = Literal["set", "clear", "add", "copy", "remove", "up", "down"]

_REFUSAL = "This change cannot be made in the tables. Make it in the file's text."
_UNFIT = (TOMLKitError, LookupError, TypeError, ValueError, AttributeError, RecursionError)
_TOP_HEADING = re.compile(r"^[ \t]*+\[\[?[ \t]*+([\w-]++)[ \t]*+\]", re.MULTILINE)


@dataclass(frozen=True)
class Edit:
    """`set` and `clear` name a key, `add` a list of tables, and the others one of its tables."""

    action: Action
    path: KeyPath
    #: For `set`: the value, in TOML.
    value: str = ""


def edited(text: str, edit: Edit) -> str:
    r"""Return the text after the edit. Comments, order, units and unknown keys stay.

    >>> edited('life = "9 h"  # each\n', Edit("set", ("life",), '"20 h"'))
    'life = "20 h"  # each\n'
    """
    line_end = "\r\n" if "\r\n" in text else "\n"
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    wanted = parse_tables(text)
    try:
        # The same edit on the plain tables shows whether the text came out right.
        _apply(wanted, edit, written=False)
    except _UNFIT:
        raise InputError(_REFUSAL) from None
    text += "" if text.endswith("\n") else "\n"
    for start, end, within in _stretches(text, edit):
        with suppress(*_UNFIT):
            document = tomlkit.parse(text[start:end])
            before, removed = document.as_string(), _apply(document, within, written=True)
            after = _with_closing_comments(before, document.as_string(), removed)
            changed = text[:start] + after + text[end:]
            if _ordered(parse_tables(changed)) == _ordered(wanted):
                return changed.replace("\n", line_end)
    raise InputError(_REFUSAL)


def _stretches(text: str, edit: Edit) -> Iterator[tuple[int, int, Edit]]:
    """Yield the stretch of text under the edit's own heading, and then the whole.

    tomlkit gathers the tables of one name, and so would move a shaft that stands after a mesh.
    """
    headings = list(_TOP_HEADING.finditer(text))
    ends = [*(each.start() for each in headings), len(text)]
    key, index = edit.path[0], edit.path[1] if edit.path[1:] else None
    own = [at for at, each in enumerate(headings) if each[1] == key]
    if isinstance(index, int) and index < len(own) and len(edit.path) > 2:
        yield ends[own[index]], ends[own[index] + 1], replace(edit, path=(key, 0, *edit.path[2:]))
    elif isinstance(index, str) and own:
        yield ends[own[0]], ends[own[0] + 1], edit
    elif index is None and edit.action in ("set", "clear"):
        yield 0, ends[0], edit
    yield 0, len(text), edit


def _ordered(value: Any) -> Any:
    """Unlike the tables themselves, this tells true from 1, and finds nan equal to itself."""
    if isinstance(value, dict):
        return {key: _ordered(each) for key, each in value.items()}
    return [_ordered(each) for each in value] if isinstance(value, list) else repr(value)


def _apply(root: Any, edit: Edit, written: bool) -> Any:
    """Edit tomlkit's document if `written`, or else plain tables. Return what was taken out."""
    *outer, last = edit.path
    tables, removed = [root], None
    for key in outer:
        table = tables[-1]
        if isinstance(key, str) and not isinstance(table.get(key), dict | list):
            if edit.action == "clear":
                return None
            braces = tomlkit.table() if table is root else tomlkit.inline_table()
            table[key] = braces if written else {}
        tables.append(table[key])
    holder = tables[-1]
    match edit.action:
        case "set":
            pair = f"value = {edit.value}"
            holder[last] = tomlkit.value(edit.value) if written else parse_tables(pair)["value"]
        case "add":
            _add(holder, last, written, at_top=holder is root)
        case "copy":
            twin = copy.deepcopy(holder[last])
            twin.pop("name", None)
            holder.insert(int(last) + 1, _spaced(twin))
        case "up" | "down":
            other = int(last) + (1 if edit.action == "down" else -1)
            if 0 <= other < len(holder):
                moved = holder[last]
                del holder[last]
                holder.insert(other, moved)
        case "clear" | "remove" if isinstance(last, int) or last in holder:
            removed = holder[last]
            del holder[last]
            # An empty table is not nothing: press_fit = {} asks for a press fit.
            if not holder and outer and isinstance(outer[-1], str):
                removed = removed if isinstance(last, int) else holder
                del tables[-2][outer[-1]]
                tables.pop()
    for parent, key, table in reversed(list(zip(tables, outer, tables[1:], strict=False))):
        if isinstance(table, InlineTable):
            parent[key] = _spaced(parent[key])
    return removed


def _add(table: Any, key: str | int, written: bool, at_top: bool) -> None:
    rows = table.get(key)
    if not isinstance(rows, list):
        alone, rows = rows, []
        if written:
            headed = isinstance(alone, Table) or (at_top and alone is None)
            rows = tomlkit.aot() if headed else tomlkit.array().multiline(True)
        if isinstance(alone, dict):
            rows.append(alone)
            del table[key]
        rows.append(_new_row(rows))
        table[key] = rows
    else:
        rows.append(_new_row(rows))


def _new_row(rows: Any) -> Any:
    if isinstance(rows, AoT):
        return tomlkit.table()
    return tomlkit.inline_table() if isinstance(rows, Array) else {}


def _spaced(table: Any) -> Any:
    """tomlkit leaves uneven gaps between the braces of a table that it has changed."""
    if not isinstance(table, InlineTable) or not table or "\n" in table.as_string():
        return table
    pairs = [(key, value) for key, value in table.value.body if key is not None]
    if any(key.is_dotted() for key, _ in pairs):
        return table
    written = (f"{key.as_string().strip()} = {value.as_string().strip()}" for key, value in pairs)
    return tomlkit.value(f"{{ {', '.join(written)} }}")


def _with_closing_comments(before: str, after: str, removed: Any) -> str:
    """tomlkit counts the comments over a heading to the table before it, and drops them with it."""
    lines = removed.as_string().splitlines(keepends=True) if isinstance(removed, Table) else []
    closing = list(takewhile(lambda line: line.strip()[:1] in ("", "#"), reversed(lines)))
    if not (comments := "".join(reversed(closing)).lstrip("\n")).strip():
        return after
    rest = before.rpartition(comments)[2]
    return after.removesuffix(rest) + comments + rest if after.endswith(rest) else after
