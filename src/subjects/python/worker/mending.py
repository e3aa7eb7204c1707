"""Switches fixes on and off in the running subject, in microseconds and without touching a file.

Only the statement that an edit lies in is compiled again. If that is a function or a method, the
live function gets the new code, so every reference to it follows. Any other name is bound anew.
"""

import __future__

import bisect
import gc
import importlib
import os
from collections.abc import Iterable
from types import FunctionType, ModuleType
from typing import Any

from .coverage import MENDED_LINES
from .fixes import Edit, Installation, edited, install

METHOD_INDENT = 4
ABSENT = object()
CLASS_BOOKKEEPING = set(vars(type("Empty", (), {}))) | {"__firstlineno__", "__static_attributes__"}

# The fixes that have their place but need something that this release lacks, each with why.
failed_to_load: dict[str, str] = {}

# An object, the name of an attribute, and its value.
Setting = tuple[Any, str, Any]


def without_long_strings(source: list[str]) -> list[str]:
    """The later lines of such a string are blank, since their indentation means nothing."""
    lines, is_inside = [], False
    for line in source:
        lines.append("" if is_inside else line)
        if '"""' in line:
            is_inside ^= line.count('"""') % 2 == 1
    return lines


def indent_of(line: str) -> int | None:
    """None for a line that cannot start a statement."""
    text = line.lstrip(" ")
    return None if text[:1] in ("", "#", ")", "]", "}") else len(line) - len(text)


def starts_statement(line: str, indent: int) -> bool:
    found = indent_of(line)
    return found is not None and found <= indent


def statement_start(source: list[str], line: int, indent: int) -> int:
    while line > 0 and not starts_statement(source[line], indent):
        line -= 1
    return line


def extent(source: list[str], top_level: list[int], edit: Edit) -> tuple[int, int, str]:
    """The lines of the statement around an edit, and the name of its class if it has one.

    It goes by indentation, since parsing each file would take seconds. `top_level` has the lines
    that have none.
    """
    changed = source[edit.start : edit.stop] + edit.lines
    indents = [indent for indent in map(indent_of, changed) if indent is not None]
    edit_indent, before = (indents or [2 * METHOD_INDENT])[0], max(0, edit.start - 1)
    top = source[top_level[max(0, bisect.bisect(top_level, before) - 1)]]
    is_in_class = top.startswith("class ") and edit_indent > 0
    class_name = top.removeprefix("class ").split("(")[0].rstrip(":") if is_in_class else ""
    indent = METHOD_INDENT if is_in_class else 0
    start = statement_start(source, before, indent) if edit_indent > indent else edit.start
    stop = edit.stop
    while stop < len(source) and not starts_statement(source[stop], indent):
        stop += 1
    return start, stop, class_name


class Region:
    """Lines that are compiled together, with the edits in them and the names of their fixes."""

    def __init__(self, file: str, start: int, stop: int, class_name: str) -> None:
        self.file, self.start, self.stop, self.class_name = file, start, stop, class_name
        self.edits: list[tuple[str, Edit]] = []
        self.names: frozenset[str] = frozenset()
        self.settings: dict[frozenset[str], list[Setting]] = {}
        self.active: frozenset[str] = frozenset()
        self.undo: list[Setting] = []


def regions_of(installation: Installation, file: str) -> list[Region]:
    regions: list[Region] = []
    source = without_long_strings(installation.source(file))
    top_level = [0] + [at for at, line in enumerate(source) if line[:1] not in " #)]}"]
    edits = installation.edits[file]
    extents = [(extent(source, top_level, edit), name, edit) for name, edit in edits]
    for (start, stop, class_name), name, edit in sorted(extents, key=lambda item: item[0]):
        if not regions or regions[-1].stop <= start:
            regions.append(Region(file, start, stop, class_name))
        regions[-1].stop = max(stop, regions[-1].stop)
        regions[-1].edits.append((name, edit))
        regions[-1].names |= {name}
    return regions


class Switchable:
    """Stands in a class for an attribute that a fix sets.

    Python would forget what it has learnt about a class and its subclasses at each change, and
    from 3.13 on it stops learning after a thousand.
    """

    def __init__(self, owner: type, name: str) -> None:
        self.owner, self.name, self.value = owner, name, vars(owner).get(name, ABSENT)

    def __get__(self, instance: Any, kind: type) -> Any:
        value = self.value
        for base in kind.__mro__[kind.__mro__.index(self.owner) + 1 :]:
            if value is ABSENT:
                value = vars(base).get(self.name, ABSENT)
        if value is ABSENT:
            raise AttributeError(f"{kind.__name__!r} object has no attribute {self.name!r}")
        return value.__get__(instance, kind) if hasattr(value, "__get__") else value


def setting_for(owner: Any, name: str, value: Any) -> Setting:
    if not isinstance(owner, type):
        return owner, name, value
    if type(vars(owner).get(name)) is not Switchable:
        setattr(owner, name, Switchable(owner, name))
    return vars(owner)[name], "value", value


