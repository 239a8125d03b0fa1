"""Each document gets its ES modules as one script, which is safe to keep across releases."""

import re

import pytest

from callbacks.hosting import assets
from callbacks.hosting.modules import joined


def modules_in(script):
    return re.findall(r'^modules\["(.+)"\] =', script, re.MULTILINE)


def join(folder, **sources):
    for name, source in sources.items():
        (folder / f"{name}.js").write_text(source)
    return joined(folder, "a.js")


def test_each_module_runs_once_after_those_that_it_imports(tmp_path):
    script = join(
        tmp_path,
        a='import "./c.js";\nimport {\n  one as first,\n} from "./b.js";\n',
        b='import * as d from "./d.js";\nexport const one = d.one();\n',
        c='import { one } from "./d.js";\n',
        d="export function one() {}\n",
    )
    assert modules_in(script) == ["d.js", "c.js", "b.js", "a.js"]


@pytest.mark.parametrize(
    "line",
    ["export let count = 0;", "export default 1;", "export { a };", 'import b from "./b.js";'],
)
def test_a_form_that_would_behave_differently_when_joined_is_refused(tmp_path, line):
    with pytest.raises(ValueError, match=re.escape(f"a.js has “{line}”")):
        join(tmp_path, a=line, b="")


def test_a_circle_of_imports_is_refused(tmp_path):
    with pytest.raises(ValueError, match=re.escape("a.js -> b.js -> a.js")):
        join(tmp_path, a='import "./b.js";', b='import "./a.js";')


def test_every_script_is_reached_from_an_entry():
    reached = {name for each in assets.ENTRIES for name in modules_in(joined(assets.FOLDER, each))}
    scripts = assets.FOLDER.rglob("*.js")
    assert reached == {path.relative_to(assets.FOLDER).as_posix() for path in scripts}


@pytest.mark.parametrize("address", ["/j-value", "/j-value/briefing", "/briefing"])
def test_a_document_asks_for_one_script_of_ours(client, address):
    (script,) = re.findall(r'<script[^>]* src="(/assets/[^"]+)"', client.get(address).text)
    assert "core/00-lab.js" in modules_in(client.get(script).text)


@pytest.mark.parametrize("query", ["", "?v=another-release"])
def test_a_script_is_kept_for_good_only_under_its_own_fingerprint(client, query):
    first = client.get(f"/assets/joined/page.js{query}", headers={"Accept-Encoding": "br"})
    assert first.headers["Cache-Control"] == "no-cache"
    again = client.get(first.request.url, headers={"If-None-Match": first.headers["ETag"]})
    assert again.status_code == 304
