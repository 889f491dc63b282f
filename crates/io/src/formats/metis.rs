//! METIS: a header `n m [fmt [ncon]]`, and then the neighbours of each node on a line of its own.

use crate::bytes::source::Source;
use crate::data::cells::{Cells, Raw};
use crate::error::{Result, ended, syntax, truncated, unexpected};
use crate::format::Format;
use crate::formats::context::Context;
use crate::formats::job::{Job, Written, invalid};
use crate::input::Input;
use crate::input::edges::{Edges, fold, fold_ends, push_edge, undirected};
use crate::limits::{MAX_EDGES, MAX_NODES};
use crate::text::sample::Sample;
use crate::text::scan::{Numbering, Words, is_integer};
use planarpack_columns::{Columns, Values};
use planarpack_graph::{Adjacency, Graph, NodeNames};
use std::io::Write;

/// The comment above a graph of under two nodes, which would otherwise be an edge list of one row.
const MARK: &str = "% METIS";

struct Head {
    nodes: Numbering,
    edge_count: u64,
    /// The sizes and weights that start each line.
    node_values: u64,
    has_sizes: bool,
    edge_weights: bool,
}

impl Head {
    fn parse(line: &[u8]) -> Result<Self> {
        let mut words = Words(line);
        let nodes = Numbering { first: 1, count: words.node_count()? };
        Self::with_counts(nodes, words.edge_count()?, words)
    }

    /// Takes a count above its limit as the limit, so that detection leaves the refusal to the reader.
    fn parse_clamped(line: &[u8]) -> Result<Self> {
        let mut words = Words(line);
        let count = words.integer("a count")?.min(MAX_NODES as u64) as usize;
        let edge_count = words.integer("a count")?.min(MAX_EDGES as u64);
        Self::with_counts(Numbering { first: 1, count }, edge_count, words)
    }

    fn with_counts(nodes: Numbering, edge_count: u64, mut words: Words) -> Result<Self> {
        let fmt = words.word();
        if fmt.len() > 3 || !fmt.iter().all(|digit| b"01".contains(digit)) {
            return Err(unexpected("a `fmt` of up to three digits, each 0 or 1", fmt));
        }
        let flag = |place| fmt.iter().rev().nth(place) == Some(&b'1');
        let has_ncon = words.clone().next().is_some();
        let weights =
            if has_ncon { words.integer("the number of node weights")?.max(1) } else { 1 };
        words.end()?;
        let node_values = (weights * u64::from(flag(1))).saturating_add(flag(2).into());
        Ok(Self { nodes, edge_count, node_values, has_sizes: flag(2), edge_weights: flag(0) })
    }

    /// Calls `weight` with the index in `ends` and the weight of each edge.
    fn read_row(
        &self,
        v: u32,
        line: &[u8],
        ends: &mut Edges,
        mut weight: impl FnMut(usize, &[u8]) -> Result<()>,
    ) -> Result<()> {
        let mut words = Words(line);
        for _ in 0..self.node_values {
            words.real("a node weight")?;
        }
        while let Some(word) = words.next() {
            push_edge(ends, [v, self.nodes.parse(word)?])?;
            if self.edge_weights {
                let word = words.clone().word();
                words.real("an edge weight")?;
                weight(ends.len() - 1, word)?;
            }
        }
        Ok(())
    }

    /// Takes the size and the weights that start the line of a node.
    fn read_node_data(&self, v: usize, cells: &mut Cells, source: &Source) -> Result<()> {
        let mut words = Words(source.line());
        if self.has_sizes {
            cells.set(b"size", v, Raw::number(words.word(), source))?;
        }
        let weights = self.node_values as usize - usize::from(self.has_sizes);
        cells.set_weights(v, words.take(weights), source)
    }
}

/// Whether all lines have as many words as the first, as in an edge list.
pub(crate) fn rows_are_alike(sample: &Sample) -> bool {
    let width = Words(sample.first(b"%")).count();
    sample.content(b"%").all(|line| Words(line).count() == width)
}

pub(crate) fn is_marked(sample: &Sample) -> bool {
    sample.lines().next() == Some(MARK.as_bytes())
}

