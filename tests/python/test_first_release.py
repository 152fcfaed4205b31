"""Programs written for the first release, 574d82d, with whose package they also pass.

Add to them, but never change one to suit a new version.
"""

import dataclasses
import doctest
import json
import pickle
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import fairpyx
import numpy
import pandas
import prtpy
import pytest

import evenhand
from evenhand import (
    Bound,
    FractionalBundle,
    InputError,
    InputWarning,
    Instance,
    Leftover,
    Progress,
    Result,
    Verdict,
)
from evenhand.adapters import for_fairpyx, for_prtpy

SAVED = Path(__file__).resolve().parents[1] / "fixtures/0.1.0"
VALUES = {"x": 3, "y": Decimal("5.5"), "z": "1"}
TERMS = {
    "quantities": {"x": 3},
    "shares": [2, Fraction(1)],
    "starts": {"Ana": 1},
    "max_items": [2, 1],
}
ELIGIBLE = {"x": ["Ana"], "z": []}


def test_its_manuals_examples():
    outcome = doctest.testfile(str(SAVED / "python-examples.txt"), module_relative=False)
    assert outcome.attempted > 20
    assert outcome.failed == 0


def test_every_argument_of_solve_and_every_part_of_a_result(tmp_path):
    seen = []
    result = evenhand.solve(
        instance=VALUES,
        players=["Ana", "Ben"],
        eligible=ELIGIBLE,
        **TERMS,
        time_limit=None,
        gap=0,
        threads=None,
        seed=7,
        objective="leximin",
        algorithm="auto",
        delta=None,
        beta=None,
        gamma=None,
        mu=None,
        progress=seen.append,
        trace=None,
    )
    assert isinstance(result, Result)
    assert (result.value, result.bound, result.gap) == (Decimal("3.5"), Decimal("3.5"), 0)
    assert (result.status, result.stopped) == ("optimal", "finished")
    assert (result.leximin_exact, result.guaranteed_ratio) == (True, None)
    assert result.allocation == {"Ana": ["x", "x"], "Ben": ["y"]}
    assert result.totals == {"Ana": 7, "Ben": Decimal("5.5")}
    assert result.levels == {"Ana": Decimal("3.5"), "Ben": Decimal("5.5")}
    assert result.unallocated == [
        Leftover("x", 1, "max_items"),
        Leftover(item="z", quantity=1, reason="nobody_eligible"),
    ]
    seconds, value, bound = seen[-1]
    assert seen[-1] == Progress(seconds=seconds, value=value, bound=bound)
    assert result.statistics["history"][-1].value == value == result.value
    assert result.statistics["seconds"] > 0
    assert result.certificate == json.loads(result.to_json())["certificate"]
    assert json.loads(result.to_json())["format"] == "evenhand-result/1"
    assert list(result.to_frame()) == ["item", "player", "value", "quantity"]
    assert all("3.5" in text for text in (result.explain(), str(result), result._repr_html_()))
    assert pickle.loads(pickle.dumps(result)).allocation == result.allocation
    for suffix in ("csv", "xlsx", "html", "json"):
        result.save(path=tmp_path / f"r.{suffix}")
    for form in (result, result.to_json(), tmp_path / "r.json", str(tmp_path / "r.json")):
        verdict = evenhand.check(instance=result.instance, result=form, work_limit=10**6)
        assert verdict == Verdict("accepted", "")
    assert evenhand.check(result.instance, result, work_limit=0).outcome == "out_of_work"
    verdict = evenhand.check(Instance([1], 1), result)
    assert not verdict
    assert dataclasses.astuple(verdict) == ("rejected", verdict.reason)


