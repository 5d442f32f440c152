"""Find the line on which each table and key of a TOML text stands. `tomli` does not keep them."""

import re
from collections import Counter
from typing import TypeAlias

import tomli

#: Keys and list positions from the top of the file: ("shaft", 0, "load", 1, "at").
KeyPath: TypeAlias = tuple[str | int, ...]

_TOKEN = re.compile(
    r"""\#[^\n]* | \"\"\"(?:\\.|[^\\])*?\"{3,5} | '''.*?'{3,5} | "(?:\\.|[^"\\])*" | '[^']*'
    | [\[\]{}=,.\n] | [^\s\[\]{}=,.\#"']+""",
    re.VERBOSE | re.DOTALL,
)


class _Scanner:
    """Walks text that is known to be valid TOML."""

    def __init__(self, text: str) -> None:
        self.lines: dict[KeyPath, int] = {}
        self.tokens: list[tuple[str, int]] = []
        line = 1
        for token in _TOKEN.findall(text + "\n"):
            if not token.startswith("#"):
                self.tokens.append((token, line))
            line += token.count("\n")
        self.tokens.reverse()

    def document(self) -> None:
        table: KeyPath = ()
        counts: Counter[KeyPath] = Counter()
        while self.tokens:
            line = self.tokens[-1][1]
            if self.skip("\n"):
                continue
            if not self.skip("["):
                self.pair(table)
                continue
            repeats = self.skip("[")
            *outer, last = self.keys()
            table = ()
            for key in outer:
                table = (*table, key)
                table += (counts[table] - 1,) if counts[table] else ()
            table = (*table, last)
            self.lines.setdefault(table, line)
            if repeats:
                counts[table] += 1
                table = (*table, counts[table] - 1)
                self.lines[table] = line
            while self.skip("]"):
                pass

    def skip(self, *wanted: str) -> bool:
        found = self.tokens[-1][0] in wanted
        if found:
            self.tokens.pop()
        return found

    def keys(self) -> list[str]:
        keys = [self.tokens.pop()[0]]
        while self.skip("."):
            keys.append(self.tokens.pop()[0])
        return [tomli.loads(f"k = {key}")["k"] if key[0] in "\"'" else key for key in keys]

    def pair(self, table: KeyPath) -> None:
        line = self.tokens[-1][1]
        for key in self.keys():
            table = (*table, key)
            self.lines.setdefault(table, line)
        self.skip("=")
        self.value(table)

    def value(self, path: KeyPath) -> None:
        self.lines.setdefault(path, self.tokens[-1][1])
        if self.skip("["):
            index = 0
            while not self.skip("]"):
                if not self.skip(",", "\n"):
                    self.value((*path, index))
                    index += 1
        elif self.skip("{"):
            while not self.skip("}"):
                if not self.skip(",", "\n"):
                    self.pair(path)
        else:
            while self.tokens[-1][0] not in (",", "]", "}", "\n"):
                self.tokens.pop()


def line_of(text: str, path: KeyPath) -> int | None:
    r"""Return the line of `path` in valid TOML, or of the nearest table that holds it.

    >>> line_of("[[shaft]]\nstep = [\n  { length = 1 },\n]", ("shaft", 0, "step", 0, "fillet"))
    3
    """
    scanner = _Scanner(text)
    scanner.document()
    known = (scanner.lines.get(path[:end]) for end in range(len(path), 0, -1))
    return next((line for line in known if line is not None), None)
