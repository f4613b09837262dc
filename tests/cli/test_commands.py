"""What each command and flag does to the answer, and how a mistake is refused."""

import csv
import shutil

from program import CLASH, HEADER, MORNING, PROGRAM, ProgramTest

# Class F needs 180 s behind class A, and class A 60 s behind class F.
PAIR = HEADER + "BIG,landing,A,0,\nSMALL,landing,F,10,\n"


class Solve(ProgramTest):
    def test_the_json_has_the_promised_fields(self):
        result = self.result("solve", "-", input=PAIR)
        promised = {"status": "optimal", "stopped_by": "proof", "objective": 70, "bound": 70, "makespan": 70}
        self.assertLessEqual(promised.items(), result.items())
        self.assertEqual((result["total_delay"], result["fcfs"]["makespan"]), (70, 180))
        first = {"id": "SMALL", "row": 2, "operation": "landing", "class": "F", "runway": 1, "time": 10}
        self.assertLessEqual(first.items(), result["schedule"][0].items())

    def test_the_table_shows_clock_times_delay_and_the_saving(self):
        done = self.wakeseq("solve", "-", input=HEADER + "BIG,landing,A,8:00\nSMALL,landing,F,8:00\n")
        self.assertRegex(done.stdout, r"08:01:00 +BIG +1 +landing +A +60 +60\n")
        self.assertRegex(done.stdout, r"Saving +120 s \(66.7%\)")
        self.assertEqual(done.stderr, "")

    def test_each_flag_reaches_the_solver(self):
        in_order = {"BIG": 0, "SMALL": 180}
        for flags, times in {
            "--method fcfs": in_order,
            "--max-shift 0": in_order,
            "--paper-only=false": {"SMALL": 10, "BIG": 70},
            "--runways 2": {"BIG": 0, "SMALL": 10},
            "--start 100": {"SMALL": 100, "BIG": 160},
            "--close 0-50 --close 40-90": {"SMALL": 90, "BIG": 150},
        }.items():
            with self.subTest(flags):
                self.assertEqual(self.times(PAIR, *flags.split()), times)
        for flag in ["--window", "--max-delay"]:
            self.wakeseq("solve", "-", flag, "70s", input=PAIR)
            self.wakeseq("solve", "-", flag, "1m", input=PAIR, code=1)

    def test_weights_and_targets_count_under_their_objectives(self):
        flights = "id,operation,class,earliest,target,weight,early_weight\n"
        flights += "BIG,landing,A,0,0,9,0\nSMALL,landing,F,10,500,1,0.5\n"
        self.assertEqual(self.times(flights, "--objective", "delay"), {"BIG": 0, "SMALL": 180})
        self.assertEqual(self.times(flights, "--objective", "cost"), {"BIG": 0, "SMALL": 500})

    def test_a_closure_may_cross_midnight(self):
        flights = HEADER + "A,landing,D,23:56\nB,landing,D,00:05\n"
        self.assertEqual(self.times(flights, "--close", "23:50-00:02"), {"A": "00:02:00", "B": "00:05:00"})

    def test_a_slot_holds_its_flight_and_no_other(self):
        flights = "id,operation,type,earliest,ctot\nSLOT,takeoff,A320,15:20,15:39\nFREE,takeoff,A320,15:21,\n"
        self.assertEqual(self.times(flights), {"FREE": "15:21:00", "SLOT": "15:34:00"})

    def test_frozen_flights_stay_when_a_plan_is_replaced_in_place(self):
        for plan in ["plan.json", "plan.csv"]:
            self.wakeseq("solve", "-", "--method", "fcfs", "-o", plan, input=PAIR)
            more = PAIR + "NEW,landing,F,0,\n"
            self.wakeseq("solve", "-", "--previous", plan, "--freeze-until", 200, "-o", plan, input=more)
            placed = self.result("check", "-", plan, input=more)
            self.assertEqual(placed["makespan"], 240)  # BIG at 0 and SMALL at 180 stay, and NEW follows.

    def test_an_airland_file_is_recognised(self):
        # Both want to land at 20, 10 s apart: the second goes early, at 0.5 a second.
        airland = "2 0\n0 0 20 90 3 3\n99999 10\n0 0 20 90 0.5 2\n10 99999\n"
        self.assertEqual(self.result("solve", "-", "--objective", "cost", input=airland)["objective"], 5)
        self.assertIn("--objective cost", self.wakeseq("solve", "-", input=airland).stderr)

    def test_a_conflict_exits_with_1_and_is_told_in_every_format(self):
        result = self.result("solve", "-", input=CLASH, code=1)
        self.assertEqual(result["conflict"], [{"id": "KTE1", "row": 1}, {"id": "MRW2", "row": 2}])
        self.assertEqual((result["status"], result["widen_by"], result["schedule"]), ("infeasible", 30, []))
        for kind in ["table", "csv", "html"]:
            done = self.wakeseq("solve", "-", "--format", kind, input=CLASH, code=1)
            told = done.stderr if kind == "csv" else done.stdout
            for part in ["KTE1", "MRW2", result["relaxation"]]:
                self.assertIn(part, told)
            self.assertNotIn("ZEF3", told)

    def test_no_schedule_and_no_proof_exits_with_3(self):
        flights = HEADER + "BIG,landing,A,0,900\nSMALL,landing,F,10,100\n"
        result = self.result("solve", "-", "--method", "fcfs", input=flights, code=3)
        self.assertEqual((result["status"], result["objective"]), ("unknown", None))

    def test_no_flights_work_in_every_format(self):
        for kind, part in {"table": "0 landings", "csv": "id,row", "json": "optimal", "html": "0 s"}.items():
            self.assertIn(part, self.wakeseq("solve", "-", "--format", kind, input=HEADER).stdout)


