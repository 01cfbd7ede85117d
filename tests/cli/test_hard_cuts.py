"""Hard cuts give true cross sections with true errors, and few copies of an event."""

import json
import math
import random
import re
from pathlib import Path
from typing import Any

import numpy as np
import pytest

from program import EXAMPLES, PROGRAM, event_text, mcdelta, run_example, summary_of
from studies.sweep import MOST_PULL, pulls_of, random_trial


def pull(a: Any, b: Any) -> float:
    error = math.hypot(a["cross_section_error_pb"], b["cross_section_error_pb"])
    return float(abs(a["cross_section_pb"] - b["cross_section_pb"]) / error)


def test_a_cut_on_the_leptons_gives_what_the_mass_that_it_implies_gives() -> None:
    keys = ["matching.scheme=born", "cuts.lepton_pt=500", "integration.accuracy=0.002"]
    alone = run_example("integrate", "ee", *keys)
    assert pull(alone, run_example("integrate", "ee", *keys, "cuts.lepton_pair_mass=1000")) < 3
    assert alone["cross_section_pb"] == pytest.approx(2.49e-3, rel=0.01)


@pytest.mark.parametrize(("process", "key", "power"), [("e+ e-", "lepton", 2), ("j j j", "jet", 3)])
def test_a_tight_rapidity_cut_scales_with_its_width(process: str, key: str, power: int) -> None:
    keys = [f"process=p p > {process}", "matching.scheme=born", "cuts.jet_pt=50"]
    narrow, wide = (
        run_example("integrate", "ee", *keys, f"cuts.{key}_eta={eta}") for eta in (0.005, 0.05)
    )
    for name in ("cross_section_pb", "cross_section_error_pb"):
        narrow[name] *= 10**power
    assert narrow["converged"]
    assert pull(narrow, wide) < 3


def test_a_boosted_z_passes_a_cut_that_its_born_fails() -> None:
    """What NLO has below twice the cut is a pair with a parton, which is a Born of its own."""
    cut = ["cuts.lepton_pt=100", "matching.folding=[1,1,1]", "integration.accuracy=0.003"]

    def below_170_gev(*keys: str) -> Any:
        whole = run_example("integrate", "ee", *cut, *keys)
        above = run_example("integrate", "ee", *cut, *keys, "cuts.lepton_pair_mass=170")
        errors = whole["cross_section_error_pb"], above["cross_section_error_pb"]
        difference = whole["cross_section_pb"] - above["cross_section_pb"]
        return {"cross_section_pb": difference, "cross_section_error_pb": math.hypot(*errors)}

    nlo = below_170_gev()
    # The pair then needs a p_T above 105 GeV, so this cut on the jet removes nothing.
    tree = below_170_gev("process=p p > e+ e- j", "matching.scheme=born", "cuts.jet_pt=100")
    assert nlo["cross_section_error_pb"] < 0.05 * nlo["cross_section_pb"]
    assert pull(nlo, tree) < 3


@pytest.mark.parametrize("seed", [0, 1, 2, 3])
def test_random_cards_agree_with_other_seeds_and_implied_cuts(
    seed: int, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setenv("MCDELTA", str(PROGRAM))
    dice = random.Random(seed)
    for at_nlo in (False, False, False, True):
        trial = random_trial(dice, at_nlo)
        # At NLO, three final particles with a jet are left to tools/sweep.
        while at_nlo and "cuts.jet_pt" in trial.keys and len(trial.keys["process"].split()) > 5:
            trial = random_trial(dice, at_nlo)
        found, line = pulls_of(trial, accuracy=0.03)
        assert max(map(abs, found)) < MOST_PULL, line


@pytest.mark.parametrize(
    "keys",
    [
        ["process=p p > z j", "cuts.jet_pt=500"],
        [
            "process=p p > w+ j j",
            "cuts.jet_pt=20",
            "cuts.leading_jet_pt=2000",
            "matching.scheme=born",
        ],
    ],
)
def test_a_loose_integration_under_a_hard_cut_leaves_few_copies(keys: list[str]) -> None:
    summary = run_example("generate", "wj", *keys, "events=10000", "integration.accuracy=0.05")
    assert summary["converged"]
    assert summary["copies"] < 0.005 * summary["events"]
    assert summary["most_copies"] <= 5


def with_scaled_grids(name: str, factor: float) -> None:
    grids = json.loads(Path("run/grids.json").read_text())
    for channel in grids["channels"]:
        channel[name] *= factor
    Path("scaled.json").write_text(json.dumps(grids))


def generate_from_scaled_grids() -> str:
    keys = ["--set=integration.accuracy=0.01", "--set=events=20000", "--grids=scaled.json"]
    return mcdelta("generate", EXAMPLES / "tt.toml", *keys, "-o", "events").stdout


def test_the_summary_counts_the_copies_that_the_file_has() -> None:
    run_example("integrate", "tt")
    with_scaled_grids("weight_bound", 0.3)
    assert "repeat another" in generate_from_scaled_grids()
    summary = summary_of(Path("events"))
    found = json.loads(mcdelta("inspect", "events", "--json").stdout)
    assert summary["copies"] == found["copies"] > 200
    assert summary["most_copies"] == found["most_copies"] <= 5
    assert summary["effective_distinct_events"] == pytest.approx(found["effective_distinct_events"])


def test_events_that_contradict_their_integral_say_so() -> None:
    true = run_example("integrate", "tt")["cross_section_pb"]
    with_scaled_grids("value_pb", 0.8)
    assert "has not converged" in generate_from_scaled_grids()
    summary = summary_of(Path("events"))
    assert not summary["converged"]
    assert summary["generation_cross_section_pb"] == pytest.approx(true, rel=0.03)
    assert abs(summary["cross_section_pb"] - true) < 1.5 * summary["cross_section_error_pb"]


def test_small_processes_beside_a_large_one_have_true_errors() -> None:
    """The three generations of leptons are equal, at a millionth of the card's cross section."""
    pairs = ["e+ ve h", "mu+ vm h", "ta+ vt h", "e- ve~ h", "mu- vm~ h", "ta- vt~ h"]
    lines = json.dumps(["p p > e+ e-", *(f"p p > {pair}" for pair in pairs)])
    pulls = []
    for seed in range(4):
        run_example("generate", "ee", f"process={lines}", f"seed={seed}", "events=1")
        init = re.search(r"(?s)<init>\n.*?\n(.*?)<generator", event_text(Path("run")))
        assert init
        rows = np.loadtxt(init[1].splitlines())[1:, :2]
        assert np.all(rows[:, 1] < 0.03 * rows[:, 0])
        for equal in (rows[:3], rows[3:]):
            pulls += list((equal[:, 0] - equal[:, 0].mean()) / equal[:, 1] * math.sqrt(1.5))
    assert np.std(pulls) < 1.6
