"""The examples, and workbooks as other programs write and read them."""

import csv
import datetime
import json
import os
import resource
import signal
from collections import Counter
from pathlib import Path

import openpyxl
import pandas
import pytest
import xlsxwriter

EXAMPLES = Path(__file__).parents[2] / "examples"


def solve(evenhand, *arguments):
    """The result of a run that has nothing to warn of."""
    done = evenhand("solve", *arguments, "--json")
    assert done.stderr == ""
    return json.loads(done.stdout)


def rows_of(name):
    with (EXAMPLES / name).open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


@pytest.mark.parametrize(
    ("name", "options", "value"),
    [
        ("accounts.csv", [], 225000),
        ("shifts.csv", ["--players", EXAMPLES / "shifts-players.csv"], 49.5),
        ("estate.csv", [], 6860),
    ],
)
def test_example_is_solved_and_checked(name, options, value, evenhand, tmp_path):
    result = solve(evenhand, EXAMPLES / name, *options, "-o", tmp_path / "result.json")
    assert (result["status"], result["value"]) == ("optimal", value)
    evenhand("check", EXAMPLES / name, tmp_path / "result.json")


def with_openpyxl(path, rows):
    book = openpyxl.Workbook()
    book.active.append(["Accounts for next year"])
    book.active.merge_cells("A1:E1")
    book.active.append([])
    for row in rows:
        book.active.append(row)
    book.save(path)


def with_xlsxwriter(path, rows, **options):
    with xlsxwriter.Workbook(path, options) as book:
        sheet = book.add_worksheet()
        bold = book.add_format({"bold": True})
        money = book.add_format({"num_format": '#,##0.00 "dollars";[Red]-0'})
        sheet.write_row(1, 2, rows[0], bold)
        for number, (name, value, *rest) in enumerate(rows[1:], start=2):
            sheet.write_rich_string(number, 2, name[:2], bold, name[2:])
            sheet.write_formula(number, 3, f"={value}*1", money, value)
            sheet.write_row(number, 4, rest)
        book.add_worksheet()


def with_inline_strings(path, rows):
    with_xlsxwriter(path, rows, constant_memory=True)


def with_pandas(path, rows):
    pandas.DataFrame(rows[1:], columns=rows[0]).to_excel(path)


@pytest.mark.parametrize(
    "write", [with_openpyxl, with_xlsxwriter, with_inline_strings, with_pandas]
)
def test_workbook_gives_the_same_answer_as_csv(write, evenhand, tmp_path):
    header, *rows = rows_of("accounts.csv")
    write(
        tmp_path / "a.xlsx", [header] + [[name, int(value), *rest] for name, value, *rest in rows]
    )
    expected = solve(evenhand, EXAMPLES / "accounts.csv", "--objective", "maximin")
    assert (
        solve(evenhand, tmp_path / "a.xlsx", "--objective", "maximin")["totals"]
        == expected["totals"]
    )


@pytest.mark.parametrize("iso_dates", [False, True])
def test_times_booleans_and_a_players_sheet(iso_dates, evenhand, tmp_path):
    book = openpyxl.Workbook(iso_dates=iso_dates)
    book.active.append(["shift", "hours", "day", "Ana", "Ben"])
    book.active.append(["Early", datetime.time(7, 30), datetime.date(2025, 3, 1), True, False])
    book.active.append(["Long", datetime.timedelta(hours=25), None, False, True])
    players = book.create_sheet("Players")
    for row in [["name", "share"], ["Ana", 0.5], ["Ben", 1]]:
        players.append(row)
    book.save(tmp_path / "a.xlsx")
    result = solve(evenhand, tmp_path / "a.xlsx", "-o", tmp_path / "r.xlsx")
    assert (result["totals"], result["value"]) == ({"Ana": 7.5, "Ben": 25}, 15)
    written = list(openpyxl.load_workbook(tmp_path / "r.xlsx")["Allocation"].values)
    assert written[1] == (
        "Early",
        "Ana",
        datetime.timedelta(hours=7.5),
        datetime.datetime(2025, 3, 1),
    )


