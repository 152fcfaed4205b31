"""HiGHS, on one thread."""

import highspy

from bench.instance import Instance
from bench.peers.answer import Answer
from bench.peers.programme import Programme


def solve(instance: Instance, seconds: float, workers: int) -> Answer:
    programme = Programme(instance)
    highs = highspy.Highs()
    options = {
        "output_flag": False,
        "time_limit": float(seconds),
        "threads": workers,
        "mip_rel_gap": 0.0,
    }
    for name, value in options.items():
        highs.setOptionValue(name, value)
    count = len(programme.most)
    highs.addVars(count, programme.least, programme.most)
    highs.changeColsIntegrality(count, range(count), [highspy.HighsVarType.kInteger] * count)
    for variable, cost in programme.goal.items():
        highs.changeColCost(variable, cost)
    if programme.maximise:
        highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
    starts, columns, coefficients = [], list[int](), list[int]()
    for row in programme.rows:
        starts.append(len(columns))
        columns += row.terms
        coefficients += row.terms.values()
    limits = [row.limits for row in programme.rows]
    lows = [-highspy.kHighsInf if limit.low is None else limit.low for limit in limits]
    tops = [highspy.kHighsInf if limit.high is None else limit.high for limit in limits]
    highs.addRows(len(starts), lows, tops, len(columns), starts, columns, coefficients)
    answer = Answer()
    highs.cbMipImprovingSolution.subscribe(
        lambda event: answer.improved(programme.value(event.data_out.objective_function_value))
    )
    highs.run()
    answer.infeasible = highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible
    if highs.getSolution().value_valid:
        answer.grants = programme.grants(highs.getSolution().col_value)
        answer.bound = programme.value(highs.getInfo().mip_dual_bound)
    return answer
