"""The files in 1.1/ are as that release read and wrote them. Every later release must do the same."""

import json
import sys
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parent / "cli"))

from program import ProgramTest

STORED = HERE / "1.1"
AIRPORT = ("--regime", STORED / "regime.toml", "--layout", "west")
DAY = (*AIRPORT, "--objective", "delay", "--map", "actual=actual", "--close", "27L@08:02-08:04")


def stored(name):
    return json.loads((STORED / name).read_text())


def keys_of(value, path=""):
    if isinstance(value, list):
        return {key for item in value for key in keys_of(item, path)}
    if not isinstance(value, dict):
        return set()
    return {key for name, item in value.items() for key in (path + name, *keys_of(item, f"{path}{name}."))}


class Stored11(ProgramTest):
    def test_each_flight_list_has_the_stored_optimum(self):
        then = stored("schedule.json")
        for name in ("flights.csv", "flights.jsonl", "flights.xlsx"):
            with self.subTest(name):
                now = self.result("solve", STORED / name, *DAY)
                self.assertEqual((now["status"], now["objective"]), ("optimal", then["objective"]))
                self.assertLessEqual(keys_of(then), keys_of(now))

    def test_each_schedule_is_still_valid(self):
        for name in ("schedule.csv", "schedule.json"):
            with self.subTest(name):
                verdict = self.result("check", STORED / "flights.csv", STORED / name, *DAY)
                self.assertEqual(verdict["objective"], stored("schedule.json")["objective"])

    def test_a_schedule_keeps_its_columns(self):
        then = (STORED / "schedule.csv").read_text().splitlines()[0]
        now = self.wakeseq("solve", STORED / "flights.csv", *DAY, "--format", "csv").stdout.splitlines()[0]
        self.assertTrue(f"{now},".startswith(f"{then},"), now)

    def test_a_study_keeps_its_keys_and_its_ceiling(self):
        then = stored("study.json")
        now = self.result(
            "capacity", STORED / "flights.csv", *AIRPORT, "--landing-share", 100, "--delay-runs", 2
        )
        self.assertLessEqual(keys_of(then), keys_of(now))
        self.assertEqual(now["points"][0]["bound"], then["points"][0]["bound"])


if __name__ == "__main__":
    unittest.main()
