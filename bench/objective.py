"""What is optimised, and which of two values is the better."""

import math
from enum import StrEnum


class Objective(StrEnum):
    MAXIMIN = "maximin"
    MINIMAX = "minimax"
    SPREAD = "spread"
    MOVES = "moves"
    LEXIMIN = "leximin"  # these two are timed, but no peer states them
    LEXIMAX = "leximax"

    @property
    def sign(self) -> int:
        """A value times this is the higher, the better it is."""
        return 1 if self in (Objective.MAXIMIN, Objective.LEXIMIN) else -1

    def merit(self, value: float | None) -> float:
        """No allocation, written None, is worse than any."""
        return -math.inf if value is None else self.sign * value

    def reaches(self, value: float | None, target: float | None) -> bool:
        """Levels pass through floats here, so the last digits do not count."""
        ours, theirs = self.merit(value), self.merit(target)
        return ours >= theirs or math.isclose(ours, theirs, rel_tol=1e-12)

    def relaxed(self, value: float, fraction: float) -> float:
        return value * (1 - self.sign * fraction)
