//! The schemes `separable` and `map`: Theorems 1 and 2 of Blelloch and Farzan, "Succinct
//! Representations of Separable Graphs".
//!
//! Separators divide the edges among *mini-graphs*, and those of each mini-graph among
//! *micro-graphs*. A micro-graph is stored as an index into a table of shapes. Nodes of the
//! separators lie in several parts, and the rest of the space goes to tying those together.

use crate::build::{self, Rotation};
use crate::kind::Kind;
use crate::sizes::{PartSizes, SeparableError, SizeSplit};
use crate::view::{Direction, Edges, View, Walk};
use planarpack_bits::{Encoded, LayoutError, Sections};
use planarpack_graph::raw::{Batch, Listing, Lists, WithEdges};
use planarpack_graph::{Dart, EdgeScan, Embedding, Graph, Queries, Repeats};
use planarpack_plane::PlaneGraph;

/// Packs any graph as a [`Separable`], with its repeated edges and loops, in O(m log² m) time at
/// worst, on rayon's threads with the feature `rayon`. A graph without small separators only gets
/// larger.
pub fn encode_separable(graph: &Graph, sizes: PartSizes) -> Encoded {
    build::encode(graph, None, sizes)
}

/// Packs a plane graph and the repeats that were taken out of it as a [`Map`], which keeps the
/// embedding. It takes the time of [`encode_separable`].
pub fn encode_map(
    plane: &PlaneGraph,
    repeats: &Repeats,
    sizes: PartSizes,
) -> Result<Encoded, SeparableError> {
    let (graph, rotation) =
        Rotation::with_repeats(plane, repeats).ok_or(SeparableError::ForeignRepeats)?;
    Ok(build::encode(&graph, Some(&rotation), sizes))
}

/// Any graph, packed by its separators. Roads and surface meshes take about 7 bits per edge, and
/// volume meshes 9 to 13, with the index and without names.
///
/// Degree, endpoints and each neighbour take constant time. So does adjacency, but for a binary
/// search between two nodes of degree over 20.
///
/// ```
/// use planarpack_scheme_separable::{Graph, PartSizes, Queries, Separable, encode_separable};
///
/// let k5 = Graph::from_edges((0..5).flat_map(|v| (0..v).map(move |u| (u, v))))?;
/// let encoded = encode_separable(&k5, PartSizes::default());
/// let packed = Separable::open(&encoded.sections.view())?;
/// assert_eq!((packed.degree(0), packed.adjacent(1, 4)), (4, true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Separable<'a>(View<'a>);

/// A plane graph, packed by its separators with the embedding that it came with. Roads and
/// triangle meshes take 12 to 15 bits per edge, with the index and without names.
///
/// Queries take the time that they do in a [`Separable`], and each step around a node is constant.
/// Copies of an edge lie side by side, and the two darts of a loop follow each other.
///
/// ```
/// use planarpack_scheme_separable::{Embedding, Graph, Map, PartSizes, encode_map, plane::embed};
///
/// let (triangle, repeats) = Graph::from_edges([(0, 1), (1, 2), (2, 0), (0, 1)])?.into_simple();
/// let plane = embed(&triangle)?;
/// let encoded = encode_map(&plane, &repeats, PartSizes::default())?;
/// assert_eq!(Map::open(&encoded.sections.view())?.faces().count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Map<'a>(View<'a>);

macro_rules! shared_methods {
    ($scheme:ident) => {
        impl<'a> $scheme<'a> {
            /// Borrows the sections and checks their lengths, in constant time.
            pub fn open(sections: &Sections<&'a [u8]>) -> Result<Self, LayoutError> {
                View::open(sections, Kind::$scheme).map(Self)
            }

            /// The size in bits of the table indexes, the table and the bookkeeping.
            pub fn size_split(&self) -> SizeSplit {
                self.0.split
            }

            #[doc(hidden)]
            pub fn scan(&self) -> Edges<'_> {
                self.0.edges()
            }
        }

        impl<'s, L: Listing> Lists<L> for &'s $scheme<'s> {
            type Rest = Walk<'s, L>;

            #[inline]
            fn start(self, v: usize) -> Self::Rest {
                self.0.walk(v)
            }

            #[inline]
            fn resume(self, rest: &mut Self::Rest, batch: &mut Batch) -> bool {
                batch.extend::<L>(rest)
            }

            fn list_len(self, v: usize) -> usize {
                self.degree(v)
            }
        }

        impl EdgeScan for $scheme<'_> {
            fn node_count(&self) -> usize {
                self.0.node_count
            }

            fn edge_count(&self) -> usize {
                self.0.edge_count()
            }

            planarpack_graph::edges_by_scan!();
        }

        impl Queries for $scheme<'_> {
            fn degree(&self, v: usize) -> usize {
                self.0.degree(v)
            }

            fn adjacent(&self, u: usize, v: usize) -> bool {
                self.0.adjacent(u, v)
            }

            planarpack_graph::lists_by_walk!();

            fn endpoints(&self, edge: usize) -> (usize, usize) {
                self.0.endpoints(edge)
            }
        }
    };
}

shared_methods!(Separable);
shared_methods!(Map);

impl Separable<'_> {
    /// Checks the structure in full. After it passes, all answers agree with each other.
    pub fn validate(&self) -> Result<(), LayoutError> {
        self.0.validate()
    }
}

impl Map<'_> {
    /// Checks the structure in full, and that the embedding is plane. After it passes, all
    /// answers agree with each other.
    pub fn validate(&self) -> Result<(), LayoutError> {
        self.0.validate()?;
        let edges = self.edges().map(|(u, v)| [u as u32, v as u32]).collect();
        let graph = Graph::new(self.0.linked_count(), edges).expect("the ends were just checked");
        let faces = graph.edge_count() + 2 * graph.component_count() - graph.node_count();
        let name = Kind::Map.section("table");
        LayoutError::check(&name, "the number of faces", faces, self.faces().count())
    }
}

impl Embedding for Map<'_> {
    fn first_dart(&self, v: usize) -> Option<Dart> {
        self.0.walk::<WithEdges>(v).next_dart().map(|(_, dart)| dart)
    }

    fn next_dart(&self, dart: Dart) -> Dart {
        self.0.turn(dart, Direction::Counterclockwise)
    }

    fn prev_dart(&self, dart: Dart) -> Dart {
        self.0.turn(dart, Direction::Clockwise)
    }
}
