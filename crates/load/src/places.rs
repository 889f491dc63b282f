//! Where the nodes of a loaded graph lie, and the embedding that this gives.

use crate::Loaded;
use planarpack_file::plane::{DrawingError, embed_by_angle};
use planarpack_file::{Error, PlaneGraph, Space, columns::Kind};
use planarpack_io::{PlaneGraphError, quote};

/// A point that is more metres than this from its nearest node gets a note.
pub const FAR: f64 = 1000.0;

/// The positions of the nodes, with NaN where one has none.
#[derive(Debug)]
pub struct Places {
    /// Whether they lie on the Earth or in the plane.
    pub space: Space,
    /// The first two coordinates of each node.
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
    #[doc(hidden)]
    pub fn places(&self) -> Result<Places, Error> {
        let columns = &self.input.node_data;
        let numbers = columns.iter().filter(|(_, values)| values.kind() != Kind::Text);
        let (space, names) = axes(&Vec::from_iter(numbers.map(|(name, _)| name)))?;
        let axes = [0, 1].map(|axis| columns.get(names[axis]));
        let number = |v: usize, axis: usize| axes[axis]?.get(v)?.to_f64();
        let point = |v| [0, 1].map(|axis| number(v, axis).unwrap_or(f64::NAN));
        let points = (0..self.input.graph.node_count()).map(point).collect();
        Ok(Places { space, points, has_heights: names.len() > 2 })
    }

    /// The embedding of the simple graph that has the edges at each node in the order of their angles.
    /// It takes positions among the columns of the nodes, at which no edges cross.
    pub fn embedding_by_angle(&self) -> Result<PlaneGraph, PlaneGraphError> {
        use PlaneGraphError::{Crossing, Invalid, NoPosition};
        let Places { space, mut points, .. } = self.places().map_err(|e| Invalid(e.to_string()))?;
        space.unwrap(&mut points, self.input.graph.edges());
        let name = |v: u32| quote(self.input.names.get(v as usize)).to_string();
        embed_by_angle(&self.input.graph, &points).map_err(|why| match why {
            DrawingError::NoPosition(v) => NoPosition(name(v)),
            DrawingError::Crossing([a, b], [c, d]) => Crossing(Box::new([a, b, c, d].map(name))),
            DrawingError::NoLength(ends) => {
                let [u, v] = ends.map(name);
                Invalid(format!("the nodes {u} and {v} have an edge, and the same position"))
            }
            other => Invalid(other.to_string()),
        })
    }
}
