//! Codes whose forest has edges that the graph lacks: `general` and `general-weak` (Chuang et al.,
//! §3.4). The strings R, L₀ and D say which tree edges are *real*, how often, and how many real ones
//! go down from a node with many children.
//!
//! The paper lists neighbours by going through all the children, real or not. A table of the long
//! rows of unreal siblings, which belongs to the index, makes that constant time per neighbour.

use super::bundle::{Bundle, EdgeList};
use crate::counts::Counts;
use crate::places::{Node, Number, Paren};
use crate::tree::Tree;
use planarpack_bits::{BitVector, EliasFano, LayoutError, Role, Sections, SparseMap, Unary};
use std::ops::Range;

pub(crate) const PARAMETERS: &str = "general";
const REAL: &str = "r";
const COPIES: &str = "l0";
const BELOW: &str = "d";
const WIDE: &str = "y";
const ROWS: &str = "unreal-rows";

/// A row of this many unreal siblings is passed in one step.
const LONG_ROW: usize = 32;

/// The tree edges of a code whose tree spans a triangulation of the graph.
#[derive(Clone, Debug)]
pub(crate) struct PartlyReal<'a> {
    above: Above<'a>,
    /// Absent from the weak code.
    below: Option<Below<'a>>,
    /// From the first `(` of each long row to its last `)`, and back.
    rows: SparseMap<1, &'a [u8]>,
}

/// For each node, the copies of the edge to its parent.
#[derive(Clone, Debug)]
enum Above<'a> {
    /// R, if none is repeated.
    Bits(BitVector<&'a [u8]>),
    /// L₀.
    Counts(Unary<&'a [u8]>),
}

#[derive(Clone, Debug)]
struct Below<'a> {
    k: usize,
    /// The nodes with more than `k` children.
    wide: EliasFano<&'a [u8]>,
    /// D: the real edges from each of those to its children.
    counts: Unary<&'a [u8]>,
}

/// What follows from the tree and the copies above each node.
#[derive(Default)]
struct Derived {
    wide: Vec<u64>,
    below: Vec<usize>,
    rows: Vec<(usize, [usize; 1])>,
    /// The edges to a parent that roots claim.
    above_roots: usize,
}

/// A node whose children are being read.
#[derive(Default)]
struct Frame {
    number: u32,
    children: u32,
    below: usize,
    /// The unreal children since the last real one, and where the first of them opens.
    row: u32,
    row_start: usize,
}

impl Derived {
    fn of<B: AsRef<[u8]>>(tree: &Tree<B>, above: impl Iterator<Item = usize>, k: usize) -> Self {
        let (mut derived, mut wide, mut above) = (Self::default(), Vec::new(), (0..).zip(above));
        let mut path: Vec<Frame> = Vec::new();
        for (position, opens) in tree.parens().iter().enumerate() {
            if !opens {
                let mut frame = path.pop().unwrap_or_default();
                derived.end_row(&mut frame, position);
                wide.extend((frame.children as usize > k).then_some((frame.number, frame.below)));
                continue;
            }
            let (number, copies) = above.next().unwrap_or_default();
            match path.last_mut() {
                None => derived.above_roots += copies,
                Some(parent) => {
                    (parent.children, parent.below) = (parent.children + 1, parent.below + copies);
                    match (copies, parent.row) {
                        (0, 0) => (parent.row, parent.row_start) = (1, position),
                        (0, _) => parent.row += 1,
                        _ => derived.end_row(parent, position),
                    }
                }
            }
            path.push(Frame { number, ..Frame::default() });
        }
        wide.sort_unstable();
        derived.rows.sort_unstable();
        (derived.wide, derived.below) =
            wide.into_iter().map(|(v, below)| (u64::from(v), below)).unzip();
        derived
    }

    fn end_row(&mut self, parent: &mut Frame, end: usize) {
        if std::mem::take(&mut parent.row) as usize >= LONG_ROW {
            self.rows.extend([(parent.row_start, [end - 1]), (end - 1, [parent.row_start])]);
        }
    }
}

