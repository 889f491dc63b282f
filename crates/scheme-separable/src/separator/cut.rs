//! One small separator, by the multilevel method: contract the graph until it is tiny, grow a side
//! there, and improve the separator at each level on the way back.
//!
//! Both growing and improving are *sweeps*. A sweep moves nodes from the separator to one side,
//! which pulls their neighbours on the other side into the separator, and then goes back to the
//! best state that it saw. A node moves at most twice, so a sweep takes O(m log m) time.

use super::weighted::Weighted;
use std::collections::BinaryHeap;

/// Contraction stops at this many nodes.
const COARSE_NODES: usize = 32;
/// No cluster holds more than one in this many of the nodes, so that sides can be balanced.
const FEWEST_CLUSTERS: u32 = 16;
const MOST_SWEEPS: usize = 8;

/// The order matters: an edge belongs to the lesser side of its two ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Side {
    Left,
    Right,
    Separator,
}

/// The side of each node. Where it can, it keeps to `most` nodes on each side, with the separator
/// counted half to each.
pub(super) fn separate(graph: &Weighted, most: [u32; 2]) -> Vec<Side> {
    let heaviest = (graph.node_count() as u32 / FEWEST_CLUSTERS).max(2);
    let mut levels: Vec<(Weighted, Vec<u32>)> = Vec::new();
    loop {
        let fine = levels.last().map_or(graph, |level| &level.0);
        if fine.node_count() <= COARSE_NODES {
            break;
        }
        let level = fine.coarsen(heaviest);
        // Levels that shrink by a fixed share take linear time together.
        if 10 * level.0.size() > 9 * fine.size() {
            break;
        }
        levels.push(level);
    }
    let mut sides = first_cut(levels.last().map_or(graph, |level| &level.0), most);
    while let Some((_, cluster_of)) = levels.pop() {
        let projected = cluster_of.iter().map(|&cluster| sides[cluster as usize]).collect();
        let mut cut = Cut::new(levels.last().map_or(graph, |level| &level.0), projected, most);
        cut.improve();
        sides = cut.sides;
    }
    sides
}

/// The better of two cuts, grown from the two ends of the breadth-first order.
fn first_cut(graph: &Weighted, most: [u32; 2]) -> Vec<Side> {
    let last = graph.node_count() - 1;
    let grown = [last, 0].into_iter().map(|seed| {
        let mut cut = Cut::new(graph, vec![Side::Right; last + 1], most);
        cut.grow(seed);
        cut.improve();
        cut
    });
    grown.min_by_key(Cut::cost).expect("there is a seed").sides
}

/// Excess over the allowed weights, then the separator's weight, then how full the fuller side is.
type Cost = (u32, u32, i64);

struct Cut<'a> {
    graph: &'a Weighted,
    most: [u32; 2],
    sides: Vec<Side>,
    /// The weight of each [`Side`].
    weights: [u32; 3],
    /// The separator as of the last sweep.
    separator: Vec<u32>,
    /// For a node of the separator, the weight that the separator loses if the node moves.
    gains: Vec<i32>,
    /// Gain, then earliest first, then the node. Gains only rise during a sweep, so a node's
    /// current entry comes out before its stale ones.
    queue: BinaryHeap<(i64, u32)>,
    pushes: u32,
    /// Each change of this sweep: the node and its former side.
    log: Vec<(u32, Side)>,
}

impl<'a> Cut<'a> {
    fn new(graph: &'a Weighted, sides: Vec<Side>, most: [u32; 2]) -> Self {
        let mut weights = [0; 3];
        let mut separator = Vec::with_capacity(32);
        for (v, (&side, weight)) in (0..).zip(sides.iter().zip(&graph.weights)) {
            weights[side as usize] += weight;
            if side == Side::Separator {
                separator.push(v);
            }
        }
        let (gains, queue) = (vec![0; sides.len()], BinaryHeap::with_capacity(64));
        let log = Vec::with_capacity(64);
        Self { graph, most, sides, weights, separator, gains, queue, pushes: 0, log }
    }

    /// How far a side is over its allowed weight; negative if it has room.
    fn excess(&self, side: Side) -> i64 {
        let weight = self.weights[side as usize] + self.weights[Side::Separator as usize] / 2;
        i64::from(weight) - i64::from(self.most[side as usize])
    }

