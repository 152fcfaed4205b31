"""The rules that narrow a branch. Each returns its subtrees."""

from . import forms
from .branch import GREATEST_NUMBER, Branch
from .forms import Object
from .verdict import Rejected, Work, require


def merge(branch: Branch, step: Object, _: Work) -> list[Branch]:
    forms.record(step, "it", ["rule", "items"])
    items = forms.indices(step["items"], "items", len(branch.items))
    require(items, "it has no item")
    require(branch.has_only_merges, "it follows a step that is no merge")
    instance, first = branch.instance, items[0]
    listed = {i for members in instance.together + instance.apart for i in members}
    for i in items:
        item, model = instance.items[i], instance.items[first]
        require(
            (item.values, item.uses, branch.required[i])
            == (model.values, model.uses, branch.required[first]),
            f"items {first} and {i} differ",
        )
        require(i not in listed and item.max_per_player is None, f"item {i} has a rule of its own")
        require(
            not any(pairs[i].lower or pairs[i].held for pairs in branch.pairs),
            f"item {i} is fixed or held",
        )
    # The only subtree takes the branch's place.
    quantity = sum(branch.quantity[i] for i in items)
    for i in items:
        branch.quantity[i] = quantity if i == first else 0
    for pairs in branch.pairs:
        upper = sum(pairs[i].upper for i in items)
        for i in items:
            pairs[i] = pairs[i]._replace(upper=upper if i == first else 0)
    return [branch]


def split(branch: Branch, step: Object, _: Work) -> list[Branch]:
    forms.record(step, "it", ["rule", "item", "players"])
    i = forms.integer(step["item"], "item", 0, len(branch.items) - 1)
    listed = forms.indices(step["players"], "players", len(branch.players))
    require(branch.free_copies(i) <= 1, f"item {i} has more than one free copy")
    first, second = branch.subtree(), branch.subtree()
    for p in branch.players:
        pairs = (second if p in listed else first).pairs[p]
        pairs[i] = pairs[i].capped(pairs[i].lower)
    return [first, second]


def take(branch: Branch, step: Object, _: Work) -> list[Branch]:
    forms.record(step, "it", ["rule", "item", "players", "copies"])
    i = forms.integer(step["item"], "item", 0, len(branch.items) - 1)
    listed = forms.indices(step["players"], "players", len(branch.players))
    copies = forms.integer(step["copies"], "copies", 1, GREATEST_NUMBER)
    require(listed, "it has no player")
    require(len({_role(branch, p) for p in listed}) == 1, "its players are not interchangeable")
    first, second = branch.subtree(), branch.subtree()
    pairs = first.pairs[listed[0]]
    pairs[i] = pairs[i]._replace(lower=max(pairs[i].lower, copies))
    for p in listed:
        second.pairs[p][i] = second.pairs[p][i].capped(copies - 1)
    return [first, second]


def _role(branch: Branch, p: int) -> tuple[object, ...]:
    """All that interchangeable players have in common."""
    player = branch.instance.players[p]
    pairs = (pair if pair.upper > 0 else pair._replace(value=0) for pair in branch.pairs[p])
    return player.share, player.start, *branch.ranges[p], *pairs


def level(branch: Branch, step: Object, _: Work) -> list[Branch]:
    forms.record(step, "it", ["rule", "level"])
    x = forms.exact(step["level"], "level")
    if branch.spread is None:
        raise Rejected("the claim is no bound on the spread")
    first, second = branch.subtree(), branch.subtree()
    first.keep_below(x + branch.spread)
    second.keep_above(x)
    return [first, second]
