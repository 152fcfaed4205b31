"""The branches and rules of docs/certificate.md, for a `cover` step or `evenhand-result/1`."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction

from . import forms
from .branch import TOTAL, Range
from .forms import Object
from .instance import Instance
from .knapsack import Offer, can_cost_less
from .verdict import Work, require

GREATEST_NUMBER = 2**63 - 1


@dataclass
class Branch:
    """A room or an allowance of None is unlimited."""

    value: list[list[int]]
    need: list[int]
    room: list[int | None]
    quantity: list[int]
    allowance: list[list[int | None]]
    restricted: set[int]

    def subtree(self) -> "Branch":
        return replace(
            self,
            need=self.need[:],
            room=self.room[:],
            quantity=self.quantity[:],
            allowance=[row[:] for row in self.allowance],
            restricted=set(self.restricted),
        )

    def offer(self, p: int, i: int) -> tuple[int, int]:
        """The capped value and the copies, or zeros for no offer."""
        value, allowance = min(self.value[p][i], self.need[p]), self.allowance[p][i]
        copies = self.quantity[i] if allowance is None else min(self.quantity[i], allowance)
        return (value, copies) if value and copies else (0, 0)

    def offers(self, p: int) -> list[tuple[int, int]]:
        return [self.offer(p, i) for i in range(len(self.quantity))]

    def restrict(self, i: int, players: Iterable[int], most: int) -> None:
        self.restricted.add(i)
        for p in players:
            allowance = self.allowance[p][i]
            self.allowance[p][i] = most if allowance is None else min(allowance, most)


def root(instance: Instance, bound: Fraction) -> Branch:
    players, items, unit = instance.players, instance.items, instance.unit
    return Branch(
        value=[[item.values.get(p, 0) // unit for item in items] for p in range(len(players))],
        need=[max(0, math.floor((bound * p.share - p.start) / unit) + 1) for p in players],
        room=[None if p.count.most is None else int(p.count.most) for p in players],
        quantity=[item.quantity for item in items],
        allowance=[[None if p in i.values else 0 for i in items] for p in range(len(players))],
        restricted=set(),
    )


def _players(branch: Branch, step: Object) -> list[int]:
    return forms.indices(step["players"], "players", len(branch.need))


def _item(branch: Branch, step: Object) -> int:
    return forms.integer(step["item"], "item", 0, len(branch.quantity) - 1)


def _for_each(players: list[int], step: Object, key: str, default: int) -> list[int]:
    numbers = forms.sequence(step.get(key, [default] * len(players)), key)
    require(len(numbers) == len(players), f"{key} must have one entry for each player")
    return [forms.integer(number, f"an entry of {key}", 0, GREATEST_NUMBER) for number in numbers]


def group(branch: Branch, step: Object, _: Work) -> list[Branch]:
    """It is `capacity` without tolls."""
    return _weigh(branch, forms.record(step, "it", ["rule", "players"], ["weights"]))


def capacity(branch: Branch, step: Object, _: Work) -> list[Branch]:
    return _weigh(branch, forms.record(step, "it", ["rule", "players", "weights", "tolls"]))


def _weigh(branch: Branch, step: Object) -> list[Branch]:
    players = _players(branch, step)
    weights, tolls = _for_each(players, step, "weights", 1), _for_each(players, step, "tolls", 0)
    terms = list(zip(players, weights, tolls, strict=True))
    supply = demand = 0
    for p, w, t in terms:
        require(t == 0 or branch.room[p] is not None, f"player {p} has a toll, but unlimited room")
        supply += t * (branch.room[p] or 0)
        demand += w * branch.need[p]
    for i, quantity in enumerate(branch.quantity):
        supply += quantity * max([0, *(w * branch.offer(p, i)[0] - t for p, w, t in terms)])
    require(supply < demand, f"{supply} is not below {demand}")
    return []


def prices(branch: Branch, step: Object, work: Work) -> list[Branch]:
    forms.record(step, "it", ["rule", "budgets"], ["prices"])
    y = forms.by_index(step["budgets"], "budgets", len(branch.need), 0, GREATEST_NUMBER)
    z = forms.by_index(step.get("prices", []), "prices", len(branch.quantity), 0, GREATEST_NUMBER)
    everything = sum(quantity * price for quantity, price in zip(branch.quantity, z, strict=True))
    require(sum(y) > everything, f"the budgets, {sum(y)}, are not above {everything}")
    for p, budget in enumerate(y):
        ranges = [Range(branch.need[p], None), Range(0, branch.room[p])]
        offers = [
            Offer(price, copies, {TOTAL: value, 1: 1})
            for price, (value, copies) in zip(z, branch.offers(p), strict=True)
        ]
        cheaper = can_cost_less(budget, ranges, offers, work)
        require(not cheaper, f"player {p} has a bundle that costs less than {budget}")
    return []


def split(branch: Branch, step: Object, _: Work) -> list[Branch]:
    forms.record(step, "it", ["rule", "item", "players"])
    i, listed = _item(branch, step), _players(branch, step)
    require(branch.quantity[i] <= 1, f"item {i} has more than one copy")
    first, second = branch.subtree(), branch.subtree()
    first.restrict(i, set(range(len(branch.need))) - set(listed), 0)
    second.restrict(i, listed, 0)
    return [first, second]


def take(branch: Branch, step: Object, _: Work) -> list[Branch]:
    forms.record(step, "it", ["rule", "item", "players", "copies"])
    i, listed = _item(branch, step), _players(branch, step)
    copies = forms.integer(step["copies"], "copies", 1, GREATEST_NUMBER)
    require(listed, "it has no player")
    roles = {(branch.need[p], branch.room[p], *branch.offers(p)) for p in listed}
    require(len(roles) == 1, "its players are not interchangeable")
    first, second, p = branch.subtree(), branch.subtree(), listed[0]
    room, allowance = branch.room[p], branch.allowance[p][i]
    limits = [limit for limit in (room, allowance, branch.quantity[i]) if limit is not None]
    require(copies <= min(limits), f"player {p} cannot take {copies} copies")
    first.need[p] = max(0, branch.need[p] - copies * branch.value[p][i])
    first.room[p] = None if room is None else room - copies
    first.allowance[p][i] = None if allowance is None else allowance - copies
    first.quantity[i] -= copies
    second.restrict(i, listed, copies - 1)
    return [first, second]


def fat(branch: Branch, step: Object, _: Work) -> list[Branch]:
    forms.record(step, "it", ["rule", "player"])
    p = forms.integer(step["player"], "player", 0, len(branch.need) - 1)
    first, second = branch.subtree(), branch.subtree()
    for i, (value, copies) in enumerate(branch.offers(p)):
        if copies:
            (second if value == branch.need[p] else first).restrict(i, [p], 0)
    return [first, second]


def merge(branch: Branch, step: Object, _: Work) -> list[Branch]:
    forms.record(step, "it", ["rule", "items"])
    items = forms.indices(step["items"], "items", len(branch.quantity))
    require(items, "it has no item")
    require(branch.restricted.isdisjoint(items), "an item is restricted")
    require(all(len({row[i] for i in items}) == 1 for row in branch.value), "its items differ")
    merged = branch.subtree()
    for i in items[1:]:
        merged.quantity[items[0]] += branch.quantity[i]
        merged.quantity[i] = 0
    return [merged]
