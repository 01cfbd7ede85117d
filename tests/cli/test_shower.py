"""mcdelta shower, and generate --shower."""

import gzip
import json
import math
import os
import re
import shutil
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import babyyoda
import pyhepmc
import pytest

from program import EXAMPLES, contents, event_text, mcdelta, summary_of

EVENTS = 100
TOP_PAIRS = [str(EXAMPLES / "tt.toml"), f"--set=events={EVENTS}", "--set=integration.accuracy=0.05"]
ALL_ON = [f"--set=shower.{key}=true" for key in ("hadronisation", "underlying_event", "qed")]


@pytest.fixture(scope="module")
def showered(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("showered") / "run"
    mcdelta("generate", *TOP_PAIRS, "--shower", "--threads", "1", "--output", folder)
    return folder


@pytest.fixture
def run(showered: Path) -> Path:
    """The same events, not showered."""
    skipped = shutil.ignore_patterns("*.hepmc.gz", "*.yoda", "shower.json")
    return Path(shutil.copytree(showered, "run", ignore=skipped))


def hepmc_events(path: Path) -> list[Any]:
    with pyhepmc.open(path) as file:
        return list(file)


def final_particles(event: Any) -> list[Any]:
    return [particle for particle in event.particles if particle.status == 1]


def shower_summary(folder: Path) -> Any:
    return json.loads((folder / "shower.json").read_text())


def change_events(folder: Path, change: Callable[[list[str]], list[str]]) -> None:
    """`change` gets the opening, then the events, the last with the closing."""
    pieces = re.split(r"(?=<event)", event_text(folder))
    (folder / "events.lhe.gz").write_bytes(gzip.compress("".join(change(pieces)).encode()))


def check_history(event: Any) -> None:
    assert [beam.pid for beam in event.beams] == [2212, 2212]
    assert all((p.end_vertex is None) == (p.status == 1) for p in event.particles)
    total = [sum(p.momentum[i] for p in final_particles(event)) for i in range(4)]
    assert total == pytest.approx([0, 0, 0, 13000], abs=1e-2)


def test_hepmc_has_the_weights_and_cross_section_of_the_run(showered: Path) -> None:
    events = hepmc_events(showered / "events.hepmc.gz")
    weights = [float(w) for w in re.findall(r"<event.*\n\S+ \S+ (\S+)", event_text(showered))]
    assert [event.weight("Weight") for event in events] == pytest.approx(weights)
    assert [event.event_number for event in events] == list(range(1, EVENTS + 1))
    summary = summary_of(showered)
    for event in events:
        assert event.cross_section.xsec() == pytest.approx(summary["cross_section_pb"])
        assert event.cross_section.xsec_err() == pytest.approx(summary["cross_section_error_pb"])
        check_history(event)


def test_the_default_is_qcd_radiation_from_stable_tops(showered: Path) -> None:
    for event in hepmc_events(showered / "events.hepmc.gz"):
        codes = [particle.pid for particle in final_particles(event)]
        assert (codes.count(6), codes.count(-6)) == (1, 1)
        # Diquarks, and now and then a baryon, are what remains of the beams.
        assert all(abs(code) <= 6 or code == 21 or abs(code) > 100 for code in codes)
    assert shower_summary(showered)["rejected"] == 0


def test_histograms_are_those_of_the_showered_events(showered: Path) -> None:
    histograms = babyyoda.read(str(showered / "histograms.yoda"))
    entries = []
    for event in hepmc_events(showered / "events.hepmc.gz"):
        top, antitop = (p.momentum for p in final_particles(event) if abs(p.pid) == 6)
        entries.append((math.hypot(top.x + antitop.x, top.y + antitop.y), event.weights[0]))
    for one in histograms["/showered/born_system_pt"].bins():
        expected = sum(weight for pt, weight in entries if one.xMin() <= pt < one.xMax())
        assert one.sumW() == pytest.approx(expected / EVENTS, abs=1e-6)

    def total(level: str) -> float:
        return sum(one.sumW() for one in histograms[f"/{level}/jet_multiplicity"].bins())

    summary = summary_of(showered)
    negative = -summary["absolute_cross_section_pb"] * summary["negative_fraction_h"]
    assert total("les_houches/h_negative") == pytest.approx(negative)
    assert total("les_houches") == pytest.approx(shower_summary(showered)["cross_section_pb"])


def test_threads_change_nothing_and_the_seed_does(run: Path, showered: Path) -> None:
    mcdelta("shower", run, "--threads", "3")
    for name in ("events.hepmc.gz", "histograms.yoda"):
        assert contents(run)[name] == contents(showered)[name]
    mcdelta("shower", run, "--set", "seed=2", "--overwrite")
    assert contents(run)["histograms.yoda"] != contents(showered)["histograms.yoda"]


def test_the_switches_give_hadrons_whatever_the_threads(finished_run: Path) -> None:
    shutil.copytree(finished_run, "run")
    for threads in "12":
        options = ["--events=40", f"--threads={threads}", f"--hepmc={threads}.hepmc", "--overwrite"]
        assert "warning" not in mcdelta("shower", "run", *ALL_ON, *options).stderr
    assert Path("1.hepmc").read_bytes() == Path("2.hepmc").read_bytes()
    events = hepmc_events(Path("1.hepmc"))
    for event in events:
        check_history(event)
        assert not [p for p in final_particles(event) if abs(p.pid) <= 6 or p.pid == 21]
    assert any(particle.status == 33 for particle in events[0].particles + events[1].particles)


def test_tops_decay_on_request_and_must_for_hadronisation(run: Path) -> None:
    assert "shower.decays" in mcdelta("shower", run, *ALL_ON, status=2).stderr
    mcdelta("shower", run, "--events=10", "--set=shower.decays=true")
    for event in hepmc_events(run / "events.hepmc.gz"):
        assert not {6, 24} & {abs(particle.pid) for particle in final_particles(event)}


def test_events_go_to_pipes_or_nowhere(run: Path, showered: Path) -> None:
    expected = gzip.decompress(contents(showered)["events.hepmc.gz"]).decode()
    assert mcdelta("shower", run, "--hepmc", "-").stdout == expected
    os.mkfifo("pipe")
    with ThreadPoolExecutor() as pool:
        writer = pool.submit(mcdelta, "shower", run, "--hepmc", "pipe", "--overwrite")
        assert Path("pipe").read_text() == expected
        writer.result()
    mcdelta("shower", run, "--hepmc", "none", "--overwrite")
    assert set(contents(showered)) - set(contents(run)) == {"events.hepmc.gz"}
    assert contents(run)["histograms.yoda"] == contents(showered)["histograms.yoda"]


def test_settings_pass_through_and_those_that_break_the_matching_get_a_warning(run: Path) -> None:
    lines = ["TimeShower:alphaSvalue = 0.13", "SpaceShower:alphaSvalue = 0.118", "Random:seed = 4"]
    lines += ["UncertaintyBands:doVariations = on", "UncertaintyBands:List = {up isr:muRfac=2}"]
    result = mcdelta("shower", run, "--events=5", f"--set=shower.settings={json.dumps(lines)}")
    first, second = re.findall("warning: (.*)", result.stderr)
    assert "changes TimeShower:alphaSvalue" in first
    assert "no effect" in second
    events = hepmc_events(run / "events.hepmc.gz")
    assert events[0].weight_names[0] == "Weight"
    assert events[0].weight("up") != events[0].weights[0]
    assert "/showered/top_pt[up]" in (run / "histograms.yoda").read_text()


def test_an_event_that_pythia_rejects_is_counted_and_named(run: Path) -> None:
    change_events(run, lambda p: [*p[:7], p[7].replace(" 501 ", " 599 ", 1), *p[8:]])
    assert re.search(r"Rejected events +1 \(event 7", mcdelta("shower", run, "-n", "10").stdout)
    numbers = [event.event_number for event in hepmc_events(run / "events.hepmc.gz")]
    assert numbers == [1, 2, 3, 4, 5, 6, 8, 9, 10]
    assert shower_summary(run)["first_rejected"] == [7]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda p: [*p[:5], p[5][:200]], "event 5"),
        (lambda p: [*p[:5], "</LesHouchesEvents>\n"], "ends after event 4"),
        (lambda p: [*p[:3], re.sub(' kind="."', "", p[3]), *p[4:]], "event 3 is not mcdelta's"),
        (lambda p: [*p[:3], re.sub("<scales.*", "", p[3]), *p[4:]], "event 3 has no scalup"),
        (lambda p: [re.sub("(?s)<mcdelta.*</mcdelta>", "", p[0]), *p[1:]], "event 1 and"),
        (lambda p: [p[0].replace("t t~", "z"), *p[1:]], "are of p p > z"),
    ],
)
def test_a_truncated_or_foreign_file_is_refused_at_its_event(
    run: Path, change: Callable[[list[str]], list[str]], message: str
) -> None:
    change_events(run, change)
    before = contents(run)
    assert message in mcdelta("shower", run, status=2).stderr
    assert contents(run) == before


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--set=shower.settings=TimeShower:pTmim = 1"], "Did you mean TimeShower:pTmin?"),
        (["--set=matching.kappa=2"], "cannot change events that exist"),
        (["--set=histograms.top_ptt.bins=[5,0,100]"], "choose from born_system_pt"),
        (["--set=histograms.top_pt.edges=[5,0]"], "rising numbers"),
        (["--set=histograms.a={quantity='delta_r',particles='t',bins=[1,0,1]}"], "two particles"),
        (["--hepmc=run/events.lhe.gz", "--overwrite"], "another file of the run"),
    ],
)
def test_bad_input_is_refused(run: Path, arguments: list[str], message: str) -> None:
    assert message in mcdelta("shower", run, *arguments, status=2).stderr


def test_an_earlier_shower_is_kept(showered: Path) -> None:
    assert "--overwrite" in mcdelta("shower", showered, status=2).stderr


def test_a_card_adds_histograms_and_its_copy_keeps_them() -> None:
    Path("a.toml").write_text(
        'process = "p p > e+ e-"\nevents = 50\nmatching.scheme = "born"\n'
        '[histograms.pair]\nquantity = "mass"\nparticles = ["e+", "e-"]\nbins = [2, 0, 13000]\n'
    )
    mcdelta("generate", "a.toml", "--shower", "--output", "run")
    first, second = babyyoda.read("run/histograms.yoda")["/showered/pair"].bins()
    assert first.sumW() == pytest.approx(shower_summary(Path("run"))["cross_section_pb"])
    assert (second.xMin(), second.sumW()) == (6500, 0)


def test_a_setting_that_leaves_no_event_is_refused(finished_run: Path) -> None:
    folder = shutil.copytree(finished_run, "copy")
    setting = '--set=shower.settings=["PartonLevel:all = off"]'
    assert "PartonLevel:ISR" in mcdelta("shower", folder, setting, status=2).stderr