/// Adds the sections, given the copies of the edge above each node. D is left out if `k` is `None`.
pub(crate) fn write(
    sections: &mut Sections,
    tree: &Tree<Vec<u8>>,
    above: &[u32],
    k: Option<usize>,
) {
    let above = || above.iter().map(|&copies| copies as usize);
    let derived = Derived::of(tree, above(), k.unwrap_or(usize::MAX));
    sections.push_counts(PARAMETERS, [k.unwrap_or(0)]);
    if above().any(|copies| copies > 1) {
        above().collect::<Unary>().write(sections, COPIES, Role::Payload);
    } else {
        above().map(|copies| copies == 1).collect::<BitVector>().write(
            sections,
            REAL,
            Role::Payload,
        );
    }
    if k.is_some() {
        derived.below.into_iter().collect::<Unary>().write(sections, BELOW, Role::Payload);
        EliasFano::new(&derived.wide).write(sections, WIDE, Role::Index);
    }
    SparseMap::new(&derived.rows).write(sections, ROWS, Role::Index);
}

impl Above<'_> {
    /// The ids of the edges above a node.
    fn ids(&self, Number(number): Number) -> Range<usize> {
        match self {
            Self::Bits(real) if real.get(number) => {
                let id = real.rank1(number);
                id..id + 1
            }
            Self::Bits(_) => 0..0,
            Self::Counts(copies) => copies.range(number),
        }
    }

    fn get(&self, Number(number): Number) -> usize {
        match self {
            Self::Bits(real) => usize::from(real.get(number)),
            Self::Counts(copies) => copies.get(number),
        }
    }

    fn iter(&self) -> impl Iterator<Item = usize> + Clone {
        let (bits, counts) = match self {
            Self::Bits(real) => (Some(real.bits().iter().map(usize::from)), None),
            Self::Counts(copies) => (None, Some(copies.iter())),
        };
        bits.into_iter().flatten().chain(counts.into_iter().flatten())
    }
}

impl PartlyReal<'_> {
    pub(crate) fn has_copies(&self) -> bool {
        matches!(self.above, Above::Counts(_))
    }

    #[inline(always)]
    pub(crate) fn reals(&self, Number(first): Number) -> u32 {
        if let Above::Bits(real) = &self.above { real.bits().near(first) as u32 } else { 0 }
    }

    #[inline(always)]
    pub(crate) fn real_word(&self, Number(first): Number) -> u64 {
        if let Above::Bits(real) = &self.above { real.bits().word_at(first) } else { 0 }
    }

    #[inline(always)]
    pub(crate) fn id_above(&self, Number(child): Number) -> usize {
        if let Above::Bits(real) = &self.above {
            real.rank_inline(child.min(real.len()))
        } else {
            0
        }
    }

    /// The real edges from `node` to its children, one child or long row at a time.
    fn count_below(&self, tree: &Tree<&[u8]>, node: Node) -> usize {
        let (mut child, mut count) = (node.below(), 0);
        while tree.opens_at(child.open) {
            count += self.above.get(child.number);
            child = child.level_with(self.last_close(tree, child) + 1);
        }
        count
    }
}

impl<'a> PartlyReal<'a> {
    pub(crate) fn open(
        sections: &Sections<&'a [u8]>,
        counts: &Counts,
    ) -> Result<Self, LayoutError> {
        let above = if sections.contains(COPIES) {
            let copies = Unary::open(sections, COPIES)?;
            LayoutError::check(COPIES, "the number of nodes", counts.nodes, copies.len())?;
            Above::Counts(copies)
        } else {
            let real = BitVector::open(sections, REAL)?;
            LayoutError::check(REAL, "the number of nodes", counts.nodes, real.len())?;
            Above::Bits(real)
        };
        let below = match sections.counts(PARAMETERS)? {
            [0] => None,
            [k] => Some(Below {
                k,
                wide: EliasFano::open(sections, WIDE)?,
                counts: Unary::open(sections, BELOW)?,
            }),
        };
        Ok(Self { above, below, rows: SparseMap::open(sections, ROWS)? })
    }

