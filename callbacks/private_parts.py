"""All that the app relies on in Dash and gunicorn that neither documents.

pyproject.toml bounds their versions to match, and tests/callbacks/test_private_parts.py names each
reliance. Run that first after raising a bound. This imports nothing heavy.
"""

import re
from typing import Any

CALLBACK_PATH = "/_dash-update-component"
"""assets/scenario/dash-requests.js posts to this as Dash would, and watches what Dash posts."""
RELOAD_PATH = "/_reload-hash"
SCRIPTS_PATH = "/_dash-component-suites/"
CATCH_ALL_RULE = "/<path:path>"
STREAM_FIELDS = ("streamDownlink", "streamCancel")
"""A body with one of these is answered before any callback is looked up."""
RESULT_HANDLE = "cacheKey"
JOB_HANDLES = (RESULT_HANDLE, "job", "oldJob", "cancelJob")
"""The query arguments that name a background job, each as its key, a tilde and a signature."""
PAGE_HANDLE = "endId"
_POLYFILL, _DATA_TABLE = "/dash/deps/polyfill@", "/dash/dash_table/"


def without_unused_scripts(tags: str, layout: Any) -> str:
    """Dash always asks for its table, and for a polyfill that no browser of ours needs."""
    unused = [_POLYFILL] if "DataTable(" in repr(layout) else [_POLYFILL, _DATA_TABLE]
    return re.sub(rf'<script src="[^"]*({"|".join(unused)})[^"]*"></script>\n?', "", tags)


def is_callback(app: Any, output: str) -> bool:
    return output in app.callback_map


def manager_of(app: Any, output: str) -> object | None:
    """The job manager that a callback was registered with, if any."""
    manager: object | None = app.callback_map[output].get("manager")
    return manager


def job_name(manager: Any, job_fn: Any) -> str:
    """A name by which another process can find a background callback."""
    return str(next(name for name, each in manager.func_registry.items() if each is job_fn))


def run_job(
    manager: Any, name: str, key: str, progress_key: str, arguments: Any, seconds: int
) -> None:
    """Run a background callback here, and keep its result under `key` for `seconds`."""
    manager.func_registry[name](key, progress_key, arguments, {}, expire=seconds)


def queue_job(task: Any, key: str, progress_key: str, arguments: Any) -> None:
    """Send a background callback to a Celery worker."""
    task.apply_async((key, progress_key, arguments, {}), task_id=key)


def allow_request_lines_of(length: int) -> None:
    """Gunicorn offers only 8,190 bytes, which is less than a link with pins, or no limit at all."""
    from gunicorn.http import message

    message.MAX_REQUEST_LINE = length
