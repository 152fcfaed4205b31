"""Compares the numbers that a result prints with the exact ones."""

from fractions import Fraction

from . import forms
from .instance import LOW_IS_BEST
from .verdict import require

FLOATING_POINT_ERROR = Fraction(1, 10**12)


def check_figure(part: object, place: str, exact: Fraction | None) -> None:
    """It is exact if its decimals end, and else right to 15 significant digits."""
    if exact is None:
        require(part is None, f"{place} must be null")
        return
    decimals_end = 10 ** exact.denominator.bit_length() % exact.denominator == 0
    allowed = 0 if decimals_end else exact / 10**14
    require(abs(forms.amount(part, place) - exact) <= allowed, f"{place} must be {exact}")


def is_tighter(bound: Fraction | None, other: Fraction | None, objective: str) -> bool:
    """Whether a bound rules out more than another. None, for infeasible, rules out all."""
    if bound is None or other is None:
        return other is not None
    return bound > other if objective in LOW_IS_BEST else bound < other
