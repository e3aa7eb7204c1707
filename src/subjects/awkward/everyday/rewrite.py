"""Shortens a reproducer step by step. Each step is run, and kept only if it fails in the same way.

With a fix, each step must also pass once that is switched on. A script that the known fixes do not
cure must stay so, or it would come to show an old bug that fails in the same place.
"""

import ast
import contextlib
import time
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

import awkward as ak

from . import script as scripts
from . import tidy
from .examples import example
from .literals import children, fingerprint
from .routes import Router, as_layout, cost, evaluate
from .script import Script, lines_of_code, unparse
from .trial import Failure, in_a_fork, run

if TYPE_CHECKING:
    from ...python.worker.mending import Mender
else:
    from .mending import Mender

# The fewest lines are not the clearest, so names are given up only to get down to this.
FEW_LINES = 6
LONGEST_LINE = 116
MOST_ROUTES = 60
MOST_ROWS = 100
# For one run of a script. The first may have to import much.
FIRST_RUN_SECONDS = 20
RUN_SECONDS = 3


def load_fixes(fixes: list[dict[str, str]], are_on: bool) -> Mender | None:
    """Gives them unless they stay on."""
    if not fixes:
        return None
    known = Mender(ak.__path__[0], fixes, waits_for_numba=not are_on)
    if are_on:
        known.switch_all_on()
        return None
    known.compile_all()
    return known


def answer(request: dict[str, Any], known: Mender | None) -> Any:
    """None if the script does not fail, or the search itself has met a crash."""
    limit = request["seconds"] + 3 * FIRST_RUN_SECONDS
    return in_a_fork(lambda: rewritten(request, known), limit)[0]


def rewritten(request: dict[str, Any], known: Mender | None) -> dict[str, Any] | None:
    mender = Mender(ak.__path__[0], [request["fix"]]) if request["fix"] else None
    if mender:
        mender.compile_all()
    search = Search(request["source"], mender, known, time.monotonic() + request["seconds"])
    if search.failure is None:
        return None
    passes_when_mended = mender is not None and search.passes_when_mended(search.source)
    if mender is None or passes_when_mended:
        search.shorten()
    return search.failure._asdict() | {
        "source": search.source,
        "passes_when_mended": passes_when_mended,
        "mended_functions": mended_functions(mender) if mender else [],
    }


def value_of(script: Script, at: int) -> Any:
    """What a statement assigns, by way of the earlier ones that it needs."""
    _, value = script[at].assignment() or ("", ast.Constant(None))
    places = {pair[0]: place for place, it in enumerate(script[:at]) if (pair := it.assignment())}
    needs = places.keys() & scripts.names_in(value, ast.Load)
    return evaluate(ast.unparse(value), **{name: value_of(script, places[name]) for name in needs})


def layout_of(script: Script, at: int) -> Any:
    """That of a statement which builds an array from nodes."""
    _, value = script[at].assignment() or ("", None)
    if value is None or not ast.unparse(value).startswith(
        ("ak.Array(ak.contents.", "ak.contents.")
    ):
        return None
    with contextlib.suppress(Exception):
        layout = ak.to_layout(ak.materialize(value_of(script, at)))
        return layout if most_rows(layout) <= MOST_ROWS else None
    return None


def most_rows(layout: Any) -> int:
    return max([int(layout.length), *map(most_rows, children(layout))])


def has_an_empty_node(layout: Any) -> bool:
    is_empty = layout.length == 0 and not layout.is_unknown
    return is_empty or any(map(has_an_empty_node, children(layout)))


def redefined(script: Script, at: int, source: str) -> Script:
    name, value = script[at].assignment() or ("", ast.Constant(None))
    is_layout = ast.unparse(value).startswith("ak.contents.")
    source = as_layout(source) if is_layout else source
    if "ak.contents." in source or len(source) > LONGEST_LINE:
        source = tidy.wrapped(ast.parse(source, mode="eval").body)
    return tidy.replaced(script, at, [f"{name} = {source}"])


def is_cured(source: str, mender: Mender) -> bool:
    return run(source, FIRST_RUN_SECONDS, mender.switch_all_on) is None


