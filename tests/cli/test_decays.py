"""Runs with [decays]: their records, their weights, and every way to make and use them."""

import json
import re
import resource
from pathlib import Path

import numpy as np
import pytest

import decayed
from decayed import ANTICOLOUR, COLOUR, HELICITY, MASS, MOTHER, PDG, STATUS, Array, read_events
from program import EXAMPLES, PROGRAM, assert_same_run, event_text, mcdelta, summary_of
from test_gridpack import call, unpack
from test_mpi import mpirun
from test_stock_pythia import PARTON_LEVEL, starting_scales, stock_pythia

TOPS = [str(EXAMPLES / "tt-dilepton.toml"), "--set=integration.accuracy=0.03", "--set=events=1500"]
UNDECAYED = "--set=decays.channels=[]"
RATIO = (2 / 9) ** 2


@pytest.fixture(scope="module")
def tops(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("tops") / "run"
    mcdelta("generate", *TOPS, "-j1", "-o", folder)
    return folder


def run(process: str, channels: list[str], *keys: str, folder: str = "run") -> Path:
    Path("card.toml").write_text(
        f'process = "{process}"\nevents = 300\nintegration.accuracy = 0.05\n'
        f"decays.channels = {json.dumps(channels)}\n"
    )
    mcdelta("generate", "card.toml", *(f"--set={key}" for key in keys), "-o", folder)
    return Path(folder)


def open_lines(rows: Array) -> list[float]:
    """The colour tags that these particles carry together, with the anticolours negative."""
    tags = [*rows[:, COLOUR], *-rows[:, ANTICOLOUR]]
    assert all(tags.count(tag) == 1 for tag in tags if tag != 0)
    return sorted(tag for tag in tags if tag != 0 and -tag not in tags)


def assert_good_record(rows: Array) -> None:
    final = rows[rows[:, STATUS] == 1]
    assert final[:, 6:10].sum(axis=0) == pytest.approx(rows[:2, 6:10].sum(axis=0), abs=1e-5)
    assert open_lines(final) == open_lines(rows[:2])
    square = rows[:, 9] ** 2 - decayed.dot(rows[:, 6:], rows[:, 6:])
    assert np.all(abs(square - rows[:, MASS] ** 2) < 1e-9 * rows[:, 9] ** 2)
    for index in np.flatnonzero(rows[:, STATUS] == 2):
        daughters = rows[rows[:, MOTHER] == index + 1]
        assert np.all(daughters[:, MOTHER + 1] == index + 1)
        assert daughters[:, 6:10].sum(axis=0) == pytest.approx(rows[index, 6:10], abs=1e-5)
        assert open_lines(daughters) == open_lines(rows[[index]])


def test_record_has_parents_colours_and_helicities(tops: Path) -> None:
    for rows in read_events(tops / "events.lhe.gz").particles[:300]:
        assert_good_record(rows)
        parents = rows[rows[:, STATUS] == 2]
        assert sorted(parents[:, PDG]) == [-24, -6, 6, 24]
        assert not parents[:, HELICITY].any()
        assert np.all(abs(rows[rows[:, STATUS] != 2, HELICITY]) == 1)
        products = rows[(rows[:, MOTHER] > 2) & (rows[:, STATUS] == 1)]
        assert np.all(products[:, HELICITY] == -np.sign(products[:, PDG]))


def test_the_same_events_decay_and_every_weight_has_the_ratio(tops: Path) -> None:
    mcdelta("generate", *TOPS, UNDECAYED, "--grids", tops, "-o", "plain")
    ours, plain = summary_of(tops), summary_of(Path("plain"))
    assert "branching_ratio" not in plain
    assert "[decays]" not in Path("plain/card.toml").read_text()
    assert ours["branching_ratio"] == pytest.approx(RATIO, rel=1e-12)
    for key in ("cross_section", "cross_section_error", "absolute_cross_section"):
        assert ours[f"{key}_pb"] == pytest.approx(RATIO * plain[f"{key}_pb"], rel=1e-12)
    texts = [event_text(tops), event_text(Path("plain"))]
    for pattern in (r"<wgt.*?>(.*?)<", r"<event.*\n\d+ 1 (\S+)", r"<init>\n.*\n(\S+) (\S+) (\S+)"):
        with_decays, without = (np.array(re.findall(pattern, text), dtype=float) for text in texts)
        assert with_decays.size > 0
        assert with_decays == pytest.approx(RATIO * without, rel=1e-8)
    assert re.findall(r'muf=".*?"', texts[0]) == re.findall(r'muf=".*?"', texts[1])


def test_events_are_the_same_on_any_threads_and_ranks_and_after_a_crash(tops: Path) -> None:
    mpirun("-n", "2", PROGRAM, "generate", *TOPS, "-j2", "-o", "ranks")
    assert_same_run(Path("ranks"), tops)
    # Enough events for a checkpoint, which waits for a tenth of a second.
    longer = ["generate", *TOPS, "--set=events=20000", "--grids", str(tops)]
    mcdelta(*longer, "-j1", "-o", "whole")
    room = Path("whole/events.lhe.gz").stat().st_size - 1
    again = [*longer, "-j3", "-o", "broken"]
    mcdelta(
        *again, status=1, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))
    )
    assert json.loads(Path("broken/checkpoint.json").read_text())["events"] > 0
    mcdelta(*again, "--resume")
    assert event_text(Path("broken")) == event_text(Path("whole"))


