"""Every unit that shaftwise knows, as a multiple of the base unit of its kind."""

import math
from functools import lru_cache
from typing import Literal, TypeAlias

Kind: TypeAlias = Literal[
    "force",
    "length",
    "torque",
    "stress",
    "power",
    "speed",
    "time",
    "revolutions",
    "angle",
    "mass",
    "velocity",
    "density",
    "area",
    "stiffness",
    "viscosity",
    "temperature",
    "number",
]

STANDARD_GRAVITY = 9.80665  # m/s²
STEEL_KG_M3 = 7850.0  # for estimates of parts whose material is not named
INCH = 25.4  # mm
POUND = 0.45359237  # kg
POUND_FORCE = POUND * STANDARD_GRAVITY  # N
PSI = POUND_FORCE / INCH**2  # MPa
HORSEPOWER = 550 * POUND_FORCE * 12 * INCH / 1e6  # kW
METRIC_HORSEPOWER = 75 * STANDARD_GRAVITY / 1e3  # kW
_BTU_PER_HOUR = 1055.05585262 / 3600  # W

_CALENDAR = {
    "day days": 24.0,
    "week weeks": 7 * 24.0,
    "month months": 365.25 * 2,
    "year years yr yrs": 365.25 * 24,
}
#: Spans of the calendar. They count as running without a stop, which a user may not have meant.
CALENDAR_UNITS = frozenset(" ".join(_CALENDAR).split())

_FORCES = {
    "N newton newtons": 1.0,
    "daN": 10.0,
    "kN kilonewton kilonewtons": 1e3,
    "MN": 1e6,
    "mN": 1e-3,
    "lbf lb lbs": POUND_FORCE,
    "kip kips klbf": 1e3 * POUND_FORCE,
    "kgf kp": STANDARD_GRAVITY,
    "ozf oz": POUND_FORCE / 16,
}

# Spellings share an entry. The first spelling of each kind's first entry is its base unit.
_SPELLINGS: dict[Kind, dict[str, float]] = {
    "force": _FORCES,
    "length": {
        "mm millimetre millimetres millimeter millimeters": 1.0,
        "µm μm um micron microns": 1e-3,
        "cm": 10.0,
        "m metre metres meter meters": 1e3,
        'in inch inches " ″': INCH,
        "thou mil mils": INCH / 1e3,
        "ft foot feet": 12 * INCH,
    },
    "torque": {
        "N·m": 1.0,
        "N·mm": 1e-3,
        "mN·m": 1e-3,
        "N·cm": 1e-2,
        "daN·m": 10.0,
        "kN·m": 1e3,
        "MN·m": 1e6,
        "kgf·m kg·m kp·m m·kg m·kgf m·kp": STANDARD_GRAVITY,
        "kgf·cm kg·cm kp·cm cm·kg": STANDARD_GRAVITY / 100,
        "kgf·mm kg·mm gf·m": STANDARD_GRAVITY / 1e3,
        "gf·cm g·cm": STANDARD_GRAVITY / 1e5,
        "lbf·in lb·in lbs·in in·lbf in·lb in·lbs": POUND_FORCE * INCH / 1e3,
        "lbf·ft lb·ft lbs·ft ft·lbf ft·lb ft·lbs": POUND_FORCE * 12 * INCH / 1e3,
        "kip·in in·kip": POUND_FORCE * INCH,
        "kip·ft ft·kip": POUND_FORCE * 12 * INCH,
        "ozf·in oz·in in·oz": POUND_FORCE * INCH / 16e3,
    },
    "stress": {
        "MPa N/mm²": 1.0,
        "Pa N/m²": 1e-6,
        "kPa": 1e-3,
        "GPa kN/mm²": 1e3,
        "psi lbf/in²": PSI,
        "kpsi ksi": 1e3 * PSI,
        "Mpsi Msi": 1e6 * PSI,
        "kgf/mm² kg/mm² kp/mm²": STANDARD_GRAVITY,
        "kgf/cm² kg/cm² kp/cm²": STANDARD_GRAVITY / 100,
    },
    "power": {
        "kW kilowatt kilowatts": 1.0,
        "W watt watts": 1e-3,
        "MW": 1e3,
        "mW": 1e-6,
        "hp bhp horsepower": HORSEPOWER,
        "PS CV ch pk": METRIC_HORSEPOWER,
    },
    "speed": {
        "rpm r/min rev/min 1/min /min min-1 min⁻¹ revs/min U/min UpM tr/min giri/min obr/min "
        "об/мин": 1.0,
        "krpm k": 1e3,
        "rps r/s rev/s U/s 1/s Hz": 60.0,
        "rad/s": 30 / math.pi,
    },
    "time": {
        "h hr hrs hour hours Std Stunden": 1.0,
        "kh k khr khrs khours": 1e3,
        "s sec second seconds": 1 / 3600,
        "min minute minutes": 1 / 60,
        **_CALENDAR,
    },
    "revolutions": {
        "rev revs revolution revolutions cycle cycles": 1.0,
        "krev krevs kcycles k": 1e3,
        "Mrev Mrevs Mcycles millionrev millionrevs millionrevolutions millioncycles": 1e6,
    },
    "angle": {
        "deg ° degree degrees": 1.0,
        "rad": 180 / math.pi,
        "mrad": 0.18 / math.pi,
        "arcmin": 1 / 60,
    },
    "mass": {"kg": 1.0, "g": 1e-3, "t tonne": 1e3, "lb lbs lbm": POUND, "oz": POUND / 16},
    "velocity": {"m/s": 1.0, "m/min": 1 / 60, "ft/min fpm": 0.3048 / 60, "ft/s": 0.3048},
    "density": {
        "kg/m³": 1.0,
        "g/cm³ kg/dm³": 1e3,
        "lb/in³": POUND / (INCH / 1e3) ** 3,
        "lb/ft³": POUND / 0.3048**3,
    },
    "area": {"mm²": 1.0, "cm²": 100.0, "m²": 1e6, "in²": INCH**2},
    "stiffness": {
        "N/mm kN/m": 1.0,
        "N/m": 1e-3,
        "kN/mm N/µm": 1e3,
        "lbf/in": POUND_FORCE / INCH,
        "Mlbf/in": 1e6 * POUND_FORCE / INCH,
    },
    "viscosity": {"mm²/s cSt": 1.0, "m²/s": 1e6},
    "temperature": {"°C C degC": 1.0, "°F F degF": 5 / 9, "K": 1.0},
    "number": {"": 1.0, "% percent": 0.01},
}

