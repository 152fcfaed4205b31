"""The objectives and the rules as keyword arguments."""

import json
import pickle

import numpy as np
import pandas as pd
import pytest

import evenhand
from evenhand import InputError, InputWarning, Instance, Move

VALUES = {"a": 8, "b": 5, "c": 4, "d": 1}
EVERY_RULE = {
    "players": [
        {
            "name": "Ana",
            "min_items": 2,
            "min_total": 10,
            "max_total": 40,
            "limits": {"km": {"max": 80}},
        },
        "Ben",
    ],
    "items": [
        {
            "name": "a",
            "value": 8,
            "quantity": 2,
            "max_per_player": 1,
            "required": True,
            "uses": {"km": 40},
            "fixed": ["Ben"],
            "current": ["Ana", "Ben"],
        },
        {"name": "b", "value": 5, "current": ["Ben"]},
        {"name": "c", "value": 4},
        {"name": "d", "value": 1},
    ],
    "together": [["b", "c"]],
    "apart": [["c", "d"]],
    "max_moves": 1,
}
KEYWORDS = {
    "quantities": {"a": 2},
    "min_items": {"Ana": 2},
    "min_total": [10, None],
    "max_total": {"Ana": 40.5},
    "limits": {"km": {"max": {"Ana": 100}}},
    "max_per_player": {"a": 1},
    "required": {"a"},
    "uses": {"km": [40, 0, 0, 0]},
    "fixed": {"a": "Ben"},
    "current": [["Ben", "Ana"], "Ben", None, []],
    "together": [("c", "b")],
    "apart": [{"c", "d"}],
    "max_moves": 1,
}


def written(instance):
    return json.loads(instance.to_json())


@pytest.mark.parametrize(
    "other_way",
    [
        {},
        {"limits": {"Ana": {"km": {"max": 100}}}, "uses": {"a": {"km": 40}}},
        {"required": np.array([True, False, False, False]), "max_moves": "20%"},
        {"required": ["a"], "uses": pd.DataFrame({"km": [40]}, index=["a"])},
        {"current": pd.Series({"b": "Ben", "a": ["Ana", "Ben"], "c": np.nan})},
    ],
)
def test_every_rule_is_a_keyword(other_way):
    assert written(Instance(VALUES, ["Ana", "Ben"], **KEYWORDS | other_way)) == EVERY_RULE
    valuations = {"Ana": VALUES, "Ben": VALUES}
    assert written(Instance.from_valuations(valuations, **KEYWORDS | other_way)) == EVERY_RULE


def test_a_result_has_its_objective_moves_and_measures_even_after_pickling():
    solved = evenhand.solve(VALUES, ["Ana", "Ben"], objective="leximax", **KEYWORDS)
    for result in (solved, pickle.loads(pickle.dumps(solved))):
        assert (result.objective, result.status, result.value) == ("leximax", "optimal", 17)
        assert (result.leximax_exact, result.leximin_exact) == (True, False)
        assert result.allocation == {"Ana": ["a", "b", "c"], "Ben": ["a", "d"]}
        assert result.moves == [Move("b", "Ben", "Ana")]
        assert result.measures == {"Ana": {"km": 40}, "Ben": {"km": 40}}
        assert result.certificate == solved.certificate
        assert evenhand.check(result.instance, result)
        assert evenhand.check(solved.instance, result.to_json())
    view = solved._repr_html_()
    for part in ["highest level is 17", "<th>km</th>", "b from Ben to Ana"]:
        assert part in view
    solved.moves.clear()
    assert "moves" in evenhand.check(solved.instance, solved).reason


def test_rules_that_cannot_be_kept_are_an_answer():
    solved = evenhand.solve([3, 2, 1], 2, apart=[[0, 1, 2]], require_all=True)
    for result in (solved, pickle.loads(pickle.dumps(solved))):
        assert result.status == "infeasible"
        assert {result.value, result.bound, result.gap, result.allocation, result.totals} == {None}
        assert ("apart", [0, 1, 2]) in [(cited.rule, cited.items) for cited in result.conflict]
        assert evenhand.check(result.instance, result)
    assert "cannot all be kept" in solved._repr_html_()
    assert solved.to_frame().empty
    assert evenhand.bound(Instance([1], 1, min_items=2)).bound is None


def test_a_bound_takes_an_objective():
    instance = Instance([5, 1, 1], 2)
    bound = evenhand.bound(instance, objective="minimax")
    assert bound.bound == 5
    assert evenhand.check(instance, bound)


