//! The full check. Each step relies only on what the steps before it have checked.

use super::View;
use crate::busy::BusyPlan;
use crate::hubs::{self, HubPlan};
use crate::level::Scope;
use crate::shape::Shape;
use planarpack_bits::LayoutError;

impl View<'_> {
    pub(crate) fn validate(&self) -> Result<(), LayoutError> {
        self.micro_ranges.validate(&self.kind.section("micros"))?;
        self.edges.validate(&self.kind.section("edges"))?;
        self.minis.validate_structures()?;
        self.micros.validate_structures()?;
        self.validate_table()?;
        self.validate_micros()?;
        self.validate_minis()?;
        let edges = || self.edges().map(<[usize; 2]>::from);
        let degrees = hubs::degrees(self.node_count, edges());
        self.hubs.validate(self.kind, &HubPlan::new(&degrees, edges()))?;
        self.busy
            .iter()
            .try_for_each(|busy| busy.validate(self.kind, BusyPlan::new(&degrees, edges())))
    }

    fn validate_table(&self) -> Result<(), LayoutError> {
        let name = self.kind.section("table");
        let (starts_name, mut end) = (self.kind.section("table.at"), 0);
        for (index, start) in self.shape_starts.iter().enumerate() {
            LayoutError::check(&starts_name, "the start of a shape", end as u64, start)?;
            if index < self.shape_count() {
                end = Shape::read(&self.table, end).validate(&name)?;
            }
        }
        LayoutError::check(&name, "the length in bits", end, self.table.len())
    }

    fn shape_count(&self) -> usize {
        self.shape_starts.len() - 1
    }

    /// Each micro-graph has as many nodes, guests and edges as its shape.
    fn validate_micros(&self) -> Result<(), LayoutError> {
        let [indexes, edges, translate] =
            ["indexes", "edges", "translate"].map(|part| self.kind.section(part));
        let owned_name = self.micros.section("owned");
        let shapes = self.shape_count() as u64;
        let expected = format_args!("shapes below {shapes}");
        LayoutError::every(&indexes, expected, self.indexes.iter(), |shape| shape < shapes)?;
        for index in 0..self.edges.parts() {
            let micro = self.micro(Default::default(), index);
            let (nodes, edge_count) = (micro.shape.node_count(), micro.shape.edge_count());
            let owned = self.micros.owned.range(index).len();
            let guests = self.micros.guests.range(index).len();
            let marked = (micro.guests << (64 - nodes)).count_ones() as usize;
            let ids = self.edges.range(index).len();
            LayoutError::check(&edges, "the edge count of a micro-graph", edge_count, ids)?;
            LayoutError::check(&owned_name, "the size of a micro-graph", nodes, owned + guests)?;
            LayoutError::check(&translate, "the guest count of a micro-graph", guests, marked)?;
        }
        let marked = self.translate.ones().count();
        LayoutError::check(&translate, "the number of guests", self.micros.guests.total(), marked)
    }

    /// Each mini-graph owns what its micro-graphs own, and the lists of duplicates match the names.
    fn validate_minis(&self) -> Result<(), LayoutError> {
        let whole = (Scope::default(), self.minis.guests.total(), self.linked_count());
        self.minis.validate_lists(std::iter::once(whole))?;
        let minis = || (0..self.micro_ranges.parts()).map(|index| self.mini(index));
        let label_count = |index| self.mini(index).owned + self.minis.guests.range(index).len();
        let (owned, guests) = (self.minis.section("owned"), self.minis.section("guests"));
        for mini in minis() {
            let first = self.micros.owned.start(self.micro_ranges.start(mini.index));
            LayoutError::check(&owned, "the first node of a mini-graph", first, mini.first_node)?;
        }
        self.micros.validate_lists(minis().map(|mini| {
            let first_guest = self.first_micro_guest(mini.index);
            let guest_count = self.first_micro_guest(mini.index + 1) - first_guest;
            let scope = Scope { first_key: mini.first_key(), first_guest };
            (scope, guest_count, label_count(mini.index))
        }))?;
        minis().try_for_each(|mini| {
            let is_placed = |label| self.in_micros(&mini, label).len() > 0;
            let labels = mini.owned..label_count(mini.index);
            LayoutError::every(&guests, "labels that lie in a micro-graph", labels, is_placed)
        })
    }
}
