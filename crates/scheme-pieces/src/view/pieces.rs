//! The queries, each on one piece or a few.

use crate::cache::{Cache, Words};
use crate::sections::LANES;
use crate::view::decode::{Code, Skeleton};
use crate::view::entry::{self, End, Entry, HEADER, Spot, Tail};
use crate::view::scan::Edges;
use planarpack_bits::{LayoutError, Sections, inlined};
use planarpack_graph::raw::{BATCH, Batch, Extra, Listing, Lists};
use planarpack_graph::{Dart, EdgeScan, Embedding, NodeHandle, Queries, assert_edge, assert_node};
use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

/// The most memory that the decoded pieces of a graph take, unless it is told otherwise. It holds
/// about 1 million nodes of a triangle mesh, and 2 million of a road network.
pub const DEFAULT_CACHE_BYTES: usize = 64 << 20;

/// The cache has a key for so many nodes, which spares most queries the search in the directory.
pub(crate) const PAGE: usize = 32;

/// A graph in entropy-coded pieces.
///
/// A query decodes the piece of its node, and those that its answer leads into, so it takes constant
/// time for each item that it gives. The pieces stay in a [cache](Self::with_cache_bytes), where any
/// number of threads find them with no lock. A pass over the [edges](EdgeScan::edges) goes past the
/// cache. It runs on all cores, and keeps 8 bytes for each edge between two pieces.
///
/// The order of the edges at each node is the one that was coded, whether or not that is
/// [plane](Self::is_plane).
#[derive(Clone)]
pub struct Pieces<'a> {
    code: Arc<Code<'a>>,
    cache_bytes: usize,
    /// It is made at the first query, and clones share it.
    cache: Arc<OnceLock<Cache>>,
}

/// The darts at a node.
#[derive(Clone)]
enum Around {
    Node { piece: usize, darts: Range<usize> },
    Hub { hub: usize, indices: Range<usize> },
}

/// What is left of a list of neighbours.
#[derive(Clone)]
pub struct Rest(Around);

impl<'a> Pieces<'a> {
    /// Borrows what [`encode`](crate::encode) wrote, in constant time. Damaged bytes may then give wrong
    /// answers, but no panic or hang.
    ///
    /// # Errors
    /// If a section is missing, or its length does not fit the counts.
    pub fn open(sections: &Sections<&'a [u8]>) -> Result<Self, LayoutError> {
        Ok(Self {
            code: Arc::new(Code::open(sections)?),
            cache_bytes: DEFAULT_CACHE_BYTES,
            cache: Arc::default(),
        })
    }

    /// The same graph with an empty cache of at most so many bytes, in place of [`DEFAULT_CACHE_BYTES`].
    /// The cache takes its memory as it fills. A search is slow if its frontier does not fit.
    #[must_use]
    pub fn with_cache_bytes(self, cache_bytes: usize) -> Self {
        Self { cache_bytes, cache: Arc::default(), ..self }
    }

    /// The number of pieces.
    pub fn piece_count(&self) -> usize {
        self.code.piece_count()
    }

    /// Whether the order of the edges is an embedding in the plane.
    pub fn is_plane(&self) -> bool {
        self.code.is_plane
    }

    /// How many bits of the pieces say where their edges to other pieces lead.
    pub fn port_bits(&self) -> usize {
        self.code.run_bits
    }

    /// Decodes all pieces and checks that they fit each other, in linear time and space.
    ///
    /// # Errors
    /// The first fault that it finds.
    pub fn validate(&self) -> Result<(), LayoutError> {
        super::validate::validate(&self.code)
    }

