//! planar_code, by Brinkmann and McKay: for each graph the number of nodes, and then the neighbours
//! around each node, from 1, with a 0 after each list.
//!
//! Entries are bytes. A 0 in place of the number of nodes switches to 2-byte entries, and a 2-byte 0
//! after it to 4-byte entries. The header need not give their byte order.

use crate::bytes::source::Source;
use crate::error::{Limit, Result, ended, syntax, truncated};
use crate::formats::context::Context;
use crate::formats::job::{Job, Written, invalid, sort_repeats};
use crate::input::Input;
use crate::input::edges::{fold_ends, undirected};
use crate::input::lists::Lists;
use crate::text::sample::Sample;
use crate::text::scan::{Numbering, unsigned};
use planarpack_graph::{Graph, NodeNames};
use std::io::Write;

/// The headers, and whether each declares big-endian entries. No graph starts like one, as it would
/// have 62 nodes and a neighbour `p`, which is 112.
const HEADERS: [(&[u8], Option<bool>); 3] = [
    (b">>planar_code<<", None),
    (b">>planar_code le<<", Some(false)),
    (b">>planar_code be<<", Some(true)),
];

/// How far a graph is tried to find its byte order.
const TRIAL_BYTES: usize = 1 << 20;

#[derive(Clone, Copy)]
struct Entries {
    width: usize,
    big_endian: bool,
}

impl Entries {
    /// The width of the entries of the graph that starts here. It follows `width - 1` zero bytes.
    fn width(start: &[u8]) -> usize {
        match start {
            [0, 0, 0, ..] => 4,
            [0, ..] => 2,
            _ => 1,
        }
    }

    #[inline]
    fn value(self, bytes: &[u8]) -> u64 {
        unsigned(bytes, self.big_endian)
    }
}

/// Reads one graph's lists into `lists`, from the number of nodes on.
#[inline]
fn read_lists(mut next: impl FnMut() -> Result<Option<u64>>, lists: &mut Lists) -> Result<()> {
    let count = Limit::NODES.declared(next()?.ok_or_else(|| ended("the number of nodes"))?)?;
    if count == 0 {
        return Err(syntax("the number of nodes", 0));
    }
    let nodes = Numbering { first: 1, count };
    let node = |entry| nodes.get(entry).ok_or_else(|| syntax(nodes.expected(), entry));
    while lists.len() < count {
        match next()?.ok_or_else(|| truncated("nodes", count as u64, lists.len() as u64))? {
            0 => lists.close()?,
            entry => lists.push(node(entry)?)?,
        }
    }
    Ok(())
}

/// How well bytes read as a graph, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Broken,
    CutShort,
    OneSided,
    GoesOn,
    Whole,
}

/// Tries the graph at the start of `bytes`, and also returns the number of its lists.
fn trial(bytes: &[u8], complete: bool, entries: Entries) -> (Fit, usize) {
    let mut chunks = bytes[entries.width - 1..].chunks_exact(entries.width);
    let (mut lists, mut ran_out) = (Lists::default(), false);
    let next = || {
        let entry = chunks.next().map(|chunk| entries.value(chunk));
        ran_out = entry.is_none();
        Ok(entry)
    };
    let fit = match read_lists(next, &mut lists) {
        Err(_) if !ran_out => Fit::Broken,
        Err(_) if complete => Fit::CutShort,
        Err(_) => Fit::GoesOn,
        Ok(()) => {
            let names = NodeNames::Dense { first: 1, count: lists.len() };
            let paired = lists.arcs().and_then(|mut ends| fold_ends(&mut ends, &names, 2));
            if paired.is_ok() { Fit::Whole } else { Fit::OneSided }
        }
    };
    (fit, lists.len())
}

/// The byte order that fits best. The wrong one can fit only by ending early or by fitting badly.
fn best_reading(bytes: &[u8], complete: bool) -> (Fit, Entries) {
    let width = Entries::width(bytes);
    let [little, big] = [false, true].map(|big_endian| Entries { width, big_endian });
    let [(little_fit, little_lists), (big_fit, big_lists)] =
        [little, big].map(|e| trial(bytes, complete, e));
    let size = |entries: Entries| bytes.get(width - 1..2 * width - 1).map(|n| entries.value(n));
    let rank = |fit, lists, entries| (fit, lists, std::cmp::Reverse(size(entries)));
    match rank(little_fit, little_lists, little) > rank(big_fit, big_lists, big) {
        true => (little_fit, little),
        false => (big_fit, big),
    }
}

