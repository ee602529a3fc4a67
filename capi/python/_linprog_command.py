"""Starts the wheel's `linprog` command. It is outside the package so as not to import NumPy."""

import os
import signal
import sys
from pathlib import Path


def main() -> None:
    command = Path(__file__).with_name("linprog") / "bin" / "linprog"
    if not command.exists():
        sys.exit("linprog: the package was built without the command, which needs CLI11")
    # Python ignores these, and the command would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    os.execv(command, ["linprog", *sys.argv[1:]])
