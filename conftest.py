"""Settings and fixtures for all tests, the examples in docstrings included."""

import os

import pytest
from hypothesis import settings

import ccbook

# Tests never download anything, and two workers should not fight over the cores.
os.environ["CCBOOK_OFFLINE"] = "1"
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _examples_have_cc(doctest_namespace):
    """The examples in docstrings assume ``import ccbook as cc``, as the API page says."""
    doctest_namespace["cc"] = ccbook


@pytest.fixture(scope="session")
def facebook():
    """The Facebook graphs by ego. A test that asks for them is skipped if they are missing."""
    datasets = ccbook.datasets
    try:
        return {ego: datasets.ego_facebook(ego) for ego in datasets.EGOS}
    except datasets.DataUnavailableError as error:
        pytest.skip(str(error))
