//! What nauty's `listg` and `showg` print. Each graph has a line `Graph 1, order 5.`, or only its
//! order, and then lists `0 : 1 2;`, or the counts and the edges (`-e`), or a matrix (`-a`, `-A`).

use crate::bytes::source::Source;
use crate::error::{Result, syntax, truncated, unexpected};
use crate::formats::context::Context;
use crate::input::Input;
use crate::input::edges::push_edge;
use crate::text::sample::Sample;
use crate::text::scan::{Numbering, Words, first_words, integer, is_integer, node_count};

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
    let (mut lines, count) = (Lines { source, order }, node_count(order)?);
    if count == 0 {
        return Input::numbered(0, 0, Vec::new()).map(Some);
    }
    let [first, second] = first_words(lines.next(0)?);
    let input = match (integer(first), second) {
        (Some(first @ 0..=1), b":") => {
            read_lists(&mut lines, Numbering { first, count })?.folded(&context.options)?
        }
        (Some(n), [_, ..]) if n == order && (n > 1 || is_integer(second)) => {
            read_edges(&mut lines, count)?
        }
        _ => read_matrix(&mut lines, count)?.folded(&context.options)?,
    };
    Ok(Some(input))
}

struct Lines<'s, 'a> {
    source: &'s mut Source<'a>,
    order: u64,
}

impl Lines<'_, '_> {
    /// The next line, once `seen` nodes are whole.
    fn next(&mut self, seen: usize) -> Result<&[u8]> {
        match self.source.next_content(b"")? {
            true => Ok(self.source.line()),
            false => Err(truncated("nodes", self.order, seen as u64)),
        }
    }

    /// The line of node `v`. That of the first is at hand.
    fn of_node(&mut self, v: usize) -> Result<&[u8]> {
        if v == 0 { Ok(self.source.line()) } else { self.next(v) }
    }
}

/// A list may go on over several lines, up to its `;`.
fn read_lists(lines: &mut Lines, nodes: Numbering) -> Result<Input> {
    let mut arcs = Vec::new();
    for v in 0..nodes.count {
        let (line, label) = (lines.of_node(v)?, nodes.first + v as u64);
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
            list = lines.next(v)?;
        }
    }
    Input::numbered(nodes.first, nodes.count, arcs)
}

/// Nodes count from 1 if there is a node `count`.
fn read_edges(lines: &mut Lines, count: usize) -> Result<Input> {
    let declared = Words(lines.source.line()).skip(1).map(integer).next().flatten();
    let declared = declared
        .ok_or_else(|| unexpected("the numbers of nodes and edges", lines.source.line()))?;
    let (mut edges, either) = (Vec::new(), Numbering { first: 0, count: count + 1 });
    while (edges.len() as u64) < declared {
        if !lines.source.next_content(b"")? {
            return Err(truncated("edges", declared, edges.len() as u64));
        }
        let mut words = Words(lines.source.line());
        while let Some(u) = words.next() {
            push_edge(&mut edges, [either.parse(u)?, either.parse(words.word())?])?;
        }
    }
    let first = u32::from(edges.as_flattened().contains(&(count as u32)));
    for v in edges.as_flattened_mut() {
        *v = v
            .checked_sub(first)
            .ok_or_else(|| syntax(format_args!("{count} nodes"), "one more"))?;
    }
    Input::numbered(first.into(), count, edges)
}

fn read_matrix(lines: &mut Lines, count: usize) -> Result<Input> {
    let mut arcs = Vec::new();
    for u in 0..count {
        let line = lines.of_node(u)?;
        let digits = || line.iter().filter(|byte| !byte.is_ascii_whitespace());
        if digits().count() != count || !digits().all(|digit| b"01".contains(digit)) {
            return Err(unexpected(
                format_args!("a list of neighbours, or {count} digits 0 and 1"),
                line,
            ));
        }
        let mut ones = digits().zip(0..).filter(|(digit, _)| **digit == b'1');
        ones.try_for_each(|(_, v)| push_edge(&mut arcs, [u as u32, v]))?;
    }
    Input::numbered(0, count, arcs)
}
