"""``python -m ccbook`` is the ``ccbook`` command."""

from ccbook.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
