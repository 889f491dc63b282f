//! An opened code, and its queries about one or two nodes.

use crate::brackets::{Brackets, Implied, Near, Run, Search};
use crate::scan::Edges;
use crate::tree::{Node, Tree};
use crate::tree_edges::TreeEdges;
use crate::walk::Walk;
use planarpack_bits::raw::Cpu;
use planarpack_bits::{LayoutError, Sections, Unary, dispatch, outline};
use planarpack_graph::{
    EdgeScan, MAX_EDGES, MAX_NODES, NodeHandle, Queries, assert_edge, assert_node,
};
use std::ops::Range;

const COUNTS: &str = "t-code";
pub(crate) const LOOPS: &str = "loops";

/// The header of a code.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Counts {
    /// The nodes.
    pub(crate) nodes: usize,
    /// The edges, with every copy and loop.
    pub(crate) edges: usize,
    /// The trees of the forest: the components.
    pub(crate) trees: usize,
    /// The nodes without children.
    pub(crate) leaves: usize,
    /// The copies of edges beyond their first.
    pub(crate) copies: usize,
    /// The loops.
    pub(crate) loops: usize,
    /// Which brackets take no bits.
    pub(crate) implied: Implied,
}

impl Counts {
    pub(crate) fn write(&self, sections: &mut Sections) {
        let Self { nodes, edges, trees, leaves, copies, loops, implied } = *self;
        sections
            .push_counts(COUNTS, [nodes, edges, trees, leaves, copies, loops, implied as usize]);
    }

    fn read(sections: &Sections<&[u8]>) -> Result<Self, LayoutError> {
        let [nodes, edges, trees, leaves, copies, loops, implied] = sections.counts(COUNTS)?;
        let possible = nodes <= MAX_NODES
            && edges <= if nodes == 0 { 0 } else { MAX_EDGES }
            && (nodes.min(1)..=leaves).contains(&trees)
            && leaves <= nodes
            && copies + loops <= edges;
        match Implied::ALL.get(implied) {
            Some(&implied) if possible => {
                Ok(Self { nodes, edges, trees, leaves, copies, loops, implied })
            }
            _ => Err(LayoutError::new(COUNTS, "no graph has these counts")),
        }
    }
}

/// A graph in parentheses and brackets, borrowed from its sections. It opens the code of
/// [`encode`](crate::encode), and those with queries in `planarpack-scheme-canonical`.
///
/// Nodes are numbered in the preorder of the spanning forest. [`Queries::neighbors`] gives a node's
/// parent, its other earlier neighbours, its children, its other later neighbours, and then itself
/// twice for each loop. That is the counterclockwise order of the code's [`Embedding`], in which
/// the copies of an edge lie side by side. Edge ids run over the tree edges, the others, and the loops.
///
/// **Time.** `degree`, `adjacent`, each neighbour and each step in the embedding take a bounded
/// number of searches, whatever the degrees. A search reads one block or, if its answer is far, goes
/// up and down a 16-ary tree: 4 levels at a million nodes, 6 at the limit of 700 million. Edge ids
/// add a bisection over the components, and `endpoints` of an extra copy of a tree edge one over
/// a subtree. `edges()` reads the strings in order, with two stacks as deep as their nesting.
///
/// ```
/// use planarpack_scheme_orderly::{Graph, Queries, Repeats, TCode, encode, plane::embed};
///
/// let star = embed(&Graph::from_edges((0..4).map(|v| (v, 4)))?)?;
/// let encoded = encode(&star, &Repeats::default());
/// let code = TCode::open(&encoded.sections.view())?;
/// assert_eq!(code.degree(encoded.numbers()[4] as usize), 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// [`Embedding`]: planarpack_graph::Embedding
#[derive(Clone, Debug)]
pub struct TCode<'a> {
    pub(crate) counts: Counts,
    pub(crate) tree: Tree<&'a [u8]>,
    pub(crate) brackets: Brackets<&'a [u8]>,
    pub(crate) tree_edges: TreeEdges<'a>,
    /// The string Z of Chuang et al., §3.5.
    pub(crate) loops: Option<Unary<&'a [u8]>>,
    /// Whether the tree and the brackets are all there is: no loop, and each tree edge just once.
    pub(crate) plain: bool,
    /// The id of the first edge outside the tree.
    pub(crate) first_bracket: usize,
}

