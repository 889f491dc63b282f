//! One face, with its corners.

use smallvec::SmallVec;
use std::fmt;

/// What stands in place of a dart or a face where there is none.
pub const NONE: u32 = u32::MAX;

/// The darts of a walk, or its corners.
pub type Cycle = SmallVec<[u32; 4]>;

/// A face of a packed graph. Side `i` runs from corner `i` to the next.
///
/// A face starts at the same corner however it was found. Two of one graph are equal if they are the
/// same face, so a mesh's copies of a face differ.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Face {
    /// Its place among the listed faces, if it is no cycle.
    pub(crate) listed: Option<u32>,
    pub(crate) corners: Cycle,
    /// The dart along each side that has one. In a cycle, it is the cycle's own.
    pub(crate) darts: Cycle,
}

impl Face {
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

/// Its corners, as `pack_mesh` takes them.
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
