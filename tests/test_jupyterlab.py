"""Real JupyterLab, as ``lab`` starts it, driven in Chromium as a student would use it."""

import json
import os
import re
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from unittest import mock

import nbformat
import psutil
import pytest
from playwright.sync_api import expect
from support import ROOT

from pipelib._paths import notebooks, study_notebooks
from pipelib.cli import main

PATIENCE = 120_000  # ms
CURRENT = "jupyterapp.shell.currentWidget"
expect.set_options(timeout=PATIENCE)


class Lab:
    def __init__(self, page, address):
        self.page, self._address = page, address

    def open(self, path):
        self.page.goto(self._address.replace("/lab?", f"/lab/tree/{path}?reset&"))
        self.idle()

    def idle(self):
        kernel = f"window.{CURRENT}?.sessionContext?.session?.kernel".replace("app.", "app?.")
        self.page.wait_for_function(f"{kernel}?.status === 'idle'")

    def command(self, name):
        self.page.evaluate("async name => { await jupyterapp.commands.execute(name) }", name)

    def cell(self, words):
        """Select the first code cell that holds these words, and return its element."""
        find = "x => x.model.type === 'code' && x.model.sharedModel.getSource().includes(words)"
        index = self.page.evaluate(
            f"words => {CURRENT}.content.activeCellIndex = {CURRENT}.content.widgets.findIndex({find})",
            words,
        )
        assert index >= 0
        return self.page.locator(".jp-Notebook .jp-Cell").nth(index)

    def retype(self, old, new):
        editor = self.cell(old).locator(".cm-content")
        source = self.page.evaluate(f"{CURRENT}.content.activeCell.model.sharedModel.getSource()")
        editor.click()
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.insert_text(source.replace(old, new))

    def run(self, words):
        cell = self.cell(words)
        self.command("notebook:run-cell")
        return cell.locator(".jp-OutputArea")

    def restart(self):
        self.page.evaluate(f"{CURRENT}.sessionContext.restartKernel()")
        self.idle()


@contextmanager
def lab(browser, folder, *flags):
    """Yield JupyterLab on a reader's copy, with none of this user's own settings."""
    private = folder.parent / "jupyter"
    environment = os.environ | {
        "JUPYTER_CONFIG_DIR": str(private),
        "JUPYTER_RUNTIME_DIR": str(private),
        "COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY": "1",
    }
    command = [
        sys.executable,
        "-m",
        "pipelib",
        "lab",
        folder,
        *flags,
        "--no-browser",
        "--allow-root",
    ]
    command += ["--LabApp.expose_app_in_browser=True"]
    server = psutil.Popen(command, env=environment, stderr=subprocess.DEVNULL)
    page = browser.new_page(viewport={"width": 1280, "height": 800})
    page.set_default_timeout(PATIENCE)
    try:
        yield Lab(page, _address(server, private))
    finally:
        page.close()
        for process in [*server.children(recursive=True), server]:
            with suppress(psutil.NoSuchProcess):
                process.kill()


def _address(server, runtime):
    while server.poll() is None:
        for file in runtime.glob("jpserver-*.json"):
            with suppress(ValueError):
                about = json.loads(file.read_bytes())
                return f"{about['url']}lab?token={about['token']}"
        time.sleep(0.2)
    raise AssertionError("JupyterLab did not start")


