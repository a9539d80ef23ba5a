"""Clustering algorithms, one module for each idea."""
