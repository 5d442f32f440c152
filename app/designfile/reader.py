"""Open a design file, and say on which line anything is wrong."""

import codecs
import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import tomli

from shaftwise.common.code_pages import guess_code_page
from shaftwise.common.errors import InputError
from shaftwise.common.readings import Readings
from shaftwise.common.units import POINT_OR_THOUSANDS, WrittenFloat
from shaftwise.designfile.lines import KeyPath, line_of
from shaftwise.designfile.tables import TableReader
from shaftwise.drivetrain.model.design import Design
from shaftwise.drivetrain.model.places import DesignError, Place, describe
from shaftwise.drivetrain.model.validate import validate

MAX_FILE_BYTES = 1_000_000
_USUAL_BYTES = 16_384
#: The parser's time grows with the square of the parts in a dotted key.
_DEEP_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"(?:\\.|[^"\\\n])*+"|'[^'\n]*+')[ \t]*+){60}""")


class PlacedError(InputError):
    """The message names the file and the line. An editor marks `key_path` with the `sentence`."""

    def __init__(
        self, message: str, sentence: str = "", key_path: KeyPath = (), line: int | None = None
    ) -> None:
        super().__init__(message)
        self.sentence, self.key_path, self.line = sentence, key_path, line


@dataclass(frozen=True)
class DesignText:
    """A design file's TOML, which `check` and `design` take in place of its path.

    `name` stands for the file in errors and results. Nothing of that name is opened.
    """

    text: str
    name: str = "design.toml"


@dataclass(frozen=True)
class DesignFile:
    """A design, and the text that it was read from. One made from arguments has no text."""

    path: Path
    text: str
    design: Design
    paths: Mapping[Place, KeyPath]
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    #: The [defaults] by field, for the shafts of a gearbox that is still to be laid out.
    defaults: Mapping[str, Any] = field(default_factory=dict)
    #: False if `path` is only a name for text that was given.
    is_file: bool = True

    @property
    def inputs(self) -> dict[str, Any]:
        """What a result says that it came from."""
        if self.text:
            return {"file": str(self.path)}
        duty, service = self.design.gearbox, self.design.service
        keys = (
            "power_kw",
            "speed_rpm",
            "ratio",
            "output_speed_rpm",
            "stages",
            "life_h",
            "ambient_c",
        )
        machines = {"driver": service.driver, "driven": service.driven}
        return (
            {key: getattr(duty, key) for key in keys}
            | machines
            | {"service_factor": service.factor}
        )

    @contextmanager
    def errors_placed(self) -> Iterator[None]:
        """Add the file and the line to any DesignError."""
        with _errors_placed(self.path, self.text, self.paths):
            yield


def read_design(path: str | os.PathLike[str] | DesignText) -> DesignFile:
    """Read and validate a design file. Sizes and parts may still be left out."""
    if isinstance(path, DesignText):
        if len(path.text) > MAX_FILE_BYTES:
            raise _too_large(path.name)
        if not path.text.strip():
            raise InputError(f"{path.name} is empty. Start from one of the examples.")
        source = parse_design(path.text.removeprefix("\ufeff"), Path(path.name))
        return replace(source, is_file=False)
    path = Path(os.path.expanduser(path))  # noqa: PTH111  (Path's raises for ~draft.toml)
    try:
        with path.open("rb") as file:
            # A read sets aside all that it asks for, and most files are small.
            content = file.read(_USUAL_BYTES)
            if len(content) == _USUAL_BYTES:
                content += file.read(MAX_FILE_BYTES + 1 - _USUAL_BYTES)
    except FileNotFoundError:
        raise InputError(
            f"There is no file {str(path)!r}. `shaftwise example` writes one to start from."
        ) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"The file {str(path)!r} cannot be read: {reason}.") from None
    text, guess = decode_design(content, path)
    if not guess:
        return parse_design(text, path)
    try:
        source = parse_design(text, path)
    except InputError as error:
        raise InputError(f"{error} {guess}") from None
    return replace(source, warnings=(guess, *source.warnings))