def assign(settings: Iterable[Setting]) -> None:
    for owner, name, value in settings:
        if value is ABSENT and type(owner) is not Switchable:
            delattr(owner, name)
        else:
            setattr(owner, name, value)


def current(owner: Any, name: str) -> Any:
    return getattr(owner, name) if type(owner) is FunctionType else vars(owner).get(name, ABSENT)


class Mender:
    """With `waits_for_numba`, edits of an extension of Numba are left off until `stop_waiting`.
    Switching them on imports Numba, which is slow and which few cases need."""

    def __init__(
        self, folder: str, fixes: list[dict[str, str]], waits_for_numba: bool = False
    ) -> None:
        self.installation, _ = install(folder, fixes)
        self.names = [fix["name"] for fix in fixes]
        self.active: frozenset[str] = frozenset()
        # By file, from when one of its fixes is first wanted.
        self.regions: dict[str, list[Region]] = {}
        self.functions: dict[tuple[str, int], FunctionType] = {}
        self.waiting = set(
            filter(extends_numba, self.installation.edits if waits_for_numba else ())
        )

    def stop_waiting(self) -> None:
        files, self.waiting = self.waiting, set()
        self.update(files)

    def switch_to(self, positions: list[int]) -> None:
        """Leaves these fixes on, and no others."""
        names = frozenset(self.names[position] for position in positions)
        changed, self.active = names ^ self.active, names
        placed = self.installation.fixes
        self.update({edit.file for name in changed for edit in placed.get(name, ())})

    def update(self, files: set[str]) -> None:
        for file in sorted(files - self.waiting):
            if file not in self.regions:
                self.regions[file] = regions_of(self.installation, file)
            for region in self.regions[file]:
                if (wanted := region.names & self.active) != region.active:
                    self.switch_region(region, wanted)

    def switch_all_on(self) -> None:
        self.switch_to(list(range(len(self.names))))

    def compile_all(self) -> None:
        """So that the processes that are forked from this one need not."""
        self.switch_all_on()
        self.switch_to([])

    def switch_region(self, region: Region, names: frozenset[str]) -> None:
        assign(region.undo)
        region.undo, region.active = [], names
        if not names:
            return
        if names not in region.settings:
            try:
                region.settings[names] = self.compile(region, names)
            except SyntaxError as error:
                raise ValueError(f"{', '.join(sorted(names))}: {error!r}") from None
            except Exception as error:
                region.settings[names] = []
                failed_to_load.update(dict.fromkeys(names, f"loading it raises {error!r}"))
        settings = region.settings[names]
        region.undo = [(owner, name, current(owner, name)) for owner, name, _ in settings]
        assign(settings)

    def compile(self, region: Region, names: frozenset[str]) -> list[Setting]:
        module = module_of(region.file)
        if module is None:
            return []
        source = self.installation.source(region.file)
        edits = [edit for name, edit in region.edits if name in names]
        lines = edited(source[region.start : region.stop], edits, region.start)
        if region.class_name:
            lines = [f"class {region.class_name}:", *lines, " " * METHOD_INDENT + "pass"]
        text = "\n" * (MENDED_LINES + region.start) + "\n".join(lines)
        path = os.path.join(self.installation.root, region.file)
        made: dict[str, Any] = {}
        exec(compile(text, path, "exec", __future__.annotations.compiler_flag), vars(module), made)
        owner: Any = module
        if region.class_name:
            owner, attributes = getattr(module, region.class_name), vars(made[region.class_name])
            made = {name: attributes[name] for name in attributes.keys() - CLASS_BOOKKEEPING}
        live = self.function_at(path, source, region.start) if region.stop > region.start else None
        settings: list[Setting] = []
        for name, value in made.items():
            if live and name == live.__code__.co_name:
                for part in ("__code__", "__defaults__", "__kwdefaults__"):
                    if getattr(value, part) is not getattr(live, part):
                        settings.append((live, part, getattr(value, part)))
            else:
                settings.append(setting_for(owner, name, value))
        return settings

    def function_at(self, path: str, source: list[str], line: int) -> FunctionType | None:
        """The function whose `def` is on this line, however its decorators have wrapped it."""
        indent = indent_of(source[line]) or 0
        if not source[line].startswith("def ", indent):
            return None
        while source[above := statement_start(source, line - 1, indent)].startswith("@", indent):
            line = above
        if (path, line + 1) not in self.functions:
            self.find_functions()
        return self.functions.get((path, line + 1))

    def find_functions(self) -> None:
        gc.unfreeze()  # The collector does not list frozen objects.
        for thing in gc.get_objects():
            if type(thing) is FunctionType:
                code = thing.__code__
                self.functions.setdefault((code.co_filename, code.co_firstlineno), thing)
        gc.freeze()


def extends_numba(file: str) -> bool:
    return "/numba/" in file


def module_of(file: str) -> ModuleType | None:
    """None if it needs a package that is not installed, since no case can reach it then."""
    try:
        if extends_numba(file):
            # Such modules load only in the order in which their entry point imports them.
            importlib.import_module("numba.core.entrypoints").init_all()
        return importlib.import_module(
            file.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
        )
    except ImportError:
        return None
