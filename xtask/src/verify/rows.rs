//! Rows with directions and columns, and the check that a file gives them back. The fuzz target
//! `packed` has this module too.

use anyhow::{Context, Result, ensure};
use planarpack::columns::Decimal;
use planarpack::{Columns, Graph, NodeNames, PackOptions, Packed, PackedEdge, PackedFile};
use planarpack::{Error, Scheme, Value, Values};

/// A graph whose edges are the rows, and its data.
#[derive(Clone)]
pub(crate) struct Rows {
    pub(crate) graph: Graph,
    pub(crate) directed: bool,
    pub(crate) of_nodes: Columns,
    pub(crate) of_edges: Columns,
}

impl Rows {
    /// Rows on the edges of a graph. If they are arcs, two thirds of the edges go both ways. Some
    /// columns are the same along both, some differ now and then, and some always.
    pub(crate) fn made_up(graph: &Graph, directed: bool) -> Result<Self> {
        let mut rows = Vec::new();
        for (&[u, v], index) in graph.edges().iter().zip(0..) {
            // All copies of an edge start from one end, so that no two of them make one edge.
            let [u, v] = if (u ^ v) % 4 == 1 { [u.max(v), u.min(v)] } else { [u.min(v), u.max(v)] };
            rows.push([u, v]);
            rows.extend((directed && u != v && index % 3 > 0).then_some([v, u]));
        }
        let ends = || rows.iter().map(|ends| ends.map(i64::from));
        let toll = |[u, v]: [i64; 2]| (u % 5 > 0).then(|| Decimal::new(u * v + u % 7 / 6, 2));
        let kind = |[u, v]: [i64; 2]| ["road", "", "größer"].get((u + v) as usize % 4).copied();
        let of_edges = Columns::new()
            .with("rise", Values::from_iter(ends().map(|[u, v]| v - u)))
            .with("toll", Values::from_iter(ends().map(toll)))
            .with("kind", Values::from_iter(ends().map(kind)));
        let nodes = || 0..graph.node_count() as u32;
        let of_nodes = Columns::new()
            .with("x", Values::from_iter(nodes().map(|v| f64::from(v).sqrt())))
            .with("y", Values::from_iter(nodes().map(|v| (v % 9 > 0).then_some(v as f32 / 8.0))));
        Ok(Self { graph: Graph::new(graph.node_count(), rows)?, directed, of_nodes, of_edges })
    }

    pub(crate) fn pack(&self, scheme: Scheme, names: Option<&NodeNames>) -> Result<Packed, Error> {
        let options = PackOptions::new().scheme(scheme).multi(true).directed(self.directed);
        let options = options.node_data(&self.of_nodes).edge_data(&self.of_edges);
        planarpack::pack(self.graph.clone(), &names.map_or(options, |names| options.names(names)))
    }

    /// `order[i]` is the node that got packed number `i`.
    pub(crate) fn check(&self, file: &PackedFile, order: &[u32]) -> Result<()> {
        ensure!(file.is_directed() == self.directed, "is_directed() is wrong");
        for (name, given) in self.of_nodes.iter() {
            let column = file.node_column::<Value>(name)?;
            for ((v, &input), scanned) in order.iter().enumerate().zip(column.iter()) {
                let found = [column.get(v), scanned].map(exact);
                let is_right = found == [given.get(input as usize); 2].map(exact);
                ensure!(is_right, "node {v} has {found:?} in the column `{name}`");
            }
        }
        let cells = |of: &Columns, row| Vec::from_iter(of.iter().map(|c| exact(c.1.get(row))));
        let ends = |arc: PackedEdge| [order[arc.tail()], order[arc.head()]];
        let given = self.graph.edges().iter().enumerate();
        let mut given =
            Vec::from_iter(given.map(|(row, &ends)| (ends, cells(&self.of_edges, row))));
        let unpacked = file.unpack_edge_data()?.context("it has no rows")?;
        let found = file.rows().enumerate().map(|(row, arc)| (ends(arc), cells(&unpacked, row)));
        compare("rows()", &mut given, found.collect())?;

        let Ok(graph) = file.graph() else { return Ok(()) };
        let is_two_way = |([u, v], _): &&Row| !self.directed && u != v;
        let reverses = given.iter().filter(is_two_way).map(|([u, v], c)| ([*v, *u], c.clone()));
        given.extend(Vec::from_iter(reverses));
        let columns = self.of_edges.iter().map(|(name, _)| graph.edge_column(name));
        let columns = columns.collect::<Result<Vec<_>, _>>()?;
        let row = |arc| (ends(arc), columns.iter().map(|c| exact(c.along(arc))).collect());
        let nodes = || 0..graph.node_count();
        let leaving = nodes().flat_map(|v| graph.outgoing(v).filter(move |arc| arc.tail() == v));
        compare("outgoing()", &mut given, leaving.map(row).collect())?;
        let reaching = nodes().flat_map(|v| graph.incoming(v).filter(move |arc| arc.head() == v));
        compare("incoming()", &mut given, reaching.map(row).collect())
    }
}

type Row = ([u32; 2], Vec<String>);

fn exact(value: Option<Value>) -> String {
    format!("{value:?}")
}

fn compare(query: &str, given: &mut [Row], mut found: Vec<Row>) -> Result<()> {
    given.sort_unstable();
    found.sort_unstable();
    ensure!(given.len() == found.len(), "{query} has {} rows of {}", found.len(), given.len());
    given.iter().zip(found).try_for_each(|(given, found)| {
        ensure!(*given == found, "{query} has {found:?} in place of {given:?}");
        Ok(())
    })
}
