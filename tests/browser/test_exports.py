"""The print view as a real PDF, and charts as real images."""

import io
import math
from xml.etree import ElementTree

import pytest
from PIL import Image
from pypdf import PdfReader

from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.pages import PAGES
from tests.browser.geometry import clipped_text
from tests.busy_links import busy_query
from tests.seeded_links import seeded_query

A4_POINTS = (595, 842)
SVG = "{http://www.w3.org/2000/svg}"
DUBLIN_CORE = "{http://purl.org/dc/elements/1.1/}"


def squeezed(text):
    return "".join(text.split())


@pytest.fixture
def open_briefing(visit, address):
    page = visit("/controlled-infection")
    # A page's first briefing may have to wait for its model to compile.
    page.set_default_timeout(120_000)

    def opened(path, query):
        page.goto(f"{address}/{path}/briefing?{query}")
        page.wait_for_selector("[data-command=print]:enabled")
        return page, PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages

    return opened


def smallest_type(sheets):
    """In points, as the PDF draws it, and so with any scaling of a chart or of the whole page."""
    sizes = []

    def measure(text, page_matrix, text_matrix, _, size):
        if text.strip():
            sizes.append(size * math.hypot(*page_matrix[:2]) * math.hypot(*text_matrix[:2]))

    for sheet in sheets:
        sheet.extract_text(visitor_text=measure)
    return round(min(sizes), 1)


@pytest.mark.parametrize("path", PAGES)
def test_the_briefing_prints_whole_on_a4_in_nine_points_or_more(open_briefing, address, path):
    pinned = seeded_query(PAGES[path], 1, pins=2)
    # Type is never made smaller to fit, so thirty changes and five long pins may take two pages.
    for query, most_pages in ("", 1), (pinned, 1), (busy_query(PAGES[path]), 2):
        page, sheets = open_briefing(path, query)
        data = page.request.get(f"{address}/api/{path}.json?{query}").json()
        assert len(sheets) <= most_pages
        assert smallest_type(sheets) >= 9
        box = sheets[0].mediabox
        assert (box.width, box.height) == pytest.approx(A4_POINTS, abs=1)
        text = squeezed("".join(sheet.extract_text() for sheet in sheets))
        wanted = [*data["headline"].split(". "), data["basis"], data["caveat"], data["notice"]]
        wanted += [figure["text"] for figure in data["key_figures"][:4]]
        wanted += [data["charts"][0]["title"], data["tables"][-1 if data["pins"] else 0]["title"]]
        wanted += [data["version"], "Source:", *(pin["name"] for pin in data["pins"])]
        assert [words for words in wanted if squeezed(words) not in text] == []
        assert "PrintorsaveasPDF" not in text
        links = [note.get_object()["/A"]["/URI"] for note in sheets[0]["/Annots"]]
        assert f"{address}/{path}?{data['query']}" in links
        assert page.locator("#first .plot > svg .trace").count()
        assert page.locator("#first .plot").bounding_box()["height"] >= (200 if query else 260)
        assert clipped_text(page, ".plot > svg") == []
        edge, footer = (page.locator(each).bounding_box() for each in ("#first", "#first footer"))
        assert footer["y"] + footer["height"] <= edge["y"] + edge["height"] - 40


def test_every_shaded_period_is_named_in_print(open_briefing):
    page, _ = open_briefing("two-cohort", "")
    chart = report_of(read_link(PAGES["two-cohort"], "")).charts[0]
    drawn = page.text_content("#first .plot")
    assert len(chart.shades) > 2
    assert [shade.label for shade in chart.shades if shade.label not in drawn] == []


def test_the_full_briefing_adds_every_chart_and_assumption(open_briefing, address):
    page, sheets = open_briefing("stochastic-lockdown", "full=true")
    data = page.request.get(f"{address}/api/stochastic-lockdown.json").json()
    texts = [squeezed(sheet.extract_text()) for sheet in sheets]
    settings = PAGES["stochastic-lockdown"].model.defaults.declared().values()
    wanted = [chart["title"] for chart in data["charts"]] + [each.label for each in settings]
    assert [words for words in wanted if squeezed(words) not in "".join(texts)] == []
    assert all(squeezed(data["caveat"]) in text for text in texts)
    assert page.locator(".plot > svg").count() == len(data["charts"])
    # The pages are the app's own, each with its footer, so they do not depend on the browser.
    contents = page.locator(".sheet .contents")
    assert contents.count() == len(sheets)
    assert min(map(len, contents.all_inner_texts())) > 100
    assert contents.evaluate_all("all => all.every((c) => c.scrollHeight <= c.clientHeight + 5)")


