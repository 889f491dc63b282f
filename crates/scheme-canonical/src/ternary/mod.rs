//! The code of Theorem 4.3: one trit per node and one per edge, with no queries.
//!
//! Nodes come in the preorder of a canonical spanning tree. An edge outside the tree is *external*
//! if it is the rightmost by which its later end rests on the contour, and *internal* otherwise.
//! The first string, S1, tells for each node whether it is a leaf and whether it ends a chain. The
//! second, S2, tells how many edges of each kind go from it to later nodes. A graph with fewer
//! faces than nodes is stored as its dual, which has the same number of edges.
//!
//! | Section | Content |
//! |---|---|
//! | `ternary.counts` | n and m, from which f = m − n + 2 and the choice of the dual follow |
//! | `ternary.trits` | S1 and S2, min(n, f) + m trits, each 41 of them as a 65-bit number |

mod codebook;
mod strings;
mod trits;

use planarpack_bits::{BitString, Encoded, LayoutError, Role, Sections};
use planarpack_graph::{EdgeScan, MAX_NODES};
use planarpack_plane::{
    Dual, NotTriconnected, PlaneGraph, SpanningForest, canonical_tree, check_triconnected,
};
use strings::TRITS;

const COUNTS: &str = "ternary.counts";

/// Encodes a simple triconnected plane graph of four or more nodes, in linear time.
pub fn encode(graph: &PlaneGraph) -> Result<Encoded, NotTriconnected> {
    let counts = Counts { nodes: graph.node_count(), edges: graph.edge_count() };
    if counts.nodes < 4 {
        return Err(NotTriconnected::TooSmall);
    }
    let (trits, order) = if counts.stores_dual() {
        check_triconnected(graph)?;
        let dual = Dual::new(graph);
        let tree = canonical_tree(dual.graph()).expect("the dual is triconnected too");
        (strings::write(dual.graph(), &tree), order_through_dual(graph, &dual, &tree))
    } else {
        let tree = canonical_tree(graph)?;
        (strings::write(graph, &tree), tree.into_preorder())
    };
    let mut sections = Sections::new();
    sections.push_counts(COUNTS, [counts.nodes, counts.edges]);
    trits::pack(&trits).write(&mut sections, TRITS, Role::Payload);
    Ok(Encoded::new(sections, order))
}

/// The order in which the decoder will meet the nodes of `graph`, as faces of the decoded dual.
fn order_through_dual(graph: &PlaneGraph, dual: &Dual, tree: &SpanningForest) -> Vec<u32> {
    let darts =
        tree.preorder().iter().flat_map(|&v| strings::darts_from_parent(dual.graph(), tree, v));
    let mut met = vec![false; graph.node_count()];
    let nodes = darts.map(|dart| graph.head(dual.crossed_dart(dart)));
    nodes.filter(|&v| !std::mem::replace(&mut met[v as usize], true)).collect()
}

#[derive(Clone, Copy, Debug)]
struct Counts {
    nodes: usize,
    edges: usize,
}

impl Counts {
    fn faces(self) -> usize {
        (self.edges + 2).saturating_sub(self.nodes)
    }

    fn stores_dual(self) -> bool {
        self.faces() < self.nodes
    }

    fn stored_nodes(self) -> usize {
        self.nodes.min(self.faces())
    }

    fn trits(self) -> usize {
        self.stored_nodes() + self.edges
    }
}

/// A view of the ternary code of a graph.
///
/// The payload is ⌈65/41 · (min(n, f) + m)⌉ bits, at most 2.38 per edge plus 3, and there is no
/// index. Reading anything but the counts decodes the whole graph, in linear time and space.
///
/// ```
/// use planarpack_scheme_canonical::ternary::{Ternary, encode};
/// use planarpack_scheme_canonical::{EdgeScan, PlaneGraph};
///
/// let k4 = PlaneGraph::from_rotations([[1, 3, 2], [2, 3, 0], [0, 3, 1], [0, 1, 2]])?;
/// let encoded = encode(&k4)?;
/// let code = Ternary::open(&encoded.sections.view())?;
/// code.validate()?;
/// assert_eq!(code.edges().count(), 6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ternary<'a> {
    counts: Counts,
    trits: BitString<&'a [u8]>,
}

impl<'a> Ternary<'a> {
    /// Borrows the sections, and checks their lengths only.
    pub fn open(sections: &Sections<&'a [u8]>) -> Result<Self, LayoutError> {
        let [nodes, edges] = sections.counts(COUNTS)?;
        let holds =
            (4..=MAX_NODES).contains(&nodes) && 3 * nodes <= 2 * edges && edges + 6 <= 3 * nodes;
        let found = format_args!("{nodes} nodes and {edges} edges");
        LayoutError::require(COUNTS, holds, "n >= 4 nodes and 3n/2 to 3n - 6 edges", found)?;
        let (counts, trits) = (Counts { nodes, edges }, BitString::open(sections, TRITS)?);
        let bits = trits::bits_for(counts.trits());
        LayoutError::check(TRITS, "the length in bits", bits, trits.len())?;
        Ok(Self { counts, trits })
    }

    /// The graph in packed numbers, with the rotation that the encoder was given.
    pub fn decode(&self) -> Result<PlaneGraph, LayoutError> {
        let stored = self.decode_stored()?;
        Ok(if self.counts.stores_dual() { Dual::new(&stored).into_graph() } else { stored })
    }

    /// Checks that the trits are the code of a simple triconnected plane graph.
    pub fn validate(&self) -> Result<(), LayoutError> {
        let fault =
            |why| LayoutError::expecting(TRITS, "a triconnected graph", format!("that {why}"));
        check_triconnected(&self.decode_stored()?).map_err(fault)
    }

    /// The bound of Theorem 4.3 on the payload, in bits: 65/41 · (min(n, f) + m) + 2, rounded down.
    /// The paper's factor is log₂ 3, which is 0.025% less, and needs one huge base-3 number.
    pub fn bound(&self) -> u64 {
        trits::GROUP_BITS as u64 * self.counts.trits() as u64 / trits::GROUP as u64 + 2
    }

    fn decode_stored(&self) -> Result<PlaneGraph, LayoutError> {
        let fault = |found| LayoutError::expecting(TRITS, "groups of k trits below 3^k", found);
        let trits = trits::unpack(&self.trits, self.counts.trits()).map_err(fault)?;
        let (s1, s2) = trits.split_at(self.counts.stored_nodes());
        strings::read(s1, s2)
    }
}

impl EdgeScan for Ternary<'_> {
    fn node_count(&self) -> usize {
        self.counts.nodes
    }

    fn edge_count(&self) -> usize {
        self.counts.edges
    }

    /// Decodes the graph first. Where [`decode`](Ternary::decode) fails, there are no items.
    #[allow(refining_impl_trait)]
    fn edges(&self) -> impl std::iter::FusedIterator<Item = (usize, usize)> + Clone {
        let edges = self.decode().map(|graph| graph.edges().collect::<Vec<_>>());
        edges.unwrap_or_default().into_iter().map(|[u, v]| (u as usize, v as usize))
    }
}
