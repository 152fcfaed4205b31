"""Fair allocation of indivisible items, with certified bounds.

>>> import evenhand
>>> result = evenhand.solve({"Acme": 9, "Birch": 5, "Cedar": 4}, players=["Ana", "Ben"])
>>> result.value, result.status
(9, 'optimal')
"""

from evenhand._check import Verdict, check
from evenhand._core import InputError
from evenhand._core import version as __version__
from evenhand._instance import InputWarning, Instance, generate, read
from evenhand._result import (
    Bound,
    CitedRule,
    FractionalBundle,
    Leftover,
    Move,
    Progress,
    Result,
    TradeOffPoint,
)
from evenhand._solve import bound, maximin_share, solve

__all__ = [
    "Bound",
    "CitedRule",
    "FractionalBundle",
    "InputError",
    "InputWarning",
    "Instance",
    "Leftover",
    "Move",
    "Progress",
    "Result",
    "TradeOffPoint",
    "Verdict",
    "__version__",
    "bound",
    "check",
    "generate",
    "maximin_share",
    "read",
    "solve",
]
