"""mcdelta report, read as a browser reads it."""

import re
import shutil
import subprocess
import xml.etree.ElementTree as ET
from pathlib import Path

import pytest

from program import mcdelta, summary_of

# A folder's name that would be markup, were it not kept as text.
ODD_NAME = '<i id="name">&amp;\''


@pytest.fixture
def page(finished_run: Path) -> Path:
    """Two runs that differ only in their names."""
    for name in ("first", ODD_NAME):
        shutil.copytree(finished_run, name)
    with Path("first/card.toml").open("a") as card:
        card.write('# </pre><i id="card">\n')
    assert mcdelta("report", "first", ODD_NAME, "--svg", "plots").stdout == "first/report.html\n"
    return Path("first/report.html")


def test_the_page_has_the_figures_and_needs_no_other_file(page: Path) -> None:
    text = page.read_text()
    summary = summary_of(page.parent)
    assert f"{summary['relative_cost']:.2f}" in text
    for n, share in enumerate(summary["negative_fraction_by_class"], 1):
        assert re.search(rf"N\.{n}[^\n]*<td>{100 * share:.2f}%", text)
    assert not re.search(r"(src|href)=|url\(|@import", text)


def test_equal_runs_have_a_flat_ratio_in_a_valid_picture(page: Path) -> None:
    pictures = {file.name: ET.parse(file) for file in Path("plots").iterdir()}
    assert len(pictures) == page.read_text().count("<svg")
    picture = pictures["born_system_mass.svg"]
    assert any(ODD_NAME in (text.text or "") for text in picture.findall(".//{*}text"))
    first, second = picture.findall(".//{*}g[@class='ratio']/{*}path[@class='curve']")
    assert first.get("d") == second.get("d")
    assert len(set(re.findall(r" ([\d.]+)H", second.get("d", "")))) == 1


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs Debian's package chromium")
def test_a_browser_finds_the_plots_and_keeps_text_as_text(page: Path, tmp_path: Path) -> None:
    command = ["chromium", "--headless", "--no-sandbox", "--disable-background-networking"]
    command += [f"--user-data-dir={tmp_path / 'profile'}", "--dump-dom", page.resolve().as_uri()]
    dom = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout
    assert dom.count("<figure><svg") == len(list(Path("plots").iterdir()))
    assert "<i " not in dom
    assert '&lt;i id="name"&gt;&amp;amp;' in dom
    assert '&lt;/pre&gt;&lt;i id="card"&gt;' in dom


def test_a_folder_without_a_run_or_a_page_over_its_files_is_refused(finished_run: Path) -> None:
    assert "nowhere" in mcdelta("report", "nowhere", status=2).stderr
    target = finished_run / "summary.json"
    assert ".html" in mcdelta("report", finished_run, "--output", target, status=2).stderr
