"""A row of a batch is the scenario that its writer meant, or has an error that says why not."""

import csv
import io
import zipfile
from dataclasses import replace

import openpyxl
import pytest
import xlsxwriter
import xlwt

from callbacks.actions import Action, act
from layouts.batch import writing
from layouts.batch.conventions import BatchOptions
from layouts.batch.rows import read_batch
from layouts.frame.links.reading import read_link
from layouts.pages import PAGES
from models.analysis.sensitivity import ranges_in_use
from models.case_files import CaseFileError

BATCHED = [path for path, page in PAGES.items() if page.offers.batches]


def batch_of(table, base="", path="plan", **options):
    base = read_link(PAGES[path], base) if isinstance(base, str) else base
    data = table if isinstance(table, bytes) else table.encode()
    return read_batch(base, data, BatchOptions(**options))


def parameters_in(batch):
    return [str(row.error) if row.error else row.scenario.parameters for row in batch.rows]


def linked(*queries, path="plan"):
    return [read_link(PAGES[path], query).parameters for query in queries]


def edited(path):
    """The page with one setting of policy moved, and one assumption."""
    scenario = read_link(PAGES[path], "")
    parameters, moves = scenario.parameters, {}
    for name, ends in ranges_in_use(parameters, {}).items():
        for end in set(ends) - {getattr(parameters, name)}:
            moves.setdefault(parameters.setting(name).kind, (name, end))
    changes = dict(moves.values()) or {"ease_weeks": 1}
    return replace(scenario, parameters=parameters.with_changes(**changes))


def results_of(batch, write):
    """The results file, without the cost of working out its figures."""
    summary = dict.fromkeys(batch.base.page.metrics, 0.0)
    return write(replace(batch, rows=[replace(row, summary=summary) for row in batch.rows]), str)


@pytest.mark.parametrize("path", BATCHED)
def test_a_rows_preset_does_what_choosing_it_on_the_page_does(path):
    base, presets = edited(path), PAGES[path].model.presets
    chosen = [act(base, [Action(do="preset", value=name)]).scenario.parameters for name in presets]
    assert parameters_in(batch_of("\n".join(["preset", *presets]), base)) == chosen


@pytest.mark.parametrize("path", BATCHED)
def test_a_template_holds_the_policy_and_its_results_rerun_from_any_base(path):
    base = edited(path)
    template = writing.template(base)
    headings = next(csv.reader(io.StringIO(template.decode("utf-8-sig"))))
    declared = base.parameters.declared()
    assert headings[2:] == [n for n, s in declared.items() if s.kind == "policy" and not s.fixed]
    first = batch_of(template, base)
    assert first.rows[0].scenario.parameters == base.parameters
    for write, again in ((writing.batch_csv, base), (writing.batch_workbook, "")):
        rerun = batch_of(results_of(first, write), again, path)
        assert parameters_in(rerun) == parameters_in(first)


def test_a_figure_that_followed_the_country_still_does_in_the_results():
    first = batch_of("name,country,gdp_per_head\nPoorer,KEN,\nRicher,FRA,50000")
    again = batch_of(results_of(first, writing.batch_csv).replace(b"KEN", b"DEU"))
    assert parameters_in(again) == linked("country=DEU", "country=FRA&gdp_per_head=50000")


def test_a_refused_row_is_written_in_the_units_of_its_new_headings():
    first = batch_of("preset,Spare hospital beds (thousands),R0\n,12,oops")
    again = batch_of(results_of(first, writing.batch_csv).replace(b",oops,", b",2,"))
    assert parameters_in(again) == linked("spare_beds=12000&r0=2")


def test_a_trigger_under_its_label_is_in_the_patients_of_its_rows_country():
    rows = parameters_in(batch_of("Trigger when patients reach,country\n900,UK\n900,Kenya"))
    assert [round(each.trigger_patients) for each in rows] == [900, 900]


def test_rows_in_measures_and_in_levels_rerun_together_whatever_the_base():
    table = (
        "preset,measures,phases,shield_days,trigger_level\n"
        'keep-it-out,,,,\n,"masks:21-v115,schools:21-77",,,\nshield-the-old,,30:0.5,,\n'
        "shield-the-old,,,90,\nschools-stay-open,,,,0.5\n,masks:0-9,30:0.5,,"
    )
    first = batch_of(table)
    assert parameters_in(first) == linked(*(row.query for row in first.rows))
    assert len({each.plan for each in parameters_in(first)}) == 6
    for write in (writing.batch_csv, writing.batch_workbook):
        again = batch_of(results_of(first, write), "preset=short-lockdown&trigger_days=40")
        assert parameters_in(again) == parameters_in(first)


