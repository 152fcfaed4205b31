"""Large instances, from file to file."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.markdown import duration, percent, table
from bench.objective import Objective
from bench.outcome import Outcome
from bench.subject import Evenhand


@dataclass(frozen=True)
class Trial:
    family: str
    players: int
    items: int
    objective: Objective
    gap: float = 0.01  # to stop at
    options: tuple[str, ...] = ()

    def generate(self, evenhand: Evenhand, factor: float) -> Path:
        return evenhand.generate(self.family, int(self.players * factor), int(self.items * factor))


MILLION = [
    Trial("sparse", 20_000, 1_000_000, Objective.MAXIMIN, 0.002),
    Trial("territory", 20_000, 1_000_000, Objective.MAXIMIN, 0.002),
    Trial("fatthin", 20_000, 1_000_000, Objective.MAXIMIN),
    Trial("open", 10_000, 1_000_000, Objective.MAXIMIN, 0),
]
PARTS = {
    "minimax-scale": [
        Trial(family, 20_000, 1_000_000, Objective.MINIMAX)
        for family in ["sparse", "territory", "fatthin", "open"]
    ],
    "rules-scale": [Trial("panels", 1_000, 100_000, Objective.MINIMAX)],
    "moves-scale": [
        Trial("replicas", 10_000, 333_334, Objective.MINIMAX, options=("--max-moves=5%",))
    ],
}
# A spread's bound is near 0, so a gap of 1 stops it at its first allocation.
GROWTH = [
    *MILLION[:3],
    Trial("sparse", 20_000, 1_000_000, Objective.MINIMAX),
    Trial("sparse", 20_000, 1_000_000, Objective.SPREAD, 1),
    Trial("drain", 10_000, 333_334, Objective.MOVES, 0.02),
    Trial("sparse", 20_000, 1_000_000, Objective.LEXIMIN, 0.002),
    Trial("sparse", 20_000, 1_000_000, Objective.LEXIMAX),
]
FIGURES = ["Gap", "File to file", "Solving", "`check`", "Memory"]


def _run_to_gap(evenhand: Evenhand, trial: Trial, factor: float) -> tuple[str, Outcome]:
    """The middle one of three runs, as times at this size vary much."""
    file = trial.generate(evenhand, factor)
    seconds, options = 20 * max(1, factor), [f"--gap={trial.gap}", *trial.options]
    runs = [evenhand.solve(file, seconds, *options, objective=trial.objective) for _ in range(3)]
    return file.stem, sorted(runs, key=lambda run: run.wall_seconds)[1]


def _gap(run: Outcome) -> str:
    if run.value is None:
        return "infeasible" if run.infeasible else "no allocation"
    return percent(run.gap)


def _figures(run: Outcome) -> list[str]:
    times = map(duration, [run.wall_seconds, run.seconds, run.check_seconds])
    return [_gap(run), *times, f"{run.megabytes:.0f} MB"]


def measure(evenhand: Evenhand, trials: Sequence[Trial], factor: float) -> str:
    runs = (_run_to_gap(evenhand, trial, factor) for trial in trials)
    return table(["Instance", *FIGURES], [[name, *_figures(run)] for name, run in runs])


def growth(evenhand: Evenhand, factor: float) -> str:
    """Ten times the size against the usual one, each measured in the same way."""
    rows = []
    for trial in GROWTH:
        _, small = _run_to_gap(evenhand, trial, factor)
        name, large = _run_to_gap(evenhand, trial, 10 * factor)
        ratios = large.wall_seconds / small.wall_seconds, large.megabytes / small.megabytes
        rows.append([name, trial.objective, *_figures(large), *(f"{r:.1f}" for r in ratios)])
    return table(["Instance", "Objective", *FIGURES, "Growth in time", "In memory"], rows)


def punctuality(evenhand: Evenhand, factor: float) -> str:
    """How long solving takes, and what it gives, when the limit is short for the size."""
    limits = [0.25, 1, 3]
    rows = []
    for trial in MILLION:
        file = trial.generate(evenhand, factor)
        runs = [evenhand.solve(file, limit) for limit in limits]
        rows.append([file.stem, *(f"{duration(r.seconds)}, gap {percent(r.gap)}" for r in runs)])
    return table(["Instance", *(f"Limit {limit} s" for limit in limits)], rows)
