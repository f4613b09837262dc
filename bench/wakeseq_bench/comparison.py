"""Summaries of wakeseq beside its peers."""

import math
import statistics

from .entrants import WAKESEQ
from .markdown import NONE, duration, number, paragraphs, table, times
from .records import TOLERANCE, Record, by_case
from .tables import each_group

METHOD = (
    "All use every core. A peer's time is its solver's alone: starting Python, reading, tightening windows "
    "by a greedy schedule and building the model are not counted, whereas wakeseq's is its whole process."
)


def _cell(record: Record) -> str:
    if record.faults:
        return "failed"
    if record.proved:
        value = "infeasible" if record.objective is None else number(record.objective)
        return f"{value} in {duration(record.seconds)}"
    value = "no schedule" if record.objective is None else number(record.objective)
    return f"time-out: {value}, bound {number(record.bound)}"


def _lead(ours: Record, peers: list[Record]) -> tuple[float, bool] | None:
    """The best peer's time to proof over ours, and whether that is only a floor, set by a time-out."""
    finished = [peer for peer in peers if not peer.faults]
    if not ours.proved or not finished:
        return None
    best = min(finished, key=lambda peer: peer.seconds if peer.proved else peer.limit)
    return (best.seconds if best.proved else best.limit) / ours.seconds, not best.proved


def _ratio(leads: list[tuple[float, bool] | None]) -> str:
    known = [lead for lead in leads if lead]
    if not known:
        return NONE
    mean = times(statistics.geometric_mean(ratio for ratio, _ in known))
    return f"at least {mean}" if any(is_floor for _, is_floor in known) else mean


def _value(record: Record) -> float:
    return math.inf if record.objective is None or record.faults else record.objective


def _losses(ours: Record, peer: Record) -> list[str]:
    losses = []
    if _value(peer) < _value(ours) - TOLERANCE:
        losses.append(f"has a better schedule, {number(peer.objective)} against {number(ours.objective)}")
    if peer.proved and not ours.proved:
        losses.append("has a proof, and wakeseq none")
    elif peer.proved and peer.seconds < ours.seconds:
        losses.append(f"proves it sooner, in {duration(peer.seconds)} against {duration(ours.seconds)}")
    return [f"- {ours.case}: {peer.entrant} {loss}." for loss in losses]


def _standing(name: str, cases: list[tuple[Record, list[Record]]]) -> dict[str, object]:
    pairs = [(ours, other) for ours, peers in cases for other in (ours, *peers) if other.entrant == name]
    is_peer = name != WAKESEQ.name
    return {
        "solver": name,
        "cases": len(pairs),
        "proved": sum(other.proved for _, other in pairs),
        "worse schedule or none": sum(_value(b) > _value(a) + TOLERANCE for a, b in pairs)
        if is_peer
        else NONE,
        "wakeseq proves faster by": _ratio([_lead(a, [b]) for a, b in pairs]) if is_peer else NONE,
    }


def side_by_side(records: list[Record]) -> str:
    measured = by_case(records)
    cases = [
        (entrants[WAKESEQ.name], [peer for name, peer in entrants.items() if name != WAKESEQ.name])
        for entrants in measured.values()
        if WAKESEQ.name in entrants
    ]
    leads = {ours.case: _lead(ours, peers) for ours, peers in cases}
    details = table(
        {
            "case": case,
            **{name: _cell(record) for name, record in entrants.items()},
            "against the best peer": _ratio([leads.get(case)]),
        }
        for case, entrants in measured.items()
    )
    if not any(peers for _, peers in cases):
        return details
    standings = table(_standing(name, cases) for name in dict.fromkeys(record.entrant for record in records))
    headline = (
        f"Time to proof against the best peer on each case: **{_ratio(list(leads.values()))}** (geometric "
        f"mean over the {sum(map(bool, leads.values()))} of {len(cases)} cases that wakeseq proves and a "
        "peer ran)."
    )
    losses = "\n".join(loss for ours, peers in cases for peer in peers for loss in _losses(ours, peer))
    verdict = f"Losses:\n\n{losses}" if losses else "No peer has a better schedule or an earlier proof."
    return paragraphs(METHOD, headline, standings, details, verdict)


def gaps_side_by_side(records: list[Record]) -> str:
    ours = [record for record in records if record.entrant == WAKESEQ.name]
    return paragraphs(each_group(ours), side_by_side(records))


def agreement(records: list[Record]) -> str:
    def row(name: str) -> dict[str, object]:
        cases = (entrants for entrants in by_case(records).values() if {name, WAKESEQ.name} <= set(entrants))
        pairs = [(entrants[WAKESEQ.name], entrants[name]) for entrants in cases]
        proofs = [(ours, peer) for ours, peer in pairs if ours.proved and peer.proved]
        equal = sum(math.isclose(_value(ours), _value(peer), abs_tol=TOLERANCE) for ours, peer in proofs)
        return {"peer": name, "cases": len(pairs), "both proved": len(proofs), "with equal values": equal}

    names = dict.fromkeys(record.entrant for record in records)
    return table(row(name) for name in names if name != WAKESEQ.name)
