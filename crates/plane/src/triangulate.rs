//! Adding edges to a plane graph until every face is a triangle.
//!
//! The method is Hagerup and Uhrig's. Each node `v` in turn marks its neighbours and fans out into
//! the faces around it. Where a face runs `v, a, b, c` and `b` is already a neighbour, the edge
//! from `v` to `b` outside the face keeps `a` and `c` apart, so they are joined instead.

use crate::{PlaneGraph, SpanningForest, canonical};
use planarpack_graph::raw::{Groups, NONE};

/// A plane graph with added edges, in which each component of three or more nodes is a
/// triangulation. Nodes keep their numbers and the order of their original darts; darts get new
/// numbers.
///
/// ```
/// use planarpack_plane::{Graph, embed, is_triangulation, triangulate};
///
/// let star = embed(&Graph::from_edges([(0, 1), (0, 2), (0, 3)])?)?;
/// let filled = triangulate(&star);
/// assert!(is_triangulation(filled.graph()));
/// assert_eq!((0..12).filter(|&dart| filled.is_added(dart)).count(), 6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Triangulation {
    graph: PlaneGraph,
    added: Vec<bool>,
    /// A dart with the outer face on its left, where one was chosen.
    outer: Option<u32>,
}

impl Triangulation {
    /// The graph with its added edges.
    pub fn graph(&self) -> &PlaneGraph {
        &self.graph
    }

    /// Whether a dart of [`graph`](Self::graph) belongs to an added edge.
    #[inline]
    pub fn is_added(&self, dart: u32) -> bool {
        self.added[dart as usize]
    }

    /// Takes the graph out.
    pub fn into_graph(self) -> PlaneGraph {
        self.graph
    }

    /// A [canonical spanning tree](crate::canonical_tree) of each component, in linear time.
    pub fn canonical_forest(&self) -> SpanningForest {
        canonical::triangulated::peel(&self.graph, self.outer.map(|dart| self.graph.twin(dart)))
            .tree()
    }
}

/// Triangulates each component of three or more nodes on its own, in linear time. The result is
/// simple and keeps the embedding.
///
/// # Panics
/// If the graph has a loop or a repeated edge.
pub fn triangulate(graph: &PlaneGraph) -> Triangulation {
    if is_triangulation(graph) {
        let added = vec![false; 2 * graph.edge_count()];
        return Triangulation { graph: graph.clone(), added, outer: None };
    }
    let mut faces = Faces::new(graph);
    faces.fill();
    faces.finish(None)
}

/// Joins the components and triangulates the whole, in linear time, as a drawing needs.
///
/// The outer face of each component is its longest, or the one on the left of the dart `outer`.
/// The components lie side by side, and the outer triangle of
/// [`canonical_forest`](Triangulation::canonical_forest) lies in the face that they share. That
/// tree's root is the head of `outer`, and it is found in layers, which spreads a drawing evenly.
///
/// # Panics
/// If the graph has a loop or a repeated edge, or `outer` is not one of its darts.
pub fn triangulate_joined(graph: &PlaneGraph, outer: Option<u32>) -> Triangulation {
    if is_triangulation(graph) {
        return Triangulation { outer: outer.or(Some(0)), ..triangulate(graph) };
    }
    let mut faces = Faces::new(graph);
    let corners = outer_corners(graph, outer);
    for pair in corners.windows(2) {
        faces.join(pair[0], pair[1]);
    }
    let largest = corners.iter().filter(|corner| corner.entering != NONE).max_by_key(|c| c.length);
    let outer = outer.or(largest.map(|corner| corner.entering));
    let outer = outer.map(|dart| faces.numbers[dart as usize]);
    let outer = outer.map(|dart| faces.inscribe_triangle(dart).unwrap_or(dart));
    faces.fill();
    faces.finish(outer)
}

/// Whether the graph is simple and connected, and has three or more nodes and only triangles for
/// faces. It takes linear time, and constant time unless there are `3n − 6` edges.
pub fn is_triangulation(graph: &PlaneGraph) -> bool {
    // No simple plane graph has more edges, and one that has as many leaves no room in any face.
    let n = graph.node_count();
    n >= 3 && graph.edge_count() == 3 * n - 6 && graph.is_simple()
}

