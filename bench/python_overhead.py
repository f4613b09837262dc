"""Measures the time that Python adds to a solve of 100 flights. It needs wakeseq and pandas.

A call is timed from the table to its list of movements, and the search's own time is taken off. The library's
share of the rest, which the command line pays too, is what a call with a path takes when no movement is read.
"""

import statistics
import tempfile
import time
from collections.abc import Callable
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

import pandas
import wakeseq

FLIGHTS = 100
RUNS = 300
TYPES = ("A320", "B738", "B77W", "E190", "A333")


def flights() -> list[dict[str, Any]]:
    times = [datetime.fromisoformat("2024-01-31 08:00") + timedelta(seconds=80 * n) for n in range(FLIGHTS)]
    return [
        {
            "id": f"F{n}",
            "operation": ("landing", "takeoff")[n % 2],
            "type": TYPES[n % len(TYPES)],
            "earliest": earliest,
            "latest": earliest + timedelta(minutes=30),
        }
        for n, earliest in enumerate(times)
    ]


def milliseconds_beside_search(
    table: Any, use: Callable[[wakeseq.Result], object], regime: wakeseq.Regime
) -> float:
    began = time.perf_counter()
    result = wakeseq.solve(table, regime=regime, threads=1)
    use(result)
    return 1000 * (time.perf_counter() - began - result.seconds)


def main() -> None:
    frame = pandas.DataFrame(flights())
    zoned = frame.assign(
        **{name: frame[name].dt.tz_localize("Europe/Zurich") for name in ("earliest", "latest")}
    )
    regime = wakeseq.Regime("heathrow")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "flights.json")
        frame.to_json(path, orient="records", date_format="iso", date_unit="s")
        cases: dict[str, tuple[Any, Callable[[wakeseq.Result], object]]] = {
            "a path, and no movements": (path, lambda result: None),
            "a list of dicts": (flights(), lambda result: result.schedule),
            "a DataFrame": (frame, lambda result: result.schedule),
            "a DataFrame with a zone": (zoned, lambda result: result.schedule),
            "a DataFrame, and to_pandas()": (frame, wakeseq.Result.to_pandas),
        }
        # The cases take turns, so that a busy moment of the machine falls on all alike.
        runs = [[milliseconds_beside_search(*case, regime) for case in cases.values()] for _ in range(RUNS)]
    medians = [statistics.median(times) for times in zip(*runs, strict=True)]
    print(f"{f'median of {RUNS}, in ms':30}  beside the search  above a path")
    for name, median in zip(cases, medians, strict=True):
        print(f"{name:30}  {median:17.2f}  {median - medians[0]:12.2f}")


if __name__ == "__main__":
    main()
