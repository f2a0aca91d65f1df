"""What `cluster`, `scan`, `analyze`, `local` and `timeline` return."""

import os
from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lmra import _native, _notebook
from lmra._document import Document
from lmra._figure import tree_figure
from lmra._foreign import pandas
from lmra._nodes import Nodes
from lmra._parts import (
    Change,
    Community,
    Disagreement,
    Division,
    Level,
    Scale,
    Tracked,
    Window,
    node_frame,
)
from lmra._tree import Branch, branches


class Result(ABC):
    """Its JSON, its report and its view in a notebook are made when they are first needed."""

    _PLOT: str
    """The start of the file name of the plot that a notebook shows."""

    def __init__(self, answer: _native.Answer, nodes: Nodes) -> None:
        self._answer, self._nodes = answer, nodes

    @cached_property
    def _json(self) -> bytes:
        return self._answer.json(self._nodes.names)

    @cached_property
    def _report(self) -> tuple[str, str | None]:
        page, plots = self._answer.report(self._nodes.names)
        return page, next((svg for name, svg in plots if name.startswith(self._PLOT)), None)

    @cached_property
    def _document(self) -> Document:
        return Document(self._json, self._nodes)

    def __getstate__(self) -> dict[str, Any]:
        # Rust's half cannot be pickled, so all that is ever asked of it goes along instead.
        state = {
            name: it for name, it in vars(self).items() if name not in ("_answer", "_document")
        }
        return state | {"_json": self._json, "_report": self._report}

    @property
    def nodes(self) -> Sequence[Hashable]:
        """The nodes' ids, in the graph's own order."""
        return self._nodes.ids

    @property
    def null_models(self) -> list[str]:
        """What the result was tested against; empty if nothing."""
        return list(self._document.root["null_models"])

    @property
    def waived(self) -> dict[str, str]:
        """The null models that were left out, each with the reason."""
        return dict(self._document.root.get("waived", {}))

    @property
    def summary(self) -> str:
        """The result in plain words."""
        return str(self._document.root["summary"])

    def to_json(self) -> str:
        """The JSON of the command's `--json`, in which nodes are strings."""
        return self._json.decode()

    def save_report(self, path: str | os.PathLike[str]) -> None:
        """Writes the full report, as one HTML page that loads nothing else."""
        Path(path).write_text(self._report[0], encoding="utf-8")

    @abstractmethod
    def _overview(self) -> _notebook.Rows: ...

    def __repr__(self) -> str:
        return f"<lmra.{type(self).__name__}: {self.summary}>"

    def _repr_html_(self) -> str:
        return _notebook.view(self.summary, self._overview(), self._report[1])


class _Tracking(Result):
    @cached_property
    def tracked(self) -> dict[Hashable, Tracked]:
        """What was found around each node in `track=`."""
        return self._document.tracked()


class _Whole(_Tracking):
    @cached_property
    def stable_communities(self) -> list[Community]:
        """The communities that persist and are beyond chance, at any resolution."""
        return self._document.communities(self._document.root["communities"])


