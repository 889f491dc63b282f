//! graph6 and sparse6, by McKay: one graph per line, in characters that hold six bits each.
//!
//! After the number of nodes, graph6 has the upper triangle of the adjacency matrix by columns.
//! sparse6 starts with `:`, and has pairs of a bit and a node, which move a current node `v` on or
//! give it a neighbour that is not above it.

use crate::bytes::source::Source;
use crate::error::{ErrorKind, Limit, Result, syntax, unexpected, unsupported};
use crate::formats::context::Context;
use crate::formats::job::{Job, Written};
use crate::input::Input;
use crate::input::edges::{Edges, push_edge};
use crate::text::sample::Sample;
use std::io::{self, Write};

const HEADERS: [&[u8]; 2] = [b">>graph6<<", b">>sparse6<<"];

/// The most nodes to write as graph6, whose line then takes 358 MB.
const MAX_DENSE_NODES: usize = 1 << 16;

fn is_data(byte: &u8) -> bool {
    (63..=126).contains(byte)
}

/// Whether the first line is one graph, and no line could be an edge.
fn looks_like_graphs(sample: &Sample) -> bool {
    let first = sample.first(b"");
    let parses = || match read(&mut Context::new(Source::new(first))) {
        Ok(_) => true,
        Err(fault) => matches!(fault.kind, ErrorKind::Limit { .. }),
    };
    let is_cut = !sample.complete && first.len() == sample.bytes.len();
    let is_graph = |line: &[u8]| line.strip_prefix(b":").unwrap_or(line).iter().all(is_data);
    !first.is_empty()
        && sample.content(b">").take(8).all(is_graph)
        && (is_cut && matches!(first, [b'~' | b':', ..]) || parses())
}

pub(crate) fn sniff(sample: &Sample) -> bool {
    let first = sample.first(b"");
    first.starts_with(HEADERS[0])
        || first.starts_with(b">>digraph6<<")
        || first.starts_with(b"&") && first.len() > 2 && first[1..].iter().all(is_data)
        || !first.starts_with(b":") && !first.starts_with(b">") && looks_like_graphs(sample)
}

pub(crate) fn sniff_sparse(sample: &Sample) -> bool {
    sample.first(b"").starts_with(HEADERS[1]) || looks_like_graphs(sample)
}

pub(crate) fn read(context: &mut Context) -> Result<Option<Input>> {
    let source = &mut context.source;
    let sparse = loop {
        match source.peek_byte()? {
            None => return Ok(None),
            Some(byte) if byte.is_ascii_whitespace() => drop(source.next_byte()?),
            Some(b'>' | b'&' | b';') => skip_header(source)?,
            Some(byte) => break byte == b':',
        }
    };
    if sparse {
        source.next_byte()?;
    }
    let n = read_size(source)?;
    let edges = if sparse { read_sparse(source, n)? } else { read_dense(source, n)? };
    if source.next_line()? && !source.line().is_empty() {
        let expected = "characters from `?` to `~`, up to the end of the line";
        return Err(unexpected(expected, source.line()));
    }
    Input::numbered(0, n, edges).map(Some)
}

fn skip_header(source: &mut Source) -> Result<()> {
    let start = source.peek(11)?;
    if let Some(header) = HEADERS.iter().find(|header| start.starts_with(header)) {
        source.advance(header.len());
        return Ok(());
    }
    source.next_line()?;
    Err(match source.line() {
        [b';', ..] => unsupported("incremental sparse6 is not read; `copyg -s` converts it"),
        [b'&', ..] | [b'>', b'>', b'd', ..] => {
            unsupported("digraph6 is not read; `underlyingg` converts it")
        }
        line => unexpected("a graph", line),
    })
}

fn read_size(source: &mut Source) -> Result<usize> {
    let mut digit = || match source.next_byte()? {
        Some(byte) if is_data(&byte) => Ok(u64::from(byte - 63)),
        byte => {
            let byte = byte.filter(|byte| !byte.is_ascii_whitespace());
            Err(unexpected("the number of nodes, in characters from `?` to `~`", byte.as_slice()))
        }
    };
    let (start, more) = match digit()? {
        63 => match digit()? {
            63 => (0, 6),
            high => (high, 2),
        },
        small => (small, 0),
    };
    Limit::NODES.declared((0..more).try_fold(start, |n, _| digit().map(|digit| n << 6 | digit))?)
}

/// Passes the six bits of each character to `take`, up to the first byte that is none.
#[inline]
fn for_each_digit(source: &mut Source, mut take: impl FnMut(u8) -> Result<()>) -> Result<()> {
    while source.peek_byte()?.as_ref().is_some_and(is_data) {
        let mut digits = source.buffered().iter().take_while(|byte| is_data(byte));
        let count = digits.try_fold(0, |count, byte| take(byte - 63).map(|()| count + 1))?;
        source.advance(count);
        source.mark();
    }
    Ok(())
}

