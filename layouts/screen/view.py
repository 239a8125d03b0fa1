"""A scenario as the parts of a page, which the browser repaints one by one."""

from collections.abc import Collection, Iterable, Mapping
from functools import cache
from typing import Any

from markupsafe import Markup

from layouts.content.hindsight import SCORECARD
from layouts.frame.comparing import usual_baseline
from layouts.frame.gathering import VERSION, changed_sentence, report_of
from layouts.frame.scenario import (
    LONGEST_PIN_NAME,
    MOST_PINS,
    RESULTS_TAB,
    AnyPage,
    Pages,
    Scenario,
)
from layouts.frame.tabs import EXPLANATION_TAB, tab_row, tabs_of
from layouts.screen.blocks import blocks_view
from layouts.screen.controls import controls
from layouts.screen.markup import explanation, render
from layouts.screen.overview import overview_markup
from layouts.screen.parts import View
from layouts.screen.sidebar import assumptions_of, sections_of, sidebar_parts
from layouts.screen.tools import tool_section
from layouts.screen.upload_form import upload_section

_MOST_CHANGES_LISTED = 7


def overview(pages: Pages, missing: str = "") -> View:
    return View("Lockdown Lab", {"page": overview_markup(pages, missing)})


def page_view(
    scenario: Scenario,
    refusals: Mapping[str, str],
    set_aside: Iterable[str] = (),
    last_change: str = "",
    unseen: Collection[str] = (),
) -> View:
    page, report = scenario.page, report_of(scenario)
    view = View(f"{report.whole_headline} – {page.title} – Lockdown Lab", {"page": _frame(page)})
    view.parts |= sidebar_parts(scenario, report, refusals)
    tab = tabs_of(page)[scenario.tab]
    shared = {"scenario": scenario, "page": page, "report": report}
    view.parts |= {
        "headline": Markup.escape(report.headline),
        "answer": render(
            "answer.html",
            **shared,
            usual_baseline=usual_baseline(scenario).name,
            set_aside=list(set_aside),
            refusal=refusals.get(""),
            last_change=last_change,
            most_pins=MOST_PINS,
        ),
        "glance": render("glance.html", **shared),
        "standfirst": render("standfirst.html", report=report),
        "source": Markup.escape(f"Source: {scenario.source.rstrip('.')}."),
        "changed": Markup.escape(changed_sentence(scenario, _MOST_CHANGES_LISTED)),
        "tabs": render("tabs.html", row=tab_row(page), open_tab=tab),
    }
    if tab.name == RESULTS_TAB or tab.report:
        own = controls(scenario.parameters, scenario.preset_parameters, tab.settings, refusals)
        blocks = blocks_view(report, unseen)
        view.parts |= {"panel": render("results.html", controls=own), **blocks.parts}
        view.figures = blocks.figures
    else:
        view.parts["panel"] = _panel(scenario, refusals, view.figures)
    return view


@cache
def _frame(page: AnyPage) -> Markup:
    upload = page.offers.upload
    return render(
        "frame.html",
        page=page,
        sections=sections_of(page),
        assumptions=assumptions_of(page),
        scorecard=SCORECARD,
        version=VERSION,
        upload=upload_section(page) if upload and not upload.apply_text else "",
        most_pins=MOST_PINS,
        longest_name=LONGEST_PIN_NAME,
    )


def _panel(scenario: Scenario, refusals: Mapping[str, str], figures: dict[str, Any]) -> Markup:
    if scenario.tab == EXPLANATION_TAB:
        return render("explanation.html", text=explanation(scenario.page.about.explanation))
    tab = tabs_of(scenario.page)[scenario.tab]
    sections = [tool_section(scenario, tool, refusals, figures) for tool in tab.tools]
    upload = scenario.page.offers.upload
    form = upload_section(scenario.page) if upload and upload.name == tab.name else ""
    return Markup("").join([form, *sections])
