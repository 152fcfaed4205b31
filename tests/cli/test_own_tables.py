"""Tables in the shapes that people keep: each is read rightly or stopped, and each hint works."""

import json
import re
import shlex
import shutil
from pathlib import Path

import openpyxl
import pytest

TABLES = Path(__file__).parent / "tables"
FIRST_RESULTS = Path(__file__).parents[1] / "fixtures/0.1.0/tables"
TWO = "Ana,Ben"
THREE = "Ana,Ben,Cleo"

# The players, the number of items and the total value.
READINGS = {
    "crm-employees.csv": ("Ana Roy,Ben Okoro,Cleo Park", 6, 330000),
    "subtotal-formulas.xlsx": (TWO, 4, 3000),
    f"all-accounts-row.csv --players {TWO}": (TWO, 4, 3000),
    f"qty-total-value.csv --players {TWO}": (TWO, 3, 146),
    f"unit-column.csv --players {TWO}": (TWO, 4, 270),
    "two-row-header-years.xlsx --value-column 'Revenue 2025'": (TWO, 4, 2850),
    "two-row-header-years.xlsx --value-column 'Revenue 2026'": (TWO, 4, 3000),
    "german-alle.csv": ("Anke,Jörg", 4, 3000.5),
    f"quarters.csv --value-column Q1+Q2+Q3+Q4 --players {TWO}": (TWO, 4, 11750),
    "people-in-rows.csv --transpose": (THREE, 4, 4),
    "deal-name.csv": (TWO, 4, 30000),
    f"owner.csv --players {THREE}": (THREE, 6, 330000),
    f"not-eligible.csv --players {TWO}": (TWO, 4, 28),
    "staff-needed.csv": (THREE, 4, 44),
    "start-end.csv": (TWO, 4, 26),
    f"issue-export.csv --item-column Summary --players {TWO}": (TWO, 4, 17),
    "french-duree.csv": ("Inès,Léa,Marc", 4, 11),
    "and-or-names.csv": (THREE, 8, 160),
    f"rep1-rep2.csv --players {THREE}": (THREE, 4, 3000),
    f"k-and-m.csv --players {TWO}": (TWO, 4, 3800000),
    f"hours-minutes.csv --players {TWO}": (TWO, 4, 275),
    "section-bands.xlsx": (TWO, 4, 3000),
    "wingdings-ticks.xlsx": (TWO, 4, 28),
    "pasted-thousands.txt": (TWO, 4, 24450),
    f"subtotals.csv --players {TWO}": (TWO, 4, 3000),
    **{f"{name}.xlsx": ("Ana", 1, 7.5) for name in ["sec", "cond", "thai_time", "iso_noise"]},
    "iso_dur.xlsx": ("Ana", 1, 36.5),
    "lone.xlsx": ("Ana", 1, 5),
    "plus.xlsx": ("Ana", 1, 5),
    "title.xlsx --sheet Q1": ("Ana", 1, 5),
    "backticks.csv": (TWO, 3, 520),
    "hangul.json": ("A", 2, 3),
}

STOPS = {
    "two-row-header-years.xlsx": '--value-column "Revenue 2026"',
    "quarters.csv": "--value-column Q1+Q2+Q3+Q4",
    "people-in-rows.csv": "--transpose",
    "thai_date.xlsx": "is a date",
}

# An option with its value, or a switch.
HINT = re.compile(
    r"""--(?:transpose|distinct|(?:[a-z]+-columns?|clash|layout|total-row|value-per|skip-rows)"""
    r""" (?:"[^"]*"|'[^']*'|[^ ;)]*[^ ;),]))"""
)


@pytest.fixture(autouse=True)
def _tables(evenhand):
    shutil.copytree(TABLES, evenhand.folder, dirs_exist_ok=True)


def table_name(command):
    return command.split(".")[0]


def items_of(result):
    return {item for bundle in result["allocation"].values() for item in bundle}


@pytest.mark.parametrize("command", READINGS, ids=table_name)
def test_a_table_is_read_rightly_and_its_recorded_reading_says_the_same(evenhand, command):
    file, *options = shlex.split(command)
    result = evenhand.solve(file, *options)
    totals = result["totals"]
    found = (",".join(sorted(totals)), len(items_of(result)), sum(totals.values()))
    assert found == READINGS[command]
    recorded = result["input"]
    reading = {"players": recorded.get("players", ""), **recorded.get("reading", {})}
    spelt_out = [f"--{name.replace('_', '-')}={text}" for name, text in reading.items() if text]
    again = evenhand.solve(
        file, *spelt_out, *[option for option in options if option == "--transpose"]
    )
    assert again["allocation"] == result["allocation"]


