"""A problem in plain integers, and what can be proved about it before any search."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple


@dataclass(frozen=True)
class Flight:
    id: str
    kind: int  # Flights of one kind have the same separations.
    earliest: int
    latest: int
    target: int
    late: int  # The cost of a second after the target.
    early: int  # The cost of a second before it.
    ways: dict[int, int] = field(default_factory=dict)  # When it can be at each named runway that it may use.

    @property
    def urgency(self) -> tuple[int, ...]:
        return self.earliest, self.latest, self.target, -self.late, self.early


class Movement(NamedTuple):
    flight: int
    time: int
    runway: int  # From 0.


@dataclass(frozen=True)
class Problem:
    flights: list[Flight]
    separation: list[list[int]]  # By the kinds of leader and follower.
    streams: list[list[int]]  # Kinds of one operation; and all kinds, if no two movements can coincide.
    runways: int
    is_makespan: bool
    scale: int  # The objective, in wakeseq's units, is ours divided by this.
    # As `separation`, by the runways of leader and follower. Two runways that are not listed are independent.
    across: dict[tuple[int, int], list[list[int]]] = field(default_factory=dict)

    @property
    def has_named_runways(self) -> bool:
        return any(flight.ways for flight in self.flights)

    def ways(self, index: int) -> dict[int, int]:
        return self.flights[index].ways or dict.fromkeys(range(self.runways), 0)

    def table(self, leaders_runway: int, followers_runway: int) -> list[list[int]] | None:
        is_one_runway = leaders_runway == followers_runway
        return self.separation if is_one_runway else self.across.get((leaders_runway, followers_runway))

    def gap(self, leader: int, follower: int) -> int:
        return self.separation[self.flights[leader].kind][self.flights[follower].kind]

    def members(self, kinds: list[int]) -> list[int]:
        return [index for index, flight in enumerate(self.flights) if flight.kind in kinds]

    def value(self, schedule: list[Movement]) -> int:
        if self.is_makespan:
            return max(movement.time for movement in schedule)
        timed = ((self.flights[movement.flight], movement.time) for movement in schedule)
        return sum(max(f.late * (time - f.target), f.early * (f.target - time)) for f, time in timed)

    def may_as_well_lead(self, i: int, j: int) -> bool:
        """A partial order that some optimal schedule keeps.

        Two flights of one kind can exchange times and runways. That keeps the windows if those of `i` are no
        later, and costs nothing if the cost of `i` rises with time at least as fast everywhere.
        """
        a, b = self.flights[i], self.flights[j]
        agree = a.kind == b.kind and all(x <= y for x, y in zip(a.urgency, b.urgency, strict=True))
        is_ready_sooner = agree and all(ready <= b.ways[runway] for runway, ready in a.ways.items())
        return is_ready_sooner and (a.urgency, i) < (b.urgency, j)

    def by_urgency(self) -> list[int]:
        """The flights, in an order that keeps `may_as_well_lead`."""
        return sorted(range(len(self.flights)), key=lambda index: self.flights[index].urgency)


@dataclass(frozen=True)
class Answer:
    schedule: list[Movement] | None
    bound: float
    is_proved: bool
    seconds: float  # Inside the solver.


class Runways:
    """When each kind may go next on each runway."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._ready = [[0] * len(problem.separation) for _ in range(problem.runways)]

    def soonest(self, index: int, runway: int, early_by: int = 0) -> Movement:
        flight = self._problem.flights[index]
        wanted = max(
            flight.earliest, flight.ways.get(runway, 0), flight.target - early_by if flight.early else 0
        )
        return Movement(index, max(wanted, self._ready[runway][flight.kind]), runway)

    def take(self, movement: Movement) -> Movement:
        for runway, ready in enumerate(self._ready):
            if table := self._problem.table(movement.runway, runway):
                gaps = table[self._problem.flights[movement.flight].kind]
                ready[:] = [max(time, movement.time + gap) for time, gap in zip(ready, gaps, strict=True)]
        return movement


def _first_come(problem: Problem) -> list[Movement]:
    runways = Runways(problem)
    order = sorted(problem.by_urgency(), key=lambda index: problem.flights[index].target)
    return [runways.take(min(runways.soonest(i, r) for r in problem.ways(i))) for i in order]


def _soonest_first(problem: Problem) -> list[Movement]:
    runways = Runways(problem)
    waiting = problem.by_urgency()
    schedule = []
    while waiting:
        options = (runways.soonest(index, runway) for index in waiting for runway in problem.ways(index))
        schedule.append(runways.take(min(options, key=lambda movement: movement.time)))
        waiting.remove(schedule[-1].flight)
    return schedule


def greedy(problem: Problem) -> list[Movement] | None:
    """The better of two dispatching rules, of those that keep the windows."""
    schedules: Iterable[list[Movement]] = (_first_come(problem), _soonest_first(problem))
    valid = (s for s in schedules if all(m.time <= problem.flights[m.flight].latest for m in s))
    return min(valid, key=problem.value, default=None)


def tightened(problem: Problem, known: list[Movement] | None) -> Problem:
    """Cuts from each window the times that mean needless waiting, or a schedule worse than `known`."""
    longest = max(max(row) for table in (problem.separation, *problem.across.values()) for row in table)
    last_ready = max(max(f.earliest, f.target, *f.ways.values()) for f in problem.flights)
    horizon = last_ready + len(problem.flights) * longest
    value = None if known is None else problem.value(known)

    def narrow(flight: Flight) -> Flight:
        earliest, latest = flight.earliest, min(flight.latest, horizon)
        if value is not None and problem.is_makespan:
            latest = min(latest, value)
        if value is not None and flight.late:
            latest = min(latest, flight.target + value // flight.late)
        if value is not None and flight.early:
            earliest = max(earliest, flight.target - value // flight.early)
        return replace(flight, earliest=earliest, latest=latest)

    return replace(problem, flights=[narrow(flight) for flight in problem.flights])
