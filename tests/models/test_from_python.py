"""What a notebook may do with any model."""

import json
import pickle
import re
from dataclasses import is_dataclass
from datetime import date, datetime
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from layouts.pages import PAGES
from models import two_cohort
from models.age_group_exit import MODEL as AGE_GROUP
from models.age_group_exit import doing_nothing
from models.core.read_only import Constant
from models.parameters import ParameterError

every_model = pytest.mark.parametrize("model", [page.model for page in PAGES.values()], ids=PAGES)
ENGLAND = two_cohort.MODEL.defaults


def kept_arrays(value):
    """Every array that a result holds, including those that it works out once and keeps."""
    if isinstance(value, np.ndarray):
        yield value
    elif isinstance(value, dict | tuple | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from kept_arrays(each)
    elif is_dataclass(value) and not isinstance(value, Constant):
        lazy = [name for name, it in vars(type(value)).items() if isinstance(it, cached_property)]
        yield from kept_arrays([getattr(value, name) for name in [*vars(value), *lazy]])


@every_model
def test_a_shared_result_cannot_be_changed(model):
    result = model.run(model.defaults)
    assert not any(array.flags.writeable for array in kept_arrays(result))
    name, before = next(iter(result.summary.items()))
    if result.summary is result.summary:
        with pytest.raises(TypeError, match="read-only"):
            result.summary[name] = -1
    assert json.loads(json.dumps(model.run(model.defaults).summary))[name] == before


@pytest.mark.parametrize(
    "result", [lambda: two_cohort.MODEL.run(ENGLAND), lambda: doing_nothing(AGE_GROUP.defaults)]
)
def test_dividing_a_series_in_place_is_refused(result):
    deaths = result().cumulative_deaths
    with pytest.raises(ValueError, match="read-only"):
        deaths /= 1000


@every_model
def test_parameters_results_and_models_survive_pickling(model):
    result = model.run(model.defaults)
    parameters, copy, same_model, run = pickle.loads(
        pickle.dumps((model.defaults, result, model, model.run))
    )
    assert parameters == model.defaults
    assert copy.summary == result.summary
    assert same_model is model
    assert run(parameters) is result


@every_model
def test_a_frame_is_the_readers_own(model):
    result = model.run(model.defaults)
    frame, again = result.to_frame(), result.to_frame()
    assert len(frame) > 1
    assert frame.index.is_unique
    frame.iloc[:, :] = -1.0
    pd.testing.assert_frame_equal(result.to_frame(), again)


@pytest.mark.parametrize("path", ["j-value", "two-cohort", "stochastic-lockdown", "age-group-exit"])
def test_a_frame_ends_at_the_summarys_toll(path):
    model = PAGES[path].model
    result = model.run(model.defaults)
    last = result.to_frame()["cumulative_deaths"].iloc[-1]
    assert last == pytest.approx(result.summary["deaths"])


@pytest.mark.parametrize(
    ("name", "given", "meant"),
    [
        ("spare_beds", np.int64(50_000), 50_000),
        ("distancing_kept", np.float32(0.75), 0.75),
        ("relaxation_date", "2020-06-01", date(2020, 6, 1)),
        ("relaxation_date", np.datetime64("2020-06-01T00:00", "ns"), date(2020, 6, 1)),
        ("relaxation_date", pd.Timestamp("2020-06-01"), date(2020, 6, 1)),
        ("start_date", "2020-02-10", date(2020, 2, 10)),
    ],
)
def test_a_notebooks_values_mean_what_they_say(name, given, meant):
    changed = ENGLAND.with_changes(**{name: given})
    assert changed == ENGLAND.with_changes(**{name: meant})
    assert type(getattr(changed, name)) is type(meant)
    assert type(changed)(**changed.values() | {name: given}) == changed


@pytest.mark.parametrize("given", ["1 June", "2020-13-01", datetime(2020, 6, 1, 12), pd.NaT])
def test_a_date_that_is_not_a_plain_day_is_refused_by_name(given):
    with pytest.raises(ParameterError) as refusal:
        ENGLAND.with_changes(relaxation_date=given)
    assert refusal.value.parameter == "relaxation_date"


def test_the_documented_sweep_runs():
    page = (Path(__file__).parents[2] / "docs" / "python.md").read_text(encoding="utf-8")
    names = {}
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], names)
    direct = ENGLAND.with_changes(relaxation_date=date(2020, 6, 1), distancing_kept=0.9)
    assert names["sweep"]["deaths"].iloc[-1] == two_cohort.MODEL.run(direct).summary["deaths"]
