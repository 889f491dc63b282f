//! Tests of the graph and of the tracks.

mod graphs;
mod tracks;
