//! Splitting each hub into parts, which are nodes like any other until they are queried.

use crate::Rotation;
use crate::growth::MAX_DEGREE;
use planarpack_graph::raw::NONE;

/// How the nodes of a split graph relate to those of the input. Its lists are empty without hubs.
#[derive(Default)]
pub(super) struct Parts {
    /// The input node of each.
    inputs: Vec<u32>,
    /// The id of each that is a part. Those of a hub follow each other, in the order of its darts.
    ids: Vec<u32>,
    count: usize,
}

impl Parts {
    /// Splits the hubs of a graph, which has some. Its darts keep their numbers.
    pub(super) fn split(graph: &mut Rotation) -> Self {
        let (mut parts, mut starts) = (Self::default(), Vec::new());
        for v in 0..graph.node_count() as u32 {
            let darts = graph.darts(v);
            let is_hub = darts.len() > MAX_DEGREE;
            for start in (darts.start..darts.end.max(darts.start + 1)).step_by(MAX_DEGREE) {
                for dart in start..darts.end.min(start + MAX_DEGREE) {
                    graph.heads.items[graph.mates[dart] as usize] = starts.len() as u32;
                }
                starts.push(start as u32);
                parts.inputs.push(v);
                parts.ids.push(if is_hub { parts.count as u32 } else { NONE });
                parts.count += usize::from(is_hub);
            }
        }
        starts.push(graph.mates.len() as u32);
        graph.heads.starts = starts;
        parts
    }

    pub(super) fn count(&self) -> usize {
        self.count
    }

    #[inline]
    pub(super) fn id(&self, v: u32) -> Option<u32> {
        self.ids.get(v as usize).copied().filter(|&id| id != NONE)
    }

    pub(super) fn input(&self, v: u32) -> u32 {
        self.inputs.get(v as usize).map_or(v, |&input| input)
    }
}
