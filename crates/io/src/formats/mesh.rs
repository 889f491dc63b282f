//! From the faces of a mesh to its graph.

use crate::data::keep::Keep;
use crate::data::vertices::{AXES, Vertices};
use crate::error::Result;
use crate::grow::extend;
use crate::input::edges::{Edges, fold, undirected};
use crate::input::lists::Lists;
use crate::input::{Input, Layout};
use crate::note::Note;
use crate::options::ReadOptions;
use planarpack_columns::Values;

pub(super) struct Mesh {
    pub(super) faces: Lists,
    /// Edges that the file gives apart from the faces.
    pub(super) lines: Edges,
    /// The numbers on the vertices, if the caller wants any.
    pub(super) vertices: Option<Vertices>,
    /// Whether there are colours, normals or other data beside the coordinates.
    pub(super) attributes: bool,
    /// What the file has that no column of the vertices holds.
    lost: Vec<&'static str>,
}

impl Mesh {
    pub(super) fn new(options: &ReadOptions) -> Self {
        let is_kept = options.keep != Keep::Nothing || options.position_bits.is_some();
        let (faces, lines, attributes, lost) = Default::default();
        let vertices = is_kept.then(|| Vertices::new(&options.keep));
        Self { faces, lines, vertices, attributes, lost }
    }

    /// Has a note name something that is not kept.
    pub(super) fn lose(&mut self, what: &'static str) {
        if !self.lost.contains(&what) {
            self.lost.push(what);
        }
    }

    /// The first two sides along an edge are that edge, and each further one is a repeat. A line
    /// adds an edge only where there is no side.
    pub(super) fn into_input(mut self, first: u64, count: usize) -> Result<Input> {
        let mut edges = self.faces.sides()?;
        fold(&mut edges, |[u, v], up, down| Ok(if u == v { up } else { (up + down - 1).max(1) }))?;
        let given = self.lines.len();
        self.lines
            .retain(|line| edges.binary_search_by_key(&undirected(line), undirected).is_err());
        extend(&mut edges, &self.lines)?;
        edges.shrink_to_fit();
        let mut input = Input::numbered(first, count, edges)?;
        let note = if let Some(vertices) = self.vertices.take() {
            (input.node_data, input.skipped) = vertices.finish(count)?;
            let mut axes = AXES.iter().filter_map(|axis| Some((axis, input.node_data.get(axis)?)));
            let gap = |(axis, values): (_, &Values)| {
                Some((axis, values.iter().position(|x| x.is_none())?))
            };
            let text = |(axis, v)| format!("vertex {} has no {axis}", first + v as u64);
            input.notes.extend(axes.find_map(gap).map(text).map(Note::irregular));
            fold(&mut self.lines, |[u, v], _, _| Ok(usize::from(u != v)))?;
            if self.lines.len() < given {
                self.lose("lines that are loops, or lie along a face or another line");
            }
            Note::left_out(&Vec::from_iter(self.lost.iter().map(|&what| (true, what))))
        } else {
            Note::left_out(&[(count > 0, "coordinates"), (self.attributes, "attributes")])
        };
        input.layout = Layout::Faces(self.faces);
        Ok(input.noting(note))
    }
}
