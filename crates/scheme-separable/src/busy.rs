//! Degree and adjacency at *busy* nodes, which lie in too many parts to look through quickly.
//!
//! The sections list these nodes, the degrees of those that are no [hubs](crate::hubs), and each pair
//! of them that an edge joins, unless both are hubs. A file need not have them, and lacks the pairs where
//! most nodes are busy: they would store the graph a second time.

use crate::hubs::PLAIN_DEGREE;
use crate::kind::Kind;
use planarpack_bits::{EliasFano, LayoutError, PackedInts, Role, Sections};
use planarpack_graph::raw::sorted_set;

/// A node of higher degree is busy.
const QUIET_DEGREE: u32 = 20;

/// The pairs may take one bit for each edge of the graph, and this many.
const FREE_BITS: usize = 4096;

const PARTS: [&str; 3] = ["busy", "degrees", "pairs"];

/// What the sections hold.
#[derive(Debug)]
pub(crate) struct BusyPlan {
    nodes: Vec<u64>,
    /// 0 for a hub.
    degrees: Vec<u64>,
    pairs: Vec<u64>,
}

/// The number of a pair of places among so many nodes.
fn pair(a: usize, b: usize, count: usize) -> u64 {
    (a.min(b) as u64).wrapping_mul(count as u64).wrapping_add(a.max(b) as u64)
}

impl BusyPlan {
    /// `edges` are in packed numbers, and their order plays no part.
    pub(crate) fn new(degrees: &[u32], edges: impl Iterator<Item = [usize; 2]>) -> Self {
        let is_busy = |v: &usize| degrees[*v] > QUIET_DEGREE;
        let is_hub = |v: &usize| degrees[*v] > PLAIN_DEGREE;
        let nodes = Vec::from_iter((0..degrees.len()).filter(is_busy));
        let place = |v: usize| nodes.partition_point(|&busy| busy < v);
        let between = edges.take_while(|_| !nodes.is_empty());
        let between = between.filter(|ends| ends.iter().all(is_busy) && !ends.iter().all(is_hub));
        let pairs = sorted_set(between.map(|[u, v]| pair(place(u), place(v), nodes.len())));

        Self {
            degrees: nodes.iter().map(|v| if is_hub(v) { 0 } else { degrees[*v].into() }).collect(),
            nodes: nodes.into_iter().map(|v| v as u64).collect(),
            pairs,
        }
    }

    pub(crate) fn write(self, sections: &mut Sections, kind: Kind, edge_count: usize) {
        let [nodes, degrees, pairs] = PARTS.map(|part| kind.section(part));
        if self.degrees.iter().any(|&degree| degree > 0) {
            EliasFano::new(&self.nodes).write(sections, &nodes, Role::Index);
            PackedInts::from_iter(self.degrees).write(sections, &degrees, Role::Index);
            let list = EliasFano::new(&self.pairs);
            if list.size_bits() <= edge_count + FREE_BITS {
                list.write(sections, &pairs, Role::Index);
            }
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Busy<'a> {
    nodes: EliasFano<&'a [u8]>,
    degrees: PackedInts<&'a [u8]>,
    pairs: Option<EliasFano<&'a [u8]>>,
}

impl<'a> Busy<'a> {
    pub(crate) fn open(
        sections: &Sections<&'a [u8]>,
        kind: Kind,
    ) -> Result<Option<Self>, LayoutError> {
        let [nodes, degrees, pairs] = PARTS.map(|part| kind.section(part));
        if !sections.contains(&nodes) {
            return Ok(None);
        }
        let nodes = EliasFano::open(sections, &nodes)?;
        let degrees = PackedInts::open(sections, &degrees, nodes.len())?;
        let pairs = sections.contains(&pairs).then(|| EliasFano::open(sections, &pairs));
        Ok(Some(Self { nodes, degrees, pairs: pairs.transpose()? }))
    }

    /// The place of a busy node, and its degree unless it is a hub.
    #[inline]
    pub(crate) fn get(&self, v: usize) -> Option<(usize, Option<usize>)> {
        let place = self.nodes.index_of(v as u64)?;
        Some((place, Some(self.degrees.get(place) as u8 as usize).filter(|&degree| degree > 0)))
    }

    /// Whether an edge joins the nodes at these places, which are not both hubs, if that is stored.
    pub(crate) fn joins(&self, a: usize, b: usize) -> Option<bool> {
        Some(self.pairs.as_ref()?.index_of(pair(a, b, self.nodes.len())).is_some())
    }

    pub(crate) fn validate(&self, kind: Kind, plan: BusyPlan) -> Result<(), LayoutError> {
        let [nodes, degrees, pairs] = PARTS.map(|part| kind.section(part));
        self.nodes.validate(&nodes)?;
        self.pairs.iter().try_for_each(|list| list.validate(&pairs))?;
        LayoutError::same(&nodes, plan.nodes, self.nodes.iter())?;
        LayoutError::same(&degrees, plan.degrees, self.degrees.iter())?;
        self.pairs
            .as_ref()
            .map_or(Ok(()), |list| LayoutError::same(&pairs, plan.pairs, list.iter()))
    }
}
