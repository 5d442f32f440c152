"""A first guess at a shaft: the plain bar that is strong and stiff enough for its loads."""

from dataclasses import dataclass, replace

from shaftwise.drivetrain.checks.bearing_checks import check_bearings
from shaftwise.drivetrain.checks.case_loads import loaded_cases
from shaftwise.drivetrain.checks.conditions import DesignConditions
from shaftwise.drivetrain.checks.fixing_checks import check_fixings
from shaftwise.drivetrain.checks.layout import Layout
from shaftwise.drivetrain.checks.loads import solve_loads
from shaftwise.drivetrain.checks.placing import lay_out
from shaftwise.drivetrain.checks.section_checks import check_sections
from shaftwise.drivetrain.checks.stiffness_checks import check_stiffness
from shaftwise.drivetrain.model.design import Shaft, ShaftStep
from shaftwise.drivetrain.sizing.shop_rules import LONGEST_HUB, least_outside_mm
from shaftwise.mechanics.beam import Statics

_FIRST_MM, _LARGEST_MM = 8.0, 500.0
#: In mm over the cube root of the nominal torque in N·m.
_STOUT = 4.5
#: Past these multiples of the diameter that strength needs, a key or a stiffness limit that still
#: fails is taken to be out of reach, and the bar stops growing for it.
_KEY_REACH, _STIFFNESS_REACH = 2.5, 12.0


@dataclass(frozen=True)
class PlainBar:
    """It sets the range of diameters to search, and gives loads for screening the options."""

    diameter_mm: float
    layout: Layout
    #: Its loads, including the thrust that opposed bearings induce.
    statics: Statics
    #: Those in each load case, if there are any.
    cases: tuple[Statics, ...] = ()

    def loaded_like(self, conditions: DesignConditions, shaft: Shaft) -> "PlainBar":
        """Return this bar with the inner reactions of a sized shaft, which its steps decide."""
        reactions = solve_loads(conditions, lay_out(conditions, shaft)).reactions_n
        statics = solve_loads(conditions, self.layout, reactions_n=reactions)
        sized = [case.statics for case in loaded_cases(conditions, lay_out(conditions, shaft))]
        cases = tuple(case.statics for case in loaded_cases(conditions, self.layout, sized))
        statics = check_bearings(conditions, self.layout, statics).statics
        return replace(self, statics=statics, cases=cases)


def plain_bar(conditions: DesignConditions, shaft: Shaft, stout: bool = False) -> PlainBar:
    """Grow a bar until it passes, ignoring the diameters that the file gives.

    `stout` saves steps by starting from a size that no shop's shaft for this torque is under.
    """
    bore = max([shaft.bore_mm, *(step.bore_mm or 0.0 for step in shaft.steps)])
    diameter = max(_FIRST_MM, least_outside_mm(bore))
    if stout:
        torque = max((abs(a.torque_nm) for a in conditions.loading.actions.values()), default=0.0)
        diameter = min(max(diameter, _STOUT * torque ** (1 / 3)), _LARGEST_MM)
    # A bearing out of line pushes harder on a thicker bar, so growing would never mend that.
    level = tuple(replace(each, offset_y_mm=0.0, offset_z_mm=0.0) for each in shaft.bearings)
    strong_mm, in_line = None, replace(shaft, bearings=level)
    while True:
        layout = lay_out(conditions, _bar(in_line, diameter, bore))
        statics = solve_loads(conditions, layout)
        fixings = check_fixings(conditions, _with_open_keys(layout), statics)
        # A check that could not be made has a margin of 0, which no diameter would mend.
        checks = [
            c for c in check_sections(conditions, layout, statics, fixings.keys).checks if c.margin
        ]
        if strong_mm is None and all(check.passed for check in checks):
            strong_mm = diameter
        if diameter < _KEY_REACH * (strong_mm or diameter):
            checks += fixings.checks
        if diameter < _STIFFNESS_REACH * (strong_mm or diameter):
            cases = [(c.conditions, c.layout, c.statics) for c in loaded_cases(conditions, layout)]
            for loaded in cases or [(conditions, layout, statics)]:
                checks += check_stiffness(*loaded).checks
        margin = min((check.margin for check in checks if check.margin), default=1.0)
        if margin >= 1 or diameter >= _LARGEST_MM:
            if level != shaft.bearings:
                layout = lay_out(conditions, _bar(shaft, diameter, bore))
                statics = solve_loads(conditions, layout)
            statics = check_bearings(conditions, layout, statics).statics
            in_cases = tuple(case.statics for case in loaded_cases(conditions, layout))
            return PlainBar(diameter, layout, statics, in_cases)
        # No margin grows faster than the fourth power of the diameter, so this cannot overshoot.
        diameter = min(diameter * max(1.07, max(margin, 0.01) ** -0.25), _LARGEST_MM)


def _with_open_keys(layout: Layout) -> Layout:
    """Forget the stated lengths of keys, which may be less than a thicker bar's key is wide."""
    hubs = (
        replace(hub, key=replace(hub.key, length_mm=None)) if hub.key and hub.key.length_mm else hub
        for hub in layout.hubs
    )
    return replace(layout, hubs=tuple(hubs))


def _bar(shaft: Shaft, diameter_mm: float, bore_mm: float) -> Shaft:
    places = [*(b.at_mm for b in shaft.bearings), *(part.at_mm for part in shaft.mounted)]
    places += [each.at_mm + (each.width_mm or 0) / 2 for each in shaft.loads if each.distributed]
    step = ShaftStep(
        length_mm=shaft.length_mm or max(places), diameter_mm=diameter_mm, bore_mm=bore_mm
    )
    if shaft.steps and all(each.shape == "hex" for each in shaft.steps):
        step = replace(step, shape="hex")
    bar = replace(shaft, steps=(step,), rings=(), sections=())
    for part in shaft.mounted if not shaft.steps else ():
        if part.width_mm is None and (part.key is not False or part.fixing):
            bar = bar.with_part(replace(part, width_mm=LONGEST_HUB * diameter_mm))
    return bar
