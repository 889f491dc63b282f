//! A triangulation with integer corners, which is the proof that a drawing has no crossing.
//!
//! It fills a fixed outer triangle, and has the graph's edges among its own. As long as every triangle
//! turns left, they tile that one, so no two edges cross. Each change here checks just that, exactly.

use crate::geometry::bounds;
use planarpack_graph::raw::NONE;
use planarpack_plane::PlaneGraph;

pub(super) type Spot = [i64; 2];

/// Twice the area of a triangle, which is positive if it turns left.
pub(super) fn area([a, b, c]: [Spot; 3]) -> i128 {
    let product = |x: i64, y: i64| i128::from(x) * i128::from(y);
    product(b[0] - a[0], c[1] - a[1]) - product(b[1] - a[1], c[0] - a[0])
}

/// The longer side of the box around some spots.
pub(super) fn extent(spots: &[Spot]) -> f64 {
    let [left, low, right, high] = bounds(spots.iter().map(|spot| spot.map(|value| value as f64)));
    (right - left).max(high - low)
}

/// The sides of triangle t are 3t, 3t + 1 and 3t + 2, counterclockwise.
pub(super) fn next(side: u32) -> u32 {
    if side % 3 == 2 { side - 2 } else { side + 1 }
}

pub(super) fn previous(side: u32) -> u32 {
    next(next(side))
}

#[derive(Clone, Copy)]
struct Side {
    /// It is [`NONE`] in a triangle that is gone.
    tail: u32,
    /// The same edge the other way, or [`NONE`] on the outer triangle.
    twin: u32,
    /// Whether it is an edge of the graph, and not just of the triangulation.
    is_real: bool,
}

pub(super) struct Mesh {
    pub(super) spots: Vec<Spot>,
    sides: Vec<Side>,
    /// A side that leaves each node.
    leaving: Vec<u32>,
}