@pytest.mark.parametrize("command", STOPS, ids=table_name)
def test_an_unclear_table_is_stopped(evenhand, command):
    assert STOPS[command] in evenhand("solve", command, status=2).stderr


@pytest.mark.parametrize("command", [*READINGS, *STOPS], ids=table_name)
def test_every_hint_leads_to_a_result(evenhand, command):
    arguments = shlex.split(command)
    said = evenhand("solve", *arguments, status=2 if command in STOPS else 0).stderr
    for hint in set(HINT.findall(said)):
        lacks_players = command == "quarters.csv" and "--layout" not in hint
        players = ["--players", TWO] if lacks_players else []
        done = evenhand("solve", *arguments, *shlex.split(hint), *players)
        assert hint not in done.stderr


def test_the_hint_for_a_column_of_absences_keeps_its_meaning(evenhand):
    rows = "Mon early,8,Ana\nMon late,6,Ben\nTue early,8,Ana\nTue late,6,\n"
    for header in ["Not eligible", "Unavailable", "Staff on leave", "Excluded reps", "Abwesend"]:
        evenhand.write("t.csv", f"Shift,Hours,{header}\n{rows}")
        assert "--eligible-column" not in evenhand("solve", "t.csv", status=2).stderr
        _confirm, hint = HINT.findall(evenhand("solve", "t.csv", "--players", TWO).stderr)
        result = evenhand.solve("t.csv", "--players", TWO, *shlex.split(hint))
        assert (result["value"], list(result["allocation"]["Ben"])) == (
            12,
            ["Mon early", "Tue early"],
        )


def test_owners_keep_their_accounts_until_the_hint_is_followed(evenhand):
    assert evenhand.solve("owner.csv", "--players", THREE)["value"] == 10000
    assert "--current-column Owner" in evenhand("solve", "owner.csv").stderr
    assert evenhand.solve("owner.csv", "--current-column", "Owner")["value"] == 100000


def test_a_list_on_its_side_is_offered_a_turn(evenhand):
    evenhand.write("t.csv", "Route,A1,A2,B1\nStops,34,28,41\n")
    stop = evenhand("solve", "t.csv", "--players", "2", status=2)
    assert "--transpose with --layout list" in stop.stderr
    assert evenhand.solve("t.csv", "--players", "2", "--transpose", "--layout=list")["value"] == 41


def test_deals_keep_their_names(evenhand):
    assert "Acme renewal" in items_of(evenhand.solve("deal-name.csv"))


def test_ranks_are_not_made_high_in_silence(evenhand):
    evenhand.write("t.csv", "item,Ana,Ben\nA,1,3\nB,2,2\nC,3,1\n")
    assert "--objective leximax" in evenhand("solve", "t.csv").stderr


@pytest.mark.parametrize("saved", sorted(FIRST_RESULTS.glob("*.json")), ids=lambda path: path.stem)
def test_a_result_of_the_first_release_checks_by_its_own_reading(evenhand, saved):
    file = json.loads(saved.read_text(encoding="utf-8"))["input"]["file"]
    assert "the reading of the first release" in evenhand("check", file, saved, "-q").stderr


def test_a_rota_with_a_sheet_of_staff_is_led_to_its_answer(evenhand):
    def solve(*options, status=0):
        book.save(evenhand.folder / "rota.xlsx")
        return evenhand("solve", "rota.xlsx", "--players", "rota.xlsx", *options, status=status)

    book = openpyxl.Workbook()
    shifts, staff = book.active, book.create_sheet("Staff")
    for row in [("Duty", "Length", "Role required"), ("Clinic", 5, "Vet"), ("Ward", 8, "Nurse")]:
        shifts.append(row)
    for row in [("Name", "Max hours"), ("Mei", 8), ("Tom", 5)]:
        staff.append(row)
    assert 'name that sheet "players"' in solve(status=2).stderr
    staff.title = "players"
    warnings = solve().stderr
    assert "name it max_total" in warnings
    assert "any player may get any row" in warnings
    refusal = solve("--eligible-column", "Role required", status=2).stderr
    assert "not their role or group" in refusal
    assert "did you mean" not in refusal
    staff["B1"] = "max_hours"
    assert "max_total limit the players' totals" in solve(status=2).stderr
    staff["B1"] = "max_total"
    shifts["C1"], shifts["C2"], shifts["C3"] = "eligible", "Mei, Tom", "Mei"
    done = solve()
    assert done.stderr == ""
    assert "Tom: Clinic\nMei: Ward\n" in done.stdout
