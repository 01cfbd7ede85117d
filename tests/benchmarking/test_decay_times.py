"""The benchmark of decays without the peer: our side, and what MadSpin would be told."""

from pathlib import Path

import pytest
from test_benchmark import ROOT, benchmark, cells, written

from benchmarking import decays
from benchmarking.peer import NoEquivalentError

LONE_W = 'process = "p p > w+"\nmatching.scheme = "born"\n[decays]\nchannels = ["w+ > e+ ve"]\n'


def test_a_card_with_decays_gets_their_cost(tmp_path: Path) -> None:
    table = benchmark(tmp_path, "--events", "100", written(tmp_path / "w.toml", LONE_W))
    assert float(cells(table, "Making it")[0]) > 0
    assert len(cells(table, "Decaying an event")) == 1


def test_madspin_gets_the_same_decays_or_none(tmp_path: Path) -> None:
    process, lines = decays.madspin_commands(ROOT / "examples/tt-dilepton.toml")
    assert process[1] == "generate p p > t t~ [QCD]"
    assert lines == ["decay t > w+ b, w+ > l+ vl", "decay t~ > w- b~, w- > l- vl~"]
    with pytest.raises(NoEquivalentError, match="window"):
        decays.madspin_commands(written(tmp_path / "w.toml", LONE_W + "window = 0\n"))
