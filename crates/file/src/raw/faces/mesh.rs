//! The sections of a mesh together, and all of its faces at once.

use super::cycles::{self, Cycle, Darts, Mark, Marks};
use super::listed::Listed;
use super::turns::Turns;
use crate::raw::code::Content;
use crate::{Error, Face, LayoutError};
use planarpack_bits::Sections;

pub const COUNTS: &str = "faces";

/// What a file says of its faces, which is nothing unless it holds a mesh.
#[derive(Default)]
pub(crate) struct Mesh<'a> {
    pub(crate) face_count: Option<usize>,
    pub(crate) turns: Turns<'a>,
    pub(crate) marks: Marks<'a>,
    pub(crate) listed: Option<Listed<'a>>,
}

impl<'a> Mesh<'a> {
    pub(crate) fn open(sections: &Sections<&'a [u8]>, nodes: usize) -> Result<Self, LayoutError> {
        if !sections.contains(COUNTS) {
            return Ok(Self::default());
        }
        let [count] = sections.counts(COUNTS)?;
        Ok(Self {
            face_count: Some(count),
            turns: Turns::open(sections)?,
            marks: Marks::open(sections)?,
            listed: Listed::open(sections, nodes)?,
        })
    }

    /// Whether any cycle may be a face.
    pub(crate) fn has_cycles(&self) -> bool {
        self.face_count.is_none_or(|count| count > self.listed.as_ref().map_or(0, Listed::len))
    }

    /// Each cycle from its least dart on, with its mark.
    fn cycles<'s>(
        &'s self,
        darts: &Darts,
    ) -> impl Iterator<Item = (Cycle, Option<Mark>)> + use<'s, 'a> {
        let next = self.has_cycles().then(|| darts.successors(|v| self.turns.at(v)));
        let mut mark_at = self.marks.scan();
        cycles::split(next.unwrap_or_default()).map(move |cycle| {
            let mark = mark_at(cycle[0]);
            (cycle, mark)
        })
    }

    /// Every face, in linear time and with 8 bytes for each dart.
    pub(crate) fn all<'s>(
        &'s self,
        content: &'s Content,
    ) -> Result<impl Iterator<Item = Face> + 's, Error> {
        let darts = Darts::new(content)?;
        let mut cycles = self.cycles(&darts);
        let mut listed = self.listed.iter().flat_map(|all| (0..all.len()).map(move |i| (all, i)));
        Ok(std::iter::from_fn(move || {
            let tail = |dart| darts.tail(dart);
            let tails = |cycle: &Cycle| cycle.iter().map(|&dart| tail(dart)).collect();
            let own = cycles.find_map(|(cycle, mark)| cycles::face(tails(&cycle), cycle, mark));
            own.or_else(|| listed.next().map(|(all, i)| all.face(i, darts.counts(), tail)))
        }))
    }

    /// Checks the sections in full, given a valid graph.
    pub(crate) fn validate(&self, content: &Content) -> Result<(), Error> {
        let Some(count) = self.face_count else { return Ok(()) };
        let darts = Darts::new(content)?;
        LayoutError::each(COUNTS, "edges that are no loops", content.edges().map(|(u, v)| u != v))?;
        self.turns.validate(&darts.degrees())?;
        let (mut found, mut marks) = (0, Vec::new());
        for (cycle, mark) in self.cycles(&darts) {
            found += usize::from(mark != Some(Mark::Hole));
            marks.extend(mark.into_iter().flat_map(|mark| mark.along(&cycle)));
        }
        marks.sort_unstable();
        self.marks.validate(marks)?;
        if let Some(listed) = &self.listed {
            listed.validate(&darts)?;
            found += listed.len();
        }
        Ok(LayoutError::check(COUNTS, "the number of faces", found, count)?)
    }
}
