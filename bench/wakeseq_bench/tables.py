"""Summaries of our own records."""

import math
import statistics
from collections.abc import Callable

from .entrants import WAKESEQ
from .markdown import NONE, duration, mebibytes, number, paragraphs, percent, table, times
from .records import Record, by_case

Row = dict[str, object]


def _grouped(records: list[Record], key: Callable[[Record], str]) -> dict[str, list[Record]]:
    groups: dict[str, list[Record]] = {}
    for record in records:
        groups.setdefault(key(record), []).append(record)
    return groups


def _summary(records: list[Record]) -> Row:
    excesses = [record.excess for record in records if record.excess is not None]
    return {
        "cases": len(records),
        "proved": sum(record.proved for record in records),
        "of them infeasible": sum(record.status == "infeasible" for record in records) or NONE,
        "at or below listed": sum(excess <= 0 for excess in excesses) if excesses else NONE,
        "worst above listed": percent(max(excesses, default=None)),
        "worst gap": percent(max(record.gap for record in records)),
        "median time": duration(statistics.median(record.seconds for record in records)),
        "worst time": duration(max(record.seconds for record in records)),
        "peak memory": mebibytes(max(record.peak_mib for record in records)),
    }


def each_case(records: list[Record]) -> str:
    return table(
        {
            "case": record.case,
            "status": record.status,
            "value": number(record.objective),
            "bound": number(record.bound),
            "gap": percent(record.gap),
            "listed": number(record.listed),
            "above listed": percent(record.excess),
            "time": duration(record.seconds),
            "memory": mebibytes(record.peak_mib),
        }
        for record in records
    )


def each_group(records: list[Record]) -> str:
    """A row for each group, then the cases that were not proved."""
    groups = _grouped(records, lambda record: record.group)
    unproved = each_case([record for record in records if not record.proved])
    summary = table({"group": name, **_summary(group)} for name, group in groups.items())
    return paragraphs(summary, unproved and "Not proved:", unproved)


def overshoot(records: list[Record]) -> str:
    return table(
        {
            "group": name,
            **_summary(group),
            "worst overshoot": duration(max(0, *(record.seconds - record.limit for record in group))),
        }
        for name, group in _grouped(records, lambda record: record.group).items()
    )


def _pairs(records: list[Record]) -> dict[tuple[str, str], list[tuple[Record, Record]]]:
    """For each variant and group, its records beside those of the default options."""
    pairs: dict[tuple[str, str], list[tuple[Record, Record]]] = {}
    for entrants in by_case(records).values():
        default = entrants.pop(WAKESEQ.name, None)
        for variant in entrants.values():
            if default:
                pairs.setdefault((variant.entrant, variant.group), []).append((variant, default))
    return pairs


def slowdown(records: list[Record]) -> str:
    def row(entrant: str, group: str, pairs: list[tuple[Record, Record]]) -> Row:
        ratios = [off.seconds / on.seconds for off, on in pairs if off.proved and on.proved]
        return {
            "variant": entrant,
            "group": group,
            "cases": len(pairs),
            "both proved": len(ratios),
            "median time": duration(statistics.median(off.seconds for off, _ in pairs)),
            "by default": duration(statistics.median(on.seconds for _, on in pairs)),
            "slower by (geometric mean)": times(statistics.geometric_mean(ratios)) if ratios else NONE,
            "at most": times(max(ratios)) if ratios else NONE,
        }

    return table(row(*key, pairs) for key, pairs in sorted(_pairs(records).items()))


def heuristics(records: list[Record]) -> str:
    def row(entrant: str, group: str, pairs: list[tuple[Record, Record]]) -> Row:
        excesses = [
            rough.excess_over(exact.bound) for rough, exact in pairs if exact.objective and exact.bound
        ]
        found = [excess for excess in excesses if not math.isinf(excess)]
        return {
            "method": entrant,
            "group": group,
            "feasible cases": len(excesses),
            "with a schedule": len(found),
            "at the optimum": found.count(0),
            "mean above it": percent(statistics.mean(found) if found else None),
            "worst above it": percent(max(found, default=None)),
            "worst time": duration(max(rough.seconds for rough, _ in pairs)),
        }

    return table(row(*key, pairs) for key, pairs in _pairs(records).items())


def scaling(records: list[Record]) -> str:
    first = min(records, key=lambda record: record.case)
    return table(
        {
            "list": record.group,
            "time": duration(record.seconds),
            "time against the shortest": times(record.seconds / first.seconds),
            "memory": mebibytes(record.peak_mib),
            "memory against the shortest": times(record.peak_mib / first.peak_mib),
        }
        for record in records
    )


def figures(records: list[Record]) -> str:
    return table(
        {"case": record.case, **{name: number(value) for name, value in record.figures.items()}}
        for record in records
    )
