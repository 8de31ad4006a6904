"""The `flange` command, which is the same code as the program that cargo builds."""

import signal
import sys

from . import _flange


def main() -> int:
    # The command expects Ctrl-C to end the process, and Python's handler would only take note of it.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _flange.command(["flange", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
