"""What each command prints."""

import json
import re
from pathlib import Path

import pytest

from program import EVENTS, EXAMPLES, ROOT, SHORT_RUN, mcdelta, summary_of


def test_version() -> None:
    assert re.fullmatch(r"mcdelta \d+\.\d+\.\d+\n", mcdelta("--version").stdout)


@pytest.mark.parametrize("command", ["generate", "integrate", "inspect", "check", "amplitude"])
def test_help_has_the_command(command: str) -> None:
    assert command in mcdelta("--help").stdout
    assert f"Usage: mcdelta {command}" in mcdelta(command, "--help").stdout


def test_results_go_to_standard_output_and_progress_to_standard_error() -> None:
    result = mcdelta("generate", *SHORT_RUN)
    for label in ("Cross section", "Negative weights", "Relative cost", "runs/ee"):
        assert label in result.stdout
    assert "done in" in result.stderr
    assert "\r" not in result.stderr


def test_integrate_gives_the_cross_section_and_no_events(finished_run: Path) -> None:
    assert mcdelta("integrate", *SHORT_RUN, "--quiet").stderr == ""
    ours, theirs = summary_of(Path("runs/ee")), summary_of(finished_run)
    assert not Path("runs/ee/events.lhe.gz").exists()
    assert ours["events"] == 0
    assert 0 < ours["negative_fraction"] < 0.1
    tolerance = 5 * ours["cross_section_error_pb"]
    assert ours["cross_section_pb"] == pytest.approx(theirs["cross_section_pb"], abs=tolerance)


def test_inspect_agrees_with_the_summary(finished_run: Path) -> None:
    found = json.loads(mcdelta("inspect", finished_run / "events.lhe.gz", "--json").stdout)
    assert json.loads(mcdelta("inspect", finished_run, "--json").stdout) == found
    summary = summary_of(finished_run)
    assert found["events"] == EVENTS
    assert found["header_cross_section_pb"] == pytest.approx(summary["cross_section_pb"])
    for key in ("negative_fraction", "negative_fraction_s", "negative_fraction_h", "relative_cost"):
        assert found[key] == pytest.approx(summary[key])


def test_check_passes_for_drell_yan() -> None:
    output = mcdelta("check", EXAMPLES / "ee.toml", "--points", "200").stdout
    assert re.search(r"^([1-9]\d*) of \1 checks passed$", output, re.MULTILINE)


def test_amplitude_fills_in_the_values() -> None:
    reference = json.loads((ROOT / "tests/data/amplitudes/tree-gg_ttx.json").read_text())
    expected = [point.pop("tree") for point in reference["points"]]
    Path("points.json").write_text(json.dumps(reference))
    filled = json.loads(mcdelta("amplitude", "points.json").stdout)
    assert [point["tree"] for point in filled["points"]] == pytest.approx(expected, rel=1e-9)
