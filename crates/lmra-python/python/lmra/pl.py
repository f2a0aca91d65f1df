"""Plots for scanpy, in the manner of `scanpy.pl`."""

import os
from collections.abc import Mapping
from typing import Any

from lmra._figure import Figure, tree_figure
from lmra._foreign import is_a

__all__ = ["Figure", "tree"]


def tree(adata: Any, key: str = "lmra", *, save: str | os.PathLike[str] | None = None) -> Figure:
    """The nested levels that `lmra.tl.cluster` found, without clustering again.

    A block's bold label is its category in `obs[key + "_level_1"]`, `"_level_2"`, …, less the
    prefix that `restrict_to` adds. The picture shows the cells as they were when clustered.

    Args:
        adata: The AnnData, which may have been written and read back.
        key: The `key_added` of `lmra.tl.cluster`.
        save: The path of an SVG file to write.
    """
    if not is_a(adata, "anndata", "AnnData"):
        raise TypeError(f"expected an AnnData, found {type(adata).__name__}; try its save_tree")
    trees = {
        name: stored["tree_svg"]
        for name, stored in adata.uns.items()
        if isinstance(stored, Mapping) and "tree_svg" in stored
    }
    if key not in trees:
        hint = f"give one of the keys {sorted(trees)}" if trees else "run lmra.tl.cluster first"
        raise ValueError(f"there is no tree in adata.uns[{key!r}]; {hint}")
    figure = tree_figure(str(trees[key]))
    if save is not None:
        figure.save(save)
    return figure
