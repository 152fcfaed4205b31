"""Solving, and bounds alone."""

import math
import os
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Literal, cast

from evenhand import _core
from evenhand._core import InputError
from evenhand._instance import InputWarning, Instance
from evenhand._options import as_numbers
from evenhand._result import Bound, FractionalBundle, Progress, Result
from evenhand._rules import Rules, given_terms
from evenhand._types import Amount, Amounts, Exact, Limits, Objective, Roster, real, whole

if TYPE_CHECKING:
    from typing_extensions import Unpack

# Told from a 10 that the caller gives by its identity.
_USUAL_LIMIT = float("10")


def solve(
    instance: Instance | Amounts,
    players: Roster | None = None,
    *,
    eligible: Any = None,
    quantities: Limits | None = None,
    shares: Amount | Amounts | None = None,
    starts: Amount | Amounts | None = None,
    max_items: Limits | None = None,
    time_limit: float | None = _USUAL_LIMIT,
    effort: float | None = None,
    gap: float = 0,
    threads: int | None = None,
    seed: int = 0,
    objective: Objective | None = None,
    trade_off: bool = False,
    algorithm: Literal["auto", "layered", "afs"] = "auto",
    delta: float | None = None,
    beta: float | None = None,
    gamma: float | None = None,
    mu: float | None = None,
    progress: Callable[[Progress], object] | None = None,
    trace: Callable[[str], object] | None = None,
    **rules: "Unpack[Rules]",
) -> Result:
    """Shares out the items as well as it can by the objective, and proves a bound.

    Rules that cannot all be kept are an answer: the status "infeasible".

    Other threads run meanwhile. Ctrl-C ends the run and raises KeyboardInterrupt, which like an
    exception from a callback carries the best result so far as its attribute `result`.

    Args:
        instance: An `Instance`, or the items' values. With values, the arguments from `players`
            to `max_items`, and the rules, are as for `Instance`.
        time_limit: In seconds. None is no limit, and is the default where `effort` is given.
        effort: Stop after about so many seconds of counted work on one core, so that every machine
            gives the same allocation.
        gap: Settle for a value this near the bound; 0.01 is 1%.
        threads: All cores by default.
        seed: Another seed may give another allocation.
        objective: "maximin" raises the lowest level, and "leximin", the default, then the next
            ones. "minimax" and "leximax" lower the highest likewise. "spread" lowers their
            difference, and "moves" the number of copies that today's holders lose. For tests'
            timings, the default is "minimax", with an `effort` of 1.
        trade_off: Also find what each number of moves would give, as `Result.trade_off`.
        algorithm: "layered" and "afs" run one of the paper's searches alone.
        delta: Guarantee the ratio 4 + delta; 0.1 by default.
        beta, gamma, mu: For "layered", all three in place of `delta`.
        progress: Called on each improvement, and ten times a second. A true return value ends
            the run, as "interrupted".
        trace: For "layered" and "afs": receives each step as a line of JSON.
    """
    terms = given_terms(
        rules,
        players=players,
        eligible=eligible,
        quantities=quantities,
        shares=shares,
        starts=starts,
        max_items=max_items,
    )
    if isinstance(instance, str | os.PathLike):
        raise InputError(f"to solve a file, pass evenhand.read({os.fspath(instance)!r})")
    if not isinstance(instance, Instance):
        instance = Instance(instance, **terms)
    elif terms:
        raise InputError(f"{next(iter(terms))} is part of the Instance; give it when making that")
    if trace is not None and algorithm == "auto":
        raise InputError('trace is for the algorithms "layered" and "afs"')
    if not isinstance(trade_off, bool):
        raise InputError(f"trade_off takes True or False, not {trade_off!r}")
    for name, callback in {"progress": progress, "trace": trace}.items():
        if callback is not None and not callable(callback):
            raise InputError(f"{name} takes a function, not {callback!r}")

    usual_objective, usual_effort = _defaults(instance)
    if effort is None and usual_effort:
        effort = usual_effort
    options = as_numbers(
        _core.solve_options,
        time_limit=_seconds(None if effort and time_limit is _USUAL_LIMIT else time_limit),
        effort=effort,
        gap=gap,
        threads=threads,
        seed=seed,
        objective=usual_objective if objective is None else objective,
        algorithm=algorithm,
        delta=delta,
    )
    advice = _warn_of_objective(instance, options)
    native, raised = _core.solve(
        instance._native,
        options,
        _framework(algorithm, delta, beta=beta, gamma=gamma, mu=mu),
        None if progress is None else lambda *moment: bool(progress(Progress(*moment))),
        trace,
        trade_off,
    )
    result = Result(instance, native, advice)
    if raised is not None:
        vars(raised)["result"] = result
        raise raised
    return result


def bound(
    instance: Instance,
    method: Literal["flow", "lp"] = "flow",
    *,
    time_limit: float | None = 10,
    objective: Objective | None = None,
) -> Bound:
    """Proves the quick flow bound or the configuration LP's bound, with no allocation."""
    if not isinstance(instance, Instance):
        raise InputError("bound takes an Instance, such as Instance(values, players) or read(path)")
    if objective is None:
        objective = _defaults(instance)[0]
    options = as_numbers(
        _core.bound_options, method=method, time_limit=_seconds(time_limit), objective=objective
    )
    _warn_of_objective(instance, options)
    value, is_final, bundles, text = _core.bound(
        instance._native, options, instance.players, instance.items
    )
    return Bound(value, is_final, [FractionalBundle(*bundle) for bundle in bundles], text)


def maximin_share(values: Amounts, parts: int, *, time_limit: float | None = 10) -> Exact:
    """The most that the worst part can be worth, when the items are split into so many parts.

    The answer is proved. If the time is too short for that, TimeoutError gives the range that is
    known, and carries the best split as its attribute `result`.
    """
    result = solve(values, whole("parts", parts), objective="maximin", time_limit=time_limit)
    if result.status != "optimal":
        error = TimeoutError(
            f"the maximin share is from {result.value} to {result.bound}; "
            f"the search stopped at its {result.stopped.replace('_', ' ')}"
        )
        vars(error)["result"] = result
        raise error
    return cast("Exact", result.value)


def _defaults(instance: Instance) -> tuple[Objective | None, float]:
    """The objective, if this kind of file has its own, and the effort."""
    place, effort = instance._native.default_options()
    words = cast("tuple[Objective, ...]", _core.solve_options["objective"])
    return words[place] if place else None, effort


def _seconds(time_limit: float | None) -> float:
    return math.inf if time_limit is None else time_limit


def _warn_of_objective(instance: Instance, options: dict[str, Any]) -> str | None:
    if advice := instance._native.objective_advice(options.get("objective")):
        warnings.warn(advice, InputWarning, stacklevel=3)
    return advice


def _framework(algorithm: str, delta: float | None, **three: Any) -> tuple[float, ...] | None:
    if all(number is None for number in three.values()):
        return None
    if None in three.values() or delta is not None or algorithm != "layered":
        raise InputError('beta, gamma and mu go together, for "layered" and in place of delta')
    return tuple(real(name, number) for name, number in three.items())
