"""Past each limit in docs/limits.md comes a clear refusal, under a cap on memory and time.

The slow tests have inputs that really are that large.
"""

import itertools
import json
import os
import resource
import zipfile

import pytest

MEGABYTE = 1 << 20
GIGABYTE = 1 << 30


@pytest.fixture
def within(evenhand, capped):
    """Runs the command with so much memory and so many seconds of processor time."""

    def run(*arguments, memory=200 * MEGABYTE, seconds=10, status=2):
        if memory > os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"):
            pytest.skip("this machine has too little memory")
        if arguments[0] == "solve" and "--threads" not in arguments:
            arguments += ("--threads", 1)  # as each thread reserves memory
        caps = capped(resource.RLIMIT_AS, memory, seconds)
        return evenhand(*arguments, status=status, timeout=6 * seconds, **caps)

    yield run
    for path in evenhand.folder.iterdir():  # as pytest keeps its folders, and these files are large
        path.unlink()


def write_repeated(path, opening, entry, count, closing):
    with path.open("w", encoding="utf-8") as file:
        file.write(opening)
        file.writelines(itertools.repeat(entry * 1000, count // 1000))
        file.write(entry * (count % 1000) + closing)


# Instances


def one_item(fields, players='"Ana"'):
    return '{"players": [' + players + '], "items": [{"name": "x", ' + fields + "}]}"


def shares(*each):
    players = [json.dumps({"name": f"p{at}", "share": share}) for at, share in enumerate(each)]
    return one_item('"value": 1', ",".join(players))


JSON_PAST_A_LIMIT = {
    "expected text in quotes": '{"players": ' + "[" * 10**6 + "]" * 10**6 + "}",
    "too many digits": one_item('"value": ' + "9" * 10**6),
    "more than 19 significant digits": one_item('"value": 0.12345678901234567891'),
    "more than 18 decimals": one_item('"value": 1e-99999'),
    "too large an exponent": one_item('"value": 1e999999999999'),
    "total may be at most 10^18": one_item('"value": 1000000000000000001'),
    "more than 1000000000 copies": one_item('"value": 1, "quantity": 1000000001'),
    "larger than 4000000000 bytes": one_item('"value": 1, "quantity": 1000000000'),
    "shares need more than 18 digits": shares(1, 10**18 + 1),
    "over their common denominator": shares("1/1000000007", "1/1000000009"),
}


@pytest.mark.parametrize("cause", JSON_PAST_A_LIMIT)
def test_json_past_a_limit_is_refused(evenhand, within, cause):
    big = evenhand.write("big.json", JSON_PAST_A_LIMIT[cause])
    assert cause in within("solve", big, "--json").stderr


OPTIONS_PAST_A_LIMIT = {
    "solve team.json --players 10000001": "from 1 to 10000000",
    "solve team.json --players 99999999999999999999": "from 1 to 10000000",
    "solve team.json --threads 1025": "from 1 to 1024",
    "generate personal --players 10000001 --items 1 --seed 0": "from 1 to 10000000",
    "generate personal --players 1 --items 100000001 --seed 0": "from 0 to 100000000",
    "generate personal --players 17 --items 5882353 --seed 0": "100000000",
}


@pytest.mark.parametrize("command", OPTIONS_PAST_A_LIMIT)
def test_an_option_past_a_limit_is_refused(within, command):
    assert OPTIONS_PAST_A_LIMIT[command] in within(*command.split()).stderr


def test_rules_past_a_limit_are_refused_before_they_take_memory(evenhand, within):
    rows = "".join(f"i{at},1,{at},{at + 12_000},k{at}\n" for at in range(24_000))
    table = evenhand.write("t.csv", "item,value,from,to,kind\n" + rows)
    done = within("solve", table, "--players", 1000, "--clash", "from,to")
    assert "at most 100000000 are allowed" in done.stderr
    done = within("solve", table, "--players", 1000, "--even", "kind")
    assert "players times measures may be at most 20000000" in done.stderr
    header = "player" + "".join(f",max_c{at}" for at in range(2001))
    staff = evenhand.write("p.csv", header + "".join(f"\np{at}" for at in range(10_000)))
    assert "players times measures" in within("solve", table, "--players", staff).stderr


def test_the_largest_total_is_solved_and_checked_exactly(evenhand):
    items = [{"name": "x", "value": 5 * 10**17 - 1}, {"name": "y", "value": 5 * 10**17 + 1}]
    evenhand.write("big.json", {"players": ["Ana", "Ben"], "items": items})
    assert "499999999999999999" in evenhand("solve", "big.json", "-o", "r.json").stdout
    assert "It is optimal" in evenhand("check", "big.json", "r.json").stdout


def test_the_largest_share_is_solved_and_checked_exactly(evenhand):
    evenhand("solve", evenhand.write("big.json", shares(10**18)), "-o", "r.json")
    assert "value 0.000000000000000001." in evenhand("check", "big.json", "r.json").stdout


def test_the_most_copies_are_counted_and_one_more_is_refused(evenhand, within):
    table = "item,value,quantity\nx,3,999999999\ny,3,1\n"
    within("solve", evenhand.write("t.csv", table), "--players", 2, "-o", "r.csv", status=0)
    copies = [int(row.split(",")[3]) for row in evenhand.read("r.csv").splitlines()[1:]]
    assert sum(copies) == 10**9
    done = within("solve", evenhand.write("t.csv", table + "z,1,1\n"), "--players", 2)
    assert "t.csv, line 4: there are more than 1000000000 copies" in done.stderr


@pytest.mark.slow
def test_too_many_players_are_refused(evenhand, within):
    names = ",".join(f'"{number}"' for number in range(10**7 + 1))
    done = within(
        "solve",
        evenhand.write("big.json", one_item('"value": 1', names)),
        memory=4 * GIGABYTE,
        seconds=60,
    )
    assert "more than 10000000 players" in done.stderr


@pytest.mark.slow
def test_too_many_items_are_refused(evenhand, within):
    item = '{"name":"x","value":1}'
    opening = '{"players": ["Ana"], "items": ['
    write_repeated(evenhand.folder / "big.json", opening, item + ",", 10**8, item + "]}")
    done = within("solve", "big.json", memory=23 * GIGABYTE, seconds=120)
    assert "more than 100000000 items" in done.stderr


# Files and tables


@pytest.mark.parametrize(
    "command", ["solve huge.csv", "solve team.json --players huge.csv", "check team.json huge.csv"]
)
def test_too_large_a_file_is_refused_unread(evenhand, within, command):
    with (evenhand.folder / "huge.csv").open("wb") as sparse:
        sparse.truncate(4 * 10**9 + 1)
    assert "huge.csv: the file is larger than 4000000000 bytes" in within(*command.split()).stderr


@pytest.mark.slow
def test_an_endless_stream_is_refused(within):
    done = within("solve", "/dev/zero", memory=14 * GIGABYTE, seconds=60)
    assert "larger than 4000000000 bytes" in done.stderr


def test_the_last_column_is_read_and_the_next_is_refused(evenhand, within):
    def table(columns):
        gap = "," * (columns - 1)
        return evenhand.write("t.csv", f"item{gap}value\nx{gap}7\n")

    assert (
        json.loads(within("solve", table(10**6), "--players", 1, "--json", status=0).stdout)[
            "value"
        ]
        == 7
    )
    done = within("solve", table(10**6 + 1), "--players", 1)
    assert "t.csv: the table has more than 1000000 columns" in done.stderr


@pytest.mark.slow
def test_too_many_cells_are_refused(evenhand, within):
    write_repeated(evenhand.folder / "t.csv", "item,value\n", "x,1\n", 10**8 // 2 - 1, "x")
    done = within("solve", "t.csv", "--players", 1, memory=6 * GIGABYTE, seconds=60)
    assert "t.csv: the table has more than 100000000 cells" in done.stderr


# Workbooks


def row(*cells):
    return "<row>" + "".join(f'<c t="str"><v>{cell}</v></c>' for cell in cells) + "</row>"


ITEMS = row("item", "value") + row("x", 7)


def write_workbook(evenhand, rows=ITEMS, after="", strings="", sheets=1, stated_size=None):
    """A workbook in which each sheet has the same rows."""
    listed = "".join(f'<sheet name="s{at}" id="r"/>' for at in range(sheets))
    relation = '<Relationship Id="r" Type="a/worksheet" Target="s.xml"/>'
    with zipfile.ZipFile(
        evenhand.folder / "t.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as book:
        book.writestr("xl/workbook.xml", f"<workbook><sheets>{listed}</sheets></workbook>")
        book.writestr("xl/_rels/workbook.xml.rels", f"<Relationships>{relation}</Relationships>")
        book.writestr("xl/sharedStrings.xml", f"<sst>{strings}</sst>")
        book.writestr("xl/s.xml", f"<worksheet><sheetData>{rows}</sheetData>{after}</worksheet>")
        if stated_size:
            book.getinfo("xl/s.xml").file_size = stated_size
    return "t.xlsx"


def merged_down(columns, rows, text):
    """A row whose cells are each merged with so many below them."""
    letters = (itertools.product("ABCDEFGHIJKLMNOPQRSTUVWXYZ", repeat=size) for size in (1, 2, 3))
    names = map("".join, itertools.islice(itertools.chain(*letters), columns))
    merges = "".join(f'<mergeCell ref="{name}1:{name}{rows + 1}"/>' for name in names)
    return {
        "rows": row(*[text] * columns) + row(1) * rows,
        "after": f"<mergeCells>{merges}</mergeCells>",
    }


WORKBOOKS_PAST_A_LIMIT = {
    "more than 10000 sheets": {"sheets": 10_001},
    "unpacks to more than 1000000000 bytes": {"stated_size": 10**9 + 1},
    "not of the stated size": {"after": " " * 10**7, "stated_size": 1000},
    "more than 4000000 XML nodes": {"after": "<a/>" * 4_000_000},
    "more than 10000000 cells are merged": merged_down(1000, 10_001, "x"),
    "more than 2000000000 bytes of text": merged_down(1, 2000, "x" * 10**6),
    "the table has more than 2000000000 bytes": {
        "strings": f"<si><t>{'x' * 10**6}</t></si>",
        "rows": '<row><c t="s"><v>0</v></c></row>' * 2001,
    },
    "beyond row 1048576": {"rows": ITEMS + '<row r="1048576"/><row/>'},
    "beyond column XFD": {"rows": row(*["x"] * 16_385)},
}


@pytest.mark.parametrize("cause", WORKBOOKS_PAST_A_LIMIT)
def test_a_workbook_past_a_limit_is_refused(evenhand, within, cause):
    book = write_workbook(evenhand, **WORKBOOKS_PAST_A_LIMIT[cause])
    message = within("solve", book, "--players", 1, memory=500 * MEGABYTE).stderr
    assert "t.xlsx" in message
    assert cause in message


WORKBOOKS_AT_A_LIMIT = {
    "sheets": {"sheets": 10_000},
    "hidden rows to the last": {"rows": ITEMS + '<row ht="9" s="0" hidden="1"/>' * (2**20 - 2)},
    "columns": {"rows": row("item", *[""] * 16_382, "value") + row("x", *[""] * 16_382, 7)},
}


@pytest.mark.parametrize("limit", WORKBOOKS_AT_A_LIMIT)
def test_a_workbook_at_a_limit_is_read(evenhand, within, limit):
    book = write_workbook(evenhand, **WORKBOOKS_AT_A_LIMIT[limit])
    assert (
        json.loads(within("solve", book, "--players", 1, "--json", status=0).stdout)["value"] == 7
    )


def test_a_result_too_wide_for_a_sheet_is_still_written_as_csv(evenhand, within):
    notes = "".join(f",note {number}" for number in range(16_382))
    evenhand.write("t.csv", f"item,value{notes}\nx,7\n")
    done = within("solve", "t.csv", "--players", 1, "-o", "r.xlsx", "-o", "r.csv")
    assert "a sheet holds at most 16384 columns" in done.stderr
    assert evenhand.files() == ["r.csv", "t.csv", "team.json"]


@pytest.mark.slow
def test_a_result_too_long_for_a_sheet_goes_on_to_another(evenhand, within):
    names = [f"i{number}" for number in range(2**20 + 5)]
    evenhand.write("t.csv", "item\n" + "\n".join(names))
    within(
        "solve", "t.csv", "--players", 1, "-o", "r.xlsx", memory=2 * GIGABYTE, seconds=60, status=0
    )
    found = []
    for sheet in ["Allocation", "Allocation 2"]:
        options = ["--sheet", sheet, "--eligible-column", "player"]
        found.append(evenhand.solve("r.xlsx", *options)["allocation"]["1"])
    assert found == [sorted(names[: 2**20 - 1]), sorted(names[2**20 - 1 :])]


# Certificates


def bound_file(steps, bound=0, **more):
    return {"bound": bound, "certificate": {"bound": str(bound), "steps": steps}, **more}


def nested(depth):
    return json.loads("[" * depth + "0" + "]" * depth)


def weighted(weight):
    return [{"rule": "group", "players": [0], "weights": [weight]}]


BOTH_SIDES = {
    "nest more than 32": [bound_file(weighted(1), 1, note=nested(depth)) for depth in (32, 33)],
    "the limit is 2^63 - 1": [bound_file(weighted(weight), 1) for weight in (2**63 - 1, 2**63)],
    "digits": [bound_file(weighted(1), bound) for bound in (10**37, 10**37 + 10**20)],
}


@pytest.mark.parametrize("cause", BOTH_SIDES)
def test_a_certificate_at_a_limit_is_accepted_and_one_past_it_is_not(evenhand, within, cause):
    at, past = BOTH_SIDES[cause]
    evenhand.write("one.json", one_item('"value": 1'))
    within("check", "one.json", evenhand.write("r.json", at), status=0)
    assert cause in within("check", "one.json", evenhand.write("r.json", past), status=1).stderr


def test_endless_nesting_in_a_result_needs_no_stack(evenhand, within):
    evenhand.write("r.json", '{"note": ' + "[" * 10**6 + "]" * 10**6 + "}")
    assert "nest more than 32" in within("check", "team.json", "r.json", status=1).stderr


@pytest.mark.slow
def test_too_many_steps_are_rejected(evenhand, within):
    step = '{"rule":"fat","player":0}'
    opening = '{"bound": 0, "certificate": {"bound": "0", "steps": ['
    write_repeated(evenhand.folder / "r.json", opening, step + ",", 2 * 10**7, step + "]}}")
    done = within("check", "team.json", "r.json", memory=10 * GIGABYTE, seconds=60, status=1)
    assert "more than 20000000 steps" in done.stderr


@pytest.mark.slow
def test_too_hard_a_knapsack_exits_3(evenhand, within):
    """No bundle is worth exactly an odd need, but only trying nearly all of them shows it."""
    values = [2 * pow(7, 40 + item, 10**15 + 37) for item in range(60)]
    need = sum(values) // 2 | 1
    items = [{"name": f"i{at:02}", "value": value} for at, value in enumerate(values)]
    items.append({"name": "unit", "value": 1, "eligible": []})
    evenhand.write("hard.json", {"players": ["Ana", "Ben"], "items": items})
    step = {
        "rule": "prices",
        "budgets": [[0, need + 1], [1, need + 1]],
        "prices": list(enumerate(values)),
    }
    evenhand.write("r.json", bound_file([step], need - 1))
    done = within("check", "hard.json", "r.json", memory=4 * GIGABYTE, seconds=60, status=3)
    assert "more memory than allowed" in done.stderr


@pytest.mark.slow
def test_too_many_changes_along_a_branch_exit_3(evenhand, within):
    count = 6000  # each split notes an allowance for each player, and then changes it
    evenhand.write("t.csv", "item\n" + "\n".join(f"i{item}" for item in range(count)))
    steps = [{"rule": "split", "item": item, "players": [0]} for item in range(count)]
    evenhand.write("r.json", bound_file(steps + weighted(1) * (count + 1)))
    done = within(
        "check", "t.csv", "r.json", "--players", count, memory=4 * GIGABYTE, seconds=60, status=3
    )
    assert "more memory than allowed" in done.stderr