/// Where a face of `length` darts passes `node`, after the dart `entering` unless `node` is isolated.
#[derive(Clone, Copy)]
struct Corner {
    node: u32,
    entering: u32,
    length: usize,
}

/// A corner of the outer face of each component.
fn outer_corners(graph: &PlaneGraph, outer: Option<u32>) -> Vec<Corner> {
    let (mut corners, mut component) = (Vec::new(), vec![0; graph.node_count()]);
    for nodes in Groups::components(graph.node_count(), |v| graph.neighbors(v)).iter() {
        nodes.iter().for_each(|&v| component[v as usize] = corners.len() as u32);
        corners.push(Corner { node: nodes[0], entering: NONE, length: 0 });
    }
    let measured = graph.faces().map(|dart| (dart, graph.face(dart).count()));
    for (entering, length) in measured.chain(outer.map(|dart| (dart, usize::MAX))) {
        let node = graph.head(entering);
        let corner = &mut corners[component[node as usize] as usize];
        if length > corner.length {
            *corner = Corner { node, entering, length };
        }
    }
    corners
}

#[derive(Clone, Copy)]
struct Link {
    head: u32,
    /// The next dart along the face on the left.
    next: u32,
}

/// A plane graph that takes new edges: each face is a linked ring of darts. These darts have
/// numbers of their own, in which `dart ^ 1` is the twin and the original edges come first.
struct Faces {
    /// The number here of each original dart.
    numbers: Vec<u32>,
    links: Vec<Link>,
    /// A dart that enters each node, or `NONE`. It is the twin of its first original dart.
    entering: Vec<u32>,
}

impl Faces {
    fn new(original: &PlaneGraph) -> Self {
        assert!(
            original.is_simple(),
            "only a graph without loops and repeated edges is triangulated"
        );
        let mut numbers = vec![0; 2 * original.edge_count()];
        let forward = (0..numbers.len() as u32).filter(|&dart| dart < original.twin(dart));
        for (edge, dart) in (0..).zip(forward) {
            numbers[dart as usize] = 2 * edge;
            numbers[original.twin(dart) as usize] = 2 * edge + 1;
        }
        let mut links = Vec::with_capacity(6 * original.node_count());
        links.resize(numbers.len(), Link { head: NONE, next: NONE });
        let mut entering = vec![NONE; original.node_count()];
        for (head, entering) in (0..).zip(&mut entering) {
            let darts = original.darts(head);
            let around = &numbers[darts.start as usize..darts.end as usize];
            let Some(mut next) = around.last().copied() else { continue };
            *entering = around[0] ^ 1;
            for &dart in around {
                links[dart as usize ^ 1] = Link { head, next };
                next = dart;
            }
        }
        Self { numbers, links, entering }
    }

    fn link(&self, dart: u32) -> Link {
        self.links[dart as usize]
    }

