//! Codes whose forest is a subgraph: `orderly`, `triconnected` and `triangulated`.

use super::bundle::{Bundle, EdgeList};
use super::sums::{self, Sums};
use crate::counts::{Counts, Implied};
use crate::places::{Node, Number};
use crate::tree::Tree;
use planarpack_bits::raw::bisect;
use planarpack_bits::{EliasFano, LayoutError, Role, Sections};

const ROOTS: &str = "roots";

/// Adds the sections, given each node's parent and the copies of the edge to it.
pub(crate) fn write(sections: &mut Sections, tree: &Tree<Vec<u8>>, above: &[u32], parents: &[u32]) {
    let roots: Vec<u64> = later_roots(tree).collect();
    if !roots.is_empty() {
        EliasFano::new(&roots).write(sections, ROOTS, Role::Index);
    }
    if above.iter().any(|&copies| copies > 1) {
        sums::write(sections, tree, above, parents);
    }
}

fn later_roots<B: AsRef<[u8]>>(tree: &Tree<B>) -> impl Iterator<Item = u64> {
    tree.nodes().skip(1).filter(|node| node.depth() == 0).map(|root| root.number.0 as u64)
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
    /// Ids pass over the roots up to `node`.
    #[inline]
    pub(crate) fn first_id_at(&self, node: Node) -> Number {
        Number(1 + self.roots.as_ref().map_or(0, |roots| roots.rank(node.number.0 as u64 + 1)))
    }

    /// The number of trees that start before the edge `id`.
    fn trees_up_to(&self, id: usize) -> usize {
        let Some(roots) = &self.roots else { return 1 };
        // Root k of the list has k + 1 roots before it, and its other predecessors have an edge each.
        1 + bisect(0..roots.len(), |k| roots.get(k).is_some_and(|root| root <= (id + k + 1) as u64))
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
            first: Some(child.number - self.first_id_at(child)),
            rest: self.firsts + extra.start..self.firsts + extra.end,
        }
    }

    pub(crate) fn child_of(&self, tree: &Tree<&[u8]>, id: usize) -> Node {
        match (&self.sums, id.checked_sub(self.firsts)) {
            (Some(sums), Some(extra)) => sums.child_of(tree, extra),
            _ => tree.node(Number(id + self.trees_up_to(id))),
        }
    }

    pub(crate) fn scan<'s>(&'s self, tree: &'s Tree<&[u8]>) -> EdgeList<'s> {
        Box::new(self.sums.iter().flat_map(|sums| sums.scan(tree)))
    }
}
