"""Queries, arrays, threads and processes."""

import doctest
import faulthandler
import multiprocessing
import os
import pickle
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import networkx as nx
import numpy as np
import planarpack
import pytest


@pytest.fixture(params=[lambda v: 7 * v, lambda v: -v, str], ids=["spaced", "negative", "text"])
def roads(request):
    rng = np.random.default_rng(1)
    graph = nx.gnm_random_graph(60, 150, seed=1, directed=True)
    for v in graph:
        graph.nodes[v].update(x=rng.random(), y=rng.random(), **({"floor": v} if v % 3 else {}))
    nx.set_edge_attributes(graph, {edge: rng.random() for edge in graph.edges}, "weight")
    return nx.relabel_nodes(graph, request.param)


def test_queries_agree_with_networkx(roads):
    g, plain = planarpack.pack(roads), nx.Graph(roads)
    assert list(g) == sorted(roads) and len(g) == 60 and g.edge_count == len(plain.edges)
    assert (
        repr(g) == f"<planarpack.Graph: 60 nodes, {g.edge_count} edges, directed, {g.nbytes} bytes>"
    )
    for u in roads:
        assert u in g and g.degree(u) == plain.degree(u)
        assert sorted(g.neighbors(u)) == sorted(plain[u])
        assert sorted(g.successors(u)) == sorted(roads.successors(u))
        assert sorted(g.predecessors(u)) == sorted(roads.predecessors(u))
        assert g.nearest(roads.nodes[u]["x"], roads.nodes[u]["y"]) == u
        costs, paths = nx.single_source_dijkstra(roads, u)
        for v in roads:
            assert g.adjacent(u, v) is plain.has_edge(u, v)
            assert g.edge(u, v) == ([roads[u][v]] if roads.has_edge(u, v) else [])
            assert g.route(u, v) == ((pytest.approx(costs[v]), paths[v]) if v in costs else None)


def test_arrays_agree_with_single_queries(roads):
    g = planarpack.pack(roads)
    nodes = g.nodes()
    assert g.degrees().tolist() == g.degree(list(g)).tolist() == [g.degree(v) for v in nodes]
    assert g.degree(nodes.reshape(6, 10)).shape == (6, 10) and g.degree([]).shape == (0,)
    assert np.array_equal(
        g.adjacent(nodes[:, None], nodes), nx.to_numpy_array(nx.Graph(roads), list(g)) > 0
    )
    assert g.index(nodes[::-1]).tolist() == list(range(60))[::-1]
    starts, near = g.neighborhoods(nodes[::2])
    assert [part.tolist() for part in np.split(near, starts[1:-1])] == [
        g.neighbors(v) for v in nodes[::2]
    ]
    assert g.node_column("floor").tolist() == [roads.nodes[v].get("floor") for v in g]
    assert g.edge_column("weight").tolist() == [
        roads[u][v]["weight"] for u, v in g.edges().tolist()
    ]
    assert (g.to_scipy() != nx.to_scipy_sparse_array(roads, list(g))).nnz == 0


def test_faces_satisfy_eulers_formula():
    g = planarpack.pack(nx.dodecahedral_graph())
    assert g.face_array().shape == (12, 5)
    assert all(g.adjacent(face, face[1:] + face[:1]).all() for face in g.faces())


def test_streets_have_lengths(tmp_path):
    nodes = "".join(f'<node id="{v}" lat="0" lon="{v}"/>' for v in (1, 2))
    tags = '<tag k="highway" v="primary"/><tag k="oneway" v="yes"/>'
    (tmp_path / "a.osm").write_text(
        f'<osm>{nodes}<way id="1"><nd ref="1"/><nd ref="2"/>{tags}</way></osm>'
    )
    g = planarpack.pack(tmp_path / "a.osm")
    metres = pytest.approx(111_195.08)
    assert g.route(g.nearest(1.001, 0.001), 2) == (metres, [1, 2]) and g.route(2, 1) is None
    with pytest.warns(planarpack.Note, match="157.2 km away"):
        assert g.nearest(0, 1) == 1
    assert g.edge(1, 2)[0]["length"] == g.to_networkx()[1][2]["length"] == metres


def size_after_packing_again(graph):
    return graph.degree(0), planarpack.pack(graph, scheme="separable").edge_count


def test_a_pickle_shares_the_file_and_notices_another(tmp_path):
    g = planarpack.pack(nx.random_regular_graph(3, 20_000, seed=1), scheme="separable")
    g.save(tmp_path / "g.plp")
    opened = planarpack.open(tmp_path / "g.plp")
    pickled = pickle.dumps(opened)
    assert len(pickled) < 500 < g.nbytes
    for method in {"fork", "spawn"}.intersection(multiprocessing.get_all_start_methods()):
        with multiprocessing.get_context(method).Pool(1) as pool:
            assert (
                pool.map_async(size_after_packing_again, [g, opened]).get(120) == [(3, 30_000)] * 2
            )
    planarpack.pack([(0, 1)]).save(tmp_path / "g.plp")
    assert opened.degrees().sum() == 60_000
    with pytest.raises(planarpack.BadFile, match="changed"):
        pickle.loads(pickled)


def test_threads_share_a_graph(roads):
    g = planarpack.pack(roads)
    pairs = [(u, v) for u in g for v in g]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(g.route, *zip(*pairs, strict=True))) == [
            g.route(*pair) for pair in pairs
        ]


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs a named pipe")
def test_reading_lets_other_threads_run(tmp_path):
    # With the GIL held, the writer would never run, and this would end the process.
    faulthandler.dump_traceback_later(60, exit=True)
    os.mkfifo(pipe := tmp_path / "pipe.edges")
    writer = threading.Thread(target=pipe.write_text, args=["1 2\n"])
    writer.start()
    assert list(planarpack.pack(pipe)) == [1, 2]
    faulthandler.cancel_dump_traceback_later()


def test_the_examples_are_true(tmp_path, monkeypatch):
    readme = (Path(__file__).parent.parent / "README.md").read_text()
    monkeypatch.chdir(tmp_path)
    example = readme.split("```python")[1].split("```")[0]
    subprocess.run([sys.executable, "-c", example], check=True)
    assert doctest.testmod(planarpack) == (0, 3)


def test_osmnx_has_degrees_in_x_and_y():
    graph = nx.Graph()
    graph.add_nodes_from([("east", {"x": 10.015, "y": 60.0}), ("north", {"x": 10.0, "y": 60.01})])
    assert planarpack.pack(graph).nearest(10, 60) == "north"
    graph.graph["crs"] = "EPSG:4326"
    assert planarpack.pack(graph).nearest(10, 60) == "east"
