"""Side-by-side measurements of speed and memory. Run them with ``make bench``."""
