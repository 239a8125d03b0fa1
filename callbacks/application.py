"""Assembles the Dash app for a set of pages."""

from dash import Dash
from flask import Flask

from callbacks import callback_bodies, jobs, updates
from callbacks.api import batches, browsers, downloads, embeds, posted_files, routes, uploads
from callbacks.first_visit import LabDash
from callbacks.hosting import (
    assets,
    caching,
    deadlines,
    embedding,
    memory,
    plotly_script,
    security,
    site,
)
from callbacks.hosting.site import PREFIX
from callbacks.hosting.warming import WarmUp, warm
from callbacks.runners.choosing import new_runner
from layouts.frame.scenario import Pages
from layouts.screen.shell import shell

__all__ = ["create_app", "ready_app", "warm", "warmed"]

_QUICK_COMPRESSION = {
    "COMPRESS_ALGORITHM": ["zstd", "gzip"],
    "COMPRESS_LEVEL": 1,
    "COMPRESS_ZSTD_LEVEL": 1,
}


def create_app(pages: Pages) -> Dash:
    server = Flask(__name__, static_folder=None)
    server.config.update(_QUICK_COMPRESSION)
    runner = server.extensions["jobs"] = new_runner()
    app = LabDash(
        __name__,
        server=server,  # type: ignore[arg-type]
        update_title=None,
        assets_folder=str(assets.FOLDER),
        assets_ignore=assets.JOINED,
        routes_pathname_prefix="/",
        requests_pathname_prefix=PREFIX,
        compress=True,
    )
    app.pages, app.layout = pages, shell()
    server.extensions["dash"] = app
    WarmUp(server, pages, runner)
    site.register(server)
    deadlines.register(server)
    memory.register(server)
    app.embed_origins = embedding.allowed_origins()
    security.register(app, pages, app.embed_origins)
    embedding.register(server, app.embed_origins)
    browsers.register(server, pages)
    caching.register(server)
    callback_bodies.register(app, pages)
    updates.register(app, pages)
    jobs.register(app, pages, runner)
    routes.register(server, pages)
    downloads.register(server, pages)
    embeds.register(server, pages)
    posted_files.register(server)
    uploads.register(server, pages)
    batches.register(server, pages)
    assets.register(server)
    plotly_script.register(server)
    return app


def warmed(app: Dash) -> Dash:
    """The app, made ready for a server to fork its workers from."""
    warm_up: WarmUp = app.server.extensions["warm-up"]
    warm_up.run()
    warm_up.finish()
    return app


def ready_app(pages: Pages) -> Dash:
    return warmed(create_app(pages))
