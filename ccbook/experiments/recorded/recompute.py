"""Check recorded runs against the code as it is now."""

import math

import pandas as pd

from ccbook.experiments.grid import EXPERIMENTS, Run
from ccbook.experiments.measures import SETTINGS, measure


def mismatches(name: str, rows: pd.DataFrame) -> list[str]:
    """Recompute some rows of the recorded file ``name``, and describe each value that differs.

    Costs must be equal. An LP's bounds may move within their gap, as they can on another CPU.
    """
    experiments = [each for group in EXPERIMENTS.values() for each in group if each.file == name]
    found = []
    for row in rows.to_dict("records"):
        graph = row["graph"] if "graph" in row else tuple(map(int, row["blocks"].split()))
        run = Run(graph, row["q"], row["seed"])
        names = {measure for each in experiments if run in each.runs for measure in each.measures}
        if not names:
            raise ValueError(f"{run} is not among the runs of {name}")
        for taken in measure(run, sorted(names), None):
            for column, value in taken.columns.items():
                if not math.isclose(value, row[column], rel_tol=_tolerance(taken.measure)):
                    found.append(f"{run}: {column} is {value}, but {row[column]} was recorded")
    return found


def _tolerance(measure: str) -> float:
    if not measure.endswith("_lp"):
        return 1e-9
    gaps = SETTINGS["rough_gap" if measure.startswith("rough") else "gap"]
    return 2 * max(gaps.values())
