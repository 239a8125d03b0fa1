import re

from callbacks.hosting.assets import FOLDER
from layouts.content import charts, colours


def test_files_and_charts_use_the_screens_colours():
    screen = dict(
        re.findall(r"--(\w+): (#\w{6});", (FOLDER / "styles/base.css").read_text("utf-8"))
    )
    ours = {
        "ink": colours.INK,
        "muted": colours.MUTED,
        "line": colours.RULE,
        "wash": colours.WASH,
        "navy": charts.NAVY,
        "plum": charts.PLUM,
        "orange": charts.ORANGE,
    }
    assert {name: screen[name].upper() for name in ours} == ours
