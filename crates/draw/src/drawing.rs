//! The coordinates of a drawing.

/// Where the nodes of a graph are, and its edges. Coordinates start at 0, and y goes up.
///
/// It takes 8 bytes for a point, 16 for a box and 12 for an edge.
///
/// ```
/// use planarpack_draw::{Graph, Shapes, Style, draw};
///
/// let drawing = draw(&Graph::from_edges([(0, 1), (1, 2), (2, 0)])?, Style::Visibility)?;
/// assert_eq!((drawing.width(), drawing.height(), drawing.edges().len()), (2, 2, 3));
/// assert!(matches!(drawing.shapes(), Shapes::Boxes(boxes) if boxes.contains(&[0, 1, 2, 2])));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "Stored"))]
pub struct Drawing {
    width: u32,
    height: u32,
    shapes: Shapes,
    edges: Vec<Edge>,
    /// Whether a picture shows the points as they are. It shears those of the straight style.
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "std::ops::Not::not"))]
    pub(crate) upright: bool,
}

/// The shape of each node, by its number.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Shapes {
    /// Points `[x, y]`. An edge is the straight line between its ends.
    Points(Vec<[u32; 2]>),
    /// Boxes `[x0, y0, x1, y1]`, at least 1 × 1, which may touch but do not overlap. The boxes of
    /// an edge either lie one on the other, or face each other across the lowest row that they
    /// share, with no box between.
    Boxes(Vec<[u32; 4]>),
}

/// An edge of the graph, and its part in the trees that the drawing was made from.
///
/// The trees span the triangulated graph. Its added edges are not in the drawing, so the trees
/// show in full only where the graph was a triangulation already. Even drawings and maps have no trees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Edge {
    /// The two nodes. In a tree, the child comes first.
    pub ends: [u32; 2],
    /// Whether it is in the orderly spanning tree: tree 0 and the two outer edges at its root.
    pub in_orderly_tree: bool,
    /// Its tree in the realizer: 0, 1 or 2. The edges of the outer triangle have none.
    pub realizer_tree: Option<u8>,
    /// Whether it is left out of the planar part of an even drawing, and so may cross others.
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "std::ops::Not::not"))]
    pub left_out: bool,
}

impl Edge {
    pub(crate) fn plain(ends: [u32; 2]) -> Self {
        Self { ends, in_orderly_tree: false, realizer_tree: None, left_out: false }
    }
}

impl Drawing {
    pub(crate) fn new(shapes: Shapes, edges: Vec<Edge>) -> Self {
        let farther = |[x0, y0]: [u32; 2], [x, y]: [u32; 2]| [x0.max(x), y0.max(y)];
        let [width, height] = match &shapes {
            Shapes::Points(points) => points.iter().copied().fold([0, 0], farther),
            Shapes::Boxes(boxes) => boxes.iter().map(|&[.., x, y]| [x, y]).fold([0, 0], farther),
        };
        Self { width, height, shapes, edges, upright: false }
    }

    pub(crate) fn upright(points: Vec<[u32; 2]>, edges: impl Iterator<Item = [u32; 2]>) -> Self {
        Self {
            upright: true,
            ..Self::new(Shapes::Points(points), edges.map(Edge::plain).collect())
        }
    }

    pub(crate) fn add_left_out(&mut self, edges: Vec<[u32; 2]>) {
        self.edges
            .extend(edges.into_iter().map(|ends| Edge { left_out: true, ..Edge::plain(ends) }));
    }

    /// The greatest x.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The greatest y.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        match &self.shapes {
            Shapes::Points(points) => points.len(),
            Shapes::Boxes(boxes) => boxes.len(),
        }
    }

    /// The point or box of each node.
    pub fn shapes(&self) -> &Shapes {
        &self.shapes
    }

    /// The coordinates of `v` in either style: `[x, y]` or `[x0, y0, x1, y1]`.
    ///
    /// # Panics
    /// If there is no such node.
    pub fn coordinates(&self, v: usize) -> &[u32] {
        match &self.shapes {
            Shapes::Points(points) => &points[v],
            Shapes::Boxes(boxes) => &boxes[v],
        }
    }

    /// Each edge of the simple graph, once.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }
}

/// A drawing as it was read. The width and height follow from the shapes.
#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
struct Stored {
    width: u32,
    height: u32,
    shapes: Shapes,
    edges: Vec<Edge>,
    #[serde(default)]
    upright: bool,
}

#[cfg(feature = "serde")]
impl TryFrom<Stored> for Drawing {
    type Error = &'static str;

    fn try_from(stored: Stored) -> Result<Self, Self::Error> {
        let drawing = Self { upright: stored.upright, ..Self::new(stored.shapes, stored.edges) };
        let is_flat = |&[x0, y0, x1, y1]: &[u32; 4]| x0 >= x1 || y0 >= y1;
        if matches!(&drawing.shapes, Shapes::Boxes(boxes) if boxes.iter().any(is_flat)) {
            return Err("a box is smaller than 1 × 1");
        }
        if (drawing.width, drawing.height) != (stored.width, stored.height) {
            return Err("the width and height are not those of the shapes");
        }
        if drawing
            .edges
            .iter()
            .flat_map(|edge| edge.ends)
            .any(|v| v as usize >= drawing.node_count())
        {
            return Err("an edge ends at a node that the drawing does not have");
        }
        if drawing.edges.iter().any(|edge| edge.realizer_tree > Some(2)) {
            return Err("a realizer has only the trees 0, 1 and 2");
        }
        Ok(drawing)
    }
}
