//! Telling the format from the first bytes, and from the extension where they leave a doubt.
//!
//! Formats with a mark come first, then those that only their shape tells. What is left is an edge
//! list only if it looks like one.

mod foreign;

use crate::error::Result;
use crate::format::Format;
use crate::formats::codec::CODECS;
use crate::formats::osm::sniff_pbf;
use crate::formats::{adjacency_list, adjacency_matrix, edge_list, metis, planar_code, ply, stl};
use crate::note::{Fact, Note};
use crate::options::ReadOptions;
use crate::remedy::Setting;
use crate::table::layout::{Table, has_mark};
use crate::table::rows::Rows;
use crate::table::shape::objection;
use crate::text::sample::Sample;
use crate::text::scan::Words;

/// The formats that have columns to choose from.
pub(crate) const TABLES: [Format; 3] = [Format::EdgeList, Format::Csv, Format::Tsv];

/// The formats whose marks a table may have by chance.
const BY_SHAPE: [Format; 5] =
    [Format::Dimacs, Format::Obj, Format::Gal, Format::Gwt, Format::Metis];

/// Whether the bytes must reach the parser with no decoding of text.
pub(crate) fn is_binary_format(sample: &Sample, chosen: Option<Format>) -> bool {
    match chosen {
        Some(Format::PlanarCode | Format::OsmPbf) => true,
        None if sniff_pbf(sample) => true,
        Some(Format::Ply | Format::Stl) | None => {
            planar_code::sniff(sample) || ply::sniff(sample) || stl::is_binary(sample)
        }
        Some(_) => false,
    }
}

/// Whether there are rows, and all have two words or all have three.
fn has_plain_rows(sample: &Sample) -> bool {
    let mut widths = sample.content(b"#%").map(|line| Words(line).count());
    widths.next().is_some_and(|first| matches!(first, 2 | 3) && widths.all(|w| w == first))
}

pub(crate) fn detect(sample: &Sample, options: &ReadOptions) -> Result<(Format, Option<Note>)> {
    if has_mark(sample) {
        return Ok((Format::EdgeList, None));
    }
    let table = sample.hint.filter(|hint| TABLES.contains(hint)).unwrap_or(Format::EdgeList);
    // Under the header that we write, no names make another format of the file.
    let headers = [&b"source,target"[..], b"source\ttarget", b"\"source\"\ttarget"];
    let rest = headers.iter().find_map(|header| sample.first(b"").strip_prefix(*header));
    if matches!(rest, Some([] | [b',' | b'\t', ..])) && !sample.has_zero_byte() {
        return Ok((table, None));
    }
    foreign::refuse_marked(sample)?;
    // To ask for columns is to say that the file is a table, whatever its shape.
    let is_table = options.ends.is_some();
    let is_open = |format| !is_table || !BY_SHAPE.contains(&format);
    if let Some(codec) = CODECS.iter().find(|codec| is_open(codec.format) && (codec.sniff)(sample))
    {
        return Ok((codec.format, second_reading(codec.format, sample)));
    }
    if is_table && !sample.has_zero_byte() {
        return Ok((table, None));
    }
    foreign::refuse_unclaimed(sample)?;
    let rows = Rows::take(sample, None);
    if adjacency_list::sniff(sample, options.header) {
        return Ok((Format::AdjacencyList, None));
    }
    if adjacency_matrix::sniff(&rows, options.header) {
        return Ok((Format::AdjacencyMatrix, None));
    }
    if edge_list::sniff_cedge(sample) {
        return Ok((Format::Cedge, second_reading(Format::Cedge, sample)));
    }
    let (format, note) = match sample.hint {
        None | Some(Format::AdjacencyList) => (Format::EdgeList, None),
        Some(hint) if TABLES.contains(&hint) => (hint, None),
        Some(hint) if has_plain_rows(sample) && !sample.has_zero_byte() => {
            let text = format!("read as an edge list, though the extension says {hint}");
            let note = Note::ambiguous(text).stating(Fact::ReadAs(Format::EdgeList));
            (Format::EdgeList, Some(note.offering(Setting::Format(Some(hint)), "reads it as that")))
        }
        Some(hint) => return Ok((hint, None)),
    };
    let fault = objection(&rows, &Table::guess(&rows, options)?, sample.hint);
    let Some(fault) = fault else { return Ok((format, note)) };
    Err(fault.offering(Setting::Format(Some(Format::EdgeList)), "reads it as one"))
}

/// A note for a file that is an edge list too, when the extension doesn't decide.
fn second_reading(format: Format, sample: &Sample) -> Option<Note> {
    let doubtful = match format {
        Format::Cedge => true,
        Format::Metis => metis::rows_are_alike(sample) && !metis::is_marked(sample),
        _ => false,
    };
    (doubtful && sample.hint != Some(format)).then(|| Note::read_as(format, format))
}
