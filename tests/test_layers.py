"""Each folder of src/ includes only the folders above it in CMakeLists.txt."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PARTS = [
    *re.findall(r"^\s*mcdelta_part\((\w+)", (ROOT / "CMakeLists.txt").read_text(), re.M),
    "app",
]
INCLUDES = [
    (file.relative_to(ROOT / "src"), name)
    for file in sorted((ROOT / "src").rglob("*.[ch]pp"))
    for name in re.findall(r'^\s*#\s*include ["<](.+?)[">]', file.read_text(), re.M)
]


def folder_of(path: Path | str) -> str:
    return Path(path).parts[0]


def test_every_folder_has_its_place_in_the_order() -> None:
    assert {folder_of(file) for file, _ in INCLUDES} == set(PARTS)


def test_no_folder_includes_one_below_it() -> None:
    assert not [
        (file, name)
        for file, name in INCLUDES
        if ".." in name or folder_of(name) in PARTS[PARTS.index(folder_of(file)) + 1 :]
    ]


def test_sampling_knows_no_physics() -> None:
    used = {folder_of(name) for file, name in INCLUDES if folder_of(file) == "sampling"}
    assert used & set(PARTS) <= {"core", "sampling"}


def test_only_one_folder_includes_pythia() -> None:
    assert {folder_of(file) for file, name in INCLUDES if name.startswith("Pythia8")} <= {"pythia"}


def test_public_headers_include_nothing_internal() -> None:
    headers = sorted((ROOT / "include").rglob("*.hpp"))
    names = {name for file in headers for name in re.findall(r'#include "(.+?)"', file.read_text())}
    assert {folder_of(name) for name in names} == {"mcdelta", "Pythia8"}


def test_only_kernels_include_the_vector_lanes() -> None:
    assert not [
        (file, name)
        for file, name in INCLUDES
        if name.endswith("_lanes.hpp") and not file.stem.endswith("_lanes")
    ]
