"""SCIP, which searches on one thread."""

import pyscipopt

from bench.instance import Instance
from bench.peers.answer import Answer
from bench.peers.programme import Programme, Terms


def solve(instance: Instance, seconds: float, _workers: int) -> Answer:
    programme = Programme(instance)
    model = pyscipopt.Model()
    model.hideOutput()
    model.setParams({"limits/time": seconds, "limits/gap": 0})
    x = [
        model.addVar(vtype="B" if most == 1 and k not in programme.goal else "I", lb=least, ub=most)
        for k, (least, most) in enumerate(zip(programme.least, programme.most, strict=True))
    ]

    def total(terms: Terms) -> pyscipopt.Expr:
        return pyscipopt.quicksum(coefficient * x[k] for k, coefficient in terms.items())

    for row in programme.rows:
        model.addCons(pyscipopt.ExprCons(total(row.terms), row.limits.low, row.limits.high))
    model.setObjective(total(programme.goal), "maximize" if programme.maximise else "minimize")
    answer = Answer()
    model.attachEventHandlerCallback(
        lambda *_: answer.improved(programme.value(model.getSolObjVal(model.getBestSol()))),
        [pyscipopt.SCIP_EVENTTYPE.BESTSOLFOUND],
    )
    model.optimize()
    answer.infeasible = model.getStatus() == "infeasible"
    if model.getNSols():
        best = model.getBestSol()
        answer.grants = programme.grants(best[variable] for variable in x)
        answer.bound = programme.value(model.getDualbound())
    return answer
