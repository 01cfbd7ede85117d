"""What the shower's settings do to the weights: forced decays, and variations."""

import json
import math
import re
from pathlib import Path
from typing import Any

import babyyoda
import pyhepmc
import pytest

from program import event_text, mcdelta, summary_of

# Measured, or for the Higgs boson predicted; Pythia's own values are within 5% of them.
HIGGS_TO_PHOTONS = 2.27e-3
W_TO_ELECTRON = 0.108
Z_TO_MUONS = 0.0337
TAU_TO_MUON = 0.174
VARIED = "UncertaintyBands:doVariations = on"


def generate(process: str, *keys: str, events: int = 20) -> None:
    lines = [f'process = "{process}"', f"events = {events}", "integration.accuracy = 0.02"]
    Path("card.toml").write_text("\n".join([*lines, 'matching.scheme = "born"', *keys]))
    mcdelta("generate", "card.toml", "--threads=1", "--output=run", "--overwrite")


def shower(*settings: str, keys: tuple[str, ...] = ("decays",), status: int = 0) -> str:
    options = [f"--set=shower.{key}=true" for key in keys]
    options.append(f"--set=shower.settings={json.dumps(settings)}")
    return mcdelta("shower", "run", "--threads=1", "--overwrite", *options, status=status).stderr


def showered_events() -> list[Any]:
    with pyhepmc.open("run/events.hepmc.gz") as file:
        return list(file)


def shower_figure(key: str) -> float:
    return float(json.loads(Path("run/shower.json").read_text())[key])


def factors() -> list[float]:
    """The weight of each showered event over that of its hard event."""
    hard = re.findall(r"<event.*\n\S+ \S+ (\S+)", event_text(Path("run")))
    return [event.weights[0] / float(hard[event.event_number - 1]) for event in showered_events()]


def histogram_total(path: str) -> float:
    return float(sum(one.sumW() for one in babyyoda.read("run/histograms.yoda")[path].bins()))


def test_a_forced_decay_scales_hepmc_yoda_and_the_summary() -> None:
    generate("p p > t t~ h")
    assert "warning" not in shower()
    assert shower_figure("branching_ratio") == 1
    whole, total = showered_events()[0], shower_figure("cross_section_pb")
    assert "warning" not in shower("25:onMode = off", "25:onIfMatch = 22 22")
    ratio = shower_figure("branching_ratio")
    assert ratio == pytest.approx(HIGGS_TO_PHOTONS, rel=0.05)
    assert factors() == pytest.approx([ratio] * 20)
    first = showered_events()[0]
    assert list(first.weights) == pytest.approx([ratio * weight for weight in whole.weights])
    assert first.cross_section.xsec() == pytest.approx(ratio * whole.cross_section.xsec())
    assert first.cross_section.xsec_err() == pytest.approx(ratio * whole.cross_section.xsec_err())
    expected = pytest.approx(ratio * total, rel=1e-5)
    assert shower_figure("cross_section_pb") == expected
    assert histogram_total("/showered/jet_multiplicity") == expected
    assert histogram_total("/les_houches/jet_multiplicity") == expected


def test_decays_further_down_the_chain_count_for_each_charge() -> None:
    generate("p p > t t~", events=3)
    shower("24:onMode = off", "24:onIfAny = 11")
    assert factors() == pytest.approx([W_TO_ELECTRON**2] * 3, rel=0.02)
    shower("24:onMode = 3", "24:onIfAny = 11")  # mode 3 leaves a channel open for W- alone
    assert factors() == pytest.approx([W_TO_ELECTRON] * 3, rel=0.02)


def test_the_branching_ratio_is_that_of_the_runs_own_mass() -> None:
    generate("p p > z h", "model.mass_h = 200", events=3)
    shower("25:onMode = off", "25:onIfMatch = 24 -24")
    assert shower_figure("branching_ratio") == pytest.approx(0.74, rel=0.05)


