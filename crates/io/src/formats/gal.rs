//! GAL: a header `n` or `0 n file variable`, and for each node a line `name count` and a line of
//! that many neighbours. An island's second line is empty or missing.

use crate::bytes::source::Source;
use crate::error::{Limit, Result, ended, syntax, truncated, unexpected};
use crate::format::Format;
use crate::formats::context::Context;
use crate::formats::job::{Job, Written};
use crate::grow::push;
use crate::input::Input;
use crate::input::edges::{fold_lists, push_edge};
use crate::input::name_table::NameTable;
use crate::text::sample::Sample;
use crate::text::scan::{Words, integer};
use std::io::Write;

/// What the writer gives as the map and its variable.
const TITLE: &str = "graph name";

/// The number of nodes in the header that GAL and GWT share.
pub(super) fn spatial_header(line: &[u8]) -> Option<u64> {
    let mut words = Words(line);
    match (words.word(), words.next()) {
        (count, None) | (b"0", Some(count)) => integer(count),
        _ => None,
    }
}

/// Whether the sample is records that fit their counts, and so is no edge list under its size.
pub(crate) fn sniff(sample: &Sample) -> bool {
    let mut lines = sample.content(b"#");
    let first = lines.next().unwrap_or_default();
    let Some(declared) = spatial_header(first) else { return false };
    let is_pair = Words(first).count() == 2;
    let is_ours = Words(first).skip(2).eq(Words(TITLE.as_bytes()));
    if sample.hint == Some(Format::Gal) && !is_pair || is_ours {
        return true;
    }
    let (mut records, mut unlike_edges) = (0, false);
    while let Some(line) = lines.next() {
        let mut record = Words(line).skip(1);
        let (Some(count), None) = (record.next().and_then(integer), record.next()) else {
            return false;
        };
        let list = if count > 0 { lines.next() } else { None };
        if list.is_some_and(|list| Words(list).count() as u64 != count) {
            return false;
        }
        (records, unlike_edges) = (records + 1, unlike_edges || count > 2 && list.is_some());
    }
    let whole = records == declared && !is_pair;
    (2..=declared).contains(&records) && (whole || unlike_edges)
}

pub(super) fn read_spatial_header(source: &mut Source) -> Result<usize> {
    const HEAD: &str = "the number of nodes, alone or after a 0";
    let head = source.require(b"#", || ended(HEAD))?;
    Limit::NODES.declared(spatial_header(head).ok_or_else(|| unexpected(HEAD, head))?)
}

pub(crate) fn read(context: &mut Context) -> Result<Input> {
    let source = &mut context.source;
    let declared = read_spatial_header(source)? as u64;
    let (mut table, mut arcs, mut owners) = (NameTable::default(), Vec::new(), Vec::new());
    for seen in 0..declared {
        let mut words = Words(source.require(b"", || truncated("nodes", declared, seen))?);
        let (v, count) = (table.node(words.word())?, words.integer("the number of neighbours")?);
        words.end()?;
        push(&mut owners, v)?;
        if count > 0 {
            let list =
                source.require(b"", || truncated("neighbours of its last node", count, 0))?;
            let found = Words(list).count() as u64;
            if found != count {
                return Err(syntax(format_args!("{count} neighbours"), found));
            }
            Words(list).try_for_each(|w| push_edge(&mut arcs, [v, table.node(w)?]))?;
        }
    }
    source.end_after(b"#", declared, "nodes")?;
    source.blame_no_line();
    if let Some(name) = table.undeclared(owners)? {
        let expected = format_args!("one declaration of node {name}");
        return Err(syntax(expected, "none, though an edge ends there"));
    }
    let (directed, left_out) = fold_lists(&mut arcs, &context.options)?;
    Ok(Input { directed, ..table.into_input(arcs)? }.noting(left_out))
}

pub(crate) fn write(job: &mut Job) -> Written {
    job.refuse_names("which is empty or has white space or a control character", |name| {
        name.is_empty() || name.contains(|c: char| c.is_whitespace() || c.is_control())
    })?;
    let mut arcs = job.collect_edges()?;
    let reversed = Vec::from_iter(arcs.iter().filter(|[u, v]| u != v).map(|&[u, v]| [v, u]));
    arcs.extend(reversed);
    arcs.sort_unstable();
    writeln!(job.out, "0 {} {TITLE}", job.node_count)?;
    let mut rest = &arcs[..];
    for v in 0..job.node_count as u32 {
        let own;
        (own, rest) = rest.split_at(rest.iter().take_while(|arc| arc[0] == v).count());
        writeln!(job.out, "{} {}", job.name(v), own.len())?;
        for (index, &[_, w]) in own.iter().enumerate() {
            write!(job.out, "{}{}", if index == 0 { "" } else { " " }, job.name(w))?;
        }
        writeln!(job.out)?;
    }
    Ok(())
}
