"""Bad and doubtful input."""

from __future__ import annotations

import dataclasses
import json
from collections.abc import Sequence
from typing import Any

from ._native import OPTIONS


@dataclasses.dataclass(frozen=True, kw_only=True)
class Fault:
    """One mistake or doubt in the input, with as much of its place as is known."""

    message: str
    """What is wrong, and how to mend it."""
    field: str | None = None
    """The column, key or keyword."""
    source: str | None = None
    """The file, or the argument that held a table or a dict, such as "flights"."""
    row: int | None = None
    """The row of a list or a DataFrame, from 1."""
    line: int | None = None
    """The line of a file, from 1."""
    code: str = "bad_value"
    """The kind of fault, which keeps its name in later releases."""
    remedies: list[dict[str, Any]] = dataclasses.field(default_factory=list, hash=False)
    """The ways to mend it that the message offers. Each holds keywords to add to the call."""


class InputError(ValueError):
    """Bad input. The message has one line for each of `faults`.

    An infeasible problem or a limit is a result, not an error.
    """

    def __init__(self, message: str, faults: Sequence[Fault] = ()) -> None:
        super().__init__(message)
        self.faults: list[Fault] = list(faults)


class InputWarning(UserWarning):
    """A guess that the reader made, or input that has no effect. `fault` has its code, place and remedies."""

    def __init__(self, message: str = "", fault: Fault | None = None) -> None:
        super().__init__(message)
        self.fault: Fault = fault or Fault(message=message, code="doubtful")


def refusal(field: str, message: str, code: str = "bad_value") -> InputError:
    return InputError(f"{field}: {message}", [Fault(field=field, message=message, code=code)])


def row_at(line: int) -> int | None:
    """The row, from 1, on a line of a table's JSON. The first line is the bracket, which stands for the header."""
    return line - 1 if line > 1 else None


def _keywords(settings: list[dict[str, str]]) -> dict[str, Any]:
    types = {option.name: option.type for option in OPTIONS}
    keywords: dict[str, Any] = {}
    for setting in settings:
        name, value = setting["option"], setting["value"]
        if types[name] == "pair":
            key, _, item = value.partition("=")
            keywords.setdefault(name, {})[key] = item or None
        else:
            values = [other["value"] for other in settings if other["option"] == name]
            keywords[name] = values if len(values) > 1 else value or True
    return keywords


def _fault(entry: dict[str, Any], tables: list[str]) -> Fault:
    source, line = entry["file"], entry["line"]
    has_rows = source in tables and source != "regime"
    return Fault(
        message=entry["message"],
        field=entry["field"],
        source=source,
        row=row_at(line) if has_rows and line else None,
        line=None if source in tables else line,
        code=entry["code"],
        remedies=[_keywords(settings) for settings in entry["remedy"]],
    )


def input_error(reply: str) -> InputError:
    """From the JSON in which the library tells of faults."""
    told = json.loads(reply)
    return InputError(told["message"], [_fault(entry, told["tables"]) for entry in told["faults"]])


def input_warning(reply: str) -> InputWarning:
    error = input_error(reply)
    return InputWarning(str(error), error.faults[0])
