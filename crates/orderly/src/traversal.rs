//! The tree of an orderly pair, by one traversal of a plane graph.
//!
//! A node is *free* until it has a parent, then *pending*, and *done* once it has been visited. A
//! node's *ring* is its neighbours counterclockwise after the parent. A visit adopts the free
//! nodes that follow the last done one in the ring, which is what the definition asks for.
//!
//! Where the graph is not triconnected, that can leave free nodes behind. Those just beyond the
//! edge on either side of the children, the *blocker*, are a *pocket*: they join the children on
//! that side later, as if the blocker had been flipped over them. What is free even then becomes
//! the last children of the first node that sees it.
//!
//! # Why the tree is orderly
//!
//! This is an outline, and no full proof. Call a *phase* the visits until the stack is empty.
//!
//! 1. *A phase keeps its tree orderly in the given embedding.* The path from the root to the node at
//!    hand has all done nodes on its left and all pending ones on its right. So in that node's ring
//!    the done neighbours come before the pending ones, and it adopts between the two. No edge leads to
//!    an ancestor but the parent: a node that an ancestor left free lies inside the cycle that a blocker
//!    closes with the tree, and that ancestor's descendants lie outside it.
//! 2. *What is left hangs on one edge.* A free component lies in a face of the nodes reached so far.
//!    Each face is closed by one edge e outside the tree, and all its corners but the two at the ends
//!    of e lie where their nodes adopt. So the component touches only those ends, or one of them.
//! 3. *That edge is a blocker.* Such edges nest, and the graph is simple, so e is the outermost at one
//!    of its ends. There it is the last done or the first pending neighbour. If the component touches
//!    that end, it is in a pocket, which can be flipped over e as it touches nothing else. It then lies
//!    beside the children of that end, and the other end is on the side that step 1 asks for. A component
//!    that touches only one node can be moved to any corner there.
//! 4. Each later phase is step 1 in an embedding that is flipped in this way, and reaches a new node.
//!
//! Each ring is read in its node's visit, in at most two pockets and in one sweep, so the time is linear.

use planarpack_plane::{PlaneGraph, SpanningForest};
use std::cell::Cell;
use std::hint::black_box;

/// An orderly spanning tree for each component of a simple plane graph, in linear time.
///
/// Each tree is rooted at the smallest node of its component, and the trees are in the order of
/// their roots. They are orderly in the embedding that [`orderly_embedding`](crate::orderly_embedding)
/// gives. With repeated edges or loops, the result is a spanning forest that need not be orderly.
pub fn orderly_forest(plane: &PlaneGraph) -> SpanningForest {
    Traversal::<false>::new(plane).span_the_rest().0
}

/// As [`orderly_forest`], but the first tree is rooted at the tail of `first_dart`, and the head is
/// its first child. The face on the right of that dart serves as the outer face.
///
/// # Panics
///
/// If the graph has no such dart.
pub fn orderly_forest_from(plane: &PlaneGraph, first_dart: u32) -> SpanningForest {
    let mut traversal = Traversal::<false>::new(plane);
    traversal.span_component(plane.tail(first_dart), first_dart);
    traversal.span_the_rest().0
}

/// How often [`orderly_forest_from`] looks at a neighbour, which is its innermost step.
#[doc(hidden)]
pub fn orderly_steps(plane: &PlaneGraph, first_dart: u32) -> usize {
    let mut traversal = Traversal::<true>::new(plane);
    traversal.span_component(plane.tail(first_dart), first_dart);
    traversal.span_the_rest().1
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Free,
    Pending,
    Done,
}

/// Consecutive darts around a node, which may wrap around from its last dart to its first.
#[derive(Clone, Copy)]
struct Ring {
    /// The place of the node in the order of visits.
    visit: u32,
    start: u32,
    degree: u32,
    /// How far after `start` the ring begins.
    offset: u32,
    len: u32,
}

impl Ring {
    #[inline]
    fn dart(self, index: u32) -> u32 {
        let index = self.offset + index;
        self.start + if index >= self.degree { index - self.degree } else { index }
    }
}

/// A pending node.
struct Child {
    node: u32,
    dart_to_parent: u32,
    parent_visit: u32,
}

struct Pocket {
    ring: Ring,
    blocker: u32,
    on_left: bool,
}

struct Traversal<'a, const COUNTS_STEPS: bool> {
    steps: Cell<usize>,
    plane: &'a PlaneGraph,
    states: Vec<State>,
    /// The nodes in the order of visits, and the place of each one's parent in that order.
    visited: Vec<u32>,
    parent_visits: Vec<u32>,
    /// For each left pocket: the visit of its owner, and the visits made inside it.
    left_pockets: Vec<(u32, std::ops::Range<u32>)>,
    stack: Vec<Child>,
    pockets: Vec<Pocket>,
    /// The rings in which a visit left a free node.
    unfinished: Vec<Ring>,
}

impl<'a, const COUNTS_STEPS: bool> Traversal<'a, COUNTS_STEPS> {
    fn new(plane: &'a PlaneGraph) -> Self {
        Self {
            steps: Cell::new(0),
            plane,
            states: vec![State::Free; plane.node_count()],
            visited: Vec::with_capacity(plane.node_count()),
            parent_visits: Vec::with_capacity(plane.node_count()),
            left_pockets: Vec::new(),
            stack: Vec::new(),
            pockets: Vec::new(),
            unfinished: Vec::new(),
        }
    }

    /// The forest, and the steps if they are counted.
    fn span_the_rest(mut self) -> (SpanningForest, usize) {
        for root in 0..self.plane.node_count() as u32 {
            if self.states[root as usize] == State::Free {
                self.span_component(root, self.plane.darts(root).start);
            }
        }
        let steps = self.steps.get();
        (self.into_forest(), steps)
    }

