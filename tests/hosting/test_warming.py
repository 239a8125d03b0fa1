import json
import os
import subprocess
import sys

import pytest

from tests.serving import ROOT

pytestmark = pytest.mark.hosted


def test_no_visitor_waits_for_a_kernel_a_template_or_an_import(tmp_path):
    printed = subprocess.check_output(
        [sys.executable, "-m", "tests.hosting.first_visits"],
        cwd=ROOT,
        env=os.environ | {"TMPDIR": str(tmp_path), "LOCKDOWN_LAB_DEADLINE": "600"},
        timeout=900,
    )
    assert json.loads(printed) == {"modules": [], "templates": [], "kernels": 0}