def test_gridpack_writes_decayed_events() -> None:
    folder = run("p p > w+", [], "matching.scheme=macnlops", "output.cms=true")
    keys = ["matching.scheme=macnlops", 'decays.channels=["w+ > ta+ vt"]']
    closing = mcdelta("gridpack", "card.toml", *(f"--set={key}" for key in keys), "-o", folder)
    assert re.search(r"Branching ratio +0.111111", closing.stdout)
    call(unpack(folder, Path("pack")) / "runcmsgrid.sh", "50", "3", "1")
    text = Path("cmsgrid_final.lhe").read_text()
    assert len(re.findall(r"^-15 1 3 3 .* 1$", text, re.M)) == 50
    weight = float(re.findall(r"<event.*\n\d+ 1 (\S+)", text)[0])
    assert abs(weight) == pytest.approx(summary_of(folder)["absolute_cross_section_pb"] / 9)


def test_merged_runs_keep_their_decays_and_must_share_them(tops: Path) -> None:
    more = ["generate", *TOPS, "--grids", str(tops), "--set=events=100", "--set=seed=2"]
    mcdelta(*more, "-o", "second")
    mcdelta("merge", tops, "second", "-o", "merged")
    assert summary_of(Path("merged"))["branching_ratio"] == summary_of(tops)["branching_ratio"]
    assert event_text(Path("second")).partition("</init>")[2] in event_text(Path("merged"))
    mcdelta(*more, "--set=decays.window=0", "-o", "other")
    assert "decays.window" in mcdelta("merge", tops, "other", "-o", "no", status=2).stderr


def test_stock_pythia_showers_each_event_from_the_scales_of_its_production(tops: Path) -> None:
    mcdelta("generate", *TOPS, "--set=events=150", "--grids", tops, "-o", "run")
    folder = Path("run")
    lines = stock_pythia(folder, "PartonLevel:MPI = off").splitlines()
    assert [line.split()[0] for line in lines] == ["event"] * 150
    events = re.findall(r"<event.*?</event>", event_text(folder), re.S)
    for event, found in zip(events, starting_scales(folder), strict=True):
        for a, b, scale in re.findall(r'scalup_([3-9])_(\d)="(.*?)"', event):
            assert found[int(a), int(b)] == pytest.approx(float(scale)), event


@pytest.mark.parametrize(
    ("process", "channels", "keys"),
    [
        ("p p > z", ["z > all all"], ["matching.scheme=macnlops"]),
        ("p p > h", ["h > l+ l- a", "h > g g", "h > a a"], ["model.name=heft"]),
        ("p p > z e+ ve", ["z > j j"], ["matching.scheme=born"]),
        ("p p > t t~ w+", ["t > w+ b, w+ > j j", "w+ > j j"], ["matching.scheme=born"]),
    ],
)
def test_other_records_are_good_and_shower(
    process: str, channels: list[str], keys: list[str]
) -> None:
    folder = run(process, channels, *keys, "events=100")
    for rows in read_events(folder / "events.lhe.gz").particles:
        assert_good_record(rows)
    assert stock_pythia(folder, *PARTON_LEVEL).count("event") == 100
    mcdelta("shower", folder)
    assert json.loads((folder / "shower.json").read_text())["rejected"] == 0


