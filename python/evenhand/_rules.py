"""Lays out the rules, which are keyword arguments, for the core."""

import math
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any, TypedDict

from evenhand._columns import Column, Index, Items, Players, Whole, is_keyed, listed
from evenhand._core import InputError, suggestion
from evenhand._options import as_text
from evenhand._types import Amount, Ends, Limits


class Rules(TypedDict, total=False):
    """`Instance` describes them."""

    min_items: Limits | None
    min_total: Ends | None
    max_total: Ends | None
    limits: Mapping[Any, Mapping[str, Any]] | None
    max_per_player: Limits | None
    required: bool | Mapping[Any, bool] | Iterable[Any] | None
    uses: Mapping[Any, Amount | Mapping[Any, Amount] | Iterable[Amount]] | None
    fixed: Mapping[Any, Any] | Iterable[Any] | None
    current: Mapping[Any, Any] | Iterable[Any] | None
    together: Iterable[Iterable[Any]] | None
    apart: Iterable[Iterable[Any]] | None
    max_moves: int | str | None
    equal_counts: bool | None
    copies: int | None
    distinct: bool | None
    require_all: bool | None


# The fields that hold one number each: the keyword, and its key in the core and default.
PLAYER_NUMBERS = {
    "shares": ("share", 1),
    "starts": ("start", 0),
    "max_items": ("max_items", None),
    "min_items": ("min_items", 0),
    "min_total": ("min_total", None),
    "max_total": ("max_total", None),
}
ITEM_NUMBERS = {"quantities": ("quantity", 1), "max_per_player": ("max_per_player", None)}
OPTIONS = ("max_moves", "equal_counts", "copies", "distinct", "require_all")
HOLDERS = ("fixed", "current")


def given_terms(rules: Rules, **others: Any) -> dict[str, Any]:
    """Those that are not None, with holders in a form that can be read twice."""
    for name in rules:
        if name not in Rules.__annotations__:
            hint = suggestion(name, [*Rules.__annotations__, *others])
            if name.endswith("_column") or name in {"clash", "rest", "even"}:
                hint = "; it is for a table, so give it to read or Instance.from_frame"
            raise TypeError(f"unexpected keyword argument {name!r}{hint}")
    terms = {name: term for name, term in (others | rules).items() if term is not None}
    for name in terms.keys() & HOLDERS:
        holders: Any = terms[name]
        if isinstance(holders, Mapping):
            terms[name] = {item: _names(entry) for item, entry in holders.items()}
        elif is_keyed(holders):
            terms[name] = holders.astype(object).map(_names)
        else:
            terms[name] = tuple(map(_names, listed(name, holders)))
    return terms


def holders_in(terms: Mapping[str, Any]) -> list[Sequence[Any]]:
    """Each item's holders, who are players unless `players` says otherwise."""
    lists = [terms[name] for name in HOLDERS if name in terms]
    return [own for each in lists for own in (each.values() if isinstance(each, dict) else each)]


def lay_out(players: Index, items: Items, terms: Mapping[str, Any]) -> tuple[Players, Whole]:
    """Also fills in `items.fields`."""
    index = Index("item", items.labels)
    fields = _numbers(players, PLAYER_NUMBERS, terms)
    items.fields = _numbers(index, ITEM_NUMBERS, terms)
    if "limits" in terms:
        fields["limits"] = _limits(players, terms["limits"])
    if "uses" in terms:
        items.fields["uses"] = _uses(index, terms["uses"])
    if "required" in terms:
        items.fields["required"] = _required(index, terms["required"])
    for name in terms.keys() & HOLDERS:
        items.fields[name] = _holders(name, players, index, terms[name])
    whole = Whole(
        _lists("together", index, terms.get("together", ())),
        _lists("apart", index, terms.get("apart", ())),
        as_text({name: terms.get(name) for name in OPTIONS}),
    )
    return Players(players.labels, fields), whole


def _numbers(index: Index, table: Mapping[str, Any], terms: Mapping[str, Any]) -> dict[str, Any]:
    return {
        key: index.spread(name, terms[name], default)
        for name, (key, default) in table.items()
        if name in terms
    }


def _names(entry: Any) -> Sequence[Any]:
    if entry is None or (isinstance(entry, float) and math.isnan(entry)):
        return ()
    is_one = isinstance(entry, str) or not isinstance(entry, Iterable)
    return (entry,) if is_one else listed("the holders", entry)


def _mapping(what: str, entries: Any) -> Mapping[Any, Any]:
    if not hasattr(entries, "items"):
        raise InputError(f"{what} takes a dict, not {entries!r}")
    return dict(entries.items())


def _turned(what: str, by_name: Mapping[Any, Any]) -> dict[Any, dict[Any, Any]]:
    """From {a: {b: entry}} to {b: {a: entry}}."""
    turned: dict[Any, dict[Any, Any]] = {}
    for outer, inner in by_name.items():
        for key, entry in _mapping(f"{what}: {outer!r}", inner).items():
            turned.setdefault(key, {})[outer] = entry
    return turned


def _is_by_name(index: Index, entries: Mapping[Any, Any]) -> bool:
    """Whether they are as in JSON, with players or items outside and measures inside."""
    return all(name in index and isinstance(own, Mapping) for name, own in entries.items())


def _uses(items: Index, uses: Any) -> tuple[tuple[Any, Column], ...]:
    uses = _mapping("uses", uses)
    if _is_by_name(items, uses) and not all(key in items for own in uses.values() for key in own):
        uses = _turned("uses", uses)
    return tuple((name, items.spread(f"uses: {name!r}", own, 0)) for name, own in uses.items())


def _limits(players: Index, limits: Any) -> tuple[tuple[Any, Column, Column], ...]:
    limits = _mapping("limits", limits)
    ends = {"min", "max"}
    if _is_by_name(players, limits) and not all(own.keys() <= ends for own in limits.values()):
        limits = {name: _turned("limits", own) for name, own in _turned("limits", limits).items()}
    columns = []
    for name, own in limits.items():
        place = f"limits: {name!r}"
        for key in _mapping(place, own).keys() - ends:
            hint = suggestion(str(name), players.labels)
            raise InputError(f'{place} is no player, and takes "min" and "max", not {key!r}{hint}')
        least, most = (players.spread(place, own.get(end), None) for end in ("min", "max"))
        columns.append((name, least, most))
    return tuple(columns)


def _required(items: Index, required: Any) -> Column:
    is_names = isinstance(required, list | tuple) and all(isinstance(one, str) for one in required)
    if is_names or isinstance(required, Set):
        required = dict.fromkeys(required, True)
    return items.spread("required", required, False)


def _holders(what: str, players: Index, items: Index, holders: Any) -> tuple[Any, ...]:
    """By item, their positions. A current holder who is no player stays a name."""

    def position(item: Any, name: Any) -> int | str:
        if what == "current" and name not in players:
            return str(name)
        return players.position(f"item {item!r}: {what}", name)

    by_item = items.spread(what, holders, ())
    return tuple(
        tuple(position(item, name) for name in names)
        for item, names in zip(items.labels, by_item, strict=True)
    )


def _lists(what: str, items: Index, lists: Any) -> tuple[tuple[int, ...], ...]:
    return tuple(
        tuple(items.position(what, item) for item in listed(f"each list of {what}", members))
        for members in listed(what, lists)
    )
