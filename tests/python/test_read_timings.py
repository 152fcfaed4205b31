"""Timing files, the options that select and round, and repeatable runs."""

import json
import pickle
import random
import re
from decimal import Decimal
from pathlib import Path

import pandas
import pytest

import evenhand
from evenhand import InputError, InputWarning, Instance


def test_the_manuals_example_gives_each_test_to_one_node(tmp_path, monkeypatch):
    page = (Path(__file__).parents[2] / "docs/ci.md").read_text(encoding="utf-8")
    (example,) = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    monkeypatch.chdir(tmp_path)
    Path(".test_durations").write_text(json.dumps({f"t[{n},x]": n + 0.0001 for n in range(1, 9)}))
    todays_tests = [f"t[{n},x]" for n in range(2, 10)]
    names = {"todays_tests": todays_tests}
    exec(example, names)
    result = evenhand.solve(pickle.loads(pickle.dumps(names["timings"])))
    assert (result.objective, result.value, result.bundle("3")) == ("minimax", 10, names["mine"])
    assert sorted(test for node in range(1, 5) for test in result.bundle(node)) == todays_tests
    assert evenhand.bound(names["timings"]).bound == 10
    with pytest.raises(InputError, match="unknown player 0"):
        result.bundle(0)


def test_several_files_are_read_and_checked_together(tmp_path):
    files = [tmp_path / "a.log", tmp_path / "b.json"]
    files[0].write_text("a.py::x:1.5\na.py::y:2\n")
    files[1].write_text('{"b.py::x": 3}')
    result = evenhand.solve(evenhand.read(files, players=2, by="file"), objective="maximin")
    assert sorted(result.totals.values()) == [3, Decimal("3.5")]
    result.save(tmp_path / "r.json")
    with pytest.warns(InputWarning, match="records"):
        assert evenhand.check(files, tmp_path / "r.json")


def test_a_frame_takes_a_default_a_list_and_a_precision():
    frame = pandas.DataFrame({"item": list("abcd"), "value": [1.26, None, 7, 99]})
    instance = Instance.from_frame(frame, 1, only=list("abce"), default_value=2, precision=0.1)
    values = {item["name"]: item["value"] for item in json.loads(instance.to_json())["items"]}
    assert values == {"a": 1.3, "b": 2, "c": 7, "e": 2}


def test_there_is_no_bundle_without_an_allocation():
    with pytest.raises(InputError, match="no allocation"):
        evenhand.solve([1], 2, min_items=1).bundle(1)


def test_an_effort_gives_the_same_checked_result_on_any_number_of_threads():
    rng = random.Random(1)
    instance = Instance([rng.randrange(10**15) for _ in range(90)], 17)
    results = [evenhand.solve(instance, effort=0.05, threads=threads) for threads in (1, 2, 5)]
    for result in results:
        assert result.stopped == "effort"
        assert result.allocation == results[0].allocation
        assert result.certificate == results[0].certificate
        assert evenhand.check(instance, result)


def test_values_of_15_digits_stop_at_a_negligible_gap():
    rng = random.Random(1)
    result = evenhand.solve([rng.uniform(1, 10) for _ in range(200)], 4, time_limit=1000)
    assert (result.stopped, result.statistics["negligible_gap"]) == ("gap", 1)
    assert 0 < result.gap < 1e-7
    assert evenhand.check(result.instance, result)
