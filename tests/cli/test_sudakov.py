"""mcdelta sudakov, and the card's key matching.sudakov_tables."""

import os
import re
from collections.abc import Callable
from pathlib import Path

import pytest

from program import EXAMPLES, SHORT_RUN, event_text, mcdelta, summary_of

CARD = EXAMPLES / "ee.toml"
TRIALS = ["--trial-showers", "--mass-step", "34"]


@pytest.fixture(scope="module")
def tables(tmp_path_factory: pytest.TempPathFactory) -> Path:
    path = tmp_path_factory.mktemp("tables") / "quadrature.txt"
    mcdelta("sudakov", CARD, "--output", path)
    return path


def test_file_by_quadrature_gives_the_events_of_the_built_in_tables(
    tables: Path, finished_run: Path
) -> None:
    mcdelta("generate", *SHORT_RUN, f"--set=matching.sudakov_tables={tables}", "-o", "run")
    events = [event_text(run).partition("</init>")[2] for run in (Path("run"), finished_run)]
    assert events[0] == events[1] != ""


def test_trial_showers_agree_with_quadrature_and_serve_a_run(finished_run: Path) -> None:
    output = mcdelta("sudakov", CARD, *TRIALS, "--trials", "300", "--enhancement", "4").stdout
    rows = re.findall(r"(\S+) \+- (\S+) +\d+ +(\S+)$", output, re.M)
    assert len(rows) == 12
    for ratio, error, largest_pull in rows:
        assert abs(float(ratio) - 1) < 3.5 * float(error) < 0.1
        assert float(largest_pull) < 4.5

    mcdelta("generate", *SHORT_RUN, "--set=matching.sudakov_tables=sudakov.txt", "-o", "run")
    assert str(Path("sudakov.txt").resolve()) in Path("run/card.toml").read_text()
    ours, built_in = summary_of(Path("run")), summary_of(finished_run)
    assert ours["cross_section_pb"] != built_in["cross_section_pb"]
    assert (
        abs(ours["cross_section_pb"] - built_in["cross_section_pb"])
        < 5 * ours["cross_section_error_pb"]
    )


def test_trial_showers_do_not_depend_on_the_threads() -> None:
    more_than_cores = str(len(os.sched_getaffinity(0)) + 1)
    for threads in ("1", more_than_cores):
        options = ["--trials", "5", "--z-range", "half", "-j", threads, "-o", threads]
        assert "TBB" not in mcdelta("sudakov", CARD, *TRIALS, *options).stderr
    assert Path("1").read_bytes() == Path(more_than_cores).read_bytes()


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: "process = 1\n", ":1: this is no file of Sudakov tables"),
        (lambda text: text.replace("sudakov 2", "sudakov 3"), ":1: the file has format 3"),
        (lambda text: text.replace("mass_t 173", "mass_t 170"), ":3: the tables have mass_t 170"),
        (lambda text: re.sub(r"light\n\S+", "light\nx", text), ':9: "x" is not a finite number'),
        (lambda text: re.sub(r"light\n\S+", "light\n-1", text), ":9: the exponents of a line must"),
        (lambda text: text[: len(text) // 2], "the file ends too early"),
    ],
)
def test_damaged_file_is_refused_with_its_line(
    tables: Path, damage: Callable[[str], str], message: str
) -> None:
    Path("bad.txt").write_text(damage(tables.read_text()))
    error = mcdelta("integrate", CARD, "--set=matching.sudakov_tables=bad.txt", status=2).stderr
    assert message in error


def test_tables_of_a_lower_energy_are_refused(tables: Path) -> None:
    settings = [f"--set=matching.sudakov_tables={tables}", "--set=collider.energy=100000"]
    assert "end at 13000 GeV" in mcdelta("integrate", CARD, *settings, status=2).stderr


def test_existing_file_is_kept() -> None:
    Path("sudakov.txt").write_text("mine")
    assert "--overwrite" in mcdelta("sudakov", CARD, status=2).stderr
    assert Path("sudakov.txt").read_text() == "mine"


def test_options_of_trial_showers_need_them() -> None:
    assert "--trial-showers" in mcdelta("sudakov", CARD, "--trials", "10", status=2).stderr
