"""Holds Evenhand to known max-min figures: a CSV with `instance`, `best_value` and `lp_bound`."""

import json
from collections.abc import Sequence
from pathlib import Path

from bench.cases import read_reference
from bench.contest import Contest
from bench.markdown import duration, table, tally
from bench.objective import Objective
from bench.subject import Evenhand


def compare(evenhand: Evenhand, contests: Sequence[Contest], reference: Path) -> str:
    known = read_reference(reference)
    listed = [c for c in contests if c.name in known]
    best = {c.name: float(known[c.name]["best_value"]) for c in listed}
    early = {c.name: c.ours.after(1).reaches(0.999 * best[c.name]) for c in listed}
    final = {c.name: c.ours.reaches(best[c.name]) for c in listed}
    better = sum(not Objective.MAXIMIN.reaches(best[c.name], c.ours.value) for c in listed)
    same_lp, seconds = {}, [0.0]
    for contest in listed:
        if expected := known[contest.name]["lp_bound"]:
            run = evenhand.call(
                "bound", contest.case.file, "--method=lp", "--json", "--time-limit=10"
            )
            found = json.loads(run.output)
            same_lp[contest.name] = "final" not in found and found["bound"] == float(expected)
            seconds.append(run.seconds)
    rows: list[list[object]] = [
        ["Our value after 1 s is within 0.1% of the best known", tally(early)],
        ["Our final value is at least the best known", tally(final)],
        ["It is higher", better],
        ["`bound --method lp` ends with the known LP bound", tally(same_lp)],
        ["The longest of those runs", duration(max(seconds))],
    ]
    return table(["", "Result"], rows)
