//! A list of strings as *tokens* from a dictionary that was trained on them.
//!
//! Each string ends with the byte [`END`], which UTF-8 does not have. A token is a few bytes, of which
//! only the last can be that one. A *block* of 16 strings is decoded alone.
//!
//! | Section | Content |
//! |---|---|
//! | `NAME.tokens` | the dictionary |
//! | `NAME.code` | the Huffman codes of the tokens of all strings |
//! | `NAME.size` | counts: the bytes of all strings, with their ends |
//! | `NAME.at` | the bit at which each block starts there |

mod dictionary;
mod huffman;

pub(super) use dictionary::common_prefix;
pub use dictionary::{LONGEST_TOKEN, MOST_TOKENS};

use crate::LayoutError;
use dictionary::Dictionary;
use planarpack_bits::raw::Starts;
use planarpack_bits::{BitString, BitWriter, Role, Section, Sections, gamma};
use planarpack_columns::raw::Strings;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

pub const END: u8 = 0xff;
pub const BLOCK: usize = 16;

fn section_names(name: &str) -> [String; 4] {
    ["tokens", "code", "at", "size"].map(|part| format!("{name}.{part}"))
}

/// Whether these sections have such a list under this name.
pub fn is_in<B: AsRef<[u8]>>(sections: &Sections<B>, name: &str) -> bool {
    sections.contains(&section_names(name)[0])
}

/// The sections of the text that these ascending tokens spell in this order.
pub fn write(name: &'static str, role: Role, tokens: &[Vec<u8>], text: &[u16]) -> Sections {
    let mut counts = vec![0; tokens.len()];
    text.iter().for_each(|&token| counts[usize::from(token)] += 1);
    let lengths = huffman::lengths(&counts);
    let (push, mut code, mut starts, mut strings) =
        (huffman::encoder(&lengths), BitWriter::new(), vec![0], 0);
    for (&token, left) in text.iter().zip((0..text.len()).rev()) {
        push(&mut code, token.into());
        if tokens[usize::from(token)].ends_with(&[END]) {
            strings += 1;
            starts.extend((strings % BLOCK == 0 || left == 0).then_some(code.len() as u64));
        }
    }
    let (mut sections, [of_tokens, of_code, of_starts, of_size]) =
        (Sections::new(), section_names(name));
    dictionary::write(tokens, &lengths).finish().write(&mut sections, &of_tokens, role);
    code.finish().write(&mut sections, &of_code, role);
    Starts::write(&mut sections, &of_starts, role, &starts);
    sections
        .push_counts(&of_size, [text.iter().map(|&token| tokens[usize::from(token)].len()).sum()]);

    let spelled = text.iter().flat_map(|&token| &tokens[usize::from(token)]).copied();
    let list = Text::open(&sections.view(), name, strings).ok().flatten();
    assert!(
        list.is_some_and(|list| list.blocks().flatten().eq(spelled)),
        "tokens do not decode to their text"
    );
    sections
}

pub(crate) struct Text<'a> {
    name: &'static str,
    count: usize,
    /// The bytes of the strings.
    pub(crate) size: usize,
    code: BitString<&'a [u8]>,
    starts: Starts<'a>,
    stored: Section<&'a [u8]>,
    /// It is read when the first string is.
    dictionary: OnceLock<Option<Box<Dictionary>>>,
}

impl<'a> Text<'a> {
    /// Borrows a list of so many strings in constant time, if there is one under this name.
    pub(crate) fn open(
        sections: &Sections<&'a [u8]>,
        name: &'static str,
        count: usize,
    ) -> Result<Option<Self>, LayoutError> {
        let [of_tokens, of_code, of_starts, of_size] = section_names(name);
        let Ok(stored) = sections.get(&of_tokens).cloned() else { return Ok(None) };
        let code = BitString::open(sections, &of_code)?;
        let starts = Starts::open(sections, &of_starts, code.len())?;
        LayoutError::check(
            &of_starts,
            "the number of blocks",
            count.div_ceil(BLOCK),
            starts.count(),
        )?;
        let [size] = sections.counts(&of_size)?;
        LayoutError::at_most(&of_size, "bytes", code.len().saturating_mul(LONGEST_TOKEN), size)?;
        Ok(Some(Self { name, count, size, code, starts, stored, dictionary: OnceLock::new() }))
    }

