"""`python -m fatiguelife` is the `fatiguelife` command."""

import sys

from fatiguelife._cli.main import main

if __name__ == "__main__":
    sys.exit(main())
