"""The places on a shaft whose strength is checked: every notch, and each plain stretch."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from shaftwise.catalog.rows.key_factors import KeyFactor
from shaftwise.drivetrain.checks.conditions import DesignConditions
from shaftwise.drivetrain.checks.fitting_notches import thread_notch, undercut_notch
from shaftwise.drivetrain.checks.keyless_checks import seat_notch
from shaftwise.drivetrain.checks.layout import Layout, shoulder_name
from shaftwise.drivetrain.checks.results import KeyResult
from shaftwise.drivetrain.model.design import NO_FACTORS, NotchFactors, Section
from shaftwise.drivetrain.model.places import DesignError, Place, on_shaft
from shaftwise.mechanics.beam import Segment, Statics
from shaftwise.mechanics.piecewise import SAME_PLACE_MM
from shaftwise.mechanics.segments import Shape
from shaftwise.selectors.fatigue.records import NO_NOTCH, Notch
from shaftwise.selectors.rings.selection import groove_radius

#: Features that have both a chart and finite-element curves of Kt.
WITH_TWO_SOURCES = ("shoulder", "groove")


class Site(NamedTuple):
    """A place to check. One with a length takes the largest loads anywhere along it."""

    name: str
    at_mm: float
    #: The step that it is cut in, and then the other step of a shoulder.
    step_indices: tuple[int, ...]
    diameter_mm: float
    bore_mm: float
    notch: Notch
    #: The shaft's largest diameter.
    blank_mm: float
    place: Place
    length_mm: float = 0.0
    inertia_mm4: float | None = None
    #: The hub, bearing or ring that the notch is there for.
    part: str | None = None
    shape: Shape = "round"
    #: What a second keyseat multiplies the notch factors by.
    notch_ratio: float = 1.0


def find_sites(
    conditions: DesignConditions, layout: Layout, keys: Sequence[KeyResult]
) -> list[Site]:
    """Return the shoulders, keyseats, ring grooves, fits, splines and stated sections."""
    shaft, segments, blank = layout.shaft, layout.segments, layout.blank_mm
    sites = []

    def add(
        name: str, at: float, steps: tuple[int, ...], notch: Notch, place: Place, **own: Any
    ) -> None:
        segment = segments[steps[0]]
        root = own.pop("diameter_mm", segment.diameter_mm)
        bore = own.pop("bore_mm", segment.bore_mm)
        # A groove is turned, and a section that states its own inertia is taken as round.
        turned = root < segment.diameter_mm or own.get("inertia_mm4")
        shape = "round" if turned else segment.shape
        sites.append(Site(name, at, steps, root, bore, notch, blank, place, shape=shape, **own))

    def notch_of(feature: str, factors: NotchFactors, **sizes: Any) -> Notch:
        source = shaft.kt_source if feature in WITH_TWO_SOURCES else None
        given = {} if factors == NO_FACTORS else vars(factors)
        return Notch(feature, kt_source=source, **sizes, **given)

    for index, fillet in enumerate(layout.fillets_mm):
        if fillet is not None:
            small, large = sorted((index - 1, index), key=layout.profile.sizes.__getitem__)
            outer = segments[large].outside_mm
            notch = notch_of("shoulder", shaft.steps[index].notch, outer_mm=outer, radius_mm=fillet)
            place = on_shaft(shaft.name, "step", index + 1)
            # Where the two steps meet, only the metal outside both bores joins them.
            at, bore = segments[index].start_mm, max(segments[n].bore_mm for n in (small, large))
            root = segments[small].diameter_mm
            if undercut := layout.fittings.undercuts.get(index):
                notch, root = undercut_notch(notch, undercut, root), root - 2 * undercut.depth_mm
            own = {"bore_mm": bore, "diameter_mm": root}
            add(shoulder_name(index), at, (small, large), notch, place, **own)
    lengths = {key.name: key.length_mm for key in keys}
    for hub in layout.hubs:
        place, steps = on_shaft(shaft.name, hub.part.kind, hub.name), (hub.step_index,)
        if hub.key:
            feature: str = "keyseat" if hub.key.keyseat == "end-milled" else hub.key.keyseat
            notch, length = notch_of(feature, hub.key.notch), lengths.get(hub.name, 0.0)
            add(
                f"{hub.name} keyseat",
                hub.at_mm,
                steps,
                notch,
                place,
                length_mm=length,
                part=hub.name,
                notch_ratio=conditions.catalog.factors(KeyFactor).value("notch_ratio", "two keys")
                if hub.key.count == 2 and hub.key.notch == NO_FACTORS
                else 1.0,
            )
        elif hub.is_pressed:
            name, feature, root = seat_notch(conditions, layout, hub)
            seat = {"diameter_mm": root, "length_mm": hub.width_mm or 0.0, "part": hub.name}
            add(name, hub.at_mm, steps, notch_of(feature, hub.part.notch), place, **seat)
    for seated in layout.bearings:
        place, length = (
            on_shaft(shaft.name, "bearing", seated.name),
            seated.end_mm - seated.start_mm,
        )
        notch, steps = notch_of("bearing-seat", seated.bearing.notch), (seated.step_index,)
        add(
            f"{seated.name} seat",
            seated.at_mm,
            steps,
            notch,
            place,
            length_mm=length,
            part=seated.name,
        )
    for groove in layout.grooves:
        if row := groove.row:
            sizes = {
                "width_mm": row.groove_width_mm,
                "radius_mm": groove_radius(layout.catalog, row),
            }
            notch = notch_of("ring-groove", groove.ring.notch, outer_mm=groove.seat_mm, **sizes)
            place, steps = on_shaft(shaft.name, "ring", groove.name), (groove.step_index,)
            root = row.groove_diameter_mm
            add(
                f"{groove.name} groove",
                groove.at_mm,
                steps,
                notch,
                place,
                diameter_mm=root,
                part=groove.name,
            )
    for thread in layout.fittings.threads:
        place = on_shaft(shaft.name, "step", thread.step_index + 1)
        own = {"diameter_mm": thread.root_diameter_mm, "length_mm": thread.end_mm - thread.start_mm}
        notch = thread_notch(layout.catalog, layout.ultimate_mpa)
        add(thread.name, thread.at_mm, (thread.step_index,), notch, place, part=thread.nut, **own)
    for section in shaft.sections:
        index = layout.profile.step_at(section.at_mm)
        root, sizes = _stated_sizes(section, segments[index].diameter_mm)
        notch = notch_of(section.feature, section.notch, **sizes)
        place = on_shaft(shaft.name, "section", section.name)
        cut = {"diameter_mm": root, "inertia_mm4": section.inertia_mm4}
        add(section.name, section.at_mm, (index,), notch, place, **cut)
        _validate_inertia(sites[-1])
    return sites


def _validate_inertia(site: Site) -> None:
    if site.inertia_mm4 is None or site.bore_mm >= site.diameter_mm:
        return
    whole = Segment(0, 0, site.diameter_mm, site.bore_mm).inertia_mm4
    if not whole / 10 <= site.inertia_mm4 <= whole * 1.001:
        sentence = (
            f"The round section has {whole:.6g} mm⁴, so {site.inertia_mm4:g} cannot be what is "
            "left of it. Give the inertia in mm⁴."
        )
        raise DesignError(sentence, site.place, "inertia")


def _stated_sizes(section: Section, step_mm: float) -> tuple[float, dict[str, Any]]:
    root, outer = section.diameter_mm or step_mm, section.outer_mm
    if (
        outer is None
        and root < step_mm
        and section.feature in ("groove", "ring-groove", "shoulder")
    ):
        outer = step_mm
    sizes = {"radius_mm": section.radius_mm, "width_mm": section.width_mm}
    return root, {"outer_mm": outer, "hole_mm": section.hole_mm, **sizes}


def plain_sites(layout: Layout, cases: Sequence[Statics]) -> Iterator[Site]:
    """Yield each stretch of a step over which the torque and the axial force stay the same."""
    breaks, blank = cases[0].moment_nm.breaks_mm, layout.blank_mm
    curves = (curve.pieces for each in cases for curve in (each.torque_nm, each.axial_n))
    steady = list(zip(*curves, strict=True))
    for index, (start, end, diameter, bore, shape) in enumerate(layout.segments):
        first = bisect_right(breaks, start + SAME_PLACE_MM) - 1
        pieces = range(first, bisect_left(breaks, end - SAME_PLACE_MM))
        name, place = f"step {index + 1}", on_shaft(layout.shaft.name, "step", index + 1)
        for _, run in groupby(pieces, key=steady.__getitem__):
            numbers = list(run)
            low, high = breaks[numbers[0]], breaks[numbers[-1] + 1]
            middle, length = (low + high) / 2, high - low
            yield Site(
                name=name,
                at_mm=middle,
                step_indices=(index,),
                diameter_mm=diameter,
                bore_mm=bore,
                notch=NO_NOTCH,
                blank_mm=blank,
                place=place,
                length_mm=length,
                shape=shape,
            )
