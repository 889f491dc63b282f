//! Kant's canonical ordering of a triconnected graph, which is also the test for triconnectivity.
//!
//! Each inner face counts its nodes and edges on the contour. A face that meets the contour in one
//! path of three or more nodes gives up the inside of that path as a chain. A face that meets it
//! in more than one node or edge *blocks* its contour nodes. A node that is not blocked, and has
//! lost a neighbour, is peeled alone.
//!
//! In a biconnected graph, every way to fail shows a separation pair:
//!
//! - At the start, an inner face leaves the contour at one node and comes back at another: a *gap*.
//! - A peeled node uncovers another node twice.
//! - Nothing can be peeled. Then no node in an innermost gap has lost a neighbour, or it could go.
//!
//! If the ordering is complete, a part that two nodes cut off would need two neighbours before it
//! and one after, unless it holds `v1`, `v2` or `vn`; and that would have been a gap at the start.

use super::ordering::CanonicalOrdering;
use crate::PlaneGraph;
use planarpack_graph::raw::NONE;
use std::collections::VecDeque;

/// Why a plane graph is not simple and triconnected. Where several reasons hold, it is any of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NotTriconnected {
    /// There are fewer than four nodes.
    #[error("the graph has fewer than four nodes")]
    TooSmall,
    /// There is a loop or a repeated edge.
    #[error("the graph has a loop or a repeated edge")]
    NotSimple,
    /// There is more than one component.
    #[error("the graph is not connected")]
    Disconnected,
    /// The graph without this node is not connected.
    #[error("removing node {0} leaves the graph disconnected")]
    CutNode(u32),
    /// The graph without these two nodes is not connected.
    #[error("removing nodes {0} and {1} leaves the graph disconnected")]
    SeparationPair(u32, u32),
}

/// The ordering in which `base` goes from `v1` to `v2`.
pub(super) fn peel(graph: &PlaneGraph, base: u32) -> Result<CanonicalOrdering, NotTriconnected> {
    check_degrees(graph)?;
    if !graph.is_simple() {
        return Err(NotTriconnected::NotSimple);
    }
    let (face_of, face_count) = number_faces(graph)?;
    if graph.node_count() + face_count != graph.edge_count() + 2 {
        return Err(NotTriconnected::Disconnected);
    }
    let inside = Node { left: NONE, right: NONE, blocks: 0, place: Place::Inside };
    let (faces, nodes) = (vec![Face::default(); face_count], vec![inside; graph.node_count()]);
    let (node_candidates, face_candidates) = Default::default();
    let ordering = CanonicalOrdering::empty(graph.node_count());
    Peeling { graph, face_of, faces, nodes, node_candidates, face_candidates, ordering }.run(base)
}

fn separation_pair([u, v]: [u32; 2]) -> NotTriconnected {
    NotTriconnected::SeparationPair(u.min(v), u.max(v))
}

fn check_degrees(graph: &PlaneGraph) -> Result<(), NotTriconnected> {
    if graph.node_count() < 4 {
        return Err(NotTriconnected::TooSmall);
    }
    let Some(v) = (0..graph.node_count() as u32).find(|&v| graph.degree(v) < 3) else {
        return Ok(());
    };
    Err(match *graph.neighbors(v) {
        [u] => NotTriconnected::CutNode(u),
        [u, w] if u == w => NotTriconnected::NotSimple,
        [u, w] => separation_pair([u, w]),
        _ => NotTriconnected::Disconnected,
    })
}

/// The face on the left of each dart, and the number of faces. No face may pass a node twice.
fn number_faces(graph: &PlaneGraph) -> Result<(Vec<u32>, usize), NotTriconnected> {
    let mut face_of = vec![NONE; 2 * graph.edge_count()];
    let mut last_face = vec![NONE; graph.node_count()];
    let mut face = 0;
    for start in 0..face_of.len() as u32 {
        if face_of[start as usize] != NONE {
            continue;
        }
        for dart in graph.face(start) {
            face_of[dart as usize] = face;
            let v = graph.head(dart);
            if std::mem::replace(&mut last_face[v as usize], face) == face {
                return Err(NotTriconnected::CutNode(v));
            }
        }
        face += 1;
    }
    Ok((face_of, face as usize))
}

