"""Warms the app, uses all of it, and prints whatever was compiled or imported only then."""

import json
import sys

import jinja2
from numba.core import event

import app
from layouts.frame.tabs import tabs_of, tools_of
from layouts.pages import PAGES
from tests.visitor import CALLBACK, update_body


def main():
    client = app.server.test_client()
    modules, templates = set(sys.modules), []
    compile_template = jinja2.Environment.compile

    def noted(environment, source, name=None, *arguments, **options):
        templates.append(name)
        return compile_template(environment, source, name, *arguments, **options)

    jinja2.Environment.compile = noted
    # Loading a kernel from numba's cache takes this lock, as compiling one does.
    with event.install_recorder("numba:compiler_lock") as kernels:
        for path, page in PAGES.items():
            queries = [f"tab={tab}" for tab in tabs_of(page)]
            for query in queries + [f"preset={name}" for name in page.model.presets]:
                assert client.post(CALLBACK, json=update_body(path, query)).status_code == 200
            addresses = [f"/api/{path}.{kind}" for kind in ("json", "csv", "xlsx", "pptx")]
            addresses += [f"/api/{path}/{tool}.json" for tool in tools_of(page)]
            for address in [*addresses, f"/{path}/briefing?full=true"]:
                assert client.get(address).status_code == 200, address
    late = {"modules": sorted(set(sys.modules) - modules), "templates": templates}
    print(json.dumps(late | {"kernels": len(kernels.buffer)}))


if __name__ == "__main__":
    main()
