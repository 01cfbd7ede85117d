"""mcdelta merge."""

import json
import math
import re
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest

from program import EVENTS, SHORT_RUN, contents, event_text, mcdelta, summary_of

MERGED = Path("runs/merged")


def events_of(folder: Path) -> str:
    text = event_text(folder).partition("</init>\n")[2].removesuffix("</LesHouchesEvents>\n")
    # Of scales that are equal once rounded, any may be named as the largest.
    return re.sub(r"ceiling_\d+", "ceiling", text)


def weights_of(folder: Path) -> list[list[float]]:
    """For each event, its own weight and then the uncertainty weights."""
    return [
        [float((event.text or "").split()[2]), *(float(w.text or "") for w in event.iter("wgt"))]
        for event in ElementTree.fromstring(event_text(folder)).iter("event")
    ]


def job(grids: Path, seed: int, *keys: str) -> Path:
    settings = [f"--set={key}" for key in (f"seed={seed}", "events=300", *keys)]
    mcdelta("generate", *SHORT_RUN, *settings, "--grids", grids, "-o", f"job{seed}")
    return Path(f"job{seed}")


def test_runs_from_one_integration_keep_their_weights_and_its_error(finished_run: Path) -> None:
    other = job(finished_run, 2)
    mcdelta("merge", finished_run, other)
    assert events_of(MERGED) == events_of(finished_run) + events_of(other)
    merged = summary_of(MERGED)
    for key in ("cross_section_pb", "cross_section_error_pb", "absolute_cross_section_pb"):
        assert merged[key] == summary_of(finished_run)[key]
    found = json.loads(mcdelta("inspect", MERGED, "--json").stdout)
    assert found["events"] == merged["events"] == EVENTS + 300
    assert found["negative_fraction"] == pytest.approx(merged["negative_fraction"])
    mcdelta("report", MERGED)


def test_separate_integrations_add_their_luminosities(finished_run: Path) -> None:
    mcdelta("generate", *SHORT_RUN, "--set=seed=2", "--set=events=500", "-o", "other")
    runs = [finished_run, Path("other")]
    mcdelta("merge", *runs)
    parts = [summary_of(run) for run in runs]
    luminosities = [part["events"] / part["absolute_cross_section_pb"] for part in parts]
    weight = (EVENTS + 500) / sum(luminosities)
    before = [weights for run in runs for weights in weights_of(run)]
    for ours, theirs in zip(weights_of(MERGED), before, strict=True):
        assert len(ours) == 10
        assert ours == pytest.approx([w * weight / abs(theirs[0]) for w in theirs], rel=1e-8)

    shares = [(size / sum(luminosities), parts[i]) for i, size in enumerate(luminosities)]
    value = sum(share * part["cross_section_pb"] for share, part in shares)
    error = math.hypot(*(share * part["cross_section_error_pb"] for share, part in shares))
    header = json.loads(mcdelta("inspect", MERGED, "--json").stdout)
    for key, expected in (("cross_section_pb", value), ("cross_section_error_pb", error)):
        assert summary_of(MERGED)[key] == pytest.approx(expected, rel=1e-9)
        assert header[f"header_{key}"] == pytest.approx(expected, rel=1e-8)


def test_repeated_seed_is_refused_even_inside_a_merged_run(finished_run: Path) -> None:
    second, third = job(finished_run, 2), job(finished_run, 3)
    assert "seed 2" in mcdelta("merge", second, third, second, status=2).stderr
    mcdelta("merge", second, third, "-o", "pair")
    assert "seed 3" in mcdelta("merge", "pair", third, status=2).stderr
    assert not MERGED.exists()
    mcdelta("merge", "pair", finished_run)
    assert [run["seed"] for run in summary_of(MERGED)["merged_runs"]] == [2, 3, 1]


def test_different_card_is_refused(finished_run: Path) -> None:
    mcdelta("merge", finished_run, job(finished_run, 2, "shower.qed=true"), "-o", "allowed")
    other = job(finished_run, 3, "weights.scales=false")
    assert "weights.scales" in mcdelta("merge", finished_run, other, status=2).stderr
    physics = ["--set=matching.scheme=born", "--set=seed=4"]
    mcdelta("generate", *SHORT_RUN, *physics, "-o", "born")
    assert "matching.scheme" in mcdelta("merge", finished_run, "born", status=2).stderr


def test_nothing_is_lost_to_a_mistake(finished_run: Path) -> None:
    copy = Path(shutil.copytree(finished_run, "copy"))
    other = job(finished_run, 2)
    mcdelta("merge", copy, other, "-o", "copy/.", "--overwrite", status=2)
    assert "--overwrite" in mcdelta("merge", other, "-o", copy, status=2).stderr
    assert "--resume" in mcdelta("merge", copy, "missing", status=2).stderr
    events = other / "events.lhe.gz"
    events.write_bytes(events.read_bytes()[:-3000])
    mcdelta("merge", finished_run, other, "-o", copy, "--overwrite", status=2)
    assert contents(copy) == contents(finished_run)

    card = copy / "card.toml"
    card.write_text(card.read_text().replace("seed = 1", "seed = 9"))
    assert "seeds differ" in mcdelta("merge", finished_run, copy, status=2).stderr
