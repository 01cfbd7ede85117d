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
        ("e+ e- $z / h", "e+ e- / h", '"$z"'),
        ("w+{T} w-", "w+ w-", "polarisations"),
        ("z h WEIGHTED<=4", "z h", "WEIGHTED"),
        ("z j --diagram_filter", "z j", "option --diagram_filter"),
    ],
)
def test_lost_part_of_a_process_is_marked(process: str, kept: str, words: str) -> None:
    card, dropped = script(f"generate p p > {process}")
    assert card["process"] == f"p p > {kept}"
    assert is_marked(dropped, words)


@pytest.mark.parametrize(
    "process",
    ["z > e+ e- [QCD]", "e+ e- /a QED=2 [QCD]", "t j $$ w+ w-[QCD] @0", "h j j $$ w+ w- z [QCD]"],
)
def test_filters_are_kept(process: str) -> None:
    card, dropped = script(f"import model loop_sm-no_b_mass\ngenerate p p > {process}")
    assert (card["process"], dropped) == (f"p p > {process}", "")


def test_label_of_a_filter_is_defined_and_a_lone_dollar_is_idle_at_nlo() -> None:
    card, dropped = script("define v = w+ w-\ngenerate p p > t b~ j $$v [QCD] $z @0")
    assert card["process"] == ["define v = w+ w-", "p p > t b~ j $$v [QCD] @0"]
    assert not is_marked(dropped, '"$z" has no effect')


@pytest.mark.parametrize(
    ("model", "process", "lines", "keys"),
    [
        ("loop_sm", "ta+ ta-", "", {"mass_tau": 1.777, "yukawa_tau": None}),
        ("loop_sm", "ta+ ta-", "set mta 1.8", {"mass_tau": 1.8, "yukawa_tau": 1.777}),
        ("loop_sm-no_tau_mass", "ta+ ta-", "", {"mass_tau": 0, "yukawa_tau": None}),
        ("loop_sm", "e+ e-", "set mt 170", {"mass_tau": None, "yukawa_t": None}),
        ("loop_sm", "t t~ h", "set mt 172.5", {"yukawa_t": 173, "width_h": None}),
        ("loop_sm", "t t~ h", "set mt 172.5; set ymt 172.5", {"yukawa_t": None}),
        ("loop_sm", "w+ w- z", "", {"width_h": 0.006382339, "yukawa_b": None}),
        ("loop_sm-no_b_mass", "t w-", "set istr 1", {"diagram_removal": True}),
        (
            "loop_sm-c_mass\ndefine p = g u u~ d d~ s s~",
            "h c c~",
            "set ymc 1.3",
            {"light_flavours": 3, "mass_c": 1.55, "yukawa_c": 1.3},
        ),
        (
            "HC_NLO_X0_UFO-heft",
            "x0 / t",
            "set param_card kHgg 1.414; set frblock 2 0.707; set kAgg 0; set frblock 8 0",
            {"name": "heft", "light_flavours": 5, "yukawa_t": 0},
        ),
    ],
)
def test_masses_and_couplings_are_carried_over(
    model: str, process: str, lines: str, keys: dict[str, object]
) -> None:
    card, dropped = script(f"import model {model}\ngenerate p p > {process} [QCD]\n{lines}")
    assert ({key: card["model"].get(key) for key in keys}, dropped) == (keys, "")


def test_msbar_charm_mass_is_that_at_3_gev() -> None:
    text = "import model loop_sm_MSbar_yb_yc-yc4FS\ngenerate p p > h [QCD]\n"
    card, dropped = script(text + "set mb 4.8; set ymc 0.99; set ymb 0; set ymt 0", "--strict")
    expected = {"light_flavours": 4, "mass_b": 4.8, "yukawa_scheme": "msbar", "yukawa_t": 0}
    expected |= {"yukawa_b": 0, "yukawa_c": 0.99, "yukawa_c_scale": 3}
    assert expected.items() <= card["model"].items()
    assert not is_marked(dropped, "run to mu_R")


def test_guessed_parameters_of_an_added_model_are_marked() -> None:
    card, dropped = script("import model loop_sm_MSbar_yb-no_yt\ngenerate p p > h b b~ [QCD]")
    assert (card["model"]["yukawa_b"], card["model"]["yukawa_t"]) == (4.18, 0)
    assert is_marked(dropped, "mass 5 = 4.92 and yukawa 5 = 4.18")


@pytest.mark.parametrize(
    ("model", "process", "lines", "words"),
    [
        ("HC_NLO_X0_UFO-heft", "x0", "set kHgg 2", "cross section by 4 "),
        ("HC_NLO_X0_UFO-heft", "x0", "set cosa 0.707; set kHgg 1.414", "CP-odd"),
        ("HC_NLO_X0_UFO-heft", "x0 z", "", "FRBlock"),
        ("loop_sm-c_mass", "z", "", "four light flavours"),
        ("loop_sm-no_b_mass", "t w-", "", "second top quark"),
        ("loop_sm-no_b_mass", "w+ w-", "", "top quark has no width"),
        ("loop_sm-ckm", "w+ w-", "", "model.ckm is real"),
    ],
)
def test_what_the_model_lacks_is_marked(model: str, process: str, lines: str, words: str) -> None:
    _, dropped = script(f"import model {model}\ngenerate p p > {process} [QCD]\n{lines}")
    assert is_marked(dropped, words)


@pytest.mark.parametrize("process", ["t t~", "t j $$ w+ w-", "vl vl~ j", "e+ ve j", "w+ z"])
def test_one_w_on_a_quark_line_feels_neither_the_phase_nor_a_top_width(process: str) -> None:
    assert not script(f"import model loop_sm-ckm_no_b_mass\ngenerate p p > {process} [QCD]")[1]
