"""What is measured without peers: scale, the paper's algorithms, small proofs and start-up."""

import json
import random
import statistics
from pathlib import Path

from bench.markdown import duration, percent, table
from bench.outcome import Outcome
from bench.subject import Evenhand

RESTRICTED_FAMILIES = ["sparse", "territory", "skills", "fatthin", "open", "planted"]
TENFOLD_FAMILIES = ["sparse", "territory", "fatthin"]

Size = tuple[str, int, int, float]  # family, players, items, and the gap to stop at
MILLION: list[Size] = [
    ("sparse", 20_000, 1_000_000, 0.002),
    ("territory", 20_000, 1_000_000, 0.002),
    ("fatthin", 20_000, 1_000_000, 0.01),
    ("open", 10_000, 1_000_000, 0),
]


def _run_to_gap(evenhand: Evenhand, row: Size, factor: float) -> tuple[str, Outcome]:
    """The middle one of three runs, as times at this size vary much."""
    family, players, items, gap = row
    file = evenhand.generate(family, int(players * factor), int(items * factor))
    runs = [evenhand.solve(file, 20 * max(1, factor), f"--gap={gap}") for _ in range(3)]
    return file.stem, sorted(runs, key=lambda run: run.wall_seconds)[1]


def scale(evenhand: Evenhand, factor: float, tenfold: bool) -> str:
    rows = []
    for size in MILLION:
        runs = [_run_to_gap(evenhand, size, factor)]
        if tenfold and size[0] in TENFOLD_FAMILIES:
            runs.append(_run_to_gap(evenhand, size, 10 * factor))
        _, first = runs[0]
        for name, run in runs:
            times = map(duration, [run.wall_seconds, run.seconds, run.check_seconds])
            growth = (run.wall_seconds / first.wall_seconds, run.megabytes / first.megabytes)
            grown = "" if run is first else "{:.1f} in time, {:.1f} in memory".format(*growth)
            rows.append([name, percent(run.gap), *times, f"{run.megabytes:.0f} MB", grown])
    header = ["Instance", "Gap", "File to file", "Solving", "`check`", "Memory", "Growth"]
    return table(header, rows)


def punctuality(evenhand: Evenhand, factor: float) -> str:
    """How long solving takes, and what it gives, when the limit is short for the size."""
    limits = [0.25, 1, 3]
    rows = []
    for family, players, items, _ in MILLION:
        file = evenhand.generate(family, int(players * factor), int(items * factor))
        runs = [evenhand.solve(file, limit) for limit in limits]
        rows.append([file.stem, *(f"{duration(r.seconds)}, gap {percent(r.gap)}" for r in runs)])
    return table(["Instance", *(f"Limit {limit} s" for limit in limits)], rows)


def paper(evenhand: Evenhand, factor: float) -> str:
    rows = []
    for algorithm in ["layered", "afs"]:
        for family in ["sparse", "fatthin"]:
            sizes = [int(10_000 * factor), int(100_000 * factor)]
            files = [evenhand.generate(family, players, 10 * players) for players in sizes]
            small, large = (evenhand.solve(file, 300, f"--algorithm={algorithm}") for file in files)
            times = map(duration, [small.wall_seconds, large.wall_seconds])
            growth = f"{large.wall_seconds / small.wall_seconds:.1f}"
            rows.append([f"`{algorithm}` on {files[0].stem}", *times, growth])
    return table(["", "File to file", "Ten times the size", "Growth"], rows)


def _estate(folder: Path, heirs: int, seed: int) -> Path:
    """25 items from 100.00 to 500,000.00, for all heirs alike."""
    generator = random.Random(seed)
    cents = [generator.randint(10_000, 50_000_000) for _ in range(25)]
    items = [{"name": f"item {k}", "value": value / 100} for k, value in enumerate(cents)]
    file = folder / f"estate-{heirs}-25-s{seed}.json"
    file.write_text(json.dumps({"players": [f"heir {k}" for k in range(heirs)], "items": items}))
    return file


def proofs(evenhand: Evenhand) -> str:
    def row(name: str, runs: list[Outcome]) -> list[object]:
        seconds = [run.wall_seconds for run in runs]
        times = map(duration, [statistics.median(seconds), max(seconds)])
        return [name, f"{sum(run.proved for run in runs)} of {len(runs)}", *times]

    seeds = range(1, 6)
    rows = []
    for family in RESTRICTED_FAMILIES:
        files = [evenhand.generate(family, 20, 60, seed) for seed in seeds]
        rows.append(row(f"`{family}`, 20 players, 60 items", [evenhand.solve(f, 5) for f in files]))
    estates = [_estate(evenhand.folder, heirs, seed) for heirs in range(2, 7) for seed in seeds]
    rows.append(row("Estates, 2 to 6 heirs, 25 items", [evenhand.solve(f, 1) for f in estates]))
    easy = evenhand.generate("open", 4, 12)
    rows.append(row("`open`, 4 players, 12 items", [evenhand.solve(easy, 1) for _ in range(21)]))
    return table(["", "Proved", "Median, file to file", "Longest"], rows)
