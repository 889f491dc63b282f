//! Triconnected plane graphs (Theorem 3.8).
//!
//! In a canonical spanning tree, every leaf has an edge to an earlier and to a later node outside
//! the tree, so those two brackets need no bits. The paper then spends a bit per leaf on degrees.
//! The count of children of Chiang, Lin and Lu gives them from the index, which leaves
//! 2m + 2n − 2n\* + 4 bits for n\* leaves, against the paper's 2m + 2n − n\* + 4.

use planarpack_bits::Encoded;
use planarpack_graph::Repeats;
use planarpack_plane::{NotTriconnected, PlaneGraph, canonical_tree};
use planarpack_tcode::{Implied, encode_tree};

/// The code of a simple triconnected plane graph, or a triangle, with these extra copies and loops,
/// in linear time. [`TCode::open`](crate::TCode::open) opens it.
pub fn encode(plane: &PlaneGraph, repeats: &Repeats) -> Result<Encoded, NotTriconnected> {
    Ok(encode_tree(plane, repeats, canonical_tree(plane)?, Implied::AtLeaves))
}
