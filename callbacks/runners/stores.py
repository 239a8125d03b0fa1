"""The caches on disk that one machine's server processes share."""

import diskcache

from callbacks.runners.work_folder import work_folder


def open_store(name: str, **settings: int) -> diskcache.Cache:
    """Makes whatever is missing of its folder and tables."""
    # A write-ahead log is slow to open and close as often as these are.
    quick = {"sqlite_journal_mode": "truncate", "sqlite_synchronous": 0}
    return diskcache.Cache(work_folder() / name, **quick, **settings)
