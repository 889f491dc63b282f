//! Huffman's codes, in the canonical form that follows from their lengths alone.
//!
//! Shorter codes come first, and those of one length in the order of their symbols. A code is stored
//! from its highest bit on.

use planarpack_bits::BitWriter;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Lengths are from 1 to this. A symbol that has no code has the length 0.
pub(super) const LONGEST: usize = 31;

/// The length of each symbol's code, given how often it occurs.
pub(super) fn lengths(counts: &[u64]) -> Vec<u8> {
    // No count is under a millionth of all, so no code gets too long.
    let least = counts.iter().sum::<u64>() >> 20;
    let used = counts.iter().zip(0..).filter(|used| *used.0 > 0);
    let mut trees =
        BinaryHeap::from_iter(used.map(|(&count, symbol)| Reverse((count.max(least + 1), symbol))));
    let mut parents = vec![None; counts.len()];
    while let (Some(Reverse(a)), Some(Reverse(b))) = (trees.pop(), trees.pop()) {
        let parent = parents.len();
        (parents[a.1], parents[b.1]) = (Some(parent), Some(parent));
        parents.push(None);
        trees.push(Reverse((a.0 + b.0, parent)));
    }
    let depth = |symbol: usize| {
        std::iter::successors(parents[symbol], |&node| parents[node]).count().max(1)
    };
    (0..counts.len())
        .map(|symbol| if counts[symbol] > 0 { depth(symbol) as u8 } else { 0 })
        .collect()
}

/// The symbols that have codes, in the order of those.
fn in_order(lengths: &[u8]) -> Vec<u32> {
    let mut symbols =
        Vec::from_iter((0..).zip(lengths).filter(|used| *used.1 > 0).map(|used| used.0));
    symbols.sort_by_key(|&symbol| lengths[symbol as usize]);
    symbols
}

/// A function that writes a symbol.
pub(super) fn encoder(lengths: &[u8]) -> impl Fn(&mut BitWriter, usize) {
    let (mut codes, mut next) = (vec![0; lengths.len()], 0u64);
    for symbol in in_order(lengths).into_iter().map(|symbol| symbol as usize) {
        codes[symbol] = (next as u32).reverse_bits();
        next += 1 << (32 - lengths[symbol]);
    }
    move |out, symbol| out.push_bits(codes[symbol].into(), lengths[symbol].into())
}

pub(super) struct Decoder {
    /// For each length: the end of the codes up to it, at the top of 31 bits, and their number.
    ends: [u32; LONGEST + 1],
    counts: [u32; LONGEST + 1],
    symbols: Vec<u32>,
}

impl Decoder {
    /// It is `None` if there are more codes of these lengths than can be told apart.
    pub(super) fn new(lengths: &[u8]) -> Option<Self> {
        let (mut ends, mut counts) = ([0u32; _], [0; _]);
        lengths.iter().filter(|&&len| len > 0).for_each(|&len| counts[usize::from(len)] += 1);
        for len in 1..=LONGEST {
            let end = u64::from(ends[len - 1]) + (u64::from(counts[len]) << (LONGEST - len));
            ends[len] = (end <= 1 << LONGEST).then_some(end as u32)?;
            counts[len] += counts[len - 1];
        }
        Some(Self { ends, counts, symbols: in_order(lengths) })
    }

    /// The symbol that these bits start with, and the length of its code.
    #[inline]
    pub(super) fn symbol(&self, bits: u64) -> Option<(usize, usize)> {
        let code = (bits as u32).reverse_bits() >> 1;
        let len = self.ends.iter().map(|&end| u32::from(end <= code)).sum::<u32>() as usize;
        let rank =
            self.counts[len - 1] + ((code - self.ends[len - 1]) >> LONGEST.checked_sub(len)?);
        Some((self.symbols[rank as usize] as usize, len))
    }
}
