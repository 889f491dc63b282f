//! The stored code, and the decoding of one piece of it.

use crate::contexts::{
    DISTANCE, GROUPS, IS_PART, PART_DEGREE, PARTS, REACH, RUN, bits_below, step,
};
use crate::growth::{Growth, MAX_DEGREE, Move, PORT, Source};
use crate::hubs::{Hubs, Place};
use crate::model::{Model, Stream};
use crate::sections::{CODE, COUNTS, DIRECTORY, MODEL, TRACK_STARTS, TRACKS};
use planarpack_bits::gamma;
use planarpack_bits::raw::Starts;
use planarpack_bits::{LayoutError, Section, Sections};
use planarpack_graph::{MAX_EDGES, MAX_NODES};
use std::ops::Range;
use std::sync::OnceLock;

/// A *block* of a track is a piece, or so many hubs.
const HUBS_IN_BLOCK: usize = 512;

pub(crate) struct Code<'a> {
    pub(crate) node_count: usize,
    pub(crate) edge_count: usize,
    /// The packed number of the first hub, or the number of nodes.
    pub(crate) first_hub: usize,
    pub(super) is_plane: bool,
    pub(super) run_bits: usize,
    pub(super) hubs: Option<Box<Hubs<'a>>>,
    /// Where the bytes, the nodes and the edges of each piece start.
    pub(super) directory: [Starts<'a>; 3],
    pub(super) bytes: &'a [u8],
    /// The parts of the tracks, with their starts.
    pub(super) tracks: Option<(&'a [u8], Starts<'a>)>,
    stored_model: Section<&'a [u8]>,
    /// It is read when the first piece is.
    model: OnceLock<Result<Model, usize>>,
}

/// A whole piece. All of its numbers are in range, though it may not fit the other pieces.
pub(crate) struct Decoded<'g> {
    pub(crate) piece: usize,
    pub(crate) growth: &'g Growth,
    pub(crate) nodes: Range<usize>,
    pub(crate) edges: Range<usize>,
    /// The index among the growth's nodes, and the id, of each part of a hub.
    pub(crate) parts: Vec<[usize; 2]>,
    /// The dart of each port.
    pub(crate) ports: Vec<u16>,
    /// The piece and the port that each leads to.
    pub(crate) far: Vec<(u32, u16)>,
}

/// A block's graph, as the predictors of tracks see it. All of its numbers are in range.
#[derive(Default)]
pub(crate) struct Skeleton {
    /// The first dart and the degree of each node that is no part of a hub.
    pub(crate) nodes: Vec<[u16; 2]>,
    /// The node that each dart leads to. It is past those nodes for a port or a part.
    pub(crate) heads: Vec<u16>,
    /// The first dart of each edge that has its id here, and the second or else [`PORT`].
    pub(crate) edges: Vec<[u16; 2]>,
}

impl<'a> Code<'a> {
    pub(super) fn open(sections: &Sections<&'a [u8]>) -> Result<Self, LayoutError> {
        let [node_count, edge_count, parts, is_plane, run_bits] = sections.counts(COUNTS)?;
        let bytes = sections.get(CODE)?.bytes;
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
        let first_hub = node_count - hub_count;
        let [of_bytes, of_nodes, of_edges] = [(0, bytes.len()), (1, first_hub), (2, edge_count)]
            .map(|(list, total)| Starts::open(sections, DIRECTORY[list], total));
        let directory = [of_bytes?, of_nodes?, of_edges?];
        let pieces = directory[0].count();
        for (name, list) in DIRECTORY.iter().zip(&directory) {
            LayoutError::check(name, "the number of pieces", pieces, list.count())?;
        }
        // No count is then larger than a file of this length can have.
        let most = pieces.saturating_mul(u16::MAX.into());
        let found = node_count.max(edge_count);
        LayoutError::require(COUNTS, found <= most, format_args!("counts up to {most}"), found)?;
        let tracks = sections.get(TRACKS).ok().map(|tracks| {
            Starts::open(sections, TRACK_STARTS, tracks.bytes.len())
                .map(|starts| (tracks.bytes, starts))
        });
        Ok(Self {
            tracks: tracks.transpose()?,
            node_count,
            edge_count,
            first_hub,
            is_plane: is_plane == 1,
            run_bits,
            hubs,
            directory,
            bytes,
            stored_model: sections.get(MODEL)?.clone(),
            model: OnceLock::new(),
        })
    }

    pub(crate) fn piece_count(&self) -> usize {
        self.directory[0].count()
    }

    pub(super) fn model(&self) -> Result<&Model, LayoutError> {
        let read = || {
            let mut codes = gamma::Reader::new(self.stored_model.bytes, self.stored_model.bits);
            Model::read(GROUPS, &mut codes).and_then(|model| codes.finish(0).and(Ok(model)))
        };
        let model = self.model.get_or_init(read).as_ref();
        model.map_err(|at| LayoutError::expecting(MODEL, "tables", format!("others by bit {at}")))
    }

