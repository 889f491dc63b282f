//! `near-planar`: a large planar subgraph in the T-code, and the other edges in a [`side`] list.

mod runs;
mod side;

use planarpack_bits::{Encoded, LayoutError, Sections};
use planarpack_graph::{EdgeScan, Graph, MAX_EDGES, NodeHandle, Queries, assert_edge};
use planarpack_plane::{PlanarSubgraph, embed, planar_subgraph};
use planarpack_scheme_orderly::TCode;
use side::SideEdges;

/// Packs any graph as a [`NearPlanar`], in near-linear time. Most of that time goes into
/// [`planar_subgraph`].
pub fn encode_near_planar(graph: &Graph) -> Encoded {
    let PlanarSubgraph { kept, mut left_out, .. } = planar_subgraph(graph);
    let (simple, repeats) = kept.into_simple();
    let plane = embed(&simple).expect("the kept edges are planar");
    let mut encoded = planarpack_scheme_orderly::encode(&plane, &repeats);

    let numbers = encoded.numbers();
    left_out.as_flattened_mut().iter_mut().for_each(|v| *v = numbers[*v as usize]);
    side::write(&mut encoded.sections, graph.node_count(), left_out);
    encoded
}

/// A lower bound on the payload of [`encode_near_planar`], in bits and in linear time. If another
/// scheme takes fewer, there is no point in building this one.
///
/// It counts the edges beyond the 3n − 6 that a planar graph can have, so it rules the scheme out
/// on dense graphs and most volume meshes, and says little about sparse ones.
///
/// ```
/// use planarpack_scheme_separable::least_near_planar_bits;
///
/// let k60 = planarpack_families::Family::Complete.generate(60, 0)?;
/// assert!(least_near_planar_bits(&k60) > 20 * k60.edge_count());
/// # Ok::<(), planarpack_scheme_separable::GraphError>(())
/// ```
pub fn least_near_planar_bits(graph: &Graph) -> usize {
    let (n, simple_edges) = (graph.node_count(), graph.clone().into_simple().0.edge_count());
    let outside = simple_edges.saturating_sub(3 * n.max(3) - 6);
    // Every edge takes two bits, wherever it is, and every node two more.
    2 * simple_edges + 2 * n + side::least_bits(outside)
}

/// Any graph, as a planar part in the T-code and a list of the k edges outside it.
///
/// The planar part takes about 1.2 · (2m + 2n) bits and each other edge about 2·log2(n) + 20 at
/// most, with the index and without names. Roads with bridges come to about 5 bits per edge.
///
/// Nodes are numbered as in the [`TCode`] of the planar part. A node's neighbours outside that part
/// come after the others, and the last k edge ids are the edges outside it.
///
/// **Time.** That of the [`TCode`], and for most nodes one more bit. For the others, `degree` and
/// each neighbour add a few selects and a bisection of one Elias-Fano bucket, whatever the degree.
/// `adjacent` adds a bisection over the outside edges of the node that has fewer. Up to 64 outside
/// edges have no index, and are scanned instead.
///
/// ```
/// use planarpack_scheme_separable::{Graph, NearPlanar, Queries, encode_near_planar};
///
/// let k5 = Graph::from_edges((0..5).flat_map(|v| (0..v).map(move |u| (u, v))))?;
/// let encoded = encode_near_planar(&k5);
/// let packed = NearPlanar::open(&encoded.sections.view())?;
/// assert_eq!(packed.outside_edge_count(), 1);
/// assert!((0..5).all(|v| packed.degree(v) == 4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct NearPlanar<'a> {
    planar: TCode<'a>,
    side: SideEdges<'a>,
}

impl<'a> NearPlanar<'a> {
    /// Borrows a graph from its sections, in constant time: it checks their lengths and no more.
    /// Damaged bytes may then give wrong answers, but no panic and no hang.
    pub fn open(sections: &Sections<&'a [u8]>) -> Result<Self, LayoutError> {
        let planar = TCode::open(sections)?;
        let side = SideEdges::open(sections, planar.node_count(), MAX_EDGES - planar.edge_count())?;
        Ok(Self { planar, side })
    }

    /// Checks the structure in full, in linear time. After it passes, all answers agree.
    pub fn validate(&self) -> Result<(), LayoutError> {
        self.planar.validate()?;
        self.side.validate()
    }

    /// The number of edges outside the planar part, with every copy.
    pub fn outside_edge_count(&self) -> usize {
        self.side.edge_count()
    }

    /// The planar part, with the same node numbers and edge ids.
    pub fn planar_part(&self) -> &TCode<'a> {
        &self.planar
    }
}

impl EdgeScan for NearPlanar<'_> {
    #[inline]
    fn node_count(&self) -> usize {
        self.planar.node_count()
    }

    #[inline]
    fn edge_count(&self) -> usize {
        self.planar.edge_count() + self.side.edge_count()
    }

    fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        let outside = (0..self.side.edge_count()).map(|edge| self.side.endpoints(edge));
        self.planar.edges().chain(outside)
    }
}

impl Queries for NearPlanar<'_> {
    #[inline]
    #[track_caller]
    fn degree(&self, v: usize) -> usize {
        self.planar.degree(v) + self.side.degree(v)
    }

    #[inline]
    #[track_caller]
    fn neighbors(&self, v: usize) -> impl Iterator<Item = usize> {
        let outside = self.side.darts(v).map(|dart| self.side.head(dart));
        self.planar.neighbors(v).chain(outside)
    }

    #[inline]
    #[track_caller]
    fn adjacent(&self, u: usize, v: usize) -> bool {
        self.planar.adjacent(u, v) || self.side.joins(u.min(v), u.max(v))
    }

    #[inline]
    #[track_caller]
    fn incident(&self, v: usize) -> impl Iterator<Item = (usize, usize)> {
        let item = |dart| (self.side.head(dart), self.planar.edge_count() + self.side.edge(dart));
        self.planar.incident(v).chain(self.side.darts(v).map(item))
    }

    #[inline]
    #[track_caller]
    fn neighbor_handles(&self, handle: NodeHandle) -> impl Iterator<Item = NodeHandle> {
        let outside = self.side.darts(handle.node()).map(|dart| self.side.head(dart));
        self.planar.neighbor_handles(handle).chain(outside.map(NodeHandle::new))
    }

    #[inline]
    fn prefetch(&self, handle: NodeHandle) {
        self.planar.prefetch(handle);
    }

    #[track_caller]
    fn endpoints(&self, edge: usize) -> (usize, usize) {
        assert_edge(edge, self.edge_count());
        match edge.checked_sub(self.planar.edge_count()) {
            Some(outside) => self.side.endpoints(outside),
            None => self.planar.endpoints(edge),
        }
    }
}
