"""Runs the benchmarks, or those named, and prints a Markdown table."""

import argparse
import importlib
from pathlib import Path

from callbacks.hosting.serving import tune_process

BENCHMARKS = (
    "stochastic_lockdown",
    "age_group_exit",
    "controlled_infection",
    "plan",
    "case_files",
    "batches",
    "what_happened",
    "outlook",
    "outbreak",
    "exercise",
    "server_time",
    "key_to_paint",
    "first_visit",
    "starting",
)

parser = argparse.ArgumentParser("make bench", description=__doc__)
parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(BENCHMARKS)}")
parser.add_argument("--forecasts", type=Path, metavar="FOLDER", help="to score the outlook against")
arguments = parser.parse_args()
names = arguments.names or BENCHMARKS
if unknown := set(names) - set(BENCHMARKS):
    parser.error(f"there is no benchmark called {', '.join(sorted(unknown))}")

tune_process()
print("| Work | Measured | Target |\n|---|---|---|")
for name in names:
    measure = importlib.import_module(f"tests.benchmarks.{name}").measure
    for row in measure(arguments.forecasts) if name == "outlook" else measure():
        print(f"| {' | '.join(row)} |", flush=True)
