"""Checks and scores an allocation, independently of Evenhand and of the peers' models.

A peer may leave over a copy that someone could still take. That is possible under max-min alone,
where handing it out would do no harm.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from fractions import Fraction

from bench.instance import Grant, Instance
from bench.objective import Objective

Holders = list[Counter[int]]  # by item, each player's copies


def _moves(instance: Instance, holders: Holders) -> int:
    return sum(max(0, copies - holders[item][player]) for player, item, copies in instance.current)


def _sums(instance: Instance, holders: Holders, uses: list[int]) -> list[int]:
    sums = [0] * len(instance.players)
    for held, use in zip(holders, uses, strict=True):
        for player, copies in held.items():
            sums[player] += copies * use
    return sums


def _totals(instance: Instance, holders: Holders) -> list[int]:
    totals = list(instance.starts)
    for held, values in zip(holders, instance.values, strict=True):
        for player, copies in held.items():
            totals[player] += copies * values[player]
    return totals


def _broken_item_rules(instance: Instance, holders: Holders) -> Iterator[str]:
    for item, (name, held) in enumerate(zip(instance.items, holders, strict=True)):
        if not held.keys() <= instance.values[item].keys():
            yield f"{name} goes to a player who may not have it"
        if held.total() > instance.quantities[item]:
            yield f"{name} is given out too often"
        if held.total() < instance.quantities[item] and instance.requires(item):
            yield f"{name} is required, and left over"
        if max(held.values(), default=0) > instance.max_per_player[item]:
            yield f"a player has too many copies of {name}"
    for player, item, copies in instance.fixed:
        if holders[item][player] < copies:
            yield f"{instance.items[item]} is fixed to {instance.players[player]}"


def _broken_list_rules(instance: Instance, holders: Holders) -> Iterator[str]:
    for group in instance.together:
        owners = {player for item in group for player in holders[item]}
        whole = all(holders[item].total() == instance.quantities[item] for item in group)
        if owners and not (len(owners) == 1 and whole):
            yield f"{[instance.items[item] for item in group]} are not together"
    for group in instance.apart:
        takers = [player for item in group for player in holders[item].elements()]
        if len(set(takers)) < len(takers):
            yield f"{[instance.items[item] for item in group]} are not apart"


def _broken_limits(instance: Instance, holders: Holders) -> Iterator[str]:
    for name, sums, limits in [
        ("count", _sums(instance, holders, [1] * len(holders)), instance.count_limits),
        ("total", _totals(instance, holders), instance.total_limits),
        *((m.name, _sums(instance, holders, m.uses), m.limits) for m in instance.measures),
    ]:
        for player, amount, limit in zip(instance.players, sums, limits, strict=True):
            if not limit.allow(amount):
                yield f"{player}'s {name} is out of its limits"
    if instance.max_moves is not None and _moves(instance, holders) > instance.max_moves:
        yield "there are too many moves"


def value_of(instance: Instance, grants: Iterable[Grant]) -> Fraction:
    """The objective's value. Raises ValueError if the allocation breaks a rule."""
    holders: Holders = [Counter() for _ in instance.items]
    for player, item, copies in grants:
        holders[item][player] += copies
    for broken_rules in (_broken_item_rules, _broken_list_rules, _broken_limits):
        if fault := next(broken_rules(instance, holders), None):
            raise ValueError(fault)
    totals = zip(_totals(instance, holders), instance.shares, strict=True)
    levels = [total * instance.unit / share for total, share in totals]
    return {
        Objective.MAXIMIN: min(levels),
        Objective.MINIMAX: max(levels),
        Objective.SPREAD: max(levels) - min(levels),
        Objective.MOVES: Fraction(_moves(instance, holders)),
    }[instance.objective]
