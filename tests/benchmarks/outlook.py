"""Scores the outlook on the European COVID-19 Forecast Hub's targets."""

from pathlib import Path

import numpy as np
import pandas as pd

from models.outlook import LEVELS, forecast

_LOW, _HIGH = LEVELS.index(0.05), LEVELS.index(0.95)
FIRST_WEEKS = range(2, 6)


def interval_score(quantiles, observed):
    miss = observed - quantiles
    return 2 * np.maximum(np.multiply(LEVELS, miss), np.subtract(LEVELS, 1) * miss).mean()


def _scored(deaths, targets):
    for (country, last_week), asked in targets.groupby(["iso3", "last_week"]):
        weeks = forecast(deaths[country].loc[:last_week])
        for target in asked.itertuples():
            quantiles = weeks[target.horizon - 1]
            yield {
                "country": country,
                "ours": interval_score(quantiles, target.observed),
                "baseline": target.baseline,
                "ensemble": target.ensemble,
                "held": quantiles[_LOW] <= target.observed <= quantiles[_HIGH],
            }


def _held_in_first_weeks(deaths):
    for country in deaths:
        counts = deaths[country].to_numpy()
        counts = counts[(counts > 0).argmax() :]
        for known in FIRST_WEEKS:
            weeks, came = forecast(counts[:known]), counts[known : known + 4]
            yield from (weeks[:, _LOW] <= came) & (came <= weeks[:, _HIGH])


def _row(label, scores, target):
    totals = scores.groupby("country").sum()
    ours, hub = ((totals[name] / totals["baseline"]).median() for name in ("ours", "ensemble"))
    return (
        f"Outlook, {label}: score against the hub's baseline",
        f"{ours:.3f} (the hub's ensemble {hub:.3f}); the 90% band held {scores['held'].mean():.1%}",
        target,
    )


def measure(folder: Path | None) -> list[tuple[str, str, str]]:
    if folder is None:
        return [("Outlook", "not scored: give --forecasts FOLDER", "")]
    weeks = pd.read_csv(folder / "weeks.csv")
    deaths = weeks.pivot(index="week_ending", columns="iso3", values="deaths")
    scores = pd.DataFrame(_scored(deaths, pd.read_csv(folder / "targets.csv")))
    was_tuned_on = scores["country"].isin(sorted(deaths)[::2])
    early = np.mean(list(_held_in_first_weeks(deaths)))
    return [
        _row("all countries", scores, "0.92 or lower; 85% to 95%"),
        _row("the countries tuned on", scores[was_tuned_on], ""),
        _row("the other countries", scores[~was_tuned_on], ""),
        ("Outlook, from an outbreak's first 2 to 5 weeks", f"the 90% band held {early:.1%}", ""),
    ]
