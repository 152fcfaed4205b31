"""The reading options: keywords on the way in, and in the readers' messages on the way out."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from numbers import Integral

from evenhand._columns import is_a
from evenhand._core import InputError

# Quoted text is the user's own, and is matched only to be passed over.
FLAG = re.compile(
    r'"[^"]*"|(?<![^ (])--(?P<name>[a-z]+(?:-[a-z]+)?)(?![\w./-])'
    r"(?: (?P<value>\d+|Ana,Ben|point|comma|skip|keep|separate|sum|list|pairs|grid)\b)?"
)


def as_text(options: dict[str, object]) -> dict[str, str]:
    return {name: _option_text(name, value) for name, value in options.items() if value is not None}


def _option_text(name: str, value: object) -> str:
    if isinstance(value, str | Integral):
        return str(value)
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if not isinstance(value, Iterable) or is_a(value, "pandas", "DataFrame"):
        raise InputError(
            f"{name} takes text, a number, a path or names, not {type(value).__name__}"
        )
    names = [str(entry) for entry in value]
    if not names or any("," in entry for entry in names):
        raise InputError(f"{name} needs at least one name, and none with a comma")
    return ",".join(names) + ("," if len(names) == 1 else "")


def with_keywords(message: str) -> str:
    """The readers name flags: `--total-row skip` becomes `total_row="skip"`."""
    return FLAG.sub(_keyword, message)


def _keyword(flag: re.Match[str]) -> str:
    if flag["name"] is None:
        return flag[0]
    value = flag["value"] or ""
    return flag["name"].replace("-", "_") + "=" + (f'"{value}"' if value[:1].isalpha() else value)


@contextmanager
def errors_with_keywords() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.args = (with_keywords(str(error)),)
        raise
