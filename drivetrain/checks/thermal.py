"""The heat balance of a gearbox, which says when it needs a fan or an oil cooler."""

from collections.abc import Mapping
from dataclasses import dataclass

from shaftwise.catalog.rows.thermal_factors import ThermalFactor
from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.formatting import format_quantity
from shaftwise.common.ranks import Rank
from shaftwise.common.working import Check
from shaftwise.common.worksheet import Worksheet
from shaftwise.drivetrain.checks.conditions import Findings
from shaftwise.drivetrain.checks.housing import dips, housing_box
from shaftwise.drivetrain.checks.loading import Train
from shaftwise.drivetrain.checks.losses import LossModel, mesh_power
from shaftwise.drivetrain.checks.results import ShaftResult
from shaftwise.drivetrain.checks.thermal_result import ThermalResult
from shaftwise.drivetrain.model.design import Design, Gearbox
from shaftwise.drivetrain.model.places import DesignError, errors_at
from shaftwise.mechanics.involute import pitch_line_speed
from shaftwise.selectors.lubrication.cooling import Cooling, HeatBalance
from shaftwise.selectors.lubrication.oil import choose_lubrication, choose_oil

_HERE = (("gearbox", None),)
_COLDEST_C = -40.0
#: A case with this share of the time is taken to last until the oil is hot. Our own rule.
_LASTING_SHARE = 0.1


@dataclass(kw_only=True)
class Heat(Findings):
    result: ThermalResult | None = None


def check_heat(
    catalog: Snapshot, design: Design, train: Train, shafts: Mapping[str, ShaftResult]
) -> Heat:
    """Work out the losses, choose the oil, and hold the heat against the cooling."""
    if not (train.cases and design.meshes):
        return _steady_heat(catalog, design, train, shafts)
    heats = []
    for number, case in enumerate(next(iter(shafts.values())).cases):
        in_case = {name: shaft.cases[number].result for name, shaft in shafts.items()}
        heat = _steady_heat(catalog, design, train.cases[number], in_case)
        loss = heat.result.loss_kw if heat.result else 0.0
        heats.append((loss * min(case.share / _LASTING_SHARE, 1.0), case.name, heat))
    _, name, hottest = max(heats, key=lambda each: each[0])
    if hottest.result:
        hottest.assume(f"the heat balance is that of the case {name!r}, as if it never ended.")
    return hottest


def _steady_heat(
    catalog: Snapshot, design: Design, train: Train, shafts: Mapping[str, ShaftResult]
) -> Heat:
    found, gearbox = Heat(), design.gearbox
    driven = {mesh.driven.shaft for mesh in design.meshes}
    power = sum(
        mesh_power(train.meshes[m.name]) for m in design.meshes if m.driver.shaft not in driven
    )
    if not power or gearbox.cooling == "open":
        return found
    factors = catalog.factors(ThermalFactor)
    if not factors.variants("sump_limit_c"):
        found.warn("This revision of the catalogue has no figures for a heat balance.")
        return found
    speeds = [
        pitch_line_speed(mesh.geometry.driver.pitch_diameter_mm, mesh.speed_rpm)
        for mesh in train.meshes.values()
    ]
    with errors_at(_HERE, "oil_grade"):
        oil = choose_oil(catalog, min(speeds), gearbox.oil_grade, found)
    lubrication = choose_lubrication(catalog, max(speeds))
    dipped = dips(factors, design, train) if lubrication == "splash" else {}
    model, unkept = LossModel(factors, design, train, shafts, dipped, found), Worksheet(keep=False)
    balance = HeatBalance(
        factors=factors,
        heat_kw=lambda oil_c: sum(model.at(oil.viscosity(oil_c), unkept)),
        area_mm2=gearbox.housing_area_mm2 or _estimated_area(catalog, design, train, shafts, found),
        ambient_c=_ambient(catalog, gearbox, found),
        fan_rpm=max(loading.speed_rpm for loading in train.loadings.values() if loading.gears),
    )
    needed = balance.needed()
    cooling = gearbox.cooling or ("cooler" if gearbox.cooler_kw else needed)
    cooler = gearbox.cooler_kw or (balance.cooler_kw() if cooling == "cooler" else None)
    temperature = balance.oil_temperature(cooling, cooler or 0.0)
    losses = model.at(oil.viscosity(min(temperature, balance.limit_c)), found)
    found.step("heat", sum(losses), "kW", "the sum of the losses")
    found.step("oil temperature", temperature, "°C", "at which the cooling takes all the heat")
    found.result = ThermalResult(
        power_kw=power,
        loss_kw=sum(losses),
        mesh_loss_kw=losses.meshes,
        bearing_loss_kw=losses.bearings,
        seal_loss_kw=losses.seals,
        churning_loss_kw=losses.churning,
        efficiency=max(1 - sum(losses) / power, 0.0),
        oil_grade=oil.grade,
        lubrication=lubrication,
        pitch_line_speed_m_s=max(speeds),
        housing_area_mm2=balance.area_mm2,
        ambient_c=balance.ambient_c,
        oil_limit_c=balance.limit_c,
        natural_capacity_kw=balance.shed_kw("natural", balance.limit_c),
        fan_capacity_kw=balance.shed_kw("fan", balance.limit_c),
        cooling_needed=needed,
        cooling=cooling,
        cooler_kw=cooler,
        oil_temperature_c=temperature,
        working=found.take_steps(),
    )
    _judge(gearbox, balance, found.result, found)
    return found


