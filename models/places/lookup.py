"""Finds a country from its name, as a file of case counts may write it."""

import re
import unicodedata
from functools import cache

from models.places.countries import country_names
from models.places.locales import locales

_LANGUAGES = ("en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "nb", "fi", "pl", "cs", "ru")
_OTHER_NAMES = {
    "USA": ("US", "United States of America"),
    "GBR": ("UK",),
    "KOR": ("Korea, South", "Republic of Korea"),
    "RUS": ("Russian Federation",),
    "CZE": ("Czech Republic",),
    "TUR": ("Turkey",),
    "MMR": ("Burma",),
    "VNM": ("Viet Nam",),
    "COD": ("Congo (Kinshasa)",),
    "COG": ("Congo (Brazzaville)",),
}


def country_called(name: str) -> str | None:
    """The three-letter code of the country with this name or code, in one of 14 languages.

    >>> country_called("Österreich"), country_called("United_Kingdom"), country_called("Kent")
    ('AUT', 'GBR', None)
    """
    return name if name in country_names() else _codes().get(_letters(name))


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", name.replace("&", "and"))).casefold()


@cache
def _codes() -> dict[str, str]:
    codes = {_letters(name): code for code, name in country_names().items()}
    codes |= {_letters(name): code for code, names in _OTHER_NAMES.items() for name in names}
    (english,) = locales(["en"])
    by_territory = {
        territory: code
        for territory, name in english.territories.items()
        if (code := codes.get(_letters(name)))
    }
    for locale in locales(_LANGUAGES):
        for territory, name in locale.territories.items():
            if territory in by_territory:
                codes.setdefault(_letters(name), by_territory[territory])
    return codes
