//! One graph in memory, from a reader or from a packed file.

use super::{Cost, Result, unsuitable};
use crate::{Columns, Error, Face, Graph, Of, PackedFile, PlaneGraph, Space, Values};
use planarpack_io::{Input, Keep, Lists, ReadOptions};

/// The faces of a packed file, and the edges that border none.
pub fn unpack_faces(file: &PackedFile) -> Result<(Lists, Vec<(usize, usize)>), Error> {
    let mut is_side = vec![false; file.edge_count()];
    let mark = |face: &Face| face.edges().flatten().for_each(|edge| is_side[edge] = true);
    let faces = file.faces()?.inspect(mark).collect();
    Ok((faces, file.edges().zip(is_side).filter(|edge| !edge.1).map(|edge| edge.0).collect()))
}

/// One graph in memory.
pub struct Loaded {
    pub input: Input,
    /// The packed file that it came from, if any.
    pub file: Option<PackedFile<'static>>,
}

impl From<Input> for Loaded {
    fn from(input: Input) -> Self {
        Self { input, file: None }
    }
}

impl Loaded {
    /// Verifies a packed file, and unpacks its edges and names.
    pub fn unpack(file: PackedFile<'static>) -> Result<Self> {
        Cost::UNPACKING.check_packed("unpack", &file)?;
        file.verify()?;
        let edges = file.edges().map(|(u, v)| [u as u32, v as u32]).collect();
        let graph = Graph::new(file.node_count(), edges)?;
        Ok(Self { input: Input::from_parts(graph, file.names().unpack()), file: Some(file) })
    }

    /// Chooses, joins and rounds the columns as the options say.
    pub fn apply(self, options: &ReadOptions) -> Result<Self> {
        let input = self.input.apply(options).or_else(|why| unsuitable(why.to_string()))?;
        Ok(Self { input, ..self })
    }

    /// Gives a graph that was packed its rows and columns, as far as the options keep them.
    pub fn with_data(mut self, options: &ReadOptions) -> Result<Self> {
        let Some(file) = &self.file else { return Ok(self) };
        Cost::NOTHING.with_data_of(file).check_packed("unpack", file)?;
        let input = &mut self.input;
        (input.node_data, input.edge_data) = (file.unpack_node_data()?, file.unpack_edge_data()?);
        input.directed = file.is_directed() || options.directed;
        if input.edge_data.is_some() {
            let rows = file.rows().map(|row| [row.tail() as u32, row.head() as u32]);
            input.graph = Graph::new(file.node_count(), rows.collect())?;
        } else if options.directed {
            return unsuitable(
                "--directed does not apply: the file has not kept the order of its ends",
            );
        }
        // As from the extract itself, the positions stay, and so do the lengths that they give.
        let mut options = options.clone();
        input.has_lengths = file.has_lengths();
        if let (Keep::Named(kept), true) = (&mut options.keep, input.has_lengths) {
            kept.retain(|column| column != "length");
            let columns = Vec::from_iter(file.column_names(Of::Node));
            kept.extend(
                Space::of_columns(&columns).into_iter().flat_map(|found| found.1).map(String::from),
            );
        }
        if file.mesh_face_count().is_some() {
            self.input = self.input.with_faces(unpack_faces(file)?.0);
        }
        self.apply(&options)
    }

    /// The embedding that the input gives for all of its edges, or why it gives none.
    pub fn embedding(&self) -> Result<PlaneGraph, String> {
        Ok(self.embedding_and_turned()?.0)
    }

    /// The same, and the number of a mesh's faces that run the other way in it.
    pub(super) fn embedding_and_turned(&self) -> Result<(PlaneGraph, usize), String> {
        let Some(file) = self.file.as_ref().filter(|_| self.input.faces().is_none()) else {
            return self.input.plane_graph_and_turned().map_err(|why| why.to_string());
        };
        match file.to_plane_graph() {
            Ok(plane) if plane.edge_count() != file.edge_count() => {
                Err("the graph has loops or repeated edges".into())
            }
            Ok(_) if self.input.directed != file.is_directed() => {
                Err("its edges have become arcs".into())
            }
            Ok(_) if self.input.names.len() != file.node_count() => Err("nodes were added".into()),
            outcome => outcome.map(|plane| (plane, 0)).map_err(|why| why.to_string()),
        }
    }
}

/// The stored columns of the rows, and the lengths that the positions give.
pub fn unpack_edge_data(file: &PackedFile) -> Result<Columns, Error> {
    let mut columns = file.unpack_edge_data()?.unwrap_or_default();
    if file.has_lengths() {
        columns.insert("length", unpack_edge_column(file, "length")?);
    }
    Ok(columns)
}

/// One of those.
pub fn unpack_edge_column(file: &PackedFile, name: &str) -> Result<Values> {
    if name == "length" && file.has_lengths() {
        let positions = file.positions()?;
        return Ok(file.rows().map(|row| positions.distance(row.tail(), row.head())).collect());
    }
    Ok(file.edge_column(name)?.unpack(file.rows()))
}

/// The repeats and the loops of a graph that has so many other edges. The reverse of an arc is no repeat.
pub fn undrawn(input: &Input, simple_edges: usize) -> [usize; 2] {
    let mut arcs = Vec::from_iter(input.graph.edges().iter().filter(|[u, v]| u != v));
    let all = arcs.len();
    if input.directed {
        arcs.sort_unstable();
        arcs.dedup();
    }
    [all - if input.directed { arcs.len() } else { simple_edges }, input.graph.edge_count() - all]
}
