"""A fit to a reader's file knows where it is from, on the page, in its link and in its exports."""

import io
import re
from datetime import date, timedelta
from urllib.parse import parse_qsl, urlencode

import pytest
from pptx import Presentation

from layouts.frame.comparing import compare, pin_warnings, pins_of
from layouts.frame.links.reading import read_link, read_link_leniently
from layouts.gathering import briefing_of
from layouts.pages import PAGES
from layouts.two_cohort import PAGE
from models.analysis.contrast import Contrast
from tests.callbacks.test_upload import FIT, FORM, epidemic, file
from tests.layouts.claims import deaths_claimed

DAILY = epidemic()
GERMANY = file(DAILY, areas=["Deutschland"])
OWN = {"population": 9_000_000, "lockdown_date": "2020-03-26", "spare_beds": 4000}


def page(client, query, **changes):
    return client.get(f"/api/two-cohort.json?{urlencode(dict(parse_qsl(query)) | changes)}").json


def boxes(form):
    return dict(
        re.findall(r'<input type="text" id="upload-\w+" name="(\w+)" value="([^"]*)"', form)
    )


@pytest.fixture(scope="module")
def fitted(client):
    return client.post(FIT, query_string=OWN, data=file(DAILY)).json


@pytest.fixture(scope="module")
def poor(client):
    return client.post(FIT, query_string=OWN, data=file([*DAILY, *[0] * 30, *DAILY])).json


def test_the_link_alone_gives_back_the_fit(client, fitted):
    again = client.get(f"{FIT}?{fitted['query']}").json
    for name in ("rmse", "cases_total", "relative_error", "deaths_low", "deaths_high"):
        assert again[name] == pytest.approx(fitted[name], rel=1e-4)
    curves = [each["finding"]["charts"][0]["series"][0] for each in (again, fitted)]
    assert curves[0]["y"] == pytest.approx(curves[1]["y"])
    assert len(fitted["query"]) < 900
    assert not {str(count) for count in DAILY if count > 99} & set(
        re.split("[_~=&]", fitted["query"])
    )


def test_the_page_names_the_place_and_credits_the_file(client, fitted):
    answer = page(client, fitted["query"])
    assert "in Nordland" in answer["headline"]
    assert "your file" in answer["headline"]
    assert f"{sum(DAILY):,} recorded cases in Nordland from 1 March 2020" in answer["source"]
    assert answer["changed"] == "These are the settings of “Fit to Nordland”."
    assert all("Nordland" in chart["subtitle"] for chart in answer["charts"])


def test_a_slider_shows_its_difference_from_the_fit(client, fitted):
    moved = page(client, fitted["query"], distancing_kept=0.5)
    difference = moved["summary"]["deaths"] - fitted["summary"]["deaths"]
    assert moved["policy_effect"]["deaths"] == pytest.approx(difference)
    assert moved["changed"] == "Changed from “Fit to Nordland”. Distancing after easing: 50%."
    assert "“Fit to Nordland”" in moved["basis"]


def test_a_fit_is_never_subtracted_from_england(client):
    query = client.post(FIT, data=file(DAILY)).json["query"]
    answer = page(client, query, pin="name=England", baseline="England")
    assert answer["parameters"]["population"] == 56_000_000
    assert answer["assumption_effect"]["deaths"] is None
    assert answer["summary"]["output_lost"] is None


def test_slides_show_the_readers_fit_and_a_poor_fits_warning(client, poor):
    deck = Presentation(
        io.BytesIO(client.get(f"/api/two-cohort.pptx?{poor['query']}&tab=fit").data)
    )
    text = " ".join(
        s.text_frame.text for slide in deck.slides for s in slide.shapes if s.has_text_frame
    )
    assert f"{2 * sum(DAILY):,} recorded cases in Nordland" in text
    assert "71,344" not in text
    assert "poor fit" in text
    answer = page(client, poor["query"], distancing_kept=0.5)
    assert "poor fit" in answer["headline"]
    assert "poor fit" in answer["caveat"]


def test_counts_that_start_in_lockdown_leave_it_where_it_was_and_say_what_they_cannot(client):
    query = OWN | {"start": "2020-04-18", "relaxation_date": "2020-07-04"}
    answer = client.post(FIT, query_string=query, data=file(epidemic(80))).json
    found = answer["parameters"]
    assert (found["lockdown_date"], found["relaxation_date"]) == ("2020-03-26", "2020-07-04")
    assert found["lockdown_reduction"] == 0.638
    assert not answer["poor_fit"]
    opened = page(client, answer["query"])
    assert "miss the growth before the lockdown" in opened["warnings"][0]
    assert "cannot settle" in opened["caveat"]


