"""Reads Babel's languages one at a time, since it would keep each whole, at nearly 1 MB."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from babel import Locale


def locales(languages: Iterable[str]) -> Iterator["Locale"]:
    from babel import Locale, localedata

    for language in languages:
        yield Locale.parse(language)
        localedata.clear_caches()