@pytest.mark.parametrize("process", ["p p > z; p p > w+", "define v = z w+; p p > v"])
def test_only_events_with_the_forced_particle_are_scaled(process: str) -> None:
    events = 300
    generate(process, events=events)
    shower("23:onMode = off", "23:onIfAny = 13", "PartonLevel:ISR = off", "PartonLevel:FSR = off")
    showered = showered_events()
    has_z = [any(p.pid == 23 for p in event.particles) for event in showered]
    assert factors() == pytest.approx([Z_TO_MUONS if z else 1 for z in has_z], rel=0.02)
    error = 0.5 * summary_of(Path("run"))["cross_section_pb"] / math.sqrt(events)
    stated = showered[0].cross_section.xsec()
    assert stated == pytest.approx(shower_figure("cross_section_pb"), abs=3 * error)


def test_forced_taus_count_where_they_decay() -> None:
    taus = ("15:onMode = off", "15:onIfAny = 13", "TauDecays:mode = 3")
    generate("p p > ta+ ta-", events=3)
    shower(*taus)
    assert factors() == pytest.approx([1] * 3)
    shower(*taus, keys=("hadronisation",))
    assert factors() == pytest.approx([TAU_TO_MUON**2] * 3, rel=0.02)

    generate("p p > w+")
    shower(*taus, "24:onMode = off", "24:onIfAny = 11 15", keys=("decays", "hadronisation"))
    extremes = [W_TO_ELECTRON * 2 * share for share in (TAU_TO_MUON, 1)]
    assert [min(factors()), max(factors())] == pytest.approx(extremes, rel=0.02)
    assert shower_figure("branching_ratio") == pytest.approx(sum(extremes) / 2, rel=0.02)


@pytest.mark.parametrize(
    ("setting", "keys", "message"),
    [
        ("23:onMode = off", (), "Set shower.decays to true"),
        ("23:oneChannel = 1 1 100 13 -13", ("decays",), "stays that of all decays"),
        ("443:offIfAny = 11", ("decays", "hadronisation"), "not scaled for the decays of hadrons"),
    ],
)
def test_decays_that_scale_nothing_get_a_warning(
    setting: str, keys: tuple[str, ...], message: str
) -> None:
    generate("p p > z", events=2)
    assert message in shower(setting, keys=keys)
    assert factors() == pytest.approx([1, 1])


def test_variations_appear_once_under_their_own_names() -> None:
    generate("p p > z", "weights.scales = false", events=5)
    two = "UncertaintyBands:List = {MyUp isr:muRfac=0.5, MyDown isr:muRfac=2.0}"
    assert "warning" not in shower(VARIED, two)
    assert showered_events()[0].weight_names == ["Weight", "MyUp", "MyDown"]
    yoda = Path("run/histograms.yoda").read_text()
    assert set(re.findall(r"/showered/z_pt\[(.*)\]", yoda)) == {"MyUp", "MyDown"}

    entries = "isr:muRfac=2.0, F fsr:muRfac=2.0, fsr:muRfac=2.0 isr:muRfac=2.0 fsr:muRfac=2.0"
    lists = [f"UncertaintyBands:List = {{{entries}}}", "VariationFrag:List = {A frag:aLund=0.7}"]
    assert "warning" not in shower(VARIED, *lists, keys=("decays", "hadronisation"))
    for event in showered_events():
        assert event.weight_names == ["Weight", "isr:muRfac=2.0", "F", "fsr:muRfac=2.0", "A"]
        nominal, initial, final, both, _ = event.weights
        assert initial != nominal
        assert both * nominal == pytest.approx(initial * final)


def test_variations_that_are_mistyped_or_share_a_name_are_told() -> None:
    generate("p p > z", events=1)
    mistyped = shower(VARIED, "UncertaintyBands:List = {Up isr:muRfak=0.5}")
    assert '"isr:muRfak=0.5" has no effect in the variation Up' in mistyped
    for entries in ("Up isr:muRfac=0.5, Up fsr:muRfac=0.5", "Weight isr:muRfac=0.5"):
        refusal = shower(VARIED, f"UncertaintyBands:List = {{{entries}}}", status=2)
        assert "a name of its own" in refusal