impl Mesh {
    /// `triangles` fill one, and have no two edges with the same ends. Those between nodes below `real` are
    /// the graph's.
    pub(super) fn new(triangles: &[[u32; 3]], nodes: usize, real: u32) -> Self {
        let tails = triangles.as_flattened();
        let ends = |side: u32| [tails[side as usize], tails[next(side) as usize]];
        let side = |side| Side {
            tail: ends(side)[0],
            twin: NONE,
            is_real: ends(side).iter().all(|&v| v < real),
        };
        let mut sides = Vec::from_iter((0..tails.len() as u32).map(side));
        let key = |side| (ends(side)[0].min(ends(side)[1]), ends(side)[0].max(ends(side)[1]), side);
        let mut sorted = Vec::from_iter((0..tails.len() as u32).map(key));
        sorted.sort_unstable();
        for edge in sorted.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            if let [(.., a), (.., b)] = *edge {
                (sides[a as usize].twin, sides[b as usize].twin) = (b, a);
            }
        }
        let mut leaving = vec![NONE; nodes];
        tails.iter().zip(0..).for_each(|(&v, side)| leaving[v as usize] = side);
        Self { spots: vec![[0; 2]; nodes], sides, leaving }
    }

    pub(super) fn tail(&self, side: u32) -> u32 {
        self.sides[side as usize].tail
    }

    pub(super) fn is_real(&self, side: u32) -> bool {
        self.sides[side as usize].is_real
    }

    /// The same edge the other way, if it is not on the outer triangle.
    pub(super) fn twin(&self, side: u32) -> Option<u32> {
        Some(self.sides[side as usize].twin).filter(|&twin| twin != NONE)
    }

    /// Where a side starts.
    pub(super) fn at(&self, side: u32) -> Spot {
        self.spots[self.tail(side) as usize]
    }

    /// The sides that leave an inner node, counterclockwise.
    pub(super) fn around(&self, v: u32) -> impl Iterator<Item = u32> + Clone {
        let first = self.leaving[v as usize];
        let turn = move |&side: &u32| self.twin(previous(side)).filter(|&side| side != first);
        std::iter::successors(Some(first), turn)
    }

    pub(super) fn triangles(&self) -> impl Iterator<Item = [u32; 3]> + Clone {
        let corners =
            self.sides.as_chunks().0.iter().map(|sides: &[Side; 3]| sides.map(|side| side.tail));
        corners.filter(|corners| corners[0] != NONE)
    }

    /// Whether there would be no crossing with the nodes at these spots.
    pub(super) fn allows(&self, spots: &[Spot]) -> bool {
        self.triangles().all(|corners| area(corners.map(|v| spots[v as usize])) > 0)
    }

    /// The triangulation as a plane graph, given the outer triangle counterclockwise.
    pub(super) fn to_plane(&self, outer: [u32; 3]) -> PlaneGraph {
        let ring = |v: u32| {
            // At an outer node, the sides must start with the one along the outer triangle.
            let back = |&side: &u32| Some(next(self.twin(side)?));
            let is_outer = outer.contains(&v);
            let first = self.leaving[v as usize];
            let first =
                if is_outer { std::iter::successors(Some(first), back).last() } else { None };
            let sides = match first {
                Some(first) => Vec::from_iter(std::iter::successors(Some(first), |&side| {
                    self.twin(previous(side))
                })),
                None => Vec::from_iter(self.around(v)),
            };
            let last = sides.last().filter(|_| is_outer).map(|&side| self.tail(previous(side)));
            Vec::from_iter(sides.iter().map(|&side| self.tail(next(side))).chain(last))
        };
        PlaneGraph::from_rotations((0..self.spots.len() as u32).map(ring))
            .expect("the triangles tile the plane")
    }

    /// Moves an inner node, unless that would turn a triangle over.
    pub(super) fn try_move(&mut self, v: u32, to: Spot) -> bool {
        let fits =
            self.around(v).all(|side| area([to, self.at(next(side)), self.at(previous(side))]) > 0);
        if fits {
            self.spots[v as usize] = to;
        }
        fits
    }

    /// The corners of the two triangles at an edge that may be flipped, counterclockwise from its tail.
    fn quad(&self, side: u32) -> Option<[Spot; 4]> {
        let twin = self.twin(side).filter(|_| !self.is_real(side))?;
        Some([side, previous(twin), twin, previous(side)].map(|side| self.at(side)))
    }

    /// Flips an edge that is not the graph's if that widens the narrowest angle, as Delaunay would.
    pub(super) fn improve(&mut self, side: u32) -> bool {
        let Some([a, b, c, d]) = self.quad(side) else { return false };
        // The angles at `b` and `d` add up to over a half turn. The margin keeps squares from flapping.
        let angle = |[from, at, to]: [Spot; 3]| {
            let [[x, y], [u, v]] =
                [to, from].map(|end| [0, 1].map(|axis| (end[axis] - at[axis]) as f64));
            [x * u + y * v, x * v - y * u]
        };
        let ([cos_b, sin_b], [cos_d, sin_d]) = (angle([a, b, c]), angle([c, d, a]));
        let is_better = sin_b * cos_d + cos_b * sin_d < -1e-6 * sin_b * sin_d;
        let flips = is_better && area([a, b, d]) > 0 && area([b, c, d]) > 0;
        if flips {
            self.flip(side);
        }
        flips
    }

    /// Flips edges until none gains, or a few dozen for each have been tried.
    pub(super) fn improve_all(&mut self) {
        let mut waiting =
            Vec::from_iter((0..self.sides.len() as u32).filter(|&side| self.tail(side) != NONE));
        for _ in 0..40 * self.sides.len() {
            let Some(side) = waiting.pop() else { break };
            if self.improve(side) {
                let twin = self.sides[side as usize].twin;
                waiting.extend([next(side), previous(side), next(twin), previous(twin)]);
            }
        }
    }

    /// Replaces an edge by the other diagonal of its two triangles.
    fn flip(&mut self, side: u32) {
        let twin = self.sides[side as usize].twin;
        let [near, far] = [side, twin].map(|side| self.tail(previous(side)));
        let places = [next(side), previous(side), next(twin), previous(twin)];
        let [a, b, c, d] = places.map(|side| self.sides[side as usize]);
        for (place, moved) in places.into_iter().zip([b, c, d, a]) {
            self.put(place, moved);
        }
        (self.sides[side as usize].tail, self.sides[twin as usize].tail) = (far, near);
    }

    fn put(&mut self, place: u32, side: Side) {
        (self.sides[place as usize], self.leaving[side.tail as usize]) = (side, place);
        if side.twin != NONE {
            self.sides[side.twin as usize].twin = place;
        }
    }

    /// Takes out an inner node that has none of the graph's edges. It cuts ears off the polygon around it,
    /// and of any two ears one does not hold the node.
    pub(super) fn remove(&mut self, v: u32) -> Option<()> {
        let (mut degree, mut side, mut misses) =
            (self.around(v).count(), self.leaving[v as usize], 0);
        while degree > 3 {
            let [a, b, c, d] = self.quad(side).filter(|_| misses < degree)?;
            let later = self.twin(previous(side))?;
            if area([a, b, d]) >= 0 && area([b, c, d]) > 0 {
                self.flip(side);
                (degree, misses) = (degree - 1, 0);
                // Passing over a side cuts the ears in rounds, which makes no fan.
                side = self.twin(previous(later))?;
            } else {
                (side, misses) = (later, misses + 1);
            }
        }
        let sides = Vec::from_iter(self.around(v));
        let outer = [0, 1, 2].map(|k| self.sides[next(sides[k]) as usize]);
        for side in &sides {
            self.sides[(side - side % 3) as usize..][..3]
                .iter_mut()
                .for_each(|side| side.tail = NONE);
        }
        (sides[0] - sides[0] % 3..).zip(outer).for_each(|(place, side)| self.put(place, side));
        Some(())
    }
}
