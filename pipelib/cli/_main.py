"""Running a command, and turning each outcome into an exit code."""

import argparse
import importlib
import os
import re
import signal
import sys
import threading
from collections.abc import Sequence
from pathlib import Path

from pipelib._paths import notebooks
from pipelib.cli import _copy
from pipelib.cli._console import complain, prepare, tell
from pipelib.cli._parser import argparse_translated, parser
from pipelib.publish._output import disk_advice
from pipelib.publish._word_styles import checked_template
from pipelib.text.errors import InputError, suggest
from pipelib.text.language import LANGUAGES, language, use_language

_FORMATS = ("png", "svg", "pdf")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command with these ``arguments``, or with those of the command line.

    It returns 0 when it is done, 1 if a claim or a notebook failed, and 2 for bad input.
    """
    prepare()
    # argparse takes "-5" for a value but "-5degC" for a flag; a leading space makes it a value.
    words = list(sys.argv[1:] if arguments is None else arguments)
    for i in range(2, len(words)):
        if words[i - 2] in ("-p", "--parameter") and words[i].startswith("-"):
            words[i] = f" {words[i]}"
    # The language is needed before the parser, whose help and errors are in it.
    asked = re.findall(
        rf"\0--la(?:ng?)?[\0=]({'|'.join(LANGUAGES)})(?=\0)", "\0".join(["", *words, ""])
    )
    before = language()
    use_language(asked[-1] if asked else "en")
    try:
        with argparse_translated():
            if words[:1] == ["lab"]:
                options, passed_on = parser().parse_known_args(words)
                options.passed_on = passed_on
            else:
                options = parser().parse_args(words)
        if arguments is None and options.command == "design":  # the process is ours
            _load_coolprop_quickly()
        return _run(options)
    finally:
        use_language(before)


def _run(options: argparse.Namespace) -> int:
    # jsonschema would spend two seconds importing this optional checker, which no notebook needs.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        return _COMMANDS[options.command](options)
    except InputError as error:
        complain("{problem}", problem=error)
        return 2
    except OSError as error:
        if advice := disk_advice(error):
            complain("{problem}", problem=advice)
            return 2
        complain(
            "cannot use {path}: {reason}. Close it if another program, such as Word or Excel, has "
            "it open, or choose another folder. Earlier output is as it was.",
            path=error.filename,
            reason=error.strerror,
        )
        return 2
    except KeyboardInterrupt:
        complain("interrupted. Earlier output is as it was.")
        return 130


def _load_coolprop_quickly() -> None:
    """Save seconds by leaving out data that only pure fluids use, and hide the notice of it."""
    os.environ["COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY"] = "1"
    console = os.dup(1)
    with Path(os.devnull).open("wb") as nowhere:
        os.dup2(nowhere.fileno(), 1)
    try:
        importlib.import_module("CoolProp.CoolProp")
    finally:
        os.dup2(console, 1)
        os.close(console)


def _notebook(case: str) -> Path:
    if case not in notebooks():
        raise InputError(
            "{name} is not a case. {hint}", name=repr(case), hint=suggest(case, notebooks())
        )
    return notebooks()[case]


def _formats(options: argparse.Namespace) -> list[str]:
    formats = [name.strip() for name in options.formats.lower().split(",")]
    for name in set(formats) - set(_FORMATS):
        raise InputError(
            "{name} is not a figure format. Choose from: {choices}.",
            name=repr(name),
            choices=_FORMATS,
        )
    return formats


def _reproduce(options: argparse.Namespace) -> int:
    chosen = {case: _notebook(case) for case in options.cases or notebooks()}
    formats, template = _formats(options), checked_template(options.template)

    from pipelib.cli._settings import by_case

    parameters = by_case(chosen, options.file, options.parameter)

    from pipelib.cli._reproduce import reproduce

    docx = options.docx or bool(template)
    return reproduce(chosen, parameters, options.out.expanduser(), formats, docx, template)


def _design(options: argparse.Namespace) -> int:
    file, formats = options.file.expanduser(), _formats(options)
    template = checked_template(options.template)

    from pipelib.cli._settings import checked_study

    method, changes = checked_study(file, options.parameter)

    from pipelib.publish._study import publish_study

    out = (options.out or file.parent / "report").expanduser()
    try:
        notes = publish_study(method, file, changes, out, formats, tell, template)
    except InputError as error:
        raise InputError("{name}: {problem}", name=file.name, problem=error) from None
    for note in notes:
        tell(note)
    tell("Open {path}", path=out / "report.html")
    return 0


def _lab(options: argparse.Namespace) -> int:
    from pipelib.cli._lab import lab

    return lab(options.folder.expanduser(), options.passed_on)


def _parameters(options: argparse.Namespace) -> int:
    from pipelib.cli._settings import as_yaml

    _notebook(options.case)
    print(as_yaml(options.case))
    return 0


_COMMANDS = {
    "reproduce": _reproduce,
    "design": _design,
    "new": lambda options: _copy.new(options.study, options.folder.expanduser()),
    "lab": _lab,
    "parameters": _parameters,
    "copy": lambda options: _copy.copy(options.folder.expanduser()),
}
