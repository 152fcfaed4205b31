"""An instance in the user's own amounts, numbered as "Numbers and units" says."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

GREATEST_SUM = 10**18
LOW_IS_BEST = ("leximax", "minimax", "spread", "moves")
OBJECTIVES = ("leximin", "maximin", *LOW_IS_BEST)


@dataclass(frozen=True)
class Limits:
    least: Fraction
    most: Fraction | None

    def allow(self, amount: Fraction | int) -> bool:
        return self.least <= amount and (self.most is None or amount <= self.most)


@dataclass(frozen=True)
class Player:
    name: str
    share: Fraction
    start: Fraction
    total: Limits
    count: Limits
    measures: list[Limits]


@dataclass(frozen=True)
class Item:
    name: str
    values: dict[int, Fraction]  # Its keys are the eligible players.
    stated_values: list[Fraction]  # Also the value of an item that nobody may have.
    quantity: int
    max_per_player: int | None
    required: bool
    uses: list[Fraction]
    fixed: Counter[int]
    current: Counter[int]

    def is_required(self, objective: str) -> bool:
        return self.required or (objective in LOW_IS_BEST and bool(self.values))


def unit_of(amounts: Iterable[Fraction]) -> Fraction:
    """The largest number that divides them all, or 1 if all are 0."""
    above, below = 0, 1
    for amount in amounts:
        above, below = math.gcd(above, amount.numerator), math.lcm(below, amount.denominator)
    return Fraction(above or 1, below)


@dataclass(frozen=True)
class Instance:
    players: list[Player]
    items: list[Item]
    measures: list[str]
    together: list[list[int]]
    apart: list[list[int]]
    max_moves: int | None

    @cached_property
    def player_numbers(self) -> dict[str, int]:
        return {player.name: p for p, player in enumerate(self.players)}

    @cached_property
    def item_numbers(self) -> dict[str, int]:
        return {item.name: i for i, item in enumerate(self.items)}

    @cached_property
    def unit(self) -> Fraction:
        values = [value for item in self.items for value in item.stated_values]
        return unit_of(values + [player.start for player in self.players])

    @cached_property
    def measure_units(self) -> list[Fraction]:
        return [unit_of(item.uses[m] for item in self.items) for m in range(len(self.measures))]

    @property
    def has_current(self) -> bool:
        return any(item.current for item in self.items)

    @property
    def has_max_items(self) -> bool:
        return any(player.count.most is not None for player in self.players)

    @property
    def has_rules(self) -> bool:
        return bool(
            self.measures
            or self.together
            or self.apart
            or self.max_moves is not None
            or any(p.count.least or p.total.least or p.total.most is not None for p in self.players)
            or any(i.required or i.fixed or i.current for i in self.items)
            or any(i.max_per_player is not None for i in self.items)
        )

    def is_cover(self, objective: str) -> bool:
        """Whether a claim is proved by the rules of docs/certificate.md."""
        return objective not in LOW_IS_BEST and not self.has_rules

    @property
    def is_restricted(self) -> bool:
        """Whether the paper's guarantee can apply."""
        return (
            not self.has_max_items
            and all(player.share == 1 for player in self.players)
            and all(len(set(item.values.values()) - {0}) <= 1 for item in self.items)
        )
