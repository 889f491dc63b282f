//! The predictor for positions, normals, colours and other numbers that change little along an edge.
//!
//! The [`Weights`] say where a node is expected. Its error is expected to *spread* as those of its
//! neighbours did, and along the edges to them: within the surface of a mesh, or along a street. The axis
//! of the widest spread goes first. Its error then moves the guess on the others and narrows their spread,
//! as for a normal distribution, so the axis across a smooth surface takes few bits.

use super::coder::Coder;
use super::shape::Rings;
use super::vector::{Square, Vector};
use super::weights::Weights;
use super::{Rows, like};
use crate::model::DETAILS;
use planarpack_bits::inlined;

/// The contexts follow those that tell the gaps.
const STARTS: usize = like::END;
const ERRORS: usize = STARTS + DETAILS;
pub(super) const END: usize = ERRORS + 3 * DETAILS;

/// The part of its neighbours' spread that a node hands on. Its own error makes up the rest.
const MEMORY: f32 = 0.25;
/// How much the directions of the edges count, against those of the errors.
const EDGES: f32 = 0.125;

/// The rows as points, counted from the first so that floats hold them. A gap repeats the row before.
pub(super) fn points(lanes: &[Rows]) -> Vec<Vector> {
    let mut point = Vector::default();
    let next = |row: usize| {
        for (axis, lane) in lanes.iter().enumerate() {
            lane[row]
                .inspect(|value| point.0[axis] = value.wrapping_sub(lane[0].unwrap_or(0)) as f32);
        }
        point
    };
    (0..lanes[0].len()).map(next).collect()
}

/// The axes in the order in which they are coded.
struct Turns {
    axes: [usize; 3],
    /// The square of the error that is expected on each, once those before it are known.
    widths: [f32; 3],
    /// How far an error moves a later guess: the first's on the second and the third, and the second's.
    slopes: [f32; 3],
}

impl Turns {
    /// The factors of a spread, as in Cholesky's method. No width is below the floor, if all is finite.
    #[inline(always)]
    fn new<const AXES: usize>(Square([widths, Vector(links)]): Square, floor: f32) -> Self {
        let Vector(widths) = widths + Vector([floor; 4]);
        let first =
            (1..AXES).fold(0, |best, axis| if widths[axis] > widths[best] { axis } else { best });
        let [a, b] = if AXES == 2 { [1 - first, 2] } else { [[1, 2], [2, 0], [0, 1]][first] };
        let (to_a, to_b) = (links[if AXES == 2 { 0 } else { first }], links[b]);
        let (others, slopes) = ([a, b], [to_a / widths[first], to_b / widths[first]]);
        let rest = [widths[a] - slopes[0] * to_a, widths[b] - slopes[1] * to_b];
        let link = links[a] - slopes[0] * to_b;
        let second = usize::from(AXES == 3 && rest[1] > rest[0]);
        let (third, slope) = (1 - second, link / rest[second]);
        Self {
            axes: [first, others[second], others[third]],
            widths: [widths[first], rest[second], rest[third] - slope * link],
            slopes: [slopes[second], slopes[third], slope],
        }
    }
}

/// What is known of a piece, node by node.
struct Walk<'w, const AXES: usize> {
    lanes: [&'w mut Rows; AXES],
    /// The first row, from which the points are counted.
    origin: [i64; AXES],
    points: Vec<Vector>,
    spreads: Vec<Square>,
}

/// Codes the rows of up to three lanes that are `Some`.
pub(super) fn code<const AXES: usize>(
    coder: &mut impl Coder,
    weights: &Weights,
    rings: &Rings,
    lanes: [&mut Rows; AXES],
) {
    let rows = lanes[0].len();
    let (points, spreads) = (Vec::with_capacity(rows), Vec::with_capacity(rows));
    let mut walk = Walk { lanes, origin: [0; AXES], points, spreads };
    for v in 0..rows {
        let (point, spread) =
            walk.predicted(coder, weights, rings, v).unwrap_or_else(|| walk.alone(coder, v));
        walk.points.push(point);
        walk.spreads.push(spread);
    }
}

