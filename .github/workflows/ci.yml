name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: cargo fmt --all --check
      - run: cargo clippy --workspace --all-targets -- -D warnings
      - run: cargo test --workspace
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install -r scripts/requirements.txt
      - run: scripts/read_back.py target/debug/ifc-loadcheck examples tests/fixtures
      - run: scripts/browse_report.py target/debug/ifc-loadcheck
      - run: scripts/lint_page.sh
      - run: scripts/build_page.sh
      - run: scripts/browse_page.py target/debug/ifc-loadcheck target/page/ifc-loadcheck.html examples/*.ifc

  windows:
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v4
      - run: cargo test --test cli

  action:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: ./
        with:
          paths: examples/*-sound.ifc
