"""The key sections that a shaft takes, their lengths, and the faces on which they bear."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from shaftwise.catalog.provenance import citation
from shaftwise.catalog.rows.key_lengths import KeyLength
from shaftwise.catalog.rows.keys import KeyRow
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.errors import InputError, NotFoundError, RangeError
from shaftwise.common.unit_table import INCH
from shaftwise.mechanics import keys

METRIC, INCH_SERIES, WOODRUFF = "din-6885", "ansi-b17.1", "din-6888"
TITLES = {METRIC: "DIN 6885", INCH_SERIES: "ANSI B17.1", WOODRUFF: "DIN 6888"}
METHODS = ("textbook", "contact")

# A standard with no series of lengths has its keys cut from bar: to this step, and no longer than
# this many widths.
CUT_STEP_MM, _LONGEST_CUT_WIDTHS = INCH / 8, 16
# Enough to recognise 3/32 in typed as 0.094 in.
_SAME_SIZE_MM = 0.015


class KeySection(NamedTuple):
    """A key's section on one shaft. Both depths are measured from the shaft's crown."""

    standard: str
    size: str
    width_mm: float
    height_mm: float
    shaft_depth_mm: float
    hub_depth_mm: float
    radius_min_mm: float | None
    radius_max_mm: float | None
    source: str
    row: KeyRow | None  # None for a size that is in no table


class Faces(NamedTuple):
    """The area of each loaded face, divided by the key's bearing length."""

    shear_mm: float
    shaft_mm: float
    hub_mm: float


def key_sections(catalog: Snapshot, diameter_mm: float, standard: str) -> list[KeySection]:
    """Return every section that the standard lists for a shaft, the preferred first."""
    return [_on_shaft(row, diameter_mm) for row in _rows_for(catalog, diameter_mm, standard)]


def given_section(
    catalog: Snapshot, diameter_mm: float, standard: str, width_mm: float, height_mm: float
) -> KeySection:
    """Return a section of the user's choosing. One that is in no table sinks by half its height."""
    if max(width_mm, height_mm) >= diameter_mm:
        raise _too_large(width_mm, height_mm, diameter_mm)
    rows = catalog.derived(_by_standard).get(standard, [])
    for row in rows:
        if max(abs(row.width_mm - width_mm), abs(row.height_mm - height_mm)) < _SAME_SIZE_MM:
            return _on_shaft(row, diameter_mm)
    if standard == WOODRUFF:
        raise NotFoundError(
            f"There is no Woodruff key {width_mm:g}x{height_mm:g}. "
            f"Width and height are one of {', '.join(row.size for row in rows)}."
        )
    drop = keys.chordal_height(diameter_mm, width_mm)
    half = height_mm / 2
    if half + drop >= diameter_mm / 2:
        raise _too_large(width_mm, height_mm, diameter_mm)
    size = f"{size_text(width_mm, standard)}x{size_text(height_mm, standard)}"
    return KeySection(
        standard=standard,
        size=size,
        width_mm=width_mm,
        height_mm=height_mm,
        shaft_depth_mm=half + drop,
        hub_depth_mm=half - drop,
        radius_min_mm=None,
        radius_max_mm=None,
        source="given",
        row=None,
    )


def section_warnings(catalog: Snapshot, section: KeySection, diameter_mm: float) -> Iterator[str]:
    """Say how a given section departs from the standard's for this shaft."""
    title = TITLES[section.standard]
    if section.row is None:
        yield f"{section.size} is no size of {title}. It is taken to sink by half its height."
    try:
        usual = key_sections(catalog, diameter_mm, section.standard)
    except RangeError:
        yield f"{title} lists no key for a shaft of this size."
    else:
        if section.size not in [other.size for other in usual]:
            yield f"The {title} key for this shaft is {usual[0].size}, not {section.size}."


def is_woodruff(section: KeySection) -> bool:
    return section.standard == WOODRUFF


def key_lengths(catalog: Snapshot, section: KeySection) -> Sequence[float]:
    """Return the lengths in which a section is made, rising."""
    row = section.row
    if row and row.disc_diameter_mm:
        return [row.length_min_mm or keys.segment_chord(row.disc_diameter_mm, row.height_mm)]
    shortest = (row and row.length_min_mm) or section.width_mm
    longest = (row and row.length_max_mm) or math.inf
    series = catalog.derived(_length_series).get(section.standard, {})
    if lengths := [length for length in series if shortest <= length <= longest]:
        return lengths
    return _cut_lengths(math.ceil(shortest / CUT_STEP_MM - 1e-9))


@lru_cache(maxsize=32)
def _cut_lengths(first: int) -> tuple[float, ...]:
    count = min(first * _LONGEST_CUT_WIDTHS, first + 1000)
    return tuple(round(step * CUT_STEP_MM, 6) for step in range(first, count + 1))


