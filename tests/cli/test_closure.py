"""mcdelta closure: Pythia as the witness of the MC counterterms and the stopping scales."""

import re

import pytest

from program import EXAMPLES, mcdelta


def closure(example: str, *arguments: str) -> str:
    return mcdelta("closure", EXAMPLES / f"{example}.toml", *arguments).stdout


@pytest.mark.parametrize(
    ("example", "born", "emitters"),
    [
        ("tt", "b b~ > t t~", ["b", "b~", "t", "t~"]),
        ("wj", "c s~ > w+ g", ["c", "s~", "g"]),
        ("wj", "d~ g > w+ u~", ["d~", "g", "u~"]),
        ("hbb", "g g > h b b~", ["g", "b", "b~"]),
    ],
)
def test_first_emission_of_pythia_is_the_counterterm(
    example: str, born: str, emitters: list[str]
) -> None:
    output = closure(example, "--born", born, "--showers", "1000", "--points", "0")
    for scales in ("one scale", "dipole scales"):
        start = f"^pass  {re.escape(born)}, {scales}, "
        assert re.search(start + "momenta", output, re.M)
        for emitter in emitters:
            assert re.search(start + rf"leg \d \({emitter}\) emits a gluon", output, re.M)


@pytest.mark.parametrize("example", ["wj", "hbb"])
def test_stopping_scales_are_those_of_the_runtime_interface(example: str) -> None:
    output = closure(example, "--showers", "0", "--points", "300")
    assert re.search(r"^pass  stopping scales, initial-final: [1-9]", output, re.M)
    assert re.search(r"^pass  stopping scales, final-initial: .* [1-9]\d* dead", output, re.M)


def test_stopping_scales_of_two_jets_include_final_final_dipoles() -> None:
    output = closure("wj", '--set=process="p p > j j"', "--showers", "0", "--points", "200")
    assert re.search(r"^pass  stopping scales, final-final: [1-9]", output, re.M)
    assert all(line.startswith("pass") for line in output.splitlines()[:-1])


def test_delta_is_near_the_no_emission_probability_of_light_partons() -> None:
    output = closure("ee", "--delta", "--born", "u u~ > e+ e-", "--showers", "1000")
    ratios = [float(ratio) for ratio in re.findall(r"(\S+) \+- ", output)]
    assert len(ratios) == 3
    assert all(2 / 3 < ratio < 3 / 2 for ratio in ratios)


def test_unknown_born_is_refused_with_examples() -> None:
    error = mcdelta("closure", EXAMPLES / "tt.toml", "--born", "g g > h", status=2).stderr
    assert '"g g > h"' in error
    assert '"g g > t t~"' in error
