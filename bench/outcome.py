"""One solver's result on one instance."""

import math
from dataclasses import dataclass, field

from bench.objective import Objective


@dataclass
class Outcome:
    objective: Objective
    value: float | None = None  # None without an allocation
    bound: float | None = None
    infeasible: bool = False  # proved so
    seconds: float = 0  # solving alone, without reading or model building
    improvements: list[tuple[float, float]] = field(default_factory=list)  # seconds, value
    megabytes: float = 0
    wall_seconds: float = 0  # file to file; for Evenhand only, like the next
    check_seconds: float = 0

    @property
    def answered(self) -> bool:
        return self.infeasible or self.value is not None

    @property
    def proved(self) -> bool:
        return self.infeasible or (self.bound is not None and self.reaches(self.bound))

    @property
    def shortfall(self) -> float:
        """How far the value is from the bound."""
        if self.proved:
            return 0
        return (
            math.inf if self.value is None or self.bound is None else abs(self.value - self.bound)
        )

    @property
    def gap(self) -> float:
        return self.gap_over(None)

    @property
    def rank(self) -> tuple[float, float]:
        """The better value wins, and then the earlier."""
        seconds = self.time_to(self.value)
        return round(
            self.objective.merit(self.value), 9
        ), -math.inf if seconds is None else -seconds

    def gap_over(self, base: float | None) -> float:
        """At most 1. Without a base, it is taken over the greater of value and bound."""
        if self.proved:
            return 0
        if self.value is None or self.bound is None:
            return 1
        return min(1, self.shortfall / (base or max(self.value, self.bound)))

    def reaches(self, target: float | None) -> bool:
        return self.objective.reaches(self.value, target)

    def matches(self, other: "Outcome") -> bool:
        return self.reaches(other.value) and self.answered >= other.answered

    def rules_out(self, value: float | None) -> bool:
        beyond = self.bound is not None and not self.objective.reaches(self.bound, value)
        return value is not None and (self.infeasible or beyond)

    def after(self, seconds: float) -> "Outcome":
        """What it had by then. Only the final bound is kept, so an earlier state has none."""
        if self.seconds <= seconds:
            return self
        found = (value for at, value in self.improvements if at <= seconds)
        return Outcome(self.objective, max(found, key=self.objective.merit, default=None))

    def time_to(self, target: float | None) -> float | None:
        """When it reached a value, or for None when it proved that there is no allocation.

        A MIP's allocation can be better than its objective: then its last find counts.
        """
        if target is None:
            return self.seconds if self.infeasible else None
        if not self.improvements or not self.reaches(target):
            return None
        times = (at for at, value in self.improvements if self.objective.reaches(value, target))
        return next(times, self.improvements[-1][0])
