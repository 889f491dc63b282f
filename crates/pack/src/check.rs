//! The check that a code has the edges of its input.
//!
//! The orderly tree and the four pages come from algorithms that are tested, and not proved in full. So
//! no file is given out before its strings have been decoded again.

use crate::Error;
use planarpack_bits::Encoded;
use planarpack_file::raw::code::Content;

/// A hash of a list of edges, whatever their order and that of their ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct EdgeHash(u64);

impl EdgeHash {
    pub(crate) fn of(edges: impl Iterator<Item = [u32; 2]>) -> Self {
        // The finaliser of SplitMix64.
        let mix = |[u, v]: [u32; 2]| {
            let z = (u64::from(u.min(v)) << 32 | u64::from(u.max(v)))
                .wrapping_add(0x9e37_79b9_7f4a_7c15);
            let z = (z ^ z >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
            z ^ z >> 31
        };
        Self(edges.map(mix).fold(0, u64::wrapping_add))
    }

    /// Fails unless the code decodes to edges with this hash. It takes one pass over them.
    pub(crate) fn check(self, scheme: crate::Scheme, encoded: &Encoded) -> Result<(), Error> {
        let found = Content::open(scheme, &encoded.sections.view()).ok().map(|content| {
            let input = |v: usize| encoded.order.get(v).map_or(u32::MAX, |&input| input);
            Self::of(content.edges().map(|(u, v)| [input(u), input(v)]))
        });
        if found == Some(self) { Ok(()) } else { Err(Error::Miscoded(scheme)) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use planarpack_file::{Graph, Repeats, Scheme};
    use planarpack_plane::{SpanningForest, embed};
    use planarpack_tcode::{Implied, encode_tree};

    #[test]
    fn a_tree_that_is_not_orderly_is_caught() {
        let edges = vec![[0, 1], [0, 3], [0, 4], [1, 2], [1, 3], [2, 3], [2, 4], [3, 4]];
        let plane = embed(&Graph::new(5, edges).unwrap()).unwrap();
        let check = |preorder: [u32; 5], parents: [u32; 5]| {
            let tree = SpanningForest::new(preorder.into(), parents.into()).unwrap();
            let encoded = encode_tree(&plane, &Repeats::default(), tree, Implied::Nowhere);
            EdgeHash::of(plane.edges()).check(Scheme::Orderly, &encoded)
        };
        check([0, 1, 2, 3, 4], [0, 0, 1, 0, 0]).unwrap();
        // With two children swapped the brackets cross, and in a path edges lead to ancestors.
        for broken in
            [check([0, 1, 2, 4, 3], [0, 0, 1, 0, 0]), check([0, 1, 2, 3, 4], [0, 0, 1, 2, 3])]
        {
            assert!(matches!(broken, Err(Error::Miscoded(Scheme::Orderly))), "{broken:?}");
        }
    }
}
