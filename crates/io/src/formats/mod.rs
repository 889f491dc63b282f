//! One module per format, with `sniff` to recognise it, `read`, and `write` if it has a writer.

pub(crate) mod codec;
pub(crate) mod context;
pub(crate) mod dimacs;
pub(crate) mod dot;
mod dot_tokens;
pub(crate) mod edge_addition;
pub(crate) mod edge_list;
pub(crate) mod gal;
pub(crate) mod gml;
pub(crate) mod graph6;
pub(crate) mod graphml;
pub(crate) mod job;
pub(crate) mod matrix_market;
mod mesh;
pub(crate) mod metis;
pub(crate) mod obj;
pub(crate) mod off;
pub(crate) mod planar_code;
pub(crate) mod plantri_ascii;
pub(crate) mod ply;
pub(crate) mod stl;
