//! Codes whose forest is a subgraph: `orderly`, `triconnected` and `triangulated`.

use super::bundle::{Bundle, EdgeList};
use super::sums::Sums;
use crate::counts::{Counts, Implied};
use crate::few::Few;
use crate::places::{Node, Number};
use crate::tree::Tree;
use planarpack_bits::raw::bisect;
use planarpack_bits::{EliasFano, LayoutError, Role, Sections};
use std::ops::Range;

const ROOTS: &str = "roots";

/// Adds the list of roots.
pub(crate) fn write(sections: &mut Sections, tree: &Tree<Vec<u8>>) {
    let roots: Vec<u64> = later_roots(tree).collect();
    if !roots.is_empty() {
        EliasFano::new(&roots).write(sections, ROOTS, Role::Index);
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
    /// The tree of the middle node, which most often has nearly all of them, and its `first_id_at`.
    middle: (Range<usize>, Number),
    copies: Copies<'a>,
}

/// The copies of tree edges beyond the first.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "opening must not allocate")]
enum Copies<'a> {
    None,
    Sums(Sums<'a>),
    Few(Few<'a>),
}

impl AllReal<'_> {
    /// Ids pass over the roots up to `node`.
    #[inline(always)]
    pub(crate) fn first_id_at(&self, node: Node) -> Number {
        if self.middle.0.contains(&node.number.0) {
            self.middle.1
        } else {
            self.search_first_id(node)
        }
    }

    fn search_first_id(&self, node: Node) -> Number {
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
        few: Option<&Few<'a>>,
    ) -> Result<Self, LayoutError> {
        let roots = (counts.trees > 1).then(|| EliasFano::open(sections, ROOTS)).transpose()?;
        if let Some(roots) = &roots {
            LayoutError::check(ROOTS, "the number of roots", counts.trees - 1, roots.len())?;
        }
        let middle = roots.as_ref().map_or((0..counts.nodes, Number(1)), |roots| {
            let before = roots.rank(counts.nodes as u64 / 2 + 1);
            let root = |k: Option<usize>| roots.get(k?).map(|root| root as usize);
            let tree = root(before.checked_sub(1)).unwrap_or(0)
                ..root(Some(before)).unwrap_or(counts.nodes);
            (tree, Number(1 + before))
        });
        let copies = match few {
            Some(few) => Copies::Few(few.clone()),
            None => Sums::open(sections, counts.nodes)?.map_or(Copies::None, Copies::Sums),
        };
        Ok(Self { firsts: counts.nodes - counts.trees, roots, middle, copies })
    }

    pub(crate) fn validate(&self, tree: &Tree<&[u8]>) -> Result<(), LayoutError> {
        if let Some(roots) = &self.roots {
            roots.validate(ROOTS)?;
            LayoutError::same(ROOTS, later_roots(tree), roots.iter())?;
        }
        if let Copies::Sums(sums) = &self.copies { sums.validate(tree) } else { Ok(()) }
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
        self.firsts
            + match &self.copies {
                Copies::None => 0,
                Copies::Sums(sums) => sums.extra_count(),
                Copies::Few(few) => few.above.total(),
            }
    }

    /// The extra copies of all the tree edges at a node.
    pub(crate) fn extra_at(&self, node: Node) -> usize {
        match &self.copies {
            Copies::None => 0,
            Copies::Sums(sums) => sums.at(node),
            Copies::Few(few) => few.above.get(node.number.0) + few.below.get(node.number.0),
        }
    }

    pub(crate) fn has_copies(&self) -> bool {
        self.edge_count() > self.firsts
    }

    pub(crate) fn bundle(&self, tree: &Tree<&[u8]>, child: Node) -> Bundle {
        let extra = match &self.copies {
            Copies::None => 0..0,
            Copies::Sums(sums) => sums.extra_above(tree, child),
            Copies::Few(few) => few.above.range(child.number.0),
        };
        Bundle {
            first: Some(child.number - self.first_id_at(child)),
            rest: self.firsts + extra.start..self.firsts + extra.end,
        }
    }

    pub(crate) fn child_of(&self, tree: &Tree<&[u8]>, id: usize) -> Node {
        match (&self.copies, id.checked_sub(self.firsts)) {
            (Copies::Sums(sums), Some(extra)) => sums.child_of(tree, extra),
            (Copies::Few(few), Some(extra)) => tree.node(Number(few.above.owner(extra))),
            _ => tree.node(Number(id + self.trees_up_to(id))),
        }
    }

    pub(crate) fn scan<'s>(&'s self, tree: &'s Tree<&[u8]>) -> EdgeList<'s> {
        if let Copies::Sums(sums) = &self.copies {
            return Box::new(sums.scan(tree));
        }
        let children = (self.firsts..self.edge_count()).map(|id| self.child_of(tree, id));
        let ends = |child: Node| (tree.parent(child).unwrap_or(child).number.0, child.number.0);
        Box::new(children.map(ends))
    }
}
