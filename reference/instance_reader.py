"""Reads an instance in the JSON of docs/formats.md."""

from collections import Counter
from fractions import Fraction

from . import forms
from .forms import Object
from .instance import GREATEST_SUM, Instance, Item, Limits, Player
from .verdict import BadInstance, Rejected, require

PLAYER_KEYS = ("share", "start", "min_items", "max_items", "min_total", "max_total", "limits")
ITEM_KEYS = ("value", "values", "eligible", "quantity")
ITEM_RULES = ("max_per_player", "required", "uses", "fixed", "current")
INSTANCE_RULES = ("together", "apart", "max_moves")


def read_instance(content: str | bytes) -> Instance:
    try:
        document = forms.parse(content)
    except Rejected as error:
        raise BadInstance(f"{error}. This checker reads no tables, only JSON") from None
    try:
        instance = _instance(document)
        _require_small_sums(instance)
    except Rejected as error:
        raise BadInstance(str(error)) from None
    return instance


def _instance(document: object) -> Instance:
    top = forms.record(document, "the instance", ["players", "items"], ["$schema", *INSTANCE_RULES])
    listed = forms.sequence(top["players"], "players")
    require(listed, "there are no players")
    players = _by_name([{"name": p} if isinstance(p, str) else p for p in listed], "player")
    items = _by_name(forms.sequence(top["items"], "items"), "item")
    uses = [forms.mapping(item.get("uses", {}), f"item {i!r}: uses") for i, item in items.items()]
    measures = sorted({measure for used in uses for measure in used})
    player_numbers = {name: p for p, name in enumerate(players)}
    item_numbers = {name: i for i, name in enumerate(items)}
    return Instance(
        players=[_player(name, player, measures) for name, player in players.items()],
        items=[_item(name, item, player_numbers, measures) for name, item in items.items()],
        measures=measures,
        together=_joined(_lists(top, "together", item_numbers)),
        apart=_lists(top, "apart", item_numbers),
        max_moves=_optional_count(top, "max_moves", "the instance"),
    )


def _by_name(parts: list[object], kind: str) -> dict[str, Object]:
    """In the order of code points, which is that of UTF-8's bytes."""
    found: dict[str, Object] = {}
    for at, part in enumerate(parts, 1):
        fields = forms.mapping(part, f"{kind} {at}")
        name = forms.text(fields.get("name"), f"the name of {kind} {at}")
        require(name and name not in found, f"the name of {kind} {at} is empty or repeated")
        found[name] = fields
    return dict(sorted(found.items()))


def _optional_count(fields: Object, key: str, place: str) -> int | None:
    return None if fields.get(key) is None else forms.count(fields[key], f"{place}: {key}")


def _limits(fields: Object, low: str, high: str, place: str) -> Limits:
    least, most = (
        None if fields.get(key) is None else forms.amount(fields[key], f"{place}: {key}")
        for key in (low, high)
    )
    return Limits(least or Fraction(0), most)


def _share(part: object, place: str) -> Fraction:
    if isinstance(part, str):
        above, line, below = part.partition("/")
        terms = [forms.decimal(above), forms.decimal(below if line else "1")]
    else:
        terms = [forms.amount(part, place), Fraction(1)]
    require(min(terms) > 0, f"{place} must be above 0")
    return terms[0] / terms[1]


def _player(name: str, fields: Object, measures: list[str]) -> Player:
    place = f"player {name!r}"
    forms.record(fields, place, ["name"], PLAYER_KEYS)
    limits = forms.record(fields.get("limits", {}), f"{place}: limits", [], measures)
    ranges = [
        forms.record(limits.get(m, {}), f"{place}: {m}", [], ["min", "max"]) for m in measures
    ]
    min_items = forms.count(fields.get("min_items", 0), f"{place}: min_items")
    max_items = _optional_count(fields, "max_items", place)
    return Player(
        name=name,
        share=_share(fields.get("share", 1), f"{place}: share"),
        start=forms.amount(fields.get("start", 0), f"{place}: start"),
        total=_limits(fields, "min_total", "max_total", place),
        count=Limits(Fraction(min_items), None if max_items is None else Fraction(max_items)),
        measures=[_limits(both, "min", "max", f"{place}: limits") for both in ranges],
    )


def _numbers(part: object, place: str, numbers: dict[str, int]) -> list[int]:
    return [forms.named(name, place, numbers) for name in forms.sequence(part, place)]


def _item(name: str, fields: Object, players: dict[str, int], measures: list[str]) -> Item:
    place = f"item {name!r}"
    forms.record(fields, place, ["name"], ITEM_KEYS + ITEM_RULES)
    if "values" in fields:
        require(not {"value", "eligible"} & set(fields), f"{place}: values must stand alone")
        values = {
            forms.named(player, f"{place}: values", players): forms.amount(
                value, f"{place}: values"
            )
            for player, value in forms.mapping(fields["values"], f"{place}: values").items()
        }
        stated_values = list(values.values())
    else:
        stated_values = [forms.amount(fields.get("value"), f"{place}: value")]
        eligible = _numbers(fields.get("eligible", list(players)), f"{place}: eligible", players)
        values = dict.fromkeys(eligible, stated_values[0])
    item = Item(
        name=name,
        values=values,
        stated_values=stated_values,
        quantity=forms.count(fields.get("quantity", 1), f"{place}: quantity"),
        max_per_player=_optional_count(fields, "max_per_player", place),
        required=forms.switch(fields.get("required", False), f"{place}: required"),
        uses=[forms.amount(fields.get("uses", {}).get(m, 0), f"{place}: uses") for m in measures],
        fixed=Counter(_numbers(fields.get("fixed", []), f"{place}: fixed", players)),
        current=Counter(_numbers(fields.get("current", []), f"{place}: current", players)),
    )
    require(item.current.total() <= item.quantity, f"{place} has more holders than copies")
    return item


def _lists(top: Object, key: str, items: dict[str, int]) -> list[list[int]]:
    listed = forms.sequence(top.get(key, []), key)
    distinct = {frozenset(_numbers(names, key, items)) for names in listed}
    return sorted(sorted(members) for members in distinct if members)


def _joined(lists: list[list[int]]) -> list[list[int]]:
    joined: list[set[int]] = []
    for members in map(set, lists):
        overlapping = [other for other in joined if other & members]
        joined = [other for other in joined if not other & members] + [members.union(*overlapping)]
    return sorted(map(sorted, joined))


def _require_small_sums(instance: Instance) -> None:
    """The cuts of "Rows" are sound only within these of docs/limits.md."""
    items = instance.items
    require(sum(item.quantity for item in items) <= 10**9, "there are more than 10^9 copies")
    total = sum((player.start for player in instance.players), Fraction(0))
    total += sum(item.quantity * max(item.stated_values, default=0) for item in items)
    require(_fits(total, instance.unit), "the values are too large in all")
    for m, unit in enumerate(instance.measure_units):
        used = sum(item.quantity * item.uses[m] for item in items)
        require(_fits(used, unit), f"the uses of {instance.measures[m]!r} are too large in all")


def _fits(total: Fraction | int, unit: Fraction) -> bool:
    """It is counted in the last decimal place that is used."""
    while unit.denominator > 1:
        total, unit = 10 * total, 10 * unit
    return total <= GREATEST_SUM
