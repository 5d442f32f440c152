"""The physics that a bearing's figures must obey.

The typical ratings follow the form of ISO 281 and ISO 76, with the rolling elements sized from
the cross-section. They only judge plausibility: a real bearing lies within 0.4 to 2 times them.
"""

import math
import re
from collections.abc import Iterable, Iterator

from shaftwise.catalog.importing.bearing_names import parse_name
from shaftwise.catalog.rows.bearing_dimensions import BearingDimensions
from shaftwise.catalog.rows.bearings import BearingRow
from shaftwise.catalog.schema import Problem
from shaftwise.common.bearing_types import BEARING_TYPES
from shaftwise.common.unit_table import STEEL_KG_M3

STANDARD_BASIS_REV = 1e6
#: A rating's usual ratio to the typical one, and the ratios that no bearing has.
USUAL, POSSIBLE = (0.38, 2.0), (0.16, 4.0)

_HEAVIEST_UNIT = 8  # times the mass of a solid ring the size of its insert
_FACTOR_RANGES = {
    "f0": (5, 20),
    "kr": (0.005, 0.5),
    "e": (0.05, 1.8),
    "y": (0.3, 13),
    "y0": (0.15, 9),
    "y1": (0.3, 9),
    "contact_angle_deg": (0, 45),
}
ISO_355_SERIES = re.compile(r"[2-7][A-G][A-G]")


def typical_ratings(kind: str, bore: float, outer: float, width: float) -> tuple[float, float]:
    """Return the C and C0, in N, that a steel bearing of this size usually has.

    >>> [round(rating, -2) for rating in typical_ratings("deep-groove", 25, 52, 15)]
    [13500.0, 8300.0]
    """
    dynamic, static, *_ = BEARING_TYPES[kind].proportions
    section, pitch = (outer - bore) / 2, (outer + bore) / 2
    if BEARING_TYPES[kind].roller:
        return dynamic * width**0.78 * section**0.37 * pitch**0.7, static * width * pitch
    ball = min(section, 1.25 * width)
    # A miniature bearing gives more of its section to the rings.
    small = min(1.0, ball / 10) ** 0.5
    return dynamic * small * ball**1.1 * pitch**0.65, static * small * ball * pitch


def typical_fatigue_limit(kind: str, bore: float, outer: float, static: float) -> float:
    """Pu as a share of C0, which in ISO 281 annex B falls above a pitch diameter of 100 mm."""
    size = max(1.0, (outer + bore) / 200) ** (0.3 if BEARING_TYPES[kind].roller else 0.5)
    return float(static / BEARING_TYPES[kind].proportions.static_over_fatigue_limit / size)


def solid_mass(bore: float, outer: float, width: float) -> float:
    """The mass in kg of a steel ring that fills the bearing's envelope."""
    return math.pi / 4 * (outer**2 - bore**2) * width * STEEL_KG_M3 * 1e-9


def standard_rating(kind: str, rating: float, basis_rev: float) -> float:
    """Bring a dynamic rating to a million revolutions: C = C_basis·(basis/10⁶)^(1/p).

    >>> round(standard_rating("tapered", 9460, 90e6), -2)
    36500.0
    """
    exponent = 10 / 3 if BEARING_TYPES[kind].roller else 3
    return float(rating * (basis_rev / STANDARD_BASIS_REV) ** (1 / exponent))


