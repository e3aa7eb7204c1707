name: Every change
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
concurrency:
  group: change-${{ github.ref }}
  cancel-in-progress: true

jobs:
  # The linters and all tests. One of those is `awkward-fuzz check`, with its fixed seed.
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: {python-version: "3.13"}
      - run: .ci/run