@pytest.mark.parametrize(
    ("column", "values"), [("value", [1250.5, 2501, 3]), ("time", [2190, 440, 60])]
)
def test_a_spreadsheet_saved_by_libreoffice(column, values, evenhand):
    """It has a hidden sheet, a title, a comment, formulas, a merged cell and a hidden row."""
    book = Path(__file__).parents[1] / "fixtures/libreoffice.ods"
    done = evenhand("solve", book, "--value-column", column, "--skip-rows", 7, "-o", "r.csv")
    assert "row 6: this row is hidden" in done.stderr
    rows = pandas.read_csv(evenhand.folder / "r.csv", dtype={"item": str})
    assert rows["item"].tolist() == ["Café  x", "007", "hid"]
    assert rows.iloc[:, 2].tolist() == values


def test_formula_without_a_value_is_refused(evenhand, tmp_path):
    with_openpyxl(tmp_path / "a.xlsx", [["item", "value"], ["A", "=1+1"]])
    done = evenhand("solve", tmp_path / "a.xlsx", "--players", 2, status=2)
    assert 'cell B4: the formula "=1+1" has no stored value' in done.stderr


def test_both_outputs_hold_the_result(evenhand, tmp_path):
    outputs = ["-o", tmp_path / "r.csv", "-o", tmp_path / "r.xlsx"]
    result = solve(evenhand, EXAMPLES / "accounts.csv", *outputs)
    owners = {item: player for player, items in result["allocation"].items() for item in items}
    expected = [
        [name, owners[name], int(value), *extras]
        for name, value, _, *extras in rows_of("accounts.csv")[1:]
    ]
    for frame, headers in (
        (pandas.read_csv(tmp_path / "r.csv"), ["item", "player", "value"]),
        (pandas.read_excel(tmp_path / "r.xlsx"), ["account", "person", "revenue"]),
    ):
        assert list(frame.columns) == [*headers, "sector", "region"]
        assert frame.values.tolist() == expected
    summary = {
        row[0]: row[1] for row in openpyxl.load_workbook(tmp_path / "r.xlsx")["Summary"].values
    }
    assert result["totals"].items() <= summary.items()
    assert summary["value (lowest total)"] == result["value"]


@pytest.mark.parametrize("count", [0, 12_000])
def test_names_stay_text(count, evenhand, tmp_path):
    names = ["=1+1", "+A1", "@SUM(A1)", "007", "<r><t>x</t></r>", "http://example.invalid/", " a "]
    names += [f"item {number}" for number in range(count)]
    instance = {"players": ["=Ana"], "items": [{"name": name, "value": 1} for name in names]}
    (tmp_path / "a.json").write_text(json.dumps(instance))
    solve(evenhand, tmp_path / "a.json", "-o", tmp_path / "r.xlsx")
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    assert [cell.value for cell in book["Allocation"]["A"][1:]] == names
    assert Counter(cell.data_type for sheet in book for row in sheet for cell in row)["f"] == 0


def test_resorted_file_with_repeats_still_checks(evenhand, tmp_path):
    rows = ["pen,5,Ana", "pen,5,Ben", "pen,3,", "ink,4,Ana"]
    (tmp_path / "a.csv").write_text("\n".join(["item,value,eligible", *rows]))
    (tmp_path / "b.csv").write_text("\n".join(["item,value,eligible", *reversed(rows)]))
    solve(evenhand, tmp_path / "a.csv", "--repeats", "separate", "-o", tmp_path / "r.json")
    evenhand("check", tmp_path / "b.csv", tmp_path / "r.json")


def test_workbook_is_not_written_from_cut_temporary_files(evenhand, tmp_path):
    def limit_files():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

    (tmp_path / "a.csv").write_text("item,value\n" + "".join(f"i{n},1\n" for n in range(1000)))
    (tmp_path / "r.xlsx").write_text("earlier")
    (tmp_path / "scratch").mkdir()
    arguments = ["solve", tmp_path / "a.csv", "--players", 1, "-o", tmp_path / "r.xlsx"]
    environment = {**os.environ, "TMPDIR": str(tmp_path / "scratch")}
    done = evenhand(*arguments, preexec_fn=limit_files, env=environment, status=2)
    assert "temporary files were cut short" in done.stderr
    assert (tmp_path / "r.xlsx").read_text() == "earlier"
    assert not any((tmp_path / "scratch").iterdir())
