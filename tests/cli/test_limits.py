"""Large input works, and input beyond the limits is refused within a memory cap."""

import resource

from program import HEADER, ProgramTest


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (512 << 20, 512 << 20))


class Limits(ProgramTest):
    def test_100000_flights_are_read_and_checked(self):
        numbers = range(100_000)
        flights = self.write("flights.csv", HEADER + "".join(f"F{i},landing,D,{60 * i}\n" for i in numbers))
        plan = self.write("plan.csv", "id,time\n" + "".join(f"F{i},{60 * i + 1}\n" for i in numbers))
        self.assertEqual(self.result("check", flights, plan, preexec_fn=cap_memory)["total_delay"], 100_000)

    def test_64_classes_are_solved(self):
        classes = [f"K{i}" for i in range(64)]
        seconds = [[60 + follower for follower in range(64)]] * 64
        regime = self.write("wide.toml", f"[landing]\nclasses = {classes}\nseconds = {seconds}\n")
        flights = HEADER + "".join(f"F{i},landing,{name},{200 * i}\n" for i, name in enumerate(classes))
        self.assertEqual(self.result("solve", "-", "--regime", regime, input=flights)["makespan"], 200 * 63)

    def test_a_huge_file_is_refused_unread(self):
        with open(self.folder / "huge.csv", "wb") as file:
            file.truncate(4 << 30)
        self.assertIn("limit of 256 MiB", self.refusal("solve", "huge.csv", preexec_fn=cap_memory))
        self.assertIn(
            "limit of 8 MiB", self.refusal("generate", "--regime", "./huge.csv", preexec_fn=cap_memory)
        )

    def test_too_much_of_anything_is_refused(self):
        for text, message in [
            (HEADER + "F\n" * 1_000_001, "limit of 1000000 flights"),
            (HEADER + "," * 10_000_000, "limit of 65536 bytes"),
            ("[{" + "".join(f'"{i}": 0, ' for i in range(2000)), "limit of 1024 different keys"),
            ("999999 0\n0 0 0 0 1 1\n", "ends early"),
        ]:
            with self.subTest(message):
                self.assertIn(message, self.refusal("solve", "-", input=text, preexec_fn=cap_memory))
