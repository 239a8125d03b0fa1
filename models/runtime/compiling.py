"""Compiles the time loops with numba, and keeps them on disk until their source changes."""

import ast
import hashlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])


def kernel(**options: Any) -> Callable[[F], F]:
    """Compile a function so that it releases the interpreter lock.

    Never pass `parallel=True`: its thread pools survive neither a fork nor concurrent callers.
    """

    def compile_function(function: F) -> F:
        try:
            compiled = numba.njit(nogil=True, cache=True, **options)(function)
        except RuntimeError:
            # A read-only installation has nowhere to cache, so it compiles at each start.
            return cast(F, numba.njit(nogil=True, **options)(function))
        if compiled is not function:
            # Numba watches only the kernel's own file, and has no option for more. It does discard
            # a cache of another version, before unpickling classes that may since have gone.
            file, package = Path(function.__code__.co_filename), function.__globals__["__package__"]
            root = file.parents[package.count(".") + 1 if package else 0]
            cast(Any, compiled)._cache._cache_file._version += _stamp(file, root)
        return cast(F, compiled)

    return compile_function


@cache
def _stamp(file: Path, root: Path) -> str:
    """A digest of a file, and of every file under `root` that it imports, however indirectly."""
    files = [file]
    for each in files:
        files += [imported for imported in _imports(each, root) if imported not in files]
    return hashlib.sha256(b"".join(each.read_bytes() for each in files)).hexdigest()


@cache
def _imports(file: Path, root: Path) -> list[Path]:
    names = []
    for statement in ast.parse(file.read_bytes()).body:
        match statement:
            case ast.Import(aliases):
                names += [alias.name for alias in aliases]
            case ast.ImportFrom(str(module), aliases):
                names += [module, *(f"{module}.{alias.name}" for alias in aliases)]
    paths = (root.joinpath(*name.split(".")) for name in dict.fromkeys(names))
    files = (each for path in paths for each in (path.with_suffix(".py"), path / "__init__.py"))
    return [each for each in files if each.is_file()]
