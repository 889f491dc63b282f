//! Where the nodes of a loaded graph lie, and the embedding that this gives.

use super::Loaded;
use crate::plane::{DrawingError, embed_by_angle};
use crate::{Error, PlaneGraph, Space, columns::Kind};
use planarpack_io::quote;

/// A point that is more metres than this from its nearest node gets a note.
pub const FAR: f64 = 1000.0;

/// The positions of the nodes, with NaN where one has none.
pub struct Places {
    pub space: Space,
    pub points: Vec<[f64; 2]>,
    /// Whether there is a third coordinate, as in a mesh.
    pub has_heights: bool,
}

/// Which of these columns of numbers are the two or three coordinates.
pub fn axes<'n>(numbers: &[&'n str]) -> Result<(Space, Vec<&'n str>), Error> {
    let (space, names) = Space::of_columns(numbers).ok_or(Error::NoPositions)?;
    let height =
        numbers.iter().find(|name| space == Space::Plane && name.eq_ignore_ascii_case("z"));
    Ok((space, names.into_iter().chain(height.copied()).collect()))
}

impl Loaded {
    pub fn places(&self) -> Result<Places, Error> {
        let columns = &self.input.node_data;
        let numbers = Vec::from_iter(
            columns.iter().filter(|column| column.1.kind() != Kind::Text).map(|column| column.0),
        );
        let (space, names) = axes(&numbers)?;
        let axes = [0, 1].map(|axis| columns.get(names[axis]));
        let number = |v: usize, axis: usize| axes[axis]?.get(v)?.to_f64();
        let point = |v| [0, 1].map(|axis| number(v, axis).unwrap_or(f64::NAN));
        Ok(Places {
            space,
            points: (0..self.input.graph.node_count()).map(point).collect(),
            has_heights: names.len() > 2,
        })
    }

    /// The embedding of the simple graph that has its edges in the order of their angles, or why there is none.
    pub fn embedding_by_angle(&self) -> Result<PlaneGraph, String> {
        let Places { space, mut points, .. } = self.places().map_err(|why| why.to_string())?;
        space.unwrap(&mut points, self.input.graph.edges());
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
