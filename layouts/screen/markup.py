"""The template environment. Everything is escaped unless it is marked as markup."""

from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markdown_it import MarkdownIt
from markupsafe import Markup

from layouts.content.charts import Chart, LineChart, PeopleMap
from layouts.content.folds import Fold
from layouts.content.report import Cell, Note, Table
from layouts.frame.authoring import LONGEST
from layouts.frame.links.parts import MOST_PARTS
from layouts.frame.links.public import NO_EMBEDDING, own_counts
from layouts.frame.links.reading import LONGEST_QUERY
from layouts.frame.links.writing import origin_query, pinned_query, query_of
from layouts.frame.written_for import figures_mark
from layouts.screen import descriptions

_TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_TEMPLATES.globals |= {
    "longest_words": LONGEST,
    "longest_query": LONGEST_QUERY,
    "most_parts": MOST_PARTS,
    "no_embedding": NO_EMBEDDING,
}
_TEMPLATES.filters |= {
    "query": query_of,
    "pinned_query": pinned_query,
    "origin_query": origin_query,
    "own_counts": own_counts,
    "figures_mark": figures_mark,
    "in_words": descriptions.in_words,
    "suits_log_scale": descriptions.suits_log_scale,
    "rows": descriptions.rows,
    "phone_layout": descriptions.phone_layout,
    "numeric_columns": descriptions.numeric_columns,
}
_TEMPLATES.tests |= {
    "chart": lambda block: isinstance(block, Chart),
    "line_chart": lambda block: isinstance(block, LineChart),
    "people_map": lambda block: isinstance(block, PeopleMap),
    "table": lambda block: isinstance(block, Table),
    "note": lambda block: isinstance(block, Note),
    "fold": lambda block: isinstance(block, Fold),
    "cell": lambda entry: isinstance(entry, Cell),
}


def render(template: str, **context: Any) -> Markup:
    return Markup(_TEMPLATES.get_template(template).render(context))


@cache
def explanation(path: Path) -> Markup:
    reader = MarkdownIt("commonmark", {"html": False, "typographer": True})
    html = reader.enable(["table", "smartquotes"]).render(path.read_text("utf-8"))
    # These may scroll sideways on a phone, so the keyboard must be able to reach them.
    html = html.replace("<pre>", '<pre tabindex="0">').replace("<table>", '<table tabindex="0">')
    return Markup(html)
