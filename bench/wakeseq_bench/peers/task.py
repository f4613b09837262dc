"""What a peer's process is given."""

from dataclasses import dataclass
from pathlib import Path

from .problem import Movement, Problem


@dataclass(frozen=True)
class Task:
    problem: Problem
    start: list[Movement] | None  # A greedy schedule, which has tightened the problem's windows.
    mip: Path  # Written only for the peers that read it.
    limit: float
    threads: int
