"""Column maps saved as TOML: one line for each field, naming the file's column."""

import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TypeAlias

import tomli

from shaftwise.catalog.importing.cells import column_letter
from shaftwise.catalog.importing.columns import Column
from shaftwise.catalog.importing.header import Heading
from shaftwise.catalog.importing.mapping import Binding
from shaftwise.common.errors import InputError

FilePath: TypeAlias = str | os.PathLike[str]

_MAX_BYTES = 100_000


def load_column_map(path: FilePath) -> dict[str, str]:
    try:
        with Path(os.path.expanduser(path)).open("rb") as file:  # noqa: PTH111  (as for outputs)
            content = file.read(_MAX_BYTES + 1)
        if len(content) > _MAX_BYTES:
            raise ValueError(f"it is over {_MAX_BYTES // 1000} kB")
        column_map = tomli.loads(content.decode("utf-8-sig"))
        if not all(isinstance(heading, str) for heading in column_map.values()):
            raise ValueError("a value is not text")
    except (OSError, ValueError, RecursionError) as error:
        raise InputError(
            f"The column map {path} cannot be read ({getattr(error, 'strerror', error)}). "
            'It is a UTF-8 file of lines such as: dynamic_rating_n = "C [kN]"'
        ) from None
    return column_map


def column_map_text(
    bindings: Sequence[Binding], headings: Sequence[Heading], columns: Sequence[Column]
) -> str:
    """Write down every field, so that the map also says which ones are not to be read."""
    entries: Mapping[str, str] = {
        **{column.name: "-" for column in columns},
        **{binding.column.name: _entry(binding, headings) for binding in bindings},
    }
    lines = [
        f"{name} = {json.dumps(entry, ensure_ascii=False)}\n" for name, entry in entries.items()
    ]
    return "".join(lines)


def _entry(binding: Binding, headings: Sequence[Heading]) -> str:
    text = binding.heading.text
    # A heading survives a change in the order of the columns; a letter does not.
    if sum(heading.text == text for heading in headings) > 1 or not text[:1].isalpha():
        text = f"@{column_letter(binding.heading.index)}"
    return f"{text} [{binding.unit}]" if binding.unit and f"[{binding.unit}]" not in text else text
