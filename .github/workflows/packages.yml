# Builds and tests the wheels, the source distribution and the C archives. It publishes nothing.
name: packages

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-22.04, macos-14, windows-2022]
        # The first wheel serves every Python from 3.10 on that has the GIL.
        python: ["3.12", "3.14t"]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    env:
      PYTHONUTF8: "1"
    steps:
      # The tests compare stored files byte for byte.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - run: rustup update stable --no-self-update
      - run: python .ci/package.py ${{ matrix.python == '3.14t' && '--only python' || '' }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.system }}-${{ matrix.python }}
          path: target/packages
          if-no-files-found: error
