//! The sizes that a caller chooses, and those that come out.

use crate::shape;

const MAX_MINI: usize = 1 << 16;

/// The most nodes in a mini-graph and in a micro-graph. The defaults are the best measured on
/// roads and meshes. A reader need not know which were used.
///
/// ```
/// let sizes = planarpack_scheme_separable::PartSizes::new(256, 8)?;
/// assert_eq!((sizes.mini(), sizes.micro()), (256, 8));
/// # Ok::<(), planarpack_scheme_separable::SeparableError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PartSizes {
    pub(crate) mini: usize,
    pub(crate) micro: usize,
}

impl Default for PartSizes {
    fn default() -> Self {
        Self { mini: 2048, micro: shape::MAX_NODES }
    }
}

impl PartSizes {
    /// Takes a `micro` from 2 to 64, and a `mini` from `micro` to 65,536.
    pub fn new(mini: usize, micro: usize) -> Result<Self, SeparableError> {
        let valid = (2..=shape::MAX_NODES).contains(&micro) && (micro..=MAX_MINI).contains(&mini);
        valid.then_some(Self { mini, micro }).ok_or(SeparableError::PartSizes { mini, micro })
    }

    /// The most nodes in a mini-graph.
    pub fn mini(self) -> usize {
        self.mini
    }

    /// The most nodes in a micro-graph.
    pub fn micro(self) -> usize {
        self.micro
    }
}

/// Why the arguments for `separable` or `map` were refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SeparableError {
    /// The sizes given to [`PartSizes::new`] are out of range.
    #[error(
        "part sizes must satisfy 2 <= micro <= {} and micro <= mini <= {MAX_MINI}, \
         but micro is {micro} and mini is {mini}",
        shape::MAX_NODES
    )]
    PartSizes {
        /// The size asked for mini-graphs.
        mini: usize,
        /// The size asked for micro-graphs.
        micro: usize,
    },
    /// The repeats given to [`encode_map`](crate::encode_map) were not taken out of this graph.
    #[error("the repeats have copies or loops that do not belong to the plane graph")]
    ForeignRepeats,
}

/// Where the bits of a [`Separable`](crate::Separable) or a [`Map`](crate::Map) go. The first three add up to its payload and index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SizeSplit {
    /// Each micro-graph's index into the table.
    pub table_indexes: usize,
    /// The shapes that occur, and where each begins.
    pub table: usize,
    /// The translation of labels, the lists of duplicates, edge ids and hubs.
    pub bookkeeping: usize,
    /// How much of those describes the graph: the indexes, the shapes, and what joins the parts.
    pub payload: usize,
}
