"""A first visit on a slow network: when the answer arrives, follows a slider, and goes live."""

from statistics import median
from subprocess import DEVNULL

from playwright.sync_api import sync_playwright

from tests.browser.chromium import launch
from tests.browser.reader import MAIN_SLIDERS, slider
from tests.serving import running_app

PATHS, ROUNDS = ("plan", "two-cohort"), 3
BYTES_A_SECOND, DELAY_MS = 1.6e6 / 8, 150
NETWORK = {
    "offline": False,
    "latency": DELAY_MS,
    "downloadThroughput": BYTES_A_SECOND,
    "uploadThroughput": BYTES_A_SECOND / 2,
}

# Each time runs from the navigation to the end of the first frame that shows the thing.
WATCH = """
  window.times = {};
  const note = (name) => requestAnimationFrame(() =>
    setTimeout(() => (times[name] ??= performance.now())));
  const look = () => document.querySelector("#panel .still") && document.querySelector("#changed")
    ? setTimeout(() => (times.answer = performance.now())) : requestAnimationFrame(look);
  requestAnimationFrame(look);
  document.addEventListener("lab:painted", ({ detail }) => {
    note("sliders");
    if (detail.taken.length && document.querySelector("[data-chart] svg")) note("follows");
  });
  document.addEventListener("lab:drawn", () => note("chart"));"""
TRANSFERRED = """["navigation", "resource"].flatMap((type) => performance.getEntriesByType(type))
  .reduce((bytes, entry) => bytes + entry.transferSize, 0)"""


def visit(browser, address, name):
    with browser.new_context(viewport={"width": 1440, "height": 900}) as context:
        page = context.new_page()
        session = context.new_cdp_session(page)
        session.send("Network.enable")
        session.send("Network.emulateNetworkConditions", NETWORK)
        page.add_init_script(WATCH)
        page.goto(address, wait_until="commit")
        # As soon as there is a slider to press, and before any script can hear it.
        page.wait_for_selector("#dash-scripts", state="attached")
        slider(page, name).press("ArrowLeft")
        while not page.evaluate("times.chart"):
            assert page.evaluate("performance.now()") < 120_000, "No chart was drawn."
            page.wait_for_timeout(200)
        return page.evaluate("times") | {"bytes": page.evaluate(TRANSFERRED)}


def measure():
    rows = []
    with running_app(stdout=DEVNULL, stderr=DEVNULL) as app, sync_playwright() as playwright:
        browser = launch(playwright)
        for path in PATHS:
            address = f"{app.address}/{path}"
            visits = [visit(browser, address, MAIN_SLIDERS[path]) for _ in range(ROUNDS)]
            answer, sliders, follows, chart, size = (
                median(each[name] for each in visits) / 1000
                for name in ("answer", "sliders", "follows", "chart", "bytes")
            )
            measured = (
                f"{answer:.2f} s, {chart / answer:.1f} times sooner than the live chart "
                f"(sliders {sliders:.1f} s, the picture follows one {follows:.1f} s, "
                f"live chart {chart:.1f} s, {size:,.0f} kB)"
            )
            work = f"Answer and still chart at 1.6 Mbit/s and {DELAY_MS} ms, {path}"
            rows.append((work, measured, "6 times"))
    return rows
