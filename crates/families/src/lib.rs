#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod extras;
mod family;
mod geometric;
mod grown;
mod mesh;
mod regular;
mod small;

pub use extras::{add_bridges, with_repeats};
pub use family::{Family, UnknownFamily};
pub use planarpack_graph::{Graph, GraphError};
pub use small::{shuffled, small_graphs};

type Edges = Vec<[u32; 2]>;

/// A random index into a list. It is drawn as a `u64`, so that the width of `usize` plays no part.
fn index_below(len: usize, rng: &mut fastrand::Rng) -> usize {
    rng.u64(..len as u64) as usize
}
