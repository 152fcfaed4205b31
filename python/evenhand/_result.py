"""What `solve` and `bound` return."""

import json
import os
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from evenhand import _core
from evenhand._core import InputError
from evenhand._instance import Instance
from evenhand._notebook import Share, notebook_view, some, verdict
from evenhand._types import Exact, Objective, Status

if TYPE_CHECKING:
    import pandas


class Progress(NamedTuple):
    """The best value and bound known at some moment of a run."""

    seconds: float
    value: Exact
    bound: Exact


class Leftover(NamedTuple):
    """Copies of an item that nobody could take."""

    item: Any
    quantity: int
    reason: Literal["nobody_eligible", "max_items", "rules"]


class Move(NamedTuple):
    """A copy that a current holder loses. `to` is None if it is left over."""

    item: Any
    from_: Any
    to: Any


class CitedRule(NamedTuple):
    """A rule, by its keyword such as "apart", for some players and items."""

    rule: str
    players: list[Any]
    items: list[Any]
    #: For "limits".
    measure: str | None
    #: Where this limit alone is to blame: a limit at which all rules can be kept.
    enough: Exact | None
    #: For "limits": whether it is the minimum rather than the maximum.
    is_minimum: bool


class TradeOffPoint(NamedTuple):
    """What can be reached with some limit on moves, where None is no limit."""

    max_moves: int | None
    #: Of the best allocation found. Both are None if there is none.
    moves: int | None
    value: Exact | None
    #: None if it is proved that no allocation keeps the rules with so few moves.
    bound: Exact | None


