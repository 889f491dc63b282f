//! The predictor for the keys of names, which all differ.
//!
//! First come the piece's keys in ascending order, as gaps. A search for a name reads no further. Then
//! each node picks one of the keys that are still *free*, by how many it passes from that of a neighbour.

use super::coder::{Coder, OWN, class};
use super::shape::Rings;
use crate::model::DETAILS;

const GAPS: usize = OWN;
const CHOICES: usize = GAPS + 4 * DETAILS;
const PICKS: usize = CHOICES + DETAILS;
pub(super) const END: usize = PICKS + 54 * DETAILS;

/// Where each size of a gap starts, as contexts tell them apart.
const SIZES: [u64; 7] = [1, 3, 8, 64, 1 << 10, 1 << 14, 1 << 18];

/// Codes keys that ascend as unsigned numbers.
pub(super) fn code_sorted(coder: &mut impl Coder, keys: &mut [u64]) {
    // The number of keys since the last gap, and the sizes of the last two gaps.
    let (mut next, mut run, mut sizes) = (0u64, 0usize, [0; 2]);
    for key in keys {
        let [last, before] = sizes;
        let detail =
            if run == 0 { 8 * last + before } else { 8 * last + class(run as u64).min(15) / 2 };
        let gap = coder.code_number(
            GAPS + DETAILS * run.min(3) + detail,
            key.wrapping_sub(next) as i64,
            0,
        ) as u64;
        *key = next.wrapping_add(gap);
        next = key.wrapping_add(1);
        let size = SIZES.partition_point(|&least| least <= gap);
        (run, sizes) = if gap == 0 { (run + 1, sizes) } else { (0, [size, last]) };
    }
}

/// A bit for each rank whose key is free.
struct Free(Vec<u64>);

impl Free {
    fn has(&self, rank: usize) -> bool {
        self.0.get(rank / 64).is_some_and(|word| word >> (rank % 64) & 1 == 1)
    }

    fn below(&self, rank: usize) -> usize {
        let whole = self.0[..rank / 64].iter().map(|word| word.count_ones()).sum::<u32>();
        (whole + (self.0[rank / 64] & !(!0 << (rank % 64))).count_ones()) as usize
    }

    /// Takes the rank that has so many free ones below it.
    fn take(&mut self, mut below: usize) -> Option<usize> {
        let is_here = |word: &u64| {
            below.checked_sub(word.count_ones() as usize).map(|rest| below = rest).is_none()
        };
        let at = self.0.iter().position(is_here)?;
        let bit = (0..below).fold(self.0[at], |word, _| word & (word - 1)).trailing_zeros();
        self.0[at] ^= 1 << bit;
        Some(64 * at + bit as usize)
    }
}

/// Codes a key for each node. It fails only on damage.
pub(super) fn code<C: Coder>(coder: &mut C, rings: &Rings, rows: &mut [Option<i64>]) -> Option<()> {
    let mut keys = Vec::from_iter(rows.iter().map(|key| key.unwrap_or(0) as u64));
    keys.sort_unstable();
    code_sorted(coder, &mut keys);
    let mut free = Free(vec![!0; keys.len().div_ceil(64)]);
    // For each node: its rank, and the move that led there.
    let mut picks: Vec<(usize, i64)> = Vec::with_capacity(keys.len());
    for (v, row) in rows.iter_mut().enumerate() {
        let rank =
            if C::WRITES { keys.partition_point(|&key| key < row.unwrap_or(0) as u64) } else { 0 };
        let is_next = |rank: usize, step: isize| {
            let other = rank.wrapping_add_signed(step);
            let key = keys.get(other).filter(|_| free.has(other));
            key.map_or(0, |key| 1 + usize::from(key.abs_diff(keys[rank]) == 1))
        };
        let mut known = rings.known(v).map(|known| known.row).take(3);
        let (count, mut from, mut choice) = (known.len(), v.checked_sub(1), 0);
        if count > 1 {
            let distance = |w: usize| {
                if C::WRITES {
                    (free.below(picks[w].0).abs_diff(free.below(rank)), picks[w].0.abs_diff(rank))
                } else {
                    (0, 0)
                }
            };
            let nearest = known.clone().map(distance).zip(0..).min().map_or(0, |nearest| nearest.1);
            let room = |w: usize| is_next(picks[w].0, 1).max(is_next(picks[w].0, -1));
            let detail = known.clone().fold(1, |detail, w| 3 * detail + room(w));
            choice = coder.code(CHOICES + detail, nearest);
        }
        from = known.nth(choice).or(from);
        let ((base, last), degree) = from.map_or(((0, 0), 0), |w| (picks[w], rings.of(w).len()));
        let (way, start) = (if last < 0 { -1 } else { 1 }, free.below(base) as i64);
        let how = match last.unsigned_abs() {
            _ if count == 0 => 5,
            _ if count > 1 => 4,
            0..=1 => 0,
            2..=4 => 1,
            5..=24 => 2,
            _ => 3,
        };
        let group = 9 * how + 3 * is_next(base, way) + is_next(base, -way);
        let detail = 16 * (degree.clamp(1, 4) - 1)
            + 4 * (rings.of(v).len().clamp(1, 4) - 1)
            + 2 * usize::from(way < 0)
            + usize::from(keys.len() - v < 96);
        // The free key after the neighbour's is 1 away, and the one before it −1.
        let wanted = if C::WRITES { free.below(rank) as i64 - start } else { 0 };
        let wanted = (wanted + i64::from(wanted >= 0)) * way as i64;
        let moved = coder
            .code_number(PICKS + DETAILS * group + detail, wanted, 0)
            .checked_mul(way as i64)?;
        let rank =
            free.take(usize::try_from(start.checked_add(moved - i64::from(moved > 0))?).ok()?)?;
        *row = Some(*keys.get(rank)? as i64);
        picks.push((rank, moved));
    }
    Some(())
}
