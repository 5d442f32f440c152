"""Says where a section, its steel or its options lie outside what the methods were made for."""

from shaftwise.common.ranks import Rank
from shaftwise.common.spec_limits import spoken
from shaftwise.common.worksheet import Worksheet
from shaftwise.selectors.fatigue.methods.protocol import FatigueMethod
from shaftwise.selectors.fatigue.notch import is_fully_given
from shaftwise.selectors.fatigue.records import FatigueOptions, Loads, Section
from shaftwise.selectors.kt.factors import THIN_WALL
from shaftwise.selectors.materials.lookup import Material
from shaftwise.selectors.materials.thick_bars import TEST_BAR_MM

_DEFAULTS = FatigueOptions()
# Our own thresholds for speaking up; neither enters a figure.
_WEAKEST_STEEL_MPA = 280
SLENDER_TUBE = 40


def caution_on_material(
    method: FatigueMethod, material: Material, options: FatigueOptions, blank: float, log: Worksheet
) -> None:
    log.warn(*material.size_warnings(blank))
    if material.depends_on_size and options.blank_mm is None:
        log.assume(
            f"the bar was {'heat treated' if material.size_rules else 'bought'} at {blank:.4g} mm. "
            "If it was thicker, give the blank."
        )
    sizes_known = material.depends_on_size or material.max_diameter_mm
    if material.size_rules and blank > 500:
        log.warn("DIN 743's size factor K1 ends at 500 mm; its last value was used.")
    elif not sizes_known and material.basis and blank > TEST_BAR_MM:
        thin = f"strengths of {material.name} are those of bars up to about {TEST_BAR_MM} mm"
        if "tempered" in material.condition:
            log.warn(
                f"The {thin}, and a thicker one hardens less. Take the supplier's figures for "
                "this size, or an EN steel."
            )
        elif material.condition == "cold drawn":
            log.assume(f"the {thin}; a thicker one is somewhat weaker.")
    if material.is_case_hardened:
        log.warn(
            f"The strengths of {material.name} are those of its core after case hardening. "
            "A bar as delivered is much weaker.",
            rank=Rank.HIGH,
        )
    elif (
        material.size_rules
        and material.family == "carbon-steel"
        and "tempered" in material.condition
    ):
        log.assume(
            f"the {material.name} is ordered as +QT. A normalized or untreated bar is weaker."
        )
    if not material.is_aluminium and material.ultimate_mpa < _WEAKEST_STEEL_MPA:
        log.warn(
            f"An ultimate strength of {material.ultimate_mpa:.4g} MPa is very low for a steel. "
            "Check its unit. For aluminium, name an alloy as well, as it has no endurance limit.",
            rank=Rank.HIGH,
        )
    if material.family == "stainless" and method.steel_only and not options.endurance_mpa:
        log.warn(
            f"The fatigue strength by {method.title} is that of carbon and alloy "
            "steels, and stainless can be weaker: give a tested endurance limit if you have one."
        )


def caution_on_shape(method: FatigueMethod, section: Section, log: Worksheet) -> None:
    diameter, notch, stress = section.diameter_mm, section.notch, section.stresses
    wall = (diameter - section.bore_mm) / 2
    if diameter > SLENDER_TUBE * wall:
        log.warn(
            f"The wall is only {wall:.3g} mm thick, and may buckle before it yields. "
            "Buckling is not checked."
        )
    as_solid = method.notches_for_solid_shafts and notch.feature != "plain" and not notch.kf
    if as_solid and section.bore_mm > THIN_WALL * diameter:
        log.warn(
            f"The notch factors are for solid shafts, and the bore is "
            f"{section.bore_mm / diameter:.0%} of the diameter. A thin wall can raise them."
        )
    as_in_bending = (notch.kt or notch.kf) and (notch.feature == "plain" or is_fully_given(notch))
    has_own = notch.kt_axial or notch.kf_axial or method.one_notch_factor
    if as_in_bending and not has_own and (stress.axial_mean or stress.axial_alternating):
        log.assume(
            "the axial load takes the notch factor given for bending. At a shoulder or groove "
            "its own is higher: give it if that load matters."
        )


def caution_on_options(method: FatigueMethod, options: FatigueOptions, log: Worksheet) -> None:
    title = method.title
    declared = {option.field for option in method.own_options}
    others = (spoken(name) for name in options.own.given if name not in declared)
    if unused := ", ".join(filter(None, (_named(options, method.unused_options), *others))):
        log.warn(f"{title} takes no account of what was given for {unused}.")
    if options.endurance_mpa:
        if unused := _named(options, method.held_in_endurance):
            log.warn(f"The endurance limit given leaves no place for {unused}.")
    elif not method.size_factor_on_stress and (options.size_factor or 0) > 1:
        log.warn(
            f"The size factor {options.size_factor:g} raises the strength in {title}, as suits "
            "only a shaft under 8 mm. AS 1403's Ks, which is above 1, is for the method as1403."
        )


def caution_on_loads(
    method: FatigueMethod, options: FatigueOptions, loads: Loads, log: Worksheet
) -> None:
    if options.rotating and loads.moment_mean_nm and not loads.moment_alternating_nm:
        log.warn(
            "Only a mean moment was given. On a turning shaft a steady load bends to and "
            "fro, so its moment is an alternating one."
        )
    by_equal_area = method.uses_equivalent_diameter and not (
        options.rotating or options.size_factor or options.endurance_mpa
    )
    if by_equal_area and loads.torque_alternating_nm:
        log.warn(
            "The size factor took 0.37 of the diameter, a rule derived for bending. In "
            "torsion the full diameter is the safer choice: check it as a turning shaft too."
        )


def _named(options: FatigueOptions, names: tuple[str, ...]) -> str:
    """List those of these options that the user set."""
    return ", ".join(
        spoken(name) for name in names if getattr(options, name) != getattr(_DEFAULTS, name)
    )
