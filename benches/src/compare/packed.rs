//! The graphs that races run on, and their packed forms.

use std::fmt;
use std::path::Path;

use anyhow::{Result, ensure};
use planarpack::{Error, Graph, PackOptions, Packed, Scheme};
use planarpack_families::Family;
use planarpack_io::{ReadOptions, Reader};
use results::grouped;

/// The name of a file without its extensions.
pub(crate) fn label_of(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.split('.').find(|part| !part.is_empty()).unwrap_or(&name).to_owned()
}

/// A simple graph that has an edge.
pub(crate) struct Subject {
    pub(crate) label: String,
    pub(crate) graph: Graph,
}

impl Subject {
    pub(crate) fn new(label: String, graph: Graph) -> Result<Self> {
        let (graph, _) = graph.into_simple();
        ensure!(graph.edge_count() > 0, "{label} has no edges to measure");
        Ok(Self { label, graph })
    }

    pub(crate) fn read(path: &Path) -> Result<Self> {
        let input = Reader::open(path, &ReadOptions::default())?.only()?;
        Self::new(label_of(path), input.graph)
    }

    pub(crate) fn generate(family: Family, nodes: usize) -> Result<Self> {
        let size = match nodes {
            _ if nodes.is_multiple_of(1_000_000) => format!("{}M", nodes / 1_000_000),
            _ if nodes.is_multiple_of(1000) => format!("{}k", nodes / 1000),
            _ => grouped(nodes),
        };
        Self::new(format!("{family} {size}"), family.generate(nodes, 1)?)
    }

    /// The graph without names in each of the schemes that takes it and has queries. Where `auto`
    /// picks one that is there already, that is not raced twice.
    pub(crate) fn pack_for_queries(&self, schemes: &[Scheme]) -> Result<Vec<Packed>> {
        let mut all: Vec<Packed> = Vec::new();
        for &scheme in schemes.iter().filter(|scheme| scheme.has_queries()) {
            match planarpack::pack(self.graph.clone(), &PackOptions::new().scheme(scheme)) {
                Ok(packed) if all.iter().any(|other| other.scheme == packed.scheme) => {}
                Ok(packed) => all.push(packed),
                Err(Error::Inapplicable(why)) => eprintln!("{}: {why}", self.label),
                Err(error) => return Err(error.into()),
            }
        }
        ensure!(!all.is_empty(), "none of these schemes answers queries on {}", self.label);
        Ok(all)
    }

    pub(crate) fn bits_per_edge(&self, bytes: usize) -> f64 {
        8.0 * bytes as f64 / self.graph.edge_count() as f64
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [n, m] = [self.graph.node_count(), self.graph.edge_count()].map(grouped);
        write!(f, "{}, {n} nodes and {m} edges", self.label)
    }
}
