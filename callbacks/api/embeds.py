"""The route that gives one chart, for another site to frame."""

from flask import Flask, request

from callbacks.api.routes import requested_scenario
from callbacks.hosting.plotly_script import PLOTLY_SCRIPT
from callbacks.hosting.site import PREFIX, public_address
from callbacks.runners.capacity import room_for
from layouts.exports.embedded import embedded_chart
from layouts.frame.links.public import embedded_query
from layouts.frame.scenario import Pages


def register(server: Flask, pages: Pages) -> None:
    @server.get("/<path>/embed")
    def embed(path: str) -> str:
        scenario = requested_scenario(pages, path, ["chart"])
        link = public_address(path, embedded_query(scenario))
        with room_for(scenario):
            return embedded_chart(
                scenario,
                request.args.get("chart", ""),
                link=link,
                root=PREFIX,
                plotly_script=PLOTLY_SCRIPT,
            )
