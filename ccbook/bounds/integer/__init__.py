"""The exact solver's integer programs: one for each objective, and the engines that solve them."""
