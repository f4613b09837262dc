"""Capacity studies: their time, and how near the best pattern and a solved list come to the ceiling."""

import json

from . import process
from .case import Bench, Case, write_rows
from .entrants import Entrant, failed, patience_for
from .markdown import duration, number, percent, table
from .records import Outcome, Record

REGIMES = ("heathrow", "recat-eu", "icao", "faa-cwt")
PLAIN_LAYOUTS = ("single", "dual")
NAMED_LAYOUTS = ("parallel", "crossing", "four-runway")
MOST_PLAIN_GAP = 0.01
LONGEST_SEPARATION = 180  # Under the shipped regimes.

# Per cent of each operation. Every shipped regime has most of its classes among these.
FLEET = {"A388": 2, "B77W": 14, "B763": 4, "B752": 2, "A320": 50, "E190": 16, "AT72": 8, "C25A": 4}


def cases(bench: Bench) -> list[Case]:
    """One list of 400 flights that are all ready at once, half of them landings."""
    rows = (
        {"id": f"{operation}-{name}-{copy}", "operation": operation, "type": name, "earliest": 0}
        for operation in ("landing", "takeoff")
        for name, share in FLEET.items()
        for copy in range(2 * share)
    )
    flights = write_rows(bench.scratch("fleet.csv"), rows)
    return [
        Case(f"{layout}-{regime}", layout, flights, regime=regime, layout=layout)
        for layout in (*PLAIN_LAYOUTS, *NAMED_LAYOUTS)
        for regime in REGIMES
    ]


class Study(Entrant):
    """Times the envelope and then the whole study, and solves the list for its makespan."""

    def run(self, bench: Bench, case: Case) -> Outcome:
        problem = [str(case.flights), *case.rule_options(), "--format", "json"]
        patience = patience_for(case.limit)
        envelope = process.measure([bench.program, "capacity", *problem, "--delay-runs", "0"], patience)
        whole = process.run([bench.program, "capacity", *problem], patience)
        solve = process.run([bench.program, "solve", *problem, "--time-limit", str(case.limit)], patience)
        for run in (envelope, whole, solve):
            if run.code != 0:
                return failed(run)
        points = json.loads(envelope.output)["points"]
        half = next(point for point in points if point["landing_share"] == 50)
        solved = json.loads(solve.output)
        figures = {
            "whole": whole.seconds,
            "gap": max(point["gap_percent"] for point in points) / 100,
            "solved": 3600 * len(solved["schedule"]) / (solved["makespan"] + LONGEST_SEPARATION),
            **{key: half[key] for key in ("first_come", "best", "bound")},
        }
        outcome = Outcome("valid", envelope.seconds, envelope.peak_mib, figures=figures)
        if any(not point["first_come"] <= point["best"] <= point["bound"] for point in points):
            outcome.faults.append("first come, best and bound are out of order")
        if round(figures["solved"], 2) > half["bound"]:
            outcome.faults.append(f"a solved list keeps up {figures['solved']}, above the ceiling")
        if case.layout in PLAIN_LAYOUTS and figures["gap"] > MOST_PLAIN_GAP:
            outcome.faults.append(f"the best pattern is {percent(figures['gap'])} below the ceiling")
        return outcome


def summary(records: list[Record]) -> str:
    return table(
        {
            "case": record.case,
            "envelope": duration(record.seconds),
            "with delay": duration(record.figures["whole"]),
            "largest gap": percent(record.figures["gap"]),
            **{
                key.replace("_", " "): number(record.figures[key])
                for key in ("first_come", "solved", "best", "bound")
            },
        }
        for record in records
        if record.figures
    )
