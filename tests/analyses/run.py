"""Counts false alarms on `correct.py` and catches in `planted.py`, for `scripts/bench analyses`."""

import os
import subprocess
import sys
import tempfile
import time

import awkward as ak
import correct
import numpy as np
import planted

HELPERS = {"filled", "total", "delta_r", "leptons"}
EVENTS = 500


def make_events():
    random = np.random.default_rng(0)

    def particles(counts, **more):
        size = counts.sum()
        columns = {
            "pt": 10 + random.exponential(30, size),
            "eta": random.uniform(-3, 3, size),
            "phi": random.uniform(-np.pi, np.pi, size),
            "mass": random.exponential(2, size),
        }
        narrow = {name: column.astype("float32") for name, column in columns.items()}
        lists = ak.unflatten(ak.zip(narrow | more), counts)
        return ak.to_packed(lists[ak.argsort(lists.pt, ascending=False)])

    def charges(counts):
        return random.choice([-1, 1], counts.sum()).astype("int32")

    jets, muons, electrons = (random.poisson(mean, EVENTS) for mean in (3, 1.5, 1))
    index = random.integers(-1, np.repeat(jets, muons)).astype("int32")
    columns = {
        "Jet": particles(jets, btag=random.random(jets.sum(), "float32")),
        "Muon": particles(muons, charge=charges(muons), jetIdx=index),
        "Electron": particles(electrons, charge=charges(electrons)),
        "MET": particles(np.ones(EVENTS, int))[:, 0, ["pt", "phi"]],
    }
    return ak.zip(columns, depth_limit=1)


def analyses(module):
    functions = [
        it for it in vars(module).values() if getattr(it, "__module__", "") == module.__name__
    ]
    names = [it.__name__ for it in functions]
    return [name for name in names if name not in HELPERS and not name.endswith("_by_loop")]


def raises_alarm(program, module, name):
    command = [program, "check", f"--function={module.__file__}:{name}", "--like=events.parquet"]
    command += [f"--python={sys.executable}", "--independent-events"]
    if hasattr(module, f"{name}_by_loop"):
        command.append(f"--reference={module.__file__}:{name}_by_loop")
    start = time.monotonic()
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode not in (0, 1):
        sys.exit(run.stderr)
    print(f"{name:26} status {run.returncode} {time.monotonic() - start:5.1f} s", flush=True)
    if run.returncode == (module is correct):
        print(run.stdout)
    return run.returncode == 1


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        ak.to_parquet(make_events(), "events.parquet")
        for module in (correct, planted):
            alarms = [raises_alarm(sys.argv[1], module, name) for name in analyses(module)]
            print(f"{module.__name__}: {sum(alarms)} of {len(alarms)} raise an alarm")
