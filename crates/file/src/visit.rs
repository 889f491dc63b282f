//! petgraph's visit traits, so that its algorithms run on the packed bits.

use crate::iter::{Arcs, Edges, Neighbors};
use crate::{PackedEdge, PackedGraph};
use fixedbitset::FixedBitSet;
use petgraph::visit::*;
use petgraph::{Directed, Direction, Undirected};
use std::iter::{Enumerate, FlatMap, Map, Repeat, Zip};
use std::ops::Range;

/// One end of each arc.
type Ends<'g> = Map<Arcs<'g>, fn(PackedEdge) -> usize>;

/// A packed graph as petgraph's algorithms see it when they follow its directions. If it has none,
/// each edge leads both ways. A `&PackedGraph` itself has the same traits, and ignores direction.
///
/// Node ids are packed numbers. An arc and its reverse have the same edge id.
///
/// ```
/// use planarpack::{Columns, PackOptions};
///
/// let km = Columns::new().with("km", &[5, 5, 20, 1][..]);
/// let options = PackOptions::new().directed(true).edge_data(&km);
/// let packed = planarpack::pack_edges([(0, 1), (1, 2), (0, 2), (2, 0)], &options)?;
/// let (graph, number) = (packed.graph()?, packed.numbers());
///
/// let km = graph.edge_column::<i64>("km")?;
/// let start = number[0] as usize;
/// let reached = petgraph::algo::dijkstra(graph.digraph(), start, None, |arc| km.along(arc).unwrap());
/// assert_eq!(reached[&(number[2] as usize)], 10);
/// # Ok::<(), planarpack::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct PackedDigraph<'g>(&'g PackedGraph<'g>);

impl PackedGraph<'_> {
    /// The graph for those of petgraph's algorithms that are to follow its directions.
    pub fn digraph(&self) -> PackedDigraph<'_> {
        PackedDigraph(self)
    }
}

impl EdgeRef for PackedEdge {
    type NodeId = usize;
    type EdgeId = usize;
    type Weight = ();

    fn source(&self) -> usize {
        self.tail()
    }

    fn target(&self) -> usize {
        self.head()
    }

    fn weight(&self) -> &() {
        &()
    }

    fn id(&self) -> usize {
        self.edge()
    }
}

/// The traits that are about nodes, for the [`PackedGraph`] in an expression.
macro_rules! node_traits {
    ($type:ty, $direction:ty, |$this:ident| $graph:expr) => {
        impl GraphBase for $type {
            type NodeId = usize;
            type EdgeId = usize;
        }

        impl GraphProp for $type {
            type EdgeType = $direction;
        }

        impl Data for $type {
            type NodeWeight = ();
            type EdgeWeight = ();
        }

        impl NodeCount for $type {
            fn node_count(&$this) -> usize {
                $graph.node_count()
            }
        }

        impl NodeIndexable for $type {
            fn node_bound(&$this) -> usize {
                $graph.node_count()
            }

            fn to_index(&self, v: usize) -> usize {
                v
            }

            fn from_index(&self, v: usize) -> usize {
                v
            }
        }

        impl NodeCompactIndexable for $type {}

        impl Visitable for $type {
            type Map = FixedBitSet;

            fn visit_map(&$this) -> FixedBitSet {
                FixedBitSet::with_capacity($graph.node_count())
            }

            fn reset_map(&$this, map: &mut FixedBitSet) {
                map.clear();
                map.grow($graph.node_count());
            }
        }
    };
}

node_traits!(PackedGraph<'_>, Undirected, |self| self);
node_traits!(PackedDigraph<'_>, Directed, |self| self.0);

impl EdgeCount for PackedGraph<'_> {
    fn edge_count(&self) -> usize {
        self.edge_count()
    }
}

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
    type Neighbors = Neighbors<'g>;

    #[inline]
    fn neighbors(self, v: usize) -> Neighbors<'g> {
        PackedGraph::neighbors(self, v)
    }
}

impl<'g> IntoNeighborsDirected for &'g PackedGraph<'_> {
    type NeighborsDirected = Neighbors<'g>;

    #[inline]
    fn neighbors_directed(self, v: usize, _: Direction) -> Neighbors<'g> {
        PackedGraph::neighbors(self, v)
    }
}

impl<'g> IntoEdgeReferences for &'g PackedGraph<'_> {
    type EdgeRef = PackedEdge;
    type EdgeReferences = Map<Enumerate<Edges<'g>>, fn((usize, (usize, usize))) -> PackedEdge>;

    fn edge_references(self) -> Self::EdgeReferences {
        PackedGraph::edges(self).enumerate().map(|(id, (u, v))| PackedEdge::new(u, v, id))
    }
}

impl<'g> IntoEdges for &'g PackedGraph<'_> {
    type Edges = Arcs<'g>;

    #[inline]
    fn edges(self, source: usize) -> Arcs<'g> {
        self.edges_directed(source, Direction::Outgoing)
    }
}

impl<'g> IntoEdgesDirected for &'g PackedGraph<'_> {
    type EdgesDirected = Arcs<'g>;

    #[inline]
    fn edges_directed(self, v: usize, direction: Direction) -> Arcs<'g> {
        Arcs::new(self.incident(v), v, direction == Direction::Outgoing, None)
    }
}

impl GraphRef for PackedDigraph<'_> {}

impl IntoNodeIdentifiers for PackedDigraph<'_> {
    type NodeIdentifiers = Range<usize>;

    fn node_identifiers(self) -> Range<usize> {
        self.0.node_identifiers()
    }
}

impl<'g> IntoNeighbors for PackedDigraph<'g> {
    type Neighbors = Ends<'g>;

    #[inline]
    fn neighbors(self, v: usize) -> Ends<'g> {
        self.0.outgoing(v).map(|arc| arc.head())
    }
}

impl<'g> IntoNeighborsDirected for PackedDigraph<'g> {
    type NeighborsDirected = Ends<'g>;

    #[inline]
    fn neighbors_directed(self, v: usize, direction: Direction) -> Ends<'g> {
        match direction {
            Direction::Outgoing => self.neighbors(v),
            Direction::Incoming => self.0.incoming(v).map(|arc| arc.tail()),
        }
    }
}

impl<'g> IntoEdgeReferences for PackedDigraph<'g> {
    type EdgeRef = PackedEdge;
    type EdgeReferences =
        FlatMap<Zip<Repeat<Self>, Range<usize>>, Arcs<'g>, fn((Self, usize)) -> Arcs<'g>>;

    fn edge_references(self) -> Self::EdgeReferences {
        std::iter::repeat(self).zip(self.node_identifiers()).flat_map(|(graph, v)| graph.edges(v))
    }
}

impl<'g> IntoEdges for PackedDigraph<'g> {
    type Edges = Arcs<'g>;

    #[inline]
    fn edges(self, source: usize) -> Arcs<'g> {
        self.0.outgoing(source)
    }
}

impl<'g> IntoEdgesDirected for PackedDigraph<'g> {
    type EdgesDirected = Arcs<'g>;

    #[inline]
    fn edges_directed(self, v: usize, direction: Direction) -> Arcs<'g> {
        match direction {
            Direction::Outgoing => self.0.outgoing(v),
            Direction::Incoming => self.0.incoming(v),
        }
    }
}
