"""HiGHS on the paper's MIP, as `wakeseq solve --export-mip` writes it."""

import math
import time
from typing import Any

import highspy

from .problem import Answer, Movement
from .task import Task


def _load(task: Task) -> Any:
    highs = highspy.Highs()
    options = {
        "output_flag": False,
        "time_limit": float(task.limit),
        "threads": task.threads,
        "parallel": "on",
        "mip_rel_gap": 0.0,
        "mip_abs_gap": 0.99 / task.problem.scale,  # The optimum is a whole number of our units.
    }
    for name, value in options.items():
        highs.setOptionValue(name, value)
    if highs.readModel(str(task.mip)) == highspy.HighsStatus.kError:
        raise ValueError(f"HiGHS cannot read {task.mip}")
    return highs


def _solution(highs: Any) -> Any:
    is_feasible = highs.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible
    return highs.getSolution() if is_feasible else None


def _completed(task: Task, start: list[Movement]) -> Any:
    """A start needs a value for every variable; with the times fixed, HiGHS finds the rest at once."""
    highs = _load(task)
    for movement in start:
        column = highs.getColByName(f"t{movement.flight + 1}")[1]
        highs.changeColBounds(column, movement.time, movement.time)
    highs.run()
    return _solution(highs)


def _movement(values: dict[str, float], flight: int, runways: int) -> Movement:
    runway = max(range(runways), key=lambda runway: values.get(f"on{flight + 1}_{runway + 1}", 0))
    # Rounding all times down keeps whole-second separations; the margin covers the solver's tolerance.
    return Movement(flight, math.floor(values[f"t{flight + 1}"] + 0.05), runway)


def solve(task: Task) -> Answer:
    problem = task.problem
    highs = _load(task)
    if task.start and (start := _completed(task, task.start)):
        highs.setSolution(start)

    began = time.perf_counter()
    highs.run()
    seconds = time.perf_counter() - began

    schedule = None
    if solution := _solution(highs):
        values = dict(zip(highs.getLp().col_names_, solution.col_value, strict=True))
        schedule = [_movement(values, flight, problem.runways) for flight in range(len(problem.flights))]
    endings = (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kInfeasible)
    is_proved = highs.getModelStatus() in endings
    # Where the windows settle every order there is no binary, and so no MIP bound.
    bound = highs.getInfo().objective_function_value if is_proved else highs.getInfo().mip_dual_bound
    return Answer(schedule, bound * problem.scale, is_proved, seconds)
