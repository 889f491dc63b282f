//! Nodes of high degree. Each is split into *parts* of [`MAX_DEGREE`] darts, so that no piece gets large,
//! and the hubs take the last packed numbers. A graph without hubs has none of these sections.
//!
//! | Section | Content |
//! |---|---|
//! | `hubs.darts` | 0, and the sum of the degrees up to and with each hub |
//! | `hubs.parts` | the same for the numbers of parts, whose ids follow the order of the hubs' darts |
//! | `hubs.places` | the [`Place`] of each part |
//! | `hubs.pairs` | a · h + b for each two of the h hubs that an edge joins, with a ≤ b |

use crate::contexts::bits_below;
use crate::growth::MAX_DEGREE;
use planarpack_bits::{EliasFano, LayoutError, PackedInts, Role, Sections};
use planarpack_graph::raw::{Groups, sorted_set, starts};

const DARTS: &str = "hubs.darts";
const PARTS: &str = "hubs.parts";
pub(crate) const PLACES: &str = "hubs.places";
const PAIRS: &str = "hubs.pairs";

/// Where a part lies. It is stored as `piece · 2²² + first · 2⁶ + turn`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Place {
    pub(crate) piece: usize,
    /// Its first dart in the piece.
    pub(crate) first: usize,
    /// Which of the part's own darts that is.
    pub(crate) turn: usize,
}

/// What the sections say of a graph's hubs, their places aside.
pub(crate) struct HubLists {
    pub(crate) nodes: Vec<u32>,
    darts: Vec<u64>,
    parts: Vec<u64>,
    pairs: Vec<u64>,
}

impl HubLists {
    pub(crate) fn new(heads: &Groups) -> Self {
        let degree = |&v: &u32| heads.of(v).len();
        let nodes = Vec::from_iter((0..heads.count() as u32).filter(|v| degree(v) > MAX_DEGREE));
        let ends =
            nodes.iter().enumerate().flat_map(|(a, &v)| heads.of(v).iter().map(move |w| (a, w)));
        let pairs = ends.filter(|(_, w)| degree(w) > MAX_DEGREE).filter_map(|(a, w)| {
            let b = nodes.binary_search(w).ok().filter(|&b| a <= b)?;
            Some(a as u64 * nodes.len() as u64 + b as u64)
        });
        Self {
            pairs: sorted_set(pairs),
            darts: starts(nodes.iter().map(|v| degree(v) as u64)),
            parts: starts(nodes.iter().map(|v| degree(v).div_ceil(MAX_DEGREE) as u64)),
            nodes,
        }
    }

    pub(crate) fn write(&self, sections: &mut Sections, places: &[Place]) {
        if self.nodes.is_empty() {
            return;
        }
        for (name, list) in [(DARTS, &self.darts), (PARTS, &self.parts), (PAIRS, &self.pairs)] {
            EliasFano::new(list).write(sections, name, Role::Index);
        }
        let stored =
            |place: &Place| (place.piece as u64) << 22 | (place.first << 6 | place.turn) as u64;
        PackedInts::from_iter(places.iter().map(stored)).write(sections, PLACES, Role::Index);
    }
}

pub(crate) struct Hubs<'a> {
    darts: EliasFano<&'a [u8]>,
    parts: EliasFano<&'a [u8]>,
    places: PackedInts<&'a [u8]>,
    pairs: EliasFano<&'a [u8]>,
}

impl<'a> Hubs<'a> {
    pub(crate) fn open(sections: &Sections<&'a [u8]>, parts: usize) -> Result<Self, LayoutError> {
        let places = PackedInts::open(sections, PLACES, parts)?;
        // The places differ, so their number is bounded by their length.
        let least = bits_below(parts) as usize;
        LayoutError::require(
            PLACES,
            places.width() >= least,
            format_args!("{least} bits each"),
            places.width(),
        )?;
        let [darts, parts, pairs] =
            [DARTS, PARTS, PAIRS].map(|name| EliasFano::open(sections, name));
        let hubs = Self { darts: darts?, parts: parts?, places, pairs: pairs? };
        LayoutError::require(DARTS, hubs.darts.len() > 1, "a hub", "none")?;
        Ok(hubs)
    }

    pub(crate) fn count(&self) -> usize {
        self.darts.len() - 1
    }

    pub(crate) fn part_count(&self) -> usize {
        self.places.len()
    }

    /// The darts of all hubs before this one.
    pub(crate) fn darts_before(&self, hub: usize) -> usize {
        self.darts.get(hub).unwrap_or(0) as usize
    }

    pub(crate) fn degree(&self, hub: usize) -> usize {
        let degree = self.darts_before(hub + 1).wrapping_sub(self.darts_before(hub));
        degree.clamp(1, MAX_DEGREE * self.part_count().max(1))
    }

    /// The hub of a part, and the number of its darts in earlier parts.
    pub(crate) fn owner(&self, part: usize) -> (usize, usize) {
        let hub = self.parts.rank(part as u64 + 1).clamp(1, self.count()) - 1;
        (hub, MAX_DEGREE * part.saturating_sub(self.parts.get(hub).unwrap_or(0) as usize))
    }

    pub(crate) fn place(&self, part: usize) -> Place {
        let place = if part < self.places.len() { self.places.get(part) } else { 0 };
        let [piece, first, turn] =
            [place >> 22, (place >> 6) % (1 << 16), place % 64].map(|n| n as usize);
        Place { piece, first, turn }
    }

    /// The piece that has the dart with this index at a hub, and its number there.
    pub(crate) fn dart(&self, hub: usize, index: usize) -> (usize, usize) {
        let (part, own) = (index / MAX_DEGREE, index % MAX_DEGREE);
        let place = self.place(part.saturating_add(self.parts.get(hub).unwrap_or(0) as usize));
        let len = self.degree(hub).saturating_sub(index - own).clamp(1, MAX_DEGREE);
        (place.piece, place.first + (own + len - place.turn % len) % len)
    }

    /// The reverse: the hub and the index of a piece's dart that leaves this part.
    pub(crate) fn index(&self, part: usize, dart: usize) -> (usize, usize) {
        let ((hub, before), place) = (self.owner(part), self.place(part));
        let len = self.degree(hub).saturating_sub(before).clamp(1, MAX_DEGREE);
        (hub, before + (dart.saturating_sub(place.first) + place.turn) % len)
    }

    pub(crate) fn are_adjacent(&self, a: usize, b: usize) -> bool {
        self.pairs.search(a.min(b) as u64 * self.count() as u64 + a.max(b) as u64).1
    }

    /// Checks each list by itself, in linear time.
    pub(crate) fn validate(&self) -> Result<(), LayoutError> {
        self.darts.validate(DARTS).and(self.parts.validate(PARTS)).and(self.pairs.validate(PAIRS))
    }

    /// Checks that they are the lists of the decoded graph.
    pub(crate) fn compare(&self, lists: HubLists) -> Result<(), LayoutError> {
        LayoutError::same(DARTS, lists.darts, self.darts.iter())?;
        LayoutError::same(PARTS, lists.parts, self.parts.iter())?;
        LayoutError::same(PAIRS, lists.pairs, self.pairs.iter())
    }
}
