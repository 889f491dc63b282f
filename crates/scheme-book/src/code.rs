//! Queries on the k-page code.
//!
//! On each page a node is `()`, then its *run*: a `)` for each edge to an earlier node and a `(`
//! for each edge to a later one. Edges on a page nest, so each is a matching pair, and no edge makes
//! a `()`. The pages follow one another in one string, where the `()` of node v on page p is *mark*
//! number pn + v. A triangle with a path of two more nodes is:
//!
//! ```text
//! 0    1    2     3    4
//! ()(( ())( ()))( ())( ())
//! ```
//!
//! Edge ids follow the order of the edges' `)`. Loops come after those, in the order of their nodes.

use std::ops::Range;

use planarpack_bits::{LayoutError, Sections, Unary};
use planarpack_graph::{EdgeScan, MAX_NODES, Queries, assert_edge, assert_node};
use planarpack_parens::Parens;

/// The numbers of nodes, pages, edges on pages, and loops.
pub(crate) const COUNTS: &str = "book.counts";
pub(crate) const PAGES: &str = "book.pages";
/// The number of loops at each node, if there is any loop.
pub(crate) const LOOPS: &str = "book.loops";

const MAX_PAGES: usize = 1 << u16::BITS;

/// A graph in Munro and Raman's k-page code, over borrowed bytes.
///
/// The payload is 2m + 2kn bits, and under n more if there are loops. The index is that of a
/// [`Parens`], about 18% more. In the table a *search* is one of that type's.
///
/// | Query | Cost |
/// |---|---|
/// | `degree` | at most 2k selects |
/// | `adjacent` | at most 4k selects and 2k searches, whatever the degrees |
/// | `neighbors`, `incident` | those selects, and one search for each item |
/// | `endpoints` | a binary search over ranks: O(log(m + kn)) |
/// | `edges` | one pass, with a stack as deep as the edges nest |
///
/// ```
/// use planarpack_scheme_book::{BookCode, BookEmbedding, Graph, Queries, encode_embedding};
///
/// // K5 is not planar, but it fits in three pages.
/// let k5 = Graph::from_edges((0..5).flat_map(|v| (0..v).map(move |u| (u, v))))?;
/// let pages: Vec<u16> = k5.edges().iter().map(|&[u, _]| u.min(2) as u16).collect();
/// let encoded = encode_embedding(&BookEmbedding::new(&k5, vec![0, 1, 2, 3, 4], &pages)?);
///
/// let code = BookCode::open(&encoded.sections.view())?;
/// assert_eq!((code.page_count(), code.bound()), (3, 2 * 10 + 2 * 3 * 5));
/// assert!(code.adjacent(1, 4) && code.degree(2) == 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct BookCode<'a> {
    string: Parens<&'a [u8]>,
    loops: Option<Unary<&'a [u8]>>,
    node_count: usize,
    page_count: usize,
    /// The number of edges that are not loops.
    arc_count: usize,
}

impl<'a> BookCode<'a> {
    /// Borrows what [`encode`](crate::encode()) wrote, in constant time. Damaged bytes may give wrong
    /// answers, but no panic: [`validate`](Self::validate) finds them.
    pub fn open(sections: &Sections<&'a [u8]>) -> Result<Self, LayoutError> {
        let [n, k, arc_count, loop_count] = sections.counts(COUNTS)?;
        let m = arc_count + loop_count;
        if n > MAX_NODES || !(1..=MAX_PAGES).contains(&k) || (n == 0 && m > 0) {
            let problem = format!("no book has {n} nodes, {k} pages and {m} edges");
            return Err(LayoutError::new(COUNTS, problem));
        }
        let string = Parens::open(sections, PAGES)?;
        let len = 2 * (arc_count as u64 + k as u64 * n as u64);
        LayoutError::check(PAGES, "the length in bits", len, string.len() as u64)?;
        let loops = (loop_count > 0).then(|| Unary::open(sections, LOOPS)).transpose()?;
        if let Some(loops) = &loops {
            LayoutError::check(LOOPS, "the number of nodes", n, loops.len())?;
            LayoutError::check(LOOPS, "the number of loops", loop_count, loops.total())?;
        }
        Ok(Self { string, loops, node_count: n, page_count: k, arc_count })
    }

