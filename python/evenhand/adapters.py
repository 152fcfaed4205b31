"""Evenhand as the algorithm of fairpyx or prtpy. Neither package is imported here."""

from collections.abc import Iterable
from typing import Any

from evenhand._core import InputError
from evenhand._instance import Instance
from evenhand._result import Result
from evenhand._solve import solve

__all__ = ["for_fairpyx", "for_prtpy"]

PRTPY_OBJECTIVES = {
    "MaximizeTheSmallestSum": "maximin",
    "MinimizeTheLargestSum": "minimax",
    "MinimizeTheDifference": "spread",
}


def for_fairpyx(alloc: Any, explanation_logger: Any = None, **options: Any) -> None:
    """The algorithm for `fairpyx.divide(for_fairpyx, ...)`. The options are those of `solve`.

    It honours valuations, entitlements, and the capacities and conflicts of agents, items and
    categories, and counts what agents hold already. Target weights that may bind raise InputError.
    """
    source = alloc.instance
    agents, items = list(alloc.remaining_agents()), list(alloc.remaining_items())
    if not agents or not items:
        return
    copies = {item: alloc.remaining_item_capacities[item] for item in items}
    valuations = {
        agent: {
            item: source.agent_item_value(agent, item)
            for item in alloc.remaining_items_for_agent(agent)
            if not any(held in source.item_conflicts(item) for held in alloc.bundles[agent])
        }
        for agent in agents
    }
    capacities = alloc.remaining_agent_capacities
    _refuse_target_weights(alloc, valuations)
    instance = Instance.from_valuations(
        valuations,
        items=items,
        quantities=copies,
        shares={agent: source.agent_entitlement(agent) for agent in agents},
        starts={agent: source.agent_bundle_value(agent, alloc.bundles[agent]) for agent in agents},
        # A limit that cannot bind would only cost the instance the paper's guarantee.
        max_items={
            agent: capacities[agent]
            for agent in agents
            if capacities[agent] < sum(copies[item] for item in valuations[agent])
        },
        max_per_player=_one_copy_each(alloc, valuations),
        apart=_conflicting_pairs(alloc),
        **_categories(alloc, agents),
    )
    options.setdefault("objective", "leximin")
    result = solve(instance, **options)
    if explanation_logger is not None:
        explanation_logger.info("%s", result.explain())
    for agent, bundle in _allocation(result).items():
        alloc.give_bundle(agent, bundle)


def _allocation(result: Result) -> dict[Any, list[Any]]:
    if result.allocation is None:
        error = InputError if result.status == "infeasible" else TimeoutError
        raise error(f"Evenhand has no allocation. {result.explain()}")
    return result.allocation


def _refuse_target_weights(alloc: Any, valuations: dict[Any, dict[Any, Any]]) -> None:
    """fairpyx lets the last item overshoot a target, which no limit on a sum can say."""
    source, copies = alloc.instance, alloc.remaining_item_capacities
    for agent, offers in valuations.items():
        weight = sum(source.item_weight(item) * copies[item] for item in offers)
        if alloc.remaining_agent_target_weights[agent] <= weight:
            raise InputError(f"Evenhand cannot honour agent_target_weights, as for {agent!r}")


def _one_copy_each(alloc: Any, valuations: dict[Any, dict[Any, Any]]) -> dict[Any, int]:
    """For the items of which an agent could otherwise take two."""
    return {
        item: 1
        for agent, offers in valuations.items()
        if not alloc.allow_multiple_copies and alloc.remaining_agent_capacities[agent] > 1
        for item in offers
        if alloc.remaining_item_capacities[item] > 1
    }


def _conflicting_pairs(alloc: Any) -> list[tuple[Any, Any]]:
    copies = alloc.remaining_item_capacities
    pairs = [
        (item, other)
        for item in copies
        for other in alloc.instance.item_conflicts(item)
        if other in copies and other != item
    ]
    if alloc.allow_multiple_copies and any(copies[item] > 1 for pair in pairs for item in pair):
        raise InputError("Evenhand cannot honour item_conflicts when an agent may take two copies")
    return pairs


def _categories(alloc: Any, agents: list[Any]) -> dict[str, Any]:
    room = alloc.agents_category_capacities
    if room is None:
        return {}
    members: dict[Any, dict[Any, int]] = {}
    for item in alloc.remaining_items():
        members.setdefault(alloc.instance.item_categories[item], {})[item] = 1
    return {
        "uses": {f"category {name}": items for name, items in members.items()},
        "limits": {
            f"category {name}": {"max": [room[agent][name] for agent in agents]} for name in members
        },
    }


def for_prtpy(
    binner: Any, numbins: int, items: Iterable[Any], objective: Any = "leximin", **options: Any
) -> Any:
    """The algorithm for `prtpy.partition(for_prtpy, ...)`. The options are those of `solve`.

    Of prtpy's objectives it takes MaximizeSmallestSum, MinimizeLargestSum and MinimizeDifference;
    others raise InputError. The bins come in order of rising sum.
    """
    if not isinstance(objective, str):
        if type(objective).__name__ not in PRTPY_OBJECTIVES:
            raise InputError(f"Evenhand has no such objective, and cannot honour {objective}")
        objective = PRTPY_OBJECTIVES[type(objective).__name__]
    for name in options.keys() & {"copies", "weights", "entitlements", "additional_constraints"}:
        raise InputError(f"Evenhand cannot honour prtpy's {name}")
    items = list(items)
    result = solve(
        [binner.valueof(item) for item in items], numbins, objective=objective, **options
    )
    bins = binner.new_bins(numbins)
    allocation, totals = _allocation(result), result.totals or {}
    for index, player in enumerate(sorted(totals, key=totals.__getitem__)):
        for position in allocation[player]:
            binner.add_item_to_bin(bins, items[position], index)
    return bins
