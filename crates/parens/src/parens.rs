//! Strings of one type of parentheses.

use crate::equality::equal_if;
use crate::raw::{Children, Matcher, Tuning};
use planarpack_bits::raw::{BLOCK_BITS, Block, RankIndex, Sampling, block_prefix};
use planarpack_bits::{BitString, LayoutError, Role, Sections, dispatch, inlined};
use std::ops::Range;

const TUNING: Tuning = Tuning { sampling: Sampling { shift: 11, zeros: true }, wide_blocks: 24 };
const LEAF_SAMPLING: Sampling = Sampling { shift: 11, zeros: false };
const LEAF_SPAN_BLOCKS: usize = 4;
const SECTION: &str = "parens";

/// A character that has no place in a string of parentheses.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected a parenthesis at position {position}, found {found:?}")]
#[non_exhaustive]
pub struct ParseError {
    /// The number of characters before it.
    pub position: usize,
    /// The character.
    pub found: char,
}

/// A string of parentheses, one bit each, with rank, select and matching.
///
/// Positions count from 0. The string need not be balanced. An opening parenthesis *matches* the
/// first closing one after it such that all between them match one another. A query that has no
/// answer, or whose position is past the end, gives `None`.
///
/// **Time.** Rank, select and excess take constant time. A search reads the 256 bits beside its
/// position and, if the answer is not there, goes up and down a 16-ary tree with one vector
/// comparison per level: at most 9 for 2·10⁷ parentheses, and 11 for 2³².
///
/// **Space.** The index takes 17.5% of the string and 250 bytes. Parentheses with thousands of
/// children add up to 2.2%, and a run of a million equal symbols a few KiB.
///
/// ```
/// use planarpack_parens::Parens;
///
/// //                    01234567
/// let parens: Parens = "(()(()))".parse()?;
/// assert_eq!((parens.find_close(3), parens.find_open(7)), (Some(6), Some(0)));
/// assert_eq!((parens.enclose(4), parens.enclose(0)), (Some(3), None));
///
/// let bytes = parens.to_bytes();
/// assert_eq!(Parens::from_bytes(&bytes)?.child_count(0), Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Parens<B = Vec<u8>> {
    matcher: Matcher<B>,
    leaves: RankIndex<B, LEAF_SPAN_BLOCKS>,
}

/// The positions in a block where a `()` starts.
#[inline(always)]
fn leaf_block<B: AsRef<[u8]>>(bits: &BitString<B>, block: usize) -> Block {
    let [a, b, c, d] = bits.block(block);
    let after = u64::from(bits.get((block + 1) * BLOCK_BITS));
    // The zero that is read after the last symbol closes nothing.
    let inside = block_prefix(bits.len().saturating_sub(block * BLOCK_BITS + 1));
    let leaves = |word: u64, next: u64, k: usize| word & !(word >> 1 | next << 63) & inside[k];
    [leaves(a, b, 0), leaves(b, c, 1), leaves(c, d, 2), leaves(d, after, 3)]
}

fn leaves_name(name: &str) -> String {
    format!("{name}.leaf")
}

impl Parens {
    /// Indexes a string in which a one opens, in linear time.
    pub fn new(bits: BitString) -> Self {
        let leaves = RankIndex::build(bits.len(), LEAF_SAMPLING, |block| leaf_block(&bits, block));
        Self { matcher: Matcher::new(bits, TUNING), leaves }
    }
}

impl<'a> Parens<&'a [u8]> {
    /// Borrows what [`to_bytes`](Self::to_bytes) gave, in constant time and at any alignment.
    /// Damaged bytes may give wrong answers, but no panic: [`validate`](Self::validate) finds them.
    pub fn from_bytes(bytes: &'a [u8]) -> Result<Self, LayoutError> {
        Self::open(&Sections::from_bytes(bytes)?, SECTION)
    }

    /// Borrows what [`write`](Self::write) wrote.
    pub fn open(sections: &Sections<&'a [u8]>, name: &str) -> Result<Self, LayoutError> {
        let matcher = Matcher::open(sections, name, TUNING)?;
        let len = matcher.vector().len();
        let leaves = RankIndex::open(sections, &leaves_name(name), len, LEAF_SAMPLING)?;
        Ok(Self { matcher, leaves })
    }
}

