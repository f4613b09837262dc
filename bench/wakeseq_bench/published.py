"""The cases of the reference data, with their listed values."""

import json
import re
from dataclasses import replace

from .case import Bench, Case, read_rows, write_rows

# From the reference data's README, which has no table for Zurich.
ZURICH_PEAK_MAKESPAN = {"single": 6735, "dual": 6200}
ZURICH_DAY_DELAY = 44_740

ZURICH_DAY = "zurich/2017-07-14-as-published.csv"
ZURICH_COLUMNS = ("id=Flugnummer", "operation=start_landing", "type=airplane_type", "earliest=planed_time")
ZURICH_READING = tuple(word for column in ZURICH_COLUMNS for word in ("--map", column))
ZURICH_WINDOW = 3600

KINDS = ("landing", "takeoff", "mixed", "dual")


def numbers_in(name: str) -> list[int]:
    return [int(digits) for digits in re.findall(r"\d+", name)]


def paper(bench: Bench) -> list[Case]:
    """In order of kind, aircraft and window."""
    cases = []
    for row in read_rows(bench.reference("paper/optima.csv")):
        name = row["instance"]
        kind = name.split("-")[0]
        case = Case(name, kind, bench.reference(f"paper/{name}.csv"))
        layout = "dual" if kind == "dual" else "single"
        cases.append(replace(case, layout=layout, listed=float(row["makespan"]), listed_is_optimal=True))
    return sorted(cases, key=lambda case: (KINDS.index(case.group), numbers_in(case.name)))


def paper_third(bench: Bench) -> list[Case]:
    """One case for each kind and number of aircraft, taking the three window lengths in turn."""
    return [case for index, case in enumerate(paper(bench)) if index % 3 == index // 3 % 3]


def paper_delay(bench: Bench) -> list[Case]:
    known = {
        row["instance"]: float(row["delay"]) for row in read_rows(bench.reference("paper/dual-delay.csv"))
    }
    return [
        replace(case, objective="delay", limit=10, listed=known.get(case.name), listed_is_optimal=False)
        for case in paper(bench)
    ]


def peaks(bench: Bench) -> list[Case]:
    """The long busy periods of three days on a close pair."""
    return [
        Case(
            name=row["instance"],
            group=row["status"],
            flights=bench.reference(f"peaks/{row['instance']}.csv"),
            objective="delay",
            layout="dual",
            reading=("--bare-times", "seconds"),
            limit=10,
            listed=float(row["delay"]),
            listed_is_optimal=row["status"] == "optimal",
        )
        for row in read_rows(bench.reference("peaks/values.csv"))
    ]


def zurich_peak(bench: Bench) -> list[Case]:
    flights = bench.reference("zurich/midday-peak.csv")
    return [
        Case(f"zurich-peak-{layout}", layout, flights, layout=layout, listed=value, listed_is_optimal=True)
        for layout, value in ZURICH_PEAK_MAKESPAN.items()
    ]


def zurich_as_published(bench: Bench) -> Case:
    case = Case("zurich-as-published", "zurich", bench.reference(ZURICH_DAY), "delay", layout="dual")
    return replace(case, reading=(*ZURICH_READING, "--window", f"{ZURICH_WINDOW}s"), listed=ZURICH_DAY_DELAY)


def zurich_days(bench: Bench, days: int) -> Case:
    """The day, repeated, in our own columns and in seconds. The program itself reads the airport's file."""
    arguments = (str(bench.reference(ZURICH_DAY)), *ZURICH_READING, "--method", "fcfs", "--format", "json")
    flights = sorted(json.loads(bench.ask("solve", *arguments))["schedule"], key=lambda flight: flight["row"])
    rows = (
        {
            "id": f"{flight['id']}-{day + 1}-{flight['row']}",
            "operation": flight["operation"],
            "class": flight["class"],
            "earliest": flight["earliest"] + day * 86_400,
            "latest": flight["earliest"] + day * 86_400 + ZURICH_WINDOW,
        }
        for day in range(days)
        for flight in flights
    )
    name = f"zurich-day-x{days}"
    path = write_rows(bench.scratch(f"{name}.csv"), rows)
    return Case(name, "zurich", path, "delay", layout="dual", listed=days * ZURICH_DAY_DELAY)


def delay(bench: Bench) -> list[Case]:
    return [
        Case(
            name=row["instance"],
            group=f"{numbers_in(row['instance'])[0]} aircraft",
            flights=bench.reference(f"delay/{row['instance']}.csv"),
            objective="delay",
            regime=bench.reference(f"delay/{row['instance']}.toml"),
            runways=int(row["runways"]),
            listed=float(row["total_delay"]),
            listed_is_optimal=True,
        )
        for row in read_rows(bench.reference("delay/optima.csv"))
        if row["total_delay"]
    ]


def linate(bench: Bench) -> list[Case]:
    return [
        Case(
            name=row["instance"],
            group="published optimum" if row["status"] == "optimal" else "heuristic value",
            flights=bench.reference(f"linate/{row['instance']}.csv"),
            objective="delay",
            regime=bench.reference("linate/linate.toml"),
            listed=float(row["weighted_delay"]),
            listed_is_optimal=row["status"] == "optimal",
        )
        for row in read_rows(bench.reference("linate/optima.csv"))
    ]


def _airland(bench: Bench, files: range) -> list[Case]:
    return [
        Case(
            name=f"{row['instance']}-r{row['runways']}",
            group=row["instance"],
            flights=bench.reference(f"orlib/{row['instance']}.txt"),
            objective="cost",
            runways=int(row["runways"]),
            listed=float(row["value"]),
            listed_is_optimal=row["status"] == "optimal",
        )
        for row in read_rows(bench.reference("orlib/optima.csv"))
        if numbers_in(row["instance"])[0] in files
    ]


def airland_small(bench: Bench) -> list[Case]:
    return _airland(bench, range(1, 9))


def airland_large(bench: Bench) -> list[Case]:
    return [replace(case, limit=60) for case in _airland(bench, range(9, 14))]
