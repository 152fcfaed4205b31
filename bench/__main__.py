"""Runs the benchmark, and writes report.md and plots. See docs/benchmark.md."""

import argparse
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from bench import alone, cases, comparison, contest, plot, published, reference, scale
from bench.objective import Objective
from bench.process import ROOT
from bench.roster import Roster
from bench.subject import Evenhand

USUAL = [*cases.PARTS, "proofs", "paper", "million", *scale.PARTS]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, help="more JSON instances to compare on")
    parser.add_argument(
        "--objective",
        type=Objective,
        choices=[Objective.MAXIMIN, Objective.MINIMAX, Objective.SPREAD, Objective.MOVES],
        default=Objective.MAXIMIN,
        help="for the folders, unless their reference.csv has an objective column",
    )
    parser.add_argument("--parts", nargs="*", choices=[*USUAL, "ten-million"], default=USUAL)
    parser.add_argument("--match", default="", help="compare only where the name has this regex")
    parser.add_argument("--quick", action="store_true", help="2 s a run, and smaller sizes")
    parser.add_argument("--evenhand", type=Path, default=ROOT / "build/evenhand")
    parser.add_argument("--output", type=Path, default=ROOT / "build/bench")
    parser.add_argument("--peers", type=Path, help="where peers' results are kept between runs")
    parser.add_argument(
        "--rebalancer-python",
        default=sys.executable,
        help="an interpreter, 3.12 or later, that has the package rebalancer",
    )
    parser.add_argument("--reference", type=Path, help=reference.__doc__)
    return parser.parse_args()


def chosen_cases(evenhand: Evenhand, arguments: argparse.Namespace) -> list[cases.Case]:
    found: list[cases.Case] = []
    for folder in arguments.folders:
        found += cases.in_folder(folder.resolve(), arguments.objective)
    for part in cases.PARTS:
        if part in arguments.parts:
            found += cases.generated(evenhand, part, arguments.quick)
    return [case for case in found if re.search(arguments.match, case.file.stem)]


def plot_name(group: str) -> str:
    suffix = "" if group == contest.RESTRICTED else re.sub(r"\W+", "-", f" {group.lower()}")
    return f"benchmark{suffix}.png"


def sections(arguments: argparse.Namespace) -> Iterator[tuple[str, str]]:
    output = arguments.output.resolve()
    evenhand = Evenhand(arguments.evenhand.resolve(), output / "instances")
    seconds, factor = (2, 0.1) if arguments.quick else (10, 1)
    roster = Roster(arguments.peers or output / "peers", arguments.rebalancer_python)
    groups: dict[str, list[contest.Contest]] = {}
    chosen = chosen_cases(evenhand, arguments)
    roster.prepare(chosen, seconds)
    for case in chosen:
        held = contest.hold(evenhand, roster, case, seconds)
        groups.setdefault(held.group, []).append(held)
    for title, group in groups.items():
        plot.draw(group, seconds, output / plot_name(title))
        yield title, comparison.summary(group) + published.compare(group)
    if roster.left_out:
        yield "Peers left out", "".join(f"- {reason}\n" for reason in sorted(roster.left_out))
    if arguments.reference:
        restricted = groups.get(contest.RESTRICTED, [])
        yield "Known values", reference.compare(evenhand, restricted, arguments.reference)
    if "proofs" in arguments.parts:
        yield "Small proofs", alone.proofs(evenhand)
    if "paper" in arguments.parts:
        yield "The paper's algorithms", alone.paper(evenhand, factor)
    if "million" in arguments.parts:
        yield "Scale", scale.measure(evenhand, scale.MILLION, factor)
        yield "Short time limits", scale.punctuality(evenhand, factor)
    for part, trials in scale.PARTS.items():
        if part in arguments.parts:
            title = f"Scale: {part.removesuffix('-scale')}"
            yield title, scale.measure(evenhand, trials, factor)
    if "ten-million" in arguments.parts:
        yield "Growth", scale.growth(evenhand, factor)
    for title, group in groups.items():
        yield f"Every instance: {title.lower()}", comparison.details(group)


def main() -> None:
    arguments = parse_arguments()
    arguments.output.mkdir(parents=True, exist_ok=True)
    with (arguments.output / "report.md").open("w", encoding="utf-8") as report:
        for title, body in sections(arguments):
            for stream in (report, None):
                print(f"## {title}\n\n{body}", file=stream, flush=True)


if __name__ == "__main__":
    main()
