"""`mcdelta import` reads what an earlier run of MG5_aMC left: its banner, or its folder."""

from pathlib import Path
from typing import Any

import pytest

from importing import imported, is_marked, script

PROCESS = "import model loop_sm\ngenerate p p > e+ e- [QCD]\noutput pairs\n"
RUN = " 500 = nevents\n 33 = iseed\n 1 = jetalgo\n"


def banner(rest: str = "", process: str = PROCESS, run: str = RUN) -> tuple[Any, str]:
    Path("banner.txt").write_text(
        f'<LesHouchesEvents version="3.0">\n<header>\n<MG5ProcCard>\n{process}</MG5ProcCard>\n'
        f"<mgruncard>\n<![CDATA[{run}]]>\n</mgruncard>\n{rest}\n</header>\n</LesHouchesEvents>\n"
    )
    card, dropped = imported("banner.txt")
    return card, "\n".join(dropped)


@pytest.mark.parametrize(
    ("order", "fixed_order", "scheme"),
    [("LO", "OFF", "born"), ("NLO", "ON", "fixed-order"), ("NLO", "OFF", "mcatnlo")],
)
def test_banner_keeps_the_mode_of_its_run(order: str, fixed_order: str, scheme: str) -> None:
    card, dropped = banner(
        f"<run_settings>\norder = {order}\nfixed_order = {fixed_order}\nshower = OFF\n"
        "madspin = OFF\nreweight = Not Avail.\nrunshower = False\n</run_settings>"
    )
    assert (card["matching"]["scheme"], card["events"], dropped) == (scheme, 500, "")


def test_analysis_card_shows_a_run_at_fixed_order() -> None:
    assert banner("<foanalyse>\n</foanalyse>")[0]["matching"]["scheme"] == "fixed-order"


def test_line_that_is_broken_before_a_space_is_joined() -> None:
    assert banner(process=PROCESS.replace("e+ e- [QCD]", "e+\\\n e- [QC\\\nD]")) == banner()


def test_escaped_header_gives_the_same_card() -> None:
    assert banner(process=PROCESS.replace(">", "&gt;")) == banner()


@pytest.mark.parametrize(("version", "mass"), [("#2.0.1", 10), ("2.1.2", 30), ("3.5.7", 30)])
def test_cut_that_came_later_is_not_added_to_an_old_run(version: str, mass: int) -> None:
    card, _ = banner(f"<MGVersion>\n{version}\n</MGVersion>", run=RUN + " 10 = mll\n")
    assert card["cuts"]["lepton_pair_mass"] == mass


@pytest.mark.parametrize(
    ("element", "words", "marked"),
    [
        ("<madspin>\ndecay z > e+ e-\n</madspin>", "no such final particle", False),
        ("<MGShowerCard>\nhadronize = F\n</MGShowerCard>", "shower's settings", True),
        ("<initrwgt>\n<weightgroup name='mg_reweighting'>\n</initrwgt>", "weights", False),
        ("<slha>\nDECAY 6 1.5\n 0.9 2 5 24\n 0.1 2 3 24\n</slha>", "branching ratios", False),
    ],
)
def test_other_cards_of_a_banner_are_listed(element: str, words: str, marked: bool) -> None:
    assert is_marked(banner(element)[1], words) == marked


def test_scale_from_edited_fortran_is_marked() -> None:
    forms = "<scalesfunctionalform>\n{0}\n{0}\n{0}\nother\n</scalesfunctionalform>"
    assert not banner(forms.format("H_T/2 := sum_i mT(i)/2"))[1]
    assert is_marked(banner(forms.format("mass of the pair"))[1], "mass of the pair")


def test_old_card_for_lo_writes_large_numbers_for_no_cut() -> None:
    card, dropped = banner(
        process="import model sm\ngenerate p p > b b~\n",
        run=" 1 = scalefact\n 3 = dynamical_scale_choice\n 1d2 = etab\n 1d2 = drbbmax\n"
        " 1d5 = ptbmax\n .false. = gridpack\n T = fixed_couplings\n"
        " 'cteq6l1' = pdlabel1\n 'cteq6l1' = pdlabel2\n",
    )
    assert (card["collider"]["pdf"], dropped) == ("cteq6l1", "")


def test_script_edits_the_run_of_a_banner() -> None:
    expected = banner()[0] | {"events": 9}
    assert script("import banner banner.txt\nset nevents 9") == (expected, "")
    assert script("launch\nset nevents 9", "banner.txt") == (expected, "")


def test_only_edited_files_of_a_process_folder_are_marked() -> None:
    cards = Path("pairs/Cards")
    cards.mkdir(parents=True)
    for name, text in {
        "proc_card_mg5.dat": PROCESS,
        "proc_card.dat": "pp>e+e- @1",
        "shower_card.dat": "hadronize = T",
        "shower_card_default.dat": "hadronize = T",
        "FKS_params.dat": "#VetoedContributionTypes\n0\n",
        "FO_analyse_card.dat": "FO_ANALYSIS_FORMAT = HwU",
    }.items():
        (cards / name).write_text(text)
    assert len(imported("pairs", "--strict")[1]) == 1

    (cards / "shower_card.dat").write_text("hadronize = F")
    (cards / "FKS_params.dat").write_text("#VetoedContributionTypes\n1\n2\n")
    (cards / "width.patch").write_text("--- a")
    dropped = "\n".join(imported("pairs")[1])
    assert all(is_marked(dropped, name) for name in ("shower_card", "FKS_params", "width.patch"))
