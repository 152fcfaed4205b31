"""Sentences of docs/certificate-2.md that random cases seldom reach, put to both checkers."""

import json

import pytest

import evenhand

COVER = [{"rule": "cover", "steps": [{"rule": "group", "players": [0, 1]}]}]
EVEN_SPLIT = {"rule": "linear", "groups": [{"players": [0, 1], "rows": [[0, -1]]}]}


def instance(a=None, b=None, ana=None, **rules):
    """Unless it is changed, nobody can have more than 4."""
    items = [{"name": "a", "value": 4, **(a or {})}, {"name": "b", "value": 4, **(b or {})}]
    return {"players": [{"name": "Ana", **(ana or {})}, "Ben"], "items": items, **rules}


def holds(checkers, instance, steps, bound=4, objective="maximin"):
    certificate = {"bound": str(bound), "steps": steps}
    saved = {"objective": objective, "bound": bound, "certificate": certificate}
    return {"accepted": True, "rejected": False}[checkers.verdicts(instance, saved)[0]]


@pytest.mark.parametrize(
    ("change", "is_rule"),
    [
        ({"ana": {"min_items": 0, "min_total": 0, "max_total": None, "limits": {}}}, False),
        ({"a": {"required": False, "fixed": [], "current": [], "uses": {}}}, False),
        ({"together": [[]], "apart": [[]], "max_moves": None}, False),
        ({"ana": {"min_total": 0.5, "start": 1}}, True),
        ({"ana": {"max_total": 1e30}}, True),
        ({"a": {"uses": {"km": 0}}}, True),
        ({"a": {"current": ["Ana"]}}, True),
        ({"a": {"max_per_player": 9}}, True),
        ({"a": {"required": True, "quantity": 0}}, True),
        ({"together": [["a"]]}, True),
        ({"apart": [["a"]]}, True),
        ({"max_moves": 9}, True),
    ],
)
def test_what_counts_as_a_rule(checkers, change, is_rule):
    assert holds(checkers, instance(**change), [EVEN_SPLIT]) == is_rule
    assert holds(checkers, instance(**change), COVER) != is_rule


@pytest.mark.parametrize(
    ("change", "may_merge"),
    [
        ({"a": {"current": ["Ana"]}}, True),
        ({"a": {"current": ["Ana"]}, "max_moves": 9}, False),
        ({"together": [["a"]]}, False),
        ({"apart": [["a"]]}, False),
        ({"a": {"max_per_player": 9}}, False),
        ({"a": {"uses": {"km": 0}}}, True),
        ({"a": {"eligible": []}, "b": {"eligible": [], "value": 5}, "max_moves": 9}, True),
        ({"a": {"quantity": 0, "required": True}}, False),
    ],
)
def test_what_may_merge(checkers, change, may_merge):
    steps = [{"rule": "merge", "items": [0, 1]}, EVEN_SPLIT]
    assert holds(checkers, instance(**change), steps) == may_merge


@pytest.mark.parametrize(
    ("a", "b", "item", "is_required"),
    [
        ({}, {"required": True}, 0, True),
        ({}, {"required": True}, 1, True),
        ({"required": True}, {}, 1, False),
        ({}, {"required": True, "quantity": 0}, 0, False),
        ({"required": True, "quantity": 0}, {}, 0, False),
        ({"required": True, "quantity": 0}, {"quantity": 0}, 0, True),
        ({"quantity": 0}, {"required": True, "quantity": 0}, 0, False),
    ],
)
def test_which_items_of_a_block_may_have_a_negative_price(checkers, a, b, item, is_required):
    step = {"rule": "prices", "budgets": [[0, 1]], "prices": [[item, -1]]}
    assert holds(checkers, instance(a, b, together=[["a", "b"]]), [step], 99) == is_required


@pytest.mark.parametrize(
    ("rows", "is_valid"),
    [
        ([[0, -2], [1, 0], [1, 0]], True),
        ([[0, -2], [1, 0], [1, -1]], True),
        ([[0, -2], [1, 0], [1, 1]], True),
        ([[0, -9], [1, 1], [1, -1]], True),
        ([[0, -1], [0, -1]], False),
        ([[0, -2], [9, 0]], False),
    ],
)
def test_a_row_stands_once_with_each_sign(checkers, rows, is_valid):
    limited = instance(ana={"max_items": 0}, max_moves=9, a={"eligible": []}, b={"eligible": []})
    groups = [{"players": [0], "rows": rows}]
    assert holds(checkers, limited, [{"rule": "linear", "groups": groups}]) == is_valid
    step = {"rule": "prices", "budgets": [[0, 1]], "hints": groups}
    assert holds(checkers, limited, [step]) == is_valid


@pytest.mark.parametrize("unused", [{"quantity": 0}, {"eligible": []}])
def test_a_value_that_nobody_can_get_counts_for_the_unit(checkers, unused):
    """A total above 4 and at most 6 is an empty range in units of 4, but not in units of 2."""
    for value, unit_is_4 in [(4, True), (2, False)]:
        limited = instance(b={"value": value, **unused}, ana={"max_total": 6}, max_moves=9)
        assert holds(checkers, limited, [{"rule": "linear"}], 4) == unit_is_4


def test_a_level_step_changes_only_the_ranges(checkers):
    """No lowest level is both at most 3 and above 4, but that does not close the branch."""
    odd = instance(a={"value": 3, "quantity": 3}, b={"value": 1, "quantity": 0})
    one_each = {"rule": "prices", "budgets": [[0, -1], [1, -1]], "prices": [[0, -1]]}
    two_each = {"rule": "prices", "budgets": [[0, 2], [1, 2]], "prices": [[0, 1]]}
    levels = [{"rule": "level", "level": level} for level in ("3", "4")]
    for close, is_enough in [(one_each, True), ({"rule": "linear"}, False)]:
        steps = [*levels, one_each, close, two_each]
        assert holds(checkers, odd, steps, 3, "spread") == is_enough


def test_a_value_of_the_trade_off_keeps_its_limit_on_moves(checkers):
    held = instance(a={"current": ["Ana"]}, b={"current": ["Ana"]})
    result = json.loads(evenhand.solve(checkers.load(held), trade_off=True).to_json())
    assert checkers.verdicts(held, result)[0] == "accepted"
    result["trade_off"][0] |= {"max_moves": 0, "moves": 1}
    assert checkers.verdicts(held, result)[0] == "rejected"


@pytest.mark.parametrize(("small", "outcome"), [(0, "accepted"), (0.5, "bad instance")])
def test_a_total_past_the_limit_is_no_instance(checkers, small, outcome):
    great = instance(a={"value": 2 * 10**17}, b={"value": small})
    saved = {"objective": "minimax", "bound": 0, "certificate": {"bound": "0", "steps": []}}
    assert checkers.verdicts(great, saved)[0] == outcome
