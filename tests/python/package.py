"""What the tests of the package share. They import whichever wakeseq Python finds."""

import importlib.util
import os
import subprocess
import sys
import tempfile
import unittest
import warnings
from pathlib import Path

import wakeseq

ROOT = Path(__file__).resolve().parents[2]
MORNING = ROOT / "examples" / "morning.csv"
DATA = Path(os.environ.get("WAKESEQ_SHARED_DATA", ROOT.parent / "shared" / "data"))


def needs(is_there, what):
    return unittest.skipUnless(is_there or "WAKESEQ_SKIP_NOTHING" in os.environ, f"there is no {what}")


needs_pandas = needs(importlib.util.find_spec("pandas"), "pandas")


def pair(earliest, **columns):
    """The light aircraft goes first, and the super heavy 60 s later."""
    return [
        {"id": "big", "operation": "landing", "class": "A", "earliest": earliest, **columns},
        {"id": "small", "operation": "landing", "class": "F", "earliest": earliest, **columns},
    ]


def times(result):
    return {move.id: move.time for move in result.schedule}


def command(*arguments):
    """What the package's own command line prints."""
    line = [sys.executable, "-m", "wakeseq", *map(str, arguments)]
    return subprocess.run(line, capture_output=True, encoding="utf-8", check=False).stdout


class PackageTest(unittest.TestCase):
    """A warning that no test expects is an error."""

    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="wakeseq-test-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        strict = warnings.catch_warnings()
        strict.__enter__()
        self.addCleanup(strict.__exit__, None, None, None)
        warnings.simplefilter("error")

    def refusal(self, call, *arguments, **keywords):
        with self.assertRaises(wakeseq.InputError) as caught, warnings.catch_warnings():
            warnings.simplefilter("ignore")
            call(*arguments, **keywords)
        return caught.exception
