"""The figures as Markdown tables. A ratio above one is in our favour."""

import math
from collections.abc import Callable, Sequence
from statistics import geometric_mean

from .figures import AmplitudeFigures, RunFigures


def number(value: float) -> str:
    """Three significant digits, never with an exponent."""
    if value == 0 or not math.isfinite(value):
        return f"{value:g}"
    decimals = 2 - math.floor(math.log10(abs(float(f"{value:.3g}"))))
    return f"{round(value, decimals):,.{max(decimals, 0)}f}"


def _table(head: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    first, *rest = ("| " + " | ".join(row) + " |" for row in (head, *rows))
    return "\n".join([first, "|---" * len(head) + "|", *rest])


def amplitude_table(title: str, figures: Sequence[AmplitudeFigures]) -> str:
    """With a peer, the mean is over the processes that both programs ran."""
    both = [(row.ours, row.peer) for row in figures if row.peer is not None]
    if not both:
        rows = [[f"`{row.process}`", number(row.ours)] for row in figures]
        mean = geometric_mean(row.ours for row in figures)
        rows.append([f"geometric mean of {len(figures)}", number(mean)])
        return _table([title, "mcdelta, µs"], rows)

    def cells(ours: float, peer: float | None) -> list[str]:
        compared = ["not run", ""] if peer is None else [number(peer), number(peer / ours)]
        return [number(ours), *compared]

    rows = [[f"`{row.process}`", *cells(row.ours, row.peer)] for row in figures]
    means = (geometric_mean(column) for column in zip(*both, strict=True))
    rows.append([f"geometric mean of {len(both)}", *cells(*means)])
    return _table([title, "mcdelta, µs", "MG5_aMC, µs", "Ratio"], rows)


def _cross_section(run: RunFigures) -> str:
    error = run.cross_section_error_pb
    decimals = max(0, 1 - math.floor(math.log10(error))) if error > 0 else 3
    return f"{run.cross_section_pb:.{decimals}f} ± {error:.{decimals}f}"


def run_table(title: str, ours: RunFigures, peer: RunFigures | None) -> str:
    runs = [ours] if peer is None else [ours, peer]

    def row(name: str, value: Callable[[RunFigures], float], power: int = 0) -> list[str]:
        """The ratio is (ours / peer's) to this power, or none for 0."""
        cells = [name, *(number(value(run)) for run in runs)]
        if peer is not None and power != 0 and value(ours) > 0 and value(peer) > 0:
            cells.append(number((value(ours) / value(peer)) ** power))
        return cells

    rows = [
        row("Set-up, s", lambda run: run.setup, -1),
        row("Integration, s", lambda run: run.integration, -1),
        row("Generation, s", lambda run: run.generation, -1),
        row("From the card to the events, s", lambda run: run.total, -1),
        row("f, %", lambda run: 100 * run.negative_fraction),
        row("Effective events a second", lambda run: run.effective_events_per_second, 1),
        row("Peak memory, MB", lambda run: run.peak_megabytes, -1),
        ["σ, pb", *map(_cross_section, runs)],  # noqa: RUF001
    ]
    head = [f"{title}, {ours.events:,} events", "mcdelta"]
    head += [] if peer is None else ["MG5_aMC", "Ratio"]
    return _table(head, [cells + [""] * (len(head) - len(cells)) for cells in rows])
