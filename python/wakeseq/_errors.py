"""Bad and doubtful input."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Fault:
    """One mistake in the input, with as much of its place as is known."""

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


class InputError(ValueError):
    """Bad input. The message has one line for each of `faults`.

    An infeasible problem or a limit is a result, not an error.
    """

    def __init__(self, message: str, faults: Sequence[Fault] = ()) -> None:
        super().__init__(message)
        self.faults: list[Fault] = list(faults)


class InputWarning(UserWarning):
    """A guess that the reader made, or input that has no effect."""


def refusal(field: str, message: str) -> InputError:
    return InputError(f"{field}: {message}", [Fault(field=field, message=message)])
