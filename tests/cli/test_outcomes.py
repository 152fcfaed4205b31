"""What people read under rules: conflicts, moves and the trade-off, in every output."""

import csv
import json

import jsonschema
import openpyxl
import pytest

TRIPS = "trip,start,end\nT1,08:50,09:20\nT2,09:00,09:30\nT3,09:10,09:40\nT4,10:00,10:30\n"
CLASH = ("--players", 2, "--clash", "start,end")
OUTPUTS = ("-o", "r.csv", "-o", "r.xlsx", "-o", "r.html", "-o", "r.json")
HELD = {
    "players": [{"name": "Ana", "max_items": 3}, "Ben", "Cy"],
    "items": [
        {"name": "a", "value": 9, "current": ["Ana"], "uses": {"km": 5}},
        {"name": "b", "value": 8, "current": ["Ana"]},
        {"name": "=c", "value": 3, "quantity": 3, "current": ["Ana", "Ana"]},
    ],
}


def words(text):
    return " ".join(text.split())


def sheet(evenhand, title):
    return list(openpyxl.load_workbook(evenhand.folder / "r.xlsx")[title].values)


def test_a_conflict_reaches_every_output_and_no_allocation_does(evenhand):
    evenhand.write("r.csv", "item,player\nT1,stale\n")
    trips = evenhand.write("trips.csv", TRIPS)
    done = evenhand("solve", trips, *CLASH, "--require-all", *OUTPUTS, status=4)
    reason = "T1, T2 and T3 overlap at 09:10, and there are 2 {}."
    for text in (words(done.stdout), evenhand.read("r.csv")):
        assert reason.format("players") in text
    assert reason.format("people") in evenhand.read("r.html")
    assert evenhand.read("r.csv").startswith("status,explanation\ninfeasible,")
    assert openpyxl.load_workbook(evenhand.folder / "r.xlsx").sheetnames == ["Summary"]
    assert reason.format("people") in str(sheet(evenhand, "Summary"))
    evenhand("check", trips, "r.json")


def test_unknown_names_what_the_nearest_attempt_broke(evenhand):
    hard = json.loads(evenhand.read(evenhand.endless()))
    most = sum(item["value"] for item in hard["items"]) // len(hard["players"]) + 1
    limits = ("--max-total", most, "--require-all", "--time-limit", 0.2)
    done = evenhand("solve", "hard.json", *limits, *OUTPUTS, status=5)
    assert "The nearest attempt still broke these rules:" in done.stdout
    broken = {cited["rule"] for cited in json.loads(evenhand.read("r.json"))["conflict"]}
    assert broken
    assert broken <= {"max_total", "required"}


def test_what_a_rule_leaves_over_is_told_before_the_verdict(evenhand):
    text = words(evenhand("solve", evenhand.write("trips.csv", TRIPS), *CLASH).stdout)
    assert text.index("1 trip is left over") < text.index("--require-all") < text.index("Optimal")


def test_every_output_shows_before_and_after(evenhand):
    held = evenhand.write("held.json", HELD)
    done = evenhand("solve", held, "--objective", "minimax", *OUTPUTS)
    assert "Today's totals run from 0 to 23. After 2 moves," in words(done.stdout)
    assert "Ana 4 → 3 5 → 0 23 → 9" in words(done.stdout)
    rows = list(csv.DictReader(evenhand.read("r.csv").splitlines()))
    assert list(rows[0]) == ["item", "player", "from", "value", "quantity"]
    moved = [(row["item"], "Ana", row["player"]) for row in rows[:2]]
    assert {(row["player"], row["from"], row["quantity"]) for row in rows[2:]} == {
        ("Ana", "Ana", "2"),
        ("Ana", "", "1"),
    }
    assert [row[:3] for row in sheet(evenhand, "Moves")[1:]] == moved
    summary = {row[0]: row[1:7] for row in sheet(evenhand, "Summary")}
    assert summary["person"] == ("total", "items", "km", "total today", "items today", "km today")
    assert summary["Ana"] == (9, 3, 0, 23, 4, 5)
    assert "23 →</span> 9" in evenhand.read("r.html")


def test_no_moves_scores_today(evenhand):
    done = evenhand("solve", evenhand.write("held.json", HELD), "--max-moves", 0, status=4)
    for part in (
        "Today's totals run from 0 to 23.",
        "- Ana has more than 3 items (max_items).",
        "All rules could be kept if Ana could have up to 4 items. Or if 1 move were allowed.",
    ):
        assert part in words(done.stdout)


@pytest.fixture
def curve(evenhand):
    held = evenhand.write("held.json", HELD)
    evenhand("solve", held, "--objective", "minimax", "--trade-off", *OUTPUTS)
    return json.loads(evenhand.read("r.json"))


def test_the_trade_off_is_saved_and_checked(evenhand, root, curve):
    points = [(one["max_moves"], one["value"], one["bound"]) for one in curve["trade_off"]]
    assert points == [(0, None, None), (1, 14, 14), (None, 9, 9)]
    assert [row[:4] for row in sheet(evenhand, "Trade-off")[2:4]] == [
        (1, 1, 14, 14),
        ("any", 2, 9, 9),
    ]
    assert "goes from 14 with 1 move to 9 with 2 moves" in evenhand.read("r.html")
    jsonschema.validate(curve, json.loads((root / "schemas/result-2.schema.json").read_text()))
    assert (
        "Every bound of the trade-off is proved" in evenhand("check", "held.json", "r.json").stdout
    )


@pytest.mark.parametrize(
    ("forgery", "reason"),
    [
        ({"max_moves": 2}, "trade_off 1: step"),
        ({"max_moves": 0, "moves": 0}, "must rise"),
        ({"max_moves": None}, "must rise"),
        ({"bound": 15, "exact_bound": "15"}, "nor a later one proves"),
        ({"bound": None, "exact_bound": None}, "nor a later one proves"),
        ({"bound": 15}, "bound and exact_bound differ"),
        ({"value": 13, "exact_value": "13"}, "beats the bound"),
    ],
)
def test_a_forged_trade_off_is_rejected(evenhand, curve, forgery, reason):
    curve["trade_off"][1].update(forgery)
    forged = evenhand.write("forged.json", curve)
    assert reason in evenhand("check", "held.json", forged, status=1).stderr


def test_the_trade_off_needs_holders_and_levels(evenhand):
    assert "--current-column" in evenhand("solve", "team.json", "--trade-off", status=2).stderr
    held = evenhand.write("held.json", HELD)
    done = evenhand("solve", held, "--trade-off", "--objective", "moves", status=2)
    assert "another objective" in done.stderr
