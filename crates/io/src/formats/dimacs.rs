//! PACE and DIMACS: `c` comments, a line `p kind n m`, and then `u v`, `e u v` or arcs `a u v w`.
//!
//! Nodes count from 1, unless there is a node 0.

use crate::bytes::source::Source;
use crate::data::cells::{Cells, Raw};
use crate::error::{Result, ended, syntax, truncated, unexpected};
use crate::format::Format;
use crate::formats::context::Context;
use crate::formats::job::{Job, Written};
use crate::grow::push;
use crate::input::Input;
use crate::input::edges::push_within;
use crate::input::records::Records;
use crate::limits::MAX_NODES;
use crate::note::Note;
use crate::text::sample::Sample;
use crate::text::scan::{Numbering, Pairs, Words, first_words, is_integer};
use std::io::Write;

const COMMENTS: &[u8] = b"c#%";

/// The words of a `p` line from `n` on, whatever stands for the kind.
fn counts(line: &[u8]) -> Option<Words<'_>> {
    let mut words = Words(line);
    words.next().filter(|word| word.eq_ignore_ascii_case(b"p"))?;
    if words.clone().count() > 2 || !words.clone().all(is_integer) {
        words.next();
    }
    Some(words)
}

/// Whether the file starts with a `p` line. One without `m` has to be of a known kind, as
/// `p q 4` is a weighted edge.
fn has_counts(sample: &Sample) -> bool {
    let first = sample.first(COMMENTS);
    let is_known = matches!(first_words(first), [_, b"edge" | b"edges" | b"col" | b"tw" | b"sp"]);
    counts(first).is_some_and(|words| {
        words.take(2).take_while(|word| is_integer(word)).count() + usize::from(is_known) >= 2
    })
}

/// Whether the words start with two nodes.
fn is_edge(words: Words) -> bool {
    words.take(2).filter(|word| is_integer(word)).count() == 2
}

/// Lines that start with `a` or `e`.
pub(crate) fn sniff(sample: &Sample) -> bool {
    let is_tagged = |line: &[u8]| {
        let mut words = Words(line);
        matches!(words.word(), b"a" | b"e") && is_edge(words)
    };
    let mut lines = sample.content(COMMENTS);
    match has_counts(sample) {
        true => lines.any(is_tagged),
        false => lines.next().is_some_and(is_tagged) && lines.all(is_tagged),
    }
}

/// Bare lines. Without a `p` line, it takes a comment or the extension to tell them from an edge list.
pub(crate) fn sniff_pace(sample: &Sample) -> bool {
    let mut lines = sample.content(COMMENTS).peekable();
    let mut first = Words(sample.first(b""));
    let from_one = || !lines.clone().any(|line| Words(line).take(2).any(|word| word == b"0"));
    let marked = first.word() == b"c" && first.count() > 2
        || sample.hint == Some(Format::Pace) && from_one();
    has_counts(sample) || marked && lines.peek().is_some() && lines.all(|line| is_edge(Words(line)))
}

