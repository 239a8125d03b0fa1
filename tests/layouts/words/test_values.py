from datetime import date

import pytest

from layouts.pages import PAGES
from layouts.words.values import read_typed, shown, spoken, wording_of
from models.core.settings import Conversion, Date, Money, Number, Share
from models.plan.kinds import Threshold

ABOUT = {"label": "A setting", "help": "Helps.", "group": "Group", "source": "A test"}
SHARE = Share(**ABOUT)
FINE_SHARE = Share(step=0.001, **ABOUT)
RATE = Number(minimum=1, maximum=4, step=0.01, **ABOUT)
BEDS = Number(minimum=1, maximum=70e6, step=1, whole=True, unit="beds", **ABOUT)
SPEND = Money(minimum=0, maximum=5e12, step=1e9, **ABOUT)
DAY = Date(minimum=date(2020, 1, 1), maximum=date(2020, 12, 31), never=True, **ABOUT)
LEFT_OVER = Share(
    minimum=0.1, shown_as=Conversion("share", *[lambda share: round(1 - share, 10)] * 2), **ABOUT
)
APRIL_14 = ("14 April", "14/4/20", "14 Apr 20", "14-04-2020", "April 14", "14/4", "14-Apr-20")


@pytest.mark.parametrize(
    ("setting", "typed", "meant"),
    [
        (SHARE, "0.66", 0.66),
        (SHARE, "75%", 0.75),
        (SHARE, " 75 ", 0.75),
        (SHARE, "63,8 %", 0.638),
        (RATE, "1,5", 1.5),
        (BEDS, "12,500", 12_500),
        (BEDS, "12 500 beds", 12_500),
        (BEDS, "38.5m", 38_500_000),
        (SPEND, "£1.4 trillion", 1.4e12),
        (DAY, "5th May 2020", date(2020, 5, 5)),
        (DAY, "4/3/2020", date(2020, 3, 4)),
        (DAY, "2020-03-29", date(2020, 3, 29)),
        (DAY, "never", None),
        *((DAY, typed, date(2020, 4, 14)) for typed in APRIL_14),
        (DAY, "29 Feb", date(2020, 2, 29)),
        (DAY, "3rd of Sept", date(2020, 9, 3)),
        (DAY, "1/2/20", date(2020, 2, 1)),
        (LEFT_OVER, "80%", 0.2),
        (LEFT_OVER, "0.05", 0.95),
    ],
)
def test_typing_is_read_as_meant(setting, typed, meant):
    assert read_typed(setting, typed) == meant


@pytest.mark.parametrize(
    ("setting", "typed", "said"),
    [
        (RATE, "999", "from 1 to 4"),
        (RATE, "", "empty"),
        (RATE, "nan", "from 1 to 4"),
        (RATE, "1e999", "from 1 to 4"),
        (RATE, "1.2.3", "from 1 to 4"),
        (RATE, "2%", "from 1 to 4"),
        (BEDS, "1,5", "whole number"),
        (LEFT_OVER, "95%", "from 0% to 90%"),
        (DAY, "April 2020", "Type a date"),
        (DAY, "14 April 19", "Type a date"),
        (FINE_SHARE, "0.5", "0.5% or 50%"),
        (DAY, "31 February 2020", "1 Jan 2020 to 31 Dec 2020, or Never"),
    ],
)
def test_a_refusal_says_what_to_type(setting, typed, said):
    with pytest.raises(ValueError, match=said):
        read_typed(setting, typed)


def sliders(page):
    for preset in page.model.presets.values():
        for name, value in preset.parameters.values().items():
            setting = preset.parameters.setting(name)
            if isinstance(setting, Number | Date) and not setting.fixed:
                yield setting, value


@pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)
def test_every_preset_value_and_limit_can_be_reached_by_slider(page):
    for setting, usual in sliders(page):
        ends = setting.on_slider if isinstance(setting, Threshold) else setting
        for value in (usual, ends.minimum, ends.maximum):
            position = wording_of(setting).position_of(value, usual)
            assert 0 <= position <= wording_of(setting).last_position(usual)
            assert wording_of(setting).read_slid(str(position), usual) == value


@pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)
def test_what_a_box_shows_can_be_typed_back(page):
    for setting, usual in sliders(page):
        for value in (usual, setting.minimum, setting.maximum):
            text = shown(setting, value)
            assert shown(setting, read_typed(setting, text)) == text


def test_one_person_is_not_spoken_as_people():
    household = PAGES["controlled-infection"].model.defaults.setting("household_size")
    assert [spoken(household, size) for size in (1, 1.5)] == ["1 person", "1.5 people"]


def test_a_date_with_no_year_stays_near_the_present_one():
    two_years = Date(minimum=date(2020, 2, 1), maximum=date(2021, 12, 31), **ABOUT)
    assert read_typed(two_years, "1 June", near=date(2021, 5, 15)) == date(2021, 6, 1)
    assert read_typed(two_years, "1 June") == date(2020, 6, 1)
    assert read_typed(two_years, "5 January", near=date(2020, 2, 1)) == date(2021, 1, 5)


def test_a_slider_shown_backwards_still_rises_to_the_right():
    slider = wording_of(LEFT_OVER)
    last = slider.last_position(0.2)
    assert [shown(LEFT_OVER, slider.read_slid(str(at), 0.2)) for at in (0, last)] == ["0%", "90%"]
    assert slider.position_of(0.2, 0.2) == 80


def test_a_label_does_not_repeat_its_unit():
    beds = PAGES["two-cohort"].model.defaults.setting("spare_beds")
    assert [wording_of(each).unit_after_label for each in (beds, BEDS)] == ["", "beds"]
