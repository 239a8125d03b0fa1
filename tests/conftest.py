import pytest

from callbacks.hosting.serving import tune_process
from callbacks.runners import work_folder

# NumPy's idle threads would otherwise spin on the cores that other test processes need.
tune_process()


@pytest.fixture(scope="session", autouse=True)
def own_cap(tmp_path_factory):
    """Test processes would otherwise share a cap on heavy work, and find each other in the way."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(work_folder.SETTING, str(tmp_path_factory.mktemp("work")))
        yield


@pytest.fixture(scope="session")
def client():
    """A Flask test client for the whole app."""
    # Imported here so that one model's tests do not load every other model.
    from callbacks.application import create_app
    from layouts.pages import PAGES

    return create_app(PAGES).server.test_client()
