import gzip

import pytest
import zstandard

from tests.visitor import CALLBACK, update_body

UNPACK = {"gzip": gzip.decompress, "zstd": zstandard.ZstdDecompressor().decompress}


@pytest.mark.parametrize(("accepted", "used"), [("gzip, deflate", "gzip"), ("gzip, zstd", "zstd")])
def test_a_reply_is_compressed_once_in_the_cheapest_way_accepted(client, accepted, used):
    body = update_body("two-cohort")
    plain = client.post(CALLBACK, json=body)
    packed = client.post(CALLBACK, json=body, headers={"Accept-Encoding": accepted})
    assert (plain.content_encoding, packed.content_encoding) == (None, used)
    assert UNPACK[used](packed.data) == plain.data
    assert packed.content_length == len(packed.data)
    assert "Accept-Encoding" in packed.vary
