"""Fetch the Facebook graphs if possible. The book and the tests can do without them."""

from ccbook import datasets

try:
    for ego in datasets.EGOS:
        datasets.ego_facebook(ego)
    print("The Facebook graphs are at hand.")
except datasets.DataUnavailableError as error:
    print(f"Going on without the Facebook graphs: {error}")
