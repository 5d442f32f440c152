"""Design a whole gearbox from its power, speed and ratio."""

from dataclasses import replace
from pathlib import Path

from shaftwise.api.shafts.check import FilePath
from shaftwise.api.shafts.design import DesignResult, designed
from shaftwise.catalog.reading import Location
from shaftwise.common import units as quantities
from shaftwise.common.errors import InputError
from shaftwise.common.formatting import UnitSystem
from shaftwise.common.readings import Readings
from shaftwise.common.units import Quantity
from shaftwise.designfile.reader import DesignFile
from shaftwise.drivetrain.model.design import Design, Gearbox, Service
from shaftwise.drivetrain.model.gearbox_duty import duty_name
from shaftwise.drivetrain.model.places import DesignError
from shaftwise.drivetrain.model.validate import validate
from shaftwise.drivetrain.sizing.objective import Objective

_USUAL_DRIVER, _USUAL_DRIVEN = "electric motor", "light-shocks"


def design_gearbox(
    *,
    power: Quantity,
    speed: Quantity,
    ratio: Quantity | None = None,
    output_speed: Quantity | None = None,
    stages: int | str | None = None,
    life: Quantity | None = None,
    driver: str | None = None,
    driven: str | None = None,
    service_factor: Quantity | None = None,
    ambient: Quantity | None = None,
    output: FilePath | None = None,
    objective: Objective = "shop",
    report: FilePath | None = None,
    drawing: FilePath | None = None,
    dxf: FilePath | None = None,
    step: FilePath | None = None,
    bom: FilePath | None = None,
    units: UnitSystem = "si",
    db: Location = None,
    as_of: int | None = None,
) -> DesignResult:
    """Design a helical gearbox, with its shafts, bearings, oil and cooling, from its duty alone.

    :param power: The power at the input, such as 5.5kW.
    :param speed: The speed of the input.
    :param ratio: The input speed over the output speed, such as 9 or 9:1.
    :param output_speed: The speed of the output, in place of `ratio`.
    :param stages: The number of stages, 1 to 3. Default: by the ratio.
    :param life: Of the bearings and teeth. Default: 20000 h.
    :param driver: What drives it, or a class of shocks. Default: an electric motor.
    :param driven: The machine that it drives, such as conveyor. Default: one with light shocks.
    :param service_factor: On the loads, in place of `driver` and `driven`.
    :param ambient: The temperature of the air around it. Default: 25 °C.
    :param output: Write the complete design to this file, if it passes.
    :param objective: shop for what a workshop would build, or mass for the lightest that passes.
    :param report: Write an HTML report, with drawings and working, to this file.
    :param drawing: Write a shop drawing of each shaft to this PDF or DXF file.
    :param dxf: Write the shaft profiles for CAD to this file.
    :param step: Write the shafts as solids to this STEP file. It needs the extra cad.
    :param bom: Write the parts list to this CSV file.
    :param units: The units of the report: si or us.
    :param db: The catalogue's path or URL. Default: SHAFTWISE_DB, or your own.
    :param as_of: Read the catalogue as it was at this revision.
    """
    with Readings() as heard:
        gearbox = Gearbox(
            power_kw=quantities.quantity(power, "power", "power"),
            speed_rpm=quantities.quantity(speed, "speed", "speed"),
            ratio=None if ratio is None else quantities.ratio(ratio),
            output_speed_rpm=quantities.optional(output_speed, "speed", "output speed"),
            stages=None if stages is None else quantities.whole_number(stages, "number of stages"),
            life_h=quantities.optional(life, "time", "life"),
            ambient_c=quantities.optional(ambient, "temperature", "ambient temperature", "any"),
        )
        service = Service(factor=quantities.optional(service_factor, "number", "service factor"))
    if driver or driven:
        machines = {"driver": driver or _USUAL_DRIVER, "driven": driven or _USUAL_DRIVEN}
        service = Service(factor=service.factor, **machines)  # type: ignore[arg-type]
    duty = Design(service=service, gearbox=gearbox, shafts=())
    try:
        validate(duty)
    except DesignError as error:
        raise InputError(error.sentence) from None
    if quantities.typed_unit(power, "power") == "hp":
        duty = replace(duty, name=duty_name(gearbox, in_hp=True))
    source = DesignFile(Path(), "", duty, {}, heard.warnings, heard.assumptions)
    return designed(
        source,
        output=output,
        objective=objective,
        report=report,
        drawing=drawing,
        dxf=dxf,
        step=step,
        bom=bom,
        units=units,
        db=db,
        as_of=as_of,
    )