def _judge(gearbox: Gearbox, balance: HeatBalance, result: ThermalResult, found: Heat) -> None:
    """Check the cooling that the file states. Cooling that is needed and not stated is a gap."""
    is_stated = {"natural": True, "fan": gearbox.cooling, "cooler": gearbox.cooler_kw}
    if is_stated[result.cooling]:
        found.add(_heat_check(balance, result.cooling, result.cooler_kw or 0.0), "thermal")
        return
    heat, shed, cooler = (
        format_quantity(each, "kW", digits=3)
        for each in (result.loss_kw, result.natural_capacity_kw, result.cooler_kw or 0.0)
    )
    what, key = ("a fan", 'cooling = "fan"')
    if result.cooling == "cooler":
        what, key = "an oil cooler", f'cooler = "{cooler}"'
    found.leave_unchecked(
        "",
        f"The gearbox makes {heat} of heat, and its housing sheds about {shed} in still air.",
        f'Fit {what} and give {key} under [gearbox], or give its housing_area, or cooling = "open" '
        "if it has no housing.",
    )


def _heat_check(balance: HeatBalance, cooling: Cooling, cooler_kw: float) -> Check:
    coefficient, source = balance.coefficient(cooling)
    given = (
        ("k", coefficient, "W/(m²·K)"),
        ("A", balance.area_mm2 / 1e6, "m²"),
        ("ΔT", balance.limit_c - balance.ambient_c, "K"),
        *[("cooler", cooler_kw, "kW")] * bool(cooler_kw),
    )
    return Check(
        "gearbox heat",
        balance.heat_kw(balance.limit_c),
        "kW",
        f"the losses with the oil at {balance.limit_c:g} °C, at most k·A·ΔT"
        + " + cooler" * bool(cooler_kw),
        given,
        source,
        id="heat",
        limit=balance.shed_kw(cooling, balance.limit_c, cooler_kw),
        at_most=True,
    )


def _estimated_area(
    catalog: Snapshot, design: Design, train: Train, shafts: Mapping[str, ShaftResult], found: Heat
) -> float:
    box = housing_box(catalog.factors(ThermalFactor), design, train, shafts)
    sizes = " × ".join(f"{size:.0f}" for size in box)
    found.assume(f"the housing is a box of {sizes} mm, with no fins (housing_area).")
    given = zip("LWH", box, ["mm"] * 3, strict=True)
    return found.step("housing area", box.area_mm2, "mm²", "2·(L + W)·H + L·W", *given)


def _ambient(catalog: Snapshot, gearbox: Gearbox, found: Heat) -> float:
    factors = catalog.factors(ThermalFactor)
    if gearbox.ambient_c is None:
        usual = factors.value("ambient_c")
        found.assume(
            f"the gearbox runs without a stop, indoors at {usual:g} °C (ambient).", rank=Rank.HIGH
        )
        return usual
    limit = factors.value("sump_limit_c")
    if not _COLDEST_C <= gearbox.ambient_c < limit:
        raise DesignError(
            f"The air must be from {_COLDEST_C:g} °C to below the oil's limit of {limit:g} °C, "
            f"and not {gearbox.ambient_c:g} °C.",
            _HERE,
            "ambient",
        )
    return gearbox.ambient_c
