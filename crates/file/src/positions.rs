//! The positions of the nodes, and the node that is nearest to a point.

use crate::raw::boxes::{self, BOXES, Bounds, Boxes, LEAF, find, position};
use crate::raw::data::{Data, LENGTHS};
use crate::{Column, Error, LayoutError, Of, Space};
use planarpack_bits::Sections;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;
use std::ops::Range;

/// The two columns of the nodes that say where they lie, from [`positions`](crate::PackedFile::positions). A position
/// is `[lon, lat]` or `[x, y]`.
///
/// ```
/// use planarpack::{Columns, PackOptions};
///
/// let towns = Columns::new().with("lon", &[7.45, 8.54][..]).with("lat", &[46.95, 47.37][..]);
/// let packed = planarpack::pack_edges([(0, 1)], &PackOptions::new().node_data(&towns))?;
/// let graph = packed.graph()?;
/// let positions = graph.positions()?;
/// let nearest = positions.nearest([8.3, 47.1]).unwrap();
/// assert_eq!(positions.get(nearest), Some([8.54, 47.37]));
/// assert_eq!(positions.distance(0, 1).map(f64::round), Some(94_724.0));
/// # Ok::<(), planarpack::Error>(())
/// ```
#[derive(Clone)]
pub struct Positions<'a> {
    space: Space,
    columns: [Column<'a, f64>; 2],
    boxes: Boxes<'a>,
}

impl<'a> Positions<'a> {
    pub(crate) fn open(sections: &Sections<&'a [u8]>, data: &'a Data) -> Result<Self, Error> {
        let (space, [x, y]) = find(data.entries(Of::Node).map(|entry| (entry.name, entry.kind)))?;
        let column = |name| data.column(Of::Node, name, None.into_iter()).map(|parts| parts.first);
        let columns = [column(x)?, column(y)?];
        Ok(Self { space, boxes: Boxes::open(sections, columns[0].len())?, columns })
    }

    /// Whether they lie on the Earth or in the plane.
    pub fn space(&self) -> Space {
        self.space
    }

    /// The same numbers as longitude and latitude, whatever their columns are called.
    #[doc(hidden)]
    #[must_use]
    pub fn on_earth(self) -> Self {
        Self { space: Space::Earth, ..self }
    }

    /// The position of a node, in constant time. It has none where a column has a gap, NaN, or a
    /// number out of range.
    ///
    /// # Panics
    /// If `v` is out of range.
    #[inline]
    #[track_caller]
    pub fn get(&self, v: usize) -> Option<[f64; 2]> {
        position(self.space, self.columns[0].get(v), self.columns[1].get(v))
    }

    /// What [`get`](Self::get) gives for each of at most 64 nodes in turn, several times faster.
    #[inline]
    #[doc(hidden)]
    pub fn block(&self, nodes: Range<usize>) -> impl Iterator<Item = Option<[f64; 2]>> {
        let mut numbers = [[f64::NAN; 2]; LEAF];
        for (axis, column) in self.columns.iter().enumerate() {
            let keep =
                |(at, number): (usize, Option<f64>)| numbers[at][axis] = number.unwrap_or(f64::NAN);
            column.range(nodes.clone()).enumerate().for_each(keep);
        }
        (0..nodes.len())
            .map(move |at| position(self.space, Some(numbers[at][0]), Some(numbers[at][1])))
    }

    /// The [distance](Space::distance) between two nodes, if both have a position.
    #[track_caller]
    pub fn distance(&self, u: usize, v: usize) -> Option<f64> {
        Some(self.space.distance(self.get(u)?, self.get(v)?))
    }

