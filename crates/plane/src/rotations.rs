//! Plane graphs from an embedding that the caller already has, checked before it is believed.

use crate::PlaneGraph;
use planarpack_graph::raw::NONE;
use planarpack_graph::{GraphError, MAX_EDGES, MAX_NODES};

/// Why lists of neighbours, or the faces of a mesh, do not describe a plane graph.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EmbeddingError {
    /// A node is out of range, or there are too many nodes or edges.
    #[error(transparent)]
    Graph(#[from] GraphError),
    /// A node lists itself.
    #[error("node {node} lists itself as a neighbour")]
    Loop {
        /// The node.
        node: u32,
    },
    /// A node lists a neighbour twice.
    #[error("node {node} lists node {neighbor} twice")]
    Repeat {
        /// The node whose list it is.
        node: u32,
        /// The node listed twice.
        neighbor: u32,
    },
    /// An edge is listed at only one of its ends.
    #[error("node {node} lists node {neighbor}, but node {neighbor} does not list node {node}")]
    OneSided {
        /// The end that lists the edge.
        node: u32,
        /// The end that does not.
        neighbor: u32,
    },
    /// Euler's formula fails: the embedding is on a surface with handles.
    #[error("the embedding is not plane: it lies on a surface of genus {genus}")]
    NotPlane {
        /// The number of handles, over all components. A torus has 1.
        genus: usize,
    },
    /// A face has fewer than three corners, or the same node at two consecutive ones.
    #[error("face {face} has fewer than three corners, or a side from a node to itself")]
    DegenerateFace {
        /// The place of the face in the input, from 0.
        face: usize,
    },
    /// An edge is a side of more than two faces.
    #[error("more than two faces meet at the edge between nodes {} and {}", ends[0], ends[1])]
    CrowdedEdge {
        /// The ends of the edge.
        ends: [u32; 2],
    },
    /// The faces cannot all be turned the same way, as on a Möbius strip.
    #[error("the surface has only one side: face {face} cannot agree with all its neighbours")]
    NotOrientable {
        /// The place in the input, from 0, of a face where that shows.
        face: usize,
    },
    /// Sheets of the surface touch in a node, and do not lie side by side in the plane.
    #[error("separate sheets of the surface touch at node {node}")]
    PinchedNode {
        /// The node.
        node: u32,
    },
}

impl PlaneGraph {
    /// The simple plane graph in which node `v` has the `v`th list as its neighbours,
    /// counterclockwise. Each list keeps its first item first. It takes linear time.
    ///
    /// ```
    /// use planarpack_plane::{EmbeddingError, PlaneGraph};
    ///
    /// let k4 = PlaneGraph::from_rotations([[1, 3, 2], [2, 3, 0], [0, 3, 1], [0, 1, 2]])?;
    /// assert_eq!(k4.faces().count(), 4);
    /// let twisted = PlaneGraph::from_rotations([[1, 3, 2], [2, 3, 0], [0, 3, 1], [0, 2, 1]]);
    /// assert_eq!(twisted, Err(EmbeddingError::NotPlane { genus: 1 }));
    /// # Ok::<(), EmbeddingError>(())
    /// ```
    pub fn from_rotations(
        rotations: impl IntoIterator<Item = impl AsRef<[u32]>>,
    ) -> Result<Self, EmbeddingError> {
        let (starts, heads) = flatten(rotations)?;
        Self::from_flat_rotations(starts, heads)
    }

    pub(crate) fn from_flat_rotations(
        starts: Vec<u32>,
        heads: Vec<u32>,
    ) -> Result<Self, EmbeddingError> {
        check_nodes(starts.len() - 1, &heads)?;
        let twins = pair_darts(&starts, &heads)?;
        Self::from_arrays(starts, heads, twins).checked_by_euler()
    }

