title: "ccbook: clustering with missing pairs"
author: the ccbook contributors
copyright: "2026"
exclude_patterns: [notebooks, "**.ipynb_checkpoints"]
bibtex_bibfiles: [references.bib]

execute:
  # A cache would not notice a change to the library, so every cell runs on every build.
  execute_notebooks: force
  timeout: 600
  stderr_output: error

parse:
  myst_enable_extensions: [colon_fence, dollarmath]

sphinx:
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - sphinx-mathjax-offline
  config:
    nb_execution_raise_on_error: true
    nb_execution_show_tb: true
    nb_merge_streams: true
    # Only the paper's numbers appear, so that "Figure 2" can mean only one thing.
    numfig: false
    bibtex_reference_style: author_year
    bibtex_default_style: plain
