//! What nauty's `listg` and `showg` print. Each graph has a line `Graph 1, order 5.`, or only its
//! order, and then lists `0 : 1 2;`, or the counts and the edges (`-e`), or a matrix (`-a`, `-A`).

use crate::bytes::source::Source;
use crate::error::{Limit, Result, syntax, truncated, unexpected};
use crate::formats::context::Context;
use crate::input::Input;
use crate::input::edges::push_edge;
use crate::text::sample::Sample;
use crate::text::scan::{Numbering, Words, first_words, integer, is_integer};

fn titled_order(line: &[u8]) -> Option<u64> {
    let [b"Graph", _, b"order", order, b""] = first_words(line) else { return None };
    integer(order.strip_suffix(b".")?)
}

pub(crate) fn sniff(sample: &Sample) -> bool {
    let mut lines = sample.content(b">");
    let (first, second) = (lines.next().unwrap_or_default(), lines.next().unwrap_or_default());
    titled_order(first).is_some()
        || is_integer(first)
            && matches!(first_words(second), [b"0" | b"1", b":"])
            && sample.contains(";")
}

pub(crate) fn read(context: &mut Context) -> Result<Option<Input>> {
    let source = &mut context.source;
    if !source.next_content(b">")? {
        return Ok(None);
    }
    let order = titled_order(source.line()).or(integer(source.line()));
    let order =
        order.ok_or_else(|| unexpected("a line such as `Graph 1, order 5.`", source.line()))?;
    let count = Limit::NODES.declared(order)?;
    if count == 0 {
        return Input::numbered(0, 0, Vec::new()).map(Some);
    }
    let [first, second] = first_words(next_line(source, 0, count)?);
    let arcs = match (integer(first), second) {
        (Some(first @ 0..=1), b":") => read_lists(source, Numbering { first, count })?,
        (Some(n), [_, ..]) if n == order && (n > 1 || is_integer(second)) => {
            return read_edges(source, count).map(Some);
        }
        _ => read_matrix(source, count)?,
    };
    arcs.folded(&context.options).map(Some)
}

/// The next line, once `seen` of `count` nodes are whole.
fn next_line<'s>(source: &'s mut Source, seen: usize, count: usize) -> Result<&'s [u8]> {
    source.require(b"", || truncated("nodes", count as u64, seen as u64))
}

/// The line of node `v`. That of the first is at hand.
fn line_of<'s>(source: &'s mut Source, v: usize, count: usize) -> Result<&'s [u8]> {
    if v == 0 { Ok(source.line()) } else { next_line(source, v, count) }
}

/// A list may go on over several lines, up to its `;`.
fn read_lists(source: &mut Source, nodes: Numbering) -> Result<Input> {
    let mut arcs = Vec::new();
    for v in 0..nodes.count {
        let (line, label) = (line_of(source, v, nodes.count)?, nodes.first + v as u64);
        let mut words = Words(line);
        if integer(words.word()) != Some(label) || words.word() != b":" {
            return Err(unexpected(format_args!("`{label} :`"), line));
        }
        let mut list = words.0;
        loop {
            let last = list.strip_suffix(b";");
            Words(last.unwrap_or(list))
                .try_for_each(|w| push_edge(&mut arcs, [v as u32, nodes.parse(w)?]))?;
            if last.is_some() {
                break;
            }
            list = next_line(source, v, nodes.count)?;
        }
    }
    Input::numbered(nodes.first, nodes.count, arcs)
}

/// Nodes count from 1 if there is a node `count`.
fn read_edges(source: &mut Source, count: usize) -> Result<Input> {
    let head = source.line();
    let declared = Words(head).nth(1).and_then(integer);
    let declared = declared.ok_or_else(|| unexpected("the numbers of nodes and edges", head))?;
    let (mut edges, either) = (Vec::new(), Numbering { first: 0, count: count + 1 });
    while (edges.len() as u64) < declared {
        let line = source.require(b"", || truncated("edges", declared, edges.len() as u64))?;
        let mut words = Words(line);
        while let Some(u) = words.next() {
            push_edge(&mut edges, [either.parse(u)?, either.parse(words.word())?])?;
        }
    }
    let first = u32::from(edges.as_flattened().contains(&(count as u32)));
    let too_many = || syntax(format_args!("{count} nodes"), "one more");
    for v in edges.as_flattened_mut() {
        *v = v.checked_sub(first).ok_or_else(too_many)?;
    }
    Input::numbered(first.into(), count, edges)
}

fn read_matrix(source: &mut Source, count: usize) -> Result<Input> {
    let mut arcs = Vec::new();
    for u in 0..count {
        let line = line_of(source, u, count)?;
        let digits = || line.iter().filter(|byte| !byte.is_ascii_whitespace());
        if digits().count() != count || !digits().all(|digit| b"01".contains(digit)) {
            let expected = format_args!("a list of neighbours, or {count} digits 0 and 1");
            return Err(unexpected(expected, line));
        }
        let mut ones = digits().zip(0..).filter(|(digit, _)| **digit == b'1');
        ones.try_for_each(|(_, v)| push_edge(&mut arcs, [u as u32, v]))?;
    }
    Input::numbered(0, count, arcs)
}