class BearingChecks:
    """Judges rows against physics and against the standard boundary dimensions."""

    def __init__(self, dimensions: Iterable[BearingDimensions]) -> None:
        self._sizes = {_size_key(row.type, row.series, row.bore_mm): row for row in dimensions}

    def problems(self, row: BearingRow) -> list[Problem]:
        found = list(_impossible(row))
        if not found:
            found += self._against_name(row)
            found += _ratings(row)
            found += _mass_and_speed(row)
            found += _factors(row)
            found += _abutments(row)
        return found

    def _against_name(self, row: BearingRow) -> Iterator[Problem]:
        name = parse_name(row.designation)
        if name is None:
            return
        if name.type != row.type:
            # Inch tapered bearings have numbers of their own, which may look like any series.
            if not BEARING_TYPES[row.type].naming.other_designations or row.bore_mm == name.bore_mm:
                yield _doubt("type", f"is {row.type}, but the designation is {name.type}.")
            return
        if abs(name.bore_mm - row.bore_mm) > 0.01:
            yield _doubt(
                "bore_mm", f"is {row.bore_mm:g}, but the designation says {name.bore_mm:g} mm."
            )
        elif standard := self._sizes.get(_size_key(row.type, name.series or "", row.bore_mm)):
            # Seals and shields may need more room than the open bearing of the series has.
            widened = row.closure != "open" and row.width_mm > standard.width_mm
            for column in ("outer_mm",) if widened else ("outer_mm", "width_mm"):
                have, want = getattr(row, column), getattr(standard, column)
                if abs(have - want) > 0.051:
                    yield _doubt(
                        column, f"is {have:g}, but series {name.series} has {want:g} at this bore."
                    )


def _size_key(kind: str, series: str, bore: float) -> tuple[str, str, float]:
    # NU, NJ, NUP and N share their dimensions.
    has_designs = BEARING_TYPES[kind].naming.design_letters
    return kind, series.lstrip("NUJPF") if has_designs else series, bore


def _doubt(column: str, message: str) -> Problem:
    return Problem(column, message, fatal=False)


def _impossible(row: BearingRow) -> Iterator[Problem]:
    for column, value in zip(row._fields, row, strict=True):
        if (
            type(value) is float
            and value <= 0
            and column != "pressure_centre_mm"
            and (value or column != "contact_angle_deg")
        ):
            yield Problem(column, f"is {value:g}. Give more than 0, or nothing if unknown.")
    if row.outer_mm <= row.bore_mm:
        yield Problem("outer_mm", f"is {row.outer_mm:g}, not above the bore of {row.bore_mm:g}.")
    elif row.width_mm > 1.5 * row.outer_mm:
        yield Problem("width_mm", f"is {row.width_mm:g}, far above the outer diameter.")
    if (row.contact_angle_deg or 0) >= 90:
        yield Problem("contact_angle_deg", f"is {row.contact_angle_deg:g}. It must be below 90.")
    if not 1e5 <= row.rating_basis_rev <= 1e9:
        yield Problem(
            "rating_basis_rev", f"is {row.rating_basis_rev:g} revolutions. Give 1e6 or 90e6."
        )
    if ISO_355_SERIES.fullmatch(row.designation):
        yield Problem("designation", "is an ISO 355 dimension series, not a bearing's name.")


def _ratings(row: BearingRow) -> Iterator[Problem]:
    typical = typical_ratings(row.type, row.bore_mm, row.outer_mm, row.width_mm)
    dynamic = standard_rating(row.type, row.dynamic_rating_n, row.rating_basis_rev)
    ratios = dynamic / typical[0], row.static_rating_n / typical[1]
    for column, ratio in zip(("dynamic_rating_n", "static_rating_n"), ratios, strict=True):
        if not USUAL[0] <= ratio <= USUAL[1]:
            value = getattr(row, column)
            fatal = not POSSIBLE[0] <= ratio <= POSSIBLE[1]
            cause = _likely_cause(ratio, both_low=max(ratios) < USUAL[0])
            if column == "dynamic_rating_n" and 0.14 < ratio < USUAL[0] and ratios[1] > 0.7:
                fatal, cause = (
                    True,
                    "If it is for 90 million revolutions, give --rating-basis 90e6.",
                )
            message = f"is {value:g} N, but this size usually has about {value / ratio:.3g} N."
            yield Problem(column, f"{_no_exponent(message)} {cause}", fatal)
    # Swapped, each rating can still look usual alone. The largest thin sections come to 0.45.
    swapped = dynamic < row.static_rating_n and ratios[0] < 0.42 * ratios[1]
    if swapped and USUAL[0] <= ratios[0] and ratios[1] <= USUAL[1]:
        yield _doubt("static_rating_n", "is high beside the dynamic rating. Are the two swapped?")
    if row.fatigue_limit_n is not None and POSSIBLE[0] <= ratios[1] <= POSSIBLE[1]:
        limit = row.fatigue_limit_n
        usual = typical_fatigue_limit(row.type, row.bore_mm, row.outer_mm, row.static_rating_n)
        # Catalogues round the smallest limits to 1 N.
        if not 0.45 * usual - 1 <= limit <= 2 * usual + 1:
            fatal = limit > 2 * row.static_rating_n or limit < usual / 100
            message = f"is {limit:g} N, but this static rating suggests about {usual:.3g} N."
            yield Problem("fatigue_limit_n", _no_exponent(message), fatal)


