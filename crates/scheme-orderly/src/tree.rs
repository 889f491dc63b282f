//! The spanning forest: the string S1, read as nodes.

use planarpack_bits::raw::{BLOCK_BITS, Cpu, Dispatch, Sampling};
use planarpack_bits::{BitString, LayoutError, Sections, dispatch};
use planarpack_parens::raw::{Children, Matcher, Tuning};

pub(crate) const S1: &str = "s1";
const TUNING: Tuning = Tuning { sampling: Sampling { shift: 9, zeros: false }, wide_blocks: 4 };

/// A node, with its place in S1. The two give its depth, which saves searches a rank.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Node {
    /// Its place in preorder: its packed number.
    pub(crate) number: usize,
    /// The position of its `(`.
    pub(crate) open: usize,
}

impl Node {
    /// The number of its ancestors, which is the excess before its `(`.
    #[inline(always)]
    pub(crate) fn depth(self) -> isize {
        2 * self.number as isize - self.open as isize
    }

    /// Its first child, if it has one.
    #[inline(always)]
    pub(crate) fn below(self) -> Self {
        Self { number: self.number + 1, open: self.open + 1 }
    }

    /// The node of the same depth that opens at `open`, which may be earlier or later.
    #[inline(always)]
    pub(crate) fn level_with(self, open: usize) -> Self {
        Self::at(open, self.depth())
    }

    #[inline(always)]
    fn at(open: usize, depth: isize) -> Self {
        Self { number: open.saturating_add_signed(depth) / 2, open }
    }
}

/// S1 with its index. On damaged bytes a [`Node`] from here may be out of range, but not by enough
/// to overflow; [`clamp`](Self::clamp) it before it leaves the crate.
#[derive(Clone, Debug)]
pub(crate) struct Tree<B> {
    matcher: Matcher<B>,
}

impl Tree<Vec<u8>> {
    pub(crate) fn new(parens: BitString) -> Self {
        Self { matcher: Matcher::new(parens, TUNING) }
    }

    pub(crate) fn write(&self, sections: &mut Sections) {
        self.matcher.write(sections, S1);
    }
}

impl<'a> Tree<&'a [u8]> {
    pub(crate) fn open(sections: &Sections<&'a [u8]>, nodes: usize) -> Result<Self, LayoutError> {
        let tree = Self { matcher: Matcher::open(sections, S1, TUNING)? };
        LayoutError::check(S1, "the length in bits", 2 * nodes, tree.parens().len())?;
        Ok(tree)
    }
}

impl<B: AsRef<[u8]>> Tree<B> {
    pub(crate) fn validate(&self) -> Result<(), LayoutError> {
        self.matcher.validate(S1, TUNING)?;
        let len = self.parens().len();
        let balanced = self.matcher.excess(len) == 0 && self.matcher.lowest(0..len) == 0;
        LayoutError::check(S1, "being balanced", true, balanced)
    }

    /// The string.
    #[inline(always)]
    pub(crate) fn parens(&self) -> &BitString<B> {
        self.matcher.vector().bits()
    }

    /// The number of nodes.
    #[inline(always)]
    pub(crate) fn node_count(&self) -> usize {
        self.parens().len() / 2
    }

    /// The code path of this CPU.
    #[inline(always)]
    pub(crate) fn path(&self) -> Dispatch {
        self.matcher.vector().path()
    }

    /// A packed number that is in range, and is `number` unless the bytes are damaged.
    #[inline(always)]
    pub(crate) fn clamp(&self, number: usize) -> usize {
        number.min(self.node_count().wrapping_sub(1))
    }

    /// Whether a node opens at `position`.
    #[inline(always)]
    pub(crate) fn opens_at(&self, position: usize) -> bool {
        self.parens().get(position)
    }

