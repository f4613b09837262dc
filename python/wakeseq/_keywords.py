"""The keywords of each call, for type checkers. python/tools/reference.py writes this file."""

from collections.abc import Iterable, Mapping
from typing import Literal, TypedDict

from ._options import Closure, Duration, FilePath, Pairs, RegimeSource, Schedule, Time


class _Set1(TypedDict, total=False):
    regime: RegimeSource | None


class _Set2(TypedDict, total=False):
    regime: RegimeSource | Iterable[RegimeSource] | None
    mix: Mapping[str, float] | str | None
    landing_share: float | Iterable[float] | None
    delay_runs: int | None
    seed: int | None


class _Set3(TypedDict, total=False):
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


class _Set4(TypedDict, total=False):
    objective: Literal["makespan", "delay", "cost"] | None
    start: Time | None
    window: Duration | None
    close: Closure | Iterable[Closure] | None
    max_delay: Duration | None
    previous: Schedule | None
    freeze_until: Time | None


class _Set5(TypedDict, total=False):
    method: Literal["auto", "insertion", "blocks", "exact", "fcfs"] | None
    paper_only: bool | None


class _Set6(TypedDict, total=False):
    time_limit: Duration | None
    memory_limit: int | None
    threads: int | None


class _Set7(TypedDict, total=False):
    format: Literal["table", "csv", "json", "html"] | None


class _Set8(TypedDict, total=False):
    format: Literal["table", "csv", "json"] | None


class _Set9(TypedDict, total=False):
    export_mip: FilePath | None


class SolveOptions(_Set1, _Set3, _Set4, _Set5, _Set6, _Set7, _Set9): ...


class CheckOptions(_Set1, _Set3, _Set4, _Set8): ...


class ExplainOptions(_Set1, _Set3, _Set4, _Set7): ...


class CompareOptions(_Set3, _Set4, _Set5, _Set6, _Set7): ...


class CapacityOptions(_Set2, _Set3, _Set6, _Set7): ...
