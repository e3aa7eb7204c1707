"""The build works from another place, with nothing in the environment."""

import os
import re
import subprocess
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
LEFT_OUT = ("python_function", "pyarrow_", "duckdb_", "datafusion_", "polars_")
SOURCES = ROOT.glob("fuzz/fuzz_targets/*.rs")
TARGETS = sorted(path.stem for path in SOURCES if not path.stem.startswith(LEFT_OUT))


def run_bare(command, folder, **environment):
    return subprocess.run(
        command,
        check=False,
        cwd=folder,
        env=environment,
        capture_output=True,
        text=True,
        errors="replace",
    )


def test_the_programs_are_the_targets(built):
    programs = [
        path.name for path in built.iterdir() if path.is_file() and os.access(path, os.X_OK)
    ]
    assert sorted(programs) == TARGETS
    assert not [path for path in built.rglob("*") if path.is_symlink()]


@pytest.mark.parametrize("target", TARGETS)
def test_it_runs_its_seeds_with_its_options(built, target, tmp_path):
    with zipfile.ZipFile(built / f"{target}_seed_corpus.zip") as seeds:
        seeds.extractall(tmp_path / "corpus")
        count = len(seeds.namelist())
    settings = re.findall(r"^(\w+) = (.*)", (built / f"{target}.options").read_text(), re.MULTILINE)
    flags = [f"-{name}={value}" for name, value in settings] + [f"-dict={built / target}.dict"]
    run = run_bare([built / target, "corpus", "-runs=0", *flags], tmp_path)
    assert run.returncode == 0, run.stderr[-3000:]
    assert "unrecognized flag" not in run.stderr
    assert re.search(r"Dictionary: [1-9]", run.stderr)
    assert count > 0 and f" {count} files found in corpus" in run.stderr
    assert int(re.findall(r"DONE .* ft: (\d+)", run.stderr)[0]) > 100


@pytest.mark.parametrize("target", TARGETS)
def test_it_passes_the_services_own_first_run(built, target, tmp_path):
    run = run_bare([built / target, "-seed=1337", "-runs=4"], tmp_path)
    assert run.returncode == 0, run.stderr[-3000:]


def test_checks_stay_on(built):
    program = (built / "arrow_cast").read_bytes()
    assert b"unsafe precondition(s) violated" in program
    assert b"attempt to add with overflow" in program
    assert (b"__asan_report_load8" in program) == (os.environ.get("SANITIZER") != "none")


def test_python_loads_only_the_c_library_from_the_machine(built, tmp_path):
    code = (
        "import awkward, ctypes, fsspec, numba, pandas, pyarrow.parquet, safetensors, sys\n"
        "print(*sys.path, *(line.split(maxsplit=5)[-1].strip() for line in open('/proc/self/maps')), sep='\\n')"
    )
    run = run_bare([built / "python/bin/python", "-c", code], tmp_path)
    assert run.returncode == 0, run.stderr
    paths = {Path(line).resolve() for line in run.stdout.splitlines() if line.startswith("/")}
    outside = {path.name for path in paths if not path.is_relative_to(built.resolve())}
    of_the_c_library = r"ld-.*|lib(c|m|dl|pthread|rt|util)[.-].*|LC_\w+|gconv-modules.cache"
    assert len(paths) > 20
    assert not [name for name in outside if not re.fullmatch(of_the_c_library, name)]


def test_a_target_takes_the_python_and_the_findings_beside_it(built, tmp_path):
    alone = tmp_path / "awkward_flatten"
    alone.write_bytes((built / alone.name).read_bytes())
    alone.chmod(0o755)
    command, nowhere = [alone, "-seed=1", "-runs=2000"], {"PATH": str(tmp_path / "nowhere")}
    assert "cannot start it" in run_bare(command, "/", **nowhere).stderr
    (tmp_path / "python").symlink_to(built / "python")
    assert "New finding" in run_bare(command, tmp_path, **nowhere).stderr
