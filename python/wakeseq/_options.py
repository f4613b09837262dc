"""The keywords of each call, and how they become the flags of its command."""

from __future__ import annotations

import difflib
import os
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime, time, timedelta
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict

from ._errors import refusal
from ._native import Argument
from ._regime import Regime
from ._tables import cell, native

if TYPE_CHECKING:
    import pandas

    from ._results import Movement, Result

FilePath: TypeAlias = "str | os.PathLike[str]"
Flights: TypeAlias = "FilePath | Iterable[Mapping[str, Any]] | pandas.DataFrame"
Schedule: TypeAlias = "Flights | Result | Iterable[Movement]"
RegimeSource: TypeAlias = "Regime | FilePath | Mapping[str, Any]"
Time: TypeAlias = "int | str | datetime | time | timedelta"
Duration: TypeAlias = "float | str | timedelta"
Closure: TypeAlias = "str | tuple[Time, Time] | tuple[str | int, Time, Time]"
Pairs: TypeAlias = "Mapping[str, object] | str | Sequence[str]"
Format: TypeAlias = Literal["table", "csv", "json", "html"]


class CommonOptions(TypedDict, total=False):
    layout: str | None
    runways: int | None
    max_shift: int | None
    map: Pairs | None
    set: Pairs | None
    where: Pairs | None
    table: str | None
    unknown_type: str | None
    date_order: Literal["dmy", "mdy", "ymd"] | None
    bare_times: Literal["seconds", "hhmm", "unix", "compact", "serial", "ddhhmm"] | None
    output: FilePath | None
    format: Format | None


class LimitOptions(TypedDict, total=False):
    time_limit: Duration | None
    memory_limit: int | None
    threads: int | None


class ProblemOptions(CommonOptions, total=False):
    objective: Literal["makespan", "delay", "cost"] | None
    start: Time | None
    window: Duration | None
    close: Closure | list[Closure] | None
    max_delay: Duration | None
    previous: Schedule | None
    freeze_until: Time | None


class SearchOptions(ProblemOptions, LimitOptions, total=False):
    method: Literal["auto", "insertion", "blocks", "exact", "fcfs"] | None
    paper_only: bool | None


class SolveOptions(SearchOptions, total=False):
    export_mip: FilePath | None


class CapacityOptions(CommonOptions, LimitOptions, total=False):
    mix: Mapping[str, float] | str | None
    landing_share: float | Iterable[float] | None
    delay_runs: int | None
    seed: int | None


KEYWORDS = {
    "solve": SolveOptions.__optional_keys__,
    "check": ProblemOptions.__optional_keys__,
    "explain": ProblemOptions.__optional_keys__,
    "compare": SearchOptions.__optional_keys__,
    "capacity": CapacityOptions.__optional_keys__,
}


def refuse_unknown(command: str, keywords: Iterable[str]) -> None:
    for keyword in keywords:
        if keyword not in KEYWORDS[command]:
            near = difflib.get_close_matches(keyword, [*KEYWORDS[command], "regime"])
            advice = (
                f"near: {', '.join(near)}" if near else f"use one of {', '.join(sorted(KEYWORDS[command]))}"
            )
            raise TypeError(f"{command}() got an unexpected keyword argument '{keyword}'; {advice}")


def _word(keyword: str, value: object) -> str:
    """One value, as it would be typed."""
    value = native(value)
    plain = value.total_seconds() if isinstance(value, timedelta) else cell(value)
    if isinstance(plain, (list, dict)):
        raise refusal(keyword, f"got {type(value).__name__}; give one value")
    word = "" if plain is None else repr(plain).removesuffix(".0") if type(plain) is float else str(plain)
    if "\0" in word:
        raise refusal(keyword, "the value holds a zero byte; remove it")
    return word


def path_of(keyword: str, value: object) -> str:
    if not isinstance(value, (str, os.PathLike)):
        raise refusal(keyword, f"got {type(value).__name__}; give a path")
    path = _word(keyword, os.fspath(value))
    if path == "-":
        raise refusal(keyword, "'-' is for the command line; name a file")
    return path


def _several(value: Any) -> list[Any]:
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def _pairs(keyword: str, value: Any) -> list[str]:
    if not hasattr(value, "items"):
        return [_word(keyword, pair) for pair in _several(value)]
    return [f"{_word(keyword, key)}={_word(keyword, item)}" for key, item in value.items()]


def _closure(closure: object) -> str:
    if not isinstance(closure, tuple):
        return _word("close", closure)
    if len(closure) not in (2, 3):
        raise refusal("close", "give a period as (FROM, TO) or (RUNWAY, FROM, TO), and several in a list")
    *runway, begin, end = (_word("close", part) for part in closure)
    return "@".join([*runway, f"{begin}-{end}"])


def _words(keyword: str, value: Any) -> list[str]:
    if keyword in ("map", "set", "where"):
        return _pairs(keyword, value)
    if keyword == "mix":
        return [",".join(_pairs(keyword, value))]
    if keyword == "landing_share":
        return [_word(keyword, share) for share in _several(value)]
    if keyword == "close":
        return [_closure(closure) for closure in ([value] if isinstance(value, tuple) else _several(value))]
    if keyword in ("output", "export_mip"):
        return [path_of(keyword, value)]
    if keyword == "paper_only":
        if value not in (True, False):
            raise refusal(keyword, f"got {value!r}; give True or False")
        return ["true"] if value else []
    return [_word(keyword, value)]


def flags_of(options: Mapping[str, object]) -> list[Argument]:
    """None leaves a keyword at its default."""
    given = {keyword: value for keyword, value in options.items() if value is not None}
    if "output" not in given:
        if "format" in given:
            raise refusal(
                "format", "it is that of the file `output`; for text, call report(format) on the result"
            )
        given["format"] = "json"
    return [
        Argument("--" + keyword.replace("_", "-"), word)
        for keyword, value in given.items()
        for word in _words(keyword, value)
    ]


def regime_flags(sources: Iterable[RegimeSource]) -> list[Argument]:
    """Each regime goes by what the caller called it, which tells namesakes apart in a comparison."""
    flags: list[Argument] = []
    for source in sources:
        regime = source if isinstance(source, Regime) else Regime(source)
        is_taken = any(flag.word == regime._label for flag in flags)
        label = f"{regime._label} ({len(flags) + 1})" if is_taken else regime._label
        flags.append(Argument("--regime", label, regime=regime._job))
    return flags
