//! Counting and moving the bits of a word, by tables and plain arithmetic.

pub(super) const EACH_BYTE: u64 = 0x0101_0101_0101_0101;

/// A mask and the bits under it are a number in base 3, with a digit of 0 outside the mask, and 1 or 2
/// for a bit. There are so many for a byte.
const MASKED_BYTES: usize = 6561;

/// Tables for moving bits a byte at a time.
pub(super) struct Moves {
    /// By mask: where its results start in `deposited`, its ones, and a mask of as many low bits.
    masks: [(u16, u8, u8); 256],
    deposited: [u8; MASKED_BYTES.next_power_of_two()],
    /// A byte's bits as digits in base 3.
    digits: [u16; 256],
    /// By the digits of the mask, plus those of the bits under it.
    extracted: [u8; MASKED_BYTES.next_power_of_two()],
    /// By byte and rank: the position of that one.
    pub(super) selected: [[u8; 8]; 256],
}

pub(super) static MOVES: Moves = {
    let (masks, digits, selected) = ([(0, 0, 0); _], [0; _], [[0; _]; _]);
    let mut moves = Moves { masks, deposited: [0; _], digits, extracted: [0; _], selected };
    let (mut mask, mut start) = (0usize, 0);
    while mask < 256 {
        moves.digits[mask] = 3 * moves.digits[mask / 2] + mask as u16 % 2;
        let count = mask.count_ones();
        moves.masks[mask] = (start as u16, count as u8, ((1 << count) - 1) as u8);
        // The bytes under the mask come in ascending order, as the bits that they hold do.
        let (mut bits, mut spread) = (0usize, 0);
        while bits < 1 << count {
            moves.deposited[start + bits] = spread as u8;
            moves.extracted[(moves.digits[mask] + moves.digits[spread]) as usize] = bits as u8;
            if bits.is_power_of_two() {
                moves.selected[mask][bits.ilog2() as usize] = spread.ilog2() as u8;
            }
            (bits, spread) = (bits + 1, spread.wrapping_sub(mask) & mask);
        }
        (mask, start) = (mask + 1, start + (1 << count));
    }
    moves
};

/// The number of ones up to the end of each byte.
#[inline(always)]
pub(super) fn byte_sums(word: u64) -> u64 {
    let pairs = word - (word >> 1 & 0x5555_5555_5555_5555);
    let counts = (pairs & 0x3333_3333_3333_3333) + (pairs >> 2 & 0x3333_3333_3333_3333);
    ((counts + (counts >> 4)) & (15 * EACH_BYTE)).wrapping_mul(EACH_BYTE)
}

/// The low nibbles of the bytes, whose high ones are 0.
#[inline(always)]
pub(super) fn gather_nibbles(mut bytes: u64) -> u32 {
    bytes = (bytes | bytes >> 4) & 0x00ff_00ff_00ff_00ff;
    bytes = (bytes | bytes >> 8) & 0x0000_ffff_0000_ffff;
    (bytes | bytes >> 16) as u32
}

pub(super) fn deposit(mut bits: u64, mask: u64) -> u64 {
    u64::from_le_bytes(mask.to_le_bytes().map(|mask| {
        let (start, count, low) = MOVES.masks[usize::from(mask)];
        let entry = usize::from(start) + usize::from(bits as u8 & low);
        bits = bits.wrapping_shr(count.into());
        MOVES.deposited[entry % MOVES.deposited.len()]
    }))
}

pub(super) fn extract(bits: u64, mask: u64) -> u64 {
    let bytes = mask.to_be_bytes().into_iter().zip((bits & mask).to_be_bytes());
    bytes.fold(0, |out: u64, (mask, bits)| {
        let entry = MOVES.digits[usize::from(mask)] + MOVES.digits[usize::from(bits)];
        let byte = MOVES.extracted[usize::from(entry) % MOVES.extracted.len()];
        out.wrapping_shl(MOVES.masks[usize::from(mask)].1.into()) | u64::from(byte)
    })
}