impl<B: AsRef<[u8]>> Parens<B> {
    /// The number of parentheses.
    #[inline]
    pub fn len(&self) -> usize {
        self.matcher.vector().len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The string, in which a one opens.
    #[inline]
    pub fn bits(&self) -> &BitString<B> {
        self.matcher.vector().bits()
    }

    /// Whether the parenthesis at `position` opens.
    #[inline]
    pub fn get(&self, position: usize) -> Option<bool> {
        (position < self.len()).then(|| self.bits().get(position))
    }

    /// Whether every parenthesis has a match.
    pub fn is_balanced(&self) -> bool {
        self.excess(self.len()) == Some(0) && self.search_forward(0, 1).is_none()
    }

    /// The number of `(` before `position`; all of them if it is past the end.
    #[inline]
    pub fn rank_open(&self, position: usize) -> usize {
        self.matcher.vector().rank1(position)
    }

    /// The number of `)` before `position`; all of them if it is past the end.
    #[inline]
    pub fn rank_close(&self, position: usize) -> usize {
        self.matcher.vector().rank0(position)
    }

    /// The number of `()` that start before `position`; all of them if it is past the end.
    pub fn rank_leaf(&self, position: usize) -> usize {
        let position = position.min(self.len());
        let rank = dispatch!(self.matcher.vector().path(), |_cpu| {
            self.leaves.rank(position, inlined!(|block| leaf_block(self.bits(), block)))
        });
        rank.min(position)
    }

    /// The position of the `(` that has `rank` of them before it.
    #[inline]
    pub fn select_open(&self, rank: usize) -> Option<usize> {
        self.matcher.vector().select1(rank)
    }

    /// The position of the `)` that has `rank` of them before it.
    #[inline]
    pub fn select_close(&self, rank: usize) -> Option<usize> {
        self.matcher.vector().select0(rank)
    }

    /// The start of the `()` that has `rank` of them before it.
    pub fn select_leaf(&self, rank: usize) -> Option<usize> {
        if rank >= self.leaves.ones() {
            return None;
        }
        let position = dispatch!(self.matcher.vector().path(), |cpu| {
            self.leaves.select::<true>(cpu, rank, inlined!(|block| leaf_block(self.bits(), block)))
        });
        (position < self.len()).then_some(position)
    }

    /// The number of `(` less the number of `)` before `position`, which may be the length.
    #[inline]
    pub fn excess(&self, position: usize) -> Option<isize> {
        (position <= self.len()).then(|| 2 * self.rank_open(position) as isize - position as isize)
    }

    /// The least [`excess`](Self::excess) from `range.start` to `range.end`, both included.
    pub fn min_excess(&self, range: Range<usize>) -> Option<isize> {
        (range.start <= range.end && range.end <= self.len()).then(|| self.matcher.lowest(range))
    }

    /// The match of the `(` at `position`.
    #[inline]
    pub fn find_close(&self, position: usize) -> Option<usize> {
        match self.pair_at(position) {
            0b01 if position + 1 < self.len() => Some(position + 1),
            0b11 => self.search_forward(position + 1, 1),
            _ => None,
        }
    }

    /// The match of the `)` at `position`.
    #[inline]
    pub fn find_open(&self, position: usize) -> Option<usize> {
        match self.pair_at(position.wrapping_sub(1)) {
            0b01 if position < self.len() => Some(position - 1),
            0b00 if position < self.len() => self.search_backward(position, 1),
            _ => None,
        }
    }

    /// The last `(` that is before the parenthesis at `position` and still open after it: in a
    /// tree, its parent. It need not have a match.
    #[inline]
    pub fn enclose(&self, position: usize) -> Option<usize> {
        match self.pair_at(position.wrapping_sub(1)) {
            0b11 => Some(position - 1),
            _ => self.search_backward(position + usize::from(!self.get(position)?), 1),
        }
    }

    /// The last `(` that is before both parentheses and still open after both.
    pub fn double_enclose(&self, first: usize, second: usize) -> Option<usize> {
        self.enclose_range(first.min(second)..first.max(second).checked_add(1)?)
    }

    /// The last `(` that is before `range` and still open after it. The range may be empty.
    pub(crate) fn enclose_range(&self, range: Range<usize>) -> Option<usize> {
        let lowest = self.min_excess(range.clone())?;
        self.search_backward(range.start, self.excess(range.start)?.abs_diff(lowest) + 1)
    }

    /// The number of pairs directly inside the `(` at `position`, in constant time. If it has no
    /// match, a last child without one counts too.
    pub fn child_count(&self, position: usize) -> Option<usize> {
        if self.get(position)? {
            self.wrapped(position).map(|count| count.div_ceil(2))
        } else {
            None
        }
    }

    /// The number of parentheses directly inside the pair of the one at `position`, in constant time
    /// (Chiang, Lin and Lu, Lemma 5.3). Missing matches are taken to lie beyond the string's ends.
    pub fn wrapped(&self, position: usize) -> Option<usize> {
        let open = if self.get(position)? { Some(position) } else { self.find_open(position) };
        if let Some(open) = open {
            let Children { count, end } = self.children(open + 1);
            let unfinished = end == self.len() && self.excess(end) > self.excess(open + 1);
            return Some(2 * count + usize::from(unfinished));
        }
        // Directly inside are the pairs since the last `)` without a match, and that `)`.
        match self.excess(position)?.unsigned_abs() {
            0 => Some(2 * self.children(0).count),
            depth => Some(2 * self.children(self.search_forward(0, depth)? + 1).count + 1),
        }
    }

    /// The first `)` from `start` on that takes the excess `depth` below that at `start`.
    /// `None` if `depth` is 0.
    #[inline]
    pub fn search_forward(&self, start: usize, depth: usize) -> Option<usize> {
        if depth.wrapping_sub(1) >= self.len().saturating_sub(start) {
            return None;
        }
        let matcher = &self.matcher;
        dispatch!(matcher.vector().path(), |cpu| {
            matcher.forward(cpu, start, depth, inlined!(|| matcher.excess(start)))
        })
    }

    /// The last `(` before `end` at which the excess is `depth` below that at `end`.
    /// `None` if `depth` is 0.
    #[inline]
    pub fn search_backward(&self, end: usize, depth: usize) -> Option<usize> {
        if depth.wrapping_sub(1) >= end || end > self.len() {
            return None;
        }
        let matcher = &self.matcher;
        dispatch!(matcher.vector().path(), |cpu| {
            matcher.backward(cpu, end, depth, inlined!(|| matcher.excess(end)))
        })
    }

    /// The size of all that it holds beyond the string.
    pub fn index_bits(&self) -> usize {
        self.matcher.index_bits() + self.leaves.size_bits()
    }

    /// The string and its index, for [`from_bytes`](Parens::from_bytes). They are the same on any CPU.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut sections = Sections::new();
        self.write(&mut sections, SECTION);
        sections.to_bytes()
    }

