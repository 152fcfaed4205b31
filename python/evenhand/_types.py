"""The types of arguments and results, and checks on plain options."""

import math
import operator
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from evenhand._core import InputError

Exact: TypeAlias = int | Decimal | Fraction
Amount: TypeAlias = Exact | float | str
#: By name or in order. Arrays and series are iterable too.
Amounts: TypeAlias = Mapping[Any, Amount] | Iterable[Amount]
Limits: TypeAlias = int | Mapping[Any, int | None] | Iterable[int | None]
Ends: TypeAlias = Amount | Mapping[Any, Amount | None] | Iterable[Amount | None]
Objective: TypeAlias = Literal["leximin", "maximin", "leximax", "minimax", "spread", "moves"]
Status: TypeAlias = Literal["optimal", "feasible", "infeasible", "unknown"]
#: A count or names.
Roster: TypeAlias = int | Iterable[Any]


def whole(name: str, number: Any, most: int = 2**63 - 1) -> int:
    try:
        count = operator.index(number)
    except TypeError:
        count = -1
    if count < 0:
        raise InputError(f"{name} takes a whole number from 0 up, not {number!r}")
    if count > most:
        raise InputError(f"{name}: {count} is more than {most}")
    return count


def real(name: str, number: Any) -> float:
    try:
        if 0 <= float(number) <= math.inf:
            return float(number)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{name} takes a number from 0 up, not {number!r}")


def choice(name: str, word: str, words: Sequence[str]) -> int:
    if word not in words:
        raise InputError(f"{name} takes {' or '.join(map(repr, words))}, not {word!r}")
    return words.index(word)