    /// A node that is nearest to a point, if the point is in range and any node has a position.
    ///
    /// It reads the blocks of 64 nodes whose boxes are no further away than the answer. They are
    /// about ten if edges join nodes that lie close together, and all if positions are random.
    pub fn nearest(&self, point: [f64; 2]) -> Option<usize> {
        let probe = Probe::new(self.space, position(self.space, Some(point[0]), Some(point[1]))?);
        let (mut cells, mut queue) = (vec![self.boxes.root()], BinaryHeap::from([Reverse((0, 0))]));
        let (mut best, mut reach, mut nearest) = (f64::INFINITY, f64::INFINITY, None);
        while let Some(Reverse((floor, cell))) = queue.pop()
            && f64::from_bits(floor) < best
        {
            let Some(nodes) = self.boxes.nodes(cells[cell]) else {
                for child in self.boxes.children(cells[cell]) {
                    queue.push(Reverse((probe.floor(child.bounds).to_bits(), cells.len())));
                    cells.push(child);
                }
                continue;
            };
            for first in nodes.clone().step_by(LEAF) {
                for (v, at) in (first..).zip(self.block(first..nodes.end.min(first + LEAF))) {
                    let near = at.filter(|at| (at[1] - point[1]).abs() <= reach);
                    let near = near.filter(|at| probe.floor(at.map(|x| [x; 2])) < best);
                    if let Some(gap) = near.map(|at| probe.gap(at)).filter(|&gap| gap < best) {
                        (best, reach, nearest) = (gap, probe.reach(gap), Some(v));
                    }
                }
            }
        }
        nearest
    }
}

impl fmt::Debug for Positions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Positions").field("space", &self.space).finish_non_exhaustive()
    }
}

/// A point, and how far others are from it. A *gap* ascends with the distance: it is its square in
/// the plane, and its haversine on the Earth.
struct Probe {
    space: Space,
    point: [f64; 2],
    cos_lat: f64,
}

impl Probe {
    fn new(space: Space, [x, y]: [f64; 2]) -> Self {
        let x = if space == Space::Earth && x.abs() > 180.0 { x - 360f64.copysign(x) } else { x };
        Self { space, point: [x, y], cos_lat: y.to_radians().cos() }
    }

    fn gap(&self, [x, y]: [f64; 2]) -> f64 {
        let [dx, dy] = [x - self.point[0], y - self.point[1]];
        let haversine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
        match self.space {
            Space::Earth => haversine(dy) + self.cos_lat * y.to_radians().cos() * haversine(dx),
            _ => dx * dx + dy * dy,
        }
    }

    /// How far north or south a point with this gap can be.
    fn reach(&self, gap: f64) -> f64 {
        match self.space {
            Space::Earth => 2.0 * gap.min(1.0).sqrt().asin().to_degrees(),
            _ => gap.sqrt(),
        }
    }

    /// At most the gap to any point in a box, without trigonometry.
    #[inline]
    fn floor(&self, [xs, ys]: Bounds) -> f64 {
        let outside =
            |[least, greatest]: [f64; 2], at: f64| (least - at).max(at - greatest).max(0.0);
        let [x, y] = self.point;
        if xs[0] > xs[1] {
            return f64::INFINITY;
        } else if self.space != Space::Earth {
            return outside(xs, x).powi(2) + outside(ys, y).powi(2);
        }
        let dx = outside(xs, x).min(outside(xs, x - 360.0)).min(outside(xs, x + 360.0));
        // sin a ≥ a − a³/6, and a cosine changes by no more than its angle.
        let haversine = |degrees: f64| {
            let half = degrees.to_radians() / 2.0;
            (half - half.powi(3) / 6.0).powi(2)
        };
        let cos_lat = (self.cos_lat - (ys[1] - y).max(y - ys[0]).to_radians()).max(0.0);
        haversine(outside(ys, y)) + self.cos_lat * cos_lat * haversine(dx)
    }
}

/// Checks that boxes and lengths have their positions, and builds the boxes again.
pub(crate) fn validate(sections: &Sections<&[u8]>, data: &Data) -> Result<(), Error> {
    let Some(name) = [BOXES, LENGTHS].into_iter().find(|name| sections.contains(name)) else {
        return Ok(());
    };
    let positions = match Positions::open(sections, data) {
        Err(Error::NoPositions) => Err(LayoutError::expecting(name, "positions", "none"))?,
        other => other?,
    };
    let Ok(stored) = sections.get(BOXES) else { return Ok(()) };
    let [xs, ys] = positions.columns.each_ref().map(Column::iter);
    let all = xs.zip(ys).map(|(x, y)| position(positions.space, x, y));
    let built = boxes::write(all);
    let built = built.ok_or_else(|| LayoutError::expecting(BOXES, "none for one leaf", "some"))?;
    Ok(LayoutError::check_index(BOXES, &built, stored.bytes)?)
}