    /// Checks the index against the string, in linear time.
    pub fn validate(&self) -> Result<(), LayoutError> {
        self.validate_as(SECTION)
    }

    /// [`validate`](Self::validate), with errors that name the sections as [`write`](Self::write) did.
    pub fn validate_as(&self, name: &str) -> Result<(), LayoutError> {
        self.matcher.validate(name, TUNING)?;
        self.leaves.validate(&leaves_name(name), |block| leaf_block(self.bits(), block))
    }

    /// Adds the string as the section `name`, and four sections of index.
    pub fn write(&self, sections: &mut Sections, name: &str) {
        self.matcher.write(sections, name);
        self.leaves.write(sections, &leaves_name(name), Role::Index);
    }

    /// Two symbols, the first in the low bit, and zeros outside the string. They answer the most
    /// common queries, about a leaf or a first child, without a call.
    #[inline(always)]
    fn pair_at(&self, position: usize) -> u64 {
        self.bits().near(position) & 0b11
    }

    fn children(&self, start: usize) -> Children {
        let matcher = &self.matcher;
        dispatch!(matcher.vector().path(), |cpu| {
            matcher.children(cpu, start, inlined!(|| matcher.excess(start)))
        })
    }
}

impl FromIterator<bool> for Parens {
    /// `true` opens.
    fn from_iter<I: IntoIterator<Item = bool>>(bits: I) -> Self {
        Self::new(bits.into_iter().collect())
    }
}

impl std::str::FromStr for Parens {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let bit = |(position, found): (usize, char)| match found {
            '(' | ')' => Ok(found == '('),
            _ => Err(ParseError { position, found }),
        };
        text.chars().enumerate().map(bit).collect()
    }
}

impl<B: AsRef<[u8]>> std::fmt::Display for Parens<B> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.bits().iter().try_for_each(|opens| f.write_str(if opens { "(" } else { ")" }))
    }
}

equal_if!(Parens, |one, other| one.bits() == other.bits());
