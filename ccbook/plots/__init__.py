"""Drawings of graphs and measurements, all in one style."""
