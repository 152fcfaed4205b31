"""Which peers run on which instances, and the cache of their outcomes."""

import hashlib
import json
import sys
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from bench import process
from bench.cases import Case
from bench.instance import Instance, load
from bench.objective import Objective
from bench.outcome import Outcome

# Time for starting Python and building the model, beyond which a peer is stopped.
GRACE_SECONDS = 30


@dataclass(frozen=True)
class Peer:
    name: str
    module: str
    workers: int = 1
    suits: Callable[[Instance], bool] = lambda _: True
    grace: float = GRACE_SECONDS


def _is_basic_maximin(instance: Instance) -> bool:
    return instance.objective is Objective.MAXIMIN and not instance.has_rules


def _is_plain_maximin(instance: Instance) -> bool:
    return instance.objective is Objective.MAXIMIN and instance.plain


def _is_partition(instance: Instance) -> bool:
    everyone = len(instance.players)
    return _is_plain_maximin(instance) and all(
        len(row) == everyone and len(set(row.values())) == 1 for row in instance.values
    )


def _is_rebalancing(instance: Instance) -> bool:
    """With today's holders, and only the rules that Rebalancer's model here states."""
    return (
        bool(instance.current)
        and not any([*instance.starts, instance.fixed, instance.together, instance.apart])
        and all(len(set(row.values())) == 1 for row in instance.values)
    )


REBALANCER = Peer("Rebalancer", "rebalancer", workers=2, suits=_is_rebalancing)
PEERS = [
    Peer("CP-SAT", "cpsat", workers=2),
    Peer("CP-SAT", "cpsat", workers=8, suits=_is_basic_maximin),
    Peer("HiGHS", "highs", suits=lambda instance: not instance.has_rules),
    Peer("SCIP", "scip", suits=_is_basic_maximin),
    REBALANCER,
    Peer("prtpy", "partition", suits=_is_partition),
    Peer(
        "fairpyx",
        "polacek_svensson",
        suits=lambda instance: _is_plain_maximin(instance) and len(instance.items) <= 60,
        grace=2,
    ),
    Peer("greedy", "greedy", suits=_is_basic_maximin),
]
GENERAL = ["CP-SAT", "HiGHS", "SCIP", REBALANCER.name]


@dataclass
class Roster:
    cache: Path
    rebalancer_python: str  # it needs a later Python than the other peers do
    left_out: set[str] = field(default_factory=set)  # a sentence for each peer that could not run

    @cached_property
    def _has_rebalancer(self) -> bool:
        probe = process.run([self.rebalancer_python, "-c", "import rebalancer"], GRACE_SECONDS)
        return probe.status == 0

    def measure(self, peer: Peer, file: Path, objective: Objective, seconds: float) -> Outcome:
        digest = hashlib.sha256(file.read_bytes()).hexdigest()[:12]
        name = f"{file.stem}-{digest}-{objective}-{peer.module}{peer.workers}-{seconds:g}s.json"
        kept = self.cache / name
        if not kept.exists():
            python = self.rebalancer_python if peer is REBALANCER else sys.executable
            words = [peer.module, peer.workers, file, objective, seconds]
            finished = process.run([python, "-m", "bench.peers", *words], seconds + peer.grace)
            if finished.status:
                raise RuntimeError(f"{peer.name} failed on {file}:\n{finished.errors}")
            stopped = finished.status is None
            found = {} if stopped else json.loads(finished.output.splitlines()[-1])
            self.cache.mkdir(parents=True, exist_ok=True)
            kept.write_text(json.dumps(found | {"megabytes": finished.megabytes}))
        return Outcome(objective, **json.loads(kept.read_text()))

    def _suited(self, instance: Instance) -> list[Peer]:
        suited = [peer for peer in PEERS if peer.suits(instance)]
        if REBALANCER in suited and not self._has_rebalancer:
            suited.remove(REBALANCER)
            self.left_out.add("Rebalancer could not be imported. See `--rebalancer-python`.")
        return suited

    def prepare(self, cases: Iterable[Case], seconds: float) -> None:
        """Threaded peers have the machine alone. The others run two at a time, a core each."""
        runs = [
            (peer, case) for case in cases for peer in self._suited(load(case.file, case.objective))
        ]

        def run(peer: Peer, case: Case) -> None:
            self.measure(peer, case.file, case.objective, seconds)

        for peer, case in runs:
            if peer.workers > 1:
                run(peer, case)
        with ThreadPoolExecutor(2) as pool:
            for future in [
                pool.submit(run, peer, case) for peer, case in runs if peer.workers == 1
            ]:
                future.result()

    def measure_all(self, file: Path, instance: Instance, seconds: float) -> dict[str, Outcome]:
        """Where a peer runs in several ways, the best counts."""
        runs = [
            (peer.name, self.measure(peer, file, instance.objective, seconds))
            for peer in self._suited(instance)
        ]
        return {
            name: max((outcome for other, outcome in runs if other == name), key=_standing)
            for name, _ in runs
        }


def _standing(outcome: Outcome) -> tuple[float, bool, tuple[float, float]]:
    return outcome.objective.merit(outcome.value), outcome.proved, outcome.rank
