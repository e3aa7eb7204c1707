"""Has ClusterFuzz's own engine fuzz one target, and reproduce and minimise what it finds.

It uses library mode only, and is run without a network. Writes `crashes.json`.
"""

import itertools
import json
import os
import re
import sys
from pathlib import Path

import clusterfuzz.environment
import clusterfuzz.fuzz
import clusterfuzz.stacktraces
from clusterfuzz._internal.crash_analysis.crash_comparer import CrashComparer

MOST_ROUNDS = 40


def describe(path, output):
    parsed = clusterfuzz.stacktraces.StackParser(fuzz_target=target.name).parse(output)
    return {
        "input": Path(path).read_bytes().hex(),
        "signature": re.findall(r"^DEDUP_TOKEN: (.*)", output, re.MULTILINE)[0],
        "type": parsed.crash_type,
        "state": parsed.crash_state,
    }


def fuzz(name, seconds, with_seeds):
    corpus, found = Path(name, "corpus").resolve(), Path(name, "found").resolve()
    corpus.mkdir(parents=True)
    found.mkdir()
    options = engine.prepare(str(corpus), str(target), str(target.parent))
    seeds = list(corpus.iterdir())
    for seed in [] if with_seeds else seeds:
        seed.unlink()
    return engine.fuzz(str(target), options, str(found), seconds), options, len(seeds)


def has_enough(crashes):
    """Two findings, and one of them from two inputs."""
    inputs = {(crash["signature"], crash["input"]) for crash in crashes}
    return len(inputs) > len({signature for signature, _ in inputs}) >= 2


def reproduce(path, arguments):
    return describe(path, engine.reproduce(str(target), str(path), arguments, 60).output)


target = Path(sys.argv[1])
with clusterfuzz.environment.Environment("libFuzzer", "address", str(target)):
    engine = clusterfuzz.fuzz.get_engine("libFuzzer")
    usual, options, seeds = fuzz("usual", 10, with_seeds=True)

    # Without the known findings, there is a crash within seconds.
    os.environ["AWKWARD_FUZZ_KNOWN"] = ""
    crashes, crash = [], None
    for number in range(MOST_ROUNDS):
        for crash in fuzz(f"round-{number}", 20, with_seeds=False)[0].crashes:
            crashes.append(describe(crash.input_path, crash.stacktrace))
        if has_enough(crashes):
            break

    # The decoder ignores spare bytes, so there is surely something to take away.
    padded, small = Path("padded").resolve(), Path("small").resolve()
    padded.write_bytes(bytes.fromhex(crashes[-1]["input"]) + bytes(200))
    engine.minimize_testcase(str(target), crash.reproduce_args, str(padded), str(small), 40)
    states = {crash["state"] for crash in crashes}
    result = {
        "seeds": seeds,
        "arguments": usual.command,
        "runs": usual.stats["number_of_executed_units"],
        "has_enough": has_enough(crashes),
        "crashes": crashes,
        "grouped": [
            pair for pair in itertools.permutations(states, 2) if CrashComparer(*pair).is_similar()
        ],
        "reproduced": reproduce(padded, crash.reproduce_args),
        "minimised": reproduce(small, crash.reproduce_args),
    }
Path("crashes.json").write_text(json.dumps(result))
