"""Evenhand and its peers on one instance."""

from dataclasses import dataclass

from bench.cases import Case
from bench.instance import Instance, load
from bench.judge import value_of
from bench.objective import Objective
from bench.outcome import Outcome
from bench.roster import Roster
from bench.subject import Evenhand

RESTRICTED = "Restricted instances"


@dataclass(frozen=True)
class Contest:
    case: Case
    group: str  # the title of its section in the report
    mean_level: float
    gap_target: float | None
    ours: Outcome
    peers: dict[str, Outcome]

    @property
    def name(self) -> str:
        return self.case.file.stem

    @property
    def best_peer(self) -> str:
        return max(self.peers, key=lambda name: self.peers[name].rank)

    @property
    def peer_value(self) -> float | None:
        return self.peers[self.best_peer].value

    @property
    def best_value(self) -> float | None:
        return max(self.ours.value, self.peer_value, key=self.case.objective.merit)

    @property
    def times(self) -> tuple[float, float] | None:
        """When the best peer reached its final value, and when we did. None if either never did."""
        theirs = self.peers[self.best_peer].time_to(self.peer_value)
        ours = self.ours.time_to(self.peer_value)
        return None if theirs is None or ours is None else (theirs, ours)

    def gap(self, outcome: Outcome) -> float:
        """A spread may be near 0, so its gap is taken over the mean level."""
        return outcome.gap_over(self.mean_level if outcome.objective is Objective.SPREAD else None)

    @property
    def gap_on_target(self) -> bool:
        one_move = self.case.objective is Objective.MOVES and self.ours.shortfall <= 1
        return one_move or self.gap_target is None or self.gap(self.ours) <= self.gap_target


def _group(case: Case, instance: Instance) -> str:
    if instance.current:
        return "Rebalancing"
    if instance.has_rules:
        return "Rules"
    if case.objective is Objective.MAXIMIN:
        return RESTRICTED if instance.restricted else "Shares, limits and personal values"
    return f"{case.objective.capitalize()}, {case.source}"


def _gap_target(instance: Instance) -> float | None:
    if instance.objective is Objective.SPREAD:
        return 0.001
    if instance.current:
        return 0.02 if instance.objective is Objective.MOVES else 0.01
    return 0.005 if instance.has_rules else None


def _judge_ours(instance: Instance, allocation: dict[str, list[str]], claimed: float) -> None:
    items = {name: k for k, name in enumerate(instance.items)}
    bundles = (allocation[player] for player in instance.players)
    grants = [(player, items[name], 1) for player, bundle in enumerate(bundles) for name in bundle]
    if not instance.objective.reaches(float(value_of(instance, grants)), claimed):
        raise ValueError(f"Evenhand's allocation is not worth {claimed}")


def hold(evenhand: Evenhand, roster: Roster, case: Case, seconds: float) -> Contest:
    instance = load(case.file, case.objective)
    peers = roster.measure_all(case.file, instance, seconds)
    ours = evenhand.solve(case.file, seconds, objective=case.objective)
    if ours.value is not None:
        _judge_ours(instance, evenhand.last_result()["allocation"], ours.value)
    for name, peer in peers.items():
        if ours.rules_out(peer.value):
            raise RuntimeError(f"{name} beats what was proved on {case.file}")
        if peer.infeasible and ours.value is not None:
            raise RuntimeError(f"{name} calls {case.file} infeasible, and it is not")
    group = _group(case, instance)
    return Contest(case, group, instance.mean_level, _gap_target(instance), ours, peers)
