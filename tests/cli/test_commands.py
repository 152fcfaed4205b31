"""solve, bound and generate, as a script would call them."""

import json

import pytest


def test_solve_states_the_result(evenhand):
    result = evenhand.solve("team.json")
    assert result["status"] == "optimal"
    assert result["exact_value"] == result["certificate"]["bound"] == "32/3"
    assert result["value"] == pytest.approx(32 / 3, rel=1e-15)
    assert result["allocation"] == {
        "Ana": ["Acme"],
        "Björn": ["Birch"],
        "Chloé": ["Café", "Leads", "Leads"],
    }
    assert result["totals"] == {"Ana": 20.5, "Björn": 16, "Chloé": 11}
    assert result["unallocated"] == [{"item": "Safe", "quantity": 1, "reason": "nobody_eligible"}]
    assert set(result["statistics"]["history"][-1]) == {"seconds", "value", "bound"}


def test_solve_writes_each_format_and_quiet_prints_nothing(evenhand):
    outputs = ["r.CSV", "r.html", "r.json", "r.xlsx"]
    done = evenhand(
        "solve", *(part for name in outputs for part in ("-o", name)), "team.json", "-q"
    )
    assert (done.stdout, done.stderr) == ("", "")
    assert evenhand.files() == [*outputs, "team.json"]
    assert "Café" in evenhand.read("r.CSV")
    assert evenhand("check", "team.json", "r.json").stdout.startswith("accepted")


@pytest.mark.parametrize(
    "text", ["item,value\na,3\nb,4\n", '{"items":[{"name":"a","value":3},{"name":"b","value":4}]}']
)
def test_standard_input_is_recognised_by_content(evenhand, text):
    done = evenhand("solve", "-", "--players", 2, "--json", input=text)
    assert json.loads(done.stdout)["value"] == 3


def test_a_gap_may_be_a_percentage(evenhand):
    result = evenhand.solve(evenhand.endless(), "--gap", "2%", "--objective", "maximin")
    assert result["stopped"] == "gap"
    assert result["gap"] <= 0.02


def assert_solves_the_lp(bundles, bound):
    """Each of the team has one bundle in all, each bundle is enough, and no item is overused."""
    players = {"Ana": (0, 1), "Björn": (1, 1.5), "Chloé": (0, 1)}
    offers = {
        "Ana": {"Acme": 20.5, "Leads": 2},
        "Björn": {"Birch": 15, "Café": 7, "Leads": 2},
        "Chloé": {"Birch": 15, "Café": 7, "Leads": 2},
    }
    for player, (start, share) in players.items():
        own = [bundle for bundle in bundles if bundle["player"] == player]
        assert sum(bundle["weight"] for bundle in own) == pytest.approx(1)
        for bundle in own:
            worth = sum(offers[player][item] * copies for item, copies in bundle["items"].items())
            assert bundle["weight"] > 0
            assert (start + worth) / share >= bound - 1e-9
    for item, quantity in {"Acme": 1, "Birch": 1, "Café": 1, "Leads": 2}.items():
        used = sum(bundle["weight"] * bundle["items"].get(item, 0) for bundle in bundles)
        assert used <= quantity + 1e-6


@pytest.mark.parametrize("method", ["flow", "lp"])
def test_a_bound_can_be_checked(evenhand, method):
    printed = evenhand("bound", "team.json", "--method", method, "--json").stdout
    bound = json.loads(printed)
    if method == "lp":
        assert_solves_the_lp(bound.pop("fractional"), bound["bound"])
    assert set(bound) == {"bound", "certificate"}
    assert (
        "No allocation has a value above"
        in evenhand("check", "team.json", "-", input=printed).stdout
    )
    summary = evenhand("bound", "team.json", "--method", method).stdout
    assert "The bound is" in summary
    assert ("LP is feasible at the bound" in summary) == (method == "lp")


def test_the_framework_reports_its_ratio_and_traces_its_steps(evenhand):
    instance = evenhand.generate("fatthin", 10, 40)
    evenhand.write("steps.jsonl", "an older trace\n")
    flags = ["--algorithm", "layered", "--beta", 0, "--gamma", 0, "--mu", 0]
    assert evenhand.solve(instance, *flags, "--trace", "steps.jsonl")["guaranteed_ratio"] == 4
    assert [json.loads(line) for line in evenhand.read("steps.jsonl").splitlines()]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("", "a command is needed"),
        ("slove team.json", "a command is needed"),
        ("solve", "FILE is required"),
        ("solve missing.csv", "missing.csv: cannot read: No such file"),
        ("solve .", "Is a directory"),
        ("solve team.json --bogus", "solve has no option --bogus (see"),
        ("solve team.json --time 3", "did you mean --time-limit?"),
        ("solve team.json --value_column=x", "did you mean --value-column?"),
        ("solve team.json --players Ana Ben", '"Ben" is an argument too many; put commas'),
        ("bound team.json -o b.json", "save what it prints with > FILE"),
        ("solve team.json --gap 101%", "from 0 to 1"),
        ("solve team.json --seed -1", "--seed"),
        ("solve team.json --threads 1.5", "--threads takes a whole number"),
        ("solve team.json --time-limit nan", "--time-limit takes a number"),
        ("solve team.json --objective best", "leximin|maximin"),
        ("solve team.json --algorithm afs", "restricted"),
        ("solve team.json --beta 1", "give all three"),
        ("solve team.json --beta 0 --gamma 0 --mu 0", "--algorithm layered"),
        ("solve team.json --trace t.jsonl", "--algorithm layered or afs"),
        ("solve team.json -o result.txt", "must end in .json, .csv, .xlsx or .html"),
        ("check team.json missing.json", "missing.json: cannot read"),
        ("generate nonsense --players 2 --items 2", "nonsense"),
    ],
)
def test_bad_usage_exits_2_with_the_cause(evenhand, arguments, cause):
    done = evenhand(*arguments.split(), status=2)
    assert cause in done.stderr
    assert done.stdout == ""


@pytest.mark.parametrize("command", ["", "solve", "check", "bound", "generate"])
def test_help_has_an_example(evenhand, command):
    assert f"  evenhand {command}" in evenhand(*command.split(), "--help").stdout
