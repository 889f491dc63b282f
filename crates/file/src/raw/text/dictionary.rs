//! The tokens of a text, and their codes.
//!
//! A stored dictionary is a string of [gamma codes](gamma), and of the [Huffman codes](huffman) of bytes.
//! First comes a code for the bytes of tokens: how many bytes have one, and for each the distance from
//! the byte before and the length. Then come the number of tokens and the greatest length of their codes.
//! The tokens follow in ascending order. Each has the number of bytes that it shares with the one before,
//! the number of its other bytes less 1, those bytes, and how much its code is shorter than the longest.

use super::huffman::{self, Decoder, LONGEST};
use planarpack_bits::{BitWriter, gamma};

pub const LONGEST_TOKEN: usize = 64;
pub const MOST_TOKENS: usize = 1 << 15;

pub(crate) fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

pub(super) struct Dictionary {
    pub(super) codes: Decoder,
    /// The tokens end to end, and where each starts.
    bytes: Vec<u8>,
    starts: Vec<u32>,
}

/// Writes those of these ascending tokens whose codes have a length.
pub(super) fn write(tokens: &[Vec<u8>], lengths: &[u8]) -> BitWriter {
    let (mut before, mut counts, mut entries) = (&[][..], [0; 256], Vec::new());
    for (token, &length) in tokens.iter().zip(lengths).filter(|used| *used.1 > 0) {
        let shared = common_prefix(token, std::mem::replace(&mut before, token));
        token[shared..].iter().for_each(|&byte| counts[usize::from(byte)] += 1);
        entries.push((shared, &token[shared..], length));
    }
    let (mut out, of_bytes, mut next) = (BitWriter::new(), huffman::lengths(&counts), 0);
    let bytes = (0..).zip(&of_bytes).filter(|used| *used.1 > 0);
    gamma::push(&mut out, bytes.clone().count() as u64);
    for (byte, &length) in bytes {
        gamma::push(&mut out, byte - std::mem::replace(&mut next, byte + 1));
        gamma::push(&mut out, length.into());
    }
    let (push_byte, longest) =
        (huffman::encoder(&of_bytes), lengths.iter().copied().max().unwrap_or(0));
    gamma::push(&mut out, entries.len() as u64);
    gamma::push(&mut out, longest.into());
    for (shared, rest, length) in entries {
        [shared, rest.len() - 1].into_iter().for_each(|count| gamma::push(&mut out, count as u64));
        rest.iter().for_each(|&byte| push_byte(&mut out, byte.into()));
        gamma::push(&mut out, (longest - length).into());
    }
    out
}

impl Dictionary {
    /// Reads what [`write`] wrote.
    pub(super) fn read(mut codes: gamma::Reader) -> Option<Self> {
        let (mut of_bytes, mut next) = ([0; 256], 0);
        for _ in 0..codes.below(of_bytes.len() + 1).ok()? {
            next += codes.below(of_bytes.len() - next).ok()? + 1;
            of_bytes[next - 1] = codes.below(LONGEST + 1).ok()? as u8;
        }
        let (of_bytes, count) = (Decoder::new(&of_bytes)?, codes.below(MOST_TOKENS + 1).ok()?);
        let longest = codes.below(LONGEST + 1).ok()?;
        let (mut bytes, mut starts, mut lengths, mut before) =
            (Vec::new(), vec![0], Vec::new(), 0..0);
        for _ in 0..count {
            let (start, shared) = (bytes.len(), codes.below(before.len() + 1).ok()?);
            bytes.extend_from_within(before.start..before.start + shared);
            for _ in 0..=codes.below(LONGEST_TOKEN - shared).ok()? {
                bytes.push(codes.take(|bits| of_bytes.symbol(bits)).ok()? as u8);
            }
            lengths.push((longest - codes.below(longest).ok()?) as u8);
            starts.push(bytes.len() as u32);
            before = start..bytes.len();
        }
        codes.finish(0).ok()?;
        Some(Self { codes: Decoder::new(&lengths)?, bytes, starts })
    }

    #[inline]
    pub(super) fn token(&self, symbol: usize) -> &[u8] {
        &self.bytes[self.starts[symbol] as usize..self.starts[symbol + 1] as usize]
    }
}
