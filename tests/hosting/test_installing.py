"""The app installed outside the checkout, from a wheel and from a git URL."""

import os
import re
import shutil
import subprocess
import sys

import pytest
import requests

from layouts.pages import PAGES
from tests.serving import ROOT, running_app
from tests.visitor import Visitor

pytestmark = pytest.mark.hosted
UV = os.environ.get("UV") or shutil.which("uv") or ROOT / ".tools/bin/uv"


def run(*command, cwd):
    return subprocess.check_output(list(map(str, command)), cwd=cwd, text=True, timeout=900)


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A repository of the working tree as it stands, whether or not that is committed."""
    folder = tmp_path_factory.mktemp("source") / "repository"
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".?*", "__pycache__", "dist"))
    shutil.copy(ROOT / ".gitignore", folder)
    run("git", "init", "--quiet", cwd=folder)
    run("git", "add", ".", cwd=folder)
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
    run("git", *author, "commit", "--quiet", "--no-gpg-sign", "-m", "Snapshot", cwd=folder)
    return folder


def install(source, what, folder):
    """Only what the package itself asks for, at the locked versions."""
    locked = run(UV, "export", "--frozen", "--no-hashes", "--no-emit-project", cwd=source)
    (folder / "locked.txt").write_text(locked)
    run(UV, "venv", "--quiet", "--python", sys.executable, "env", cwd=folder)
    run(UV, "pip", "install", "--quiet", "--python", "env", "-c", "locked.txt", what, cwd=folder)
    return folder / "env/bin/lockdown-lab"


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_an_installed_copy_serves_every_page_with_its_assets_and_data(source, origin, tmp_path):
    if origin == "wheel":
        run(UV, "build", "--quiet", "--out-dir", tmp_path, cwd=source)
    what = next(tmp_path.glob("*.whl")) if origin == "wheel" else f"git+{source.as_uri()}"
    command = [install(source, what, tmp_path)]
    with running_app(command=command, cwd=tmp_path, environment={"PYTHONPATH": ""}) as app:
        visitor = Visitor(app.address)
        assets = {f"/assets/joined/{path.name}" for path in (source / "assets").glob("*.js")}
        for path, page in PAGES.items():
            assert visitor.view(path)["figures"]
            assert "<h2" in visitor.view(path, "tab=how-it-works")["parts"]["panel"]
            summary = requests.get(f"{app.address}/api/{path}.json", timeout=60).json()["summary"]
            assert summary == pytest.approx(page.model.run(page.model.defaults).summary)
            shell = requests.get(f"{app.address}/{path}", timeout=60).text
            assets |= set(re.findall(r'(?:src|href)="(/[^"]*)"', shell))
        exports = [f"/api/j-value.{kind}" for kind in ("csv", "xlsx", "pptx")]
        for address in [*assets, *exports]:
            assert requests.get(app.address + address, timeout=60).status_code == 200, address
    shutil.rmtree(tmp_path / "env")