    /// Checks the strings and their indexes in full, in linear time.
    pub fn validate(&self) -> Result<(), LayoutError> {
        let string = &self.string;
        string.validate_as(PAGES)?;
        if !string.is_balanced() {
            return Err(LayoutError::new(PAGES, "the parentheses are not balanced"));
        }
        let marks = self.page_count * self.node_count;
        LayoutError::check(PAGES, "the number of `()`", marks, string.rank_leaf(string.len()))?;
        for (page, first_mark) in (0..marks).step_by(self.node_count.max(1)).enumerate() {
            if string.select_leaf(first_mark).and_then(|start| string.excess(start)) != Some(0) {
                let problem = format!("an edge is open at the start of page {page}");
                return Err(LayoutError::new(PAGES, problem));
            }
        }
        self.loops.as_ref().map_or(Ok(()), |loops| loops.validate(LOOPS))
    }

    /// The number of pages, k.
    pub fn page_count(&self) -> usize {
        self.page_count
    }

    /// The bound on the payload in bits: 2m + 2kn, and n more if there are loops.
    pub fn bound(&self) -> u64 {
        let per_node = 2 * self.page_count + usize::from(self.loops.is_some());
        2 * self.edge_count() as u64 + per_node as u64 * self.node_count as u64
    }

    /// The number of the first mark of each page.
    fn page_bases(&self) -> impl Iterator<Item = usize> + use<> {
        let n = self.node_count;
        (0..self.page_count).map(move |page| page * n)
    }

    /// The positions between a mark and the next.
    #[inline]
    fn run(&self, mark: usize) -> Range<usize> {
        let start_of = |mark| self.string.select_leaf(mark).unwrap_or(self.string.len());
        let start = start_of(mark) + 2;
        // Most runs end within a word, at the next `()`. The last run has no `(` at all.
        let word = self.string.bits().word_at(start);
        match word & !(word >> 1) & (u64::MAX >> 1) {
            0 => start..start_of(mark + 1),
            marks => start..start + marks.trailing_zeros() as usize,
        }
    }

    /// The other end of the edge at `position` on the page at `base`: its position and its node.
    #[inline]
    fn far_end(&self, base: usize, position: usize) -> Option<(usize, usize)> {
        let far = self.string.find_close(position).or_else(|| self.string.find_open(position))?;
        let node = self.string.rank_leaf(far).wrapping_sub(base + 1);
        (node < self.node_count).then_some((far, node))
    }

    /// The number of edges whose `)` is at `position` or before it.
    #[inline]
    fn edges_through(&self, position: usize) -> usize {
        self.string.rank_close(position + 1).saturating_sub(self.string.rank_leaf(position))
    }

    /// Each edge on a page at `v`, as the position of its `)` and its far node.
    fn arcs_at(&self, v: usize) -> impl Iterator<Item = (usize, usize)> {
        self.page_bases().flat_map(move |base| {
            self.run(base + v).filter_map(move |position| {
                let (far, node) = self.far_end(base, position)?;
                Some((far.max(position), node))
            })
        })
    }

    /// The ids of the loops at `v`.
    #[inline]
    fn loops_at(&self, v: usize) -> Range<usize> {
        let loops = self.loops.as_ref().map_or(0..0, |loops| loops.range(v));
        self.arc_count + loops.start..self.arc_count + loops.end
    }

