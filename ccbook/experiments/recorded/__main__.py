"""Rewrite the recorded runs from scratch.

Usage: python -m ccbook.experiments.recorded [beyond]
"""

import argparse
import shutil
import tempfile
from pathlib import Path

from ccbook.experiments.grid import EXPERIMENTS
from ccbook.experiments.reproduce import reproduce
from ccbook.experiments.targets import PAPER


def record(targets: list[str], folder: Path) -> None:
    """Compute the targets in an empty folder, and copy their runs and timings to ``folder``."""
    names = {"timings"} | {each.file for target in targets for each in EXPERIMENTS[target]}
    with tempfile.TemporaryDirectory() as scratch:
        for path in reproduce(targets, scratch):
            if path.stem in names:
                print(f"wrote {shutil.copy(path, folder)}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Rewrite the recorded runs from scratch.")
    parser.add_argument("which", nargs="?", choices=["paper", "beyond"], default="paper")
    beyond = parser.parse_args().which == "beyond"
    record(["beyond"] if beyond else [*PAPER, "variants"], Path(__file__).parent)
