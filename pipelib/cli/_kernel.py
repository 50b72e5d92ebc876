"""Executing one notebook through papermill, in a kernel of this very Python."""

import json
import logging
import os
import re
import subprocess
import sys
import threading
from collections.abc import Callable, Collection, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from typing import Any

import papermill
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager

import pipelib
from pipelib.cli._console import complain
from pipelib.publish._output import disk_advice
from pipelib.publish._translate import in_language
from pipelib.text.templates import Written

logging.getLogger("papermill").addHandler(logging.NullHandler())


class Kernels:
    """Starts kernels from any thread, and can stop them all."""

    def __init__(self) -> None:
        self._processes: list[subprocess.Popen] = []
        self._stopped = threading.Event()

    def each(self, job: Callable[[str], int], names: Collection[str]) -> int:
        """Run a job for each name, side by side, and return the worst exit code."""
        with ThreadPoolExecutor(min(len(names), (os.cpu_count() or 1) + 1)) as pool:
            try:
                jobs = {name: pool.submit(job, name) for name in names}
                while wait(jobs.values(), timeout=0.2).not_done:
                    pass  # Windows sees Ctrl-C only between waits
            finally:
                pool.shutdown(wait=False, cancel_futures=True)
                self.stop()
        codes = []
        for name, done in jobs.items():
            if problem := done.exception():
                if isinstance(problem, OSError) and disk_advice(problem):
                    raise problem
                complain("{name}: the run broke: {problem}", name=name, problem=repr(problem))
            codes.append(1 if problem else done.result())
        return max(codes)

    def stop(self) -> None:
        """Kill every kernel, and any that is just starting."""
        self._stopped.set()
        for process in self._processes:
            process.kill()

    def execute(
        self,
        path: Path,
        parameters: Mapping[str, Any],
        settings: Mapping[str, Any],
        progress: Callable[[str], None],
    ) -> tuple[Any, Any]:
        """Return the executed notebook, and the error output that stopped it if there is one."""
        seen: list[Any] = []

        def on_cell_start(cell: Any, cell_index: int) -> None:
            if self._stopped.is_set():
                raise InterruptedError
            if cell.cell_type == "markdown":
                for part in re.findall("^## (.+)", cell.source, re.M):
                    progress(Written(part))

        # Kernels that start together can pick the same port, and one then dies before any cell.
        for tries_left in (3, 2, 1, 0):
            try:
                with suppress(papermill.PapermillExecutionError):  # the error is among the outputs
                    papermill.execute_notebook(
                        in_language(path),
                        None,
                        dict(parameters),
                        progress_bar=False,
                        request_save_on_cell_execute=False,
                        autosave_cell_every=0,
                        kernel_manager_class=self._manager(settings),
                        on_notebook_start=lambda notebook: seen.append(notebook),
                        on_cell_start=on_cell_start,
                        record_timing=False,
                        shutdown_kernel="immediate",
                    )
                break
            except RuntimeError:
                if seen or not tries_left or self._stopped.is_set():
                    raise
        outputs = (output for cell in seen[0].cells for output in cell.get("outputs", []))
        return _tidy(seen[0]), next((o for o in outputs if o.output_type == "error"), None)

    def _manager(self, settings: Mapping[str, Any]) -> type:
        here = [str(Path(pipelib.__file__).parents[1]), os.environ.get("PYTHONPATH", "")]
        environment = os.environ | {
            "PIPELIB_RUN": json.dumps(dict(settings)),
            "PYTHONPATH": os.pathsep.join(filter(None, here)),
            # Saves seconds of import time, by leaving out data that only pure fluids use.
            "COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY": "1",
            "OPENBLAS_NUM_THREADS": "1",
        }
        kernels = self

        class Manager(AsyncKernelManager):
            @property
            def kernel_spec(self) -> KernelSpec:
                # Never a registered kernel: that may be another Python, without pipelib.
                launch = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
                # Native code's output, CoolProp's notice among it, stays out of the cells.
                return KernelSpec(argv=[*launch, "--IPKernelApp.capture_fd_output=False"])

            async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
                quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
                options |= {"env": environment, "cwd": settings["out"], **quiet}
                await super().start_kernel(**options)
                kernels._processes.append(self.provisioner.process)  # type: ignore[union-attr]
                if kernels._stopped.is_set():
                    kernels.stop()

        return Manager


def stopped_by(error: Any, name: str) -> int:
    """Tell of the error that stopped a notebook, and return its exit code.

    A full disk is raised instead, since it is no fault of the notebook's, and stops every other.
    """
    number = re.match(r"\[Errno (\d+)\]", error.evalue)
    if number and disk_advice(trouble := OSError(int(number[1]), error.evalue)):
        raise trouble
    if error.ename in ("InputError", "InfeasibleError"):
        complain("{name}: {problem}", name=name, problem=error.evalue)
        return 2
    print(re.sub(r"\x1b\[[\d;]*m", "", "\n".join(error.traceback)), file=sys.stderr)
    complain("{name}: the notebook broke.", name=name)
    return 1


def _tidy(notebook: Any) -> Any:
    """Drop the timings and versions that would make every run's file different."""
    notebook.metadata.pop("papermill", None)
    notebook.metadata.language_info = {"name": "python"}
    notebook.cells = [
        cell
        for cell in notebook.cells
        if "papermill-error-cell-tag" not in cell.metadata.get("tags", [])
    ]
    for cell in notebook.cells:
        cell.metadata.pop("papermill", None)
        if not cell.metadata.get("tags"):
            cell.metadata.pop("tags", None)
    return notebook
