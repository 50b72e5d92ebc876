import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, max_examples=30, deadline=None, database=None)
settings.load_profile("seeded")

# Kernels and subprocesses must import this checkout, whether or not it is installed.
_paths = [str(Path(__file__).parent), os.environ.get("PYTHONPATH")]
os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, _paths))


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        path = (
            shutil.which("chromium")
            or shutil.which("chromium-browser")
            or shutil.which(driver.chromium.executable_path)
        )
        if not path and not os.environ.get("PIPELIB_REQUIRE_BROWSER"):
            pytest.skip("Chromium is not installed")
        yield driver.chromium.launch(executable_path=path)
