//! The dual of a plane graph.

use crate::PlaneGraph;
use planarpack_graph::raw::NONE;

/// The graph that has a node in each face of another, and an edge across each of its edges.
///
/// Node `i` is the `i`th face of [`PlaneGraph::faces`], so faces are in the order of their lowest
/// darts. A bridge becomes a loop, and two faces that share several edges get as many between them.
/// The dual of a simple triconnected graph is simple and triconnected, and its dual is that graph
/// again with the same rotation. It takes linear time to build.
///
/// ```
/// use planarpack_plane::{Dual, Graph, embed};
///
/// let pyramid = (0..4).flat_map(|v| [(v, (v + 1) % 4), (v, 4)]);
/// let dual = Dual::new(&embed(&Graph::from_edges(pyramid)?)?);
/// assert_eq!((dual.graph().node_count(), dual.graph().edge_count()), (5, 8));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Dual {
    graph: PlaneGraph,
    crossed: Vec<u32>,
}

impl Dual {
    /// The dual of each component of `primal` that has an edge.
    pub fn new(primal: &PlaneGraph) -> Self {
        let dart_count = 2 * primal.edge_count();
        let mut starts = vec![0];
        let mut crossed = Vec::with_capacity(dart_count);
        // For each primal dart, the face on its left and the dual dart that crosses it.
        let mut across = vec![[NONE; 2]; dart_count];
        for start in 0..dart_count as u32 {
            if across[start as usize][0] == NONE {
                for dart in primal.face(start) {
                    across[dart as usize] = [starts.len() as u32 - 1, crossed.len() as u32];
                    crossed.push(dart);
                }
                starts.push(crossed.len() as u32);
            }
        }
        let opposite = crossed.iter().map(|&dart| across[primal.twin(dart) as usize]);
        let (heads, twins) = opposite.map(|[face, dart]| (face, dart)).unzip();
        Self { graph: PlaneGraph::from_arrays(starts, heads, twins), crossed }
    }

    /// The dual graph.
    pub fn graph(&self) -> &PlaneGraph {
        &self.graph
    }

    /// The primal dart that a dual dart crosses, from its left to its right. Its head is the node
    /// inside the face on the left of `dart`.
    #[inline]
    pub fn crossed_dart(&self, dart: u32) -> u32 {
        self.crossed[dart as usize]
    }

    /// Takes the graph out.
    pub fn into_graph(self) -> PlaneGraph {
        self.graph
    }
}
