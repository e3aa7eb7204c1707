name: Wheels
on:
  push:
    branches: [main]
    tags: ["v*"]
  workflow_dispatch:
permissions:
  contents: read

jobs:
  # One wheel for each system serves every Python from 3.11 on.
  wheel:
    strategy:
      fail-fast: false
      matrix:
        include:
          - {name: linux-x86_64, runner: ubuntu-latest}
          - {name: linux-aarch64, runner: ubuntu-24.04-arm}
          - {name: macos-arm64, runner: macos-latest}
          - {name: macos-x86_64, runner: macos-15-intel}
    name: ${{ matrix.name }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: {python-version: "3.13"}
      - uses: PyO3/maturin-action@v1
        with:
          working-directory: python
          rust-toolchain: stable
          manylinux: auto
          args: --release --locked --out dist
      - name: Install it and use it
        run: WHEEL=$(ls "$PWD"/python/dist/*.whl) scripts/test-install wheel
      - uses: actions/upload-artifact@v4
        with:
          name: wheel-${{ matrix.name }}
          path: python/dist/*.whl