    pub(crate) fn code(&self) -> &Code<'a> {
        &self.code
    }

    #[doc(hidden)]
    pub fn scan(&self) -> Edges<'_> {
        Edges::new(&self.code)
    }

    pub(crate) fn cache_bytes(&self) -> usize {
        self.cache_bytes
    }

    /// The number of keys in the cache that the graph takes, and then each lane.
    pub(crate) fn key_count(&self) -> usize {
        self.code.node_count.max(self.code.edge_count) / PAGE + 1 + self.code.block_count()
    }

    #[inline(always)]
    pub(crate) fn cache(&self) -> &Cache {
        self.cache.get_or_init(|| {
            let Code { node_count: nodes, edge_count: edges, .. } = *self.code;
            let (lanes, headers) =
                (LANES * self.code.track_count(), HEADER * self.code.block_count());
            // An edge takes 5 words, and 8 more if it lies between two pieces. A row takes 2 at most.
            let of_lanes = (2 * nodes.max(edges) + headers).saturating_mul(lanes);
            let words =
                edges.saturating_mul(14).saturating_add(nodes + headers).saturating_add(of_lanes);
            Cache::new(
                self.cache_bytes,
                words,
                self.key_count().saturating_mul(1 + lanes).saturating_add(self.piece_count()),
            )
        })
    }

    /// The graph of a block, from the cache if it is there. A pass puts it there only if several tracks
    /// will want it, and there is room for all.
    pub(crate) fn skeleton(&self, block: usize, is_pass: bool) -> Option<Skeleton> {
        let Code { node_count, edge_count, .. } = *self.code;
        let is_shared =
            self.code.track_count() > 2 && node_count + edge_count <= self.cache_bytes / 48;
        if (!is_pass || is_shared) && block < self.piece_count() {
            return Some(self.with_piece(block, |entry| entry.skeleton()));
        }
        let own = |words: Words| {
            Some(Entry::new(words)).filter(|it| it.piece() == block).map(Entry::skeleton)
        };
        let cached = self.cache.get().and_then(|cache| cache.read(!block, own));
        cached.or_else(|| self.code.skeleton(block))
    }

    /// What `read` makes of a piece. It may be called on other words first.
    #[inline]
    fn with_piece<T>(&self, piece: usize, read: impl Fn(Entry) -> T) -> T {
        let own =
            |words: Words| Some(Entry::new(words)).filter(|it| it.piece() == piece).map(&read);
        self.cache().read(!piece, own).unwrap_or_else(|| self.miss(piece, read))
    }

    #[inline(never)]
    fn miss<T>(&self, piece: usize, read: impl Fn(Entry) -> T) -> T {
        let words = entry::build(&self.code, piece);
        let entry = Entry::new(Words(&words));
        // A page goes to the piece that has its middle. Pieces have their keys at the table's other end.
        let [first, end] = [entry.nodes().start, entry.nodes().end].map(|v| (v + PAGE / 2) / PAGE);
        self.cache().insert((first..end).chain([!piece]), &words);
        read(entry)
    }

    /// What `read` makes of a node's darts, if its page leads to them.
    #[inline(always)]
    fn by_page<T>(
        &self,
        v: usize,
        read: impl FnOnce(Entry, Range<usize>) -> Option<T>,
    ) -> Option<T> {
        let read = inlined!(|words: Words| {
            let entry = Entry::new(words);
            read(entry, entry.darts(v)?)
        });
        self.cache().read(v / PAGE, read)
    }

    #[inline]
    fn around(&self, v: usize) -> Around {
        let found =
            self.by_page(v, |entry, darts| Some(Around::Node { piece: entry.piece(), darts }));
        found.unwrap_or_else(|| match (v.checked_sub(self.code.first_hub), &self.code.hubs) {
            (Some(hub), Some(hubs)) => Around::Hub { hub, indices: 0..hubs.degree(hub) },
            _ => {
                let piece = self.code.piece_of_node(v);
                Around::Node {
                    piece,
                    darts: self.with_piece(piece, |entry| entry.darts(v).unwrap_or(0..0)),
                }
            }
        })
    }

    fn hub_spot(&self, hub: usize, index: usize) -> Spot {
        let (piece, dart) = self.code.hubs.as_ref().map_or((0, 0), |hubs| hubs.dart(hub, index));
        Spot { piece, dart }
    }

    /// Takes the first of these darts.
    #[inline]
    fn pop(&self, around: &mut Around) -> Option<Spot> {
        match around {
            Around::Node { piece, darts } => Some(Spot { piece: *piece, dart: darts.next()? }),
            Around::Hub { hub, indices } => Some(self.hub_spot(*hub, indices.next()?)),
        }
    }

    /// Keeps a node and the id of a dart in range.
    #[inline(always)]
    fn clamped(&self, head: u32, id: u32) -> (usize, Dart) {
        let edge = (id as usize / 2).min(self.code.edge_count.saturating_sub(1));
        ((head as usize).min(self.code.node_count - 1), Dart::new(edge, id % 2 == 1))
    }

    /// The head of a dart, and the dart as queries call it.
    fn end(&self, spot: Spot) -> (usize, Dart) {
        match self.with_piece(spot.piece, |entry| entry.end(spot.dart)) {
            End::Known { head, id } => self.clamped(head, id),
            End::Beyond { port, piece, far_port, id } => {
                let (head, far_id) = self.with_piece(piece, |entry| {
                    let (dart, id) = entry.port(far_port);
                    (entry.tail(dart).node() as u32, id)
                });
                let id = if piece < spot.piece { id } else { far_id ^ 1 };
                self.cache().amend(!spot.piece, |words| {
                    Entry::new(words).learn(spot.piece, port, head, id)
                });
                self.clamped(head, id)
            }
        }
    }

    #[track_caller]
    fn spot(&self, dart: Dart) -> Spot {
        assert_edge(dart.edge(), self.code.edge_count);
        let piece = self.code.piece_of_edge(dart.edge());
        match (self.with_piece(piece, |entry| entry.edge(dart.edge())), dart.is_reversed()) {
            ((dart, _), false) | ((_, Ok(dart)), true) => Spot { piece, dart },
            ((_, Err([piece, port])), true) => {
                Spot { piece, dart: self.with_piece(piece, |entry| entry.port(port).0) }
            }
        }
    }

    /// The next dart around the same node, in one direction or the other.
    #[track_caller]
    fn turn(&self, dart: Dart, is_back: bool) -> Dart {
        let spot = self.spot(dart);
        let step = |index: usize, len: usize| (index + if is_back { len - 1 } else { 1 }) % len;
        let next =
            match (self.with_piece(spot.piece, |entry| entry.tail(spot.dart)), &self.code.hubs) {
                (Tail::Node(_, darts), _) if darts.contains(&spot.dart) => {
                    Spot { dart: darts.start + step(spot.dart - darts.start, darts.len()), ..spot }
                }
                (Tail::Part { id, .. }, Some(hubs)) => {
                    let (hub, index) = hubs.index(id % hubs.part_count(), spot.dart);
                    self.hub_spot(hub, step(index, hubs.degree(hub)))
                }
                _ => spot,
            };
        self.end(next).1
    }

    /// Whether one of these darts of a piece leads to `v`. It follows only ports that can.
    fn leads_to(&self, piece: usize, darts: Range<usize>, v: usize) -> bool {
        // Whether one is known to, and a bit for each that leaves the piece for an unknown node.
        let (is_found, mut unknown) = self.with_piece(piece, |entry| {
            let heads = darts.clone().zip(0..64).map(|(dart, bit)| (entry.head(dart), bit));
            heads.fold((false, 0), |(is_found, unknown), (head, bit)| {
                (is_found | (head == Some(v as u32)), unknown | u64::from(head.is_none()) << bit)
            })
        });
        if is_found || unknown == 0 {
            return is_found;
        }
        let home = (v < self.code.first_hub).then(|| self.code.piece_of_node(v));
        std::iter::from_fn(|| {
            let bit = (unknown != 0).then_some(unknown.trailing_zeros())?;
            unknown &= unknown - 1;
            Some(Spot { piece, dart: darts.start + bit as usize })
        })
        .any(|spot| match self.with_piece(piece, |entry| entry.end(spot.dart)) {
            End::Beyond { piece, .. } if home.is_some_and(|home| home != piece) => false,
            _ => self.end(spot).0 == v,
        })
    }
}

