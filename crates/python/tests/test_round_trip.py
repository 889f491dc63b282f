"""What goes into a file comes back."""

import enum
import random
from collections import Counter
from pathlib import Path

import networkx as nx
import numpy as np
import planarpack
import pytest
import scipy.sparse

NAMES = [
    list(range(12)),
    list(range(-6, 6)),
    [str(v) for v in range(12)],
    ["06001", "36001", "", " ", "-0", "Zürich", "a\nb", "7", 8, -1, "-2", 2**70],
    [2**64 - 1 - v for v in range(12)],
]
VALUES = {
    "integer": [0, -(2**63), 2**63 - 1],
    "float": [0.1, -0.0, float("inf"), 1e300],
    "text": ["", "007", "1.5", "true", "é"],
    "key": [True, False],
}


def contents(graph):
    """All that a graph holds, in a form that tells 1 from True, 1.0 and "1"."""
    ends = list if graph.is_directed() else sorted
    edges = graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True)
    rows = [(ends(map(repr, edge[:2])), edge[2:-1], sorted(edge[-1].items())) for edge in edges]
    rows += [(node, sorted(data.items())) for node, data in graph.nodes(data=True)]
    return type(graph), graph.graph, Counter(map(repr, rows))


def through_a_file(source, folder, **options):
    planarpack.pack(source, **options).save(folder / "g.plp")
    graph = planarpack.open(folder / "g.plp")
    graph.verify()
    return graph


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("names", NAMES)
def test_networkx_comes_back_whole(kind, names, tmp_path):
    rng = random.Random(1)

    def attributes():
        return {key: rng.choice(values) for key, values in VALUES.items() if rng.random() < 0.6}

    for count in range(0, 60, 4):
        graph = kind(crs="epsg:4326")
        graph.add_nodes_from((name, attributes()) for name in names[: count + 1])
        for _ in range(count):
            graph.add_edges_from([(rng.choice(names), rng.choice(names), attributes())])
        packed = through_a_file(graph, tmp_path)
        assert contents(packed.to_networkx()) == contents(graph)
        assert contents(planarpack.pack(packed, scheme="separable").to_networkx()) == contents(
            graph
        )
        assert all(packed.node(v) == graph.nodes[v] for v in graph)


def test_lists_and_tuples_come_back_and_the_rest_is_named(tmp_path):
    graph = nx.MultiDiGraph()
    graph.add_node(1, pos=(0.5, 1), geometry=object())
    graph.add_edge(1, 2, "north", osmid=[4, 5], lanes=None)
    graph.add_edge(1, 2, "south", osmid=6)
    with pytest.warns(planarpack.Note) as notes:
        packed = through_a_file(graph, tmp_path)
    said = [str(note.message) for note in notes]
    assert said[0].startswith("left out: the node attribute 'geometry'")
    assert "'pos'" in said[1] and "'osmid', 'lanes'" in said[2]
    del graph.nodes[1]["geometry"]
    assert contents(packed.to_networkx()) == contents(graph)


def test_keep_chooses_attributes():
    graph = nx.MultiGraph([(1, 2, {"km": 1.25, "shape": object()}), (1, 2, {"km": 2})])
    with pytest.warns(planarpack.Note, match="left out: 'shape'; keep=.all"):
        packed = planarpack.pack(graph, ["km"], round={"km": 1})
    assert sorted(row["km"] for row in packed.edge(2, 1)) == [1.3, 2]
    with pytest.warns(planarpack.Note, match="merged 1 repeated edge.*multi=True"):
        assert planarpack.pack(graph, None).edge(1, 2) == [{}]
    with pytest.warns(planarpack.Note), pytest.raises(ValueError, match="keep= names `miles`"):
        planarpack.pack(graph, "miles")


@pytest.mark.parametrize("dtype", [np.uint8, np.int64, np.float32, np.float64, bool])
@pytest.mark.parametrize("symmetric", [True, False])
def test_a_sparse_matrix_comes_back(dtype, symmetric, tmp_path):
    dense = np.random.default_rng(1).integers(-20, 5, (30, 30)).clip(0)
    dense = (dense + dense.T * symmetric).astype(dtype)
    packed = through_a_file(scipy.sparse.csc_matrix(dense), tmp_path)
    assert packed.directed != symmetric
    assert np.array_equal(packed.to_scipy().toarray(), dense)


