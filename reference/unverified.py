"""The parts of a result that come with no proof. Only their form is checked."""

from . import forms
from .forms import Object
from .instance import Instance
from .verdict import require

STOPS = ("finished", "gap", "time_limit", "effort", "proof_limit", "interrupted")


def check_form(instance: Instance, result: Object) -> None:
    require(result["stopped"] in STOPS, f"stopped must be one of {', '.join(STOPS)}")
    for key in ("leximin_exact", "leximax_exact"):
        forms.switch(result.get(key, False), key)
    for key in ("input", "statistics"):
        if result.get(key) is not None:
            forms.mapping(result[key], key)
    for key in ("conflict", "broken_today"):
        if result.get(key) is not None:
            for cited in forms.sequence(result[key], key):
                _check_cited_rule(instance, cited, f"an entry of {key}")


def _check_cited_rule(instance: Instance, part: object, place: str) -> None:
    optional = ["measure", "is_minimum", "enough"]
    cited = forms.record(part, place, ["rule", "players", "items"], optional)
    forms.text(cited["rule"], f"{place}: rule")
    forms.text(cited.get("measure", ""), f"{place}: measure")
    forms.switch(cited.get("is_minimum", False), f"{place}: is_minimum")
    forms.amount(cited.get("enough", 0), f"{place}: enough")
    for key, numbers in (("players", instance.player_numbers), ("items", instance.item_numbers)):
        for name in forms.sequence(cited[key], f"{place}: {key}"):
            forms.named(name, place, numbers)
