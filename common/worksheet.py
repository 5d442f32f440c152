"""The one recorder of a calculation's working, assumptions and warnings."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice

from shaftwise.common.ranks import Rank, Ranked, about
from shaftwise.common.records import from_fields
from shaftwise.common.working import Given, Step

_MOST_NAMED = 6


@dataclass(kw_only=True, eq=False)
class Worksheet:
    """Steps, what was taken for granted, and what the user must look at, each said once.

    A search passes `keep=False` and pays for no records.

    >>> sheet = Worksheet()
    >>> sheet.warn_about("A", ["no chamfer is listed."])
    >>> sheet.warn_about("B", ["no chamfer is listed."])
    >>> sheet.warnings
    ['A, B: no chamfer is listed.']
    """

    keep: bool = True
    steps: list[Step] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    #: For a warning about parts, where it stands in `warnings` and the parts that it names.
    _subjects: dict[str, tuple[int, dict[str, None]]] = field(default_factory=dict, repr=False)

    def step(
        self,
        name: str,
        value: float,
        unit: str,
        formula: str,
        *given: Given,
        source: str = "",
        id: str = "",
    ) -> float:
        """Record a step and hand its value back."""
        if self.keep:
            fields = {
                "name": name,
                "value": value,
                "unit": unit,
                "formula": formula,
                "given": given,
                "source": source,
                "id": id,
            }
            self.steps.append(from_fields(Step, fields))
        return value

    def given(self, name: str, value: float, unit: str = "", *, id: str = "") -> float:
        """Record a figure that the user gave in place of a computed one."""
        return self.step(name, value, unit, "as given", id=id)

    def factor(
        self,
        name: str,
        value: float,
        override: float | None,
        formula: str,
        *given: Given,
        source: str = "",
        id: str = "",
    ) -> None:
        """Record a factor, whose formula does not apply if the user gave an `override`."""
        if override is None:
            self.step(name, value, "", formula, *given, source=source, id=id)
        else:
            self.given(name, value, id=id)

    def take_steps(self) -> tuple[Step, ...]:
        """Return the steps since the last call."""
        steps, self.steps = tuple(self.steps), []
        return steps

    def include(self, other: "Worksheet") -> None:
        """Add what was worked out once on another sheet, and holds here too."""
        if self.keep:
            self.steps += other.steps
            if other.assumptions or other.warnings:
                self.assume(*other.assumptions)
                self.warn(*other.warnings)

    def assume(self, *sentences: str, rank: Rank | None = None) -> None:
        """Note what was taken for granted. Its `rank` says how much that changes the result."""
        self._note(self.assumptions, sentences, rank)

    def warn(self, *sentences: str, rank: Rank | None = None) -> None:
        """Note what the user must look at."""
        self._note(self.warnings, sentences, rank)

    def warn_about(self, subject: str, sentences: Iterable[str]) -> None:
        """Note warnings about `subject`. One sentence about several subjects stays one line."""
        for sentence in sentences if self.keep else ():
            index, subjects = self._subjects.setdefault(sentence, (len(self.warnings), {}))
            subjects[subject] = None
            more = len(subjects) - _MOST_NAMED
            names = ", ".join(islice(subjects, _MOST_NAMED)) + (f" and {more} more" * (more > 0))
            self.warnings[index : index + 1] = [about(names, sentence)]

    def _note(self, notes: list[str], sentences: Iterable[str], rank: Rank | None) -> None:
        for sentence in sentences if self.keep else ():
            if sentence not in notes:
                notes.append(sentence if rank is None else Ranked(sentence, rank))
