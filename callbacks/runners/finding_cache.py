"""A bounded cache of what searches found, shared by every process, so that exports reuse it.

Nothing depends on it: a search is seeded, and is run again if its finding has gone.
"""

import logging
import time
from functools import cache
from hashlib import blake2b
from typing import Any, Protocol

import diskcache
import orjson

from callbacks.runners.capacity import REDIS_URL
from callbacks.runners.packing import pack, unpack
from callbacks.runners.stores import open_store
from layouts.content.report import Finding
from layouts.frame.findings import inputs_of
from layouts.frame.gathering import VERSION
from layouts.frame.links.writing import query_of
from layouts.frame.page import Tool
from layouts.frame.scenario import Scenario

MOST_KEPT = 64
"""In Redis. A folder is bounded by its size instead."""
FOLDER_BYTES = 16_000_000
LARGEST_KEPT = 1_000_000
"""In bytes."""
KEPT_SECONDS = 4 * 60 * 60

_LOG = logging.getLogger(__name__)


def keep(tool: Tool[Any], started: Scenario, finding: Finding) -> None:
    try:
        if len(packed := pack(finding)) <= LARGEST_KEPT:
            _store().put(_key(tool, started), packed)
    except Exception as error:
        _LOG.warning("The finding of %s was not kept: %r", tool.name, error)


def kept(tool: Tool[Any], started: Scenario) -> Finding | None:
    try:
        packed = _store().get(_key(tool, started))
        return unpack(packed) if packed else None
    except Exception as error:
        _LOG.warning("The finding of %s could not be read back: %r", tool.name, error)
        return None


def _key(tool: Tool[Any], started: Scenario) -> str:
    """Every setting counts here, since a finding may quote those that it does not depend on."""
    settings = query_of(started.parameters.values())
    asked = [VERSION, started.page.path, tool.name, settings, inputs_of(tool, started)]
    return blake2b(orjson.dumps(asked), digest_size=16).hexdigest()


class _Store(Protocol):
    def put(self, key: str, packed: bytes) -> None: ...

    def get(self, key: str) -> bytes | None: ...


@cache
def _store() -> _Store:
    return RedisFindings(REDIS_URL) if REDIS_URL else FolderFindings()


class FolderFindings:
    """Opened for each use, since a job is a fork and must inherit no database connection."""

    def _opened(self) -> diskcache.Cache:
        return open_store("findings", size_limit=FOLDER_BYTES, cull_limit=2)

    def put(self, key: str, packed: bytes) -> None:
        with self._opened() as store:
            store.set(key, packed, expire=KEPT_SECONDS)

    def get(self, key: str) -> bytes | None:
        with self._opened() as store:
            packed: bytes | None = store.get(key)
            return packed


class RedisFindings:
    _ORDER = "lockdown-lab-findings"

    def __init__(self, url: str) -> None:
        # Redis is an optional extra.
        from callbacks.runners.shared_places import SharedPlaces

        self._redis: Any = SharedPlaces(url, 0).redis

    def put(self, key: str, packed: bytes) -> None:
        name = f"{self._ORDER}-{key}"
        together = self._redis.pipeline()
        together.set(name, packed, ex=KEPT_SECONDS)
        together.zadd(self._ORDER, {name: time.time()})
        together.zrange(self._ORDER, 0, -MOST_KEPT - 1)
        together.zremrangebyrank(self._ORDER, 0, -MOST_KEPT - 1)
        together.expire(self._ORDER, KEPT_SECONDS)
        if surplus := together.execute()[2]:
            self._redis.delete(*surplus)

    def get(self, key: str) -> bytes | None:
        packed: bytes | None = self._redis.get(f"{self._ORDER}-{key}")
        return packed
