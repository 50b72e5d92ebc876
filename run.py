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
import errno
import hashlib
import os
import re
import shutil
import signal
import subprocess
import sys
import sysconfig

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

# What pip prints in each kind of trouble. The system's own words may be in any language.
FULL_DISK = r"\[Errno (%d|%d)\]|\[WinError (39|112)\]|No space left" % (errno.ENOSPC, errno.EDQUOT)
LONG_PATH = r"enable-long-paths|\[WinError 206\]|\[(Errno 2|WinError 3)\][^']*'\w:[^']{258,}'"
NO_NETWORK = r"Retrying \(|(Connection|Proxy|SSL|Timeout)Error|HTTP error|found for hatchling"
NO_WHEEL = r"No matching distribution|Failed (building|to build)|subprocess-exited-with-error"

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
    succeeded, log = attempt([sys.executable, "-m", "venv", VENV])
    if not succeeded:
        give_up(
            advice_on_the_folder(log)
            or words(
                "The setup failed: see above. Install Python's venv module, then run this again.",
                "La preparación falló: vea arriba. Instale el módulo venv de Python y repita.",
            )
        )
    succeeded, log = attempt(pip + ["--no-compile", "-r", "requirements.txt"])
    if not succeeded:
        give_up(advice_on_the_folder(log) or advice_on_the_packages(log))
    # pip would compile on one core. A few packages hold files that do not compile, and need not.
    works("-m", "compileall", "-qq", "-j", "0", VENV)
    try:
        with open(STAMP, "w", encoding="utf-8") as file:
            file.write(wanted())
    except OSError as error:
        give_up(advice_on_the_folder(str(error)) or str(error))


def attempt(command):
    """Run a step of the setup, showing what it prints. Return whether it worked, and that text."""
    environment = dict(os.environ, PYTHONIOENCODING="utf-8")
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    encoding, log = sys.stderr.encoding or "ascii", ""
    with subprocess.Popen(command, cwd=ROOT, env=environment, **streams) as step:
        for line in step.stdout:
            text = line.decode("utf-8", "replace").rstrip()
            print(text.encode(encoding, "replace").decode(encoding), file=sys.stderr, flush=True)
            log += text + "\n"
    return step.returncode == 0, log


def give_up(advice):
    shutil.rmtree(VENV, ignore_errors=True)  # half of it is of no use, and takes room
    sys.exit(advice)


def advice_on_the_folder(log):
    """Return what to do about a full disk or a path too long, or None if it is neither."""
    # venv hides why its own pip could not be installed, so the disk is looked at too.
    if re.search(FULL_DISK, log) or shutil.disk_usage(ROOT).free < 20e6:
        return words(
            "The setup failed because the disk is full. Free 2 GB, both on this folder's disk and "
            "on the one that holds temporary files, then run this again.",
            "La preparación falló porque el disco está lleno. Libere 2 GB, tanto en el disco de "
            "esta carpeta como en el de los archivos temporales, y repita.",
        )
    if re.search(LONG_PATH, log):
        return words(
            "The setup failed because this folder's path is too long for Windows. Move the folder "
            "to a short path, such as C:\\pipelib, then run this again there.",
            "La preparación falló porque la ruta de esta carpeta es demasiado larga para Windows. "
            "Mueva la carpeta a una ruta corta, como C:\\pipelib, y repita allí.",
        )
    return None


def advice_on_the_packages(log):
    """Return what to do when pip could not get a package."""
    # Offline, pip also says that it found no such package.
    if re.search(NO_WHEEL, log) and not re.search(NO_NETWORK, log):
        return words(
            "The setup failed because a package, named above, has no ready-made version (a wheel) "
            "for Python %d.%d on %s. Install a 64-bit Python from 3.11 to 3.15 from python.org, "
            "then run this again with it. On Windows for Arm, choose the x64 installer. A Mac "
            "needs Apple silicon and macOS 13 or later.",
            "La preparación falló porque un paquete, nombrado arriba, no tiene una versión ya "
            "compilada (wheel) para Python %d.%d en %s. Instale desde python.org un Python de 64 "
            "bits, del 3.11 al 3.15, y repita con él. En Windows para Arm, elija el instalador "
            "x64. Una Mac necesita Apple silicon y macOS 13 o posterior.",
        ) % (sys.version_info[0], sys.version_info[1], sysconfig.get_platform())
    return words(
        "The setup failed: see above. Check the network connection, then run this again.",
        "La preparación falló: vea arriba. Revise la conexión a internet y repita.",
    )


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
            if command == ["mypy"] and sys.version_info >= (3, 12):
                print("-- mypy is left out: our types are written for the pins of Python 3.11")
                continue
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
