"""Figures and tables as text."""

import math
from collections.abc import Iterable, Mapping

NONE = "-"


def duration(seconds: float) -> str:
    if seconds < 0.9995:
        return f"{seconds * 1000:.1f} ms" if seconds < 0.01 else f"{seconds * 1000:.0f} ms"
    return f"{seconds:.2f} s" if seconds < 10 else f"{seconds:.1f} s"


def number(value: float | None) -> str:
    return NONE if value is None else f"{value:,.2f}".removesuffix(".00")


def percent(share: float | None) -> str:
    if share is None:
        return NONE
    return "unbounded" if math.isinf(share) else f"{share:.2%}" if share else "0"


def mebibytes(mib: float) -> str:
    return f"{mib:,.0f} MiB"


def times(ratio: float) -> str:
    return f"{ratio:,.0f}x" if ratio >= 10 else f"{ratio:.2f}x" if ratio >= 0.1 else f"{ratio:.2g}x"


def table(rows: Iterable[Mapping[str, object]]) -> str:
    """The keys are the headings. Columns with nothing in them are left out, and the rest line up as text."""
    listed = list(rows)
    keys = list(dict.fromkeys(key for row in listed for key in row))
    columns = [[key, *(str(row.get(key, NONE)) for row in listed)] for key in keys]
    columns = [column for column in columns if set(column[1:]) != {NONE}]
    for index, column in enumerate(columns):
        width = max(3, *map(len, column))
        column[:] = [cell.rjust(width) if index else cell.ljust(width) for cell in column]
        column.insert(1, "-" * (width - 1) + (":" if index else "-"))
    return "\n".join(f"| {' | '.join(line)} |" for line in zip(*columns, strict=True))


def paragraphs(*parts: str) -> str:
    return "\n\n".join(part for part in parts if part)
