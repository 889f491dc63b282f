//! Values of the nodes or of the edges, coded piece by piece and predicted from their neighbours.
//!
//! A *track* has 1 to 3 *lanes*, such as x, y and z, in which each *row* is a word of 64 bits or a gap.
//! It has a stream of its own for each *block*, so a query decodes only what it reads. The blocks are
//! the pieces, and then the hubs in groups of 512.
//!
//! | Predictor | For | From |
//! |---|---|---|
//! | [`near`] | positions, normals, colours, heights | a weighted sum of the nodes around |
//! | [`like`] | classes, directions, strings, weights | the equal values beside a row |
//! | [`keys`] | names | the free keys next to a neighbour's |
//!
//! `tracks` has the *parts* of all tracks end to end, and `tracks.at` says where each starts. The first
//! part of a track is its [recipe] and its [model](crate::model), and the others are its streams.

#![allow(missing_debug_implementations, reason = "nothing here is part of the stable API")]

mod coder;
mod floats;
mod keys;
mod lane;
mod like;
mod near;
mod recipe;
mod shape;
mod vector;
mod weights;
mod write;

pub use floats::Float;
pub use lane::Lane;
pub use recipe::Subject;
pub use write::{Coded, Source, Writer};

/// Some rows of a lane.
type Rows = Vec<Option<i64>>;