#[derive(Clone, Copy, Default)]
struct Face {
    /// How many of its nodes are on the contour.
    nodes: u32,
    /// How many of its edges are on the contour.
    edges: u32,
    /// Its first two nodes to reach the contour.
    earliest: [u32; 2],
    /// One of its darts on the contour. They all point toward `v1`.
    on_contour: u32,
    is_outside: bool,
}

impl Face {
    fn blocks(&self) -> bool {
        self.nodes > 2 || (self.nodes == 2 && self.edges == 0)
    }

    fn holds_chain(&self) -> bool {
        self.nodes > 2 && self.nodes == self.edges + 1
    }
}

#[derive(Clone, Copy)]
struct Node {
    /// Its dart along the contour toward `v1`, while it is on the contour.
    left: u32,
    /// The node after it on the contour, toward `v2`.
    right: u32,
    /// How many faces block it.
    blocks: u32,
    place: Place,
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Inside,
    /// On the contour, with all its neighbours still there.
    Contour,
    /// On the contour, and next to a peeled node.
    Uncovered,
    Peeled,
}

struct Peeling<'a> {
    graph: &'a PlaneGraph,
    face_of: Vec<u32>,
    faces: Vec<Face>,
    nodes: Vec<Node>,
    /// Nodes and faces that may be ready. Each is checked when it is taken, earliest first, so
    /// that the graph is peeled in layers and the tree stays shallow.
    node_candidates: VecDeque<u32>,
    face_candidates: VecDeque<u32>,
    ordering: CanonicalOrdering,
}

