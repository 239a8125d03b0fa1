"""Joins the scripts in assets/ into one file and the style sheets into one text.

A slow network charges for each request. The order is Dash's own: by folder, then by name.
"""

import base64
import re
from functools import cache
from hashlib import blake2s, sha256
from pathlib import Path

from flask import Flask, Response

FOLDER = Path(__file__).parent.parent.parent / "assets"
JOINED = r"\.(js|css)$"
"""The files that Dash is to leave to this module."""
_SCRIPT = "assets/all.js"
_FIRST_SCRIPT = "first-input.js"
_FOR_OTHER_PAGES = re.compile(r"briefing\b|embed\b")


def _joined(extension: str) -> str:
    paths = sorted(FOLDER.rglob(f"*.{extension}"), key=lambda path: (path.parent.parts, path.name))
    named = {path.relative_to(FOLDER).as_posix(): path for path in paths}
    return "\n".join(
        f"/* {name} */\n{path.read_text('utf-8')}"
        for name, path in named.items()
        if name != _FIRST_SCRIPT and not _FOR_OTHER_PAGES.match(path.name)
    )


@cache
def styles() -> str:
    return re.sub(r"/\*.*?\*/\n?", "", _joined("css"), flags=re.DOTALL)


@cache
def _script() -> str:
    return _joined("js")


@cache
def script_address() -> str:
    return f"{_SCRIPT}?m={blake2s(_script().encode(), digest_size=8).hexdigest()}"


@cache
def first_script() -> str:
    """It goes in the document itself, so that it runs before anything can be pressed."""
    return (FOLDER / _FIRST_SCRIPT).read_text("utf-8")


def first_script_hash() -> str:
    """For the content security policy."""
    return f"'sha256-{base64.b64encode(sha256(first_script().encode()).digest()).decode()}'"


def register(server: Flask) -> None:
    @server.get(f"/{_SCRIPT}")
    def joined_script() -> Response:
        return Response(_script(), mimetype="text/javascript")
