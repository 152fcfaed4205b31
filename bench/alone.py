"""What is measured without peers: the paper's algorithms, small proofs and start-up."""

import json
import random
import statistics
from pathlib import Path

from bench.cases import RESTRICTED_FAMILIES
from bench.markdown import duration, table
from bench.outcome import Outcome
from bench.subject import Evenhand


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
    for family, items in (
        dict.fromkeys([*RESTRICTED_FAMILIES, "revenues"], 60) | {"seniority": 200}
    ).items():
        runs = [evenhand.solve(evenhand.generate(family, 20, items, seed), 5) for seed in seeds]
        rows.append(row(f"`{family}`, 20 players, {items} items", runs))
    estates = [_estate(evenhand.folder, heirs, seed) for heirs in range(2, 7) for seed in seeds]
    rows.append(row("Estates, 2 to 6 heirs, 25 items", [evenhand.solve(f, 1) for f in estates]))
    easy = evenhand.generate("open", 4, 12)
    rows.append(row("`open`, 4 players, 12 items", [evenhand.solve(easy, 1) for _ in range(21)]))
    return table(["", "Proved", "Median, file to file", "Longest"], rows)
