"""The rules that close a branch. Each returns its subtrees, so none."""

from . import forms
from .branch import GREATEST_NUMBER, TOTAL, Branch, Pair
from .forms import Object
from .knapsack import Offer, can_cost_less
from .verdict import Rejected, Work, require

Multipliers = list[tuple[int, int]]


def linear(branch: Branch, step: Object, _: Work) -> list[Branch]:
    forms.record(step, "it", ["rule"], ["groups", "moves"])
    multipliers = _multipliers(branch, step.get("groups", []), "groups")
    u, max_moves = _price_of_a_move(branch, step), branch.max_moves or 0
    ranges = (limits for rows in branch.ranges for limits in rows)
    if max_moves < 0 or any(most is not None and least > most for least, most in ranges):
        return []
    right = u * max_moves
    for p in branch.players:
        for r, m in multipliers[p]:
            limit = branch.ranges[p][r].most if m > 0 else branch.ranges[p][r].least
            if limit is None:
                raise Rejected(f"row {r} of player {p} has no maximum")
            right += m * limit
    left = u * sum(pair.held * pair.weight for pairs in branch.pairs for pair in pairs)
    for i in branch.items:
        least = _least_cost(branch, i, multipliers, u)
        if least is None:
            return []
        left += least
    require(left > right, f"{left} is not above {right}")
    return []


def _least_cost(branch: Branch, i: int, multipliers: list[Multipliers], u: int) -> int | None:
    """least[i], or None if there is no way to give the item out."""
    total, free = 0, branch.free_copies(i)
    further: list[tuple[int, int]] = []
    for p in branch.players:
        pair, (floor, ceiling) = branch.pairs[p][i], branch.ranges[p][TOTAL]
        if ceiling is not None and pair.value > ceiling:
            pair = pair.capped(0)
        if pair.lower > pair.upper:
            return None
        cost = 0
        for r, m in multipliers[p]:
            if r == TOTAL:
                cost += m * (pair.value if m > 0 else min(pair.value, floor))
            else:
                cost += m * branch.adds[i].get(r, 0)
        total += pair.lower * cost - u * pair.weight * min(pair.lower, pair.held)
        further += _further_copies(pair, cost, u)
    for cost, copies in sorted(further):
        if free > 0 and (cost < 0 or branch.required[i]):
            total += cost * min(copies, free)
            free -= min(copies, free)
    return None if free < 0 or (free > 0 and branch.required[i]) else total


def _further_copies(pair: Pair, cost: int, u: int) -> list[tuple[int, int]]:
    """The cost and the number of the copies from `lower` to `upper`: those held, and the rest."""
    held = max(0, min(pair.held, pair.upper) - pair.lower)
    return [(cost - u * pair.weight, held), (cost, pair.upper - pair.lower - held)]


def prices(branch: Branch, step: Object, work: Work) -> list[Branch]:
    forms.record(step, "it", ["rule", "budgets"], ["prices", "moves", "hints"])
    signed = -GREATEST_NUMBER, GREATEST_NUMBER
    y = forms.by_index(step["budgets"], "budgets", len(branch.players), *signed)
    z = forms.by_index(step.get("prices", []), "prices", len(branch.items), *signed)
    _multipliers(branch, step.get("hints", []), "hints")  # Only their form matters.
    u = _price_of_a_move(branch, step)
    for i in branch.items:
        require(
            z[i] >= 0 or branch.required[i], f"item {i} is not required, but has a price below 0"
        )
    everything = u * (branch.max_moves or 0) + sum(branch.quantity[i] * z[i] for i in branch.items)
    require(sum(y) > everything, f"the budgets, {sum(y)}, are not above {everything}")
    free = [branch.free_copies(i) for i in branch.items]
    for p in branch.players:
        cheaper = _has_bundle_under(branch, p, y[p], z, u, free, work)
        require(not cheaper, f"player {p} has a bundle that costs less than {y[p]}")
    return []


def _has_bundle_under(
    branch: Branch, p: int, budget: int, z: list[int], u: int, free: list[int], work: Work
) -> bool:
    owned, offers = [], []
    for i, pair in enumerate(branch.pairs[p]):
        pair = pair.capped(pair.lower + free[i])
        if pair.lower > pair.upper:
            return False
        adds = {TOTAL: pair.value, **branch.adds[i]}
        budget -= u * pair.weight * max(0, pair.held - pair.lower)
        owned.append(Offer(z[i], pair.lower, adds))
        offers += [Offer(cost, copies, adds) for cost, copies in _further_copies(pair, z[i], u)]
    return can_cost_less(budget, branch.ranges[p], offers, work, owned)


def _price_of_a_move(branch: Branch, step: Object) -> int:
    u = forms.integer(step.get("moves", 0), "moves", 0, GREATEST_NUMBER)
    require(u == 0 or branch.max_moves is not None, "moves has a price, but no limit")
    return u


def _multipliers(branch: Branch, groups: object, place: str) -> list[Multipliers]:
    """Each player's pairs of a row and a multiplier that is not 0."""
    found: dict[int, Multipliers] = {}
    for group in forms.sequence(groups, place):
        forms.record(group, f"an entry of {place}", ["players", "rows"])
        rows = forms.entries(
            group["rows"], "rows", len(branch.ranges[0]), -GREATEST_NUMBER, GREATEST_NUMBER
        )
        rows = [(r, m) for r, m in rows if m != 0]
        require(len({(r, m > 0) for r, m in rows}) == len(rows), "a row stands twice with one sign")
        for p in forms.indices(group["players"], "players", len(branch.players)):
            require(p not in found, f"player {p} stands twice in {place}")
            found[p] = rows
    return [found.get(p, []) for p in branch.players]
