# For `--software-deployment-method conda`. Runs without it use .venv instead.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - pip:
      - --require-hashes --requirement run.txt
