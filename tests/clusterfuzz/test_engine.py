"""ClusterFuzz's own engine and stack parser, on a native target and one on Awkward."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


@pytest.fixture(scope="module")
def python():
    venv = ROOT / ".venv-clusterfuzz"
    old = shutil.which("python3.11")
    assert old, "the clusterfuzz package needs python3.11"
    setup = [ROOT / "scripts/setup", "--venv", venv, ROOT / "requirements/clusterfuzz.txt"]
    subprocess.run(setup, env={**os.environ, "PYTHON": old}, check=True)
    return venv / "bin/python"


@pytest.fixture(scope="module", params=["arrow_cast", "awkward_flatten"])
def run(request, built, python, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    command = ["unshare", "--net", python, HERE / "drive_engine.py", built / request.param]
    subprocess.run(command, cwd=folder, env={"PATH": "/usr/bin:/bin"}, check=True)
    return json.loads((folder / "crashes.json").read_text())


def test_it_fuzzes_with_the_seeds_the_dictionary_and_the_options(run):
    assert run["seeds"] > 0 and run["runs"] > 0
    assert "-max_len=4096" in run["arguments"]
    assert any(argument.startswith("-dict=") for argument in run["arguments"])


def test_a_crash_state_is_a_finding(run):
    assert run["has_enough"]
    pairs = {(crash["signature"], (crash["type"], crash["state"])) for crash in run["crashes"]}
    assert len(pairs) == len(dict(pairs)) == len({state for _, state in pairs}), pairs
    assert run["grouped"] == []


def test_reproducing_and_minimising_keep_the_state(run):
    found, reproduced, minimised = run["crashes"][-1], run["reproduced"], run["minimised"]
    assert found["state"] == reproduced["state"] == minimised["state"]
    assert len(minimised["input"]) < len(reproduced["input"])
