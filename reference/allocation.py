"""An allocation, its figures and the rules that it must keep, in the user's own amounts."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from .instance import Instance


@dataclass(frozen=True)
class Allocation:
    instance: Instance
    bundles: list[Counter[int]]  # By player, the copies of each item.

    def total(self, p: int) -> Fraction:
        items, start = self.instance.items, self.instance.players[p].start
        return sum((n * items[i].values[p] for i, n in self.bundles[p].items()), start)

    def measure(self, p: int, m: int) -> Fraction:
        items = self.instance.items
        return sum((n * items[i].uses[m] for i, n in self.bundles[p].items()), Fraction(0))

    def left_over(self, i: int) -> int:
        return self.instance.items[i].quantity - sum(bundle[i] for bundle in self.bundles)

    def today(self) -> Counter[tuple[int, int]]:
        """Copies by item and player, as is `after`."""
        items = enumerate(self.instance.items)
        return Counter({(i, p): n for i, item in items for p, n in item.current.items()})

    def after(self) -> Counter[tuple[int, int]]:
        bundles = enumerate(self.bundles)
        return Counter({(i, p): n for p, bundle in bundles for i, n in bundle.items()})

    def moves(self) -> int:
        return (self.today() - self.after()).total()

    def value(self, objective: str) -> Fraction:
        levels = [self.total(p) / player.share for p, player in enumerate(self.instance.players)]
        if objective == "moves":
            return Fraction(self.moves())
        if objective == "spread":
            return max(levels) - min(levels)
        return min(levels) if objective in ("leximin", "maximin") else max(levels)

    def broken_rules(self, objective: str) -> Iterator[str]:
        instance = self.instance
        for p in range(len(instance.players)):
            yield from self._broken_by(p)
        for i, item in enumerate(instance.items):
            if self.left_over(i) < 0:
                yield f"the quantity of {item.name!r}"
            if self.left_over(i) > 0 and item.is_required(objective):
                yield f"required, for {item.name!r}"
            if any(self.bundles[p][i] < n for p, n in item.fixed.items()):
                yield f"fixed, for {item.name!r}"
        for members in instance.together:
            copies = sum(instance.items[i].quantity for i in members)
            if any(sum(bundle[i] for i in members) not in (0, copies) for bundle in self.bundles):
                yield f"together, for {[instance.items[i].name for i in members]}"
        if instance.max_moves is not None and self.moves() > instance.max_moves:
            yield "max_moves"

    def _broken_by(self, p: int) -> Iterator[str]:
        """The rules that look at one bundle alone."""
        instance, player, bundle = self.instance, self.instance.players[p], self.bundles[p]
        for i, copies in bundle.items():
            item = instance.items[i]
            if p not in item.values:
                yield f"eligible, for {player.name!r} and {item.name!r}"
                return  # The bundle has no total.
            if item.max_per_player is not None and copies > item.max_per_player:
                yield f"max_per_player, for {player.name!r} and {item.name!r}"
        if not player.count.allow(bundle.total()):
            yield f"min_items or max_items, for {player.name!r}"
        if not player.total.allow(self.total(p)):
            yield f"min_total or max_total, for {player.name!r}"
        for m, limits in enumerate(player.measures):
            if not limits.allow(self.measure(p, m)):
                yield f"limits, for {player.name!r} and {instance.measures[m]!r}"
        for members in instance.apart:
            if sum(bundle[i] for i in members) > 1:
                yield f"apart, for {player.name!r} and {[instance.items[i].name for i in members]}"

    def could_take(self, p: int, i: int) -> bool:
        """Whether p could have a copy that is left over, with its `together` list.

        If all rules are kept now, that can break only those that look at p's bundle.
        """
        items = self.instance.items
        members = next((members for members in self.instance.together if i in members), None)
        more = Counter([i] if members is None else {j: items[j].quantity for j in members})
        bundles = [*self.bundles[:p], self.bundles[p] + more, *self.bundles[p + 1 :]]
        return not any(Allocation(self.instance, bundles)._broken_by(p))

    def why_left_over(self, i: int) -> str:
        players, eligible = self.instance.players, self.instance.items[i].values
        if not eligible:
            return "nobody_eligible"
        full = all(self.bundles[p].total() == players[p].count.most for p in eligible)
        return "max_items" if full else "rules"
