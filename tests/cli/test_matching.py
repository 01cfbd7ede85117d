"""The first order of the matching, its scales, and cuts on the Born alone."""

import math
import re
import statistics
from pathlib import Path
from typing import Any

import numpy as np
import pytest

from program import EXAMPLES, event_text, mcdelta, run_example, summary_of
from studies.agreement import NO_SHOWER, is_likely, measured_pulls
from studies.matched_spectra import keep_hard_events, write_frozen_set
from studies.runs import Run

UNSHOWERED = f"shower.settings={NO_SHOWER}"


def first_order(card: str, points: int, *settings: str) -> dict[str, tuple[float, float]]:
    arguments = [f"--set={key}" for key in settings]
    card_file = EXAMPLES / f"{card}.toml"
    text = mcdelta("check", card_file, "--first-order", f"--points={points}", *arguments).stdout
    found = re.findall(r"pass  (.*): (\S+) \+- (\S+) of", text)
    return {name: (float(ratio), float(error)) for name, ratio, error in found}


def test_soft_gluons_off_top_pairs_follow_the_real_tree() -> None:
    regions = first_order("tt", 2_000_000)
    for name in ("soft: E < 12 GeV", "soft: xi < 0.03", "pT < 12 GeV, |y| < 1"):
        ratio, error = regions[name]
        assert error < 0.02
        assert abs(ratio - 1) < 0.05 + error


@pytest.mark.parametrize(
    "setting", ["cuts.apply_to=born", "matching.scheme=delta", "matching.scheme=mcatnlo"]
)
def test_the_extra_parton_beside_a_jet_follows_the_real_tree(setting: str) -> None:
    assert first_order("wj", 1_000_000, setting)["all"][1] < 0.03


def test_a_parton_that_the_beam_lacks_loses_no_emission() -> None:
    """The set has no b quark, but its gluons make one in g g > z b b~."""
    Path("card.toml").write_text('process = "p p > z j"\n[cuts]\njet_pt = 50\n')
    keys = [f"collider.pdf={write_frozen_set(Path('frozen'), 0.118)}", "matching.scheme=macnlops"]
    arguments = ["--first-order", "--points=1000000", *(f"--set={key}" for key in keys)]
    found = re.search(r"a quark: (\S+) \+- (\S+)", mcdelta("check", "card.toml", *arguments).stdout)
    assert found
    assert abs(float(found[1]) - 1) < 0.02 + 3 * float(found[2])


def test_a_scheme_without_matching_has_no_first_order_to_check() -> None:
    arguments = [str(EXAMPLES / "tt.toml"), "--first-order", "--set=matching.scheme=born"]
    assert "macnlops" in mcdelta("check", *arguments, status=2).stderr


def test_top_pairs_at_threshold_are_those_of_fixed_order() -> None:
    edges = "histograms.born_system_mass.edges=[346,380,420]"
    summary = run_example("generate", "tt", "events=40000", "weights.scales=false", edges)
    assert summary["own_emission"]["above_bound"] < 1e-4 * summary["own_emission"]["trials"]
    mcdelta("shower", "run", "--hepmc=none", f"--set={UNSHOWERED}")
    run_example(
        "generate", "tt", "matching.scheme=fixed-order", "events=60000", edges, folder="fixed"
    )
    matched = Run(Path("run")).spectrum("born_system_mass", "les_houches")
    ratio = matched.over(Run(Path("fixed")).spectrum("born_system_mass", "fixed_order"))
    assert np.all(ratio.errors < 0.025)
    assert np.all(abs(ratio.values - 1) < 3 * ratio.errors)


@pytest.mark.parametrize(("format_", "low", "high"), [(2, 0.99, 1.01), (1, 0.1, 0.5)])
def test_a_hard_event_showers_from_its_partons_pt(format_: int, low: float, high: float) -> None:
    run_example("generate", "h", f"format={format_}", "events=10000", "weights.scales=false")
    found = keep_hard_events(Path("run"), 200)
    assert len(found) > 50
    assert low < statistics.median(scale / pt for pt, scale in found) < high


@pytest.mark.parametrize(("format_", "highest"), [(2, 62.5), (1, 125)])
def test_the_higgs_showers_from_the_scales_of_its_format(format_: int, highest: float) -> None:
    run_example("generate", "h", f"format={format_}", "events=2000")
    scales = re.findall(r'(?s)kind="S".*?scalup_1_2="([^"]+)"', event_text(Path("run")))
    assert 0.9 * highest < max(map(float, scales)) <= highest


