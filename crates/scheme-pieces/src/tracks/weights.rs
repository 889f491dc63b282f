//! Where a node is expected: at the mean of its earlier neighbours, plus a share of each *arm*.
//!
//! An arm goes from such a neighbour to one of its own earlier neighbours, up to [`STEPS`] places from
//! the node in its ring. With the right shares this is the parallelogram rule for triangles or quads, the
//! next step along a street, or a plain mean for colours. So the shares are fitted to each track.
//!
//! An arm's *class* is its number of steps, how many earlier neighbours the node has, and on which sides of
//! this neighbour there are others. Its share is the sum of three weights of that class: a common one, one
//! for the degree of the node, and one for the degree of the neighbour.

use super::shape::{Known, Rings, STEPS};
use super::vector::Vector;
use planarpack_bits::BitWriter;
use planarpack_bits::gamma;

/// The numbers of earlier neighbours that are told apart, and the degrees, from 2 on.
const COUNTS: usize = 4;
const DEGREES: usize = 7;

/// The weights of a class, and those of all classes with one count.
const TERMS: usize = 1 + 2 * DEGREES;
const WEIGHTS: usize = 4 * STEPS * TERMS;

/// Weights are multiples of 1 over this, and at most `MOST` of those.
const UNIT: f32 = 128.0;
const MOST: usize = 1024;

/// The rounds of a fit, and the sweeps of each stage of one.
const ROUNDS: usize = 4;
const SWEEPS: usize = 200;

/// A share for each place in a neighbour's ring, and one to spare.
type Shares = [f32; 2 * STEPS + 2];

pub(super) struct Weights {
    stored: Vec<i32>,
    /// The sums, by count, the node's degree, the neighbour's, and its sides.
    shares: Box<[[[[Shares; 4]; DEGREES]; DEGREES]; COUNTS]>,
}

#[inline(always)]
fn degree_class(degree: usize) -> usize {
    degree.clamp(2, DEGREES + 1) - 2
}

/// The weights that go with a place in a neighbour's ring. An arm that goes over half way round has none.
fn terms([own, other]: [usize; 2], sides: [bool; 2], place: usize) -> Option<[usize; 3]> {
    let (steps, side) = (place.abs_diff(STEPS), usize::from(place > STEPS));
    let class = (2 * usize::from(sides[side]) + usize::from(sides[1 - side])) * STEPS
        + steps.checked_sub(1)?;
    (2 * steps <= other + 2)
        .then(|| [0, 1 + own, 1 + DEGREES + other].map(|term| class * TERMS + term))
}

#[inline(always)]
fn arm(points: &[Vector], known: &Known, place: usize) -> Vector {
    let end = usize::from(known.ring[place]);
    points[if end < points.len() { end } else { known.row }] - points[known.row]
}

impl Weights {
    fn new(stored: Vec<i32>) -> Self {
        let mut shares = Box::new([[[[[0.0; _]; _]; _]; _]; _]);
        for (shares, weights) in shares.iter_mut().zip(stored.chunks(WEIGHTS)) {
            for (at, shares) in shares.as_flattened_mut().as_flattened_mut().iter_mut().enumerate()
            {
                let (degrees, sides) =
                    ([at / 4 / DEGREES, at / 4 % DEGREES], [at & 2 != 0, at & 1 != 0]);
                for (place, share) in shares[..=2 * STEPS].iter_mut().enumerate() {
                    let terms = terms(degrees, sides, place).into_iter().flatten();
                    *share = terms.map(|term| weights[term]).sum::<i32>() as f32 / UNIT;
                }
            }
        }
        Self { stored, shares }
    }

    /// What the arms at a neighbour add, given the points of all earlier nodes.
    #[inline(always)]
    pub(super) fn arms(
        &self,
        points: &[Vector],
        count: usize,
        degree: usize,
        known: &Known,
    ) -> Vector {
        let by_sides = &self.shares[count.clamp(1, COUNTS) - 1][degree_class(degree)]
            [degree_class(known.degree)];
        let shares = &by_sides[2 * usize::from(known.sides[0]) + usize::from(known.sides[1])];
        let share = |place: usize| arm(points, known, place) * shares[place];
        (share(0) + share(1) + share(2)) + (share(4) + share(5) + share(6))
    }

    /// The number of weights that are not 0, and for each the zeros before it, and its value.
    pub(super) fn write(&self, out: &mut BitWriter) {
        let (used, mut next) = (self.stored.iter().zip(0..).filter(|used| *used.0 != 0), 0);
        gamma::push(out, used.clone().count() as u64);
        for (&weight, at) in used {
            gamma::push(out, at - std::mem::replace(&mut next, at + 1));
            gamma::push_signed(out, weight);
        }
    }