impl<L: Listing> Lists<L> for &Pieces<'_> {
    type Rest = Rest;

    #[inline(always)]
    fn whole(self, handle: NodeHandle, batch: &mut Batch) -> bool {
        let fill = inlined!(|entry: Entry, darts: Range<usize>| {
            batch.len = Some(darts.len()).filter(|&len| len <= BATCH)?;
            for (slot, dart) in darts.enumerate() {
                let (head, id) = match L::EXTRA {
                    Extra::Edge if let End::Known { head, id } = entry.end(dart) => (head, id),
                    _ => (entry.head(dart).filter(|_| L::EXTRA != Extra::Edge)?, 0),
                };
                let (head, dart) = self.clamped(head, id);
                batch.set::<L>(slot, head, if L::EXTRA == Extra::Edge { dart.edge() } else { !0 });
            }
            Some(())
        });
        self.by_page(handle.node(), fill).is_some()
    }

    fn start(self, v: usize) -> Rest {
        Rest(self.around(v))
    }

    fn resume(self, rest: &mut Rest, batch: &mut Batch) -> bool {
        let ends = std::iter::from_fn(|| self.pop(&mut rest.0)).map(|spot| self.end(spot));
        batch.extend::<L>(ends.map(|(head, dart)| (head, dart.edge())))
    }

    fn list_len(self, v: usize) -> usize {
        self.degree(v)
    }
}

