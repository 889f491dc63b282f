//! The stored code, and the decoding of one piece of it.

use crate::contexts::{
    DISTANCE, GROUPS, IS_PART, PART_DEGREE, PARTS, REACH, RUN, bits_below, step,
};
use crate::growth::{Growth, MAX_DEGREE, Move, Source};
use crate::hubs::{Hubs, Place};
use crate::model::{Model, Stream};
use crate::sections::{CODE, COUNTS, DIRECTORY, MODEL};
use planarpack_bits::{BitString, EliasFano, LayoutError, Sections};
use planarpack_graph::{MAX_EDGES, MAX_NODES};
use std::ops::Range;
use std::sync::OnceLock;

pub(crate) struct Code<'a> {
    pub(super) node_count: usize,
    pub(super) edge_count: usize,
    /// The packed number of the first hub, or the number of nodes.
    pub(super) first_hub: usize,
    pub(super) is_plane: bool,
    pub(super) run_bits: usize,
    pub(super) hubs: Option<Box<Hubs<'a>>>,
    /// Where the bytes, the nodes and the edges of each piece start.
    pub(super) directory: [EliasFano<&'a [u8]>; 3],
    pub(super) bytes: &'a [u8],
    stored_model: BitString<&'a [u8]>,
    /// It is read when the first piece is.
    model: OnceLock<Result<Model, usize>>,
}

/// A whole piece. All of its numbers are in range, though it may not fit the other pieces.
pub(super) struct Decoded<'g> {
    pub(super) growth: &'g Growth,
    pub(super) nodes: Range<usize>,
    pub(super) edges: Range<usize>,
    /// The index among the growth's nodes, and the id, of each part of a hub.
    pub(super) parts: Vec<[usize; 2]>,
    /// The dart of each port.
    pub(super) ports: Vec<u16>,
    /// The piece and the port that each leads to.
    pub(super) far: Vec<(u32, u16)>,
}

impl<'a> Code<'a> {
    pub(super) fn open(sections: &Sections<&'a [u8]>) -> Result<Self, LayoutError> {
        let [node_count, edge_count, parts, is_plane, run_bits] = sections.counts(COUNTS)?;
        let [bytes, nodes, edges] = DIRECTORY.map(|name| EliasFano::open(sections, name));
        let (directory, bytes) = ([bytes?, nodes?, edges?], sections.get(CODE)?.bytes);
        let hubs = (parts > 0).then(|| Hubs::open(sections, parts).map(Box::new)).transpose()?;
        let hub_count = hubs.as_ref().map_or(0, |hubs| hubs.count());
        for (what, most, found) in [
            ("nodes", MAX_NODES, node_count),
            ("edges", if node_count == 0 { 0 } else { MAX_EDGES }, edge_count),
            ("hubs", node_count, hub_count),
            ("parts", edge_count, parts),
            ("as the mark of a plane graph", 1, is_plane),
            ("bits of runs", 8 * bytes.len(), run_bits),
        ] {
            LayoutError::at_most(COUNTS, what, most, found)?;
        }
        let (first_hub, entries) = (node_count - hub_count, directory[0].len().max(1));
        for ((name, list), total) in
            DIRECTORY.iter().zip(&directory).zip([bytes.len(), first_hub, edge_count])
        {
            LayoutError::check(name, "the number of entries", entries, list.len())?;
            LayoutError::check(
                name,
                "the last entry",
                total as u64,
                list.get(entries - 1).unwrap_or(0),
            )?;
        }
        // No count is then larger than a file of this length can have.
        let most = (entries - 1).saturating_mul(u16::MAX.into());
        let found = node_count.max(edge_count);
        LayoutError::require(COUNTS, found <= most, format_args!("counts up to {most}"), found)?;
        Ok(Self {
            node_count,
            edge_count,
            first_hub,
            is_plane: is_plane == 1,
            run_bits,
            hubs,
            directory,
            bytes,
            stored_model: BitString::open(sections, MODEL)?,
            model: OnceLock::new(),
        })
    }

    pub(super) fn piece_count(&self) -> usize {
        self.directory[0].len() - 1
    }

    pub(super) fn model(&self) -> Result<&Model, LayoutError> {
        let model = self.model.get_or_init(|| Model::new(GROUPS, &self.stored_model)).as_ref();
        model.map_err(|at| LayoutError::expecting(MODEL, "tables", format!("others by bit {at}")))
    }

    /// The piece that has a node that is no hub.
    pub(super) fn piece_of_node(&self, v: usize) -> usize {
        self.directory[1].rank(v as u64 + 1).saturating_sub(1)
    }

    pub(super) fn piece_of_edge(&self, edge: usize) -> usize {
        self.directory[2].rank(edge as u64 + 1).saturating_sub(1)
    }

    /// The packed number of the hub that a part belongs to.
    pub(super) fn hub_of(&self, part: usize) -> usize {
        self.hubs.as_ref().map_or(0, |hubs| self.first_hub + hubs.owner(part).0)
    }

