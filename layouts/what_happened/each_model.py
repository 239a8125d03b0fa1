"""The three models by name, for a reader who asks how sure the answer is."""

from layouts.content.report import Finding, Table, change_cell
from layouts.frame.page import HOW_SURE, Question, Tab, Tool
from layouts.what_happened import charts
from layouts.what_happened.tables import COSTS
from layouts.what_happened.wording import LABELS, METRICS, PERIODS_EXPLAINED, YEAR, directions
from models.parameters import ParameterError
from models.plan import MODELS
from models.what_happened import MODEL, WhatHappenedParameters
from models.what_happened.changes import changes


def _verdict(year: set[int]) -> str:
    if len(year) > 1:
        return "The models disagree on whether your dates mean more or fewer deaths over the year."
    if not year:
        return "No model finds any change in the year’s deaths."
    return (
        f"No model finds {'fewer' if 1 in year else 'more'} deaths over the year. They share "
        "every assumption, so that is no proof."
    )


def _answer(question: Question[WhatHappenedParameters]) -> Finding:
    p = question.parameters
    if not (result := MODEL.run(p)).runs:
        raise ParameterError("fatality", "The fit failed, so these models give no what-if.")
    each = changes(result, MODEL.run(p.as_it_happened)).values()
    moved = {name: [getattr(change, name) for change in each] for name in COSTS}
    table = Table(
        name="changes",
        title="Each model’s change from its own run of the real dates",
        columns=["", *(structure.label for structure in MODELS.values())],
        rows=[
            [LABELS[name], *(change_cell(gap, METRICS[name].format) for gap in gaps)]
            for name, gaps in moved.items()
        ],
        footnote=PERIODS_EXPLAINED,
        width="full",
    )
    return Finding(
        headline=_verdict(directions(moved[YEAR])),
        blocks=[charts.by_model(result.runs, "Your dates in each of the three models"), table],
        data={
            "changes": {name: dict(zip(MODELS, gaps, strict=True)) for name, gaps in moved.items()}
        },
    )


_TITLE = "The three models"
_INTRO = "They differ only in how infection spreads, so their range understates the doubt."
EACH_MODEL = Tab(
    "models",
    _TITLE,
    [Tool(name="models", title=_TITLE, intro=_INTRO, answer=_answer)],
    under=HOW_SURE,
)
