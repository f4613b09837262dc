"""Cases with named runways: small random airports, and a busy hour on each shipped layout."""

import itertools
import json
import random
from collections import Counter
from typing import Any

from .capacity import NAMED_LAYOUTS
from .case import Bench, Case, read_rows, write_rows
from .generated import FIRST_SEED, generate
from .peers.airport import Row, takes

RANDOM_AIRPORTS = 240
OPERATIONS = ("landing", "takeoff")
CLASSES = "ABCDEF"
FIXES = ("NORTH", "SOUTH", "EAST")
DESTINATIONS = ("LHR", "CDG", "FRA", "AMS", "MAD", "")

LOAD = 0.9  # Of what a layout can carry.
HOURS_A_LAYOUT = 3
MIX_SAMPLE = 10_000  # Flights, which show `capacity` the mix that `generate` draws.

Section = dict[str, Any]


def toml_section(header: str, section: Section) -> str:
    """JSON writes these words, numbers, truths and lists as TOML does."""
    return f"{header}\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in section.items())


def random_runways(dice: random.Random, classes: str = CLASSES) -> list[Section]:
    """The first takes everything, so that every flight has one."""
    runways: list[Section] = [{"name": "R1", "operations": OPERATIONS, "bars": []}]
    for number in range(2, dice.randint(2, 4) + 1):
        operations = dice.choice((OPERATIONS, OPERATIONS, OPERATIONS[:1], OPERATIONS[1:]))
        bars = dice.sample(classes, dice.choice((0, 0, 1, 2)))
        runways.append({"name": f"R{number}", "operations": operations, "bars": bars})
    return runways


def random_pairs(dice: random.Random, runways: list[Section], longest: int = 70) -> list[Section]:
    def pair(leader: str, follower: str, both_ways: bool) -> Section:
        transitions = (f"{first}_then_{second}" for first, second in itertools.product(OPERATIONS, repeat=2))
        minima = {key: dice.choice((0, dice.randint(10, longest))) for key in transitions}
        wake = dice.random() < 0.25
        return {"leader": leader, "follower": follower, "both_ways": both_ways, "wake": wake, **minima}

    pairs = []
    for first, second in itertools.combinations((runway["name"] for runway in runways), 2):
        both_ways, one_way = [(first, second, True)], [(first, second, False)]
        ways = dice.choice(([], both_ways, one_way, [*one_way, (second, first, False)]))
        pairs += [pair(*way) for way in ways]
    return pairs


def _random_intervals(dice: random.Random) -> dict[str, Section]:
    seconds = [[dice.choice((0, 60, 90, 120)) for _ in FIXES] for _ in FIXES]
    intervals: dict[str, Section] = {
        "fix": {"operation": "landing", "names": FIXES, "seconds": seconds},
        "destination": {"operation": dice.choice(("takeoff", "either")), "same": dice.randint(60, 240)},
    }
    return {column: interval for column, interval in intervals.items() if dice.random() < 0.4}


def _random_regime(dice: random.Random, runways: list[Section], intervals: dict[str, Section]) -> str:
    text = 'extends = "heathrow"\n' + toml_section(
        "[layouts.random]", {"takeoff_then_landing": dice.randint(40, 70)}
    )
    if dice.random() < 0.25:
        text += toml_section(
            "[layouts.random.landing_then_takeoff]", {c: dice.randint(45, 90) for c in CLASSES}
        )
    else:
        text += f"landing_then_takeoff = {dice.randint(45, 90)}\n"
    text += "".join(toml_section("[[layouts.random.runways]]", runway) for runway in runways)
    text += "".join(toml_section("[[layouts.random.pairs]]", pair) for pair in random_pairs(dice, runways))
    return text + "".join(
        toml_section(f"[intervals.{column}]", section) for column, section in intervals.items()
    )


