"""Charts as Plotly figures.

They are plain dicts with packed arrays and fixed ranges, which Plotly draws fastest.
`layout.meta` carries what `assets/charts/charts.js` adds: labels to place and what a click loads.
"""

import orjson

from layouts.content.chart_data import position_label
from layouts.content.charts import BarChart, Chart, HeatMap, LineChart, PeopleMap
from layouts.screen.figures.bars import bar_figure
from layouts.screen.figures.lines import line_figure
from layouts.screen.figures.maps import heat_figure, people_figure
from layouts.screen.figures.style import Json


def figure_of(chart: Chart) -> Json:
    match chart:
        case LineChart():
            figure = line_figure(chart)
        case BarChart():
            figure = bar_figure(chart)
        case HeatMap():
            figure = heat_figure(chart)
        case PeopleMap():
            figure = people_figure(chart)
    figure["layout"]["meta"]["position"] = position_label(chart)
    return figure


def figure_text(figure: Json) -> str:
    """A figure as the JSON that the browser's scripts are handed."""
    return orjson.dumps(figure, option=orjson.OPT_SERIALIZE_NUMPY).decode()
