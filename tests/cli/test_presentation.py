"""The report and the workbook speak in the table's own words and number formats."""

import datetime
import html
import re

import openpyxl
import pytest

BOTH = ("-o", "r.html", "-o", "r.xlsx")
JARGON = re.compile(r"\b(player|bound|lexim|minimax|maximin|certificate|infeasible|max_)", re.I)
OWNED = "--current-column owner"


def front_of_report(evenhand):
    """The text before the technical part."""
    body = evenhand.read("r.html").split("<body>")[1].split("<footer>")[0]
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", body)).split())


def sheet(evenhand, title):
    return openpyxl.load_workbook(evenhand.folder / "r.xlsx")[title]


def front_of_summary(evenhand):
    cells = [str(cell) for row in sheet(evenhand, "Summary").values for cell in row if cell]
    return " ".join(cells[: cells.index("Technical details")])


@pytest.mark.parametrize(
    ("command", "status", "verdict"),
    [
        ("estate.csv", 0, "the lowest total is 6,860, and it cannot be higher."),
        ("estate.csv --objective maximin", 0, "counts at its value to the person who has it."),
        ("rebalance.csv --objective minimax " + OWNED, 0, "10 accounts for 3 owners, by revenue"),
        ("rebalance.csv --max-moves 2 --trade-off " + OWNED, 0, "higher with at most 2 moves."),
        ("rebalance.csv --objective moves " + OWNED, 0, "nothing needs to move."),
        ("rebalance.csv --max-total 130000 --max-moves 0 " + OWNED, 4, "at most 130,000."),
        ("teams.csv --players 3 --objective spread --equal-counts", 0, "numbers of members are"),
        ("teams.csv --players 3 --even score:20% --even position", 0, '"score", to within 20%.'),
        ("rota.csv --players 6 --objective leximax --clash date,start,end", 0, "total is 16:30"),
    ],
)
def test_no_term_of_art_comes_before_the_technical_part(evenhand, root, command, status, verdict):
    file, *options = command.split()
    evenhand("solve", root / "examples" / file, *options, *BOTH, status=status)
    for text in (front_of_report(evenhand), front_of_summary(evenhand)):
        assert verdict in text
        assert not JARGON.search(text)


def test_an_instance_in_json_has_people_and_leads_with_who_gets_what(evenhand):
    evenhand("solve", "team.json", *BOTH)
    for text in (front_of_report(evenhand), front_of_summary(evenhand)):
        assert "6 items for 3 people" in text
        assert text.index("Who gets what") < text.index("Why the lowest level cannot be higher")
        assert not JARGON.search(text)


@pytest.mark.parametrize(
    ("header", "cells", "total", "stored", "code"),
    [
        ("value", ["200000", "25000"], "225,000", 225000, "#,##0"),
        ("value", ["$1,000.5", "$250"], "$1,250.50", 1250.5, '"$"#,##0.00'),
        ("value", ["1.000,50 €", "250 €"], "1.250,50 €", 1250.5, '#,##0.00" €"'),
        ("Revenue (EUR)", ["1000", "250"], "1,250 EUR", 1250, '#,##0" EUR"'),
        ("Size, GB", ["1000", "250"], "1,250 GB", 1250, '#,##0" GB"'),
        ("value", ["10%", "5%"], "15%", 0.15, "#,##0%"),
        ("value", ["45 min", "90 min"], "135 min", 135, '#,##0" min"'),
        ("value", ["7:30", "42:00"], "49:30", datetime.timedelta(hours=49.5), "[h]:mm"),
        ("value", ["7:20", "0:05"], "7:25", datetime.timedelta(minutes=445), "[h]:mm"),
        ("value", ["1h 30m", "45m"], "2h 15m", datetime.timedelta(minutes=135), "[h]:mm"),
        ("value", ["1m 5s", "12s"], "1m 17s", datetime.timedelta(seconds=77), "[h]:mm:ss"),
    ],
)
def test_totals_are_written_as_the_values_were(evenhand, header, cells, total, stored, code):
    table = evenhand.write("t.tsv", f"item\t{header}\na\t{cells[0]}\nb\t{cells[1]}\n")
    evenhand("solve", table, "--players", "Ana,", "--value-column", header, *BOTH)
    assert f"the lowest total is {total}, and" in front_of_report(evenhand)
    cell = next(row[1] for row in sheet(evenhand, "Summary") if row[0].value == "Ana")
    assert (cell.value, cell.number_format) == (stored, code)


def test_a_part_timer_has_a_real_total_beside_the_level(evenhand):
    people = evenhand.write("nurses.csv", "name,share\nAna,100%\nBen,50%\n")
    shifts = evenhand.write("t.csv", "shift,hours,quantity\nEarly,7:30,3\n")
    evenhand("solve", shifts, "--players", people, *BOTH)
    assert "Ben Shifts 1 · Total hours 7:30 · Share 50% · Level 15:00" in front_of_report(evenhand)
    rows = {row[0]: row[1:5] for row in sheet(evenhand, "Summary").values}
    assert rows["nurse"] == ("total hours", "shifts", "share", "level")
    assert rows["Ben"] == (datetime.timedelta(hours=7.5), 1, 0.5, datetime.timedelta(hours=15))


