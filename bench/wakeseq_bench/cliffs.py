"""Cases away from the paper's recipe: very small, very busy, or overloaded."""

import itertools
import random
from dataclasses import dataclass, replace

from .case import Bench, Case, read_rows, write_rows
from .generated import FIRST_SEED, toml_table

# Per cent of the flights at a large European airport.
FLEET = {
    "A320": 57,
    "E190": 9,
    "B789": 19,
    "B763": 4,
    "AT72": 5,
    "C56X": 4,
    "A388": 2,
}


def _listed(bench: Bench, folder: str) -> list[Case]:
    cases = []
    for row in read_rows(bench.reference(f"{folder}/values.csv")):
        words = row["options"].split()
        options = dict(zip(words[::2], words[1::2], strict=True))
        flights = bench.reference(f"{folder}/{row['instance']}.csv")
        regime = flights.with_suffix(".toml")
        cases.append(
            Case(
                name=row["instance"],
                group=folder,
                flights=flights,
                objective=options.get("--objective", "makespan"),
                regime=regime if regime.exists() else "heathrow",
                layout=options.get("--layout", "single"),
                runways=int(options.get("--runways", 1)),
                listed=float(row["value"]),
                listed_is_optimal=row["status"] == "optimal",
            )
        )
    return cases


def _irregular_regime(dice: random.Random, classes: list[str], longest: int) -> str:
    """Minima with no pattern: they break the triangle inequality, and one in ten is zero."""

    def minimum() -> int:
        return 0 if dice.random() < 0.1 else dice.randint(1, longest)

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


def small(bench: Bench) -> list[Case]:
    shapes = itertools.cycle(itertools.product(("makespan", "delay", "cost"), (1, 2)))
    seeds = range(FIRST_SEED, FIRST_SEED + 1000)
    seeded = (_irregular(bench, seed, *shape) for seed, shape in zip(seeds, shapes, strict=False))
    return [*_listed(bench, "small"), *seeded]


@dataclass(frozen=True)
class Family:
    """Flights that come at random, at the rate of the reference cases of that name."""

    name: str
    flights: int
    an_hour: float
    objective: str = "delay"
    layout: str = "single"
    runways: int = 1
    windows: tuple[int, int] = (1800, 1800)
    landing_share: float = 0.5
    is_weighted: bool = False


FAMILIES = (
    Family("landings-weighted", 60, 51, landing_share=1, is_weighted=True),
    Family("dual-nested-windows", 90, 112, "makespan", "dual", windows=(900, 3600)),
    Family("two-runways-delay", 100, 116, runways=2),
    Family("two-runways-makespan", 100, 141, "makespan", runways=2),
    Family("two-pairs-delay", 160, 172, layout="dual", runways=2),
    Family("three-runways-delay", 150, 172, runways=3),
    Family("day-single", 650, 52, windows=(3600, 3600)),
    Family("day-dual", 1300, 80, layout="dual", windows=(3600, 3600)),
)


def _draw(bench: Bench, family: Family, seed: int) -> Case:
    dice = random.Random(seed)
    times = sorted(
        dice.randint(0, int(3600 * family.flights / family.an_hour)) for _ in range(family.flights)
    )
    rows = (
        {
            "id": f"F{number}",
            "operation": "landing" if dice.random() < family.landing_share else "takeoff",
            "type": dice.choices(list(FLEET), list(FLEET.values()))[0],
            "earliest": time,
            "latest": time + dice.randint(*family.windows),
            "weight": round(dice.uniform(0.5, 4), 2) if family.is_weighted else 1,
        }
        for number, time in enumerate(times)
    )
    name = f"{family.name}-s{seed}"
    flights = write_rows(bench.scratch(f"{name}.csv"), rows)
    return Case(name, "fresh", flights, family.objective, layout=family.layout, runways=family.runways)


def busy(bench: Bench) -> list[Case]:
    families = (family for family in FAMILIES for _ in range(3))
    fresh = (_draw(bench, family, seed) for seed, family in enumerate(families, FIRST_SEED))
    return [*_listed(bench, "busy"), *fresh]


def overloads(bench: Bench) -> list[Case]:
    """Twice what the runways can carry, in ten-minute windows."""
    base = Family("", 0, 0, windows=(600, 600))
    families = (
        replace(base, name="overload-single", flights=100, an_hour=120, objective="makespan"),
        replace(base, name="overload-dual", flights=200, an_hour=190, layout="dual"),
        replace(base, name="overload-two-runways", flights=200, an_hour=240, runways=2),
        replace(base, name="overload-day", flights=1300, an_hour=120),
    )
    return [_draw(bench, family, seed) for seed, family in enumerate(families, FIRST_SEED)]
