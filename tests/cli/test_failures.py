"""A script can read why a run failed."""

import json
import resource

from program import HEADER, MORNING, ProgramTest

BOARD = HEADER + "KTE1,landing,D,0805,\n"


def forbid_threads():
    """A thread's stack has the size of this limit, which is more than the process may map."""
    resource.setrlimit(resource.RLIMIT_STACK, (8 << 30, 8 << 30))
    resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))


class Failures(ProgramTest):
    def faults(self, *arguments, code=2, **options):
        done = self.wakeseq(*arguments, "--format", "json", code=code, **options)
        failure = json.loads(done.stdout)
        self.assertEqual((failure["status"], failure["exit_code"]), ("error", code))
        for fault in failure["faults"]:
            self.assertIn(fault["message"], done.stderr)
        return failure["faults"]

    def test_a_fault_has_its_place_and_remedies_that_work(self):
        self.write("board.csv", BOARD)
        fault = self.faults("solve", "board.csv")[0]
        self.assertEqual((fault["file"], fault["line"], fault["field"]), ("board.csv", 2, "earliest"))
        times = []
        for [setting] in fault["remedy"]:
            times += self.times(BOARD, "--" + setting["option"].replace("_", "-"), setting["value"]).values()
        self.assertEqual(times, ["08:05:00", 805])

    def test_bad_usage_is_json_too(self):
        for arguments, code, field in [
            (["solve"], "usage", None),
            (["solve", MORNING, "--objectiv", "delay"], "usage", None),
            (["solve", MORNING, "--objective", "speed"], "bad_value", "--objective"),
            (["rules", "blocks", "--layout", "single"], "unknown_name", "--layout"),
        ]:
            with self.subTest(arguments):
                [fault] = self.faults(*arguments)
                self.assertEqual((fault["code"], fault["field"]), (code, field))

    def test_the_faults_never_go_into_the_output_file(self):
        plan = self.write("plan.json", "yesterday's plan")
        for name in ["plan.json", "new.json"]:
            self.faults("solve", "-", "-o", name, input=BOARD)
        self.assertEqual((list(self.folder.iterdir()), plan.read_text()), ([plan], "yesterday's plan"))

    def test_a_failure_that_is_not_the_inputs_exits_with_4(self):
        [fault] = self.faults("solve", MORNING, code=4, preexec_fn=forbid_threads)
        self.assertEqual(fault["code"], "internal")
