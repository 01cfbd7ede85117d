"""The event file, as readers that are not ours see it."""

import statistics
from collections import Counter
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import pylhe
import pytest

from program import EVENTS, event_text, mcdelta, summary_of


@pytest.fixture(scope="module")
def events(finished_run: Path) -> list[Any]:
    return list(pylhe.LHEFile.fromfile(finished_run / "events.lhe.gz").events)


def test_header_has_the_card_and_the_version(finished_run: Path) -> None:
    ours = ElementTree.fromstring(event_text(finished_run)).find("header/mcdelta")
    assert ours is not None
    assert ours.text == "\n" + (finished_run / "card.toml").read_text()
    assert ours.attrib["version"] == mcdelta("--version").stdout.split()[1]


def test_mean_weight_is_the_cross_section(finished_run: Path, events: list[Any]) -> None:
    init = pylhe.LHEFile.fromfile(finished_run / "events.lhe.gz").init
    assert init.initInfo.weightingStrategy == -4
    weights = [event.eventinfo.weight for event in events]
    assert len(weights) == EVENTS
    summary = summary_of(finished_run)
    error = statistics.stdev(weights) / EVENTS**0.5 + summary["cross_section_error_pb"]
    assert statistics.mean(weights) == pytest.approx(summary["cross_section_pb"], abs=4 * error)


def test_momentum_and_colour_are_conserved(events: list[Any]) -> None:
    for event in events:
        external = [particle for particle in event.particles if abs(particle.status) == 1]
        energy = external[0].e + external[1].e
        for component in ("px", "py", "pz", "e"):
            total = sum(particle.status * getattr(particle, component) for particle in external)
            assert abs(total) < 1e-9 * energy
        flow: Counter[int] = Counter()
        for particle in external:
            flow[particle.color1] += particle.status
            flow[particle.color2] -= particle.status
        assert not any(net for tag, net in flow.items() if tag != 0)


def test_every_coloured_particle_has_a_starting_scale(events: list[Any]) -> None:
    for event in events:
        coloured = {i for i, p in enumerate(event.particles, 1) if p.color1 or p.color2}
        dipoles = {
            name: value for name, value in event.scales.items() if name.startswith("scalup_")
        }
        assert {int(name.split("_")[1]) for name in dipoles} == coloured
        assert min(dipoles.values()) > 0
        assert event.eventinfo.scale > 0
