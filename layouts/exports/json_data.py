"""Renders scenarios and declarations as the JSON routes' data."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import Any

from layouts.content.chart_data import position_label, series_of
from layouts.content.charts import Chart
from layouts.content.comparison import Comparison
from layouts.content.report import Block, Cell, Finding, Note, Report, Table
from layouts.frame.comparing import against_baseline, compare
from layouts.frame.gathering import VERSION, changed_sentence, report_of
from layouts.frame.links.writing import write_link
from layouts.frame.scenario import AnyPage, Scenario
from layouts.frame.tabs import views_with
from layouts.frame.written_for import with_figures_marked
from models.core.settings import json_value
from models.parameters import Parameters

Json = dict[str, Any]


def parameters_json(parameters: Parameters) -> Json:
    return {name: json_value(value) for name, value in parameters.values().items()}


def scenario_json(scenario: Scenario, wanted: Collection[str] = ()) -> Json:
    """Every field, or enough of them to hold those that are wanted."""
    data: Json = {}
    for fields in _cheapest_first(scenario):
        data |= fields
        if wanted and set(wanted) <= data.keys():
            break
    return data


def _cheapest_first(scenario: Scenario) -> Iterator[Json]:
    page = scenario.page
    yield {
        "version": VERSION,
        "query": write_link(with_figures_marked(scenario)),
        "preset": scenario.preset,
        "parameters": parameters_json(scenario.parameters),
        "currency": page.locality.currency(scenario.parameters),
        "summary": dict(scenario.run(scenario.parameters).summary),
    }
    report, comparison, effects = report_of(scenario), compare(scenario), against_baseline(scenario)
    yield {
        "headline": report.whole_headline,
        "notice": page.about.notice,
        "basis": report.basis,
        "caveat": report.caveat,
        "limits": list(report.limits),
        "source": scenario.source,
        "changed": changed_sentence(scenario),
        "baseline": {
            "name": comparison.baseline.name,
            "summary": dict(effects.baseline.summary),
        },
        "policy_effect": {name: effects.of_policy(name) for name in effects.metrics},
        "assumption_effect": {name: effects.of_assumptions(name) for name in effects.metrics},
        "pins": [
            {
                "name": pin.name,
                "parameters": parameters_json(pin.parameters),
                "currency": page.locality.currency(pin.parameters),
                "summary": dict(scenario.run(pin.parameters).summary),
            }
            for pin in scenario.pins
        ],
        "warnings": list(report.warnings),
        "key_figures": report.key_figures,
        **report.data,
    }
    yield _blocks_json(_every_block(scenario, comparison, report))


def _every_block(scenario: Scenario, comparison: Comparison[Any], report: Report) -> list[Block]:
    """From every view of the results, whichever is open. The pins' table stays last."""
    page, views = scenario.page, views_with(scenario.page, scenario.tab)
    reports = [page.report_on(name, comparison) for name in views] if len(views) > 1 else [report]
    pins = [report.pins.table()] if report.pins else []
    return [*(block for each in reports for block in each.blocks), *pins]


def finding_json(scenario: Scenario, finding: Finding) -> Json:
    """A tool's answer. One that proposes a scenario is laid over that scenario's own data."""
    own = {
        "headline": finding.headline,
        "warnings": list(finding.warnings),
        **_blocks_json(finding.blocks),
    }
    if finding.found is None:
        return {"parameters": parameters_json(scenario.parameters), **own, **finding.data}
    found = scenario_json(replace(scenario, parameters=finding.found))
    warnings = list(dict.fromkeys([*finding.warnings, *found["warnings"]]))
    return {**found, "warnings": warnings, "finding": own, **finding.data}


def _blocks_json(blocks: Sequence[Block]) -> Json:
    return {
        "charts": [_chart_json(block) for block in blocks if isinstance(block, Chart)],
        "tables": [_table_json(block) for block in blocks if isinstance(block, Table)],
        "notes": [
            {"name": block.name, "title": block.title, "points": [p.text for p in block.points]}
            for block in blocks
            if isinstance(block, Note)
        ],
    }


def _chart_json(chart: Chart) -> Json:
    return {
        "name": chart.name,
        "title": chart.title,
        "subtitle": chart.subtitle,
        "x_label": position_label(chart),
        "series": [{"label": s.label, "x": s.positions, "y": s.values} for s in series_of(chart)],
    }


def _table_json(table: Table) -> Json:
    return {
        "name": table.name,
        "title": table.title,
        "columns": table.columns,
        "rows": [[c.value if isinstance(c, Cell) else c for c in row] for row in table.rows],
        "footnote": table.footnote,
    }


def declarations_json(page: AnyPage) -> Json:
    return {
        "parameters": _declared(page.model.defaults),
        "presets": list(page.model.presets),
        "options": _declared(page.options),
        "figures": {name: metric.label for name, metric in page.metrics.items()},
    }


def _declared(defaults: Parameters) -> list[Json]:
    entries, stated = [], defaults.stated()
    for name, setting in defaults.declared().items():
        entry: Json = {"name": name, "default": json_value(stated[name])}
        entry |= {
            key: getattr(setting, key)
            for key in ("label", "unit", "help", "group", "source", "kind")
        }
        entries.append(entry | setting.limits())
    return entries
