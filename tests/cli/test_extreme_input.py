"""Extreme numbers, and texts made to be slow: the kinds of input that tools/fuzz seeks."""

import json
import time
from pathlib import Path
from typing import Any

import pytest

from program import SHORT_RUN, mcdelta

TABLE = "AlphaS_Type: ipol\nAlphaS_Qs: [1, 100]\nAlphaS_Vals: [0.4, 0.1]\n"
FLAVOURS = "FlavorScheme: fixed\nAlphaS_MZ: 0.118\n"
KNOTS = "1e-3 0.01 0.1 1"


def refusal_of_set(info: str, fractions: str, scales: str) -> str:
    values = "1\n" * (len(fractions.split()) * len(scales.split()))
    Path("toy.info").write_text(info)
    Path("toy_0000.dat").write_text(f"---\n{fractions}\n{scales}\n21\n{values}---\n")
    return mcdelta("integrate", *SHORT_RUN, "--set=collider.pdf=toy.info", status=2).stderr


@pytest.mark.parametrize(
    ("info", "scales", "message"),
    [
        (TABLE, "1 2 3 1e200", "toy_0000.dat:3: a knot in Q is out of range"),
        (TABLE, "1e-200 1 2 3", "toy_0000.dat:3: a knot in Q is out of range"),
        (TABLE + "AlphaS_Qs: [1, 1e200]", KNOTS, "AlphaS_Qs is out of range"),
        (TABLE + "AlphaS_Qs: [1e-200, 1]", KNOTS, "AlphaS_Qs is out of range"),
        (TABLE + "AlphaS_Vals: [1e308, 1]", KNOTS, "AlphaS_Vals is out of range"),
        (FLAVOURS + "AlphaS_Type: ode\nMZ: 1e-200", KNOTS, "MZ is out of range"),
        (FLAVOURS + "AlphaS_Type: analytic\nAlphaS_Lambda5: 1e-200", KNOTS, "Lambda5 is out of"),
    ],
    ids=lambda value: value[-12:],
)
def test_set_with_an_extreme_scale_is_refused(info: str, scales: str, message: str) -> None:
    assert message in refusal_of_set(info, KNOTS, scales)


def test_set_with_too_many_points_is_refused() -> None:
    knots = " ".join(str(n / 1500) for n in range(1, 1501))
    assert "limit of 2000000 points" in refusal_of_set(TABLE, knots, knots)


def inspected(header: str, strategy: int) -> Any:
    Path("e.lhe").write_text(
        f"<LesHouchesEvents>\n{header}\n<init>\n1 1 1 1 0 0 0 0 {strategy} 1\n7 0 1 1\n</init>\n"
        "<event>\n0 1 3 1 1 1\n</event>\n</LesHouchesEvents>\n"
    )
    return json.loads(mcdelta("inspect", "--json", "e.lhe").stdout)


def test_unknown_weight_strategy_leaves_the_cross_section_to_the_header() -> None:
    assert inspected("", -4)["cross_section_pb"] == 3
    assert inspected("", -(2**31))["cross_section_pb"] == 7


def test_header_of_unfinished_tags_is_read_in_linear_time() -> None:
    start = time.monotonic()
    assert inspected("<generator" * 200_000, -4)["events"] == 1
    assert time.monotonic() - start < 30  # it takes 0.1 s; in quadratic time, many minutes


@pytest.mark.parametrize(
    ("keys", "value", "message"),
    [
        (["format"], -1e300, "whole number"),
        (["folding", 0], 2**32 + 1, "whole number"),
        (["folding", 0], 1.5, "whole number"),
        (["non_finite_weights"], -1, "whole number"),
        (["inputs_checksum"], 1e300, "whole number"),
        (["channels", 0, "mean_estimate"], 0, "does not fit its estimate"),
        (["channels", 0, "estimate_bound"], 1e300, "does not fit its estimate"),
        (["version"], json.loads("[" * 20 + "]" * 20), "nested too deeply"),
    ],
)
def test_grids_with_an_extreme_value_are_refused(
    finished_run: Path, keys: list[Any], value: Any, message: str
) -> None:
    grids = parent = json.loads((finished_run / "grids.json").read_text())
    for key in keys[:-1]:
        parent = parent[key]
    parent[keys[-1]] = value
    Path("grids.json").write_text(json.dumps(grids))
    assert message in mcdelta("generate", *SHORT_RUN, "--grids=grids.json", status=2).stderr


@pytest.mark.parametrize(
    ("text", "status", "message"),
    [
        ("\nset mass -2147483648 1", 0, "no such parameter"),
        (" " + "/ a @" * 500_000, 2, "limit of 10000 characters"),
        (";set a 1" * 20_000, 2, "limit of 20000 lines or commands"),
    ],
    ids=["particle", "exclusions", "commands"],
)
def test_extreme_card_of_mg5_gets_a_message(text: str, status: int, message: str) -> None:
    Path("script").write_text("generate p p > z" + text)
    assert message in mcdelta("import", "script", status=status).stderr
