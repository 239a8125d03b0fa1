import gzip

import pytest
import zstandard
from isal import igzip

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


def test_gzip_is_left_to_the_quicker_library(client, monkeypatch):
    monkeypatch.setattr(igzip, "compress", lambda *_, **__: b"quickly")
    reply = client.post(CALLBACK, json=update_body(""), headers={"Accept-Encoding": "gzip"})
    assert reply.data == b"quickly"