    /// The darts that leave `v`, clockwise, ending with its first original one.
    fn clockwise(&self, v: u32) -> impl Iterator<Item = u32> + '_ {
        let start = self.entering[v as usize];
        let first = (start != NONE).then(|| self.link(start).next);
        std::iter::successors(first, move |&dart| {
            (dart ^ 1 != start).then(|| self.link(dart ^ 1).next)
        })
    }

    /// Sets `near[w]` to `v` for `v` and its neighbours.
    fn mark_neighbors(&self, v: u32, near: &mut [u32]) {
        near[v as usize] = v;
        self.clockwise(v).for_each(|dart| near[self.link(dart).head as usize] = v);
    }

    /// Adds an edge between corners of two components.
    fn join(&mut self, from: Corner, to: Corner) {
        for corner in [to, from] {
            let arriving = self.links.len() as u32;
            let known = &mut self.entering[corner.node as usize];
            let next = if *known == NONE {
                *known = arriving;
                arriving ^ 1
            } else {
                let before = self.numbers.get(corner.entering as usize).unwrap_or(known);
                std::mem::replace(&mut self.links[*before as usize].next, arriving ^ 1)
            };
            self.links.push(Link { head: corner.node, next });
        }
    }

    /// Adds an edge across a face, between the heads of two of its darts. Gives the new dart from
    /// the first head to the second.
    fn split(&mut self, to_first: u32, to_second: u32) -> u32 {
        let forth = self.links.len() as u32;
        self.links.extend([self.link(to_second), self.link(to_first)]);
        self.links[to_first as usize].next = forth;
        self.links[to_second as usize].next = forth ^ 1;
        forth
    }

    /// Puts a triangle into the face of `start`, at its head and about a third of the way round in
    /// each direction, so that a drawing inside that triangle leans to no side. Gives the side that
    /// enters the same node as `start`, or `None` if no three corners are free to be joined.
    fn inscribe_triangle(&mut self, start: u32) -> Option<u32> {
        let next = |&dart: &u32| Some(self.link(dart).next).filter(|&dart| dart != start);
        let face: Vec<u32> = std::iter::successors(Some(start), next).collect();
        let mut near = vec![NONE; self.entering.len()];
        let mut corners = [0; 3];
        for i in 1..3 {
            self.mark_neighbors(self.link(face[corners[i - 1]]).head, &mut near);
            let mut later = corners[i - 1].max(i * face.len() / 3)..face.len();
            corners[i] = later.find(|&at| near[self.link(face[at]).head as usize] == NONE)?;
        }
        let ends = [face[corners[1]], face[corners[2]], start];
        Some(ends.into_iter().fold(start, |side, to| self.split(side, to)))
    }

    /// Cuts every face into triangles. The darts that enter a node come in one run, but for a few
    /// added ones, so each node's neighbours are marked only a few times.
    fn fill(&mut self) {
        let mut near = vec![NONE; self.entering.len()];
        let mut marked = NONE;
        for dart in 0..self.links.len() {
            let to_v = self.numbers.get(dart).map_or(dart as u32, |&leaving| leaving ^ 1);
            let Link { head: v, next: mut to_a } = self.link(to_v);
            loop {
                let to_b = self.link(to_a).next;
                let Link { head: b, next: to_c } = self.link(to_b);
                if to_c == to_v || to_b == to_v {
                    break;
                }
                if std::mem::replace(&mut marked, v) != v {
                    self.mark_neighbors(v, &mut near);
                }
                if std::mem::replace(&mut near[b as usize], v) != v {
                    to_a = self.split(to_v, to_b);
                } else if self.link(to_c).head != v {
                    self.split(to_a, to_c);
                } else {
                    // The face passes `v` again, so `v` is a cut node between `b` and what follows.
                    self.split(to_b, self.link(to_c).next);
                }
            }
        }
    }

    /// Lays the darts out node by node.
    fn finish(mut self, outer: Option<u32>) -> Triangulation {
        let mut starts = vec![0u32; self.entering.len() + 1];
        self.links.iter().for_each(|link| starts[link.head as usize + 1] += 1);
        (1..starts.len()).for_each(|v| starts[v] += starts[v - 1]);
        let (mut heads, mut twins) = (vec![0; self.links.len()], vec![0; self.links.len()]);
        let mut added = vec![false; self.links.len()];
        for (v, (ends, &start)) in (0..).zip(starts.windows(2).zip(&self.entering)) {
            let mut dart = self.links.get(start as usize).map_or(NONE, |link| link.next);
            for place in (ends[0]..ends[1]).rev() {
                // A link is followed once, and then holds the place of its twin.
                let Link { head, next: far_place } = self.links[dart as usize];
                heads[place as usize] = head;
                added[place as usize] = dart as usize >= self.numbers.len();
                if head < v {
                    twins[place as usize] = far_place;
                    twins[far_place as usize] = place;
                }
                dart = std::mem::replace(&mut self.links[dart as usize ^ 1].next, place);
            }
        }
        let outer = outer.map(|dart| self.link(dart ^ 1).next);
        Triangulation { graph: PlaneGraph::from_arrays(starts, heads, twins), added, outer }
    }
}