class Check(ProgramTest):
    def test_the_output_of_solve_passes(self):
        for kind in ["csv", "json"]:
            plan = self.wakeseq("solve", MORNING, "--layout", "dual", "--format", kind).stdout
            self.assertIn(
                "is valid", self.wakeseq("check", MORNING, "-", "--layout", "dual", input=plan).stdout
            )
            self.wakeseq("check", MORNING, "-", input=plan, code=1)

    def test_every_violation_is_listed(self):
        flights = self.write("flights.csv", PAIR + "LOST,landing,D,0,\n")
        verdict = self.result("check", flights, "-", input="id,time\nBIG,0\nSMALL,5\nGHOST,900\n", code=1)
        rules = sorted(violation["rule"] for violation in verdict["violations"])
        self.assertEqual(rules, ["coverage", "coverage", "separation", "window"])


class Regimes(ProgramTest):
    def test_editing_only_the_regime_file_changes_the_answer(self):
        for cell, makespan in [("", 70), ("landing.cells.F.A = 95", 105)]:
            regime = self.write("mine.toml", f'extends = "heathrow"\n{cell}\n')
            self.assertEqual(self.result("solve", "-", "--regime", regime, input=PAIR)["makespan"], makespan)

    def test_a_missing_plugin_is_named_with_where_we_looked(self):
        home = PROGRAM.parents[1]
        for part in [
            PROGRAM,
            *home.glob("share/wakeseq/rules/**/*.toml"),
            *home.glob("lib*/**/plugins/*.so"),
        ]:
            copy = self.folder / part.relative_to(home)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(part, copy)
        program = self.folder / PROGRAM.relative_to(home)
        self.wakeseq("solve", MORNING, program=program)
        plugin = next(self.folder.glob("**/heathrow.so"))
        plugin.unlink()
        told = self.refusal("solve", MORNING, program=program)
        self.assertIn(f"there is no plugin 'heathrow'; looked for {plugin.resolve()}", told)

    def test_a_comparison_agrees_with_each_solve(self):
        flags = ["--regime", "icao", "--regime", "recat-eu"]
        rows = list(
            csv.DictReader(self.wakeseq("compare", MORNING, *flags, "--format", "csv").stdout.splitlines())
        )
        self.assertEqual([row["regime"] for row in rows], ["icao", "recat-eu"])
        for row, result in zip(rows, self.result("compare", MORNING, *flags)["results"]):
            alone = self.result("solve", MORNING, "--regime", row["regime"])
            self.assertEqual(result["schedule"], alone["schedule"])
            self.assertEqual(int(row["total_delay"]), alone["total_delay"])
            self.assertAlmostEqual(float(row["movements_per_hour"]), 16 * 3600 / alone["makespan"], 2)


