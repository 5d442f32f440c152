"""Quantities as people type them, converted once to base units."""

import math
import numbers
import re
import unicodedata
from collections.abc import Collection, Sequence
from functools import cache, lru_cache
from typing import Any, Literal, Protocol, TypeAlias, TypeVar

from shaftwise.common.errors import InputError, did_you_mean
from shaftwise.common.readings import Remark, remark
from shaftwise.common.unit_table import BASE_UNIT, CALENDAR_UNITS, FREEZING_POINT, UNITS, Kind


class PintQuantity(Protocol):
    """The part of a pint quantity that shaftwise uses."""

    @property
    def magnitude(self) -> Any: ...

    def m_as(self, units: Any) -> Any: ...


class WrittenFloat(float):
    """A number from a file that keeps its digits, as 1.450 may not mean what 1.45 does."""

    text: str

    def __new__(cls, text: str) -> "WrittenFloat":
        number = super().__new__(cls, text)
        number.text = text
        return number


#: A number in the base unit, text such as "0.377 kN", or a pint quantity.
Quantity: TypeAlias = float | str | PintQuantity
Sign: TypeAlias = Literal["positive", "not negative", "any"]
Choice = TypeVar("Choice", bound=str)

MAX_TEXT_LENGTH = 80
# Beyond these no machine part exists, and powers of such numbers leave the range of a float.
LARGEST, SMALLEST = 1e18, 1e-12

_QUANTITY = re.compile(
    r"""(?P<sign>[-+]?)\s*
    (?: (?:(?P<whole>\d+)[-\s])? (?P<over>\d+)/(?P<under>\d+)
      | (?P<digits>\d{1,3}(?:[\s'_]\d{3})+(?:[.,]\d+)?(?![\d/]) | \d[\d.,]* | [.,]\d+)
        (?P<exponent>[eE][-+]?\d+)?
    )\s*(?P<unit>.*)""",
    re.VERBOSE | re.ASCII | re.DOTALL,
)
# Nobody gives these to three decimals, so a comma before three digits groups thousands.
_SMALL_UNITS = {"h", "rpm", "rev", "N", "lbf", "psi", "Pa", "W", "lbf·in", "N·mm", "kg/m³"}
#: In much of Europe this is a whole number, whose point groups the thousands.
POINT_OR_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")
# Our own rule: the most that anyone means of each kind, in its base unit. So 1.250 in is never
# taken for 1250 in. A kind that is not listed is never in the thousands.
_MOST_MEANT: dict[Kind, float] = {
    "force": 1e7,
    "length": 1e4,
    "torque": 1e7,
    "stress": 1e6,
    "power": 1e4,
    "speed": 2e5,
    "time": 1e6,
    "revolutions": 1e12,
    "mass": 1e5,
    "density": 3e4,
    "area": 1e6,
    "stiffness": 1e9,
    "viscosity": 1e4,
}
_PINT_UNIT: dict[Kind, str] = {
    "torque": "N*m",
    "time": "hour",
    "revolutions": "turn",
    "temperature": "degC",
    "number": "dimensionless",
}


def quantity(value: Quantity, kind: Kind, name: str, sign: Sign = "positive") -> float:
    """Return `value` in the base unit of `kind`. Errors call it `name`.

    >>> quantity("0.377 kN", "force", "load"), quantity("1-1/4in", "length", "bore")
    (377.0, 31.75)
    """
    return quantity_of(value, (kind,), name, sign)[0]


def optional(
    value: Quantity | None, kind: Kind, name: str, sign: Sign = "positive"
) -> float | None:
    """Like `quantity`, but None stays None."""
    return None if value is None else quantity(value, kind, name, sign)


def quantity_of(
    value: Quantity, kinds: tuple[Kind, ...], name: str, sign: Sign = "positive"
) -> tuple[float, Kind]:
    """Read a quantity that may be of several kinds. A bare number is of the first.

    A reading that the user must hear of goes to the open `Readings`.

    >>> quantity_of("90e6rev", ("time", "revolutions"), "life")
    (90000000.0, 'revolutions')
    """
    try:
        number, kind = _read(value, kinds, name)
        _check_size(number, sign)
    except InputError as error:
        raise InputError(f"The {name} {_quoted(value)} {error}") from None
    return number, kind


