"""Tables for the report."""

from collections.abc import Iterable, Sequence


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---", *["---:"] * (len(header) - 1)], *rows]
    return "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)


def percent(fraction: float) -> str:
    return f"{100 * fraction:.2f}%" if fraction else "0"


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 0.1 else f"{1000 * seconds:.2g} ms"


def tally(passed: dict[str, bool]) -> str:
    failed = [name for name, good in passed.items() if not good]
    return f"{len(passed) - len(failed)} of {len(passed)}" + (
        f" (not {', '.join(failed)})" if failed else ""
    )
