//! The names of the nodes, found in both directions.

use crate::raw::names::{DENSE, FORM, INTEGERS, LOCAL_INTEGERS, LOCAL_TEXT, RANKS, SPARSE, TEXT};
use crate::raw::names::{are_local, front_coded::FrontCoded, local::Local};
use crate::raw::part::Home;
use crate::{LayoutError, Name, NodeNames};
use planarpack_bits::{EliasFano, Permutation};
use planarpack_graph::assert_node;
use std::fmt;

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
/// [`get`](Self::get) takes constant time, and [`node`](Self::node) at most O(log n). Names that are
/// close where their nodes are close, as in most road networks and meshes, take about 10 bits per
/// node. In any order they take at most:
///
/// | Names | Bits per node |
/// |---|---|
/// | consecutive integers | log2(n) + 3 |
/// | integers up to u | about log2(u) + 5 |
/// | strings | log2(n) + 3, and the strings less their shared prefixes |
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
    keys: Keys<'a>,
    meaning: Meaning<'a>,
}

/// The key of each node, and the node of each key.
#[allow(clippy::large_enum_variant)]
enum Keys<'a> {
    /// In a file without names, a node's key is its number.
    Numbers,
    Permuted(Permutation<&'a [u8]>),
    Local(Local<'a>),
}

/// The name of each key, and the key of each name.
#[allow(clippy::large_enum_variant)]
enum Meaning<'a> {
    Offset { first: u64 },
    Sparse(EliasFano<&'a [u8]>),
    Text(FrontCoded<'a>),
}

impl<'a> PackedNames<'a> {
    pub(crate) fn open(home: Home<'_, 'a>, count: usize) -> Result<Self, LayoutError> {
        let sections = home.sections;
        if !sections.contains(FORM) && !sections.contains(RANKS) && !are_local(sections) {
            return Ok(Self { count, keys: Keys::Numbers, meaning: Meaning::Offset { first: 0 } });
        }
        let bytes = sections.get(FORM)?.bytes;
        let &[form, first] = bytes.as_chunks::<8>().0 else {
            return Err(LayoutError::expecting(FORM, "16 bytes", bytes.len()));
        };
        let (form, first) = (u64::from_le_bytes(form), u64::from_le_bytes(first));
        let meaning = match (form, first) {
            (DENSE, _) if first.checked_add(count.saturating_sub(1) as u64).is_some() => {
                Meaning::Offset { first }
            }
            (LOCAL_INTEGERS, 0) => Meaning::Offset { first },
            (SPARSE, 0) => {
                let integers = EliasFano::open(sections, INTEGERS)?;
                LayoutError::check(INTEGERS, "the number of names", count, integers.len())?;
                Meaning::Sparse(integers)
            }
            (TEXT | LOCAL_TEXT, 0) => Meaning::Text(FrontCoded::open(sections, count)?),
            _ => Err(LayoutError::expecting(FORM, "a known form", format!("{form} from {first}")))?,
        };
        let keys = match form {
            LOCAL_INTEGERS | LOCAL_TEXT => Keys::Local(Local::open(home, count)?),
            _ => Keys::Permuted(Permutation::open(sections, RANKS, count)?),
        };
        Ok(Self { count, keys, meaning })
    }

    /// Whether the file stores names.
    pub fn are_stored(&self) -> bool {
        !matches!(self.keys, Keys::Numbers)
    }

    /// Whether they are stored as text, as they are if any of them is no integer.
    pub fn are_text(&self) -> bool {
        matches!(self.meaning, Meaning::Text(_))
    }

    /// The name of the node with packed number `v`. Only a string allocates.
    ///
    /// # Panics
    /// If `v` is out of range.
    #[inline]
    #[track_caller]
    pub fn get(&self, v: usize) -> NameBuf {
        assert_node(v, self.count);
        let key = self.key(v);
        match &self.meaning {
            Meaning::Offset { first } => NameBuf::Integer(first + key),
            Meaning::Sparse(integers) => NameBuf::Integer(integers.get(key as usize).unwrap_or(0)),
            Meaning::Text(texts) => {
                let text = texts.get(self.rank(key));
                match Name::new(&text) {
                    Name::Integer(number) => NameBuf::Integer(number),
                    Name::Text(_) => NameBuf::Text(text),
                }
            }
        }
    }

    /// The packed number of the node that has this name: a `&str`, a `u64` or a [`Name`].
    pub fn node<'n>(&self, name: impl Into<Name<'n>>) -> Option<usize> {
        let key = match (&self.meaning, name.into()) {
            (Meaning::Offset { first }, Name::Integer(number)) => number.checked_sub(*first)?,
            (Meaning::Sparse(integers), Name::Integer(number)) => integers.index_of(number)? as u64,
            (Meaning::Text(texts), Name::Integer(number)) => {
                texts.index_of(&number.to_string())? as u64
            }
            (Meaning::Text(texts), Name::Text(text)) => texts.index_of(text)? as u64,
            (_, Name::Text(_)) => return None,
        };
        let rank = usize::try_from(key).ok().filter(|&rank| rank < self.count);
        match &self.keys {
            Keys::Numbers => rank,
            Keys::Permuted(ranks) => ranks.index_of(rank?),
            Keys::Local(local) => local.node(key),
        }
    }

    /// All the names, by packed number, in linear time.
    pub fn unpack(&self) -> NodeNames {
        let mut keys: Vec<u64> = match &self.keys {
            Keys::Numbers => return NodeNames::Dense { first: 0, count: self.count },
            Keys::Permuted(_) => (0..self.count).map(|v| self.key(v)).collect(),
            Keys::Local(local) => local.keys().collect(),
        };
        match &self.meaning {
            Meaning::Offset { first } => keys.iter_mut().for_each(|key| *key += first),
            Meaning::Sparse(integers) => {
                keys.iter_mut().for_each(|key| *key = integers.get(*key as usize).unwrap_or(0));
            }
            Meaning::Text(texts) => {
                // Damaged ranks could repeat one long name without end.
                let (sorted, mut used) = (texts.unpack(), vec![false; self.count]);
                let once =
                    |r| if std::mem::replace(&mut used[r], true) { "" } else { sorted.get(r) };
                return NodeNames::Text(keys.iter().map(|&key| self.rank(key)).map(once).collect());
            }
        }
        NodeNames::Sparse(keys)
    }

    #[inline]
    fn key(&self, v: usize) -> u64 {
        match &self.keys {
            Keys::Numbers => v as u64,
            Keys::Permuted(ranks) => ranks.get(v).unwrap_or(v) as u64,
            Keys::Local(local) => local.key(v),
        }
    }

    pub(crate) fn token_bytes(&self) -> usize {
        if let Meaning::Text(texts) = &self.meaning { texts.token_bytes() } else { 0 }
    }

    /// How many bytes of the tracks are keys.
    pub(crate) fn track_bytes(&self) -> usize {
        if let Keys::Local(local) = &self.keys { local.track_bytes() } else { 0 }
    }

    /// A key that should be a rank, kept in range.
    fn rank(&self, key: u64) -> usize {
        key.min(self.count as u64 - 1) as usize
    }

    pub(crate) fn validate(&self) -> Result<(), LayoutError> {
        match &self.keys {
            Keys::Numbers => {}
            Keys::Permuted(ranks) => ranks.validate(RANKS)?,
            Keys::Local(local) => local.validate(matches!(self.meaning, Meaning::Text(_)))?,
        }
        match &self.meaning {
            Meaning::Offset { .. } => Ok(()),
            Meaning::Sparse(integers) => {
                integers.validate(INTEGERS)?;
                let differ = integers.iter().zip(integers.iter().skip(1)).map(|(a, b)| a < b);
                LayoutError::each(INTEGERS, "different names", differ)
            }
            Meaning::Text(texts) => texts.validate(),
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