impl<const AXES: usize> Walk<'_, AXES> {
    /// Codes a node by its distance from the one before. The first distance is all that is known of the scale.
    fn alone(&mut self, coder: &mut impl Coder, v: usize) -> (Vector, Square) {
        let before = self.points.last().copied().unwrap_or_default();
        let mut point = before;
        for (axis, (lane, origin)) in self.lanes.iter_mut().zip(&mut self.origin).enumerate() {
            let Some(value) = &mut lane[v] else { continue };
            let (context, guess) =
                (STARTS + 3 * v.min(2) + axis, origin.wrapping_add(before.0[axis] as i64));
            *value = guess.wrapping_add(coder.code_number(context, value.wrapping_sub(guess), 0));
            *origin = if v == 0 { *value } else { *origin };
            point.0[axis] = value.wrapping_sub(*origin) as f32;
        }
        if v == 1 {
            self.spreads[0] = (point - before).square() * 0.25;
        }
        (point, self.spreads.last().copied().unwrap_or_default())
    }

    /// Codes a node from its earlier neighbours, if it has any and the scale is known.
    #[inline(always)]
    fn predicted(
        &mut self,
        coder: &mut impl Coder,
        weights: &Weights,
        rings: &Rings,
        v: usize,
    ) -> Option<(Vector, Square)> {
        let (all, degree) = (rings.known(v), rings.of(v).len());
        let (count, parent) = (all.len(), self.points[all.clone().next().filter(|_| v > 1)?.row]);
        let (mut mean, mut arms, mut past, mut edges): (Vector, Vector, Square, Square) =
            Default::default();
        for known in all {
            let edge = self.points[known.row] - parent;
            (mean, past, edges) =
                (mean + edge, past + self.spreads[known.row], edges + edge.square());
            arms = arms + weights.arms(&self.points, count, degree, &known);
        }
        let share = 1.0 / count as f32;
        let (mean, past) = (mean * share, past * share);
        let (guess, size) = (parent + mean + arms, past.trace() + 1.0);
        let edges = edges * share - mean.square() + arms.square();
        let spread = past + edges * (EDGES * size / (edges.trace() + 1.0));
        let Turns { axes, widths, slopes } = Turns::new::<AXES>(spread, 0.2 + size / 64.0);

        // The surprise is 1 more than the sum of the squared errors so far, each over its width.
        let (mut point, mut surprise) = (guess, 1.0);
        let mut code = inlined!(|turn: usize, moved: f32| {
            let axis = axes[turn].min(AXES - 1);
            let expected = guess.0[axis] + moved;
            let Some(value) = &mut self.lanes[axis][v] else {
                point = point.with(axis, expected);
                return 0.0;
            };
            // Twice the logarithm of the expected error, plus 1. Any NaN counts as the least.
            let width = widths[turn] * [1.0, 0.5, 1.0 / 3.0][turn] * surprise;
            let level =
                (if width > 0.5 { width } else { 0.5 }.to_bits() >> 23).min(226) as usize - 126;
            let context =
                ERRORS + DETAILS * turn + 16 * (count.min(4) - 1) + level.min(14 + level % 2);
            let rounded = (expected + 0.5f32.copysign(expected)) as i64;
            let (guess, sign) =
                (self.origin[axis].wrapping_add(rounded), 1 - 2 * i64::from(arms.0[axis] < 0.0));
            let (error, shift) =
                (value.wrapping_sub(guess).wrapping_mul(sign), level.saturating_sub(4) / 2);
            let error = coder.code_number(context, error, shift as u32).wrapping_mul(sign);
            *value = guess.wrapping_add(error);
            surprise += error as f32 * error as f32 * (1.0 / widths[turn]);
            let found = rounded.wrapping_add(error) as f32;
            point = point.with(axis, found);
            found - expected
        });
        let first = code(0, 0.0);
        let second = if AXES > 1 { code(1, slopes[0] * first) } else { 0.0 };
        if AXES > 2 {
            code(2, slopes[1] * first + slopes[2] * second);
        }
        Some((point, past * MEMORY + (point - guess).square() * (1.0 - MEMORY)))
    }
}
