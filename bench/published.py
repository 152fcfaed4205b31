"""Holds Evenhand to the published min-max values in a folder's reference.csv."""

import statistics
from collections.abc import Sequence

from bench.contest import Contest
from bench.markdown import table, tally
from bench.objective import Objective

COLUMNS = {
    "published_optimum": "Published optimum",
    "best_known": "Best published value",
    "specialist_value": "Specialised solver",
}


def _row(title: str, column: str, contests: Sequence[Contest]) -> list[object]:
    pairs = [(c, float(c.case.known[column])) for c in contests]
    excess = [-Objective.MINIMAX.merit(c.ours.value) / known - 1 for c, known in pairs]
    return [
        title,
        tally({c.name: c.ours.reaches(known) for c, known in pairs}),
        sum(not Objective.MINIMAX.reaches(known, c.ours.value) for c, known in pairs),
        f"{100 * statistics.mean(excess):.3f}%",
        f"{100 * max(excess):.3f}%",
    ]


def compare(contests: Sequence[Contest]) -> str:
    """Empty where nothing is published."""
    minimax = [c for c in contests if c.case.objective is Objective.MINIMAX]
    rows = [
        _row(title, column, listed)
        for column, title in COLUMNS.items()
        if (listed := [c for c in minimax if c.case.known.get(column)])
    ]
    header = ["Against", "Ours is as good", "Better", "Mean excess", "Worst excess"]
    return "\n" + table(header, rows) if rows else ""