def test_pairs_and_arrays_keep_their_rows():
    pairs = [[5, 3], [3, 5], [3, 3], [9, 5]]
    for source in [pairs, iter(pairs), np.array(pairs, ">i2"), np.array(pairs, object)]:
        assert sorted(planarpack.pack(source).edges().tolist()) == sorted(pairs)
    assert planarpack.pack(pairs, directed=True).successors(9) == [5]
    assert planarpack.pack(pairs, directed=True).predecessors(9) == []
    assert list(planarpack.pack(np.array(pairs).astype(str))) == ["3", "5", "9"]


@pytest.mark.filterwarnings("ignore:nearly all names")
def test_the_names_of_a_text_file_are_integers_if_all_are(tmp_path):
    for text, nodes in [("1 2", [1, 2]), ("2 a", ["2", "a"]), ("06001 36001", ["06001", "36001"])]:
        (tmp_path / "g.edges").write_text(text)
        packed = planarpack.pack(tmp_path / "g.edges")
        assert list(packed) == nodes == sorted(planarpack.layout(tmp_path / "g.edges"))
        assert packed.neighbors(nodes[0]) == nodes[1:]


def test_a_mesh_has_its_faces_and_positions(tmp_path):
    points = np.array([[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1.5]])
    faces = [(0, 2, 1), (0, 1, 3), (1, 2, 3)]
    lines = [f"v {x} {y} {z}" for x, y, z in points] + [
        f"f {a + 1} {b + 1} {c + 1}" for a, b, c in faces
    ]
    (tmp_path / "m.obj").write_text("\n".join(lines))
    mesh = through_a_file(tmp_path / "m.obj", tmp_path)
    assert np.array_equal(mesh.positions(), points)
    assert sorted(tuple(np.roll(face, -face.argmin())) for face in mesh.face_array()) == sorted(
        faces
    )
    assert mesh.faces() == (mesh.face_array() + 1).tolist()
    assert sorted(map(sorted, mesh.faces(at=4))) == [[1, 2, 4], [2, 3, 4]]


def test_odd_types_come_back_or_are_named():
    town = enum.Enum("Town", {"BERN": "bern"}, type=str).BERN
    graph = nx.Graph([(town, "b", {"name": "\ud800", "wait": np.timedelta64(5, "ns"), "km": 1})])
    with pytest.warns(planarpack.Note) as notes:
        packed = planarpack.pack(graph, keep=["name", "km"])
    assert str(notes[0].message).startswith("left out: 'wait'")
    assert packed.edge(town, "b") == [{"name": "\ud800", "km": 1}]
    with pytest.warns(planarpack.Note) as notes:
        assert "wait" not in planarpack.pack(graph).edge_columns
    assert "timedelta64" in str(notes[0].message)


@pytest.mark.filterwarnings("ignore::planarpack.Note")
def test_a_table_of_nodes_leaves_no_stale_types(tmp_path):
    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, True, "a")
    (tmp_path / "nodes.csv").write_text("id,a\n0,5\n1,7\nnew,9\n")
    packed = planarpack.pack(graph, nodes=tmp_path / "nodes.csv")
    assert list(packed) == [0, 1, "new"]
    assert packed.node_column("a").tolist() == [5, 7, 9] and packed.node(1) == {"a": 7}


def test_a_file_of_version_1_keeps_its_types():
    graph = nx.MultiDiGraph(crs="epsg:4326")
    graph.add_node(1, pos=(0.5, 1), lit=True)
    graph.add_edges_from([(1, "2", "north", {"ids": [4, 5]}), (1, "2", "south"), (-3, "a", "east")])
    golden = Path(__file__).parents[2] / "planarpack/tests/golden/v1-metadata.plp"
    assert contents(planarpack.open(golden).to_networkx()) == contents(graph)


def test_a_small_file_has_the_same_graph(tmp_path):
    pairs = [(v, v + step) for v in range(5000) for step in (1, 2)]
    small = planarpack.pack(pairs, None, small=True, piece_nodes=300)
    small.save(tmp_path / "a.plp")
    graph = planarpack.open(tmp_path / "a.plp", cache_bytes=50_000)
    assert graph.scheme == "pieces"
    assert sorted(graph.neighbors(70)) == [68, 69, 71, 72]
    assert graph.route(0, 5000)[0] == 2500
    for wrong in [{"piece_nodes": 9}, {"small": True, "scheme": "book"}]:
        with pytest.raises(ValueError, match="small=True"):
            planarpack.pack(pairs, **wrong)
