#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod drawing;
mod even;
mod geometry;
mod layout;
mod map;
mod straight;
mod svg;
mod visibility;

pub use drawing::{Drawing, Edge, Shapes};
#[cfg(feature = "petgraph")]
pub use layout::draw_petgraph;
pub use layout::{DrawError, Even, Style, draw, draw_plane, draw_plane_from};
pub use map::draw_map;
pub use svg::{Coloring, SvgOptions};

#[cfg(feature = "petgraph")]
pub use planarpack_graph::Petgraph;
pub use planarpack_graph::{Graph, GraphError, Space};
pub use planarpack_plane::{self as plane, NotPlanar, PlaneGraph, SpanningForest};
