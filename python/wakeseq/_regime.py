"""Separation rules, loaded once."""

from __future__ import annotations

import copy
import json
import os
from collections.abc import Mapping
from numbers import Real
from typing import Any

from ._call import Call
from ._errors import refusal
from ._native import HOME, Argument
from ._tables import MARK, native


def get_include() -> str:
    """The folder that a compiler needs, after -I, to build a plugin: it holds wakeseq/plugin.h and .hpp."""
    return str(HOME / "include")


def _quoted(words: object) -> str:
    return json.dumps(str(words), ensure_ascii=False)


def _toml_value(value: Any, place: str) -> str:
    value = native(value)
    if isinstance(value, Mapping):
        members = (f"{_quoted(key)} = {_toml_value(item, f'{place}.{key}')}" for key, item in value.items())
        return "{" + ", ".join(members) + "}"
    if isinstance(value, (list, tuple)):
        return "[" + ",\n".join(_toml_value(item, place) for item in value) + "]"
    if isinstance(value, (str, os.PathLike)):
        return _quoted(os.fspath(value))
    if isinstance(value, Real):
        return str(value).lower()
    raise refusal(place, f"got {type(value).__name__}; give text, a number, a truth value, a list or a dict")


def _toml(regime: Mapping[str, Any]) -> str:
    members = {"name": "custom", **regime}.items()
    return "".join(f"{_quoted(key)} = {_toml_value(value, f'regime: {key}')}\n" for key, value in members)


class Regime:
    """Separation rules that are loaded once, to serve any number of calls and threads.

    `source` is the name of a shipped regime or of one on WAKESEQ_PATH, the path of a regime file, or a dict with
    the keys of such a file. Paths in a dict start from the working folder. A plugin that the regime names is
    native code, and runs with the caller's rights.
    """

    name: str

    def __init__(self, source: str | os.PathLike[str] | Mapping[str, Any] = "heathrow") -> None:
        if isinstance(source, Mapping):
            argument = Argument("regime", f"regime{MARK}", _toml(source))
        elif isinstance(source, str) and source and "\0" not in source:
            argument = Argument("regime", source)
        elif isinstance(source, os.PathLike):
            # With a slash it is a file, whatever its name ends in.
            argument = Argument("regime", os.path.join(os.curdir, source))
        else:
            raise refusal("regime", f"got {source!r}; give a name, a path, a dict or a Regime")
        call = Call("regime", [argument])
        self.name = call.facts["name"]
        self._job = call.job
        self._source = copy.deepcopy(source)
        self._label = self.name if isinstance(source, Mapping) else os.fspath(source)

    def __repr__(self) -> str:
        return f"<wakeseq.Regime {self.name}>"

    def __str__(self) -> str:
        """The minima, layouts and intervals, as `wakeseq rules show` prints them."""
        return self._job.report(0, "table")[1]

    def __reduce__(self) -> tuple[Any, ...]:
        """Another process loads the source again."""
        return Regime, (self._source,)