def _no_exponent(message: str) -> str:
    return re.sub(r"[\d.]+e\+\d+", lambda number: f"{float(number[0]):,.0f}", message)


def _likely_cause(ratio: float, both_low: bool) -> str:
    if ratio < 0.005:
        return "Is it in kN?"
    if ratio < POSSIBLE[0] or (ratio < 0.3 and both_low):
        return "Is it in kgf or daN?" if ratio < POSSIBLE[0] else "Is it in lbf?"
    return "Is it in N, and headed kN?" if ratio > 200 else "Check it and its unit."


def _mass_and_speed(row: BearingRow) -> Iterator[Problem]:
    if row.mass_kg is not None:
        solid = solid_mass(row.bore_mm, row.outer_mm, row.width_mm)
        # An insert's mass may be that of a whole unit.
        with_housing = BEARING_TYPES[row.type].housed and row.mass_kg <= _HEAVIEST_UNIT * solid
        if row.mass_kg < 0.35 * solid or (row.mass_kg > 1.1 * solid and not with_housing):
            yield Problem(
                "mass_kg",
                f"is {row.mass_kg:g} kg, but a solid steel ring of this size is {solid:.3g} kg, "
                "and a bearing about 70% of that.",
                fatal=row.mass_kg > 2 * solid + 1e-3,
            )
    pitch = (row.bore_mm + row.outer_mm) / 2
    for column in ("reference_speed_rpm", "limiting_speed_rpm"):
        speed = getattr(row, column)
        if speed is not None and not 1e4 <= speed * pitch <= 3.5e6:
            yield _doubt(column, f"is {speed:g} rpm, unlikely at a mean diameter of {pitch:g} mm.")


def _factors(row: BearingRow) -> Iterator[Problem]:
    for column, (low, high) in _FACTOR_RANGES.items():
        value = getattr(row, column)
        if column == "kr" and BEARING_TYPES[row.type].thrust_only:
            continue  # Its factor A grows with its size.
        if value is not None and not low <= value <= high:
            yield _doubt(column, f"is {value:g}, outside the usual {low:g} to {high:g}.")
    product = BEARING_TYPES[row.type].proportions.e_times_y
    if product and row.e and row.y and abs(row.e * row.y / product - 1) > 0.15:
        yield _doubt("y", f"is {row.y:g}, but e = {row.e:g} gives about {product / row.e:.2g}.")


def _abutments(row: BearingRow) -> Iterator[Problem]:
    for column in (
        "shaft_abutment_min_mm",
        "shaft_abutment_max_mm",
        "housing_abutment_min_mm",
        "housing_abutment_max_mm",
    ):
        value = getattr(row, column)
        if value is not None and not row.bore_mm <= value <= row.outer_mm:
            yield _doubt(
                column,
                f"is {value:g}, not between the bore of {row.bore_mm:g} and the outer diameter "
                f"of {row.outer_mm:g}.",
            )
    section = (row.outer_mm - row.bore_mm) / 2
    for column in ("chamfer_mm", "fillet_max_mm"):
        value = getattr(row, column)
        if value is not None and value > section / 2:
            yield _doubt(column, f"is {value:g}, too large for a section of {section:g} mm.")
    if (row.cup_width_mm or 0) > row.width_mm:
        yield _doubt("cup_width_mm", f"is {row.cup_width_mm:g}, above the whole width.")
