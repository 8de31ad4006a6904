"""Draws the library's scene on matplotlib's axes, and decides nothing. matplotlib is imported for the first picture.

A scene gives each place as a share of its axis. Here it is drawn at its coordinate, so that users can add to a picture.
Its texts may come from a file, where a dollar sign starts no formula.
"""

from __future__ import annotations

import json
from itertools import product
from textwrap import fill
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from ._arrays import Reals

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Part: TypeAlias = dict[str, Any]

INCHES = 9.0, 6.0
POINTS = 0.7
"""For each pixel of the scene."""
LEGEND_LETTERS, CAPTION_LETTERS = 30, 90
"""In a line."""
FRAME = "0.35"

_SHAPES: dict[str, Any] = {
    "disc": "o",
    "square": "s",
    "right": [(0, 0), (-1, 0.6), (-1, -0.6), (0, 0)],
    "left": [(0, 0), (1, 0.6), (1, -0.6), (0, 0)],
}


def draw(text: str, ax: Axes | None) -> Axes:
    """Draws the scene in the JSON `text`. Several panels become insets of the axes."""
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.subplots(figsize=INCHES, layout="constrained")[1]
    scene = json.loads(text)
    if len(scene["panels"]) == 1:
        _panel(ax, scene["panels"][0])
    else:
        ax.set_axis_off()
        for panel in scene["panels"]:
            left, bottom, right, top = panel["area"]
            inset = ax.inset_axes((left + 0.07, bottom + 0.08, right - left - 0.08, top - bottom - 0.14))
            _panel(inset, panel)
            inset.set_title(panel["title"], loc="left", fontsize="small", parse_math=False)
    heading = filter(None, [scene["title"], fill(scene["caption"], CAPTION_LETTERS)])
    ax.set_title("\n".join(heading), loc="left", fontsize="medium", parse_math=False)
    _legend(ax, scene["legend"])
    return ax


def _coordinates(axis: Part, places: Any) -> Reals:
    shares = np.asarray(places, np.float64)
    return np.asarray(axis["start"] * (1 - shares) + axis["end"] * shares)


def _points(panel: Part, places: Any) -> Reals:
    across, upward = np.reshape(places, (-1, 2)).T
    return np.column_stack([_coordinates(panel["x"], across), _coordinates(panel["y"], upward)])


def _panel(ax: Axes, panel: Part) -> None:
    from matplotlib.collections import QuadMesh
    from matplotlib.patches import Polygon

    for height, layer in enumerate(panel["layers"]):
        _LAYERS[layer["kind"]](ax, panel, layer, 1 + height / len(panel["layers"]))
    above_cells = 0.001 + max((one.zorder for one in ax.collections if isinstance(one, QuadMesh)), default=1)
    for (left, right), (bottom, top) in product(panel["x"]["parts"], panel["y"]["parts"]):
        corners = _points(panel, [(left, bottom), (right, bottom), (right, top), (left, top)])
        ax.add_patch(Polygon(corners, fill=False, edgecolor=FRAME, linewidth=POINTS, clip_on=False, zorder=above_cells))
    ax.spines[:].set_visible(False)
    for side, axis in (ax.xaxis, panel["x"]), (ax.yaxis, panel["y"]):
        _ticks(side, _coordinates(axis, [tick["at"] for tick in axis["ticks"]]), axis["ticks"])
        side.set_label_text(axis["label"], parse_math=False)
    ax.set(xlim=(panel["x"]["start"], panel["x"]["end"]), ylim=(panel["y"]["start"], panel["y"]["end"]))
    if panel["equal_units"]:
        ax.set_aspect("equal")


def _ticks(side: Any, places: Any, ticks: list[Part]) -> None:
    side.set_ticks(places, [tick["text"] for tick in ticks], parse_math=False)


def _cells(ax: Axes, panel: Part, layer: Part, height: float) -> None:
    from matplotlib.colors import ListedColormap, NoNorm

    xs, ys = _coordinates(panel["x"], layer["xs"]), _coordinates(panel["y"], layer["ys"])
    if layer["cells"]:
        cells, colours = np.reshape(layer["cells"], (len(xs) - 1, len(ys) - 1)), ListedColormap(layer["colors"])
        ax.pcolormesh(xs, ys, cells.T, cmap=colours, norm=NoNorm(), rasterized=True, zorder=height)


def _lines(ax: Axes, panel: Part, layer: Part, height: float) -> None:
    from matplotlib.collections import LineCollection

    paths, width = [_points(panel, path) for path in layer["paths"]], POINTS * layer["width"]
    ax.add_collection(LineCollection(paths, colors=layer["color"], linewidths=width, capstyle="butt", zorder=height))


def _style(mark: Part) -> Part:
    # The tip of an arrowhead is the centre of its marker, which it fills only half of.
    size = 2 * POINTS * mark["radius"] * (2 if mark["shape"] in ("left", "right") else 1)
    edge = {"markeredgecolor": mark["outline"] or "none", "markeredgewidth": POINTS}
    return {"marker": _SHAPES[mark["shape"]], "markersize": size, "color": mark["fill"], "linestyle": "", **edge}


def _letter(mark: Part) -> Part:
    return {"marker": rf"$\mathsf{{{mark['letter']}}}$", "markersize": POINTS * mark["radius"], "color": "white"}


def _marks(ax: Axes, panel: Part, layer: Part, height: float) -> None:
    mark, (xs, ys) = layer["mark"], _points(panel, layer["points"]).T
    ax.plot(xs, ys, **_style(mark), clip_on=False, zorder=height)
    if mark["letter"]:
        ax.plot(xs, ys, **_letter(mark), linestyle="", markeredgewidth=0.3, clip_on=False, zorder=height)


_LAYERS = {"cells": _cells, "lines": _lines, "marks": _marks}


def _legend(ax: Axes, legend: Part) -> None:
    from matplotlib.lines import Line2D

    handles: list[Any] = []
    for key in legend["keys"]:
        styles = [_style(key["mark"]), *([_letter(key["mark"])] if key["mark"]["letter"] else [])]
        handles.append(tuple(Line2D([], [], **{"linestyle": "", "markeredgewidth": 0.3, **style}) for style in styles))
    handles += [Line2D([], [], linestyle="") for _ in legend["remarks"]]
    texts = [[key["text"], key["detail"]] for key in legend["keys"]] + [[remark] for remark in legend["remarks"]]
    if handles:
        labels = ["\n".join(fill(line, LEGEND_LETTERS) for line in lines if line) for lines in texts]
        box = ax.legend(handles, labels, loc="upper left", bbox_to_anchor=(1.01, 1), fontsize="small", frameon=False)
        for label in box.get_texts():
            label.set_parse_math(False)
    if ramp := legend["ramp"]:
        _ramp(ax.inset_axes((1.04, 0, 0.03, 0.45 if handles else 0.9)), ramp)


def _ramp(ax: Axes, ramp: Part) -> None:
    from matplotlib.colors import to_rgba_array

    ax.imshow(
        to_rgba_array(ramp["colors"])[:, None], origin="lower", extent=(0, 1, 0, 1), aspect="auto", interpolation="none"
    )
    ax.set_xticks([])
    ax.yaxis.tick_right()
    _ticks(ax.yaxis, [tick["at"] for tick in ramp["ticks"]], ramp["ticks"])
    ax.tick_params(labelsize="small")
    ax.set_title(ramp["title"], loc="left", fontsize="small", parse_math=False)