    fn span_component(&mut self, root: u32, first_dart: u32) {
        let ring = self.enter(root, self.visited.len() as u32, first_dart);
        self.unfinished.push(ring);
        let mut next = 0;
        while let Some(&ring) = self.unfinished.get(next) {
            for index in 0..ring.len {
                if self.state(ring, index) == State::Free {
                    self.adopt(ring, index);
                    self.visit_pending();
                    self.empty_pockets();
                }
            }
            next += 1;
        }
        self.unfinished.clear();
    }

    /// Records the visit of `node`, and gives all its darts from `first_dart` on.
    #[inline]
    fn enter(&mut self, node: u32, parent_visit: u32, first_dart: u32) -> Ring {
        let (visit, darts) = (self.visited.len() as u32, self.plane.darts(node));
        self.states[node as usize] = State::Done;
        self.visited.push(node);
        self.parent_visits.push(parent_visit);
        let degree = darts.end - darts.start;
        Ring { visit, start: darts.start, degree, offset: first_dart - darts.start, len: degree }
    }

    #[inline]
    fn state(&self, ring: Ring, index: u32) -> State {
        self.steps.update(|steps| steps + usize::from(COUNTS_STEPS));
        self.states[self.plane.head(ring.dart(index)) as usize]
    }

    #[inline]
    fn is_free(&self, ring: Ring, index: u32) -> bool {
        index < ring.len && self.state(ring, index) == State::Free
    }

    /// Stacks the run of free nodes from `first` on as children, and gives the index after it.
    #[inline]
    fn adopt(&mut self, ring: Ring, first: u32) -> u32 {
        let (bottom, mut index) = (self.stack.len(), first);
        while self.is_free(ring, index) {
            let dart = ring.dart(index);
            let (node, dart_to_parent) = (self.plane.head(dart), self.plane.twin(dart));
            self.states[node as usize] = State::Pending;
            // The visit will need these cache lines. Asking now lets the misses overlap.
            let plane = self.plane;
            black_box(
                plane.darts(node).end ^ plane.head(dart_to_parent) ^ plane.twin(dart_to_parent),
            );
            self.stack.push(Child { node, dart_to_parent, parent_visit: ring.visit });
            index += 1;
        }
        self.stack[bottom..].reverse();
        index
    }

    fn visit_pending(&mut self) {
        while let Some(Child { node, dart_to_parent, parent_visit }) = self.stack.pop() {
            let mut ring = self.enter(node, parent_visit, dart_to_parent + 1);
            ring.len -= 1;
            let (mut first, mut free_count) = (0, 0);
            for index in 0..ring.len {
                let state = self.state(ring, index);
                first = if state == State::Done { index + 1 } else { first };
                free_count += u32::from(state == State::Free);
            }
            let end = self.adopt(ring, first);
            if end - first == free_count {
                continue;
            }
            self.unfinished.push(ring);
            if first >= 2 && self.is_free(ring, first - 2) {
                self.pockets.push(Pocket { ring, blocker: first - 1, on_left: true });
            }
            if self.is_free(ring, end + 1) {
                self.pockets.push(Pocket { ring, blocker: end, on_left: false });
            }
        }
    }

    fn empty_pockets(&mut self) {
        while let Some(Pocket { ring, blocker, on_left }) = self.pockets.pop() {
            if on_left {
                let run = (0..blocker).rev().take_while(|&index| self.is_free(ring, index));
                let Some(first) = run.last() else { continue };
                let first_visit = self.visited.len() as u32;
                self.adopt(ring, first);
                self.visit_pending();
                self.left_pockets.push((ring.visit, first_visit..self.visited.len() as u32));
            } else {
                // The far end of the blocker comes after the pocket in preorder.
                let far_end = self.plane.head(ring.dart(blocker)) as usize;
                self.states[far_end] = State::Pending;
                self.adopt(ring, blocker + 1);
                self.visit_pending();
                self.states[far_end] = State::Done;
            }
        }
    }

    /// Siblings are in the order of their visits, except that those from a left pocket come first.
    fn into_forest(self) -> SpanningForest {
        let Self { visited, parent_visits, left_pockets, .. } = self;
        let mut sizes = vec![1u32; visited.len()];
        for (visit, &parent) in parent_visits.iter().enumerate().rev() {
            if parent as usize != visit {
                sizes[parent as usize] += sizes[visit];
            }
        }
        // A place is first counted from the parent's, and is 0 until it is known.
        let mut places = vec![0u32; visited.len()];
        let mut used = vec![1u32; visited.len()];
        let left_children = left_pockets.into_iter().flat_map(|(owner, visits)| {
            let parent_visits = &parent_visits;
            visits.filter(move |&visit| parent_visits[visit as usize] == owner)
        });
        for visit in left_children.chain(0..visited.len() as u32).map(|visit| visit as usize) {
            let parent = parent_visits[visit] as usize;
            if parent != visit && places[visit] == 0 {
                places[visit] = used[parent];
                used[parent] += sizes[visit];
            }
        }
        let (mut preorder, mut parents) = (sizes, used);
        for (visit, (&node, &parent)) in visited.iter().zip(&parent_visits).enumerate() {
            // The visits of a tree are consecutive, so a root keeps its place.
            places[visit] +=
                if parent as usize == visit { parent } else { places[parent as usize] };
            preorder[places[visit] as usize] = node;
            parents[node as usize] = visited[parent as usize];
        }
        SpanningForest::new(preorder, parents).expect("each subtree has a stretch of its own size")
    }
}
