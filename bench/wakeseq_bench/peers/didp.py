"""didppy: a state is how many of each chain have gone, and when each kind may go next.

The ready times are resource variables, so of two states with equal counts the earlier and cheaper dominates.
They are exact for all pairs, with or without the triangle inequality.
"""

import functools
import itertools
import multiprocessing
import operator
import time
from collections.abc import Iterable
from typing import Any

import didppy
import highspy

from .problem import Answer, Movement, Problem, Runways
from .task import Task

NEVER = 10**7  # The release of a chain that has run out: beyond any horizon, and far from 32-bit overflow.
LOOKAHEAD = 8  # Flights of each chain whose delay the dual bound counts.


def _least(expressions: Iterable[Any]) -> Any:
    return functools.reduce(didppy.min, expressions)


def _chains(problem: Problem) -> list[list[int]]:
    """Covers the flights with few sequences, each of which some optimal schedule keeps."""
    chains: list[list[int]] = []
    for index in problem.by_urgency():
        fitting = [chain for chain in chains if problem.may_as_well_lead(chain[-1], index)]
        if fitting:
            min(fitting, key=lambda chain: (problem.flights[chain[-1]].late, -chain[-1])).append(index)
        else:
            chains.append([index])
    return chains


def _assignment_prices(problem: Problem, kinds: list[int]) -> dict[int, int]:
    """The leaders' optimal duals in the LP that gives each flight of a stream a follower."""
    lp = highspy.Highs()
    lp.silent()
    leading, following = ({kind: lp.addVariable(lb=-lp.inf) for kind in kinds} for _ in range(2))
    for a, b in itertools.product(kinds, repeat=2):
        lp.addConstr(leading[a] + following[b] <= problem.separation[a][b])
    lp.maximize(sum(len(problem.members([kind])) * (leading[kind] + following[kind]) for kind in kinds))
    return {kind: round(lp.val(leading[kind])) for kind in kinds}


class Chain:
    def __init__(self, model: Any, problem: Problem, members: list[int]) -> None:
        self.model = model
        self.members = members
        self.flights = [problem.flights[index] for index in members]
        self.kind = self.flights[0].kind
        self.gone = model.add_element_var(model.add_object_type(number=len(members) + 1), target=0)
        self.waits = self.gone < len(members)
        self.left = self.table(range(len(members), 0, -1), 0)
        self.earliest = self.table((flight.earliest for flight in self.flights), NEVER)
        self.latest = self.table((flight.latest for flight in self.flights), 2 * NEVER)
        self.target = self.table((flight.target for flight in self.flights), NEVER)
        self.late = self.table((flight.late for flight in self.flights), 0)
        self.early = self.table((flight.early for flight in self.flights), 0)
        # From this time on, going sooner never costs more.
        self.wanted = self.table((max(f.earliest, f.target * bool(f.early)) for f in self.flights), NEVER)

    def table(self, values: Iterable[int], beyond: int) -> Any:
        return self.model.add_int_table([*values, *[beyond] * LOOKAHEAD])


