"""Checks what a result says of its allocation: the bundles, sums, leftovers and moves."""

from collections import Counter

from . import forms
from .allocation import Allocation
from .forms import Object
from .instance import Instance
from .verdict import Rejected, require


def checked_allocation(instance: Instance, objective: str, result: Object) -> Allocation:
    bundles = [
        Counter(forms.named(name, "allocation", instance.item_numbers) for name in names)
        for part in _by_player(instance, result["allocation"], "allocation")
        for names in [forms.sequence(part, "a bundle")]
    ]
    allocation = Allocation(instance, bundles)
    for rule in allocation.broken_rules(objective):
        raise Rejected(f"the allocation breaks {rule}")
    for p, total in enumerate(_by_player(instance, result["totals"], "totals")):
        name = instance.players[p].name
        require(
            forms.amount(total, "a total") == allocation.total(p), f"{name!r} has another total"
        )
    _check_measures(allocation, result.get("measures"))
    _check_leftovers(allocation, result["unallocated"])
    _check_moves(allocation, result.get("moves"))
    return allocation


def _by_player(instance: Instance, part: object, place: str) -> list[object]:
    fields = forms.record(part, place, instance.player_numbers)
    return [fields[player.name] for player in instance.players]


def _check_measures(allocation: Allocation, part: object) -> None:
    instance = allocation.instance
    if not instance.measures and part in (None, {}):
        return
    for p, sums in enumerate(_by_player(instance, part, "measures")):
        place = f"measures of {instance.players[p].name!r}"
        fields = forms.record(sums, place, instance.measures)
        for m, name in enumerate(instance.measures):
            right = forms.amount(fields[name], place) == allocation.measure(p, m)
            require(right, f"{place}: {name!r} has another sum")


def _check_leftovers(allocation: Allocation, part: object) -> None:
    instance = allocation.instance
    listed: dict[int, int] = {}
    for entry in forms.sequence(part, "unallocated"):
        forms.record(entry, "an entry of unallocated", ["item", "quantity", "reason"])
        i = forms.named(entry["item"], "unallocated", instance.item_numbers)
        place = f"unallocated: {entry['item']!r}"
        require(i not in listed, f"{place} stands twice")
        listed[i] = forms.plain_count(entry["quantity"], f"{place}: quantity")
        require(0 < listed[i] == allocation.left_over(i), f"{place} has another quantity")
        require(entry["reason"] == allocation.why_left_over(i), f"{place} has another reason")
        for p, player in enumerate(instance.players):
            require(not allocation.could_take(p, i), f"{place} could go to {player.name!r}")
    for i, item in enumerate(instance.items):
        require(i in listed or allocation.left_over(i) == 0, f"unallocated lacks {item.name!r}")


def _check_moves(allocation: Allocation, part: object) -> None:
    instance = allocation.instance
    lost: Counter[tuple[int, int]] = Counter()
    gained: Counter[tuple[int, int]] = Counter()
    dropped = set()
    for entry in forms.sequence([] if part is None else part, "moves"):
        forms.record(entry, "a move", ["item", "from", "to"])
        i = forms.named(entry["item"], "a move", instance.item_numbers)
        lost[i, forms.named(entry["from"], "a move", instance.player_numbers)] += 1
        if entry["to"] is None:
            dropped.add(i)
        else:
            gained[i, forms.named(entry["to"], "a move", instance.player_numbers)] += 1
    today, after = allocation.today(), allocation.after()
    require(lost == today - after, "the moves are not the copies that holders lose")
    require(gained <= after - today, "a move goes to a player who does not gain that copy")
    for i, _ in after - today - gained:
        require(i not in dropped, f"a copy of {instance.items[i].name!r} moves to nobody too soon")
