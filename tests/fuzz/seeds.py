"""Writes the seeds and the dictionary of one parser into a folder. tools/fuzz starts this."""

import ast
import gzip
import json
import re
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
NEXT_FILE = "\f"  # as in harness.hpp

# A dictionary has the words of the parser's own string literals, and these.
EXTREMES = "0 -1 -2147483648 2147483647 4294967297 1e308 1e200 1e-200 5e-324 nan inf 1d3 0.1-100"
SOURCES = {
    "process": ["process/parser.cpp", "model/names.cpp"],
    "expression": ["expression/*.cpp", "observables/quantities.hpp", "model/names.cpp"],
    "pdf": ["pdf/grid_file.cpp", "pdf/metadata.cpp", "pdf/set.cpp"],
    "lhe": ["event/lhe_*.cpp"],
    "grids": ["folder/grids_format.cpp", "card/keys.cpp", "card/histograms.cpp"],
    "mg5": ["mg5/*.cpp", "model/names.cpp"],
}


def cpp_strings(pattern: str) -> list[str]:
    code = "".join(file.read_text() for file in sorted(ROOT.glob(pattern)))
    found = re.findall(r"""#include.*|//.*|'\\?.'|"((?:[^"\\\n]|\\.)*)\"""", code)
    return [text.encode().decode("unicode_escape") for text in found if text]


def python_strings(path: str) -> list[str]:
    nodes = ast.walk(ast.parse((ROOT / path).read_text()))
    return [n.value for n in nodes if isinstance(n, ast.Constant) and isinstance(n.value, str)]


def example_cards() -> list[str]:
    return [file.read_text() for file in sorted(ROOT.glob("examples/*.toml"))]


def process_seeds() -> Iterator[str]:
    yield from cpp_strings("tests/process/parser_test.cpp")
    for card in example_cards():
        yield from re.findall(r'"(.* > .*?)"', card)


def expression_seeds() -> Iterator[str]:
    for text in cpp_strings("tests/expression/*.cpp"):
        yield from (text, text + " ")  # the length chooses the final state


def pdf_seeds() -> Iterator[str]:
    def subgrid(scales: str) -> str:
        rows = "".join(f"{n} 0.5\n" for n in range(4 * len(scales.split())))
        return f"1e-4 1e-2 0.3 1\n{scales}\n21 -2\n{rows}---\n"

    common = "SetIndex: 100\nNumMembers: 1\nNumFlavors: 6\nMCharm: 1.4\nMBottom: 4.7\nMTop: 173\n"
    for entries in (
        "AlphaS_Type: ipol\nAlphaS_Qs: [1, 4, 4,\n 100]\nAlphaS_Vals: [0.4, 0.2, 0.21, 0.1] # 4",
        "AlphaS_Type: ode\nMZ: 91.2\nAlphaS_MZ: 0.118\nAlphaS_OrderQCD: 3\nForcePositive: 2",
        "AlphaS_Type: ode\nAlphaS_MassReference: 2\nAlphaS_Reference: 0.3\nFlavorScheme: fixed",
        "AlphaS_Type: 'analytic'\nAlphaS_Lambda4: 0.3\nAlphaS_Lambda5: 0.2\nExtrapolator: nearest",
    ):
        for grid in (subgrid("2 4 10 100"), subgrid("1 4") + subgrid("4 10 100")):
            yield f"{common}{entries}\n{NEXT_FILE}Format: lhagrid1\n---\n{grid}"


def lhe_seeds() -> Iterator[str]:
    weights = (
        "<initrwgt><weightgroup name='scales' combine='envelope'><weight id='1' MUR='2'>a</weight>"
        "</weightgroup><weight id='2'/></initrwgt>"
    )
    for header, strategy, attributes, additions in (
        (
            f"<generator name='mcdelta' version='1'/><mcdelta>\nseed = 1</mcdelta>\n{weights}",
            -4,
            " npNLO='0' kind='S'",
            "<scales muf='9' mur='9' scalup_1_2='5'/>\n<rwgt>\n<wgt id='1'> 2.5 </wgt>\n</rwgt>",
        ),
        ("<MGRunCard>\n sum = event_norm\n</MGRunCard>", 4, "", "#aMCatNLO 2 0 0"),
        ("<!-- file generated with POWHEG-BOX -->", 3, "", "<weights>\n1 2d0\n</weights>"),
        ("<!-- created by SHERPA 3.0 -->", 1, ' trials="3"', "<eventgroup>"),
    ):
        events = "".join(
            f"<event{attributes}>\n1 1 {weight} 91 0.007 0.118\n23 1 0 0 0 0 0 0 0 91 91 0 9\n"
            f"{additions}\n</event>\n"
            for weight in (2, -1.5, 2)
        )
        yield (
            f"<LesHouchesEvents version='3.0'>\n<header>\n{header}\n</header>\n<init>\n"
            f"2212 2212 6500 6500 0 0 244800 244800 {strategy} 1\n1.5 0.1 2 1\n</init>\n"
            f"{events}</LesHouchesEvents>\n"
        )


