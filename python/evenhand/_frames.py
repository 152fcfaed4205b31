"""Turns pandas frames into the cells of a table, and the table's names back into the frame's."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from evenhand._columns import Column, column, is_a
from evenhand._core import InputError

#: Headers and columns.
Table: TypeAlias = tuple[tuple[Any, ...], tuple[Column, ...]]
#: In these options' columns, an empty cell is nobody and not everyone.
_MAY_BE_EMPTY = ("excluded_column", "current_column", "fixed_column", "apart_column")


def table_of(frame: Any, row_noun: str, options: Mapping[str, object]) -> Table:
    """An index that has a name or holds text counts as a column."""
    if not is_a(frame, "pandas", "DataFrame"):
        raise InputError(f"a pandas DataFrame is needed, not {type(frame).__name__}")
    headers = list(frame.columns)
    columns = [frame.iloc[:, at] for at in range(len(headers))]
    for level, name in reversed(list(enumerate(frame.index.names))):
        labels = frame.index.get_level_values(level)
        header = row_noun if name is None and labels.dtype.kind not in "iu" else name
        if header is not None and header not in headers:
            headers.insert(0, header)
            columns.insert(0, labels)
    lenient = {str(options[name]).casefold() for name in _MAY_BE_EMPTY if options.get(name)}
    may_be_empty = [str(header).casefold() in lenient for header in headers]
    return tuple(headers), tuple(map(_cells, headers, columns, may_be_empty))


def _cells(header: Any, series: Any, may_be_empty: bool) -> Column:
    import numpy as np

    if isinstance(series.dtype, np.dtype) and series.dtype.kind in "iuf":
        return column(str(header), series)
    if is_a(series.dtype, "pandas", "StringDtype"):
        return tuple(series.to_numpy(dtype=object, na_value=None).tolist())
    cells = np.where(series.isna(), None, series.astype(object)).tolist()
    if not {list, tuple, set, frozenset, np.ndarray} & set(map(type, cells)):
        return tuple(cells)
    return tuple(_joined(header, row, cell, may_be_empty) for row, cell in enumerate(cells))


def _joined(header: Any, row: int, cell: Any, may_be_empty: bool) -> Any:
    if isinstance(cell, str) or not hasattr(cell, "__len__"):
        return cell
    if len(cell) == 0 and not may_be_empty:
        raise InputError(
            f"the frame, row {row}, column {header!r}: an empty list would be read as everyone; "
            "drop the row, or use None if that is meant"
        )
    return ";".join(map(str, cell))


def own_numbers(numbers: tuple[int, ...] | None, table: Table) -> tuple[int, ...] | None:
    """Names that read as ints, if they come from a column or a header of ints and not of text."""
    if not numbers:
        return None
    columns = (table[0], *table[1])
    if any(isinstance(cells, tuple) and str(numbers[0]) in cells for cells in columns):
        return None
    return numbers if any(numbers[0] in cells for cells in columns) else None
