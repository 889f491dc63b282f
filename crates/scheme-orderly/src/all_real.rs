//! Codes whose forest is a subgraph: `orderly`, `triconnected` and `triangulated`.

use crate::brackets::Implied;
use crate::code::Counts;
use crate::encode::Draft;
use crate::sums::{self, Sums};
use crate::tree::{Node, Tree};
use crate::tree_edges::{Bundle, EdgeList};
use planarpack_bits::{EliasFano, Encoded, LayoutError, Role, Sections};
use planarpack_graph::Repeats;
use planarpack_plane::{PlaneGraph, SpanningForest};

const ROOTS: &str = "roots";

/// The code for an orderly spanning forest of `plane`.
pub fn encode_tree(
    plane: &PlaneGraph,
    repeats: &Repeats,
    forest: SpanningForest,
    implied: Implied,
) -> Encoded {
    let mut draft = Draft::new(plane, repeats, forest, implied);
    let roots: Vec<u64> = later_roots(&draft.tree).collect();
    if !roots.is_empty() {
        EliasFano::new(&roots).write(&mut draft.encoded.sections, ROOTS, Role::Index);
    }
    if draft.above.iter().any(|&copies| copies > 1) {
        sums::write(&mut draft);
    }
    draft.encoded
}

fn later_roots<B: AsRef<[u8]>>(tree: &Tree<B>) -> impl Iterator<Item = u64> {
    tree.nodes().skip(1).filter(|node| node.depth() == 0).map(|root| root.number as u64)
}

/// The tree edges of a code in which each is in the graph at least once.
#[derive(Clone, Debug)]
pub(crate) struct AllReal<'a> {
    /// The number of tree edges, without their extra copies.
    firsts: usize,
    /// The roots after node 0. They have no edge above them, so edge ids pass over them.
    roots: Option<EliasFano<&'a [u8]>>,
    sums: Option<Sums<'a>>,
}

impl AllReal<'_> {
    #[inline]
    pub(crate) fn roots_up_to(&self, number: usize) -> usize {
        1 + self.roots.as_ref().map_or(0, |roots| roots.rank(number as u64 + 1))
    }

    /// The number of trees that start before the edge `id`, by bisection.
    fn trees_up_to(&self, id: usize) -> usize {
        let Some(roots) = &self.roots else { return 1 };
        let (mut low, mut high) = (0, roots.len());
        while low < high {
            let middle = low.midpoint(high);
            // This root has `middle + 1` roots before it; its other predecessors have an edge each.
            if roots.get(middle).is_some_and(|root| root <= (id + middle + 1) as u64) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        1 + low
    }
}

impl<'a> AllReal<'a> {
    pub(crate) fn open(
        sections: &Sections<&'a [u8]>,
        counts: &Counts,
    ) -> Result<Self, LayoutError> {
        let roots = (counts.trees > 1).then(|| EliasFano::open(sections, ROOTS)).transpose()?;
        if let Some(roots) = &roots {
            LayoutError::check(ROOTS, "the number of roots", counts.trees - 1, roots.len())?;
        }
        Ok(Self {
            firsts: counts.nodes - counts.trees,
            roots,
            sums: Sums::open(sections, counts.nodes)?,
        })
    }

    pub(crate) fn validate(&self, tree: &Tree<&[u8]>) -> Result<(), LayoutError> {
        if let Some(roots) = &self.roots {
            roots.validate(ROOTS)?;
            LayoutError::check(
                ROOTS,
                "agreeing with the tree",
                true,
                roots.iter().eq(later_roots(tree)),
            )?;
        }
        self.sums.as_ref().map_or(Ok(()), |sums| sums.validate(tree))
    }

    pub(crate) fn bound(&self, counts: &Counts) -> u64 {
        let [n, m] = [counts.nodes, counts.edges - counts.loops].map(|count| count as u64);
        let simple = match counts.implied {
            Implied::Nowhere => 2 * m + 2 * n + 2 * counts.trees as u64,
            Implied::AtLeaves => 2 * m + 2 * n - counts.leaves as u64 + 4,
            Implied::Everywhere => 2 * m + n + 4,
        };
        simple + if counts.copies > 0 { n } else { 0 }
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.firsts + self.sums.as_ref().map_or(0, Sums::extra_count)
    }

    pub(crate) fn degree(&self, node: Node, neighbors: usize) -> usize {
        match &self.sums {
            None => neighbors,
            Some(sums) => neighbors + sums.at(node),
        }
    }

    pub(crate) fn is_plain(&self) -> bool {
        self.sums.is_none()
    }

    pub(crate) fn bundle(&self, tree: &Tree<&[u8]>, child: Node) -> Bundle {
        let extra = self.sums.as_ref().map_or(0..0, |sums| sums.extra_above(tree, child));
        Bundle {
            first: Some(child.number.saturating_sub(self.roots_up_to(child.number))),
            rest: self.firsts + extra.start..self.firsts + extra.end,
        }
    }

    pub(crate) fn child_of(&self, tree: &Tree<&[u8]>, id: usize) -> Node {
        match (&self.sums, id.checked_sub(self.firsts)) {
            (Some(sums), Some(extra)) => sums.child_of(tree, extra),
            _ => tree.node(id + self.trees_up_to(id)),
        }
    }

    pub(crate) fn scan<'s>(&'s self, tree: &'s Tree<&[u8]>) -> EdgeList<'s> {
        Box::new(self.sums.iter().flat_map(|sums| sums.scan(tree)))
    }
}