def grids_seeds() -> Iterator[str]:
    """For the card and the two channels of grids.cpp."""
    edges = [round(n / 48, 2) for n in range(49)]
    sizes = "value_pb variance negative_pb values mean_estimate fit_margin estimate_bound"
    numbers = {"weight_bound": 9, "grids": [edges], **dict.fromkeys(sizes.split(), 1)}
    folded = {**numbers, "fit": [1, 0.5, 0, -1], "fold_grids": [edges] * 3}
    file = {
        "format": 1,
        "inputs_checksum": 7,
        "channel_names": ["S", "H"],
        "folding": [2, 2, 1],
        "non_finite_weights": 0,
        "channels": [folded, {**numbers, "fit": []}],
    }
    histogram = "[histograms.m]\nquantity = 'mass'\nedges = [0, 500]\n"
    for card in ("process = 'p p > t t~'\n" + histogram, *example_cards()):
        yield json.dumps({**file, "card": card}, separators=(",", ":"))
    for key, value in {**file, **folded}.items():
        yield f"={key} {json.dumps(value, separators=(',', ':'))} variance 2"


def mg5_seeds() -> Iterator[str]:
    files = sorted(ROOT.glob("tests/cli/test_import*.py"))
    texts = [text for file in files for text in python_strings(str(file))]
    process, run, parameters = (
        next(text for text in texts if mark in text) for mark in ("output", "= nevents !", "BLOCK")
    )
    yield NEXT_FILE.join((process, run, parameters))
    yield (
        f"<LesHouchesEvents>\n<MG5ProcCard>\n{process}</MG5ProcCard>\n"
        f"<MGRunCard>\n{run}</MGRunCard>\n<slha>\n{parameters}</slha>\n</header>\n"
    )
    yield from (text for text in texts if "generate " in text)
    yield from (f"generate p p > t t~ h [QCD]\n{text}" for text in texts if "set " in text)
    yield from (f"generate p p > {text}" for text in texts if text.endswith("[QCD]"))


SEEDS: dict[str, Callable[[], Iterator[str]]] = {
    "process": process_seeds,
    "expression": expression_seeds,
    "pdf": pdf_seeds,
    "lhe": lhe_seeds,
    "grids": grids_seeds,
    "mg5": mg5_seeds,
}


def seeds_of(parser: str) -> list[bytes]:
    texts = list(SEEDS[parser]())
    seeds = [text.encode() for text in texts]
    if parser in ("pdf", "lhe", "mg5"):
        saved = texts[0].replace("\n", "\r\n").replace("'", "\N{RIGHT SINGLE QUOTATION MARK}")
        seeds += [saved.encode(code) for code in ("utf-8-sig", "utf-16", "utf-32-be", "cp1252")]
    if parser in ("lhe", "mg5"):
        seeds += [gzip.compress(seed, mtime=0) for seed in seeds[:2]]
    return seeds


def dictionary_of(parser: str) -> str:
    words = set(EXTREMES.split())
    for text in (text for source in SOURCES[parser] for text in cpp_strings(f"src/{source}")):
        is_message = text.endswith((".", ". ")) or "{}" in text
        if not is_message:
            words.update(word for word in (text, *text.split()) if len(word) < 40)
    return "".join('"' + "".join(f"\\x{b:02x}" for b in w.encode()) + '"\n' for w in sorted(words))


if __name__ == "__main__":
    name, folder = sys.argv[1], Path(sys.argv[2])
    (folder / "dictionary").write_text(dictionary_of(name))
    for number, seed in enumerate(seeds_of(name)):
        (folder / "seeds" / str(number)).write_bytes(seed)
