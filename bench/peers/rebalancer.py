"""Meta's Rebalancer, by its local search.

The search ends at a local optimum, and no one setting does best. So several run in turn from
today's allocation until the time is up, and the best result that keeps the rules counts.
"""

import math

from bench.instance import Instance
from bench.judge import value_of
from bench.objective import Objective
from bench.peers.answer import Answer
from bench.peers.rebalancer_model import (
    IDEAL,
    SQUARES,
    Model,
    Spec,
    balance,
    fewest_moves,
    least_shortfall,
)

SINGLES: Spec = {"moveTypeList": [{"singleMoveTypeSpec": {}}]}
SWAPS: Spec = {"moveTypeList": [{"singleMoveTypeSpec": {}}, {"swapMoveTypeSpec": {}}]}
LARGEST_FIRST: Spec = {
    "moveTypeList": [{"singleFastMoveTypeSpec": {}}],
    "objectOrderingDimension": "total",
}
BISECTIONS = 7


class _Attempts:
    def __init__(self, instance: Instance, seconds: float) -> None:
        self.instance = instance
        self.seconds = seconds
        self.best: float | None = None
        self.answer = Answer()

    def run(self, goal: Spec, search: Spec) -> None:
        left = math.ceil(self.seconds - self.answer.elapsed())  # it takes whole seconds
        if left <= 0:
            return
        grants = Model(self.instance).solve(goal, search, left)
        try:
            value = float(value_of(self.instance, grants))
        except ValueError:  # a rule that is broken today is only a goal to Rebalancer
            return
        if not self.instance.objective.reaches(self.best, value):
            self.best, self.answer.grants = value, grants
            self.answer.improved(value)

    def raise_floor(self, search: Spec) -> None:
        """Its balance goals look at the top alone, so the lowest level is found by bisection."""
        mean = too_high = self.instance.mean_level
        for _ in range(BISECTIONS):
            target = ((self.best or 0) + too_high) / 2
            self.run(least_shortfall(target / mean), search)
            if (self.best or 0) < target:
                too_high = target


def solve(instance: Instance, seconds: float, _workers: int) -> Answer:
    attempts = _Attempts(instance, seconds)
    if instance.objective is Objective.MOVES:
        for search in (LARGEST_FIRST, SINGLES, SWAPS):
            attempts.run(fewest_moves(), search)
        return attempts.answer
    if instance.objective is Objective.MAXIMIN:
        for search in (SINGLES, SWAPS):
            attempts.raise_floor(search)
    for formula in (IDEAL, SQUARES):
        attempts.run(balance(formula), SWAPS)
    return attempts.answer
