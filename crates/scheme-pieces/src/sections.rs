//! The names of the sections. Those of [`hubs`](crate::hubs) aside, a file has these:
//!
//! | Section | Content |
//! |---|---|
//! | `pieces` | counts: the nodes, the edges, the parts of hubs, 1 if the rotation is plane, and the bits of the runs |
//! | `pieces.model` | the [model](crate::model) |
//! | `pieces.code` | the [streams](crate::ans) of the pieces, end to end |
//! | `pieces.bytes`, `pieces.nodes`, `pieces.edges` | the *directory*: where each piece's bytes, packed numbers and edge ids start, and where the last end |
//!
//! A stream has the piece's [growth](crate::growth), and then its *runs*. The ports are numbered around
//! the piece, and those that lead to one neighbour come in a run, which that neighbour has in reverse.
//! So a run is the other piece, the least of its ports there, and their number.
//!
//! A piece numbers the edges inside it in the order of its growth. Then come those that lead to earlier
//! pieces, so a pass over the edges never looks ahead.

pub(crate) const COUNTS: &str = "pieces";
pub(crate) const MODEL: &str = "pieces.model";
pub(crate) const CODE: &str = "pieces.code";
pub(crate) const DIRECTORY: [&str; 3] = ["pieces.bytes", "pieces.nodes", "pieces.edges"];
/// The parts of all [tracks](crate::tracks), and where each starts.
pub(crate) const TRACKS: &str = "tracks";
pub(crate) const TRACK_STARTS: &str = "tracks.at";

/// The most lanes of a track.
pub const LANES: usize = 3;
