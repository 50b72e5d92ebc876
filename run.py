"""Set up a private Python environment if need be, then run a task.

python run.py [ARGS]           reproduce the theses; --help lists the arguments
python run.py new STUDY DIR    write a study of your own line, to edit
python run.py design FILE      solve that study, and write its report
python run.py test             lint, types and tests
python run.py lab              open your own copy of the notebooks in JupyterLab
python run.py refresh          rewrite figures/ and the notebooks' saved outputs
python run.py translate        list what a change has left to translate
"""

# Standard library only, in syntax that an old Python can still read far enough to be told so.
import hashlib
import os
import re
import shutil
import signal
import subprocess
import sys

ROOT = os.path.dirname(os.path.abspath(__file__))
VENV = os.path.join(ROOT, ".venv")
PYTHON = os.path.join(VENV, *(["Scripts", "python.exe"] if os.name == "nt" else ["bin", "python"]))
STAMP = os.path.join(VENV, "pipelib-installed")
TESTS = [
    ["ruff", "check", "."],
    ["ruff", "format", "--check", "."],
    ["mypy"],
    ["pytest", "-n", "2", "--dist", "loadscope"],
]


LANGUAGE = "\0--lang[\0=](e[ns])"
SPANISH = re.findall(LANGUAGE, "\0".join(sys.argv))[-1:] == ["es"]


def words(english, spanish):
    """The catalogues cannot be read until the setup is done, so these few texts stand here."""
    return spanish if SPANISH else english


def works(*arguments):
    try:
        command = [PYTHON] + list(arguments)
        return subprocess.run(command, capture_output=True).returncode == 0
    except OSError:
        return False


def wanted():
    """Return what the stamp must say: it changes with the pins, or if the folder is moved."""
    digest = hashlib.sha256(os.fsencode(ROOT))
    for name in ("requirements.txt", "pyproject.toml"):
        with open(os.path.join(ROOT, name), "rb") as file:
            digest.update(file.read())
    return digest.hexdigest()


def installed():
    try:
        with open(STAMP, encoding="utf-8") as file:
            return file.read() == wanted() and works("-c", "")
    except OSError:
        return False


def install():
    """Build .venv afresh. The stamp is written last, so that a broken attempt is redone."""
    print(
        words(
            "Setting up .venv. This takes a few minutes, and only happens once.",
            "Preparando .venv. Tarda unos minutos y se hace una sola vez.",
        ),
        flush=True,
    )
    shutil.rmtree(VENV, ignore_errors=True)
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps"]
    steps = [
        (
            [sys.executable, "-m", "venv", VENV],
            words(
                "The setup failed: see above. Install Python's venv module, then run this again.",
                "La preparación falló: vea arriba. Instale el módulo venv de Python y repita.",
            ),
        ),
        (
            pip + ["--no-compile", "-r", "requirements.txt"],
            words(
                "The setup failed: see above. Check the network connection, then run this again.",
                "La preparación falló: vea arriba. Revise la conexión a internet y repita.",
            ),
        ),
    ]
    for command, advice in steps:
        if subprocess.call(command, cwd=ROOT):
            sys.exit(advice)
    # pip would compile on one core. A few packages hold files that do not compile, and need not.
    works("-m", "compileall", "-qq", "-j", "0", VENV)
    with open(STAMP, "w", encoding="utf-8") as file:
        file.write(wanted())


def run(arguments, cwd=None):
    """Run a module in .venv, and leave it to deal with Ctrl-C and termination itself."""
    paths = [ROOT, os.environ.get("PYTHONPATH")]
    environment = dict(os.environ, PYTHONPATH=os.pathsep.join(filter(None, paths)))
    child = subprocess.Popen([PYTHON, "-m"] + arguments, cwd=cwd, env=environment)
    signal.signal(signal.SIGTERM, lambda *_: child.terminate())
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:
            pass


def main(arguments):
    if sys.version_info < (3, 11):
        sys.exit(
            words(
                "pipelib needs Python 3.11 or newer, and this is Python %d.%d. "
                "Install a newer one from python.org, then run this again.",
                "pipelib necesita Python 3.11 o posterior, y este es Python %d.%d. "
                "Instale uno más reciente desde python.org y repita.",
            )
            % sys.version_info[:2]
        )
    if not installed():
        install()
    task, rest = arguments[:1], arguments[1:]
    if task == ["test"]:
        for command in TESTS:
            print("-- " + " ".join(command), flush=True)
            if run(command + (rest if command is TESTS[-1] else []), ROOT):
                return 1
        return 0
    if task == ["lab"]:
        folder = os.path.join(ROOT, words("my-notebooks", "mis-cuadernos"))
        return run(["pipelib", "lab", folder] + rest)
    if task == ["refresh"]:
        return run(["scripts.refresh"] + rest, ROOT)
    if task == ["translate"]:
        return run(["scripts.translate"] + rest, ROOT)
    if task in (["reproduce"], ["new"], ["design"], ["parameters"], ["copy"]):
        return run(["pipelib"] + arguments)
    return run(["pipelib", "reproduce"] + arguments)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(
            words(
                "Interrupted. Run this again, and the setup will start afresh.",
                "Interrumpido. Repita la orden y la preparación empezará de nuevo.",
            )
        )