    pub(super) fn read(codes: &mut gamma::Reader) -> Result<Self, usize> {
        let (mut stored, mut next) = (vec![0; COUNTS * WEIGHTS], 0);
        for _ in 0..codes.below(stored.len() + 1)? {
            next += codes.below(stored.len() - next)? + 1;
            stored[next - 1] = codes.signed(MOST)?;
        }
        Ok(Self::new(stored))
    }

    /// Fits the weights to the points of some pieces, by least squares. Each round counts a node the less,
    /// the worse the last round has predicted it, as bits grow only with the logarithm of an error.
    pub(super) fn fit(pieces: &[(Rings, Vec<Vector>)]) -> Self {
        let mut weights = Self::new(vec![0; COUNTS * WEIGHTS]);
        for _ in 0..ROUNDS {
            let mut systems = Vec::from_iter((0..COUNTS).map(|_| System::new()));
            pieces
                .iter()
                .for_each(|(rings, points)| weights.add_piece(&mut systems, rings, points));
            weights = Self::new(systems.iter().flat_map(System::solve).collect());
        }
        weights
    }

    fn add_piece(&self, systems: &mut [System], rings: &Rings, points: &[Vector]) {
        let (mut arms, mut usual) = (Vec::<(usize, Vector)>::new(), 0.0);
        for (v, &point) in points.iter().enumerate() {
            let (all, points, degree) = (rings.known(v), &points[..v], rings.of(v).len());
            let (count, mut wanted, mut found) = (all.len(), point, Vector::default());
            if !(1..=2 * COUNTS).contains(&count) {
                continue;
            }
            arms.clear();
            for known in all {
                wanted = wanted - points[known.row] * (1.0 / count as f32);
                found = found + self.arms(points, count, degree, &known);
                for place in (0..=2 * STEPS).filter(|&place| usize::from(known.ring[place]) < v) {
                    let terms = terms([degree, known.degree].map(degree_class), known.sides, place);
                    arms.extend(
                        terms.into_iter().flatten().map(|term| (term, arm(points, &known, place))),
                    );
                }
            }
            arms.sort_by_key(|arm| arm.0);
            arms.dedup_by(|arm, kept| (arm.0 == kept.0).then(|| kept.1 = kept.1 + arm.1).is_some());
            let error = (wanted - found).dot(wanted - found);
            if error.is_finite() {
                usual += (error - usual) / 8.0;
                systems[count.min(COUNTS) - 1].add(&arms, wanted, 1.0 / (error + usual + 1.0));
            }
        }
    }
}

/// The normal equations of the weights of one count. Only the lower half of the matrix is filled.
struct System {
    matrix: Vec<[f64; WEIGHTS]>,
    sums: [f64; WEIGHTS],
}

impl System {
    fn new() -> Self {
        Self { matrix: vec![[0.0; _]; WEIGHTS], sums: [0.0; _] }
    }

    fn add(&mut self, arms: &[(usize, Vector)], wanted: Vector, say: f32) {
        for (at, &(term, arm)) in arms.iter().enumerate() {
            let (arm, row) = (arm * say, &mut self.matrix[term]);
            self.sums[term] += f64::from(arm.dot(wanted));
            arms[..=at].iter().for_each(|&(term, other)| row[term] += f64::from(arm.dot(other)));
        }
    }

    /// Improves one weight at a time. A pull toward 0 drops those that would not pay for their bits, and
    /// the last sweeps round the others.
    fn solve(&self) -> [i32; WEIGHTS] {
        let (mut weights, mut rests) = ([0.0; WEIGHTS], self.sums);
        let used = Vec::from_iter((0..WEIGHTS).filter(|&term| self.matrix[term][term] > 1.0));
        let unit = f64::from(UNIT);
        for sweep in 0..2 * SWEEPS + 4 {
            for &term in &used {
                let (own, old) = (self.matrix[term][term], weights[term]);
                let best = old + rests[term] / own;
                let new = match sweep / SWEEPS {
                    0 => (best.abs() - 0.5 / own.sqrt()).max(0.0).copysign(best),
                    _ if old == 0.0 || best * best * own < 2.0 => 0.0,
                    1 => best,
                    _ => (best * unit).round() / unit,
                };
                weights[term] = new;
                if new != old {
                    used.iter().for_each(|&other| {
                        rests[other] -= (new - old) * self.matrix[term.max(other)][term.min(other)]
                    });
                }
            }
        }
        weights.map(|weight| ((weight * unit) as i32).clamp(-(MOST as i32), MOST as i32))
    }
}