    fn cost(&self) -> Cost {
        let excess = self.excess(Side::Left).max(self.excess(Side::Right));
        (excess.max(0) as u32, self.weights[Side::Separator as usize], excess)
    }

    /// Grows the left side from `seed`, and from further nodes whenever a component is used up.
    fn grow(&mut self, seed: usize) {
        let count = self.sides.len() as u32;
        self.sweep(Side::Left, usize::MAX, (seed as u32..count).chain(0..seed as u32));
    }

    /// Sweeps to each side in turn, until neither helps.
    fn improve(&mut self) {
        let lighter = usize::from(self.excess(Side::Right) < self.excess(Side::Left));
        let mut failures = 0;
        for turn in lighter..lighter + MOST_SWEEPS {
            let before = self.cost();
            let patience = (2 * self.separator.len()).clamp(8, 300);
            self.sweep([Side::Left, Side::Right][turn % 2], patience, std::iter::empty());
            let after = self.cost();
            failures = if (after.0, after.1) < (before.0, before.1) { 0 } else { failures + 1 };
            if failures == 2 {
                break;
            }
        }
    }

    /// Moves nodes to the side `to` until it is full or `patience` moves in a row have not helped.
    fn sweep(&mut self, to: Side, patience: usize, mut seeds: impl Iterator<Item = u32>) {
        let graph = self.graph;
        let from = if to == Side::Left { Side::Right } else { Side::Left };
        self.start_sweep(from);
        let (mut best, mut best_changes, mut idle) = (self.cost(), 0, 0);
        while idle < patience && self.excess(to) <= 0 {
            let Some((_, v)) = self.queue.pop() else {
                let Some(seed) = seeds.find(|&v| self.sides[v as usize] == from) else { break };
                self.pull(seed, from);
                continue;
            };
            if self.sides[v as usize] != Side::Separator {
                continue;
            }
            self.change(v, to);
            for arc in graph.arcs(v) {
                if self.sides[arc.head as usize] == from {
                    self.pull(arc.head, from);
                }
            }
            idle += 1;
            if self.cost() < best {
                (best, best_changes, idle) = (self.cost(), self.log.len(), 0);
            }
        }
        self.finish_sweep(best_changes, from);
    }

    fn start_sweep(&mut self, from: Side) {
        self.queue.clear();
        self.log.clear();
        for i in 0..self.separator.len() {
            let v = self.separator[i];
            let heads = self.graph.arcs(v).iter().map(|arc| arc.head as usize);
            let pulled = heads.map(|w| self.graph.weights[w] * u32::from(self.sides[w] == from));
            self.gains[v as usize] =
                self.graph.weights[v as usize] as i32 - pulled.sum::<u32>() as i32;
            self.enqueue(v);
        }
    }

    /// Undoes all but the first `changes` changes.
    fn finish_sweep(&mut self, changes: usize, from: Side) {
        for i in (changes..self.log.len()).rev() {
            let (v, side) = self.log[i];
            self.place(v, side);
        }
        let pulled = self.log[..changes].iter().filter(|change| change.1 == from);
        self.separator.extend(pulled.map(|change| change.0));
        self.separator.retain(|&v| self.sides[v as usize] == Side::Separator);
    }

    /// Takes `v` from the side `from` into the separator.
    fn pull(&mut self, v: u32, from: Side) {
        let graph = self.graph;
        self.change(v, Side::Separator);
        let weight = graph.weights[v as usize] as i32;
        let mut gain = weight;
        for arc in graph.arcs(v) {
            let w = arc.head as usize;
            if self.sides[w] == from {
                gain -= graph.weights[w] as i32;
            } else if self.sides[w] == Side::Separator {
                self.gains[w] += weight;
                self.enqueue(arc.head);
            }
        }
        self.gains[v as usize] = gain;
        self.enqueue(v);
    }

    fn enqueue(&mut self, v: u32) {
        self.pushes = self.pushes.wrapping_add(1);
        self.queue.push((i64::from(self.gains[v as usize]) << 32 | i64::from(!self.pushes), v));
    }

    fn change(&mut self, v: u32, side: Side) {
        self.log.push((v, self.sides[v as usize]));
        self.place(v, side);
    }

    fn place(&mut self, v: u32, side: Side) {
        let weight = self.graph.weights[v as usize];
        self.weights[std::mem::replace(&mut self.sides[v as usize], side) as usize] -= weight;
        self.weights[side as usize] += weight;
    }
}
