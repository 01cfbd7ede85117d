from pathlib import Path

import pytest

from program import SHORT_RUN, mcdelta


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def finished_run(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """A run on one thread, which tests only read."""
    folder = tmp_path_factory.mktemp("finished") / "run"
    mcdelta("generate", *SHORT_RUN, "--threads", "1", "--output", folder)
    return folder
