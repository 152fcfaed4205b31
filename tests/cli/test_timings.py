"""Splitting tests among nodes: timing files, --only, --bundle and --effort."""

import json
import os
import random
import re
import subprocess
import sys
from pathlib import Path

import pytest

PAGE = (Path(__file__).parents[2] / "docs/ci.md").read_text(encoding="utf-8")
BY_FILE, BY_TEST = re.findall(r"```bash\n(.*?)```", PAGE, re.DOTALL)

SUITE = """import pytest

@pytest.mark.parametrize("case", ["a b", "it's"])
def test_it(case, request):
    with open("ran.txt", "a") as log:
        print(request.node.nodeid, file=log)
"""


def report(times):
    cases = (f'<testcase file="{file}" name="t" time="{time}"/>' for file, time in times.items())
    return f"<testsuite>{''.join(cases)}</testsuite>"


def write_suite(evenhand, names):
    """Gives the tests' names."""
    (evenhand.folder / "tests").mkdir()
    evenhand.write("pytest.ini", "[pytest]")
    files = [evenhand.write(f"tests/test_{name}.py", SUITE) for name in names]
    return sorted(f"{file}::test_it[{case}]" for file in files for case in ["a b", "it's"])


def run_node(evenhand, script, node, nodes):
    """The exit status of the manual's script, and the tests that it ran."""
    path = [Path(evenhand.program).parent, Path(sys.executable).parent, os.environ["PATH"]]
    environment = os.environ | {
        "PATH": os.pathsep.join(map(str, path)),
        "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
        "NODE": str(node),
        "NODES": str(nodes),
    }
    evenhand.write("ran.txt", "")
    done = subprocess.run(
        ["bash", "-c", script], cwd=evenhand.folder, env=environment, check=False, timeout=120
    )
    return done.returncode, evenhand.read("ran.txt").splitlines()


def run_nodes(evenhand, script, nodes):
    statuses, tests = zip(
        *(run_node(evenhand, script, node + 1, nodes) for node in range(nodes)), strict=True
    )
    assert set(statuses) == {0}
    return tests


def test_the_manuals_command_runs_each_file_once_from_the_first_run_on(evenhand):
    everything = write_suite(evenhand, ["a", "b"])
    assert run_node(evenhand, BY_FILE, 1, 3) == (2, [])

    (evenhand.folder / "timings").mkdir()
    first = run_nodes(evenhand, BY_FILE, 3)
    assert sorted(map(len, first)) == [0, 2, 2]
    assert sorted(test for node in first for test in node) == everything

    (evenhand.folder / "reports").rename(evenhand.folder / "timings/reports")
    timed = evenhand.solve("timings", "--players", 1)["allocation"]["1"]
    assert sorted(timed) == ["tests/test_a.py", "tests/test_b.py"]
    (evenhand.folder / "tests/test_a.py").rename(evenhand.folder / "tests/test_c.py")
    second = run_nodes(evenhand, BY_FILE, 2)
    assert sorted(test for node in second for test in node) == sorted(
        test.replace("test_a", "test_c") for test in everything
    )


def test_the_manuals_command_runs_each_single_test_once(evenhand):
    slow, *rest = write_suite(evenhand, ["a", "b"])
    evenhand.write(".test_durations", {slow: 9, rest[0]: 1, rest[1]: 1, "tests/gone.py::t": 50})
    assert sorted(run_nodes(evenhand, BY_TEST, 2)) == [[slow], rest]


def test_nodes_agree_whatever_their_cores_and_the_order_of_their_files(evenhand):
    rng = random.Random(1)
    times = [(f"spec/{at}.rb", round(rng.uniform(100, 900), 3)) for at in range(40)]
    listed = [name for name, _ in times[3:]] + ["spec/new.rb"]
    bundles = []
    for node in range(1, 7):
        rng.shuffle(times)
        rng.shuffle(listed)
        files = [evenhand.write(f"{at}.xml", report(dict(times[at::3]))) for at in range(3)]
        options = ["--players", 6, "--effort", 0.03, "--threads", node, "--bundle", node]
        done = evenhand("solve", *files, "--only", "-", *options, input="\n".join(listed))
        assert done.stderr == ""
        bundles += done.stdout.splitlines()
    assert sorted(bundles) == sorted(listed)


@pytest.mark.parametrize("objective", ["leximin", "minimax"])
def test_an_effort_gives_the_same_checked_result_on_any_number_of_threads(evenhand, objective):
    instance = evenhand.endless()
    results = []
    for threads in 1, 2, 5:
        options = ["--objective", objective, "--effort", 0.05, "--threads", threads]
        results.append(evenhand.solve(instance, *options, "-o", "r.json"))
        del results[-1]["statistics"]
    assert results[0] == results[1] == results[2]
    assert (results[0]["format"], results[0]["stopped"]) == ("evenhand-result/2", "effort")
    assert evenhand("check", instance, "r.json").stdout.startswith("accepted")


