"""Instances, and the ways to make one."""

import os
import warnings
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from evenhand import _core, _frames, _layouts
from evenhand._columns import Index, Items, is_a, player_index
from evenhand._core import InputError
from evenhand._options import as_text
from evenhand._rules import Rules, given_terms, holders_in, lay_out
from evenhand._types import Amount, Amounts, Limits, Roster, whole

if TYPE_CHECKING:
    from typing_extensions import Unpack


class InputWarning(UserWarning):
    """A doubt about how the input was understood."""


class Instance:
    """Players, items and what each may have. It never changes, so threads may share it."""

    _native: _core.Instance
    _players: Sequence[Any] | None = None
    _items: Sequence[Any] | None = None

    def __init__(
        self,
        values: Amounts,
        players: Roster | None = None,
        *,
        eligible: Any = None,
        quantities: Limits | None = None,
        shares: Amount | Amounts | None = None,
        starts: Amount | Amounts | None = None,
        max_items: Limits | None = None,
        **rules: "Unpack[Rules]",
    ) -> None:
        """Items that are each worth the same to everyone who may have them.

        Args:
            values: A dict or series by item, or a list or array, whose items are named 0, 1, ...
            players: Names, or a count (3 names them "1", "2", "3"). By default, those whom
                `eligible`, `current` and `fixed` mention.
            eligible: Each item's players, by item or in order; an item left out, or None, is open
                to everyone. Or true and false, players by items, in a NumPy array, a SciPy
                sparse matrix or a pandas frame.
            quantities: The copies of each item, 1 by default.
            shares: Each player's share, 1 by default.
            starts: What each player has already, 0 by default.
            max_items: The most items for each player.
            min_items, min_total, max_total: Further limits for each player. A total includes
                the start.
            max_per_player: The most copies of each item that one player gets.
            required: Whether each item must be handed out; or a set of those that must.
            uses: What a copy uses of each measure, as in `{"km": {"Acme": 40}}`.
            limits: On each player's sum of a measure, as in `{"km": {"min": 10, "max": 300}}`.
            fixed: For each item, a player or a list of them, who get a copy each.
            current: Likewise, who holds the copies today.
            together: Lists of items that go to one player, or are all left over.
            apart: Lists of items from each of which no player gets two copies.
            max_moves: The most copies that today's holders may lose, as 5 or "10%".
            equal_counts: Each player gets the floor or ceiling of their share of all copies.
            copies: Every item has so many copies, for different owners.
            distinct: No player gets two copies of one item.
            require_all: Every item is required.

        Numbers for players or items are by name, in order, or one number for all.
        """
        terms = given_terms(
            rules, quantities=quantities, shares=shares, starts=starts, max_items=max_items
        )
        self._build(*_layouts.from_values(values, players, eligible, holders_in(terms)), terms)

    @classmethod
    def from_valuations(
        cls,
        valuations: Any,
        players: Roster | None = None,
        items: Iterable[Any] | None = None,
        *,
        quantities: Limits | None = None,
        shares: Amount | Amounts | None = None,
        starts: Amount | Amounts | None = None,
        max_items: Limits | None = None,
        **rules: "Unpack[Rules]",
    ) -> "Instance":
        """Items that each player values in their own way.

        Args:
            valuations: A dict of dicts (player, then item), or a matrix of players by items:
                nested lists, a NumPy array, a SciPy sparse matrix or a pandas frame. A player is
                not eligible where the entry is left out, masked or not stored.
            players: Names for the rows, 0, 1, ... by default.
            items: Names for the columns, likewise.

        The other arguments are as for `Instance`.
        """
        instance = cls.__new__(cls)
        terms = given_terms(
            rules, quantities=quantities, shares=shares, starts=starts, max_items=max_items
        )
        instance._build(*_layouts.from_valuations(valuations, players, items), terms)
        return instance

    @classmethod
    def from_frame(cls, frame: Any, players: Any = None, **options: object) -> "Instance":
        """Reads a pandas frame in the list, pairs or grid layout.

        Args:
            frame: The table. An index that has a name or holds text counts as a column.
            players: A count, names, or a frame with `player` and any columns of a table of
                players. By default, those whom the frame mentions.
            options: The reading options, as for `read`.
        """
        table = _frames.table_of(frame, "item", options)
        roster: _frames.Table | None = None
        if is_a(players, "pandas", "DataFrame"):
            roster = _frames.table_of(players, "player", {})
        elif isinstance(players, str | os.PathLike):
            options["players"] = players
        elif players is not None:
            roster = (("player",), (tuple(player_index(players).labels),))
        instance = cls._wrapping(_core.read_frame(table, as_text(options), roster))
        instance._players = _frames.own_numbers(instance._native.player_numbers(), roster or table)
        instance._items = _frames.own_numbers(instance._native.item_numbers(), table)
        return instance

    @classmethod
    def _wrapping(cls, native: _core.Instance) -> "Instance":
        instance = cls.__new__(cls)
        instance._native = _warned_about(native)
        return instance

    def _build(self, players: Index, items: Items, terms: dict[str, Any]) -> None:
        columns, rules = lay_out(players, items, terms)
        self._native = _warned_about(_core.build(columns, items, rules))
        self._players = players.labels
        self._items = items.labels

    @property
    def players(self) -> Sequence[Any]:
        """The players' names, in the order given."""
        if self._players is None:
            self._players = self._native.player_names()
        return self._players

    @property
    def items(self) -> Sequence[Any]:
        """The items' names, in the order given."""
        if self._items is None:
            self._items = self._native.item_names()
        return self._items

    @property
    def restricted(self) -> bool:
        """Whether the paper's guarantee applies: one value an item, no shares and no rules."""
        return self._native.restricted

    def to_json(self) -> str:
        """The instance as the command line reads it."""
        return self._native.to_json()

    def __repr__(self) -> str:
        return f"<Instance players={self._native.player_count} items={self._native.item_count}>"


def read(
    path: str | os.PathLike[str] | Sequence[str | os.PathLike[str]], **options: object
) -> Instance:
    """Reads JSON, a table, or tests' timings, which may be a folder or a list of files.

    The options are those of the command line, such as `players=3`, `players=["Ana", "Ben"]`,
    `value_column="hours"`, `equal_counts=True` or `clash=["Start", "End"]`. `only` takes a file's
    path or the names. Doubts are raised as `InputWarning`.
    """
    return Instance._wrapping(_core.read(paths_in(path), as_text(options)))


def paths_in(given: object) -> list[str | os.PathLike[str]]:
    paths: list[Any] = list(given) if isinstance(given, list | tuple) else [given]
    for path in paths:
        if not isinstance(path, str | bytes | os.PathLike):
            raise InputError(f"read takes a file's path, not {type(path).__name__}")
    return paths


def generate(family: str, players: int, items: int, seed: int = 0) -> Instance:
    """A random instance of a benchmark family, such as "sparse"."""
    sizes = whole("players", players), whole("items", items), whole("seed", seed, 2**64 - 1)
    return Instance._wrapping(_core.generate(family, *sizes))


def _warned_about(native: _core.Instance) -> _core.Instance:
    for warning in native.warnings():
        warnings.warn(warning, InputWarning, stacklevel=4)
    return native