    pub(crate) fn validate(&self, tree: &Tree<&[u8]>) -> Result<(), LayoutError> {
        let name = match &self.above {
            Above::Bits(real) => real.validate(REAL).map(|()| REAL)?,
            Above::Counts(copies) => copies.validate(COPIES).map(|()| COPIES)?,
        };
        let k = self.below.as_ref().map_or(usize::MAX, |below| below.k);
        let derived = Derived::of(tree, self.above.iter(), k);
        LayoutError::check(name, "the edges above roots", 0, derived.above_roots)?;
        if let Some(Below { wide, counts, .. }) = &self.below {
            wide.validate(WIDE)?;
            counts.validate(BELOW)?;
            LayoutError::same(WIDE, derived.wide, wide.iter())?;
            LayoutError::same(BELOW, derived.below, counts.iter())?;
        }
        self.rows.validate(ROWS, &derived.rows)
    }

    pub(crate) fn bound(&self, counts: &Counts) -> u64 {
        let [n, m, c] = [counts.nodes, counts.edges - counts.loops, counts.trees].map(|x| x as u64);
        match (&self.below, counts.copies > 0) {
            (Some(below), false) => 5 * m / 3 + 5 * n + n / below.k as u64,
            (Some(below), true) => 2 * m + 5 * n + n / below.k as u64,
            (None, false) => 4 * m / 3 + 5 * n,
            (None, true) => 2 * m + (14 * n + c) / 3,
        }
    }

    pub(crate) fn edge_count(&self) -> usize {
        match &self.above {
            Above::Bits(real) => real.count_ones(),
            Above::Counts(copies) => copies.total(),
        }
    }

    pub(crate) fn degree(&self, tree: &Tree<&[u8]>, node: Node, neighbors: usize) -> usize {
        let below = self.below.as_ref().filter(|below| neighbors > below.k);
        let stored = below
            .and_then(|below| Some(below.counts.get(below.wide.index_of(node.number.0 as u64)?)));
        self.above.get(node.number) + stored.unwrap_or_else(|| self.count_below(tree, node))
    }

    pub(crate) fn bundle(&self, child: Node) -> Bundle {
        Bundle { first: None, rest: self.above.ids(child.number) }
    }

    pub(crate) fn child_of(&self, tree: &Tree<&[u8]>, id: usize) -> Node {
        let number = match &self.above {
            Above::Bits(real) => real.select1(id),
            Above::Counts(copies) => copies.owner(id),
        };
        tree.node(Number(number.unwrap_or(0)))
    }

    /// If `paren` is at one end of a long row of unreal siblings, the other end.
    pub(crate) fn other_end(&self, paren: Paren) -> Option<Paren> {
        self.rows.get(paren.0).map(|[other_end]| Paren(other_end))
    }

    pub(crate) fn last_close(&self, tree: &Tree<&[u8]>, child: Node) -> Paren {
        let row_end = self.other_end(child.open).filter(|&close| close > child.open);
        row_end.unwrap_or_else(|| tree.close(child))
    }

    pub(crate) fn scan<'s>(&'s self, tree: &'s Tree<&[u8]>) -> EdgeList<'s> {
        let mut path: Vec<u32> = Vec::new();
        let nodes = tree.nodes().take(if self.has_copies() { usize::MAX } else { 0 });
        Box::new(nodes.zip(self.above.iter()).flat_map(move |(node, copies)| {
            path.truncate(node.depth().unsigned_abs());
            let parent = path.last().map_or(0, |&parent| parent as usize);
            path.push(node.number.0 as u32);
            std::iter::repeat_n((parent, node.number.0), copies)
        }))
    }
}
