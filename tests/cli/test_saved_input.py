"""Input as people save it gives the result of the clean input, or a message with the cause."""

import gzip
import json
import math
import os
import tomllib
from collections.abc import Callable
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import pytest

from program import event_text, mcdelta, summary_of

ROUGH = ["--set", "matching.scheme=born", "--set", "integration.accuracy=1", "--overwrite"]
LEFT, RIGHT = "\N{LEFT DOUBLE QUOTATION MARK}", "\N{RIGHT DOUBLE QUOTATION MARK}"
DASH, MINUS, SPACE = "\N{EN DASH}", "\N{MINUS SIGN}", "\N{NO-BREAK SPACE}"
CLEAN = """# Caf\N{LATIN SMALL LETTER E WITH ACUTE}
process = "u u~ > e+ e-"
events = 1000000
[collider]
energy = 13600
pdf = "NNPDF23_nlo_as_0119_qed"
[scales]
central = 91.5
renormalisation_factor = 0.5
[cuts]
lepton_pt = 0.5
jet_algorithm = "anti-kt"
[matching]
incoming_sign = -1
cap_dipole_scales = true
[histograms.My-Mass]
quantity = "mass"
edges = [0.5, 100]
"""
TYPED = f"""Process = {LEFT}u u~ > e+ e{DASH}{RIGHT}  # "quoted
EVENTS{SPACE}= 1,000,000
[Collider]
Energy = 13.6 TeV
PDF = "nnpdf23_NLO_as_0119_qed{RIGHT}
[scales]
central = "91,5 GeV"
renormalization-factor = .5
[cuts]
lepton_pt = '500MeV'
jet_algorithm = "Anti{DASH}kT"
[matching]
incoming_sign = {MINUS}1
cap_dipole_scales = True
[Histograms.My-Mass]
Quantity = "MASS"
edges = [.5, 1d2]
"""
ENCODINGS: dict[str, Callable[[str], bytes]] = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old Macintosh": lambda text: text.replace("\n", "\r").encode(),
}


def understood(card: bytes, *more: str) -> Any:
    Path("in.toml").write_bytes(card)
    mcdelta("integrate", "in.toml", "-o", "run", *ROUGH, *more)
    result = tomllib.loads(Path("run/card.toml").read_text())
    result["collider"]["pdf"] = result["collider"]["pdf"].lower()
    return result


