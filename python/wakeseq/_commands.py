"""The five calls. Each runs the command of its name, so the two accept and refuse the same."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from threading import Event
from typing import TYPE_CHECKING, Any

from ._call import Call
from ._errors import refusal
from ._native import Argument, Job
from ._options import flags_of, path_of, refuse_unknown, regime_flags
from ._regime import Regime
from ._results import Explanation, Movement, Progress, Result, Verdict
from ._studies import Capacity, Comparison
from ._tables import MARK, Table, table_of
from ._times import Origin

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._options import (
        CapacityOptions,
        Flights,
        ProblemOptions,
        RegimeSource,
        Schedule,
        SearchOptions,
        SolveOptions,
    )

_FLAGS = {"flights": "FLIGHTS", "schedule": "SCHEDULE", "previous": "--previous"}


def _as_rows(schedule: Any) -> Any:
    """Our own results, as the rows of a schedule."""
    if isinstance(schedule, Result):
        return schedule._json["schedule"]
    if not isinstance(schedule, Iterable) or hasattr(schedule, "keys"):
        return schedule
    keys = ("id", "row", "operation", "time", "runway")
    return [
        {key: getattr(row, key) for key in keys} if isinstance(row, Movement) else row for row in schedule
    ]


def _run(
    command: str,
    inputs: Mapping[str, object],
    regimes: Sequence[RegimeSource],
    options: Mapping[str, object],
    on_progress: Callable[[Any], object] | None = None,
    stop: Event | None = None,
) -> tuple[Job, Origin]:
    refuse_unknown(command, options)
    if options.get("previous") is not None:
        inputs = {**inputs, "previous": options["previous"]}
    arguments = flags_of({**options, "previous": None}) + regime_flags(regimes)
    tables: dict[str, Table] = {}
    for name, given in inputs.items():
        if isinstance(given, (str, os.PathLike)):
            arguments.append(Argument(_FLAGS[name], path_of(name, given)))
        else:
            tables[name] = table_of(name, given if name == "flights" else _as_rows(given))
            arguments.append(Argument(_FLAGS[name], name + MARK, tables[name].json))
    call = Call(command, arguments, tables, on_progress, stop)
    return call.job, Origin.of(call.facts, tables.get("flights"))


def _regimes(regime: RegimeSource | Iterable[RegimeSource]) -> list[RegimeSource]:
    is_one = isinstance(regime, (Regime, str, os.PathLike, Mapping)) or not isinstance(regime, Iterable)
    return [regime] if is_one else list(regime)  # type: ignore[arg-type,list-item]


def _with_progress(on_progress: Callable[[Progress], object] | None) -> Callable[[Any], object] | None:
    return None if on_progress is None else lambda fields: on_progress(Progress(**fields))


def solve(
    flights: Flights,
    *,
    regime: RegimeSource = "heathrow",
    on_progress: Callable[[Progress], object] | None = None,
    stop: Event | None = None,
    **options: Unpack[SolveOptions],
) -> Result:
    """Finds the best schedule that the limits allow. Ctrl-C returns the best so far, and other threads run on.

    Args:
        flights: A path, a list of dicts or a DataFrame, with the columns operation, type or class, and earliest.
            Times may be datetimes, times, timedeltas, seconds or text; None, NaN, NaT and NA are empty cells.
        regime: A name, a file, a dict or a `Regime`.
        on_progress: Called on this thread when the schedule or the bound has improved.
        stop: Setting it, from any thread or from `on_progress`, returns the best schedule so far.
        **options: The flags of `wakeseq solve` with underscores. None leaves one at its default.

            - The problem: layout, runways, objective, start, window, max_shift, max_delay, freeze_until;
              close, as "08:10-08:15", (FROM, TO), (RUNWAY, FROM, TO) or a list of those;
              previous, as any schedule that `check` takes.
            - Reading: table, unknown_type, date_order, bare_times;
              map, set and where, each as a dict, as "status!=Cancelled" or as a list of such texts.
            - The search: method, paper_only, time_limit (5 seconds), memory_limit (in MiB), threads.
            - Files to write: output with its format, and export_mip.

    Raises:
        InputError: The input is bad. An infeasible problem or a limit is a result instead.
    """
    return Result(*_run("solve", {"flights": flights}, [regime], options, _with_progress(on_progress), stop))


def check(
    flights: Flights,
    schedule: Schedule,
    *,
    regime: RegimeSource = "heathrow",
    **options: Unpack[ProblemOptions],
) -> Verdict:
    """Lists every rule that a schedule breaks.

    `schedule` is a `Result`, a list of its movements, or a path, list of dicts or DataFrame with the columns id
    and time. The other arguments are those of `solve`, without the search's.
    """
    job, _ = _run("check", {"flights": flights, "schedule": schedule}, [regime], options)
    return Verdict(job)


def explain(
    flights: Flights,
    schedule: Schedule,
    *,
    regime: RegimeSource = "heathrow",
    **options: Unpack[ProblemOptions],
) -> Explanation:
    """Says what holds each flight of a schedule where it is. The arguments are those of `check`."""
    return Explanation(*_run("explain", {"flights": flights, "schedule": schedule}, [regime], options))


def compare(
    flights: Flights,
    regime: Iterable[RegimeSource],
    *,
    on_progress: Callable[[Progress], object] | None = None,
    stop: Event | None = None,
    **options: Unpack[SearchOptions],
) -> Comparison:
    """Solves the same traffic under each of two or more regimes.

    The other arguments are those of `solve`, and the limits apply to each regime in turn.
    """
    regimes = _regimes(regime)
    if len(regimes) < 2:
        raise refusal("regime", 'give two or more, as in regime=["icao", "recat-eu"]')
    return Comparison(
        *_run("compare", {"flights": flights}, regimes, options, _with_progress(on_progress), stop)
    )


def capacity(
    flights: Flights | None = None,
    *,
    regime: RegimeSource | Iterable[RegimeSource] | None = None,
    on_progress: Callable[[str], object] | None = None,
    stop: Event | None = None,
    **options: Unpack[CapacityOptions],
) -> Capacity:
    """Finds how many landings and takeoffs an hour an airport can keep up. Ctrl-C returns what is finished.

    Args:
        flights: As for `solve`; it gives the fleet of each operation. Give either this or `mix`.
        regime: One as for `solve`, or a list of several.
        on_progress: Told, in words, of each step as it begins.
        stop: As for `solve`.
        **options: The flags of `wakeseq capacity` with underscores: mix, as {"B": 20, "D": 80} by class or type;
            landing_share, as a percentage or a list; delay_runs, seed, layout, runways and max_shift;
            and those of `solve` for reading, limits and output. The time limit is 60 seconds for each regime.
    """
    inputs = {} if flights is None else {"flights": flights}
    job, _ = _run("capacity", inputs, [] if regime is None else _regimes(regime), options, on_progress, stop)
    return Capacity(job)
