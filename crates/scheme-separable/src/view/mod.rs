//! The opened sections of `separable` and `map`. The modules below add their queries.

mod parts;
mod turning;
mod validate;
mod walk;

use crate::SizeSplit;
use crate::boundaries::{Boundaries, Form};
use crate::busy::Busy;
use crate::hubs::Hubs;
use crate::kind::{Kind, MICRO, MINI};
use crate::level::Level;
use crate::shape::MAX_EDGES;
use planarpack_bits::raw::Dispatch;
use planarpack_bits::{BitString, LayoutError, PackedInts, Role, Sections};
use planarpack_graph as graph;
pub(crate) use turning::Direction;
pub use walk::Edges;
pub(crate) use walk::Walk;

/// The sections of either scheme.
#[derive(Clone, Debug)]
pub(crate) struct View<'a> {
    pub(crate) node_count: usize,
    pub(crate) split: SizeSplit,
    /// The shape of each micro-graph.
    indexes: PackedInts<&'a [u8]>,
    table: BitString<&'a [u8]>,
    /// The bit at which each shape begins, and then the table's length.
    shape_starts: PackedInts<&'a [u8]>,
    /// For each label of each micro-graph, whether it is a guest.
    translate: BitString<&'a [u8]>,
    /// The micro-graphs of each mini-graph.
    micro_ranges: Boundaries<'a>,
    /// The edge ids of each micro-graph.
    edges: Boundaries<'a>,
    minis: Level<'a>,
    micros: Level<'a>,
    hubs: Hubs<'a>,
    busy: Option<Busy<'a>>,
    kind: Kind,
    path: Dispatch,
}

impl<'a> View<'a> {
    pub(crate) fn open(sections: &Sections<&'a [u8]>, kind: Kind) -> Result<Self, LayoutError> {
        let name = |part: &str| kind.section(part);
        let counts = name("counts");
        let [n, m, linked, minis, micros, shapes, heads] = sections.counts(&counts)?;
        let at_most = |what, most, found| LayoutError::at_most(&counts, what, most, found);
        at_most("nodes", graph::MAX_NODES, n)?;
        at_most("nodes with an edge", if m == 0 { 0 } else { n }, linked)?;
        at_most(
            "edges",
            if linked == 0 { 0 } else { graph::MAX_EDGES.min(MAX_EDGES * micros) },
            m,
        )?;
        at_most("mini-graphs or shapes", micros, minis.max(shapes))?;
        at_most("micro-graphs or heads", m, micros.max(heads))?;
        let view = Self {
            node_count: n,
            split: size_split(sections, kind),
            indexes: PackedInts::open(sections, &name("indexes"), micros)?,
            shape_starts: PackedInts::open(sections, &name("table.at"), shapes + 1)?,
            table: BitString::open(sections, &name("table"))?,
            translate: BitString::open(sections, &name("translate"))?,
            micro_ranges: Boundaries::open(sections, &name("micros"), Form::Plain, minis, micros)?,
            edges: Boundaries::open(sections, &name("edges"), Form::Coded, micros, m)?,
            minis: Level::open(sections, kind, MINI, minis, linked)?,
            micros: Level::open(sections, kind, MICRO, micros, linked)?,
            hubs: Hubs::open(sections, kind, heads)?,
            busy: Busy::open(sections, kind)?,
            kind,
            path: Dispatch::detect(),
        };
        let labels = n + view.micros.guests.total();
        LayoutError::check(&name("translate"), "the length in bits", labels, view.translate.len())?;
        Ok(view)
    }

    #[inline]
    pub(crate) fn edge_count(&self) -> usize {
        self.edges.total()
    }

    /// The number of nodes that have an edge. They come first.
    #[inline]
    pub(crate) fn linked_count(&self) -> usize {
        self.minis.owned.total()
    }
}

fn size_split(sections: &Sections<&[u8]>, kind: Kind) -> SizeSplit {
    let bits = |part: &str, role: Role| {
        let prefix = kind.section(part);
        let chosen = sections.iter().filter(|s| s.role == role && s.name.starts_with(&prefix));
        chosen.map(|section| section.bits).sum::<usize>()
    };
    let table = bits("table", Role::Index);
    let bookkeeping = bits("", Role::Index) - table;
    // The sections without which the graph could not be rebuilt. Files give most the role of index.
    let parts =
        ["indexes", "table", "translate", "micros", "1.names", "2.names", "1.turns", "2.turns"];
    let length = |part| sections.get(&kind.section(part)).map_or(0, |section| section.bits);
    let payload = parts.into_iter().map(length).sum();
    SizeSplit { table_indexes: bits("", Role::Payload), table, bookkeeping, payload }
}
