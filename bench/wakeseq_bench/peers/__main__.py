"""Runs one peer, in a process of its own: OR-Tools and highspy cannot share one, as each brings a HiGHS."""

import importlib
import pickle
import sys
from pathlib import Path

if __name__ == "__main__":
    module, task, answer = sys.argv[1:]
    solve = importlib.import_module(f"{__package__}.{module}").solve
    Path(answer).write_bytes(pickle.dumps(solve(pickle.loads(Path(task).read_bytes()))))
