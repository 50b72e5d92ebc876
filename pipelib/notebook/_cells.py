"""A notebook's code cells, and the names that each one reads and writes."""

import ast
import copy
import json
import re
import symtable
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from IPython.core.inputtransformer2 import TransformerManager

_SIMPLE = (ast.Assign, ast.AugAssign, ast.AnnAssign)
_ALIKE = 0.7  # the share of its text that an edited cell keeps


class Code(NamedTuple):
    """What a cell does. ``text`` leaves out comments and docstrings, which translation changes."""

    text: str
    reads: frozenset[str]  # the names that it takes from other cells
    writes: frozenset[str]
    methods: frozenset[str]  # those that it calls, on any object


@dataclass(frozen=True)
class Cell:
    """One code cell, with the heading that it stands under."""

    source: str
    id: str = ""
    heading: str = ""
    folded: bool = False
    tags: tuple[str, ...] = ()

    @property
    def code(self) -> Code:
        return _analysed(self.source)

    @property
    def first_line(self) -> str:
        return self.source.strip().partition("\n")[0]

    def is_same(self, other: "Cell") -> bool:
        """Say whether two are one cell, by their ids or else by their code."""
        return bool(self.id) and self.id == other.id or self.code.text == other.code.text

    def resembles(self, other: "Cell") -> bool:
        """Say whether this may be the other cell, edited. Some front ends send no ids."""
        texts = SequenceMatcher(None, self.code.text.split(), other.code.text.split(), False)
        return texts.ratio() >= _ALIKE


def code_cells(notebook: Path) -> list[Cell]:
    """Return the cells of a notebook that hold code, or none if the file cannot be read."""
    try:
        return _code_cells(notebook, notebook.stat().st_mtime_ns)
    except (OSError, ValueError, KeyError):  # it may be in the middle of being saved
        return []


@lru_cache(maxsize=8)
def _code_cells(notebook: Path, saved_at: int) -> list[Cell]:
    cells, heading = [], ""
    for each in json.loads(notebook.read_bytes())["cells"]:
        source, about = "".join(each["source"]), each["metadata"]
        if each["cell_type"] == "markdown":
            heading = [heading, *re.findall(r"(?m)^#+ (.+)", source)][-1]
        elif each["cell_type"] == "code" and _analysed(source).text:
            folded = about.get("jupyter", {}).get("source_hidden", False)
            tags = tuple(about.get("tags", []))
            cells.append(Cell(source, each.get("id", ""), heading, folded, tags))
    return cells


@lru_cache(maxsize=2048)
def _analysed(source: str) -> Code:
    try:
        tree = ast.parse(TransformerManager().transform_cell(source))
        reads, writes = _names(tree)
    except SyntaxError:
        return Code(source, frozenset(), frozenset(), frozenset())
    methods = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute):
            methods.add(node.func.attr)
        elif isinstance(node, ast.FunctionDef) and ast.get_docstring(node):
            node.body = node.body[1:] or [ast.Pass()]
    return Code(ast.unparse(tree), frozenset(reads), frozenset(writes), frozenset(methods))


def _names(tree: ast.Module) -> tuple[set[str], set[str]]:
    """Return the global names that are read before this code writes them, and those it writes."""
    reads: set[str] = set()
    writes: set[str] = set()
    read_later: set[str] = set()  # by functions, when they are called
    for statement in tree.body:
        scoped = _OwnScopes().visit(copy.deepcopy(statement))
        scope = symtable.symtable(ast.unparse(scoped), "cell", "exec")
        symbols = scope.get_symbols()
        written = {x.get_name() for x in symbols if x.is_assigned() or x.is_imported()}
        read = {x.get_name() for x in symbols if x.is_referenced()} | _increased(statement)
        # A loop or a `with` binds its own names before it reads them.
        own = set() if isinstance(statement, _SIMPLE) else written & _set_afresh(statement)
        reads |= read - own - writes
        writes |= written
        read_later.update(_globals_within(scope))
    return reads | (read_later - writes), writes


def _globals_within(scope: symtable.SymbolTable) -> Iterator[str]:
    for inner in scope.get_children():
        yield from (x.get_name() for x in inner.get_symbols() if x.is_global())
        yield from _globals_within(inner)


def _increased(statement: ast.stmt) -> set[str]:
    """Return the names that stand to the left of ``+=`` and its like, outside any function."""
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return set()
    targets = (x.target for x in ast.walk(statement) if isinstance(x, ast.AugAssign))
    return {target.id for target in targets if isinstance(target, ast.Name)}


def _set_afresh(statement: ast.stmt) -> set[str]:
    """Return the names that a statement binds otherwise than by ``+=`` and its like."""
    nodes = list(ast.walk(statement))
    increased = [x.target for x in nodes if isinstance(x, ast.AugAssign)]
    names = (x for x in nodes if isinstance(x, ast.Name) and isinstance(x.ctx, ast.Store))
    defined = {x.name for x in nodes if isinstance(x, ast.FunctionDef | ast.ClassDef)}
    return defined | {name.id for name in names if name not in increased}


class _OwnScopes(ast.NodeTransformer):
    """Rewrites comprehensions as generators. From Python 3.12 only those have a scope in symtable."""

    def visit(self, node: ast.AST) -> ast.AST:
        node = self.generic_visit(node)
        if isinstance(node, ast.DictComp):
            return ast.GeneratorExp(ast.Tuple([node.key, node.value], ast.Load()), node.generators)
        if isinstance(node, ast.ListComp | ast.SetComp):
            return ast.GeneratorExp(node.elt, node.generators)
        return node
