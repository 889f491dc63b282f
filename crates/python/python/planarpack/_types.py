"""The Python types that a file's names and columns stand for.

A file has one kind of name, so that 7 and "7" are the same, and its columns hold numbers or text.
What tells Python's types apart is JSON in its metadata, under the key `python`.
"""

import json
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ._messages import BadFile

Name = int | str
Cells = NDArray[Any] | list[str]

GAP = object()

looks_integral = re.compile(r"0|-?[1-9][0-9]{0,4299}").fullmatch


def _is_unicode(texts: list[str]) -> bool:
    return not re.search("[\ud800-\udfff]", "".join(texts))


def _tuples(value: Any) -> Any:
    return tuple(map(_tuples, value)) if isinstance(value, list) else value


_DECODERS: dict[str, Callable[[Any], Any]] = {
    "bool": bool,
    "json": json.loads,
    "tuples": lambda text: _tuples(json.loads(text)),
}


@dataclass
class Types:
    """The metadata."""

    #: Whether names that look like integers are integers. By default they are, unless the file has text.
    integers: bool | None = None
    #: The names for which the opposite holds.
    exceptions: list[str] = field(default_factory=list)
    #: The key in `_DECODERS` of each column that has one.
    node_columns: dict[str, str] = field(default_factory=dict)
    edge_columns: dict[str, str] = field(default_factory=dict)
    multigraph: bool = False
    #: The column with the keys of a multigraph's edges.
    keys: str | None = None
    #: The attributes of the graph itself.
    graph: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def load(cls, metadata: str | None) -> Self:
        try:
            stored = json.loads(metadata or "")["python"]
        except (ValueError, LookupError, TypeError, RecursionError):
            return cls()
        try:
            types = cls(**{key: stored[key] for key in stored if key in cls.__annotations__})
            kinds = {*types.node_columns.values(), *types.edge_columns.values()}
            if not kinds <= _DECODERS.keys():
                raise TypeError("a column has an unknown type")
            types.exceptions, types.graph = list(map(str, types.exceptions)), {**types.graph}
        except (TypeError, AttributeError, LookupError) as error:
            raise BadFile(f"the file's metadata is damaged, or too new: {error}") from None
        return types

    def dump(self) -> str | None:
        usual = asdict(Types())
        stored = {key: value for key, value in vars(self).items() if value != usual[key]}
        return json.dumps({"python": stored}, separators=(",", ":")) if stored else None

    def naming(self, are_text: bool) -> Callable[[Name], Name]:
        """The function from a name in the file to the user's."""
        integers = not are_text if self.integers is None else self.integers
        exceptions = frozenset(self.exceptions)

        def typed(name: Name) -> Name:
            text = str(name)
            return int(text) if looks_integral(text) and integers != (text in exceptions) else text

        return typed

    def stored_names(self, nodes: Sequence[Any]) -> NDArray[np.uint64] | list[str]:
        """The names of these nodes in a file. It remembers which were integers."""
        kinds = set(map(type, nodes))
        for kind in kinds:
            if kind in (bool, np.timedelta64) or not issubclass(kind, int | np.integer | str):
                node = next(node for node in nodes if type(node) is kind)
                raise ValueError(
                    f"nodes must be integers or strings, and {node!r} is neither; relabel them with"
                    " networkx.relabel_nodes(G, str) or"
                    ' networkx.convert_node_labels_to_integers(G, label_attribute="label")'
                )
        has_text = any(issubclass(kind, str) for kind in kinds)
        if not has_text and min(nodes, default=0) >= 0 and max(nodes, default=0) < 2**64:
            return np.fromiter(map(int, nodes), np.uint64, len(nodes))
        integers = {str(int(node)) for node in nodes if not isinstance(node, str)}
        texts = [str.__str__(node) for node in nodes if isinstance(node, str)]
        if not _is_unicode(texts):
            raise ValueError("a node's name has a lone surrogate, which UTF-8 does not hold")
        lookalikes = set(filter(looks_integral, texts))
        if both := integers & lookalikes:
            raise ValueError(
                f"the nodes {min(both)} and {min(both)!r} would have one name; relabel one of them"
            )
        if integers or lookalikes:
            self.integers = len(integers) > len(lookalikes)
            self.exceptions = sorted(lookalikes if self.integers else integers)
        return [node if isinstance(node, str) else str(int(node)) for node in nodes]


def decode(kind: str | None, value: Any) -> Any:
    """The user's value. A column that has since been replaced is taken as it is."""
    if kind is None or not (value in (0, 1) if kind == "bool" else isinstance(value, str)):
        return value
    try:
        return _DECODERS[kind](value)
    except (ValueError, RecursionError):
        return value


def _plain(value: Any) -> Any:
    if isinstance(value, np.bool_ | np.integer | np.float32):
        return value.item()
    raise TypeError(type(value))


def as_json(values: Iterable[Any], kind: str) -> list[str] | None:
    """The values as JSON, if each comes back equal."""
    texts = []
    try:
        for value in values:
            texts.append(json.dumps(value, default=_plain, separators=(",", ":")))
            if _DECODERS[kind](texts[-1]) != value and texts[-1] != "NaN":
                return None
    except (TypeError, ValueError, RecursionError):
        return None
    return texts


def encode(values: list[Any]) -> tuple[Cells, str | None] | None:
    """The cells of a column whose values may be `GAP`, and its decoder, if it can be stored."""
    kinds = {type(value) for value in values if value is not GAP}

    def are(allowed: Any) -> bool:
        return all(issubclass(kind, allowed) for kind in kinds)

    def filled(blank: Any) -> list[Any]:
        return [blank if value is GAP else value for value in values]

    def integers_within(limit: int) -> bool:
        return all(-limit <= int(x) < limit for x in values if isinstance(x, int | np.integer))

    if np.timedelta64 in kinds:
        return None
    if are(str) and _is_unicode(filled("")):
        return filled(""), None
    if are(bool | np.bool_):
        return np.array(filled(False), np.int64), "bool"
    if are(np.float32 | np.float16):
        return np.array(filled(0), np.float32), None
    if bool not in kinds and are(int | np.integer) and integers_within(2**63):
        return np.fromiter(map(int, filled(0)), np.int64), None
    if bool not in kinds and are(int | np.integer | float | np.float32) and integers_within(2**53):
        return np.array(filled(0), np.float64), None
    for kind in ("json", "tuples"):
        if (texts := as_json(filled(None), kind)) is not None:
            return texts, kind
    return None
