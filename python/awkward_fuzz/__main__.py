"""The `awkward-fuzz` command, on the packages of the environment that it is installed in."""

import signal
import sys

from . import _native


def main() -> int:
    # Python's handler would act only once the command has returned.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run_command(sys.executable, sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
