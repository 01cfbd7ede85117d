"""`mcdelta import` turns MadSpin's card into [decays]."""

import json
from pathlib import Path
from typing import Any

import pytest

from importing import MARK, imported, is_marked, script
from program import mcdelta

TOPS = "decay t > w+ b, w+ > lep+ vl\ndecay t~ > w- b~, w- > all all\n"
W_TABLE = "Block mass\nDECAY 24 2.2\n 0.25 2 -11 12\n 0.75 2 2 -1\n"


def spun(process: str, madspin: str, rest: str = "", parameters: str = "") -> tuple[Any, str]:
    Path("a_madspin_card.dat").write_text(f"{madspin}\nlaunch\n")
    Path("parameters").write_text(parameters or "Block mass")
    text = f"define lep+ = e+ ta+\ngenerate {process}\nlaunch\nset iseed 3\n{rest}"
    return script(text, "a_madspin_card.dat", "parameters")


def test_lines_and_labels_are_carried() -> None:
    card, dropped = spun(
        "p p > t t~ [QCD]",
        f"set ms_dir ./grid\n set Nevents_for_max_weigth=9 # a comment\n{TOPS}decay z > e+ e-",
        "set bwcutoff 20",
    )
    assert card["decays"] == {
        "channels": ["t > w+ b, w+ > lep+ vl", "t~ > w- b~, w- > all all"],
        "define": ["lep+ = e+ ta+"],
        "window": 20,
    }
    assert card["model"]["mass_tau"] == 1.777
    assert MARK not in dropped
    assert "no such final particle" in dropped


@pytest.mark.parametrize(
    ("lines", "keys"),
    [
        ("", {}),
        ("set BW_cut = 40", {"window": 40}),
        ("set spinmode onshell\nset BW_cut 40", {"window": 0}),
        ("set spinmode=none; set onlyhelicity True", {"window": 0, "spin_correlations": False}),
    ],
)
def test_modes(lines: str, keys: dict[str, Any]) -> None:
    card, dropped = spun("p p > z [QCD]", f"{lines}\ndecay z > e+ e-")
    assert card["decays"] == {"channels": ["z > e+ e-"], **keys}
    assert "mass_tau" not in card["model"]
    assert MARK not in dropped


def test_helicities_alone_decay_nothing() -> None:
    card, dropped = spun("p p > z [QCD]", "set onlyhelicity True\ndecay z > e+ e-")
    assert card["decays"] == {"helicities": True}
    assert not is_marked(dropped, "decays nothing")


@pytest.mark.parametrize(
    ("lines", "width"),
    [
        ("import model HC_NLO_X0_UFO-mine --bypass_check\ndecay x0 > l+ l- a", ["h = 0.00407"]),
        ("decay h > l+ l- a [QED]", ["h = 0.005"]),
    ],
)
def test_higgs_decay_with_a_photon(lines: str, width: list[str]) -> None:
    card, dropped = spun(
        "p p > h z [QCD]",
        f"set spinmode none\nset run_card mmll=2\nset run_card mmllmax 30\n{lines}\n"
        "define l+ = m+\ndefine l- = m-",
        "set wh 0.005",
    )
    decays = card["decays"]
    assert (decays["channels"], decays["define"]) == (["h > l+ l- a"], ["l+ = mu+", "l- = mu-"])
    assert (decays["lepton_pair_mass"], decays["lepton_pair_mass_max"]) == (2, 30)
    assert decays["widths"] == width
    assert not is_marked(dropped, "effective vertices")


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("decay h > z z, z > e+ e-", "closed on shell"),
        ("decay h > b b~", "total width"),
        ("decay z > e+ e- QED=1", "coupling orders"),
        ("decay z > e+ e- [QCD]", "are trees"),
        ("decay z > e+ e-, w+ > e+ ve", "matches no product"),
        ("decay z > x y", "decay z > x y"),
        ("import model mine\ndecay z > e+ e-", "import model mine"),
        ("set spinmode other", "spinmode"),
        ("set spinmode none\nset run_card ptl 5", "ptl"),
        ("set run_card mmll 5\ndecay z > e+ e-", "mmll"),
        ("set spinmode none\ndecay z > e+ e-", "add up to 0.81"),
        ("launch\ndecay z > e+ e-", "first launch"),
    ],
)
def test_what_is_lost_has_the_mark(lines: str, words: str) -> None:
    assert is_marked(spun("p p > h z [QCD]", lines, "set wz 3")[1], words)


@pytest.mark.parametrize("answer", ["madspin=OFF", "fixed_order=ON"])
def test_run_without_madspin_has_no_decays(answer: str) -> None:
    card, dropped = spun("p p > z [QCD]", "decay z > e+ e-", answer)
    assert "decays" not in card
    assert not is_marked(dropped, "a_madspin_card.dat")


def test_width_without_a_table_is_that_at_leading_order() -> None:
    card = spun("p p > w+ [QCD]", "decay w+ > e+ ve", "set ww 2.2")[0]
    (width,) = card["decays"]["widths"]
    assert float(width.removeprefix("w+ = ")) == pytest.approx(2.0476, rel=1e-3)


def test_card_is_known_by_its_content_and_in_a_banner() -> None:
    Path("spin").write_text("import events.lhe\ndecay z > e+ e-\nlaunch")
    assert script("generate p p > z", "spin")[0]["decays"]["channels"] == ["z > e+ e-"]
    Path("banner.txt").write_text(
        "<header>\n<MG5ProcCard>\ngenerate p p > z\n</MG5ProcCard>\n<run_settings>\n"
        "madspin = OFF\n</run_settings>\n<madspin>\ndecay z &gt; e+ e-\n</madspin>\n</header>\n"
    )
    assert imported("banner.txt")[0]["decays"]["channels"] == ["z > e+ e-"]


def test_decay_table_gives_the_ratio_of_the_run() -> None:
    card, dropped = spun("u d~ > w+", "decay w+ > l+ vl", "set pdlabel nn23nlo", W_TABLE)
    assert card["model"]["width_w"] == 2.2
    assert "widths" not in card["decays"]
    assert "branching ratios" not in dropped
    mcdelta("import", "script", "a_madspin_card.dat", "parameters", "-o", "w.toml")
    mcdelta("generate", "w.toml", "--set", "events=20", "--output", "run", "--threads", "1")
    summary = json.loads(Path("run/summary.json").read_text())
    assert summary["branching_ratio"] == pytest.approx(0.25)