#: For each kind, each spelling's size in the base unit.
UNITS: dict[Kind, dict[str, float]] = {
    kind: {name: size for names, size in entries.items() for name in names.split(" ")}
    for kind, entries in _SPELLINGS.items()
}

BASE_UNIT: dict[Kind, str] = {kind: next(iter(units)) for kind, units in UNITS.items()}

#: What each temperature scale reads at 0 °C.
FREEZING_POINT = {"°F": 32.0, "F": 32.0, "degF": 32.0, "K": 273.15}

#: The unit that each base unit is shown in under `--units us`.
US_UNIT: dict[str, tuple[Kind, str]] = {
    "N": ("force", "lbf"),
    "mm": ("length", "in"),
    "N·m": ("torque", "lbf·in"),
    "MPa": ("stress", "kpsi"),
    "kW": ("power", "hp"),
    "kg": ("mass", "lb"),
    "m/s": ("velocity", "ft/min"),
    "kg/m³": ("density", "lb/in³"),
    "mm²": ("area", "in²"),
    "N/mm": ("stiffness", "lbf/in"),
    "°C": ("temperature", "°F"),
}

#: Every SI unit that a sentence or a step may have, with its US unit and that one's size in it.
US_SIZE: dict[str, tuple[str, float]] = {
    **{unit: (shown, UNITS[kind][shown]) for unit, (kind, shown) in US_UNIT.items()},
    "kN": ("lbf", POUND_FORCE / 1e3),
    "kN·m": ("lbf·in", POUND_FORCE * INCH / 1e6),
    "kN/mm": ("lbf/in", POUND_FORCE / INCH / 1e3),
    "GPa": ("Mpsi", PSI * 1e3),
    "√MPa": ("√psi", math.sqrt(PSI)),
    "mm/MPa": ("in/psi", INCH / PSI),
    "µm": ("µin", INCH / 1e3),
    "m": ("ft", 0.3048),
    "m²": ("ft²", 0.3048**2),
    "mm³": ("in³", INCH**3),
    "mm⁴": ("in⁴", INCH**4),
    "√mm": ("√in", math.sqrt(INCH)),
    "mm²/s": ("cSt", 1.0),
    "K": ("Δ°F", 5 / 9),
    "W": ("Btu/h", _BTU_PER_HOUR),
    "W/(m²·K)": ("Btu/(h·ft²·°F)", _BTU_PER_HOUR / 0.3048**2 * 9 / 5),
}
#: A stress in psi is a force in lbf over an area in in², so formulas hold as they are written.
US_WORKING_SIZE = US_SIZE | {"MPa": ("psi", PSI)}

#: The unit that a field, column or JSON key declares by how its name ends. Longest ending first.
SUFFIX_UNIT = {
    "_kg_m3": "kg/m³",
    "_mm2_s": "mm²/s",
    "_n_mm": "N/mm",
    "_m_s": "m/s",
    "_mm2": "mm²",
    "_mpa": "MPa",
    "_rpm": "rpm",
    "_rev": "rev",
    "_deg": "deg",
    "_rad": "rad",
    "_mm": "mm",
    "_um": "µm",
    "_nm": "N·m",
    "_kw": "kW",
    "_kg": "kg",
    "_hb": "HB",
    "_n": "N",
    "_h": "h",
    "_c": "°C",
}


@lru_cache(maxsize=2048)
def split_unit(name: str) -> tuple[str, str]:
    """Split a field's name into what it measures and its unit.

    >>> split_unit("dynamic_rating_n"), split_unit("static_safety")
    (('dynamic_rating', 'N'), ('static_safety', ''))
    """
    for suffix, unit in SUFFIX_UNIT.items():
        if name.endswith(suffix):
            return name.removesuffix(suffix), unit
    return name, ""
