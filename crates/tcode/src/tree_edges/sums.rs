//! The string S3: the extra copies of tree edges.
//!
//! S3 holds, in unary, only the sum s(v) of the extra copies on all the tree edges at each node.
//! The copies above one node follow from it: give s(u) the sign + at even depths and − at odd ones,
//! and add over the subtree. Each edge inside cancels, and the edge above is left.
//!
//! So S3 is stored as two strings, for the nodes at even and at odd depths, and such a sum is four
//! selects. A node's depth is even exactly if the position of its `(` is.
//!
//! Each tree edge has one even end, so the zeros of the even string number the extra copies: at each
//! even node, those to its children in order, and then those to its parent.

use crate::places::{Node, Paren};
use crate::tree::{S1, Tree};
use planarpack_bits::raw::{Block, Dispatch, RankIndex, Sampling, bisect};
use planarpack_bits::{BitString, LayoutError, Role, Sections, Unary, dispatch, inlined};
use std::ops::Range;

const STRINGS: [&str; 2] = ["s3.even", "s3.odd"];
const EVEN_NODES: &str = "s3.nodes";
const SAMPLING: Sampling = Sampling { shift: 10, zeros: false };

#[inline(always)]
fn even_opens<B: AsRef<[u8]>>(parens: &BitString<B>, block: usize) -> Block {
    parens.block(block).map(|word| word & 0x5555_5555_5555_5555)
}

/// Adds S3 to a code.
pub(crate) fn write(sections: &mut Sections, tree: &Tree<Vec<u8>>, above: &[u32], parents: &[u32]) {
    let mut sums = vec![0; above.len()];
    for (v, (&above, &parent)) in above.iter().zip(parents).enumerate() {
        for end in [v, parent as usize] {
            sums[end] += above.saturating_sub(1) as usize;
        }
    }
    for (parity, name) in STRINGS.into_iter().enumerate() {
        let nodes = tree.nodes().filter(|node| node.open.0 % 2 == parity);
        nodes.map(|node| sums[node.number.0]).collect::<Unary>().write(
            sections,
            name,
            Role::Payload,
        );
    }
    let parens = tree.parens();
    let index: RankIndex<_> =
        RankIndex::build(parens.len(), SAMPLING, |block| even_opens(parens, block));
    index.write(sections, EVEN_NODES, Role::Index);
}

/// S3 with its index.
#[derive(Clone, Debug)]
pub(crate) struct Sums<'a> {
    strings: [Unary<&'a [u8]>; 2],
    parens: BitString<&'a [u8]>,
    even_nodes: RankIndex<&'a [u8]>,
    path: Dispatch,
}

impl<'a> Sums<'a> {
    /// `None` if the code has no S3.
    pub(crate) fn open(
        sections: &Sections<&'a [u8]>,
        nodes: usize,
    ) -> Result<Option<Self>, LayoutError> {
        if !sections.contains(EVEN_NODES) {
            return Ok(None);
        }
        Ok(Some(Self {
            strings: [Unary::open(sections, STRINGS[0])?, Unary::open(sections, STRINGS[1])?],
            parens: BitString::open(sections, S1)?,
            even_nodes: RankIndex::open(sections, EVEN_NODES, 2 * nodes, SAMPLING)?,
            path: Dispatch::detect(),
        }))
    }

    pub(crate) fn validate(&self, tree: &Tree<&[u8]>) -> Result<(), LayoutError> {
        self.even_nodes.validate(EVEN_NODES, |block| even_opens(&self.parens, block))?;
        let lengths = [self.even_nodes.ones(), tree.node_count() - self.even_nodes.ones()];
        for ((string, name), len) in self.strings.iter().zip(STRINGS).zip(lengths) {
            string.validate(name)?;
            LayoutError::check(name, "the number of nodes", len, string.len())?;
        }
        // What is left of each sum on the path, once the finished children have taken theirs.
        let mut path: Vec<usize> = Vec::new();
        let mut sums = self.strings.each_ref().map(Unary::iter);
        for (position, opens) in self.parens.iter().enumerate() {
            if opens {
                path.extend(sums[position % 2].next());
                continue;
            }
            let above = path.pop().unwrap_or(0);
            let room = path.last().map_or(0, |&left| left);
            LayoutError::at_most(STRINGS[0], "extra copies above a node", room, above)?;
            path.last_mut().into_iter().for_each(|left| *left -= above);
        }
        Ok(())
    }

