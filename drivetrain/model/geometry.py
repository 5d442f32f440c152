"""Refuse a shaft whose shape cannot exist, as far as its sizes are given.

A part that does not suit a sound shaft is no such fault: it fails a check of the assembly.
"""

from itertools import accumulate, pairwise

from shaftwise.common.formatting import format_quantity
from shaftwise.drivetrain.model.design import NO_FACTORS, Section, Shaft, ShaftStep
from shaftwise.drivetrain.model.places import DesignError, on_shaft
from shaftwise.mechanics.piecewise import SAME_PLACE_MM

#: No bearing's load acts further from its middle than this many diameters of its seat.
_FURTHEST_REACTION = 3.0
#: Sizes that differ by less than this share are one size, rounded in two ways.
ROUNDING = 1e-3


def validate_geometry(shaft: Shaft) -> None:
    """Raise a DesignError for a cut or a reaction that the steps have no room for."""
    for section in shaft.sections:
        _validate_section(shaft, section)
    for bearing in shaft.bearings:
        if (acts_at := bearing.acts_at_mm) is None:
            continue
        seat = _largest_at(shaft, bearing.at_mm)
        if seat and abs(acts_at - bearing.at_mm) > _FURTHEST_REACTION * seat:
            raise DesignError(
                f"A bearing at {mm(bearing.at_mm)} on a {mm(seat)} seat cannot act at "
                f"{mm(acts_at)}. Measure acts_at from the left end of the shaft.",
                on_shaft(shaft.name, "bearing", bearing.name),
                "acts_at",
            )
    for part in shaft.mounted:
        if part.press_fit or part.spline or part.clamp:
            steps = _steps_at(shaft, part.at_mm)
            if steps and all(step.shape == "hex" for step in steps):
                sentence = "A press fit, spline or clamp needs a round seat, and this is a hexagon."
                raise DesignError(sentence, on_shaft(shaft.name, part.kind, part.name))
        key = part.key
        seat = _largest_at(shaft, part.at_mm) if key and key.width_mm else None
        if seat and key and max(key.width_mm or 0.0, key.height_mm or 0.0) >= seat:
            raise DesignError(
                f"The keyseat for a key of {key.width_mm:g} × {key.height_mm:g} mm would cut "
                f"through the {mm(seat)} shaft. Give a smaller key, or leave its size out.",
                on_shaft(shaft.name, part.kind, part.name),
                "key",
            )


def validate_steps(shaft: Shaft) -> None:
    """Raise a DesignError unless the steps make one solid body."""
    numbered = list(enumerate(shaft.steps, 1))
    for number, step in numbered:
        place, bore = on_shaft(shaft.name, "step", number), shaft.bore_of(step)
        if step.length_mm < 1000 * SAME_PLACE_MM:
            sentence = f"{mm(step.length_mm)} is too short. Check its unit."
            raise DesignError(sentence, place, "length")
        if step.diameter_mm is not None and bore >= step.diameter_mm:
            raise DesignError(
                f"The bore of {mm(bore)} leaves nothing of the {mm(step.diameter_mm)} diameter.",
                place,
            )
    for pair in pairwise(numbered):
        for (number, step), (other, beside) in (pair, pair[::-1]):
            if beside.diameter_mm is not None and shaft.bore_of(step) >= beside.diameter_mm:
                raise DesignError(
                    f"Its bore of {mm(shaft.bore_of(step))} leaves nothing to join it to step "
                    f"{other}, of {mm(beside.diameter_mm)}, so the shaft is in pieces. Make the "
                    "bore smaller, or end it with a solid length of this diameter.",
                    on_shaft(shaft.name, "step", number),
                    "bore",
                )
    if shaft.steps and (shaft.steps[0].fillet_mm or shaft.steps[0].notch != NO_FACTORS):
        raise DesignError(
            "A fillet or notch factor belongs to the shoulder at the left end of its step, and the "
            "first step has none. Move each to the step on the right of its shoulder.",
            on_shaft(shaft.name, "step", 1),
            "fillet",
        )


def _validate_section(shaft: Shaft, section: Section) -> None:
    def refuse(key: str, sentence: str) -> DesignError:
        return DesignError(sentence, on_shaft(shaft.name, "section", section.name), key)

    steps, largest = _steps_at(shaft, section.at_mm), _largest_at(shaft, section.at_mm)
    root = section.diameter_mm or largest
    bore = min(map(shaft.bore_of, steps), default=shaft.bore_mm)
    if root and largest and root > largest * (1 + ROUNDING):
        sentence = f"The shaft is {mm(largest)} there, so no section of it is {mm(root)}."
        raise refuse("diameter", f"{sentence} Move the section, or leave its diameter out.")
    if root and root <= bore:
        sentence = f"A root of {mm(root)} cuts through to the {mm(bore)} bore. Make it shallower."
        raise refuse("diameter", sentence)
    if root and section.hole_mm and section.hole_mm >= root:
        sentence = f"A hole of {mm(section.hole_mm)} cuts the {mm(root)} shaft in two."
        raise refuse("hole", f"{sentence} Give a smaller one.")
    width, radius = section.width_mm, section.radius_mm
    if width and radius and radius > width / 2 * (1 + ROUNDING):
        sentence = f"Two corners of radius {mm(radius)} do not fit in a groove {mm(width)} wide."
        raise refuse("radius", f"{sentence} Give at most half the width.")


def _steps_at(shaft: Shaft, at_mm: float) -> list[ShaftStep]:
    """Return the step at a place, or both steps at a shoulder."""
    ends = pairwise(accumulate((step.length_mm for step in shaft.steps), initial=0.0))
    return [
        step
        for step, (start, end) in zip(shaft.steps, ends, strict=True)
        if start - SAME_PLACE_MM <= at_mm <= end + SAME_PLACE_MM
    ]


def _largest_at(shaft: Shaft, at_mm: float) -> float | None:
    """Return the diameter at a place, or None if that is still to be chosen."""
    sizes = [step.diameter_mm or 0.0 for step in _steps_at(shaft, at_mm)]
    return max(sizes) if sizes and all(sizes) else None


def mm(length: float) -> str:
    """Write a length for a message."""
    return format_quantity(length, "mm")
