"""The viewer."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

from . import _files, _flange
from ._errors import warn
from ._invariants import Invariants
from ._options import call

HEIGHT = 720
"""Of the frame in a notebook, in pixels."""


@dataclass(frozen=True, repr=False)
class Page:
    """The viewer, as one page that needs no network. A notebook shows it as the result of a cell."""

    html: str

    def write(self, file: _files.File) -> None:
        """Saves the page. A path is replaced whole or not at all."""

        def writer(to: _files.Destination) -> bytearray:
            content = self.html.encode()
            if to[1] is not None:
                _flange.save(to[1], content, call({}))
            return bytearray(content)

        _files.write(file, "html", writer)

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and scripts apart from the notebook's.
        style = f"width: 100%; height: {HEIGHT}px; border: 0; resize: vertical"
        frame = f'title="flange" sandbox="allow-scripts allow-downloads" style="{style}"'
        return f'<iframe {frame} srcdoc="{escape(self.html)}"></iframe>'

    def __repr__(self) -> str:
        return f"<Page of {len(self.html) / 1000:,.0f} kB: write() saves it, and a notebook shows it>"


def page(modules: Sequence[Invariants], title: str, file: _files.File | None, how: _flange.Call) -> Page:
    degrees = [module.degree for module in modules]
    # A module that was given as such has no degree to name.
    named = degrees if any(degrees) else []
    html, notes = _flange.view([module._native for module in modules], named, str(title), how)
    warn(notes)
    made = Page(html)
    if file is not None:
        made.write(file)
    return made
