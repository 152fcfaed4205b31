"""Ctrl-C ends every long call, and a callback or a signal's handler may call the package again."""

import faulthandler
import json
import linecache
import os
import random
import re
import signal
import threading
from contextlib import contextmanager
from functools import cache

import numpy
import pandas
import pytest

import evenhand
from evenhand import Instance

ITEMS = 200_000


@pytest.fixture(autouse=True)
def no_hang(capfd):
    """A call that heeds no signal can only be ended from outside Python."""
    with capfd.disabled():
        terminal = os.dup(2)
    faulthandler.dump_traceback_later(900, exit=True, file=terminal)
    yield
    faulthandler.cancel_dump_traceback_later()
    os.close(terminal)


@contextmanager
def during_native_calls(action):
    """Runs the action from a signal's handler, but only in the midst of a call into the core.

    Signals that wait for a call's end are handled there as one, so the first does not count.
    """
    last = None

    def start_timer():
        # It repeats, as a signal that comes just before a wait for a pipe does not end that.
        signal.setitimer(signal.ITIMER_REAL, 0.001, 0.001)

    def handler(_, frame):
        nonlocal last
        signal.setitimer(signal.ITIMER_REAL, 0)
        line = linecache.getline(frame.f_code.co_filename, frame.f_lineno or 0)
        place = frame, frame.f_lasti
        if place == last and re.search(r"\b_core\.|\b_native\.", line):
            action()
        last = place
        start_timer()

    previous = signal.signal(signal.SIGALRM, handler)
    start_timer()
    try:
        yield
    finally:
        signal.signal(signal.SIGALRM, signal.SIG_IGN)
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


def ctrl_c():
    raise KeyboardInterrupt


@contextmanager
def ended_by_ctrl_c():
    with pytest.raises(KeyboardInterrupt) as caught, during_native_calls(ctrl_c):
        yield caught


@cache
def large_result():
    instance = Instance(numpy.ones(6 * ITEMS, dtype="int64"), 2)
    return evenhand.solve(instance, threads=1)


@pytest.fixture(scope="module")
def slow_proof():
    """Pairs of players who cannot halve their even values, as the half is odd. The proof is true,
    but to check it takes a hard subset sum for each player."""
    rng = random.Random(1)
    values = [4 * rng.randrange(10**11) for _ in range(40)]
    values[0] += 2
    half, pairs = sum(values) // 2, range(500)
    items = {f"{pair:03}-{at:02}": value for pair in pairs for at, value in enumerate(values)}
    eligible = {name: [f"{name[:3]}a", f"{name[:3]}b"] for name in items}
    instance = Instance(items | {"odd": 1}, eligible=eligible | {"odd": []})
    bound = json.loads(evenhand.bound(instance).to_json())
    step = {
        "rule": "prices",
        "budgets": [[player, half + 1] for player in range(2 * len(pairs))],
        "prices": list(enumerate(items.values())),
    }
    claim = {"bound": half - 1, "certificate": {"bound": str(half - 1), "steps": [step]}}
    return instance, json.dumps(bound | claim)


@pytest.mark.parametrize("given", ["text", "path", "files"])
def test_ctrl_c_ends_check(slow_proof, given, tmp_path):
    instance, proof = slow_proof
    (tmp_path / "instance.json").write_text(instance.to_json())
    (tmp_path / "proof.json").write_text(proof)
    arguments = {
        "text": (instance, proof),
        "path": (instance, tmp_path / "proof.json"),
        "files": (tmp_path / "instance.json", tmp_path / "proof.json"),
    }[given]
    with ended_by_ctrl_c():
        evenhand.check(*arguments, work_limit=2**62)
    assert evenhand.check(*arguments, work_limit=10**6).outcome == "out_of_work"


def test_ctrl_c_ends_the_making_of_an_instance():
    values = numpy.ones(5 * ITEMS, dtype="int64")
    with ended_by_ctrl_c():
        evenhand.generate("sparse", 100, len(values))
    with ended_by_ctrl_c():
        Instance(values, 2)
    with ended_by_ctrl_c():
        Instance.from_frame(pandas.DataFrame({"item": values.cumsum(), "value": values}), 2)


