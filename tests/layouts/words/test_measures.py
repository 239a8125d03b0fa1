from layouts.frame.links.reading import read_link_leniently
from layouts.pages import PAGES
from layouts.words.values import read_typed, shown, wording_of
from models.plan import PRESETS

HELD = PRESETS["lockdown-then-hold"].parameters


def test_spells_over_the_same_days_are_worded_together():
    spells = HELD.with_changes(measures="stay-home:21-77,masks:77-v115,schools:21-77").measures
    assert shown(HELD.setting("measures"), spells) == (
        "Closing schools and staying at home from 22 Mar 2027 to 16 May 2027; "
        "Wearing masks from 17 May 2027 until 115 days after the vaccine arrives"
    )


def test_a_count_can_be_typed_and_cleared():
    setting = HELD.setting("last_week")
    assert [read_typed(setting, text) for text in ("1,200", "None", "")] == [1200, "none", "none"]


def test_the_triggers_slider_keeps_to_its_usual_values():
    stops = wording_of(HELD.setting("trigger_on")).stops(None)
    assert (stops[0], stops[-1], len(stops)) == (0.01, 2, 63)


def test_the_end_of_a_range_cannot_be_none():
    _, problems = read_link_leniently(PAGES["plan"], "last_week=400&last_week_low=none")
    assert [problem.parameter for problem in problems] == ["last_week_low"]
