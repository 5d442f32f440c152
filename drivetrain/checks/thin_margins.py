"""Figures that may flatter a part, and leave a gap where its checks have too little in hand."""

from collections.abc import Sequence

from shaftwise.catalog.designations.codes import UNKNOWN
from shaftwise.catalog.rows.shaft_factors import ShaftFactor
from shaftwise.drivetrain.checks.conditions import DesignConditions, Findings
from shaftwise.drivetrain.checks.placing import lay_out
from shaftwise.drivetrain.checks.results import DesignCheck
from shaftwise.drivetrain.model.design import Shaft
from shaftwise.mechanics.bearing_life import ROLLER_EXPONENT
from shaftwise.selectors.bearings.lookup import match_bearing
from shaftwise.selectors.bearings.makers import full_name
from shaftwise.selectors.materials.thick_bars import listed_up_to_mm, share_left


def thin_margins(
    conditions: DesignConditions, shaft: Shaft, checks: Sequence[DesignCheck]
) -> list[str]:
    """Return a sentence for each check that passes only if a doubtful figure is right."""
    found = Findings()
    _thick_bar(conditions, shaft, checks, found)
    _stand_ins(conditions, shaft, checks, found)
    return found.unchecked


def _thick_bar(
    conditions: DesignConditions, shaft: Shaft, checks: Sequence[DesignCheck], found: Findings
) -> None:
    material = conditions.material
    if (listed := listed_up_to_mm(material)) is None:
        return
    blank = conditions.checker.options.blank_mm or lay_out(conditions, shaft).blank_mm
    share = share_left(conditions.catalog, listed, blank)
    strengths = (check for check in checks if check.topic in ("fatigue", "yield"))
    if any(check.passed and share * check.margin < 1 for check in strengths):
        what = (
            f"the strengths of {material.name} hold for bars up to {listed:g} mm. This one is "
            f"{blank:.4g} mm, and fails if it is {1 - share:.1%} weaker, as it may be."
        )
        found.leave_unchecked("", what, "Give the supplier's ultimate and yield for this size.")


def _stand_ins(
    conditions: DesignConditions, shaft: Shaft, checks: Sequence[DesignCheck], found: Findings
) -> None:
    factors = conditions.catalog.factors(ShaftFactor)
    for bearing in shaft.bearings:
        if bearing.designation is None:
            continue
        match = match_bearing(conditions.catalog, bearing.designation, bearing.maker)
        if not (match.warnings and match.name):
            continue
        kind = "unlike" if match.name.having(UNKNOWN) or match.name.value("material") else "alike"
        rating, speed = (factors.value(f"stand_in_{of}_share", kind) for of in ("rating", "speed"))
        shares = {"life": rating**ROLLER_EXPONENT, "static-safety": rating, "speed": speed}
        own = (c for c in checks if (c.topic, c.part) == ("bearing", bearing.name) and c.passed)
        if any(shares.get(check.id, 1.0) * check.margin < 1 for check in own):
            what = (
                f"{full_name(match.listed)} only stands in for {bearing.designation}, which fails "
                f"if it has {rating:.0%} of its ratings and {speed:.0%} of its speed limit."
            )
            remedy = "Name that row, or add the maker's own with `shaftwise catalog add`."
            found.leave_unchecked(bearing.name, what, remedy)