impl Peeling<'_> {
    fn run(mut self, base: u32) -> Result<CanonicalOrdering, NotTriconnected> {
        let graph = self.graph;
        let (v1, v2) = (graph.tail(base), graph.head(base));
        self.discard_face(graph.twin(base));
        self.expose(v1);
        for dart in graph.face(graph.twin(base)).skip(1) {
            self.expose(graph.head(dart));
            self.lay_edge(dart);
        }
        // The face on the base edge has a gap from end to end, and that one does no harm.
        let (ends, face) = self.innermost_gap(v1);
        if (ends, face) != ([v1, v2], self.face_of[base as usize]) {
            return Err(separation_pair(ends));
        }
        // The last node alone needs no later neighbour.
        self.uncover(self.nodes[v1 as usize].right);
        loop {
            if let Some(face) = self.face_candidates.pop_front() {
                if self.faces[face as usize].holds_chain() {
                    self.peel_chain(face);
                }
            } else if let Some(v) = self.node_candidates.pop_front() {
                let node = self.nodes[v as usize];
                if node.place == Place::Uncovered && node.blocks == 0 && v != v1 && v != v2 {
                    self.peel_node(v)?;
                }
            } else if self.ordering.order.len() + 2 < graph.node_count() {
                return Err(separation_pair(self.innermost_gap(v1).0));
            } else {
                self.ordering.finish_component(v1, v2, 0);
                return Ok(self.ordering);
            }
        }
    }

    /// The ends and the face of the first gap to close, on the way from `v1` to `v2`.
    fn innermost_gap(&self, v1: u32) -> ([u32; 2], u32) {
        let graph = self.graph;
        let mut last_met_at = vec![NONE; self.faces.len()];
        let mut v = v1;
        while let Some(&Node { left, right, .. }) = self.nodes.get(v as usize) {
            let (darts, from) = (graph.darts(v), if v == v1 { graph.darts(v).start } else { left });
            for dart in (from..darts.end).chain(darts.start..from) {
                let face = self.face_of[dart as usize];
                let earlier = std::mem::replace(&mut last_met_at[face as usize], v);
                if earlier != NONE && dart != left && !self.faces[face as usize].is_outside {
                    return ([earlier, v], face);
                }
            }
            v = right;
        }
        unreachable!("the face on the base edge has a gap until it holds the last chain")
    }

    /// Replaces `v` on the contour by the far sides of the faces beneath it.
    fn peel_node(&mut self, v: u32) -> Result<(), NotTriconnected> {
        let graph = self.graph;
        let Node { left, right, .. } = self.nodes[v as usize];
        self.nodes[v as usize].place = Place::Peeled;
        self.ordering.push(v, graph.head(left), false);
        let darts = graph.darts(v);
        let around = (left..darts.end).chain(darts.start..left);
        let beneath = around.take_while(|&dart| graph.head(dart) != right);
        beneath.clone().for_each(|dart| self.discard_face(dart));
        for spoke in beneath {
            self.uncover(graph.head(spoke));
            for dart in graph.face(spoke).skip(1).take_while(|&dart| graph.head(dart) != v) {
                let w = graph.head(dart);
                if w != right {
                    if self.nodes[w as usize].place != Place::Inside {
                        return Err(separation_pair([v, w]));
                    }
                    self.expose(w);
                }
                self.lay_edge(dart);
            }
        }
        self.uncover(right);
        Ok(())
    }

    /// Replaces the contour path of a face by the face's other side.
    fn peel_chain(&mut self, face: u32) {
        let graph = self.graph;
        let Face { mut on_contour, edges, .. } = self.faces[face as usize];
        let mut right = graph.tail(on_contour);
        loop {
            let further = self.nodes.get(self.nodes[right as usize].right as usize);
            match further.filter(|node| self.face_of[node.left as usize] == face) {
                Some(node) => on_contour = node.left,
                None => break,
            }
            right = graph.tail(on_contour);
        }
        self.discard_face(on_contour);
        let mut darts = graph.face(on_contour).skip(1);
        let mut left = NONE;
        for (remaining, dart) in (1..edges).rev().zip(&mut darts) {
            let v = graph.tail(dart);
            left = graph.head(dart);
            self.nodes[v as usize].place = Place::Peeled;
            self.ordering.push(v, left, remaining > 1);
        }
        for dart in darts {
            if graph.head(dart) != right {
                self.expose(graph.head(dart));
            }
            self.lay_edge(dart);
        }
        for end in [left, right] {
            self.nodes[end as usize].blocks -= 1;
            self.uncover(end);
        }
    }

    /// Merges the face on the left of `dart` into the outer one.
    fn discard_face(&mut self, dart: u32) {
        let face = self.face_of[dart as usize];
        self.faces[face as usize] = Face { is_outside: true, ..Face::default() };
    }

    /// Notes that a contour node has lost a neighbour.
    fn uncover(&mut self, v: u32) {
        self.nodes[v as usize].place = Place::Uncovered;
        self.node_candidates.push_back(v);
    }

    /// Puts `v` on the contour.
    fn expose(&mut self, v: u32) {
        self.nodes[v as usize].place = Place::Contour;
        for dart in self.graph.darts(v) {
            let face = &mut self.faces[self.face_of[dart as usize] as usize];
            if face.is_outside {
                continue;
            }
            let blocked = face.blocks();
            let earlier = face.nodes as usize;
            face.nodes += 1;
            if earlier < 2 {
                face.earliest[earlier] = v;
            }
            if face.blocks() {
                self.nodes[v as usize].blocks += 1;
                if !blocked {
                    face.earliest[..earlier]
                        .iter()
                        .for_each(|&w| self.nodes[w as usize].blocks += 1);
                }
            }
        }
    }

    /// Puts an edge on the contour. `dart` points toward `v2`, and both its ends are exposed.
    fn lay_edge(&mut self, dart: u32) {
        let back = self.graph.twin(dart);
        let (u, v) = (self.graph.head(back), self.graph.head(dart));
        self.nodes[u as usize].right = v;
        self.nodes[v as usize].left = back;
        let id = self.face_of[back as usize];
        let face = &mut self.faces[id as usize];
        face.edges += 1;
        face.on_contour = back;
        if face.nodes == 2 {
            for end in [u, v] {
                self.nodes[end as usize].blocks -= 1;
                self.node_candidates.push_back(end);
            }
        } else if face.holds_chain() {
            self.face_candidates.push_back(id);
        }
    }
}
