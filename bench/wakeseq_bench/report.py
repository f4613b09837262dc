"""The page of results."""

from collections.abc import Iterable

from .case import Bench
from .markdown import paragraphs
from .plot import plot_proved
from .process import SHORT_REPEATS, SHORT_SECONDS
from .records import Record, complaints
from .runner import store_of
from .suites import SUITES, Suite

METHOD = (
    "Times are wall-clock times of the whole process, from start to exit, with default options unless a "
    f"suite says otherwise. A run under {SHORT_SECONDS} s is timed by the median of {SHORT_REPEATS} more. "
    "Memory is the peak resident set. Every schedule goes through `wakeseq check`. A gap is "
    "(value - bound) / value, and is unbounded where there is no schedule."
)


def _distinct(words: Iterable[str]) -> str:
    return "; ".join(dict.fromkeys(words))


def section(suite: Suite, records: list[Record]) -> str:
    if not records:
        return ""
    wrong = "\n".join(f"- **Wrong:** {words}" for words in complaints(records))
    source = (
        f"Limit: {_distinct(f'{record.limit:g} s' for record in records)}. "
        f"Measured with {_distinct(record.version for record in records)}, "
        f"on {_distinct(record.machine for record in records)}."
    )
    return paragraphs(f"## {suite.name}", suite.about, suite.summary(records), wrong, source)


def write_report(bench: Bench) -> None:
    """Covers every stored record, whichever run made it."""
    stored = {suite.name: store_of(bench, suite).records() for suite in SUITES}
    sections = (section(suite, stored[suite.name]) for suite in SUITES)
    (bench.output / "results.md").write_text(paragraphs("# Benchmark", METHOD, *sections) + "\n")
    plot_proved(stored["peers"], bench.output / "proved.svg")
