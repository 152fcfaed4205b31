"""Small changes to a result or its instance. Most make it false, and some leave it true.

Each takes a random generator, the instance and the result, and changes them in place. One that
finds nothing to change raises IndexError.
"""

import copy
import json
from collections import Counter
from fractions import Fraction

from random_instances import draw_instance

from reference.allocation import Allocation
from reference.instance import OBJECTIVES
from reference.instance_reader import read_instance

WORDS = (
    OBJECTIVES,
    ("optimal", "feasible", "infeasible", "unknown"),
    ("nobody_eligible", "max_items", "rules"),
    ("linear", "prices", "merge", "split", "take", "level", "cover", "group", "capacity", "fat"),
    ("evenhand-result/1", "evenhand-result/2"),
)
# These claim nothing that is checked.
UNVERIFIED = {
    *("stopped", "statistics", "input", "leximin_exact", "leximax_exact", "conflict"),
    *("broken_today", "final", "fractional"),
}


def places(part):
    """Every pair of a list or an object, and a key in it."""
    if isinstance(part, dict | list):
        for key in part if isinstance(part, dict) else range(len(part)):
            if key not in UNVERIFIED:
                yield part, key
                yield from places(part[key])


def changed(rng, part, instance):
    if isinstance(part, bool):
        return not part
    if isinstance(part, int | float):
        near = [part + 1, part - 1] * 3
        return rng.choice([*near, 0, -part, 2 * part, part + 0.5, float(part), 2**53, 2**53 + 1])
    if isinstance(part, list) and part:
        fewer = rng.sample(part, len(part) - 1)
        return rng.choice([part[::-1], part[:-1], fewer, [*part, rng.choice(part)], []])
    names = [[entry["name"] for entry in instance[key]] for key in ("players", "items")]
    kinds = [words for words in (*WORDS, *names) if part in words]
    if isinstance(part, dict):
        return part | {"moves": 1}
    return rng.choice(rng.choice(kinds) if kinds else [0, 2, "1", "1/2", [], names[0][0]])


def change_within(rng, part, instance):
    holder, key = rng.choice(list(places(part)))
    if rng.random() < 0.1:
        del holder[key]
    else:
        holder[key] = None if rng.random() < 0.07 else changed(rng, holder[key], instance)


def any_figure(rng, instance, result):
    key = rng.choice([key for key in result if key not in UNVERIFIED | {"certificate"}])
    part = {key: result.pop(key)}
    change_within(rng, part, instance)
    result |= part


def certificate_of(rng, result):
    return rng.choice([result, *result.get("trade_off", [])])["certificate"]


def a_step(rng, instance, result):
    change_within(rng, certificate_of(rng, result)["steps"], instance)


def the_tree(rng, instance, result):
    steps = certificate_of(rng, result)["steps"]
    steps = steps[0].get("steps", steps)
    at, other = rng.randrange(len(steps)), rng.randrange(len(steps))
    if rng.random() < 0.5:
        steps[at], steps[other] = steps[other], steps[at]
    else:
        steps[at : at + 1] = rng.choice([[], [steps[other]], [steps[other], steps[at]]])


def the_trade_off(rng, instance, result):
    points = result.get("trade_off", [])
    point, other = rng.choice(points), rng.choice([*points, result])
    keys = rng.choice([("bound", "exact_bound"), ("value", "exact_value"), ("certificate",), ()])
    point |= {key: other[key] for key in keys if key in other}
    if not keys:
        change_within(rng, points, instance)


def printed(number):
    if number is None:
        return None
    return int(number) if number.denominator == 1 else float(number)


def restate(result):
    """Makes the other figures follow from the exact value and bound."""
    value, bound = (
        None if text is None else Fraction(text)
        for text in (result.get("exact_value"), result["certificate"]["bound"])
    )
    result["bound"] = printed(bound)
    if "status" not in result:
        return
    if value is None or bound is None:
        result["status"] = "infeasible" if bound is None else "unknown"
    else:
        result["status"] = "optimal" if value == bound else "feasible"
        result["value"] = printed(value)
        result["gap"] = float(abs(value - bound) / (max(value, bound) or 1))


