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

use std::marker::PhantomData;
use std::ops::Range;

use planarpack_bits::raw::{Tallies, bisect};
use planarpack_bits::{LayoutError, Sections};
use planarpack_graph::raw::{Batch, Ends, Extra, Listing, Lists, Pass, fill_from};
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
    loops: Tallies<'a>,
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
        LayoutError::at_most(COUNTS, "nodes", MAX_NODES, n)?;
        LayoutError::require(COUNTS, (1..=MAX_PAGES).contains(&k), "1 to 65536 pages", k)?;
        let m = arc_count + loop_count;
        LayoutError::require(COUNTS, n > 0 || m == 0, "0 edges on 0 nodes", m)?;
        let string = Parens::open(sections, PAGES)?;
        let len = 2 * (arc_count as u64 + k as u64 * n as u64);
        LayoutError::check(PAGES, "the length in bits", len, string.len() as u64)?;
        let loops = Tallies::open(sections, LOOPS, n, loop_count)?;
        Ok(Self { string, loops, node_count: n, page_count: k, arc_count })
    }

    /// Checks the strings and their indexes in full, in linear time.
    pub fn validate(&self) -> Result<(), LayoutError> {
        let string = &self.string;
        string.validate_as(PAGES)?;
        let (last, least) = (string.excess(string.len()), string.min_excess(0..string.len()));
        LayoutError::check(PAGES, "the final excess", 0, last.unwrap_or(-1))?;
        LayoutError::check(PAGES, "the least excess", 0, least.unwrap_or(-1))?;
        let marks = self.page_count * self.node_count;
        LayoutError::check(PAGES, "the number of `()`", marks, string.rank_leaf(string.len()))?;
        for first_mark in (0..marks).step_by(self.node_count.max(1)) {
            let open = string.select_leaf(first_mark).and_then(|start| string.excess(start));
            LayoutError::check(
                PAGES,
                "the edges open at the start of a page",
                0,
                open.unwrap_or(-1),
            )?;
        }
        self.loops.validate(LOOPS)
    }

    /// The number of pages, k.
    pub fn page_count(&self) -> usize {
        self.page_count
    }

    /// The bound on the payload in bits: 2m + 2kn, and n more if there are loops.
    pub fn bound(&self) -> u64 {
        let per_node = 2 * self.page_count + usize::from(self.loops.total() > 0);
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

    /// The ids of the loops at `v`.
    #[inline]
    fn loops_at(&self, v: usize) -> Range<usize> {
        let loops = self.loops.range(v);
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

    fn walk<L: Listing>(&self, v: usize) -> Walk<'_, L> {
        let (loops, listing) = (self.loops_at(v), PhantomData);
        Walk {
            code: self,
            v,
            page: 0,
            run: self.run(v),
            loop_ends: 2 * loops.start..2 * loops.end,
            listing,
        }
    }

    #[doc(hidden)]
    pub fn scan(&self) -> Edges<'_> {
        let node = self.node_count.saturating_sub(1);
        Edges { code: self, ids: 0..self.edge_count(), position: 0, node, open: Vec::new() }
    }
}

impl EdgeScan for BookCode<'_> {
    fn node_count(&self) -> usize {
        self.node_count
    }

    fn edge_count(&self) -> usize {
        self.arc_count + self.loops.total()
    }

    planarpack_graph::edges_by_scan!();
}

impl Queries for BookCode<'_> {
    fn degree(&self, v: usize) -> usize {
        assert_node(v, self.node_count);
        let on_pages: usize = self.page_bases().map(|base| self.run(base + v).len()).sum();
        on_pages + 2 * self.loops_at(v).len()
    }

    fn adjacent(&self, u: usize, v: usize) -> bool {
        assert_node(u, self.node_count);
        assert_node(v, self.node_count);
        if u == v {
            return !self.loops_at(v).is_empty();
        }
        self.page_bases().any(|base| self.adjacent_on_page(base, u.min(v), u.max(v)))
    }

    planarpack_graph::lists_by_walk!();

    fn endpoints(&self, edge: usize) -> (usize, usize) {
        assert_edge(edge, self.edge_count());
        if let Some(nth_loop) = edge.checked_sub(self.arc_count) {
            let v = self.loops.owner(nth_loop);
            return (v, v);
        }
        let close = bisect(0..self.string.len(), |position| self.edges_through(position) <= edge);
        let node_at =
            |position| self.string.rank_leaf(position).saturating_sub(1) % self.node_count;
        (self.string.find_open(close).map_or(0, node_at), node_at(close))
    }
}

impl<'s, L: Listing> Lists<L> for &'s BookCode<'s> {
    type Rest = Walk<'s, L>;

    #[inline]
    fn start(self, v: usize) -> Self::Rest {
        self.walk(v)
    }

    #[inline]
    fn resume(self, rest: &mut Self::Rest, batch: &mut Batch) -> bool {
        batch.extend::<L>(rest)
    }

    fn list_len(self, v: usize) -> usize {
        self.degree(v)
    }
}

/// The neighbours of a node, page by page and then along its loops, with edge ids if `L` has them.
#[derive(Clone, Debug)]
pub struct Walk<'s, L> {
    code: &'s BookCode<'s>,
    v: usize,
    page: usize,
    /// What is left of the node's run on that page.
    run: Range<usize>,
    /// Two numbers for the id of each loop.
    loop_ends: Range<usize>,
    listing: PhantomData<L>,
}

impl<L: Listing> Iterator for Walk<'_, L> {
    type Item = (usize, usize);

    fn next(&mut self) -> Option<(usize, usize)> {
        let (code, has_ids) = (self.code, L::EXTRA == Extra::Edge);
        loop {
            for position in &mut self.run {
                let Some((far, node)) = code.far_end(self.page * code.node_count, position) else {
                    continue;
                };
                let edge = has_ids.then(|| code.edges_through(far.max(position)).wrapping_sub(1));
                if edge.is_none_or(|edge| edge < code.arc_count) {
                    return Some((node, edge.unwrap_or(0)));
                }
            }
            if self.page + 1 == code.page_count {
                return self.loop_ends.next().map(|end| (self.v, end / 2));
            }
            self.page += 1;
            self.run = code.run(self.page * code.node_count + self.v);
        }
    }
}

/// The ends of the edges on pages, in the order of their `)`, and then of the loops.
#[derive(Clone, Debug)]
pub struct Edges<'s> {
    code: &'s BookCode<'s>,
    ids: Range<usize>,
    position: usize,
    /// The node of the last `()`, and those of the edges that are open.
    node: usize,
    open: Vec<u32>,
}

impl Iterator for Edges<'_> {
    type Item = (usize, usize);

    #[inline]
    fn next(&mut self) -> Option<(usize, usize)> {
        let code = self.code;
        if let Some(nth_loop) = self.ids.next()?.checked_sub(code.arc_count) {
            return Some([code.loops.owner(nth_loop); 2].into());
        }
        // Past the end the string reads as `)`, so this ends.
        loop {
            let symbols = code.string.bits().get_bits(self.position, 2);
            self.position += 1 + usize::from(symbols == 0b01);
            match symbols {
                0b01 => self.node = if self.node + 1 < code.node_count { self.node + 1 } else { 0 },
                0b11 => self.open.push(self.node as u32),
                _ => return Some((self.open.pop().unwrap_or(0) as usize, self.node)),
            }
        }
    }
}

impl Pass for Edges<'_> {
    fn fill(&mut self, batch: &mut Ends) -> usize {
        fill_from(self, batch)
    }
}
