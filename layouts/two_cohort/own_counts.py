"""Fits a series from a reader's file, on the settings of the place that it is from."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import date

from layouts.content.report import Finding
from layouts.frame.upload import Asked, Brought
from layouts.two_cohort.elsewhere import offer_for
from models.case_files import CaseSeries, Options, only_finished, read_cases
from models.core.settings import Value
from models.data import dataset
from models.two_cohort import MODEL, Fit, TwoCohortParameters
from models.two_cohort.fit_record import DATES
from models.two_cohort.own_fit import fit_place, leaving_its_place, recorded_fit
from models.two_cohort.parameters import LONGEST_PLACE

_TEMPLATE_DAYS = 72

Cases = Brought[TwoCohortParameters]


def template_csv() -> str:
    """The England series that the paper fits."""
    cases = dataset("england_cases").head(_TEMPLATE_DAYS).assign(area="England")
    return cases[["date", "area", "new_cases"]].to_csv(index=False, lineterminator="\r\n")


def finished_cases(data: bytes, options: Options) -> CaseSeries:
    return only_finished(read_cases(data, options), options)


def _place_of(series: CaseSeries) -> str:
    name = "".join(filter(str.isprintable, series.place.replace("_", " ")))
    return name[:LONGEST_PLACE].strip()


def _afresh(cases: Cases) -> TwoCohortParameters:
    """The scenario, less whatever it has from an earlier file."""
    p = cases.parameters
    return leaving_its_place(p, cases.preset) if p.fit else p


def about_the_place(cases: Cases) -> Asked:
    p, england = _afresh(cases), MODEL.defaults
    place = _place_of(cases.series) or p.place
    boxes: dict[str, Value] = {
        "place": place,
        "population": p.population,
        "lockdown_date": _known_lockdown(cases, place),
        "spare_beds": p.spare_beds,
    }
    figures = (
        "Unless you have set them, the population and beds start as England’s, so change them."
    )
    offer = offer_for(place, cases.series.first_day)
    if offer and p.population == england.population:
        figures, boxes["population"] = offer.sentence, offer.population
        if p.spare_beds == england.spare_beds:
            boxes["spare_beds"] = offer.spare_beds
    advice = (
        "Give the day on which this place locked down, or on which it might. The fit works best "
        "on one wave and the lockdown that ended it."
    )
    return Asked("About this place", f"{figures} {advice}", boxes)


def _known_lockdown(cases: Cases, place: str) -> date | None:
    """No place is given another's date."""
    p, england = cases.parameters, MODEL.defaults.lockdown_date
    if p.fit and place and place == p.place:
        return p.as_fitted.lockdown_date
    return england if place.casefold() == "england" and cases.series.first_day < england else None


def fit_as_typed(cases: Cases) -> Fit:
    """Fit with the form's values. Fitting the same place again keeps the reader's policy."""
    p, values = cases.parameters, dict(cases.given)
    lockdown = values.pop("lockdown_date")
    assert isinstance(lockdown, date)
    if (values["place"], values["population"]) != (p.place, p.population):
        p = _afresh(cases)
    place, series = str(values.pop("place")), cases.series
    dates = {"lockdown_date": lockdown}
    return fit_place(p.with_changes(**values), place, series.first_day, series.daily, dates)


def dates_to_place(stated: Collection[str]) -> Sequence[str]:
    """A query with a first day of its own is a whole link, whose other dates already suit it."""
    return ("lockdown_date",) if "start_date" in stated else DATES


def fit_as_linked(cases: Cases) -> Fit:
    """Fit with a query's values, leaving out those that an earlier fit elsewhere put in it."""
    p, series, place = cases.parameters, cases.series, _place_of(cases.series)
    dates = {name: day if isinstance(day, date) else None for name, day in cases.given.items()}
    earlier = recorded_fit(p)
    if earlier is None or place in ("", p.place):
        place = p.place or place
    else:
        inherited = earlier.parameters.values()
        changed = {name: getattr(p, name) for name in ("population", "spare_beds")}
        p = _afresh(cases).with_changes(
            **{name: value for name, value in changed.items() if value != inherited[name]}
        )
        dates = {name: day for name, day in dates.items() if day != inherited[name]}
    return fit_place(p, place, series.first_day, series.daily, dates)


def with_offer(finding: Finding) -> Finding:
    """Adds the planner's figures for a known country, which a route does not apply."""
    p, usual = finding.found, MODEL.defaults
    assert isinstance(p, TwoCohortParameters)
    if (offer := offer_for(p.place, p.start_date)) is None:
        return finding
    wanted = p.population == usual.population or p.spare_beds == usual.spare_beds
    offered = {"population": offer.population, "spare_beds": offer.spare_beds}
    return replace(
        finding,
        warnings=[*finding.warnings, *[offer.sentence] * wanted],
        data={**finding.data, "offered": offered},
    )
