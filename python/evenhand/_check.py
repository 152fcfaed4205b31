"""Checking a result without trusting the solver."""

import os
import re
import warnings
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from evenhand import _core
from evenhand._core import InputError
from evenhand._instance import InputWarning, Instance, paths_in
from evenhand._options import as_text
from evenhand._result import Bound, Result
from evenhand._types import whole

Outcome = Literal["accepted", "rejected", "out_of_work"]
OUTCOMES: tuple[Outcome, ...] = ("accepted", "rejected", "out_of_work")


@dataclass(frozen=True)
class Verdict:
    """True when the result is accepted. Otherwise `reason` says why not."""

    outcome: Outcome
    reason: str = ""

    def __bool__(self) -> bool:
        return self.outcome == "accepted"


def check(
    instance: Instance | str | os.PathLike[str] | Sequence[str | os.PathLike[str]],
    result: Result | Bound | str | os.PathLike[str],
    *,
    work_limit: int = _core.work_limit,
    ignore_recorded: bool = False,
    **options: object,
) -> Verdict:
    """Verifies the allocation, every figure and the proof of the bound, in exact arithmetic.

    Args:
        instance: What the result claims to solve: an `Instance`, or what `read` takes. A file is
            read as `evenhand check` reads it, and the result is then a path too.
        result: A `Result`, a `Bound`, or the JSON of either, as text or as a file's path.
        work_limit: The most elementary steps to spend on the proof.
        ignore_recorded: Read a file by `options` alone. Otherwise those that the result records
            are added, with an `InputWarning`. They never apply to an `Instance`.
        **options: As for `read`, for a file.
    """
    limit = whole("work_limit", work_limit)
    is_file = isinstance(instance, str | os.PathLike | list | tuple)
    if is_file and isinstance(result, str | os.PathLike):
        outcome, reason, doubts = _core.check_files(
            paths_in(instance), result, as_text(options), limit, bool(ignore_recorded)
        )
        for doubt in doubts:
            warnings.warn(doubt, InputWarning, stacklevel=2)
        return Verdict(OUTCOMES[outcome], reason)
    if not isinstance(instance, Instance):
        raise InputError("check takes an Instance first; a result's own is result.instance")
    if options:
        raise InputError(f"{next(iter(options))} is for reading a file, and not for an Instance")
    if isinstance(result, Result) and (edited := _edited_field(result)):
        return Verdict("rejected", f"the result's {edited} was changed after solving")
    if isinstance(result, Result) and result.instance is instance:
        outcome, reason = _core.check(instance._native, result._native, limit)
    elif isinstance(result, Result | Bound):
        outcome, reason = _core.check_json(instance._native, result.to_json(), limit)
    elif isinstance(result, str) and re.match(r'\s*{\s*"', result):
        outcome, reason = _core.check_json(instance._native, result, limit)
    elif isinstance(result, str | bytes | os.PathLike):
        outcome, reason = _core.check_file(instance._native, result, limit)
    else:
        raise InputError(
            f"check takes a Result, a Bound, their JSON or its path, not {type(result).__name__}"
        )
    return Verdict(OUTCOMES[outcome], reason)


def _edited_field(result: Result) -> str | None:
    """The checker reads the core's result, so the caller's view of it must still agree."""
    fresh = Result(result.instance, result._native)
    figures = ("allocation", "totals", "levels", "unallocated", "measures", "moves")
    for name in (*figures, "conflict", "broken_today", "trade_off"):
        if name not in vars(result):
            continue
        seen, true = getattr(result, name), getattr(fresh, name)
        if seen != true and not (name == "allocation" and _counted(seen) == _counted(true)):
            return name
    return None


def _counted(allocation: dict[Any, list[Any]] | None) -> dict[Any, Counter[Any]]:
    return {player: Counter(items) for player, items in (allocation or {}).items()}
