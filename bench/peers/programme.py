"""The integer programme that CP-SAT, HiGHS and SCIP all solve.

A variable for each eligible pair counts the copies that its player gets of its item. A player's
level is scale * (start + the sum of value * copies), where the scales clear the shares' fractions.
One whole variable lies below all levels and another above, as far as the objective needs them.
Counting bounds both. The lowest level cannot pass its bound, so values are capped there in its
rows, which tightens the relaxation.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from bench.instance import UNLIMITED, Grant, Instance, Limits
from bench.objective import Objective

Terms = dict[int, int]  # a coefficient for each variable


@dataclass(frozen=True)
class Row:
    terms: Terms
    limits: Limits


class Programme:
    """Whole variables, of which the first stand for `pairs`, and `goal` to be optimised."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self.maximise = instance.objective is Objective.MAXIMIN
        self.least: list[int] = []
        self.most: list[int] = []
        self.rows: list[Row] = []
        common = math.lcm(*(share.numerator for share in instance.shares))
        self._scales = [int(common / share) for share in instance.shares]
        self._step = (
            Fraction(1) if instance.objective is Objective.MOVES else instance.unit / common
        )
        self._by_item = [
            {player: self._variable(0, most) for player in row}
            for row, most in zip(instance.values, instance.max_per_player, strict=True)
        ]
        self.pairs = [(player, item) for item, row in enumerate(self._by_item) for player in row]
        self._by_player: list[dict[int, int]] = [{} for _ in instance.players]
        for variable, (player, item) in enumerate(self.pairs):
            self._by_player[player][item] = variable
        self.goal: Terms = {}
        self._add_items()
        self._add_players()
        self._add_lists()
        self._add_moves()

    def grants(self, x: Iterable[float]) -> list[Grant]:
        return [(p, i, round(n)) for (p, i), n in zip(self.pairs, x, strict=False) if n > 0.5]

    def value(self, goal: float) -> float:
        """What a solver's objective or bound, which may be fractional or infinite, stands for."""
        if self.maximise:
            ceiling = sum(self.most[variable] for variable in self.goal)
            return float(math.floor(min(goal, ceiling) + 1e-6) * self._step)
        return float(math.ceil(max(goal, 0) - 1e-6) * self._step)

    def _variable(self, least: int, most: int) -> int:
        self.least.append(least)
        self.most.append(most)
        return len(self.most) - 1

    def _limit(self, terms: Terms, limits: Limits) -> None:
        if limits != UNLIMITED and (terms or not limits.allow(0)):
            self.rows.append(Row(terms, limits))

    def _copies(self, player: int, item: int) -> Terms:
        variable = self._by_item[item].get(player)
        return {} if variable is None else {variable: 1}

    def _add_items(self) -> None:
        instance = self._instance
        harmless = instance.unconstrained
        for item, (row, quantity) in enumerate(
            zip(self._by_item, instance.quantities, strict=True)
        ):
            all_out = instance.requires(item) or (harmless and row)
            self._limit(
                dict.fromkeys(row.values(), 1), Limits(quantity if all_out else None, quantity)
            )
        for player, item, copies in instance.fixed:
            self._limit(self._copies(player, item), Limits(low=copies))

    def _add_players(self) -> None:
        instance = self._instance
        lowest = highest = None
        if instance.objective in (Objective.MAXIMIN, Objective.SPREAD):
            lowest = self._variable(0, _ceiling(instance, self._scales))
            self.goal[lowest] = 1 if self.maximise else -1
        if instance.objective in (Objective.MINIMAX, Objective.SPREAD):
            top = max(_reach(instance, self._scales))
            highest = self._variable(_floor(instance, self._scales), top)
            self.goal[highest] = 1
        for player, variables in enumerate(self._by_player):
            scale, start = self._scales[player], instance.starts[player]
            total = {k: instance.values[item][player] for item, k in variables.items()}
            if lowest is not None:
                capped = {k: min(self.most[lowest], scale * value) for k, value in total.items()}
                self._limit(capped | {lowest: -1}, Limits(low=-scale * start))
            if highest is not None:
                scaled = {k: scale * value for k, value in total.items()}
                self._limit(scaled | {highest: -1}, Limits(high=-scale * start))
            self._limit(dict.fromkeys(total, 1), instance.count_limits[player])
            self._limit(total, instance.total_limits[player].less(start))
            for measure in instance.measures:
                used = {k: use for item, k in variables.items() if (use := measure.uses[item])}
                self._limit(used, measure.limits[player])

    def _add_lists(self) -> None:
        for group in self._instance.together:
            for player in sorted({player for item in group for player in self._by_item[item]}):
                takes_all = self._variable(0, 1)
                for item in group:
                    share = {takes_all: -self._instance.quantities[item]}
                    self._limit(self._copies(player, item) | share, Limits(0, 0))
        for group in self._instance.apart:
            rivals: defaultdict[int, Terms] = defaultdict(dict)
            for item in group:
                for player, variable in self._by_item[item].items():
                    rivals[player][variable] = 1
            for terms in rivals.values():
                if sum(self.most[variable] for variable in terms) > 1:
                    self._limit(terms, Limits(high=1))

    def _add_moves(self) -> None:
        """The moves and the copies that stay add up to the copies held today."""
        instance = self._instance
        if instance.max_moves is None and instance.objective is not Objective.MOVES:
            return
        staying: Terms = {}
        for player, item, copies in instance.current:
            after = self._copies(player, item)
            if after and instance.max_per_player[item] > copies:
                kept = self._variable(0, copies)
                self._limit(after | {kept: -1}, Limits(low=0))
                after = {kept: 1}
            staying |= after
        held = sum(copies for _, _, copies in instance.current)
        moves = self._variable(0, held if instance.max_moves is None else instance.max_moves)
        self._limit(staying | {moves: 1}, Limits(held, held))
        if instance.objective is Objective.MOVES:
            self.goal[moves] = 1


def _reach(instance: Instance, scales: list[int]) -> list[int]:
    """Each player's level with every copy that they may have."""
    totals = list(instance.starts)
    for row, quantity in zip(instance.values, instance.quantities, strict=True):
        for player, value in row.items():
            totals[player] += quantity * value
    return [total * scale for total, scale in zip(totals, scales, strict=True)]


def _ceiling(instance: Instance, scales: list[int]) -> int:
    """On the lowest level, the better of two bounds: each player alone, and all together."""
    ceiling = min(_reach(instance, scales))
    best = [max(row.values(), default=0) for row in instance.values]
    rate = sum(Fraction(1, scale) for scale in scales)
    while True:
        cap = -(-ceiling // min(scales))
        supply = sum(min(start, cap) for start in instance.starts)
        supply += sum(q * min(v, cap) for q, v in zip(instance.quantities, best, strict=True))
        if supply // rate >= ceiling:
            return ceiling
        ceiling = supply // rate


def _floor(instance: Instance, scales: list[int]) -> int:
    """Under the highest level, the better of two bounds: each item alone, and all together."""
    rows = [
        (q, row) for q, row in zip(instance.quantities, instance.values, strict=True) if q and row
    ]
    alone = (min(scales[p] * (instance.starts[p] + v) for p, v in row.items()) for _, row in rows)
    load = sum(instance.starts) + sum(quantity * min(row.values()) for quantity, row in rows)
    return max([math.ceil(load / sum(Fraction(1, scale) for scale in scales)), *alone])
