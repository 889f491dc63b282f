//! The spine while it grows, and the two-valued directions that the construction turns and flips.

use std::ops::{Mul, Neg};

/// A direction: along the spine, around a node (`Plus` is counterclockwise), or along a ring.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sense {
    Minus,
    Plus,
}

impl Neg for Sense {
    type Output = Self;

    fn neg(self) -> Self {
        self * Self::Minus
    }
}

impl Mul for Sense {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        if self == other { Self::Plus } else { Self::Minus }
    }
}

/// A circular, doubly linked list of nodes.
pub(super) struct Spine {
    first: u32,
    beside: Vec<[u32; 2]>,
}

impl Spine {
    /// The list of `first` alone, with room for the nodes `0..node_count`.
    pub(super) fn new(node_count: usize, first: u32) -> Self {
        Self { first, beside: vec![[first; 2]; node_count] }
    }

    /// Puts the first node of `run` next to `anchor` on side `way`, the second next to that, and
    /// so on.
    pub(super) fn insert(&mut self, run: &[u32], anchor: u32, way: Sense) {
        let beyond = self.beside[anchor as usize][way as usize];
        let mut previous = anchor;
        for &node in run.iter().chain([&beyond]) {
            self.beside[previous as usize][way as usize] = node;
            self.beside[node as usize][-way as usize] = previous;
            previous = node;
        }
    }

    /// The nodes in order, once all are in the list.
    pub(super) fn into_order(self) -> Vec<u32> {
        let next = |&v: &u32| Some(self.beside[v as usize][Sense::Plus as usize]);
        std::iter::successors(Some(self.first), next).take(self.beside.len()).collect()
    }
}
