"""`python3 -m reference`, with nothing but the standard library in reach."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SAVED = "tests/fixtures/result-2"
RESULT = f"{SAVED}/split.result-2.json"


def run(*command):
    return subprocess.run(
        command, cwd=ROOT, capture_output=True, text=True, timeout=60, check=False
    )


def reference(*arguments):
    return run(sys.executable, "-E", "-S", "-m", "reference", *arguments)


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        ([f"{SAVED}/split.json", RESULT], 0, "its value is 7, and nothing beats 7"),
        ([f"{SAVED}/merge.json", RESULT], 1, f"{RESULT}: rejected: 'Ana' has another total"),
        ([f"{SAVED}/split.json", "README.md"], 1, "README.md: rejected: it is not JSON"),
        ([f"{SAVED}/split.json", "absent.json"], 2, "absent.json: No such file"),
        ([RESULT, RESULT], 2, f"{RESULT}: the instance lacks 'players'"),
        ([f"{SAVED}/split.json"], 2, "usage"),
    ],
)
def test_it_exits_as_the_first_checker_does(arguments, status, words):
    done = reference(*arguments)
    assert done.returncode == status
    assert words in (done.stderr if status else done.stdout)
    program = Path(os.environ.get("EVENHAND", ROOT / "build/evenhand")).resolve()
    assert run(program, "check", *arguments).returncode == status


def test_a_table_is_refused():
    done = reference("examples/accounts.csv", RESULT)
    assert done.returncode == 2
    assert "examples/accounts.csv" in done.stderr
    assert "reads no tables" in done.stderr


def test_at_its_work_limit_it_decides_nothing(tmp_path):
    (tmp_path / "odd.json").write_text(
        '{"players": [{"name": "Ana", "min_total": 5, "max_total": 5}],'
        ' "items": [{"name": "a", "value": 2, "quantity": 3}, {"name": "b", "value": 7}]}'
    )
    (tmp_path / "bound.json").write_text(
        '{"objective": "maximin", "bound": null,'
        ' "certificate": {"bound": null, "steps": [{"rule": "prices", "budgets": [[0, 1]]}]}}'
    )
    files = tmp_path / "odd.json", tmp_path / "bound.json"
    assert reference(*files).returncode == 0
    assert reference(*files, "--work-limit", "1").returncode == 3
