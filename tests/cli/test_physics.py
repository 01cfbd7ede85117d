"""Short runs against independent numbers, and against each other."""

import json
import math
from pathlib import Path
from typing import Any

import numpy as np
import pytest

from program import EXAMPLES, ROOT, event_text, mcdelta, run_example
from studies.runs import Run

REFERENCES = json.loads((ROOT / "tests" / "data" / "cross-sections.json").read_text())


def assert_reference(card: str, summary: Any) -> None:
    value, error = REFERENCES[card]["pb"], REFERENCES[card]["error_pb"]
    combined = math.hypot(error, summary["cross_section_error_pb"])
    assert abs(summary["cross_section_pb"] - value) < 3 * combined
    assert summary["non_finite_weights"] == 0


# The others take too long here; `tools/validate reference` runs them.
@pytest.mark.parametrize("card", sorted(set(REFERENCES) - {"aj", "tta"}))
def test_the_cross_section_is_that_of_the_reference(card: str) -> None:
    keys = {"h": ["scales.central=125"], "hbb": ["integration.accuracy=0.03"]}.get(card, [])
    assert_reference(card, run_example("integrate", card, "matching.folding=[1,1,1]", *keys))


@pytest.mark.parametrize("card", [card for card in REFERENCES if "born_pb" in REFERENCES[card]])
def test_the_born_is_that_of_the_reference(card: str) -> None:
    summary = run_example("integrate", card, "matching.scheme=born", "integration.accuracy=0.003")
    combined = math.hypot(REFERENCES[card]["born_error_pb"], summary["cross_section_error_pb"])
    assert abs(summary["cross_section_pb"] - REFERENCES[card]["born_pb"]) < 3 * combined


@pytest.mark.parametrize("scheme", ["mcatnlo", "delta", "macnlops", "fixed-order"])
@pytest.mark.parametrize("card", ["ee", "wj", "tj"])
def test_the_cross_section_does_not_move_with_the_scheme_or_the_fks_cuts(
    card: str, scheme: str
) -> None:
    cuts = ["fks.xi_cut=0.1", "fks.delta_initial=0.2", "fks.delta_final=1.8"]
    keys = [f"matching.scheme={scheme}", "matching.folding=[2,2,1]", "events=100", *cuts]
    assert_reference(card, run_example("integrate", card, *keys))


def test_negative_weights_fall_with_each_scheme_and_with_folding() -> None:
    def negative(scheme: str, folding: str) -> Any:
        keys = f"matching.scheme={scheme}", f"matching.folding={folding}"
        return run_example("integrate", "tt", *keys)["negative_fraction"]

    assert (
        negative("mcatnlo", "[1,1,1]")
        > negative("mcatnlo", "[2,2,1]")
        > negative("delta", "[2,2,1]")
        > 0.01
        > negative("macnlops", "[2,2,1]")
    )


@pytest.mark.parametrize("process", ["p p > z j", "p p > t t~ h", "p p > j j", "p p > w+ z"])
def test_limits_and_poles_hold_without_a_reference(process: str) -> None:
    Path("card.toml").write_text(f'process = "{process}"\n[cuts]\njet_pt = 40\n')
    assert "FAIL" not in mcdelta("check", "card.toml", "--points", "200").stdout


def test_at_lowest_order_two_jets_both_pass_the_cut_of_the_leading_one() -> None:
    keys = ["process=u d > u d", "matching.scheme=born"]
    one = run_example("integrate", "wj", *keys, "cuts.jet_pt=80")
    two = run_example("integrate", "wj", *keys, "cuts.jet_pt=50", "cuts.leading_jet_pt=80")
    error = math.hypot(one["cross_section_error_pb"], two["cross_section_error_pb"])
    assert abs(one["cross_section_pb"] - two["cross_section_pb"]) < 3 * error


def test_the_parts_of_a_process_add_up_to_the_whole() -> None:
    parts = 'process=["define q = u d s c b u~ d~ s~ c~ b~", "g g > t t~", "q q > t t~"]'
    assert_reference("tt", run_example("integrate", "tt", parts))


def test_the_mean_weight_is_the_cross_section() -> None:
    summary = run_example("generate", "ee", "matching.scheme=mcatnlo", "events=20000")
    found = json.loads(mcdelta("inspect", "run", "--json").stdout)
    error = math.hypot(found["cross_section_error_pb"], summary["cross_section_error_pb"])
    assert abs(found["cross_section_pb"] - summary["cross_section_pb"]) < 3 * error


def test_events_from_stored_grids_are_those_of_a_whole_run() -> None:
    card = [str(EXAMPLES / "ee.toml"), "--set", "integration.accuracy=0.01"]
    mcdelta("integrate", *card, "--output", "two_steps")
    again = mcdelta("generate", *card, "--set", "events=500", "--output", "two_steps")
    mcdelta("generate", *card, "--set", "events=500", "--output", "one_step")
    assert "Integrating" not in again.stderr
    assert event_text(Path("two_steps")) == event_text(Path("one_step"))


def test_damaged_grids_are_refused() -> None:
    card = [str(EXAMPLES / "ee.toml"), "--set", "integration.accuracy=0.01", "--output", "run"]
    mcdelta("integrate", *card)
    Path("run/grids.json").write_text('{"format": 1')
    assert "--overwrite" in mcdelta("generate", *card, status=2).stderr


def test_the_first_emission_that_we_make_is_the_showers_where_the_real_one_agrees() -> None:
    """In Drell-Yan the two schemes differ only by the few per cent that negative H events carry."""
    spectra = []
    for scheme in ("delta", "macnlops"):
        run_example("generate", "enu", f"matching.scheme={scheme}", "events=6000", folder=scheme)
        mcdelta("shower", scheme, "--hepmc", "none")
        spectra.append(Run(Path(scheme)).spectrum("born_system_pt"))
    pulls = spectra[0].pulls(spectra[1])
    bins = np.count_nonzero(np.isfinite(pulls))
    assert bins > 5
    assert np.nansum(pulls**2) < bins + 4 * math.sqrt(2 * bins)