def test_the_menu_opens_the_briefing_and_its_button_prints(visit):
    page = visit("/j-value?r0=3")
    page.click(".toolbar summary.primary")
    with page.context.expect_page() as opening:
        page.get_by_text("One-page briefing").click()
    briefing = opening.value
    briefing.wait_for_selector("[data-command=print]:enabled")
    assert squeezed(briefing.inner_text("h1")) == squeezed(page.inner_text("#headline"))
    briefing.evaluate("() => { window.print = () => (window.printed = true) }")
    briefing.get_by_role("button", name="Print or save as PDF").click()
    assert briefing.evaluate("window.printed")


def press(card, way):
    card.locator("summary").click()
    card.locator(f"[data-image={way}]").click()


def downloaded(card, way):
    with card.page.expect_download() as download:
        press(card, way)
    assert download.value.suggested_filename.endswith(f".{way}")
    return download.value.path()


def test_an_svg_stands_alone_with_nothing_clipped(visit):
    page = visit(f"/controlled-infection?{busy_query(PAGES['controlled-infection'])}")
    card = page.locator(".chart").first
    markup = downloaded(card, "svg").read_text("utf-8")
    picture = ElementTree.fromstring(markup)
    text = squeezed(
        "".join(word for line in picture.iter(f"{SVG}text") for word in line.itertext())
    )
    assert "http" not in text
    assert picture.findtext(f".//{DUBLIN_CORE}source") == page.url
    assert page.text_content("#changed") in picture.findtext(f".//{DUBLIN_CORE}description")
    wanted = [page.text_content(f"#{name}") for name in ("notice", "caveat", "source")]
    wanted += page.locator("#answer .warnings p").all_text_contents()
    wanted += [card.locator(f".chart-{name}").text_content() for name in ("title", "subtitle")]
    wanted += ["Lockdown Lab", "<b>Late</b> & slow"]
    assert [words for words in wanted if squeezed(words) not in text] == []
    assert picture.findall(f".//{SVG}path")
    page.evaluate(
        """(markup) => document.body.replaceChildren(
          new DOMParser().parseFromString(markup, "image/svg+xml").documentElement)""",
        markup,
    )
    assert clipped_text(page, "body > svg") == []
    # Whoever opens it may have only a wider font. This is half as wide again, on any machine.
    page.add_style_tag(content="svg text { letter-spacing: 0.25em }")
    assert clipped_text(page, "body > svg") == []


def test_a_png_is_wide_and_has_the_chart_drawn_in_it_and_its_link_inside(visit):
    page = visit("/two-cohort?distancing_kept=0.7")
    image = Image.open(downloaded(page.locator(".chart").first, "png"))
    assert image.info["Source"] == page.url
    assert page.text_content("#changed") in image.info["Description"]
    assert image.width >= 2000
    middle = image.convert("RGB").crop((0, image.height // 4, image.width, image.height // 2))
    colours = {colour: count for count, colour in middle.getcolors(1 << 24)}
    assert colours[(0x12, 0x43, 0x6D)] > 500


def test_an_image_is_copied_or_else_downloaded(visit):
    page = visit("/j-value")
    card = page.locator(".chart").first
    press(card, "copy")
    page.get_by_text("Image copied").wait_for()
    width = page.evaluate(
        """async () => {
          const [item] = await navigator.clipboard.read();
          return (await createImageBitmap(await item.getType("image/png"))).width;
        }"""
    )
    assert width >= 2000
    page.evaluate("delete window.ClipboardItem")
    with page.expect_download() as download:
        press(card, "copy")
    assert download.value.suggested_filename.endswith(".png")
