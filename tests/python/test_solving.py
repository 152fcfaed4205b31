"""Solving, results, checking, and running in threads and processes."""

import doctest
import html
import json
import multiprocessing
import pickle
import random
import re
import signal
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import product
from pathlib import Path

import openpyxl
import pytest

import evenhand
from evenhand import InputError, Instance

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="module")
def endless():
    """Far too many digits and items for any run to prove the optimum."""
    rng = random.Random(1)
    return Instance([rng.randrange(10**15) for _ in range(200)], 23)


def test_the_manuals_examples():
    for outcome in (
        doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False),
        doctest.testmod(evenhand),
    ):
        assert outcome.attempted > 0
        assert outcome.failed == 0


def test_the_certificate_pages_example(tmp_path):
    page = (ROOT / "docs/certificate.md").read_text()
    instance, certificate = re.findall(r"```json\n(.*?)```", page, re.DOTALL)
    (tmp_path / "instance.json").write_text(instance)
    (tmp_path / "bound.json").write_text(f'{{"bound": 4, "certificate": {certificate}}}')
    assert evenhand.check(evenhand.read(tmp_path / "instance.json"), tmp_path / "bound.json")


def test_results_use_the_callers_own_names_and_order():
    day = ("mon", 1)
    values = {10: 4, day: 3, 9: 1, "e\u0301": 2, None: 7}
    eligible = {10: [2], day: [1.5], 9: [2], "e\u0301": [1.5], None: []}
    result = evenhand.solve(values, [2, 1.5], eligible=eligible, quantities={9: 2})
    assert list(result.allocation.items()) == [(2, [10, 9, 9]), (1.5, [day, "e\u0301"])]
    assert result.unallocated == [(None, 1, "nobody_eligible")]
    assert result.to_frame().to_numpy().tolist() == [
        [10, 2, 4, 1],
        [day, 1.5, 3, 1],
        [9, 2, 1, 2],
        ["e\u0301", 1.5, 2, 1],
        [None, None, None, 1],
    ]


@pytest.mark.parametrize(
    ("share", "expected"),
    [(1, 5), (2, Decimal("2.5")), (3, Fraction(5, 3)), (Fraction(1, 10**17), 5 * 10**17)],
)
def test_values_are_exact(share, expected):
    result = evenhand.solve([5], 1, shares=share)
    assert result.value == result.bound == result.levels["1"] == expected
    assert type(result.value) is type(expected)


def test_every_output_format_is_saved_and_the_json_checks(tmp_path):
    result = evenhand.solve({"x": 3, "y": 2.5}, ["a", "b"])
    openings = {"json": b"{", "csv": b"item", "xlsx": b"PK", "html": b"<!doctype html"}
    for extension, opening in openings.items():
        result.save(tmp_path / f"out.{extension}")
        saved = (tmp_path / f"out.{extension}").read_bytes()
        assert saved.removeprefix(b"\xef\xbb\xbf").lower().startswith(opening.lower())
    assert json.loads(result.to_json())["certificate"] == result.certificate
    assert evenhand.check(result.instance, tmp_path / "out.json")
    assert evenhand.check(result.instance, result.to_json())
    (tmp_path / "in.json").write_text(result.instance.to_json())
    command = [sys.executable, "-m", "evenhand", "check", "in.json", "out.json"]
    assert b"accepted" in subprocess.check_output(command, cwd=tmp_path)
    with pytest.raises(InputError, match="must end in"):
        result.save(tmp_path / "out.pdf")


def test_views_state_the_result_and_keep_names_as_text():
    result = evenhand.solve({"<img src=x>": 3, "y": 2}, ["<b>", "c"])
    assert repr(result) == "<Result optimal value=2 bound=2 stopped=finished players=2 items=2>"
    assert "<b>" in str(result)
    page = result._repr_html_()
    assert "&lt;img src=x&gt;" in page
    assert "<img" not in page
    assert "<b>" not in page
    assert "lowest 20 of 500" in evenhand.solve([1] * 500, 500)._repr_html_()


def test_check_rejects_with_the_reason(tmp_path):
    instance = Instance({"x": 3, "y": 2, "z": 2}, ["a", "b"])
    result = evenhand.solve(instance)
    assert evenhand.check(Instance({"z": 2, "y": 2, "x": 3}, ["b", "a"]), result)
    for other, reason in [({"x": 4, "y": 2, "z": 2}, "total"), ({"x": 3, "y": 2}, 'no item "z"')]:
        verdict = evenhand.check(Instance(other, ["a", "b"]), result)
        assert not verdict
        assert reason in verdict.reason
    assert evenhand.check(instance, result, work_limit=0).outcome == "out_of_work"
    (tmp_path / "cut.json").write_text(result.to_json()[:-20])
    assert evenhand.check(instance, tmp_path / "cut.json").outcome == "rejected"
    for bundle in result.allocation.values():
        bundle.reverse()
    assert evenhand.check(instance, result)
    result.allocation["a"].append("x")
    assert "allocation was changed" in evenhand.check(instance, result).reason


def test_bounds_alone():
    instance = Instance({"x": 4}, ["a", "b"], quantities=3, starts={"a": 1})
    flow, lp = evenhand.bound(instance), evenhand.bound(instance, "lp")
    assert flow.bound >= lp.bound == 5
    assert lp.is_final
    assert lp.certificate["bound"] == "5"
    assert {bundle.player: bundle.items for bundle in lp.fractional} == {
        "a": {"x": 1},
        "b": {"x": 2},
    }
    assert evenhand.check(instance, flow)
    assert evenhand.check(instance, lp)


