//! Degree and adjacency at *hubs*, the nodes with too many edges to look through.
//!
//! Each hub stores its degree. The edges between hubs are oriented so that few leave any one, and
//! each hub stores the heads of those. Any other edge is found from an end that is not a hub.

use crate::kind::Kind;
use planarpack_bits::{LayoutError, PackedInts, Role, Sections, SparseMap};
use planarpack_graph::raw::sorted_set;
use planarpack_graph::{Adjacency, Graph};
use std::ops::Range;

/// A node of higher degree is a hub.
pub(crate) const PLAIN_DEGREE: u32 = 64;

pub(crate) fn degrees(node_count: usize, edges: impl Iterator<Item = [usize; 2]>) -> Vec<u32> {
    let mut degrees = vec![0; node_count];
    edges.flatten().for_each(|v| degrees[v] += 1);
    degrees
}

/// The hubs before they are written.
#[derive(Debug)]
pub(crate) struct HubPlan {
    /// Each hub's degree, and the start and the end of its heads.
    entries: Vec<(usize, [usize; 3])>,
    heads: Vec<u64>,
}

impl HubPlan {
    /// `edges` are in packed numbers, and their order plays no part.
    pub(crate) fn new(degrees: &[u32], edges: impl Iterator<Item = [usize; 2]>) -> Self {
        let is_hub = |v: &usize| degrees[*v] > PLAIN_DEGREE;
        let hubs: Vec<usize> = (0..degrees.len()).filter(is_hub).collect();
        if hubs.is_empty() {
            return Self { entries: Vec::new(), heads: Vec::new() };
        }
        let index = |v: usize| hubs.partition_point(|&hub| hub < v) as u32;
        let between = edges.filter(|ends| ends.iter().all(is_hub));
        let between = sorted_set(between.map(|[u, v]| [u.min(v), u.max(v)].map(index)));
        let arcs = orient(Graph::new(hubs.len(), between).expect("the ends are hubs"));

        let start = |tail: usize| arcs.partition_point(|arc| (arc[0] as usize) < tail);
        let entry = |(i, &v): (usize, &usize)| (v, [degrees[v] as usize, start(i), start(i + 1)]);
        let heads = arcs.iter().map(|arc| hubs[arc[1] as usize] as u64).collect();
        Self { entries: hubs.iter().enumerate().map(entry).collect(), heads }
    }

    pub(crate) fn head_count(&self) -> usize {
        self.heads.len()
    }

    pub(crate) fn write(self, sections: &mut Sections, kind: Kind) {
        SparseMap::new(&self.entries).write(sections, &kind.section("hubs"), Role::Index);
        let heads: PackedInts = self.heads.into_iter().collect();
        heads.write(sections, &kind.section("heads"), Role::Index);
    }
}

/// The edges as sorted `[tail, head]`. Nodes are peeled off in order of their remaining degree, and
/// an edge leaves the end that goes first, so no more leave a node than the graph's degeneracy.
fn orient(graph: Graph) -> Vec<[u32; 2]> {
    let lists = Adjacency::new(&graph);
    let nodes = 0..graph.node_count() as u32;
    let mut degrees: Vec<usize> = nodes.clone().map(|v| lists.neighbors(v).len()).collect();
    let mut buckets = vec![Vec::new(); degrees.iter().max().map_or(0, |most| most + 1)];
    nodes.for_each(|v| buckets[degrees[v as usize]].push(v));
    let mut peeled = vec![false; degrees.len()];
    let mut arcs = Vec::with_capacity(graph.edge_count());
    for level in 0..buckets.len() {
        while let Some(v) = buckets[level].pop() {
            if peeled[v as usize] {
                continue;
            }
            for &w in lists.neighbors(v).iter().filter(|&&w| !peeled[w as usize]) {
                arcs.push([v, w]);
                degrees[w as usize] -= 1;
                buckets[degrees[w as usize].max(level)].push(w);
            }
            peeled[v as usize] = true;
        }
    }
    // A loop was listed from both of its ends.
    sorted_set(arcs)
}

#[derive(Clone, Debug)]
pub(crate) struct Hubs<'a> {
    entries: SparseMap<3, &'a [u8]>,
    heads: PackedInts<&'a [u8]>,
}

#[derive(Clone, Debug)]
pub(crate) struct Hub {
    pub(crate) degree: usize,
    heads: Range<usize>,
}

impl<'a> Hubs<'a> {
    pub(crate) fn open(
        sections: &Sections<&'a [u8]>,
        kind: Kind,
        head_count: usize,
    ) -> Result<Self, LayoutError> {
        let entries = SparseMap::open(sections, &kind.section("hubs"))?;
        Ok(Self { entries, heads: PackedInts::open(sections, &kind.section("heads"), head_count)? })
    }

    #[inline]
    pub(crate) fn get(&self, v: usize) -> Option<Hub> {
        self.entries.get(v).map(|[degree, start, end]| Hub { degree, heads: start..end })
    }

    /// Whether an edge is oriented from `hub` to `head`.
    pub(crate) fn points_to(&self, hub: &Hub, head: usize) -> bool {
        let at = self.heads.lower_bound(hub.heads.clone(), head as u64);
        at < hub.heads.end && self.heads.get(at) == head as u64
    }

    pub(crate) fn validate(&self, kind: Kind, plan: &HubPlan) -> Result<(), LayoutError> {
        self.entries.validate(&kind.section("hubs"), &plan.entries)?;
        LayoutError::same(&kind.section("heads"), plan.heads.iter().copied(), self.heads.iter())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use planarpack_families::Family;

    #[test]
    fn no_more_edges_leave_a_node_than_the_degeneracy() {
        let cases =
            [(Family::Star, 1), (Family::K2n, 2), (Family::Stacked, 3), (Family::Sphere, 5)];
        for (family, degeneracy) in cases {
            let graph = family.generate(2000, 1).unwrap();
            let arcs = orient(graph.clone());
            assert_eq!(arcs.len(), graph.edge_count());
            assert!(arcs.chunk_by(|a, b| a[0] == b[0]).all(|out| out.len() <= degeneracy));
        }
    }
}
