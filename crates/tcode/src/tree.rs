//! The spanning forest: the string S1, read as nodes.

use crate::places::{Node, Number, Paren};
use planarpack_bits::raw::{BLOCK_BITS, Cpu, Dispatch, Sampling};
use planarpack_bits::{BitString, BitVector, LayoutError, Sections, dispatch, inlined};
use planarpack_parens::raw::{Matcher, Tuning};

pub(crate) const S1: &str = "s1";
/// Both strings have a sample for each 2⁹ ones.
pub(crate) const SHIFT: u32 = 9;
const TUNING: Tuning = Tuning { sampling: Sampling { shift: SHIFT, zeros: false }, wide_blocks: 4 };

/// S1 with its index. On damaged bytes a [`Node`] from here may be out of range, but not by enough
/// to overflow; [`clamp`](Self::clamp) it before it leaves the crate.
#[derive(Clone, Debug)]
pub(crate) struct Tree<B> {
    matcher: Matcher<B>,
    /// The greatest packed number.
    last: u32,
}

impl<B: AsRef<[u8]>> From<Matcher<B>> for Tree<B> {
    fn from(matcher: Matcher<B>) -> Self {
        Self { last: (matcher.vector().len() / 2).wrapping_sub(1) as u32, matcher }
    }
}

impl Tree<Vec<u8>> {
    pub(crate) fn new(parens: BitString) -> Self {
        Matcher::new(parens, TUNING).into()
    }

    pub(crate) fn write(&self, sections: &mut Sections) {
        self.matcher.write(sections, S1);
    }
}

impl<'a> Tree<&'a [u8]> {
    pub(crate) fn open(sections: &Sections<&'a [u8]>, nodes: usize) -> Result<Self, LayoutError> {
        let tree = Self::from(Matcher::open(sections, S1, TUNING)?);
        LayoutError::check(S1, "the length in bits", 2 * nodes, tree.parens().len())?;
        Ok(tree)
    }
}

impl<B: AsRef<[u8]>> Tree<B> {
    pub(crate) fn validate(&self) -> Result<(), LayoutError> {
        self.matcher.validate(S1, TUNING)?;
        let len = self.parens().len();
        LayoutError::check(S1, "the final excess", 0, self.matcher.excess(len))?;
        LayoutError::check(S1, "the least excess", 0, self.matcher.lowest(0..len))
    }

    pub(crate) fn vector(&self) -> &BitVector<B> {
        self.matcher.vector()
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
    pub(crate) fn clamp(&self, number: Number) -> usize {
        self.last.min(number.0 as u32) as usize
    }

    /// Whether a node opens at `position`.
    #[inline(always)]
    pub(crate) fn opens_at(&self, position: Paren) -> bool {
        self.parens().get(position.0)
    }

    #[inline(always)]
    pub(crate) fn is_leaf(&self, node: Node) -> bool {
        !self.opens_at(node.open + 1)
    }

    /// Every node, in preorder.
    pub(crate) fn nodes(&self) -> impl Iterator<Item = Node> + Clone + '_ {
        self.parens()
            .ones()
            .zip(0..self.node_count())
            .map(|(open, number)| Node { number: Number(number), open: Paren(open) })
    }

    /// The node that has this packed number, by the paper's select(S1, i).
    pub(crate) fn node(&self, number: Number) -> Node {
        dispatch!(self.path(), |cpu| {
            Node { number, open: Paren(self.matcher.vector().select_inline::<true>(cpu, number.0)) }
        })
    }

    /// The parent of `node`, by the paper's enclose.
    pub(crate) fn parent(&self, node: Node) -> Option<Node> {
        dispatch!(self.path(), |cpu| self.parent_in(cpu, node))
    }

    /// The paper's children(i), which is half of wrapped(S1, pᵢ).
    pub(crate) fn child_count(&self, node: Node) -> usize {
        dispatch!(self.path(), |cpu| {
            self.matcher.children(cpu, node.open.0 + 1, || node.depth() + 1).count
        })
    }

    /// The position of the `)` of `node`: the paper's match(S1, pᵢ).
    pub(crate) fn close(&self, node: Node) -> Paren {
        dispatch!(self.path(), |cpu| self.close_in(cpu, node))
    }

    /// The node whose `(` or `)` is at `position`.
    pub(crate) fn owner(&self, position: Paren) -> Node {
        dispatch!(self.path(), |cpu| match self.opens_at(position) {
            true => Node { number: self.opens_before(position), open: position },
            false => self.closed_after(cpu, position, self.opens_before(position)),
        })
    }

