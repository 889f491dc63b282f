//! The planarity test, and the embedding that follows from the side of each edge.

use crate::PlaneGraph;
use crate::left_right::Sides;
use crate::palm_tree::PalmTree;
use planarpack_graph::raw::{NONE, starts};
use planarpack_graph::{Adjacency, Graph};

/// The graph has no drawing in the plane without crossings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, thiserror::Error)]
#[error("the graph is not planar")]
#[non_exhaustive]
pub struct NotPlanar;

/// Whether `graph` can be drawn in the plane without crossings, in linear time.
///
/// ```
/// use planarpack_plane::{Graph, is_planar};
///
/// let complete = |n| Graph::from_edges((0..n).flat_map(|v| (0..v).map(move |u| (u, v))));
/// assert!(is_planar(&complete(4)?));
/// assert!(!is_planar(&complete(5)?));
/// # Ok::<(), planarpack_plane::GraphError>(())
/// ```
pub fn is_planar(graph: &Graph) -> bool {
    Sides::find(&PalmTree::new(graph)).is_some()
}

/// An embedding of `graph` in the plane, in linear time.
///
/// Nodes keep their numbers. The graph may be disconnected, and its repeated edges and loops are
/// embedded too. The same list of edges always gives the same embedding.
///
/// ```
/// use planarpack_plane::{Graph, embed};
///
/// let k4 = embed(&Graph::from_edges([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)])?)?;
/// assert_eq!(k4.faces().count(), 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn embed(graph: &Graph) -> Result<PlaneGraph, NotPlanar> {
    let layout = Layout::new(graph)?;
    let starts = starts(layout.degrees.iter().copied());
    Ok(layout.to_plane_graph(starts, layout.tree.input_nodes.iter().copied()))
}

/// As [`embed`], but with the nodes renumbered in depth-first order: node `i` of the embedding is
/// node `order[i]` of the input.
///
/// Most neighbours then have nearby numbers. If they did not before, this is faster than `embed`
/// on a large graph, and so is every traversal of the result.
///
/// ```
/// use planarpack_plane::{Graph, embed_renumbered};
///
/// let (path, order) = embed_renumbered(&Graph::from_edges([(0, 2), (2, 1)])?)?;
/// assert_eq!((path.neighbors(1), &order[..]), (&[0, 2][..], &[0, 2, 1][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn embed_renumbered(graph: &Graph) -> Result<(PlaneGraph, Vec<u32>), NotPlanar> {
    let layout = Layout::new(graph)?;
    let starts = starts(layout.tree.input_nodes.iter().map(|&v| layout.degrees[v as usize]));
    let plane = layout.to_plane_graph(starts, 0..graph.node_count() as u32);
    Ok((plane, layout.tree.input_nodes))
}

/// A palm tree whose edges leave each node from left to right, and the side of each.
struct Layout {
    tree: PalmTree,
    on_left: Vec<bool>,
    /// The degrees in the input's numbering, with loops.
    degrees: Vec<u32>,
}

impl Layout {
    fn new(graph: &Graph) -> Result<Self, NotPlanar> {
        let adjacency = Adjacency::new(graph);
        let degree = |v| adjacency.neighbors(v).len() as u32;
        let degrees = (0..graph.node_count() as u32).map(degree).collect();
        let mut tree = PalmTree::from_adjacency(adjacency, graph.edge_count());
        let mut on_left = Sides::find(&tree).ok_or(NotPlanar)?.resolve();
        tree.lowpoints = Vec::new();
        order_left_to_right(&mut tree, &mut on_left);
        Ok(Self { tree, on_left, degrees })
    }

    /// `numbers` gives what each node of the tree is to be called.
    fn to_plane_graph(&self, starts: Vec<u32>, numbers: impl Iterator<Item = u32>) -> PlaneGraph {
        let mut rotations = Rotations::new(self, &starts, numbers);
        let mut path = Vec::with_capacity(self.tree.node_count());
        self.tree.roots().for_each(|root| rotations.traverse(root, &mut path));
        if rotations.heads.len() > 2 * self.tree.targets.len() {
            rotations.add_loops(&starts);
        }
        PlaneGraph::from_arrays(starts, rotations.heads, rotations.twins)
    }
}

/// Reorders each node's edges: the left ones from the innermost out, then the right ones inwards.
fn order_left_to_right(tree: &mut PalmTree, on_left: &mut [bool]) {
    let mut right = Vec::new();
    for v in 0..tree.node_count() as u32 {
        let edges = tree.edges_from(v);
        let edges = edges.start as usize..edges.end as usize;
        let (targets, on_left) = (&mut tree.targets[edges.clone()], &mut on_left[edges]);
        if targets.len() < 2 || !on_left[1..].contains(&true) {
            continue;
        }
        let mut left_count = 0;
        right.clear();
        for i in 0..targets.len() {
            if on_left[i] {
                targets[left_count] = targets[i];
                left_count += 1;
            } else {
                right.push(targets[i]);
            }
        }
        targets[..left_count].reverse();
        targets[left_count..].copy_from_slice(&right);
        on_left[..left_count].fill(true);
        on_left[left_count..].fill(false);
    }
}

