"""Days, lists and sums of money, as the planner's boxes show them and read them."""

import pytest

from layouts.words.values import differences, read_typed, shown, wording_of
from models.plan import MODEL

UK = MODEL.defaults
PHASES, SPREAD = UK.setting("phases"), UK.setting("spread")


@pytest.mark.parametrize(
    ("setting", "steps"), [(PHASES, ((0, 1), (77, 0.333), (729, 0))), (SPREAD, ((300, 1.5),))]
)
def test_a_list_reads_back_as_it_is_shown(setting, steps):
    text = "\n".join("\t".join(row) for row in wording_of(setting).rows(steps))
    assert read_typed(setting, text) == steps


def test_rows_are_put_in_order_and_a_date_with_no_year_stays_near_its_row():
    text = "1 June\t40\nday 5\t0.8"
    assert read_typed(PHASES, text, near=((480, 0), (490, 0))) == ((5, 0.8), (458, 0.4))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("22 Mar 2027\t50%\nsoon\t0%", "Row 2: “soon” was not used. Type a date from 1 Mar 2027"),
        ("22 Mar 2027\t150%", "Row 1: “150%” was not used. Type a value from 0% to 100%"),
        ("22 Mar 2031\t50%", "Row 1: “22 Mar 2031” was not used"),
        ("never\t50%", "Row 1: “never” was not used"),
        ("22 Mar 2027", "Row 1: The box was empty"),
        ("22 Mar 2027\t50%\nday 21\t0%", "Rows 1 and 2 would both start on 22 Mar 2027"),
        ("\n".join(f"day {day}\t0%" for day in range(61)), "up to 60 rows"),
    ],
)
def test_a_bad_row_is_named(text, message):
    with pytest.raises(ValueError, match=message):
        read_typed(PHASES, text)


def test_a_day_is_shown_and_typed_as_a_date():
    vaccine = UK.setting("vaccine_day")
    assert shown(vaccine, 365) == "29 Feb 2028"
    assert [read_typed(vaccine, text) for text in ("29/2/28", "Day 365", "Never")] == [
        365,
        365,
        None,
    ]


def test_never_lies_past_the_end_of_a_slider():
    trigger = UK.setting("trigger_on")
    last = wording_of(trigger).last_position(None)
    assert [
        wording_of(trigger).read_slid(str(position), None) for position in (last - 1, last)
    ] == [2, None]
    assert wording_of(trigger).position_of(None, None) == last


def test_money_is_in_the_countrys_currency():
    kenya = UK.with_changes(country="KEN", gdp_per_head=2500)
    assert read_typed(kenya.setting("gdp_per_head"), "$3k") == 3000
    assert differences(kenya, UK) == ["Country: Kenya", "GDP a head: $2,500"]
    with pytest.raises(ValueError, match=r"\$100 to \$300,000"):
        read_typed(kenya.setting("gdp_per_head"), "£3000")
