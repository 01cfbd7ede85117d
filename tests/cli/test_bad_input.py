"""Bad input gets status 2 within a second, a message with the cause, and no files."""

import os
from pathlib import Path

import pytest

from program import EXAMPLES, mcdelta

TOP_PAIR = str(EXAMPLES / "tt.toml")


def refusal(*arguments: str) -> str:
    # CPU time, so that a busy machine does not fail the test.
    before = os.times()
    result = mcdelta(*arguments, status=2)
    after = os.times()
    assert (
        after.children_user + after.children_system
        < before.children_user + before.children_system + 1
    )
    assert result.stdout == ""
    assert not list(Path().glob("runs/*"))
    return result.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "The commands are generate"),
        (["genrate", TOP_PAIR], "Did you mean generate?"),
        (["generate"], "CARD is required"),
        (["generate", "absent.toml"], "absent.toml: cannot read the card"),
        (["generate", "."], "cannot read the card"),
        (["generate", TOP_PAIR, "--thread", "2"], "Did you mean --threads?"),
        (["generate", TOP_PAIR, "--threads", "0"], '--threads is "0"'),
        (["generate", TOP_PAIR, "--threads", "two"], '--threads is "two"'),
        (["generate", TOP_PAIR, "--output", ""], "--output"),
        (["generate", TOP_PAIR, "--output", "/dev/null/run"], "cannot be used as the run's folder"),
        (["generate", "--set", "events", TOP_PAIR], "key=value"),
        (["integrate", TOP_PAIR, "--set", "matching.folding=[4,0,1]"], "matching.folding[1] is 0"),
        (["check", TOP_PAIR, "--points", "-1"], "--points"),
        (["inspect", "absent.lhe"], "absent.lhe: cannot read"),
        (["inspect", TOP_PAIR], "not a Les Houches file"),
        (["amplitude", TOP_PAIR], "tt.toml"),
    ],
)
def test_command_line(arguments: list[str], message: str) -> None:
    assert message in refusal(*arguments)


@pytest.mark.parametrize(
    ("card", "line", "message"),
    [
        ('process = "p p > z"\nevnts = 5', 2, "Did you mean events?"),
        ('process = "p p > z"\n[collider]\nenergy = -1', 3, "collider.energy is -1"),
        ('process = "p p > z"\n[collider]\npdf = "NoSuchSet"', 3, "LHAPDF_DATA_PATH"),
        ("process = p p > z", 1, "text in quotes"),
        ('process = "p p > t tbar"', 1, 'Did you mean "t~"?'),
        ('process = "p p > e+ e+"', 1, "does not conserve"),
        ('process = "p p > z a"', 1, "cuts.photon_pt"),
        ('process = "p p > t t~, t > w+ b"', 1, "decay chain"),
        ('process = "p p > t t~ j j"', 1, "4 final particles"),
        ('process = "p p > w+ j"', 1, "cuts.jet_pt"),
        ('process = "p p > e+ e-"\n[cuts]\nlepton_pair_mass = 0', 1, "lepton_pair_mass"),
        ('process = "g g > z z"', 1, "tree"),
        ('process = "p p > t t~"\n[collider]\nenergy = 300', 1, "collider.energy"),
    ],
)
def test_card(card: str, line: int, message: str) -> None:
    Path("card.toml").write_text(card)
    text = refusal("generate", "card.toml")
    assert f"card.toml:{line}: " in text
    assert message in text