def test_every_way_to_make_an_instance():
    names = ["Ana", "Ben"]
    matrix = numpy.ma.masked_invalid([[3, 5.5, numpy.nan], [numpy.nan, 5.5, numpy.nan]])
    frame = pandas.DataFrame(
        {"k": list(VALUES), "value": [3, 5.5, 1], "eligible": ["Ana", None, "nobody"]}
    ).assign(quantity=[3, 1, 1])
    staff = pandas.DataFrame({"player": names, "share": [2, 1], "start": [1, 0], "max": [2, 1]})
    for instance in (
        Instance(VALUES, names, eligible=ELIGIBLE, **TERMS),
        Instance(values=VALUES, players=names, eligible=ELIGIBLE, **TERMS),
        Instance.from_valuations(matrix, names, list(VALUES), **TERMS),
        Instance.from_valuations(valuations=matrix, players=names, items=list(VALUES), **TERMS),
        Instance.from_frame(frame, staff, item_column="k"),
        Instance.from_frame(frame=frame, players=staff, item_column="k"),
    ):
        assert (list(instance.players), list(instance.items)) == (names, list(VALUES))
        assert not instance.restricted
        assert json.loads(instance.to_json()).keys() == {"players", "items"}
        assert evenhand.solve(instance).allocation == {"Ana": ["x", "x"], "Ben": ["y"]}


def test_every_reading_option(tmp_path):
    (tmp_path / "t.csv").write_text("k;v;who;n;note\nx;1,5;Ana;2;a\ny;4;Ben;1;b\n")
    instance = evenhand.read(
        path=tmp_path / "t.csv",
        players=["Ana", "Ben"],
        sheet=None,
        encoding="utf-8",
        delimiter=";",
        decimal="comma",
        layout="list",
        header_row=1,
        item_column="k",
        value_column=2,
        eligible_column="who",
        player_column=None,
        quantity_column="n",
        extra_columns=["note"],
        total_row="skip",
        repeats="sum",
    )
    assert evenhand.solve(instance).totals == {"Ana": 3, "Ben": 4}
    assert evenhand.check(evenhand.read(str(SAVED / "fat.json")), SAVED / "fat.result.json")


@pytest.mark.parametrize(
    "options",
    [
        {"algorithm": "layered", "delta": 1},
        {"algorithm": "layered", "beta": 0.01, "gamma": 0.01, "mu": 0.0001},
        {"algorithm": "afs", "objective": "maximin", "threads": 1},
    ],
)
def test_the_papers_searches(options):
    instance, lines = evenhand.generate("fatthin", 20, 60, 1), []
    result = evenhand.solve(instance, trace=lines.append, **options)
    assert result.value * result.guaranteed_ratio >= result.bound
    assert [json.loads(line) for line in lines]


def test_bounds_and_shares():
    instance = Instance([10, 9, 8, 7, 7, 5, 5], 3)
    lp = evenhand.bound(instance=instance, method="lp", time_limit=None)
    for bound in (lp, evenhand.bound(instance), evenhand.bound(instance, "flow", time_limit=60)):
        assert isinstance(bound, Bound)
        assert (bound.bound, bound.is_final, bound.certificate["bound"]) == (17, True, "17")
        assert evenhand.check(instance, bound)
        assert evenhand.check(instance, bound.to_json())
    player, weight, items = lp.fractional[0]
    assert lp.fractional[0] == FractionalBundle(player=player, weight=weight, items=items)
    assert evenhand.maximin_share([10, 9, 8, 7, 7, 5, 5], 3) == 17
    assert evenhand.maximin_share(values=[3, 4, 5], parts=2, time_limit=None) == 5
    made = evenhand.generate(family="sparse", players=4, items=12, seed=0)
    assert made.to_json() == evenhand.generate("sparse", 4, 12).to_json()


def test_errors_warnings_and_adapters():
    assert evenhand.__version__.split(".")[0].isdigit()
    assert issubclass(InputError, ValueError)
    assert issubclass(InputWarning, UserWarning)
    with pytest.raises(InputError):
        evenhand.solve([-1], 2)
    with pytest.warns(InputWarning):
        Instance([1 / 3, 1e12], 2)
    largest_least = prtpy.objectives.MaximizeSmallestSum
    parts = prtpy.partition(for_prtpy, 2, [8, 5, 2], objective=largest_least, time_limit=60)
    assert parts == [[5, 2], [8]]
    valuations = {"Ana": {"x": 3, "y": 1}, "Ben": {"x": 4, "y": 4}}
    given = fairpyx.Instance(valuations=valuations, agent_capacities=1)
    assert fairpyx.divide(for_fairpyx, given, seed=1) == {"Ana": ["x"], "Ben": ["y"]}
