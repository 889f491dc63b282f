//! Spreading the nodes by forces, as in Bertault, *A Force-Directed Algorithm that Preserves Edge Crossing
//! Properties*.
//!
//! Edges pull, and nodes push away the nodes and edges that they face in the [`Mesh`]. One node moves at a
//! time, and only as far as the mesh allows. So a step takes time in proportion to the node's triangles.

use super::mesh::{Mesh, extent, next, previous};
use super::start::RADIUS;
use crate::geometry::{Point, dot};

/// A node keeps about this far from an edge that passes it, in the lengths that nodes keep apart.
const EDGE_ROOM: f64 = 0.6;

/// The push between nodes that reaches across a face, and opens it.
const FAR_PUSH: f64 = 0.15;

/// The pull towards the middle at the rim, which keeps a tree from sprawling.
const GRAVITY: f64 = 0.12;

/// A node steps this many times as far as would balance its forces, which spreads a change faster.
const PACE: f64 = 1.6;
const MOST_STEP: f64 = 2.0;

fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

/// The force on a node, and how fast that grows as the node moves: a symmetric matrix, as xx, xy and yy. A node in
/// a thin triangle can then still slide along it.
#[derive(Clone, Copy, Default)]
struct Load {
    force: Point,
    stiffness: [f64; 3],
}

impl Load {
    fn add(&mut self, towards: Point, strength: f64, stiffness: f64) {
        self.force = [0, 1].map(|axis| self.force[axis] + strength * towards[axis]);
        self.stiffness[0] += stiffness;
        self.stiffness[2] += stiffness;
    }

    /// The step that would balance it, if it grew evenly.
    fn step(&self) -> Point {
        let (Self { force: [x, y], stiffness: [xx, xy, yy] }, least) =
            (*self, 1e-9 * self.stiffness[0].max(self.stiffness[2]));
        let (xx, yy) = (xx + least, yy + least);
        [yy * x - xy * y, xx * y - xy * x].map(|part| part / (xx * yy - xy * xy))
    }

    fn repel(&mut self, node: Point) {
        let far = FAR_PUSH / dot(node, node).max(1.0);
        self.add(node, -far, far);
        self.push(node, 1.0, 1.0);
    }

    /// The push from something at `from`, which is 1 at the distance `room`.
    fn push(&mut self, from: Point, room: f64, share: f64) {
        let square = dot(from, from).max(1e-30);
        let strength = share * room * room * room / (square * square);
        self.add(from, -strength, 0.0);
        let ([x, y], along) = (from, 3.0 * strength / square);
        self.stiffness
            .iter_mut()
            .zip([x * x, x * y, y * y])
            .for_each(|(sum, part)| *sum += along * part);
    }
}

/// How far along an edge its nearest point to the origin is, and that point, if it is not an end.
fn foot(from: Point, to: Point) -> Option<(f64, Point)> {
    let along = minus(to, from);
    let share = -dot(from, along) / dot(along, along);
    (0.0 < share && share < 1.0)
        .then(|| (share, [0, 1].map(|axis| from[axis] + share * along[axis])))
}

fn load_on(mesh: &Mesh, v: u32, real: u32, unit: f64) -> Load {
    let (mut load, here) = (Load::default(), mesh.spots[v as usize]);
    let seen = |side: u32| {
        let offset = [0, 1].map(|axis| (mesh.at(side)[axis] - here[axis]) as f64 / unit);
        (mesh.tail(side) < real).then_some(offset)
    };
    for side in mesh.around(v) {
        // With the node across the triangle, both diagonals of a square push, and it stays square.
        let across = mesh.twin(next(side)).filter(|&twin| !mesh.is_real(twin));
        across.and_then(|twin| seen(previous(twin))).inspect(|&other| load.repel(other));
        let (Some(other), beyond) = (seen(next(side)), seen(previous(side))) else { continue };
        load.repel(other);
        if mesh.is_real(next(side))
            && let Some((_, foot)) = beyond.and_then(|beyond| foot(other, beyond))
        {
            load.push(foot, EDGE_ROOM, 1.0);
        }
        if !mesh.is_real(side) {
            continue;
        }
        load.add(other, 1.0, 1.0);
        // The nodes on either side push the edge back, and so this end of it.
        for node in
            [beyond, mesh.twin(side).and_then(|twin| seen(previous(twin)))].into_iter().flatten()
        {
            if let Some((share, foot)) = foot(minus([0.0; 2], node), minus(other, node)) {
                load.push(minus([0.0; 2], foot), EDGE_ROOM, 1.0 - share);
            }
        }
    }
    load
}

/// Moves each of the `real` first nodes so many times, and calls `swept` after each round.
pub(super) fn spread(mesh: &mut Mesh, real: u32, sweeps: usize, mut swept: impl FnMut()) {
    let count = f64::from(real);
    let unit = extent(&mesh.spots[..real as usize]).min(2.0 * RADIUS) / (1.5 * count.sqrt());
    let is_leaf = |v: u32| mesh.around(v).filter(|&side| mesh.is_real(side)).count() == 1;
    // It would only dent a cycle.
    let gravity = if (0..real).any(is_leaf) { GRAVITY / count.sqrt() } else { 0.0 };
    let mut ring = Vec::new();
    for sweep in 0..sweeps {
        let nodes = &mesh.spots[..real as usize];
        let middle =
            [0, 1].map(|axis| nodes.iter().map(|spot| spot[axis] as f64).sum::<f64>() / count);
        // The last tenth lets the nodes settle.
        let pace = if 10 * sweep < 9 * sweeps { PACE } else { 0.8 };
        for v in 0..real {
            let (mut load, here) = (load_on(mesh, v, real, unit), mesh.spots[v as usize]);
            load.add([0, 1].map(|axis| (middle[axis] - here[axis] as f64) / unit), gravity, 0.0);
            let step = load.step();
            let step = step.map(|part| part * unit * pace.min(MOST_STEP / dot(step, step).sqrt()));
            let part = |share: f64| [0, 1].map(|axis| here[axis] + (share * step[axis]) as i64);
            _ = [1.0, 0.25, 0.06, 0.015].into_iter().any(|share| mesh.try_move(v, part(share)));
            ring.clear();
            ring.extend(mesh.around(v));
            for &side in &ring {
                mesh.improve(side);
            }
        }
        swept();
    }
}
