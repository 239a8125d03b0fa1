"""Runs a batch's rows, or says early how many of them there is time for."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

from layouts.batch.rows import Batch, Row
from layouts.content.comparison import YOURS, Comparison, Named
from layouts.frame.scenario import Scenario
from layouts.words import formats
from models.case_files import TooLargeError
from models.core.model import Summary
from models.parameters import Parameters
from models.runtime.deadline import checkpoint

_TRIAL_SECONDS = 1.0
"""How long rows are run for, to judge how long the rest will take."""
_SHARE_OF_DEADLINE, _SHARE_ADVISED = 0.85, 0.6
_LIGHTEST = 0.01
"""The least that a run counts for, as a share of a heavy one, which takes about a second."""


class TooSlowError(TooLargeError):
    def __init__(self, rows: int, most_rows: int, seconds: int) -> None:
        super().__init__(
            f"These {formats.plural(rows, 'row')} cannot be run within the limit of {seconds} "
            f"seconds. The first {most_rows:,} could be, so split the file."
            if most_rows
            else f"The first row alone cannot be run within the limit of {seconds} seconds."
        )
        self.most_rows = most_rows


def run_batch(batch: Batch, seconds: int) -> Iterator[Batch]:
    """After each row, the batch so far, with its summaries and warnings."""
    work = _work_of(batch)
    _check_time([each if each > _LIGHTEST else 0.0 for each in work], seconds)
    outcomes: dict[Parameters, tuple[Summary, Sequence[str]]] = {}
    done: list[Row] = []
    paces: list[float] = []
    started, judged = time.monotonic(), False
    for row, share in zip(batch.rows, work, strict=True):
        checkpoint()
        if row.scenario is None:
            done.append(row)
        else:
            if row.scenario.parameters not in outcomes:
                before = time.monotonic()
                outcomes[row.scenario.parameters] = _outcome(row.scenario)
                paces.append((time.monotonic() - before) / share)
            summary, warnings = outcomes[row.scenario.parameters]
            done.append(replace(row, summary=summary, warnings=warnings))
        if not judged and len(paces) > 2 and time.monotonic() - started > _TRIAL_SECONDS:
            # The slowest run may have waited for a model to load.
            pace, judged = (sum(paces) - max(paces)) / (len(paces) - 1), True
            _check_time([each * pace for each in work], seconds)
        yield replace(batch, rows=done)


def _outcome(scenario: Scenario) -> tuple[Summary, Sequence[str]]:
    page = scenario.page
    # Not `run`, whose cache is for the sliders of everyone on the site.
    result = page.model.simulate(scenario.parameters)
    alone = Comparison(
        result=result,
        name=YOURS,
        baseline=Named(YOURS, result),
        unchanged=True,
        pins=(),
        metrics=page.metrics,
    )
    return result.summary, page.offers.batches(alone) if page.offers.batches else ()


def _work_of(batch: Batch) -> list[float]:
    """A row that is refused, or that repeats an earlier one, costs nothing."""
    seen: set[Parameters] = set()
    work = []
    for row in batch.rows:
        parameters = row.scenario.parameters if row.scenario else None
        if parameters is None or parameters in seen:
            work.append(0.0)
        else:
            seen.add(parameters)
            work.append(max(_LIGHTEST, batch.base.page.model.work(parameters)))
    return work


def _check_time(estimates: Sequence[float], seconds: int) -> None:
    if sum(estimates) > _SHARE_OF_DEADLINE * seconds:
        most = sum(total <= _SHARE_ADVISED * seconds for total in accumulate(estimates))
        raise TooSlowError(len(estimates), most, seconds)
