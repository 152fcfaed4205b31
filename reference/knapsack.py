"""Whether some bundle keeps every row in range and costs less than a budget.

Dynamic programming over lots of copies, each taken or not. A partial bundle is known by what it
leaves of each row's range, and of equal ones only the cheapest is kept. One is dropped when even
fractions of the remaining lots, held to the range of the total alone, cannot keep it under budget.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from .branch import TOTAL, Range
from .verdict import Work

# For each row, the least and the most that may still be added.
Room = tuple[tuple[int, int], ...]


class Offer(NamedTuple):
    cost: int  # Of one copy, as is `adds`.
    copies: int
    adds: dict[int, int]


class Lot(NamedTuple):
    cost: int
    adds: list[int]


def can_cost_less(
    budget: int,
    ranges: Sequence[Range],
    offers: Sequence[Offer],
    work: Work,
    owned: Sequence[Offer] = (),
) -> bool:
    """A bundle has all the copies that are `owned`, and any of the `offers`."""
    start, rows = [], []
    for r, (least, most) in enumerate(ranges):
        has, offered = _sum_of_row(owned, r), _sum_of_row(offers, r)
        need, space = least - has, offered if most is None else most - has
        if r == TOTAL or need > 0 or space < offered:
            start.append((need, space))
            rows.append(r)
    lots = sorted(_lots(offers, rows), key=_cost_per_value)
    fractional = FractionalBound(lots)
    remaining = [_sum_of_row(offers, r) for r in rows]
    cheapest: dict[Room, int] = {}

    def keep(room: Room, cost: int, next_lot: int) -> None:
        room = tuple(
            (max(need, 0), min(space, left))
            for (need, space), left in zip(room, remaining, strict=True)
        )
        if (
            all(need <= space for need, space in room)
            and cost < cheapest.get(room, cost + 1)
            and cost + fractional.least_cost(next_lot, *room[TOTAL]) < budget
        ):
            cheapest[room] = cost

    keep(tuple(start), sum(offer.cost * offer.copies for offer in owned), 0)
    for next_lot, lot in enumerate(lots, 1):
        work.spend(len(cheapest))
        remaining = [left - added for left, added in zip(remaining, lot.adds, strict=True)]
        before, cheapest = cheapest, {}
        for room, cost in before.items():
            keep(room, cost, next_lot)
            after = ((need - n, space - n) for (need, space), n in zip(room, lot.adds, strict=True))
            keep(tuple(after), cost + lot.cost, next_lot)
    return bool(cheapest)


def _sum_of_row(offers: Sequence[Offer], r: int) -> int:
    return sum(offer.copies * offer.adds.get(r, 0) for offer in offers)


def _lots(offers: Sequence[Offer], rows: list[int]) -> Iterator[Lot]:
    """Lots of 1, 2, 4, ... copies and the rest, from which any number of copies can be made."""
    for cost, copies, adds in offers:
        size = 1
        while copies > 0:
            size = min(size, copies)
            yield Lot(size * cost, [size * adds.get(r, 0) for r in rows])
            copies, size = copies - size, 2 * size


def _cost_per_value(lot: Lot) -> tuple[int, Fraction]:
    """Lots without value come first if they pay, and else last."""
    if lot.adds[TOTAL] == 0:
        return (-1 if lot.cost < 0 else 1), Fraction(0)
    return 0, Fraction(lot.cost, lot.adds[TOTAL])


class FractionalBound:
    """For lots in order of cost per value, where the cheapest way to any value is a run of them."""

    def __init__(self, lots: list[Lot]) -> None:
        self.lots = lots
        self.values = [0, *accumulate(lot.adds[TOTAL] for lot in lots)]
        self.costs = [0, *accumulate(lot.cost for lot in lots)]
        self.paying = sum(lot.cost < 0 for lot in lots)
        self.paying_without_value = sum(lot.cost < 0 and lot.adds[TOTAL] == 0 for lot in lots)

    def least_cost(self, first: int, need: int, space: int) -> int:
        """No choice of the lots from `first` on, worth from `need` to `space`, costs less."""
        all_that_pays = self.values[max(first, self.paying)] - self.values[first]
        target = self.values[first] + min(max(all_that_pays, need), space)
        end = bisect_left(self.values, target, max(first, self.paying_without_value))
        cost = self.costs[end] - self.costs[first]
        if excess := self.values[end] - target:
            last = self.lots[end - 1]
            cost -= excess * last.cost // last.adds[TOTAL]  # So the cost is rounded up.
        return cost