    /// The first strings of a block, at most so many, each with its end. It fails only on damage.
    pub(crate) fn block(&self, block: usize, most: usize) -> Option<Vec<u8>> {
        let read = || {
            Dictionary::read(gamma::Reader::new(self.stored.bytes, self.stored.bits)).map(Box::new)
        };
        let (dictionary, mut bits) =
            (self.dictionary.get_or_init(read).as_ref()?, self.starts.range(block)?);
        let (all, mut bytes) =
            (BLOCK.min(self.count - block * BLOCK), Vec::with_capacity(16 * most));
        let mut left = all.min(most);
        while left > 0 {
            let (symbol, len) = dictionary
                .codes
                .symbol(self.code.near(bits.start))
                .filter(|found| found.1 <= bits.len())?;
            bytes.extend_from_slice(dictionary.token(symbol));
            (bits.start, left) = (bits.start + len, left - usize::from(bytes.ends_with(&[END])));
        }
        (most < all || bits.is_empty()).then_some(bytes)
    }

    /// A whole block, or nothing if it is damaged. Damaged starts could lead to the same bits again and again, so
    /// it counts those that were read.
    fn once(&self, block: usize, read: &AtomicUsize) -> Vec<u8> {
        let bits = self.starts.range(block).map_or(0, |bits| bits.len());
        let is_new = read.fetch_add(bits, Relaxed).saturating_add(bits) <= self.code.len();
        is_new.then(|| self.block(block, BLOCK)).flatten().unwrap_or_default()
    }

    pub(crate) fn blocks(&self) -> impl Iterator<Item = Vec<u8>> {
        let read = AtomicUsize::new(0);
        (0..self.starts.count()).map(move |block| self.once(block, &read))
    }

    /// Checks that each block has its strings, and that they pass a test.
    pub(crate) fn validate(&self, passes: impl Fn(&[u8]) -> bool) -> Result<(), LayoutError> {
        let ([_, of_code, of_starts, of_size], mut size) = (section_names(self.name), 0);
        self.starts.validate(&of_starts)?;
        let is_whole = |(block, bytes): (usize, Vec<u8>)| {
            size += bytes.len();
            strings(&bytes).count() == BLOCK.min(self.count - block * BLOCK)
                && strings(&bytes).all(&passes)
        };
        LayoutError::each(
            &of_code,
            "blocks that decode to their strings",
            self.blocks().enumerate().map(is_whole),
        )?;
        LayoutError::check(&of_size, "the bytes of the strings", size, self.size)
    }
}

/// The strings in a block, without their ends.
pub(crate) fn strings(block: &[u8]) -> impl Iterator<Item = &[u8]> {
    block.split_inclusive(|&byte| byte == END).map(|string| &string[..string.len() - 1])
}

/// The strings of a column. It lends them out for as long as the file lives, so it keeps each block that
/// it has decoded.
pub(crate) struct Kept<'a> {
    pub(crate) text: Text<'a>,
    read: AtomicUsize,
    blocks: OnceLock<Box<[OnceLock<Box<KeptBlock>>]>>,
}

struct KeptBlock {
    text: String,
    starts: [usize; BLOCK + 1],
}

impl<'a> From<Text<'a>> for Kept<'a> {
    fn from(text: Text<'a>) -> Self {
        Self { text, read: AtomicUsize::new(0), blocks: OnceLock::new() }
    }
}

impl Strings for Kept<'_> {
    fn get(&self, entry: usize) -> Option<&str> {
        let blocks = self
            .blocks
            .get_or_init(|| (0..self.text.starts.count()).map(|_| OnceLock::new()).collect());
        let KeptBlock { text, starts } = &**blocks.get(entry / BLOCK)?.get_or_init(|| {
            let bytes = self.text.once(entry / BLOCK, &self.read);
            let mut kept = KeptBlock { text: String::with_capacity(bytes.len()), starts: [0; _] };
            for (string, end) in strings(&bytes).zip(&mut kept.starts[1..]) {
                kept.text.push_str(str::from_utf8(string).unwrap_or_default());
                *end = kept.text.len();
            }
            Box::new(kept)
        });
        text.get(starts[entry % BLOCK]..starts[entry % BLOCK + 1])
    }

    fn validate(&self) -> Result<(), LayoutError> {
        self.text.validate(|string| str::from_utf8(string).is_ok())
    }
}
