//! The structures that `PackedGraph` races against. All get their nodes in depth-first order, which
//! makes webgraph smallest and fastest on these graphs, and keeps neighbours close in the arrays.

use anyhow::Result;
use dsi_bitstream::prelude::LE;
use petgraph::graph::{NodeIndex, UnGraph};
use planarpack_graph::raw::inverse;
use planarpack_graph::{Adjacency, Graph};
use webgraph::prelude::*;

use crate::contestant::{Contestant, Structure, Style};

/// Tuned webgraph, the baseline of every ratio, and then the others.
pub(crate) fn all(graph: &Graph) -> Result<Vec<Contestant<'static>>> {
    let order = depth_first_order(graph);
    let numbers = inverse(&order);
    let mut edges = Vec::with_capacity(graph.edge_count());
    for edge in graph.edges() {
        let [u, v] = edge.map(|v| numbers[v as usize]);
        edges.push([u.min(v), u.max(v)]);
    }
    // With the edges in this order, each list of neighbours comes out sorted.
    edges.sort_unstable();
    let sorted = Graph::new(graph.node_count(), edges)?;
    let (n, m) = (sorted.node_count(), sorted.edge_count());
    let csr = Csr(Adjacency::new(&sorted));
    let (web, web_bytes) = webgraph(&csr.0)?;
    let linked_bytes =
        n * size_of::<petgraph::graph::Node<()>>() + m * size_of::<petgraph::graph::Edge<()>>();
    Ok(vec![
        Contestant::peer("webgraph", web, web_bytes, &order),
        Contestant::peer("petgraph", petgraph(&sorted), linked_bytes, &order),
        Contestant::peer("u32 CSR", csr, 4 * (n + 1 + 2 * m), &order),
    ])
}

/// Each node goes on to its last neighbour first. On road files, that makes webgraph 7% smaller.
pub(crate) fn depth_first_order(graph: &Graph) -> Vec<u32> {
    let lists = Adjacency::new(graph);
    let mut seen = vec![false; graph.node_count()];
    let mut order = Vec::with_capacity(graph.node_count());
    let mut stack: Vec<u32> = (0..graph.node_count() as u32).rev().collect();
    while let Some(v) = stack.pop() {
        if !std::mem::replace(&mut seen[v as usize], true) {
            order.push(v);
            stack.extend(lists.neighbors(v).iter().filter(|&&w| !seen[w as usize]));
        }
    }
    order
}

/// A `BvGraph` without references or intervals, little-endian, in memory and statically dispatched,
/// and the bytes of its stream and its Elias-Fano offsets.
fn webgraph(lists: &Adjacency) -> Result<(impl Structure + use<>, usize)> {
    let n = lists.node_count();
    let mut arcs = VecGraph::empty(n);
    for v in 0..n {
        lists.neighbors(v as u32).iter().for_each(|&w| arcs.add_arc(v, w as usize));
    }
    let folder = tempfile::tempdir()?;
    let base = folder.path().join("graph");
    let [stream, gaps, offsets] = ["graph", "offsets", "ef"].map(|end| base.with_extension(end));
    let flags = CompFlags { compression_window: 0, min_interval_length: 0, ..Default::default() };
    BvCompConf::new(&base).comp_flags(flags).comp_graph::<LE>(&arcs)?;
    store_ef_with_data(n, &stream, gaps, &offsets, dsi_progress_logger::no_logs![])?;
    let loader = BvGraph::with_basename(&base).endianness::<LE>().dispatch::<Static>();
    let bytes = stream.metadata()?.len() + offsets.metadata()?.len();
    Ok((loader.mode::<LoadMem>().load()?, bytes as usize))
}

impl<F: RandomAccessDecoderFactory + Sync> Structure for BvGraph<F> {
    fn degree(&self, v: usize) -> usize {
        self.outdegree(v)
    }

    fn neighbors(&self, v: usize) -> impl Iterator<Item = usize> {
        self.successors(v)
    }

    /// Unlike `has_arc`, this stops early in the sorted list.
    fn adjacent(&self, u: usize, v: usize) -> bool {
        self.successors(u).find(|&w| w >= v) == Some(v)
    }

    fn sum_of_ends(&self, _: Style) -> usize {
        let mut lists = self.iter();
        let sum = |_| lists.next_successors().expect("the stream is whole").iter().sum::<usize>();
        (0..self.num_nodes()).map(sum).sum()
    }
}

fn petgraph(graph: &Graph) -> UnGraph<(), ()> {
    let mut linked = UnGraph::with_capacity(graph.node_count(), graph.edge_count());
    for _ in 0..graph.node_count() {
        linked.add_node(());
    }
    linked.extend_with_edges(graph.edges().iter().map(|&[u, v]| (u, v)));
    linked
}

impl Structure for UnGraph<(), ()> {
    fn degree(&self, v: usize) -> usize {
        Structure::neighbors(self, v).count()
    }

    fn neighbors(&self, v: usize) -> impl Iterator<Item = usize> {
        self.neighbors(NodeIndex::new(v)).map(NodeIndex::index)
    }

    fn adjacent(&self, u: usize, v: usize) -> bool {
        self.contains_edge(NodeIndex::new(u), NodeIndex::new(v))
    }

    fn sum_of_ends(&self, _: Style) -> usize {
        self.raw_edges().iter().map(|edge| edge.source().index() + edge.target().index()).sum()
    }
}

/// Compressed sparse rows: sorted lists end to end, and where each starts.
struct Csr(Adjacency);

impl Structure for Csr {
    fn degree(&self, v: usize) -> usize {
        self.0.neighbors(v as u32).len()
    }

    fn neighbors(&self, v: usize) -> impl Iterator<Item = usize> {
        self.0.neighbors(v as u32).iter().map(|&w| w as usize)
    }

    fn adjacent(&self, u: usize, v: usize) -> bool {
        self.0.neighbors(u as u32).binary_search(&(v as u32)).is_ok()
    }

    fn sum_of_ends(&self, _: Style) -> usize {
        (0..self.0.node_count()).map(|v| self.neighbors(v).sum::<usize>()).sum()
    }
}
