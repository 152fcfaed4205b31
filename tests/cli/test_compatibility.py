"""Commands written for the first release, and results that later ones saved.

The commands' tests also pass with EVENHAND set to the executable of 574d82d. Add to them, but never
change one to suit a new version.
"""

import csv
import json
import shlex
import shutil
from pathlib import Path

import jsonschema
import openpyxl
import pytest

ROOT = Path(__file__).resolve().parents[2]
WRITTEN = sorted(ROOT.glob("tests/fixtures/result-2/written/*.result-2.json"))

TABLES = {
    "list.csv": "item,value,eligible\nAcme,1200,Ana\nBirch,300,Ana;Ben\n",
    "pairs.csv": "player,item,value\nAna,Acme,1200\nAna,Birch,300\nBen,Birch,300\n",
    "grid.csv": "item,value,Ana,Ben\nAcme,1200,x,\nBirch,300,x,x\n",
    "tasks.csv": "task,hours\na,10\nb,9\nc,8\nd,7\ne,7\nf,5\ng,5\n",
    "staff.csv": "player,share,start,max_items\nAna,100%,,\nBen,50%,1,2\n",
    "own.csv": "k,w,m,n,z\nx,5,Ana,2,1\ny,3,Ben,1,2\n",
    "own-pairs.csv": "a,b,c\nAna,x,4\nBen,x,6\nAna,y,3\n",
    "bare.csv": "x,4\ny,6\n",
    "titled.csv": "Plan,\nitem,value\nx,4\ny,6\n",
    "marks.csv": "item:value\nx:1,250\ny:2,500\n",
    "total.csv": "item,value\nx,4\ny,6\nTotal,10\n",
    "twice.csv": "item,value\nx,4\nx,6\ny,1\n",
}


@pytest.fixture
def shell(evenhand):
    """Runs a command line beside the tables above and the examples."""
    for name, text in TABLES.items():
        evenhand.write(name, text)
    (evenhand.folder / "czech.csv").write_bytes("item,value\nčaj,4\nřez,6\n".encode("cp1250"))
    book = openpyxl.Workbook()
    for sheet, value in ((book.active, 1), (book.create_sheet("May"), 8)):
        for row in (["item", "value"], ["x", value], ["y", 9]):
            sheet.append(row)
    book.save(evenhand.folder / "book.xlsx")
    shutil.copytree(ROOT / "examples", evenhand.folder / "examples")
    return lambda line, **options: evenhand(*shlex.split(line), **options)


@pytest.mark.parametrize(
    ("arguments", "value"),
    [
        ("examples/accounts.csv --objective maximin", "225000"),
        ("examples/estate.csv --objective maximin", "6860"),
        ("examples/shifts.csv --players examples/shifts-players.csv --objective maximin", "49.5"),
        ("team.json", "32/3"),
        ("list.csv --layout list", "300"),
        ("pairs.csv --layout pairs", "300"),
        ("grid.csv --layout grid", "300"),
        ("tasks.csv --players 3 --time-limit inf --threads 1 --seed 7 --gap 0", "17"),
        ("tasks.csv --players=3 --time-limit=60 --objective leximin --algorithm auto", "17"),
        ("""tasks.csv --players 'Ana,"Roy, Ben"'""", "25"),
        ("tasks.csv --players staff.csv", "34"),
        (
            "own.csv --item-column k --value-column w --eligible-column C --quantity-column 4 "
            "--extra-columns z --header-row 1",
            "3",
        ),
        ("own-pairs.csv --player-column a --item-column b --value-column c --header-row 1", "3"),
        ("bare.csv --players 2 --header-row 0 --item-column 1 --value-column 2", "4"),
        ("titled.csv --players 2 --header-row 2", "4"),
        ("marks.csv --players 2 --delimiter : --decimal comma", "1.25"),
        ("marks.csv --players 2 --delimiter : --decimal point", "1250"),
        ("czech.csv --players 2 --encoding windows-1250", "4"),
        ("total.csv --players 2 --total-row skip", "4"),
        ("total.csv --players 2 --total-row keep", "10"),
        ("twice.csv --players 2 --repeats separate", "5"),
        ("twice.csv --players 2 --repeats sum", "1"),
        ("book.xlsx --players 2 --sheet May", "8"),
        ("book.xlsx --players 2 --sheet 1", "1"),
    ],
)
def test_a_first_release_solve_gives_its_value(shell, arguments, value):
    result = json.loads(shell(f"solve {arguments} --json -o r.json").stdout)
    assert (result["format"], result["status"]) == ("evenhand-result/1", "optimal")
    assert result["exact_value"] == result["certificate"]["bound"] == value
    assert shell(f"check {arguments.split()[0]} r.json").stdout.startswith("accepted")


@pytest.mark.parametrize(
    "options",
    [
        "--algorithm layered --delta 1",
        "--algorithm layered --beta 0.01 --gamma 0.01 --mu 0.0001",
        "--algorithm afs",
    ],
)
def test_a_first_release_search_of_the_paper_leaves_its_trace(evenhand, shell, options):
    instance = evenhand.generate("fatthin", 20, 60)
    shell(f"solve {instance} {options} --trace steps.jsonl --output r.json --quiet")
    assert [json.loads(line) for line in evenhand.read("steps.jsonl").splitlines()]
    result = json.loads(evenhand.read("r.json"))
    assert result["value"] * result["guaranteed_ratio"] >= result["bound"] > 0
    assert shell(f"check {instance} r.json --quiet").stdout == ""


