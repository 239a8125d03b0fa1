"""A bounded load test against a server of its own, on loopback: `make load`.

Users drag sliders on the planner and the four deterministic papers, first alone and then beside
searches and large ensembles. Then memory is followed over thousands of different scenarios.
"""

import argparse
import gzip
import http.client
import random
import re
import statistics
import sys
import threading
import time
from bisect import bisect
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from itertools import cycle

import orjson
import psutil

from tests.serving import running_app
from tests.visitor import CALLBACK, Visitor, out_of_sight, update_body

DETERMINISTIC = ["plan", "j-value", "two-cohort", "age-group-exit", "controlled-infection"]
SEARCHES = [
    ("plan", "best-plan"),
    ("age-group-exit", "best-policy"),
    ("two-cohort", "best-schedule"),
    ("stochastic-lockdown", "release-map"),
]
LARGE_ENSEMBLE = "agents=4000&runs=100"
SLIDER = re.compile(r'<input[^>]* data-do="slide" name="(\w+)" min="0" max="(\d+)"([^>]*)>')
MOVES_BEFORE_RESET = 5
MOST_ACTIONS = 50
MEGABYTE = 1e6


class User:
    """Keeps a connection, a query and the digests of what is on screen, as the page does."""

    def __init__(self, port, path, seed):
        self.path, self.query, self.random = path, "", random.Random(seed)
        self._connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
        self._painted, self._moves, self._unseen = {}, 0, []
        opening = self.send()
        self._unseen = out_of_sight(opening)
        found = SLIDER.findall("".join(opening["parts"].values()))
        self._sliders = [(name, int(last)) for name, last, rest in found if "disabled" not in rest]
        self.close()

    def move(self, times=1):
        """Any slider to any position, so that almost nothing is answered from a cache."""
        if self._moves >= MOVES_BEFORE_RESET:
            self.query, self._moves = "", 0
        self._moves += times
        self.send(*(self._slide() for _ in range(times)))

    def _slide(self):
        name, last = self.random.choice(self._sliders)
        return {"do": "slide", "name": name, "value": str(self.random.randint(0, last))}

    def send(self, *actions):
        body = update_body(
            self.path, self.query, actions=actions, painted=self._painted, unseen=self._unseen
        )
        # What a browser accepts without TLS, which costs the server more than zstd.
        headers = {"Content-Type": "application/json", "Accept-Encoding": "gzip"}
        try:
            self._connection.request("POST", CALLBACK, orjson.dumps(body), headers)
            response = self._connection.getresponse()
            content = response.read()
        except (OSError, http.client.HTTPException):
            self.close()
            raise
        if response.status != 200:
            raise RuntimeError(f"Status {response.status} for {self.path}?{self.query} {actions}")
        if response.getheader("Content-Encoding"):
            content = gzip.decompress(content)
        answer = orjson.loads(content)["response"]["response"]["data"]
        if "stopped" in answer:
            raise RuntimeError(answer["stopped"])
        if "busy" not in answer:
            assert "set-aside" not in answer["parts"].get("answer", ""), self.query
            self.query, self._painted = answer["query"], answer["digests"]
        return answer

    def close(self):
        self._connection.close()


class Record:
    def __init__(self):
        self.requests, self.moves, self.refusals, self.errors = [], [], [], []
        self.finished = Counter()

    @contextmanager
    def noting_errors(self):
        try:
            yield
        except Exception as error:
            self.errors.append(repr(error))


def memory(app):
    """Proportional set size, which counts each shared page once. Only Linux reports it."""
    total = 0
    for process in app.processes():
        with suppress(psutil.NoSuchProcess):
            sizes = process.memory_full_info()
            total += getattr(sizes, "pss", sizes.uss)
    return total / MEGABYTE


def processor_seconds(app):
    return sum(sum(worker.cpu_times()[:2]) for worker in app.workers())


def run_together(app, tasks):
    """Run tasks to their end, and give the most memory seen meanwhile."""
    peak = 0
    with ThreadPoolExecutor(len(tasks)) as pool:
        futures = [pool.submit(*task) for task in tasks]
        while not all(future.done() for future in futures):
            peak = max(peak, memory(app))
            time.sleep(1)
    for future in futures:
        future.result()
    return peak


def drag(user, start, seconds, record):
    """As on the page, moves made while one is awaited go together. Each is timed from when it was
    due, so a slow answer counts against those that it delays."""
    first = start + user.random.random()
    waiting = [first + second for second in range(seconds)]
    with closing(user):
        while waiting:
            time.sleep(max(0, waiting[0] - time.monotonic()))
            if time.monotonic() > start + 2 * seconds:
                record.errors.append("The server fell too far behind to finish.")
                return
            count = min(MOST_ACTIONS, max(1, bisect(waiting, time.monotonic())))
            taken, waiting = waiting[:count], waiting[count:]
            with record.noting_errors():
                user.move(count)
                record.requests.append(count)
                record.moves.extend([time.monotonic() - due for due in taken])


