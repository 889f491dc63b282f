//! Loops and repeated tree edges, where they are few.
//!
//! The papers' strings Z and S3 take a bit for every node. These lists take some for each loop or extra
//! copy, and a sieve spares most nodes a look at them. The copies are numbered in the preorder of
//! their lower ends.

use crate::counts::Counts;
use crate::places::Number;
use crate::tree::Tree;
use planarpack_bits::raw::{Sieve, Tallies};
use planarpack_bits::{LayoutError, Role, Sections};
use planarpack_graph::raw::sorted_set;

/// The name of the section that says that a code has these lists.
pub const FEW: &str = "few";
const SIEVE: &str = "few.filter";
const LISTS: [&str; 3] = ["few.loops", "few.above", "few.below"];

/// The lists are used if there are this many nodes for each entry, and for this many more entries.
const NODES_PER_ENTRY: usize = 16;
const FIXED_ENTRIES: usize = 128;

/// The nodes of the loops, and the lower and the upper ends of the extra copies, each in order.
pub(crate) struct Plan([Vec<u64>; 3]);

impl Plan {
    /// `None` if the strings are the better form. `nodes` gives each one's loops, extra copies and parent.
    pub(crate) fn new(nodes: impl ExactSizeIterator<Item = [u32; 3]> + Clone) -> Option<Self> {
        let count = |[loops, copies, _]: [u32; 3]| loops as usize + 2 * copies as usize;
        let entries: usize = nodes.clone().map(count).sum();
        if entries == 0 || NODES_PER_ENTRY * (entries + FIXED_ENTRIES) > nodes.len() {
            return None;
        }
        let mut lists: [Vec<u64>; 3] = Default::default();
        for ([loops, copies, parent], v) in nodes.zip(0..) {
            let items = [(v, loops), (v, copies), (parent.into(), copies)];
            for (list, (owner, count)) in lists.iter_mut().zip(items) {
                list.extend(std::iter::repeat_n(owner, count as usize));
            }
        }
        lists[2].sort_unstable();
        Some(Self(lists))
    }

    pub(crate) fn write(&self, sections: &mut Sections, nodes: usize) {
        let marked = sorted_set(self.0.concat());
        let shift = (nodes / marked.len() / 4).ilog2() as usize;
        sections.push_counts(FEW, [self.0[1].len(), shift]);
        Sieve::write(sections, SIEVE, nodes, shift, &marked);
        let roles = [Role::Payload, Role::Payload, Role::Index];
        for ((name, role), list) in LISTS.into_iter().zip(roles).zip(&self.0) {
            Tallies::write_owners(sections, name, role, list);
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Few<'a> {
    /// The nodes that may be in a list.
    pub(crate) sieve: Sieve<'a>,
    pub(crate) loops: Tallies<'a>,
    /// The extra copies by their lower ends, and by their upper ends.
    pub(crate) above: Tallies<'a>,
    pub(crate) below: Tallies<'a>,
}

impl<'a> Few<'a> {
    pub(crate) fn open(
        sections: &Sections<&'a [u8]>,
        counts: &Counts,
    ) -> Result<Option<Self>, LayoutError> {
        if !sections.contains(FEW) {
            return Ok(None);
        }
        let [copies, shift] = sections.counts(FEW)?;
        Ok(Some(Self {
            sieve: Sieve::open(sections, SIEVE, counts.nodes, shift)?,
            loops: Tallies::open_owners(sections, LISTS[0], counts.loops)?,
            above: Tallies::open_owners(sections, LISTS[1], copies)?,
            below: Tallies::open_owners(sections, LISTS[2], copies)?,
        }))
    }

    /// Checks the lists in full, given a valid tree.
    pub(crate) fn validate(&self, tree: &Tree<&[u8]>) -> Result<(), LayoutError> {
        let mut plan = Plan(Default::default());
        for ((name, list), owners) in
            LISTS.into_iter().zip([&self.loops, &self.above, &self.below]).zip(&mut plan.0)
        {
            list.validate(name)?;
            owners.extend((0..list.total()).map(|item| list.owner(item) as u64));
            let mut items = 0..;
            let is_listed = |v: u64| {
                v < tree.node_count() as u64
                    && items.next().is_some_and(|item| list.range(v as usize).contains(&item))
            };
            LayoutError::every(name, "nodes in order", owners.iter().copied(), is_listed)?;
        }
        let parent = |&v: &u64| Some(tree.parent(tree.node(Number(v as usize)))?.number.0 as u64);
        // A root has no parent, which leaves this list too short.
        let mut parents = Vec::from_iter(plan.0[1].iter().filter_map(parent));
        parents.sort_unstable();
        LayoutError::same(LISTS[2], &parents, &plan.0[2])?;
        self.sieve.validate(SIEVE, &sorted_set(plan.0.concat()))
    }
}
