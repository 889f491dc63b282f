//! One level of the partitioner: a graph whose nodes stand for clusters of the nodes below.

use planarpack_graph::raw::{Groups, NONE};
use std::borrow::Cow;
use std::ops::{Add, Sub};

/// What a cluster or a piece holds.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Load {
    pub(crate) nodes: u32,
    pub(crate) darts: u32,
}

impl Load {
    #[inline]
    pub(super) fn fits(self, most: Self) -> bool {
        self.nodes <= most.nodes && self.darts <= most.darts
    }
}

impl Add for Load {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { nodes: self.nodes + other.nodes, darts: self.darts + other.darts }
    }
}

impl Sub for Load {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { nodes: self.nodes - other.nodes, darts: self.darts - other.darts }
    }
}

/// The lowest level is the graph itself, which has no lists of weights or loads.
pub(super) struct Level<'g> {
    heads: Cow<'g, Groups>,
    /// The number of edges that each arc stands for.
    weights: Vec<u32>,
    loads: Vec<Load>,
}

impl<'g> Level<'g> {
    pub(super) fn new(heads: &'g Groups) -> Self {
        Self { heads: Cow::Borrowed(heads), weights: Vec::new(), loads: Vec::new() }
    }

    pub(super) fn node_count(&self) -> usize {
        self.heads.count()
    }

    /// The number of nodes and arcs.
    pub(super) fn size(&self) -> usize {
        self.heads.count() + self.heads.items.len()
    }

    #[inline]
    pub(super) fn load(&self, v: u32) -> Load {
        let alone = || Load { nodes: 1, darts: self.heads.of(v).len() as u32 };
        self.loads.get(v as usize).copied().unwrap_or_else(alone)
    }

    #[inline]
    pub(super) fn heads(&self, v: u32) -> &[u32] {
        self.heads.of(v)
    }

    /// The head and the weight of each arc from `v` that is no loop.
    #[inline]
    pub(super) fn arcs(&self, v: u32) -> impl Iterator<Item = (u32, u32)> {
        let arcs = self.heads(v).iter().zip(self.heads.starts[v as usize] as usize..);
        let arcs =
            arcs.map(|(&head, arc)| (head, self.weights.get(arc).map_or(1, |&weight| weight)));
        arcs.filter(move |&(head, _)| head != v)
    }

    /// The cluster of each node, and their number. Each node that is still alone joins the neighbour or
    /// the cluster to which it has most edges for that one's size, if the two together fit.
    pub(super) fn clusters(&self, most: Load) -> (Vec<u32>, usize) {
        let (mut cluster_of, mut loads) = (vec![NONE; self.node_count()], Vec::<Load>::new());
        let mut ties = Ties::new(self.node_count());
        for v in 0..self.node_count() as u32 {
            if cluster_of[v as usize] != NONE {
                continue;
            }
            let (own, mut best) = (self.load(v), (v, 0, 1));
            ties.clear();
            for (w, weight) in self.arcs(v) {
                let cluster = cluster_of[w as usize];
                let (load, edges) = match loads.get(cluster as usize) {
                    Some(&load) => (load, ties.add(cluster, weight)),
                    None => (self.load(w), weight),
                };
                let (edges, nodes) = (u64::from(edges), u64::from(load.nodes));
                if (own + load).fits(most) && edges * best.2 > best.1 * nodes {
                    best = (w, edges, nodes);
                }
            }
            let partner = best.0 as usize;
            if cluster_of[partner] == NONE {
                cluster_of[partner] = loads.len() as u32;
                loads.push(self.load(best.0));
            }
            if best.0 != v {
                let cluster = cluster_of[partner];
                (cluster_of[v as usize], loads[cluster as usize]) =
                    (cluster, loads[cluster as usize] + own);
            }
        }
        (cluster_of, loads.len())
    }

    /// The level whose nodes are these clusters.
    pub(super) fn contract(&self, cluster_of: &[u32], count: usize) -> Level<'g> {
        let members = Groups::of_numbers(count, cluster_of.len(), |v| cluster_of[v as usize]);
        let (mut heads, mut weights) = (Groups { starts: vec![0], items: Vec::new() }, Vec::new());
        let (mut loads, mut ties) = (Vec::with_capacity(count), Ties::new(count));
        for (cluster, members) in (0..).zip(members.iter()) {
            ties.clear();
            for (w, weight) in members.iter().flat_map(|&v| self.arcs(v)) {
                ties.add(cluster_of[w as usize], weight);
            }
            for (head, weight) in ties.iter().filter(|tie| tie.0 != cluster) {
                heads.items.push(head);
                weights.push(weight);
            }
            heads.starts.push(heads.items.len() as u32);
            loads.push(members.iter().fold(Load::default(), |sum, &v| sum + self.load(v)));
        }
        Level { heads: Cow::Owned(heads), weights, loads }
    }
}

/// How many edges lead from some nodes to each cluster.
pub(super) struct Ties {
    edges: Vec<u32>,
    tied: Vec<u32>,
}

impl Ties {
    pub(super) fn new(clusters: usize) -> Self {
        Self { edges: vec![0; clusters], tied: Vec::new() }
    }

    /// Returns the new sum.
    #[inline]
    pub(super) fn add(&mut self, cluster: u32, edges: u32) -> u32 {
        let sum = &mut self.edges[cluster as usize];
        if *sum == 0 {
            self.tied.push(cluster);
        }
        *sum += edges;
        *sum
    }

    #[inline]
    pub(super) fn to(&self, cluster: u32) -> u32 {
        self.edges[cluster as usize]
    }

    #[inline]
    pub(super) fn iter(&self) -> impl Iterator<Item = (u32, u32)> {
        self.tied.iter().map(|&cluster| (cluster, self.to(cluster)))
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.tied.drain(..).for_each(|cluster| self.edges[cluster as usize] = 0);
    }
}