def test_card_in_any_form_is_the_clean_card() -> None:
    clean = understood(CLEAN.encode())
    assert clean["collider"]["energy"] == 13600
    for name, encode in ENCODINGS.items():
        assert understood(encode(CLEAN)) == clean, name
    assert understood(TYPED.encode()) == clean
    assert understood(TYPED.replace(MINUS, DASH).encode("cp1252")) == clean
    overrides = ["-s", "Collider.Energy=13600 GeV", "-s", "events=1M"]
    assert understood(CLEAN.replace("13600", "7000").encode(), *overrides) == clean


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (b"events = 10,000", "could be 10000 or 10"),
        (b"events = 10.000", "could be 10000 or 10"),
        (b"model.mass_z = 91,188", "could be 91188 or 91.188"),
        (b"collider.energy = '13 keV'", "in GeV"),
        (b"cuts.jet_radius = '0.4 GeV'", "without a unit"),
        (b"Process = 'p p > h'", "in.toml:1 gives that key too"),
        (b"collider.pdf = 'caf\xe9'", "Save the card as UTF-8"),
        (b"seed = '3", "no closing quote"),
        ("\N{BULLET} seed = 3".encode(), "U+2022"),
        (b"a = " + b"[" * 100_000, "nested deeper than the limit of 16"),
        (b"a." * 100_000 + b"a = 1", "nested deeper than the limit of 16"),
        (b"a = [" + b"''," * 200_000 + b"]", "limit of 100000 values"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_ambiguous_or_excessive_line_is_refused(lines: bytes, message: str) -> None:
    Path("in.toml").write_bytes(b"process = 'p p > z'\n" + lines)
    text = mcdelta("integrate", "in.toml", status=2).stderr
    assert "in.toml:2: " in text
    assert message in text


@pytest.mark.parametrize(
    ("card", "message"),
    [
        (b"#" * (2**20 + 1), "limit of 1 MiB"),
        (gzip.compress(b"process = 'p p > z'"), "compressed"),
        (b"\x7fELF\x02\x01\x01\x00\x00", "not a text file"),
        (b"process = '" + b"p p > z;" * 201 + b"'", "limit of 200 processes"),
        (b"process = 'p p >" + b" z" * 500 + b"'", "limit of 1000 characters"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_file_that_is_no_card_is_refused(card: bytes, message: str) -> None:
    Path("in.toml").write_bytes(card)
    assert message in mcdelta("integrate", "in.toml", status=2).stderr


def test_users_text_stays_text_in_the_header() -> None:
    setting = "Main:word = </mcdelta> <init> ]]> --> &amp; $(x) \x01 \uffff"
    Path("in.toml").write_text("process = 'u u~ > z QED<=1'\nevents = 3")
    mcdelta(
        "generate", "in.toml", "-o", "run", *ROUGH, "-s", f"shower.settings={json.dumps(setting)}"
    )
    header = ElementTree.fromstring(event_text(Path("run"))).findtext("header/mcdelta", "")
    assert tomllib.loads(header)["shower"]["settings"] == [setting]
    not_utf8 = os.fsdecode(b"shower.settings=caf\xe9")
    assert "UTF-8" in mcdelta("generate", "in.toml", "-s", not_utf8, status=2).stderr


def test_pdf_set_in_any_form_gives_the_same_cross_section() -> None:
    info = "Format: lhagrid1\nAlphaS_Type: ode\nAlphaS_MZ: 0.118\nMZ: 91.2\nFlavorScheme: fixed\n"
    xs = [1e-6, 1e-4, 1e-2, 0.1, 0.5, 1]
    rows = "".join(f"{(1 - x) ** 3:.4E} {(1 - x) ** 7:.4E}\n" * 4 for x in xs)
    grid = f"PdfType: central\n---\n{' '.join(map(str, xs))}\n1 10 100 1E4\n2 -2\n{rows}---\n"
    Path("toy").mkdir()
    Path("in.toml").write_text("process = 'u u~ > z'\ncollider.pdf = './toy'")

    def cross_section(info_bytes: bytes, grid_bytes: bytes) -> Any:
        Path("toy/toy.info").write_bytes(info_bytes)
        Path("toy/toy_0000.dat").write_bytes(grid_bytes)
        mcdelta("integrate", "in.toml", "-o", "run", *ROUGH)
        return summary_of(Path("run"))["cross_section_pb"]

    clean = cross_section(info.encode(), grid.encode())
    assert clean > 0
    for name, encode in ENCODINGS.items():
        assert cross_section(encode(info), encode(grid)) == clean, name
    assert cross_section(info.lower().encode(), grid.replace("E", "D").encode()) == clean
    Path("toy/toy.info").write_text(info.replace("91.2", "91,2"))
    assert "MZ must be one number" in mcdelta("integrate", "in.toml", status=2).stderr


def event_file(header: str, strategy: int, events: list[tuple[str, float, str]]) -> str:
    text = f"<LesHouchesEvents>\n{header}\n<init>\n2212 2212 6500 6500 0 0 0 0 {strategy} 1\n"
    text += "1 1 1 1\n</init>\n"
    for attributes, weight, after in events:
        text += f"<event{attributes}>\n1 1 {weight} 91 0 0\n23 1 0 0 0 0 0.1-100 0 0 91 91 0 9\n"
        text += f"{after}</event>\n"
    return text + "</LesHouchesEvents>\n"


def inspected(content: bytes) -> Any:
    Path("e.lhe").write_bytes(content)
    return json.loads(mcdelta("inspect", "e.lhe", "--json").stdout)


def test_powheg_file_in_any_form_gives_the_same_figures() -> None:
    header = "<!--\nfile generated with POWHEG-BOX-V2\n-->"
    after = "#rwgt 1 2\n<weights>\n0.2D+01\n3\n</weights>\n"
    # Several reads long, so that characters of two code units fall across their ends.
    events = [("", 3.0, after + "# \N{ROCKET}" * 40 + "\n"), ("", -1.0, after)] * 1500
    text = event_file(header, -4, events) + " #Random number generator exit values: 1\n"
    clean = inspected(text.encode())
    assert (clean["generator"], clean["cross_section_pb"]) == ("POWHEG-BOX-V2", 1)
    for name, encode in ENCODINGS.items():
        content = encode(text.replace("\N{ROCKET}", "?") if name == "Windows" else text)
        assert inspected(content) == clean, name
    assert inspected(gzip.compress(text.encode("utf-16"), 1)) == clean


def test_cross_section_follows_each_generators_normalisation() -> None:
    events = [(" trials='1'", 6.0, ""), (" trials='3'", 6.0, "")]
    sherpa = inspected(event_file("<!--\n# created by SHERPA 3.0.1\n-->", 3, events).encode())
    assert (sherpa["generator"], sherpa["cross_section_pb"]) == ("Sherpa", 3)
    assert sherpa["cross_section_error_pb"] == pytest.approx(math.sqrt(3))  # of 6, 0, 0, 6
    for norm, expected in (("sum", 12), ("average", 6)):
        header = f"<MGRunCard>\n {norm} = event_norm\n</MGRunCard>"
        found = inspected(event_file(header, -4, [("", 6.0, "")] * 2).encode())
        assert found["cross_section_pb"] == expected


def test_event_file_past_a_limit_is_refused() -> None:
    line = "x" * 2**20 + "\n"
    for text, message in (
        (event_file(line * 65, 3, []), "the header is larger than the limit of 64 MiB"),
        (event_file("", 3, [("", 1, line * 17)]), "larger than the limit of 16 MiB"),
        (event_file("", 3, [("", 1, "")]).replace("1 1 1 91", "100001 1 1 91"), "0 to 100000"),
    ):
        Path("e.lhe").write_bytes(gzip.compress(text.encode(), 1))
        assert message in mcdelta("inspect", "e.lhe", status=2).stderr
