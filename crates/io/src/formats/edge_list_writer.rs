//! Writing edge lists, so that they read back as the same graph.

use crate::error::shown;
use crate::format::Format;
use crate::formats::job::{Job, Written};
use crate::input::floats::whole;
use crate::remedy::Setting;
use crate::table::layout::MARK;
use crate::text::quoting::{needs_quotes, quote};
use crate::text::sample::MAX_SAMPLE_BYTES;
use crate::text::scan::{Words, is_number};
use planarpack_graph::Name;
use std::io::{self, Write};

/// Calls `row` with each edge, and then with each isolated node.
pub(super) fn for_each_row<'a>(
    job: &mut Job<'_, 'a>,
    mut row: impl FnMut(&mut Job, Name<'a>, Option<Name<'a>>) -> io::Result<()>,
) -> Written {
    let mut has_edge = vec![false; job.node_count];
    while let Some([u, v]) = job.next_edge()? {
        (has_edge[u as usize], has_edge[v as usize]) = (true, true);
        row(job, job.name(u), Some(job.name(v)))?;
    }
    let mut isolated = (0..).zip(has_edge).filter(|(_, has_edge)| !has_edge);
    Ok(isolated.try_for_each(|(v, _)| row(job, job.name(v), None))?)
}

pub(crate) fn write(job: &mut Job) -> Written {
    // The first rows are held back, to see how they would be read.
    let (mut start, mut isolated) = (Some(Vec::new()), 0);
    for_each_row(job, |job, u, v| {
        isolated += usize::from(v.is_none());
        let Some(held) = &mut start else { return write_spaced(&mut job.out, u, v) };
        write_spaced(held, u, v)?;
        let full = start.take_if(|held| held.len() > MAX_SAMPLE_BYTES);
        full.map_or(Ok(()), |held| write_start(job, &held))
    })?;
    start.map_or(Ok(()), |held| write_start(job, &held))?;
    if let Some(name) = job.find_name(|name| needs_quotes(name) || name.contains('#')).map(shown) {
        let text =
            format!("networkx and igraph would misread names such as {name} in an edge list");
        job.offer(text, Setting::Format(Some(Format::Csv)), "keeps them");
    }
    note_for_pandas(job);
    if isolated > 0 {
        let text = format!(
            "isolated nodes stand alone on their lines, which networkx skips and igraph misreads: \
             there are {isolated}"
        );
        job.offer(text, Setting::Format(Some(Format::GraphMl)), "keeps them");
    }
    Ok(())
}

pub(super) fn note_for_pandas(job: &mut Job) {
    let is_changed = |name: &str| {
        let is_plain =
            matches!(Name::new(name.strip_prefix('-').unwrap_or(name)), Name::Integer(_));
        matches!(name, "NA" | "N/A" | "n/a" | "NaN" | "nan" | "null" | "NULL" | "None")
            || is_number(name.as_bytes()) && !is_plain
    };
    if let Some(name) = job.find_name(is_changed).map(shown) {
        job.note(format!(
            "pandas keeps names such as {name} only with dtype=str and keep_default_na=False"
        ));
    }
}

#[inline]
fn write_spaced(out: &mut impl Write, u: Name, v: Option<Name>) -> io::Result<()> {
    write_name(out, u)?;
    if let Some(v) = v {
        out.write_all(b" ")?;
        write_name(out, v)?;
    }
    out.write_all(b"\n")
}

#[inline]
pub(super) fn write_name(out: &mut impl Write, name: Name) -> io::Result<()> {
    match name {
        Name::Integer(number) => out.write_all(itoa::Buffer::new().format(number).as_bytes()),
        Name::Text(text) if !needs_quotes(text) => out.write_all(text.as_bytes()),
        Name::Text(_) => write!(out, "{}", quote(name)),
    }
}

/// Writes the first rows. If they would be read as something else, such as a header, their first
/// name gets quotes. Where that is a number, or does not help, their first row gets a comment.
fn write_start(job: &mut Job, rows: &[u8]) -> io::Result<()> {
    let has_floats = job.find_name(|name| whole(name).is_some()).is_some();
    if !has_floats && (job.is_plain)(rows) {
        return job.out.write_all(rows);
    }
    let (name, rest) = rows.split_at(Words(rows).word().len());
    let mut changed = [b"\"", name, b"\"", rest].concat();
    let mut change = "its first name is in quotes".to_owned();
    if has_floats || is_number(name) || name.contains(&b'"') || !(job.is_plain)(&changed) {
        let (first, rest) = rows.split_at(memchr::memchr(b'\n', rows).unwrap_or(0));
        changed = [first, MARK.as_bytes(), rest].concat();
        change = format!("its first row ends in `{}`", MARK.trim_start());
    }
    let text = format!("the edge list could be misread, so {change}");
    job.offer(text, Setting::Format(Some(Format::Csv)), "may suit other programs better");
    job.out.write_all(&changed)
}