    /// An edge between two nodes is the outermost at one of them, or those two would cross.
    fn adjacent_on_page(&self, base: usize, earlier: usize, later: usize) -> bool {
        let first_open_in = |run: &Range<usize>| {
            let closes =
                self.string.rank_close(run.end).wrapping_sub(self.string.rank_close(run.start));
            run.start + closes.min(run.len())
        };
        let from = self.run(base + earlier);
        let first_open = Some(first_open_in(&from)).filter(|at| from.contains(at));
        let Some(reach) = first_open.and_then(|at| self.string.find_close(at)) else {
            return false;
        };
        let to = self.run(base + later);
        if reach < to.end {
            return reach >= to.start;
        }
        let last_close = Some(first_open_in(&to) - 1).filter(|at| to.contains(at));
        last_close.and_then(|at| self.string.find_open(at)).is_some_and(|at| from.contains(&at))
    }

    /// The ends of the edges on pages, in the order of their `)`.
    fn arcs(&self) -> impl Iterator<Item = (usize, usize)> {
        let mut symbols = self.string.bits().iter().peekable();
        let (mut node, mut open) = (self.node_count.saturating_sub(1), Vec::new());
        let next = move || loop {
            if !symbols.next()? {
                return Some((open.pop()? as usize, node));
            } else if symbols.next_if_eq(&false).is_some() {
                node = if node + 1 < self.node_count { node + 1 } else { 0 };
            } else {
                open.push(node as u32);
            }
        };
        std::iter::from_fn(next).take(self.arc_count)
    }
}

impl EdgeScan for BookCode<'_> {
    fn node_count(&self) -> usize {
        self.node_count
    }

    fn edge_count(&self) -> usize {
        self.arc_count + self.loops.as_ref().map_or(0, Unary::total)
    }

    fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        let counts = self.loops.iter().flat_map(Unary::iter).enumerate();
        let loops = counts.flat_map(|(v, count)| std::iter::repeat_n((v, v), count));
        self.arcs().chain(loops).take(self.edge_count())
    }
}

impl Queries for BookCode<'_> {
    fn degree(&self, v: usize) -> usize {
        assert_node(v, self.node_count);
        let on_pages: usize = self.page_bases().map(|base| self.run(base + v).len()).sum();
        on_pages + 2 * self.loops_at(v).len()
    }

    fn neighbors(&self, v: usize) -> impl Iterator<Item = usize> {
        assert_node(v, self.node_count);
        let loop_ends = std::iter::repeat_n(v, 2 * self.loops_at(v).len());
        self.arcs_at(v).map(|(_, node)| node).chain(loop_ends)
    }

    fn adjacent(&self, u: usize, v: usize) -> bool {
        assert_node(u, self.node_count);
        assert_node(v, self.node_count);
        if u == v {
            return !self.loops_at(v).is_empty();
        }
        self.page_bases().any(|base| self.adjacent_on_page(base, u.min(v), u.max(v)))
    }

    fn incident(&self, v: usize) -> impl Iterator<Item = (usize, usize)> {
        assert_node(v, self.node_count);
        let with_id = |(close, node)| (node, self.edges_through(close).wrapping_sub(1));
        let arcs = self.arcs_at(v).map(with_id).filter(|&(_, edge)| edge < self.arc_count);
        arcs.chain(self.loops_at(v).flat_map(move |edge| [(v, edge); 2]))
    }

    fn endpoints(&self, edge: usize) -> (usize, usize) {
        assert_edge(edge, self.edge_count());
        if let Some(nth_loop) = edge.checked_sub(self.arc_count) {
            let v = self.loops.as_ref().and_then(|loops| loops.owner(nth_loop)).unwrap_or(0);
            return (v, v);
        }
        let (mut close, mut end) = (0, self.string.len());
        while close < end {
            let middle = close.midpoint(end);
            if self.edges_through(middle) > edge { end = middle } else { close = middle + 1 }
        }
        let node_at =
            |position| self.string.rank_leaf(position).saturating_sub(1) % self.node_count;
        (self.string.find_open(close).map_or(0, node_at), node_at(close))
    }
}
