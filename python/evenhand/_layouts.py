"""The two ways to describe items: a value each with who is eligible, or everyone's own values."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, compress
from typing import Any

from evenhand._columns import (
    Index,
    Items,
    column,
    is_a,
    is_keyed,
    is_sparse,
    listed,
    player_index,
)
from evenhand._core import InputError


def from_values(
    values: Any, players: Any, eligible: Any, holders: list[Sequence[Any]]
) -> tuple[Index, Items]:
    items = _valued_items(values)
    if is_a(eligible, "pandas", "DataFrame"):
        players = eligible.index if players is None else players
        eligible = _ticked_names(eligible)
    if is_sparse(eligible) or (is_a(eligible, "numpy", "ndarray") and eligible.ndim == 2):
        index = player_index(range(eligible.shape[0]) if players is None else players)
        shape = (len(index.labels), len(items.labels))
        if eligible.shape != shape:
            raise InputError(
                f"eligible has the shape {eligible.shape}, not players by items {shape}"
            )
        _set_ticks(items, eligible)
        return index, items
    if eligible is None:
        return _named_players(players, holders), items

    # Items that share one list object share its row, so that it is read once.
    entries = Index("item", items.labels).spread("eligible", eligible, None)
    entries = listed("eligible", entries)
    distinct = {id(entry): entry for entry in entries if entry is not None}
    rows = {key: row for row, key in enumerate(distinct)}
    items.item_rows = tuple(rows.get(id(entry)) for entry in entries)
    names = [_names_in(entry) for entry in distinct.values()]
    index = _named_players(players, names + holders)
    users = dict(zip(items.item_rows, items.labels, strict=True))
    positions = [
        [index.position(f"item {users[row]!r}", name) for name in members]
        for row, members in enumerate(names)
    ]
    items.set_rows(positions, map(len, positions))
    return index, items


def from_valuations(valuations: Any, players: Any, items: Any) -> tuple[Index, Items]:
    if isinstance(valuations, Mapping):
        return _from_mappings(valuations, players, items)
    if is_a(valuations, "pandas", "DataFrame"):
        if players is not None or items is not None:
            raise InputError("a frame of valuations names its own players and items")
        return from_valuations(valuations.to_numpy(), valuations.index, valuations.columns)
    if is_sparse(valuations) or is_a(valuations, "numpy", "ndarray"):
        return _from_matrix(valuations, players, items)

    rows = [column(f"row {at}", row) for at, row in enumerate(listed("valuations", valuations))]
    index = _index_for("player", players, range(len(rows)))
    labels = _index_for("item", items, range(len(rows[0]) if rows else 0)).labels
    for at, row in enumerate(rows):
        if len(row) != len(labels):
            raise InputError(f"row {at} has {len(row)} values for {len(labels)} items")
    return index, Items(labels, tuple(chain.from_iterable(zip(*rows, strict=True))), personal=True)


def _valued_items(values: Any) -> Items:
    if isinstance(values, Mapping):
        if any(map(is_keyed, list(values.values())[:1])):
            raise InputError("for each player's own values, use Instance.from_valuations")
        return Items(tuple(values), tuple(values.values()))
    if is_a(values, "pandas", "Series"):
        return Items(listed("values", values.index), column("values", values))
    if getattr(values, "ndim", 1) == 2:
        raise InputError(
            f"values has the shape {values.shape}; for a matrix use Instance.from_valuations, "
            "and for a table Instance.from_frame"
        )
    amounts = column("values", values)
    return Items(range(len(amounts)), amounts)


def _ticked_names(frame: Any) -> dict[Any, list[Any]]:
    if not frame.columns.is_unique:
        raise InputError("eligible has two columns for one item")
    cells = frame.to_numpy(dtype=object, copy=True, na_value=math.nan)
    _require_ticks(cells)
    return {
        item: list(compress(frame.index, ticks))
        for item, ticks in zip(frame.columns, cells.T, strict=True)
    }


def _names_in(entry: Any) -> Sequence[Any]:
    if isinstance(entry, float) and math.isnan(entry):
        raise InputError("eligible holds NaN; leave the item out for everyone, as dropna() does")
    if isinstance(entry, str) or not isinstance(entry, Iterable):
        return (entry,)
    names = listed("eligible", entry)
    # True and False would pass for the players 1 and 0.
    if names and isinstance(names[0], bool):
        raise InputError("eligible takes lists of players; make true and false a NumPy array")
    return names


def _named_players(players: Any, mentioned: list[Sequence[Any]]) -> Index:
    if players is not None:
        return player_index(players)
    if not any(mentioned):
        raise InputError("there are no players; give their number or their names as players")
    return player_index(dict.fromkeys(chain.from_iterable(mentioned)).keys())


def _index_for(noun: str, names: Any, positions: range) -> Index:
    """Names for a matrix's rows or columns."""
    if names is None:
        return Index(noun, positions)
    index = player_index(names) if noun == "player" else Index(noun, listed("items", names))
    if len(index.labels) != len(positions):
        raise InputError(f"there are {len(index.labels)} names for {len(positions)} {noun}s")
    return index


