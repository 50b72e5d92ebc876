"""The slips that people make in typing YAML: those that we mend, and the cause of the rest."""

import re
from collections.abc import Collection

import yaml
from yaml.reader import Reader

from pipelib.text.errors import InputError, InputWarning, warn
from pipelib.text.templates import Written, fill

_HASH = "\ue000"  # a private character, which stands for a # that opens no comment
_HASH_IN_A_NAME = re.compile(r"#(?=\d)|(?<=\S )#(?=[^\s#]| \d| [A-Z][A-Z\d-]{0,2}\s*(?:$|[,}#]))")
_MENDS = {
    r"\r\n?|[\x85\u2028\u2029]": "\n",
    r"^[ \t\xa0]+(?=#|$)": "",
    r"^ *\xa0[ \xa0]*": lambda indent: " " * len(indent[0]),
    r"(?<=\S)[ \t]*\t|(?<=[:,-])\xa0": " ",
    r"^( *)-(?=[A-Za-z{])": r"\1- ",
    r"^( *(?:- +)?[A-Za-z][\w.+]+:)(?=\S)": r"\1 ",
}


def mended(text: str, names: Collection[str]) -> str:
    """Return a text, line for line, without the slips that can mean only one thing.

    >>> mended("flow:8 MMmcd\\t# today\\r\\n-at: 5 km", [])
    'flow: 8 MMmcd # today\\n- at: 5 km'
    """
    for pattern, replacement in _MENDS.items():
        text = re.sub(pattern, replacement, text, flags=re.M)  # type: ignore[call-overload]
    if not names or "#" not in text:
        return text
    named = re.compile(rf"[^#]*?(?<![\w.])(?:{'|'.join(names)}) *: *(?=[^ '\"])")
    return "\n".join(_with_its_name_whole(line, named) for line in text.split("\n"))


def _with_its_name_whole(line: str, named: re.Pattern[str]) -> str:
    key = named.match(line) if "#" in line else None
    if not key:
        return line
    signs = re.compile(r"[#}]|: ").finditer(line, key.end())
    ends = (sign.start() for sign in signs if not _HASH_IN_A_NAME.match(line, sign.start()))
    end = next(ends, len(line))
    return line[:end].replace("#", _HASH) + line[end:]


def restored(value: str) -> str:
    """Return a value of a mended text as it was typed."""
    return value.replace(_HASH, "#")


def check_continuation(typed: str, line: int) -> None:
    """Account for the lines that YAML adds to a value because they are indented under it."""
    for number, text in enumerate(typed.split("\n")[1:], line + 1):
        if re.match(r"\s*(- |[\w.+]+:)", text):
            raise _out_of_line(number)
        if text.strip():
            told = fill(
                "Line {line:d} was read as the rest of the value above it. If it is a key, give it "
                "a colon.",
                line=number,
            )
            warn(Written(told), InputWarning)


def explained(error: Exception, text: str) -> InputError:
    """Return the cause of a parser's error, with the line on which it lies."""
    if unreadable := Reader.NON_PRINTABLE.search(text):
        return InputError(
            "line {line:d} holds a character that cannot be printed. Type the line again.",
            line=text.count("\n", 0, unreadable.start()) + 1,
        )
    if not isinstance(error, yaml.MarkedYAMLError) or not error.problem_mark:
        return InputError("it is not valid YAML. Write lines such as flow: 12 MMscfd.")
    lines, problem, context = text.split("\n"), error.problem or "", error.context or ""
    at = error.problem_mark.line + 1
    opened = error.context_mark.line + 1 if error.context_mark else at
    if re.match(r" *\t", lines[at - 1]):
        return InputError("line {line:d} is indented with a tab. Use spaces.", line=at)
    if "double-quoted" in context and "escape" in problem:
        return backslash(at)
    if "another document" in problem:
        return InputError("line {line:d}: --- starts a second document. Delete it.", line=at)
    if "expected ':'" in problem:
        return _no_colon(opened)
    if "quoted scalar" in context or "flow" in context and opened < at:
        return InputError(
            "line {line:d} opens a quote, a bracket or a brace that is not closed, or a comma is "
            "missing inside it.",
            line=opened,
        )
    if "flow" in context:
        return InputError(
            "line {line:d}: the values in braces or brackets need a comma between each two, and "
            "quotes round a text that holds a colon.",
            line=at,
        )
    return _of_a_block(lines, at, problem)


def _of_a_block(lines: list[str], at: int, problem: str) -> InputError:
    above = [n for n, line in enumerate(lines[: at - 1], 1) if re.match(r"\s*(?!---)[^\s#]", line)]
    line = lines[at - 1].strip()
    if "mapping values" in problem and above and ":" not in lines[above[-1] - 1]:
        return _no_colon(above[-1])
    try:
        alone = yaml.compose(line, yaml.BaseLoader)
    except (yaml.YAMLError, RecursionError):
        value = line.partition(": ")[2].strip()
        sign = re.search(r"^[^\w\s]|:(?= |$)", value)
        return needs_quotes(at, sign[0] if sign else line[:1])
    if isinstance(alone, yaml.ScalarNode):
        return _no_colon(at)
    # Where the first key is indented, the parser stops only at the first that is not.
    return _out_of_line(above[0] if "document start" in problem and above else at)


def needs_quotes(line: int, sign: str) -> InputError:
    """Return the refusal of a value that holds one of YAML's own signs."""
    return InputError(
        "line {line:d}: YAML gives {sign} a meaning of its own. Keep one key to a line, and put the "
        "whole of a text that holds this sign in quotes.",
        line=line,
        sign=repr(sign),
    )


def backslash(line: int) -> InputError:
    """Return the refusal of a Windows path in double quotes."""
    return InputError(
        "line {line:d}: a backslash is lost between double quotes. Put a Windows path in single "
        "quotes.",
        line=line,
    )


def _no_colon(line: int) -> InputError:
    return InputError(
        "line {line:d} has no colon after its key. Write it like flow: 12 MMscfd.", line=line
    )


def _out_of_line(line: int) -> InputError:
    return InputError(
        "line {line:d} does not line up with the keys beside it. Check the spaces at its start, "
        "and the dash that opens an item.",
        line=line,
    )
