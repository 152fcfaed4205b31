"""Runs the benchmark, and writes report.md and a plot. See docs/benchmark.md."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from bench import alone, comparison, plot, reference
from bench.process import ROOT
from bench.subject import Evenhand

USUAL = ["families", "conditions", "proofs", "paper", "million"]
SIZES = [(20, 60), (20, 200), (100, 300), (100, 1000), (1000, 5000)]
CONDITION_SIZES = [(20, 200), (50, 1000), (200, 5000)]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, help="more JSON instances to compare on")
    parser.add_argument("--parts", nargs="*", choices=[*USUAL, "ten-million"], default=USUAL)
    parser.add_argument("--quick", action="store_true", help="2 s a run, and smaller sizes")
    parser.add_argument("--evenhand", type=Path, default=ROOT / "build/evenhand")
    parser.add_argument("--output", type=Path, default=ROOT / "build/bench")
    parser.add_argument("--peers", type=Path, help="where peers' results are kept between runs")
    parser.add_argument("--reference", type=Path, help=reference.__doc__)
    return parser.parse_args()


def contest_files(evenhand: Evenhand, arguments: argparse.Namespace) -> list[Path]:
    files = [
        file for folder in arguments.folders for file in sorted(folder.resolve().glob("*.json"))
    ]
    for part, families, sizes in [
        ("families", alone.RESTRICTED_FAMILIES, SIZES[::2][:2] if arguments.quick else SIZES),
        ("conditions", ["personal", "mixed"], CONDITION_SIZES[: 1 if arguments.quick else None]),
    ]:
        if part in arguments.parts:
            files += [evenhand.generate(family, *size) for family in families for size in sizes]
    return files


def sections(arguments: argparse.Namespace) -> Iterator[tuple[str, str]]:
    output = arguments.output.resolve()
    evenhand = Evenhand(arguments.evenhand.resolve(), output / "instances")
    seconds, factor = (2, 0.1) if arguments.quick else (10, 1)
    cache = arguments.peers or output / "peers"
    contests = [
        comparison.hold(evenhand, file, seconds, cache)
        for file in contest_files(evenhand, arguments)
    ]
    if restricted := [contest for contest in contests if contest.restricted]:
        plot.draw(restricted, seconds, output / "benchmark.png")
        yield "Restricted instances", comparison.summary(restricted)
    if others := [contest for contest in contests if not contest.restricted]:
        yield "Shares, limits and personal values", comparison.summary(others)
    if arguments.reference:
        yield "Known values", reference.compare(evenhand, contests, arguments.reference)
    if "proofs" in arguments.parts:
        yield "Small proofs", alone.proofs(evenhand)
    if "paper" in arguments.parts:
        yield "The paper's algorithms", alone.paper(evenhand, factor)
    if {"million", "ten-million"} & set(arguments.parts):
        yield "Scale", alone.scale(evenhand, factor, "ten-million" in arguments.parts)
        yield "Short time limits", alone.punctuality(evenhand, factor)
    if contests:
        yield "Every instance", comparison.details(contests)


def main() -> None:
    arguments = parse_arguments()
    arguments.output.mkdir(parents=True, exist_ok=True)
    with (arguments.output / "report.md").open("w", encoding="utf-8") as report:
        for title, body in sections(arguments):
            for stream in (report, None):
                print(f"## {title}\n\n{body}", file=stream, flush=True)


if __name__ == "__main__":
    main()
