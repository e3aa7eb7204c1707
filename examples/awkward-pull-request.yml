# For Awkward's repository: fuzzes each pull request against its base. See docs/baseline.md.
name: Fuzz against the base
on: pull_request
permissions:
  contents: read

jobs:
  fuzz:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with: {path: change, submodules: true, persist-credentials: false}
      - uses: actions/checkout@v4
        with:
          path: base
          ref: ${{ github.event.pull_request.base.sha }}
          submodules: true
          persist-credentials: false
      - uses: actions/setup-python@v5
        with: {python-version: "3.13"}
      - name: Install both sides
        run: |
          for side in base change; do
            python -m venv "$side.venv"
            (cd "$side" && pipx run nox -s prepare)
            "$side.venv/bin/pip" install "./$side/awkward-cpp" "./$side" pyarrow fsspec pandas safetensors numba
          done
      - name: Install awkward-fuzz
        env:
          AWKWARD_FUZZ: ${{ vars.AWKWARD_FUZZ }}
        run: pip install "${AWKWARD_FUZZ:?set this repository variable to what pip should install}"
      - name: Fuzz
        run: |
          mkdir -p change/tests/fuzz-accepted
          AWKWARD_FUZZ_KNOWN=change/tests/fuzz-accepted \
            awkward-fuzz fuzz 'awkward_*' --python change.venv --baseline base.venv --time 10m
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: awkward-fuzz-report
          path: |
            awkward-fuzz-out/report.html
            awkward-fuzz-out/new
