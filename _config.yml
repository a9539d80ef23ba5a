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

html:
  home_page_in_navbar: true

sphinx:
  local_extensions:
    book_pages: book/_ext
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - sphinx-mathjax-offline
  recursive_update: true
  config:
    nb_execution_raise_on_error: true
    nb_execution_show_tb: true
    nb_merge_streams: true
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    autodoc_typehints: none
    autodoc_member_order: bysource
    html_theme_options:
      navbar_persistent: []  # the sidebar has the search bar already
      use_fullscreen_button: false
    bibtex_reference_style: author_year
    bibtex_default_style: plain
