"""Markdown tables, printed a row at a time. A figure that is missing is NaN."""

import math


def figure(value: float) -> str:
    """Three significant digits, with no exponent."""
    if not math.isfinite(value):
        return "–"
    return f"{value:.{max(0, 2 - math.floor(math.log10(value)))}f}" if value > 0 else "0"


def ratio(above: float, below: float) -> str:
    value = above / below if below else math.nan
    return "–" if math.isnan(value) else f"{figure(value)}×"


def gain(peer: float, own: float, bound: bool = False) -> str:
    """How much faster flange is. With `bound`, the peer was stopped after that time."""
    text = ratio(peer, own)
    return f"> {text}" if bound and text != "–" else text


def row(*cells: object) -> None:
    print("|", " | ".join(figure(cell) if isinstance(cell, float) else str(cell) for cell in cells), "|", flush=True)


def start(title: str, legend: str, *columns: str) -> None:
    print(f"\n## {title}\n\n{legend}\n")
    row(*columns)
    print("|---" * len(columns) + "|", flush=True)
