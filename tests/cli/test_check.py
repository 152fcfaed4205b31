"""check judges everything that a result file states, and reads the instance as solve did."""

import json
import unicodedata

import pytest

DELETE = object()


def changed(result, path, value):
    *parents, last = path
    holder = result
    for key in parents:
        holder = holder[key]
    if value is DELETE:
        del holder[last]
    else:
        holder[last] = value
    return result


STEPS = ("certificate", "steps")
FORGERIES = [
    (("format",), "evenhand-result/3", "format"),
    (("format",), DELETE, '"format" is missing'),
    (("status",), "feasible", "status"),
    (("stopped",), "bored", '"bored" is unknown'),
    (("value",), 10.66666666666, "value is 10.66666666666"),
    (("bound",), 11, "bound is 11"),
    (("gap",), 0.001, "gap"),
    (("exact_value",), "11", "exact_value is 11"),
    (("leximin_exact",), "yes", "true or false"),
    (("guaranteed_ratio",), 4.1, "restricted"),
    (("allocation",), DELETE, '"allocation" is missing'),
    (("allocation", "Ana"), DELETE, '"Ana" is missing'),
    (("allocation", "Zed"), [], 'no player "Zed"'),
    (("allocation", "Ana"), ["Acme", "Gold"], 'no item "Gold"'),
    (("allocation", "Ana"), ["Acme", "Acme"], "more often"),
    (("allocation", "Ana"), ["Acme", "Safe"], "not eligible"),
    (("allocation", "Ana"), [], "neither handed out"),
    (("totals", "Ana"), 20.51, 'total of "Ana"'),
    (("totals", "Ana"), DELETE, '"Ana" is missing'),
    (("unallocated",), [], "neither handed out"),
    (("unallocated", 0, "reason"), "max_items", "another reason"),
    (("unallocated", 0, "quantity"), 2, "listed as unallocated"),
    (("input", "rounded_to_decimals"), 0, "rounded"),
    (("statistics", "deep"), json.loads("[" * 40 + "]" * 40), "nest more than 32"),
    (("certificate",), DELETE, '"certificate" is missing'),
    (STEPS, [], "step"),
    (STEPS, [{"rule": "group", "players": [0]}], "step 0 (group)"),
    (STEPS, [{"rule": "trust"}], '"trust" is unknown'),
    (STEPS, [{"rule": "group"}], '"players" is missing'),
    (STEPS, [{"rule": "group", "players": [1, 2], "note": 1}], 'unknown key "note"'),
    (STEPS, [{"rule": "group", "players": [1, 2], "item": 1}], 'unknown key "item"'),
    (STEPS, [{"rule": "group", "players": [1, 2], "weights": []}], "as long as players"),
    (STEPS, [{"rule": "group", "players": [1, 2], "weights": [1, -1]}], "-1 is negative"),
    (STEPS, [{"rule": "group", "players": [1, 2], "weights": [1, 1.5]}], "not an integer"),
    (STEPS, [{"rule": "group", "players": [1, 2], "weights": [1, 2**63]}], "too large"),
    (STEPS, [{"rule": "group", "players": [1, 2**32 + 2]}], "out of range"),
    (STEPS, [{"rule": "group", "players": [1, True]}], "expected a number"),
    (STEPS, [{"rule": "prices", "budgets": [[1]], "prices": []}], "an index and an amount"),
    (STEPS, [{"rule": "prices", "budgets": [[1, 2, 3]], "prices": []}], "an index and an amount"),
]


@pytest.mark.parametrize(("path", "value", "reason"), FORGERIES)
def test_a_forged_result_is_rejected(evenhand, path, value, reason):
    evenhand.write("r.json", changed(evenhand.solve("team.json"), path, value))
    assert reason in evenhand("check", "team.json", "r.json", status=1).stderr


def test_a_damaged_result_is_rejected(evenhand):
    text = json.dumps(evenhand.solve("team.json"))
    twice = text.replace('"totals": {', '"totals": {"Ana": 20.5, ')
    for damaged in ["", "[]", "{}", text[:-1], text[:-2] + "}", text[:200], text + text, twice]:
        evenhand.write("r.json", damaged)
        assert "rejected: r.json" in evenhand("check", "team.json", "r.json", status=1).stderr


def test_a_result_for_another_instance_is_rejected(evenhand):
    evenhand("solve", "team.json", "-o", "r.json")
    evenhand.write("team.json", evenhand.read("team.json").replace("20.5", "21.5"))
    assert 'total of "Ana"' in evenhand("check", "team.json", "r.json", status=1).stderr
    evenhand.write("team.json", "{")
    assert "team.json, line 1" in evenhand("check", "team.json", "r.json", status=2).stderr


