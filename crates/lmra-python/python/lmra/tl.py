"""Tools for scanpy, in the manner of `scanpy.tl`."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lmra import _tasks
from lmra._foreign import is_a, is_sparse, pandas
from lmra._graph import neighbour_graph
from lmra._guidance import placed
from lmra._labels import partly_labelled
from lmra._nodes import Nodes
from lmra._remembered import recalled, remembered
from lmra._results import Clustering

__all__ = ["cluster"]

_KEY = "lmra"


def cluster(
    adata: Any,
    *,
    restrict_to: tuple[str, Sequence[str]] | None = None,
    random_state: int | np.random.Generator | np.random.RandomState | None = 0,
    key_added: str = _KEY,
    adjacency: Any = None,
    directed: bool | None = None,
    use_weights: bool = True,
    neighbors_key: str | None = None,
    obsp: str | None = None,
    copy: bool = False,
    known: Any = None,
    annotate: Any = None,
    previous: Any = None,
    **options: Any,
) -> Any:
    """Clusters cells, as `scanpy.tl.leiden` does but with no resolution to choose.

    Run `scanpy.pp.neighbors` first. This sets:

    - `obs[key_added]`: the recommended clusters, as categories "0", "1", …, largest first.
      If nothing is beyond chance, it warns, and all cells are in "0".
    - `obs[key_added + "_confidence"]`: how sure each cell's label is, from 0 to 1.
    - `obs[key_added + "_stable"]`: whether a cell is in a cluster that can be trusted.
    - `obs[key_added + "_runner_up"]` and `"_runner_up_share"`: the other cluster that a cell is
      tied to most, and the share of its ties there.
    - `obs[key_added + "_name"]`: the name of a cell's cluster, with `known` or `annotate`.
    - `obs[key_added + "_level_1"]`, `"_level_2"`, …: the nested levels, coarsest first.
    - `uns[key_added]`: `summary`, `null_models`, `waived`, `params`, the data frame `levels`, and
      in `tracked` the best community of each cell in `track=`. `lmra.pl.tree` shows `tree_svg`.

    Args:
        adata: The AnnData.
        restrict_to: `(obs_key, categories)`, to divide only those cells. Their labels become such
            as "B,0", the others keep theirs, and the default `key_added` becomes "lmra_R".
        random_state: The seed. None draws a new one, which is kept in `params`.
        key_added: The name of the column, and the start of the others' names.
        adjacency: A matrix to cluster, in place of the neighbours' connectivities.
        directed: As for `lmra.Graph`.
        use_weights: Whether to use the edges' weights.
        neighbors_key: The `key_added` of `scanpy.pp.neighbors`.
        obsp: The name of a matrix in `adata.obsp` to cluster.
        copy: Whether to return a changed copy. Otherwise `adata` is changed, and None returned.
        known: Types for some cells: the name of a column of `obs`, with missing values for the
            others, or a dict or series by `obs_names`. The clusters are fitted to them, and the
            data frame `uns[key_added]["disagreements"]` lists those that do not fit.
        annotate: An attribute in the same forms, which only names the clusters.
        previous: An AnnData with a result under `key_added`, which may be `adata` itself; or what
            `lmra.cluster` takes. Cells are matched by `obs_names`, and the clusters keep their
            labels. The data frame `uns[key_added]["changes"]` lists those that are new or gone.
        **options: Those of `lmra.cluster`, such as `max_size`, `threads` or `executor`.
    """
    if not is_a(adata, "anndata", "AnnData"):
        raise TypeError(f"expected an AnnData, found {type(adata).__name__}; try lmra.cluster")
    if "resolution" in options:
        raise TypeError(
            "lmra chooses the resolution; for finer clusters see the levels or max_size="
        )
    matrix = neighbour_graph(adata, obsp, neighbors_key) if adjacency is None else adjacency
    if np.shape(matrix) != (adata.n_obs, adata.n_obs):
        raise ValueError(f"there are {adata.n_obs} cells, but the matrix is {np.shape(matrix)}")
    cells = _Cells(adata, restrict_to)
    if restrict_to is not None and key_added == _KEY:
        key_added += "_R"
    seed, weight = _seed(random_state), "weight" if use_weights else None
    graph = cells.subgraph(matrix)
    asked: dict[str, Any] = options | {"track": cells.positions(adata, options.get("track", ()))}
    # scanpy's neighbours are known to be those of points, whatever their degrees.
    if adjacency is None and obsp is None and "samples" not in options:
        asked.setdefault("null_model", "smooth")
    for name, labels in {"known": known, "annotate": annotate}.items():
        asked[name] = None if labels is None else cells.marks(adata, labels, name)
    if previous is not None:
        is_anndata = is_a(previous, "anndata", "AnnData")
        earlier = recalled(previous, key_added) if is_anndata else previous
        asked["previous"] = placed(earlier, cells.nodes(adata))
    found = _tasks.cluster(graph, seed=seed, weight=weight, directed=directed, **asked)

    adata = adata.copy() if copy else adata
    plain = {name: it for name, it in options.items() if isinstance(it, str | int | float)}
    params = plain | {"random_state": seed, "use_weights": use_weights, "model": found.model or ""}
    _store(adata, key_added, cells, found, params, bool(asked["track"]))
    _store_guidance(adata, key_added, cells, found)
    return adata if copy else None


def _seed(random_state: Any) -> Any:
    if isinstance(random_state, np.random.RandomState):
        return int(random_state.randint(2**31 - 1))
    if random_state is None or isinstance(random_state, np.random.Generator):
        return int(np.random.default_rng(random_state).integers(2**31 - 1))
    return random_state


def _natural(name: str) -> list[int | str]:
    """Sorts "2" before "10", and "0,1" between "0" and "1"."""
    return [int(part) if at % 2 else part for at, part in enumerate(re.split(r"([0-9]+)", name))]


class _Cells:
    """The cells that are clustered, and the labels that the others keep."""

    def __init__(self, adata: Any, restrict_to: tuple[str, Sequence[str]] | None) -> None:
        self.chosen: NDArray[np.bool_] = np.ones(adata.n_obs, dtype=bool)
        self.prefix, self.before = "", None
        if restrict_to is None:
            return
        key, categories = restrict_to
        if key not in adata.obs:
            raise ValueError(f"restrict_to: there is no adata.obs[{key!r}]")
        wanted = [categories] if isinstance(categories, str) else list(map(str, categories))
        self.before = adata.obs[key].astype("category").cat.rename_categories(str).array
        known = list(self.before.categories)
        if not wanted or not set(wanted) <= set(known):
            raise ValueError(f"restrict_to: expected some of {known!r:.300}, found {wanted}")
        self.chosen, self.prefix = self.before.isin(wanted), "-".join(wanted) + ","

    def positions(self, adata: Any, cells: Iterable[Any] | str) -> list[Any]:
        """Cells by their `obs_names` become positions among the chosen; positions stay."""
        names = adata.obs_names[self.chosen]
        listed = [cells] if isinstance(cells, str) else cells
        return [names.get_loc(it) if isinstance(it, str) and it in names else it for it in listed]

    def nodes(self, adata: Any) -> Nodes:
        return Nodes.distinct(adata.obs_names[self.chosen], "obs_names")

    def marks(self, adata: Any, labels: Any, what: str) -> list[Any]:
        """A label or None for each chosen cell."""
        if isinstance(labels, str):
            if labels not in adata.obs:
                raise ValueError(f"{what}: there is no adata.obs[{labels!r}]")
            return list(adata.obs[labels][self.chosen].tolist())
        nodes = Nodes.distinct(adata.obs_names, "obs_names")
        given = dict(partly_labelled(labels, nodes, skip=what == "annotate"))
        return [given.get(position) for position in np.flatnonzero(self.chosen).tolist()]

    def optional(self, codes: NDArray[np.int64], names: Sequence[str | None]) -> Any:
        """Categories that are missing for the code -1, for no name, and for cells not chosen."""
        column = np.full(len(self.chosen), None, object)
        column[self.chosen] = np.array([*names, None], object)[codes]
        return pandas().Categorical(column, sorted(set(column) - {None}, key=_natural))

    def subgraph(self, matrix: Any) -> Any:
        matrix = matrix.tocsr() if is_sparse(matrix) else np.asarray(matrix)
        return matrix if self.before is None else matrix[self.chosen][:, self.chosen]

    def categorical(self, labels: NDArray[np.int64]) -> Any:
        names = [f"{self.prefix}{label}" for label in range(labels.max(initial=-1) + 1)]
        found = pandas().Categorical.from_codes(labels, names).remove_unused_categories()
        if self.before is None:
            return found
        known = set(self.before.categories)
        column = self.before.add_categories([name for name in names if name not in known])
        column[self.chosen] = np.asarray(found)
        column = column.remove_unused_categories()
        return column.reorder_categories(sorted(column.categories, key=_natural))

    def numeric(self, values: NDArray[np.float32]) -> NDArray[np.float32]:
        column = np.full(len(self.chosen), np.nan, dtype=np.float32)
        column[self.chosen] = values
        return column


def _store(
    adata: Any,
    key: str,
    cells: _Cells,
    found: Clustering,
    params: dict[str, Any],
    is_tracking: bool,
) -> None:
    names = [f"{key}_level_{number}" for number in range(1, len(found.levels) + 1)]
    adata.obs[key] = cells.categorical(found.labels)
    adata.obs[f"{key}_confidence"] = cells.numeric(found.confidence)
    adata.obs[f"{key}_stable"] = cells.numeric(found.stable.astype(np.float32)) == 1
    # An earlier run may have had more levels, and other numbers of colours.
    earlier = adata.uns.get(key)
    stale = list(getattr(earlier.get("levels"), "index", [])) if isinstance(earlier, dict) else []
    if isinstance(earlier, dict) and earlier.get("has_names"):
        stale.append(f"{key}_name")
    for name in [key, *stale]:
        adata.uns.pop(f"{name}_colors", None)
        if name != key and name in adata.obs:
            del adata.obs[name]
    for name, level in zip(names, found.levels, strict=True):
        adata.obs[name] = cells.categorical(level.labels)
    kinds = {"communities": int, "gamma": float, "score": float, "modularity": float}
    kinds |= {"significant": bool, "recommended": bool}
    levels = pandas().DataFrame(found._overview(), index=names, columns=list(kinds)).astype(kinds)
    obs_names = adata.obs_names[cells.chosen]
    tracked = {
        obs_names[cell]: np.array(obs_names[sorted(it.best[0].nodes) if it.best else []], str)  # type: ignore[type-var]
        for cell, it in (found.tracked.items() if is_tracking else ())
    }
    adata.uns[key] = {
        "summary": found.summary,
        "null_models": found.null_models,
        "waived": found.waived,
        "tracked": tracked,
        "levels": levels,
        # Barcodes would say nothing in a picture, so the cells go without names.
        "tree_svg": found._answer.tree([""] * len(found.nodes)) or "",
        "params": params,
        "continuation": remembered(found),
    }


def _store_guidance(adata: Any, key: str, cells: _Cells, found: Clustering) -> None:
    labels = [f"{cells.prefix}{label}" for label in range(len(found.names))]
    adata.obs[f"{key}_runner_up"] = cells.optional(found.runner_up, labels)
    adata.obs[f"{key}_runner_up_share"] = cells.numeric(found.runner_up_share)
    for name in ("runner_up", "name"):
        adata.uns.pop(f"{key}_{name}_colors", None)
    if any(found.names):
        adata.obs[f"{key}_name"] = cells.optional(found.best.labels, found.names)
        adata.uns[key]["has_names"] = True
    frame = pandas().DataFrame
    if "known" in found._settings:
        obs_names = adata.obs_names[cells.chosen]
        index = obs_names[[it.node for it in found.disagreements]]
        rows = [(it.known, labels[it.community]) for it in found.disagreements]
        adata.uns[key]["disagreements"] = frame(rows, index, ["known", "cluster"]).astype(str)
    if "previous" in found._settings:
        changes = [
            (it.level + 1, it.change, it.label, -1 if it.other is None else it.other, it.size)
            for it in found.changes
        ]
        kinds = {"level": int, "change": str, "label": int, "other": int, "size": int}
        adata.uns[key]["changes"] = frame(changes, columns=list(kinds)).astype(kinds)
