//! The names of the nodes, stored compactly and found in both directions.
//!
//! The names are sorted, integers by value and strings by their UTF-8 bytes. A permutation takes
//! each packed number to the *rank* of its name in that order. Names are integers only if all are.
//! Every section has the role `Names`, and a file without names has none of them.
//!
//! | Section | Content |
//! |---|---|
//! | `names` | two 64-bit numbers: the form, and the least name in form 0 or else 0 |
//! | `names.p`, and its shortcuts | the ranks, as a [`Permutation`] |
//!
//! | Form | Names | Further sections |
//! |---|---|---|
//! | 0 | consecutive integers: the least, plus the rank | none |
//! | 1 | any 64-bit integers | `names.int`, `names.int.ix`, `names.int.lo`: an [`EliasFano`] list |
//! | 2 | strings | `names.text`, `names.starts`: see [`front_coded`] |

mod front_coded;
mod write;

pub(crate) use write::write;

use crate::{LayoutError, Name, NodeNames};
use front_coded::FrontCoded;
use planarpack_bits::{EliasFano, Permutation, Sections};
use planarpack_graph::assert_node;
use std::fmt;

const FORM: &str = "names";
const RANKS: &str = "names.p";
const INTEGERS: &str = "names.int";

const DENSE: u64 = 0;
const SPARSE: u64 = 1;
const TEXT: u64 = 2;

/// The name of a node, as [`PackedNames::get`] gives it. It is the owned form of a [`Name`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum NameBuf {
    /// A number.
    Integer(u64),
    /// Any other name.
    Text(String),
}

impl NameBuf {
    /// The same name, borrowed.
    pub fn as_name(&self) -> Name<'_> {
        match self {
            Self::Integer(number) => Name::Integer(*number),
            Self::Text(text) => Name::Text(text),
        }
    }
}

impl fmt::Display for NameBuf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_name().fmt(f)
    }
}

/// The names of the nodes of a packed file, read in place. In a file without names, the packed
/// numbers are the names.
///
/// | Names | Bits per node | [`get`](Self::get) | [`node`](Self::node) |
/// |---|---|---|---|
/// | consecutive integers | at most log2(n) + 3 | O(1) | O(log n) |
/// | integers up to u | about log2(u) + 5 | O(1) | O(log n) |
/// | strings | log2(n) + 3, and the strings less their shared prefixes | at most 16 strings | O(log n) strings |
///
/// ```
/// use planarpack::{NodeNames, PackOptions};
///
/// let towns = NodeNames::Text(["Bern", "Thun", "Spiez"].into_iter().collect());
/// let packed = planarpack::pack_edges([(0, 1), (1, 2)], &PackOptions::new().names(&towns))?;
/// let graph = packed.graph()?;
/// let bern = graph.names().node("Bern").unwrap();
/// let next = graph.neighbors(bern).next().unwrap();
/// assert_eq!(graph.names().get(next).to_string(), "Thun");
/// # Ok::<(), planarpack::Error>(())
/// ```
pub struct PackedNames<'a> {
    count: usize,
    /// `None` in a file without names, where a node's rank is its number.
    ranks: Option<Permutation<&'a [u8]>>,
    sorted: Sorted<'a>,
}

