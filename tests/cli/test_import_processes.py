"""`mcdelta import` takes the model, and the defaults that a process implies, as MG5_aMC does."""

import pytest

from importing import MARK, is_marked, script

PAIRS = "generate p p > e+ e- [QCD]\noutput pairs\nlaunch\n"


@pytest.mark.parametrize(
    "line",
    [
        "import model --modelname loop_sm",
        "import model loop_sm -modelname",
        "import model --noprefix ./models/loop_sm/",
        "import sm-default",
    ],
)
def test_flags_are_not_the_name_of_the_model(line: str) -> None:
    card, dropped = script(f"{line}\ngenerate p p > z [QCD]")
    assert (card["model"]["name"], dropped) == ("sm", "")


@pytest.mark.parametrize(
    ("model", "command", "flavours", "marked"),
    [
        ("loop_sm-no_b_mass", "set param_card mass 5 4.75", 5, False),
        ("loop_sm-zeromass_ckm", "set mb 4.75", 5, False),
        ("loop_sm", "set mb 0", 4, True),
    ],
)
def test_restriction_decides_the_flavours(
    model: str, command: str, flavours: int, marked: bool
) -> None:
    card, dropped = script(f"import model {model}\n{PAIRS}{command}")
    assert card["model"]["light_flavours"] == flavours
    assert "mass_b" not in card["model"]
    assert is_marked(dropped, "mass 5 = ") == marked


def test_parameter_card_decides_for_an_unknown_restriction() -> None:
    card, dropped = script(f"import model loop_sm-mine\n{PAIRS}set mb 0")
    assert card["model"]["light_flavours"] == 5
    assert is_marked(dropped, "restriction is unknown")


def test_mixing_needs_a_model_that_has_it() -> None:
    card, dropped = script(f"{PAIRS}set lamws 0.2")
    assert "ckm" not in card["model"]
    assert "fixes it at 0" in dropped
    card, dropped = script(f"import model loop_sm-ckm\n{PAIRS}set lamws 0.2")
    assert (card["model"]["ckm"][0][1], dropped) == (0.2, "")


def test_massive_b_from_the_beams_becomes_massless() -> None:
    card, dropped = script("define p = p b b~\ngenerate p p > z j")
    assert card["model"]["light_flavours"] == 5
    assert card["process"] == ["define j = g d d~ u u~ s s~ c c~", "p p > z j"]
    assert is_marked(dropped, "five light flavours")


@pytest.mark.parametrize(
    ("model", "lines", "factor"),
    [
        ("heft", "", "1.065"),
        ("heft-no_b_mass", "set mh 173", "1.134"),
        ("sm\nadd model hgg_plugin", "", "1.065"),
    ],
)
def test_top_mass_terms_of_heft_are_listed(model: str, lines: str, factor: str) -> None:
    card, dropped = script(f"import model {model}\ngenerate g g > h\n{lines}")
    assert card["model"]["name"] == "heft"
    assert is_marked(dropped, f"by {factor},")


@pytest.mark.parametrize("bracket", ["[LOonly=QCD]", "[ LOonly ]"])
def test_lo_only_has_the_defaults_of_the_card_for_nlo(bracket: str) -> None:
    card, dropped = script(f"generate p p > e+ e- {bracket}")
    assert (card["matching"]["scheme"], card["cuts"]) == ("born", {"lepton_pair_mass": 30})
    assert (card["collider"]["pdf"], dropped) == ("NNPDF23_nlo_as_0119_qed", "")


@pytest.mark.parametrize(("bracket", "merging"), [("[QCD]", "FxFx"), ("", "MLM")])
def test_several_multiplicities_need_merging(bracket: str, merging: str) -> None:
    card, dropped = script(
        f"generate p p > w+ {bracket} @0\nadd process p p > j w+ {bracket} @1\n"
        f"add process p p > z j {bracket}"
    )
    assert [process.split()[3] for process in card["process"]] == ["w+", "z"]
    assert is_marked(dropped, merging)
    assert is_marked(dropped, "script:2: ")


def test_plain_sum_that_the_cards_ask_for_is_marked() -> None:
    card, dropped = script("generate p p > w+ [QCD]\nadd process p p > w+ j [QCD]\nset ickkw 0")
    assert len(card["process"]) == 2
    assert is_marked(dropped, "counts events twice")


@pytest.mark.parametrize(
    "lines",
    [
        "w+ [QCD]\nadd process p p > z j [QCD]",
        "w+ [QCD]\nadd process p p > w+ h [QCD] --no_warning=duplicate",
        "w+ w- [QCD]",
        "t t~ [QCD]\nset ww auto\nset wt auto",
    ],
)
def test_nothing_is_marked_that_leaves_the_physics_alone(lines: str) -> None:
    assert MARK not in script(f"generate p p > {lines}")[1]


@pytest.mark.parametrize(
    ("process", "kept", "words"),
    [
        ("z > e+ e- [QCD]", "e+ e- [QCD]", '"> z >"'),
        ("w+{T} w-", "w+ w-", "polarisations"),
        ("z h WEIGHTED<=4", "z h", "WEIGHTED"),
        ("z j --diagram_filter", "z j", "option --diagram_filter"),
        ("e+ ve j", "e+ ve j", "drjl = 0.4"),
        ("w+ w- z [QCD]", "w+ w- z [QCD]", "Higgs boson has no width"),
    ],
)
def test_lost_part_of_a_process_is_marked(process: str, kept: str, words: str) -> None:
    card, dropped = script(f"generate p p > {process}")
    assert card["process"] == f"p p > {kept}"
    assert is_marked(dropped, words)
