"""What every peer returns."""

import time
from dataclasses import dataclass, field

from bench.instance import Grant


@dataclass
class Answer:
    """Create it just before the solve starts, so that its times leave out model building."""

    grants: list[Grant] | None = None
    infeasible: bool = False
    bound: float | None = None
    improvements: list[tuple[float, float]] = field(default_factory=list)  # seconds, value
    started: float = field(default_factory=time.perf_counter)

    def elapsed(self) -> float:
        return time.perf_counter() - self.started

    def improved(self, value: float) -> None:
        self.improvements.append((self.elapsed(), value))
