"""A long solve: its progress, its ways of ending, and the threads around it."""

import os
import signal
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor

import wakeseq
from package import MORNING, PackageTest, command

PROBLEM = {"layout": "dual", "objective": "delay"}


class LongSolve(PackageTest):
    def setUp(self):
        super().setUp()
        # Far too many flights at once for a proof, with windows so wide that any order fits.
        self.flights = self.folder / "flights.csv"
        command("generate", "--aircraft", 400, "--window", "20h", "--window-max", "40h", "-o", self.flights)

    def solve(self, once_there_is_a_schedule, **keywords):
        actions = [once_there_is_a_schedule]

        def on_progress(progress):
            self.assertIs(threading.current_thread(), threading.main_thread())
            if progress.objective is not None and actions:
                actions.pop()()

        return wakeseq.solve(self.flights, time_limit=600, on_progress=on_progress, **PROBLEM, **keywords)

    def assert_is_best_so_far(self, result):
        self.assertEqual((result.status, result.stopped_by), ("feasible", "interrupt"))
        self.assertLess(result.bound, result.objective)
        verdict = wakeseq.check(self.flights, result, **PROBLEM)
        self.assertEqual((verdict.valid, verdict.objective), (True, result.objective))

    def test_ctrl_c_keeps_the_best_schedule(self):
        # A job in the background starts with the signal ignored.
        self.addCleanup(
            signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler)
        )
        self.assert_is_best_so_far(
            self.solve(threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start)
        )

    def test_another_thread_runs_meanwhile_and_can_stop_it(self):
        stop = threading.Event()
        self.assert_is_best_so_far(self.solve(threading.Timer(0.1, stop.set).start, stop=stop))

    def test_an_exception_in_the_callback_ends_the_search(self):
        with self.assertRaises(ZeroDivisionError):
            self.solve(lambda: 1 / 0)


class Threads(PackageTest):
    def test_threads_share_a_regime(self):
        regime = wakeseq.Regime("icao")
        with ThreadPoolExecutor(4) as pool:
            makespans = set(pool.map(lambda _: wakeseq.solve(MORNING, regime=regime).makespan, range(16)))
        self.assertEqual(makespans, {wakeseq.solve(MORNING, regime="icao").makespan})

    def test_a_stop_cuts_a_study_short(self):
        stop = threading.Event()
        with self.assertWarnsRegex(wakeseq.InputWarning, "cut the study short"):
            study = wakeseq.capacity(
                MORNING, delay_runs=10_000, stop=stop, on_progress=lambda step: stop.set()
            )
        self.assertEqual(study.stopped_by, "interrupt")


if __name__ == "__main__":
    unittest.main()
