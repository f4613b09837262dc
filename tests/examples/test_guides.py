"""The code in the guides is the example files: each block follows a link to its file, and equals it."""

import re
import unittest
from pathlib import Path

DOCS = Path(__file__).resolve().parents[2] / "docs"
CODE = re.compile(
    r"^(?P<above>[^\n]*)\n\n```(?:c|cpp|cmake|toml)\n(?P<code>.*?)^```$", re.MULTILINE | re.DOTALL
)
LINK = re.compile(r"\[(examples/[^]]+)\]\(\.\./\1\):")


class Guides(unittest.TestCase):
    def test_each_block_equals_its_file(self):
        for page in ("library.md", "regimes.md"):
            blocks = list(CODE.finditer((DOCS / page).read_text(encoding="utf-8")))
            self.assertTrue(blocks, page)
            for block in blocks:
                with self.subTest(page=page, above=block["above"]):
                    link = LINK.fullmatch(block["above"])
                    self.assertTrue(link, "put a link to the example file above the block")
                    self.assertEqual(block["code"], (DOCS.parent / link[1]).read_text(encoding="utf-8"))


if __name__ == "__main__":
    unittest.main()
