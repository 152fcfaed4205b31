"""A certificate: its claim, and the walk through its tree."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import TypeVar

from . import branch, closing, cover, forms, narrowing
from .forms import Object
from .instance import LOW_IS_BEST, Instance
from .verdict import Rejected, Work, require

AnyBranch = TypeVar("AnyBranch", branch.Branch, cover.Branch)
Rule = Callable[[AnyBranch, Object, Work], list[AnyBranch]]

RULES: dict[str, Rule[branch.Branch]] = {
    "linear": closing.linear,
    "prices": closing.prices,
    "merge": narrowing.merge,
    "split": narrowing.split,
    "take": narrowing.take,
    "level": narrowing.level,
}
COVER_RULES: dict[str, Rule[cover.Branch]] = {
    "group": cover.group,
    "capacity": cover.capacity,
    "prices": cover.prices,
    "merge": cover.merge,
    "split": cover.split,
    "take": cover.take,
    "fat": cover.fat,
}


def proved_bound(
    instance: Instance, objective: str, certificate: object, work: Work, first_format: bool = False
) -> Fraction | None:
    """The certificate's bound once every step holds. None stands for infeasible."""
    fields = forms.record(certificate, "the certificate", ["bound", "steps"])
    steps = forms.sequence(fields["steps"], "steps")
    bound = None if fields["bound"] is None else forms.exact(fields["bound"], "certificate.bound")
    if instance.is_cover(objective):
        if bound is None:
            raise Rejected("an instance without rules is never infeasible")
        _walk(
            cover.root(instance, bound), steps if first_format else _inner(steps), COVER_RULES, work
        )
    elif first_format:
        raise Rejected("the first format proves nothing about an instance with rules")
    elif steps or bound != 0 or objective not in LOW_IS_BEST:
        _walk(branch.root(instance, objective, bound), steps, RULES, work)
    return bound


def _inner(steps: list[object]) -> list[object]:
    is_cover = len(steps) == 1 and forms.mapping(steps[0], "a step").get("rule") == "cover"
    require(is_cover, "this claim needs the single step 'cover'")
    return forms.sequence(forms.record(steps[0], "cover", ["rule", "steps"])["steps"], "steps")


def _walk(
    root: AnyBranch, steps: list[object], rules: Mapping[str, Rule[AnyBranch]], work: Work
) -> None:
    waiting = [root]
    for at, part in enumerate(steps):
        require(waiting, f"step {at} comes after the end of the tree")
        step = forms.mapping(part, f"step {at}")
        rule = forms.text(step.get("rule"), f"the rule of step {at}")
        require(rule in rules, f"step {at}: {rule!r} is no rule for this claim")
        try:
            waiting += reversed(rules[rule](waiting.pop(), step, work))
        except Rejected as error:
            raise Rejected(f"step {at} ({rule}): {error}") from None
    require(not waiting, "the steps end before the tree does")
