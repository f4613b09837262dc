"""Problems of 8 to 13 flights that are awkward on purpose, with a second to prove each."""

import itertools
import random
import shlex

from .airports import FIXES, OPERATIONS, random_choices, random_pairs, random_runways, toml_section
from .case import Bench, Case, write_rows
from .cliffs import listed
from .generated import FIRST_SEED, toml_table
from .peers.airport import Row

CASES_A_FAMILY = 500

# The reported cases that were slow, with the values that CP-SAT proves. One has no schedule.
REPORTED = {"slow-554": 226, "slow-853": None, "slow-966": 9785}


def _reported(bench: Bench, name: str, optimum: float | None) -> Case:
    folder = bench.reference(f"faults/{name}")
    _, _, flights, *words = shlex.split((folder / "command").read_text())
    pairs = list(zip(words[::2], words[1::2], strict=True))
    shape = {key: value for key, value in pairs if key in ("--objective", "--regime", "--layout")}
    return Case(
        name,
        "reported",
        folder / flights,
        shape["--objective"],
        folder / shape["--regime"],
        shape["--layout"],
        reading=tuple(word for pair in pairs if pair[0] not in shape for word in pair),
        limit=1,
        listed=optimum,
        listed_is_optimal=optimum is not None,
    )


def _irregular_regime(dice: random.Random, classes: list[str], longest: int, zeros: float = 0.1) -> str:
    """Minima with no pattern: they break the triangle inequality, and a share of them is zero."""

    def minimum() -> int:
        return 0 if dice.random() < zeros else dice.randint(1, longest)

    text = f"[layouts.single]\nlanding_then_takeoff = {minimum()}\ntakeoff_then_landing = {minimum()}\n"
    for operation in ("landing", "takeoff"):
        text += toml_table(operation, "classes", classes, [[minimum() for _ in classes] for _ in classes])
    return text


def _irregular(bench: Bench, seed: int, objective: str, runways: int) -> Case:
    dice = random.Random(seed)
    count = dice.randint(9, 13)
    longest = dice.choice((60, 240, 1000, 3000))
    classes = list("ABCD"[: dice.randint(2, 4)])
    spread = int(count * longest * dice.choice((0.05, 0.15, 0.3, 0.5)) / runways)
    rows = []
    for number in range(count):
        earliest = dice.randint(0, spread)
        rows.append(
            {
                "id": f"F{number}",
                "operation": dice.choice(("landing", "takeoff")),
                "class": dice.choice(classes),
                "earliest": earliest,
                "latest": earliest + longest * dice.choice((2, 5, 13, 13)),
                "target": earliest + dice.randint(0, longest),
                "weight": dice.randint(1, 4),
                "early_weight": dice.randint(0, 3) if objective == "cost" else 0,
            }
        )
    name = f"irregular-{objective}-r{runways}-s{seed}"
    regime = bench.scratch(f"{name}.toml")
    regime.write_text(_irregular_regime(dice, classes, longest))
    flights = write_rows(bench.scratch(f"{name}.csv"), rows)
    return Case(name, f"{objective} on {runways}", flights, objective, regime, runways=runways, limit=1)


def _flight(dice: random.Random, number: int, classes: str, spread: int, longest: int) -> Row:
    """A few are fixed, have gone already, or wait for another."""
    earliest = dice.randint(0, spread)
    flight = {
        "id": f"F{number}",
        "operation": dice.choice(OPERATIONS),
        "class": dice.choice(classes),
        "earliest": earliest,
        "latest": dice.choice(("", earliest + longest * dice.choice((5, 13)))),
        "target": earliest + dice.randint(0, longest),
        "weight": dice.choice((1, 2, 4)),
        "early_weight": dice.choice((0, 1, 2, 4)),
        "fix": dice.choice(("", *FIXES)),
        "runway": "",
    }
    rare = {
        "fixed": earliest + dice.randint(0, longest),
        "actual": earliest,
        "after": f"F{dice.randrange(number)}" if number else "",
    }
    chosen = dice.choice(list(rare)) if dice.random() < 0.12 else None
    flight |= {column: value if column == chosen else "" for column, value in rare.items()}
    return {column: str(value) for column, value in flight.items()}


def _name_runways(
    dice: random.Random, classes: str, longest: int, flights: list[Row]
) -> tuple[str, list[str]]:
    """Assigns some of the flights. Returns the runways as a regime states them, and their names."""
    runways = random_runways(dice, classes)
    for flight in flights:
        if not flight["actual"] and dice.random() < 0.25:
            flight["runway"] = random_choices(dice, runways, flight)
    text = "".join(toml_section("[[layouts.single.runways]]", runway) for runway in runways)
    pairs = random_pairs(dice, runways, longest)
    text += "".join(toml_section("[[layouts.single.pairs]]", pair) for pair in pairs)
    return text, [runway["name"] for runway in runways]


def _closures(dice: random.Random, names: list[str], span: int, longest: int) -> list[str]:
    options = []
    for _ in range(dice.randint(1, 3)):
        runway = dice.choice(("", f"{dice.choice(names)}@"))
        start = dice.randint(0, span)
        options += ["--close", f"{runway}{start}-{start + dice.randint(1, 3 * longest // 2)}"]
    return options


def _with_closures(bench: Bench, seed: int, objective: str, is_named: bool) -> Case:
    dice = random.Random(seed)
    longest = dice.choice((30, 120, 240, 1000))
    classes = "ABCD"[: dice.randint(2, 4)]
    spread = int(longest * dice.choice((0.2, 0.6, 1.5, 3)))
    flights = [_flight(dice, number, classes, spread, longest) for number in range(dice.randint(8, 13))]
    text = _irregular_regime(dice, list(classes), longest, zeros=dice.choice((0, 0.1, 0.5)))
    if dice.random() < 0.4:
        text += toml_section("[intervals.fix]", {"same": dice.randint(1, longest)})
    runways = 1 if is_named else dice.randint(1, 4)
    names = [str(number + 1) for number in range(runways)]
    if is_named:
        layout, names = _name_runways(dice, classes, longest, flights)
        text += layout
    name = f"closures-{objective}-s{seed}"
    regime = bench.scratch(f"{name}.toml")
    regime.write_text(text)
    path = write_rows(bench.scratch(f"{name}.csv"), flights)
    closures = _closures(dice, names, spread + 2 * longest, longest)
    reading = ("--bare-times", "seconds", "--map", "actual=actual", "--start", "0", *closures)
    group = f"{objective} with closures, {'named' if is_named else 'numbered'} runways"
    return Case(name, group, path, objective, regime, runways=runways, reading=reading, limit=1)


def cases(bench: Bench) -> list[Case]:
    seeds = range(FIRST_SEED, FIRST_SEED + CASES_A_FAMILY)
    plain = itertools.cycle(itertools.product(("makespan", "delay", "cost"), (1, 2)))
    closed = itertools.cycle(itertools.product(("makespan", "delay", "cost", "cost", "cost"), (False, True)))
    return [
        *listed(bench, "small"),
        *(_reported(bench, name, optimum) for name, optimum in REPORTED.items()),
        *(_irregular(bench, seed, *next(plain)) for seed in seeds),
        *(_with_closures(bench, seed, *next(closed)) for seed in seeds),
    ]