def length_tolerance(catalog: Snapshot, standard: str, length_mm: float) -> float | None:
    return catalog.derived(_length_series).get(standard, {}).get(length_mm)


def loaded_faces(section: KeySection, diameter_mm: float, method: str) -> Faces:
    """Return the faces by the textbook rule, or as the parts really touch.

    A Woodruff key stands far less than half its height proud, so the textbook rule would
    overrate it. It is always taken as it touches.
    """
    width, height, row = section.width_mm, section.height_mm, section.row
    if method == "textbook" and not is_woodruff(section):
        return Faces(width, height / 2, height / 2)
    wall = section.shaft_depth_mm - keys.chordal_height(diameter_mm, width)
    chamfer = (row and row.chamfer_max_mm) or 0.0
    in_shaft, in_hub = keys.contact_heights(height, wall, chamfer)
    if min(in_shaft, in_hub) <= 0:
        raise _too_large(width, height, diameter_mm)
    if not (row and row.disc_diameter_mm):
        return Faces(width, in_shaft, in_hub)
    disc = row.disc_diameter_mm
    length = row.length_min_mm or keys.segment_chord(disc, height)
    sunk = keys.segment_area(disc, wall)
    return Faces(
        width * keys.segment_chord(disc, wall) / length,
        sunk / length,
        (keys.segment_area(disc, height - chamfer) - sunk) / length,
    )


def size_text(size_mm: float, standard: str) -> str:
    """Write a size as its standard does.

    >>> size_text(31.75, "ansi-b17.1"), size_text(25.4, "din-6885"), size_text(20, "ansi-b17.1")
    ('1-1/4', '25.4', '0.787')
    """
    if standard != INCH_SERIES:
        return f"{size_mm:g}"
    sixty_fourths = size_mm / INCH * 64
    if sixty_fourths < 1 or abs(sixty_fourths - round(sixty_fourths)) > 1e-3:
        return f"{size_mm / INCH:.3f}"
    whole, part = divmod(Fraction(round(sixty_fourths), 64), 1)
    return "-".join(str(term) for term in (whole, part) if term)


def _too_large(width_mm: float, height_mm: float, diameter_mm: float) -> InputError:
    return InputError(
        f"A key {width_mm:g} mm wide and {height_mm:g} mm high is too large for a shaft of "
        f"{diameter_mm:g} mm. Check the units, or leave out the width and the height."
    )


def _on_shaft(row: KeyRow, diameter_mm: float) -> KeySection:
    drop = keys.chordal_height(diameter_mm, row.width_mm) if row.depth_from == "side" else 0.0
    return KeySection(
        standard=row.standard,
        size=row.size,
        width_mm=row.width_mm,
        height_mm=row.height_mm,
        shaft_depth_mm=row.shaft_depth_mm + drop,
        hub_depth_mm=row.hub_depth_mm - drop,
        radius_min_mm=row.radius_min_mm,
        radius_max_mm=row.radius_max_mm,
        source=citation(row),
        row=row,
    )


def _rows_for(catalog: Snapshot, diameter_mm: float, standard: str) -> list[KeyRow]:
    ranges = catalog.derived(_ranges).get(standard)
    if not ranges:
        raise NotFoundError(
            f"The catalogue has no {standard!r} keys. It has {', '.join(catalog.derived(_ranges))}."
        )
    size = round(diameter_mm, 9)
    if rows := [row for over, up_to, row in ranges if over < size <= up_to]:
        return rows
    unit = "in" if standard == INCH_SERIES else "mm"
    ends = min(span[0] for span in ranges), max(span[1] for span in ranges), diameter_mm
    over, up_to, shaft = (size_text(end, standard) for end in ends)
    raise RangeError(
        f"{TITLES[standard]} has keys for shafts over {over} up to {up_to} {unit}, and {shaft} "
        f"{unit} is outside that. Use another standard, or give the key's width and height."
    )


def _by_standard(catalog: Snapshot) -> dict[str, list[KeyRow]]:
    index: dict[str, list[KeyRow]] = {}
    for row in sorted(catalog.rows(KeyRow), key=lambda row: (row.width_mm, row.height_mm)):
        index.setdefault(row.standard, []).append(row)
    return index


def _ranges(catalog: Snapshot) -> dict[str, list[tuple[float, float, KeyRow]]]:
    return {
        standard: [
            (row.over_mm, row.up_to_mm, row)
            for row in sorted(rows, key=lambda row: not row.preferred)
            if row.over_mm is not None and row.up_to_mm is not None
        ]
        for standard, rows in catalog.derived(_by_standard).items()
    }


def _length_series(catalog: Snapshot) -> dict[str, dict[float, float | None]]:
    series: dict[str, dict[float, float | None]] = {}
    for row in sorted(catalog.rows(KeyLength), key=lambda row: row.length_mm):
        series.setdefault(row.standard, {})[row.length_mm] = row.tolerance_mm
    return series
