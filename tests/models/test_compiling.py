import subprocess
import sys

FILES = {
    "__init__": "",
    "rates": "RATE = 2",
    "steps": "from toy.rates import RATE\n@kernel()\ndef grown(n): return n * RATE",
    "loop": "from toy import steps\n@kernel()\ndef run(n): return steps.grown(n) + 1",
    "unused": "",
}
PROGRAM = """
import sys; sys.path.insert(0, sys.argv[1])
from toy.loop import run
print(run(10), "cached" if run.stats.cache_hits else "compiled")
"""


def test_a_kernel_is_compiled_again_after_an_edit_to_a_file_that_it_uses(tmp_path):
    def run():
        command = [sys.executable, "-B", "-c", PROGRAM, tmp_path]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()

    (package := tmp_path / "toy").mkdir()
    for name, text in FILES.items():
        (package / f"{name}.py").write_text(f"from models.runtime.compiling import kernel\n{text}")
    assert run() == "21 compiled"
    (package / "unused.py").write_text("RATE = 5")
    assert run() == "21 cached"
    (package / "rates.py").write_text("RATE = 3")
    assert run() == "31 compiled"
