"""Print the package's lines of code, without blanks, comments and docstrings.

Run it from the checkout: python -m scripts.size [FOLDER]
"""

import ast
import io
import sys
import tokenize
from pathlib import Path

_DOCUMENTED = ast.Module | ast.ClassDef | ast.FunctionDef | ast.AsyncFunctionDef


def code_lines(source: str) -> int:
    """Return how many lines of a module's source hold code."""
    lines: set[int] = set()
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        if token.type != tokenize.COMMENT and token.string.strip():
            lines.update(range(token.start[0], token.end[0] + 1))
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, _DOCUMENTED) and ast.get_docstring(node) is not None:
            docstring = node.body[0]
            lines -= set(range(docstring.lineno, (docstring.end_lineno or 0) + 1))
    return len(lines)


def main(folder: Path) -> None:
    """Print the count for all the Python files under a folder."""
    files = list(folder.rglob("*.py"))
    if not files:
        sys.exit(f"There is no Python file under {folder}. Name the package's folder.")
    print(sum(code_lines(file.read_text(encoding="utf-8")) for file in files))


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[1] / "pipelib")
