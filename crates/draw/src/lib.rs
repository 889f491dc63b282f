#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod drawing;
mod geometry;
mod layout;
mod straight;
mod svg;
mod visibility;

pub use drawing::{Drawing, Edge, Shapes};
#[cfg(feature = "petgraph")]
pub use layout::draw_petgraph;
pub use layout::{DrawError, Style, draw, draw_plane, draw_plane_from};
pub use svg::{Coloring, SvgOptions};

#[cfg(feature = "petgraph")]
pub use planarpack_graph::Petgraph;
pub use planarpack_graph::{Graph, GraphError};
pub use planarpack_plane::{self as plane, NotPlanar, PlaneGraph, SpanningForest};