def decode_design(content: bytes, name: str | Path) -> tuple[str, str]:
    """Return a design file's text, and a warning if its encoding had to be guessed."""
    if len(content) > MAX_FILE_BYTES:
        raise _too_large(name)
    text, encoding = _decode(content, name)
    if encoding.startswith("utf"):
        return text, ""
    page = re.sub(r"^cp(?=125|932|949)", "Windows-", encoding)
    guess = f"The file is not UTF-8, so it is read as {page}. If that is wrong, save it as UTF-8."
    return text, guess


def parse_design(text: str, path: Path = Path("design.toml")) -> DesignFile:
    """Read and validate the text of a design file. `path` names it in errors."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    data, reader = parse_tables(text, path), TableReader()
    with Readings() as heard:
        try:
            with _errors_placed(path, text, reader.paths):
                design = reader.design(data)
                validate(design)
        except PlacedError as error:
            message, sentence = (
                " ".join((s, *heard.warnings)) for s in (str(error), error.sentence)
            )
            raise PlacedError(message, sentence, error.key_path, error.line) from None
        except InputError as error:
            raise InputError(" ".join((str(error), *heard.warnings))) from None
    return DesignFile(
        path, text, design, reader.paths, heard.warnings, heard.assumptions, reader.defaults
    )


def parse_tables(text: str, path: Path = Path("design.toml")) -> dict[str, Any]:
    """Read a design file's TOML, whatever its keys and values."""
    try:
        if _DEEP_KEY.search(text):
            raise RecursionError
        return _load(text)
    except RecursionError:
        raise InputError(f"{path} is nested too deeply to be a design file.") from None
    except ValueError as error:
        raise InputError(_syntax_error(path, text, str(error))) from None


def _too_large(name: str | Path) -> InputError:
    return InputError(f"{name} is over {MAX_FILE_BYTES // 10**6} MB, so it is no design file.")


def _load(text: str) -> dict[str, Any]:
    """tomli is tomllib compiled, which is quicker, and it lets braces span lines (TOML 1.1)."""
    try:
        return tomli.loads(text, parse_float=_float)
    except tomli.TOMLDecodeError:
        # Text copied from a web page brings no-break spaces, which TOML does not count as spaces.
        return tomli.loads(text.replace("\xa0", " "), parse_float=_float)


def _float(text: str) -> float:
    return WrittenFloat(text) if POINT_OR_THOUSANDS.fullmatch(text.lstrip("+-")) else float(text)


def _decode(content: bytes, path: str | Path) -> tuple[str, str]:
    """Return the text and its encoding: UTF-8, or what Windows calls "Unicode" and "ANSI"."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\0" in content[:2]:
        encodings = ["utf-16-be" if content[0] == 0 else "utf-16-le"]
    else:
        try:
            content.decode()
            encodings = ["utf-8-sig"]
        except UnicodeDecodeError:
            encodings = [guess_code_page(content), "cp1252"]
    for encoding in encodings:
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text, encoding
    raise InputError(f"{path} is not a text file. Save the design as plain text, in UTF-8.")


def _syntax_error(path: Path, text: str, message: str) -> str:
    found = re.fullmatch(r"(.*) \(at line (\d+), column (\d+)\)", message, re.DOTALL)
    if not found:
        return f"{path} is not valid TOML: {message[:200]}."
    line = text.split("\n")[int(found[2]) - 1][:1000]
    hint = ""
    if line.startswith("```"):
        hint = " Remove the lines of backticks that came with the copied text."
    elif re.search("[“”‘’]", line):
        hint = ' Use straight quotes (") in place of curly ones.'
    elif re.search(r"=\s*-?[\d.]+\s*[A-Za-z%°]", line):
        hint = ' A number with a unit goes in quotes: "3 kN".'
    fault = f"{found[1][:200]}, column {found[3]}"
    return f"{path}, line {found[2]}: This is not valid TOML ({fault}).{hint}"


@contextmanager
def _errors_placed(path: Path, text: str, paths: Mapping[Place, KeyPath]) -> Iterator[None]:
    try:
        yield
    except DesignError as error:
        if not text:
            raise InputError(error.sentence) from None
        place = error.place
        while place not in paths:
            place = place[:-1]
        key = (error.key,) if error.key and place == error.place else ()
        line = line_of(text, paths[place] + key)
        where = f"{path}, line {line}" if line else str(path)
        if error.place:
            where += f" ({describe(error.place)})"
        message = f"{where}: {error.sentence}"
        raise PlacedError(message, error.sentence, paths[place] + key, line) from None
