"""A JSON instance in whole units, read independently of Evenhand."""

import json
import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from bench.objective import Objective

Grant = tuple[int, int, int]  # player, item, copies


@dataclass(frozen=True)
class Limits:
    low: int | None = None
    high: int | None = None

    def allow(self, amount: int) -> bool:
        return (self.low is None or self.low <= amount) and (
            self.high is None or amount <= self.high
        )

    def less(self, amount: int) -> "Limits":
        return Limits(*(None if end is None else end - amount for end in (self.low, self.high)))


UNLIMITED = Limits()


@dataclass(frozen=True)
class Measure:
    """Counted in a whole unit of its own."""

    name: str
    uses: list[int]  # by item
    limits: list[Limits]  # by player


@dataclass(frozen=True)
class Instance:
    """Starts, values and totals are counted in `unit`. `values[i]` holds i's eligible players."""

    objective: Objective
    unit: Fraction
    players: list[str]
    shares: list[Fraction]
    starts: list[int]
    count_limits: list[Limits]
    total_limits: list[Limits]
    items: list[str]
    quantities: list[int]
    values: list[dict[int, int]]
    max_per_player: list[int]
    marked_required: list[bool]
    fixed: list[Grant]
    current: list[Grant]
    measures: list[Measure]
    together: list[list[int]]  # disjoint
    apart: list[list[int]]
    max_moves: int | None

    @property
    def has_rules(self) -> bool:
        """Whether it says more than eligibility, values, shares, starts, copies and max_items."""
        return (
            any(limits.low for limits in self.count_limits)
            or set(self.total_limits) != {UNLIMITED}
            or self.max_per_player != self.quantities
            or any(self.marked_required)
            or any([self.fixed, self.current, self.measures, self.together, self.apart])
        )

    @property
    def unconstrained(self) -> bool:
        """An eligible player can always take one more copy."""
        return not self.has_rules and set(self.count_limits) == {UNLIMITED}

    @property
    def restricted(self) -> bool:
        return (
            self.unconstrained
            and set(self.shares) == {1}
            and all(len(set(row.values()) - {0}) <= 1 for row in self.values)
        )

    @property
    def plain(self) -> bool:
        """Restricted, without starts or copies: all that prtpy and fairpyx can be told."""
        return self.restricted and not any(self.starts) and set(self.quantities) == {1}

    @property
    def mean_level(self) -> float:
        """With every copy handed out, at its mean value to those who may have it."""
        rows = zip(self.quantities, self.values, strict=True)
        supply = sum(quantity * sum(row.values()) / len(row) for quantity, row in rows if row)
        return (sum(self.starts) + supply) * float(self.unit / sum(self.shares))

    def requires(self, item: int) -> bool:
        implied = self.objective is not Objective.MAXIMIN and bool(self.values[item])
        return implied or self.marked_required[item]


def _common_unit(numbers: Iterable[Fraction]) -> Fraction:
    exact = set(numbers)
    return Fraction(
        math.gcd(*(x.numerator for x in exact)) or 1, math.lcm(*(x.denominator for x in exact))
    )


def _limits(low: Fraction | None, high: Fraction | None, unit: Fraction) -> Limits:
    return Limits(
        None if low is None else math.ceil(low / unit),
        None if high is None else math.floor(high / unit),
    )


def _measure(name: str, players: list[dict[str, Any]], items: list[dict[str, Any]]) -> Measure:
    uses = [item.get("uses", {}).get(name, 0) for item in items]
    unit = _common_unit(uses)
    stated = [player.get("limits", {}).get(name, {}) for player in players]
    limits = [_limits(given.get("min"), given.get("max"), unit) for given in stated]
    return Measure(name, [int(use / unit) for use in uses], limits)


def _joined(lists: Iterable[list[int]]) -> list[list[int]]:
    group_of: dict[int, frozenset[int]] = {}
    for members in lists:
        group = frozenset(members).union(*(group_of.get(item, ()) for item in members))
        group_of |= dict.fromkeys(group, group)
    return sorted(map(sorted, set(group_of.values())))


def load(path: Path, objective: Objective) -> Instance:
    data = json.loads(path.read_text(encoding="utf-8"), parse_float=Fraction)
    players = [p if isinstance(p, dict) else {"name": p} for p in data["players"]]
    items = data["items"]
    player_index = {p["name"]: k for k, p in enumerate(players)}
    item_index = {item["name"]: k for k, item in enumerate(items)}

    def row(item: dict[str, Any]) -> dict[int, Any]:
        if "values" in item:
            return {player_index[name]: value for name, value in item["values"].items()}
        return {player_index[name]: item["value"] for name in item.get("eligible", player_index)}

    def grants(key: str) -> list[Grant]:
        return [
            (player_index[name], k, copies)
            for k, item in enumerate(items)
            for name, copies in Counter(item.get(key, ())).items()
        ]

    def item_lists(key: str) -> list[list[int]]:
        return [sorted({item_index[name] for name in names}) for names in data.get(key, ())]

    rows = [row(item) for item in items]
    starts = [p.get("start", 0) for p in players]
    numbers = set(starts).union(*(r.values() for r in rows))
    unit = _common_unit(numbers)
    units = {x: int(x / unit) for x in numbers}
    quantities = [item.get("quantity", 1) for item in items]
    limited = sorted({name for p in players for name in p.get("limits", ())})
    return Instance(
        objective=objective,
        unit=unit,
        players=list(player_index),
        shares=[Fraction(p.get("share", 1)) for p in players],
        starts=[units[start] for start in starts],
        count_limits=[Limits(p.get("min_items"), p.get("max_items")) for p in players],
        total_limits=[_limits(p.get("min_total"), p.get("max_total"), unit) for p in players],
        items=list(item_index),
        quantities=quantities,
        values=[{p: units[v] for p, v in r.items()} for r in rows],
        max_per_player=[
            min(quantity, item.get("max_per_player", quantity))
            for item, quantity in zip(items, quantities, strict=True)
        ],
        marked_required=[item.get("required", False) for item in items],
        fixed=grants("fixed"),
        current=grants("current"),
        measures=[_measure(name, players, items) for name in limited],
        together=_joined(item_lists("together")),
        apart=item_lists("apart"),
        max_moves=data.get("max_moves"),
    )
