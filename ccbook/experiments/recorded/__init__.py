"""Our own runs, as ``ccbook reproduce`` wrote them, so that the book need not wait for them."""

from importlib.resources import files

import pandas as pd


def load(name: str) -> pd.DataFrame:
    """One of the CSV files in this folder, such as ``"facebook_runs"``."""
    with files(__name__).joinpath(f"{name}.csv").open() as file:
        return pd.read_csv(file)
