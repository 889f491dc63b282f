//! Sorted strings, each stored as what it adds to the one before.
//!
//! The strings come in *buckets* of 16. `names.text` has one entry for each string: the number of
//! bytes that it shares with the string before, the number of bytes that follow, and those bytes.
//! The first string of a bucket shares none, and any other as many as it can. Both numbers are
//! LEB128: seven bits to a byte, lowest first, with the top bit set on all bytes but the last.
//! `names.starts` holds the offset of each bucket in `names.text`, as [`PackedInts`].
//!
//! `Basel`, `Bern`, `Berne` become `0 5 Basel`, `1 3 ern`, `4 1 e`.

use crate::{LayoutError, TextNames};
use planarpack_bits::{PackedInts, Role, Sections};

const ENTRIES: &str = "names.text";
const STARTS: &str = "names.starts";
const BUCKET: usize = 16;

/// Adds the sections of strings that are in ascending order.
pub fn write<'s>(sections: &mut Sections, sorted: impl IntoIterator<Item = &'s str>) {
    let (entries, starts) = encode(sorted);
    sections.push(ENTRIES, Role::Names, 8 * entries.len(), entries);
    starts.write(sections, STARTS, Role::Names);
}

fn encode<'s>(sorted: impl IntoIterator<Item = &'s str>) -> (Vec<u8>, PackedInts) {
    let (mut entries, mut starts, mut before) = (Vec::new(), Vec::new(), &[][..]);
    for (rank, text) in sorted.into_iter().map(str::as_bytes).enumerate() {
        if rank % BUCKET == 0 {
            starts.push(entries.len() as u64);
            before = &[];
        }
        let shared = common_prefix(text, before);
        push_number(&mut entries, shared);
        push_number(&mut entries, text.len() - shared);
        entries.extend(&text[shared..]);
        before = text;
    }
    (entries, starts.into_iter().collect())
}

fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

fn push_number(bytes: &mut Vec<u8>, mut number: usize) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

/// A place among the entries. Past their end, it reads empty strings.
struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    fn number(&mut self) -> usize {
        let mut number = 0;
        for shift in (0..usize::BITS).step_by(7) {
            let byte = self.0.split_off_first().map_or(0, |&byte| byte);
            number |= usize::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                break;
            }
        }
        number
    }

    /// The count of shared bytes, and the bytes that follow them.
    fn entry(&mut self) -> (usize, &'a [u8]) {
        let (shared, len) = (self.number(), self.number());
        (shared, self.0.split_off(..len.min(self.0.len())).unwrap_or_default())
    }

    /// Turns `text` into the next string.
    fn advance(&mut self, text: &mut Vec<u8>) {
        let (shared, rest) = self.entry();
        text.truncate(shared);
        text.extend_from_slice(rest);
    }
}

pub struct FrontCoded<'a> {
    count: usize,
    entries: &'a [u8],
    starts: PackedInts<&'a [u8]>,
}

impl<'a> FrontCoded<'a> {
    pub fn open(sections: &Sections<&'a [u8]>, count: usize) -> Result<Self, LayoutError> {
        let starts = PackedInts::open(sections, STARTS, count.div_ceil(BUCKET))?;
        Ok(Self { count, entries: sections.get(ENTRIES)?.bytes, starts })
    }

    fn bucket(&self, bucket: usize) -> Cursor<'a> {
        Cursor(self.entries.get(self.starts.get(bucket) as usize..).unwrap_or_default())
    }

    pub fn get(&self, rank: usize) -> String {
        let (mut cursor, mut text) = (self.bucket(rank / BUCKET), Vec::new());
        (0..=rank % BUCKET).for_each(|_| cursor.advance(&mut text));
        String::from_utf8(text).unwrap_or_default()
    }

    pub fn index_of(&self, wanted: &str) -> Option<usize> {
        // Find the last bucket whose first string is not after `wanted`.
        let is_before = |bucket| self.bucket(bucket).entry().1 <= wanted.as_bytes();
        let bucket = planarpack_bits::raw::bisect(1..self.starts.len(), is_before) - 1;
        let (mut cursor, mut matched) = (self.bucket(bucket), 0);
        (bucket * BUCKET..self.count).take(BUCKET).find(|_| {
            // A string that shares more than has matched also shares the byte that did not.
            let (shared, rest) = cursor.entry();
            if shared > matched {
                return false;
            }
            matched = shared + common_prefix(rest, &wanted.as_bytes()[shared..]);
            matched == wanted.len() && matched == shared + rest.len()
        })
    }

    /// All the strings in one pass. They take at most 16 times the bytes of the entries.
    pub fn unpack(&self) -> TextNames {
        let (mut cursor, mut text) = (Cursor(self.entries), Vec::new());
        let mut texts = TextNames::default();
        for rank in 0..self.count {
            if rank % BUCKET == 0 {
                text.clear();
            }
            cursor.advance(&mut text);
            texts.push(str::from_utf8(&text).unwrap_or_default());
        }
        texts
    }

    pub fn validate(&self) -> Result<(), LayoutError> {
        let texts = self.unpack();
        let (entries, starts) = encode(texts.iter());
        let ascend = texts.iter().zip(texts.iter().skip(1)).map(|(a, b)| a < b);
        LayoutError::each(ENTRIES, "ascending UTF-8 strings", ascend)?;
        LayoutError::check_index(ENTRIES, &entries, self.entries)?;
        LayoutError::same(STARTS, starts.iter(), self.starts.iter())
    }
}
