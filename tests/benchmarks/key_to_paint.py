"""Key press to paint in Chromium at 1440×900, beside a plain Dash page in the same run."""

import sys
from statistics import median
from subprocess import DEVNULL

from playwright.sync_api import sync_playwright

from tests.benchmarks.outbreak import OPENINGS
from tests.browser import reader
from tests.browser.chromium import launch, settle
from tests.serving import running_app

ROUNDS, PRESSES, WARM_UP = 3, 7, 3
BASELINE = "plain Dash"
SKETCHED = ("stochastic-lockdown", "side-by-side")

# Times run from the key event to the end of the frame that shows each chart's new data.
# The main chart is the first that the slider changes. A provisional answer is followed by a whole
# one, which is timed too.
WATCH = """() => {
  const onScreen = (plot) => plot.getBoundingClientRect().top < innerHeight - 30;
  const painted = [];
  let pressed, last;
  addEventListener("keydown", (event) => { pressed = event.timeStamp; painted.length = 0; }, true);
  [...document.querySelectorAll(".js-plotly-plot")].filter(onScreen).forEach((plot, index) =>
    plot.on("plotly_afterplot", () => requestAnimationFrame(() => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => {
        last = performance.now() - pressed;
        painted[index] ??= last;
      };
      port2.postMessage(0);
    })));
  window.timings = async () => {
    const pause = (ms) => new Promise((go) => setTimeout(go, ms));
    while (!painted.length) {
      if (performance.now() - pressed > 10000) throw new Error("No chart changed");
      await pause(100);
    }
    while (document.body.matches(".provisional")) await pause(100);
    await pause(400);
    const times = painted.filter(Boolean);
    return [times[0], Math.max(...times), last];
  };
}"""


def open_sliders(browser, app, plain):
    def opened(address):
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.goto(address)
        return page

    baseline = opened(plain.address)
    baseline.wait_for_selector("#immunity .trace")
    sliders = {BASELINE: baseline.get_by_role("slider")}
    for path, name in reader.MAIN_SLIDERS.items():
        page = opened(f"{app.address}/{path}?{OPENINGS.get(path, '')}")
        settle(page)
        sliders[path] = reader.slider(page, name)
    return sliders


def press(slider):
    # Always the same way, so that no value has been seen before.
    slider.page.keyboard.press("ArrowLeft")
    return slider.page.evaluate("timings()")


def measure():
    plain_command = (sys.executable, "-m", "tests.benchmarks.plain_dash")
    with (
        running_app(stdout=DEVNULL, stderr=DEVNULL) as app,
        running_app(command=plain_command, stdout=DEVNULL) as plain,
        sync_playwright() as playwright,
    ):
        sliders = open_sliders(launch(playwright), app, plain)
        timings = {name: [] for name in sliders}
        for name, slider in sliders.items():
            slider.focus()
            if name != BASELINE and int(slider.input_value()) < WARM_UP + ROUNDS * PRESSES:
                slider.press("End")
                settle(slider.page)
            slider.page.evaluate(WATCH)
            for _ in range(WARM_UP):
                press(slider)
        for _ in range(ROUNDS):
            for name, slider in sliders.items():
                timings[name] += [press(slider) for _ in range(PRESSES)]
    medians = {name: [*map(median, zip(*pairs, strict=True))] for name, pairs in timings.items()}
    slowest = medians[BASELINE][0]
    targets = {BASELINE: ""} | dict.fromkeys(SKETCHED, "6.5 times")
    targets |= dict.fromkeys(["plan", "what-happened", "outbreak"], "7 times")
    return [
        (
            f"Key press to main chart, {name}",
            f"{main:.0f} ms"
            + ("" if name == BASELINE else f", {slowest / main:.1f} times faster")
            + f" (all on screen: {every:.0f} ms"
            + (f"; with every run: {whole:.0f} ms)" if name in SKETCHED else ")"),
            targets.get(name, "9 times"),
        )
        for name, (main, every, whole) in medians.items()
    ]