    /// The mirror image: each node lists its neighbours in reverse. It takes linear time.
    #[must_use]
    pub fn mirrored(&self) -> Self {
        let mut starts = vec![0];
        let mut heads = Vec::with_capacity(2 * self.edge_count());
        let mut twins = Vec::with_capacity(2 * self.edge_count());
        for v in 0..self.node_count() as u32 {
            for dart in self.darts(v).rev() {
                let far = self.darts(self.head(dart));
                heads.push(self.head(dart));
                twins.push(far.end - 1 - (self.twin(dart) - far.start));
            }
            starts.push(heads.len() as u32);
        }
        Self::from_arrays(starts, heads, twins)
    }

    /// A component has n − m + f = 2 − 2g. No genus g is negative, so their sum tells of each.
    pub(crate) fn checked_by_euler(self) -> Result<Self, EmbeddingError> {
        let isolated = (0..self.node_count() as u32).filter(|&v| self.degree(v) == 0).count();
        let faces = self.faces().count() + isolated;
        let if_plane = 2 * self.to_graph().component_count() + self.edge_count();
        match (if_plane - self.node_count() - faces) / 2 {
            0 => Ok(self),
            genus => Err(EmbeddingError::NotPlane { genus }),
        }
    }
}

/// Where each list starts, with the total last, and the lists end to end.
pub(crate) fn flatten(
    lists: impl IntoIterator<Item = impl AsRef<[u32]>>,
) -> Result<(Vec<u32>, Vec<u32>), GraphError> {
    let (mut starts, mut items) = (vec![0], Vec::new());
    for list in lists {
        items.extend_from_slice(list.as_ref());
        if items.len() > 2 * MAX_EDGES {
            return Err(GraphError::TooManyEdges(items.len().div_ceil(2) as u64));
        }
        starts.push(items.len() as u32);
    }
    Ok((starts, items))
}

pub(crate) fn check_nodes(node_count: usize, nodes: &[u32]) -> Result<(), GraphError> {
    if node_count > MAX_NODES {
        return Err(GraphError::TooManyNodes(node_count as u64));
    }
    let stray = nodes.iter().find(|&&node| node as usize >= node_count);
    stray.map_or(Ok(()), |&node| Err(GraphError::NoSuchNode { node, node_count }))
}

/// The twin of each dart. A dart to a later node waits in that node's list until its turn comes.
pub fn pair_darts(starts: &[u32], heads: &[u32]) -> Result<Vec<u32>, EmbeddingError> {
    let node_count = starts.len() - 1;
    // The entry of a waiting dart holds the next one in its list.
    let mut twins = vec![NONE; heads.len()];
    let mut tails = vec![0; heads.len()];
    let mut waiting = vec![NONE; node_count];
    let mut dart_to = vec![NONE; node_count];
    for node in 0..node_count as u32 {
        let darts = starts[node as usize]..starts[node as usize + 1];
        for dart in darts.clone() {
            let neighbor = heads[dart as usize];
            if neighbor == node {
                return Err(EmbeddingError::Loop { node });
            }
            if darts.contains(&std::mem::replace(&mut dart_to[neighbor as usize], dart)) {
                return Err(EmbeddingError::Repeat { node, neighbor });
            }
            if neighbor > node {
                tails[dart as usize] = node;
                twins[dart as usize] = std::mem::replace(&mut waiting[neighbor as usize], dart);
            }
        }
        let mut incoming = waiting[node as usize];
        while incoming != NONE {
            let tail = tails[incoming as usize];
            let dart = dart_to[tail as usize];
            if !darts.contains(&dart) {
                return Err(EmbeddingError::OneSided { node: tail, neighbor: node });
            }
            twins[dart as usize] = incoming;
            incoming = std::mem::replace(&mut twins[incoming as usize], dart);
        }
        let mut darts = darts.map(|dart| (heads[dart as usize], twins[dart as usize]));
        if let Some((neighbor, _)) = darts.find(|&(head, twin)| head < node && twin == NONE) {
            return Err(EmbeddingError::OneSided { node, neighbor });
        }
    }
    Ok(twins)
}