def emitting_share(alpha_s: float) -> float:
    run_example("generate", "enu", f"matching.shower_alpha_s={alpha_s}", "events=5000")
    counts = re.findall(r'kind="S">\n(\d+)', event_text(Path("run")))
    return counts.count("6") / len(counts)


def test_our_emission_has_the_showers_coupling() -> None:
    """Its mean number is -log(1 - share), and proportional to the coupling where that is fixed."""
    low, high = (-math.log(1 - emitting_share(alpha_s)) for alpha_s in (0.001, 0.02))
    assert 0 < 12 * low < high < 35 * low


@pytest.mark.parametrize("alpha_s", [0.001, 0.03, 0.14])
def test_pythia_showers_with_any_coupling_that_a_card_may_have(alpha_s: float) -> None:
    keys = [f"matching.shower_alpha_s={alpha_s}", "events=300"]
    run_example("generate", "h", *keys, "histograms.born_system_pt.edges=[-1,1e-3,1e4]")
    settings = Path("run/pythia.cmnd").read_text()
    assert len(re.findall(rf"alphaSvalue (?:force)?= {alpha_s}\n", settings)) == 2
    mcdelta("shower", "run", "--hepmc=none")
    run = Run(Path("run"))
    assert run.rejected == 0
    before, after = (
        run.spectrum("born_system_pt", level).values[0] for level in ("les_houches", "showered")
    )
    assert after < before
    assert (after > 0.8 * before) == (alpha_s < 0.01)


def test_tables_of_another_coupling_are_refused() -> None:
    mcdelta("sudakov", EXAMPLES / "h.toml", "--set=matching.shower_alpha_s=0.13")
    tables = "matching.sudakov_tables=sudakov.txt"
    run_example("integrate", "h", tables, "matching.shower_alpha_s=0.13")
    message = mcdelta("integrate", EXAMPLES / "h.toml", f"--set={tables}", status=2).stderr
    assert "alpha_s 0.13, but this run needs 0.118" in message


def test_cuts_on_the_born_leave_the_spectra_inside_them_and_few_negative_weights() -> None:
    summaries: dict[str, Any] = {}
    for seed, target in enumerate(("all", "born")):
        keys = [f"cuts.apply_to={target}", f"seed={seed}", "events=30000", "analysis.jet_pt=80"]
        keys += ["matching.folding=[2,2,1]", "weights.scales=false", UNSHOWERED]
        summaries[target] = run_example("generate", "wj", *keys, folder=target)
        mcdelta("shower", target, "--hepmc=none")
    assert summaries["born"]["negative_fraction"] < 0.006 < summaries["all"]["negative_fraction"]
    assert summaries["born"]["cross_section_pb"] > 1.1 * summaries["all"]["cross_section_pb"]
    assert [summary["fiducial"] for summary in summaries.values()] == [True, False]
    for name in ("leading_jet_pt", "w_plus_pt", "w_plus_rapidity"):
        spectra = (Run(Path(target)).spectrum(name, "les_houches") for target in summaries)
        assert is_likely(measured_pulls(*spectra))


def test_jets_alone_are_cut_on_the_real_momenta_too() -> None:
    """Else an emission could leave all of them soft, where nothing is subtracted."""
    keys = ["process=u d > u d", "cuts.leading_jet_pt=75", "integration.accuracy=0.05"]
    plain = run_example("integrate", "wj", *keys)
    spared = run_example("integrate", "wj", *keys, "cuts.apply_to=born")
    assert spared["fiducial"]
    assert spared["cross_section_pb"] == plain["cross_section_pb"]


def test_a_hard_process_is_checked_at_a_smaller_coupling() -> None:
    keys = ["process=u u~ > g g", "cuts.jet_pt=800", "cuts.leading_jet_pt=1000"]
    assert abs(first_order("wj", 500_000, *keys)["all"][0] - 1) < 0.05


def test_cuts_on_the_born_are_said_to_give_no_fiducial_cross_section() -> None:
    keys = ["cuts.apply_to=born", "cuts.lepton_pt=30", "integration.accuracy=0.02"]
    text = mcdelta("integrate", EXAMPLES / "ee.toml", *(f"--set={key}" for key in keys)).stdout
    assert "no fiducial cross section" in text
    assert summary_of(Path("runs/ee"))["non_finite_weights"] == 0
