"""OR-Tools CP-SAT."""

from ortools.sat.python import cp_model

from bench.instance import Instance
from bench.peers.answer import Answer
from bench.peers.programme import Programme, Terms


class _Recorder(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
    def __init__(self, programme: Programme) -> None:
        super().__init__()
        self.programme = programme
        self.answer = Answer()

    def on_solution_callback(self) -> None:
        self.answer.improved(self.programme.value(self.objective_value))


def solve(instance: Instance, seconds: float, workers: int) -> Answer:
    programme = Programme(instance)
    model = cp_model.CpModel()
    x = [model.new_int_var(*ends, "") for ends in zip(programme.least, programme.most, strict=True)]

    def total(terms: Terms) -> cp_model.LinearExpr:
        return cp_model.LinearExpr.weighted_sum([x[k] for k in terms], list(terms.values()))

    for row in programme.rows:
        model.add_linear_constraint(
            total(row.terms),
            cp_model.INT_MIN if row.limits.low is None else row.limits.low,
            cp_model.INT_MAX if row.limits.high is None else row.limits.high,
        )
    (model.maximize if programme.maximise else model.minimize)(total(programme.goal))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = workers
    solver.parameters.absolute_gap_limit = 0
    solver.parameters.relative_gap_limit = 0
    recorder = _Recorder(programme)
    status = solver.solve(model, recorder)
    if status == cp_model.MODEL_INVALID:
        raise ValueError(model.validate())
    recorder.answer.infeasible = status == cp_model.INFEASIBLE
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        recorder.answer.grants = programme.grants(solver.response_proto.solution)
        recorder.answer.bound = programme.value(solver.best_objective_bound)
    return recorder.answer