def test_another_programs_result_is_accepted(evenhand):
    result = evenhand.solve("team.json")
    del result["statistics"], result["input"]
    result.update(value=10.6666666666667, bound=10.6666666666666, solver={"name": "mine"})
    result["allocation"]["Chloé"] = ["Leads", "Café", "Leads"]
    text = json.dumps(result, sort_keys=True, indent=2, ensure_ascii=False)
    (evenhand.folder / "r.json").write_text(unicodedata.normalize("NFD", text), encoding="utf-16")
    assert "It is optimal" in evenhand("check", "team.json", "r.json").stdout


def test_the_work_limit_exits_3(evenhand, root):
    saved = root / "tests/fixtures/0.1.0"
    files = [saved / "prices.json", saved / "prices.result.json"]
    assert "--work-limit" in evenhand("check", *files, "--work-limit", 1, status=3).stderr


def test_the_wrong_file_in_place_of_the_result_gets_a_hint(evenhand):
    evenhand("solve", "team.json", "-o", "r.json", "-o", "r.csv")
    assert "saved as .json" in evenhand("check", "team.json", "r.csv", status=1).stderr
    assert "instance comes first" in evenhand("check", "r.json", "team.json", status=1).stderr


def test_recorded_options_apply_unless_others_are_given(evenhand):
    evenhand.write("t.csv", "task,a,b\nx,1,5\ny,1,7\nz,1,2\n")
    evenhand("solve", "t.csv", "--players", "Ana,Ben", "--value-column", "b", "-o", "r.json")
    evenhand.write("t.csv", "b,task,a\n2,z,1\n5,x,1\n7,y,1\n")
    assert "--players Ana,Ben --value-column b" in evenhand("check", "t.csv", "r.json").stdout
    evenhand("check", "t.csv", "r.json", "--value-column", "a", status=1)


def test_the_players_table_may_move_but_not_change(evenhand):
    evenhand.write("t.csv", "item,value\nx,5\ny,7\nz,2\n")
    table = 'player;share;start;max_items\n"Lee, ""A""";1/3;1,125;\nBen;0,25;0,5;2\n'
    evenhand.write("staff.csv", table)
    evenhand("solve", "t.csv", "--players", "staff.csv", "--decimal", "comma", "-o", "r.json")
    assert "own copy" not in evenhand("check", "t.csv", "r.json").stdout
    evenhand.write("staff.csv", table.replace("1,125", "2"))
    evenhand("check", "t.csv", "r.json", status=1)
    (evenhand.folder / "staff.csv").unlink()
    assert "own copy" in evenhand("check", "t.csv", "r.json").stdout


@pytest.mark.parametrize(
    "table",
    [
        "player,start\nAna,0:20\nBen,1.5\n",
        "player,start\nAna,0.1234567890123456789\nBen,1\n",
    ],
)
def test_the_copy_of_the_players_keeps_durations_and_unrounded_starts(evenhand, table):
    evenhand.write("t.csv", "item,value\nx,5\ny,7\nz,2\n")
    evenhand("solve", "t.csv", "--players", evenhand.write("staff.csv", table), "-o", "r.json")
    (evenhand.folder / "staff.csv").unlink()
    assert "own copy" in evenhand("check", "t.csv", "r.json").stdout


def test_recorded_options_are_never_applied_in_silence(evenhand):
    evenhand.write("t.csv", "item,value,eligible,year\na,10,Ana;Ben,1\nb,10,Ana;Ben,1\n")
    evenhand("solve", "t.csv", "--value-column", "year", "-o", "r.json")
    assert "--value-column year" in evenhand("check", "t.csv", "r.json", "-q").stderr
    assert evenhand("check", "t.csv", "r.json").stderr == ""
    evenhand("check", "t.csv", "r.json", "--ignore-recorded", status=1)
    own = ["--ignore-recorded", "--value-column", "year", "-q"]
    assert evenhand("check", "t.csv", "r.json", *own).stderr == ""
    for table, status in [("item,year,eligible\na,2,Ana;Ben\n", 1), ("item,value\na,2\n", 2)]:
        evenhand.write("t.csv", table)
        done = evenhand("check", "t.csv", "r.json", "-q", status=status)
        assert "as the result records: --value-column year" in done.stderr


def test_a_result_keeps_its_reading_when_another_would_be_guessed(evenhand):
    evenhand.write("t.csv", "task,hours,who\na,4,Ana;Ben\nb,5,Ben\n")
    evenhand("solve", "t.csv", "-o", "r.json")
    assert evenhand("check", "t.csv", "r.json", "-q").stderr == ""
    evenhand.write("t.csv", "task,hours,who,value\na,4,Ana;Ben,1\nb,5,Ben,1\n")
    assert "--value-column hours" in evenhand("check", "t.csv", "r.json", "-q").stderr
    evenhand("check", "t.csv", "r.json", "--ignore-recorded", status=1)
