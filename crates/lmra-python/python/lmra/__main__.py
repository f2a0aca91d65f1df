"""The `lmra` command."""

import sys

from lmra import _native


def main() -> int:
    """Runs the command, which takes over Ctrl-C for the rest of the process."""
    return _native.run_command(["lmra", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