    /// The piece that has a node that is no hub.
    pub(super) fn piece_of_node(&self, v: usize) -> usize {
        self.directory[1].owner(v)
    }

    pub(super) fn piece_of_edge(&self, edge: usize) -> usize {
        self.directory[2].owner(edge)
    }

    /// The number of pieces, and of the groups of hubs after them.
    pub(crate) fn block_count(&self) -> usize {
        self.piece_count() + (self.node_count - self.first_hub).div_ceil(HUBS_IN_BLOCK)
    }

    pub(crate) fn block_of(&self, row: usize, of_edges: bool) -> usize {
        match row.checked_sub(self.first_hub) {
            _ if of_edges => self.piece_of_edge(row),
            Some(hub) => self.piece_count() + hub / HUBS_IN_BLOCK,
            None => self.piece_of_node(row),
        }
    }

    /// The nodes or the edges of a block.
    pub(crate) fn rows_of(&self, block: usize, of_edges: bool) -> Option<Range<usize>> {
        let Some(group) = block.checked_sub(self.piece_count()) else {
            return self.directory[1 + usize::from(of_edges)].range(block);
        };
        let first = (block < self.block_count()).then(|| self.first_hub + group * HUBS_IN_BLOCK)?;
        let hubs = first..self.node_count.min(first + HUBS_IN_BLOCK);
        Some(if of_edges { self.edge_count..self.edge_count } else { hubs })
    }

    pub(crate) fn track_count(&self) -> usize {
        self.tracks.as_ref().map_or(0, |(_, starts)| starts.count() / (self.block_count() + 1))
    }

    /// The bytes of these parts of a track: its head, and then the stream of each block.
    pub(crate) fn track_parts(&self, track: usize, parts: Range<usize>) -> Option<&'a [u8]> {
        let ((bytes, starts), first) = (self.tracks.as_ref()?, track * (self.block_count() + 1));
        bytes
            .get(starts.range(first + parts.start)?.start..starts.range(first + parts.end - 1)?.end)
    }

    /// The graph of a block. Hubs count as nodes without edges.
    pub(super) fn skeleton(&self, block: usize) -> Option<Skeleton> {
        if block < self.piece_count() {
            return self.decode(block, |decoded| decoded.skeleton());
        }
        Some(Skeleton {
            nodes: vec![[0; 2]; self.rows_of(block, false)?.len()],
            ..Skeleton::default()
        })
    }

    /// The packed number of the hub that a part belongs to.
    pub(super) fn hub_of(&self, part: usize) -> usize {
        self.hubs.as_ref().map_or(0, |hubs| self.first_hub + hubs.owner(part).0)
    }

    /// What `take` makes of a piece, or `None` if that is damaged. Its work is bounded in any case.
    pub(crate) fn decode<T>(&self, piece: usize, take: impl FnOnce(Decoded) -> T) -> Option<T> {
        let [bytes, nodes, edges] = self.directory.each_ref().map(|list| list.range(piece));
        let (mut stream, nodes, edges) =
            (self.model().ok()?.stream(&self.bytes[bytes?]), nodes?, edges?);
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
            is_whole.then(|| take(Decoded { piece, growth, nodes, edges, parts, ports, far }))
        })
    }
}

impl Decoded<'_> {
    /// The packed number of each node of the growth. That of a part is its hub's.
    pub(crate) fn numbers(&self, code: &Code) -> Vec<u32> {
        self.label(
            |v| (self.nodes.start + v) as u32,
            |part| code.hub_of(self.parts[part][1]) as u32,
        )
    }

    /// The darts of the ports that give their edges ids here.
    pub(super) fn own_ports(&self) -> impl Iterator<Item = (u16, (u32, u16))> + Clone {
        let all = self.ports.iter().copied().zip(self.far.iter().copied());
        all.filter(|(_, far)| (far.0 as usize) < self.piece)
    }

    pub(crate) fn skeleton(&self) -> Skeleton {
        let (growth, labels) = (self.growth, self.label(|v| v as u16, |_| PORT));
        let whole = growth.nodes().iter().zip(&labels).filter(|node| *node.1 != PORT);
        let head = |dart| match growth.mate(dart) {
            PORT => PORT,
            mate => labels[usize::from(growth.slot(mate).node)],
        };
        let inner = growth.edges().iter().map(|&dart| [dart, growth.mate(dart)]);
        let mut nodes = Vec::with_capacity(self.nodes.len());
        nodes.extend(whole.map(|(node, _)| [node.first, node.degree.into()]));
        Skeleton {
            nodes,
            heads: (0..growth.dart_count() as u16).map(head).collect(),
            edges: inner.chain(self.own_ports().map(|(dart, _)| [dart, PORT])).collect(),
        }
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
