"""Options as the core takes them. Its tables say which there are."""

import os
from collections.abc import Iterable, Mapping
from numbers import Number
from typing import Any

from evenhand._columns import is_a
from evenhand._core import InputError
from evenhand._types import choice, real, whole


def as_text(options: Mapping[str, object]) -> dict[str, str]:
    """The reading options, as they would be typed."""
    return {name: _option_text(name, value) for name, value in options.items() if value is not None}


def as_numbers(
    table: Mapping[str, tuple[str, ...] | int | None], **options: Any
) -> dict[str, int | float]:
    """The options of a run. One that is None keeps the core's default."""
    numbers: dict[str, int | float] = {}
    for name, value in options.items():
        takes = table[name]
        if value is None:
            continue
        if isinstance(takes, tuple):
            numbers[name] = choice(name, value, takes)
        else:
            numbers[name] = real(name, value) if takes is None else whole(name, value, takes)
    return numbers


def _option_text(name: str, value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str | Number):
        return str(value)
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if not isinstance(value, Iterable) or is_a(value, "pandas", "DataFrame"):
        raise InputError(
            f"{name} takes text, a number, a path or names, not {type(value).__name__}"
        )
    names = [str(entry) for entry in value]
    if name == "only":
        if any("\n" in entry or "\r" in entry for entry in names):
            raise InputError("only takes no name with a line break")
        return "\n".join(names) + "\n"
    if not names or any("," in entry for entry in names):
        raise InputError(f"{name} needs at least one name, and none with a comma")
    return ",".join(names) + ("," if len(names) == 1 else "")
