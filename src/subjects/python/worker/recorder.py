"""Keeps what the measuring scripts read, in the folder that AWKWARD_FUZZ_TRACE names."""

import json
import os
import time


class Recorder:
    """The lines and kernels that have run, and the share of the time spent in the subject."""

    def __init__(self) -> None:
        folder = os.environ.get("AWKWARD_FUZZ_TRACE")
        self.prefix = folder and os.path.join(folder, str(os.getpid()))
        self.inside = 0.0
        self.start = self.saved = time.perf_counter()

    def record(self, lines: list[tuple[str, int]], kernels: list[str]) -> None:
        if not self.prefix:
            return
        if lines or kernels:
            with open(f"{self.prefix}.jsonl", "a") as news:
                print(json.dumps([lines, kernels]), file=news)
        if (now := time.perf_counter()) > self.saved + 1:
            self.saved = now
            with open(f"{self.prefix}.time", "w") as times:
                json.dump({"inside": self.inside, "wall": now - self.start}, times)
