//! The planarity test of Boyer and Myrvold, "On the Cutting Edge: Simplified O(n) Planarity by Edge
//! Addition". Unlike the left-right test, it stops in a state that shows why it failed.
//!
//! It takes the nodes from last to first, and adds the back edges into each, the *current* node, to
//! a set of plane *blocks*. A block hangs from a *root*, a copy of the parent of its first node,
//! until a back edge merges it with the block above. A node is *pertinent* if it, or a block that
//! hangs from it, still lacks an edge to the current node, and *external* if it lacks one to an
//! earlier node. External nodes have to stay on the outer face.
//!
//! Only the outer face of each block is kept. A node has two *ports* on it, `2v` and `2v + 1`, each
//! linked to a port of the next node. Ports have no direction, so no block is ever flipped.

use crate::palm_tree::PalmTree;
use planarpack_graph::raw::{Groups, NONE};

/// A block with a pertinent node that no edge can reach: on both ways from the root around the
/// outer face, an external node comes first.
pub(super) struct Stuck {
    /// The child whose root the block hangs from.
    pub(super) child: u32,
    /// The two nodes in the way.
    pub(super) stops: [u32; 2],
}

#[derive(Clone, Copy)]
struct NodeState {
    /// The current node, if an edge to it is still to be added.
    lacks_edge_to: u32,
    /// The children whose blocks are pertinent, as two lists: those that are not external, and
    /// those that are.
    pertinent_children: [u32; 2],
    next_pertinent_sibling: u32,
    /// No edge of the node before this one is a back edge or leads to a block of its own.
    first_open_edge: u32,
    /// Whether the node is in the same block as its parent.
    merged: bool,
}

pub(super) struct EdgeAddition<'a> {
    pub(super) tree: &'a PalmTree,
    pub(super) current: u32,
    /// The sources of the back edges into each node, the latest first.
    pub(super) sources: Groups,
    nodes: Vec<NodeState>,
    /// The links of the outer faces. The root of child `c` is node `n + c`.
    face: Vec<u32>,
    /// The same, but passing over nodes that will never be pertinent again.
    shortcut: Vec<u32>,
    /// For each node and root, the current node when a climb last came by.
    climbed: Vec<u32>,
    /// For each block that a descent has entered: the ports into its parent and out of its root.
    descent: Vec<[u32; 2]>,
}

impl<'a> EdgeAddition<'a> {
    pub(super) fn new(tree: &'a PalmTree) -> Self {
        let n = tree.node_count() as u32;
        let state = |v| NodeState {
            lacks_edge_to: NONE,
            pertinent_children: [NONE; 2],
            next_pertinent_sibling: NONE,
            first_open_edge: tree.edges_from(v).start,
            merged: false,
        };
        // Each tree edge starts as a block of its own.
        let face: Vec<u32> = (2 * n..4 * n).chain(0..2 * n).collect();
        let edges = (0..n).flat_map(|v| tree.edges_from(v).map(move |edge| (tree.target(edge), v)));
        let sources =
            Groups::new(n as usize, edges.filter(|(target, source)| target < source).rev());
        Self {
            tree,
            current: NONE,
            sources,
            nodes: (0..n).map(state).collect(),
            shortcut: face.clone(),
            face,
            climbed: vec![NONE; 2 * n as usize],
            descent: Vec::new(),
        }
    }

    /// Adds edges until all are in, or some cannot be.
    pub(super) fn run(&mut self) -> Result<(), Stuck> {
        for v in (0..self.tree.node_count() as u32).rev() {
            self.current = v;
            for i in 0..self.sources.of(v).len() {
                self.climb(self.sources.of(v)[i]);
            }
            while let Some(child) = self.take_pertinent_child(v) {
                self.descend(child)?;
            }
            if let Some(&source) = self.sources.of(v).iter().find(|&&w| self.lacks_edge(w)) {
                let child = self.tree.ancestors(source).take_while(|&w| w != v).last();
                return Err(self.stuck_at(child.unwrap_or(source)));
            }
        }
        Ok(())
    }

    pub(super) fn lacks_edge(&self, v: u32) -> bool {
        self.nodes[v as usize].lacks_edge_to == self.current
    }

    /// A child of `v` whose block is pertinent, and is external or not as asked.
    pub(super) fn pertinent_child(&self, v: u32, external: bool) -> Option<u32> {
        let child = self.nodes[v as usize].pertinent_children[usize::from(external)];
        (child != NONE).then_some(child)
    }

    pub(super) fn is_pertinent(&self, v: u32) -> bool {
        self.lacks_edge(v) || self.nodes[v as usize].pertinent_children != [NONE; 2]
    }

    /// The edge from `v` that makes it external, if it is.
    pub(super) fn external_edge(&mut self, v: u32) -> Option<u32> {
        let (start, end) = (self.nodes[v as usize].first_open_edge, self.tree.edges_from(v).end);
        let is_open = |&edge: &u32| {
            let target = self.tree.target(edge);
            target < v || !self.nodes[target as usize].merged
        };
        let edge = (start..end).find(is_open);
        self.nodes[v as usize].first_open_edge = edge.unwrap_or(end);
        edge.filter(|&edge| self.tree.lowpoint(v, edge) < self.current)
    }