    /// Every node, in preorder.
    pub(crate) fn nodes(&self) -> impl Iterator<Item = Node> + '_ {
        self.parens().ones().zip(0..self.node_count()).map(|(open, number)| Node { number, open })
    }

    /// The node that has this packed number.
    pub(crate) fn node(&self, number: usize) -> Node {
        dispatch!(self.path(), |cpu| self.node_in(cpu, number, |_| ()))
    }

    /// The parent of `node`.
    pub(crate) fn parent(&self, node: Node) -> Option<Node> {
        dispatch!(self.path(), |cpu| self.parent_in(cpu, node))
    }

    /// The position of the `)` of `node`.
    pub(crate) fn close(&self, node: Node) -> usize {
        dispatch!(self.path(), |cpu| self.close_in(cpu, node))
    }

    /// The node whose `(` or `)` is at `position`.
    pub(crate) fn owner(&self, position: usize) -> Node {
        dispatch!(self.path(), |cpu| match self.opens_at(position) {
            true => self.opened_at(position),
            false => self.closed_at(cpu, position),
        })
    }

    /// The children of `node`, in order.
    pub(crate) fn children(&self, node: Node) -> impl Iterator<Item = Node> + '_ {
        let real = |child: Node| self.opens_at(child.open).then_some(child);
        let next = move |&child: &Node| real(child.level_with(self.close(child) + 1));
        std::iter::successors(real(node.below()), next)
    }

    /// The child of `parent` that has begun, but not ended, with the parenthesis at `position`.
    pub(crate) fn child_over(&self, parent: Node, position: usize) -> Node {
        let excess = self.matcher.excess(position);
        let open = match usize::try_from(excess - parent.depth() - 1) {
            Ok(0) | Err(_) => None,
            Ok(depth) => dispatch!(self.path(), |cpu| {
                self.matcher.backward(
                    cpu,
                    position,
                    depth,
                    #[inline(always)]
                    || excess,
                )
            }),
        };
        parent.below().level_with(open.unwrap_or(position))
    }

    // The methods below are for callers that have chosen their code path. Some call `ahead` with a
    // block of S1 before they read it, so that the caller's next cache miss overlaps with theirs.

    #[inline(always)]
    pub(crate) fn node_in(&self, cpu: impl Cpu, number: usize, ahead: impl Fn(usize)) -> Node {
        Node {
            number,
            open: self.matcher.vector().index().select::<true>(
                cpu,
                number,
                #[inline(always)]
                |block| {
                    ahead(block);
                    self.parens().block(block)
                },
            ),
        }
    }

    /// Asks the cache for S1 around a node, and returns about the block that it is in.
    #[inline(always)]
    pub(crate) fn anticipate(&self, cpu: impl Cpu, number: usize, open: Option<usize>) -> usize {
        match open {
            Some(open) => self.parens().prefetch(cpu, open / BLOCK_BITS, 1),
            None => self.matcher.vector().anticipate(cpu, number),
        }
    }

    #[inline(always)]
    pub(crate) fn parent_in(&self, cpu: impl Cpu, node: Node) -> Option<Node> {
        let depth = node.depth();
        if depth <= 0 {
            return None;
        }
        let open = self.matcher.backward(
            cpu,
            node.open,
            1,
            #[inline(always)]
            || depth,
        )?;
        Some(Node::at(open, depth - 1))
    }

    #[inline(always)]
    pub(crate) fn close_in(&self, cpu: impl Cpu, node: Node) -> usize {
        let found = self.matcher.forward(
            cpu,
            node.open + 1,
            1,
            #[inline(always)]
            || node.depth() + 1,
        );
        found.unwrap_or(self.parens().len())
    }

    /// [`close_in`](Self::close_in) for a node that is likely to have many descendants.
    #[inline(always)]
    pub(crate) fn close_far(&self, cpu: impl Cpu, node: Node, ahead: impl Fn(usize)) -> usize {
        let found = self.matcher.forward_far(
            cpu,
            node.open + 1,
            1,
            #[inline(always)]
            || node.depth() + 1,
            ahead,
        );
        found.unwrap_or(self.parens().len())
    }

    /// A mask whose bit `i` says that the node `i` after `first` is `first` or its sibling, as far as
    /// one word shows; and the parent's `)` if it is that near. `first` may be at that `)`.
    #[inline(always)]
    pub(crate) fn near_siblings(&self, cpu: impl Cpu, first: Node) -> (u32, Option<usize>) {
        self.matcher.near_children(cpu, first.open)
    }

    #[inline(always)]
    pub(crate) fn count_children(
        &self,
        cpu: impl Cpu,
        node: Node,
        ahead: impl Fn(usize),
    ) -> Children {
        self.matcher.children(
            cpu,
            node.open + 1,
            #[inline(always)]
            || node.depth() + 1,
            ahead,
        )
    }

    #[inline(always)]
    pub(crate) fn opened_at(&self, open: usize) -> Node {
        Node { number: self.matcher.vector().rank_inline(open), open }
    }

    #[inline(always)]
    pub(crate) fn closed_at(&self, cpu: impl Cpu, close: usize) -> Node {
        self.closed_after(cpu, close, self.matcher.vector().rank_inline(close))
    }

    /// The node whose `)` is at `close`, after `opens` of `(`.
    #[inline(always)]
    pub(crate) fn closed_after(&self, cpu: impl Cpu, close: usize, opens: usize) -> Node {
        let excess = 2 * opens as isize - close as isize;
        let open = self.matcher.backward(
            cpu,
            close,
            1,
            #[inline(always)]
            || excess,
        );
        Node::at(open.unwrap_or(0), excess - 1)
    }
}
