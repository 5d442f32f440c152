"""The diameters that the seat of a hub with no key may have, and what is chosen afresh of it."""

import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from shaftwise.catalog.snapshot import Snapshot
from shaftwise.common.errors import ShaftwiseError
from shaftwise.common.worksheet import Worksheet
from shaftwise.drivetrain.model.design import Mounted
from shaftwise.selectors.splines.lookup import find_spline, spline_sizes
from shaftwise.selectors.splines.records import INVOLUTE


def splined_sizes(catalog: Snapshot, hubs: Iterable[Mounted], sizes: list[float]) -> list[float]:
    """Keep the diameters in which the hubs' splines are cut. If none is, take the splines' own."""
    for spline in (hub.spline for hub in hubs if hub.spline):
        made = spline_sizes(catalog, spline.standard or INVOLUTE)
        if spline.designation is not None:
            # The check of the first trial says where in the file a wrong name is.
            with suppress(ShaftwiseError):
                named = find_spline(catalog, spline.designation, spline.standard, Worksheet())
                made = [named.diameter_mm]
        sizes = [size for size in sizes if size in made] or made
    return sizes


def within_pressed_hubs(hubs: Iterable[Mounted], sizes: list[float]) -> list[float]:
    """Keep the diameters that leave some of each pressed hub. If none does, keep the least."""
    outers = (hub.press_fit.hub_outer_mm for hub in hubs if hub.press_fit)
    outer = min(filter(None, outers), default=math.inf)
    return [size for size in sizes if size < outer] or sizes[:1]


def freed_fixing(hub: Mounted) -> Mounted:
    """Forget a hub's fit or spline. A clamp is the user's choice."""
    if hub.press_fit:
        return replace(hub, press_fit=replace(hub.press_fit, fit=None, interference_mm=None))
    if hub.spline:
        return replace(hub, spline=replace(hub.spline, designation=None))
    return hub
