"""OR-Tools CP-SAT: an order literal for each open pair, with redundant global constraints for its bounds."""

import itertools
import time
from typing import Any

from ortools.sat.python import cp_model

from .problem import Answer, Movement, Problem
from .task import Task


class Model:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.model = cp_model.CpModel()
        self.time = [self.model.new_int_var(flight.earliest, flight.latest, "") for flight in problem.flights]
        self.on = [self._runway_choice(index) for index in range(len(problem.flights))]
        self.ahead: dict[tuple[int, int], Any] = {}
        for i, j in itertools.combinations(range(len(problem.flights)), 2):
            self._separate(i, j)
        for kinds in problem.streams:
            self._limit_rate(problem.members(kinds))
        self.model.minimize(self._makespan() if problem.is_makespan else self._cost())

    def _runway_choice(self, index: int) -> list[Any]:
        """Runways are alike, so the nth flight needs only the first n."""
        if self.problem.runways == 1:
            return []
        literals = [self.model.new_bool_var("") for _ in range(min(index + 1, self.problem.runways))]
        self.model.add_exactly_one(literals)
        return literals

    def _must_lead(self, i: int, j: int) -> bool:
        problem = self.problem
        least_gap = problem.gap(j, i) if problem.runways == 1 else 0
        return (
            problem.may_as_well_lead(i, j)
            or problem.flights[j].earliest + least_gap > problem.flights[i].latest
        )

    def _separate(self, i: int, j: int) -> None:
        flights, gap = self.problem.flights, self.problem.gap
        if any(flights[a].latest + gap(a, b) <= flights[b].earliest for a, b in ((i, j), (j, i))):
            return
        shared = self._same_runway(i, j)
        orders: list[tuple[int, int, list[Any]]] = [
            (a, b, []) for a, b in ((i, j), (j, i)) if self._must_lead(a, b)
        ]
        if not orders:
            ahead = self.model.new_bool_var("")
            self.ahead[i, j], self.ahead[j, i] = ahead, ~ahead
            orders = [(i, j, [ahead]), (j, i, [~ahead])]
        for a, b, when in orders:
            self.model.add(self.time[b] >= self.time[a] + gap(a, b)).only_enforce_if(when + shared)
            if shared:
                self.model.add(self.time[b] >= self.time[a]).only_enforce_if(when)

    def _same_runway(self, i: int, j: int) -> list[Any]:
        if self.problem.runways == 1:
            return []
        same = self.model.new_bool_var("")
        for first, second in zip(self.on[i], self.on[j], strict=False):
            self.model.add_bool_or(~first, ~second, same)
        return [same]

    def _limit_rate(self, members: list[int]) -> None:
        """Each movement holds a runway for its shortest separation from any other of the stream."""
        holds = [min((self.problem.gap(i, j) for j in members if j != i), default=0) for i in members]
        intervals = [
            self.model.new_fixed_size_interval_var(self.time[i], hold, "")
            for i, hold in zip(members, holds, strict=True)
        ]
        if self.problem.runways == 1:
            self.model.add_no_overlap(intervals)
        else:
            self.model.add_cumulative(intervals, [1] * len(intervals), self.problem.runways)

    def _makespan(self) -> Any:
        makespan = self.model.new_int_var(0, max(flight.latest for flight in self.problem.flights), "")
        self.model.add_max_equality(makespan, self.time)
        if self.problem.runways == 1:
            for kinds in self.problem.streams:
                self.model.add(makespan >= self._tour(self.problem.members(kinds)))
        return makespan

    def _tour(self, members: list[int]) -> Any:
        """The length of a path through the stream, which gives the LP a travelling salesman's bound."""
        problem, model = self.problem, self.model
        later = {i: {j for j in members if j != i and self._must_lead(i, j)} for i in members}
        earlier = {j: {i for i in members if j in later[i]} for j in members}
        arcs = []
        length = []
        for i in members:
            if not earlier[i]:
                arcs.append((0, i + 1, model.new_bool_var("")))
                length.append(problem.flights[i].earliest * arcs[-1][2])
            if not later[i]:
                arcs.append((i + 1, 0, model.new_bool_var("")))
        for i, j in itertools.permutations(members, 2):
            if i in later[j] or later[i] & earlier[j]:
                continue
            follows = model.new_bool_var("")
            arcs.append((i + 1, j + 1, follows))
            length.append(problem.gap(i, j) * follows)
            model.add(self.time[j] >= self.time[i] + problem.gap(i, j)).only_enforce_if(follows)
            if (i, j) in self.ahead:
                model.add_implication(follows, self.ahead[i, j])
        node = {0: 0} | {member + 1: place + 1 for place, member in enumerate(members)}
        model.add_circuit([(node[tail], node[head], literal) for tail, head, literal in arcs])
        return sum(length)

    def _cost(self) -> Any:
        terms = []
        for flight, moment in zip(self.problem.flights, self.time, strict=True):
            late = self.model.new_int_var(0, max(0, flight.latest - flight.target), "")
            early = self.model.new_int_var(0, max(0, flight.target - flight.earliest), "")
            self.model.add(moment == flight.target + late - early)
            terms.append(flight.late * late + flight.early * early)
        return sum(terms)

    def schedule(self, solver: Any) -> list[Movement]:
        runways = (next((r for r, on in enumerate(choice) if solver.value(on)), 0) for choice in self.on)
        return [Movement(i, solver.value(self.time[i]), runway) for i, runway in enumerate(runways)]


def solve(task: Task) -> Answer:
    model = Model(task.problem)
    for movement in task.start or ():
        model.model.add_hint(model.time[movement.flight], movement.time)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = task.limit
    solver.parameters.num_workers = task.threads
    began = time.perf_counter()
    status = solver.solve(model.model)
    seconds = time.perf_counter() - began
    schedule = model.schedule(solver) if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None
    return Answer(
        schedule, solver.best_objective_bound, status in (cp_model.OPTIMAL, cp_model.INFEASIBLE), seconds
    )
