"""What has differed in Firefox: sliders, a download during a search, and printing."""

import io

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from tests.hosting.firefox import ARROW_LEFT, running_firefox
from tests.scripted_app import PATH
from tests.serving import SCRIPTED_APP, eventually, running_app

pytestmark = pytest.mark.hosted


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("firefox")


@pytest.fixture(scope="module")
def firefox(folder):
    with running_firefox(folder) as firefox:
        yield firefox


@pytest.fixture(scope="module")
def address(firefox, folder):
    with running_app(command=SCRIPTED_APP, environment={"GATE": folder / "gate"}) as app:
        yield f"{app.address}/{PATH}"


def open_page(firefox, address):
    firefox.open(address)
    eventually(lambda: "v=2" in firefox.value("location.search"))


def test_a_slider_moves_the_figures_the_chart_and_the_link(firefox, address):
    open_page(firefox, address)
    drawn = "String(document.querySelector('.js-plotly-plot')?.data.map(({x, y}) => [x, y]) ?? '')"
    figures, chart = firefox.text("#key-figures"), eventually(lambda: firefox.value(drawn))
    firefox.press("[data-parameter=emergency_years] [role=slider]", ARROW_LEFT)
    eventually(lambda: "emergency_years=" in firefox.value("location.search"))
    assert firefox.text("#key-figures") != figures
    eventually(lambda: firefox.value(drawn) != chart)


def test_a_download_leaves_a_search_running(firefox, address, folder):
    open_page(firefox, f"{address}?tab=searches")
    firefox.click("#job-wait [data-command=start-job]")
    eventually(lambda: "Process" in firefox.text("#job-wait"))
    # Setting off for another address drops a poll only if one is in flight, so watch for the cause.
    firefox.value("addEventListener('beforeunload', () => (window.wasLeaving = true))")
    firefox.click(".toolbar summary.primary")
    firefox.click("[data-export*='.xlsx']")
    (saved,) = eventually(lambda: [each for each in folder.glob("*.xlsx") if each.stat().st_size])
    assert "Summary" in load_workbook(saved).sheetnames
    assert not firefox.value("window.wasLeaving")
    (folder / "gate").touch()
    eventually(lambda: firefox.text("#job-wait .job-message") != "Working…")
    assert "The gate opened." in firefox.text("#answer-wait")


def test_every_page_of_a_printed_briefing_has_the_caveat(firefox, address):
    firefox.open(f"{address}/briefing?full=true")
    eventually(lambda: firefox.value("document.querySelector('[data-command=print]:enabled')"))
    pages = [
        " ".join(each.extract_text().split()) for each in PdfReader(io.BytesIO(firefox.pdf())).pages
    ]
    assert len(pages) > 2
    assert [number for number, text in enumerate(pages, 1) if "medical advice" not in text] == []
