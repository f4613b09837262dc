"""What one entrant did on one case, and the files that keep it."""

import json
import math
from dataclasses import asdict, dataclass, field
from pathlib import Path

# Objectives are exact in hundredths.
TOLERANCE = 0.005


@dataclass
class Outcome:
    status: str  # One of wakeseq's statuses, "valid" where only a check was measured, or "failed".
    seconds: float
    peak_mib: float = 0
    objective: float | None = None
    bound: float | None = None
    faults: list[str] = field(default_factory=list)
    figures: dict[str, float] = field(default_factory=dict)  # Whatever else this kind of run measures.

    @property
    def proved(self) -> bool:
        return self.status in ("optimal", "infeasible") and not self.faults

    @property
    def gap(self) -> float:
        """How far the bound lies below the objective, as a share of the objective."""
        if self.proved:
            return 0
        if self.objective is None:
            return math.inf
        return (self.objective - (self.bound or 0)) / self.objective if self.objective else 0

    def excess_over(self, value: float) -> float:
        """How far the objective lies above `value`, as a share of `value`."""
        if self.objective is not None and abs(self.objective - value) < TOLERANCE:
            return 0
        return math.inf if self.objective is None or value == 0 else self.objective / value - 1

    def rules_out(self, value: float) -> bool:
        """Whether this claims that no schedule has so low an objective."""
        return self.status == "infeasible" or (self.bound or 0) > value + TOLERANCE


@dataclass(kw_only=True)
class Record(Outcome):
    case: str
    group: str
    limit: float
    listed: float | None
    listed_is_optimal: bool
    entrant: str
    version: str  # Of the entrant.
    inputs: str  # A digest of the problem.
    machine: str

    @property
    def excess(self) -> float | None:
        return None if self.listed is None else self.excess_over(self.listed)

    def complaints(self) -> list[str]:
        """Its faults, and where it contradicts the listed value."""
        found = list(self.faults)
        if self.listed is not None and self.rules_out(self.listed):
            found.append(f"its proof or bound rules out the listed {self.listed}")
        if self.listed_is_optimal and (self.excess or 0) < 0:
            found.append(f"{self.objective} is below the listed optimum, {self.listed}")
        return found


class Store:
    """A suite's records, one JSON line each and written at once, so that an interrupted run loses nothing."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._cases: dict[str, dict[str, Record]] = {}
        for line in path.read_text().splitlines() if path.exists() else []:
            self._keep(Record(**json.loads(line)))

    def _keep(self, record: Record) -> None:
        """Once a case has changed, what others did on it before is no longer comparable."""
        entrants = self._cases.setdefault(record.case, {})
        if any(other.inputs != record.inputs for other in entrants.values()):
            entrants.clear()
        entrants[record.entrant] = record

    def find(self, case: str, entrant: str) -> Record | None:
        return self._cases.get(case, {}).get(entrant)

    def add(self, record: Record) -> None:
        self._keep(record)
        with self._path.open("a") as file:
            file.write(json.dumps(asdict(record)) + "\n")

    def records(self) -> list[Record]:
        return [record for entrants in self._cases.values() for record in entrants.values()]


def by_case(records: list[Record]) -> dict[str, dict[str, Record]]:
    cases: dict[str, dict[str, Record]] = {}
    for record in records:
        cases.setdefault(record.case, {})[record.entrant] = record
    return cases


def complaints(records: list[Record]) -> list[str]:
    """Everything that shows some entrant, or some listed value, to be wrong."""
    found = [
        f"{record.case}, {record.entrant}: {words}" for record in records for words in record.complaints()
    ]
    for case, entrants in by_case(records).items():
        found += [
            f"{case}: {finder.entrant} found {finder.objective}, which {prover.entrant} rules out"
            for finder in entrants.values()
            for prover in entrants.values()
            if finder.objective is not None and not finder.faults and prover.rules_out(finder.objective)
        ]
    return found
