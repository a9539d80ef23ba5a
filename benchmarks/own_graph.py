"""The whole of ``ccbook cluster`` on large files: CPU time and peak memory. It needs Unix.

Usage: python -m benchmarks.own_graph [VERTICES ...]
"""

import os
import subprocess
import sys
import tempfile
from itertools import product
from pathlib import Path

from benchmarks.networks import communities
from ccbook.core.graph import listed_signs

READ = "import sys, ccbook; ccbook.read_graph(sys.argv[1])"
# A child's peak memory counts from its parent's, so a small process in between starts it.
METER = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
"""


def write_file(n: int, path: Path) -> None:
    rows = zip(
        *(column.tolist() for column in listed_signs(communities(n, "unknown"))), strict=True
    )
    path.write_text("source,target,sign\n" + "".join(f"item{u},item{v},{s}\n" for u, v, s in rows))


def measure(*arguments: str | os.PathLike[str]) -> str:
    command = [sys.executable, "-c", METER, sys.executable, *arguments]
    seconds, peak = map(float, subprocess.check_output(command).split())
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    return f"{seconds:6.1f} s {megabytes:6.0f} MB"


def main(sizes: list[int]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        pairs, out = Path(folder, "pairs.csv"), Path(folder, "clusters.csv")
        for n in sizes:
            write_file(n, pairs)
            print(f"{n:,} vertices and {10 * n:,} pairs, start-up included")
            print(f"  {'reading alone':<26}{measure('-c', READ, pairs)}", flush=True)
            for objective, unlisted in product(("sum", "max"), ("unknown", "negative")):
                options = ["--objective", objective, "--unlisted", unlisted, "--out", str(out)]
                used = measure("-m", "ccbook", "cluster", pairs, *options)
                print(f"  {f'{objective}, unlisted {unlisted}':<26}{used}", flush=True)


if __name__ == "__main__":
    # The first and smallest size pays for any compilation.
    main([int(n) for n in sys.argv[1:]] or [1_000, 10_000, 100_000])
