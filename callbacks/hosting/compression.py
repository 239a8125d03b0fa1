"""Compresses replies as cheaply as each browser allows, since a crowd's moves all wait on it."""

from flask import Flask, Response, request
from isal import igzip

from callbacks.private_parts import CALLBACK_PATH

SETTINGS = {"COMPRESS_ALGORITHM": ["zstd", "gzip"], "COMPRESS_LEVEL": 1, "COMPRESS_ZSTD_LEVEL": 1}
"""For Flask-Compress, which Dash sets up."""


def register(server: Flask) -> None:
    @server.after_request
    def gzip_callback(response: Response) -> Response:
        """Without TLS a browser offers no zstd, and zlib takes seven times as long as this."""
        accepted = request.accept_encodings
        is_reply = request.path == CALLBACK_PATH and response.status_code == 200
        if is_reply and not response.is_streamed and accepted["gzip"] and not accepted["zstd"]:
            response.set_data(igzip.compress(response.get_data(), compresslevel=1))
            response.content_encoding = "gzip"
        return response