impl EdgeScan for Pieces<'_> {
    #[inline]
    fn node_count(&self) -> usize {
        self.code.node_count
    }

    #[inline]
    fn edge_count(&self) -> usize {
        self.code.edge_count
    }

    planarpack_graph::edges_by_scan!();
}

impl Queries for Pieces<'_> {
    #[inline]
    fn degree(&self, v: usize) -> usize {
        assert_node(v, self.code.node_count);
        let (Around::Node { darts: all, .. } | Around::Hub { indices: all, .. }) = self.around(v);
        all.len()
    }

    planarpack_graph::lists_by_walk!();

    fn adjacent(&self, u: usize, v: usize) -> bool {
        assert_node(u, self.code.node_count);
        assert_node(v, self.code.node_count);
        // The hubs come last, so the lesser is one only if both are.
        match (self.around(u.min(v)), u.max(v)) {
            (Around::Node { piece, darts }, other) => self.leads_to(piece, darts, other),
            (Around::Hub { hub, .. }, other) => {
                let other = other - self.code.first_hub;
                self.code.hubs.as_ref().is_some_and(|hubs| hubs.are_adjacent(hub, other))
            }
        }
    }

    fn endpoints(&self, edge: usize) -> (usize, usize) {
        let spot = self.spot(Dart::new(edge, false));
        let tail = self.with_piece(spot.piece, |entry| entry.tail(spot.dart).node());
        (tail.min(self.code.node_count - 1), self.end(spot).0)
    }
}

impl Embedding for Pieces<'_> {
    fn first_dart(&self, v: usize) -> Option<Dart> {
        assert_node(v, self.code.node_count);
        Some(self.end(self.pop(&mut self.around(v))?).1)
    }

    fn next_dart(&self, dart: Dart) -> Dart {
        self.turn(dart, false)
    }

    fn prev_dart(&self, dart: Dart) -> Dart {
        self.turn(dart, true)
    }
}

impl fmt::Debug for Pieces<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pieces").field("piece_count", &self.piece_count()).finish_non_exhaustive()
    }
}

impl fmt::Debug for Rest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rest").finish_non_exhaustive()
    }
}