@pytest.mark.parametrize(
    ("table", "queries"),
    [
        ("Vaccine arrives (weeks)\n52\n40 days", ["vaccine_day=364", "vaccine_day=40"]),
        ("Vaccine arrives (dd/mm/yyyy)\nnever", ["vaccine_day=never"]),
        ("Spare hospital beds (thousands)\n12\n9k", ["spare_beds=12000", "spare_beds=9000"]),
        ("spare_beds ['000s];name\n12,5;A", ["spare_beds=12500"]),
        ("Population (in millions of people)\n5", ["population=5000000"]),
        ("GDP a head (£k)\n30\n£31", ["gdp_per_head=30000", "gdp_per_head=31000"]),
        ("Trigger when patients reach (%)\n1\n2", ["trigger_on=0.01", "trigger_on=0.02"]),
        ("Trigger when patients reach %\n1", ["trigger_on=0.01"]),
        ("trigger_on (%)\n25", ["trigger_on=0.25"]),
        ("Masks cut spread by\n24.066%", ["masks_effect=0.24066"]),
        ('measures\n"masks:0-v9, schools:5-9"', ["measures=schools:5-9,masks:0-v9"]),
        ("Triggered measures\nvenues", ["trigger_measures=venues"]),
        ("Fatality (per cent)\n0.2", ["fatality=0.002"]),
        ("Fatality (fraction)\n0.02", ["fatality=0.02"]),
        ("Shield over-70s for\n3 weeks", ["shield_days=21"]),
        ("gdp_per_head,country\n$2000,Kenya", ["country=KEN&gdp_per_head=2000"]),
        ("country\nUK\nTurkey\nczech republic", ["country=GBR", "country=TUR", "country=CZE"]),
    ],
)
def test_units_and_names_are_followed(table, queries):
    assert parameters_in(batch_of(table)) == linked(*queries)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("Spare hospital beds (per 100,000)\n12", "a unit that this setting does not take"),
        ("Vaccine arrives (months)\n12", "a unit that this setting does not take"),
        ("Phases (weeks)\n3:1", "a unit that this setting does not take"),
        ("Vaccine uptake (%)\n0.75", "0.75% or 75%"),
    ],
)
def test_a_unit_that_cannot_be_followed_refuses_the_file(table, cause):
    with pytest.raises(CaseFileError, match=cause):
        batch_of(table)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("country,gdp_per_head\nKEN,£2000", "“£2000” is in pounds, but this setting is in dollars"),
        (
            "country,gdp_per_head\nGBR,$40000",
            "“$40000” is in dollars, but this setting is in pounds",
        ),
        ("GDP a head (€)\n40000", "“40000” is in euros"),
        ("Vaccine uptake\n150%", "Vaccine uptake must be a value from 0% to 100%, not “150%”."),
        ("vaccine_uptake\n75", "Under “vaccine_uptake”, a value with no unit is a number from 0"),
        ("Vaccine arrives\n1 May 1999", "or Never, not “1 May 1999”."),
        ("Country\nAtlantis", "Country must be"),
        ("name,R0\nA,#DIV/0!", "R0: the cell holds the error “#DIV/0!”."),
    ],
)
def test_an_error_quotes_what_was_typed_in_the_pages_words(table, words):
    assert words in parameters_in(batch_of(table))[0]


@pytest.mark.parametrize(
    "aside",
    [
        "Total,",
        "Grand total,300",
        "Source: ONS, 2020",
        "* provisional",
        "Beds are those free in March.",
        "\nDraft",
    ],
)
def test_totals_and_footnotes_are_passed_over_with_a_note(aside):
    batch = batch_of(f"name,spare_beds\nA,100\nB,200\n{aside}")
    assert [row.name for row in batch.rows] == ["A", "B"]
    assert "passed over" in batch.notes[0]


@pytest.mark.parametrize("scenario", ["Baseline,", "Total,50", "Total lockdown,", "*Preferred,50"])
def test_a_scenario_is_not_taken_for_one(scenario):
    assert len(batch_of(f"name,spare_beds\nA,100\n{scenario}").rows) == 2


def test_a_workbooks_merged_cells_errors_and_unworked_formulas_are_not_blank():
    book, file = openpyxl.Workbook(), io.BytesIO()
    sheet = book.active
    rows = [["name", "country", "r0"], ["A", "KEN"], ["B"], ["C", "", "#DIV/0!"], ["D", "", "=1+1"]]
    for row in [[], *rows]:
        sheet.append([None, *row])
    sheet.merge_cells("C3:C4")
    book.save(file)
    *merged, error, formula = parameters_in(batch_of(file.getvalue()))
    assert merged == linked("country=KEN", "country=KEN")
    assert "“#DIV/0!”" in error
    assert "formula that has not been worked out" in formula


def test_an_error_in_an_old_excel_file_is_not_blank():
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Plans")
    for row, column, text in [(1, 1, "name"), (1, 2, "r0"), (2, 1, "A"), (3, 1, "B"), (3, 2, 2)]:
        sheet.write(row, column, text)
    sheet.row(2).set_cell_error(2, "#DIV/0!")
    book.save(file)
    error, good = parameters_in(batch_of(file.getvalue()))
    assert "“#DIV/0!”" in str(error)
    assert [good] == linked("r0=2")


def test_a_formula_is_used_only_if_its_value_was_stored():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_column(0, 0, ["shield_days", "=7*3"])
        sheet.write_formula(2, 0, "=7*3", value=21)
    unworked, worked = parameters_in(batch_of(file.getvalue()))
    assert "formula" in unworked
    assert [worked] == linked("shield_days=21")


def test_an_opendocument_sheets_merged_cells_and_errors_are_not_blank():
    def cell(text, more=""):
        start = f'<table:table-cell office:value-type="string" {more}>'
        return f"{start}<text:p>{text}</text:p></table:table-cell>"

    rows = [
        cell("name") + cell("country"),
        cell("A") + cell("KEN", 'table:number-rows-spanned="2"'),
        cell("B") + "<table:covered-table-cell/>",
        cell("C") + cell("#REF!", 'office:string-value="" calcext:value-type="error"'),
    ]
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "calcext")
    )
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {spaces}><table:table table:name="S">{body}'
            "</table:table></office:document-content>",
        )
    *merged, error = parameters_in(batch_of(file.getvalue()))
    assert merged == linked("country=KEN", "country=KEN")
    assert "“#REF!”" in error


def test_a_trigger_is_in_patients_under_its_label_and_a_share_under_its_name():
    labelled = batch_of("Trigger when patients reach,country\n5000,GBR\n5000,KEN\n25%,GBR\n")
    *typed, share = parameters_in(labelled)
    assert [each.trigger_patients for each in typed] == pytest.approx([5000, 5000])
    assert [share, share] == parameters_in(batch_of("trigger_on\n0.25\n25%\n"))
