"""The instances to compare on, each with its objective: generated families, and folders."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from bench.objective import Objective
from bench.subject import Evenhand

RESTRICTED_FAMILIES = ["sparse", "territory", "skills", "fatthin", "open", "planted"]

Sizes = list[tuple[int, int]]  # players, items
SIZES = [(20, 60), (100, 300), (20, 200), (100, 1000), (1000, 5000)]
CONDITION_SIZES = [(20, 200), (50, 1000), (200, 5000)]
UNRELATED_SIZES = [(20, 200), (40, 100), (50, 500), (20, 1000)]
RULE_SIZES = [(10, 84), (30, 252), (100, 1680)]


@dataclass(frozen=True)
class Series:
    families: list[str]
    objective: Objective
    sizes: Sizes
    quick_count: int = 1  # how many of the sizes a quick run takes


PARTS = {
    "families": [
        Series(RESTRICTED_FAMILIES, Objective.MAXIMIN, SIZES, 2),
        Series(["revenues"], Objective.MAXIMIN, [(20, 60), (100, 500), (1000, 5000)]),
        Series(["seniority"], Objective.MAXIMIN, [(20, 200)]),
    ],
    "conditions": [Series(["personal", "mixed"], Objective.MAXIMIN, CONDITION_SIZES)],
    "minimax": [
        Series(RESTRICTED_FAMILIES, Objective.MINIMAX, SIZES),
        Series(["unrelated"], Objective.MINIMAX, UNRELATED_SIZES),
    ],
    "rules": [
        Series(["teams"], Objective.SPREAD, RULE_SIZES),
        Series(["rota", "reviewers", "panels"], Objective.MINIMAX, RULE_SIZES),
    ],
    "moves": [
        Series(["accounts"], Objective.MAXIMIN, RULE_SIZES),
        Series(["replicas"], Objective.MINIMAX, RULE_SIZES),
        Series(["drain"], Objective.MOVES, RULE_SIZES),
    ],
}


@dataclass(frozen=True)
class Case:
    file: Path
    objective: Objective
    source: str
    known: dict[str, str] = field(default_factory=dict)  # its row in the folder's reference.csv


def read_reference(file: Path) -> dict[str, dict[str, str]]:
    with file.open(encoding="utf-8", newline="") as lines:
        return {row["instance"]: row for row in csv.DictReader(lines)}


def in_folder(folder: Path, default: Objective) -> Iterator[Case]:
    reference = folder / "reference.csv"
    rows = read_reference(reference) if reference.exists() else {}
    for file in sorted(folder.glob("*.json")):
        known = rows.get(file.stem, {})
        yield Case(file, Objective(known.get("objective") or default), folder.name, known)


def generated(evenhand: Evenhand, part: str, quick: bool) -> Iterator[Case]:
    for series in PARTS[part]:
        for family in series.families:
            for size in sorted(series.sizes[: series.quick_count if quick else None]):
                yield Case(evenhand.generate(family, *size), series.objective, "generated")
