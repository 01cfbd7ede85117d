"""Uncertainty weights, from the card to the report."""

import gzip
import math
import re
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
import pyhepmc
import pylhe

from cms import nanoaod_reads
from program import EXAMPLES, SHORT_RUN, event_text, mcdelta, summary_of
from toy_pdf import write_toy_set

# MG5_aMC 3.5.7, for mu_R = 1, 2, 1/2 with mu_F = 1, 2, 1/2 changing fastest; good to about 0.003.
TOP_PAIR_RATIOS = [1, 0.9693, 1.0293, 0.9121, 0.8783, 0.9444, 1.0839, 1.0611, 1.1061]


def weights_of(folder: Path) -> Any:
    """A row for each event: its own weight, then the others."""
    return np.array(
        [
            [event.splitlines()[1].split()[2], *re.findall(r'<wgt id="\d+">([^<]+)', event)]
            for event in re.findall(r"<event.*?</event>", event_text(folder), re.S)
        ],
        float,
    )


def mean_ratio(weights: Any, column: int) -> tuple[float, float]:
    ratio = weights[:, column].sum() / weights[:, 0].sum()
    spread = (weights[:, column] - ratio * weights[:, 0]).std()
    return ratio, spread / weights[:, 0].mean() / math.sqrt(len(weights))


def test_the_scale_weights_of_top_pairs_are_those_of_the_reference() -> None:
    keys = ["--set=events=3000", "--set=integration.accuracy=0.05"]
    mcdelta("generate", EXAMPLES / "tt.toml", *keys, "--output", "run")
    weights = weights_of(Path("run"))
    np.testing.assert_allclose(weights[:, 1], weights[:, 0], rtol=1e-9)
    for column, expected in enumerate(TOP_PAIR_RATIOS, 1):
        ratio, error = mean_ratio(weights, column)
        assert abs(ratio - expected) < 3 * math.hypot(error, 0.003)


def test_weights_change_no_event(finished_run: Path) -> None:
    mcdelta("generate", *SHORT_RUN, "--set=weights.scales=false", "--output", "run")
    without = re.sub(r"<rwgt>.*?</rwgt>\n", "", event_text(finished_run), flags=re.S)
    assert event_text(Path("run")).split("</init>")[1] == without.split("</init>")[1]


def test_pdf_weights_follow_the_members_and_other_sets() -> None:
    own = write_toy_set("Own", [1, 1.1, 0.8])
    other = write_toy_set("Other", [1, 1.2], knots=55, alpha_s=0.2)
    keys = [f"collider.pdf={own}", "weights.pdf_members=true", f'weights.pdf_sets=["{other}/1"]']
    keys.append("scales.central=91.188")
    mcdelta("generate", *SHORT_RUN, *(f"--set={key}" for key in keys), "--output", "run")
    weights = weights_of(Path("run"))
    assert weights.shape[1] == 1 + 9 + 3 + 1
    np.testing.assert_allclose(weights[:, 10:13], weights[:, :1] * [1, 1.21, 0.64], rtol=1e-7)
    is_h = np.array(re.findall(r'kind="(.)"', event_text(Path("run")))) == "H"
    assert is_h.sum() > 20
    np.testing.assert_allclose(weights[is_h, 13] / weights[is_h, 0], 1.44 * 0.2 / 0.118, rtol=1e-5)

    mcdelta("shower", "run", "--events", "100")
    with pyhepmc.open("run/events.hepmc.gz") as file:
        event = file.read()
    assert event.weight_names[2] == "MUR=1.0_MUF=2.0_PDF=Own/0"
    assert event.weight_names[-2:] == ["MUR=1.0_MUF=1.0_PDF=Own/2", "MUR=1.0_MUF=1.0_PDF=Other/1"]
    np.testing.assert_allclose(event.weights, weights[0], rtol=1e-6)
    page = Path(mcdelta("report", "run").stdout.split()[-1]).read_text()
    assert "<title>scale_variation</title>" in page
    assert "<title>Own</title>" in page


def test_pdf_weights_have_the_text_that_nanoaod_reads() -> None:
    numbered, unnumbered = write_toy_set("Numbered", [1, 1.1]), write_toy_set("Plain", [1, 1.2])
    with Path("Numbered/Numbered.info").open("a") as info:
        info.write("SetIndex: 900000\n")
    sets = f'["NNPDF23_nlo_as_0119_qed/0", "{numbered}", "{unnumbered}/1"]'
    keys = ["process=p p > z", "events=5", "integration.accuracy=0.05", f"weights.pdf_sets={sets}"]
    for seed in "12":
        settings = (f"--set={key}" for key in [*keys, f"seed={seed}"])
        mcdelta("generate", *SHORT_RUN, *settings, "--output", seed)
    # As release 0.1.0 wrote them.
    text = re.sub(r'(PDF="(.*)">) PDF=.*<', r"\1MUR=1.0 MUF=1.0 PDF=\2<", event_text(Path("2")))
    assert "MemberID" not in text
    text = text.replace(' combine="none"', "")
    Path("2/events.lhe.gz").write_bytes(gzip.compress(text.encode()))
    mcdelta("merge", "1", "2", "--output", "all")
    for run in ("1", "all"):
        groups = list(ElementTree.fromstring(event_text(Path(run))).iter("weightgroup"))[1:]
        assert [group.get("combine") for group in groups] == ["none", "replicas", "none"]
        weights = [(weight.get("PDF"), weight.text or "") for group in groups for weight in group]
        assert all(nanoaod_reads(text) for _, text in weights)
        assert weights == [
            ("244800", " PDF=244800 MemberID=0 "),
            ("900000", " PDF=900000 MemberID=0 "),
            ("900001", " PDF=900000 MemberID=1 "),
            ("Plain/1", " PDF=Plain MemberID=1 "),
        ]


def test_pylhe_reads_the_weights(finished_run: Path) -> None:
    event = next(iter(pylhe.LHEFile.fromfile(finished_run / "events.lhe.gz").events))
    assert list(event.weights) == [str(number) for number in range(1001, 1010)]


def test_members_that_are_not_there_are_refused() -> None:
    message = mcdelta("generate", *SHORT_RUN, "--set=weights.pdf_members=true", status=2).stderr
    assert "LHAPDF_DATA_PATH" in message


def test_one_scale_for_an_event_leaves_the_cross_section(finished_run: Path) -> None:
    mcdelta("generate", *SHORT_RUN, "--set=matching.dipole_scales=false", "--output", "run")
    assert "scalup_" not in event_text(Path("run"))
    assert "setProductionScalesFromLHEF = off" in Path("run/pythia.cmnd").read_text()
    one, many = summary_of(Path("run")), summary_of(finished_run)
    error = math.hypot(one["cross_section_error_pb"], many["cross_section_error_pb"])
    assert abs(one["cross_section_pb"] - many["cross_section_pb"]) < 3 * error
