"""What others have published for min-max on the ten complete Facebook graphs."""

import pandas as pd

from ccbook.datasets import EGOS
from ccbook.experiments.printed import DAVIES_COST

#: By graph: the cost of Davies, Moseley and Newman (2023), and the cost (greedy joining) and
#: lower bound of Heidrich, Irmai and Andres (2024).
PUBLISHED = pd.DataFrame(
    {
        "davies": {3980: 12, 698: 20, 414: 34, 686: 47} | DAVIES_COST,
        "heidrich": [11, 16, 27, 43, 50, 44, 57, 163, 78, 122],
        "heidrich_bound": [8, 11, 18, 31, 39, 32, 49, 118, 52, 95],
    },
    index=EGOS,
)
