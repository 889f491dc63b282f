"""The planarity test and the layout, with networkx as the oracle."""

import itertools
import math
from fractions import Fraction

import networkx as nx
import numpy as np
import planarpack
import pytest


def edge_set(graph):
    return {frozenset((u, v)) for u, v in graph.edges() if u != v}


def check_against_networkx(graph):
    expected = nx.is_planar(graph)
    verdict, proof = planarpack.check_planarity(graph, counterexample=True)
    assert verdict is expected is planarpack.is_planar(graph)
    if expected:
        assert isinstance(proof, nx.PlanarEmbedding)
        proof.check_structure()
        assert set(proof) == set(graph) and edge_set(proof) == edge_set(graph)
    else:
        assert planarpack.check_planarity(graph) == (False, None)
        assert not nx.is_planar(proof) and edge_set(proof) <= edge_set(graph)
        assert sorted(d for _, d in proof.degree if d != 2) in ([4] * 5, [3] * 6)


def test_the_whole_atlas():
    atlas = nx.graph_atlas_g()
    assert len(atlas) == 1253
    for graph in atlas:
        check_against_networkx(graph)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_any_hashable_nodes_in_any_kind_of_graph(kind):
    nodes = [(0, {}.get), frozenset([1]), 1, "1", 2.5, b"x", (), *itertools.product("ab", "cdef")]
    rng = np.random.default_rng(1)
    for count in range(50):
        graph = kind()
        graph.add_nodes_from(nodes)
        graph.add_edges_from((nodes[u], nodes[v]) for u, v in rng.integers(15, size=(count, 2)))
        check_against_networkx(graph)


@pytest.mark.parametrize("graph", [nx.petersen_graph(), nx.dodecahedral_graph()])
def test_every_kind_of_source(graph, tmp_path):
    nx.write_edgelist(graph, tmp_path / "g.edges", data=False)
    packed = planarpack.pack(graph)
    packed.save(tmp_path / "g.plp")
    sources = [graph.edges, np.array(graph.edges), nx.to_scipy_sparse_array(graph), packed]
    for source in [*sources, tmp_path / "g.edges", str(tmp_path / "g.plp")]:
        verdict, proof = planarpack.check_planarity(source, True)
        assert verdict == nx.is_planar(graph) == planarpack.is_planar(source)
        assert edge_set(proof) <= edge_set(graph) and nx.is_planar(proof) == verdict


def crossings(graph, pos):
    def side(*corners):
        (ax, ay), (bx, by), (cx, cy) = (map(Fraction, pos[v]) for v in corners)
        return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)

    return sum(
        side(a, b, c) * side(a, b, d) < 0 and side(c, d, a) * side(c, d, b) < 0
        for (a, b), (c, d) in itertools.combinations(graph.edges, 2)
    )


def test_a_layout_is_even_and_has_no_crossings():
    graph = nx.disjoint_union(nx.dodecahedral_graph(), nx.balanced_tree(3, 2))
    graph = nx.union(graph, nx.grid_2d_graph(4, 4))
    pos = planarpack.layout(graph)
    assert list(pos) == list(graph) and crossings(graph, pos) == 0
    assert all(0 <= x <= 1 and 0 <= y <= 1 for x, y in pos.values())
    assert min(itertools.starmap(math.dist, itertools.combinations(pos.values(), 2))) > 0.02
    assert planarpack.layout([]) == {}


def test_a_layout_of_a_graph_that_is_not_planar_says_so():
    with pytest.warns(planarpack.Note, match="not planar, so 1 of") as notes:
        pos = planarpack.layout(nx.complete_graph(5))
    assert notes[0].filename == __file__ and crossings(nx.complete_graph(5), pos) > 0


def test_an_embedding_is_kept():
    def cycles(embedding):
        return {(u, v, data["cw"]) for u, v, data in embedding.edges(data=True)}

    graph = nx.compose(nx.star_graph(9), nx.path_graph([3, 7, 5]))
    graph.add_node("alone")
    embedding = nx.check_planarity(graph)[1]
    embedding.nodes[0]["height"] = 5
    packed = planarpack.pack(embedding, keep_embedding=True)
    assert packed.edge_count == graph.number_of_edges() and packed.node(0) == {"height": 5}
    for source in [embedding, packed]:
        assert cycles(planarpack.check_planarity(source)[1]) == cycles(embedding)
    embedding.add_half_edge("alone", 0)
    with pytest.raises(ValueError, match="embedding"):
        planarpack.is_planar(embedding)