def fraction(value: Quantity, name: str) -> float:
    """Read a share such as a reliability or an efficiency: 99%, 99 or 0.99.

    >>> fraction("99%", "reliability"), fraction(99, "reliability"), fraction(0.99, "reliability")
    (0.99, 0.99, 0.99)
    """
    number = quantity(value, "number", name)
    if number > 1 and not (isinstance(value, str) and re.search("%|percent", value)):
        number /= 100
    if number > 1:
        raise InputError(f"The {name} {_quoted(value)} is over 100%. Give it as 99% or 0.99.")
    return round(number, 12)


def ratio(value: Quantity) -> float:
    """Read a ratio of speeds, as one number or as two.

    >>> ratio(4.5), ratio("9:2")
    (4.5, 4.5)
    """
    if isinstance(value, str) and value.count(":") == 1:
        first, second = map(ratio, value.split(":"))
        return first / second
    return quantity(value, "number", "ratio")


def whole_number(value: int | str, name: str, least: int = 1) -> int:
    """Read a count, such as a number of teeth."""
    number = quantity(value, "number", name, "any")
    if number != int(number) or number < least:
        raise InputError(f"The {name} {_quoted(value)} must be a whole number, {least} or more.")
    return int(number)


def choice(value: str, valid: Collection[Choice], name: str) -> Choice:
    """Return the one of `valid` that `value` spells, whatever its case, spaces and dashes.

    >>> choice("Deep Groove", ["deep-groove", "tapered"], "type")
    'deep-groove'
    """
    for option in valid:
        if option == value:
            return option
    wanted = _plain(str(value))
    for option in valid:
        if _plain(option) == wanted:
            return option
    raise InputError(
        f"The {name} {_quoted(value)} is not known. Choose from {', '.join(valid)}."
        + did_you_mean(str(value), valid)
    )


def find_unit(text: str, kind: Kind) -> str | None:
    """Return the table's spelling of a unit of this kind, or None if there is none.

    >>> find_unit("lbf.in", "torque"), find_unit("KN", "force"), find_unit("mm", "force")
    ('lbf·in', 'kN', None)
    """
    exact, folded = _spellings(kind)
    key = _unit_key(text)
    return exact.get(key, folded.get(key.casefold()))


def to_base(number: float, unit: str, kind: Kind) -> float:
    """Convert from a unit, spelled as `find_unit` returns it, to the base unit."""
    converted = (number - FREEZING_POINT.get(unit, 0.0)) * UNITS[kind][unit]
    # 3/4 in must be the same 19.05 mm as the tables hold, not 19.049999999999997.
    return number if unit == BASE_UNIT[kind] else float(f"{converted:.14g}")


def from_base(number: float, unit: str, kind: Kind) -> float:
    """Convert from the base unit to a unit of the table."""
    return number / UNITS[kind][unit] + FREEZING_POINT.get(unit, 0.0)


def typed_unit(value: Quantity, kind: Kind) -> str | None:
    """Return the unit that a valid quantity was typed in; None for a bare number.

    >>> typed_unit("1-1/4 inch", "length"), typed_unit("7/8", "length"), typed_unit(30, "length")
    ('in', 'in', None)
    """
    if isinstance(value, str):
        match = _QUANTITY.fullmatch(_tidy(value))
        text = _unit_text(match, kind) if match else ""
    else:
        text = str(getattr(value, "units", ""))
    unit = find_unit(text, kind) if text else None
    return None if unit is None else _first_spelling(unit, kind)


def is_inch(size: Quantity) -> bool:
    """Whether a length was typed in inches, feet or thou."""
    return not isinstance(size, int | float) and typed_unit(size, "length") in ("in", "ft", "thou")


def doubt_of(digits: str, unit: str, kind: Kind) -> str | None:
    """Name both readings of digits whose point may group thousands; None if it cannot.

    >>> doubt_of("1.450", "rpm", "speed"), doubt_of("1.250", "in", "length")
    ('is read as 1.45 rpm, not 1450 rpm', None)
    """
    if not POINT_OR_THOUSANDS.fullmatch(digits):
        return None
    whole = digits.replace(".", "")
    if to_base(float(whole), unit, kind) > _MOST_MEANT.get(kind, -math.inf):
        return None
    unit = _first_spelling(unit, kind)
    return f"is read as {float(digits):g} {unit}, not {whole} {unit}"


