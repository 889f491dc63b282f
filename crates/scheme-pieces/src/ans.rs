//! The entropy coder: rANS, from Duda's *Asymmetric numeral systems*, with a state of 64 bits.
//!
//! The state is one number. Coding a symbol that owns a [`Share`] of the [`TOTAL`] slots multiplies it
//! by about `TOTAL / share`, and decoding undoes that, last symbol first. The state starts at 0, so a
//! stream is only about two bytes longer than its symbols' entropy. A stream is the final state without
//! its leading zeros, and then the words that left the state, newest first. All is big-endian.

/// The bits of a slot.
pub(crate) const PRECISION: u32 = 15;
pub(crate) const TOTAL: u32 = 1 << PRECISION;

/// The slots of one symbol, of which there is one at least.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Share {
    pub(crate) start: u16,
    pub(crate) len: u16,
}

impl Share {
    /// That of a number of at most [`PRECISION`] plain bits.
    #[inline]
    pub(crate) fn plain(value: u32, bits: u32) -> Self {
        let len = TOTAL >> bits;
        Self { start: (value * len) as u16, len: len as u16 }
    }
}

/// The stream from which a [`Decoder`] takes these shares in turn.
pub(crate) fn encode(shares: impl DoubleEndedIterator<Item = Share>) -> Vec<u8> {
    let (mut state, mut bytes) = (0u64, Vec::new());
    for Share { start, len } in shares.rev() {
        let len = u64::from(len);
        if state >> (64 - PRECISION) >= len {
            bytes.extend((state as u32).to_le_bytes());
            state >>= 32;
        }
        state = ((state / len) << PRECISION) + state % len + u64::from(start);
    }
    bytes.extend(&state.to_le_bytes()[..8 - state.leading_zeros() as usize / 8]);
    bytes.reverse();
    bytes
}

/// A place in a stream. Past its end, it goes on giving symbols.
pub(crate) struct Decoder<'a> {
    state: u64,
    words: &'a [[u8; 4]],
}

impl<'a> Decoder<'a> {
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        let (head, words) = bytes.as_rchunks();
        let state = head.iter().fold(0, |state, &byte| state << 8 | u64::from(byte));
        let mut decoder = Self { state, words };
        decoder.refill();
        decoder.refill();
        decoder
    }

    #[inline(always)]
    fn refill(&mut self) {
        if self.state >> 32 == 0
            && let Some(&word) = self.words.split_off_first()
        {
            self.state = self.state << 32 | u64::from(u32::from_be_bytes(word));
        }
    }

    /// A slot of the next symbol.
    #[inline(always)]
    pub(crate) fn slot(&self) -> u32 {
        self.state as u32 % TOTAL
    }

    /// Moves past the symbol that owns the [`slot`](Self::slot).
    #[inline(always)]
    pub(crate) fn pass(&mut self, share: Share) {
        let offset = self.slot() - u32::from(share.start);
        self.state = (self.state >> PRECISION) * u64::from(share.len) + u64::from(offset);
        self.refill();
    }

    /// The next number of at most [`PRECISION`] plain bits.
    #[inline(always)]
    pub(crate) fn plain(&mut self, bits: u32) -> u32 {
        let value = self.slot() >> (PRECISION - bits);
        self.pass(Share::plain(value, bits));
        value
    }

    /// Whether the stream has been used up.
    pub(crate) fn is_done(&self) -> bool {
        self.state == 0 && self.words.is_empty()
    }
}
