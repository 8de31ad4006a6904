"""What a picture of a module is asked to show."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from numpy.typing import ArrayLike

from . import _files, _flange, _plot
from ._arrays import axis_list, flat, listed, optional_natural, point, real
from ._distances import Scale, a_module, asking
from ._errors import InvalidArgumentError, warn
from ._invariants import Invariants, weighing
from ._options import Options, call
from ._page import Page, page
from ._window import Bandwidth, Direction, is_named, native_bandwidth

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Unpack

Kind: TypeAlias = Literal[
    "hilbert", "barcode", "summands", "rectangles", "hooks", "measure", "landscape", "image", "cycles"
]


class Pictures(Invariants):
    """The methods of `Module` that draw."""

    def plot(
        self,
        kind: Kind = "hilbert",
        ax: Axes | None = None,
        *,
        base: ArrayLike | None = None,
        direction: Direction = None,
        largest: int | None = None,
        layer: int | None = None,
        layers: int | None = None,
        bandwidth: Bandwidth = "auto",
        weights: Literal["hilbert", "bars"] = "hilbert",
        power: float = _flange.POWER,
        steps: int | None = None,
        slice: Sequence[float | str] | None = None,
        x_range: ArrayLike | None = None,
        y_range: ArrayLike | None = None,
        axes: Iterable[ArrayLike] | None = None,
        title: str = "",
        **options: Unpack[Options],
    ) -> Axes:
        """Draws what the command's `plot` draws on matplotlib's axes `ax`, or on new ones, and returns them.

        kind: the dimensions ("hilbert"), the "barcode" of a line, the `largest` "summands", a signed barcode
            ("rectangles", "hooks", or the Hilbert "measure"), a `layer` of the "landscape", the persistence "image", or
            the data with the "cycles" of the `largest` summands, or given a `base`, of the longest bars on that line.
        base, direction: of the line. `direction` is that of a landscape too, where two numbers lie in the default plane.
        layer, layers: two names for the layer to show, from 1.
        bandwidth, weights, power: the `bandwidth`, `kind` and `power` of `persistence_image`.
        steps: the samples of a landscape or an image along each axis.
        slice: the plane, such as ["x", 0.5, "y"]. By default the first two parameters, through `median_birth`.
        x_range, y_range: the two ends of an axis. `axes`, a grid, gives both of them and `steps`.
        """
        if hasattr(axes, "figure"):
            raise InvalidArgumentError("axes= is a grid\nhint: give matplotlib's axes as ax=")
        ranges = [x_range, y_range]
        if axes is not None:
            grid = axis_list(axes)
            if not 1 <= len(grid) <= 2 or not all(map(len, grid)):
                raise InvalidArgumentError("axes: coordinates expected for each axis of the picture")
            for k, axis in enumerate(grid):
                ranges[k] = [axis.min(), axis.max()] if ranges[k] is None else ranges[k]
            steps = max(map(len, grid)) if steps is None else steps
        is_planar = slice is None and self.parameters.count > 2 and kind == "landscape"
        if is_planar and direction is not None and not is_named(direction):
            given = flat(direction, "direction").tolist()
            direction = given + [0.0] * (self.parameters.count - 2) if len(given) == 2 else direction
        controls = {
            "kind": str(kind),
            "weights": weighing(weights, power, "weights"),
            "base": None if base is None else point(base, self.parameters.count, "base"),
            "direction": self._direction(direction, options),
            "largest": optional_natural(largest, "largest"),
            "layer": optional_natural(layers if layer is None else layer, "layer"),
            "steps": optional_natural(steps, "steps"),
            "bandwidth": native_bandwidth(bandwidth),
            "slice": None if slice is None else _plane(slice),
            "x_range": _range(ranges[0], "x_range"),
            "y_range": _range(ranges[1], "y_range"),
            "title": str(title),
        }
        scene, notes = _flange.scene(self._native, controls, call(options))
        warn(notes)
        return _plot.draw(scene, ax)

    def view(self, file: _files.File | None = None, *, title: str = "", **options: Unpack[Options]) -> Page:
        """The viewer, in which a line is dragged across the module. A notebook shows it, and `file` saves it."""
        return page([self], title, file, call(options))

    def plot_distance(
        self,
        other: Invariants,
        ax: Axes | None = None,
        *,
        names: Sequence[str] = ("first", "second"),
        scale: Scale = None,
        tolerance: float | None = None,
        x_range: ArrayLike | None = None,
        y_range: ArrayLike | None = None,
        title: str = "",
        **options: Unpack[Options],
    ) -> Axes:
        """Draws the witness of the matching `distance`: its line on both modules, and the bars as they are matched.

        The panels are insets of the axes `ax`, or of new ones, which it returns.
        """
        both, asked = [self._native, a_module(other)._native], asking("matching", scale, tolerance, None)
        if len(texts := [str(name) for name in listed(names, "names")]) != 2:
            raise InvalidArgumentError(f"names must be two, not {len(texts)}")
        heading = str(title), _range(x_range, "x_range"), _range(y_range, "y_range")
        scene, notes = _flange.witness(both, texts, asked, heading, call(options))
        warn(notes)
        return _plot.draw(scene, ax)


def _range(given: ArrayLike | None, what: str) -> tuple[float, ...] | None:
    ends = None if given is None else tuple(flat(given, what).tolist())
    if ends is not None and len(ends) != 2:
        raise InvalidArgumentError(f"{what} must be two numbers, not {len(ends)}")
    return ends


def _plane(given: Sequence[Any]) -> tuple[int, int, list[float]]:
    items = listed(given, "slice")
    if sorted(item for item in items if isinstance(item, str)) != ["x", "y"]:
        raise InvalidArgumentError(
            'slice marks one parameter with "x" and one with "y", and has a number for each other'
        )
    at = [0.0 if isinstance(item, str) else real(item, "a coordinate of the slice") for item in items]
    return items.index("x"), items.index("y"), at
