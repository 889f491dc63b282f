//! The tree of an orderly pair, by one breadth-first traversal of a plane graph.
//!
//! A node is *free* until it has a parent, then *pending*, and *done* once it has been visited. A
//! node's *ring* is its neighbours counterclockwise after the parent. Those that come before it in
//! preorder are *low*, and the later ones *high*. A visit adopts the free nodes between the last low
//! one and the first high one, which is what the definition asks for. Breadth first, the tree is
//! shallow and most subtrees are small, so most searches in its code end within a word.
//!
//! Where the graph is not triconnected, that can leave free nodes behind. Those just beyond the
//! edge on either side of the children, the *blocker*, are a *pocket*: they join the children on
//! that side later, as if the blocker had been flipped over them. What is free even then becomes
//! the last children of the first node that sees it.
//!
//! # Why the tree is orderly
//!
//! This is an outline, and no full proof. Call a *phase* the visits until no node is pending.
//!
//! 1. *A phase keeps its tree orderly in the given embedding.* Edges outside the tree are chords of
//!    the walk around it, and do not cross. So a leaf has its low neighbours before its high ones, and
//!    can adopt between the two. A free node that it leaves lies under one of its chords, where no
//!    descendant of it gets. That node will therefore be low or high as the chord is, and no descendant.
//! 2. *A visit knows which are low.* Each level is visited in preorder, so of the pending nodes just
//!    those of the next level are low. A done node has marked each edge to a high one.
//! 3. *What is left hangs on one edge.* A free component lies in a face of the nodes reached so far.
//!    Each face is closed by one chord e, and all its corners but the two at the ends of e lie where
//!    their nodes adopt. So the component touches only those ends, or one of them.
//! 4. *That edge is a blocker.* Chords nest, and the graph is simple, so e is the outermost at one of
//!    its ends. There it is the last low or the first high neighbour. If the component touches that
//!    end, it is in a pocket, which can be flipped over e as it touches nothing else. It then lies
//!    beside the children of that end, and the other end is on the side that step 1 asks for. A component
//!    that touches only one node can be moved to any corner there.
//! 5. Each later phase is step 1 in an embedding that is flipped in this way, and reaches a new node.
//!
//! Each ring is read in its node's visit, in at most two pockets and in one sweep, so the time is linear.

use planarpack_plane::{PlaneGraph, SpanningForest};
use std::cell::Cell;
use std::hint::black_box;
use std::ops::Range;

const LOOK_AHEAD: usize = 8;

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
    /// At an odd or an even level.
    Pending(bool),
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

