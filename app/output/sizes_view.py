"""The main sizes and parts of a design, in a line or two for each shaft, mesh and joint."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from shaftwise.drivetrain.checks.gear_results import MeshResult
from shaftwise.drivetrain.checks.hub_results import labels
from shaftwise.drivetrain.checks.results import (
    PLAIN_SUPPORT,
    BearingResult,
    JointResult,
    ShaftResult,
)
from shaftwise.output.view import Block, Column, Figure, Part, Table, Text

_MOST_STEPS, _MOST_KINDS = 12, 3


def shaft_title(name: str) -> str:
    return name if "shaft" in name.casefold() else f"Shaft {name}"


def bearing_name(bearing: BearingResult) -> str:
    return bearing.designation or ("support" if bearing.type == PLAIN_SUPPORT else "not chosen")


def hub_fixings(shaft: ShaftResult) -> dict[str, str]:
    """Return what carries each hub's torque, by the hub's name."""
    keys = {
        k.name: f"{f'{k.count} keys' if k.count > 1 else 'key'} {k.designation}" for k in shaft.keys
    }
    return keys | labels(shaft.press_fits, shaft.splines, shaft.clamps)


def tally(names: Iterable[str]) -> str:
    """Count like parts.

    >>> tally(["6205", "6305", "6205"]), tally("abcde")
    ('2 × 6205, 6305', 'a, b, c and 2 more')
    """
    kinds = list(Counter(names).items())
    named = ", ".join(f"{count} × " * (count > 1) + name for name, count in kinds[:_MOST_KINDS])
    more = sum(count for _, count in kinds[_MOST_KINDS:])
    return f"{named} and {more} more" if more else named


def diameters(shaft: ShaftResult) -> tuple[Part, ...]:
    """Give the diameter of each step from the left, or of very many their range."""
    sizes, between, count = [step.diameter_mm for step in shaft.steps], " / ", ""
    if len(sizes) > _MOST_STEPS:
        sizes, between, count = [min(sizes), max(sizes)], " to ", f"{len(sizes)} steps of "
    figures = [part for size in sizes[:-1] for part in (Figure(size, "mm", bare=True), between)]
    hollow = ", hollow" * any(step.bore_mm for step in shaft.steps)
    hexagon = ", with a hexagon" * any(step.shape == "hex" for step in shaft.steps)
    return count, "Ø", *figures, Figure(sizes[-1], "mm"), hollow, hexagon


def shaft_lines(shaft: ShaftResult, alone: bool) -> list[Block]:
    """Sum a shaft up. One that is `alone` leaves its parts to `parts_table`."""
    length = Figure(shaft.length_mm, "mm")
    title = (f"{shaft_title(shaft.name)}: {shaft.material}, ", length, " long, ", *diameters(shaft))
    if not alone:
        bearings = f"bearings {tally(map(bearing_name, shaft.bearings))}"
        parts = [bearings, tally(hub_fixings(shaft).values())]
        return [Text(*title), Text("; ".join(filter(None, parts)), indent=2)]
    whirl = "critical speed" if shaft.speed_rpm else "natural frequency"
    figures = (
        *(Figure(shaft.mass_kg, "kg", 3), "; bends by up to "),
        *(Figure(round(shaft.max_deflection_mm, 12), "mm", 3), f"; first {whirl} "),
        Figure(shaft.critical_speed_rpm, "rpm"),
    )
    return [Text(*title), Text(*figures, indent=2)]


def part_rows(shaft: ShaftResult) -> list[Sequence[Part]]:
    """List the bearings and then the hubs and loads, each with its place and its seat."""

    def seat(step_index: int) -> Figure:
        return Figure(shaft.steps[step_index].diameter_mm, "mm")

    fixings = hub_fixings(shaft)
    rows: list[Sequence[Part]] = []
    for b in shaft.bearings:
        what = "support" if b.type == PLAIN_SUPPORT else f"bearing {bearing_name(b)}"
        rows.append((b.name, Figure(b.at_mm, "mm"), seat(b.step_index), what, _life(b)))
    for p in shaft.loads:
        kind = p.description.partition(",")[0] if p.kind == "gear" else p.kind
        what = ", ".join(filter(None, (kind, fixings.get(p.name))))
        rows.append((p.name, Figure(p.at_mm, "mm"), seat(p.step_index), what, ""))
    return rows


def parts_table(rows: Sequence[Sequence[Part]]) -> Table:
    """Lay out some of `part_rows`, from left to right."""
    headings = ["Part", "At", "Seat Ø", "", *["Life"] * any(row[-1] for row in rows)]
    along = sorted(rows, key=lambda row: row[1].value if isinstance(row[1], Figure) else 0.0)
    return Table([Column(heading) for heading in headings], along)


def _life(bearing: BearingResult) -> Part:
    return "" if bearing.life_h is None else Figure(bearing.life_h, "h")


def mesh_line(mesh: MeshResult) -> Text:
    def parts() -> Iterator[Part]:
        yield f"{mesh.name}: {mesh.driver.teeth}/{mesh.driven.teeth} teeth, module "
        yield mesh.module_mm
        yield f", helix {mesh.helix_deg:.4g}°" if mesh.helix_deg else ""
        yield from (", face ", Figure(mesh.face_mm, "mm"))
        yield from (", centres ", Figure(mesh.centre_distance_mm, "mm", 5))

    return Text(*parts())


def joint_line(joint: JointResult) -> Text:
    bolts = f"{joint.name}: {joint.count} × {joint.size} {joint.property_class}, tightened to "
    return Text(bolts, Figure(joint.tightening_torque_nm, "N·m", 3))