class Model:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.model = didppy.Model()
        self.chains = [Chain(self.model, problem, members) for members in _chains(problem)]
        self.kinds = range(len(problem.separation))
        self.chains_of = [[chain for chain in self.chains if chain.kind == kind] for kind in self.kinds]
        self.ready = [[self._ready_variable(kind) for kind in self.kinds] for _ in range(problem.runways)]
        self.soonest = [_least(ready[kind] for ready in self.ready) for kind in self.kinds]
        self.idle_after = self.model.add_int_state_fun(_least(map(self._clear_of, self.chains)))
        self.releases = [self._release(kind) for kind in self.kinds]
        self.moves: dict[str, tuple[Chain, int, int]] = {}
        self.model.add_base_case([~chain.waits for chain in self.chains])
        for chain in self.chains:
            self.model.add_state_constr(self.soonest[chain.kind] <= chain.latest[chain.gone])
            self._add_moves(chain)
        for bound in self._makespan_bounds() if problem.is_makespan else self._cost_bounds():
            self.model.add_dual_bound(bound)

    def _ready_variable(self, kind: int) -> Any:
        first = min(chain.flights[0].earliest for chain in self.chains_of[kind])
        return self.model.add_int_resource_var(target=first, less_is_better=True)

    def _release(self, kind: int, moved: Chain | None = None) -> Any:
        """The least earliest time of the kind's flights, but for the next one of `moved`."""
        times = (c.earliest[c.gone + 1 if c is moved else c.gone] for c in self.chains_of[kind])
        return self.model.add_int_state_fun(_least(times))

    def _clear_of(self, chain: Chain) -> Any:
        """By this time the chain's next flight could have gone and left no wake, so no move waits longer."""
        start = didppy.max(self.soonest[chain.kind], chain.wanted[chain.gone])
        return start + max(self.problem.separation[chain.kind])

    def _predecessors_gone(self, chain: Chain) -> list[Any]:
        conditions = []
        for other in self.chains_of[chain.kind]:
            needed = [sum(self.problem.may_as_well_lead(i, j) for i in other.members) for j in chain.members]
            if other is not chain and any(needed):
                conditions.append(other.gone >= self.model.add_element_table([*needed, 0])[chain.gone])
        return conditions

    def _is_new(self, runway: int) -> list[Any]:
        """A runway in the same state as the one before it offers nothing more."""
        if runway == 0:
            return []
        differences = (a != b for a, b in zip(self.ready[runway], self.ready[runway - 1], strict=True))
        return [functools.reduce(operator.or_, differences)]

    def _add_moves(self, chain: Chain) -> None:
        """The next flight goes as soon as it is wanted or, where earliness has a price, any second before."""
        gone = chain.gone
        allowed = self.model.add_bool_state_fun(
            functools.reduce(operator.and_, self._predecessors_gone(chain), chain.waits)
        )
        most_early = max(f.target - f.earliest if f.early else 0 for f in chain.flights)
        releases = list(self.releases)
        releases[chain.kind] = self._release(chain.kind, chain)
        for runway, ready in enumerate(self.ready):
            for early_by in range(most_early + 1):
                if early_by == 0:
                    moment = didppy.max(ready[chain.kind], chain.wanted[gone])
                    fits = [moment <= chain.latest[gone]]
                else:
                    moment = chain.wanted[gone] - early_by
                    fits = [moment >= ready[chain.kind], moment >= chain.earliest[gone]]
                name = str(len(self.moves))
                self.moves[name] = chain, runway, early_by
                conditions = [allowed, moment <= self.idle_after, *fits, *self._is_new(runway)]
                effects = [(gone, gone + 1), *self._wake(chain, runway, moment, releases)]
                cost = self._cost(chain, moment, early_by)
                self.model.add_transition(didppy.Transition(name, cost, conditions, effects))

    def _wake(self, chain: Chain, runway: int, moment: Any, releases: list[Any]) -> Iterable[tuple[Any, Any]]:
        """To make more states comparable, no ready time stays behind this move or the next release, and
        runways are listed by their last use.
        """
        by_last_use = [self.ready[runway], *self.ready[:runway], *self.ready[runway + 1 :]]
        for place, before in enumerate(by_last_use):
            for kind, gap in enumerate(self.problem.separation[chain.kind]):
                held = didppy.max(before[kind], moment + (gap if place == 0 else 0))
                yield self.ready[place][kind], didppy.max(held, releases[kind])

    def _cost(self, chain: Chain, moment: Any, early_by: int) -> Any:
        rest = didppy.IntExpr.state_cost()
        if self.problem.is_makespan:
            return didppy.max(moment, rest)
        if early_by:
            return chain.early[chain.gone] * early_by + rest
        return chain.late[chain.gone] * didppy.max(moment - chain.target[chain.gone], 0) + rest

    def _makespan_bounds(self) -> Iterable[Any]:
        """For each stream, three dual solutions of the assignment of followers to leaders."""
        if self.problem.runways > 1:
            return
        gaps = self.problem.separation
        for kinds in self.problem.streams:
            chains = [chain for chain in self.chains if chain.kind in kinds]
            by_row = {a: min(gaps[a][b] for b in kinds) for a in kinds}
            by_column = {b: min(gaps[a][b] for a in kinds) for b in kinds}
            after_columns = {a: min(gaps[a][b] - by_column[b] for b in kinds) for a in kinds}
            for leading in (by_row, after_columns, _assignment_prices(self.problem, kinds)):
                following = {b: min(gaps[a][b] - leading[a] for a in kinds) for b in kinds}
                work = sum((leading[c.kind] + following[c.kind]) * c.left[c.gone] for c in chains)
                first = _least(self.soonest[kind] - following[kind] for kind in kinds)
                last = _least(c.waits.if_then_else(-leading[c.kind], NEVER) for c in chains)
                yield (first < NEVER // 2).if_then_else(first + work + last, 0)

    def _cost_bounds(self) -> Iterable[Any]:
        """The delay that each chain would collect if it had the runways to itself."""
        delays = []
        for chain in self.chains:
            spacing = self.problem.separation[chain.kind][chain.kind]
            for place in range(min(LOOKAHEAD, len(chain.members))):
                moment = self.soonest[chain.kind] + place // self.problem.runways * spacing
                flight = chain.gone + place
                delays.append(chain.late[flight] * didppy.max(moment - chain.target[flight], 0))
        yield sum(delays)

    def schedule(self, transitions: Iterable[Any]) -> list[Movement]:
        runways = Runways(self.problem)
        queues = {chain: iter(chain.members) for chain in self.chains}
        by_last_use = list(range(self.problem.runways))
        schedule = []
        for transition in transitions:
            chain, place, early_by = self.moves[transition.name]
            by_last_use.insert(0, by_last_use.pop(place))
            schedule.append(runways.take(runways.soonest(next(queues[chain]), by_last_use[0], early_by)))
        return schedule


def _search(task: Task, is_beam: bool) -> Answer:
    model = Model(task.problem)
    combine = didppy.FOperator.Max if task.problem.is_makespan else didppy.FOperator.Plus
    method = functools.partial(didppy.CABS, threads=max(1, task.threads - 1)) if is_beam else didppy.CAASDy
    began = time.perf_counter()
    solver = method(model.model, f_operator=combine, time_limit=task.limit, quiet=True)
    result = solver.search()
    seconds = time.perf_counter() - began
    schedule = None if result.cost is None else model.schedule(result.transitions)
    return Answer(schedule, result.best_bound or 0, result.is_optimal or result.is_infeasible, seconds)


def solve(task: Task) -> Answer:
    """Races A* on one core, which tends to prove sooner, against beam search on the rest."""
    answers = []
    with multiprocessing.Pool(2) as pool:
        for answer in pool.imap_unordered(functools.partial(_search, task), (True, False)):
            if answer.is_proved:
                return answer
            answers.append(answer)
    schedule = min((a.schedule for a in answers if a.schedule), key=task.problem.value, default=None)
    return Answer(schedule, max(a.bound for a in answers), False, max(a.seconds for a in answers))