def test_the_papers_algorithms_take_their_options():
    instance = evenhand.generate("fatthin", 10, 40)
    lines = []
    layered = evenhand.solve(instance, algorithm="layered", delta=1, trace=lines.append)
    assert layered.guaranteed_ratio == 5
    assert lines
    assert all(isinstance(json.loads(line), dict) for line in lines)
    zeros = evenhand.solve(instance, algorithm="layered", beta=0, gamma=0, mu=0)
    assert zeros.guaranteed_ratio == 4
    assert evenhand.solve(instance, algorithm="afs").guaranteed_ratio == pytest.approx(99 / 26)


@pytest.mark.parametrize(
    "options",
    [
        {"time_limit": -1},
        {"time_limit": float("nan")},
        {"gap": "wide"},
        {"threads": 1.5},
        {"seed": -1},
        {"objective": "nash"},
        {"algorithm": "best"},
        {"beta": 0.1},
        {"trace": print},
        {"trace": "steps.jsonl", "algorithm": "afs"},
        {"progress": True},
        {"players": 3},
    ],
)
def test_a_bad_option_is_named(options):
    with pytest.raises(InputError, match=next(iter(options))):
        evenhand.solve(Instance([1], 1), **options)


def test_maximin_share_matches_enumeration():
    rng = random.Random(2)
    for _ in range(20):
        values, parts = [rng.randrange(30) for _ in range(6)], rng.randrange(1, 4)
        best = max(
            min(sum(v for v, at in zip(values, to, strict=True) if at == p) for p in range(parts))
            for to in product(range(parts), repeat=len(values))
        )
        assert evenhand.maximin_share(values, parts) == best
    with pytest.raises(TimeoutError, match="the maximin share is from"):
        evenhand.maximin_share([rng.randrange(10**15) for _ in range(200)], 23, time_limit=0.05)


def test_progress_keeps_coming_and_may_stop_the_run(endless):
    seen = []
    result = evenhand.solve(
        endless, time_limit=60, progress=lambda now: seen.append(now) or now.seconds > 0.3
    )
    assert result.stopped == "interrupted"
    assert "Stopped: interrupted" in result._repr_html_()
    assert [now.value for now in seen] == sorted(now.value for now in seen)
    assert seen[-1].value <= result.value <= result.bound <= seen[-1].bound
    assert evenhand.check(endless, result)


def test_a_callbacks_exception_passes_through_with_the_result(endless):
    with pytest.raises(ZeroDivisionError) as caught:
        evenhand.solve(endless, time_limit=60, progress=lambda _: 1 / 0)
    assert evenhand.check(endless, caught.value.result)


def test_ctrl_c_from_a_thread_that_runs_during_the_solve(endless):
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
        with pytest.raises(KeyboardInterrupt) as caught:
            evenhand.solve(endless, time_limit=60)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert caught.value.result.stopped == "interrupted"
    assert evenhand.check(endless, caught.value.result)


@pytest.mark.parametrize(
    "make_pool",
    [
        partial(ThreadPoolExecutor, 4),
        partial(ProcessPoolExecutor, 2, multiprocessing.get_context("spawn")),
    ],
    ids=["threads", "processes"],
)
def test_a_pool_gives_the_same_results_as_a_loop(make_pool):
    families = "sparse", "mixed", "personal", "open"
    instances = [evenhand.generate(family, 4, 12) for family in families] * 2
    solve = partial(evenhand.solve, threads=1, time_limit=60)
    with make_pool() as pool:
        results = list(pool.map(solve, instances))
        assert isinstance(pool.submit(solve, [-1], 1).exception(), InputError)
    for instance, result in zip(instances, results, strict=True):
        assert result.allocation == solve(instance).allocation
        assert evenhand.check(instance, result)


def test_a_pickle_keeps_extra_columns_and_statistics(tmp_path):
    (tmp_path / "in.csv").write_text("item;value;notes\nx;1,5;call first\ny;2;\n")
    result = evenhand.solve(evenhand.read(tmp_path / "in.csv", players=2))
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.to_json(), copy.statistics) == (result.to_json(), result.statistics)
    result.save(tmp_path / "first.csv")
    copy.save(tmp_path / "second.csv")
    assert (tmp_path / "second.csv").read_text() == (tmp_path / "first.csv").read_text()
    assert "call first" in (tmp_path / "second.csv").read_text()


def test_a_pickle_counts_copies_and_shares_lists():
    team = list(range(999))
    instance = Instance([1] * 1000, range(1000), eligible=[team] * 1000, quantities=10**6)
    assert len(pickle.dumps(instance)) < 200_000


def test_the_report_keeps_the_tables_formats_and_the_warnings_through_a_pickle(tmp_path):
    book = openpyxl.Workbook()
    for row in (["task", "cost", "fee"], ["a", "$1,200", 1500], ["b", "$1,100", 20]):
        book.active.append(row)
    book.active["C2"].number_format = '#,##0" €"'
    book.save(tmp_path / "t.xlsx")
    instance = evenhand.read(tmp_path / "t.xlsx", players=2, value_column="cost", decimal="point")
    with pytest.warns(evenhand.InputWarning, match="nobody holds") as caught:
        result = evenhand.solve(instance, objective="moves")
    pickle.loads(pickle.dumps(result)).save(tmp_path / "r.html")
    page = html.unescape((tmp_path / "r.html").read_text(encoding="utf-8"))
    for part in ("2 tasks for 2 groups", "$1,100", "1,500 €", str(caught[-1].message)):
        assert part in page
