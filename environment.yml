# For conda and Binder: the same project, at the same versions, as `make book` installs.
name: ccbook
channels:
  - conda-forge
dependencies:
  - python=3.11
  - make
  - pip
  - pip:
      - -r requirements.lock
      - -e .
