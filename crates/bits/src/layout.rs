//! The byte layout: a table of named sections, then their bytes.
//!
//! | Bytes | Content |
//! |---|---|
//! | 8 | the number of sections |
//! | 24 each | a name (15 bytes of ASCII, padded with zeros), a [`Role`] (1), a length in bits (8) |
//! | the rest | the sections in the table's order, each in whole bytes, with zeros between |
//!
//! Numbers are little-endian. A section starts at a multiple of 8 bytes from the start of the
//! table, or of 64 if it is 4 KiB or longer. Readers find sections by name and pass over the others.
//! Any other name is stored as a short form: see [`Section::name`].

pub mod leb128;
mod short;

use crate::LayoutError;
use crate::words::chunk;
use std::borrow::Cow;

const NAME_BYTES: usize = 15;
const ENTRY_BYTES: usize = 24;
const MAX_SECTIONS: usize = 256;
const LONG_BYTES: usize = 4096;
const TABLE: &str = "section table";

/// Which size a section counts toward.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A few counts and parameters, whatever the size of the structure.
    Header = 0,
    /// The strings that a paper's bound counts.
    Payload = 1,
    /// All else that queries need.
    Index = 2,
    /// The names of nodes.
    Names = 3,
    /// Values on nodes and edges, and directions.
    Data = 4,
}

impl Role {
    /// The role of an index over a section of this role: the index of names counts as names.
    pub(crate) fn of_index(self) -> Self {
        if matches!(self, Self::Names | Self::Data) { self } else { Self::Index }
    }
}

/// A named string of bits.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Section<B = Vec<u8>> {
    /// The name as it is stored: 1 to 15 bytes of printable ASCII. Any other name becomes its first
    /// four such characters, `~` and ten hex digits of a hash. Either form finds the section.
    pub name: String,
    /// Which size it counts toward.
    pub role: Role,
    /// The exact length.
    pub bits: usize,
    /// The bits, from the lowest of each byte, in as few bytes as hold them.
    pub bytes: B,
}

/// What an encoder of graphs returns.
///
/// ```
/// use planarpack_bits::{Encoded, Sections};
///
/// let encoded = Encoded::new(Sections::new(), vec![2, 0, 1]);
/// assert_eq!(encoded.numbers(), [1, 2, 0]);
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Encoded {
    /// The code and its index.
    pub sections: Sections,
    /// `order[i]` is the input node that got packed number `i`.
    pub order: Vec<u32>,
}

impl Encoded {
    /// A code with its order, which must list each node once.
    pub fn new(sections: Sections, order: Vec<u32>) -> Self {
        Self { sections, order }
    }

    /// The packed number of each input node: the inverse of [`order`](Self::order).
    pub fn numbers(&self) -> Vec<u32> {
        let mut numbers = vec![0; self.order.len()];
        self.order.iter().zip(0..).for_each(|(&node, number)| numbers[node as usize] = number);
        numbers
    }
}

/// A list of sections, owned while it is written and borrowed when it is read.
///
/// ```
/// use planarpack_bits::{Role, Sections};
///
/// let mut sections = Sections::new();
/// sections.push_counts("counts", [3, 7]);
/// sections.push("string", Role::Payload, 11, vec![0xff, 0x07]);
/// let bytes = sections.to_bytes();
///
/// let read = Sections::from_bytes(&bytes)?;
/// assert_eq!(read.counts("counts")?, [3, 7]);
/// assert_eq!(read.bits(Role::Payload), 11);
/// # Ok::<(), planarpack_bits::LayoutError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sections<B = Vec<u8>>(Vec<Section<B>>, Layout);

/// The layout that a list was read from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Layout {
    #[default]
    Aligned,
    Short,
}

