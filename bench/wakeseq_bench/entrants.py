"""The ways in which our own programs are run on a case."""

import hashlib
import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import ClassVar

from . import process
from .case import DEFAULT_LIMIT, Bench, Case
from .records import TOLERANCE, Outcome


def digest(parts: Iterable[Path | str]) -> str:
    """Of the contents of files, and of words."""
    contents = (part.read_bytes() if isinstance(part, Path) else part.encode() for part in parts)
    return hashlib.sha256(b"\0".join(contents)).hexdigest()[:8]


def patience_for(limit: float) -> float:
    return 2 * limit + 60


def failed(run: process.Run) -> Outcome:
    return Outcome("failed", run.seconds, run.peak_mib, faults=[run.failure()])


def checked(bench: Bench, case: Case, outcome: Outcome, schedule: Path) -> Outcome:
    """Adds the faults that `wakeseq check` finds with the schedule, or with what is claimed of it."""
    if outcome.objective is None:
        return outcome
    run = process.run([bench.program, "check", *case.arguments(), schedule, "--format", "json"])
    if run.code not in (0, 1):
        outcome.faults.append(f"check: {run.failure()}")
        return outcome
    verdict = json.loads(run.output)
    outcome.faults += [violation["message"] for violation in verdict["violations"][:3]]
    if abs(verdict["objective"] - outcome.objective) > TOLERANCE:
        outcome.faults.append(f"claims {outcome.objective} for a schedule of {verdict['objective']}")
    if outcome.status == "optimal" and outcome.objective - (outcome.bound or 0) > TOLERANCE:
        outcome.faults.append(f"claims a proof of {outcome.objective} with a bound of {outcome.bound}")
    return outcome


@dataclass(frozen=True)
class Entrant:
    name: str
    is_peer: ClassVar[bool] = False

    def version(self, bench: Bench) -> str:
        return f"{bench.ask('--version').strip()} (build {digest([bench.program])})"

    def limit(self, case: Case) -> float:
        return case.limit

    def enters(self, case: Case) -> bool:
        return True

    def run(self, bench: Bench, case: Case) -> Outcome:
        raise NotImplementedError


@dataclass(frozen=True)
class Solve(Entrant):
    options: tuple[str, ...] = ()
    environment: Mapping[str, str] = field(default_factory=dict)
    layout: str | None = None  # Enters only the cases with this layout.

    def enters(self, case: Case) -> bool:
        return self.layout in (None, case.layout)

    def run(self, bench: Bench, case: Case) -> Outcome:
        limit = () if case.limit == DEFAULT_LIMIT else ("--time-limit", str(case.limit))
        command = [str(bench.program), "solve", *case.arguments(), *limit, *self.options, "--format", "json"]
        run = process.measure(command, patience_for(case.limit), self.environment)
        if run.code not in (0, 1, 3):
            return failed(run)
        result = json.loads(run.output)
        schedule = bench.scratch("schedule.json")
        schedule.write_text(run.output)
        outcome = Outcome(result["status"], run.seconds, run.peak_mib, result["objective"], result["bound"])
        return checked(bench, case, outcome, schedule)


class Check(Entrant):
    """Reads a flight list and its first come first served schedule, and checks the one against the other."""

    def run(self, bench: Bench, case: Case) -> Outcome:
        schedule = bench.scratch("schedule.csv")
        schedule.write_text(bench.ask("solve", *case.arguments(), "--method", "fcfs", "--format", "csv"))
        run = process.measure([bench.program, "check", *case.arguments(), schedule], patience_for(case.limit))
        return Outcome("valid", run.seconds, run.peak_mib) if run.code == 0 else failed(run)


class Replay(Entrant):
    """The host of examples/replay, which checks every plan itself. The limit is for each re-plan."""

    @staticmethod
    def _program(bench: Bench) -> Path:
        program = bench.program.with_name("wakeseq_replay")
        if not program.exists():
            raise process.BenchError(f"{program} is missing; build the target wakeseq_replay")
        return program

    def version(self, bench: Bench) -> str:
        return f"wakeseq_replay (build {digest([self._program(bench)])})"

    def run(self, bench: Bench, case: Case) -> Outcome:
        options = ["--layout", case.layout, "--time-limit", str(case.limit)]
        run = process.run_with_memory(
            [self._program(bench), *options, case.flights], patience_for(24 * 60 * case.limit)
        )
        if run.code != 0:
            return failed(run)
        figures = {name: float(value) for name, value in re.findall(r"(?m)^(.+): ([\d.]+)$", run.output)}
        return Outcome("feasible", run.seconds, run.peak_mib, figures["total delay, s"], figures=figures)


WAKESEQ = Solve("wakeseq")
