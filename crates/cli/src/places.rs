//! Where the nodes of a loaded graph lie, and the embedding that this gives.

use crate::args;
use crate::console::Console;
use crate::failure::{About, Result, fail};
use crate::output::is_dash;
use crate::source::{Loaded, Source, name_of, read_nodes};
use planarpack::plane::{DrawingError, embed_by_angle};
use planarpack::{Error, PlaneGraph, Space, columns::Kind};
use planarpack_io::{Keep, NoteKind, quote};
use std::path::Path;

/// The positions of the nodes, with NaN where one has none.
pub(crate) struct Places {
    pub(crate) space: Space,
    pub(crate) points: Vec<[f64; 2]>,
    /// Whether there is a third coordinate, as in a mesh.
    pub(crate) has_heights: bool,
}

/// Opens a graph for a command that stores nothing, with the columns of its nodes. Those in a file that is not
/// packed are read only if `wants_own`.
pub(crate) fn open(
    input: &args::Input,
    nodes: Option<&Path>,
    wants_own: bool,
    console: &mut Console,
) -> Result<Loaded> {
    if is_dash(&input.path) && nodes.is_some_and(is_dash) {
        return fail("standard input can't hold both the graph and the nodes");
    }
    let mut options = input.options();
    options.nodes = nodes.map(|path| read_nodes(path, &options)).transpose()?;
    if wants_own && nodes.is_none() {
        options.keep = Keep::All;
    }
    let source = Source::open(input, &options, &console.progress)?;
    let mut loaded = source.one_graph_noting(input, console, |kind| kind != NoteKind::LeftOut)?;
    if let Some(file) = &loaded.file {
        let name = name_of(&input.path);
        if nodes.is_some() {
            loaded.input = loaded.input.apply(&options).about(name)?;
        } else if file.positions().is_ok() {
            loaded.input.node_data = file.unpack_node_data().about(name)?;
        }
    }
    Ok(loaded)
}

impl Loaded {
    pub(crate) fn places(&self) -> Result<Places, Error> {
        let columns = &self.input.node_data;
        let numbers = Vec::from_iter(
            columns.iter().filter(|column| column.1.kind() != Kind::Text).map(|column| column.0),
        );
        let (space, names) = Space::of_columns(&numbers).ok_or(Error::NoPositions)?;
        let axes = names.map(|name| columns.get(name));
        let number = |v: usize, axis: usize| axes[axis]?.get(v)?.to_f64();
        let point = |v| [0, 1].map(|axis| number(v, axis).unwrap_or(f64::NAN));
        let has_heights =
            space == Space::Plane && numbers.iter().any(|name| name.eq_ignore_ascii_case("z"));
        Ok(Places {
            space,
            points: (0..self.input.graph.node_count()).map(point).collect(),
            has_heights,
        })
    }

    /// The embedding of the simple graph that has its edges in the order of their angles, or why there is none.
    pub(crate) fn embedding_by_angle(&self) -> Result<PlaneGraph, String> {
        let Places { space, mut points, .. } = self.places().map_err(|why| why.to_string())?;
        space.unwrap(&mut points);
        let name = |v: u32| quote(self.input.names.get(v as usize));
        embed_by_angle(&self.input.graph, &points).map_err(|why| match why {
            DrawingError::NoPosition(v) => format!("node {} has no position", name(v)),
            DrawingError::NoLength([u, v]) => {
                format!("the nodes {} and {} have an edge, and the same position", name(u), name(v))
            }
            DrawingError::Crossing([a, b], [c, d]) => {
                format!(
                    "the edges from {} to {} and from {} to {} cross",
                    name(a),
                    name(b),
                    name(c),
                    name(d)
                )
            }
            other => other.to_string(),
        })
    }
}
