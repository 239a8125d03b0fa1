"""Serves each entry module in assets/ as one script, and joins the style sheets into one text.

A slow network charges for each request.
"""

import base64
import re
from functools import cache
from hashlib import blake2s, sha256
from pathlib import Path

from flask import Flask, Response, abort, request

from callbacks.hosting.caching import FOR_GOOD
from callbacks.hosting.modules import joined

FOLDER = Path(__file__).parent.parent.parent / "assets"
JOINED = r"\.(js|css)$"
"""The files that Dash is to leave to this module."""
ENTRIES = frozenset(path.name for path in FOLDER.glob("*.js"))
_FOR_OTHER_PAGES = ("briefing", "embed")


@cache
def styles() -> str:
    """In order of name."""
    sheets = [path for path in sorted(FOLDER.rglob("*.css")) if path.stem not in _FOR_OTHER_PAGES]
    text = "\n".join(path.read_text("utf-8") for path in sheets)
    return re.sub(r"/\*.*?\*/\n?", "", text, flags=re.DOTALL)


@cache
def _script(entry: str) -> str:
    return joined(FOLDER, entry)


@cache
def _fingerprint(entry: str) -> str:
    return blake2s(_script(entry).encode(), digest_size=8).hexdigest()


def script_address() -> str:
    return f"assets/joined/page.js?v={_fingerprint('page.js')}"


def first_script() -> str:
    """It goes in the document itself, so that it runs before anything can be pressed."""
    return _script("first-input.js")


def first_script_hash() -> str:
    """For the content security policy."""
    return f"'sha256-{base64.b64encode(sha256(first_script().encode()).digest()).decode()}'"


def register(server: Flask) -> None:
    @server.get("/assets/joined/<entry>")
    def joined_script(entry: str) -> Response:
        if entry not in ENTRIES:
            abort(404, "There is no such script.")
        response = Response(_script(entry), mimetype="text/javascript")
        # While two releases are serving, neither's script may be kept under the other's address.
        if request.args.get("v") == _fingerprint(entry):
            response.headers["Cache-Control"] = FOR_GOOD
        response.set_etag(_fingerprint(entry))
        response.make_conditional(request)
        return response
