//! Strings of several types of parentheses (Chuang, Garg, He, Kao and Lu, Theorem 2.1).
//!
//! The parentheses of each type, or *kind*, form a [`Parens`] of their own. A wavelet tree says how
//! they interleave. Its nodes are numbered as in a heap: with K kinds, nodes `1..K` are *splits*,
//! which send each of their symbols on to node 2i (a zero) or 2i + 1 (a one), and node K + k is kind
//! k. Ranks take a position down to a kind's string, and selects bring an answer back up.

use crate::equality::equal_if;
use crate::{Parens, ParseError};
use planarpack_bits::{BitVector, BitWriter, LayoutError, Role, Sections};

const KINDS: &str = "kinds";
const MAX_KINDS: u8 = 32;
/// The characters of the first kinds.
const BRACKETS: [[char; 2]; 4] = [['(', ')'], ['[', ']'], ['{', '}'], ['<', '>']];

/// One symbol of a [`TypedParens`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Paren {
    /// Its type, below 32.
    pub kind: u8,
    /// Whether it opens.
    pub opens: bool,
}

impl Paren {
    /// The opening parenthesis of a kind.
    pub fn open(kind: u8) -> Self {
        Self { kind, opens: true }
    }

    /// The closing parenthesis of a kind.
    pub fn close(kind: u8) -> Self {
        Self { kind, opens: false }
    }
}

/// A symbol of a kind beyond those that a [`TypedParens`] can hold.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "the parenthesis at position {position} is of kind {kind}, but kinds are below {MAX_KINDS}"
)]
#[non_exhaustive]
pub struct KindError {
    /// The number of symbols before it.
    pub position: usize,
    /// Its kind.
    pub kind: u8,
}

/// A string of up to 32 types, or *kinds*, of parentheses.
///
/// Each kind matches on its own, as in a [`Parens`], with no regard for the others: in `([)]` both
/// pairs match. No kind need be balanced. Positions count from 0. A query that has no answer, or
/// whose position is past the end, gives `None`.
///
/// **Time.** With K kinds, a query is one or two of a [`Parens`], and ⌈log₂ K⌉ ranks or selects for
/// each position that goes in or comes out.
///
/// **Space.** At most 1 + ⌈log₂ K⌉ bits for each symbol. The index adds about 18% of the first bit
/// and 10% of the others, and about 300 bytes for each kind.
///
/// ```
/// use planarpack_parens::{Paren, TypedParens};
///
/// // Text has the kinds (), [], {} and <>, in that order.
/// //                         01234567
/// let string: TypedParens = "[([)()]]".parse()?;
/// assert_eq!((string.find_match(1), string.find_match(2)), (Some(3), Some(6)));
/// assert_eq!(string.enclose(1, 3, 4), Some((2, 6)));
/// assert_eq!((string.next(1, 2), string.rank(Paren::open(0), 5)), (Some(6), 2));
/// # Ok::<(), planarpack_parens::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct TypedParens<B = Vec<u8>> {
    /// Node i of the wavelet tree is `splits[i - 1]`.
    splits: Vec<BitVector<B>>,
    kinds: Vec<Parens<B>>,
}

fn split_name(node: usize) -> String {
    format!("split{node}")
}

fn kind_name(kind: usize) -> String {
    format!("kind{kind}")
}

/// The splits from the root down to `node`, each with the bit that leads on.
fn path_to(node: usize) -> impl DoubleEndedIterator<Item = (usize, bool)> {
    (0..node.ilog2()).rev().map(move |shift| (node >> shift >> 1, node >> shift & 1 == 1))
}

fn rank_of<B: AsRef<[u8]>>(split: &BitVector<B>, bit: bool, position: usize) -> usize {
    if bit { split.rank1(position) } else { split.rank0(position) }
}

impl TypedParens {
    /// Indexes a string, in linear time. Its kinds run from 0 to the greatest that occurs.
    pub fn from_symbols(symbols: impl IntoIterator<Item = Paren>) -> Result<Self, KindError> {
        let symbols: Vec<Paren> = symbols.into_iter().collect();
        match symbols.iter().position(|symbol| symbol.kind >= MAX_KINDS) {
            Some(position) => Err(KindError { position, kind: symbols[position].kind }),
            None => Ok(Self::build(&symbols)),
        }
    }

