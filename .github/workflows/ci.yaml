name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check-and-reproduce:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: envs/*.txt
      - uses: actions/cache@v5
        with:
          path: ~/.cache/agecurve
          key: sources-${{ hashFiles('config/sources.csv') }}
      - run: .ci/run
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: report
          path: |
            results/report.html
            results/scorecard.csv
            results/provenance.json
            results/logs