def test_a_student_works_through_a_case(browser, tmp_path):
    ours = notebooks()["gasyrg"]
    released, own = ours.read_bytes(), tmp_path / "mine" / ours.relative_to(ROOT)
    with lab(browser, tmp_path / "mine") as student:
        page = student.page
        student.open(f"notebooks/{ours.name}")
        expect(student.run("ratio.check(")).to_contain_text("Choose Run > Run All Cells")

        for link, heading in [
            ("the margin in summer", "The margin in summer"),
            ("the leg that decides", "Leg 3: Parapetí to Río Grande"),
            ("exercises", "5. Exercises"),
        ]:
            page.get_by_role("link", name=link, exact=True).first.click()
            expect(page.get_by_role("heading", name=heading)).to_be_in_viewport(timeout=10_000)

        student.command("notebook:run-all-cells")
        student.retype('answer = ""', 'answer = "1,588"')
        expect(student.run("ratio.check(")).to_contain_text("mixing gauge and absolute")

        outputs = student.cell("case.sliders(").locator(".jp-OutputArea")
        figure, handle = outputs.locator("img"), outputs.locator(".noUi-handle").first
        drawn = figure.get_attribute("src")
        outputs.evaluate("area => area.scrollIntoView({block: 'end'})")
        handle.press("ArrowRight")
        expect(figure).not_to_have_attribute("src", drawn)
        expect(figure).to_be_in_viewport(ratio=0.9)
        expect(outputs).to_contain_text("Redrawn by the sliders")

        student.retype('south_flow = "25.5 MMmcd"', 'south_flow = "27 MMmcd"')
        student.run("south_flow = ")
        expect(student.run("case.conclude(")).to_contain_text("p = case.parameters(")
        student.command("docmanager:save")
        student.restart()
        expect(handle).to_be_hidden()
        student.open(f"notebooks/{ours.name}")
        expect(page.locator(".jp-Notebook")).not_to_contain_text("model not found")

        student.command("notebook:run-all-cells")
        glance = student.cell("case.glance()").locator(".jp-OutputArea")
        expect(glance).to_contain_text("This is a what-if")
        expect(glance).to_contain_text("Does not hold")
        expect(glance).not_to_contain_text("These findings are ours")
        assert page.locator(".Toastify__toast").count() == 0
    assert 'south_flow = \\"27 MMmcd' in own.read_text(encoding="utf-8")
    assert "widget-view" not in own.read_text(encoding="utf-8")
    assert ours.read_bytes() == released


def test_a_study_in_spanish_from_its_start_to_its_word_file(browser, tmp_path):
    folder = tmp_path / "míos"
    few = {"notebooks": dict, "study_notebooks": lambda: {"liquid": study_notebooks()["liquid"]}}
    with mock.patch.multiple("pipelib.cli._copy", **few):
        assert main(["copy", str(folder), "--lang", "es"]) == 0
    saved = nbformat.read(folder / "notebooks/studies/liquid.ipynb", 4)
    assert "Diesel" not in str([cell.get("outputs") for cell in saved.cells])
    with lab(browser, folder, "--lang", "es") as student:
        student.open("notebooks/studies/liquid.ipynb")
        expect(student.page.locator("#jp-MainMenu")).to_contain_text("Ejecutar")
        expect(student.run("report.inputs()")).to_contain_text("Ejecutar todas las celdas")
        student.retype('"liquid", folder=""', '"liquid", folder="mi línea"')
        told = student.run("start_study(").inner_text()
        student.retype("file = None", re.search('file = ".+?"', told)[0])
        student.command("notebook:run-all-cells")
        student.cell("write_report(report").get_by_role("link").click()
        expect(student.page.locator(".jp-HTMLViewer")).to_be_visible()
    assert (folder / "mi línea/report/report.docx").is_file()


@pytest.fixture
def unserved():
    with mock.patch("pipelib.cli._lab._serve"):
        yield


def test_the_readers_copy_is_kept_and_a_newer_edition_is_told(tmp_path, capsys, unserved):
    assert main(["lab", str(tmp_path)]) == 0
    said = capsys.readouterr().out
    assert str(tmp_path) in said and "newer" not in said
    notebooks(tmp_path)["psp"].write_text("mine", encoding="utf-8")
    assert main(["lab", str(tmp_path)]) == 0 and "newer" not in capsys.readouterr().out
    with mock.patch("pipelib.cli._copy._sources", return_value=["a later edition"]):
        assert main(["lab", str(tmp_path)]) == 0
    assert "A newer edition" in capsys.readouterr().out
    assert notebooks(tmp_path)["psp"].read_text(encoding="utf-8") == "mine"