/// A node that has been adopted.
#[derive(Clone, Copy)]
struct Child {
    node: u32,
    dart_to_parent: u32,
    /// The place of its parent in the order of visits, or its own at a root.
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
    /// A bit for each dart, set once its head is done and has found itself to be the earlier end.
    lows: Vec<u64>,
    /// The nodes in the order of visits. The pending ones are at the end.
    queue: Vec<Child>,
    /// The visits of the children that each left pocket gave.
    left_pockets: Vec<Range<u32>>,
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
            lows: vec![0; (2 * plane.edge_count()).div_ceil(64)],
            queue: Vec::with_capacity(plane.node_count()),
            left_pockets: Vec::new(),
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
        let visit = self.queue.len() as u32;
        self.queue.push(Child { node: root, dart_to_parent: first_dart, parent_visit: visit });
        self.states[root as usize] = State::Done;
        self.unfinished.push(self.ring(root, visit, first_dart));
        let mut next = 0;
        while let Some(&ring) = self.unfinished.get(next) {
            for index in 0..ring.len {
                if self.state(ring, index) == State::Free {
                    self.phase(ring, index);
                    self.empty_pockets();
                }
            }
            next += 1;
        }
        self.unfinished.clear();
    }

    /// All the darts of a node, from `first_dart` on.
    #[inline]
    fn ring(&self, node: u32, visit: u32, first_dart: u32) -> Ring {
        let darts = self.plane.darts(node);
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

    /// Adopts the run of free nodes from `first` on, and gives the index after it.
    #[inline]
    fn adopt(&mut self, ring: Ring, first: u32, level: State) -> u32 {
        let mut index = first;
        while self.is_free(ring, index) {
            let dart = ring.dart(index);
            let (node, dart_to_parent) = (self.plane.head(dart), self.plane.twin(dart));
            self.states[node as usize] = level;
            self.queue.push(Child { node, dart_to_parent, parent_visit: ring.visit });
            index += 1;
        }
        index
    }

    /// Adopts a run of free nodes, and visits until none is pending. It gives the visits of the run.
    fn phase(&mut self, ring: Ring, first: u32) -> Range<u32> {
        let mut visit = self.queue.len();
        self.adopt(ring, first, State::Pending(false));
        let run = visit as u32..self.queue.len() as u32;
        while let Some(&child) = self.queue.get(visit) {
            if let Some(later) = self.queue.get(visit + LOOK_AHEAD) {
                // That visit will need these cache lines. Asking now lets the misses overlap.
                let (plane, dart) = (self.plane, later.dart_to_parent);
                black_box(plane.darts(later.node).end ^ plane.head(dart) ^ plane.twin(dart));
            }
            self.visit(child, visit as u32);
            visit += 1;
        }
        run
    }

    #[inline]
    fn visit(&mut self, child: Child, visit: u32) {
        let state = std::mem::replace(&mut self.states[child.node as usize], State::Done);
        let next_level = State::Pending(state == State::Pending(false));
        let mut ring = self.ring(child.node, visit, child.dart_to_parent + 1);
        ring.len -= 1;
        let (mut first, mut free_count) = (0, 0);
        for index in 0..ring.len {
            let (state, dart) = (self.state(ring, index), ring.dart(index) as usize);
            let is_low = state == next_level || self.lows[dart / 64] >> (dart % 64) & 1 == 1;
            first = if is_low { index + 1 } else { first };
            free_count += u32::from(state == State::Free);
        }
        let end = self.adopt(ring, first, next_level);
        for index in end..ring.len {
            let twin = self.plane.twin(ring.dart(index)) as usize;
            self.lows[twin / 64] |= 1 << (twin % 64);
        }
        if end - first == free_count {
            return;
        }
        self.unfinished.push(ring);
        if first >= 2 && self.is_free(ring, first - 2) {
            self.pockets.push(Pocket { ring, blocker: first - 1, on_left: true });
        }
        if self.is_free(ring, end + 1) {
            self.pockets.push(Pocket { ring, blocker: end, on_left: false });
        }
    }

    fn empty_pockets(&mut self) {
        while let Some(Pocket { ring, blocker, on_left }) = self.pockets.pop() {
            if !on_left {
                self.phase(ring, blocker + 1);
            } else if let Some(first) =
                (0..blocker).rev().take_while(|&index| self.is_free(ring, index)).last()
            {
                let children = self.phase(ring, first);
                self.left_pockets.push(children);
            }
        }
    }

    /// Siblings are in the order of their visits, except that those from a left pocket come first.
    fn into_forest(self) -> SpanningForest {
        let Self { queue, left_pockets, .. } = self;
        let (visited, parent_visits): (Vec<u32>, Vec<u32>) =
            queue.into_iter().map(|child| (child.node, child.parent_visit)).unzip();
        let mut sizes = vec![1u32; visited.len()];
        for (visit, &parent) in parent_visits.iter().enumerate().rev() {
            if parent as usize != visit {
                sizes[parent as usize] += sizes[visit];
            }
        }
        // A place is first counted from the parent's, and is 0 until it is known.
        let mut places = vec![0u32; visited.len()];
        let mut used = vec![1u32; visited.len()];
        let left_children = left_pockets.into_iter().flatten();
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