/// The names in the order of their ranks.
#[allow(clippy::large_enum_variant)]
enum Sorted<'a> {
    Dense { first: u64 },
    Sparse(EliasFano<&'a [u8]>),
    Text(FrontCoded<'a>),
}

impl<'a> Sorted<'a> {
    fn open(sections: &Sections<&'a [u8]>, count: usize) -> Result<Self, LayoutError> {
        let &[form, first] = sections.get(FORM)?.bytes.as_chunks::<8>().0 else {
            return Err(LayoutError::new(FORM, "it should hold two numbers"));
        };
        match (u64::from_le_bytes(form), u64::from_le_bytes(first)) {
            (DENSE, first) if first.checked_add(count.saturating_sub(1) as u64).is_some() => {
                Ok(Self::Dense { first })
            }
            (SPARSE, 0) => {
                let integers = EliasFano::open(sections, INTEGERS)?;
                LayoutError::check(INTEGERS, "the number of names", count, integers.len())?;
                Ok(Self::Sparse(integers))
            }
            (TEXT, 0) => Ok(Self::Text(FrontCoded::open(sections, count)?)),
            (form, first) => {
                Err(LayoutError::new(FORM, format!("no form {form} starts at {first}")))
            }
        }
    }
}

impl<'a> PackedNames<'a> {
    pub(crate) fn open(sections: &Sections<&'a [u8]>, count: usize) -> Result<Self, LayoutError> {
        if !sections.contains(FORM) && !sections.contains(RANKS) {
            return Ok(Self { count, ranks: None, sorted: Sorted::Dense { first: 0 } });
        }
        let ranks = Some(Permutation::open(sections, RANKS, count)?);
        Ok(Self { count, ranks, sorted: Sorted::open(sections, count)? })
    }

    /// Whether the file stores names.
    pub fn are_stored(&self) -> bool {
        self.ranks.is_some()
    }

    /// The name of the node with packed number `v`. Only a string allocates.
    ///
    /// # Panics
    /// If `v` is out of range.
    #[inline]
    pub fn get(&self, v: usize) -> NameBuf {
        assert_node(v, self.count);
        let rank = self.rank(v);
        match &self.sorted {
            Sorted::Dense { first } => NameBuf::Integer(first + rank as u64),
            Sorted::Sparse(integers) => NameBuf::Integer(integers.get(rank).unwrap_or(0)),
            Sorted::Text(texts) => {
                let text = texts.get(rank);
                match Name::new(&text) {
                    Name::Integer(number) => NameBuf::Integer(number),
                    Name::Text(_) => NameBuf::Text(text),
                }
            }
        }
    }

    /// The packed number of the node that has this name: a `&str`, a `u64` or a [`Name`].
    pub fn node<'n>(&self, name: impl Into<Name<'n>>) -> Option<usize> {
        let rank = match (&self.sorted, name.into()) {
            (Sorted::Dense { first }, Name::Integer(number)) => {
                usize::try_from(number.checked_sub(*first)?).ok()
            }
            (Sorted::Sparse(integers), Name::Integer(number)) => integers.index_of(number),
            (Sorted::Text(texts), Name::Integer(number)) => texts.index_of(&number.to_string()),
            (Sorted::Text(texts), Name::Text(text)) => texts.index_of(text),
            (_, Name::Text(_)) => None,
        };
        let rank = rank.filter(|&rank| rank < self.count)?;
        self.ranks.as_ref().map_or(Some(rank), |ranks| ranks.index_of(rank))
    }

    /// All the names, by packed number, in linear time.
    pub fn unpack(&self) -> NodeNames {
        let ranks = (0..self.count).map(|v| self.rank(v));
        match &self.sorted {
            _ if !self.are_stored() => NodeNames::Dense { first: 0, count: self.count },
            Sorted::Dense { first } => NodeNames::Sparse(ranks.map(|r| first + r as u64).collect()),
            Sorted::Sparse(integers) => {
                NodeNames::Sparse(ranks.map(|rank| integers.get(rank).unwrap_or(0)).collect())
            }
            Sorted::Text(texts) => {
                // Damaged ranks could repeat one long name without end.
                let (sorted, mut used) = (texts.unpack(), vec![false; self.count]);
                let once =
                    |r| if std::mem::replace(&mut used[r], true) { "" } else { sorted.get(r) };
                NodeNames::Text(ranks.map(once).collect())
            }
        }
    }

    #[inline]
    fn rank(&self, v: usize) -> usize {
        self.ranks.as_ref().and_then(|ranks| ranks.get(v)).unwrap_or(v)
    }

    pub(crate) fn validate(&self) -> Result<(), LayoutError> {
        self.ranks.iter().try_for_each(|ranks| ranks.validate(RANKS))?;
        match &self.sorted {
            Sorted::Dense { .. } => Ok(()),
            Sorted::Sparse(integers) => {
                integers.validate(INTEGERS)?;
                let differ = integers.iter().is_sorted_by(|a, b| a < b);
                LayoutError::check(INTEGERS, "all names being different", true, differ)
            }
            Sorted::Text(texts) => texts.validate(),
        }
    }
}

impl fmt::Debug for PackedNames<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut f = f.debug_struct("PackedNames");
        f.field("count", &self.count)
            .field("are_stored", &self.are_stored())
            .finish_non_exhaustive()
    }
}
