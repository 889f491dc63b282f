//! Sorted strings, each stored as what it adds to the one before.
//!
//! The strings come in *buckets* of 16. `names.text` has one entry for each string: the number of
//! bytes that it shares with the string before, the number of bytes that follow, and those bytes.
//! The first string of a bucket shares none, and any other as many as it can. Both numbers are
//! LEB128: seven bits to a byte, lowest first, with the top bit set on all bytes but the last.
//! `names.starts` holds the offset of each bucket in `names.text`, as [`PackedInts`].
//!
//! `Basel`, `Bern`, `Berne` become `0 5 Basel`, `1 3 ern`, `4 1 e`.
//!
//! The entries can instead be [tokens](text) under the name `names`. Each is then a string of one byte
//! for the number that it shares, which is at most 254, and of the bytes that follow.

use super::FORM;
use crate::raw::text::{self, BLOCK as BUCKET, END, Text, common_prefix};
use crate::{LayoutError, TextNames};
use planarpack_bits::raw::leb128;
use planarpack_bits::{PackedInts, Role, Sections};
use std::borrow::Cow;

const ENTRIES: &str = "names.text";
const STARTS: &str = "names.starts";

/// Adds the sections of strings that are in ascending order.
pub fn write<'s>(sections: &mut Sections, sorted: impl IntoIterator<Item = &'s str>) {
    let (entries, starts) = encode(sorted);
    sections.push(ENTRIES, Role::Names, 8 * entries.len(), entries);
    starts.write(sections, STARTS, Role::Names);
}

/// Each string, and how many bytes it shares.
fn shares<'s>(
    sorted: impl IntoIterator<Item = &'s str>,
) -> impl Iterator<Item = (&'s [u8], usize)> {
    let mut before = &[][..];
    sorted.into_iter().map(str::as_bytes).enumerate().map(move |(rank, text)| {
        let before = std::mem::replace(&mut before, text);
        (text, if rank % BUCKET == 0 { 0 } else { common_prefix(text, before) })
    })
}

fn encode<'s>(sorted: impl IntoIterator<Item = &'s str>) -> (Vec<u8>, PackedInts) {
    let (mut entries, mut starts) = (Vec::new(), Vec::new());
    for (rank, (text, shared)) in shares(sorted).enumerate() {
        starts.extend((rank % BUCKET == 0).then_some(entries.len() as u64));
        push_entry(&mut entries, shared, &text[shared..]);
    }
    (entries, starts.into_iter().collect())
}

fn push_entry(entries: &mut Vec<u8>, shared: usize, rest: &[u8]) {
    leb128::push(entries, shared as u64);
    leb128::push(entries, rest.len() as u64);
    entries.extend(rest);
}

/// The plain form of the entries in a block of tokens.
fn plain(block: &[u8]) -> Vec<u8> {
    let mut entries = Vec::with_capacity(block.len() + BUCKET);
    let strings = text::strings(block).filter_map(<[u8]>::split_first);
    strings.for_each(|(&shared, rest)| push_entry(&mut entries, shared.into(), rest));
    entries
}

/// The text that tokens must spell for strings that are in ascending order.
pub fn spell<'s>(sorted: impl IntoIterator<Item = &'s str>) -> Vec<u8> {
    let mut all = Vec::new();
    for (text, shared) in shares(sorted) {
        let shared = shared.min(usize::from(END - 1));
        all.extend([shared as u8].iter().chain(&text[shared..]).chain(&[END]));
    }
    all
}

/// A place among the entries. Past their end, it reads empty strings.
struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    fn number(&mut self) -> usize {
        leb128::read(&mut self.0).unwrap_or(0) as usize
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

pub(crate) struct FrontCoded<'a> {
    count: usize,
    entries: Entries<'a>,
}

enum Entries<'a> {
    Plain { bytes: &'a [u8], starts: PackedInts<&'a [u8]> },
    Tokens(Box<Text<'a>>),
}

impl<'a> FrontCoded<'a> {
    pub(crate) fn open(sections: &Sections<&'a [u8]>, count: usize) -> Result<Self, LayoutError> {
        if let Some(text) = Text::open(sections, FORM, count)? {
            return Ok(Self { count, entries: Entries::Tokens(Box::new(text)) });
        }
        let starts = PackedInts::open(sections, STARTS, count.div_ceil(BUCKET))?;
        Ok(Self { count, entries: Entries::Plain { bytes: sections.get(ENTRIES)?.bytes, starts } })
    }

    /// Bytes that start with so many entries of a bucket, in their plain form.
    #[inline]
    fn bucket(&self, bucket: usize, count: usize) -> Cow<'a, [u8]> {
        match &self.entries {
            Entries::Plain { bytes, starts } => {
                bytes.get(starts.get(bucket) as usize..).unwrap_or_default().into()
            }
            Entries::Tokens(text) => plain(&text.block(bucket, count).unwrap_or_default()).into(),
        }
    }

    /// The bytes of the entries, if they are tokens.
    pub(crate) fn token_bytes(&self) -> usize {
        if let Entries::Tokens(text) = &self.entries { text.size } else { 0 }
    }

    pub(crate) fn get(&self, rank: usize) -> String {
        let entries = self.bucket(rank / BUCKET, rank % BUCKET + 1);
        let (mut cursor, mut text) = (Cursor(&entries), Vec::new());
        (0..=rank % BUCKET).for_each(|_| cursor.advance(&mut text));
        String::from_utf8(text).unwrap_or_default()
    }

    pub(crate) fn index_of(&self, wanted: &str) -> Option<usize> {
        // Find the last bucket whose first string is not after `wanted`.
        let is_before = |bucket| Cursor(&self.bucket(bucket, 1)).entry().1 <= wanted.as_bytes();
        let bucket = planarpack_bits::raw::bisect(1..self.count.div_ceil(BUCKET), is_before) - 1;
        let entries = self.bucket(bucket, BUCKET);
        let (mut cursor, mut matched) = (Cursor(&entries), 0);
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
    pub(crate) fn unpack(&self) -> TextNames {
        let (mut texts, mut text) = (TextNames::default(), Vec::new());
        let mut read = |cursor: &mut Cursor, bucket: usize| {
            text.clear();
            for _ in (bucket * BUCKET..self.count).take(BUCKET) {
                cursor.advance(&mut text);
                texts.push(str::from_utf8(&text).unwrap_or_default());
            }
        };
        match &self.entries {
            Entries::Plain { bytes, starts } => {
                let mut cursor = Cursor(bytes);
                (0..starts.len()).for_each(|bucket| read(&mut cursor, bucket));
            }
            Entries::Tokens(text) => text
                .blocks()
                .zip(0..)
                .for_each(|(block, bucket)| read(&mut Cursor(&plain(&block)), bucket)),
        }
        texts
    }

    pub(crate) fn validate(&self) -> Result<(), LayoutError> {
        if let Entries::Tokens(text) = &self.entries {
            text.validate(|_| true)?;
        }
        let texts = self.unpack();
        let ascend = texts.iter().zip(texts.iter().skip(1)).map(|(a, b)| a < b);
        LayoutError::each(ENTRIES, "ascending UTF-8 strings", ascend)?;
        match &self.entries {
            Entries::Plain { bytes, starts } => {
                let built = encode(texts.iter());
                LayoutError::check_index(ENTRIES, &built.0, bytes)?;
                LayoutError::same(STARTS, built.1.iter(), starts.iter())
            }
            Entries::Tokens(text) => LayoutError::check_index(
                ENTRIES,
                &spell(texts.iter()),
                &Vec::from_iter(text.blocks().flatten()),
            ),
        }
    }
}
