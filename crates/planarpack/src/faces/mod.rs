//! The faces of a packed graph: a mesh's own, or else those of the embedding.
//!
//! At each node a [`Turn`] leads from the dart that comes in to one that goes out. Following the turns
//! splits the darts into *cycles*. With the turns of the stored embedding, those are its faces, and a
//! clean sphere needs no more. Other meshes store what is odd about them:
//!
//! | Section | Content | Needed for |
//! |---|---|---|
//! | `faces` | counts: the number of faces | every mesh |
//! | `faces.nodes`, `faces.turns` | the nodes that [turn](turns) in another way | handles, fans that meet in a point |
//! | `faces.marks` | the cycles that are [holes or run backwards](cycles) | borders, faces that are turned |
//! | `faces.listed`, `faces.sides`, `faces.index` | the faces that are [no cycle](listed) | a third face on an edge, degenerate faces |
//!
//! If all faces are listed, no cycle is a face, and none is marked.

mod cycles;
mod face;
mod listed;
mod query;
mod turns;
mod write;

pub use face::Face;
pub use query::Faces;
pub(crate) use write::{Polygons, write};

use crate::file::Content;
use crate::{Error, LayoutError};
use cycles::{Cycle, Darts, MARKS, Mark, Marks};
use listed::Listed;
use planarpack_bits::Sections;
use turns::Turns;

pub(crate) const COUNTS: &str = "faces";

const NONE: u32 = u32::MAX;

/// What a file says of its faces, which is nothing unless it holds a mesh.
#[derive(Default)]
pub(crate) struct Mesh<'a> {
    pub(crate) face_count: Option<usize>,
    turns: Turns<'a>,
    marks: Marks<'a>,
    listed: Option<Listed<'a>>,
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
    fn has_cycles(&self) -> bool {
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
            let own = cycles.find_map(|(cycle, mark)| Face::of_cycle(tails(&cycle), cycle, mark));
            own.or_else(|| listed.next().map(|(all, i)| all.face(i, darts.counts(), tail)))
        }))
    }

    /// Checks the sections in full, given a valid graph.
    pub(crate) fn validate(&self, content: &Content) -> Result<(), Error> {
        let Some(count) = self.face_count else { return Ok(()) };
        let darts = Darts::new(content)?;
        let has_loop = content.edges().any(|(u, v)| u == v);
        LayoutError::check(COUNTS, "the mesh having a loop", false, has_loop)?;
        self.turns.validate(&darts.degrees())?;
        let (mut found, mut marks) = (0, Vec::new());
        for (cycle, mark) in self.cycles(&darts) {
            found += usize::from(mark != Some(Mark::Hole));
            marks.extend(mark.into_iter().flat_map(|mark| mark.along(&cycle)));
        }
        marks.sort_unstable();
        LayoutError::check(MARKS, "fitting the cycles", true, self.marks.are(&marks)?)?;
        if let Some(listed) = &self.listed {
            listed.validate(&darts)?;
            found += listed.len();
        }
        Ok(LayoutError::check(COUNTS, "the number of faces", found, count)?)
    }
}