    fn build(symbols: &[Paren]) -> Self {
        let count = 1 + usize::from(symbols.iter().map(|symbol| symbol.kind).max().unwrap_or(0));
        let mut writers = vec![BitWriter::new(); 2 * count];
        for symbol in symbols {
            let leaf = count + usize::from(symbol.kind);
            path_to(leaf).for_each(|(node, bit)| writers[node].push(bit));
            writers[leaf].push(symbol.opens);
        }
        let mut strings = writers.into_iter().skip(1).map(BitWriter::finish);
        let splits = strings.by_ref().take(count - 1).map(BitVector::new).collect();
        Self { splits, kinds: strings.map(Parens::new).collect() }
    }
}

impl<'a> TypedParens<&'a [u8]> {
    /// Borrows what [`to_bytes`](Self::to_bytes) gave, at any alignment and without reading the
    /// string. Damaged bytes may give wrong answers, but no panic: [`validate`](Self::validate)
    /// finds them.
    pub fn from_bytes(bytes: &'a [u8]) -> Result<Self, LayoutError> {
        let sections = Sections::from_bytes(bytes)?;
        let [count] = sections.counts(KINDS)?;
        let holds = (1..=usize::from(MAX_KINDS)).contains(&count);
        LayoutError::require(KINDS, holds, format_args!("1 to {MAX_KINDS} kinds"), count)?;
        let splits = (1..count).map(|node| BitVector::open(&sections, &split_name(node)));
        let kinds = (0..count).map(|kind| Parens::open(&sections, &kind_name(kind)));
        let string = Self {
            splits: splits.collect::<Result<_, _>>()?,
            kinds: kinds.collect::<Result<_, _>>()?,
        };
        for (node, split) in (1..).zip(&string.splits) {
            let name = split_name(node);
            LayoutError::check(&name, "the zeros", string.len_at(2 * node), split.count_zeros())?;
            LayoutError::check(&name, "the ones", string.len_at(2 * node + 1), split.count_ones())?;
        }
        Ok(string)
    }
}

impl<B: AsRef<[u8]>> TypedParens<B> {
    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.len_at(1)
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// One more than the greatest kind; 1 for the empty string.
    pub fn kind_count(&self) -> usize {
        self.kinds.len()
    }

    /// The symbol at `position`.
    pub fn get(&self, position: usize) -> Option<Paren> {
        let (kind, index) = self.locate(position)?;
        Some(Paren { kind, opens: self.of_kind(kind)?.get(index)? })
    }