fn read_dense(source: &mut Source, n: usize) -> Result<Edges> {
    let wanted = (n as u64 * (n as u64).saturating_sub(1) / 2).div_ceil(6);
    let wrong_length = |found: &dyn std::fmt::Display| {
        syntax(format_args!("{wanted} characters of edges for {n} nodes"), found)
    };
    let mut edges = Vec::with_capacity(3 * n.min(64));
    // The next character starts `row` bits after the top of column `column`.
    let (mut found, mut row, mut column) = (0, 0u64, 1u64);
    for_each_digit(source, |mut digit| {
        if found == wanted {
            return Err(wrong_length(&"more"));
        }
        found += 1;
        let mut passed = 0;
        while digit != 0 {
            let bit = u64::from(digit.leading_zeros()) - 2;
            digit ^= 32 >> bit;
            (row, passed) = (row + bit - passed, bit);
            while row >= column {
                (row, column) = (row - column, column + 1);
            }
            if column >= n as u64 {
                return Err(syntax("zeros after the last edge", "a set bit"));
            }
            push_edge(&mut edges, [row as u32, column as u32])?;
        }
        row += 6 - passed;
        Ok(())
    })?;
    let stopped_at_end = source.peek_byte()?.is_none_or(|byte| byte.is_ascii_whitespace());
    if found < wanted && stopped_at_end { Err(wrong_length(&found)) } else { Ok(edges) }
}

/// The number of bits of a node in sparse6.
fn node_bits(n: usize) -> u32 {
    usize::BITS - n.saturating_sub(1).leading_zeros()
}

fn read_sparse(source: &mut Source, n: usize) -> Result<Edges> {
    let k = node_bits(n);
    let (mut edges, mut v, mut bits, mut count) = (Vec::new(), 0u64, 0u64, 0);
    for_each_digit(source, |digit| {
        if v >= n as u64 {
            return Err(syntax("the end of the line after the last node", "more characters"));
        }
        (bits, count) = (bits << 6 | u64::from(digit), count + 6);
        while count > k {
            count -= k + 1;
            let x = bits >> count & ((1 << k) - 1);
            v += bits >> (count + k) & 1;
            if x > v {
                v = x;
            } else if v < n as u64 {
                push_edge(&mut edges, [x as u32, v as u32])?;
            }
        }
        Ok(())
    })?;
    Ok(edges)
}

/// Packs bits into characters.
struct Digits<W> {
    out: W,
    bits: u64,
    count: u32,
}

impl<W: Write> Digits<W> {
    /// Starts with the number of nodes.
    fn new(out: W, n: usize) -> io::Result<Self> {
        let mut digits = Self { out, bits: 0, count: 0 };
        let (marks, width) = match n {
            ..63 => (0, 6),
            63..258_048 => (6, 18),
            _ => (12, 36),
        };
        digits.put((1 << marks) - 1, marks)?;
        digits.put(n as u64, width)?;
        Ok(digits)
    }

    fn put(&mut self, value: u64, width: u32) -> io::Result<()> {
        (self.bits, self.count) = (self.bits << width | value, self.count + width);
        while self.count >= 6 {
            self.count -= 6;
            self.out.write_all(&[63 + (self.bits >> self.count & 63) as u8])?;
        }
        Ok(())
    }

    fn zeros(&mut self, count: u64) -> io::Result<()> {
        (0..count / 48).try_for_each(|_| self.put(0, 48))?;
        self.put(0, (count % 48) as u32)
    }

    fn missing(&self) -> u32 {
        (6 - self.count) % 6
    }
}

fn sort_by_higher_end(edges: &mut Edges) {
    edges.iter_mut().for_each(|edge| edge.sort_unstable());
    edges.sort_unstable_by_key(|&[low, high]| (high, low));
}

pub(crate) fn write(job: &mut Job) -> Written {
    let n = job.node_count;
    if n > MAX_DENSE_NODES {
        let what =
            format_args!("more than {MAX_DENSE_NODES} nodes in a file of sane size; sparse6 can");
        return Err(job.cannot_hold(what));
    }
    let mut edges = job.placed_edges(0)?;
    job.require_simple(&mut edges)?;
    sort_by_higher_end(&mut edges);
    let column_start = |column: u64| column * column.saturating_sub(1) / 2;
    let (mut digits, mut written) = (Digits::new(&mut job.out, n)?, 0);
    for [low, high] in edges {
        let place = column_start(high.into()) + u64::from(low);
        digits.zeros(place - written)?;
        digits.put(1, 1)?;
        written = place + 1;
    }
    digits.zeros(column_start(n as u64).next_multiple_of(6) - written)?;
    Ok(writeln!(job.out)?)
}

pub(crate) fn write_sparse(job: &mut Job) -> Written {
    let (mut edges, n) = (job.placed_edges(0)?, job.node_count);
    sort_by_higher_end(&mut edges);
    job.out.write_all(b":")?;
    let (mut digits, k, mut v) = (Digits::new(&mut job.out, n)?, node_bits(n), 0);
    for [low, high] in edges {
        if high > v + 1 {
            digits.put(1 << k | u64::from(high), k + 1)?;
        }
        digits.put(u64::from(high == v + 1) << k | u64::from(low), k + 1)?;
        v = high;
    }
    // Padding is ones, but starts with a zero where ones would spell a loop at the last node.
    let missing = digits.missing();
    let spells_loop = missing > k && n == 1 << k && v as usize + 2 == n;
    digits.put((1 << (missing - u32::from(spells_loop))) - 1, missing)?;
    Ok(writeln!(job.out)?)
}
