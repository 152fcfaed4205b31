"""prtpy's complete greedy search, for instances where everyone may have everything."""

import logging

import prtpy

from bench.instance import Instance
from bench.judge import value_of
from bench.peers.answer import Answer


class _Listener(logging.Handler):
    """prtpy has no callback, but it logs each improvement."""

    def __init__(self, answer: Answer, unit: float) -> None:
        super().__init__()
        self.answer = answer
        self.unit = unit

    def emit(self, record: logging.LogRecord) -> None:
        if "better solution" in record.msg and isinstance(record.args, tuple):
            self.answer.improved(-float(str(record.args[-1])) * self.unit)


def solve(instance: Instance, seconds: float, _workers: int) -> Answer:
    answer = Answer()
    logger = logging.getLogger("prtpy.partitioning.complete_greedy")
    logger.setLevel(logging.INFO)
    logger.addHandler(_Listener(answer, float(instance.unit)))
    try:
        bins = prtpy.partitioning.complete_greedy(
            prtpy.BinnerKeepingContents(lambda item: instance.values[item][0]),
            len(instance.players),
            list(range(len(instance.items))),
            objective=prtpy.obj.MaximizeSmallestSum,
            time_limit=seconds,
        )
    except TypeError:  # how prtpy ends when its time runs out before the first partition
        if answer.improvements or answer.elapsed() < seconds:
            raise
        return answer
    answer.grants = [(player, item, 1) for player, held in enumerate(bins[1]) for item in held]
    if answer.elapsed() < seconds:  # it ended by exhausting its tree
        answer.bound = float(value_of(instance, answer.grants))
    return answer
