"""A result as a notebook shows it."""

import heapq
from html import escape
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from evenhand._result import Result

MOST_PLAYERS = 20
MOST_ITEMS = 8
LEFT = ' style="text-align:left"'


def notebook_view(result: "Result") -> str:
    """The verdict, its reason, and the players with the lowest levels."""
    levels = result.levels
    shown = heapq.nsmallest(MOST_PLAYERS, levels, key=lambda player: float(levels[player]))
    top = float(levels[shown[-1]]) or 1
    rows = "".join(_row(result, player, float(levels[player]) / top) for player in shown)
    verdict = "which is optimal" if result.status == "optimal" else f"at best {result.bound}"
    notes = [result.explain()]
    if result.stopped != "finished":
        notes.append(f"Stopped: {result.stopped.replace('_', ' ')}.")
    if len(shown) < len(levels):
        notes.append(f"These are the lowest {len(shown)} of {len(levels)} players.")
    if result.unallocated:
        notes.append(f"Left over: {_some([left.item for left in result.unallocated])}.")
    # The classes keep MathJax from reading names such as "$5 or $6" as formulas.
    return (
        '<div class="tex2jax_ignore mathjax_ignore">'
        f"<p><strong>The lowest level is {result.value}, {verdict}.</strong></p>"
        f"<table><thead><tr><th{LEFT}>Player</th><th>Total</th><th{LEFT}>Level</th>"
        f"<th{LEFT}>Items</th></tr></thead><tbody>{rows}</tbody></table>"
        f"<p>{escape(' '.join(notes))}</p></div>"
    )


def _row(result: "Result", player: Any, fill: float) -> str:
    bar = f'<div style="width:{8 * fill:.2f}em;height:0.8em;background:#4c78a8"></div>'
    return (
        f"<tr><td{LEFT}>{escape(str(player))}</td><td>{result.totals[player]}</td>"
        f'<td title="{result.levels[player]}">{bar}</td>'
        f"<td{LEFT}>{escape(_some(result.allocation[player]))}</td></tr>"
    )


def _some(items: list[Any]) -> str:
    more = f" and {len(items) - MOST_ITEMS} more" if len(items) > MOST_ITEMS else ""
    return ", ".join(map(str, items[:MOST_ITEMS])) + more
