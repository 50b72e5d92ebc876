"""A real kernel in which a notebook's cells are run in any order, as a front end runs them."""

import os
import sys
from contextlib import contextmanager
from typing import NamedTuple

import nbformat
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import KernelManager


class Shown(NamedTuple):
    outputs: list
    error: str  # the name of its class, if there was one

    @property
    def text(self):
        return "\n".join(self.outputs)

    @property
    def refused(self):
        return self.error == "RunEarlierCells" and len(self.text.splitlines()) == 1


class Kernel:
    def __init__(self, client, path):
        self.cells = [x for x in nbformat.read(path, 4).cells if x.cell_type == "code"]
        self._client, self._places = client, {}

    def index(self, words):
        return next(i for i, cell in enumerate(self.cells) if words in cell.source)

    def tagged(self, tag):
        return [i for i, x in enumerate(self.cells) if tag in x.metadata.get("tags", [])]

    def cell(self, index):
        return self.run(self.cells[index].source, self.cells[index].id)

    def all(self, start=0):
        shown = [self.cell(index) for index in range(start, len(self.cells))]
        assert [(i + start, x.text[-800:]) for i, x in enumerate(shown) if x.error] == []
        return shown

    def run(self, source, id=None):
        """Return what a cell shows. An output that is updated later changes in place."""
        content = {"code": source, "silent": False, "allow_stdin": False, "stop_on_error": False}
        request = self._client.session.msg("execute_request", content, metadata={"cellId": id})
        self._client.shell_channel.send(request)
        outputs, error = [], ""
        while True:
            message = self._client.get_iopub_msg(timeout=200)
            kind, content = message["msg_type"], message["content"]
            place = content.get("transient", {}).get("display_id")
            if message["parent_header"].get("msg_id") != request["header"]["msg_id"]:
                continue
            if kind == "status" and content["execution_state"] == "idle":
                return Shown(outputs, error)
            if kind == "update_display_data":
                owner, position = self._places[place]
                owner[position] = "".join(content["data"].values())
            elif kind in ("display_data", "execute_result"):
                self._places[place] = outputs, len(outputs)
                outputs.append("".join(content["data"].values()))
            elif kind == "stream":
                outputs.append(content["text"])
            elif kind == "error":
                error = content["ename"]
                outputs.append("\n".join(content["traceback"]))


@contextmanager
def kernel(path, *options):
    """Yield a kernel of this Python, started in a notebook's folder."""

    class Manager(KernelManager):
        kernel_spec = KernelSpec(
            argv=[sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
            + ["--IPKernelApp.capture_fd_output=False", *options]
        )

    manager = Manager()
    quicker = {"COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY": "1", "OPENBLAS_NUM_THREADS": "1"}
    manager.start_kernel(
        cwd=path.parent, env=os.environ | quicker | {"JPY_SESSION_NAME": str(path)}
    )
    client = manager.client()
    try:
        client.start_channels()
        client.wait_for_ready(timeout=120)
        yield Kernel(client, path)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
