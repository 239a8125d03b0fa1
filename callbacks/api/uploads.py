"""The routes of each page that takes a posted file of counts, which is only ever held in memory."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from datetime import date
from functools import partial
from typing import Any
from urllib.parse import urlencode

from flask import Flask, Response

from callbacks.api.posted_files import Fields, posted, room_for_file
from callbacks.hosting.responses import json_response
from layouts.exports.json_data import finding_json
from layouts.frame.links.reading import read_link
from layouts.frame.scenario import AnyPage, Pages
from layouts.frame.upload import Upload
from layouts.screen.upload_form import Attempt, attempt_json, brought_to, understood_json
from layouts.words.values import read_typed
from models import case_files
from models.case_files import CaseFileError, Options
from models.case_files.dates import FIRST_DAY, LAST_DAY
from models.case_files.undated import asking_last_date
from models.core.settings import NEVER, Date, Setting, Text, Value
from models.parameters import ParameterError, refusal

_ANY_DAY = Date(label="", help="", group="", source="", minimum=FIRST_DAY, maximum=LAST_DAY)

Reader = Callable[[str, Setting, str], Value]


def register(server: Flask, pages: Pages) -> None:
    for page in pages.values():
        if upload := page.offers.upload:
            for name, method, view in (
                (f"{upload.name}.json", "POST", partial(_answer, page, upload)),
                ("upload.json", "POST", partial(_form_step, page, upload)),
                ("template.csv", "GET", partial(_template, upload)),
            ):
                rule = f"/api/{page.path}/{name}"
                server.add_url_rule(rule, rule, view, methods=[method])


def _answer(page: AnyPage, upload: Upload[Any]) -> Response:
    data, fields = posted()
    query = urlencode(list(fields.items(multi=True)))
    date_names = upload.route_dates(fields)
    dates = _stated_dates(page, fields, date_names)
    scenario = read_link(page, query, ignoring=(*case_files.OPTIONS, *date_names))
    options = _options(fields, _as_in_links)
    with room_for_file(data):
        series = upload.read(data, options)
        finding = (upload.route_answer or upload.answer)(brought_to(scenario, series, dates))
        finding = replace(finding, warnings=[*series.notes, *finding.warnings])
        understood = {"understood": understood_json(series)}
        return json_response(finding_json(scenario, finding) | understood)


def _form_step(page: AnyPage, upload: Upload[Any]) -> Response:
    """The page's own route, which takes values as they are typed and answers with markup."""
    data, fields = posted()
    scenario = read_link(page, fields.get("scenario", ""))
    attempt = Attempt(upload, scenario, fields.to_dict())
    with room_for_file(data):
        try:
            attempt.series = series = upload.read(data, _options(fields, _as_typed))
            if fields.get("step") == "fit":
                boxes = upload.asks(brought_to(scenario, series, {})).boxes
                wanted = [name for name in boxes if name in fields or boxes[name] is None]
                given = {**boxes, **_typed_settings(page, fields, wanted)}
                attempt.finding = upload.answer(brought_to(scenario, series, given))
        except CaseFileError as error:
            attempt.fault = error
        except ParameterError as error:
            if error.parameter == "last_date":
                attempt.fault = asking_last_date(error.message)
            else:
                attempt.refusals[error.parameter] = error.message
        return json_response(attempt_json(attempt))


def _template(upload: Upload[Any]) -> Response:
    disposition = {"Content-Disposition": "attachment; filename=case-counts-template.csv"}
    return Response(upload.template(), mimetype="text/csv", headers=disposition)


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


def _check_given_once(fields: Fields, names: Iterable[str]) -> None:
    for name in names:
        if len(set(fields.getlist(name))) > 1:
            raise ParameterError(name, f"{name} is given twice, with different values.")


def _options(fields: Fields, read: Reader) -> Options:
    _check_given_once(fields, (name for name in case_files.OPTIONS if name != "rows"))
    given: dict[str, Any] = {name: fields.get(name, "") for name in case_files.OPTIONS}
    given |= {name: _day(fields, name, read) for name in ("start", "end", "last_date")}
    given["rows"] = fields.getlist("rows")
    return Options(**given)


def _stated_dates(page: AnyPage, fields: Fields, names: Collection[str]) -> dict[str, Value]:
    _check_given_once(fields, names)
    dates: dict[str, Value] = {}
    for name in filter(fields.get, names):
        never = fields[name] == NEVER and page.model.defaults.setting(name).allows(None)
        dates[name] = None if never else _day(fields, name, _as_in_links)
    return dates


def _typed_settings(page: AnyPage, fields: Fields, names: Iterable[str]) -> dict[str, Value]:
    typed: dict[str, Value] = {}
    for name in names:
        setting, text = page.model.defaults.setting(name), " ".join(fields.get(name, "").split())
        if isinstance(setting, Text):
            if not setting.allows(text):
                raise ParameterError(name, f"“{text[:20]}” was not used. Type {setting.allowed()}.")
            typed[name] = text
        elif not text:
            raise ParameterError(name, f"Fill in “{setting.label}” first.")
        else:
            # The file's own first day, and not the scenario's, will put limits on a date.
            typed[name] = _as_typed(name, _ANY_DAY if isinstance(setting, Date) else setting, text)
    return typed
