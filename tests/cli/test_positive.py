"""matching.positive leaves no negative weight, and the cross sections as they are."""

import json
import math
from pathlib import Path

import numpy as np
import pytest

from program import EXAMPLES, assert_same_run, mcdelta, run_example, summary_of
from studies.agreement import NO_SHOWER, is_likely, measured_pulls
from studies.mean_weights import mean_ratios
from studies.runs import Run

POSITIVE = "matching.positive=true"
# Without folding, a tenth of the weights is negative.
UNFOLDED = ["matching.folding=[1,1,1]", "integration.accuracy=0.005"]


def assert_all_positive(folder: str) -> None:
    summary = summary_of(Path(folder))
    found = json.loads(mcdelta("inspect", folder, "--json").stdout)
    assert found["negative_fraction"] == summary["negative_fraction"] == 0
    assert found["events"] == summary["events"]
    assert found["cross_section_pb"] == pytest.approx(summary["cross_section_pb"], rel=1e-8)


def test_spectra_and_uncertainty_weights_stay() -> None:
    keys = [*UNFOLDED, "events=30000", f"shower.settings={NO_SHOWER}"]
    plain = run_example("generate", "wj", *keys, folder="plain")
    ours = run_example("generate", "wj", *keys, POSITIVE, "seed=2")
    assert_all_positive("run")
    f = plain["negative_fraction"]
    assert f > 0.05
    assert ours["positive"]["moved_share"] == pytest.approx(f / (1 - 2 * f), rel=0.15)
    assert ours["positive"]["left_out_pb"] == 0
    error = math.hypot(plain["cross_section_error_pb"], ours["cross_section_error_pb"])
    assert abs(ours["cross_section_pb"] - plain["cross_section_pb"]) < 3 * error

    means = [np.array(mean_ratios(Path(name, "events.lhe.gz"))[1:]) for name in ("run", "plain")]
    errors = np.hypot(means[0][:, 1], means[1][:, 1])
    assert np.all(abs(means[0][:, 0] - means[1][:, 0]) <= 3 * errors)
    for name in ("run", "plain"):
        mcdelta("shower", name, "--hepmc=none")
    for name in ("leading_jet_pt", "w_plus_pt", "w_plus_rapidity"):
        spectra = (Run(Path(run)).spectrum(name, "les_houches") for run in ("run", "plain"))
        assert is_likely(measured_pulls(*spectra))


def test_bottom_pairs_without_cuts_have_no_negative_weight() -> None:
    run_example(
        "generate", "hbb", "process=p p > b b~", "matching.kappa=1", POSITIVE, "events=3000"
    )
    assert_all_positive("run")


def test_runs_repeat_on_any_threads_and_merge() -> None:
    card = [str(EXAMPLES / "wj.toml"), f"--set={POSITIVE}", "--set=events=5000"]
    card += ["--set=matching.folding=[1,1,1]", "--set=integration.accuracy=0.02"]
    mcdelta("generate", *card, "-j1", "-o", "one")
    mcdelta("generate", *card, "-j2", "-o", "two")
    assert_same_run(Path("one"), Path("two"))
    mcdelta("generate", *card, "--set=seed=2", "--set=events=7", "-o", "other")
    mcdelta("merge", "one", "other", "-o", "both")
    assert_all_positive("both")
    assert summary_of(Path("both"))["positive"]["moved_pb"] > 0


def test_a_rare_process_whose_negative_events_find_no_partner_gets_a_warning() -> None:
    keys = ['process=["u u~ > z", "u d > u d"]', "cuts.jet_pt=600", "events=150000", POSITIVE]
    keys += ["matching.folding=[1,1,1]", "integration.accuracy=0.02", "weights.scales=false"]
    text = mcdelta("generate", EXAMPLES / "wj.toml", *(f"--set={key}" for key in keys)).stdout
    weight = summary_of(Path("runs/wj"))["positive"]
    assert weight["left_out_share"] < 1e-3 < 0.01 < weight["left_out_share_of_process"]
    assert "A rare process" in text


def test_it_needs_macnlops_and_a_positive_cross_section() -> None:
    message = mcdelta("generate", EXAMPLES / "h.toml", f"--set={POSITIVE}", status=2).stderr
    assert 'matching.scheme = "macnlops"' in message
    keys = [POSITIVE, "process=p p > j j", "cuts.jet_pt=20", "integration.accuracy=0.5"]
    keys += ["matching.folding=[1,1,1]"]
    arguments = [str(EXAMPLES / "wj.toml"), *(f"--set={key}" for key in keys)]
    assert "cuts.leading_jet_pt" in mcdelta("generate", *arguments, status=2).stderr