def _read(value: Quantity, kinds: tuple[Kind, ...], name: str) -> tuple[float, Kind]:
    if type(value) is float or (type(value) is int and abs(value) <= LARGEST):
        return float(value), kinds[0]
    if isinstance(value, WrittenFloat):
        digits, subject = value.text.lstrip("+-"), f"{name} {value.text}"
        for each in _doubts(digits, BASE_UNIT[kinds[0]], kinds[0], subject):
            remark(each)
        return float(value), kinds[0]
    if isinstance(value, str):
        if len(value) > MAX_TEXT_LENGTH:
            raise InputError(f"is too long: a quantity has at most {MAX_TEXT_LENGTH} characters.")
        number, kind, remarks = _read_text(value, kinds, name)
        for each in remarks:
            remark(each)
        return number, kind
    if hasattr(value, "m_as"):
        return _read_pint(value, kinds)
    if isinstance(value, numbers.Number) and not isinstance(value, bool | complex):
        try:
            return float(value), kinds[0]
        except OverflowError:
            return math.inf, kinds[0]
    raise _not_a_number(kinds)


def _read_pint(value: Any, kinds: tuple[Kind, ...]) -> tuple[float, Kind]:
    for kind in kinds:
        # Our own table first: pint takes 1 Hz for 1 rad/s, and a plain number for radians.
        unit = find_unit(f"{value.units:~}", kind)
        try:
            if unit is not None:
                return to_base(float(value.magnitude), unit, kind), kind
            if kind in ("speed", "revolutions") and not re.search(
                "rad|turn|revolution|deg|cycle", str(value.units)
            ):
                continue
            return float(value.m_as(_PINT_UNIT.get(kind, BASE_UNIT[kind]))), kind
        except TypeError:
            continue
    raise InputError(f"is not a single {_either(kinds)}. {_unit_hint(kinds)}")


@lru_cache(maxsize=4096)
def _read_text(text: str, kinds: tuple[Kind, ...], name: str) -> tuple[float, Kind, list[Remark]]:
    match = _QUANTITY.fullmatch(_tidy(text))
    if not match:
        raise _not_a_number(kinds)
    unit, kind = _identify_unit(_unit_text(match, kinds[0]), kinds)
    if match["over"]:
        if int(match["under"]) == 0:
            raise _not_a_number(kinds)
        number = int(match["whole"] or 0) + int(match["over"]) / int(match["under"])
    else:
        digits = _plain_digits(match["digits"], _first_spelling(unit, kind))
        if not re.fullmatch(r"\d+\.?\d*|\.\d+", digits):
            raise _not_a_number(kinds)
        number = float(digits + (match["exponent"] or ""))
    number = to_base(-number if match["sign"] == "-" else number, unit, kind)
    subject, remarks = f"{name} {_quoted(text)}", []
    if match["digits"] and not match["exponent"]:
        remarks += _doubts(match["digits"], unit, kind, subject)
    if match["over"] and not match["unit"] and kind == "length":
        remarks.append(Remark(f"the {subject} is in inches: {number:.6g} mm.", doubtful=False))
    if unit in CALENDAR_UNITS:
        remarks.append(calendar_remark(subject, number))
    return number, kind, remarks


def calendar_remark(subject: str, hours: float) -> Remark:
    """Say how many hours were taken for some days or years."""
    sentence = f"the {subject} is {hours:.10g} h, running day and night. For shifts, give hours."
    return Remark(sentence, doubtful=False)


def _doubts(digits: str, unit: str, kind: Kind, subject: str) -> list[Remark]:
    if (doubt := doubt_of(digits, unit, kind)) is None:
        return []
    plain = digits.rstrip("0").rstrip(".") if digits.endswith("0") else f"{digits}0"
    sentence = f"The {subject} {doubt}. Write {digits.replace('.', '')} or {plain} to be sure."
    return [Remark(sentence, doubtful=True)]


def _unit_text(match: re.Match[str], kind: Kind) -> str:
    """Nobody gives millimetres as a fraction, so a length such as 1-7/16 is in inches."""
    return match["unit"] or ("in" if match["over"] and kind == "length" else "")


