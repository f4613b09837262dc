"""The `wakeseq` command, which is the native program that the package holds."""

import os
import sys

from ._native import HOME


def main() -> None:
    os.execv(HOME / "bin" / "wakeseq", ["wakeseq", *sys.argv[1:]])


if __name__ == "__main__":
    main()
