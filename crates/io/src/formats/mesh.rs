//! From the faces of a mesh to its graph.

use crate::error::Result;
use crate::grow::extend;
use crate::input::edges::{Edges, fold, undirected};
use crate::input::lists::Lists;
use crate::input::{Input, Layout};
use crate::note::Note;

#[derive(Default)]
pub(super) struct Mesh {
    pub(super) faces: Lists,
    /// Edges that the file gives apart from the faces.
    pub(super) lines: Edges,
    /// Whether there are colours, normals or other data beside the coordinates.
    pub(super) attributes: bool,
}

impl Mesh {
    /// The first two sides along an edge are that edge, and each further one is a repeat. A line
    /// adds an edge only where there is no side.
    pub(super) fn into_input(mut self, first: u64, count: usize) -> Result<Input> {
        let mut edges =
            self.faces.pairs(|face, _, at| [face[at], *face.get(at + 1).unwrap_or(&face[0])])?;
        fold(&mut edges, |[u, v], up, down| Ok(if u == v { up } else { (up + down - 1).max(1) }))?;
        self.lines
            .retain(|line| edges.binary_search_by_key(&undirected(line), undirected).is_err());
        extend(&mut edges, &self.lines)?;
        edges.shrink_to_fit();
        let mut input = Input::numbered(first, count, edges)?;
        input.layout = Layout::Faces(self.faces);
        Ok(input.noting(Note::left_out(
            &[(count > 0, "coordinates"), (self.attributes, "attributes")],
            "",
        )))
    }
}