def test_a_b_quark_of_the_production_has_pythias_mass() -> None:
    channels = ["t > w+ b, w+ > j j", "w- > e- ve~"]
    folder = run("p p > t w-", channels, "matching.scheme=mcatnlo", "events=1000")
    masses = []
    for rows in read_events(folder / "events.lhe.gz").particles:
        assert_good_record(rows)
        masses += list(rows[(abs(rows[:, PDG]) == 5) & (rows[:, MOTHER] == 1), MASS])
    assert len(masses) > 10
    assert masses == pytest.approx([4.8] * len(masses))
    assert "rejected" not in stock_pythia(folder, *PARTON_LEVEL)


def test_a_tau_under_a_boson_of_the_process_decays() -> None:
    keys = "model.mass_tau=1.777", 'decays.widths=["ta+ = 2.27e-12"]', "matching.scheme=born"
    folder = run("p p > ta+ vt", ["ta+ > e+ ve vt~"], *keys)
    for rows in read_events(folder / "events.lhe.gz").particles:
        assert_good_record(rows)


@pytest.mark.parametrize(
    ("channels", "ratio", "message"),
    [
        (["t > w+ b, w+ > e+ ve"], "w+ > e+ vm = 0.5", "lepton flavour"),
        (["t > w+ b, w+ > e+ ve"], "w+ > e+ ve = 1e-320", "1e-30"),
        (["t > w+ b, w+ > e+ ve", "t > b e+ ve"], "z > e+ e- = 0.03", "overlap"),
        (["h > all all"], "z > e+ e- = 0.03", "h > b b~"),
    ],
)
def test_a_ratio_that_would_be_wrong_is_refused(
    channels: list[str], ratio: str, message: str
) -> None:
    Path("card.toml").write_text(
        f'process = "p p > t t~ h"\n[decays]\nchannels = {json.dumps(channels)}\n'
        f'branching_ratios = ["{ratio}"]\n'
    )
    assert message in mcdelta("generate", "card.toml", status=2).stderr


def test_processes_with_different_ratios_keep_events_of_one_weight() -> None:
    both = "define v = w+ z; p p > v"
    folder = run(both, ["z > e+ e-"], "matching.scheme=born", "events=4000")
    z_alone = summary_of(run("p p > z", ["z > e+ e-"], "matching.scheme=born", folder="z"))
    events, summary = read_events(folder / "events.lhe.gz"), summary_of(folder)
    assert abs(events.weights) == pytest.approx(summary["absolute_cross_section_pb"])
    share, error = events.mean(np.array([rows[2, PDG] == 23 for rows in events.particles]) * 1.0)
    expected = z_alone["cross_section_pb"] / summary["cross_section_pb"]
    assert share == pytest.approx(expected, abs=4 * error)
    assert z_alone["branching_ratio"] < summary["branching_ratio"] < 1


def test_bias_and_cuts_see_the_undecayed_event() -> None:
    keys = ["matching.scheme=born", "integration.bias=1 + pt(w+)", 'cuts.require=["pt(z) > 50"]']
    folder = run("p p > w+ z", ["w+ > e+ ve"], *keys)
    plain = run("p p > w+ z", [], *keys, folder="plain")
    expected = summary_of(plain)["cross_section_pb"] / 9
    assert summary_of(folder)["cross_section_pb"] == pytest.approx(expected)
    weights = [read_events(f / "events.lhe.gz").weights for f in (folder, plain)]
    assert weights[0] == pytest.approx(weights[1] / 9)


def test_helicities_alone_change_nothing_else() -> None:
    folder = run("p p > ta+ vt", [], "decays.helicities=true")
    plain = run("p p > ta+ vt", [], folder="plain")
    assert summary_of(folder)["branching_ratio"] == 1
    pairs = zip(*(read_events(f / "events.lhe.gz").particles for f in (folder, plain)), strict=True)
    for rows, without in pairs:
        assert np.array_equal(rows[:, :HELICITY], without[:, :HELICITY])
        assert list(rows[rows[:, PDG] == -15, HELICITY]) == [1]
        quarks = rows[:2][abs(rows[:2, PDG]) < 6]
        assert np.all(quarks[:, HELICITY] == -np.sign(quarks[:, PDG]))


