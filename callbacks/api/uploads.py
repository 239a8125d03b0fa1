"""The routes that fit the two-cohort model to a posted file, which is only ever held in memory."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from typing import Any
from urllib.parse import urlencode

from flask import Flask, Response

from callbacks.api.posted_files import Fields, posted, room_for_file
from callbacks.hosting.responses import json_response
from layouts.exports.json_data import finding_json
from layouts.frame.links.reading import read_link
from layouts.frame.scenario import Pages
from layouts.two_cohort import PAGE
from layouts.two_cohort.own_counts import PLACE_SETTINGS, fit_as_linked, fit_as_typed
from layouts.two_cohort.upload_form import Attempt, attempt_json, template_csv, understood_json
from layouts.words.values import read_typed
from models import case_files
from models.case_files import CaseFileError, Options, read_cases
from models.core.settings import NEVER, Date, Setting, Text, Value
from models.parameters import ParameterError, refusal
from models.two_cohort.fit_record import DATES

_ANY_DAY = Date(
    label="", help="", group="", source="", minimum=date(1900, 1, 1), maximum=date(2099, 12, 31)
)

Reader = Callable[[str, Setting, str], Value]


def register(server: Flask, pages: Pages) -> None:
    if PAGE.path not in pages:
        return
    base = f"/api/{PAGE.path}"

    @server.post(f"{base}/fit.json")
    def fit_file() -> Response:
        data, fields = posted()
        query = urlencode(list(fields.items(multi=True)))
        dates = _stated_dates(fields)
        scenario = read_link(PAGE, query, ignoring=(*case_files.OPTIONS, "lockdown_date", *dates))
        options = _options(fields, _as_in_links)
        with room_for_file(data):
            series = read_cases(data, options)
            finding = fit_as_linked(scenario, series, dates)
            finding = replace(finding, warnings=[*series.notes, *finding.warnings])
            understood = {"understood": understood_json(series)}
            return json_response(finding_json(scenario, finding) | understood)

    @server.post(f"{base}/upload.json")
    def form_step() -> Response:
        """The page's own route, which takes values as they are typed and answers with markup."""
        data, fields = posted()
        attempt = Attempt(read_link(PAGE, fields.get("scenario", "")), fields.to_dict())
        with room_for_file(data):
            try:
                attempt.series = read_cases(data, _options(fields, _as_typed))
                if fields.get("step") == "fit":
                    typed = _typed_place(fields)
                    attempt.finding = fit_as_typed(attempt.scenario, attempt.series, typed)
            except CaseFileError as error:
                attempt.fault = error
            except ParameterError as error:
                attempt.refusals[error.parameter] = error.message
            return json_response(attempt_json(attempt))

    @server.get(f"{base}/template.csv")
    def template() -> Response:
        disposition = {"Content-Disposition": "attachment; filename=case-counts-template.csv"}
        return Response(template_csv(), mimetype="text/csv", headers=disposition)


def _as_in_links(name: str, setting: Setting, text: str) -> Value:
    try:
        if setting.allows(value := setting.read(text)):
            return value
    except ValueError:
        pass
    raise refusal(name, setting, text)


def _as_typed(name: str, setting: Setting, text: str) -> Value:
    try:
        return read_typed(setting, text)
    except ValueError as error:
        example = f"“{text[:20]}” was not used. Type a date such as 23 March 2020."
        raise ParameterError(name, example if setting is _ANY_DAY else str(error)) from None


def _day(fields: Fields, name: str, read: Reader) -> date | None:
    if not fields.get(name):
        return None
    day = read(name, _ANY_DAY, fields[name])
    assert isinstance(day, date)
    return day


def _options(fields: Fields, read: Reader) -> Options:
    for name in (*case_files.OPTIONS, *DATES):
        if name != "rows" and len(set(fields.getlist(name))) > 1:
            raise ParameterError(name, f"{name} is given twice, with different values.")
    given: dict[str, Any] = {name: fields.get(name, "") for name in case_files.OPTIONS}
    given |= {name: _day(fields, name, read) for name in ("start", "end")}
    given["rows"] = fields.getlist("rows")
    return Options(**given)


def _stated_dates(fields: Fields) -> dict[str, date | None]:
    """The policy's dates, which only the file's own first day can put limits on."""
    names = ("lockdown_date",) if "start_date" in fields else DATES
    dates: dict[str, date | None] = {}
    for name in filter(fields.get, names):
        never = fields[name] == NEVER and PAGE.model.defaults.setting(name).allows(None)
        dates[name] = None if never else _day(fields, name, _as_in_links)
    return dates


def _typed_place(fields: Fields) -> dict[str, Value]:
    typed: dict[str, Value] = {}
    for name in (name for name in PLACE_SETTINGS if name in fields):
        setting = PAGE.model.defaults.setting(name)
        if isinstance(setting, Text):
            typed[name] = _as_in_links(name, setting, " ".join(fields[name].split()))
        else:
            any_day = isinstance(setting, Date)
            typed[name] = _as_typed(name, _ANY_DAY if any_day else setting, fields[name])
    return typed