pub(crate) fn read(context: &mut Context) -> Result<Input> {
    let Context { source, options, .. } = context;
    let mut nodes = Numbering { first: 1, count: MAX_NODES };
    let (mut has_p_line, mut declared, mut records) = (false, None, Records::new(options));
    let (mut pairs, mut node_data, mut node_cells) = (Pairs::spaced(), false, options.cells());
    // The nodes that have data, as they are written.
    let mut described = Vec::new();
    while source.next_content(COMMENTS)? {
        let mut words = Words(source.line());
        if let Some(mut counts) = counts(source.line()) {
            if has_p_line || records.len() > 0 {
                return Err(unexpected("one `p` line, before the edges", source.line()));
            }
            nodes.count = counts.node_count()?;
            has_p_line = true;
            declared = counts.clone().next().map(|_| counts.edge_count()).transpose()?;
            continue;
        }
        pairs.prefix = match words.clone().word() {
            b"a" => b"a ",
            b"e" => b"e ",
            b"n" | b"v" | b"d" | b"x" if words.clone().count() > 1 => {
                node_data = true;
                if node_cells.is_on() {
                    read_node_data(words, &mut described, &mut node_cells, source)?;
                }
                continue;
            }
            _ => b"",
        };
        if !pairs.prefix.is_empty() {
            words.next();
        }
        if nodes.first == 1 && words.clone().take(2).any(|word| word == b"0") {
            count_from_zero(&mut nodes, &mut records)?;
        }
        let is_arc = pairs.prefix == b"a ";
        let row = records.add([nodes.parse(words.word())?, nodes.parse(words.word())?], is_arc)?;
        pairs.more_columns |= words.clone().next().is_some();
        match records.list(is_arc) {
            Some(list) => pairs.read(source, |u, v| {
                nodes.get(u).zip(nodes.get(v)).is_some_and(|(u, v)| push_within(list, [u, v]))
            }),
            None => records.cells.set_weights(row, words, source)?,
        }
    }
    let found = records.len() as u64;
    let directed = records.has_arcs;
    let (edges, _, rest) = records.finish()?;
    let irregular = match declared {
        Some(declared) => check_count(if directed { "arcs" } else { "edges" }, declared, found)?,
        None if has_p_line => None,
        None => {
            let last = edges.as_flattened().iter().max().ok_or_else(|| ended("a `p` line"))?;
            nodes.count = *last as usize + 1;
            let (first, last) = (nodes.first, nodes.first + u64::from(*last));
            let text = format!("there is no `p` line: the nodes are taken to be {first} to {last}");
            Some(Note::irregular(text))
        }
    };
    let left_out =
        options.left_out(&[(pairs.more_columns, "weights"), (node_data, "node data")], directed);
    let text = "there is a node 0, so the nodes count from 0";
    let from_zero = Note::irregular_if(nodes.first == 0 && has_p_line, text);
    let mut input = rest.add_to(Input::numbered(nodes.first, nodes.count, edges)?)?;
    if !described.is_empty() {
        source.blame_no_line();
        let unknown = |number| syntax(nodes.expected(), format_args!("data of node {number}"));
        let node = |number| nodes.get(number).ok_or_else(|| unknown(number));
        node_cells.renumber(|row| node(described[row]))?;
        input = input.with_node_data(node_cells, 0..nodes.count)?;
    }
    Ok(input.noting(from_zero).noting(irregular).noting(left_out))
}

/// Reads a line `n node weight` or `v node x y`.
fn read_node_data(
    mut words: Words,
    described: &mut Vec<u64>,
    cells: &mut Cells,
    source: &Source,
) -> Result<()> {
    let (kind, row) = (words.word(), described.len());
    if kind == b"n" || kind == b"v" {
        push(described, words.integer("a node")?)?;
        if kind == b"v" {
            let mut named = [b"x", b"y", b"z"].into_iter().zip(&mut words);
            named.try_for_each(|(name, word)| cells.set(name, row, Raw::number(word, source)))?;
        }
        cells.set_weights(row, words, source)?;
    }
    Ok(())
}

/// Moves the records that were read as if nodes counted from 1.
#[cold]
fn count_from_zero(nodes: &mut Numbering, records: &mut Records) -> Result<()> {
    for v in records.ends() {
        *v += 1;
        if *v as usize == nodes.count {
            return Err(syntax(nodes.expected(), format_args!("`0`, and before it `{v}`")));
        }
    }
    nodes.first = 0;
    Ok(())
}

/// An error if there are fewer records than declared, and a note if there are more.
pub(crate) fn check_count(what: &'static str, declared: u64, found: u64) -> Result<Option<Note>> {
    if found < declared {
        return Err(truncated(what, declared, found));
    }
    let text = format_args!("the file declares {declared} {what}, but has {found}; all are read");
    Ok(Note::irregular_if(found > declared, text))
}

pub(crate) fn write(job: &mut Job) -> Written {
    let (kind, prefix) = match job.format {
        _ if job.directed => ("sp", "a "),
        Format::Pace => ("tw", ""),
        _ => ("edge", "e "),
    };
    let (edges, weights) = (job.placed_edges(1)?, job.weights()?);
    writeln!(job.out, "p {kind} {} {}", job.node_count, edges.len())?;
    edges.into_iter().enumerate().try_for_each(|(row, ends)| {
        job.out.write_all(prefix.as_bytes())?;
        job.weighted_line(ends, weights.and_then(|weights| weights.get(row)))
    })
}