pub(crate) fn sniff(sample: &Sample) -> bool {
    let is_bare_code = || match best_reading(sample.bytes, sample.complete) {
        // A graph of one node is the first two bytes of too many other files.
        (Fit::Whole, _) => sample.bytes[0] > 1 || sample.bytes[0] == 0 || sample.bytes.len() < 84,
        (Fit::GoesOn, entries) => entries.width > 1 && sample.bytes.iter().any(|&byte| byte > 0),
        (Fit::OneSided, _) => sample.complete && sample.bytes.len() < 84 && sample.bytes[0] < 32,
        _ => false,
    };
    sample.bytes.starts_with(b">>planar_code") || sample.has_zero_byte() && is_bare_code()
}

pub(crate) fn read(context: &mut Context) -> Result<Option<Input>> {
    let source = &mut context.source;
    source.mark();
    while let Some(&(header, big_endian)) = {
        let start = source.peek(18)?;
        HEADERS.iter().find(|(header, _)| start.starts_with(header))
    } {
        source.binary(header.len())?;
        context.big_endian = big_endian;
    }
    if source.peek_byte()?.is_none() {
        return Ok(None);
    }
    let entries = choose_entries(source, context.big_endian)?;
    source.advance(entries.width - 1);
    let mut lists = Lists::default();
    read_lists(|| Ok(source.binary(entries.width)?.map(|bytes| entries.value(bytes))), &mut lists)?;
    Input::from_rotation(NodeNames::Dense { first: 1, count: lists.len() }, lists).map(Some)
}

fn choose_entries(source: &mut Source, declared: Option<bool>) -> Result<Entries> {
    let width = Entries::width(source.peek(3)?);
    if width == 1 || declared.is_some() {
        return Ok(Entries { width, big_endian: declared == Some(true) });
    }
    let bytes = source.peek(TRIAL_BYTES)?;
    Ok(best_reading(bytes, bytes.len() < TRIAL_BYTES).1)
}

/// Wide entries are big-endian under the plain header, as nauty writes them.
pub(crate) fn write(job: &mut Job) -> Written {
    let n = job.node_count;
    if n == 0 {
        return Err(job.cannot_hold("a graph with no nodes"));
    }
    let lists = rotation(job)?;
    let places = job.places(1);
    let nodes = planarpack_graph::raw::inverse(&places);
    let width = match n {
        ..=0xff => 1,
        0x100..=0xffff => 2,
        _ => 4,
    };
    job.out.write_all(HEADERS[0].0)?;
    job.out.write_all(&[0; 3][..width - 1])?;
    let list = |v: u32| lists.get(v as usize).iter().map(|&w| places[w as usize] + 1).chain([0]);
    let mut entries = [n as u32].into_iter().chain(nodes.into_iter().flat_map(list));
    Ok(entries.try_for_each(|entry| job.out.write_all(&entry.to_be_bytes()[4 - width..]))?)
}

/// The caller's rotation, once it is seen to have just the edges, or else one that is found.
fn rotation(job: &mut Job) -> Written<Lists> {
    let (mut edges, n) = (job.collect_edges()?, job.node_count);
    if let Some(lists) = job.rotation()? {
        let mut listed = lists.arcs().map_err(invalid)?;
        fold_ends(&mut listed, &NodeNames::Dense { first: 0, count: n }, 2).map_err(invalid)?;
        sort_repeats(&mut edges);
        let same = listed.iter().map(undirected).eq(edges.iter().map(undirected));
        let unlike = || invalid("the rotation does not have the graph's edges");
        return same.then_some(lists).ok_or_else(unlike);
    }
    let plane = planarpack_plane::embed(&Graph::new(n, edges).map_err(invalid)?);
    let plane = plane.map_err(|_| job.cannot_hold("a graph that is not planar"))?;
    job.note("the graph came with no embedding, so one was chosen");
    let mut lists = Lists::default();
    for v in 0..n as u32 {
        plane.neighbors(v).iter().try_for_each(|&w| lists.push(w)).map_err(invalid)?;
        lists.close().map_err(invalid)?;
    }
    Ok(lists)
}