    /// The children of `node`, in order.
    pub(crate) fn children(&self, node: Node) -> impl Iterator<Item = Node> + Clone + '_ {
        let real = |child: Node| self.opens_at(child.open).then_some(child);
        let next = move |&child: &Node| real(child.level_with(self.close(child) + 1));
        std::iter::successors(real(node.below()), next)
    }

    /// The child of `parent` that has begun, but not ended, with the parenthesis at `position`.
    pub(crate) fn child_over(&self, parent: Node, Paren(position): Paren) -> Node {
        let excess = self.matcher.excess(position);
        let open = match usize::try_from(excess - parent.depth() - 1) {
            Ok(0) | Err(_) => None,
            Ok(depth) => dispatch!(self.path(), |cpu| {
                self.matcher.backward(cpu, position, depth, inlined!(|| excess))
            }),
        };
        parent.below().level_with(Paren(open.unwrap_or(position)))
    }

    // The methods below are for callers that have chosen their code path. Some call `ahead` with a
    // block of S1 before they read it, so that the caller's next cache miss overlaps with theirs.

    /// Asks the cache for S1 around a node, and returns about the block that it is in.
    #[inline(always)]
    pub(crate) fn anticipate(&self, cpu: impl Cpu, number: Number, open: Option<Paren>) -> usize {
        match open {
            Some(open) => self.parens().prefetch(cpu, open.0 / BLOCK_BITS, 1),
            None => self.matcher.vector().anticipate(cpu, number.0),
        }
    }

    #[inline(always)]
    pub(crate) fn parent_in(&self, cpu: impl Cpu, node: Node) -> Option<Node> {
        let depth = node.depth();
        if depth <= 0 {
            return None;
        }
        let open = self.matcher.backward(cpu, node.open.0, 1, inlined!(|| depth))?;
        Some(Node::at(Paren(open), depth - 1))
    }

    #[inline(always)]
    pub(crate) fn close_in(&self, cpu: impl Cpu, node: Node) -> Paren {
        let found = self.matcher.forward(cpu, node.open.0 + 1, 1, inlined!(|| node.depth() + 1));
        Paren(found.unwrap_or(self.parens().len()))
    }

    /// [`close_in`](Self::close_in) for a node that is likely to have many descendants.
    #[inline(always)]
    pub(crate) fn close_far(&self, cpu: impl Cpu, node: Node, ahead: impl Fn(usize)) -> Paren {
        let found =
            self.matcher.forward_far(cpu, node.open.0 + 1, 1, inlined!(|| node.depth() + 1), ahead);
        Paren(found.unwrap_or(self.parens().len()))
    }

    /// A mask whose bit `i` says that the node `i` after `first` is `first` or its sibling, as far as
    /// one word shows; and the parent's `)` if it is that near. `first` may be at that `)`.
    #[inline(always)]
    pub(crate) fn near_siblings(&self, cpu: impl Cpu, first: Node) -> (u32, Option<Paren>) {
        let (siblings, close) = self.matcher.near_children(cpu, first.open.0);
        (siblings, close.map(Paren))
    }

    /// The number of children and the `)` after them, where they go on past the `near` ones.
    #[inline(always)]
    pub(crate) fn far_children(
        &self,
        cpu: impl Cpu,
        node: Node,
        near: u32,
        ahead: impl Fn(usize),
    ) -> (usize, Paren) {
        let children = self.matcher.far_children(
            cpu,
            node.open.0 + 1,
            near,
            inlined!(|| node.depth() + 1),
            ahead,
        );
        (children.count, Paren(children.end))
    }

    /// The number of `(` before a position: the paper's rank.
    #[inline(always)]
    pub(crate) fn opens_before(&self, position: Paren) -> Number {
        Number(self.matcher.vector().rank_inline(position.0))
    }

    /// The node whose `)` is at `close`, after `opens` of `(`.
    #[inline(always)]
    pub(crate) fn closed_after(&self, cpu: impl Cpu, Paren(close): Paren, opens: Number) -> Node {
        let excess = 2 * opens.0 as isize - close as isize;
        let open = self.matcher.backward(cpu, close, 1, inlined!(|| excess));
        Node::at(Paren(open.unwrap_or(0)), excess - 1)
    }
}