impl Sections {
    /// An empty list.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a section of `bits` bits, under a name of any length.
    ///
    /// ```
    /// let mut sections = planarpack_bits::Sections::new();
    /// sections.push("the ages of all the members", planarpack_bits::Role::Data, 8, vec![42]);
    /// assert_eq!(sections.get("the ages of all the members")?.bytes, [42]);
    /// # Ok::<(), planarpack_bits::LayoutError>(())
    /// ```
    ///
    /// # Panics
    /// If the name is taken, there are 256 sections already, or `bytes` is not just long enough.
    pub fn push(&mut self, name: &str, role: Role, bits: usize, bytes: Vec<u8>) {
        assert!(!self.contains(name) && self.0.len() < MAX_SECTIONS, "no room for section {name}");
        assert_eq!(bytes.len(), bits.div_ceil(8), "length of section {name}");
        self.0.push(Section { name: stored_name(name).into_owned(), role, bits, bytes });
    }

    /// Adds a [`Role::Header`] section of 64-bit counts.
    pub fn push_counts<const N: usize>(&mut self, name: &str, counts: [usize; N]) {
        let bytes = counts.iter().flat_map(|&count| (count as u64).to_le_bytes()).collect();
        self.push(name, Role::Header, 64 * N, bytes);
    }

    /// Adds all the sections of another list.
    pub fn append(&mut self, other: Sections) {
        other.0.into_iter().for_each(|s| self.push(&s.name, s.role, s.bits, s.bytes));
    }

    /// Moves short sections into the padding between long ones, which adds up where there are many.
    pub fn fill_gaps(&mut self) {
        let (long, mut short): (Vec<_>, Vec<_>) =
            self.0.drain(..).partition(|section| section.bytes.len() >= LONG_BYTES);
        for section in long {
            let end = section.bytes.len().next_multiple_of(8);
            let gap = |filling: usize| (end + filling).wrapping_neg() % 64;
            let best = (0..short.len()).min_by_key(|&at| gap(short[at].bytes.len()));
            let best = best.filter(|&at| gap(short[at].bytes.len()) < gap(0));
            self.0.push(section);
            self.0.extend(best.map(|at| short.remove(at)));
        }
        self.0.splice(..0, short);
    }
}

impl<B: AsRef<[u8]>> Sections<B> {
    /// The sections in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Section<B>> {
        self.0.iter()
    }

    /// Whether a section has this name.
    pub fn contains(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    /// The section of this name.
    pub fn get(&self, name: &str) -> Result<&Section<B>, LayoutError> {
        self.find(name)
            .ok_or_else(|| LayoutError::expecting(name, "a section of this name", "none"))
    }

    fn find(&self, name: &str) -> Option<&Section<B>> {
        let name = stored_name(name);
        self.iter().find(|section| section.name == name)
    }

    /// The first `N` counts of a section. Later versions may add more after them. Each is below
    /// 2⁴⁸, so that sums and small multiples of counts cannot overflow.
    pub fn counts<const N: usize>(&self, name: &str) -> Result<[usize; N], LayoutError> {
        let (mut bytes, mut counts) = (self.get(name)?.bytes.as_ref(), [0; N]);
        for (found, count) in counts.iter_mut().enumerate() {
            let stored = match self.1 {
                Layout::Aligned => {
                    bytes.split_off(..8).map(|bytes| u64::from_le_bytes(*chunk(bytes, 0)))
                }
                Layout::Short => leb128::read(&mut bytes),
            };
            LayoutError::check(name, "the number of counts", N, stored.map_or(found, |_| N))?;
            *count = plausible(name, stored.unwrap_or(0))?;
        }
        Ok(counts)
    }

    /// The total length of the sections that have this role.
    pub fn bits(&self, role: Role) -> usize {
        self.iter().filter(|section| section.role == role).map(|section| section.bits).sum()
    }

    /// The same sections, borrowed, as [`from_bytes`](Sections::from_bytes) would give them.
    pub fn view(&self) -> Sections<&[u8]> {
        let views = self.iter().map(|s| Section {
            name: s.name.clone(),
            role: s.role,
            bits: s.bits,
            bytes: s.bytes.as_ref(),
        });
        Sections(views.collect(), self.1)
    }

    /// The table and the sections as one string of bytes.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut out = (self.0.len() as u64).to_le_bytes().to_vec();
        for section in self.iter() {
            let name_end = out.len() + NAME_BYTES;
            out.extend(section.name.as_bytes());
            out.resize(name_end, 0);
            out.push(section.role as u8);
            out.extend((section.bits as u64).to_le_bytes());
        }
        for bytes in self.iter().map(|section| section.bytes.as_ref()) {
            out.resize(section_start(out.len(), bytes.len()), 0);
            out.extend(bytes);
        }
        out
    }
}

