"""Joins an ES module and all that it imports into one script, so that they cost one request.

Each module becomes a function that returns its exports, and they run in the order that a browser
would run them. That is faithful only to the forms below, so any other is refused by name.
"""

import posixpath
import re
from pathlib import Path

_IMPORT = re.compile(r'^import (?:(?:\* as (\w+)|(\{[^}]*\})) from )?"(\.[^"]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:const|class|(?:async )?function\*?) (\w+))", re.MULTILINE)
_OTHER_FORM = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)
_COMMENT_LINES = re.compile(r"^ *(?://.*|/\*\*(?:[^*]|\*(?!/))*\*/)\n", re.MULTILINE)


def joined(folder: Path, entry: str) -> str:
    """The script's element holds each module's exports as `modules`, for a test or a console."""
    functions: dict[str, str] = {}

    def add(name: str, importers: tuple[str, ...]) -> None:
        if name in importers:
            raise ValueError(f"Scripts import each other: {' -> '.join((*importers, name))}.")
        if name not in functions:
            source = (folder / name).read_text("utf-8")
            for found in _IMPORT.finditer(source):
                add(_imported(name, found), (*importers, name))
            functions[name] = _as_function(name, source)

    add(entry, ())
    body = "".join(functions.values())
    return f'"use strict";\n{{\nconst modules = (document.currentScript.modules = {{}});\n{body}}}'


def _imported(importer: str, found: re.Match[str]) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(importer), found[3]))


def _as_function(name: str, source: str) -> str:
    def binding(found: re.Match[str]) -> str:
        names = found[1] or (found[2] or "{}").replace(" as ", ": ")
        return f'const {names} = modules["{_imported(name, found)}"];'

    body = _EXPORT.sub("", _IMPORT.sub(binding, _COMMENT_LINES.sub("", source)))
    if other := _OTHER_FORM.search(body):
        raise ValueError(
            f"{name} has “{other[0]}”. Import by name or with “* as”, and export only the "
            "declaration of a constant, a function or a class."
        )
    exports = ", ".join(_EXPORT.findall(source))
    return f'modules["{name}"] = (() => {{\n{body}return {{ {exports} }};\n}})();\n'
