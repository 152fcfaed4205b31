"""An instance's rules in the terms of Meta's Rebalancer."""

from typing import Any

import rebalancer  # type: ignore[import-not-found]

from bench.instance import Grant, Instance, Limits

# The package takes its enums as numbers.
ABSOLUTE, RELATIVE = 1, 2
AT_MOST, AT_LEAST = 1, 2
SQUARES, IDEAL = 2, 4

Spec = dict[str, Any]


class Model:
    """Each copy is an object, and each player a container whose capacity is their fair total."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.copies = {
            str(item): [f"{item}/{k}" for k in range(quantity)]
            for item, quantity in enumerate(instance.quantities)
        }
        self.item_of = {copy: int(item) for item, copies in self.copies.items() for copy in copies}
        unplaced = [iter(copies) for copies in self.copies.values()]
        self.held = {
            next(unplaced[item]): player
            for player, item, copies in instance.current
            for _ in range(copies)
        }
        self.solver = rebalancer.ProblemSolver(service_name="evenhand", service_scope="bench")
        self.solver.set_log_level("ERR").set_object_name("copy").set_container_name("player")
        self._place()
        self._add_rules()

    def solve(self, goal: Spec, search: Spec, seconds: int) -> list[Grant]:
        self.solver.add_goal(goal)
        self.solver.add_solver({"localSearchSolverSpec": search | {"solveTime": seconds}})
        assignment = self.solver.solve()["assignment"]
        return [(int(player), self.item_of[copy], 1) for copy, player in assignment.items()]

    def _place(self) -> None:
        """Every object must start somewhere, so new copies go to the emptiest eligible player."""
        bundles: list[list[str]] = [[] for _ in self.instance.players]
        for copy, player in self.held.items():
            bundles[player].append(copy)
        for copy, item in self.item_of.items():
            if copy not in self.held:
                min((bundles[player] for player in self.instance.values[item]), key=len).append(
                    copy
                )
        self.solver.set_assignment({str(player): held for player, held in enumerate(bundles)})

    def _add_dimension(self, name: str, uses: list[int], limits: list[Limits]) -> None:
        self.solver.add_object_dimension(name, {c: uses[item] for c, item in self.item_of.items()})
        for bound, ends in [
            (AT_MOST, [limit.high for limit in limits]),
            (AT_LEAST, [limit.low for limit in limits]),
        ]:
            if stated := {str(player): end for player, end in enumerate(ends) if end is not None}:
                self._require(
                    "capacitySpec",
                    name=f"{name} {bound}",
                    scope="player",
                    dimension=name,
                    bound=bound,
                    limit={"type": ABSOLUTE, "scopeItemLimits": stated},
                    filter={"itemsWhitelist": list(stated)},
                )

    def _require(self, kind: str, **fields: object) -> None:
        self.solver.add_constraint({kind: fields})

    def _add_rules(self) -> None:
        instance = self.instance
        values = [max(row.values()) for row in instance.values]
        self._add_dimension("total", values, instance.total_limits)
        self._add_dimension("count", [1] * len(values), instance.count_limits)
        for k, measure in enumerate(instance.measures):
            self._add_dimension(f"measure{k}", measure.uses, measure.limits)
        fair = instance.mean_level / float(instance.unit)
        shares = {str(player): fair * float(share) for player, share in enumerate(instance.shares)}
        self.solver.add_container_dimension("total", shares)
        self.solver.add_object_dimension("held", dict.fromkeys(self.held, 1), 0)
        everyone = range(len(instance.players))
        if barred := [
            {"object": copy, "scopeItems": [str(p) for p in everyone if p not in row]}
            for copy, item in self.item_of.items()
            if len(row := instance.values[item]) < len(everyone)
        ]:
            self._require(
                "avoidAssignmentsSpec", name="eligible", scope="player", assignments=barred
            )
        if instance.max_per_player != instance.quantities:
            self.solver.add_partition("item", self.copies)
            most = dict(zip(self.copies, instance.max_per_player, strict=True))
            self._require(
                "groupCountSpec",
                name="owners",
                scope="player",
                partitionName="item",
                limit={"type": ABSOLUTE, "groupLimits": most},
            )
        if instance.max_moves is not None:
            self.solver.add_partition("today", {"held": list(self.held)})
            limit = {"type": ABSOLUTE, "globalLimit": instance.max_moves}
            self._require("groupMoveLimitSpec", name="moves", partitionName="today", limit=limit)


def _goal(kind: str, dimension: str, **fields: object) -> Spec:
    return {kind: {"name": "goal", "scope": "player", "dimension": dimension, **fields}}


def balance(formula: int) -> Spec:
    return _goal("balanceSpec", "total", formula=formula)


def least_shortfall(fraction: float) -> Spec:
    """Below this fraction of each player's fair total."""
    floor = {"type": RELATIVE, "globalLimit": fraction}
    return _goal("capacitySpec", "total", bound=AT_LEAST, limit=floor)


def fewest_moves() -> Spec:
    return _goal("minimizeMovementSpec", "held", magicScaling=False, doNotNormalize=True)
