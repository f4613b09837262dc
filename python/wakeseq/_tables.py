"""Lists of dicts and DataFrames, written as the JSON that the library reads."""

from __future__ import annotations

import json
import math
import sys
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from enum import Enum
from typing import Any

from ._errors import Fault, InputError, refusal

# Ends the word that stands for a document in memory, and so tells it from a path.
MARK = "[]"

_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


def native(value: Any) -> Any:
    """NumPy's times and arrays as Python's."""
    if type(value).__module__ != "numpy":
        return value
    if value.ndim > 0:
        return list(value)
    # At a finer unit than this, NumPy would give a bare number.
    return value.astype(f"{value.dtype.kind}8[us]").item() if value.dtype.kind in "mM" else value


def cell(value: Any) -> Any:
    """A value as JSON holds it, with None for each way of saying that there is none."""
    if type(value) is datetime:
        return value.isoformat()
    if value is None or type(value) in (str, int, bool):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else None if math.isnan(value) else str(value)
    value = native(value)
    if isinstance(value, Mapping):
        return {str(key): cell(item) for key, item in value.items()}
    if isinstance(value, (list, tuple, set, frozenset)):
        return [item for item in map(cell, value) if item is not None]
    # NaN and NaT equal nothing, and pandas' NA cannot even be compared.
    if value is None or type(value).__name__ == "NAType" or value != value:  # noqa: PLR0124
        return None
    if isinstance(value, (date, time)):
        return value.isoformat()
    if isinstance(value, timedelta):
        # With its unit, 1205 seconds cannot be taken for 12:05.
        seconds = value.total_seconds()
        return f"PT{seconds:.0f}S" if seconds >= 0 and seconds.is_integer() else seconds
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    return cell(value.value) if isinstance(value, Enum) else str(value)


def _json(rows: list[dict[str, Any]]) -> str:
    """One row a line, so that the line in a message tells the row."""
    text = _encode(rows)[1:]
    # One call of the encoder is the quicker by far, and will do unless a cell looks like the end of a row.
    if text.count("},{") == len(rows) - 1:
        return "[\n" + text.replace("},{", "},\n{")
    return "[\n" + ",\n".join(map(_encode, rows)) + "]"


@dataclass(frozen=True)
class Table:
    json: str
    values_at: Callable[[int], Iterable[Any]]
    """Those of a row, from 0, as they were given."""
    index: Any = None
    """That of the DataFrame, if the table was one."""

    def labels(self) -> str:
        """The index, with a line for each row."""
        labels = [] if self.index is None else self.index.tolist()
        return "".join(str(label).replace("\n", " ").replace("\0", " ") + "\n" for label in labels)


def _values(array: Any) -> Any:
    # A Timestamp for each cell would take many times as long.
    if hasattr(array, "to_pydatetime"):
        return array.to_pydatetime().tolist()
    if array.dtype.kind == "f" and array.dtype.itemsize < 8:
        # Widening would turn 0.1 into 0.10000000149.
        return list(array)
    return array.astype(object).tolist()


def _from_frame(name: str, frame: Any) -> Table:
    headers = [str(header) for header in frame.columns.tolist()]
    columns = [_values(column.array) for _, column in frame.items()]
    if len(set(headers)) < len(headers):
        twice = next(header for header in headers if headers.count(header) > 1)
        raise refusal(name, f"the column '{twice}' is given twice; keep one")
    for level, header in enumerate(frame.index.names):
        if header is not None and str(header) not in headers:
            headers.append(str(header))
            columns.append(_values(frame.index.get_level_values(level).array))
    cells = [[value if type(value) is str else cell(value) for value in column] for column in columns]
    rows = [dict(zip(headers, row)) for row in zip(*cells)]
    return Table(_json(rows), lambda row: [column[row] for column in columns], frame.index)


def table_of(name: str, given: object) -> Table:
    """`name` is the argument that held it."""
    # Whoever has a DataFrame has imported pandas, and nobody else should have to.
    pandas = sys.modules.get("pandas")
    if pandas is not None and isinstance(given, pandas.DataFrame):
        return _from_frame(name, given)
    if isinstance(given, (Mapping, bytes)) or not isinstance(given, Iterable):
        raise refusal(name, f"got {type(given).__name__}; give a path, a list of dicts or a DataFrame")
    rows = list(given)
    for number, row in enumerate(rows, 1):
        if type(row) is not dict and not isinstance(row, Mapping):
            message = f"got {type(row).__name__}; give a dict with the columns as keys"
            raise InputError(
                f"{name} row {number}: {message}", [Fault(message=message, source=name, row=number)]
            )
    cells = [
        {str(key): value if type(value) is str else cell(value) for key, value in row.items()} for row in rows
    ]
    return Table(_json(cells), lambda row: rows[row].values())
