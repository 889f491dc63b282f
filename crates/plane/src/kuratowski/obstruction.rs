//! A few paths, around the block where [edge addition](super::edge_addition) got stuck, that are
//! together not planar.
//!
//! Boyer and Myrvold show that one of five minors is there. This takes the paths that any of the
//! five would use, and leaves it to the caller to find which are needed.

use super::edge_addition::{EdgeAddition, Stuck};
use planarpack_graph::raw::NONE;

/// The edges of a bounded number of paths. They may overlap.
pub(super) fn obstruction(state: EdgeAddition, stuck: &Stuck) -> Vec<[u32; 2]> {
    let face = state.outer_face(stuck.child);
    let place = face.iter().skip(1).position(|&v| state.is_pertinent(v));
    let place = 1 + place.expect("a stuck block has a pertinent node on its outer face");
    let mut paths = Paths { state, edges: Vec::new() };
    paths.add(face.iter().copied().chain([face[0]]));
    paths.add(paths.state.tree.ancestors(face[0]));
    stuck.stops.iter().for_each(|&stop| paths.add_external(stop));
    let forks = paths.add_pertinent(face[place]);
    if face[0] == paths.state.current && !forks {
        let [near, far] = paths.add_bridge(&face, place);
        let mut behind = face[near + 1..far].iter();
        if let Some(&v) = behind.find(|&&v| paths.state.external_edge(v).is_some()) {
            paths.add_external(v);
        }
    }
    paths.edges
}

struct Paths<'a> {
    state: EdgeAddition<'a>,
    edges: Vec<[u32; 2]>,
}

/// A way across a block, from one side of its outer face to the other.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Bridge {
    /// The last place on the face that it reaches, and the node before that.
    far: usize,
    /// A node of it that is adjacent to the root.
    beside_root: Option<u32>,
    beside_far: u32,
}

impl Paths<'_> {
    fn add(&mut self, path: impl IntoIterator<Item = u32>) {
        let mut previous = None;
        for v in path {
            self.edges.extend(previous.replace(v).map(|u| [u, v]));
        }
    }

    /// Adds a path from `v` to a node before the current one, if `v` is external.
    fn add_external(&mut self, v: u32) {
        if let Some(edge) = self.state.external_edge(v) {
            self.add_to_lowpoint(v, self.state.tree.target(edge));
        }
    }

    /// The first edge of each node in nesting order leads to its lowpoint.
    fn add_to_lowpoint(&mut self, mut source: u32, mut target: u32) {
        let tree = self.state.tree;
        while target > source {
            self.edges.push([source, target]);
            (source, target) = (target, tree.target(tree.edges_from(target).start));
        }
        self.edges.push([source, target]);
    }

    /// Adds a path from `v` to the current node. If it can, it adds a fork from that path to an
    /// earlier node, and says so.
    fn add_pertinent(&mut self, v: u32) -> bool {
        let (tree, current) = (self.state.tree, self.state.current);
        let forking = self.state.pertinent_child(v, true);
        let Some(child) = forking.or(self.state.pertinent_child(v, false)) else {
            self.edges.push([v, current]);
            return false;
        };
        // A subtree is a stretch of the preorder, so the first source from `child` on is in it.
        let source = self.state.sources.of(current).iter().filter(|&&w| w >= child).min();
        let source = *source.expect("a pertinent block leads to an edge into the current node");
        self.add([current].into_iter().chain(tree.ancestors(source).take_while(|&w| w >= v)));
        if forking.is_some() {
            self.add_to_lowpoint(v, child);
        }
        forking.is_some()
    }

    /// Adds the bridge nearest the root of those that cut it off from `face[place]`, with a branch
    /// to the root if there is one. Gives the places of its ends.
    fn add_bridge(&mut self, face: &[u32], place: usize) -> [usize; 2] {
        let mut search = BridgeSearch::new(&self.state, face);
        let bridge = (1..place).find_map(|near| {
            let best = neighbors(&self.state, face[near]).map(|v| search.explore(face[near], v));
            best.max().filter(|bridge| bridge.far > place).map(|bridge| (near, bridge))
        });
        let (near, bridge) = bridge.expect("without a bridge the edge could have been added");
        let reached_from = search.reached_from;
        let back_from = |v: u32| {
            let step = |&v: &u32| Some(reached_from[v as usize]).filter(|&u| u != NONE);
            std::iter::successors(Some(v), step)
        };
        self.add([face[bridge.far]].into_iter().chain(back_from(bridge.beside_far)));
        if let Some(v) = bridge.beside_root {
            self.add([face[0]].into_iter().chain(back_from(v)));
        }
        [near, bridge.far]
    }
}

fn neighbors<'a>(state: &'a EdgeAddition, v: u32) -> impl Iterator<Item = u32> + 'a {
    let targets = state.tree.edges_from(v).map(|edge| state.tree.target(edge));
    targets.chain(state.sources.of(v).iter().copied()).chain([state.tree.parents[v as usize]])
}

/// Breadth-first searches through the nodes that are not on the face. Each node is met once in all.
struct BridgeSearch<'a> {
    state: &'a EdgeAddition<'a>,
    places: Vec<u32>,
    reached_from: Vec<u32>,
    queue: Vec<u32>,
}

impl<'a> BridgeSearch<'a> {
    fn new(state: &'a EdgeAddition, face: &[u32]) -> Self {
        let mut places = vec![NONE; state.tree.node_count()];
        (0..).zip(face).for_each(|(place, &v)| places[v as usize] = place);
        Self { state, reached_from: vec![NONE; places.len()], places, queue: Vec::new() }
    }

    /// The bridge that starts with the edge from `start`, on the face, to `first`.
    fn explore(&mut self, start: u32, first: u32) -> Bridge {
        let mut bridge = Bridge::default();
        self.queue.clear();
        self.follow(start, first, &mut bridge);
        let mut next = 0;
        while let Some(&v) = self.queue.get(next) {
            neighbors(self.state, v).for_each(|w| self.follow(v, w, &mut bridge));
            next += 1;
        }
        bridge
    }

    fn follow(&mut self, from: u32, to: u32, bridge: &mut Bridge) {
        match self.places[to as usize] {
            NONE if to > self.state.current && self.reached_from[to as usize] == NONE => {
                self.reached_from[to as usize] = from;
                self.queue.push(to);
            }
            NONE => {}
            0 => bridge.beside_root = bridge.beside_root.or(Some(from)),
            place if place as usize > bridge.far => {
                (bridge.far, bridge.beside_far) = (place as usize, from);
            }
            _ => {}
        }
    }
}
