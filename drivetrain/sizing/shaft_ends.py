"""The ends of a shaft that stand out of the machine: their diameters, hubs and overhung loads."""

import math
from collections.abc import Iterator
from dataclasses import replace

from shaftwise.catalog.rows.motor_frames import MotorFrame
from shaftwise.catalog.rows.shaft_ends import ShaftEnd
from shaftwise.catalog.rows.shop_factors import ShopFactor
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.drivetrain.checks.conditions import DesignConditions
from shaftwise.drivetrain.model.design import Coupling, Gear, Load, Mounted, Shaft
from shaftwise.drivetrain.sizing.identical_shafts import IdenticalShafts
from shaftwise.drivetrain.sizing.plan import SizeRule
from shaftwise.mechanics.drives import power_of

#: The speeds at which a motor has six poles, at 50 or 60 Hz. Any other is given four.
_SIX_POLES_RPM = (700.0, 1200.0)


def end_hubs(shaft: Shaft, hubs: list[Mounted]) -> list[Mounted]:
    """Return the outermost of these hubs on each side, if it lies beyond the bearings."""
    places = [bearing.at_mm for bearing in shaft.bearings]
    ordered = sorted(hubs, key=lambda hub: hub.at_mm)
    ends = [hub for hub in ordered[:1] if hub.at_mm < min(places)]
    return ends + [hub for hub in ordered[-1:] if hub.at_mm > max(places)]


def motor_shaft_mm(catalog: Snapshot, power_kw: float, speed_rpm: float) -> float:
    """Return the shaft of the smallest standard motor that gives a power, or of the largest."""
    poles = 6 if _SIX_POLES_RPM[0] <= speed_rpm <= _SIX_POLES_RPM[1] else 4
    frames = [row for row in catalog.rows(MotorFrame) if row.poles == poles]
    enough = [row.shaft_mm for row in frames if row.power_kw >= 0.999 * power_kw]
    return min(enough, default=max((row.shaft_mm for row in frames), default=0.0))


def end_diameters(catalog: Snapshot) -> list[float]:
    """Return the diameters of the standard ends, smallest first."""
    return sorted(row.diameter_mm for row in catalog.rows(ShaftEnd))


def end_lengths(catalog: Snapshot, diameter_mm: float) -> list[float]:
    """Return the standard lengths, the long one first, of the end nearest to a diameter."""
    row = min(catalog.rows(ShaftEnd), key=lambda row: abs(row.diameter_mm - diameter_mm))
    return [row.long_mm, *filter(None, [row.short_mm])]


def least_end_mm(identical: IdenticalShafts) -> float:
    """Return the least diameter that the rules allow for the larger end, or 0 if it has none."""
    hubs = end_hubs(identical.shaft, identical.hubs)
    return max((rule.least_mm for hub in hubs for rule in end_rules(identical, hub)), default=0.0)


def end_rules(identical: IdenticalShafts, hub: Mounted) -> list[SizeRule]:
    """Return the rules for the diameter of an end, from the torque that its hub passes."""
    rules: list[SizeRule] = []
    for instance in identical.instances:
        own = next(each for each in instance.shaft.mounted if each.name == instance.names[hub.name])
        rules += hub_rules(instance.conditions, own)
    return rules


def hub_rules(conditions: DesignConditions, hub: Mounted) -> Iterator[SizeRule]:
    """Yield those of one hub on one shaft."""
    factors, torque = conditions.catalog.factors(ShopFactor), _torque_nm(conditions, hub)
    if not torque or isinstance(hub, Gear):
        return
    if hub.width_mm:
        ratio = factors.value("hub_length_ratio", "longest end")
        yield SizeRule("an end in proportion to its hub", least_mm=hub.width_mm / ratio)
    root = (conditions.service.factor * abs(torque)) ** (1 / 3)
    least, most = (factors.value("end_torque_ratio", each) for each in ("least", "most"))
    if torque > 0:
        speed, share = conditions.loading.speed_rpm, factors.value("motor_shaft_share")
        motor = motor_shaft_mm(conditions.catalog, power_of(torque, speed), speed)
        if share * motor > least * root:
            yield SizeRule(f"{share:g} of the motor's {motor:g} mm shaft", least_mm=share * motor)
            return
    yield SizeRule("the usual end for its torque", least_mm=least * root)
    if torque < 0 and isinstance(hub, Coupling) and conditions.loading.gears:
        yield SizeRule("an end in proportion to its torque", most_mm=most * root)


def with_overhung_loads(conditions: DesignConditions, shaft: Shaft, loaded: bool) -> Shaft:
    """Have the check say what each end may take. `loaded` puts the usual load on each coupling.

    A gear unit's end may be given a pulley or a sprocket some day, so it is made to carry one.
    An impeller or any other `load` is the last thing that its end will carry.
    """
    factors = conditions.catalog.factors(ShopFactor)
    driving = [hub for hub in shaft.mounted if _torque_nm(conditions, hub)]
    for hub in end_hubs(shaft, driving):
        if hub.overhung_n is None and not isinstance(hub, Gear | Load):
            torque, force = _torque_nm(conditions, hub), 0.0
            if loaded and isinstance(hub, Coupling) and shaft.gears:
                ratio = factors.value("overhung_load", "input" if torque > 0 else "output")
                force = float(f"{ratio * math.sqrt(abs(torque)):.2g}")
            shaft = shaft.with_part(replace(hub, overhung_n=force))
    return shaft


def _torque_nm(conditions: DesignConditions, hub: Mounted) -> float:
    """Return a hub's running torque. A brief load case is a peak, which the checks see to."""
    heaviest, cases = conditions.loading.actions[hub.name].torque_nm, conditions.loading.cases
    brief = conditions.catalog.factors(ShopFactor).value("brief_case_share") if cases else 0.0
    lasting = (abs(c.loading.actions[hub.name].torque_nm) for c in cases if c.share >= brief)
    return math.copysign(max(lasting, default=0.0) or heaviest, heaviest)
