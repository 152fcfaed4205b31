"""Checks a whole result or a saved bound: "What `evenhand check` verifies"."""

from fractions import Fraction

from . import forms, unverified
from .figures import FLOATING_POINT_ERROR, check_figure
from .forms import Object
from .instance import OBJECTIVES, Instance
from .outcome import checked_allocation
from .proof import proved_bound
from .trade_off import check_trade_off
from .verdict import Work, require

FIRST_FORMAT, SECOND_FORMAT = "evenhand-result/1", "evenhand-result/2"
OF_AN_ALLOCATION = ("value", "exact_value", "gap", "allocation", "totals", "unallocated")
OF_A_RESULT = ("format", "status", "stopped", *OF_AN_ALLOCATION)
OF_THE_SECOND_FORMAT = (
    "leximax_exact",
    "measures",
    "moves",
    "conflict",
    "broken_today",
    "trade_off",
)


def check(instance: Instance, content: str | bytes, work: Work) -> str:
    """Says what is proved, or raises Rejected or Undecided."""
    result = forms.mapping(forms.parse(content), "the result")
    is_saved_bound = set(result).isdisjoint([*OF_A_RESULT, "leximin_exact", "guaranteed_ratio"])
    for key in (*(() if is_saved_bound else OF_A_RESULT), "bound", "certificate"):
        require(key in result, f"the result lacks {key!r}")
    form = result.get("format", SECOND_FORMAT if "objective" in result else FIRST_FORMAT)
    require(form in (FIRST_FORMAT, SECOND_FORMAT), "the format is unknown")
    if form == FIRST_FORMAT:
        result = {key: part for key, part in result.items() if key not in OF_THE_SECOND_FORMAT}
        result["objective"] = "maximin"
    objective = forms.text(result.get("objective"), "objective")
    require(objective in OBJECTIVES, f"the objective {objective!r} is unknown")

    bound = proved_bound(instance, objective, result["certificate"], work, form == FIRST_FORMAT)
    check_figure(result["bound"], "bound", bound)
    proved = "no allocation keeps the rules" if bound is None else f"nothing beats {bound}"
    if is_saved_bound:
        return proved
    unverified.check_form(instance, result)
    if result.get("trade_off") is not None:
        check_trade_off(instance, objective, result["trade_off"], work)
    if bound is None or result["allocation"] is None:
        require(not instance.is_cover(objective), "this claim needs an allocation")
        _require_status(result, "infeasible" if bound is None else "unknown")
        for key in (*OF_AN_ALLOCATION, "measures", "moves", "guaranteed_ratio"):
            require(result.get(key) is None, f"{key} must be null")
        return proved

    value = checked_allocation(instance, objective, result).value(objective)
    require(forms.exact(result["exact_value"], "exact_value") == value, f"the value is {value}")
    check_figure(result["value"], "value", value)
    _require_status(result, "optimal" if value == bound else "feasible")
    _check_gap_and_ratio(instance, objective, result, min(value, bound), max(value, bound))
    return f"the allocation keeps every rule, its value is {value}, and {proved}"


def _require_status(result: Object, status: str) -> None:
    require(result["status"] == status, f"the status must be {status!r}")


def _check_gap_and_ratio(
    instance: Instance, objective: str, result: Object, lesser: Fraction, greater: Fraction
) -> None:
    gap = (greater - lesser) / greater if greater else 0
    error = abs(forms.amount(result["gap"], "gap") - gap)
    require(error <= FLOATING_POINT_ERROR, f"the gap is {gap}")
    if result.get("guaranteed_ratio") is None:
        return
    ratio = forms.amount(result["guaranteed_ratio"], "guaranteed_ratio")
    if instance.is_cover(objective):
        applies = instance.is_restricted
    else:
        plain = not instance.has_rules and not instance.has_max_items
        applies = plain and objective in ("minimax", "leximax")
    require(applies, "no ratio is guaranteed for this instance and objective")
    holds = ratio >= 1 and greater <= ratio * lesser * (1 + FLOATING_POINT_ERROR)
    require(holds, "the value is not within the guaranteed ratio of the bound")