def test_warnings_are_carried_without_the_files_folder(evenhand):
    evenhand.write("t.csv", "task,cost\nAudit,1\nAudit,2\n")
    options = ("--players", 2, "--objective", "moves")
    done = evenhand("solve", evenhand.folder / "t.csv", *options, *BOTH)
    warnings = [line.removeprefix("warning: ") for line in done.stderr.splitlines()]
    assert any("nobody holds an item today" in warning for warning in warnings)
    assert any("repeats the name" in warning for warning in warnings)
    for text in (front_of_report(evenhand), front_of_summary(evenhand)):
        for warning in warnings:
            assert warning.replace(f"{evenhand.folder}/", "") in text


def test_moves_keep_the_carried_columns_and_their_formats(evenhand):
    book = openpyxl.Workbook()
    renewal = datetime.datetime(2027, 3, 1)
    book.active.append(["Account", "Revenue", "Rep", "Renewal", "Credit", "Note"])
    for name, revenue, credit, code in (("A", 5, -1250.5, '#,##0.00" €"'), ("B", 4, 9, '"$"0')):
        book.active.append([name, revenue, "Ana", renewal, credit, "-1+1"])
        book.active.cell(book.active.max_row, 5).number_format = code
    book.save(evenhand.folder / "t.xlsx")
    rules = ("--value-column", "Revenue", "--current-column", "Rep", "--players", "Ana,Ben")
    evenhand("solve", "t.xlsx", *rules, "--max-total", 5, *BOTH)
    rows = {row[0].value: row for row in sheet(evenhand, "Allocation")}
    assert [cell.value for cell in rows["Account"][:4]] == [
        "Account",
        "New rep",
        "Moved from",
        "Revenue",
    ]
    assert [rows[name][6].number_format for name in "AB"] == ['#,##0.00" €"', '"$"#,##0']
    assert {row[1:3] for row in list(sheet(evenhand, "Allocation").values)[1:]} == {
        ("Ana", None),
        ("Ben", "Ana"),
    }
    headers, move = sheet(evenhand, "Moves")
    assert [cell.value for cell in headers[3:]] == ["Revenue", "Renewal", "Credit", "Note"]
    assert (move[4].value, move[6].value, move[6].data_type) == (renewal, "-1+1", "s")
    assert "2027-03-01 −1,250.50 € -1+1" in front_of_report(evenhand)


def test_a_row_is_as_tall_as_its_list_of_items(evenhand):
    rows = "".join(f"A rather long name {at},1\n" for at in range(10))
    evenhand("solve", evenhand.write("t.csv", "item,value\n" + rows), "--players", "Ana,", *BOTH)
    summary = sheet(evenhand, "Summary")
    row = next(row[0].row for row in summary if row[0].value == "Ana")
    assert summary.row_dimensions[row].height >= 5 * 15


def test_what_a_leaver_holds_is_listed_with_the_moves(evenhand):
    rows = "Oak,5,Ana\nFir,4,Cy\nElm,3,Ana\nAsh,2,Ana\nYew,1,Ben\nBox,1,\n"
    evenhand.write("a.csv", "account,revenue,owner\n" + rows)
    options = ("--players", "Ana,Ben", "--max-moves", 1, "--pin", "Box=Ana", *OWNED.split())
    summary = evenhand("solve", "a.csv", *options, *BOTH).stdout
    assert "Moves:\n- Elm: Ana → Ben\n\nHanded on:\n- Fir: Cy → Ben\n\n" in summary
    moves = [("Elm", "Ana", "Ben", 3), ("Fir", "Cy", "Ben", 4)]
    assert list(sheet(evenhand, "Moves").values)[1:] == moves
    origins = [row[2] for row in sheet(evenhand, "Allocation").values]
    assert origins == ["moved from", None, "Cy", "Ana", None, None, None]
    assert "Elm Ana Ben 3 Fir Cy Ben 4" in front_of_report(evenhand)
    for text in (front_of_report(evenhand), front_of_summary(evenhand)):
        assert "Cy leaves 1 account to be handed on, which counts as no move. After 1 move" in text


@pytest.mark.parametrize(
    ("row", "moves"),
    [
        ("Oak,5,2,Cy;Ana,", [("Oak", "Cy", "Ben", 5, 1)]),
        ("Oak,5,2,Di;Cy,Ben", [("Oak", "Di", "Ben", 5, 1), ("Oak", "Cy", "(left over)", 5, 1)]),
        ("Oak,5,2,Cy;Cy,", [("Oak", "Cy", "Ana", 5, 1), ("Oak", "Cy", "Ben", 5, 1)]),
    ],
)
def test_each_copy_of_a_leaver_is_accounted_for(evenhand, row, moves):
    evenhand.write("a.csv", f"account,revenue,quantity,owner,eligible\n{row}\n")
    evenhand("solve", "a.csv", "--players", "Ana,Ben", "--distinct", *OWNED.split(), *BOTH)
    assert list(sheet(evenhand, "Moves").values)[1:] == moves


def test_no_moves_is_not_told_as_no_change_when_someone_leaves(evenhand):
    evenhand.write("a.csv", "account,revenue,owner\nOak,5,Ana\nFir,4,Cy\n")
    evenhand("solve", "a.csv", "--players", "Ana", "--objective", "moves", *OWNED.split(), *BOTH)
    assert "those who stay can keep all that they have" in front_of_summary(evenhand)
