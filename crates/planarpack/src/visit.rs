//! petgraph's visit traits, so that its algorithms run on the packed bits.
//!
//! The traits need iterator types that have names, so each iterator here is boxed.

use crate::PackedGraph;
use fixedbitset::FixedBitSet;
use petgraph::visit::*;
use petgraph::{Direction, Undirected};
use std::iter::{Repeat, Zip};
use std::ops::Range;

type Boxed<'g, T> = Box<dyn Iterator<Item = T> + 'g>;

/// An edge as petgraph's algorithms see it. Its `id()` is the edge id, which finds its weight.
///
/// Node ids are packed numbers. Unlike petgraph's own graphs, a packed graph lists a loop twice
/// at its node.
///
/// ```
/// use petgraph::visit::EdgeRef;
/// use planarpack::PackOptions;
///
/// let roads = [(0, 1, 5), (1, 2, 5), (0, 2, 20)];
/// let options = PackOptions::new().edge_ids(true);
/// let packed = planarpack::pack_edges(roads.map(|(u, v, _)| (u, v)), &options)?;
/// let mut lengths = [0; 3];
/// for (id, (_, _, length)) in packed.edge_ids.iter().zip(roads) {
///     lengths[id.unwrap() as usize] = length;
/// }
/// let (graph, number) = (packed.graph()?, packed.numbers());
/// let distances = petgraph::algo::dijkstra(&graph, number[0] as usize, None, |e| lengths[e.id()]);
/// assert_eq!(distances[&(number[2] as usize)], 10);
/// # Ok::<(), planarpack::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PackedEdge {
    source: usize,
    target: usize,
    id: usize,
}

impl EdgeRef for PackedEdge {
    type NodeId = usize;
    type EdgeId = usize;
    type Weight = ();

    fn source(&self) -> usize {
        self.source
    }

    fn target(&self) -> usize {
        self.target
    }

    fn weight(&self) -> &() {
        &()
    }

    fn id(&self) -> usize {
        self.id
    }
}

impl GraphBase for PackedGraph<'_> {
    type NodeId = usize;
    type EdgeId = usize;
}

impl GraphProp for PackedGraph<'_> {
    type EdgeType = Undirected;
}

impl Data for PackedGraph<'_> {
    type NodeWeight = ();
    type EdgeWeight = ();
}

impl NodeCount for PackedGraph<'_> {
    fn node_count(&self) -> usize {
        self.node_count()
    }
}

impl EdgeCount for PackedGraph<'_> {
    fn edge_count(&self) -> usize {
        self.edge_count()
    }
}

impl NodeIndexable for PackedGraph<'_> {
    fn node_bound(&self) -> usize {
        self.node_count()
    }

    fn to_index(&self, v: usize) -> usize {
        v
    }

    fn from_index(&self, v: usize) -> usize {
        v
    }
}

impl NodeCompactIndexable for PackedGraph<'_> {}

impl EdgeIndexable for PackedGraph<'_> {
    fn edge_bound(&self) -> usize {
        self.edge_count()
    }

    fn to_index(&self, edge: usize) -> usize {
        edge
    }

    fn from_index(&self, edge: usize) -> usize {
        edge
    }
}

impl Visitable for PackedGraph<'_> {
    type Map = FixedBitSet;

    fn visit_map(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.node_count())
    }

    fn reset_map(&self, map: &mut FixedBitSet) {
        map.clear();
        map.grow(self.node_count());
    }
}

impl GetAdjacencyMatrix for PackedGraph<'_> {
    type AdjMatrix = ();

    fn adjacency_matrix(&self) {}

    fn is_adjacent(&self, (): &(), u: usize, v: usize) -> bool {
        self.adjacent(u, v)
    }
}

impl IntoNodeIdentifiers for &PackedGraph<'_> {
    type NodeIdentifiers = Range<usize>;

    fn node_identifiers(self) -> Range<usize> {
        0..self.node_count()
    }
}

impl IntoNodeReferences for &PackedGraph<'_> {
    type NodeRef = (usize, ());
    type NodeReferences = Zip<Range<usize>, Repeat<()>>;

    fn node_references(self) -> Self::NodeReferences {
        self.node_identifiers().zip(std::iter::repeat(()))
    }
}

impl<'g> IntoNeighbors for &'g PackedGraph<'_> {
    type Neighbors = Boxed<'g, usize>;

    fn neighbors(self, v: usize) -> Self::Neighbors {
        Box::new(PackedGraph::neighbors(self, v))
    }
}

impl<'g> IntoNeighborsDirected for &'g PackedGraph<'_> {
    type NeighborsDirected = Boxed<'g, usize>;

    fn neighbors_directed(self, v: usize, _: Direction) -> Self::NeighborsDirected {
        IntoNeighbors::neighbors(self, v)
    }
}

impl<'g> IntoEdgeReferences for &'g PackedGraph<'_> {
    type EdgeRef = PackedEdge;
    type EdgeReferences = Boxed<'g, PackedEdge>;

    fn edge_references(self) -> Self::EdgeReferences {
        let edges = PackedGraph::edges(self).enumerate();
        Box::new(edges.map(|(id, (source, target))| PackedEdge { source, target, id }))
    }
}

impl<'g> IntoEdges for &'g PackedGraph<'_> {
    type Edges = Boxed<'g, PackedEdge>;

    fn edges(self, source: usize) -> Self::Edges {
        Box::new(self.incident(source).map(move |(target, id)| PackedEdge { source, target, id }))
    }
}

impl<'g> IntoEdgesDirected for &'g PackedGraph<'_> {
    type EdgesDirected = Boxed<'g, PackedEdge>;

    fn edges_directed(self, v: usize, direction: Direction) -> Self::EdgesDirected {
        let inward = move |(source, id)| PackedEdge { source, target: v, id };
        match direction {
            Direction::Outgoing => IntoEdges::edges(self, v),
            Direction::Incoming => Box::new(self.incident(v).map(inward)),
        }
    }
}
