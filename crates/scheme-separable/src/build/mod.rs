//! Builds the sections of `separable` and `map`: decompose, number, write.

mod labels;
mod micro;
mod numbering;
mod rotation;

pub(crate) use rotation::Rotation;

use crate::PartSizes;
use crate::boundaries::{Boundaries, Form};
use crate::busy::BusyPlan;
use crate::hubs::{self, HubPlan};
use crate::kind::{Kind, MICRO, MINI};
use crate::separator::{Limit, Piece};
use crate::shape::{MAX_EDGES, Outline};
use micro::{Micro, Mini};
use numbering::Numbering;
use planarpack_bits::{BitWriter, Encoded, PackedInts, Role, Sections};
use planarpack_graph::Graph;
use planarpack_graph::raw::starts;
use std::collections::HashMap;

/// A mini-graph has at most this many edges for each node that it may have.
const MINI_DENSITY: usize = 8;

/// Packs a map if there is a rotation. `sizes` has been checked.
pub(crate) fn encode(graph: &Graph, rotation: Option<&Rotation>, sizes: PartSizes) -> Encoded {
    let kind = if rotation.is_some() { Kind::Map } else { Kind::Separable };
    let minis = decompose(graph, rotation, sizes);
    let outlines = || minis.iter().flatten().map(|micro| &micro.outline);
    let numbering = Numbering::new(graph.node_count(), &minis, kind);
    let packed = |ends: &[u32; 2]| ends.map(|v| numbering.numbers[v as usize] as usize);
    let edges = || graph.edges().iter().map(packed);
    let degrees = hubs::degrees(graph.node_count(), edges());
    let hubs = HubPlan::new(&degrees, edges());
    let table = Table::new(outlines());

    let mut sections = Sections::new();
    let (n, m, linked) = (graph.node_count(), graph.edge_count(), numbering.linked);
    let (micros, shapes) = (table.indexes.len(), table.starts.len() - 1);
    let counts = [n, m, linked, minis.len(), micros, shapes, hubs.head_count()];
    sections.push_counts(&kind.section("counts"), counts);
    table.write(&mut sections, kind);
    numbering.translate.finish().write(&mut sections, &kind.section("translate"), Role::Index);
    let micro_starts = starts(minis.iter().map(|mini| mini.len() as u64));
    Boundaries::write(&mut sections, &kind.section("micros"), Form::Plain, &micro_starts);
    let edge_starts = starts(outlines().map(|outline| outline.edge_count() as u64));
    Boundaries::write(&mut sections, &kind.section("edges"), Form::Coded, &edge_starts);
    numbering.minis.write(&mut sections, kind, MINI);
    numbering.micros.write(&mut sections, kind, MICRO);
    hubs.write(&mut sections, kind);
    BusyPlan::new(&degrees, edges()).write(&mut sections, kind, edges().count());
    sections.fill_gaps();
    Encoded::new(sections, numbering.order)
}

fn decompose(graph: &Graph, rotation: Option<&Rotation>, sizes: PartSizes) -> Vec<Mini> {
    let mini_limit = Limit { nodes: sizes.mini, edges: MINI_DENSITY * sizes.mini };
    let micro_limit = Limit { nodes: sizes.micro, edges: MAX_EDGES };
    let micro = |piece: &Piece| Micro::new(piece, graph, rotation, sizes.micro);
    let mini = |piece: &Piece| Some(piece.clone().decompose(micro_limit, &micro));
    Piece::whole(graph).decompose(mini_limit, &mini)
}

/// The shapes that occur, in order of appearance, and each micro-graph's index among them.
struct Table {
    shapes: BitWriter,
    starts: Vec<u64>,
    indexes: Vec<u64>,
}

impl Table {
    fn new<'a>(outlines: impl Iterator<Item = &'a Outline>) -> Self {
        let (mut shapes, mut starts) = (BitWriter::new(), vec![0]);
        let mut known = HashMap::new();
        let index = |outline: &'a Outline| {
            *known.entry(outline).or_insert_with(|| {
                outline.write(&mut shapes);
                starts.push(shapes.len() as u64);
                starts.len() as u64 - 2
            })
        };
        let indexes = outlines.map(index).collect();
        Self { shapes, starts, indexes }
    }

    fn write(self, sections: &mut Sections, kind: Kind) {
        let indexes: PackedInts = self.indexes.into_iter().collect();
        indexes.write(sections, &kind.section("indexes"), Role::Payload);
        self.shapes.finish().write(sections, &kind.section("table"), Role::Index);
        PackedInts::from_iter(self.starts).write(sections, &kind.section("table.at"), Role::Index);
    }
}
