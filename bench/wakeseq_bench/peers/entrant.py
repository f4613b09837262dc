"""A peer as an entrant of a suite."""

import importlib
import importlib.metadata
import math
import os
import pickle
import sys
from dataclasses import dataclass, replace
from pathlib import Path

from .. import process
from ..case import Bench, Case, write_rows
from ..entrants import Entrant, checked, digest, failed, patience_for
from ..records import Outcome
from .problem import Answer, Problem, greedy, tightened
from .reading import read_problem
from .task import Task

SHARED_SOURCES = ("airport", "problem", "reading")


def _outcome(problem: Problem, answer: Answer, peak_mib: float) -> Outcome:
    # Objectives are whole numbers, so a bound rounds up, once clear of a solver's tolerance.
    bound = math.ceil(max(0, answer.bound) - 0.01) / problem.scale if answer.bound < math.inf else None
    if answer.schedule is None and answer.is_proved:
        return Outcome("infeasible", answer.seconds, peak_mib)
    if answer.schedule is None:
        return Outcome("unknown", answer.seconds, peak_mib, bound=bound)
    value = problem.value(answer.schedule) / problem.scale
    status = "optimal" if answer.is_proved or bound == value else "feasible"
    return Outcome(status, answer.seconds, peak_mib, value, bound)


def _judged(bench: Bench, case: Case, task: Task, answer: Answer, peak_mib: float = 0) -> Outcome:
    if not answer.is_proved:
        found = (schedule for schedule in (answer.schedule, task.start) if schedule)
        answer = replace(answer, schedule=min(found, key=task.problem.value, default=None))
    schedule = bench.scratch("schedule.csv")
    if answer.schedule:
        flights = task.problem.flights
        rows = (
            {"id": flights[m.flight].id, "row": m.flight + 1, "runway": m.runway + 1, "time": m.time}
            for m in answer.schedule
        )
        write_rows(schedule, rows)
    return checked(bench, case, _outcome(task.problem, answer, peak_mib), schedule)


@dataclass(frozen=True)
class Peer(Entrant):
    package: str
    module: str
    least_limit: float = 0
    reads_mip: bool = False
    runs_apart: bool = (
        True  # In a process of its own, which takes half a second to start and shows its memory.
    )
    is_peer = True

    def version(self, bench: Bench) -> str:
        try:
            release = importlib.metadata.version(self.package)
        except importlib.metadata.PackageNotFoundError:
            raise process.BenchError(f"{self.package} is missing; install bench/requirements.txt") from None
        sources = (Path(__file__).with_name(f"{name}.py") for name in (self.module, *SHARED_SOURCES))
        return f"{self.package} {release} (model {digest(sources)})"

    def limit(self, case: Case) -> float:
        return max(case.limit, self.least_limit)

    def _task(self, bench: Bench, case: Case) -> Task:
        problem = read_problem(bench, case)
        start = greedy(problem)
        mip = bench.scratch("model.lp")
        if self.reads_mip:
            mip.write_text(bench.ask("solve", *case.arguments(), "--export-mip", "-"))
        return Task(tightened(problem, start), start, mip, case.limit, len(os.sched_getaffinity(0)))

    def run(self, bench: Bench, case: Case) -> Outcome:
        task = self._task(bench, case)
        if not self.runs_apart:
            solve = importlib.import_module(f"{__package__}.{self.module}").solve
            return _judged(bench, case, task, solve(task))
        task_file, answer_file = bench.scratch("task.pickle"), bench.scratch("answer.pickle")
        task_file.write_bytes(pickle.dumps(task))
        command = [sys.executable, "-m", str(__package__), self.module, str(task_file), str(answer_file)]
        run = process.run_with_memory(command, patience_for(case.limit))
        if run.code != 0:
            return failed(run)
        return _judged(bench, case, task, pickle.loads(answer_file.read_bytes()), run.peak_mib)


CP_SAT = Peer("CP-SAT", "ortools", "cpsat")
HIGHS = Peer("HiGHS", "highspy", "highs", reads_mip=True)
DIDP = Peer("didppy", "didppy", "didp")
