"""Mutation testing: which random faults plain `check` catches, with no baseline."""

import json
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from subjects.python.worker import fixes

from . import mutants, reach
from .copy import ROOT, VENV, Copy, installed, source_of
from .mutants import Mutant
from .run import until_new_finding

EQUIVALENT = ROOT / "scripts/faults/equivalent.tsv"
CPU_SECONDS = 45
SAMPLES_OF_THE_OPERATION = 1500
# Shared by the targets that reach the line.
SAMPLES_OF_THE_TARGETS = 10_000
MOST_TARGETS = 12
MOST_FALSE_ALARMS = 5


def equivalent() -> dict[str, str]:
    """The name of each mutant that changes nothing for a user, and why."""
    version = next(installed().parent.glob("awkward-*.dist-info")).stem.removeprefix("awkward-")
    reasons = {}
    for number, line in enumerate(EQUIVALENT.read_text(encoding="utf-8-sig").splitlines(), 1):
        if line.strip() and not line.startswith("#"):
            fields = line.strip().split("\t")
            if len(fields) != 3:
                sys.exit(f"{EQUIVALENT}:{number}: expected a release, a mutant and a reason")
            if fields[0] == version:
                reasons[fields[1]] = fields[2]
    return reasons


class Mutation:
    def __init__(self, program: str, copy: Copy) -> None:
        self.program, self.copy = program, copy
        listed = json.loads(subprocess.check_output([program, "list", "--json"]))
        listed = [entry for entry in listed if entry["target"].startswith("awkward_")]
        self.operations = {name.split()[0] for entry in listed for name in entry["operations"]}
        self.targets = reach.targets_by_line(program, [entry["target"] for entry in listed])
        texts = [
            {"name": path.parent.name, "path": str(path), "text": path.read_text("utf-8-sig")}
            for path in sorted(ROOT.glob("findings/*/fix.txt"))
        ]
        self.fixed, _ = fixes.install(str(installed()), texts)

    def reached_mutants(self) -> list[Mutant]:
        files = sorted({line.split(":")[0] for line in self.targets})
        every = (one for file in files for one in mutants.File(file, source_of(file)).mutants())
        return [mutant for mutant in every if f"{mutant.file}:{mutant.line}" in self.targets]

    def displaces_a_fix(self, mutant: Mutant) -> bool:
        """A fix that no longer fits is left out, and its old bug would pass for a catch."""
        source = source_of(mutant.file).encode()
        last = mutant.line + source.count(b"\n", mutant.start, mutant.stop)
        return any(
            edit.start - edit.context < last and mutant.line <= edit.stop + edit.context
            for _, edit in self.fixed.edits.get(f"awkward/{mutant.file}", [])
        )

    def stages(self, mutant: Mutant) -> Iterator[tuple[list[str], float]]:
        """The arguments of each `check`, and the share of the budget by which it must end."""
        prefix = "ak.str." if mutant.file.startswith("operations/str/") else "ak."
        # A node's `_sort_next` serves `ak.sort`.
        names = [mutant.function.lstrip("_").removesuffix("_next")]
        names += [Path(mutant.file).stem.partition("_")[2]]
        for name in [prefix + name for name in names if prefix + name in self.operations][:1]:
            yield [f"--operation={name}", f"--samples={SAMPLES_OF_THE_OPERATION}"], 0.3
        targets = self.targets[f"{mutant.file}:{mutant.line}"][:MOST_TARGETS]
        yield [*targets, f"--samples={SAMPLES_OF_THE_TARGETS // len(targets)}"], 1.0

    def replay(self, case: Path, python: Path) -> list[tuple[str, bool]]:
        """The signature of each failure in three runs, and whether it is new."""
        command = [self.program, "replay", "--json", f"--python={python}", *[str(case)] * 3]
        run = subprocess.run(command, capture_output=True, text=True, check=False)
        results = list(map(json.loads, run.stdout.splitlines()))
        if len(results) != 3:
            sys.exit(f"plant-faults: a case could not be replayed: {run.stderr}")
        parts = ["subject", "operation", "kind", "site"]
        return [
            (" | ".join(result["failure"][part] for part in parts), result["standing"] == "new")
            for result in results
            if result["result"] == "failed"
        ]

    def is_the_mutants(self, case: Path) -> bool:
        """Whether the case is new with the mutant every time, and never so without it."""
        mutated = self.replay(case, self.copy.python)
        if sum(is_new for _, is_new in mutated) < 3:
            return False
        signatures = {signature for signature, _ in mutated}
        return not any(is_new or own in signatures for own, is_new in self.replay(case, VENV))

    def hunt(self, mutant: Mutant, scratch: Path) -> tuple[bool, str]:
        """Whether the planted mutant is caught, and what happened."""
        out, spent, notes = scratch / "out", 0.0, list[str]()
        command = [self.program, "check", "--jobs=1", f"--python={self.copy.python}"]
        for arguments, share in self.stages(mutant):
            while len(notes) < MOST_FALSE_ALARMS:
                shutil.rmtree(out, ignore_errors=True)
                stage = [*command, f"--out={out}", *arguments]
                signature, seconds, error = until_new_finding(stage, share * CPU_SECONDS - spent)
                if not signature:
                    spent += seconds
                    notes += [f"it could not run: {error}"] if error else []
                    break
                found = json.loads((out / "findings.json").read_text(encoding="utf-8"))
                case = out / next(one["case"] for one in found if one["signature"] == signature)
                if self.is_the_mutants(case):
                    return True, f"{spent + seconds:.0f} s, {signature}"
                # The stage starts again, with that finding as a known one.
                known = case.parent.rename(scratch / f"false-alarm-{len(notes)}")
                command.append(f"--known={known}")
                notes.append(f"not due to the mutant: {signature}")
        return False, "; ".join([f"{spent:.0f} s", *notes])

    def is_caught(self, mutant: Mutant) -> bool:
        source = source_of(mutant.file)
        changed = self.copy.changed(mutant.file, mutant.applied(source))
        with changed, tempfile.TemporaryDirectory() as scratch:
            is_caught, story = self.hunt(mutant, Path(scratch))
        print(f"{'caught' if is_caught else 'SURVIVED'} {mutant.name}: {story}", flush=True)
        if not is_caught:
            print(mutant.diff(source), flush=True)
        return is_caught

    def draw(self, seed: int, count: int) -> list[Mutant]:
        reasons, drawn = equivalent(), list[Mutant]()
        for mutant in mutants.shuffled(self.reached_mutants(), seed):
            if len(drawn) == count:
                break
            if self.displaces_a_fix(mutant):
                print(f"skipped {mutant.name}: a known fix would no longer fit")
            elif mutant.name in reasons:
                print(f"equivalent {mutant.name}: {reasons[mutant.name]}")
            else:
                drawn.append(mutant)
        return drawn

    def named(self, names: list[str]) -> list[Mutant]:
        by_name = {mutant.name: mutant for mutant in self.reached_mutants()}
        for name in names:
            if name not in by_name or self.displaces_a_fix(by_name[name]):
                sys.exit(f"plant-faults: {name} is no mutant that a run can draw")
        return [by_name[name] for name in names]
