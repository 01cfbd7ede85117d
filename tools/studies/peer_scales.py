"""Gives our S events the starting scales that MG5_aMC 3.5.7 gives its own, roughly.

Both programs draw the scale from the function D that is in their counterterms. But MG5_aMC then
replaces it by the top of its range, mu2, whenever the counterterm vanishes at the radiation
variables that came with the event, as it does above mu2 (emsca in montecarlocounter.f).
Here those variables are drawn anew, and always as those of initial-state radiation. That overdoes
it for top pairs, where MG5_aMC may take the scale from a final-state sector.
"""

import gzip
import math
import random
import re
from pathlib import Path


def with_peer_scale(event: str, beam_energy: float, draw: random.Random) -> str:
    tag, heading, *rest = event.split("\n")
    fields = heading.split()
    particles = [[float(word) for word in line.split()] for line in rest[: int(fields[0])]]
    status, px, py, energy, mass = 1, 6, 7, 9, 10  # columns
    half_ht = sum(math.hypot(p[px], p[py], p[mass]) for p in particles if p[status] == 1) / 2
    mu2 = max(half_ht, max(0.1 * half_ht, 10) + 20)
    # The Born term, which is most of an S event's weight, is spread evenly over xi and y.
    xi = draw.uniform(0, 1 - draw.choice(particles[:2])[energy] / beam_energy)
    y = draw.uniform(-1, 1)
    s = 4 * particles[0][energy] * particles[1][energy] / (1 - xi)
    if s * xi**2 * (1 - y) / 2 >= mu2**2:
        fields[3] = f"{mu2:.7g}"
    return "\n".join([tag, " ".join(fields), *rest])


def use_peer_scales(folder: Path) -> None:
    file = folder / "events.lhe.gz"
    text = gzip.decompress(file.read_bytes()).decode()
    beam_energy = float(text.split("<init>\n")[1].split()[2])
    draw = random.Random(1)
    text = re.sub(
        r'(?s)<event[^>]*kind="S".*?</event>',
        lambda match: with_peer_scale(match[0], beam_energy, draw),
        text,
    )
    file.write_bytes(gzip.compress(text.encode(), compresslevel=1))
