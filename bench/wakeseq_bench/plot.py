"""Cases proved against time."""

import itertools
from pathlib import Path

from .records import Record, by_case

# Told apart by dash as well as by colour.
STYLES = (("#0b5cad", "-"), ("#c44e00", "--"), ("#00805a", "-."), ("#8a4a9e", ":"))


def plot_proved(records: list[Record], path: Path) -> None:
    """Counts only the cases that every entrant has run."""
    names = list(dict.fromkeys(record.entrant for record in records))
    cases = [entrants for entrants in by_case(records).values() if len(entrants) == len(names)]
    if not cases:
        return

    # Imported here because it takes a second, which a run with no plot need not wait.
    import matplotlib
    from matplotlib.figure import Figure

    begin = min(0.001, *(record.seconds for record in records))
    end = max(record.limit for record in records)
    figure = Figure(figsize=(6.4, 3.2), layout="constrained")
    axes = figure.subplots()
    for name, (colour, dash) in zip(names, itertools.cycle(STYLES), strict=False):
        proofs = sorted(entrants[name].seconds for entrants in cases if entrants[name].proved)
        counts = [*range(len(proofs) + 1), len(proofs)]
        label = f"{name}: {len(proofs)}"
        axes.step([begin, *proofs, end], counts, dash, where="post", color=colour, linewidth=2, label=label)
    axes.set(xscale="log", xlim=(begin, end), xlabel="time to proof", ylabel=f"cases proved, of {len(cases)}")
    axes.xaxis.set_major_formatter(lambda at, _: f"{at * 1000:g} ms" if at < 1 else f"{at:g} s")
    axes.yaxis.get_major_locator().set_params(integer=True, steps=[1, 2, 4, 5, 10])
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(alpha=0.25)
    figure.legend(loc="outside upper center", ncols=len(names), frameon=False)
    with matplotlib.rc_context({"svg.hashsalt": "wakeseq"}):
        figure.savefig(path, metadata={"Date": None})
