"""The record of a calculation, which the terminal, the JSON and the report all render."""

import math
from dataclasses import dataclass, field
from typing import TypeAlias

from shaftwise.common.records import quick_init

#: A number put into a formula: its symbol, its value and its unit ("" for none).
Given: TypeAlias = tuple[str, float, str]


@quick_init
@dataclass(frozen=True)
class Step:
    """One line of working: a formula, the numbers put in, the result and the source.

    Units are the base units of `shaftwise.common.units`, such as "N", "mm", "N·m" and "MPa".
    """

    name: str
    value: float
    unit: str = ""
    formula: str = ""
    given: tuple[Given, ...] = ()
    source: str = ""
    #: What it is, for programs, such as "static-safety": `name` is for people and may be reworded.
    #: Every check has one, and so has a step that some code must find.
    id: str = field(default="", kw_only=True, compare=False)


@quick_init
@dataclass(frozen=True, kw_only=True)
class Check(Step):
    """A step whose value must reach `limit`, or with `at_most` stay within it.

    >>> Check("deflection", 0.375, "mm", limit=0.25, at_most=True).passed
    False
    """

    limit: float
    at_most: bool = False
    #: The steps that lead to this value, where they belong to this check alone.
    working: tuple[Step, ...] = ()

    @property
    def margin(self) -> float:
        """How many times over the limit is met: 1 is on the limit, and less fails."""
        have, need = (self.limit, self.value) if self.at_most else (self.value, self.limit)
        if need > 0:
            return have / need
        return math.inf if have >= need else 0.0

    @property
    def passed(self) -> bool:
        """Whether the limit is met, allowing for rounding in the last digits of a float."""
        return self.margin >= 1 - 1e-9
