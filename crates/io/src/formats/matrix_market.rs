//! Matrix Market coordinate files: a banner, `rows columns entries`, and a line per entry.

use crate::error::{Result, ended, syntax, unsupported};
use crate::format::Format;
use crate::formats::context::Context;
use crate::formats::dimacs::compare_counts;
use crate::formats::job::{Job, Written, sort_repeats};
use crate::input::Input;
use crate::input::edges::{fold_arcs, push_edge, push_within};
use crate::note::{Note, NoteKind};
use crate::text::sample::Sample;
use crate::text::scan::{Numbering, Pairs, Words, integer};
use std::io::Write;

/// The banner in lower case, if the line is one.
fn banner(line: &[u8]) -> Option<String> {
    let text = String::from_utf8_lossy(line.strip_prefix(b"%")?.get(..line.len().min(200) - 1)?);
    Some(text.to_lowercase())
        .filter(|text| text.trim_start_matches(['%', ' ']).starts_with("matrixmarket"))
}

pub(crate) fn sniff(sample: &Sample) -> bool {
    let size: Vec<_> = Words(sample.first(b"%")).take(4).map(integer).collect();
    match banner(sample.first(b"")) {
        // Some collections put a banner over a plain edge list.
        Some(banner) => size.len() != 2 || banner.contains("array"),
        None => {
            sample.hint == Some(Format::MatrixMarket)
                && matches!(size[..], [Some(rows), Some(columns), Some(_)] if rows == columns)
        }
    }
}

fn is_zero(value: &[u8]) -> bool {
    value.iter().take_while(|byte| !b"eE".contains(byte)).all(|byte| b"0.,+-".contains(byte))
}

pub(crate) fn read(context: &mut Context) -> Result<Input> {
    let source = &mut context.source;
    let kind = banner(Sample::take(source, "")?.first(b"")).unwrap_or_default();
    if kind.contains("array") {
        return Err(unsupported(
            "a dense `array` matrix is not read; save it in `coordinate` form",
        ));
    }
    if !source.next_content(b"%")? {
        return Err(ended("a line with the numbers of rows, columns and entries"));
    }
    let mut words = Words(source.line());
    let (rows, columns, declared) = (words.node_count()?, words.node_count()?, words.edge_count()?);
    if rows != columns {
        return Err(syntax("a square matrix", format_args!("{rows} rows and {columns} columns")));
    }
    let nodes = Numbering { first: 1, count: rows };
    let (mut entries, mut pairs, mut zeros) = (Vec::new(), Pairs::spaced(), 0);
    while source.next_content(b"%")? {
        let mut words = Words(source.line());
        push_edge(&mut entries, [nodes.parse(words.word())?, nodes.parse(words.word())?])?;
        if words.clone().next().is_some() {
            pairs.more_columns = true;
            let is_loop = entries.last().is_some_and(|[u, v]| u == v);
            zeros += usize::from(!is_loop && words.all(is_zero));
            continue;
        }
        pairs.read(source, |u, v| {
            nodes.get(u).zip(nodes.get(v)).is_some_and(|(u, v)| push_within(&mut entries, [u, v]))
        });
    }
    let surplus = compare_counts("entries", declared, entries.len() as u64)?;
    let one_triangle = kind.contains("symmetric") || kind.contains("hermitian");
    let directed = !one_triangle && fold_arcs(&mut entries)? && kind.contains("general");
    let left_out = Note::left_out(&[(pairs.more_columns, "values"), (directed, "directions")]);
    let zeros = (zeros > 0).then(|| {
        let text = format!("entries with the value 0 were read as edges too: there are {zeros}");
        Note::new(NoteKind::Irregular, text)
    });
    Ok(Input::numbered(1, rows, entries)?.noting(surplus).noting(zeros).noting(left_out))
}

pub(crate) fn write(job: &mut Job) -> Written {
    let (mut edges, n) = (job.placed_edges(1)?, job.node_count);
    let repeats = sort_repeats(&mut edges);
    if repeats > 0 {
        job.note(format!(
            "{repeats} repeated edges are repeated entries, which other programs add up"
        ));
    }
    writeln!(
        job.out,
        "%%MatrixMarket matrix coordinate pattern symmetric\n{n} {n} {}",
        edges.len()
    )?;
    edges.into_iter().try_for_each(|[u, v]| {
        job.number(u.max(v) + 1, b' ')?;
        job.number(u.min(v) + 1, b'\n')
    })
}
