# Each target works alone on a machine that has only Python 3.11 or later, and make.
PYTHON ?= python3
UV := .tools/bin/uv
SET_UP := $(UV) .venv/pyvenv.cfg
WITH_TOOLS := $(UV) run --frozen --all-extras
# A file's tests stay in one process, because they share its servers. xdist would start with the
# files that have most tests, and so leave the browser's few long ones to finish alone.
PYTEST := $(WITH_TOOLS) pytest --numprocesses auto --maxprocesses 4 --dist loadfile --no-loadscope-reorder
# Without bytecode, each start of the app takes three times as long.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test ready-to-test test-quick test-hosting lint bench load

run: $(SET_UP)
	$(UV) run --frozen --no-dev lockdown-lab $(ARGS)

test: $(SET_UP)
	$(MAKE) --jobs 2 lint ready-to-test
	$(PYTEST) -m "not hosted" $(ARGS)

# The models compile once here, and not in every test process and server at the same time.
ready-to-test: $(SET_UP)
	-$(WITH_TOOLS) python -m tests.programs chromium
	$(WITH_TOOLS) python -c "from app import server"

test-quick: $(SET_UP)
	$(PYTEST) -m "not hosted" --ignore tests/browser $(ARGS)

test-hosting: $(SET_UP)
	$(WITH_TOOLS) python -m tests.programs chromium firefox-esr redis-server nginx openssl git
	$(PYTEST) -m hosted $(ARGS)

lint: $(SET_UP)
	$(WITH_TOOLS) ruff check .
	$(WITH_TOOLS) ruff format --check .
	$(WITH_TOOLS) mypy
	$(WITH_TOOLS) lint-imports
	$(WITH_TOOLS) python .ci/check_scripts.py

bench: $(SET_UP)
	$(WITH_TOOLS) python -m tests.programs chromium
	$(WITH_TOOLS) python -m tests.benchmarks $(ARGS)

load: $(SET_UP)
	$(WITH_TOOLS) python -m tests.benchmarks.load $(ARGS)

$(UV):
	$(PYTHON) .ci/get_uv.py .tools

# Naming the interpreter stops uv from choosing, or downloading, another.
.venv/pyvenv.cfg: | $(UV)
	$(UV) venv --python "$$($(PYTHON) -c 'import sys; print(sys.executable)')" .venv
