//! The predictor for classes, directions and strings: a row is likely to equal one beside it.
//!
//! A symbol names one of the different values beside the row, or says that it is a gap, a value that came
//! lately, or another. That is then given by its distance from an [`Origin`].

use super::coder::{Coder, OWN, class};
use super::shape::Beside;
use crate::model::DETAILS;
use arrayvec::ArrayVec;

/// What a value that is like no other is counted from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Zero,
    /// The greatest so far, as suits the codes of a dictionary, which come in order.
    Greatest,
    /// The first value beside it.
    Neighbour,
}

/// The symbols. Those below `GAP` name a value beside the row.
const GAP: usize = 3;
const RECENT: usize = 4;
const OTHER: usize = 5;

/// How many values are remembered.
const MEMORY: usize = 32;

const AGES: usize = OWN;
const VALUES: usize = AGES + DETAILS;
const SYMBOLS: usize = VALUES + DETAILS;
pub(super) const END: usize = SYMBOLS + 4 * 3 * 2 * DETAILS;

pub(super) fn code<C: Coder>(
    coder: &mut C,
    origin: Origin,
    beside: &[Beside],
    rows: &mut [Option<i64>],
) {
    let (mut recent, mut greatest) = (ArrayVec::<i64, MEMORY>::new(), 0);
    for (row, Beside { rows: others, degree }) in beside.iter().enumerate() {
        // The different values, and a bit for each place that has the first of them.
        let (mut near, mut places, mut is_closing) = (ArrayVec::<_, GAP>::new(), 0, false);
        for (place, &other) in others.iter().enumerate().filter(|other| usize::from(*other.1) < row)
        {
            let value = rows[usize::from(other)];
            if !near.contains(&value) {
                let _ = near.try_push(value);
            }
            (places, is_closing) = (places | usize::from(near[0] == value) << place, place >= 3);
        }
        let (own, first) = (rows[row], near.first().copied().flatten());
        let size = first.map_or(0, |first| 1 + class(first.unsigned_abs()));
        let group =
            6 * near.len() + 2 * usize::from((*degree).clamp(2, 4) - 2) + usize::from(is_closing);
        let pattern =
            (places & 1) + (places & 6).count_ones() as usize * 2 + usize::from(places >= 8);
        let age =
            if C::WRITES { recent.iter().position(|&value| Some(value) == own) } else { None };
        let wanted = near.iter().position(|&value| value == own);
        let wanted = wanted.unwrap_or(own.map_or(GAP, |_| age.map_or(OTHER, |_| RECENT)));
        let symbol = coder.code(SYMBOLS + DETAILS * group + 8 * size.min(7) + pattern, wanted);
        if symbol <= GAP {
            rows[row] = near.get(symbol).copied().flatten();
            continue;
        }
        let value = if symbol == RECENT {
            recent.pop_at(coder.code(AGES, age.unwrap_or(0))).unwrap_or(0)
        } else {
            let from = match origin {
                Origin::Zero => 0,
                Origin::Greatest => greatest,
                Origin::Neighbour => first.or(recent.first().copied()).unwrap_or(0),
            };
            let distance = own.unwrap_or(0).wrapping_sub(from);
            from.wrapping_add(coder.code_number(VALUES + size, distance, 0))
        };
        recent.truncate(MEMORY - 1);
        recent.insert(0, value);
        (rows[row], greatest) = (Some(value), greatest.max(value));
    }
}