def random_choices(dice: random.Random, runways: list[Section], flight: Row) -> str:
    names = [runway["name"] for runway in runways if takes(runway, flight)]
    chosen = dice.sample(names, min(len(names), dice.choice((1, 1, 2))))
    return " ".join(name + dice.choice(("", "", f"+{dice.randint(10, 90)}")) for name in chosen)


def _random_flight(dice: random.Random, index: int, spread: int) -> Row:
    earliest = dice.randint(0, spread)
    return {
        "id": f"F{index + 1}",
        "operation": dice.choice(OPERATIONS),
        "class": dice.choice(CLASSES),
        "earliest": str(earliest),
        "latest": str(earliest + dice.randint(90, 900)),
        "target": str(earliest + dice.randint(0, 40)),
        "weight": dice.choice(("1", "1", "2.5")),
        "early_weight": dice.choice(("0.5", "1")),
        "fix": dice.choice(FIXES),
        "destination": dice.choice(DESTINATIONS),
    }


def _random_airport(bench: Bench, seed: int) -> Case:
    dice = random.Random(seed)
    name = f"airport-s{seed}"
    runways = random_runways(dice)
    regime = bench.scratch(f"{name}.toml")
    regime.write_text(_random_regime(dice, runways, _random_intervals(dice)))
    count = dice.randint(12, 15)
    spread = count * dice.randint(25, 50)
    flights = [_random_flight(dice, index, spread) for index in range(count)]
    assigned_share = dice.choice((0, 0.5, 1))
    for flight in flights:
        flight["runway"] = random_choices(dice, runways, flight) if dice.random() < assigned_share else ""
    path = write_rows(bench.scratch(f"{name}.csv"), flights)
    objective = dice.choice(("makespan", "delay", "cost"))
    return Case(name, objective, path, objective, regime, layout="random")


def random_airports(bench: Bench) -> list[Case]:
    seeds = range(FIRST_SEED, FIRST_SEED + RANDOM_AIRPORTS)
    return [_random_airport(bench, seed) for seed in seeds]


def _best_pattern(bench: Bench, layout: str) -> tuple[float, dict[str, Counter[str]]]:
    """The movements an hour at half landings, and how many of each operation each runway takes."""
    options = ("--layout", layout, "--landing-share", "50", "--delay-runs", "0", "--format", "json")
    sample = generate(bench, "mix", aircraft=MIX_SAMPLE, seed=FIRST_SEED)
    (point,) = json.loads(bench.ask("capacity", sample, *options))["points"]
    shares: dict[str, Counter[str]] = {operation: Counter() for operation in OPERATIONS}
    for cycle in point["pattern"]:
        for slot in cycle["slots"]:
            shares[slot["operation"]][slot["runway_name"]] += cycle["per_hour"]
    return point["best"], shares


def _assigned(flights: list[Row], shares: dict[str, Counter[str]]) -> list[Row]:
    """Each flight in turn gets the runway that is furthest behind its share."""
    given: Counter[tuple[str, str]] = Counter()
    assigned = []
    for flight in flights:
        operation = flight["operation"]
        turns = {name: (given[operation, name] + 0.5) / share for name, share in shares[operation].items()}
        runway = min(turns, key=turns.__getitem__)
        given[operation, runway] += 1
        assigned.append({**flight, "runway": runway})
    return assigned


def busy_hours(bench: Bench, objective: str = "delay") -> list[Case]:
    cases = []
    for layout in NAMED_LAYOUTS:
        rate, shares = _best_pattern(bench, layout)
        for seed in range(FIRST_SEED, FIRST_SEED + HOURS_A_LAYOUT):
            name = f"{layout}-free-s{seed}"
            free = generate(bench, name, aircraft=round(LOAD * rate), spread="60m", window="60m", seed=seed)
            assigned = bench.scratch(f"{layout}-assigned-s{seed}.csv")
            write_rows(assigned, _assigned(read_rows(free), shares))
            for path, runways in ((assigned, "assigned"), (free, "free")):
                cases.append(Case(path.stem, f"{layout}, {runways}", path, objective, layout=layout))
    return cases
