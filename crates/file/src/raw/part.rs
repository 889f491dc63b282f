//! A column as a file holds it. Its rows can lie in a track of the scheme `pieces`, and its strings can be
//! [tokens](super::text), under the name `text`.

use super::text::{Kept, Text};
use crate::LayoutError;
use planarpack_bits::Sections;
use planarpack_columns::raw::{COUNTS, LANE, Strings, Words};
use planarpack_columns::{Column, Item};
use planarpack_scheme_pieces::Pieces;
use planarpack_scheme_pieces::raw::{Lane, Subject};
use std::any::type_name;

pub const TEXT: &str = "text";

/// The bytes of some sections, in either layout.
pub fn to_bytes(sections: &Sections, is_short: bool) -> Vec<u8> {
    if is_short { sections.to_short_bytes() } else { sections.to_bytes() }
}

pub(crate) fn from_bytes(bytes: &[u8], is_short: bool) -> Result<Sections<&[u8]>, LayoutError> {
    if is_short { Sections::from_short_bytes(bytes) } else { Sections::from_bytes(bytes) }
}

/// What a reader of a file's columns and names must know of the file.
#[derive(Clone, Copy)]
pub(crate) struct Home<'h, 'a> {
    pub(crate) sections: &'h Sections<&'a [u8]>,
    pub(crate) pieces: Option<&'h Pieces<'a>>,
}

/// A lane as the rows of a column.
pub(crate) struct Track<'a>(pub(crate) Lane<'a>);

impl<'a> Home<'_, 'a> {
    /// The lane whose number is the first count in a section, if there is such a section.
    pub(crate) fn track(
        self,
        sections: &Sections<&[u8]>,
        name: &str,
        subject: Subject,
    ) -> Result<Option<Track<'a>>, LayoutError> {
        if !sections.contains(name) {
            return Ok(None);
        }
        let pieces = self
            .pieces
            .ok_or_else(|| LayoutError::expecting(name, "the scheme pieces", "another"))?;
        let [id] = sections.counts(name)?;
        Lane::open(pieces, id, subject).map(Track).map(Some)
    }
}

impl Words for Track<'_> {
    fn get(&self, row: usize) -> Option<i64> {
        self.0.get(row)
    }

    fn fill(&self, first: usize, out: &mut [Option<i64>]) {
        self.0.fill(first, out);
    }

    fn validate(&self) -> Result<(), LayoutError> {
        self.0.validate()
    }
}

/// It is opened when it is asked for, as an open column takes some KiB.
pub(crate) struct Part<'a> {
    /// The section that it lies in, for errors.
    section: &'static str,
    bytes: &'a [u8],
    is_short: bool,
    rows: usize,
    track: Option<Box<Track<'a>>>,
    strings: Option<Box<Kept<'a>>>,
}

impl<'a> Part<'a> {
    /// A column that must have this many rows.
    pub(crate) fn new(
        home: Home<'_, 'a>,
        section: &'static str,
        bytes: &'a [u8],
        (rows, subject): (usize, Subject),
    ) -> Result<Self, LayoutError> {
        let plain = Self {
            section,
            bytes,
            is_short: home.sections.is_short(),
            rows,
            track: None,
            strings: None,
        };
        let with_outside = || {
            let sections = plain.sections()?;
            let [_, _, _, entries] = sections.counts(COUNTS)?;
            let strings = Text::open(&sections, TEXT, entries)?.map(|text| Box::new(text.into()));
            Ok(Self {
                track: home.track(&sections, LANE, subject)?.map(Box::new),
                strings,
                ..plain
            })
        };
        with_outside().map_err(|error: LayoutError| error.inside(section))
    }

    fn sections(&self) -> Result<Sections<&'a [u8]>, LayoutError> {
        from_bytes(self.bytes, self.is_short)
    }

    pub(crate) fn open<'s, T: Item<'s>>(&'s self) -> Result<Column<'s, T>, LayoutError> {
        let words = self.track.as_deref().map(|track| track as &dyn Words);
        self.open_with(words, self.strings.as_deref().map(|strings| strings as &dyn Strings))
    }

    /// The same for a column that holds all of itself.
    pub(crate) fn open_alone<T: Item<'a>>(&self) -> Result<Column<'a, T>, LayoutError> {
        self.open_with(None, None)
    }

    fn open_with<'s, T: Item<'s>>(
        &self,
        words: Option<&'s dyn Words>,
        strings: Option<&'s dyn Strings>,
    ) -> Result<Column<'s, T>, LayoutError>
    where
        'a: 's,
    {
        let column =
            self.sections().and_then(|sections| Column::from_sections(&sections, words, strings));
        let column = column.map_err(|error| error.inside(self.section))?;
        LayoutError::check(self.section, "the number of rows", self.rows, column.len())?;
        let kind = column.kind();
        column.typed().ok_or_else(|| LayoutError::expecting(self.section, type_name::<T>(), kind))
    }

    pub(crate) fn lane(&self) -> Option<&Lane<'a>> {
        self.track.as_deref().map(|track| &track.0)
    }

    /// The bytes of its strings, if they are tokens.
    pub(crate) fn token_bytes(&self) -> Option<usize> {
        self.strings.as_ref().map(|strings| strings.text.size)
    }

    /// Its length, with its share of a track.
    pub(crate) fn bytes(&self) -> usize {
        self.bytes.len() + self.lane().map_or(0, Lane::bytes)
    }
}
