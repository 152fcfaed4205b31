"""The tables that set Evenhand beside its peers."""

import statistics
from collections.abc import Sequence

from bench.contest import Contest
from bench.markdown import duration, percent, table, tally
from bench.objective import Objective
from bench.outcome import Outcome
from bench.roster import GENERAL, PEERS

EARLY_SECONDS = 1
GAP_NOTES = {
    Objective.SPREAD: " of the mean level, for `spread`",
    Objective.MOVES: " or one move, for `moves`",
}


def entrants(contests: Sequence[Contest]) -> list[str]:
    names = dict.fromkeys(peer.name for peer in PEERS)
    return [name for name in names if any(name in contest.peers for contest in contests)]


def _solver_row(name: str, runs: Sequence[tuple[Contest, Outcome]]) -> list[object]:
    gaps = [contest.gap(run) for contest, run in runs]
    bounded = any(run.bound is not None or run.infeasible for _, run in runs)
    return [
        name,
        len(runs),
        sum(run.answered for _, run in runs),
        sum(run.answered and run.reaches(contest.best_value) for contest, run in runs),
        sum(run.proved for _, run in runs),
        f"{100 * statistics.mean(gaps):.3f}%" if bounded else "",
        percent(max(gaps)) if bounded else "",
        f"{statistics.median(run.megabytes for _, run in runs):.0f} MB",
    ]


def _early_rows(contests: Sequence[Contest]) -> list[list[object]]:
    early = {c.name: c.ours.after(EARLY_SECONDS) for c in contests}
    answered = {name: outcome.answered for name, outcome in early.items()}
    level = {c.name: all(map(early[c.name].matches, c.peers.values())) for c in contests}
    rows: list[list[object]] = [
        ["We have an allocation, or prove that there is none, within 1 s", tally(answered)],
        ["Our value after 1 s is as good as every peer's final value", tally(level)],
    ]
    for name in entrants(contests):
        level = {c.name: early[c.name].matches(c.peers[name]) for c in contests if name in c.peers}
        if name in GENERAL:
            rows.append([f"It is as good as {name}'s", tally(level)])
    return rows


def _final_rows(contests: Sequence[Contest]) -> list[list[object]]:
    final = {c.name: all(map(c.ours.matches, c.peers.values())) for c in contests}
    proved = {c.name: c.ours.proved for c in contests if any(p.proved for p in c.peers.values())}
    checked = {c.name: c.ours.check_seconds <= c.ours.wall_seconds + 0.1 for c in contests}
    ratios = [times[0] / times[1] for c in contests if (times := c.times)]
    return [
        ["Our final value is as good as every peer's", tally(final)],
        ["We prove the optimum if any peer does", tally(proved)],
        ["`check` takes no longer than the solve plus 0.1 s", tally(checked)],
        [
            "Times sooner to the best peer's final value (geometric mean)",
            f"{statistics.geometric_mean(ratios):.0f}" if ratios else "",
        ],
        ["Longest solve", f"{max(c.ours.seconds for c in contests):.2f} s"],
    ]


def _gap_rows(contests: Sequence[Contest]) -> list[list[object]]:
    aims: dict[str, dict[str, bool]] = {}
    for contest in contests:
        if contest.gap_target is not None:
            aim = f"{100 * contest.gap_target:g}%{GAP_NOTES.get(contest.case.objective, '')}"
            aims.setdefault(aim, {})[contest.name] = contest.gap_on_target
    return [[f"Our gap is at most {aim}", tally(passed)] for aim, passed in aims.items()]


def summary(contests: Sequence[Contest]) -> str:
    rows = [_solver_row("**Evenhand**", [(c, c.ours) for c in contests])]
    for name in entrants(contests):
        rows.append(_solver_row(name, [(c, c.peers[name]) for c in contests if name in c.peers]))
    counts = ["Run on", "Answered", "Best value", "Proved"]
    header = ["", *counts, "Mean gap", "Worst gap", "Median memory"]
    headlines = _early_rows(contests) + _gap_rows(contests) + _final_rows(contests)
    return table(header, rows) + "\n" + table(["", "Result"], headlines)


def _shown(outcome: Outcome | None) -> str:
    if outcome is None:
        return ""
    if outcome.value is None:
        return "infeasible\\*" if outcome.infeasible else "none"
    return f"{outcome.value:.9g}" + "\\*" * outcome.proved


def _instance_row(contest: Contest, peers: Sequence[str]) -> list[object]:
    times = contest.times
    race = [contest.best_peer, *(map(duration, times) if times else ["", "never"])]
    return [
        contest.name,
        contest.case.objective,
        _shown(contest.ours),
        percent(contest.gap(contest.ours)),
        duration(contest.ours.seconds),
        _shown(contest.ours.after(EARLY_SECONDS)),
        *(_shown(contest.peers.get(name)) for name in peers),
        *(race if contest.peers[contest.best_peer].answered else ["", "", ""]),
    ]


def details(contests: Sequence[Contest]) -> str:
    peers = [name for name in entrants(contests) if name in GENERAL]
    ours = ["Evenhand", "Gap", "Time", "After 1 s"]
    header = ["Instance", "Objective", *ours, *peers, "Best peer", "Got there", "We did"]
    return table(header, (_instance_row(contest, peers) for contest in contests))
