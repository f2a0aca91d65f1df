"""A picture that a notebook shows, and that can be saved."""

import os
from dataclasses import dataclass, field
from pathlib import Path

from lmra._notebook import image


@dataclass(frozen=True)
class Figure:
    """A vector picture. A notebook shows it if it is the last value of a cell.

    Attributes:
        svg: The picture as SVG, with its text as text.
    """

    svg: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the picture to a file, whose name must end in `.svg`."""
        file = Path(path)
        if file.suffix.lower() != ".svg":
            raise ValueError(
                f"expected a file name that ends in .svg, found {file.name!r}; "
                "Inkscape or rsvg-convert turns SVG into PDF or PNG"
            )
        file.write_text(self.svg.rstrip() + "\n", encoding="utf-8")

    def _repr_html_(self) -> str:
        return image(self.svg)


def tree_figure(svg: str | None) -> Figure:
    if not svg:
        raise ValueError(
            "there is no tree to draw, since no resolution divides the nodes into groups"
        )
    return Figure(svg)