impl<'a> TCode<'a> {
    /// Borrows a code from its sections, in constant time: it checks their lengths and no more.
    /// Damaged bytes may then give wrong answers, but no panic and no hang.
    pub fn open(sections: &Sections<&'a [u8]>) -> Result<Self, LayoutError> {
        let counts = Counts::read(sections)?;
        let tree_edges = TreeEdges::open(sections, &counts)?;
        let code = Self {
            tree: Tree::open(sections, counts.nodes)?,
            brackets: Brackets::open(sections, counts.implied)?,
            loops: (counts.loops > 0).then(|| Unary::open(sections, LOOPS)).transpose()?,
            plain: tree_edges.is_plain() && counts.loops == 0,
            first_bracket: tree_edges.edge_count(),
            tree_edges,
            counts,
        };
        if let Some(loops) = &code.loops {
            LayoutError::check(LOOPS, "the number of nodes", counts.nodes, loops.len())?;
            LayoutError::check(LOOPS, "the number of loops", counts.loops, loops.total())?;
        }
        LayoutError::check(
            COUNTS,
            "the number of edges",
            code.first_loop() + counts.loops,
            counts.edges,
        )?;
        Ok(code)
    }

    /// Checks the strings and every index in full, in linear time.
    pub fn validate(&self) -> Result<(), LayoutError> {
        self.tree.validate()?;
        let roots = self.tree.nodes().filter(|node| node.depth() == 0).count();
        let leaves = self.tree.nodes().filter(|node| !self.tree.opens_at(node.open + 1)).count();
        LayoutError::check(COUNTS, "the number of trees", roots, self.counts.trees)?;
        LayoutError::check(COUNTS, "the number of leaves", leaves, self.counts.leaves)?;
        self.brackets.validate(&self.tree)?;
        self.tree_edges.validate(&self.tree)?;
        self.loops.as_ref().map_or(Ok(()), |loops| loops.validate(LOOPS))
    }

    /// The paper's bound on the payload of this graph, in bits, with its exact constants.
    pub fn bound(&self) -> u64 {
        let loops = if self.counts.loops > 0 { self.counts.nodes + self.counts.loops } else { 0 };
        self.tree_edges.bound(&self.counts) + loops as u64
    }

    /// The id of the first loop.
    pub(crate) fn first_loop(&self) -> usize {
        self.first_bracket + self.brackets.edge_count()
    }

    /// The numbers, among all loops, of those at `v`.
    pub(crate) fn loops_at(&self, v: usize) -> Range<usize> {
        self.loops.as_ref().map_or(0..0, |loops| loops.range(v))
    }

    #[inline(always)]
    fn degree_in(&self, cpu: impl Cpu, v: usize) -> usize {
        let ahead = self.brackets.ahead(cpu);
        let node = self.tree.node_in(cpu, v, ahead);
        let low = self.brackets.run(cpu, node.open, !self.tree.opens_at(node.open + 1));
        let children = self.tree.count_children(cpu, node, ahead);
        let high = self.brackets.run_after(cpu, &low, children.end, children.count == 0);
        let mut others = children.count + usize::from(node.depth() > 0);
        if !self.plain {
            others = self.tree_edges.degree(&self.tree, node, others) + 2 * self.loops_at(v).len();
        }
        low.count() + high.count() + others
    }

    /// Whether an edge joins `u` and a later node `v`.
    #[inline(always)]
    fn adjacent_in(&self, cpu: impl Cpu, u: usize, v: usize) -> bool {
        let (u, v) = (
            self.tree.node_in(cpu, u, |_| ()),
            self.tree.node_in(cpu, v, self.brackets.ahead(cpu)),
        );
        let one_deeper = v.depth() == u.depth() + 1;
        let mut close = None;
        if one_deeper {
            // The first node after `u`, and all in a tree that `u` spans, need no search.
            let spans_all = u.number == 0 && self.counts.trees == 1;
            if v.open == u.open + 1
                || spans_all
                || *close.insert(self.tree.close_in(cpu, u)) > v.open
            {
                return self.tree_edges.all_real()
                    || self.tree_edges.bundle(&self.tree, v).copies() > 0;
            }
        }
        let low = self.brackets.run(cpu, v.open, !self.tree.opens_at(v.open + 1));
        if low.count() == 0 {
            return false;
        }
        let close = match close {
            Some(close) => close,
            None => self.tree.close_in(cpu, u),
        };
        if close > v.open {
            return false;
        }
        let high = self.brackets.run(cpu, close, close == u.open + 1);
        high.count() > 0 && outline!(cpu, self.runs_meet(cpu, &high, &low))
    }

