//! What a structure needs to enter a race, and the loops that are timed.

use std::hint::black_box;

use anyhow::{Result, ensure};
use benches::Workload;
use planarpack::{NodeHandle, Packed, PackedGraph};
use planarpack_bits::raw::Dispatch;
use planarpack_graph::raw::inverse;
use planarpack_graph::{Adjacency, Graph};

/// How the timed loops consume an iterator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Style {
    /// A `for` loop, which calls `next`
    For,
    /// `for_each`, which an iterator can speed up with a `fold` of its own
    ForEach,
}

impl Style {
    #[inline(always)]
    fn visit<T>(self, items: impl Iterator<Item = T>, mut visit: impl FnMut(T)) {
        match self {
            Self::For => {
                for item in items {
                    visit(item);
                }
            }
            Self::ForEach => items.for_each(visit),
        }
    }
}

/// The queries, each through the structure's fastest public way.
pub(crate) trait Structure: Sync {
    fn degree(&self, v: usize) -> usize;
    fn neighbors(&self, v: usize) -> impl Iterator<Item = usize>;
    fn adjacent(&self, u: usize, v: usize) -> bool;
    /// The sum of both ends of all edges, from one sequential pass.
    fn sum_of_ends(&self, style: Style) -> usize;
    /// What [`Batches::search`] gives, if the structure has a faster way than `neighbors`.
    fn search_in_batches(&self, _roots: &[u32]) -> Option<usize> {
        None
    }
    /// The same, if it has a search of its own.
    fn search_by_itself(&self, _roots: &[u32]) -> Option<usize> {
        None
    }
}

impl Structure for PackedGraph<'_> {
    fn degree(&self, v: usize) -> usize {
        self.degree(v)
    }

    fn neighbors(&self, v: usize) -> impl Iterator<Item = usize> {
        self.neighbors(v)
    }

    fn adjacent(&self, u: usize, v: usize) -> bool {
        self.adjacent(u, v)
    }

    fn sum_of_ends(&self, style: Style) -> usize {
        let mut sum = 0;
        style.visit(self.edges(), |(u, v)| sum += u + v);
        sum
    }

    fn search_in_batches(&self, roots: &[u32]) -> Option<usize> {
        let mut seen = vec![false; roots.len()];
        let (mut level, mut next, mut distances) = (Vec::new(), Vec::new(), 0);
        let mut reach = |handle: NodeHandle, level: &mut Vec<NodeHandle>| {
            if !std::mem::replace(&mut seen[handle.node()], true) {
                level.push(handle);
            }
        };
        for &root in roots {
            reach(NodeHandle::new(root as usize), &mut level);
            let mut distance = 0;
            while !level.is_empty() {
                self.visit_neighbors(&level, |_, neighbor| reach(neighbor, &mut next));
                (distances, distance) = (distances + distance * level.len(), distance + 1);
                level.clear();
                std::mem::swap(&mut level, &mut next);
            }
        }
        Some(distances)
    }

    fn search_by_itself(&self, roots: &[u32]) -> Option<usize> {
        let roots = roots.iter().map(|&root| root as usize);
        Some(self.bfs(roots).map(|reached| reached.distance).sum())
    }
}

/// Batches of queries. Each is compiled for each structure, so only the batch is a dynamic call.
pub(crate) trait Batches: Sync {
    /// The sum of the degrees.
    fn degrees(&self, nodes: &[u32]) -> usize;
    /// The number of neighbours, and their sum.
    fn neighborhoods(&self, nodes: &[u32], style: Style) -> (usize, usize);
    /// The number of pairs that are adjacent.
    fn adjacent_pairs(&self, pairs: &[[u32; 2]]) -> usize;
    /// Searches breadth first from each root not yet seen, and gives the sum of all distances.
    fn search(&self, roots: &[u32], style: Style) -> usize;
    /// The same in batches, if the structure has them.
    fn batched_search(&self, roots: &[u32], style: Style) -> usize;
    /// The same by the structure's own search, if it has one.
    fn own_search(&self, roots: &[u32], style: Style) -> usize;
    /// See [`Structure::sum_of_ends`].
    fn scan(&self, style: Style) -> usize;
}

impl<S: Structure> Batches for S {
    fn degrees(&self, nodes: &[u32]) -> usize {
        nodes.iter().map(|&v| self.degree(v as usize)).sum()
    }

