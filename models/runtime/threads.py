"""Spreads pieces of compiled work over threads, within the caller's deadline."""

import os
import sys
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from models.runtime.deadline import checkpoint, heavy_watcher

NICENESS = 3
"""It halves a thread's share of a contested core. Any lower, and a starved thread that held the
interpreter lock would stall the others."""

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")


def give_way(niceness: int = NICENESS) -> None:
    """Lower this thread's priority for good. Only Linux keeps one for each thread."""
    if sys.platform == "linux":
        os.nice(niceness)


def on_threads(
    work: Callable[[Item], Outcome],
    items: Sequence[Item],
    threads: int = 2,
    on_progress: Callable[[float], None] = lambda share_done: None,
) -> tuple[Outcome, ...]:
    """The pool lasts for one call, because its threads would not survive the server's forks."""

    watcher = heavy_watcher()

    def timed(item: Item) -> tuple[Outcome, float]:
        if watcher:
            watcher.give_way()
        started = time.thread_time()
        return work(item), time.thread_time() - started

    outcomes = []
    pool = ThreadPoolExecutor(threads, initializer=give_way if watcher else None)
    try:
        for outcome, seconds in pool.map(timed, items):
            checkpoint(seconds)
            outcomes.append(outcome)
            on_progress(len(outcomes) / len(items))
    finally:
        pool.shutdown(cancel_futures=True)
    return tuple(outcomes)
