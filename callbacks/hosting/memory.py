"""Gives back the memory that only start-up or an upload needed, so that a small host will do."""

import ctypes
import gc
import mmap
import sys

import psutil
from flask import Flask, request

from callbacks.runners.heap import trim_heap

_LARGE_BODY = 2**20


def register(server: Flask) -> None:
    @server.teardown_request
    def give_back_upload(_: BaseException | None) -> None:
        """A refused file is otherwise held by its error's traceback, and then by the heap."""
        if (request.content_length or 0) > _LARGE_BODY:
            gc.collect()
            trim_heap()


def settle() -> None:
    """Call once the app is warm, and before its workers are forked."""
    # The collector writes to each object that it visits, which would unshare the workers' memory.
    gc.collect()
    gc.freeze()
    trim_heap()
    _release_library_pages()


def _release_library_pages() -> None:
    """Most are the compiler's, which has finished. Any that is needed again is read back in."""
    if sys.platform == "linux":
        libc = ctypes.CDLL(None)
        for region in psutil.Process().memory_maps(grouped=False):
            # Only a region that is still just as its file has it can be read back.
            is_untouched = "w" not in region.perms and not region.anonymous and not region.swap
            if is_untouched and ".so" in region.path:
                start, end = (int(address, 16) for address in region.addr.split("-"))
                size = ctypes.c_size_t(end - start)
                libc.madvise(ctypes.c_void_p(start), size, mmap.MADV_DONTNEED)
