"""The paper's experiments: the grid of runs, the runner, the tables and the figures."""
