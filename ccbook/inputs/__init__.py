"""Where graphs come from: random models and files."""