    /// The outer face of the block of `child`, from its root toward the first of its stops.
    pub(super) fn outer_face(&self, child: u32) -> Vec<u32> {
        let root = self.root_port(child);
        let ports = std::iter::successors(Some(self.face[root as usize]), |&port| {
            Some(self.face[port as usize ^ 1])
        });
        let nodes = ports.take_while(|&port| port != root + 1).map(|port| port / 2);
        std::iter::once(self.tree.parents[child as usize]).chain(nodes).collect()
    }

    fn root_port(&self, child: u32) -> u32 {
        2 * (self.tree.node_count() as u32 + child)
    }

    fn beside_root(&self, child: u32) -> [u32; 2] {
        [0, 1].map(|side| self.shortcut[(self.root_port(child) + side) as usize] / 2)
    }

    fn stuck_at(&self, child: u32) -> Stuck {
        Stuck { child, stops: self.beside_root(child) }
    }

    /// Marks the blocks between `source` and the current node as pertinent. Going both ways around
    /// each at once costs no more than the side that the new edge will cover.
    fn climb(&mut self, source: u32) {
        let (n, current) = (self.tree.node_count() as u32, self.current);
        self.nodes[source as usize].lacks_edge_to = current;
        let mut ports = [2 * source, 2 * source + 1];
        while ports.iter().all(|&port| self.climbed[port as usize / 2] != current) {
            ports.iter().for_each(|&port| self.climbed[port as usize / 2] = current);
            let Some(child) = (ports[0].max(ports[1]) / 2).checked_sub(n) else {
                ports = ports.map(|port| self.shortcut[port as usize ^ 1]);
                continue;
            };
            let parent = self.tree.parents[child as usize];
            let external = self.tree.lowpoints[child as usize] < current;
            let list = &mut self.nodes[parent as usize].pertinent_children[usize::from(external)];
            self.nodes[child as usize].next_pertinent_sibling = std::mem::replace(list, child);
            if parent == current {
                return;
            }
            ports = [2 * parent, 2 * parent + 1];
        }
    }

    /// Blocks that are not external come first: a descent does not return from one that is.
    fn next_pertinent_child(&self, v: u32) -> Option<u32> {
        self.pertinent_child(v, false).or(self.pertinent_child(v, true))
    }

    fn take_pertinent_child(&mut self, v: u32) -> Option<u32> {
        let child = self.next_pertinent_child(v)?;
        let list = usize::from(self.pertinent_child(v, false).is_none());
        let rest = self.nodes[child as usize].next_pertinent_sibling;
        self.nodes[v as usize].pertinent_children[list] = rest;
        Some(child)
    }

    /// Adds the edges from the subtree of `child`, going each way from its root as far as it can.
    fn descend(&mut self, child: u32) -> Result<(), Stuck> {
        for root in [self.root_port(child), self.root_port(child) + 1] {
            let mut port = self.shortcut[root as usize];
            loop {
                if port == root ^ 1 {
                    return Ok(());
                }
                let v = port / 2;
                if self.lacks_edge(v) {
                    self.add_edge(root, port);
                }
                if let Some(below) = self.next_pertinent_child(v) {
                    let exit = self.best_exit(below)?;
                    self.descent.push([port, exit]);
                    port = self.shortcut[exit as usize];
                } else if self.external_edge(v).is_none() {
                    port = self.shortcut[port as usize ^ 1];
                } else {
                    break;
                }
            }
            link(&mut self.shortcut, root, port);
        }
        Ok(())
    }

    /// The port by which to leave the root of `child`: to a pertinent node, if possible not external.
    fn best_exit(&mut self, child: u32) -> Result<u32, Stuck> {
        let [first, second] = self.beside_root(child);
        let side = match (self.is_pertinent(first), self.is_pertinent(second)) {
            (false, false) => return Err(self.stuck_at(child)),
            (true, true) => self.external_edge(first).is_some(),
            (_, only_second) => only_second,
        };
        Ok(self.root_port(child) + u32::from(side))
    }

    /// Merges the blocks of the descent, and closes off the side of each that it went along.
    fn add_edge(&mut self, root: u32, port: u32) {
        while let Some([entry, exit]) = self.descent.pop() {
            if let Some(child) = self.take_pertinent_child(entry / 2) {
                self.nodes[child as usize].merged = true;
            }
            for links in [&mut self.face, &mut self.shortcut] {
                let other_side = links[exit as usize ^ 1];
                link(links, entry, other_side);
            }
        }
        link(&mut self.face, root, port);
        link(&mut self.shortcut, root, port);
        self.nodes[port as usize / 2].lacks_edge_to = NONE;
    }
}

fn link(links: &mut [u32], a: u32, b: u32) {
    links[a as usize] = b;
    links[b as usize] = a;
}
