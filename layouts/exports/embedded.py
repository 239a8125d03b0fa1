"""One live chart as a page of its own, for another site to frame."""

from dataclasses import replace

from layouts.content.charts import Chart
from layouts.frame.gathering import changed_sentence, report_of
from layouts.frame.scenario import Scenario
from layouts.screen.figures import figure_of, figure_text
from layouts.screen.markup import render
from models.parameters import ParameterError

_MOST_CHANGES_LISTED = 4


def embedded_chart(
    scenario: Scenario, name: str, *, link: str, root: str, plotly_script: str
) -> str:
    """With no name, the main chart. `root` is the path that the app is served under."""
    report = report_of(scenario)
    if name and name not in report.outline:
        # A stored address may name a chart that is now on another tab.
        tabs = (replace(scenario, tab=tab.name) for tab in scenario.page.tabs if tab.report)
        report = next((each for each in map(report_of, tabs) if name in each.outline), report)
    wanted = [report.block(name)] if name else report.blocks
    chart = next((block for block in wanted if isinstance(block, Chart)), None)
    if chart is None:
        charts = [each.name for each in report.charts]
        choices = f"one of {', '.join(charts)}" if charts else "left out, as this view has none"
        raise ParameterError("chart", f"chart must be {choices}, not “{name[:40]}”.")
    return render(
        "embed.html",
        scenario=scenario,
        chart=chart,
        figure=figure_text(figure_of(chart)),
        standfirst=report.standfirst,
        warnings=report.warnings,
        changed=changed_sentence(scenario, _MOST_CHANGES_LISTED),
        link=link,
        root=root,
        plotly_script=plotly_script,
    )