class Generate(ProgramTest):
    def test_the_seed_decides_the_list(self):
        first, again, other = (self.wakeseq("generate", "--seed", seed).stdout for seed in [7, 7, 8])
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)

    def test_the_list_follows_the_recipe(self):
        recipe = ["--aircraft", 2000, "--spread", "10m", "--window", "20m", "--window-max", "1h"]
        flights = self.result("generate", *recipe)["flights"]
        self.assertEqual(sum(flight["operation"] == "landing" for flight in flights), 1000)
        self.assertTrue(all(0 <= flight["earliest"] <= 600 for flight in flights))
        self.assertTrue(all(1200 <= flight["latest"] - flight["earliest"] <= 3600 for flight in flights))
        for name, share in zip("ABCDEF", [0.1, 0.2, 0.25, 0.15, 0.2, 0.1]):
            self.assertAlmostEqual(
                sum(flight["class"] == name for flight in flights) / 2000, share, delta=0.03
            )

    def test_each_format_is_a_flight_list(self):
        lists = [
            self.wakeseq("generate", "--aircraft", 6, "--format", kind).stdout for kind in ["csv", "json"]
        ]
        self.assertEqual(self.times(lists[0]), self.times(lists[1]))


class Usage(ProgramTest):
    def test_a_bad_flag_exits_with_2_and_names_the_mend(self):
        for flags, message in {
            "--objectiv delay": "'--objectiv' was not expected (near: --objective)",
            "--objective speed": "--objective: 'speed' is not a choice; use one of makespan, delay, cost",
            "--layout triple": "--layout: regime 'heathrow' has no layout 'triple'; use one of",
            "--regime gatwick": "there is no regime 'gatwick'",
            "--runways 0": "--runways: '0' does not fit; give a whole number from 1 to 64",
            "--runways 1 --runways 2": "--runways: given more than once",
            "--time-limit soon": "--time-limit: 'soon' is no",
            "--window 30x": "--window: '30x' is no duration",
            "--close 08:20-08:10": "--close: '08:20-08:10' does not end after it begins",
            "--start 0805": "--start: '0805' may be a clock time or seconds",
            "--map id": "--map: 'id' has no '='",
            "--freeze-until 08:10": "add --previous SCHEDULE",
        }.items():
            with self.subTest(flags):
                self.assertIn(message, self.refusal("solve", MORNING, *flags.split()))

    def test_a_bad_command_exits_with_2(self):
        self.assertIn("name a command: solve", self.refusal())
        self.assertIn("(near: solve", self.refusal("slove"))
        self.assertIn("FLIGHTS is required", self.refusal("solve"))
        self.assertIn("absent.csv: cannot read", self.refusal("solve", "absent.csv"))
        self.assertIn("only one file can be standard input", self.refusal("check", "-", "-", input=PAIR))
        self.assertIn("at least twice", self.refusal("compare", MORNING, "--regime", "icao"))

    def test_bad_input_names_file_line_and_field_without_control_characters(self):
        self.write("flights.csv", HEADER + "A,\x1b[2J,D,0\nB,landing,D,soon\n")
        first, second = self.refusal("solve", "flights.csv").splitlines()
        self.assertIn("flights.csv:2: operation: '\\x1b[2J' is no operation; write landing or takeoff", first)
        self.assertIn("flights.csv:3: earliest: 'soon' is no time", second)
