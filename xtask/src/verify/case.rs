//! A graph to pack, and what the verifier counts in it for itself.

use std::fmt;

use planarpack::{Graph, NodeNames, PlaneGraph, Scheme};
use planarpack_plane::{check_triconnected, embed};

/// Up to this many nodes, triconnectivity is decided from its definition.
const NAIVE_NODES: usize = 12;

pub(super) struct Case {
    /// How to find the graph again, for the message of a failure.
    label: String,
    pub(super) graph: Graph,
    pub(super) facts: Facts,
    /// Names to store.
    pub(super) names: Option<NodeNames>,
    /// An embedding for the schemes that can keep one.
    pub(super) rotation: Option<PlaneGraph>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Facts {
    pub(super) nodes: usize,
    /// The edges that are not loops, with every copy.
    pub(super) links: usize,
    /// The copies of those beyond the first.
    pub(super) repeats: usize,
    pub(super) loops: usize,
    pub(super) components: usize,
    pub(super) planar: bool,
    /// Planar, and triconnected without its repeats and loops.
    polyhedral: bool,
}

impl Case {
    pub(super) fn new(label: String, graph: Graph) -> Self {
        Self { label, facts: Facts::of(&graph), graph, names: None, rotation: None }
    }

    /// Sets the rotation of a simple planar graph to one that packing would not find by itself.
    pub(super) fn with_mirrored_rotation(self) -> Self {
        let plane = self.facts.is_simple().then(|| embed(&self.graph).ok()).flatten();
        Self { rotation: plane.map(|plane| plane.mirrored()), ..self }
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.label)?;
        match self.graph.edges() {
            few if few.len() <= 24 => write!(f, " ({} nodes, edges {few:?})", self.facts.nodes),
            _ => Ok(()),
        }
    }
}

impl Facts {
    fn of(graph: &Graph) -> Self {
        let (simple, repeats) = graph.clone().into_simple();
        let plane = embed(&simple).ok();
        let triconnected = |plane: &PlaneGraph| match simple.node_count() {
            ..4 => false,
            4..=NAIVE_NODES => survives_any_two_removals(&simple),
            _ => check_triconnected(plane).is_ok(),
        };
        Self {
            nodes: graph.node_count(),
            links: graph.edge_count() - repeats.loop_count(),
            repeats: repeats.copy_count(),
            loops: repeats.loop_count(),
            components: graph.component_count(),
            planar: plane.is_some(),
            polyhedral: plane.as_ref().is_some_and(triconnected),
        }
    }

    pub(super) fn is_simple(&self) -> bool {
        self.repeats + self.loops == 0
    }

    /// Whether a refusal by this scheme would be a fault.
    pub(super) fn must_be_taken_by(&self, scheme: Scheme) -> bool {
        let triangulation = self.planar && self.links - self.repeats + 6 == 3 * self.nodes;
        let polyhedral = self.polyhedral || triangulation && self.nodes >= 4;
        match scheme {
            Scheme::Triangulated => triangulation && self.nodes >= 3,
            Scheme::Triconnected => polyhedral,
            Scheme::Ternary => polyhedral && self.is_simple(),
            Scheme::Auto | Scheme::Separable | Scheme::NearPlanar | Scheme::Pieces => true,
            _ => self.planar,
        }
    }
}

fn survives_any_two_removals(graph: &Graph) -> bool {
    let n = graph.node_count();
    (0..n as u32).flat_map(|v| (0..v).map(move |u| [u, v])).all(|removed| {
        let mut edges = graph.edges().to_vec();
        edges.retain(|edge| !edge.iter().any(|end| removed.contains(end)));
        // The two removed nodes stay behind as a component each.
        Graph::new(n, edges).is_ok_and(|rest| rest.component_count() == 3)
    })
}