@pytest.mark.parametrize("first", [date(2024, 5, 1), date(2040, 12, 31)])
def test_late_counts_fit_with_or_without_dates_of_their_own(client, first):
    assert client.post(FIT, data=file(DAILY, first)).json["cases_total"] == sum(DAILY)
    dates = {"lockdown_date": first + timedelta(25), "relaxation_date": first + timedelta(100)}
    answer = client.post(FIT, query_string=OWN | dates, data=file(DAILY, first)).json
    assert answer["rmse"] < 0.02 * max(DAILY)
    assert answer["parameters"]["relaxation_date"] == str(dates["relaxation_date"])


def test_a_known_country_is_offered_its_own_figures_and_warned_of_englands(client):
    offered = boxes(client.post(FORM, data=GERMANY).json["form"])
    assert (offered["place"], offered["population"]) == ("Deutschland", "83.6 million")
    answer = client.post(FIT, data=GERMANY).json
    assert offered["spare_beds"] == f"{answer['offered']['spare_beds']:,}"
    warning = next(
        each for each in page(client, answer["query"])["warnings"] if "England’s" in each
    )
    assert all(word in warning for word in ("56 million", "42,540", "fatality"))


def test_a_second_file_inherits_nothing_from_the_first(client, fitted):
    second = file(DAILY, areas=["Sudland"])
    fresh = boxes(client.post(FORM, data=second).json["form"])
    after = client.post(FORM, query_string={"scenario": fitted["query"]}, data=second).json
    assert boxes(after["form"]) == fresh
    assert fresh["lockdown_date"] == ""
    linked = client.post(f"{FIT}?{fitted['query']}", data=second).json["parameters"]
    assert linked == client.post(FIT, data=second).json["parameters"]


@pytest.mark.parametrize("damage", [lambda fit: fit[:40], lambda fit: fit.replace("9000000", "9")])
def test_a_damaged_fit_is_set_aside_and_the_rest_kept(fitted, damage):
    values = dict(parse_qsl(fitted["query"]))
    query = urlencode(values | {"fit": damage(values["fit"])})
    scenario, [problem] = read_link_leniently(PAGE, query)
    assert (problem.parameter, scenario.parameters.place) == ("fit", "Nordland")
    assert scenario.parameters.r0_cohort1 == read_link(PAGE, fitted["query"]).parameters.r0_cohort1


def test_what_was_changed_leaves_out_unmoved_dates_and_fractions_of_people(client):
    query = "start_date=2020-03-01&lockdown_date=2020-03-24&initial_cohort2=1234.567"
    assert page(client, query)["changed"].endswith(
        "First cases, unrecorded: 1,235 people; First day: 1 Mar 2020."
    )


def test_the_name_of_a_place_stays_text(client):
    query = urlencode({"place": "=<b>1", "population": 100_000})
    assert "<b>1" not in client.get(f"/two-cohort/briefing?{query}").text
    assert not re.search(r'(^|,)"?=<b>', client.get(f"/api/two-cohort.csv?{query}").text, re.M)
    assert client.get("/api/two-cohort.json?place=a%0Ab").json["parameter"] == "place"


def test_exports_credit_fitted_values_to_the_fit_and_list_no_empty_uk_figures(fitted):
    briefing = briefing_of(read_link(PAGES["two-cohort"], fitted["query"]), "")
    sources = {row[0]: row[-1] for row in briefing.assumptions.rows}
    assert sources["R, recorded cases"] == "Fit to Nordland"
    assert sources["Patients who die"] == "Section 3"
    assert not [row[0] for row in briefing.summary.rows if "UK" in row[0]]


def test_englands_beds_are_not_called_the_places_own(client, fitted):
    def note(**changes):
        return page(client, fitted["query"], **changes)["key_figures"][-1]["note"]

    assert note(spare_beds=42540).endswith("With the paper’s 42,540 beds")
    assert note() == "With 4,000 beds in Nordland"


def fit_with_pins(client, first=date(2020, 3, 1), **query):
    query = OWN | {"lockdown_date": first + timedelta(25)} | query
    return client.post(FIT, query_string=query, data=file(DAILY, first)).json


