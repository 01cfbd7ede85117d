"""Biased samples."""

import gzip
import json
import math
import shutil
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import pytest

from program import EXAMPLES, event_text, mcdelta, run_example, summary_of

EVENTS = 4000
PLAIN = ["process=g u > z u", "cuts.jet_pt=30", f"events={EVENTS}"]
PLAIN += ["matching.scheme=delta", "matching.folding=[1,1,1]"]
BIASED = [*PLAIN, "integration.bias=1 + (pt(z) / 100)^4"]
ARGUMENTS = [str(EXAMPLES / "ee.toml"), *(f"--set={key}" for key in BIASED)]
ARGUMENTS += ["--set=integration.accuracy=0.01"]


@pytest.fixture(scope="module")
def biased(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("biased") / "run"
    mcdelta("generate", *ARGUMENTS, "-o", folder)
    return folder


def weights_and_pts(folder: Path) -> list[tuple[list[float], float]]:
    """For each event its own and its uncertainty weights, and the p_T of its Z."""
    found = []
    for event in ElementTree.fromstring(event_text(folder)).iter("event"):
        head, *rows = (line.split() for line in (event.text or "").strip().splitlines())
        z = next(row for row in rows if row[0] == "23")
        weights = [float(head[2]), *(float(w.text or "") for w in event.iter("wgt"))]
        found.append((weights, math.hypot(float(z[6]), float(z[7]))))
    return found


def assert_mean_is(values: list[float], run: Any) -> None:
    mean = sum(values) / len(values)
    spread = math.sqrt(sum((value - mean) ** 2 for value in values)) / len(values)
    error = math.hypot(spread, run["cross_section_error_pb"])
    assert error < 0.2 * mean
    assert mean == pytest.approx(run["cross_section_pb"], abs=3.5 * error)


def assert_weighs_by_the_bias(folder: Path) -> None:
    unit = summary_of(folder)["bias"]["weight_pb"]
    for weights, pt in weights_and_pts(folder):
        assert abs(weights[0]) * (1 + (pt / 100) ** 4) == pytest.approx(unit, rel=1e-5)


def assert_summary_describes_the_file(folder: Path) -> None:
    summary, found = summary_of(folder), json.loads(mcdelta("inspect", folder, "--json").stdout)
    assert found["header_cross_section_pb"] == pytest.approx(summary["cross_section_pb"])
    assert found["cross_section_pb"] == pytest.approx(summary["bias"]["mean_weight_pb"], rel=1e-5)
    for key in ("negative_fraction", "effective_distinct_events"):
        assert found[key] == pytest.approx(summary[key], rel=1e-3)


def test_biased_sample_agrees_with_a_plain_one(biased: Path) -> None:
    plain, ours = run_example("integrate", "ee", *PLAIN), summary_of(biased)
    assert ours["cross_section_error_pb"] < 0.01 * ours["cross_section_pb"]
    error = math.hypot(ours["cross_section_error_pb"], plain["cross_section_error_pb"])
    assert ours["cross_section_pb"] == pytest.approx(plain["cross_section_pb"], abs=3.5 * error)
    assert_weighs_by_the_bias(biased)
    assert_summary_describes_the_file(biased)
    assert_mean_is([weights[0] for weights, _ in weights_and_pts(biased)], plain)


def test_it_reaches_a_tail_that_is_a_thousand_times_rarer(biased: Path) -> None:
    cut = "cuts.require=pt(z) > 1000"
    tail = run_example("integrate", "ee", *PLAIN, cut)
    events = weights_and_pts(biased)
    unbiased_count = EVENTS * tail["cross_section_pb"] / summary_of(biased)["cross_section_pb"]
    assert sum(pt > 1000 for _, pt in events) > 1000 * unbiased_count
    assert_mean_is([weights[0] * (pt > 1000) for weights, pt in events], tail)


def test_scale_weights_are_those_of_a_plain_sample(biased: Path) -> None:
    """Their ratios to the event's own weight do not know of a constant bias."""
    ratios = []
    for bias in (1, 4):
        run_example("generate", "ee", "events=200", f"integration.bias={bias}")
        rows = ElementTree.fromstring(event_text(Path("run"))).iter("wgt")
        ratios.append([float(row.text or "") for row in rows])
    assert ratios[1] == pytest.approx(ratios[0], rel=1e-5)
    assert all(w[1] == pytest.approx(w[0], rel=1e-4) for w, _ in weights_and_pts(biased))


def test_stored_grids_and_merging_keep_the_cross_section(biased: Path) -> None:
    mcdelta("generate", *ARGUMENTS, "--set=seed=2", "--grids", biased, "-o", "job")
    assert summary_of(Path("job"))["cross_section_pb"] == summary_of(biased)["cross_section_pb"]
    other = ["--set=seed=3", "--set=events=500"]
    mcdelta("generate", *ARGUMENTS, *other, "-o", "own")
    mcdelta("merge", biased, "own", "-o", "two")
    mcdelta("merge", "two", "job", "-o", "three")
    assert_weighs_by_the_bias(Path("three"))
    assert_summary_describes_the_file(Path("three"))
    assert_mean_is([w[0] for w, _ in weights_and_pts(Path("three"))], summary_of(biased))


def test_showered_sample_has_the_integral(biased: Path) -> None:
    folder = shutil.copytree(biased, "run")
    mcdelta("shower", folder, "--events", "100")
    expected = summary_of(biased)["cross_section_pb"]
    shower = json.loads(Path("run/shower.json").read_text())
    assert shower["cross_section_pb"] == pytest.approx(expected)
    hepmc = gzip.decompress(Path("run/events.hepmc.gz").read_bytes()).decode()
    stated = next(line for line in hepmc.splitlines() if "GenCrossSection" in line)
    assert float(stated.split()[3]) == pytest.approx(expected, rel=1e-5)
    weights = [
        float(line.split()[1])
        for line in hepmc.split("\nE ", 1)[1].splitlines()
        if line[:2] == "W "
    ]
    assert weights == pytest.approx([w[0] for w, _ in weights_and_pts(biased)[:100]], rel=1e-5)


def test_macnlops_has_the_same_mean_weight(biased: Path) -> None:
    run_example("generate", "ee", *BIASED, "matching.scheme=macnlops")
    assert_mean_is([w[0] for w, _ in weights_and_pts(Path("run"))], summary_of(biased))


def test_fixed_order_histograms_are_free_of_the_bias() -> None:
    keys = ["matching.scheme=fixed-order", "events=2000", "integration.bias=mass(e+ e-)^2 + ht"]
    run = run_example("integrate", "ee", *keys)
    histogram = Path("run/histograms.yoda").read_text().split("/born_system_mass")[2]
    total = next(line for line in histogram.splitlines() if line.startswith("Total")).split()
    error = math.hypot(math.sqrt(float(total[3])), run["cross_section_error_pb"])
    assert float(total[2]) == pytest.approx(run["cross_section_pb"], abs=3.5 * error)