/// METIS has no mark of its own, so this reads the sample and weighs what it finds.
pub(crate) fn sniff(sample: &Sample) -> bool {
    let (hinted, alike) = (sample.hint == Some(Format::Metis), rows_are_alike(sample));
    let mut rows =
        sample.lines().filter(|line| !line.starts_with(b"%")).skip_while(|l| l.is_empty());
    let first = rows.next().unwrap_or_default();
    if hinted && !alike {
        return Words(first).all(is_integer);
    }
    let Ok(head) = Head::parse_clamped(first) else { return hinted && rows.next().is_none() };
    let (n, mut ends, mut seen) = (head.nodes.count, Vec::new(), 0);
    for line in rows.by_ref().take(n) {
        if head.read_row(seen, line, &mut ends, |_, _| Ok(())).is_err() {
            return false;
        }
        seen += 1;
    }
    let listed = ends.len() as u64;
    if rows.any(|line| !line.is_empty()) || listed > 2 * head.edge_count && !hinted {
        return false;
    }
    let (mut mutual, mut one_sided) = (0, 0);
    let tally = fold(&mut ends, |[_, high], up, down| {
        mutual += up.min(down);
        one_sided += usize::from(high < seen && up != down);
        Ok(0)
    });
    let whole = seen as usize + 1 >= n && listed == 2 * head.edge_count && one_sided == 0;
    let widths = sample.content(b"%").skip(1).map(|line| Words(line).count());
    let wide = widths.clone().any(|width| width > 3) && widths.clone().min() != widths.max();
    tally.is_ok()
        && match sample.hint {
            Some(Format::Metis) => true,
            _ if whole && is_marked(sample) => true,
            Some(Format::EdgeList | Format::Csv | Format::Tsv) if alike => false,
            _ if whole => listed > 0 || n > 1 && seen as usize == n,
            _ if alike => one_sided == 0 && mutual >= 16,
            _ => wide || one_sided == 0 && mutual > 0,
        }
}

pub(crate) fn read(context: &mut Context) -> Result<Input> {
    let Context { source, options, .. } = context;
    let (mut node_cells, mut edge_cells) = (options.cells(), options.cells());
    let missing = || ended("a line with the numbers of nodes and edges");
    let head = Head::parse(source.require(b"%", missing)?)?;
    let (n, mut ends, mut seen) = (head.nodes.count, Vec::new(), 0);
    while seen < n && source.next_line()? {
        if !source.line().starts_with(b"%") {
            head.read_row(seen as u32, source.line(), &mut ends, |end, word| {
                edge_cells.set(b"weight", end, Raw::number(word, source))
            })?;
            head.read_node_data(seen, &mut node_cells, source)?;
            seen += 1;
        }
    }
    // The empty line of an isolated last node leaves no trace if the file has no final line break.
    let last_is_empty = source.last_line_was_closed() && ends.len() as u64 == 2 * head.edge_count;
    if seen + usize::from(last_is_empty) < n {
        return Err(truncated("nodes", n as u64, seen as u64));
    }
    source.end_after(b"%", n as u64, "nodes")?;
    source.blame_no_line();
    let names = NodeNames::Dense { first: 1, count: n };
    let listed = if edge_cells.is_on() { ends.clone() } else { Vec::new() };
    fold_ends(&mut ends, &names, 1)?;
    if ends.len() as u64 != head.edge_count {
        return Err(syntax(format_args!("{} edges, as declared", head.edge_count), ends.len()));
    }
    let weights = [(head.node_values > 0, "node weights"), (head.edge_weights, "edge weights")];
    let mut input = Input::new(names, ends)?.with_node_data(node_cells, 0..n)?;
    if edge_cells.is_on() {
        input = input.with_edge_data(edge_cells, 0..listed.len())?;
        input.edge_data =
            input.edge_data.map(|columns| one_row_each(&listed, &columns)).transpose()?;
    }
    Ok(input.noting(options.left_out(&weights, false)))
}

/// From a row for each end to one for each edge, in the order that folding gives the edges.
fn one_row_each(ends: &Edges, columns: &Columns) -> Result<Columns> {
    let select = |(name, values): (_, &Values)| {
        let sorted = |is_up: bool| {
            let mut rows = Vec::from_iter((0..ends.len()).filter(|&row| {
                let [u, v] = ends[row];
                u == v || (u < v) == is_up
            }));
            rows.sort_unstable_by_key(|&row| (undirected(&ends[row]), values.key(row)));
            rows
        };
        let mut selected = Values::new(values.kind());
        for (up, down) in sorted(true).into_iter().zip(sorted(false)) {
            if values.key(up) != values.key(down) {
                let [u, v] = ends[up].map(|v| v + 1);
                let expected = format_args!("one weight for the edge between {u} and {v}");
                return Err(syntax(expected, "two"));
            }
            selected.push(values.get(up));
        }
        Ok((name, selected))
    };
    columns.iter().map(select).collect()
}

pub(crate) fn write(job: &mut Job) -> Written {
    let mut edges = job.placed_edges(1)?;
    job.require_simple(&mut edges)?;
    if job.node_count < 2 {
        writeln!(job.out, "{MARK}")?;
    }
    writeln!(job.out, "{} {}", job.node_count, edges.len())?;
    let lists = Adjacency::new(&Graph::new(job.node_count, edges).map_err(invalid)?);
    for v in 0..job.node_count as u32 {
        let Some((last, others)) = lists.neighbors(v).split_last() else {
            writeln!(job.out)?;
            continue;
        };
        others.iter().try_for_each(|w| job.number(w + 1, b' '))?;
        job.number(last + 1, b'\n')?;
    }
    Ok(())
}
