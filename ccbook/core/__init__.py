"""Signed graphs, their costs, and the compiled primitives that the other layers share."""
