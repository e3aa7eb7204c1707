name: Every night
on:
  schedule:
    - cron: "23 1 * * *"
  workflow_dispatch:
permissions:
  actions: read # ClusterFuzzLite keeps its corpus in the artifacts of earlier runs.
  contents: read

jobs:
  check:
    strategy:
      fail-fast: false
      matrix:
        include:
          - name: new-seed
            command: scripts/setup --engines && cargo run --locked --features arrow-extra -- check --nightly
          - name: address-sanitizer
            command: rustup toolchain install nightly && RUSTUP_TOOLCHAIN=nightly scripts/test-cargo-fuzz
          - name: newest-releases
            command: scripts/check-newest --nightly
    name: ${{ matrix.name }}
    runs-on: ubuntu-latest
    timeout-minutes: 120
    env: {RUSTUP_TOOLCHAIN: stable}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: {python-version: "3.13"}
      - run: ${{ matrix.command }}
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: findings-${{ matrix.name }}
          path: awkward-fuzz-out

  batch:
    runs-on: ubuntu-latest
    timeout-minutes: 240
    steps:
      - uses: google/clusterfuzzlite/actions/build_fuzzers@v1
        with:
          language: rust
          github-token: ${{ github.token }}
      - uses: google/clusterfuzzlite/actions/run_fuzzers@v1
        with:
          language: rust
          mode: batch
          fuzz-seconds: 7200
          github-token: ${{ github.token }}

  prune:
    needs: batch
    if: ${{ !cancelled() }} # A finding fails the batch, whose corpus has grown all the same.
    runs-on: ubuntu-latest
    timeout-minutes: 120
    steps:
      - uses: google/clusterfuzzlite/actions/build_fuzzers@v1
        with:
          language: rust
          github-token: ${{ github.token }}
      - uses: google/clusterfuzzlite/actions/run_fuzzers@v1
        with:
          language: rust
          mode: prune
          fuzz-seconds: 3600
          github-token: ${{ github.token }}
