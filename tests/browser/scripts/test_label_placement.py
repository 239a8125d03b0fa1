"""Labels stand in the plot, beside their lines and clear of all else."""

from itertools import combinations

import numpy as np
import pytest

# One unit is one pixel, and y runs upwards.
WIDTH, HEIGHT, SIZE = 600, 300, 12
X = np.arange(WIDTH + 1)
VIEW = {
    "width": WIDTH,
    "height": HEIGHT,
    "xRange": [0, WIDTH],
    "yRange": [0, HEIGHT],
    "font": {"size": SIZE, "family": "sans-serif", "color": "#000"},
}
PLACE = """([traces, labels, view]) => {
  const { added: [{ x, y, text }], unplaced } = labelTraces(traces, labels, view);
  const pen = document.createElement("canvas").getContext("2d");
  pen.font = `600 ${view.font.size}px ${view.font.family}`;
  const placed = text.map((words, n) => [words, [x[n], y[n], pen.measureText(words).width / 2]]);
  return [Object.fromEntries(placed), unplaced.map((entry) => entry.text)];
}"""


@pytest.fixture
def place(page_with):
    """Gives each label's centre and half its width, and the names left to a legend."""
    page = page_with("charts/chart-labels.js")

    def placed(lines, labels=(), **view):
        look = {"mode": "lines", "line": {"width": 2}, "meta": {"label": "#000", "strong": True}}
        traces = [
            {"name": name, "x": X.tolist(), "y": y.tolist(), **look} for name, y in lines.items()
        ]
        return page.evaluate(PLACE, [traces, list(labels), VIEW | view])

    return placed


def wave(peak_at, height):
    return 1 + height * np.exp(-(((X - peak_at) / 70) ** 2))


def gap(label, line):
    """From the label's box to the nearest point of a line."""
    x, y, half = label
    return np.hypot((abs(X - x) - half).clip(0), (abs(line - y) - SIZE / 2).clip(0)).min()


@pytest.mark.parametrize("seed", range(5))
def test_labels_are_inside_near_their_own_line_and_clear_of_lines_and_labels(place, seed):
    chance = np.random.default_rng(seed)
    lines = {f"Plan {n}": wave(chance.uniform(0, WIDTH), chance.uniform(40, 295)) for n in range(5)}
    labels, unplaced = place(lines)
    assert (set(labels), unplaced) == (set(lines), [])
    for name, (x, y, half) in labels.items():
        assert half <= x <= WIDTH - half
        assert SIZE / 2 <= y <= HEIGHT - SIZE / 2
        assert gap(labels[name], lines[name]) < 60
        assert all(gap(labels[name], line) > 0 for line in lines.values())
    for one, other in combinations(labels.values(), 2):
        assert abs(one[0] - other[0]) >= one[2] + other[2] or abs(one[1] - other[1]) >= SIZE


def test_a_name_too_long_for_the_plot_goes_whole_to_the_legend(place):
    labels, unplaced = place({"W" * 80: wave(200, 200), "Short": wave(400, 100)})
    assert (list(labels), unplaced) == (["Short"], ["W" * 80])


def test_a_level_is_labelled_along_its_line_and_even_a_narrow_shade_is_labelled(place):
    furniture = [
        {"kind": "level", "text": "Beds", "y": 120},
        {"kind": "shade", "text": "Lockdown", "x0": 100, "x1": 300},
        {"kind": "shade", "text": "Circuit breaker", "x0": 400, "x1": 420},
        {"kind": "shade", "text": "Hemmed in", "x0": 90, "x1": 100},
        {"kind": "shade", "text": "Advice", "x0": 0, "x1": 90},
    ]
    labels, _ = place({}, furniture)
    assert set(labels) == {each["text"] for each in furniture}
    assert labels["Circuit breaker"][0] == pytest.approx(410)
    assert 0 < gap(labels["Beds"], np.full(len(X), 120)) < SIZE
    assert 100 < labels["Lockdown"][0] < 300


def test_on_a_log_scale_a_label_is_still_beside_its_line(place):
    labels, _ = place({"Flat": np.full(len(X), 100.0)}, log=True, yRange=[0, 6])
    assert 0 < abs(np.log10(labels["Flat"][1]) - 2) * HEIGHT / 6 < 2 * SIZE
