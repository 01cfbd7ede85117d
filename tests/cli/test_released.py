"""What earlier releases stored still opens.

Each archive in tests/data/released holds a showered run of 40 events and its Sudakov tables, as
that release wrote them. Add an archive when a format changes, and never make one again.
"""

import shutil
import subprocess
from pathlib import Path

import pytest

from program import ROOT, event_text, mcdelta, summary_of

ARCHIVES = sorted((ROOT / "tests" / "data" / "released").glob("*.tar.gz"))
RUN = Path("run")


@pytest.fixture(autouse=True, params=ARCHIVES, ids=lambda path: path.name)
def unpacked(request: pytest.FixtureRequest, in_empty_folder: None) -> None:
    subprocess.run(["tar", "--extract", "--file", request.param], check=True)


def assert_same_cross_section(folder: Path) -> None:
    ours, stored = summary_of(folder), summary_of(RUN)
    assert ours["cross_section_pb"] == pytest.approx(
        stored["cross_section_pb"], abs=5 * stored["cross_section_error_pb"]
    )


def test_its_histograms_are_reported() -> None:
    page = Path(mcdelta("report", RUN).stdout.split()[-1]).read_text()
    assert "<title>scale_variation</title>" in page


def test_its_events_are_showered() -> None:
    mcdelta("shower", RUN, "--overwrite", "--hepmc", "events.hepmc")
    assert Path("events.hepmc").read_text().count("\nE ") == 40


def test_its_grids_make_events_that_merge_with_its_own() -> None:
    mcdelta("generate", RUN / "card.toml", "--grids", RUN, "--set=seed=2", "-o", "more")
    assert summary_of(Path("more"))["cross_section_pb"] == summary_of(RUN)["cross_section_pb"]
    mcdelta("merge", RUN, "more", "--output", "all")
    assert event_text(Path("all")).count("</event>") == 80
    assert_same_cross_section(Path("all"))


def test_its_card_and_tables_serve_a_new_run() -> None:
    card = shutil.copy(RUN / "card.toml", ".")
    mcdelta("generate", card, "--set=matching.sudakov_tables=sudakov.txt", "-o", "new")
    assert_same_cross_section(Path("new"))
