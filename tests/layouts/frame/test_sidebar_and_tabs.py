"""Folding settings and grouping tabs loses none of them."""

import re

import pytest

from layouts.frame.links.reading import read_link
from layouts.frame.tabs import tab_row, tabs_of
from layouts.pages import PAGES
from layouts.screen.view import page_view

every_page = pytest.mark.parametrize("page", PAGES.values(), ids=list(PAGES))


@every_page
def test_each_setting_has_one_control_in_the_sidebar_or_is_on_a_tab(page):
    parts = page_view(read_link(page, ""), {}).parts
    sidebar = "".join(html for name, html in parts.items() if name.startswith("group-"))
    on_tabs = {name for tab in page.tabs for name in tab.settings}
    declared = page.model.defaults.declared()
    wanted = [name for name in declared if not declared[name].fixed and name not in on_tabs]
    shown = re.findall(r'id="control-(\w+)"', sidebar)
    assert sorted(name for name in shown if name in wanted) == sorted(wanted)


@every_page
def test_the_row_is_short_and_holds_every_tab_once(page):
    row = tab_row(page)
    assert sorted(tab.name for tabs in row.values() for tab in tabs) == sorted(tabs_of(page))
    assert (next(iter(row)), list(row)[-1]) == ("Results", "Method")
    assert len(row) <= 4
