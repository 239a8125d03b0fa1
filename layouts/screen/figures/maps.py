"""Heat maps, and the map of one run's people."""

from layouts.content.charts import ORANGE, TEAL, HeatMap, PeopleMap
from layouts.content.colours import INK, NOT_INFECTED
from layouts.frame.links.writing import query_of
from layouts.screen.figures import style
from layouts.screen.figures.style import Json, packed, plain


def heat_figure(chart: HeatMap) -> Json:
    written = [[chart.format.show(value) for value in row] for row in chart.values]
    least = float(chart.values.min())
    categories = style.axis(type="category", showgrid=False, automargin=True, fixedrange=True)
    return {
        "data": [
            {
                "type": "heatmap",
                "x": [plain(column) for column in chart.columns],
                "y": [plain(row) for row in chart.rows],
                "z": chart.values.tolist(),
                "text": written,
                "texttemplate": "%{text}",
                "hovertemplate": "%{x}, %{y}: %{text}<extra></extra>",
                # Light enough throughout for dark text.
                "colorscale": [[0, "#F3F7FB"], [1, "#5C97C9"]],
                "textfont": {"color": INK},
                "showscale": False,
                # A map with one value throughout is pale, and not mid-scale.
                **({"zmin": least, "zmax": least + 1} if least == chart.values.max() else {}),
                "xgap": 2,
                "ygap": 2,
                "meta": {"loads": [[query_of(cell) for cell in row] for row in chart.loads]},
            }
        ],
        "layout": style.layout(
            margin={"l": 8, "r": 8, "t": 6, "b": 24},
            xaxis=categories | {"title": style.axis_title(chart.x_label)},
            yaxis=categories | {"title": style.axis_title(chart.y_label)},
            meta={"kind": "heat", "columns": chart.columns, "rows": chart.rows},
        ),
    }


def people_figure(chart: PeopleMap) -> Json:
    """The traces start empty: `assets/charts/people-map.js` sorts people into them for each day."""
    states = (
        ("Not infected", {"color": NOT_INFECTED, "size": 3}),
        ("Had it", {"color": TEAL, "size": 4, "symbol": "square"}),
        ("Infected", {"color": ORANGE, "size": 5.5, "symbol": "diamond"}),
    )
    side = float(max(chart.x.max(), chart.y.max()))
    hidden = {"visible": False, "fixedrange": True, "range": [-0.02 * side, 1.02 * side]}
    people = ("x", "y", "infected_on", "over_on")
    return {
        "data": [
            {"name": name, "mode": "markers", "marker": marker, "hoverinfo": "skip"}
            for name, marker in states
        ],
        "layout": style.layout(
            margin={"l": 0, "r": 0, "t": 28, "b": 0},
            xaxis=hidden,
            yaxis=hidden | {"scaleanchor": "x"},
            showlegend=True,
            meta={
                "kind": "people",
                "start": chart.start,
                "opens_on": chart.opens_on,
                **{name: packed(getattr(chart, name)) for name in people},
            },
        ),
    }
