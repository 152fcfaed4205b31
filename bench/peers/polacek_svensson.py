"""fairpyx's max-min routine, the local search of Polacek and Svensson. It has no time limit."""

import fairpyx
from fairpyx.algorithms.polacek_svensson import qp_max_min_allocation

from bench.instance import Instance
from bench.judge import value_of
from bench.peers.answer import Answer


def solve(instance: Instance, _seconds: float, _workers: int) -> Answer:
    valuations = {
        str(player): {str(item): row.get(player, 0) for item, row in enumerate(instance.values)}
        for player in range(len(instance.players))
    }
    problem = fairpyx.Instance(valuations=valuations)
    answer = Answer()
    bundles = fairpyx.divide(qp_max_min_allocation, instance=problem)
    grants = [(int(player), int(item), 1) for player, held in bundles.items() for item in held]
    answer.grants = [grant for grant in grants if grant[0] in instance.values[grant[1]]]
    answer.improved(float(value_of(instance, answer.grants)))
    return answer