impl<'a> Sections<&'a [u8]> {
    /// Reads the table, and borrows the sections without looking at them. Any alignment will do.
    pub fn from_bytes(bytes: &'a [u8]) -> Result<Self, LayoutError> {
        let part = |section: &str, start: usize, end: usize| {
            let short =
                || LayoutError::expecting(section, format!("at least {end} bytes"), bytes.len());
            bytes.get(start..end).ok_or_else(short)
        };
        let count = plausible(TABLE, u64::from_le_bytes(*chunk(part(TABLE, 0, 8)?, 0)))?;
        LayoutError::at_most(TABLE, "sections", MAX_SECTIONS, count)?;
        let mut end = 8 + count * ENTRY_BYTES;
        let mut sections = Vec::with_capacity(count);
        for entry in part(TABLE, 8, end)?.as_chunks().0 {
            let (name, role, bits) = read_entry(entry)?;
            let start = section_start(end, bits.div_ceil(8));
            end = start + bits.div_ceil(8);
            let bytes = part(&name, start, end)?;
            sections.push(Section { name, role, bits, bytes });
        }
        LayoutError::check(TABLE, "the length in bytes of all sections", end, bytes.len())?;
        Ok(Self(sections, Layout::Aligned))
    }
}

/// The name of the section that holds the index of the section `name`.
pub fn index_name(name: &str) -> String {
    format!("{name}.ix")
}

fn read_entry(entry: &[u8; ENTRY_BYTES]) -> Result<(String, Role, usize), LayoutError> {
    let padded = &entry[..NAME_BYTES];
    let name = &padded[..padded.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)];
    check_entry(name, entry[NAME_BYTES].into(), u64::from_le_bytes(*chunk(entry, NAME_BYTES + 1)))
}

fn check_entry(name: &[u8], role: usize, bits: u64) -> Result<(String, Role, usize), LayoutError> {
    LayoutError::require(TABLE, is_name(name), "a name in printable ASCII", name.escape_ascii())?;
    let name = String::from_utf8_lossy(name).into_owned();
    let roles = [Role::Header, Role::Payload, Role::Index, Role::Names, Role::Data];
    LayoutError::at_most(&name, "as its role", roles.len() - 1, role)?;
    let bits = plausible(&name, bits)?;
    Ok((name, roles[role], bits))
}

/// The name itself if it fits, and otherwise its start and 40 bits of its FNV-1a hash.
fn stored_name(name: &str) -> Cow<'_, str> {
    if name.len() <= NAME_BYTES && is_name(name.as_bytes()) {
        return name.into();
    }
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let start = String::from_iter(name.chars().filter(char::is_ascii_graphic).take(4));
    format!("{start}~{:010x}", name.bytes().fold(0xcbf2_9ce4_8422_2325, mix) >> 24).into()
}

fn is_name(name: &[u8]) -> bool {
    !name.is_empty() && name.iter().all(u8::is_ascii_graphic)
}

fn plausible(section: &str, count: u64) -> Result<usize, LayoutError> {
    let fitting = usize::try_from(count).ok().filter(|_| count < 1 << 48);
    fitting.ok_or_else(|| LayoutError::expecting(section, "a count below 2^48", count))
}

/// Long sections start on a cache line; short ones would lose too much to the padding.
fn section_start(end_of_previous: usize, bytes: usize) -> usize {
    end_of_previous.next_multiple_of(if bytes >= LONG_BYTES { 64 } else { 8 })
}
