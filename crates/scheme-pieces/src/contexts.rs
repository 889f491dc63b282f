//! The symbols of a piece's stream, and where the contexts of each kind of symbol start.

use crate::model::DETAILS;
use planarpack_bits::PackedInts;

/// The number of a piece's nodes that are parts of hubs.
pub(crate) const PARTS: usize = 0;
/// The degree of a node that starts a component.
pub(crate) const ROOT: usize = DETAILS;
/// How many darts a part lacks to be full.
pub(crate) const PART_DEGREE: usize = 2 * DETAILS;
/// How many darts lie between the two of a move that goes further than the next.
pub(crate) const DISTANCE: usize = 3 * DETAILS;
/// The piece, the first port and the length of a run of ports.
pub(crate) const RUN: [usize; 3] = [4 * DETAILS, 5 * DETAILS, 6 * DETAILS];
/// The degree of any other node.
pub(crate) const DEGREES: usize = 7 * DETAILS;
/// Where a dart leads.
pub(crate) const MOVES: usize = DEGREES + 5 * 8 * DETAILS;
pub(crate) const GROUPS: usize = MOVES / DETAILS + 14 * 4;

/// The symbol of a node that is a part of a hub. That of any other is 1 more than its degree.
pub(crate) const IS_PART: usize = 0;

/// A move goes at most so many darts along a ring. One that goes further names its dart.
pub(crate) const REACH: u32 = 64;

/// The symbols of moves.
pub(crate) mod step {
    /// To the dart before in the ring.
    pub(crate) const LEFT: usize = 0;
    pub(crate) const NEW: usize = 1;
    pub(crate) const PORT: usize = 2;
    pub(crate) const RIGHT: usize = 3;
    pub(crate) const FAR_LEFT: usize = 4;
    pub(crate) const FAR_RIGHT: usize = 5;
    /// To a dart whose number follows.
    pub(crate) const OTHER: usize = 6;
}

/// The bits that a number below `count` takes.
pub(crate) fn bits_below(count: usize) -> u32 {
    PackedInts::width_of(count.saturating_sub(1) as u64) as u32
}
