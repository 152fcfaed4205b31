"""The reference checker and Evenhand's own give the same verdict, on true results and false ones.

EVENHAND_CASES sets the number of random instances, and `pytest -s` shows what was counted.
"""

import json
import os
import random
import re
from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest
from forgeries import FORGERIES, forge, nearby, printed
from random_instances import CONDITIONS, RULES, draw_colouring, draw_instance, draw_options
from random_proofs import draw_proof

import evenhand
from reference import proof
from reference.figures import is_tighter
from reference.instance import OBJECTIVES
from reference.instance_reader import read_instance

CASES = max(300, int(os.environ.get("EVENHAND_CASES", 0)))
FIXTURES = Path(__file__).resolve().parents[1] / "fixtures"
SAVED = [
    *sorted(FIXTURES.glob("result-2/*.result-2.json")),
    *sorted(path for path in FIXTURES.glob("0.1.0/*.result.json") if "table" not in path.name),
]
FAMILIES = {
    "unrelated": "minimax",
    "teams": "spread",
    "rota": "leximax",
    "reviewers": "maximin",
    "panels": "leximin",
    "accounts": "maximin",
    "replicas": "minimax",
    "drain": "moves",
    "fatthin": "maximin",
    "mixed": "leximin",
    "territory": "spread",
    "personal": "leximax",
}
EVERY_STEP = {*proof.RULES, *(f"cover {rule}" for rule in proof.COVER_RULES)}


def rules_in(certificate):
    for step in certificate["steps"]:
        if step["rule"] == "cover":
            yield from (f"cover {inner['rule']}" for inner in step["steps"])
        else:
            yield step["rule"]


def accept_and_forge(checkers, rng, instance, text, times):
    """Counts the forgeries by kind and outcome."""
    assert checkers.verdicts(instance, text)[0] == "accepted"
    counts = Counter()
    for _ in range(times):
        kind, *forged = forge(rng, instance, json.loads(text))
        outcome = checkers.verdicts(*forged)[0]
        counts.update([outcome, (kind, outcome)])
    return counts


def show(counts):
    print(*(f"\n{key}: {counts[key]}" for key in sorted(counts, key=str)), sep="")


def test_saved_results(checkers):
    counts = Counter()
    for path in SAVED:
        instance = json.loads(path.with_name(f"{path.name.split('.')[0]}.json").read_bytes())
        instance["players"] = [
            {"name": p} if isinstance(p, str) else p for p in instance["players"]
        ]
        rng, text = random.Random(path.name), path.read_text(encoding="utf-8")
        counts += accept_and_forge(checkers, rng, instance, text, CASES // 15)
    show(counts)
    assert counts["rejected"] > counts["accepted"] > len(SAVED) >= 21


def test_results_of_random_instances(checkers):
    counts = Counter()
    for seed in range(CASES):
        rng = random.Random(seed)
        instance = draw_instance(rng)
        text = evenhand.solve(checkers.load(instance), **draw_options(rng, instance)).to_json()
        counts += accept_and_forge(checkers, rng, instance, text, 8)
        result = json.loads(text)
        counts.update(result[key] for key in ("objective", "status", "stopped"))
        counts.update(key for key in ("trade_off", "unallocated", "moves") if result.get(key))
        parts = [instance, *instance["players"], *instance["items"]]
        counts.update({key for part in parts for key in part} & {*RULES, *CONDITIONS})
    show(counts)
    ends = ("optimal", "feasible", "infeasible", "unknown", "finished", "effort")
    assert {*OBJECTIVES, *RULES, *CONDITIONS, *ends, "trade_off", "unallocated"} <= set(counts)
    assert all(counts[forgery.__name__, "rejected"] for forgery in FORGERIES)
    assert counts["rejected"] > counts["accepted"] > CASES


def test_trees_that_the_solver_writes(checkers):
    counts = Counter()
    for seed in range(CASES // 15):
        rng = random.Random(seed)
        instance, objective = draw_colouring(rng), rng.choice(["maximin", "minimax", "spread"])
        result = evenhand.solve(
            checkers.load(instance), objective=objective, effort=0.05, threads=1
        )
        counts += accept_and_forge(checkers, rng, instance, result.to_json(), 3)
        counts.update(rules_in(json.loads(result.to_json())["certificate"]))
    show(counts)
    assert set(proof.RULES) <= set(counts)


@pytest.mark.parametrize("family", FAMILIES)
def test_generated_families_and_their_saved_bounds(checkers, family):
    for seed in range(CASES // 300):
        made, objective = evenhand.generate(family, 6, 14, seed), FAMILIES[family]
        instance, rng = json.loads(made.to_json()), random.Random(seed)
        instance["players"] = [
            {"name": p} if isinstance(p, str) else p for p in instance["players"]
        ]
        result = evenhand.solve(made, objective=objective, effort=0.02, threads=1)
        for saved in (result, evenhand.bound(made, objective=objective)):
            accept_and_forge(checkers, rng, instance, saved.to_json(), 3)


def test_random_proofs_fail_at_the_same_step_and_prove_nothing_false(checkers):
    counts = Counter()
    for seed in range(CASES):
        rng = random.Random(f"proof {seed}")
        instance = draw_instance(rng, most_players=3, most_items=5)
        objective = rng.choice(OBJECTIVES)
        best = best_value(checkers, instance, objective)
        for _ in range(2):
            bound = (
                None if best is None and rng.random() < 0.5 else nearby(rng, best or Fraction(1))
            )
            steps = draw_proof(rng, read_instance(json.dumps(instance)), objective, bound)
            certificate = {"bound": None if bound is None else str(bound), "steps": steps}
            saved = {"objective": objective, "bound": printed(bound), "certificate": certificate}
            outcome, *reasons = checkers.verdicts(instance, saved)
            failed = [re.findall(r"step (\d+)", reason)[-1:] for reason in reasons]
            assert failed[0] == failed[1], (reasons, instance, saved)
            is_false = is_tighter(bound, best, objective)
            counts[outcome, "false" if is_false else "true"] += 1
            if outcome == "accepted":
                assert not is_false, (instance, saved)
                counts.update(rules_in(certificate))
                counts["trees"] += len(steps) > 2
                counts[checkers.verdicts(*forge(rng, instance, saved)[1:])[0], "forged"] += 1
    show(counts)
    assert set(counts) >= EVERY_STEP
    assert min(counts["trees"], counts["rejected", "false"]) > CASES / 10


def best_value(checkers, instance, objective):
    """None if it is infeasible. The solver refuses to count moves where nobody holds anything."""
    has_current = any(item.get("current") for item in instance["items"])
    asked = objective if objective != "moves" or has_current else "minimax"
    result = evenhand.solve(checkers.load(instance), objective=asked, effort=1, threads=1)
    if result.value is None:
        assert result.status == "infeasible"
        return None
    return Fraction(result.value if asked == objective else 0)
