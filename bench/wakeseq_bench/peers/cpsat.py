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

    def _orders(self, i: int, j: int) -> list[tuple[int, int, list[Any]]]:
        """Each leader and follower that are possible, with the literals under which they are so."""
        if settled := [(a, b) for a, b in ((i, j), (j, i)) if self._must_lead(a, b)]:
            return [(a, b, []) for a, b in settled]
        ahead = self.model.new_bool_var("")
        self.ahead[i, j], self.ahead[j, i] = ahead, ~ahead
        return [(i, j, [ahead]), (j, i, [~ahead])]

    def _separate(self, i: int, j: int) -> None:
        flights, gap = self.problem.flights, self.problem.gap
        if any(flights[a].latest + gap(a, b) <= flights[b].earliest for a, b in ((i, j), (j, i))):
            return
        shared = self._same_runway(i, j)
        for a, b, when in self._orders(i, j):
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

    def _holds(self, members: list[int]) -> list[int]:
        """Each movement holds a runway for its shortest separation from any other of the stream."""
        return [min((self.problem.gap(i, j) for j in members if j != i), default=0) for i in members]

    def _limit_rate(self, members: list[int]) -> None:
        intervals = [
            self.model.new_fixed_size_interval_var(self.time[i], hold, "")
            for i, hold in zip(members, self._holds(members), strict=True)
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

    def hint(self, movement: Movement) -> None:
        self.model.add_hint(self.time[movement.flight], movement.time)

    def schedule(self, solver: Any) -> list[Movement]:
        runways = (next((r for r, on in enumerate(choice) if solver.value(on)), 0) for choice in self.on)
        return [Movement(i, solver.value(self.time[i]), runway) for i, runway in enumerate(runways)]


class AirportModel(Model):
    """For named runways, which differ and may depend on each other."""

    def __init__(self, problem: Problem) -> None:
        self._places: dict[int, Any] = {}
        super().__init__(problem)

    def hint(self, movement: Movement) -> None:
        super().hint(movement)
        for runway in self.problem.ways(movement.flight):
            self.model.add_hint(self.on[movement.flight][runway], runway == movement.runway)

    def _runway_choice(self, index: int) -> list[Any]:
        ways = self.problem.ways(index)
        on = [self.model.new_bool_var("") if r in ways else False for r in range(self.problem.runways)]
        self.model.add_exactly_one(on)
        self.model.add(self.time[index] >= sum(ready * on[runway] for runway, ready in ways.items()))
        return on

    def _gaps(self, i: int, j: int) -> dict[tuple[int, int], int]:
        """From `i` to `j`, for each runway of the one and of the other."""
        problem = self.problem
        leader, follower = problem.flights[i].kind, problem.flights[j].kind
        tables = {way: problem.table(*way) for way in itertools.product(problem.ways(i), problem.ways(j))}
        return {way: table[leader][follower] if table else 0 for way, table in tables.items()}

    def _place(self, index: int) -> Any:
        if index not in self._places:
            self._places[index] = self.model.new_int_var(1, len(self.time), "")
        return self._places[index]

    def _separate(self, i: int, j: int) -> None:
        flights, model = self.problem.flights, self.model
        gaps = {(a, b): self._gaps(a, b) for a, b in ((i, j), (j, i))}
        longest = {pair: max(by_runways.values()) for pair, by_runways in gaps.items()}
        are_apart = any(flights[a].latest + gap < flights[b].earliest for (a, b), gap in longest.items())
        if are_apart or not any(longest.values()):
            return
        for a, b, when in self._orders(i, j):
            least = min(gaps[a, b].values())
            model.add(self.time[b] >= self.time[a] + least).only_enforce_if(when)
            for (first, second), gap in gaps[a, b].items():
                there = [*when, self.on[a][first], self.on[b][second]]
                if gap > least:
                    model.add(self.time[b] >= self.time[a] + gap).only_enforce_if(there)
                # Movements at one second still need an order, so such steps may not form a ring.
                if gap == 0 and gaps[b, a][second, first] > 0:
                    model.add(self._place(b) > self._place(a)).only_enforce_if(there)

    def _limit_rate(self, members: list[int]) -> None:
        for runway in range(self.problem.runways):
            users = [i for i in members if runway in self.problem.ways(i)]
            self.model.add_no_overlap(
                self.model.new_optional_fixed_size_interval_var(self.time[i], hold, self.on[i][runway], "")
                for i, hold in zip(users, self._holds(users), strict=True)
            )


def solve(task: Task) -> Answer:
    model = AirportModel(task.problem) if task.problem.has_named_runways else Model(task.problem)
    for movement in task.start or ():
        model.hint(movement)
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
