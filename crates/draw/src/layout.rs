//! From a graph to a drawing in each style.

use crate::geometry::{clearance, equilateral};
use crate::{Drawing, Edge, Shapes, even, straight, visibility};
use planarpack_graph::{Graph, GraphError};
use planarpack_orderly::Realizer;
use planarpack_plane::{
    NotPlanar, PlaneGraph, Triangulation, embed, planar_subgraph_of_simple, triangulate_joined,
};

/// Up to this many nodes, a straight drawing is the clearest of several.
const MOST_NODES_TO_COMPARE: usize = 60;
const MOST_TRIES: usize = 48;

/// The kind of drawing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Style {
    /// Points and straight lines, with coordinates from 0 to n − 2.
    #[default]
    Straight,
    /// Boxes that see their neighbours, at most n − 1 high and (2n + 1) / 3 wide in all.
    Visibility,
    /// Points and straight lines, spread evenly, for a person to read. It takes graphs that are not planar
    /// too. [`Even`] has more about it, and its options.
    Even,
}

/// Why a graph has no drawing.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DrawError {
    /// Every drawing would have a crossing.
    #[error(transparent)]
    NotPlanar(#[from] NotPlanar),
    /// The graph is too large.
    #[error(transparent)]
    Graph(#[from] GraphError),
    /// The nodes that are to mark the outer face have no edge, or one that is left out.
    #[error("the nodes for the outer face are not joined by an edge of the plane drawing")]
    NoOuterEdge,
    /// This node's position is not a finite number, or is off the Earth.
    #[error("node {0} has no position")]
    NoPosition(u32),
}

/// A drawing in [`Style::Even`], with its options.
///
/// Each component starts from Tutte's barycentric drawing. Forces then spread its nodes, and never carry one
/// across an edge, which is checked in integers. If the result can't be rounded to 30 bits, it falls back on
/// the points of [`Style::Straight`]. It takes about a second for 1,000 nodes, and 10 to 20 for 100,000.
///
/// ```
/// use planarpack_draw::{Even, Graph};
///
/// let k5 = Graph::from_edges((0..5).flat_map(|v| (0..v).map(move |u| (u, v))))?;
/// let drawing = Even::default().draw(&k5)?;
/// assert_eq!(drawing.edges().iter().filter(|edge| edge.left_out).count(), 1);
/// # Ok::<(), planarpack_draw::DrawError>(())
/// ```
#[derive(Clone, Copy, Default)]
pub struct Even<'a> {
    outer: Option<[u32; 2]>,
    progress: Option<&'a dyn Fn(f64)>,
}

impl<'a> Even<'a> {
    /// Puts the face on the left of the edge from one node to another outside, and not the longest.
    #[must_use]
    pub fn outer(self, from: u32, to: u32) -> Self {
        Self { outer: Some([from, to]), ..self }
    }

    /// Sets a function that is told, many times, the share of the work that is done.
    #[must_use]
    pub fn progress(self, progress: &'a dyn Fn(f64)) -> Self {
        Self { progress: Some(progress), ..self }
    }

    /// Draws any graph. If it is not planar, a few edges are [left out](Edge::left_out) of the plane drawing, and
    /// lie on top of it.
    pub fn draw(self, graph: &Graph) -> Result<Drawing, DrawError> {
        let split = planar_subgraph_of_simple(&graph.clone().into_simple().0);
        let mut drawing = self.draw_plane(&even::unfolded(&embed(&split.kept)?))?;
        drawing.add_left_out(split.left_out);
        Ok(drawing)
    }

    /// Draws a plane graph with its own counterclockwise rotation.
    pub fn draw_plane(self, graph: &PlaneGraph) -> Result<Drawing, DrawError> {
        let graph = &without_repeats(graph);
        let dart = |[u, v]: [u32; 2]| {
            let dart = ((u as usize) < graph.node_count()).then(|| graph.dart_between(u, v));
            dart.flatten().ok_or(DrawError::NoOuterEdge)
        };
        Ok(lay_out_evenly(
            graph,
            self.outer.map(dart).transpose()?,
            self.progress.unwrap_or(&|_| ()),
        ))
    }
}

impl std::fmt::Debug for Even<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Even").field("outer", &self.outer).finish_non_exhaustive()
    }
}

fn lay_out_evenly(simple: &PlaneGraph, outer: Option<u32>, progress: &dyn Fn(f64)) -> Drawing {
    Drawing::upright(even::points(simple, outer, progress), simple.edges())
}

/// Draws a planar graph, in linear time but for [`Style::Even`].
pub fn draw(graph: &Graph, style: Style) -> Result<Drawing, DrawError> {
    if style == Style::Even {
        return Even::default().draw(graph);
    }
    Ok(draw_plane(&embed(graph)?, style))
}

/// The same for any of petgraph's graphs. Node `i` is item `i` of `node_identifiers()`.
///
/// ```
/// use planarpack_draw::{Style, draw_petgraph};
///
/// let square = petgraph::graph::UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 3), (3, 0)]);
/// assert_eq!(draw_petgraph(&square, Style::Straight)?.width(), 2);
/// # Ok::<(), planarpack_draw::DrawError>(())
/// ```
#[cfg(feature = "petgraph")]
pub fn draw_petgraph(
    graph: impl planarpack_graph::Petgraph,
    style: Style,
) -> Result<Drawing, DrawError> {
    draw(&Graph::from_petgraph(graph)?, style)
}