    fn neighborhoods(&self, nodes: &[u32], style: Style) -> (usize, usize) {
        let (mut count, mut sum) = (0, 0);
        for &v in nodes {
            style.visit(self.neighbors(v as usize), |w| (count, sum) = (count + 1, sum + w));
        }
        black_box((count, sum))
    }

    fn adjacent_pairs(&self, pairs: &[[u32; 2]]) -> usize {
        pairs.iter().filter(|&&[u, v]| self.adjacent(u as usize, v as usize)).count()
    }

    fn search(&self, roots: &[u32], style: Style) -> usize {
        let mut seen = vec![false; roots.len()];
        let mut queue = Vec::with_capacity(roots.len());
        let (mut done, mut distances) = (0, 0);
        for &root in roots {
            if !std::mem::replace(&mut seen[root as usize], true) {
                queue.push(root);
            }
            let mut distance = 0;
            while done < queue.len() {
                let level = done..queue.len();
                (done, distances) = (level.end, distances + distance * level.len());
                for index in level {
                    style.visit(self.neighbors(queue[index] as usize), |w| {
                        if !std::mem::replace(&mut seen[w], true) {
                            queue.push(w as u32);
                        }
                    });
                }
                distance += 1;
            }
        }
        distances
    }

    fn batched_search(&self, roots: &[u32], style: Style) -> usize {
        self.search_in_batches(roots).unwrap_or_else(|| self.search(roots, style))
    }

    fn own_search(&self, roots: &[u32], style: Style) -> usize {
        self.search_by_itself(roots).unwrap_or_else(|| self.search(roots, style))
    }

    fn scan(&self, style: Style) -> usize {
        self.sum_of_ends(style)
    }
}

/// A structure, with its size and its numbering.
pub(crate) struct Contestant<'a> {
    pub(crate) name: String,
    pub(crate) is_peer: bool,
    pub(crate) bytes: usize,
    /// The structure's number for each node of the input.
    pub(crate) numbers: Vec<u32>,
    pub(crate) batches: Box<dyn Batches + 'a>,
}

impl<'a> Contestant<'a> {
    pub(crate) fn peer(name: &str, peer: impl Structure + 'a, bytes: usize, order: &[u32]) -> Self {
        let (numbers, batches) = (inverse(order), Box::new(peer));
        Self { name: name.into(), is_peer: true, bytes, numbers, batches }
    }

    pub(crate) fn ours(packed: &'a Packed) -> Result<Self> {
        let path =
            Some(Dispatch::detect().name()).filter(|&path| path != Dispatch::all()[0].name());
        Ok(Self {
            name: packed.scheme.to_string()
                + &path.map_or(String::new(), |path| format!(", {path}")),
            is_peer: false,
            bytes: packed.bytes.len(),
            numbers: inverse(&packed.order),
            batches: Box::new(PackedGraph::from_bytes(&packed.bytes)?),
        })
    }

    /// Fails unless the timed loops give the input's answers, query by query.
    pub(crate) fn check(&self, graph: &Graph, workload: &Workload, style: Style) -> Result<()> {
        const CHECKED: usize = 2000;
        let (name, lists) = (&self.name, Adjacency::new(graph));
        let number = |v: u32| self.numbers[v as usize];
        let sum = |nodes: &[u32]| nodes.iter().map(|&v| number(v) as usize).sum::<usize>();
        for &v in workload.nodes.iter().take(CHECKED) {
            let (around, node) = (lists.neighbors(v), [number(v)]);
            ensure!(self.batches.degrees(&node) == around.len(), "{name}: wrong degree of {v}");
            let found = self.batches.neighborhoods(&node, style);
            ensure!(found == (around.len(), sum(around)), "{name}: wrong neighbours of {v}");
        }
        for &[u, v] in workload.pairs.iter().take(CHECKED) {
            let found = self.batches.adjacent_pairs(&[[u, v].map(number)]) == 1;
            ensure!(found == lists.neighbors(u).contains(&v), "{name}: wrong on the pair {u} {v}");
        }
        let sum_of_ends = sum(graph.edges().as_flattened());
        ensure!(self.batches.scan(style) == sum_of_ends, "{name}: wrong scan");
        Ok(())
    }
}
