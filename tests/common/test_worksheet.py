from shaftwise.common.ranks import Rank, rank_of
from shaftwise.common.working import Step
from shaftwise.common.worksheet import Worksheet


def test_each_sentence_is_said_once_in_the_order_first_given():
    sheet = Worksheet()
    sheet.assume("b", "a", "b")
    sheet.warn("a")
    sheet.warn("c", "a")
    assert (sheet.assumptions, sheet.warnings) == (["b", "a"], ["a", "c"])


def test_a_warning_about_many_parts_keeps_its_place_and_names_six():
    sheet = Worksheet()
    sheet.warn_about("A", ["loose."])
    sheet.warn("other")
    for part in "ABCDEFGH":
        sheet.warn_about(part, ["loose."])
    assert sheet.warnings == ["A, B, C, D, E, F and 2 more: loose.", "other"]


def test_a_search_keeps_nothing():
    sheet = Worksheet(keep=False)
    assert sheet.step("area", 4.0, "mm²", "a²") == 4.0
    sheet.assume("a")
    sheet.warn("b")
    sheet.warn_about("A", ["c"])
    assert (sheet.steps, sheet.assumptions, sheet.warnings) == ([], [], [])


def test_a_factor_that_the_user_gave_keeps_its_id_and_loses_its_formula():
    sheet = Worksheet()
    sheet.factor("Kf", 2.0, 2.0, "1 + q·(Kt − 1)", id="kf")
    assert [(step.formula, step.id) for step in sheet.take_steps()] == [("as given", "kf")]
    assert sheet.steps == []


def test_a_step_is_the_one_that_its_own_constructor_makes():
    sheet = Worksheet()
    sheet.step("area", 4.0, "mm²", "a²", ("a", 2.0, "mm"), source="Euclid", id="area")
    usual = Step("area", 4.0, "mm²", "a²", (("a", 2.0, "mm"),), "Euclid", id="area")
    assert vars(sheet.steps[0]) == vars(usual)


def test_an_included_sheet_brings_its_steps_and_ranks_and_repeats_nothing():
    shared, sheet = Worksheet(), Worksheet()
    shared.step("area", 4.0, "mm²", "a²")
    shared.assume("a", "b", rank=Rank.HIGH)
    sheet.assume("b")
    sheet.include(shared)
    sheet.warn("c")
    assert (sheet.steps, sheet.assumptions) == (shared.steps, ["b", "a"])
    assert [rank_of(each) for each in sheet.assumptions] == [Rank.USUAL, Rank.HIGH]
    assert shared.warnings == []
