"""The baseline for key press to paint: the two-cohort page's charts, as a first attempt.

It is plain Dash with plotly.express and `solve_ivp`, and it caches the starting scenario's run.
"""

import logging
from functools import cache

import numpy as np
import pandas as pd
import plotly.express as px
from dash import Dash, Input, Output, dcc, html
from scipy.integrate import solve_ivp

from models.data import dataset

DATES = pd.date_range("2020-01-30", "2024-12-31")
POPULATION = 56e6
SIZES = POPULATION * np.array([0.2, 0.8])
R0, GENERATION = np.array([2.9, 2.34]), np.array([8.23, 10.18])
CHARTS = ("inpatients", "gdp", "cases", "deaths", "immunity")


def simulate(kept, name):
    def distancing(day):
        knots = [54, 75, 96, 117, 548, 549, 1125, 1126]
        return np.interp(day, knots, [0, 1, 1, kept, kept, 0.47, 0.47, 0])

    def slope(day, state):
        infectious, removed = state[:2], state[2:]
        force = (1 - 0.638 * distancing(day)) * (R0 / GENERATION) @ infectious / POPULATION
        leaving = infectious / GENERATION
        return np.concatenate([force * (SIZES - infectious - removed) - leaving, leaving])

    days = np.arange(len(DATES))
    state = solve_ivp(slope, (0, days[-1]), [1, 13, 0, 0], t_eval=days).y
    tested = state[0] + state[2]
    columns = {
        "inpatients": 0.45 * state[0],
        "cases": np.diff(tested, prepend=0),
        "deaths": 0.0495 * tested,
        "immunity": state.sum(axis=0) / POPULATION,
        "gdp": -0.37 * distancing(days),
    }
    return pd.DataFrame({"date": DATES, "year": DATES.year, "scenario": name, **columns})


starting_scenario = cache(lambda: simulate(0.8, "Base case"))
app = Dash(__name__, compress=True, health_endpoint="healthz")
app.layout = html.Div(
    [
        dcc.Slider(0, 1, 0.01, value=0.8, id="kept", marks=None, updatemode="drag"),
        html.H1(id="headline"),
        html.Div(
            [dcc.Graph(id=name, style={"height": 300}) for name in CHARTS],
            style={"display": "grid", "gridTemplateColumns": "1fr 1fr"},
        ),
    ]
)


@app.callback(
    Output("headline", "children"),
    *(Output(name, "figure") for name in CHARTS),
    Input("kept", "value"),
)
def update(kept):
    mine = simulate(kept, "Your scenario")
    both = pd.concat([mine, starting_scenario()])
    charts = {
        name: px.line(both, x="date", y=name, color="scenario", render_mode="svg")
        for name in CHARTS
        if name != "gdp"
    }
    yearly = both.groupby(["year", "scenario"], as_index=False)["gdp"].mean()
    charts["gdp"] = px.bar(yearly, x="year", y="gdp", color="scenario", barmode="group")
    recorded = dataset("england_cases")
    charts["cases"].add_scatter(x=recorded["date"], y=recorded["new_cases"], mode="markers")
    charts["inpatients"].add_hline(42_540)
    charts["immunity"].add_hline(0.59)
    return f"{mine['deaths'].iloc[-1]:,.0f} deaths", *(charts[name] for name in CHARTS)


if __name__ == "__main__":
    logging.disable(logging.INFO)
    app.run()
