#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod runs;
mod side;
mod walk;

pub use planarpack_bits::{Encoded, LayoutError, Role, Section, Sections};
pub use planarpack_graph::{EdgeScan, Graph, GraphError, NodeHandle, Queries, Repeats};
pub use planarpack_tcode::TCode;

use planarpack_graph::raw::{Batch, Listing, Lists};
use planarpack_graph::{MAX_EDGES, assert_edge};
use planarpack_plane::{PlanarSubgraph, embed_renumbered, planar_subgraph_of_simple};
use side::SideEdges;
use walk::add_outside;

/// What the other planarpack crates need. It is no part of the stable API.
#[doc(hidden)]
pub mod raw {
    pub use crate::walk::Edges;
}

/// Packs any graph as a [`NearPlanar`], in near-linear time. Most of that time goes into
/// [`planar_subgraph`](planarpack_plane::planar_subgraph).
pub fn encode_near_planar(graph: &Graph) -> Encoded {
    let (simple, repeats) = graph.clone().into_simple();
    encode_simple(&simple, repeats)
}

/// The same for a simple graph, with the copies and loops that were taken out of it.
#[doc(hidden)]
pub fn encode_simple(simple: &Graph, mut repeats: Repeats) -> Encoded {
    let PlanarSubgraph { kept, left_out, .. } = planar_subgraph_of_simple(simple);
    let with_copies =
        |[u, v]: [u32; 2]| std::iter::repeat_n([u, v], 1 + repeats.take_copies(u, v) as usize);
    let mut outside = Vec::from_iter(left_out.into_iter().flat_map(with_copies));
    let (plane, input_nodes) = embed_renumbered(&kept).expect("the kept edges are planar");
    let mut encoded = planarpack_scheme_orderly::encode(&plane, &repeats.renumbered(&input_nodes));
    encoded.order.iter_mut().for_each(|v| *v = input_nodes[*v as usize]);

    let numbers = encoded.numbers();
    outside.as_flattened_mut().iter_mut().for_each(|v| *v = numbers[*v as usize]);
    side::write(&mut encoded.sections, simple.node_count(), outside);
    encoded
}

/// A lower bound on the payload of [`encode_near_planar`], in bits and in linear time. If another
/// scheme takes fewer, there is no point in building this one.
///
/// It counts the edges beyond the 3n − 6 that a planar graph can have, so it rules the scheme out
/// on dense graphs and most volume meshes, and says little about sparse ones.
///
/// ```
/// use planarpack_scheme_near_planar::least_near_planar_bits;
///
/// let k60 = planarpack_families::Family::Complete.generate(60, 0)?;
/// assert!(least_near_planar_bits(&k60) > 20 * k60.edge_count());
/// # Ok::<(), planarpack_scheme_near_planar::GraphError>(())
/// ```
pub fn least_near_planar_bits(graph: &Graph) -> usize {
    least_bits_of_simple(&graph.clone().into_simple().0)
}

#[doc(hidden)]
pub fn least_bits_of_simple(simple: &Graph) -> usize {
    let (n, simple_edges) = (simple.node_count(), simple.edge_count());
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
/// use planarpack_scheme_near_planar::{Graph, NearPlanar, Queries, encode_near_planar};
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

    #[doc(hidden)]
    pub fn scan(&self) -> raw::Edges<'_> {
        raw::Edges::new(self.planar.scan(), &self.side)
    }
}

impl<'s, L: Listing> Lists<L> for &'s NearPlanar<'s> {
    type Rest = walk::Rest<'s>;

    #[inline(always)]
    fn whole(self, handle: NodeHandle, batch: &mut Batch) -> bool {
        let (v, first_id) = (handle.node(), self.planar.edge_count());
        Lists::<L>::whole(&self.planar, handle, batch)
            && !(self.side.passes(v) && add_outside::<L>(&mut self.side.darts(v), first_id, batch))
    }

    fn start(self, v: usize) -> Self::Rest {
        walk::Rest { planar: Some(Lists::<L>::start(&self.planar, v)), outside: self.side.darts(v) }
    }

    fn resume(self, rest: &mut Self::Rest, batch: &mut Batch) -> bool {
        rest.planar.take_if(|planar| !Lists::<L>::resume(&self.planar, planar, batch));
        rest.planar.is_some()
            || add_outside::<L>(&mut rest.outside, self.planar.edge_count(), batch)
    }

    fn list_len(self, v: usize) -> usize {
        self.degree(v)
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

    planarpack_graph::edges_by_scan!();
}

impl Queries for NearPlanar<'_> {
    #[inline]
    fn degree(&self, v: usize) -> usize {
        self.planar.degree(v) + self.side.degree(v)
    }

    #[inline]
    fn adjacent(&self, u: usize, v: usize) -> bool {
        self.planar.adjacent(u, v) || self.side.joins(u.min(v), u.max(v))
    }

    planarpack_graph::lists_by_walk!();

    #[inline]
    fn visit_onward(
        &self,
        handle: NodeHandle,
        met: &mut Vec<u64>,
        mut visit: impl FnMut(NodeHandle),
    ) {
        self.planar.visit_onward(handle, met, &mut visit);
        if self.side.passes(handle.node()) {
            let heads = self.side.darts(handle.node()).map(|dart| self.side.head(dart));
            heads.map(NodeHandle::new).for_each(visit);
        }
    }

    #[inline]
    fn prefetch(&self, handle: NodeHandle) {
        self.planar.prefetch(handle);
    }

    fn endpoints(&self, edge: usize) -> (usize, usize) {
        assert_edge(edge, self.edge_count());
        match edge.checked_sub(self.planar.edge_count()) {
            Some(outside) => self.side.endpoints(outside),
            None => self.planar.endpoints(edge),
        }
    }
}