@pytest.mark.parametrize("first", [date(2020, 3, 1), date(2020, 1, 5), date(2021, 6, 1)])
def test_a_fit_changes_no_policy_against_a_pin_made_before_it(client, first):
    answer = fit_with_pins(client, first, pin="name=Before", baseline="Before")
    assert answer["policy_effect"]["deaths"] == 0
    assert not deaths_claimed(answer["headline"])


def test_a_refit_from_another_first_day_changes_no_policy(client, fitted):
    pin = f"name=First&{fitted['query']}"
    answer = fit_with_pins(client, start="2020-03-08", pin=pin, baseline="First")
    assert answer["policy_effect"]["deaths"] == 0
    later = read_link(PAGE, answer["query"]).parameters.with_changes(start_date=date(2020, 3, 15))
    assert not Contrast(later, read_link(PAGE, fitted["query"]).parameters).policy


@pytest.mark.parametrize("first", [date(2020, 3, 1), date(2024, 5, 1)])
def test_a_pin_made_on_a_fit_changes_no_policy_back_in_england(client, first):
    pin = f"name=Fit&{fit_with_pins(client, first)['query']}"
    assert page(client, "", pin=pin, baseline="Fit")["policy_effect"]["deaths"] == 0


def test_pins_made_on_england_are_rerun_on_the_place_shown(client, fitted):
    pin = urlencode({"pin": "name=Sooner&lockdown_date=2020-03-17&distancing_kept=0.7"})
    scenario = read_link(PAGE, f"{fitted['query']}&{pin}")
    here = page(client, fitted["query"], lockdown_date="2020-03-19", distancing_kept=0.7)
    [drawn] = compare(scenario).pins
    tabled = pins_of(scenario, ["deaths"]).scenarios[-1].figures[0]
    assert drawn.result.deaths == tabled.value.value == pytest.approx(here["summary"]["deaths"])
    assert tabled.difference.value == pytest.approx(here["policy_effect"]["deaths"])
    assert "“Sooner”" in pin_warnings(scenario)[0]


def test_the_plans_dates_are_printed_with_a_fit(client, fitted):
    dates = "26 March 2020, eases on 5 May 2020 and 1 August 2021, and ends restrictions on 1 March"
    for sentences in (fitted["finding"]["warnings"], page(client, fitted["query"])["limits"]):
        assert any(dates in sentence for sentence in sentences)


def test_a_poor_fit_to_englands_counts_leads_with_that(client):
    answer = client.post(FIT, data=file([*DAILY, *[0] * 30, *DAILY], areas=["England"])).json
    assert answer["headline"].startswith("On a poor fit")
    assert "years of life" not in answer["headline"]


def test_more_first_cases_than_people_are_refused(client):
    answer = page(client, "population=10000&initial_cohort1=9000&initial_cohort2=9000")
    assert answer["parameter"] == "initial_cohort2"
    assert "18,000" in answer["error"]
    assert "summary" in page(client, "population=10000&initial_cohort1=2000&initial_cohort2=8000")


def test_a_released_link_with_a_fit_and_a_pin_opens_whole(client):
    query = (
        "v=1&preset=extended&relaxation_date=2020-05-05&second_relaxation_date=2021-08-01&restric"
        "tions_end=2023-03-01&r0_cohort1=1.62604&r0_cohort2=1.52951&generation_time1=3&generation"
        "_time2=3&lockdown_reduction=0.799388&initial_cohort1=11.3041&initial_cohort2=45.2164&pop"
        "ulation=9000000&start_date=2020-02-24&lockdown_date=2020-03-24&count_until=2024-12-31&fi"
        "t=2020-02-24_40_22945_271.22_0.106614_0~29_71_524_1101__1772~9000000_42540_21_0.8_0.47_0"
        ".2_0.45_0.11_1.62604_3_1.52951_3_0.799388_45.2164_11.3041~3_1.5487_0.799238_45.2734_271."
        "22~5_1.91614_0.95_60.7937_271.846~6.5_2.12315_0.95_95.4746_272.864~9.5_2.54222_0.95_155."
        "624_275.066~16_3.45717_0.95_244.986_278.043&pin=name%3DA%26preset%3Dextended&baseline=A"
    )
    answer = client.get(f"/api/two-cohort.json?{query}").json
    assert answer["summary"]["deaths"] == pytest.approx(54097.723)
    assert answer["parameters"]["relaxation_date"] == "2020-05-05"
    assert answer["policy_effect"]["deaths"] == 0
