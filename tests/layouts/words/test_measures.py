import pytest

from layouts.frame.links.reading import read_link_leniently
from layouts.pages import PAGES
from layouts.words.ticks import ticks_for
from layouts.words.values import read_typed, shown, wording_of
from models.plan import PRESETS
from models.plan.measures import MEASURES

HELD = PRESETS["lockdown-then-hold"].parameters


def test_spells_over_the_same_days_are_worded_together():
    spells = HELD.with_changes(measures="stay-home:21-77,masks:77-v115,schools:21-77").measures
    assert shown(HELD.setting("measures"), spells) == (
        "Closing schools and staying at home from 22 Mar 2027 to 16 May 2027; "
        "Wearing masks from 17 May 2027 until 115 days after the vaccine arrives"
    )


def test_a_count_can_be_typed_and_cleared():
    setting = HELD.setting("last_week")
    assert read_typed(setting, "1,200") == 1200
    assert {read_typed(setting, text) for text in (shown(setting, "none"), "None", "")} == {"none"}


def test_the_triggers_slider_keeps_to_its_usual_values():
    stops = wording_of(HELD.setting("trigger_on")).stops(None)
    assert (stops[0], stops[-1], len(stops)) == (0.01, 2, 63)


def test_the_end_of_a_range_cannot_be_none():
    _, problems = read_link_leniently(PAGES["plan"], "last_week=400&last_week_low=none")
    assert [problem.parameter for problem in problems] == ["last_week_low"]


@pytest.mark.parametrize("changes", [{}, {"country": "KEN"}, {"spare_beds": 10}])
def test_a_trigger_is_typed_and_shown_as_the_patients_at_which_it_acts(changes):
    parameters = HELD.with_changes(**changes)
    setting = parameters.setting("trigger_on")
    share = read_typed(setting, "1,234")
    assert parameters.with_changes(trigger_on=share).trigger_patients == pytest.approx(1234)
    assert shown(setting, share) == "1,234"


def test_an_edit_of_one_measure_leaves_the_others_and_a_full_plan_refuses_more():
    setting = HELD.setting("measures")
    edited = read_typed(setting, "-masks +masks:5-9 +masks:20-v3", HELD.measures)
    assert {str(spell) for spell in {*edited} ^ {*HELD.measures}} == {
        "masks:77-v115",
        "masks:5-9",
        "masks:20-v3",
    }
    full = read_typed(setting, ",".join(f"masks:{day}-{day + 1}" for day in range(60)))
    with pytest.raises(ValueError, match="up to 60 spells"):
        read_typed(setting, "+schools:1-2", full)


def test_every_measure_has_a_tick_whose_bar_follows_the_assumptions():
    def bars(**changes):
        ticks = ticks_for(HELD.with_changes(**changes).world, ())
        return {tick.measure.name: tick.bar for tick in ticks}

    assert bars().keys() == MEASURES.keys()
    assert bars(second_wave_weight=1)["schools"][1] < bars()["schools"][1]
    strongest = bars(lockdown_effect=0.95, masks_effect=0.6).values()
    assert all(0 <= low <= cut <= high <= 1 for low, cut, high in filter(None, strongest))
