"""The library's messages speak of lines and flags. A caller in Python has rows and keywords."""

from __future__ import annotations

import json
import re
import shlex
from collections.abc import Mapping
from typing import Any

from ._errors import Fault, InputError
from ._tables import MARK, Table, row_at

_PLACE = re.compile(rf"\b(flights|schedule|previous|regime){re.escape(MARK)}(?::(\d+))?")
_OTHER_LINE = re.compile(r"(?<=' on )line (\d+)")

# A flag, and a value where what follows is one: many sentences go on "--window has no effect".
_QUOTED = r"(?:'[^']*'|\\')+"
_BARE = r"(?:[^\s;,]|[;,](?=\S))"
_FLAG = re.compile(
    rf"""(?<![\w'/-])--(?:
        (?P<pairs>map|set|where)\ (?P<pair>{_QUOTED}|{_BARE}*={_BARE}*)
      | (?P<chosen>bare-times|date-order|method|objective|regime)\ (?!has\b)(?P<choice>[\w.-]*\w)
      | (?P<named>[a-z-]*[a-z])(?:\ (?P<name>[A-Z]+\b|(?<=pass\ --table\ )(?:{_QUOTED}|{_BARE}+)))?
    )""",
    re.VERBOSE,
)
_RUN_OF_FLAGS = re.compile(rf"(?:{_FLAG.pattern}\ ?)+", re.VERBOSE)


def _as_keywords(run: re.Match[str]) -> str:
    """`--map id=Flug --map type=Muster` becomes `map={'id': 'Flug', 'type': 'Muster'}`."""
    values: dict[str, Any] = {}
    for flag in _FLAG.finditer(run.string, run.start(), run.end()):
        keyword = (flag["pairs"] or flag["chosen"] or flag["named"]).replace("-", "_")
        word = flag["pair"] or flag["choice"] or flag["name"]
        if word is not None and word.startswith("'"):
            word = shlex.split(word)[0]
        if flag["pair"] and keyword != "where":
            column, _, header = word.partition("=")
            values.setdefault(keyword, {})[column] = header or None
        elif word is not None and keyword in ("where", "regime"):
            values.setdefault(keyword, []).append(word)
        else:
            values[keyword] = word
    keywords = (_keyword(keyword, value) for keyword, value in values.items())
    return ", ".join(keywords) + (" " if run[0].endswith(" ") else "")


def _keyword(keyword: str, value: object) -> str:
    if isinstance(value, list) and len(value) == 1:
        value = value[0]
    return f"`{keyword}`" if value is None else f"{keyword}={value!r}"


def with_keywords(message: str) -> str:
    return _RUN_OF_FLAGS.sub(_as_keywords, message)


def with_rows(message: str, tables: Mapping[str, Table]) -> str:
    """Names the rows of tables, and in those of `tables` that are DataFrames, the index too."""

    def place(found: re.Match[str]) -> str:
        name = found[1]
        row = None if name == "regime" else row_at(int(found[2] or 0))
        if row is None:
            return name
        index = tables[name].index if name in tables else None
        return f"{name} row {row}" + ("" if index is None else f" (index {index[row - 1]})")

    return _PLACE.sub(place, message)


def _with_other_rows(message: str) -> str:
    return _OTHER_LINE.sub(lambda found: f"row {row_at(int(found[1]))}", message)


def reworded(message: str, tables: Mapping[str, Table]) -> str:
    lines = (_with_other_rows(line) if _PLACE.match(line) else line for line in message.split("\n"))
    return with_keywords(with_rows("\n".join(lines), tables))


def _fault(file: str, line: int, field: str, message: str) -> Fault:
    is_in_memory = _PLACE.fullmatch(file) is not None
    source = file.removesuffix(MARK) if is_in_memory else file
    return Fault(
        message=with_keywords(_with_other_rows(message) if is_in_memory else message),
        field=with_keywords(field).replace("`", "") or None,
        source=source or None,
        row=row_at(line) if is_in_memory and source != "regime" else None,
        line=None if is_in_memory else line or None,
    )


def input_error(reply: str, tables: Mapping[str, Table]) -> InputError:
    error = json.loads(reply)
    return InputError(reworded(error["message"], tables), [_fault(**fault) for fault in error["faults"]])
