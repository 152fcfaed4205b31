"""Checks the bounds of a trade-off, and that its values do not contradict them."""

from dataclasses import replace
from fractions import Fraction

from . import forms
from .figures import check_figure, is_tighter
from .forms import Object
from .instance import Instance
from .proof import proved_bound
from .verdict import Rejected, Work, require

KEYS = ("max_moves", "moves", "value", "exact_value", "bound", "exact_bound", "certificate")


def check_trade_off(instance: Instance, objective: str, part: object, work: Work) -> None:
    points = [
        forms.record(p, "an entry of trade_off", KEYS) for p in forms.sequence(part, "trade_off")
    ]
    require(instance.has_current or not points, "a trade-off needs today's holders")
    limits = [_optional_count(point, "max_moves") for point in points]
    for limit, later in zip(limits, limits[1:], strict=False):
        rises = limit is not None and (later is None or limit < later)
        require(rises, "trade_off: the max_moves must rise, with null last if at all")
    # What holds with more moves holds with fewer, so the tightest is carried backwards.
    tightest: Fraction | None = None
    for at in reversed(range(len(points))):
        try:
            limited = replace(instance, max_moves=limits[at])
            proved = proved_bound(limited, objective, points[at]["certificate"], work)
            if at == len(points) - 1 or is_tighter(proved, tightest, objective):
                tightest = proved
            _check_point(points[at], tightest, objective)
        except Rejected as error:
            raise Rejected(f"trade_off, entry {at}: {error}") from None


def _check_point(point: Object, tightest: Fraction | None, objective: str) -> None:
    bound, value = _exact_figure(point, "bound"), _exact_figure(point, "value")
    require(not is_tighter(bound, tightest, objective), "its bound is tighter than is proved")
    require(value is None or not is_tighter(tightest, value, objective), "its value beats a bound")
    moves, limit = _optional_count(point, "moves"), _optional_count(point, "max_moves")
    if value is not None and moves is not None and limit is not None:
        require(moves <= limit, "its value takes more moves than it allows")


def _optional_count(point: Object, key: str) -> int | None:
    return None if point[key] is None else forms.plain_count(point[key], key)


def _exact_figure(point: Object, key: str) -> Fraction | None:
    written = point[f"exact_{key}"]
    exact = None if written is None else forms.exact(written, f"exact_{key}")
    check_figure(point[key], key, exact)
    return exact
