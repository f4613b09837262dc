"""From a case's files to the peers' problem."""

import itertools
import json
import math
from collections.abc import Sequence
from dataclasses import replace

from ..case import Bench, Case, read_rows, write_rows
from .airport import Airport
from .problem import Flight, Problem

OPEN_ENDED = 10**8
SLOT_OPENS_BEFORE, SLOT_CLOSES_AFTER = 300, 600

KIND_COLUMNS = ("operation", "class", "route")
Kind = tuple[str, ...]


def _hundredths(weight: str) -> int:
    return round(float(weight) * 100)


def _separations(bench: Bench, case: Case, kinds: list[Kind]) -> list[list[int]]:
    """Asks the program: each pair of kinds is ready at one time, far from the rest, and goes in turn."""
    rows = (
        {"id": f"P{index}-{place}", **dict(zip(KIND_COLUMNS, kind, strict=True)), "earliest": index * 100_000}
        for index, pair in enumerate(itertools.product(kinds, repeat=2))
        for place, kind in enumerate(pair)
    )
    path = write_rows(bench.scratch("pairs.csv"), rows)
    result = json.loads(
        bench.ask("solve", path, *case.rule_options(), "--method", "fcfs", "--format", "json")
    )
    times = [entry["time"] for entry in sorted(result["schedule"], key=lambda entry: entry["row"])]
    gaps = (follower - leader for leader, follower in zip(times[::2], times[1::2], strict=True))
    return [list(itertools.islice(gaps, len(kinds))) for _ in kinds]


def _listed_flight(row: dict[str, str], kind: int) -> Flight:
    earliest, latest = int(row["earliest"]), int(row.get("latest") or OPEN_ENDED)
    target = int(row.get("target") or earliest)
    if row.get("ctot"):
        earliest = max(earliest, int(row["ctot"]) - SLOT_OPENS_BEFORE)
        latest = min(latest, int(row["ctot"]) + SLOT_CLOSES_AFTER)
    late, early = _hundredths(row.get("weight", "1")), _hundredths(row.get("early_weight", "0"))
    return Flight(row["id"], kind, earliest, latest, target, late, early)


def _flights_and_kinds(case: Case, columns: Sequence[str]) -> tuple[list[Flight], list[Kind]]:
    rows = read_rows(case.flights)
    kind_of = [tuple(row.get(column, "") for column in columns) for row in rows]
    kinds = sorted(set(kind_of))
    return [_listed_flight(row, kinds.index(kind)) for row, kind in zip(rows, kind_of, strict=True)], kinds


def _problem(
    flights: list[Flight], separation: list[list[int]], operations: list[str], runways: int
) -> Problem:
    """For the makespan. `operations` has that of each kind."""
    streams = [
        [k for k, name in enumerate(operations) if name == operation] for operation in sorted(set(operations))
    ]
    if len(streams) > 1 and min(map(min, separation)) > 0:
        streams.append(list(range(len(separation))))
    return Problem(flights, separation, streams, runways, is_makespan=True, scale=1)


def _read_list(bench: Bench, case: Case) -> Problem:
    airport = Airport(bench, case)
    if airport.runways:
        return _read_on_named_runways(airport, case)
    flights, kinds = _flights_and_kinds(case, KIND_COLUMNS)
    return _problem(flights, _separations(bench, case, kinds), [kind[0] for kind in kinds], case.runways)


def _read_on_named_runways(airport: Airport, case: Case) -> Problem:
    flights, kinds = _flights_and_kinds(case, airport.columns)
    cells = [dict(zip(airport.columns, kind, strict=True)) for kind in kinds]

    def table(way: tuple[int, int]) -> list[list[int]]:
        return [[airport.gap(leader, follower, way) for follower in cells] for leader in cells]

    count = len(airport.runways)
    tables = {way: table(way) for way in itertools.permutations(range(count), 2)}
    across = {way: one for way, one in tables.items() if any(map(any, one + tables[way[1], way[0]]))}
    ways = (airport.ways(row) for row in read_rows(case.flights))
    flights = [replace(flight, ways=own) for flight, own in zip(flights, ways, strict=True)]
    return replace(_problem(flights, table((0, 0)), [kind[0] for kind in kinds], count), across=across)


def _read_airland(case: Case) -> Problem:
    """The file has a separation for each pair of aircraft. Those that cannot be told apart form a kind."""
    words = case.flights.read_text().split()
    count = int(words[0])
    entries = [words[2 + index * (6 + count) :][: 6 + count] for index in range(count)]
    gap = [[int(word) for word in entry[6:]] for entry in entries]

    def alike(i: int, j: int) -> bool:
        others = (k for k in range(count) if k not in (i, j))
        return gap[i][j] == gap[j][i] and all(
            gap[i][k] == gap[j][k] and gap[k][i] == gap[k][j] for k in others
        )

    kinds: list[list[int]] = []
    flights = []
    for index, entry in enumerate(entries):
        kind = next((k for k, members in enumerate(kinds) if alike(members[0], index)), len(kinds))
        if kind == len(kinds):
            kinds.append([])
        kinds[kind].append(index)
        earliest, target, latest = map(int, entry[1:4])
        early, late = map(_hundredths, entry[4:6])
        flights.append(Flight(str(index + 1), kind, earliest, latest, target, late, early))
    # A kind of one never follows itself; the longest of its other separations does the bounds no harm.
    for index in range(count):
        gap[index][index] = max(gap[index][:index] + gap[index][index + 1 :])
    separation = [[gap[a[0]][b[-1]] for b in kinds] for a in kinds]
    return _problem(flights, separation, ["landing"] * len(kinds), case.runways)


def read_problem(bench: Bench, case: Case) -> Problem:
    """For airland files, and for lists in our own columns with classes and with times in seconds."""
    problem = _read_airland(case) if case.flights.suffix == ".txt" else _read_list(bench, case)
    flights = problem.flights
    if case.objective == "makespan":
        flights = [replace(flight, target=flight.earliest, late=0, early=0) for flight in flights]
        return replace(problem, flights=flights)
    unit = math.gcd(100, *(flight.late for flight in flights), *(flight.early for flight in flights))
    counts_early = case.objective == "cost"
    flights = [replace(f, late=f.late // unit, early=f.early // unit * counts_early) for f in flights]
    return replace(problem, flights=flights, is_makespan=False, scale=100 // unit)