def _plain_digits(digits: str, unit: str) -> str:
    """Drop the thousands separators and make the decimal mark a point."""
    if digits.isdigit():
        return digits
    one_comma = re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits)
    point_for_thousands = re.fullmatch(r"[1-9]\d?\.\d00", digits)
    if point_for_thousands if unit in _SMALL_UNITS else one_comma:
        decimal, whole = float(digits.replace(",", ".")), re.sub("[.,]", "", digits)
        raise InputError(
            f"could mean {decimal:g} {unit} or {whole} {unit}. Type the one that you mean."
        )
    digits = re.sub(r"[\s'_]", "", digits)
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"[1-9]\d{0,2}((\.\d{3})+,\d+|(\.\d{3}){2,})", digits):
        digits = digits.replace(".", "")
    return digits.replace(",", ".")


def _identify_unit(text: str, kinds: tuple[Kind, ...]) -> tuple[str, Kind]:
    if not text:
        return BASE_UNIT[kinds[0]], kinds[0]
    for kind in kinds:
        if (unit := find_unit(text, kind)) is not None:
            return unit, kind
    other = next((kind for kind in UNITS if find_unit(text, kind) is not None), None)
    if text in ("k", "K"):  # Thousands of hours or rpm, or kelvin: no one kind is meant.
        other = None
    fault = f"is {_a(other)}, not {_a(_either(kinds))}" if other else "has an unknown unit"
    raise InputError(f"{fault}. {_unit_hint(kinds)}")


def _check_size(number: float, sign: Sign) -> None:
    if math.isnan(number):
        raise InputError("is not a number. Give a finite value.")
    if abs(number) > LARGEST:
        raise InputError("is too large to be real. Check its exponent and unit.")
    if sign == "positive" and number <= 0:
        raise InputError("must be more than zero.")
    if sign == "not negative" and number < 0:
        raise InputError("must be zero or more. Give its size, without a sign.")
    if sign != "any" and 0 < number < SMALLEST:
        raise InputError("is too small to be real. Check its exponent and unit.")


def _tidy(text: str) -> str:
    if text.isascii():
        return text.strip()
    # A space keeps 1½ from turning into 11/2, and 10⁶ must not turn into 106.
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text)
    text = re.sub(r"(?<=\d)(?=[⁰¹²³⁴-⁹])", "?", text)
    return unicodedata.normalize("NFKC", text).replace("−", "-").replace("⁄", "/").strip()


@lru_cache(maxsize=256)
def _unit_key(text: str) -> str:
    return re.sub(r"[\s·⋅*.^_-]", "", _tidy(text))


@cache
def _spellings(kind: Kind) -> tuple[dict[str, str], dict[str, str]]:
    exact = {_unit_key(unit): unit for unit in UNITS[kind]}
    folded = [key.casefold() for key in exact]
    # mN and MN differ by case alone, so neither answers to "mn".
    return exact, {
        key.casefold(): unit for key, unit in exact.items() if folded.count(key.casefold()) == 1
    }


@cache
def _first_spelling(unit: str, kind: Kind) -> str:
    return next(name for name, size in UNITS[kind].items() if size == UNITS[kind][unit])


def _not_a_number(kinds: tuple[Kind, ...]) -> InputError:
    return InputError(f"is not a number. Type it like {f'25 {BASE_UNIT[kinds[0]]}'.strip()}.")


def _unit_hint(kinds: tuple[Kind, ...]) -> str:
    if kinds == ("number",):
        return "Give a plain number."
    units = dict.fromkeys(_first_spelling(unit, kind) for kind in kinds for unit in UNITS[kind])
    return f"Use one of {', '.join(units)}."


def _either(kinds: Sequence[str]) -> str:
    return " or ".join("count of revolutions" if kind == "revolutions" else kind for kind in kinds)


def _a(noun: str) -> str:
    noun = _either([noun])
    return f"an {noun}" if noun[0] in "aeiou" else f"a {noun}"


def _plain(text: str) -> str:
    return re.sub(r"[\s_-]", "", text).casefold()


def _quoted(value: object) -> str:
    text = "…" if isinstance(value, int) and abs(value) > 10**40 else str(value)
    return repr(text if len(text) <= 40 else text[:40] + "…")
