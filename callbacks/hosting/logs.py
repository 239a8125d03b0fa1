"""Keeps queries out of every log, because a link may hold unpublished counts or private words."""

import logging
import re
import traceback
from typing import Any

_QUERY = re.compile(r"\?.*?(?= HTTP/\d|$)", re.MULTILINE)
# Gunicorn goes on to quote whichever piece of a malformed request it could not read.
_MALFORMED = re.compile(r"(Invalid request from \S* [^:]*):.*", re.DOTALL)


def hide_queries() -> None:
    """It covers the libraries' loggers too, and any access log that a host turns on."""
    logging.setLogRecordFactory(_DiscreetRecord)


class _DiscreetRecord(logging.LogRecord):
    def __init__(self, *arguments: Any, **named: Any) -> None:
        super().__init__(*arguments, **named)
        if self.exc_info and (error := self.exc_info[1]):
            self.exc_info, self.exc_text = None, _where_and_what_kind(error)

    def getMessage(self) -> str:  # noqa: N802
        return _QUERY.sub("", _MALFORMED.sub(r"\1", super().getMessage()))


def _where_and_what_kind(error: BaseException) -> str:
    """A traceback without the fault's message, which often quotes the value that caused it."""
    frames = "".join(traceback.format_tb(error.__traceback__))
    return f"Traceback (most recent call last):\n{frames}{type(error).__qualname__}"
