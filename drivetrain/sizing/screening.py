"""Screens out diameters that are too small, before and during the search.

Some checks depend on one step alone: its keyseat, its key, the rim of its gear. One trial shaft
therefore tests a diameter for every step at once, whether or not those steps suit each other.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence

from shaftwise.common.errors import InputError
from shaftwise.drivetrain.checks.assembly_checks import check_assembly
from shaftwise.drivetrain.checks.case_loads import loaded_cases
from shaftwise.drivetrain.checks.fixing_checks import check_fixings
from shaftwise.drivetrain.checks.loads import solve_loads
from shaftwise.drivetrain.checks.placing import lay_out
from shaftwise.drivetrain.checks.results import DesignCheck
from shaftwise.drivetrain.checks.section_checks import check_sections
from shaftwise.drivetrain.sizing.plan import Seat
from shaftwise.drivetrain.sizing.seats import SCREENING_MARGIN
from shaftwise.drivetrain.sizing.trial import SizingProblem, is_gear_root

STRENGTH_TOPICS = ("fatigue", "yield")
#: A step is expected to pass at this multiple of the plain bar's diameter.
_AMPLE = 1.15


def without_thin_seats(problem: SizingProblem, seats: Sequence[Sequence[Seat]]) -> list[list[Seat]]:
    """Drop the seats that are too thin for their step, by bisection on all the steps together.

    A step that fails even at an ample diameter keeps all its seats: thickness is not its trouble,
    so bisection would tell nothing.
    """
    sizes = [sorted({seat.diameter_mm for seat in options}) for options in seats]
    ample = _AMPLE * problem.identical.usual_mm
    high = [min(bisect_left(each, ample), len(each) - 1) for each in sizes]
    low = [0] * len(seats)

    def failing(numbers: Sequence[int]) -> set[int]:
        wanted = [each[number] for each, number in zip(sizes, numbers, strict=True)]
        return {index for index, _ in failures(problem, seats, wanted)}

    for index in failing(high):
        high[index] = 0
    while low != high:
        middle = [(below + above) // 2 for below, above in zip(low, high, strict=True)]
        failed = failing(middle)
        for index, number in enumerate(middle):
            if index not in failed:
                high[index] = number
            elif number < high[index]:
                low[index] = number + 1
    return [
        [seat for seat in options if seat.diameter_mm >= each[least]]
        for options, each, least in zip(seats, sizes, low, strict=True)
    ]


def failures(
    problem: SizingProblem, seats: Sequence[Sequence[Seat]], diameters_mm: Sequence[float]
) -> Iterator[tuple[int, DesignCheck]]:
    """Build a shaft near these diameters. Yield each step that clearly fails, with the check."""
    tried = [
        min(options, key=lambda seat: abs(seat.diameter_mm - size))
        for options, size in zip(seats, diameters_mm, strict=True)
    ]
    for instance, shaft in zip(problem.identical.instances, problem.build(tried), strict=True):
        conditions = instance.conditions
        try:
            layout = lay_out(conditions, shaft)
            # These steps need not suit each other, so they must not decide the reactions.
            known = instance.bar.statics
            statics = solve_loads(conditions, layout, known.thrusts_n, known.reactions_n)
            fixings = check_fixings(conditions, layout, statics)
            cases = [case.statics for case in loaded_cases(conditions, layout, instance.bar.cases)]
            sections = check_sections(conditions, layout, statics, cases=cases, keys=fixings.keys)
        except InputError:
            continue  # These sizes make no shaft. A real fault in the file stops the first trial.
        checks = [check for check in sections.checks if check.margin < SCREENING_MARGIN]
        # A groove's edge margin depends on the neighbouring steps too, so it is left out.
        checks += (check for check in fixings.checks if check.id != "ring-edge-margin")
        checks += filter(is_gear_root, check_assembly(conditions, layout, fixings.keys).checks)
        for check in checks:
            if len(check.step_indices) == 1 and not check.passed and problem.applies(check):
                yield instance.first_step(check.step_indices[0]) % len(seats), check
