"""Lays out the caller's lists, dicts, arrays and matrices as the columns that the core reads.

NumPy, SciPy and pandas are never imported first here: an object of theirs shows that they are.
"""

import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, chain
from numbers import Integral
from typing import Any, TypeAlias

from evenhand._core import InputError, suggestion
from evenhand._types import whole

#: A tuple, or a flat array of int64, float32 or float64.
Column: TypeAlias = Any

MOST_PLAYERS = 10_000_000


@dataclass
class Players:
    labels: Sequence[Any]
    #: By the keys of the core's table of fields. Those left out have their defaults.
    fields: dict[str, Any]


@dataclass
class Items:
    """Row r lists the players `row_players[row_starts[r] : row_starts[r + 1]]`.

    Without rows, everyone is eligible. Item i has the row `item_rows[i]` (None for everyone), or
    row i without that column. `values` is by item, or if `personal` by cell of the rows.
    """

    labels: Sequence[Any]
    values: Column
    personal: bool = False
    fields: dict[str, Any] = field(default_factory=dict)
    row_starts: Column | None = None
    row_players: Column | None = None
    item_rows: Column | None = None

    @property
    def numbered(self) -> bool:
        return isinstance(self.labels, range) and self.labels == range(len(self.labels))

    def set_rows(self, rows: Sequence[Iterable[int]], lengths: Iterable[int]) -> None:
        self.row_starts = tuple(accumulate(lengths, initial=0))
        self.row_players = tuple(chain.from_iterable(rows))


@dataclass
class Whole:
    """The rules of no one player or item: lists of items' positions, and options as text."""

    together: tuple[tuple[int, ...], ...]
    apart: tuple[tuple[int, ...], ...]
    options: dict[str, str]


def is_a(thing: object, module: str, *types: str) -> bool:
    loaded = sys.modules.get(module)
    return loaded is not None and isinstance(thing, tuple(getattr(loaded, name) for name in types))


def is_sparse(thing: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(thing))


def is_keyed(thing: object) -> bool:
    return isinstance(thing, Mapping) or is_a(thing, "pandas", "Series")


def listed(what: str, entries: Any) -> Sequence[Any]:
    """The entries as plain Python objects, in a sequence that nobody else can change."""
    if is_a(entries, "pandas", "RangeIndex"):
        return range(entries.start, entries.stop, entries.step)
    if isinstance(entries, range):
        return entries
    if isinstance(entries, str | bytes) or not isinstance(entries, Iterable):
        raise InputError(f"{what} takes a list, a dict or an array, not {entries!r}")
    return tuple(entries.tolist() if hasattr(entries, "tolist") else entries)


def column(what: str, entries: Any) -> Column:
    if getattr(entries, "ndim", 1) != 1:
        raise InputError(f"{what} must have one dimension, but has the shape {entries.shape}")
    if is_a(entries, "pandas", "Series", "Index"):
        entries = entries.to_numpy()
    if not is_a(entries, "numpy", "ndarray"):
        return tuple(listed(what, entries))
    import numpy as np

    if entries.dtype.kind in "mM":
        raise InputError(f"{what} holds times; divide them by a unit to get numbers")
    if np.ma.is_masked(entries):
        return tuple(entries.tolist())
    if np.can_cast(entries.dtype, np.int64):
        return np.require(entries, np.int64, "CAE")
    if entries.dtype.kind == "f":
        return np.require(entries, np.float32 if entries.itemsize <= 4 else np.float64, "CAE")
    return tuple(entries.tolist())


class Index:
    """The caller's names for the players or for the items."""

    def __init__(self, noun: str, labels: Sequence[Any]) -> None:
        self.noun = noun
        self.labels = labels

    @cached_property
    def _positions(self) -> dict[Any, int]:
        try:
            return {label: position for position, label in enumerate(self.labels)}
        except TypeError as error:
            raise InputError(f"{self.noun}s' names must be hashable: {error}") from None

    def require_distinct(self) -> None:
        if isinstance(self.labels, range) or len(self._positions) == len(self.labels):
            return
        twice = next(label for at, label in enumerate(self.labels) if self._positions[label] != at)
        raise InputError(f"two {self.noun}s are named {twice!r}")

    def __contains__(self, label: Any) -> bool:
        return isinstance(label, Hashable) and (
            label in self._positions or str(label) in self._positions
        )

    def position(self, place: str, label: Any) -> int:
        """Also finds "2" by 2, as a count of players names them "1", "2", ..."""
        positions = self._positions
        try:
            return positions[label] if label in positions else positions[str(label)]
        except (KeyError, TypeError):
            hint = suggestion(str(label), self.labels)
            raise InputError(f"{place}: unknown {self.noun} {label!r}{hint}") from None

    def spread(self, what: str, entries: Any, default: object) -> Column:
        """One entry for each name, from a mapping, a sequence or one number for all."""
        count = len(self.labels)
        if is_keyed(entries) and not self._is_in_order(entries):
            spread = [default] * count
            for label, entry in entries.items():
                spread[self.position(what, label)] = entry
            return tuple(spread)
        if not isinstance(entries, Iterable):
            return (default if entries is None else entries,) * count
        ordered = column(what, entries)
        if len(ordered) != count:
            raise InputError(f"{what} has {len(ordered)} entries for {count} {self.noun}s")
        return ordered

    def _is_in_order(self, entries: Any) -> bool:
        """Whether it is a series with pandas' own row numbers, and those are no other names."""
        rows = range(len(self.labels))
        if not is_a(entries, "pandas", "Series") or listed("the index", entries.index) != rows:
            return False
        return self.labels == rows or not {0, "0"} & self._positions.keys()


def player_index(players: Any) -> Index:
    if isinstance(players, Integral):
        labels: Sequence[Any] = tuple(
            map(str, range(1, whole("players", players, MOST_PLAYERS) + 1))
        )
    elif isinstance(players, str):
        labels = tuple(name.strip() for name in players.split(","))
    elif isinstance(players, Mapping) or is_a(players, "pandas", "DataFrame"):
        raise InputError("players takes a count or names; see shares, starts and max_items")
    else:
        labels = listed("players", players)
    index = Index("player", labels)
    index.require_distinct()
    return index
