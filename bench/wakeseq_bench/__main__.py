"""The command line of the benchmark."""

import argparse
import sys
import textwrap
from pathlib import Path

from .case import Bench
from .process import BenchError
from .records import complaints
from .report import section, write_report
from .runner import Selection, run_suite
from .suites import SUITES

ROOT = Path(__file__).resolve().parents[2]


def _parser() -> argparse.ArgumentParser:
    suites = (
        textwrap.fill(f"  {suite.name:<15}{suite.about}", 100, subsequent_indent=" " * 17) for suite in SUITES
    )
    parser = argparse.ArgumentParser(
        prog="bench/run",
        description="Measures wakeseq and its peers, and writes results.md and proved.svg.\n"
        "Exits with 1 if a run fails, a schedule is invalid, or two results contradict each other.",
        epilog="suites:\n" + "\n".join(suites),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("suites", nargs="*", metavar="SUITE", help="default: all")
    add("--only", action="append", default=[], metavar="GLOB", help="cases with such a name; repeatable")
    add("--sample", type=int, metavar="N", help="N evenly spaced cases of each suite")
    add("--entrant", action="append", default=[], metavar="GLOB", help="such as wakeseq; repeatable")
    add("--no-peers", dest="peers", action="store_false", help="run no peer; their stored results stand")
    add("--limit", type=float, metavar="SECONDS", help="in place of every suite's own time limit")
    add(
        "--keep",
        choices=("peers", "all", "none"),
        default="peers",
        help="whose stored results stand, if program, case, limit and machine are unchanged; "
        "'all' resumes an interrupted run (default: peers)",
    )
    add("--report", action="store_true", help="measure nothing, and write the stored results again")
    add("--program", type=Path, default=ROOT / "build/release/bin/wakeseq", help="default: the release build")
    add("--data", type=Path, default=ROOT.parent / "shared/data", help="default: ../shared/data")
    add("--output", type=Path, default=ROOT / "build/bench", help="default: build/bench")
    return parser


def _run(bench: Bench, names: list[str], selection: Selection) -> int:
    suites = {suite.name: suite for suite in SUITES}
    if unknown := [name for name in names if name not in suites]:
        raise BenchError(f"no suite is called {', '.join(unknown)}; use {', '.join(suites)}")
    if not bench.program.is_file():
        raise BenchError(f"{bench.program} is missing; build the release preset, or give --program")
    records = []
    wrong = []
    for name in names or suites:
        measured = run_suite(bench, suites[name], selection)
        if measured:
            print(f"\n{section(suites[name], measured)}\n", flush=True)
        records += measured
        wrong += complaints(measured)
    if not records:
        raise BenchError("no case was chosen; widen --only, --sample or --entrant")
    return 1 if wrong else 0


def main() -> int:
    options = _parser().parse_args()
    bench = Bench(options.program.resolve(), options.data.resolve(), options.output.resolve())
    selection = Selection(
        options.only, options.sample, options.entrant, options.peers, options.limit, options.keep
    )
    bench.output.mkdir(parents=True, exist_ok=True)
    code = 0
    try:
        if not options.report:
            code = _run(bench, options.suites, selection)
    except BenchError as error:
        print(f"bench: {error}", file=sys.stderr)
        code = 2
    except KeyboardInterrupt:
        print("\nbench: interrupted; go on with --keep all", file=sys.stderr)
        code = 130
    write_report(bench)
    print(f"Every stored result is in {bench.output / 'results.md'}")
    return code


if __name__ == "__main__":
    sys.exit(main())