def search(app, path, tool, end, record):
    visitor = Visitor(app.address)
    while time.monotonic() < end:
        with record.noting_errors():
            asked = time.monotonic()
            job = visitor.start(path, tool)
            while not (answer := job.poll().get("response")):
                time.sleep(0.25)
            error = answer["job-result"]["data"].get("error")
            if not error:
                record.finished["searches"] += 1
            elif "busy" in error:
                record.refusals.append(time.monotonic() - asked)
            else:
                record.errors.append(error)
        time.sleep(1)


def run_ensembles(user, end, record):
    while time.monotonic() < end:
        with record.noting_errors(), closing(user):
            asked = time.monotonic()
            user.query = f"{LARGE_ENSEMBLE}&random_seed={user.random.randint(1, 9999)}"
            if "busy" in user.send():
                record.refusals.append(time.monotonic() - asked)
            else:
                record.finished["ensembles"] += 1
        time.sleep(1)


def crowd(app, count, seconds, *, heavy):
    record = Record()
    paths = zip(range(count), cycle(DETERMINISTIC))
    users = [User(app.port, path, f"{heavy} {n}") for n, path in paths]
    ensemble_users = [User(app.port, "stochastic-lockdown", n) for n in range(2 if heavy else 0)]
    start = time.monotonic()
    tasks = [(drag, user, start, seconds, record) for user in users]
    tasks += [(run_ensembles, user, start + seconds, record) for user in ensemble_users]
    if heavy:
        tasks += [(search, app, *each, start + seconds, record) for each in SEARCHES]
    used_before = processor_seconds(app)
    peak = run_together(app, tasks)
    print(f"\n{count} users for {seconds} s{', beside heavy work' if heavy else ''}")
    print(f"  {len(record.moves):,} moves in {len(record.requests):,} requests")
    print(f"  {spread(record.moves)}")
    if heavy:
        done = record.finished
        print(f"  {done['searches']} searches and {done['ensembles']} large ensembles finished")
        print(f"  {len(record.refusals)} told 'busy': {spread(record.refusals)}")
    else:
        # It shows how fast the machine was, and how near the crowd came to using all of it.
        each = (processor_seconds(app) - used_before) / len(record.requests)
        print(f"  {1000 * each:.1f} ms of the server's processor time for each request")
    return report(record, peak)


def many_scenarios(app, count):
    record, seen, sizes, lock = Record(), set(), [memory(app)], threading.Lock()

    def explore(user, until):
        with closing(user):
            while len(seen) < until and len(record.errors) < 100:
                with record.noting_errors():
                    user.move()
                with lock:
                    seen.add((user.path, user.query))

    def reseed(user):
        with record.noting_errors(), closing(user):
            for _ in range(10):
                user.query = f"random_seed={user.random.randint(1, 9999)}"
                user.send()

    users = [User(app.port, path, path) for path in DETERMINISTIC]
    random_user, peak = User(app.port, "stochastic-lockdown", "seeds"), 0
    for fifth in range(1, 6):
        tasks = [(explore, user, count * fifth // 5) for user in users]
        peak = max(peak, run_together(app, [*tasks, (reseed, random_user)]))
        sizes.append(memory(app))
    print(f"\n{len(seen):,} different scenarios")
    print(f"  memory before, and after each fifth: {', '.join(f'{s:.0f}' for s in sizes)} MB")
    return report(record, peak)


def spread(seconds):
    if len(seconds) < 2:
        return "too few to time"
    cuts = statistics.quantiles([1000 * each for each in seconds], n=100, method="inclusive")
    slowest = 1000 * max(seconds)
    return f"median {cuts[49]:.0f} ms, 95th percentile {cuts[94]:.0f} ms, slowest {slowest:.0f} ms"


def report(record, peak):
    print(f"  {len(record.errors)} errors; peak memory {peak:.0f} MB", flush=True)
    for error, times in Counter(record.errors).most_common(5):
        print(f"  {times} x {error}")
    return len(record.errors)


def between(least, most):
    def number(text):
        if not least <= int(text) <= most:
            raise argparse.ArgumentTypeError(f"must be from {least} to {most}")
        return int(text)

    return number


def main():
    parser = argparse.ArgumentParser("make load", description=__doc__)
    parser.add_argument("--users", type=between(1, 400), default=150)
    parser.add_argument("--seconds", type=between(1, 300), default=60)
    parser.add_argument("--scenarios", type=between(5, 50_000), default=10_000)
    parser.add_argument("--workers", type=between(1, 8), default=2)
    parser.add_argument("--jobs", type=between(1, 8), default=2)
    chosen = parser.parse_args()
    with running_app(
        "--workers", chosen.workers, environment={"LOCKDOWN_LAB_JOBS": chosen.jobs}
    ) as app:
        others = psutil.cpu_percent(1)
        print(f"\n{psutil.cpu_count()} cores, {others:.0f}% busy with other work")
        print(f"Memory of all server processes at rest: {memory(app):.0f} MB")
        errors = crowd(app, chosen.users, chosen.seconds, heavy=False)
        errors += crowd(app, chosen.users, chosen.seconds, heavy=True)
        errors += many_scenarios(app, chosen.scenarios)
    sys.exit(errors > 0)


if __name__ == "__main__":
    main()
