"""A result's JSON, read back under the caller's own ids."""

import json
from collections.abc import Hashable
from dataclasses import fields
from typing import Any, TypeVar

import numpy as np

from lmra._nodes import Nodes
from lmra._parts import Community, Scale, Sighting, Tracked, Window

_Part = TypeVar("_Part", Community, Scale, Sighting, Window)


class Document:
    def __init__(self, text: bytes, nodes: Nodes) -> None:
        self.root: dict[str, Any] = json.loads(text)
        self._nodes = nodes
        self._id = dict(zip(nodes.names, nodes.ids, strict=True))

    def _part(self, kind: type[_Part], record: dict[str, Any], **converted: Any) -> _Part:
        if record.get("gamma_range"):
            converted["gamma_range"] = tuple(record["gamma_range"])
        if "nodes" in record:
            converted["nodes"] = {self._id[name] for name in record["nodes"]}
        values = record | converted
        return kind(**{it.name: values[it.name] for it in fields(kind)})

    def scale(self, record: dict[str, Any], *, of_window: bool = False) -> Scale:
        membership = record["membership"]
        nodes = Nodes([self._id[name] for name in membership]) if of_window else self._nodes
        labels = np.fromiter(membership.values(), np.int64, len(membership))
        return self._part(Scale, record, _nodes=nodes, labels=labels)

    def communities(self, records: list[dict[str, Any]]) -> list[Community]:
        return [self._part(Community, record) for record in records]

    def tracked(self) -> dict[Hashable, Tracked]:
        return {
            self._id[name]: Tracked(self.communities(found["best"]), found.get("profile", []))
            for name, found in self.root["tracked"].items()
        }

    def window(self, record: dict[str, Any]) -> Window:
        scales = [self.scale(scale, of_window=True) for scale in record["scales"]]
        seen = {self._id[name]: self._part(Sighting, it) for name, it in record["tracked"].items()}
        return self._part(Window, record, scales=scales, tracked=seen)