/// Draws a plane graph with its own counterclockwise rotation. The longest face of
/// each component is on the outside.
///
/// For a straight drawing of a small graph, several roots and outer faces are tried, and the one
/// that keeps the nodes farthest from passing edges wins.
pub fn draw_plane(graph: &PlaneGraph, style: Style) -> Drawing {
    let mut drawing = lay_out(graph, style, None);
    if style == Style::Straight && graph.node_count() <= MOST_NODES_TO_COMPARE {
        let mut best = room_in(&drawing);
        for other in outer_darts(graph).map(|outer| lay_out(graph, style, Some(outer))) {
            let room = room_in(&other);
            if room > best {
                (drawing, best) = (other, room);
            }
        }
    }
    drawing
}

/// Some darts from all over the longest faces.
fn outer_darts(graph: &PlaneGraph) -> impl Iterator<Item = u32> {
    let longest = graph.faces().map(|start| graph.face(start).count()).max();
    let faces = graph.faces().filter(|&start| Some(graph.face(start).count()) == longest);
    let darts: Vec<u32> = faces.flat_map(|start| graph.face(start)).collect();
    let step = darts.len().div_ceil(MOST_TRIES).max(1);
    darts.into_iter().step_by(step)
}

fn room_in(drawing: &Drawing) -> f64 {
    let Shapes::Points(points) = drawing.shapes() else { return 0.0 };
    clearance(&points.iter().map(|&point| equilateral(point)).collect::<Vec<_>>(), drawing.edges())
}

/// As [`draw_plane`], with the face on the right of `first_dart` on the outside. In the straight
/// style, the tail of that dart is the root of the orderly tree.
///
/// # Panics
/// If the graph has no such dart.
pub fn draw_plane_from(graph: &PlaneGraph, style: Style, first_dart: u32) -> Drawing {
    lay_out(graph, style, Some(graph.twin(first_dart)))
}

/// `outer` is a dart with the outer face on its left.
fn lay_out(graph: &PlaneGraph, style: Style, outer: Option<u32>) -> Drawing {
    if !graph.is_simple() {
        let simple = without_repeats(graph);
        let same_ends = |old| simple.dart_between(graph.tail(old), graph.head(old));
        return lay_out(&simple, style, outer.and_then(same_ends));
    }
    if style == Style::Even {
        return lay_out_evenly(graph, outer, &|_| ());
    } else if graph.node_count() < 3 {
        return lay_out_tiny(graph, style);
    }
    let filled = triangulate_joined(graph, outer);
    let realizer = straight::realizer(&filled);
    let (shapes, orderly_tree) = match style {
        Style::Straight | Style::Even => (Shapes::Points(straight::points(&realizer)), 0),
        Style::Visibility => {
            let tree = visibility::tree_with_fewest_leaves(&realizer, graph.node_count());
            (Shapes::Boxes(visibility::boxes(filled.graph(), &realizer.spanning_tree(tree))), tree)
        }
    };
    Drawing::new(shapes, original_edges(&filled, &realizer, orderly_tree))
}

/// Two nodes are one above the other, with node 0 on top.
fn lay_out_tiny(graph: &PlaneGraph, style: Style) -> Drawing {
    let rows = (0..graph.node_count() as u32).rev();
    let shapes = match style {
        Style::Straight | Style::Even => Shapes::Points(rows.map(|y| [0, y]).collect()),
        Style::Visibility => Shapes::Boxes(rows.map(|y| [0, y, 1, y + 1]).collect()),
    };
    let edge = |_| Edge { in_orderly_tree: true, ..Edge::plain([1, 0]) };
    Drawing::new(shapes, graph.edges().map(edge).collect())
}

/// The same embedding without loops, and with one copy of each edge.
fn without_repeats(graph: &PlaneGraph) -> PlaneGraph {
    let nodes = 0..graph.node_count() as u32;
    let mut kept = vec![false; 2 * graph.edge_count()];
    let mut seen_from = vec![u32::MAX; graph.node_count()];
    for v in nodes.clone() {
        for dart in graph.darts(v).filter(|&dart| graph.head(dart) > v) {
            if std::mem::replace(&mut seen_from[graph.head(dart) as usize], v) != v {
                kept[dart as usize] = true;
                kept[graph.twin(dart) as usize] = true;
            }
        }
    }
    let darts = |v| graph.darts(v).filter(|&dart| kept[dart as usize]);
    let rotations = nodes.map(|v| darts(v).map(|dart| graph.head(dart)).collect::<Vec<_>>());
    PlaneGraph::from_rotations(rotations).expect("removing edges keeps a graph plane")
}

/// The edges to show. The trees are numbered so that `orderly_tree` becomes tree 0.
fn original_edges(filled: &Triangulation, realizer: &Realizer, orderly_tree: usize) -> Vec<Edge> {
    let graph = filled.graph();
    let tree = |number: u8| (orderly_tree + usize::from(number)) % 3;
    let [root, first, last] = [0, 1, 2].map(|number| realizer.roots()[tree(number)]);
    let mut edges = Vec::new();
    for v in 0..graph.node_count() as u32 {
        let parents = [0, 1, 2].map(|number| realizer.parent(tree(number), v));
        for dart in graph.darts(v).filter(|&dart| !filled.is_added(dart)) {
            let ends = [v, graph.head(dart)];
            let realizer_tree =
                (0..3).find(|&number| parents[usize::from(number)] == Some(ends[1]));
            let at_root = ends == [first, root] || ends == [last, root];
            if realizer_tree.is_some() || at_root || ends == [first, last] {
                let in_orderly_tree = at_root || realizer_tree == Some(0);
                edges.push(Edge { in_orderly_tree, realizer_tree, ..Edge::plain(ends) });
            }
        }
    }
    edges
}
