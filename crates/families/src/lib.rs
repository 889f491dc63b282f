#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod extras;
mod family;
mod geometric;
mod grown;
mod mesh;
mod regular;
mod small;
mod uniform;

pub use extras::{add_bridges, with_repeats};
pub use family::{Family, UnknownFamily};
pub use planarpack_graph::{Graph, GraphError};
pub use small::{shuffled, small_graphs};

type Edges = Vec<[u32; 2]>;