def test_options_that_name_no_column_are_keywords_everywhere(tmp_path):
    rules = {"copies": 2, "equal_counts": True, "max_total": 12.5, "distinct": False}
    expected = written(Instance(VALUES, 3, **rules))
    assert expected["players"][0] == {"name": "1", "max_items": 3, "min_items": 2, "max_total": 12}
    frame = pd.DataFrame({"item": list(VALUES), "value": VALUES.values()})
    assert written(Instance.from_frame(frame, 3, **rules)) == expected
    (tmp_path / "t.json").write_text(Instance(VALUES, 3).to_json())
    assert written(evenhand.read(tmp_path / "t.json", **rules)) == expected


def test_a_frames_timestamps_clash():
    start = pd.to_datetime(["2027-03-01 22:00", "2027-03-02 05:00", "2027-03-02 13:00"])
    frame = pd.DataFrame({"shift": list("abc"), "from": start, "to": start + pd.Timedelta("8h")})
    instance = written(Instance.from_frame(frame, 2, clash=["from", "to"]))
    assert (instance["apart"], instance["items"][0]["value"]) == ([["a", "b"]], 8)


def test_holders_are_the_players_unless_those_are_named():
    current = {"a": "Ana", "b": "Ben"}
    assert Instance(VALUES, current=current).players == ("Ana", "Ben")
    with pytest.warns(InputWarning, match='players= leaves out "Ben"'):
        items = written(Instance(VALUES, ["Ana", "Cleo"], current=current))["items"]
    assert [item.get("current") for item in items] == [["Ana"], None, None, None]


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"fixed": {"a": "Anna"}}, "fixed: unknown player 'Anna'; did you mean \"Ana\""),
        ({"apart": [["a", "e"]]}, "apart: unknown item 'e'"),
        ({"together": ["a", "b"]}, "each list of together takes a list"),
        ({"uses": {"km": 1}, "limits": {"kms": {"max": 1}}}, 'uses "kms"; did you mean "km"'),
        ({"uses": {"km": 1}, "limits": {"km": {"most": 1}}}, "not 'most'"),
        ({"uses": {"km": {"b": -1}}}, "item 'b': uses: km: \"-1\" is negative"),
        ({"current": {"a": ["Ana", "Ben"]}}, "2 current holders"),
        ({"max_moves": 0.5}, "max_moves= takes a whole number"),
        ({"required": 2}, "2 is not true or false"),
    ],
)
def test_a_bad_rule_is_named(rules, message):
    with pytest.raises(InputError, match=message):
        Instance(VALUES, ["Ana", "Ben"], **rules)


def test_an_empty_list_of_conflicts_bars_nobody():
    papers = pytest.importorskip("pandas").DataFrame(
        {"paper": ["a", "b"], "pages": [2, 1], "Conflicts": [["Ana"], []]}
    )
    instance = Instance.from_frame(papers, ["Ana", "Ben"], excluded_column="conflicts")
    assert evenhand.solve(instance).allocation == {"Ana": ["b"], "Ben": ["a"]}
    with pytest.raises(TypeError, match="give it to read or Instance"):
        evenhand.solve(papers, ["Ana", "Ben"], excluded_column="Conflicts")


def test_a_rule_is_never_passed_over():
    with pytest.raises(TypeError, match='did you mean "max_moves"'):
        evenhand.solve(VALUES, 2, max_move=1)
    with pytest.raises(InputError, match="max_moves is part of the Instance"):
        evenhand.solve(Instance(VALUES, 2), max_moves=1)


def test_an_error_has_a_code_and_a_place_and_leaves_the_users_text_alone(tmp_path):
    path = tmp_path / "a --sheet b.csv"
    path.write_text("item,value,eligible\nx,1,Ana\ny,2,Anna\n")
    with pytest.raises(InputError, match="a --sheet b.csv, line 3") as caught:
        evenhand.read(path, players="Ana,Ben")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.code, error.file, error.line, error.column) == ("unknown_name", str(path), 3, 3)
    with pytest.raises(InputError) as caught:
        evenhand.read(path, layout="wide")
    assert (caught.value.code, caught.value.file) == ("option", None)


def test_times_are_maximised_only_with_a_warning_unless_that_was_asked_for(recwarn):
    instance = Instance.from_valuations({"Machine 1": [3, 1], "Machine 2": [1, 3]})
    assert evenhand.solve(instance, objective="leximin").value == 3
    assert not recwarn
    with pytest.warns(InputWarning, match='objective="leximax"') as caught:
        evenhand.solve(instance)
    assert caught[0].filename == __file__