def nearby(rng, bound):
    step = rng.choice([0, Fraction(1, 8), Fraction(1, 3), 1, 1, 3, bound / 4])
    near = max(Fraction(0), bound + rng.choice([-1, 1]) * step)
    return near if near < 10**9 else Fraction(round(near))  # So that a float can print it.


def the_bound(rng, instance, result):
    bound = nearby(rng, Fraction(result["certificate"]["bound"] or 3))
    result["certificate"]["bound"] = None if rng.random() < 0.1 else str(bound)
    restate(result)


def the_ratio(rng, instance, result):
    result["guaranteed_ratio"] = rng.choice([0.5, 1, 1.25, 2, 1000])


def no_allocation(rng, instance, result):
    keys = ["value", "exact_value", "gap", "allocation", "totals", "unallocated", "measures"]
    keys += ["moves", "guaranteed_ratio"]
    result |= dict.fromkeys(rng.sample(keys, len(keys) - rng.randint(0, 1)))
    restate(result)


def the_allocation(rng, instance, result):
    """Moves, adds or drops copies, with all figures to match, so that only a rule can object."""
    read = read_instance(json.dumps(instance))
    bundles = [
        Counter(map(read.item_numbers.get, (result.get("allocation") or {}).get(player.name, [])))
        for player in read.players
    ]
    for _ in range(rng.randint(1, 2)):
        i = rng.choice(range(len(read.items)))
        giver = rng.choice([p for p, bundle in enumerate(bundles) if bundle[i]] * 4 + [None])
        taker = rng.choice([*read.items[i].values] * 2 + [None])
        if giver is not None:
            bundles[giver] -= Counter([i])
        if taker is not None:
            bundles[taker][i] += 1
    describe(Allocation(read, bundles), result)


def describe(allocation, result):
    read = allocation.instance
    names = [player.name for player in read.players]
    gains = list((allocation.after() - allocation.today()).elements())
    result["moves"] = [] if read.has_current else None
    for i, p in (allocation.today() - allocation.after()).elements():
        at = next((at for at, gain in enumerate(gains) if gain[0] == i), None)
        to = None if at is None else names[gains.pop(at)[1]]
        result["moves"].append({"item": read.items[i].name, "from": names[p], "to": to})
    result |= {"allocation": {}, "totals": {}, "measures": {}, "guaranteed_ratio": None}
    for p, name in enumerate(names):
        result["allocation"][name] = [read.items[i].name for i in allocation.bundles[p].elements()]
        result["totals"][name] = printed(allocation.total(p))
        for m, measure in enumerate(read.measures):
            result["measures"].setdefault(name, {})[measure] = printed(allocation.measure(p, m))
    result["unallocated"] = [
        {"item": item.name, "quantity": left, "reason": allocation.why_left_over(i)}
        for i, item in enumerate(read.items)
        if (left := allocation.left_over(i)) > 0
    ]
    result["exact_value"] = str(allocation.value(result.get("objective", "maximin")))
    restate(result)


def the_instance(rng, instance, result):
    change_within(rng, instance, copy.deepcopy(instance))


def a_further_rule(rng, instance, result):
    """Lends a player, an item or the instance one key of a random instance."""
    other = draw_instance(rng)
    kind = rng.choice(["players", "items"])
    key, part = rng.choice([e for e in rng.choice(other[kind]).items() if e[0] != "name"])
    if key in ("eligible", "fixed", "current"):
        part = [rng.choice(instance["players"])["name"]]
    if rng.random() < 0.7:
        rng.choice(instance[kind])[key] = part
    else:
        pair = [item["name"] for item in rng.choices(instance["items"], k=2)]
        instance.setdefault(rng.choice(["together", "apart"]), []).append(pair)


FORGERIES = (
    *(any_figure, any_figure, a_step, a_step, a_step, the_tree, the_trade_off, the_bound),
    *(the_ratio, no_allocation, the_allocation, the_allocation, the_instance, a_further_rule),
)


def forge(rng, instance, result):
    """The name of a forgery, and the changed copies."""
    while True:
        forgery, forged = rng.choice(FORGERIES), json.loads(json.dumps([instance, result]))
        try:
            forgery(rng, *forged)
        except IndexError:
            continue
        if forged != [instance, result]:
            return forgery.__name__, *forged