def test_a_first_release_script_finds_its_keys_and_columns(evenhand, shell):
    done = shell("solve - -q -o r.json -o r.csv -o r.xlsx -o r.html", input=TABLES["list.csv"])
    assert done.stdout == ""
    result = json.loads(evenhand.read("r.json"))
    assert result.keys() >= {"leximin_exact", "guaranteed_ratio", "input", "statistics"}
    assert result["allocation"] == {"Ana": ["Acme"], "Ben": ["Birch"]}
    assert result["totals"] == {"Ana": 1200, "Ben": 300}
    figures = [result[key] for key in ("stopped", "value", "bound", "gap", "unallocated")]
    assert figures == ["finished", 300, 300, 0, []]
    rows = [["item", "player", "value"], ["Acme", "Ana", "1200"], ["Birch", "Ben", "300"]]
    assert list(csv.reader(evenhand.read("r.csv").splitlines())) == rows
    book = openpyxl.load_workbook(evenhand.folder / "r.xlsx")
    assert {"Allocation", "Summary"} <= set(book.sheetnames)
    assert [list(map(str, row)) for row in book["Allocation"].values][1:] == rows[1:]
    assert "Birch" in evenhand.read("r.html")


@pytest.mark.parametrize("options", ["", "--method flow", "--method lp --time-limit 60"])
def test_a_first_release_bound_checks(evenhand, shell, options):
    evenhand.write("b.json", shell(f"bound tasks.csv --players 3 --json {options}").stdout)
    bound = json.loads(evenhand.read("b.json"))
    assert (bound["bound"], "fractional" in bound) == (17, "lp" in options)
    shell("check tasks.csv b.json -q --work-limit 1000000")


@pytest.mark.parametrize(
    ("family", "value"),
    [
        ("sparse", "1766"),
        ("territory", "1669"),
        ("skills", "485"),
        ("fatthin", "286"),
        ("open", "2295"),
        ("planted", "10000"),
        ("personal", "242"),
        ("mixed", "170"),
    ],
)
def test_a_first_release_family_gives_the_same_instance(shell, family, value):
    made = shell(f"generate {family} --players 4 --items 12 --seed 5").stdout
    result = json.loads(shell("solve - --objective maximin --json", input=made).stdout)
    assert result["exact_value"] == value


@pytest.mark.parametrize(
    ("line", "status"),
    [
        *((f"{command} --help", 0) for command in ("", "solve", "check", "bound", "generate")),
        ("--version", 0),
        ("solve hard.json --time-limit 0.01", 0),
        ("solve hard.json --gap 50%", 0),
        ("check tasks.csv r.json --players 2", 1),
        ("check tasks.csv tasks.csv --players 3", 1),
        ("solve missing.csv", 2),
        ("solve tasks.csv --players 3 --no-such-flag", 2),
        ("solve tasks.csv --players 3 --time-limit -1", 2),
        ("solve tasks.csv --players 3 -o tasks.csv", 2),
        ("solve tasks.csv --players 3 -o missing/r.json", 2),
        ("check tasks.csv missing.json", 2),
        ("generate nonsense --players 2 --items 2", 2),
        ("check tasks.csv r.json --work-limit 1", 3),
    ],
)
def test_a_first_release_exit_status(evenhand, shell, line, status):
    evenhand.endless()
    shell("solve tasks.csv --players 3 -o r.json")
    shell(line, status=status)


@pytest.mark.parametrize("option", ["--skip-rows 2", "--value-per copy", "--precision 1"])
def test_a_later_reading_option_needs_the_second_format(shell, option):
    result = json.loads(shell(f"solve tasks.csv --players 3 {option} --json").stdout)
    assert result["format"] == "evenhand-result/2"


@pytest.mark.parametrize("saved", WRITTEN, ids=lambda path: path.name)
def test_a_result_of_the_second_format_still_checks(evenhand, saved):
    shutil.copytree(saved.parent, evenhand.folder, dirs_exist_ok=True)
    result = json.loads(saved.read_text(encoding="utf-8"))
    schema = json.loads((ROOT / "schemas/result-2.schema.json").read_text())
    jsonschema.Draft202012Validator(schema).validate(result)
    done = evenhand("check", result["input"]["file"], saved.name)
    assert done.stdout.startswith("accepted")


def test_the_results_of_the_second_format_cover_each_kind_of_run():
    results = [json.loads(path.read_text(encoding="utf-8")) for path in WRITTEN]
    objectives = {"leximin", "maximin", "leximax", "minimax", "spread", "moves"}
    assert {result["objective"] for result in results} == objectives
    assert {result["status"] for result in results} >= {"optimal", "feasible", "infeasible"}
    for key in ("moves", "measures", "conflict", "trade_off", "unallocated"):
        assert any(result.get(key) for result in results), key
