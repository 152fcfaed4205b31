"""The search for a cheap bundle, against trying every bundle."""

import itertools
import random

from reference.branch import Range
from reference.knapsack import Offer, can_cost_less
from reference.verdict import Work


def costs_of_bundles(ranges, offers, owned):
    for taken in itertools.product(*(range(offer.copies + 1) for offer in offers)):
        bundle = [*zip(offers, taken, strict=True), *((offer, offer.copies) for offer in owned)]
        sums = [sum(n * offer.adds[r] for offer, n in bundle) for r in range(len(ranges))]
        limited = zip(sums, ranges, strict=True)
        if all(least <= s and (most is None or s <= most) for s, (least, most) in limited):
            yield sum(n * offer.cost for offer, n in bundle)


def draw_offer(rng, rows):
    adds = {r: rng.choice([0, rng.randint(1, 7)]) for r in range(rows)}
    return Offer(rng.randint(-6, 9), rng.choice([0, 1, 1, 2, 4]), adds)


def test_it_finds_exactly_the_least_cost():
    feasible = 0
    for seed in range(1000):
        rng = random.Random(seed)
        ranges = [
            Range(rng.choice([0, rng.randint(1, 9)]), rng.choice([None, rng.randint(-1, 20)]))
            for _ in range(rng.randint(1, 3))
        ]
        offers = [draw_offer(rng, len(ranges)) for _ in range(rng.randint(0, 5))]
        owned = [draw_offer(rng, len(ranges)) for _ in range(rng.randint(0, 1))]
        least = min(costs_of_bundles(ranges, offers, owned), default=None)
        assert not can_cost_less(1000 if least is None else least, ranges, offers, Work(), owned)
        if least is not None:
            assert can_cost_less(least + 1, ranges, offers, Work(), owned)
            feasible += 1
    assert 300 < feasible < 900