class Search:
    def __init__(
        self, source: str, mender: Mender | None, known: Mender | None, deadline: float
    ) -> None:
        self.source, self.mender, self.deadline = source, mender, deadline
        self.script = scripts.without_imports(scripts.parse(source))
        start = time.monotonic()
        self.failure = run(source, FIRST_RUN_SECONDS, lambda: None)
        self.patience = max(RUN_SECONDS, 2 * (time.monotonic() - start))
        # A new bug's script must not turn into one that these cure.
        self.known_fixes = None if known is None or is_cured(source, known) else known

    def passes_when_mended(self, source: str) -> bool:
        return self.mender is None or is_cured(source, self.mender)

    def offer(self, script: Script, is_alike: Callable[[Failure, Failure], bool]) -> bool:
        if self.failure is None or time.monotonic() > self.deadline:
            return False
        source = unparse(script)
        failure = run(source, self.patience, lambda: None)
        if failure is None or failure.identity != self.failure.identity:
            return False
        # Counted from the end, since the imports come and go.
        failure = failure._replace(statement=failure.statement - len(scripts.parse(source)))
        if not is_alike(self.failure, failure) or not self.passes_when_mended(source):
            return False
        if self.known_fixes and is_cured(source, self.known_fixes):
            return False
        self.script, self.source, self.failure = script, source, failure
        return True

    def take(self, proposals: Callable[[Script], Iterable[Script]], until: int = 0) -> None:
        """Goes on until none is taken, or the script has so few lines."""
        refused: set[str] = set()
        while lines_of_code(self.source) > until:
            for script in proposals(self.script):
                added = [it for it in script if it not in self.script]
                change = repr([added, [it for it in self.script if it not in script]])
                if change not in refused and script != self.script:
                    if self.offer(script, lambda *_: True):
                        break
                    refused.add(change)
            else:
                return

    def shorten(self) -> None:
        # A run that has to be waited out is too dear to repeat.
        if not self.failure or self.failure.identity == "SIGALRM":
            return
        if not self.offer(self.script, lambda *_: True):
            return
        self.take(tidy.without_unused)
        if self.mender:
            self.fill_empty_arrays()
        # Only a fix can vouch for another type, and twins must keep theirs.
        kinds = (True, False) if self.mender and "another layout" not in self.source else (True,)
        routers = [Router(self.deadline, keeps_type=keeps_type) for keeps_type in kinds]
        for at in range(len(self.script)):
            self.reroute(at, routers)
        has_nan = "nan" in f"{self.failure.got} {self.failure.expected}".lower()
        self.take(lambda script: tidy.with_plain_checks(script, has_nan))
        self.take(tidy.without_unused)
        self.take(lambda script: tidy.with_fewer_names(script, lambda name: name in tidy.OUTCOMES))
        self.take(lambda script: tidy.with_fewer_names(script, lambda _: True), FEW_LINES)
        clearer = self.script, self.source, self.failure
        self.take(tidy.tersely, FEW_LINES)
        if lines_of_code(self.source) > FEW_LINES:
            self.script, self.source, self.failure = clearer

    def fill_empty_arrays(self) -> None:
        """It changes what the call should give, which only a fix can vouch for."""
        layouts = {at: layout_of(self.script, at) for at in range(len(self.script))}
        layouts = {at: layout for at, layout in layouts.items() if layout is not None}
        if not any(map(has_an_empty_node, layouts.values())):
            return
        for in_numbers in (True, False):
            with contextlib.suppress(Exception):
                script = self.script
                for at, layout in layouts.items():
                    filled = example(layout, in_numbers=in_numbers)
                    ak.validity_error(filled, exception=True)
                    script = redefined(script, at, f"ak.Array({fingerprint(filled)})")
                if self.offer(script, lambda old, new: old.statement == new.statement):
                    return

    def reroute(self, at: int, routers: list[Router]) -> None:
        layout = layout_of(self.script, at)
        if layout is None or self.failure is None:
            return
        routes = [route for router in routers for route in router.routes(layout)]
        # No run that fails earlier can vouch for another layout.
        if -len(self.script) <= self.failure.statement < at - len(self.script):
            routes = [route for route in routes if route.form == layout.form]
        for source in sorted(dict.fromkeys(route.source for route in routes), key=cost)[
            :MOST_ROUTES
        ]:
            if self.offer(redefined(self.script, at, source), shows_the_same):
                return


def shows_the_same(old: Failure, new: Failure) -> bool:
    return (old.statement, old.got, old.expected) == (new.statement, new.got, new.expected)


def mended_functions(mender: Mender) -> list[str]:
    """Each as `file: name`. Those that the fix adds are not among them."""
    found = []
    for file, edits in mender.installation.edits.items():
        tree = ast.parse("\n".join(mender.installation.source(file)))
        for _, edit in edits:
            first = next((line for line in edit.lines if line.strip()), "")
            adds_function = edit.start == edit.stop and first.startswith(("def ", "    def "))
            line = edit.start + (edit.stop > edit.start)
            name = name_at(tree, line) or name_at(tree, line + 1)
            if name and not adds_function:
                found.append(f"{file}: {name}")
    return list(dict.fromkeys(found))


def name_at(scope: ast.Module | ast.ClassDef, line: int) -> str:
    for node in scope.body:
        if node.lineno <= line <= (node.end_lineno or 0):
            if isinstance(node, ast.FunctionDef):
                return node.name
            if isinstance(node, ast.ClassDef):
                return f"{node.name}.{name_at(node, line)}".rstrip(".")
    return ""
