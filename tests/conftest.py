"""Every test starts in an empty folder, away from the user's settings, drafts and caches."""

import tempfile

import pytest

FOLDERS = ("XDG_CONFIG_HOME", "XDG_CONFIG_DIRS", "XDG_STATE_HOME", "XDG_CACHE_HOME", "TMPDIR")


@pytest.fixture(autouse=True)
def isolated(tmp_path, tmp_path_factory, monkeypatch):
    # Beside tmp_path, not in it, so that a test can assert that nothing was written.
    home = tmp_path_factory.mktemp("home")
    for variable in FOLDERS:
        folder = home / variable.lower()
        folder.mkdir()
        monkeypatch.setenv(variable, str(folder))
    monkeypatch.setattr(tempfile, "tempdir", None)  # tempfile remembers the first TMPDIR it saw
    monkeypatch.chdir(tmp_path)
