"""The table of options is sound, and the copies of it in the repository are up to date."""

import runpy
import unittest

from package import ROOT, PackageTest
from wakeseq._native import OPTIONS


class Reference(PackageTest):
    def test_no_command_has_two_entries_of_one_name(self):
        uses = [(option.name, command) for option in OPTIONS for command in option.commands]
        self.assertIn(("layout", "rules blocks"), uses)
        self.assertEqual(sorted(uses), sorted(set(uses)))

    def test_each_copy_is_up_to_date(self):
        for path, text in runpy.run_path(ROOT / "python/tools/reference.py")["current_texts"]():
            with self.subTest(path.name):
                self.assertEqual(path.read_text(encoding="utf-8"), text, "build the target wakeseq_reference")


if __name__ == "__main__":
    unittest.main()
