"""The `plan` command."""

import os
import signal
import subprocess
import sys

from ._program import PROGRAM


def main() -> None:
    if os.name == "nt":
        sys.exit(subprocess.call([PROGRAM, *sys.argv[1:]]))
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(PROGRAM, ["plan", *sys.argv[1:]])


if __name__ == "__main__":
    main()
