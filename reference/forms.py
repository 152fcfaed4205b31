"""Reads JSON with exact numbers, and tests the form of its parts.

Each test takes a part and the words for its place, and returns the part or rejects it.
"""

import json
import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from .verdict import Rejected, require

Object = dict[str, Any]


def parse(content: str | bytes) -> object:
    """Plain digits become an int, and any other number a Fraction."""
    try:
        return json.loads(content, parse_float=decimal, object_pairs_hook=_without_repeats)
    except (ValueError, RecursionError) as error:
        raise Rejected(f"it is not JSON: {error}") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> Object:
    found: Object = {}
    for key, part in pairs:
        composed = unicodedata.normalize("NFC", key)
        require(composed not in found, f"the key {key!r} stands twice")
        found[composed] = part
    return found


def decimal(digits: str) -> Fraction:
    # A long exponent would fill the memory.
    form = r"-?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?0*[0-9]{1,3})?"
    require(len(digits) < 1000 and re.fullmatch(form, digits), f"cannot read the number {digits!r}")
    return Fraction(digits)


def mapping(part: object, place: str) -> Object:
    if not isinstance(part, dict):
        raise Rejected(f"{place} must be an object")
    return part


def record(part: object, place: str, needed: Iterable[str], optional: Iterable[str] = ()) -> Object:
    found = mapping(part, place)
    for key in needed:
        require(key in found, f"{place} lacks {key!r}")
    for key in found:
        require(key in needed or key in optional, f"{place} has the unknown key {key!r}")
    return found


def sequence(part: object, place: str) -> list[Any]:
    if not isinstance(part, list):
        raise Rejected(f"{place} must be a list")
    return part


def text(part: object, place: str) -> str:
    if not isinstance(part, str):
        raise Rejected(f"{place} must be a string")
    return unicodedata.normalize("NFC", part)


def switch(part: object, place: str) -> bool:
    require(isinstance(part, bool), f"{place} must be true or false")
    return bool(part)


def amount(part: object, place: str) -> Fraction:
    if isinstance(part, bool) or not isinstance(part, int | Fraction) or part < 0:
        raise Rejected(f"{place} must be a number that is not negative")
    return Fraction(part)


def count(part: object, place: str) -> int:
    number = amount(part, place)
    require(number.denominator == 1, f"{place} must be a whole number")
    return int(number)


def plain_count(part: object, place: str) -> int:
    """In a result, a count has no point or exponent."""
    return integer(part, place, 0, 2**63 - 1)


def exact(part: object, place: str) -> Fraction:
    digits = text(part, place)
    require(
        len(digits) < 1000 and re.fullmatch(r"[0-9]+(\.[0-9]+|/[1-9][0-9]*)?", digits),
        f"{place} must hold a decimal or a fraction",
    )
    return Fraction(digits)


def named(part: object, place: str, numbers: dict[str, int]) -> int:
    """The number of the player, item or measure that the part names."""
    require(text(part, place) in numbers, f"{place} has the unknown name {part!r}")
    return numbers[text(part, place)]


def integer(part: object, place: str, least: int, most: int) -> int:
    if isinstance(part, bool) or not isinstance(part, int) or not least <= part <= most:
        raise Rejected(f"{place} must be an integer from {least} to {most}, in plain digits")
    return part


def indices(part: object, place: str, size: int) -> list[int]:
    found = [integer(index, f"an index in {place}", 0, size - 1) for index in sequence(part, place)]
    require(len(set(found)) == len(found), f"{place} repeats an index")
    return found


def entries(part: object, place: str, size: int, least: int, most: int) -> list[tuple[int, int]]:
    """Pairs of an index and a number."""
    found = []
    for entry in sequence(part, place):
        require(len(sequence(entry, place)) == 2, f"{place} must hold pairs")
        index = integer(entry[0], f"an index in {place}", 0, size - 1)
        found.append((index, integer(entry[1], f"a number in {place}", least, most)))
    return found


def by_index(part: object, place: str, size: int, least: int, most: int) -> list[int]:
    """Entries with distinct indices, as a full list in which the others are 0."""
    pairs = entries(part, place, size, least, most)
    found = dict(pairs)
    require(len(found) == len(pairs), f"{place} repeats an index")
    return [found.get(index, 0) for index in range(size)]
