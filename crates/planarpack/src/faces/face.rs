//! One face, with its corners.

use super::NONE;
use super::cycles::{Cycle, Mark};
use std::fmt;

/// A face of a packed graph. Side `i` runs from corner `i` to the next.
///
/// A face starts at the same corner however it was found. Two of one graph are equal if they are the
/// same face, so a mesh's copies of a face differ.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Face {
    /// Its place among the listed faces, if it is no cycle.
    pub(super) listed: Option<u32>,
    pub(super) corners: Cycle,
    /// The dart along each side that has one. In a cycle, it is the cycle's own.
    pub(super) darts: Cycle,
}

impl Face {
    /// The face of a cycle with these tails and darts, unless it is a hole.
    #[inline]
    pub(super) fn of_cycle(
        mut corners: Cycle,
        mut darts: Cycle,
        mark: Option<Mark>,
    ) -> Option<Self> {
        let least = (0..darts.len()).min_by_key(|&side| darts[side])?;
        if least > 0 {
            corners.rotate_left(least);
            darts.rotate_left(least);
        }
        if mark == Some(Mark::Backwards) {
            corners[1..].reverse();
            darts.reverse();
        }
        (mark != Some(Mark::Hole)).then_some(Self { listed: None, corners, darts })
    }

    /// The packed numbers of its corners, in the order in which it runs.
    #[inline]
    pub fn corners(&self) -> impl ExactSizeIterator<Item = usize> + DoubleEndedIterator + Clone {
        self.corners.iter().map(|&corner| corner as usize)
    }

    /// The edge id of each side. A side of a mesh that runs from a vertex to itself has none.
    #[inline]
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Option<usize>> + Clone {
        self.darts.iter().map(|&dart| (dart != NONE).then_some(dart as usize / 2))
    }
}

/// Its corners, as [`pack_mesh`](crate::pack_mesh) takes them.
impl AsRef<[u32]> for Face {
    #[inline]
    fn as_ref(&self) -> &[u32] {
        &self.corners
    }
}

impl fmt::Debug for Face {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Face").field(&self.corners).finish()
    }
}