def _set_stored(items: Items, sparse: Any) -> Any:
    """Makes the matrix's stored entries the eligible pairs, and returns them."""
    by_item = sparse.tocsc(copy=True)
    by_item.sum_duplicates()
    items.row_starts = column("the matrix", by_item.indptr)
    items.row_players = column("the matrix", by_item.indices)
    return by_item.data


def _require_ticks(cells: Any) -> None:
    strays = cells[(cells != 0) & (cells != 1)]
    if len(strays):
        raise InputError(f"as a matrix, eligible holds true and false or 1 and 0, not {strays[0]}")


def _set_ticks(items: Items, ticks: Any) -> None:
    import numpy as np

    cells = ticks.tocoo().data if is_sparse(ticks) else np.asarray(ticks)
    _require_ticks(cells)
    if is_sparse(ticks):
        _set_stored(items, ticks != 0)
        return
    items.row_starts = column("eligible", np.append(0, np.count_nonzero(cells, axis=0).cumsum()))
    items.row_players = column("eligible", np.nonzero(cells.T)[1])


def _from_matrix(matrix: Any, players: Any, names: Any) -> tuple[Index, Items]:
    import numpy as np

    if matrix.ndim != 2:
        raise InputError(f"valuations must be players by items, but has the shape {matrix.shape}")
    index = _index_for("player", players, range(matrix.shape[0]))
    items = Items(_index_for("item", names, range(matrix.shape[1])).labels, (), personal=True)
    if is_sparse(matrix):
        values = _set_stored(items, matrix)
    elif np.ma.is_masked(matrix):
        _set_ticks(items, ~matrix.mask)
        values = matrix.T.compressed()
    else:
        values = np.asarray(matrix).ravel(order="F")
    items.values = column("valuations", values)
    return index, items


def _from_mappings(valuations: Mapping[Any, Any], players: Any, names: Any) -> tuple[Index, Items]:
    index = player_index(valuations.keys() if players is None else players)
    offers: dict[Any, dict[int, Any]] = {}
    labels = None if names is None else listed("items", names)
    for player, own in valuations.items():
        position = index.position("valuations", player)
        if not is_keyed(own):
            amounts = column(f"the values of player {player!r}", own)
            labels = range(len(amounts)) if labels is None else labels
            if len(amounts) != len(labels):
                raise InputError(
                    f"player {player!r} has {len(amounts)} values for {len(labels)} items"
                )
            own = dict(zip(labels, amounts, strict=True))
        for item, value in own.items():
            offers.setdefault(item, {})[position] = value
    known = Index("item", tuple(offers) if labels is None else labels)
    rows: list[dict[int, Any]] = [{}] * len(known.labels)
    for item, row in offers.items():
        rows[known.position("valuations", item)] = row
    items = Items(known.labels, tuple(v for row in rows for v in row.values()), personal=True)
    items.set_rows(rows, map(len, rows))
    return index, items