    /// The number of extra copies in all.
    pub(crate) fn extra_count(&self) -> usize {
        self.strings[0].total()
    }

    /// s(v).
    pub(crate) fn at(&self, node: Node) -> usize {
        self.strings[node.open.0 % 2].get(self.ranks(node)[node.open.0 % 2])
    }

    /// The numbers of the extra copies of the edge from `child` to its parent.
    pub(crate) fn extra_above(&self, tree: &Tree<&[u8]>, child: Node) -> Range<usize> {
        if self.at(child) == 0 {
            return 0..0;
        }
        let after = child.level_with(tree.close(child) + 1);
        let copies = self.signed_sum(child).abs_diff(self.signed_sum(after));
        let start = match tree.parent(child).filter(|_| child.open.0 % 2 == 1) {
            Some(parent) => self.numbers(parent).start + self.taken_before(parent, child),
            None => self.numbers(child).end.saturating_sub(copies),
        };
        start.min(self.extra_count())..(start + copies).min(self.extra_count())
    }

    /// The node below the extra copy with this number. It bisects the subtree of the even end.
    pub(crate) fn child_of(&self, tree: &Tree<&[u8]>, extra: usize) -> Node {
        let even = tree.owner(Paren(self.select_even(self.strings[0].owner(extra).unwrap_or(0))));
        let (offset, close) = (extra.saturating_sub(self.numbers(even).start), tree.close(even));
        if offset >= self.taken_before(even, even.below().level_with(close)) {
            return even;
        }
        let child = |position| tree.child_over(even, Paren(position));
        let is_before = |position| self.taken_before(even, child(position)) <= offset;
        child(bisect(even.open.0 + 2..close.0, is_before) - 1)
    }

    /// The ends of the extra copies, in order.
    pub(crate) fn scan<'s>(
        &'s self,
        tree: &'s Tree<&[u8]>,
    ) -> impl Iterator<Item = (usize, usize)> + Clone + 's {
        let evens = tree.nodes().filter(|node| node.open.0 % 2 == 0).zip(self.strings[0].iter());
        let edges = evens.filter(|&(_, sum)| sum > 0).flat_map(move |(even, _)| {
            let below = tree.children(even).map(move |child| (even, child));
            below.chain(tree.parent(even).map(|parent| (parent, even)))
        });
        // Each tree edge comes once at most. The limit keeps that so on damaged bytes.
        edges.take(tree.node_count()).flat_map(|(parent, child)| {
            let ends = (tree.clamp(parent.number), tree.clamp(child.number));
            self.extra_above(tree, child).map(move |_| ends)
        })
    }

    /// The even and the odd nodes before `node`.
    fn ranks(&self, node: Node) -> [usize; 2] {
        let even = dispatch!(self.path, |_cpu| {
            self.even_nodes.rank(node.open.0, inlined!(|block| even_opens(&self.parens, block)))
        });
        [even, node.number.0.saturating_sub(even)]
    }

    fn select_even(&self, rank: usize) -> usize {
        dispatch!(self.path, |cpu| {
            self.even_nodes.select::<true>(
                cpu,
                rank,
                inlined!(|block| even_opens(&self.parens, block)),
            )
        })
    }

    /// The alternating sum of s over the nodes before `node`.
    fn signed_sum(&self, node: Node) -> isize {
        let [even, odd] = self.ranks(node);
        self.strings[0].sum_before(even) as isize - self.strings[1].sum_before(odd) as isize
    }

    /// The numbers of the extra copies at an even node.
    fn numbers(&self, even: Node) -> Range<usize> {
        self.strings[0].range(self.ranks(even)[0])
    }

    /// The extra copies from an even node to its children before `child`.
    fn taken_before(&self, even: Node, child: Node) -> usize {
        self.signed_sum(even.below()).abs_diff(self.signed_sum(child))
    }
}
