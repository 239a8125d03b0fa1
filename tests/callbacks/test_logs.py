import logging

import pytest
from flask import Flask, request

from callbacks.hosting.logs import hide_queries


@pytest.fixture(autouse=True)
def discreet():
    usual = logging.getLogRecordFactory()
    hide_queries()
    yield
    logging.setLogRecordFactory(usual)


def test_a_fault_is_logged_by_its_place_and_kind_but_not_its_values(caplog):
    server = Flask(__name__)

    @server.get("/outbreak")
    def misread():
        return str(float(request.args["counts"]))

    assert server.test_client().get("/outbreak?counts=7341,9182").status_code == 500
    assert all(part in caplog.text for part in ("/outbreak", "in misread", "ValueError"))
    assert "7341" not in caplog.text


@pytest.mark.parametrize(
    ("said", "logged"),
    [
        ("Error handling request GET /plan?counts=7341", "Error handling request GET /plan"),
        ('"GET /plan?name=\\"a b\\"&counts=7341 HTTP/1.1" 200', '"GET /plan HTTP/1.1" 200'),
        (
            "Invalid request from ip=::1: Invalid HTTP Version: '7341 HTTP/1.1'",
            "Invalid request from ip=::1: Invalid HTTP Version",
        ),
    ],
)
def test_gunicorns_lines_lose_only_their_queries(caplog, said, logged):
    logging.getLogger(__name__).error("%s", said)
    assert caplog.messages == [logged]
