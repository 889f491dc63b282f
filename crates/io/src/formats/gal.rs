//! GAL: a header `n` or `0 n file variable`, and for each node a line `name count` and a line of
//! that many neighbours. An island's second line is empty or missing.

use crate::error::{Result, ended, syntax, truncated, unexpected};
use crate::format::Format;
use crate::formats::context::Context;
use crate::grow::push;
use crate::input::Input;
use crate::input::edges::{fold_arcs, push_edge};
use crate::input::name_table::NameTable;
use crate::note::Note;
use crate::text::sample::Sample;
use crate::text::scan::{Words, integer, node_count};

fn declared_count(line: &[u8]) -> Option<u64> {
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
    let Some(declared) = declared_count(first) else { return false };
    let words: Vec<_> = Words(first).take(3).collect();
    if sample.hint == Some(Format::Gal) && words.len() != 2 {
        return true;
    }
    let (mut records, mut unlike_edges) = (0, false);
    while let Some(line) = lines.next() {
        let mut record = Words(line).skip(1);
        let (Some(count), None) = (record.next().and_then(integer), record.next()) else {
            return false;
        };
        if count > 0 && lines.next().is_some_and(|list| Words(list).count() as u64 != count) {
            return false;
        }
        (records, unlike_edges) = (records + 1, unlike_edges || count > 2);
    }
    let whole = records == declared && words.len() != 2;
    (2..=declared).contains(&records) && (whole || unlike_edges)
}

pub(crate) fn read(context: &mut Context) -> Result<Input> {
    const HEAD: &str = "the number of nodes, alone or after a 0";
    let source = &mut context.source;
    if !source.next_content(b"#")? {
        return Err(ended(HEAD));
    }
    let declared = declared_count(source.line()).ok_or_else(|| unexpected(HEAD, source.line()))?;
    let (mut table, mut arcs, mut owners) = (NameTable::default(), Vec::new(), Vec::new());
    for seen in 0..node_count(declared)? as u64 {
        if !source.next_content(b"")? {
            return Err(truncated("nodes", declared, seen));
        }
        let mut words = Words(source.line());
        let (v, count) = (table.node(words.word())?, words.integer("the number of neighbours")?);
        words.end()?;
        push(&mut owners, v)?;
        if count > 0 {
            if !source.next_content(b"")? {
                return Err(truncated("neighbours of its last node", count, 0));
            }
            let found = Words(source.line()).count() as u64;
            if found != count {
                return Err(syntax(format_args!("{count} neighbours"), found));
            }
            Words(source.line()).try_for_each(|w| push_edge(&mut arcs, [v, table.node(w)?]))?;
        }
    }
    if source.next_content(b"#")? {
        return Err(unexpected(
            format_args!("the end of the file after {declared} nodes"),
            source.line(),
        ));
    }
    source.blame_no_line();
    table.check_declared(owners)?;
    let directions = Note::left_out(&[(fold_arcs(&mut arcs)?, "directions")]);
    Ok(table.into_input(arcs)?.noting(directions))
}