    /// What `take` makes of a piece, or `None` if that is damaged. Its work is bounded in any case.
    pub(super) fn decode<T>(&self, piece: usize, take: impl FnOnce(Decoded) -> T) -> Option<T> {
        let range = |list: usize, total: usize| {
            let list = &self.directory[list];
            let (start, end) = (list.get(piece)?, list.get(piece.checked_add(1)?)?);
            (start <= end && end <= total as u64).then_some(start as usize..end as usize)
        };
        let (nodes, edges) = (range(1, self.first_hub)?, range(2, self.edge_count)?);
        let mut stream = self.model().ok()?.stream(&self.bytes[range(0, self.bytes.len())?]);
        let part_count = stream.number(PARTS) as usize;
        let mut reader = Reader { stream, piece, hubs: self.hubs.as_deref(), parts: Vec::new() };
        Growth::with(|growth| {
            growth.grow(&mut reader, nodes.len().checked_add(part_count)?)?;
            (growth.dart_count() <= 2 * self.edge_count).then_some(())?;
            let ports = growth.ports();
            let far = reader.runs(self.piece_count(), ports.len())?;
            let own =
                growth.edges().len() + far.iter().filter(|far| (far.0 as usize) < piece).count();
            let Reader { stream, parts, .. } = reader;
            let is_whole = stream.is_done() && parts.len() == part_count && own == edges.len();
            is_whole.then(|| take(Decoded { growth, nodes, edges, parts, ports, far }))
        })
    }
}

impl Decoded<'_> {
    /// The packed number of each node of the growth. That of a part is its hub's.
    pub(super) fn numbers(&self, code: &Code) -> Vec<u32> {
        self.label(
            |v| (self.nodes.start + v) as u32,
            |part| code.hub_of(self.parts[part][1]) as u32,
        )
    }

    /// For each node of the growth: `whole` of its index among those that are no parts, or else `part`
    /// of its index among the parts.
    pub(super) fn label<T>(&self, whole: impl Fn(usize) -> T, part: impl Fn(usize) -> T) -> Vec<T> {
        let mut parts = 0;
        let label = |index| {
            let is_part = self.parts.get(parts).is_some_and(|part| part[0] == index);
            parts += usize::from(is_part);
            if is_part { part(parts - 1) } else { whole(index - parts) }
        };
        (0..self.growth.nodes().len()).map(label).collect()
    }
}

/// Answers from a stream alone.
struct Reader<'a> {
    stream: Stream<'a>,
    piece: usize,
    hubs: Option<&'a Hubs<'a>>,
    parts: Vec<[usize; 2]>,
}

impl Reader<'_> {
    fn runs(&mut self, pieces: usize, ports: usize) -> Option<Vec<(u32, u16)>> {
        let mut far = Vec::with_capacity(ports);
        while far.len() < ports {
            let [step, port, more] = RUN.map(|context| self.stream.number(context));
            let away = (step / 2) as isize + 1;
            let other = self.piece.checked_add_signed(if step % 2 == 1 { away } else { -away })?;
            let [first, last] = [port, port.checked_add(more)?].map(u16::try_from);
            (other < pieces && (more as usize) < ports - far.len()).then_some(())?;
            far.extend((first.ok()?..=last.ok()?).rev().map(|port| (other as u32, port)));
        }
        Some(far)
    }

    #[cold]
    fn part(&mut self, growth: &Growth) -> Option<usize> {
        let hubs = self.hubs?;
        let id = self.stream.plain(bits_below(hubs.part_count())) as usize;
        // A part must lie in its one place, or a short file could decode to any number of them.
        let Place { piece, first, .. } = hubs.place(id);
        let is_here = id < hubs.part_count() && (piece, first) == (self.piece, growth.dart_count());
        is_here.then(|| self.parts.push([growth.nodes().len(), id]))?;
        MAX_DEGREE.checked_sub(self.stream.number(PART_DEGREE) as usize).filter(|&darts| darts > 0)
    }

    fn far_dart(&mut self, symbol: usize, growth: &Growth, dart: u16) -> Option<u16> {
        if symbol >= step::OTHER {
            let other = self.stream.plain(bits_below(growth.dart_count())) as u16;
            return (usize::from(other) < growth.dart_count() && growth.slot(other).is_open)
                .then_some(other);
        }
        let between = Some(self.stream.number(DISTANCE + symbol)).filter(|&count| count < REACH)?;
        let next = |at, _| {
            if symbol == step::FAR_LEFT { growth.slot(at).before } else { growth.slot(at).after }
        };
        Some((0..=between).fold(dart, next))
    }
}

impl Source for Reader<'_> {
    #[inline(always)]
    fn node(&mut self, context: usize, growth: &Growth, _: Option<u16>) -> Option<usize> {
        match self.stream.symbol(context) {
            IS_PART => self.part(growth),
            symbol => Some(symbol - 1),
        }
    }

    #[inline(always)]
    fn step(&mut self, context: usize, growth: &Growth, dart: u16) -> Option<Move> {
        let other = match self.stream.symbol(context) {
            step::NEW => return Some(Move::New),
            step::PORT => return Some(Move::Port),
            step::LEFT => growth.slot(dart).before,
            step::RIGHT => growth.slot(dart).after,
            symbol => self.far_dart(symbol, growth, dart)?,
        };
        (other != dart).then_some(Move::Join(other))
    }
}
