"""Fits a series from a reader's file, on the settings of the place that it is from."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date

from layouts.content.report import Finding
from layouts.frame.scenario import Scenario
from layouts.two_cohort.elsewhere import Offer, offer_for
from layouts.two_cohort.fit import fit_finding
from models.case_files import CaseSeries
from models.core.settings import Value
from models.two_cohort import MODEL, TwoCohortParameters
from models.two_cohort.calendar import Dates
from models.two_cohort.own_fit import fit_place, leaving_its_place, recorded_fit
from models.two_cohort.parameters import LONGEST_PLACE

PLACE_SETTINGS = ("place", "population", "lockdown_date", "spare_beds")


def _place_of(series: CaseSeries) -> str:
    name = "".join(filter(str.isprintable, series.place.replace("_", " ")))
    return name[:LONGEST_PLACE].strip()


def _own(scenario: Scenario) -> TwoCohortParameters:
    assert isinstance(scenario.parameters, TwoCohortParameters)
    return scenario.parameters


def _afresh(scenario: Scenario) -> TwoCohortParameters:
    """The scenario, less whatever it has from an earlier file."""
    p = _own(scenario)
    return leaving_its_place(p, MODEL.presets[scenario.preset].parameters) if p.fit else p


def suggested(
    scenario: Scenario, series: CaseSeries | None
) -> tuple[dict[str, Value], Offer | None]:
    """What the form's boxes start from, and the planner's figures if any of them are there."""
    p, england = _afresh(scenario), MODEL.defaults
    values: dict[str, Value] = {name: getattr(p, name) for name in PLACE_SETTINGS}
    if series is None:
        return values, None
    values["place"] = place = _place_of(series) or p.place
    offer = offer_for(place, series.first_day)
    if offer is None or p.population != england.population:
        return values, None
    values["population"] = offer.population
    if p.spare_beds == england.spare_beds:
        values["spare_beds"] = offer.spare_beds
    return values, offer


def fit_as_typed(scenario: Scenario, series: CaseSeries, typed: Mapping[str, Value]) -> Finding:
    """Fit with the form's values. Fitting the same place again keeps the reader's policy."""
    p, values = _own(scenario), suggested(scenario, series)[0] | dict(typed)
    lockdown = values.pop("lockdown_date")
    assert isinstance(lockdown, date)
    if (values["place"], values["population"]) != (p.place, p.population):
        p = _afresh(scenario)
    place = str(values.pop("place"))
    return _fitted(p.with_changes(**values), place, series, {"lockdown_date": lockdown})


def fit_as_linked(scenario: Scenario, series: CaseSeries, dates: Dates) -> Finding:
    """Fit with a query's values, leaving out those that an earlier fit elsewhere put in it."""
    p, place = _own(scenario), _place_of(series)
    earlier = recorded_fit(p)
    if earlier is None or place in ("", p.place):
        place = p.place or place
    else:
        inherited = earlier.parameters.values()
        changed = {name: getattr(p, name) for name in ("population", "spare_beds")}
        p = _afresh(scenario).with_changes(
            **{name: value for name, value in changed.items() if value != inherited[name]}
        )
        dates = {name: day for name, day in dates.items() if day != inherited[name]}
    finding = _fitted(p, place, series, dates)
    if (offer := offer_for(place, series.first_day)) is None:
        return finding
    usual = MODEL.defaults
    wanted = p.population == usual.population or p.spare_beds == usual.spare_beds
    offered = {"population": offer.population, "spare_beds": offer.spare_beds}
    return replace(
        finding,
        warnings=[*finding.warnings, *[offer.sentence] * wanted],
        data={**finding.data, "offered": offered},
    )


def _fitted(p: TwoCohortParameters, place: str, series: CaseSeries, dates: Dates) -> Finding:
    return fit_finding(fit_place(p, place, series.first_day, series.daily, dates))
