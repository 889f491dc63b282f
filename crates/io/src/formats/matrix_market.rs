//! Matrix Market coordinate files: a banner, `rows columns entries`, and a line per entry.

use crate::error::{ErrorKind, Result, blame, ended, syntax, unsupported};
use crate::format::Format;
use crate::formats::context::Context;
use crate::formats::dimacs::check_count;
use crate::formats::job::{Job, Written};
use crate::input::Input;
use crate::input::edges::push_within;
use crate::input::records::Records;
use crate::note::Note;
use crate::remedy::Setting;
use crate::text::sample::Sample;
use crate::text::scan::{Numbering, Pairs, Words, integer};
use planarpack_columns::{Kind, Values};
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
    let Context { source, options, .. } = context;
    let kind = banner(Sample::take(source, "")?.first(b"")).unwrap_or_default();
    if kind.contains("array") {
        let why = "a dense `array` matrix is not read; save it in `coordinate` form";
        return Err(unsupported(why));
    }
    let missing = || ended("a line with the numbers of rows, columns and entries");
    let mut words = Words(source.require(b"%", missing)?);
    let (rows, columns, declared) = (words.node_count()?, words.node_count()?, words.edge_count()?);
    if rows != columns {
        return Err(syntax("a square matrix", format_args!("{rows} rows and {columns} columns")));
    }
    let nodes = Numbering { first: 1, count: rows };
    // The first value that the other half of the matrix has with the opposite sign.
    let negated = ["skew", "hermitian"].iter().position(|word| kind.contains(word));
    let negated = negated.filter(|_| options.keeps_arcs());
    let is_arc = negated.is_some() || !kind.contains("symmetric") && !kind.contains("hermitian");
    if options.directed && !is_arc {
        let effect = "does not apply: a symmetric matrix has no directions";
        return Err(blame(ErrorKind::Unsupported, Setting::Directed, effect));
    }
    let (mut entries, mut pairs, mut zeros) = (Records::new(options), Pairs::spaced(), 0);
    let mut mirrored = 0;
    while source.next_content(b"%")? {
        let mut words = Words(source.line());
        let [u, v] = [nodes.parse(words.word())?, nodes.parse(words.word())?];
        let row = entries.add([u, v], is_arc)?;
        if let Some(first) = negated.filter(|_| u != v) {
            let signed = |(at, word): (_, &[u8])| match word {
                _ if at < first || is_zero(word) => word.to_vec(),
                [b'-', rest @ ..] => rest.to_vec(),
                [b'+', rest @ ..] | rest => [b"-", rest].concat(),
            };
            let values = Vec::from_iter(words.clone().enumerate().map(signed));
            let row = entries.add([v, u], true)?;
            entries.cells.set_weights(row, values.iter().map(Vec::as_slice), source)?;
            mirrored += 1;
        }
        if words.clone().next().is_some() {
            pairs.more_columns = true;
            zeros += usize::from(u != v && words.clone().all(is_zero));
            entries.cells.set_weights(row, words, source)?;
        } else if let Some(list) = entries.list(is_arc) {
            pairs.read(source, |u, v| {
                nodes.get(u).zip(nodes.get(v)).is_some_and(|(u, v)| push_within(list, [u, v]))
            });
        }
    }
    let surplus = check_count("entries", declared, (entries.len() - mirrored) as u64)?;
    let text = "the matrix has other signs in its other half, so both halves became arcs";
    let halves = Note::irregular_if(mirrored > 0, text);
    let (edges, one_way, rest) = entries.finish()?;
    let left_out =
        options.left_out(&[(pairs.more_columns, "values")], one_way && kind.contains("general"));
    let text = format_args!("entries with the value 0 were read as edges too: there are {zeros}");
    let notes = [surplus, Note::irregular_if(zeros > 0, text), halves, left_out];
    Ok(rest.add_to(Input::numbered(1, rows, edges)?)?.noting(notes.into_iter().flatten()))
}

pub(crate) fn write(job: &mut Job) -> Written {
    let (mut edges, weights, n) = (job.placed_edges(1)?, job.weights()?, job.node_count);
    if !job.directed {
        edges.iter_mut().for_each(|ends| *ends = [ends[0].max(ends[1]), ends[0].min(ends[1])]);
    }
    let mut rows = Vec::from_iter(edges.into_iter().zip(0..));
    rows.sort_unstable_by_key(|&([u, v], row)| (v, u, row));
    let repeats = rows.windows(2).filter(|pair| pair[0].0 == pair[1].0).count();
    if repeats > 0 {
        job.note(format!(
            "{repeats} repeated edges are repeated entries, which other programs add up"
        ));
    }
    let field = match weights.map(Values::kind) {
        None => "pattern",
        Some(Kind::Integer) => "integer",
        Some(_) => "real",
    };
    let symmetry = if job.directed { "general" } else { "symmetric" };
    writeln!(job.out, "%%MatrixMarket matrix coordinate {field} {symmetry}")?;
    writeln!(job.out, "{n} {n} {}", rows.len())?;
    rows.into_iter().try_for_each(|(ends, row)| {
        job.weighted_line(ends, weights.and_then(|weights| weights.get(row)))
    })
}
