//! Telling the format from the first bytes, and from the extension where they leave a doubt.

use crate::error::{Result, unsupported};
use crate::format::Format;
use crate::formats::codec::CODECS;
use crate::formats::{metis, planar_code, ply, stl};
use crate::note::{Note, NoteKind};
use crate::text::sample::Sample;
use crate::text::scan::Words;

/// Whether the bytes must reach the parser with no decoding of text.
pub(crate) fn is_binary_format(sample: &Sample, chosen: Option<Format>) -> bool {
    match chosen {
        Some(Format::PlanarCode) => true,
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

pub(crate) fn detect(sample: &Sample) -> Result<(Format, Option<Note>)> {
    if let Some(codec) = CODECS.iter().find(|codec| (codec.sniff)(sample)) {
        return Ok((codec.format, second_reading(codec.format, sample)));
    }
    if let Some(message) = refusal(sample) {
        return Err(unsupported(message));
    }
    Ok(match sample.hint {
        None => (Format::EdgeList, None),
        Some(hint @ (Format::EdgeList | Format::Csv | Format::Tsv)) => (hint, None),
        Some(hint) if has_plain_rows(sample) && !sample.has_zero_byte() => {
            let text =
                format!("read as an edge list, though the extension says {hint}; see --format");
            (Format::EdgeList, Some(Note::new(NoteKind::Ambiguous, text)))
        }
        Some(hint) => (hint, None),
    })
}

/// A note for a file that is an edge list too, when the extension doesn't decide.
fn second_reading(format: Format, sample: &Sample) -> Option<Note> {
    let doubtful = match format {
        Format::Cedge => true,
        Format::Metis => metis::rows_are_alike(sample) && !metis::is_marked(sample),
        _ => false,
    };
    (doubtful && sample.hint != Some(format)).then(|| {
        let text = format!("read as {format}; if it is a plain edge list, use --format edgelist");
        Note::new(NoteKind::Ambiguous, text)
    })
}

/// Why a file that no reader claims must not be tried as an edge list.
fn refusal(sample: &Sample) -> Option<String> {
    let text = sample.bytes.trim_ascii_start();
    let starts = |marks: &[&str]| marks.iter().any(|mark| text.starts_with(mark.as_bytes()));
    let is_json = matches!(text, [b'{' | b'[', rest @ ..]
        if matches!(rest.trim_ascii_start(), [b'"' | b'{' | b'[', ..]));
    let what = if is_json && sample.contains("\"Topology\"") {
        "TopoJSON"
    } else if is_json {
        "JSON"
    } else if starts(&["County Name|"]) || starts(&["\""]) && sample.contains("\n\t\t\"") {
        "a census county adjacency file"
    } else if starts(&["<?xml", "<!", "<gexf", "<html", "<svg"]) {
        if sample.hint == Some(Format::GraphMl) {
            return None;
        }
        "XML or HTML, but not GraphML"
    } else if starts(&["*Vertices", "*vertices", "*Network"]) {
        "a Pajek network"
    } else if starts(&["PK\x03\x04"]) {
        "a zip archive or a workbook"
    } else if starts(&["BZh"]) && text.get(4..10) == Some(b"1AY&SY") {
        "compressed with bzip2"
    } else if sample.bytes.get(257..262) == Some(b"ustar") && sample.has_zero_byte() {
        "a tar archive"
    } else if sample.has_zero_byte()
        && !matches!(sample.hint, Some(Format::PlanarCode | Format::Stl))
    {
        return Some(
            "the file has a zero byte, so it is binary, but in no known format; see --format"
                .into(),
        );
    } else {
        return None;
    };
    Some(format!("the file is {what}, which is not supported; convert it to an edge list or CSV"))
}
