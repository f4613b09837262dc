"""Cases drawn by `wakeseq generate`. Seeds below 1000 are left for tuning."""

import itertools
import random
from collections.abc import Sequence
from pathlib import Path

from . import published
from .case import Bench, Case, read_rows, write_rows

FIRST_SEED = 1000

# Seconds between arrivals in the growth and reading cases: more than first come first served can always
# keep up with, but not more than the runway can.
STEADY_INTERVAL = 80


def generate(bench: Bench, name: str, *options: str | Path, **recipe: int | str) -> Path:
    path = bench.scratch(f"{name}.csv")
    flags = (word for key, value in recipe.items() for word in (f"--{key}", str(value)))
    path.write_text(bench.ask("generate", *flags, *options))
    return path


def fresh(bench: Bench, kind: str, count: int) -> list[Case]:
    """Goes round the paper's sizes, windows and spreads for this kind, with a new seed each time."""
    grid = itertools.cycle(case for case in published.paper(bench) if case.group == kind)
    traffic = "mixed" if kind == "dual" else kind
    cases = []
    for seed, model in zip(range(FIRST_SEED, FIRST_SEED + count), grid, strict=False):
        aircraft, window, spread = published.numbers_in(model.name)
        name = f"{model.name}-s{seed}"
        path = generate(
            bench,
            name,
            traffic=traffic,
            aircraft=aircraft,
            window=f"{window}m",
            spread=f"{spread}m",
            seed=seed,
        )
        cases.append(Case(name, f"fresh {kind}", path, layout=model.layout))
    return cases


def toml_table(section: str, key: str, names: Sequence[str], seconds: Sequence[Sequence[int]]) -> str:
    return f"[{section}]\n{key} = {list(names)}\nseconds = {[list(row) for row in seconds]}\n"


def _regime_with_classes(bench: Bench, classes: int) -> Path:
    """Invented minima shaped like wake tables: from 60 s, to 190 s for the lightest behind the heaviest."""
    dice = random.Random(FIRST_SEED + classes)
    names = [f"K{index + 1}" for index in range(classes)]

    def minimum(leader: int, follower: int) -> int:
        if follower < leader:
            return 60
        return 60 + 120 * (follower - leader) // (classes - 1) + dice.randint(0, 10)

    text = "[layouts.single]\nlanding_then_takeoff = 75\ntakeoff_then_landing = 60\n"
    for operation in ("landing", "takeoff"):
        seconds = [[minimum(leader, follower) for follower in range(classes)] for leader in range(classes)]
        text += toml_table(operation, "classes", names, seconds)
    path = bench.scratch(f"classes-{classes}.toml")
    path.write_text(text)
    return path


def growth(bench: Bench) -> list[Case]:
    windows = {"equal": ("--window", "60m"), "random": ("--window", "30m", "--window-max", "90m")}
    cases = []
    for aircraft, classes, lengths in itertools.product((100, 1_000, 10_000), (3, 6, 9, 20), windows):
        name = f"n{aircraft}-c{classes}-{lengths}"
        regime = _regime_with_classes(bench, classes)
        options = ("--regime", str(regime), *windows[lengths])
        spread = f"{aircraft * STEADY_INTERVAL}s"
        path = generate(bench, name, *options, aircraft=aircraft, spread=spread, seed=FIRST_SEED)
        cases.append(Case(name, f"{aircraft:,} aircraft", path, regime=regime))
    return cases


def long_lists(bench: Bench) -> list[Case]:
    """Windows so wide that first come first served keeps them, and so gives a schedule to check."""
    cases = []
    for aircraft in (10_000, 100_000):
        name = f"list-{aircraft}"
        spread = f"{aircraft * STEADY_INTERVAL}s"
        path = generate(bench, name, aircraft=aircraft, spread=spread, window="1000h", seed=FIRST_SEED)
        cases.append(Case(name, f"{aircraft:,} flights", path))
    return cases


def departures(bench: Bench) -> list[Case]:
    """55 takeoffs in 70 minutes on six routes, a fifth of them with a slot."""
    routes = ("N1", "N2", "E1", "E2", "S1", "S2")
    seconds = [[180 if a == b else 120 if a[0] == b[0] else 60 for b in routes] for a in routes]
    regime = bench.scratch("routes.toml")
    regime.write_text('extends = "heathrow"\n' + toml_table("routes", "names", routes, seconds))
    cases = []
    for seed in range(FIRST_SEED, FIRST_SEED + 10):
        name = f"departures-s{seed}"
        path = generate(bench, name, traffic="takeoff", aircraft=55, spread="70m", window="60m", seed=seed)
        dice = random.Random(seed)
        rows = read_rows(path)
        for row in rows:
            row["route"] = dice.choice(routes)
            row["ctot"] = str(int(row["earliest"]) + dice.randint(300, 900)) if dice.random() < 0.2 else ""
        cases.append(Case(name, "departures", write_rows(path, rows), "delay", regime))
    return cases


def small(bench: Bench) -> list[Case]:
    """Nine crowded flights with weights and targets, for each objective, layout and number of runways."""
    shapes = itertools.product(("makespan", "delay", "cost"), ("single", "dual"), (1, 2))
    cases = []
    for seed, (objective, layout, runways) in enumerate(shapes, FIRST_SEED):
        name = f"{objective}-{layout}-r{runways}"
        path = generate(bench, name, "--window-max", "15m", aircraft=9, spread="3m", window="8m", seed=seed)
        dice = random.Random(seed)
        rows = read_rows(path)
        for row in rows:
            row["target"] = str(int(row["earliest"]) + dice.randint(0, 40))
            row["weight"], row["early_weight"] = dice.choice(("1", "2.5")), dice.choice(("0.5", "1"))
        cases.append(Case(name, objective, write_rows(path, rows), objective, layout=layout, runways=runways))
    return cases
