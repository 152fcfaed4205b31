"""Attempts at a proof by random steps, which reach cases that the solver never writes.

A step is kept if the reference checker takes it, and now and then though it does not.
"""

from contextlib import suppress
from fractions import Fraction

from reference import branch as general
from reference import cover
from reference.proof import COVER_RULES, RULES
from reference.verdict import Rejected, Work

MOST_STEPS = 25
SUBTREES = {"merge": 1, "split": 2, "take": 2, "level": 2, "fat": 2}


def draw_proof(rng, instance, objective, bound):
    if instance.is_cover(objective):
        leaf = {"rule": "group", "players": [0]}
        steps = grow(rng, cover.root(instance, bound), COVER_RULES, cover_steps, leaf)
        return [{"rule": "cover", "steps": steps}]
    return grow(
        rng, general.root(instance, objective, bound), RULES, general_steps, {"rule": "linear"}
    )


def grow(rng, root, rules, candidates, leaf):
    """Always a whole tree: what is still open after a false step, or too many, gets `leaf`."""
    steps, waiting = [], [root]
    while waiting and len(steps) < MOST_STEPS:
        branch = waiting.pop()
        for step in candidates(rng, branch):
            with suppress(Rejected):
                waiting += reversed(rules[step["rule"]](branch, step, Work()))
                steps.append(step)
                break
            if rng.random() < 0.02:
                return [*steps, step, *[leaf] * (SUBTREES.get(step["rule"], 0) + len(waiting))]
        else:
            return [*steps, *[leaf] * (1 + len(waiting))]
    return [*steps, *[leaf] * len(waiting)]


def some(rng, indices, least=1):
    return rng.sample(indices, rng.randint(least, len(indices)))


def narrowing_step(rng, players, items):
    listed = some(rng, players)
    step = {"item": rng.choice(items), "players": listed}
    if rng.random() < 0.4:
        return step | {"rule": "split"}
    return step | {"rule": "take", "players": listed[: rng.randint(1, 3)], "copies": draw_few(rng)}


def draw_few(rng):
    return rng.choice([1, 1, 1, 2, 3])


def merge_step(rng, items):
    return {"rule": "merge", "items": some(rng, items)[: rng.choice([1, 2, 2, 2, 2, 3])]}


def general_steps(rng, branch):
    players, items = list(branch.players), list(branch.items)
    if branch.has_only_merges:
        yield from (merge_step(rng, items) for _ in range(rng.choice([0, 3])))
    if branch.spread is not None and rng.random() < 0.4:
        p = rng.choice(players)
        total = sum(pair.value for pair in branch.pairs[p]) * branch.instance.unit
        yield {"rule": "level", "level": str(total * Fraction(rng.randint(0, 8), 12))}
    for _ in range(rng.choice([0, 4, 8, 8])):
        moves = {} if branch.max_moves is None else {"moves": rng.choice([0, 1, 1, 7])}
        if rng.random() < 0.6:
            yield {"rule": "linear", "groups": draw_groups(rng, branch), **moves}
        else:
            prices = [rng.randint(-3 if branch.required[i] else 0, 3) for i in items]
            prices = prices if rng.random() < 0.7 else [0] * len(items)
            cost = moves.get("moves", 0) * (branch.max_moves or 0)
            step = prices_step(rng, players, branch.quantity, prices, cost)
            yield step | {"hints": draw_groups(rng, branch), **moves}
    undecided = [i for i in items if branch.free_copies(i) > 0] or items
    yield from (narrowing_step(rng, players, undecided) for _ in range(5))


def draw_groups(rng, branch):
    players = some(rng, branch.players, 0)
    cut = rng.choice([0, rng.randint(0, len(players))])
    rows = [0, 0, *range(len(branch.ranges[0]))]
    return [
        {"players": group, "rows": [[r, sign * draw_few(rng)] for r, sign in sorted(weighed)]}
        for group in (players[:cut], players[cut:])
        for weighed in [{(rng.choice(rows), rng.choice([-1, 1])) for _ in range(draw_few(rng))}]
    ]


def prices_step(rng, players, quantities, prices, cost_of_moves=0):
    """The budgets are just enough, so that all depends on the cheapest bundles."""
    needed = cost_of_moves + sum(n * z for n, z in zip(quantities, prices, strict=True)) + 1
    payers = rng.choice([players, some(rng, players)])
    budgets = [[p, (needed + at) // len(payers)] for at, p in enumerate(payers)]
    return {"rule": "prices", "budgets": budgets, "prices": list(map(list, enumerate(prices)))}


def cover_steps(rng, branch):
    players, items = range(len(branch.need)), range(len(branch.quantity))
    if rng.random() < 0.3:
        yield merge_step(rng, items)
    if rng.random() < 0.15:
        yield {"rule": "fat", "player": rng.choice(players)}
    for _ in range(rng.choice([0, 2, 4])):
        listed = some(rng, players)
        group = {"players": listed, "weights": [draw_few(rng) for _ in listed]}
        tolls = [0 if branch.room[p] is None else rng.randint(0, 5) for p in listed]
        prices = [rng.randint(0, 3) for _ in items]
        yield rng.choice(
            [
                {"rule": "group", **group},
                {"rule": "capacity", "tolls": tolls, **group},
                prices_step(rng, players, branch.quantity, prices),
            ]
        )
    yield from (narrowing_step(rng, players, items) for _ in range(5))