@pytest.mark.parametrize(
    ("opening", "row", "closing"),
    [
        ("item,value,quantity\n", "i{},1,1\n", ""),
        ('{"items": [', '{{"name": "i{}", "value": 1}},', '{"name": "last", "value": 1}]}'),
    ],
    ids=["table", "json"],
)
def test_ctrl_c_ends_read(opening, row, closing, tmp_path):
    (tmp_path / "large").write_text(opening + "".join(map(row.format, range(2 * ITEMS))) + closing)
    with ended_by_ctrl_c():
        evenhand.read(tmp_path / "large", players=2)


@pytest.mark.parametrize("suffix", ["json", "csv", "xlsx", "html"])
def test_ctrl_c_ends_save_and_keeps_the_old_file(suffix, tmp_path):
    result, path = large_result(), tmp_path / f"result.{suffix}"
    path.write_text("old")
    with ended_by_ctrl_c():
        result.save(path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_ctrl_c_ends_to_json():
    result = large_result()
    for source in (result, result.instance):
        with ended_by_ctrl_c():
            source.to_json()


def test_ctrl_c_ends_the_wait_for_a_pipe(tmp_path):
    pipe, result = tmp_path / "pipe.json", evenhand.solve([1], 1, quantities=10**6)
    os.mkfifo(pipe)
    for with_other_end in (False, True):
        other_end = os.open(pipe if with_other_end else os.devnull, os.O_RDWR)
        with ended_by_ctrl_c():
            evenhand.read(pipe)
        with ended_by_ctrl_c():
            result.save(pipe)
        os.close(other_end)


def test_a_signal_that_raises_nothing_does_not_fail_a_read(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    writer = threading.Thread(target=pipe.write_text, args=["item,value\nx,1\n"])
    with during_native_calls(lambda: writer.ident or writer.start()):
        assert evenhand.read(pipe, players=1).items == ("x",)
    writer.join()


def test_ctrl_c_ends_bound_and_the_trade_off():
    hard = evenhand.generate("fatthin", 1000, 5000)
    with ended_by_ctrl_c():
        evenhand.bound(hard, "lp", time_limit=None)
    owned = evenhand.generate("accounts", 30, 1000)
    with ended_by_ctrl_c() as caught:
        evenhand.solve(owned, trade_off=True, time_limit=None)
    assert evenhand.check(owned, caught.value.result)


@pytest.mark.parametrize("threads", [1, 2])
def test_a_progress_callback_may_solve(threads):
    small, bounds, figures = evenhand.generate("sparse", 4, 12), [], []

    def progress(now):
        bounds.append(evenhand.bound(small, "lp", time_limit=None).bound)
        assert evenhand.solve(small, time_limit=None).value <= bounds[-1]
        figures.append(now[1:])
        # Only the calls that tell of no improvement can come from within a linear programme.
        return len(figures) - len(set(figures)) == 10

    outer = evenhand.generate("reviewers", 100, 400)
    result = evenhand.solve(outer, objective="minimax", threads=threads, progress=progress)
    assert evenhand.check(outer, result)
    assert set(bounds) == {evenhand.bound(small, "lp").bound}


def test_a_handler_may_solve_while_a_linear_programme_is_solved():
    small, bounds = evenhand.generate("sparse", 4, 12), []

    def nested():
        bounds.append(evenhand.bound(small, "lp", time_limit=None))
        if len(bounds) == 30:
            ctrl_c()

    def bound_for_ever(instance):
        while True:
            evenhand.bound(instance, "lp", time_limit=None)

    hard = evenhand.generate("sparse", 1000, 5000)
    with pytest.raises(KeyboardInterrupt), during_native_calls(nested):
        bound_for_ever(hard)
    assert set(map(repr, bounds)) == {repr(evenhand.bound(small, "lp"))}


def test_a_handler_may_save_while_a_workbook_is_written(tmp_path):
    small, large = evenhand.solve([3, 4], 2), large_result()

    def nested():
        small.save(tmp_path / "small.xlsx")
        ctrl_c()

    with pytest.raises(KeyboardInterrupt), during_native_calls(nested):
        large.save(tmp_path / "large.xlsx")
    assert [file.name for file in tmp_path.iterdir()] == ["small.xlsx"]
