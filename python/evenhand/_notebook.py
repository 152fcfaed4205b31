"""A result as a notebook shows it."""

import heapq
from collections.abc import Mapping, Sequence
from html import escape
from typing import Any, NamedTuple

from evenhand._types import Exact

MOST_PLAYERS = 20
MOST_ITEMS = 8
MOST_MEASURES = 4
LEFT = ' style="text-align:left"'

VALUE_NAMES = {
    "leximin": "lowest level",
    "maximin": "lowest level",
    "leximax": "highest level",
    "minimax": "highest level",
    "spread": "spread",
    "moves": "number of moves",
}


class Share(NamedTuple):
    """What one player gets."""

    total: Exact
    level: Exact
    items: Sequence[Any]
    measures: Mapping[str, Exact]


def verdict(status: str, objective: str, value: Exact | None, bound: Exact | None) -> str:
    if status == "infeasible":
        return "The rules cannot all be kept."
    if status == "unknown":
        return "No allocation was found, and no proof that there is none."
    quality = "which is optimal" if status == "optimal" else f"at best {bound}"
    return f"The {VALUE_NAMES[objective]} is {value}, {quality}."


def notebook_view(
    headline: str, objective: str, shares: Mapping[Any, Share], notes: Sequence[str]
) -> str:
    """The verdict, the players whose levels matter most, and the notes."""
    shown, which = _telling_players(objective, shares)
    if len(shown) < len(shares):
        notes = [*notes, f"These are the {which} {len(shown)} of {len(shares)} players."]
    # The classes keep MathJax from reading names such as "$5 or $6" as formulas.
    return (
        f'<div class="tex2jax_ignore mathjax_ignore"><p><strong>{headline}</strong></p>'
        f"{_table({player: shares[player] for player in shown}) if shown else ''}"
        f"<p>{escape(' '.join(notes))}</p></div>"
    )


def some(items: Sequence[Any]) -> str:
    more = f" and {len(items) - MOST_ITEMS} more" if len(items) > MOST_ITEMS else ""
    return ", ".join(map(str, items[:MOST_ITEMS])) + more


def _telling_players(objective: str, shares: Mapping[Any, Share]) -> tuple[list[Any], str]:
    def level(player: Any) -> float:
        return float(shares[player].level)

    if VALUE_NAMES[objective] == "lowest level":
        return heapq.nsmallest(MOST_PLAYERS, shares, key=level), "lowest"
    if objective != "spread" or len(shares) <= MOST_PLAYERS:
        return heapq.nlargest(MOST_PLAYERS, shares, key=level), "highest"
    ranked = sorted(shares, key=level, reverse=True)
    return ranked[: MOST_PLAYERS // 2] + ranked[-(MOST_PLAYERS // 2) :], "highest and lowest"


def _table(shares: Mapping[Any, Share]) -> str:
    top = max(float(share.level) for share in shares.values()) or 1
    measures = list(next(iter(shares.values())).measures)[:MOST_MEASURES]
    headers = "".join(f"<th>{escape(name)}</th>" for name in measures)
    rows = "".join(_row(player, share, top, measures) for player, share in shares.items())
    return (
        f"<table><thead><tr><th{LEFT}>Player</th><th>Total</th><th{LEFT}>Level</th><th>Count</th>"
        f"{headers}<th{LEFT}>Items</th></tr></thead><tbody>{rows}</tbody></table>"
    )


def _row(player: Any, share: Share, top: float, measures: Sequence[str]) -> str:
    width = 8 * float(share.level) / top
    bar = f'<div style="width:{width:.2f}em;height:0.8em;background:#4c78a8"></div>'
    sums = "".join(f"<td>{share.measures[name]}</td>" for name in measures)
    return (
        f"<tr><td{LEFT}>{escape(str(player))}</td><td>{share.total}</td>"
        f'<td title="{share.level}">{bar}</td><td>{len(share.items)}</td>{sums}'
        f"<td{LEFT}>{escape(some(share.items))}</td></tr>"
    )