class Clustering(_Whole, Division):
    """A tree of communities, a few nested levels that cut through it, and the best of those.

    Attributes:
        labels: Each node's recommended community, from 0, largest first unless they continue a
            `previous` result. If nothing is beyond chance, all are 0.
        confidence: How sure each label is, from 0 to 1. If nothing is beyond chance, all are 0.
        levels: The nested partitions, coarsest first.
        recommended: The level of `labels`, or None if nothing is beyond chance.
        model: The energy model's name, or None for a solver of your own.
        changes: The communities that were born, split, merged or lost since `previous`.
        disagreements: The `known` nodes that disagree with their community in the best level.
    """

    _PLOT = "tree"
    # For a pickle of a version without them.
    changes: Sequence[Change] = ()
    disagreements: Sequence[Disagreement] = ()

    def __init__(self, answer: _native.Answer, nodes: Nodes) -> None:
        super().__init__(answer, nodes)
        found = answer.clustering()
        self.levels = [
            Level(nodes, level.pop("labels").astype(np.int64), **level) for level in found["levels"]
        ]
        best = None if found["recommended"] is None else self.levels[found["recommended"]]
        self.recommended: Level | None = best
        self._best: int = found["best"]
        self.labels = best.labels if best else np.zeros(len(nodes), np.int64)
        self.confidence = best.confidence if best else np.zeros(len(nodes), np.float32)
        self.model: str | None = found["model"]
        self._summary: str = found["summary"]
        self._null_models: list[str] = found["null_models"]
        self._waived: dict[str, str] = dict(found["waived"])
        self._settings: dict[str, str] = dict(found["settings"])
        self.changes = [Change(*it) for it in found["changes"]]
        self.disagreements = [
            Disagreement(nodes.ids[at], *rest) for at, *rest in found["disagreements"]
        ]

    @property
    def _held(self) -> _native.Answer:
        """Rust's half, which a pickle has only as JSON."""
        if "_answer" not in vars(self):
            self._answer = _native.load(self._json)[0]
        return self._answer

    @property
    def waived(self) -> dict[str, str]:
        """The null models that were left out, each with the reason."""
        return dict(getattr(self, "_waived", {}))

    @property
    def names(self) -> Sequence[str | None]:
        """For each label of the best level, its name from `known` or `annotate`, or None."""
        return self.best.names

    @cached_property
    def runner_up(self) -> NDArray[np.int64]:
        """For each node, the other community of the best level that it is tied to most, or -1."""
        return self._held.runners_up()[0]

    @cached_property
    def runner_up_share(self) -> NDArray[np.float32]:
        """The share of each node's positive edge weight that goes to its `runner_up`."""
        return self._held.runners_up()[1]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the JSON, for `lmra.load`, `previous=` and the command's `--previous`."""
        Path(path).write_bytes(self._json)

    @property
    def summary(self) -> str:
        """The answer in plain words, or why there is none."""
        return self._summary

    @property
    def null_models(self) -> list[str]:
        """What the result was tested against."""
        return list(self._null_models)

    @property
    def best(self) -> Level:
        """The best level, significant or not, for those who need a division whatever the verdict."""
        if hasattr(self, "_best"):
            return self.levels[self._best]
        return self.recommended or max(self.levels, key=lambda level: level.score)

    @property
    def stable(self) -> NDArray[np.bool_]:
        """For each node, whether it is in a stable community. The others are in none to trust."""
        known = self.recommended.stable if self.recommended else None
        return np.full(len(self.nodes), bool(self.recommended)) if known is None else known

    @cached_property
    def leaves(self) -> NDArray[np.int64]:
        """For each node, the position in `tree` of the smallest community that holds it, or -1."""
        return self._held.leaves()

    @cached_property
    def tree(self) -> list[Branch]:
        """All communities, from the components down to a few nodes. Parents come first."""
        return branches(self._held.branches(), self.leaves, self._nodes)

    def save_tree(self, path: str | os.PathLike[str]) -> None:
        """Writes the picture of the nested levels, as an SVG file."""
        # An unpickled result has lost Rust's half, but has its report.
        svg = self._answer.tree(self._nodes.names) if hasattr(self, "_answer") else self._report[1]
        tree_figure(svg).save(path)

    def to_frame(self) -> Any:
        """A pandas data frame of each node's `community`, `confidence`, `level_1`, … and `stable`.

        If communities have `names`, the last column is `name`.
        """
        levels = {f"level_{number}": it.labels for number, it in enumerate(self.levels, 1)}
        columns = {"community": self.labels, "confidence": self.confidence, **levels}
        more: dict[str, Any] = {"stable": self.stable}
        if any(self.names):
            more["name"] = np.array(self.names, object)[self.best.labels]
        return node_frame(self.nodes, columns | more)

    def _overview(self) -> _notebook.Rows:
        return [
            {
                "level": number,
                "communities": level.community_count,
                "gamma": level.gamma,
                "score": level.score,
                "modularity": level.modularity,
                "significant": level.significant,
                "recommended": level is self.recommended,
            }
            for number, level in enumerate(self.levels, 1)
        ]


class Scan(_Whole):
    """What holds across resolutions: whole partitions, and single communities."""

    _PLOT = "global"

    @cached_property
    def scales(self) -> list[Scale]:
        """The partitions that persist and are beyond chance, best first. There may be none."""
        return [self._document.scale(scale) for scale in self._document.root["scales"]]

    @property
    def resolutions(self) -> list[dict[str, float]]:
        """The measures at each resolution, such as `vi` and `nmi`, as rows for a data frame."""
        return list(self._document.root["resolutions"])

    def to_frame(self) -> Any:
        """A pandas data frame of each node's label in `scale_1`, `scale_2`, …"""
        columns = {f"scale_{number}": it.labels for number, it in enumerate(self.scales, 1)}
        return node_frame(self.nodes, columns)

    def _overview(self) -> _notebook.Rows:
        return [
            {"scale": at, "communities": it.community_count, "gamma": it.gamma, "score": it.score}
            for at, it in enumerate(self.scales, 1)
        ]


class LocalScan(_Tracking):
    """The communities around a few nodes."""

    _PLOT = "node-"

    @property
    def summary(self) -> str:
        """How many of the tracked nodes have a stable community."""
        found = sum(bool(node.best) for node in self.tracked.values())
        return f"Tracked nodes with a stable community: {found} of {len(self.tracked)}."

    def to_frame(self) -> Any:
        """A pandas data frame with a row for each best community of each tracked node."""
        return pandas().DataFrame(self._overview())

    def _overview(self) -> _notebook.Rows:
        return [
            {
                "node": node,
                "rank": rank,
                "size": len(community.nodes),
                "gamma": community.gamma,
                "persistence": community.persistence,
                "agreement": community.agreement,
            }
            for node, found in self.tracked.items()
            for rank, community in enumerate(found.best, 1)
        ]


class Timeline(Result):
    """The communities of a network that changes, window by window."""

    _PLOT = "timeline"

    @cached_property
    def windows(self) -> list[Window]:
        """The windows in order of time, empty ones included."""
        return [self._document.window(window) for window in self._document.root["windows"]]

    @property
    def summary(self) -> str:
        """How many of the windows have communities."""
        found = sum(bool(window.scales) for window in self.windows)
        return f"Windows with communities: {found} of {len(self.windows)}."

    def to_frame(self) -> Any:
        """A pandas data frame with each window's size and the communities of its best scale."""
        return pandas().DataFrame(self._overview())

    def _overview(self) -> _notebook.Rows:
        return [
            {
                "start": window.start,
                "end": window.end,
                "nodes": window.node_count,
                "edges": window.edge_count,
                "communities": window.scales[0].community_count if window.scales else 0,
            }
            for window in self.windows
        ]
