"""What a visit costs to download, as the browser counts it."""

from tests.browser.chromium import settle

TRANSFERRED = """["navigation", "resource"]
  .flatMap((type) => performance.getEntriesByType(type))
  .reduce((bytes, entry) => bytes + entry.transferSize, 0)"""


def test_the_first_visit_is_under_1_9_mb_and_the_second_under_100_kb(visit, address):
    page = visit("/two-cohort", first_time=True)
    assert 1_000_000 < page.evaluate(TRANSFERRED) <= 1_900_000
    again = page.context.new_page()
    again.goto(f"{address}/two-cohort")
    settle(again)
    assert 0 < again.evaluate(TRANSFERRED) < 100_000
    assert page.context.cookies() == []
