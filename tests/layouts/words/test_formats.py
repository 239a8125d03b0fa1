from datetime import date

import pytest

from layouts.words import formats


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (formats.count(999_950), "1.0 million"),
        (formats.count(173_249), "173,000"),
        (formats.count(16_859_000), "16.9 million"),
        (formats.count(999.7e6), "1.0 billion"),
        (formats.count(-0.2), "0"),
        (formats.money(-2.1e9), "−£2.1 billion"),
        (formats.money(1.4e12), "£1.4 trillion"),
        (formats.percent(-0.0001), "0%"),
        (formats.significant(0.0203), "0.0203"),
        (formats.significant(100), "100"),
        (formats.day(date(2020, 5, 5)), "5 May 2020"),
        (formats.plural(1, "day"), "1 day"),
        (formats.listed(["a", "b", "c"]), "a, b and c"),
        (formats.COUNT.change(3_900), "+3,900"),
        (formats.COUNT.change(-0.3), "No change"),
        (formats.PERCENT.change(-0.004), "−0.4 points"),
        (formats.PERCENT.change(-1), "−100 points"),
        (formats.PORTION.show(0.002), "under 1%"),
        (formats.MONEY.show(-2.1e9), "−£2.1 billion"),
        (formats.money_format("KSh ").show(-0.2), "KSh 0"),
        (formats.Format("portion", 1, "0.0%", suffix="%").show(0.9995), "over 99.9%"),
        (formats.Format("tally", 0, "0%", phrase="{} of 100").show(0.005), "under 1 of 100"),
        (formats.Format("tapering", 3, "0.000").show(0.5), "0.50"),
        (formats.Format("wide", 2, "0%", suffix="%").show(0.02), "2.0%"),
        (formats.COUNT.show(float("nan")), "–"),
    ],
)
def test_plain_british_forms(written, expected):
    assert written == expected
