"""Remakes Table 1 of arXiv:2002.12716, and prints it in Markdown beside the paper's values."""

import argparse
import json
import math
from typing import Any

from studies.runs import add_run_arguments, generate, markdown_row

FOLDINGS = ([1, 1, 1], [2, 2, 1], [4, 4, 1])
COLUMNS = [(scheme, folding) for scheme in ("mcatnlo", "delta") for folding in FOLDINGS]
# Per cent, in the order of COLUMNS.
PAPER = {
    "ee": (6.9, 3.5, 3.2, 5.7, 2.4, 2.0),
    "enu": (7.2, 3.8, 3.4, 5.9, 2.5, 2.3),
    "h": (10.4, 4.9, 3.4, 7.5, 2.0, 0.5),
    "hbb": (40.3, 38.4, 38.0, 36.6, 32.6, 31.3),
    "wj": (21.7, 16.5, 15.7, 14.2, 7.9, 7.4),
    "wtt": (16.2, 15.2, 15.1, 13.2, 11.9, 11.5),
    "tt": (23.0, 20.2, 19.6, 13.6, 9.3, 7.7),
}


def label(scheme: str, folding: list[int]) -> str:
    return ("Δ " if scheme == "delta" else "") + "".join(map(str, folding))


def fraction_rows(card: str, summaries: list[Any]) -> list[str]:
    def per_cent(key: str) -> list[str]:
        return [f"{100 * summary[key]:.2f}" for summary in summaries]

    def with_error(summary: Any) -> str:
        f = summary["negative_fraction"]
        return f"**{100 * f:.2f}** ± {100 * math.sqrt(f * (1 - f) / summary['events']):.2f}"

    return [
        markdown_row(f"`{card}`", "f", *map(with_error, summaries)),
        markdown_row("", "of which S", *per_cent("negative_fraction_s")),
        markdown_row("", "of which H", *per_cent("negative_fraction_h")),
        markdown_row("", "c(f)", *(f"{summary['relative_cost']:.2f}" for summary in summaries)),
        markdown_row("", "paper's f", *(f"{value:.1f}" for value in PAPER[card])),
    ]


def cross_section_row(card: str, summaries: list[Any]) -> str:
    return markdown_row(
        f"`{card}`",
        *(f"{s['cross_section_pb']:.5g} ± {s['cross_section_error_pb']:.2g}" for s in summaries),
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/table1", description=__doc__)
    parser.add_argument("cards", nargs="*", default=list(PAPER), help="by default, all seven")
    add_run_arguments(parser, "runs/table1")
    options = parser.parse_args()
    if unknown := set(options.cards) - set(PAPER):
        parser.error(f"no row for {', '.join(sorted(unknown))}; choose from {', '.join(PAPER)}")

    summaries: dict[str, list[Any]] = {card: [] for card in options.cards}
    for card, results in summaries.items():
        for seed, (scheme, folding) in enumerate(COLUMNS, 1):
            keys = {"seed": seed, "matching.scheme": scheme, "matching.folding": folding}
            keys["weights.scales"] = False
            folder = generate(f"{card}-{scheme}-{''.join(map(str, folding))}", card, keys, options)
            results.append(json.loads((folder / "summary.json").read_text()))

    labels = [label(*column) for column in COLUMNS]
    print(markdown_row("Card", "", *labels), "|---" * 8 + "|", sep="\n")
    for card, results in summaries.items():
        print(*fraction_rows(card, results), sep="\n")
    print("", markdown_row("σ, pb", *labels), "|---" * 7 + "|", sep="\n")  # noqa: RUF001
    for card, results in summaries.items():
        print(cross_section_row(card, results))


if __name__ == "__main__":
    main()