    /// Whether a `[` of `high` matches a `]` of `low`. If some do, the outermost of those pairs has
    /// the outermost bracket of one of the runs.
    #[inline(always)]
    fn runs_meet(&self, cpu: impl Cpu, high: &Run, low: &Run) -> bool {
        let opening = self.outermost_match::<true>(cpu, low);
        if opening >= high.positions.start {
            return opening < high.positions.end;
        }
        low.positions.contains(&self.outermost_match::<false>(cpu, high))
    }

    #[inline(always)]
    fn outermost_match<const BACK: bool>(&self, cpu: impl Cpu, run: &Run) -> usize {
        let Self { brackets, tree, .. } = self;
        if let Some(found) = Near::<BACK>::new(cpu, brackets, tree, run, 0).reach(cpu, run.count())
        {
            return found.position;
        }
        let start = if BACK { run.positions.start } else { run.positions.end };
        Search::<BACK>::new(cpu, brackets, tree, start).reach(cpu, brackets, tree, run.count())
    }

    /// The node whose run holds the bracket at `position`.
    pub(crate) fn bracket_owner(&self, position: usize) -> Node {
        self.tree.owner(self.brackets.paren_at(position))
    }
}

impl EdgeScan for TCode<'_> {
    #[inline]
    fn node_count(&self) -> usize {
        self.counts.nodes
    }

    #[inline]
    fn edge_count(&self) -> usize {
        self.counts.edges
    }

    #[inline]
    fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        Edges::new(self)
    }
}

impl Queries for TCode<'_> {
    #[track_caller]
    fn degree(&self, v: usize) -> usize {
        assert_node(v, self.counts.nodes);
        dispatch!(self.tree.path(), |cpu| self.degree_in(cpu, v))
    }

    #[inline]
    #[track_caller]
    fn neighbors(&self, v: usize) -> impl Iterator<Item = usize> {
        assert_node(v, self.counts.nodes);
        Walk::<1, false>::new(self, v, None)
    }

    #[track_caller]
    fn adjacent(&self, u: usize, v: usize) -> bool {
        let (u, v) = (u.min(v), u.max(v));
        assert_node(v, self.counts.nodes);
        if u == v {
            return !self.loops_at(v).is_empty();
        }
        dispatch!(self.tree.path(), |cpu| self.adjacent_in(cpu, u, v))
    }

    #[inline]
    #[track_caller]
    fn incident(&self, v: usize) -> impl Iterator<Item = (usize, usize)> {
        assert_node(v, self.counts.nodes);
        Walk::<2, true>::new(self, v, None)
    }

    #[inline]
    #[track_caller]
    fn neighbor_handles(&self, handle: NodeHandle) -> impl Iterator<Item = NodeHandle> {
        assert_node(handle.node(), self.counts.nodes);
        Walk::<2, false>::new(self, handle.node(), handle.place())
    }

    fn prefetch(&self, handle: NodeHandle) {
        dispatch!(self.tree.path(), |cpu| {
            self.brackets.ahead(cpu)(self.tree.anticipate(cpu, handle.node(), handle.place()))
        })
    }

    #[track_caller]
    fn endpoints(&self, edge: usize) -> (usize, usize) {
        assert_edge(edge, self.counts.edges);
        let (u, v) = if let Some(number) = edge.checked_sub(self.first_loop()) {
            let v = self.loops.as_ref().and_then(|loops| loops.owner(number)).unwrap_or(0);
            (v, v)
        } else if let Some(number) = edge.checked_sub(self.first_bracket) {
            let closing = self.brackets.closing_of(&self.tree, number);
            let opening = self.brackets.partner::<true>(&self.tree, closing);
            (self.bracket_owner(opening).number, self.bracket_owner(closing).number)
        } else {
            let child = self.tree_edges.child_of(&self.tree, edge);
            (self.tree.parent(child).unwrap_or(child).number, child.number)
        };
        (self.tree.clamp(u), self.tree.clamp(v))
    }
}