/// A dart and its tail, as the result numbers it.
#[derive(Clone, Copy)]
struct End {
    node: u32,
    dart: u32,
}

/// A back edge that has its dart at the source, and waits for the search to return to its target.
#[derive(Clone, Copy)]
struct Waiting {
    source: End,
    next: u32,
}

/// What the traversal needs of a node, side by side.
#[derive(Clone, Copy)]
struct Corner {
    /// The next unused dart.
    free: End,
    /// The lists of waiting back edges on the right and on the left, latest first.
    waiting: [u32; 2],
}

/// Writes the darts around each node: the parent, then its own edges from left to right, with each
/// child between the back edges that come from its subtree.
struct Rotations<'a> {
    tree: &'a PalmTree,
    on_left: &'a [bool],
    corners: Vec<Corner>,
    waiting: Vec<Waiting>,
    /// The list of entries of `waiting` that can be used again.
    spare: u32,
    heads: Vec<u32>,
    twins: Vec<u32>,
}

impl<'a> Rotations<'a> {
    fn new(layout: &'a Layout, starts: &[u32], numbers: impl Iterator<Item = u32>) -> Self {
        let Layout { tree, on_left, .. } = layout;
        let corner = |node: u32| Corner {
            free: End { node, dart: starts[node as usize] },
            waiting: [NONE; 2],
        };
        let dart_count = starts[tree.node_count()] as usize;
        Self {
            tree,
            on_left,
            corners: numbers.map(corner).collect(),
            waiting: Vec::with_capacity(tree.targets.len()),
            spare: NONE,
            heads: vec![0; dart_count],
            twins: vec![0; dart_count],
        }
    }

    /// Embeds one component. `path` holds the tree edges from the root, with their upward darts.
    fn traverse(&mut self, root: u32, path: &mut Vec<(u32, u32)>) {
        let tree = self.tree;
        let (mut v, mut edge) = (root, tree.edges_from(root).start);
        loop {
            if edge < tree.edges_from(v).end {
                let target = tree.target(edge);
                if target > v {
                    path.push((edge, self.take_dart(target).dart));
                    (v, edge) = (target, tree.edges_from(target).start);
                    continue;
                }
                self.start_back_edge(v, target, self.on_left[edge as usize]);
            } else {
                let Some((tree_edge, dart)) = path.pop() else { return };
                let child = End { node: self.corners[v as usize].free.node, dart };
                (v, edge) = (tree.parents[v as usize], tree_edge);
                self.finish_back_edges(v, true);
                self.join(v, child);
                self.finish_back_edges(v, false);
            }
            edge += 1;
        }
    }

    /// The darts that are still unused belong to loops. Each takes two consecutive ones.
    fn add_loops(&mut self, starts: &[u32]) {
        for v in 0..self.corners.len() as u32 {
            let End { node, dart } = self.corners[v as usize].free;
            for _ in 0..(starts[node as usize + 1] - dart) / 2 {
                let first = self.take_dart(v);
                self.join(v, first);
            }
        }
    }

    #[inline]
    fn take_dart(&mut self, v: u32) -> End {
        let free = &mut self.corners[v as usize].free;
        std::mem::replace(free, End { dart: free.dart + 1, ..*free })
    }

    #[inline]
    fn start_back_edge(&mut self, source: u32, target: u32, on_left: bool) {
        let source = self.take_dart(source);
        let list = &mut self.corners[target as usize].waiting[usize::from(on_left)];
        let entry = Waiting { source, next: *list };
        if self.spare == NONE {
            *list = self.waiting.len() as u32;
            self.waiting.push(entry);
        } else {
            *list = self.spare;
            self.spare = std::mem::replace(&mut self.waiting[self.spare as usize], entry).next;
        }
    }

    #[inline]
    fn finish_back_edges(&mut self, v: u32, on_left: bool) {
        let list = &mut self.corners[v as usize].waiting[usize::from(on_left)];
        let mut at = std::mem::replace(list, NONE);
        while at != NONE {
            let Waiting { source, next } = self.waiting[at as usize];
            self.join(v, source);
            self.waiting[at as usize].next = std::mem::replace(&mut self.spare, at);
            at = next;
        }
    }

    /// Makes the next dart of `v` the twin of `far`.
    #[inline]
    fn join(&mut self, v: u32, far: End) {
        let near = self.take_dart(v);
        for (from, to) in [(near, far), (far, near)] {
            self.heads[from.dart as usize] = to.node;
            self.twins[from.dart as usize] = to.dart;
        }
    }
}
