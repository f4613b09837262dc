"""What the compiler cannot check about the library's messages."""

import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCES = {
    str(path.relative_to(ROOT)): path.read_text(encoding="utf-8")
    for folder in ("modules", "capi")
    for path in (ROOT / folder).rglob("*.cpp*")
}


def files_with(pattern):
    return sorted(name for name, source in SOURCES.items() if re.search(pattern, source))


class Sources(unittest.TestCase):
    def test_no_string_spells_a_flag(self):
        self.assertEqual(files_with(r'"[^"\n]*--[a-z][^"\n]*"'), [])

    def test_only_fault_at_makes_a_fault_so_each_has_a_code(self):
        self.assertEqual(
            files_with(r"Fault\s*\{\s*\.|\.message\s*=\s"),
            ["capi/entry_points.cpp", "modules/support/error.cpp"],  # The first fills in a struct of C.
        )

    def test_the_manual_lists_each_code(self):
        declared = re.findall(r'Code (\w+)\{"\1"\}', SOURCES["modules/support/codes.cppm"])
        manual = (ROOT / "docs/faults.md").read_text(encoding="utf-8")
        self.assertIn("internal", declared)
        self.assertEqual(re.findall(r"^\| `(\w+)` \|", manual, re.MULTILINE), declared)


if __name__ == "__main__":
    unittest.main()
