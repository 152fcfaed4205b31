"""Runs one peer on one file, judges its allocation, and prints the outcome as JSON."""

import argparse
import importlib
import json
from pathlib import Path

from bench.instance import load
from bench.judge import value_of
from bench.objective import Objective


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("module")
    parser.add_argument("workers", type=int)
    parser.add_argument("file", type=Path)
    parser.add_argument("objective", type=Objective)
    parser.add_argument("seconds", type=float)
    arguments = parser.parse_args()
    instance = load(arguments.file, arguments.objective)
    peer = importlib.import_module(f"bench.peers.{arguments.module}")
    answer = peer.solve(instance, arguments.seconds, arguments.workers)
    outcome = {
        "seconds": answer.elapsed(),
        "value": None if answer.grants is None else float(value_of(instance, answer.grants)),
        "infeasible": answer.infeasible,
        "bound": answer.bound,
        "improvements": answer.improvements,
    }
    print(json.dumps(outcome))


if __name__ == "__main__":
    main()
