import gc
import tracemalloc

import pytest
from babel import localedata

from models.case_files.dates import _months
from models.places.lookup import _codes


@pytest.mark.parametrize("names", [_months, _codes])
def test_names_are_read_from_many_languages_without_keeping_the_languages(names):
    expected = names()
    localedata.clear_caches()
    tracemalloc.start()
    try:
        assert names.__wrapped__() == expected
        gc.collect()
        kept, _ = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert kept < 2e6
