"""Pictures on matplotlib's axes. matplotlib is imported when the first is drawn."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, get_args

import numpy as np

from ._arrays import Reals, natural
from ._errors import InvalidArgumentError
from ._options import Options

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._invariants import SignedBarcode
    from ._module import Decomposition, Module

Kind: TypeAlias = Literal["hilbert", "barcode", "rectangles", "hooks", "landscape", "image"]

MARGIN = 0.06
"""The share of a picture that lies beyond the finite grades, on each side. What is infinite runs to its edge."""
BARS = 200
"""The most bars that can be told apart. Of more, the longest stand out."""
LEAST_OPACITY = 0.15
LINEAR_DIMENSIONS = 10
"""Up to this dimension, colours are evenly spaced. Past it they are logarithmic, so that 1 stays visible."""


def module(whole: Module, kind: Kind, ax: Axes | None, steps: int, settings: dict[str, Any]) -> Axes:
    if kind not in get_args(Kind):
        raise InvalidArgumentError(f"kind is one of {', '.join(map(repr, get_args(Kind)))}, not {kind!r}")
    if kind == "barcode" or (whole.parameters.count == 1 and kind not in ("landscape", "image")):
        return _barcode(ax, whole.barcode(**settings))
    options = {name: value for name, value in settings.items() if name in Options.__optional_keys__}
    shown = whole.slice([0, 1], **options) if whole.parameters.count > 2 else whole
    grid = _grid(shown, steps, options)
    if kind == "hilbert":
        ax = _dimensions(ax, grid, shown.hilbert(grid, **settings))
    elif kind == "landscape":
        layers = shown.landscape(grid, **settings)
        ax = _values(ax, grid, layers if len(grid) == 1 else layers[-1:], f"landscape, layer {len(layers)}")
    elif kind == "image":
        bandwidth = 2 * max(abs(axis[1] - axis[0]) for axis in grid)
        image = shown.persistence_image(grid, **{"bandwidth": bandwidth, **settings})
        ax = _values(ax, grid, image[None], "persistence image")
    else:
        ax = _signed_bars(ax, grid, kind, shown.signed_barcode(kind, **settings))
    return _framed(ax, whole, grid)


def summands(parts: Decomposition, ax: Axes | None, largest: int, steps: int) -> Axes:
    from matplotlib import colormaps
    from matplotlib.patches import Patch

    whole = parts.presentation
    if whole.parameters.count == 1:
        return module(whole, "barcode", ax, steps, {})
    if whole.parameters.count > 2:
        raise InvalidArgumentError(
            "summands are drawn in one or two parameters\nhint: decompose a slice() of the module"
        )
    ax, grid, keys = _axes(ax), _grid(whole, steps, {}), []
    ax.contourf(*grid, (whole.hilbert(grid) > 0).T, [0.5, 1.5], colors=["0.92"])
    for place, (k, support) in enumerate(_largest(parts, grid, natural(largest, "largest"))):
        colour = colormaps["tab10"](place % 10)
        ax.contourf(*grid, support.T, [0.5, 1.5], colors=[colour], alpha=0.3)
        if not support.all():
            ax.contour(*grid, support.T, [0.5], colors=[colour], linewidths=1.2)
        keys.append(Patch(color=colour, alpha=0.6, label=f"summand {k}"))
    if keys:
        ax.legend(handles=keys, fontsize="small")
    return _framed(ax, whole, grid)


def _largest(parts: Decomposition, grid: list[Reals], count: int) -> list[tuple[int, Any]]:
    """The summands that cover most of the grid, with their supports, the largest first."""
    if not len(parts) or not count:
        return []
    whole, signs = parts.presentation, np.sign([axis[-1] - axis[0] for axis in grid])
    firsts = [np.cumsum(parts.table[name]) - parts.table[name] for name in ("generators", "cogenerators")]
    lows = np.minimum.reduceat(whole.births * signs, firsts[0])
    highs = np.maximum.reduceat(whole.deaths * signs, firsts[1])
    upward = [axis * sign for axis, sign in zip(grid, signs, strict=True)]
    sides = [np.searchsorted(axis, highs[:, k]) - np.searchsorted(axis, lows[:, k]) for k, axis in enumerate(upward)]
    # A summand covers no more than its box, so most are never looked at.
    boxes = sides[0] * sides[1]
    found: list[tuple[int, int, Any]] = []
    for k in np.argsort(-boxes, kind="stable").tolist():
        if not boxes[k] or (len(found) == count and boxes[k] <= found[-1][0]):
            break
        support = parts[k].hilbert(grid) > 0
        found = sorted([*found, (int(support.sum()), k, support)], key=lambda one: -one[0])[:count]
    return [(k, support) for area, k, support in found if area]


def _axes(ax: Axes | None) -> Axes:
    if ax is None:
        from matplotlib import pyplot

        return pyplot.subplots()[1]
    return ax


def _grid(shown: Module, steps: int, options: dict[str, Any]) -> list[Reals]:
    """Even steps over the finite grades and the margins, in the direction of each parameter."""
    if natural(steps, "steps") < 2:
        raise InvalidArgumentError(f"a picture needs at least 2 steps, not {steps}")
    grid = []
    for k, axis in enumerate(shown.grid(2, **options)):
        low, high = (axis.min(), axis.max()) if len(axis) else (0.0, 0.0)
        margin = MARGIN * (high - low) or max(1.0, MARGIN * abs(low))
        grid.append(np.linspace(low - margin, high + margin, steps)[:: -1 if k in shown.parameters.reversed else 1])
    return grid


def _framed(ax: Axes, whole: Module, grid: Sequence[Reals]) -> Axes:
    for k, (axis, name, side) in enumerate(zip(grid, ("xlim", "ylim"), (ax.xaxis, ax.yaxis), strict=False)):
        ax.set(**{name: (axis[0], axis[-1])})
        # A label may come from a file, where a dollar sign starts no formula.
        side.set_label_text(whole.parameters.labels[k] or f"parameter {k}", parse_math=False)
    return ax


def _mesh(ax: Axes, grid: Sequence[Reals], values: Any, label: str, **style: Any) -> Any:
    mesh = ax.pcolormesh(*grid, values.T, shading="nearest", rasterized=True, **style)
    return ax.figure.colorbar(mesh, ax=ax, label=label)


def _dimensions(ax: Axes | None, grid: Sequence[Reals], dimensions: Any) -> Axes:
    from matplotlib import colormaps, colors

    ax, top = _axes(ax), max(int(dimensions.max()), 1)
    alive = np.ma.masked_equal(dimensions, 0)
    if top > LINEAR_DIMENSIONS:
        _mesh(ax, grid, alive, "dimension", cmap="viridis_r", norm=colors.LogNorm(1, top))
    else:
        steps = colors.ListedColormap(colormaps["viridis_r"](np.linspace(0.15, 0.95, top)))
        _mesh(ax, grid, alive, "dimension", cmap=steps, vmin=0.5, vmax=top + 0.5).set_ticks(range(1, top + 1))
    return ax


def _values(ax: Axes | None, grid: Sequence[Reals], layers: Reals, label: str) -> Axes:
    """A curve for each layer over one parameter, or the colours of one layer over two."""
    ax, reach = _axes(ax), float(np.abs(layers[np.isfinite(layers)]).max(initial=0)) or 1.0
    if len(grid) == 1:
        ax.plot(grid[0], layers.T)
    elif layers.min() < 0:
        _mesh(ax, grid, layers[0], label, cmap="RdBu", vmin=-reach, vmax=reach)
    else:
        _mesh(ax, grid, layers[0].clip(max=reach), label, cmap="Blues", vmin=0, vmax=reach)
    return ax


def _signed_bars(ax: Axes | None, grid: Sequence[Reals], kind: Kind, bars: SignedBarcode) -> Axes:
    """A segment from each birth to its death. Those that a diagonal line soon leaves fade."""
    from matplotlib.collections import LineCollection
    from matplotlib.colors import to_rgba
    from matplotlib.lines import Line2D

    ax, lows, highs = _axes(ax), np.array([axis.min() for axis in grid]), np.array([axis.max() for axis in grid])
    segments = np.stack([bars.births, bars.deaths], axis=1).clip(lows, highs)
    sides = np.abs(segments[:, 1] - segments[:, 0]) / (highs - lows)
    lengths = sides.max(axis=1) if kind == "hooks" else sides.min(axis=1)
    order, weights = np.argsort(lengths, kind="stable"), np.sqrt(lengths / (lengths.max(initial=0) or 1))
    weights[order[:-BARS]] = 0
    colours = np.where((bars.multiplicities > 0)[:, None], to_rgba("tab:blue"), to_rgba("tab:red"))
    colours[:, 3] = LEAST_OPACITY + (1 - LEAST_OPACITY) * weights
    ax.add_collection(
        LineCollection(list(segments[order]), colors=colours[order], linewidths=0.4 + 1.4 * weights[order])
    )
    keys = [Line2D([], [], color="tab:blue", label="positive"), Line2D([], [], color="tab:red", label="negative")]
    ax.legend(handles=keys, fontsize="small", loc="upper left")
    return ax


def _barcode(ax: Axes | None, bars: Reals) -> Axes:
    ax, finite = _axes(ax), bars[np.isfinite(bars)]
    low, high = (finite.min(), finite.max()) if finite.size else (0.0, 0.0)
    margin = MARGIN * (high - low) or 1.0
    shown = bars[np.sort(np.argsort(bars[:, 0] - bars[:, 1], kind="stable")[:BARS])].clip(low - margin, high + margin)
    ax.hlines(np.arange(len(shown)), shown[:, 0], shown[:, 1], linewidth=min(4, BARS / max(len(shown), 1)))
    label = "bars" if len(shown) == len(bars) else f"the longest {BARS} of {len(bars)} bars"
    ax.set(xlim=(low - margin, high + margin), ylim=(max(len(shown), 1), -1), yticks=[], xlabel="t", ylabel=label)
    return ax
