"""A branch, and the root: "The root" and "Branches" of docs/certificate-2.md."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from .instance import GREATEST_SUM, Instance, Item, Limits

GREATEST_COUNT = 2**31 - 2
GREATEST_NUMBER = 2**53  # In a step.
TOTAL = 0  # The row.


class Range(NamedTuple):
    least: int
    most: int | None


class Pair(NamedTuple):
    lower: int = 0
    upper: int = 0
    held: int = 0
    weight: int = 0
    value: int = 0

    def capped(self, most: int) -> "Pair":
        return self._replace(upper=min(self.upper, most))


@dataclass
class Branch:
    instance: Instance
    spread: Fraction | None  # The bound, if it is on the spread.
    max_moves: int | None  # K
    ranges: list[list[Range]]  # By player and row.
    pairs: list[list[Pair]]  # By player and item.
    quantity: list[int]
    required: list[bool]
    adds: list[dict[int, int]]  # By item, what a copy adds to the rows after the total.
    has_only_merges: bool = True

    @property
    def players(self) -> range:
        return range(len(self.pairs))

    @property
    def items(self) -> range:
        return range(len(self.quantity))

    def subtree(self) -> "Branch":
        """A copy to narrow, for any rule but `merge`."""
        ranges, pairs = [row[:] for row in self.ranges], [row[:] for row in self.pairs]
        return replace(self, ranges=ranges, pairs=pairs, has_only_merges=False)

    def free_copies(self, i: int) -> int:
        return self.quantity[i] - sum(pairs[i].lower for pairs in self.pairs)

    def keep_above(self, level: Fraction) -> None:
        for p, player in enumerate(self.instance.players):
            units = math.floor(level * player.share / self.instance.unit) + 1
            self.narrow_total(p, Range(min(units, GREATEST_SUM + 1), None))

    def keep_below(self, level: Fraction) -> None:
        for p, player in enumerate(self.instance.players):
            units = math.ceil(level * player.share / self.instance.unit) - 1
            self.narrow_total(p, Range(0, min(units, GREATEST_SUM)))

    def narrow_total(self, p: int, with_start: Range) -> None:
        start = int(self.instance.players[p].start / self.instance.unit)
        least, most = self.ranges[p][TOTAL]
        if with_start.most is not None:
            most = _lesser(most, with_start.most - start)
        self.ranges[p][TOTAL] = Range(max(least, with_start.least - start), most)


def _lesser(limit: int | None, other: int) -> int:
    return other if limit is None else min(limit, other)


def root(instance: Instance, objective: str, bound: Fraction | None) -> Branch:
    max_moves = None if instance.max_moves is None else min(instance.max_moves, GREATEST_COUNT)
    if objective == "moves" and bound is not None:
        max_moves = _lesser(max_moves, min(math.ceil(bound) - 1, GREATEST_SUM))
    players = range(len(instance.players))
    branch = Branch(
        instance=instance,
        spread=bound if objective == "spread" else None,
        max_moves=max_moves,
        ranges=[_ranges(instance, p) for p in players],
        pairs=[
            [_pair(item, p, instance.unit, max_moves is not None) for item in instance.items]
            for p in players
        ],
        quantity=[item.quantity for item in instance.items],
        required=[item.is_required(objective) for item in instance.items],
        adds=_adds(instance),
    )
    for p, player in enumerate(instance.players):
        branch.narrow_total(p, _rounded(player.total, instance.unit))
    if bound is not None and objective in ("leximin", "maximin"):
        branch.keep_above(bound)
    if bound is not None and objective in ("leximax", "minimax"):
        branch.keep_below(bound)
    for members in instance.together:
        _make_block(branch, members)
    _cut_for_apart(branch)
    return branch


def _rounded(
    limits: Limits, unit: Fraction, cuts: tuple[int, int] = (GREATEST_SUM + 1, GREATEST_SUM)
) -> Range:
    most = None if limits.most is None else min(math.floor(limits.most / unit), cuts[1])
    return Range(min(math.ceil(limits.least / unit), cuts[0]), most)


def _ranges(instance: Instance, p: int) -> list[Range]:
    player = instance.players[p]
    return [
        Range(0, None),
        _rounded(player.count, Fraction(1), (GREATEST_COUNT, GREATEST_COUNT)),
        *map(_rounded, player.measures, instance.measure_units),
        *(Range(0, 1) for _ in instance.apart),
    ]


def _adds(instance: Instance) -> list[dict[int, int]]:
    adds = [{1: 1} for _ in instance.items]
    for i, item in enumerate(instance.items):
        for m, unit in enumerate(instance.measure_units):
            adds[i][2 + m] = int(item.uses[m] / unit)
    for k, members in enumerate(instance.apart):
        for i in members:
            adds[i][2 + len(instance.measures) + k] = 1
    return adds


def _pair(item: Item, p: int, unit: Fraction, counts_moves: bool) -> Pair:
    held = item.current[p] if counts_moves else 0
    return Pair(
        lower=item.fixed[p],
        upper=_lesser(item.max_per_player, item.quantity) if p in item.values else 0,
        held=held,
        weight=min(held, 1),
        value=item.values.get(p, 0) // unit,
    )


def _make_block(branch: Branch, members: list[int]) -> None:
    block = members[0]
    copies = {i: branch.quantity[i] for i in members if branch.quantity[i] > 0}
    for pairs in branch.pairs:
        overfixed = any(pairs[i].lower > branch.quantity[i] for i in members)
        weight = sum(pairs[i].held for i in copies)
        joined = Pair(
            lower=2 if overfixed else int(any(pairs[i].lower for i in members)),
            upper=int(bool(copies) and all(pairs[i].upper == n for i, n in copies.items())),
            held=min(weight, 1),
            weight=weight,
            value=sum(n * pairs[i].value for i, n in copies.items()),
        )
        for i in members:
            pairs[i] = joined if i == block else Pair()
    rows = {r for i in copies for r in branch.adds[i]}
    branch.adds[block] = {
        r: sum(n * branch.adds[i].get(r, 0) for i, n in copies.items()) for r in rows
    }
    if copies:
        branch.required[block] = any(branch.required[i] for i in copies)
    for i in members:
        branch.quantity[i] = int(i == block and bool(copies))


def _cut_for_apart(branch: Branch) -> None:
    first_apart_row = 2 + len(branch.instance.measures)
    for i in branch.items:
        added = max((n for r, n in branch.adds[i].items() if r >= first_apart_row), default=0)
        if added:
            for pairs in branch.pairs:
                pairs[i] = pairs[i].capped(1 if added == 1 else 0)
