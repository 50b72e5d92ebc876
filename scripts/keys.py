"""Write docs/keys.md, the manual's tables of keys, results and checks, from their declarations."""

from collections.abc import Iterator

from pipelib import design
from pipelib._paths import ROOT
from pipelib.design._describe import as_typed, explained
from pipelib.design._inputs import Inputs
from pipelib.simulation._limits import LIMITS
from pipelib.studies._file import INPUTS
from pipelib.studies._study import BEST, MONEY

PAGE = ROOT / "docs" / "keys.md"
_OPENING = """# Keys, results and checks

These tables are written from the declarations in the code, by `python run.py refresh`.
[Designing a line of your own](studies.md) explains how a study is run. In a result's name, `{n}`
counts the stations or the stages from 1.
"""


def page() -> str:
    """Return the whole page."""
    return "\n".join(_lines()) + "\n"


def _lines() -> Iterator[str]:
    yield _OPENING
    parts: dict[type[Inputs], str] = {}
    for study, inputs in INPUTS.items():
        yield f"## `{study}`\n"
        yield from _keys(inputs)
        yield "| Result | Meaning |\n|---|---|"
        for result in getattr(design, f"{study.title()}Design").declared:
            yield f"| `{result.name}` | {result.label} |"
        yield ""
        parts |= _parts(inputs)
    yield "## Results of any study with `economics` or `alternatives`\n"
    yield "Each result is repeated for each alternative, as `alternative_1_holds` and so on.\n"
    yield "| Result | Meaning |\n|---|---|"
    yield from (f"| `{result.name}` | {result.label} |" for result in (*MONEY, BEST))
    yield ""
    for part, name in parts.items():
        yield f"## In `{name}`: {part.about[0].lower()}{part.about[1:]}\n"
        yield from _keys(part)
    yield "## Checks\n\n| Key | Value | Checked against |\n|---|---|---|"
    for name, limit in LIMITS.items():
        yield f"| `{name}` | {limit.label} | {limit.help} |"


def _parts(inputs: type[Inputs]) -> dict[type[Inputs], str]:
    found: dict[type[Inputs], str] = {}
    for name, key in inputs.declared().items():
        for part in key.kind.parts:
            found = found | {part: name} | _parts(part)
    return found


def _keys(inputs: type[Inputs]) -> Iterator[str]:
    yield "| Key | Required | Meaning | Example |\n|---|---|---|---|"
    for name, key in inputs.declared().items():
        example = f"`{as_typed(key)}`" if as_typed(key) else ""
        yield f"| `{name}` | {'yes' if key.required else ''} | {explained(key)} | {example} |"
    yield ""
