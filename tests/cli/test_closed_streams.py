"""The program started with standard streams closed, as daemons and some batch systems start it."""

import shutil
import subprocess
from pathlib import Path

import pytest

from program import PROGRAM, SHORT_RUN, assert_same_run, contents, mcdelta


def with_closed(streams: str, *arguments: str | Path) -> subprocess.CompletedProcess[str]:
    command: list[str | Path] = ["sh", "-c", f'exec "$@" {streams}', "sh", PROGRAM, *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)


@pytest.mark.parametrize("streams", ["<&- 2>&-", "2>&-", ">&-", "<&- >&- 2>&-"])
def test_the_run_is_whole(finished_run: Path, streams: str) -> None:
    assert with_closed(streams, "generate", *SHORT_RUN, "-j1", "-o", "run").returncode == 0
    assert_same_run(Path("run"), finished_run)


def test_the_shower_is_whole(finished_run: Path) -> None:
    closed, opened = (Path(shutil.copytree(finished_run, name)) for name in ("closed", "open"))
    assert with_closed("<&- >&- 2>&-", "shower", closed, "-n", "5").returncode == 0
    mcdelta("shower", opened, "-n", "5")
    for name in ("events.hepmc.gz", "histograms.yoda"):
        assert contents(closed)[name] == contents(opened)[name]


def test_results_that_have_nowhere_to_go_are_a_failure(finished_run: Path) -> None:
    folder = Path(shutil.copytree(finished_run, "run"))
    for command in (["inspect", "run"], ["shower", "run", "-n", "5", "--hepmc", "-"]):
        result = with_closed(">&-", *command)
        assert result.returncode == 1
        assert "standard output" in result.stderr
    assert contents(folder) == contents(finished_run)


def test_bad_input_keeps_its_status() -> None:
    assert with_closed("<&- >&- 2>&-", "inspect", "absent.lhe").returncode == 2