def test_top_spins_are_correlated_as_in_madspin(tops: Path) -> None:
    mcdelta(
        "generate",
        *TOPS,
        "--set=events=20000",
        "--set=weights.scales=false",
        "--grids",
        tops,
        "-o",
        "run",
    )
    reference = json.loads((EXAMPLES / "../tests/data/madspin-tops.json").read_text())
    for name, (value, error) in decayed.top_pair_figures(
        read_events(Path("run/events.lhe.gz"))
    ).items():
        expected, its_error = reference[name]
        assert value == pytest.approx(expected, abs=4 * np.hypot(error, its_error)), name


def test_decayed_boson_has_the_angles_of_the_process_with_leptons() -> None:
    keys = ["matching.scheme=born", "events=15000", "weights.scales=false"]
    both = run("p p > w+ z", ["w+ > e+ ve", "z > mu+ mu-"], *keys, folder="both")
    window = ['cuts.require=["mass(mu+ mu-) < 101"]', "cuts.lepton_pair_mass=81"]
    one = run("p p > w+ mu+ mu-", ["w+ > e+ ve"], *keys, *window, folder="one")
    ours, full = (decayed.boson_pair_figures(read_events(f / "events.lhe.gz")) for f in (both, one))
    for name, (value, error) in ours.items():
        assert value == pytest.approx(full[name][0], abs=4 * np.hypot(error, full[name][1])), name
    assert abs(ours["Z k^2"][0] - 1 / 3) > 6 * ours["Z k^2"][1]


def test_histograms_and_the_report_know_the_products(tops: Path) -> None:
    angle = '--set=histograms.pair={quantity="delta_phi", particles=["e+", "mu-"], bins=[4,0,3.2]}'
    mcdelta("generate", *TOPS, "--set=events=200", angle, "--grids", tops, "-o", "run")
    mcdelta("shower", "run", "--set=shower.hadronisation=true")
    text = Path("run/histograms.yoda").read_text()

    def total(path: str) -> float:
        return float(re.findall(rf"Path: {path}\n(?:.*\n)*?Total\s+Total\s+(\S+)", text)[0])

    whole = json.loads(Path("run/shower.json").read_text())["cross_section_pb"]
    for level in ("les_houches", "showered"):
        for name in ("top_pt", "born_system_mass", "bottom_pt", "w_plus_mass"):
            assert total(f"/{level}/{name}") == pytest.approx(whole, rel=1e-5)
        leptons = total(f"/{level}/positron_pt") + total(f"/{level}/antimuon_pt")
        assert leptons == pytest.approx(whole, rel=1e-5)
        assert 0.1 * whole < total(f"/{level}/pair") < 0.4 * whole
    mcdelta("report", "run")
    page = Path("run/report.html").read_text()
    assert "Branching ratio" in page
    assert "Transverse momentum of the positron" in page


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ('decays.channels=["z > e+ e-"]', '--set: the decay "z > e+ e-" matches no final particle'),
        ('decays.channels=["t > t w+"]', "has no diagram for t"),
        ('decays.channels=["t > w+ q"]', 'unknown particle "q"'),
        ("model.mass_t=70", 'tt-dilepton.toml:5: the decay "t~ > w- b~" is closed'),
        ("matching.scheme=fixed-order", "[decays] acts on events"),
        ('decays.widths=["t 1.33"]', 'is not of the form "t = 1.33"'),
        ('decays.branching_ratios=["w+ > e+ ve = 0.6", "w+ > c s~ = 0.6"]', "add up to 1.2"),
        ('decays.branching_ratios=["w+ > e+ ve = 0", "w+ > mu+ vm = 0"]', "branching ratio of 0"),
        ("decays.window=-1", "decays.window is -1"),
    ],
)
def test_bad_decays_are_refused_before_any_work(setting: str, message: str) -> None:
    assert message in mcdelta("generate", *TOPS, f"--set={setting}", "-o", "run", status=2).stderr
    assert not Path("run").exists()