def test_values_of_15_digits_stop_at_a_negligible_gap(evenhand):
    rng = random.Random(1)
    rows = "".join(f"t{at},{rng.uniform(1, 10):.14f}\n" for at in range(200))
    table = evenhand.write("t.csv", "item,value\n" + rows)
    options = ["--players", 4, "--objective", "minimax", "--time-limit", 1000]
    result = evenhand.solve(table, *options, "-o", "r.json")
    assert (result["stopped"], result["statistics"]["negligible_gap"]) == ("gap", 1)
    assert 0 < result["gap"] < 1e-7
    evenhand("check", table, "r.json")


def test_timings_have_their_own_defaults_which_options_override(evenhand):
    log = evenhand.write("t.log", "a:3.00049\nb:2\nc:2\n")
    result = evenhand.solve(log, "--players", 2)
    assert (result["objective"], result["value"]) == ("minimax", 4)
    assert sorted(result["totals"].values()) == [3, 4]
    result = evenhand.solve(log, "--players", 2, "--objective", "maximin", "--precision", 0)
    assert result["value"] == 3.00049
    assert json.loads(evenhand("bound", log, "--players", 2, "--json").stdout)["bound"] >= 3.5


def test_a_result_checks_against_several_files_and_its_own_copy_of_the_list(evenhand):
    (evenhand.folder / "old/deep").mkdir(parents=True)
    evenhand.write("old/deep/1.xml", report({"a.py": 5, "gone.py": 1}))
    evenhand.write("old/coverage.xml", "<coverage/>")
    evenhand.write("2.xml", report({"a.py": 1, "b.py": 2}))
    evenhand.write("list.txt", "a.py\nb.py\nnew.py\n")
    files = ["old", "2.xml", "./2.xml"]
    done = evenhand("solve", *files, "--players", 2, "--only", "list.txt", "-o", "r.json")
    assert "coverage.xml: this is no JUnit report" in done.stderr
    assert json.loads(evenhand.read("r.json"))["totals"] == {"1": 6, "2": 6}
    evenhand("check", *files, "r.json")
    evenhand("check", "2.xml", "r.json", status=1)
    evenhand.write("list.txt", "a.py\nb.py\nnew.py\nnewer.py\n")
    evenhand("check", *files, "r.json", status=1)
    (evenhand.folder / "list.txt").unlink()
    assert "the result's own copy" in evenhand("check", *files, "r.json").stdout


def test_a_bundle_has_the_inputs_order_and_a_line_for_each_copy(evenhand):
    table = evenhand.write("t.csv", "item,value,quantity,eligible\nz,1,2,Ana\nb,1,1,Ben\na,1,1,Ana")
    assert evenhand("solve", table, "--bundle", "Ana", "--effort", 1).stdout == "z\nz\na\n"
    assert "--effort" in evenhand("solve", table, "--bundle", "Ana").stderr
    done = evenhand("solve", table, "--bundle", "Ana", "--min-items", 2, status=4)
    assert (done.stdout, "no allocation" in done.stderr) == ("", True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("t.json --players 2 --bundle 0", "the players count from 1 to 2"),
        ("t.json --players 2 --bundle 1 --json", "both print"),
        ("t.json --players= -q", "--players is empty"),
        ("t.json --players 2 --bundle -q", "--bundle is empty"),
        ("t.json team.json --players 2", "team.json: this is no file of timings"),
        ("t.json --players Ana Ben", '"Ben" is an argument too many'),
        ("t.json --players 2 --only missing.txt", "missing.txt: cannot read"),
        ("- --players 2 --only -", "cannot both be standard input"),
        ("two-lines.json --players 2 --bundle 1", "has a line break"),
        ("t.json --players 2 --only list.csv -o list.csv", "list.csv"),
        ("two-lines.json t.json --players 2 -o t.json", "t.json"),
    ],
)
def test_a_mistake_gives_no_tests_and_changes_no_file(evenhand, arguments, cause):
    evenhand.write("t.json", {"a": 1})
    evenhand.write("two-lines.json", {"a\nb": 1})
    evenhand.write("list.csv", "a\n")
    done = evenhand("solve", *arguments.split(), status=2, input="")
    assert (done.stdout, cause in done.stderr) == ("", True), done.stderr
    assert (evenhand.read("t.json"), evenhand.read("list.csv")) == ('{"a": 1}', "a\n")


def test_the_durations_that_pytest_prints_are_timings(evenhand):
    lines = ["=== slowest 3 durations ===", "8.02s call     a.py::x", "3.50s setup    a.py::x"]
    lines += ["0.72s call     b.py::y[a b]", "=== 48 passed in 29.10s ==="]
    done = evenhand("solve", evenhand.write("t.txt", "\n".join(lines)), "--players", 2, "--json")
    assert sorted(json.loads(done.stdout)["totals"].values()) == [0.72, 11.52]
    assert "only its slowest" in done.stderr
