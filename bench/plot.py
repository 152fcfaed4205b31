"""The plot of how soon each solver gets to a good value."""

from collections.abc import Sequence
from pathlib import Path

from matplotlib.figure import Figure

from bench.comparison import entrants
from bench.contest import Contest
from bench.roster import GENERAL

NEAR = 0.001


def _time_to_near(contest: Contest, solver: str) -> float | None:
    outcome = contest.ours if solver == "Evenhand" else contest.peers.get(solver)
    best = contest.best_value
    target = None if best is None else contest.case.objective.relaxed(best, NEAR)
    return None if outcome is None else outcome.time_to(target)


def draw(contests: Sequence[Contest], seconds: float, file: Path) -> None:
    figure = Figure(figsize=(7.5, 3.8), layout="constrained")
    axes = figure.subplots()
    peers = [name for name in entrants(contests) if name in [*GENERAL, "greedy"]]
    for name in ["Evenhand", *peers]:
        reached = (_time_to_near(contest, name) for contest in contests)
        times = [min(time, seconds) for time in reached if time is not None]
        counts = [*range(len(times) + 1), len(times)]
        width = 2.5 if name == "Evenhand" else 1.3
        axes.step([1e-5, *sorted(times), seconds], counts, where="post", label=name, lw=width)
    axes.set(xscale="log", xlim=(1e-4, seconds), ylim=(0, len(contests) + 1), xlabel="Seconds")
    axes.set(ylabel=f"Instances, of {len(contests)}", title="Within 0.1% of the best value known")
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left")
    figure.savefig(file, dpi=110)
