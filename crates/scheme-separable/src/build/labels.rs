//! Labels a micro-graph so that equal shapes get equal codes.
//!
//! Labels follow a breadth-first search, which keeps the ends of an edge close. Each choice goes by
//! a node's labelled neighbours and then by its *colour*, a hash of its surroundings, so it does not
//! depend on the input's numbers. Nodes that tie on both are nearly always symmetric; when they are
//! not, a shape just enters the table twice.

use super::micro::Local;
use crate::shape::MAX_NODES;

const UNLABELLED: u8 = u8::MAX;
const COLOUR_ROUNDS: usize = 4;

type Colours = [u64; MAX_NODES];

/// A breadth-first forest whose roots have the first labels.
#[derive(Debug)]
pub(super) struct Forest {
    /// The node with each label.
    pub(super) order: Vec<usize>,
    /// The label of each node.
    pub(super) labels: [u8; MAX_NODES],
    /// The dart into each node that is not a root, by label.
    pub(super) tree: Vec<u8>,
}

pub(super) fn breadth_first_forest(local: &Local) -> Forest {
    let colours = colours(local);
    let mut by_colour: Vec<usize> = (0..local.node_count()).collect();
    by_colour.sort_by_key(|&x| colours[x]);
    // The last node that a search reaches is far out, and a search from there has narrow levels.
    let mut seen = [false; MAX_NODES];
    let mut roots = Vec::new();
    for start in by_colour {
        if !seen[start] {
            let component = search(local, &colours, &[start]).order;
            component.iter().for_each(|&x| seen[x] = true);
            roots.extend(component.last());
        }
    }
    search(local, &colours, &roots)
}

fn search(local: &Local, colours: &Colours, roots: &[usize]) -> Forest {
    let (order, tree) = (Vec::with_capacity(MAX_NODES), Vec::with_capacity(MAX_NODES));
    let mut forest = Forest { order, labels: [UNLABELLED; MAX_NODES], tree };
    // The labels of each node's neighbours as a set, with the earliest in the highest bit.
    let mut links = [0u64; MAX_NODES];
    roots.iter().for_each(|&root| forest.label(root, local, &mut links));
    let mut done = 0;
    while let Some(&parent) = forest.order.get(done) {
        let darts = local.darts(parent).iter().copied();
        let fresh = darts.filter(|&dart| forest.labels[local.head(dart)] == UNLABELLED);
        match fresh.max_by_key(|&dart| (links[local.head(dart)], colours[local.head(dart)])) {
            Some(dart) => {
                forest.tree.push(dart);
                forest.label(local.head(dart), local, &mut links);
            }
            None => done += 1,
        }
    }
    forest
}

impl Forest {
    fn label(&mut self, x: usize, local: &Local, links: &mut [u64; MAX_NODES]) {
        let label = self.order.len();
        self.labels[x] = label as u8;
        self.order.push(x);
        local.darts(x).iter().for_each(|&dart| links[local.head(dart)] |= 1 << (63 - label));
    }
}

fn colours(local: &Local) -> Colours {
    let mut colours = [1u64; MAX_NODES];
    for _ in 0..COLOUR_ROUNDS {
        let before = colours;
        for (x, colour) in colours.iter_mut().enumerate().take(local.node_count()) {
            let around = local.darts(x).iter().map(|&dart| before[local.head(dart)]);
            *colour = mix(around.fold(mix(before[x]), u64::wrapping_add));
        }
    }
    colours
}

fn mix(x: u64) -> u64 {
    let x = x.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (x ^ x >> 29).wrapping_mul(0xd6e8_feb8_6659_fd93).rotate_left(32)
}
