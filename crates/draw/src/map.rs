//! Drawings at the positions that the nodes have.

use crate::geometry::bounds;
use crate::{DrawError, Drawing};
use planarpack_graph::{Graph, Space};

/// The longer side of a map. On a city, a cell is under a millimetre.
const SIDE: f64 = 100_000_000.0;

/// Draws any graph with each node at its position, in linear time. Edges may cross.
///
/// Longitude and latitude get Mercator's projection, which keeps angles, and a map that crosses longitude 180
/// stays in one piece. The longer side then has 10⁸ cells. For one of petgraph's graphs, use `Graph::from_petgraph`.
///
/// ```
/// use planarpack_draw::{Graph, Space, draw_map};
///
/// let path = Graph::from_edges([(0, 1), (1, 2)])?;
/// let drawing = draw_map(&path, &[[0.0, 0.0], [4.0, 0.0], [4.0, 3.0]], Space::Plane)?;
/// assert_eq!(drawing.coordinates(2), [100_000_000, 75_000_000]);
/// # Ok::<(), planarpack_draw::DrawError>(())
/// ```
pub fn draw_map(graph: &Graph, positions: &[[f64; 2]], space: Space) -> Result<Drawing, DrawError> {
    let is_missing = |&v: &usize| !positions.get(v).is_some_and(|&at| space.holds(at));
    if let Some(v) = (0..graph.node_count()).find(is_missing) {
        return Err(DrawError::NoPosition(v as u32));
    }
    let mut points = positions[..graph.node_count()].to_vec();
    space.unwrap(&mut points, graph.edges());
    if space == Space::Earth {
        // Mercator's poles are infinitely far away.
        let north = |lat: f64| lat.clamp(-89.0, 89.0).to_radians().tan().asinh().to_degrees();
        points.iter_mut().for_each(|point| point[1] = north(point[1]));
    }
    let [left, low, right, high] = bounds(points.iter().copied());
    let side = (right - left).max(high - low).max(f64::MIN_POSITIVE);
    let cell =
        |[x, y]: [f64; 2]| [x - left, y - low].map(|value| (value / side * SIDE).round() as u32);
    let edges = graph.clone().into_simple().0.into_edges();
    Ok(Drawing::upright(points.into_iter().map(cell).collect(), edges.into_iter()))
}
