//! Telling the format from the first bytes, and from the extension where they leave a doubt.

use crate::error::{Result, unsupported};
use crate::format::SPECS;
use crate::formats::{metis, planar_code, ply, stl};
use crate::scan::Words;
use crate::source::Source;
use crate::{Format, Note, NoteKind};
use memchr::memmem;

const SAMPLE_BYTES: usize = 1 << 16;

/// The size of the sample when comments fill the usual one. Detection never looks further.
pub(crate) const MAX_SAMPLE_BYTES: usize = 1 << 20;

/// The start of a file.
pub(crate) struct Sample<'a> {
    pub(crate) bytes: &'a [u8],
    /// Whether this is all of the file.
    pub(crate) complete: bool,
    /// The format that the extension names.
    pub(crate) hint: Option<Format>,
}

impl<'a> Sample<'a> {
    pub(crate) fn take(source: &'a mut Source, hint: Option<Format>) -> Result<Self> {
        let short = Sample { bytes: source.peek(SAMPLE_BYTES)?, complete: false, hint };
        let size =
            if short.content(b"#%c").nth(8).is_some() { SAMPLE_BYTES } else { MAX_SAMPLE_BYTES };
        let bytes = source.peek(size)?;
        Ok(Self { bytes, complete: bytes.len() < size, hint })
    }

    /// The bytes without a last line that is cut off, unless it is the only one.
    pub(crate) fn text(&self) -> &'a [u8] {
        let last_break = memchr::memrchr2(b'\n', b'\r', self.bytes).filter(|_| !self.complete);
        last_break.map_or(self.bytes, |at| &self.bytes[..=at])
    }

    /// The lines, without space at their ends.
    pub(crate) fn lines(&self) -> impl Iterator<Item = &'a [u8]> + Clone + use<'a> {
        let mut rest = self.text();
        std::iter::from_fn(move || {
            rest.first()?;
            let (line, after) =
                rest.split_at(memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()));
            rest = after.strip_prefix(b"\r\n").or(after.get(1..)).unwrap_or_default();
            Some(line.trim_ascii())
        })
    }

    /// The lines that are not blank and start with none of the bytes in `comments`.
    pub(crate) fn content(
        &self,
        comments: &'static [u8],
    ) -> impl Iterator<Item = &'a [u8]> + Clone + use<'a> {
        self.lines().filter(move |line| line.first().is_some_and(|first| !comments.contains(first)))
    }

    /// The first line of [`content`](Self::content), or an empty one.
    pub(crate) fn first(&self, comments: &'static [u8]) -> &'a [u8] {
        self.content(comments).next().unwrap_or_default()
    }

    pub(crate) fn contains(&self, text: &str) -> bool {
        memmem::find(self.bytes, text.as_bytes()).is_some()
    }

    pub(crate) fn has_zero_byte(&self) -> bool {
        memchr::memchr(0, self.bytes).is_some()
    }

    /// Whether the bytes must reach the parser with no decoding of text.
    pub(crate) fn is_binary_format(&self, chosen: Option<Format>) -> bool {
        match chosen {
            Some(Format::PlanarCode) => true,
            Some(Format::Ply | Format::Stl) | None => {
                planar_code::sniff(self) || ply::sniff(self) || stl::is_binary(self)
            }
            Some(_) => false,
        }
    }

    /// Whether there are rows, and all have two words or all have three.
    fn is_plain_edge_list(&self) -> bool {
        let mut widths = self.content(b"#%").map(|line| Words(line).count());
        widths.next().is_some_and(|first| matches!(first, 2 | 3) && widths.all(|w| w == first))
    }
}

pub(crate) fn detect(sample: &Sample) -> Result<(Format, Option<Note>)> {
    if let Some(spec) = SPECS.iter().find(|spec| (spec.sniff)(sample)) {
        return Ok((spec.format, second_reading(spec.format, sample)));
    }
    if let Some(message) = refusal(sample) {
        return Err(unsupported(message));
    }
    Ok(match sample.hint {
        None => (Format::EdgeList, None),
        Some(hint @ (Format::EdgeList | Format::Csv | Format::Tsv)) => (hint, None),
        Some(hint) if sample.is_plain_edge_list() && !sample.has_zero_byte() => {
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
