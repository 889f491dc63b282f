//! Choosing an embedding in which what hangs on a node or an edge lies outside, and not in some small face.

use planarpack_graph::raw::Sets;
use planarpack_plane::PlaneGraph;

/// A round of [`with_edges_moved`] takes one layer off each nest, and looks at nodes of up to this degree.
const ROUNDS: usize = 12;
const MOST_EDGES: usize = 64;

/// For each dart: its block, and the length and number of the face that it has in that block alone. Those faces
/// are the simple cycles that the graph's faces fall into.
fn blocks(graph: &PlaneGraph) -> Vec<(u32, [u32; 2])> {
    let darts = 2 * graph.edge_count();
    let (mut sets, mut faces) = (Sets::new(darts), vec![[0; 2]; darts]);
    // The darts of the walk that are in no cycle yet, and the place in it of the one that leaves each node.
    let (mut walk, mut places) = (Vec::new(), vec![None; graph.node_count()]);
    for dart in graph.faces().flat_map(|start| graph.face(start)) {
        places[graph.tail(dart) as usize] = Some(walk.len());
        walk.push(dart);
        let Some(start) = places[graph.head(dart) as usize] else { continue };
        let face = [(walk.len() - start) as u32, dart];
        for side in walk.drain(start..) {
            (places[graph.tail(side) as usize], faces[side as usize]) = (None, face);
            sets.join(side, dart);
            sets.join(side, graph.twin(side));
        }
    }
    (0..).zip(faces).map(|(dart, face)| (sets.find(dart), face)).collect()
}

/// The same blocks of a simple graph, put together at each cut node by their longest faces there.
fn with_blocks_outside(graph: &PlaneGraph) -> PlaneGraph {
    let blocks = blocks(graph);
    let rotation = |v: u32| {
        let mut darts = Vec::from_iter(graph.darts(v));
        darts.sort_by_key(|&dart| blocks[dart as usize].0);
        for block in darts.chunk_by_mut(|&a, &b| blocks[a as usize].0 == blocks[b as usize].0) {
            // The face of a dart lies after it.
            let longest = (0..block.len()).max_by_key(|&i| blocks[block[i] as usize].1);
            block.rotate_left(longest.map_or(0, |i| i + 1));
        }
        Vec::from_iter(darts.into_iter().map(|dart| graph.head(dart)))
    };
    let rotations = (0..graph.node_count() as u32).map(rotation);
    PlaneGraph::from_rotations(rotations).expect("blocks may lie in any face at a cut node")
}

/// Moves edges off long faces, each into a shorter face that has both its ends. That opens up what the edge hid.
/// It returns `None` if there is no such edge.
fn with_edges_moved(graph: &PlaneGraph) -> Option<PlaneGraph> {
    let (mut faces, mut lengths) = (vec![0; 2 * graph.edge_count()], Vec::new());
    for start in graph.faces() {
        let len = graph.face(start).map(|dart| faces[dart as usize] = lengths.len()).count();
        lengths.push(len);
    }
    // A face may grow by several moves in a round, or else take part in just one.
    let (mut grows, mut is_taken) = (vec![false; lengths.len()], vec![false; lengths.len()]);
    // The dart that each is to follow, which is itself unless it moves.
    let mut after = Vec::from_iter(0..faces.len() as u32);
    for dart in 0..faces.len() as u32 {
        let (face, twin) = (|dart: u32| faces[dart as usize], graph.twin(dart));
        let (long, behind, [u, v]) = (face(dart), face(twin), [graph.tail(dart), graph.head(dart)]);
        let may_go =
            |other: usize| lengths[other] < lengths[long] && !grows[other] && !is_taken[other];
        if is_taken[long] || !may_go(behind) || graph.degree(u).max(graph.degree(v)) > MOST_EDGES {
            continue;
        }
        let mut corners =
            graph.darts(u).filter(|&corner| face(corner) != behind && may_go(face(corner)));
        let shared =
            |corner| Some([corner, graph.darts(v).find(|&other| face(other) == face(corner))?]);
        if let Some([at_u, at_v]) = corners.find_map(shared) {
            (after[dart as usize], after[twin as usize]) = (at_u, at_v);
            (grows[long], is_taken[behind], is_taken[face(at_u)]) = (true, true, true);
        }
    }
    let rotation = |v: u32| {
        let mut darts = Vec::from_iter(graph.darts(v));
        darts.sort_by_key(|&dart| (after[dart as usize], after[dart as usize] != dart));
        Vec::from_iter(darts.into_iter().map(|dart| graph.head(dart)))
    };
    let rotations = grows.contains(&true).then(|| (0..graph.node_count() as u32).map(rotation))?;
    Some(PlaneGraph::from_rotations(rotations).expect("each edge went into a face of its own"))
}

/// Another embedding of a simple graph, whose longest faces are longer.
pub(crate) fn unfolded(graph: &PlaneGraph) -> PlaneGraph {
    let moved =
        |graph: &PlaneGraph| with_edges_moved(graph).map(|graph| with_blocks_outside(&graph));
    let rounds = std::iter::successors(Some(with_blocks_outside(graph)), moved);
    rounds.take(ROUNDS).last().expect("there is a first")
}