class Result:
    """An allocation, and a bound on every other with its proof. Made by `solve`.

    If the status is "infeasible" or "unknown" there is no allocation, and what describes one is
    None.
    """

    def __init__(self, instance: Instance, native: _core.Result, advice: str | None = None) -> None:
        self._instance = instance
        self._native = native
        self._advice = advice

    @property
    def instance(self) -> Instance:
        """What was solved."""
        return self._instance

    @property
    def objective(self) -> Objective:
        """What the value and the bound speak of."""
        return self._native.objective

    @property
    def value(self) -> Exact | None:
        """The lowest level (total / share), the highest, their difference or the moves."""
        return self._native.value

    @property
    def bound(self) -> Exact | None:
        """No allocation has a better value. None if the status is "infeasible"."""
        return self._native.bound

    @property
    def gap(self) -> float | None:
        """The difference between value and bound over the greater, and 0 when both are 0."""
        return None if self.value is None else self._native.gap

    @property
    def status(self) -> Status:
        """It is "optimal" exactly when the value equals the bound.

        "infeasible" is proved too. "unknown" is a run that found neither that nor an allocation.
        """
        return self._native.status

    @property
    def stopped(
        self,
    ) -> Literal["finished", "gap", "time_limit", "proof_limit", "interrupted", "effort"]:
        """Why the run ended."""
        return self._native.stopped

    @property
    def leximin_exact(self) -> bool:
        """Whether the higher levels too are known to be as even as they can be."""
        return self._native.leximin_exact

    @property
    def leximax_exact(self) -> bool:
        """Likewise for the lower levels, under "leximax"."""
        return self._native.leximax_exact

    @property
    def guaranteed_ratio(self) -> float | None:
        """Where theory gives one: value and bound are within this factor of each other."""
        return self._native.guaranteed_ratio

    @cached_property
    def allocation(self) -> dict[Any, list[Any]] | None:
        """Each player's items, an item once for each copy."""
        return self._by_player(self._native.bundles, self._instance.items)

    @cached_property
    def totals(self) -> dict[Any, Exact] | None:
        """Each player's start plus the values of their items."""
        return self._by_player(self._native.totals, False)

    @cached_property
    def levels(self) -> dict[Any, Exact] | None:
        """Each player's total divided by their share."""
        return self._by_player(self._native.totals, True)

    @cached_property
    def unallocated(self) -> list[Leftover]:
        """The items left over, with the reasons."""
        rows = self._native.leftovers(self._instance._native, self._instance.items)
        return [Leftover(*row) for row in rows]

    @cached_property
    def measures(self) -> dict[Any, dict[str, Exact]] | None:
        """Each player's sum of each measure."""
        return self._by_player(self._native.measures)

    @cached_property
    def moves(self) -> list[Move]:
        """What today's holders lose, one entry a copy."""
        return [Move(*row) for row in self._named(self._native.moves)]

    @cached_property
    def conflict(self) -> list[CitedRule]:
        """A few rules that cannot be kept together, or that the nearest attempt still broke."""
        return [CitedRule(*row) for row in self._named(self._native.conflict)]

    @cached_property
    def broken_today(self) -> list[CitedRule]:
        """The rules that today's holders break."""
        return [CitedRule(*row) for row in self._named(self._native.broken_today)]

    @cached_property
    def trade_off(self) -> list[TradeOffPoint]:
        """By rising limit on moves, if `solve` was asked for it."""
        return [TradeOffPoint(*row) for row in self._native.trade_off()]

    @property
    def certificate(self) -> dict[str, Any]:
        """A copy of the proof of the bound, in the form that it has in JSON."""
        return dict(json.loads(self._native.certificate_json()))

    @property
    def statistics(self) -> dict[str, Any]:
        """`seconds`, the `history` of `Progress`, and counts that may change between versions."""
        figures = self._native.statistics()
        return figures | {"history": [Progress(*moment) for moment in figures["history"]]}

    def bundle(self, player: object) -> list[Any]:
        """One player's items, in the input's order. A number also finds a player named by it."""
        if self.allocation is None:
            raise InputError(f"there is no allocation: the status is {self.status}")
        if player in self.allocation:
            return list(self.allocation[player])
        for name, items in self.allocation.items():
            if str(name) == str(player):
                return list(items)
        raise InputError(f"unknown player {player!r}")

    def explain(self) -> str:
        """Why no allocation beats the bound, in plain words."""
        return self._native.explain(self._instance._native)

    def to_json(self) -> str:
        """The result as `evenhand solve --json` prints it."""
        return self._native.to_json(self._instance._native)

    def to_frame(self) -> "pandas.DataFrame":
        """Rows of `item`, `player`, `value` (of one copy) and `quantity`. Needs pandas.

        Items left over come last, with None for their player and value.
        """
        import pandas

        rows = self._named(self._native.rows)
        rows += [(left.item, None, None, left.quantity) for left in self.unallocated]
        # Left to itself, pandas would turn whole numbers beside None into floats.
        frame = pandas.DataFrame(
            rows, columns=["item", "player", "value", "quantity"], dtype=object
        )
        return frame.astype({"quantity": "int64"}) if self.unallocated else frame.infer_objects()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes .json, .csv, .xlsx or .html by extension, whole or not at all."""
        self._native.save(self._instance._native, path, self._advice)

    def _by_player(self, entries: Callable[..., list[Any]], *more: Any) -> dict[Any, Any] | None:
        if self.value is None:
            return None
        instance = self._instance
        return dict(zip(instance.players, entries(instance._native, *more), strict=True))

    def _named(self, rows: Callable[..., list[Any]]) -> list[Any]:
        return rows(self._instance._native, self._instance.players, self._instance.items)

    def __str__(self) -> str:
        return self._native.summary(self._instance._native).rstrip("\n")

    def __repr__(self) -> str:
        native = self._instance._native
        return (
            f"<Result {self.status} value={self.value} bound={self.bound} "
            f"stopped={self.stopped} players={native.player_count} items={native.item_count}>"
        )

    def _repr_html_(self) -> str:
        notes = [self.explain()]
        if self.stopped != "finished":
            notes.append(f"Stopped: {self.stopped.replace('_', ' ')}.")
        if self.unallocated:
            notes.append(f"Left over: {some([left.item for left in self.unallocated])}.")
        if self.moves:
            moves = [
                f"{item} from {holder} to {'nobody' if taker is None else taker}"
                for item, holder, taker in self.moves
            ]
            notes.append(f"Moves: {some(moves)}.")
        figures: list[dict[Any, Any]] = [
            own or {} for own in (self.totals, self.levels, self.allocation, self.measures)
        ]
        shares = {player: Share(*(own[player] for own in figures)) for player in figures[0]}
        headline = verdict(self.status, self.objective, self.value, self.bound)
        return notebook_view(headline, self.objective, shares, notes)


class FractionalBundle(NamedTuple):
    """Copies by item, which the configuration LP's solution gives a player with some weight."""

    player: Any
    weight: float
    items: dict[Any, int]


@dataclass(frozen=True)
class Bound:
    """A proved bound with no allocation. Made by `bound`."""

    #: None if it is proved that no allocation keeps the rules.
    bound: Exact | None
    #: False when the run was cut short, so that more time might give a tighter bound.
    is_final: bool
    #: For the method "lp", when final: a solution of the configuration LP at the bound.
    fractional: list[FractionalBundle] = field(repr=False)
    _json: str = field(repr=False)

    @property
    def certificate(self) -> dict[str, Any]:
        """A copy of the proof of the bound, in the form that it has in JSON."""
        return dict(json.loads(self._json)["certificate"])

    def to_json(self) -> str:
        """The bound as `evenhand bound --json` prints it."""
        return self._json
