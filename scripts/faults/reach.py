"""Which targets reach each line of Awkward's operations/ and contents/."""

import hashlib
import json
import os
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from .copy import ROOT, VENV, installed

SAMPLES = 500
# Each of its cases costs as much as a hundred others, and its own code is in neither folder.
LEFT_OUT = ["awkward_numba"]
IN_FOLDERS = re.compile(r".*/awkward/((?:operations|contents)/.*)")


def lines_of(program: str, target: str) -> dict[str, int]:
    """For each `FILE:LINE`, how many cases had reached a new line before one reached this."""
    print(f"tracing {target}", file=sys.stderr, flush=True)
    with tempfile.TemporaryDirectory() as trace:
        command = [program, "check", target, f"--samples={SAMPLES}", "--jobs=1"]
        command += [f"--python={VENV}", f"--out={trace}/out"]
        environment = {**os.environ, "AWKWARD_FUZZ_TRACE": trace}
        run = subprocess.run(command, env=environment, stdout=subprocess.DEVNULL, check=False)
        if run.returncode not in (0, 1):
            sys.exit(f"plant-faults: {target} could not run")
        lines: dict[str, int] = {}
        # The longest is the first worker's. Any other came after a crash, or did the shrinking.
        for path in sorted(Path(trace).glob("*.jsonl"), key=lambda path: -path.stat().st_size):
            # The last line is empty, or was cut short.
            for case, news in enumerate(path.read_bytes().split(b"\n")[:-1]):
                for file, line in json.loads(news)[0]:
                    if found := IN_FOLDERS.fullmatch(file):
                        lines.setdefault(f"{found[1]}:{line}", case)
        return lines


def targets_by_line(program: str, targets: list[str]) -> dict[str, list[str]]:
    """Those that get there soonest come first. It is kept until the program or Awkward changes."""
    key = hashlib.sha256(Path(program).read_bytes() + str(SAMPLES).encode())
    for path in sorted(installed().rglob("*.py")):
        key.update(path.read_bytes())
    cache = ROOT / "target/plant-faults" / key.hexdigest()[:16]
    cache.mkdir(parents=True, exist_ok=True)
    reached = defaultdict(list)
    for target in targets:
        if target in LEFT_OUT:
            continue
        path = cache / f"{target}.json"
        if not path.exists():
            path.with_suffix(".part").write_text(json.dumps(lines_of(program, target)))
            path.with_suffix(".part").replace(path)
        for line, case in json.loads(path.read_text()).items():
            reached[line].append((case, target))
    return {line: [target for _, target in sorted(found)] for line, found in reached.items()}
