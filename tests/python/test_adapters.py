"""The adapters, against the real fairpyx and prtpy."""

import random

import fairpyx
import prtpy
import pytest

from evenhand import InputError
from evenhand.adapters import for_fairpyx, for_prtpy

VALUATIONS = {"a": {"x": 6, "y": 4, "z": 3}, "b": {"x": 5, "y": 5, "z": 1}}


@pytest.mark.parametrize(
    ("objective", "figure"),
    [
        (prtpy.obj.MaximizeSmallestSum, prtpy.out.SmallestSum),
        (prtpy.obj.MinimizeLargestSum, prtpy.out.LargestSum),
        (prtpy.obj.MinimizeDifference, prtpy.out.Difference),
    ],
)
def test_prtpy_gets_the_same_figure_as_from_its_own_exact_algorithm(objective, figure):
    rng = random.Random(1)
    for _ in range(10):
        task = {
            "numbins": rng.randrange(2, 4),
            "items": [rng.randrange(1, 20) for _ in range(7)],
            "objective": objective,
            "outputtype": figure,
        }
        exact = prtpy.partition(prtpy.partitioning.dynamic_programming, **task)
        assert prtpy.partition(for_prtpy, **task, time_limit=60) == exact


def test_prtpy_keeps_repeated_items():
    assert prtpy.partition(for_prtpy, numbins=2, items=[2, 2, 5]) == [[2, 2], [5]]


@pytest.mark.parametrize("extra", [{"objective": prtpy.obj.MinimizeDistAvg}, {"copies": 2}])
def test_prtpy_is_refused_what_cannot_be_honoured(extra):
    with pytest.raises(InputError, match="cannot honour"):
        prtpy.partition(for_prtpy, numbins=2, items=[1, 2], **extra)


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({}, {"a": ["x"], "b": ["y", "z"]}),
        ({"agent_capacities": {"a": 2, "b": 1}}, {"a": ["x", "z"], "b": ["y"]}),
        ({"agent_conflicts": {"b": {"x", "y"}}}, {"a": ["x", "y"], "b": ["z"]}),
        ({"agent_entitlements": {"a": 1, "b": 3}}, {"a": ["z"], "b": ["x", "y"]}),
        (
            {"agent_capacities": 1, "item_capacities": {"x": 2, "z": 1}},
            {"a": ["x"], "b": ["x"]},
        ),
        ({"item_capacities": 2}, {"a": ["x", "y", "z"], "b": ["x", "y", "z"]}),
        ({"item_conflicts": {"y": {"z"}}}, {"a": ["x", "z"], "b": ["y"]}),
        (
            {"category_capacities": {"c": 1}, "item_categories": dict.fromkeys("xyz", "c")},
            {"a": ["x"], "b": ["y"]},
        ),
    ],
)
def test_fairpyx_fields_are_honoured(fields, expected):
    instance = fairpyx.Instance(valuations=VALUATIONS, **fields)
    assert fairpyx.divide(for_fairpyx, instance=instance, threads=1) == expected


def test_fairpyx_agents_keep_what_they_hold():
    def after_a_gift(alloc):
        alloc.give("a", "x")
        for_fairpyx(alloc)

    assert fairpyx.divide(after_a_gift, valuations=VALUATIONS) == {"a": ["x"], "b": ["y", "z"]}


def test_fairpyx_is_refused_target_weights():
    instance = fairpyx.Instance(valuations=VALUATIONS, agent_target_weights={"a": 2, "b": 2})
    with pytest.raises(InputError, match="cannot honour agent_target_weights"):
        fairpyx.divide(for_fairpyx, instance=instance)
