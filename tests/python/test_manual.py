"""Runs every `pycon` block of the README and the manual, and compares what it prints with what is shown."""

import doctest
import os
import re
import unittest

from package import ROOT, PackageTest, needs_pandas

BLOCK = re.compile(r"^```pycon\n(.*?)^```", re.MULTILINE | re.DOTALL)


@needs_pandas
class Manual(PackageTest):
    def test_each_block_prints_what_is_shown(self):
        (self.folder / "examples").symlink_to(ROOT / "examples")
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS)
        for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
            text = page.read_text(encoding="utf-8")
            self.assertNotIn(
                "```python", text, f"{page.name}: write Python as a pycon block, so that it is run"
            )
            runner.run(
                doctest.DocTestParser().get_doctest("\n".join(BLOCK.findall(text)), {}, page.name, None, 0)
            )
        self.assertEqual(runner.failures, 0)
        self.assertGreater(runner.tries, 0)


if __name__ == "__main__":
    unittest.main()