    /// The symbols in order.
    pub fn iter(&self) -> impl Iterator<Item = Paren> + Clone + '_ {
        (0..self.len()).map_while(|position| self.get(position))
    }

    /// The number of times that `symbol` occurs before `position`, which may be past the end.
    pub fn rank(&self, symbol: Paren, position: usize) -> usize {
        let Some(own) = self.of_kind(symbol.kind) else { return 0 };
        let index = self.index_of(symbol.kind, position);
        if symbol.opens { own.rank_open(index) } else { own.rank_close(index) }
    }

    /// The position of the `symbol` that has `rank` of them before it.
    pub fn select(&self, symbol: Paren, rank: usize) -> Option<usize> {
        let own = self.of_kind(symbol.kind)?;
        let index = if symbol.opens { own.select_open(rank) } else { own.select_close(rank) };
        self.position_of(symbol.kind, index?)
    }

    /// The first parenthesis of `kind` after the symbol at `position`.
    pub fn next(&self, kind: u8, position: usize) -> Option<usize> {
        self.of_kind(kind).filter(|_| position < self.len())?;
        self.position_of(kind, self.index_of(kind, position + 1))
    }

    /// The last parenthesis of `kind` before the symbol at `position`.
    pub fn previous(&self, kind: u8, position: usize) -> Option<usize> {
        self.of_kind(kind).filter(|_| position < self.len())?;
        self.position_of(kind, self.index_of(kind, position).checked_sub(1)?)
    }

    /// The match of the parenthesis at `position`, whether it opens or closes.
    pub fn find_match(&self, position: usize) -> Option<usize> {
        let (kind, index) = self.locate(position)?;
        let own = self.of_kind(kind)?;
        self.position_of(kind, own.find_close(index).or_else(|| own.find_open(index))?)
    }

    /// The closest matching pair of `kind` that has both positions strictly inside it. The symbols
    /// at those positions may be of any kind.
    pub fn enclose(&self, kind: u8, first: usize, second: usize) -> Option<(usize, usize)> {
        let own = self.of_kind(kind).filter(|_| first.max(second) < self.len())?;
        let start = self.index_of(kind, first.min(second));
        let open = own.enclose_range(start..self.index_of(kind, first.max(second) + 1))?;
        Some((self.position_of(kind, open)?, self.position_of(kind, own.find_close(open)?)?))
    }

    /// The number of parentheses of its own kind that are directly inside the pair of the one at
    /// `position`, as [`Parens::wrapped`] counts them.
    pub fn wrapped(&self, position: usize) -> Option<usize> {
        let (kind, index) = self.locate(position)?;
        self.of_kind(kind)?.wrapped(index)
    }

    /// The size of the string itself.
    pub fn payload_bits(&self) -> usize {
        (1..2 * self.kind_count()).map(|node| self.len_at(node)).sum()
    }

    /// The size of all that it holds beyond the string.
    pub fn index_bits(&self) -> usize {
        let splits = self.splits.iter().map(BitVector::index_bits);
        splits.chain(self.kinds.iter().map(Parens::index_bits)).sum()
    }

    /// The string and its index, for [`from_bytes`](TypedParens::from_bytes).
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut sections = Sections::new();
        sections.push_counts(KINDS, [self.kind_count()]);
        for (node, split) in (1..).zip(&self.splits) {
            split.write(&mut sections, &split_name(node), Role::Payload);
        }
        for (kind, own) in self.kinds.iter().enumerate() {
            own.write(&mut sections, &kind_name(kind));
        }
        sections.to_bytes()
    }

    /// Checks the index against the string, in linear time.
    pub fn validate(&self) -> Result<(), LayoutError> {
        (1..).zip(&self.splits).try_for_each(|(node, split)| split.validate(&split_name(node)))?;
        self.kinds.iter().enumerate().try_for_each(|(kind, own)| own.validate_as(&kind_name(kind)))
    }

    fn of_kind(&self, kind: u8) -> Option<&Parens<B>> {
        self.kinds.get(usize::from(kind))
    }

    /// The number of symbols that reach a node of the wavelet tree.
    fn len_at(&self, node: usize) -> usize {
        match self.splits.get(node - 1) {
            Some(split) => split.len(),
            None => self.kinds[node - self.kind_count()].len(),
        }
    }

    /// The kind at `position`, and the index of that symbol in the kind's string.
    fn locate(&self, position: usize) -> Option<(u8, usize)> {
        let (mut node, mut index) = (1, position);
        while let Some(split) = self.splits.get(node - 1) {
            let bit = split.get(index);
            (node, index) = (2 * node + usize::from(bit), rank_of(split, bit, index));
        }
        (position < self.len()).then_some(((node - self.kind_count()) as u8, index))
    }

    /// The number of symbols of an existing kind before `position`.
    fn index_of(&self, kind: u8, position: usize) -> usize {
        path_to(self.kind_count() + usize::from(kind))
            .fold(position, |index, (node, bit)| rank_of(&self.splits[node - 1], bit, index))
    }

    /// The position of the symbol at `index` in the string of an existing kind.
    fn position_of(&self, kind: u8, index: usize) -> Option<usize> {
        let up = |index, (node, bit): (usize, bool)| {
            let split = &self.splits[node - 1];
            if bit { split.select1(index) } else { split.select0(index) }
        };
        let position = path_to(self.kind_count() + usize::from(kind)).rev().try_fold(index, up);
        position.filter(|&position| position < self.len())
    }
}

impl std::str::FromStr for TypedParens {
    type Err = ParseError;

    /// Reads `()` as kind 0, `[]` as 1, `{}` as 2 and `<>` as 3.
    fn from_str(text: &str) -> Result<Self, ParseError> {
        let symbol = |(position, found): (usize, char)| {
            let at = BRACKETS.as_flattened().iter().position(|&bracket| bracket == found);
            let at = at.ok_or(ParseError { position, found })?;
            Ok(Paren { kind: (at / 2) as u8, opens: at % 2 == 0 })
        };
        Ok(Self::build(&text.chars().enumerate().map(symbol).collect::<Result<Vec<_>, _>>()?))
    }
}

equal_if!(TypedParens, |one, other| one.iter().eq(other.iter()));
