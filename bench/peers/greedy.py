"""Largest item first, to the poorest eligible player who has room."""

from bench.instance import Instance
from bench.peers.answer import Answer


def solve(instance: Instance, _seconds: float, _workers: int) -> Answer:
    answer = Answer()
    answer.grants = []
    shares = [float(share) for share in instance.shares]
    levels = [start / share for start, share in zip(instance.starts, shares, strict=True)]
    room = [
        float("inf") if limits.high is None else limits.high for limits in instance.count_limits
    ]
    largest = [max(row.values(), default=0) for row in instance.values]
    for item in sorted(range(len(largest)), key=largest.__getitem__, reverse=True):
        row = instance.values[item]
        for _ in range(instance.quantities[item]):
            takers = [player for player in row if room[player] and row[player]]
            if takers:
                player = min(takers, key=levels.__getitem__)
                levels[player] += row[player] / shares[player]
                room[player] -= 1
                answer.grants.append((player, item, 1))
    answer.improved(float(min(levels) * instance.unit))
    return answer
