//! [`paper::neighbors`](crate::paper::neighbors), sixteen at a time.
//!
//! Most nodes have no loop, no repeated tree edge, and at most sixteen neighbours. One call then goes
//! straight through their groups and finds them all. Any other node goes group by group.

use super::locate::{self, Located, locate};
use crate::brackets::Run;
use crate::code::TCode;
use crate::paper::Group;
use crate::places::{Node, Number, Paren, Symbol};
use crate::rotation;
use planarpack_bits::raw::{Cpu, low_bits};
use planarpack_bits::{dispatch, outline};
use planarpack_graph::NodeHandle;
use planarpack_graph::raw::{BATCH, Batch, Extra, Listing, Nodes, WithEdges, WithPlaces};
use std::marker::PhantomData;
use std::ops::Range;

/// So many children are written whether they exist or not, which is cheaper than a branch on it.
const AT_ONCE: usize = 3;

/// What comes after a batch: a group from an index on, and the groups after it.
#[derive(Clone, Debug)]
pub struct Rest {
    node: Node,
    group: Group,
    index: usize,
}

impl Rest {
    pub(crate) fn all(code: &TCode, v: Number) -> Self {
        let node = code.tree.node(v);
        Self { node, group: Group::first(code, node), index: 0 }
    }
}

/// Puts the neighbours of one node in a batch.
struct Filler<'f, L, const ONWARD: bool = false> {
    code: &'f TCode<'f>,
    batch: &'f mut Batch,
    node: Node,
    /// What [`TreeEdges::id_above`](crate::tree_edges::TreeEdges::id_above) needs.
    first_id: Number,
    /// If it is for a traversal, `ONWARD`: a bit for each bracket that has been found from its other end.
    met: &'f mut [u64],
    listing: PhantomData<L>,
}

impl<'f, L: Listing, const ONWARD: bool> Filler<'f, L, ONWARD> {
    #[inline(always)]
    fn new(code: &'f TCode<'f>, batch: &'f mut Batch, node: Node) -> Self {
        let has_ids = L::EXTRA == Extra::Edge;
        let first_id = if has_ids { code.tree_edges.first_id_at(node) } else { Number(0) };
        Self { code, batch, node, first_id, met: &mut [], listing: PhantomData }
    }

    /// Another like it, to hand to code that is not inlined. This one can then stay in registers.
    #[inline(always)]
    fn lend(&mut self) -> Filler<'_, L, ONWARD> {
        Filler { batch: self.batch, met: self.met, ..*self }
    }

    /// The brackets of a run that are wanted. Those that have been met lie mostly at its ends.
    #[inline(always)]
    fn wanted(&self, run: &Run) -> Range<usize> {
        let Symbol(start) = run.start;
        let Some(&[low, high, ..]) =
            self.met.get(start / 64..).filter(|_| ONWARD && run.len <= BATCH)
        else {
            return 0..run.len;
        };
        let met = ((u128::from(high) << 64 | u128::from(low)) >> (start % 64)) as u64;
        let unmet = !met & low_bits(run.len);
        unmet.trailing_zeros() as usize..64 - unmet.leading_zeros() as usize
    }

    #[inline(always)]
    fn set(&mut self, slot: usize, neighbor: Node, edge: impl FnOnce() -> usize) {
        let code = self.code;
        let extra = match L::EXTRA {
            Extra::Edge => edge().min(code.counts.edges.wrapping_sub(1)),
            _ => neighbor.open.0,
        };
        self.batch.set::<L>(slot, code.tree.clamp(neighbor.number), extra);
    }

    /// The id of the tree edge above a node, if the listing has ids.
    #[inline(always)]
    fn id_above(&self, lower: Node) -> usize {
        let has_ids = L::EXTRA == Extra::Edge;
        if has_ids { self.code.tree_edges.id_above(lower.number, self.first_id) } else { 0 }
    }

    /// The child that is so many `later` than `first`, given the id and the `reals` at that.
    #[inline(always)]
    fn set_child(&mut self, slot: usize, (first, id, reals): (Node, usize, u32), later: usize) {
        let between = (u64::from(reals) & low_bits(later)).count_ones() as usize;
        self.set(slot, first.sibling(later), || id.wrapping_add(between));
    }

    /// Adds all the neighbours, or else returns `None`. The branches that no CPU can predict come last,
    /// so that the searches before them are not thrown away.
    #[inline(always)]
    fn add_all(&mut self, cpu: impl Cpu, located: Located) -> Option<usize> {
        let (code @ TCode { tree, tree_edges, .. }, Located { node, low, .. }) =
            (self.code, located);
        let mut above = 0;
        if tree_edges.reals(node.number) & 1 == 1
            && let Some(parent) = tree.parent_in(cpu, node)
        {
            let id = self.id_above(node);
            self.set(0, parent, || id);
            above = 1;
        }
        let (lows, first) = (self.wanted(&low), node.below());
        let mut len = above + lows.len();
        let high = match located.near_children(cpu) {
            (siblings, Some(close)) if siblings.count_ones() as usize <= AT_ONCE => {
                let row = (first, self.id_above(first), tree_edges.reals(first.number));
                let mut siblings = siblings & row.2;
                let slots = len..len + AT_ONCE;
                len += siblings.count_ones() as usize;
                if slots.end > BATCH {
                    return None;
                }
                for step in 0..AT_ONCE {
                    self.set_child(slots.start + step, row, siblings.trailing_zeros() as usize);
                    siblings &= siblings.wrapping_sub(1);
                }
                located.near_high(cpu, code, close)
            }
            near => {
                let mut filler = self.lend();
                let high;
                (len, high) = outline!(cpu, {
                    let close = filler.add_children(cpu, &mut len, first, near).ok()?;
                    Some((len, locate::run(cpu, code, close, false)))
                })?;
                high
            }
        };
        let highs = self.wanted(&high);
        let all = Some(len + highs.len()).filter(|&all| all <= BATCH)?;
        self.add_run::<true>(cpu, above, &low, lows);
        self.add_run::<false>(cpu, len, &high, highs);
        Some(all)
    }

    /// Adds `first` and its later siblings at `slot`, given those that are near. It returns the `)`
    /// after them, or the first that it leaves.
    #[inline(always)]
    fn add_children(
        &mut self,
        cpu: impl Cpu,
        slot: &mut usize,
        mut first: Node,
        (mut siblings, mut close): (u32, Option<Paren>),
    ) -> Result<Paren, Node> {
        let TCode { tree, brackets, tree_edges, .. } = self.code;
        // Children with no edge take no slot, so this limit keeps the time constant.
        for _ in 0..BATCH {
            let last = first.sibling(siblings.checked_ilog2().unwrap_or(0) as usize);
            let row = (first, self.id_above(first), tree_edges.reals(first.number));
            siblings &= row.2;
            while siblings != 0 {
                let later = siblings.trailing_zeros() as usize;
                if *slot >= BATCH {
                    return Err(first.sibling(later));
                }
                self.set_child(*slot, row, later);
                (*slot, siblings) = (*slot + 1, siblings & (siblings - 1));
            }
            if let Some(close) = close {
                return Ok(close);
            }
            first = last.level_with(tree.close_far(cpu, last, brackets.ahead(cpu)) + 1);
            if !tree.opens_at(first.open) {
                return Ok(first.open);
            }
            (siblings, close) = tree.near_siblings(cpu, first);
        }
        Err(first)
    }

    /// Goes on group by group, until the batch is full.
    #[inline(always)]
    fn add_groups(&mut self, cpu: impl Cpu, mut group: Group, mut index: usize) -> Option<Rest> {
        let (code, node) = (self.code, self.node);
        let is_plain = code.tree_edges.all_real() && code.is_simple_at(node);
        while self.batch.len < BATCH {
            while index >= group.len() {
                (group, index) = (group.next(code, node)?, 0);
            }
            let mut slot = self.batch.len;
            let taken = index..group.len().min(index + BATCH - slot);
            match &group {
                Group::Low(run) => self.add_run::<true>(cpu, slot, run, taken.clone()),
                Group::High(run) => self.add_run::<false>(cpu, slot, run, taken.clone()),
                &Group::Below(child, _) if is_plain => {
                    let near = code.tree.near_siblings(cpu, child);
                    group = match self.add_children(cpu, &mut slot, child, near) {
                        Ok(close) => Group::High(code.brackets.run(close, false)),
                        Err(next) => Group::below(code, next),
                    };
                    // Only damage leaves the batch as it was.
                    (slot > std::mem::replace(&mut self.batch.len, slot)).then_some(())?;
                    continue;
                }
                _ => {
                    for (slot, index) in (slot..).zip(taken.clone()) {
                        let edge = || rotation::dart(code, &group, index).edge();
                        self.set(slot, group.far_end(code, node, index), edge);
                    }
                }
            }
            (self.batch.len, index) = (slot + taken.len(), taken.end);
        }
        Some(Rest { node, group, index })
    }

    /// Puts the far ends of some brackets of a low run, or else a high one, at `slot` and after it.
    #[inline(always)]
    fn add_run<const LOW: bool>(
        &mut self,
        cpu: impl Cpu,
        slot: usize,
        run: &Run,
        taken: Range<usize>,
    ) {
        let (code, node, slot) = (self.code, self.node, slot.wrapping_sub(taken.start));
        if taken.is_empty() {
            return;
        }
        let opens = if LOW { node.number } else { node.level_with(run.paren + 1).number };
        let mut filler = self.lend();
        code.brackets.match_run::<LOW>(
            cpu,
            &code.tree,
            (run, opens),
            (taken, L::EXTRA == Extra::Edge),
            #[inline(always)]
            move |index, found| {
                if ONWARD && let Some(word) = filler.met.get_mut(found.position.0 / 64) {
                    *word |= 1 << (found.position.0 % 64);
                }
                let neighbor = match LOW {
                    true => code.tree.closed_after(cpu, found.paren, found.opens),
                    false => Node { number: found.opens, open: found.paren },
                };
                filler.set(slot.wrapping_add(index), neighbor, || code.id_of(found.rank));
            },
        );
    }
}

/// Whether all the neighbours went into the batch. If not, none did.
#[inline(always)]
fn fill<L: Listing, const ONWARD: bool>(
    cpu: impl Cpu,
    code: &TCode,
    handle: NodeHandle,
    batch: &mut Batch,
    met: &mut [u64],
) -> bool {
    let open = handle.place().filter(|_| L::EXTRA == Extra::Place).map(Paren);
    let located = locate(cpu, code, Number(handle.node()), open);
    if !code.is_simple_at(located.node) {
        return false;
    }
    let len =
        Filler { met, ..Filler::<L, ONWARD>::new(code, batch, located.node) }.add_all(cpu, located);
    batch.len = len.unwrap_or(0);
    len.is_some()
}

/// The same for [`Queries::visit_onward`](planarpack_graph::Queries::visit_onward).
pub(crate) fn fill_onward(
    code: &TCode,
    handle: NodeHandle,
    batch: &mut Batch,
    met: &mut Vec<u64>,
) -> bool {
    if met.is_empty() {
        *met = vec![0; code.brackets.len() / 64 + 2];
    }
    dispatch!(code.tree.path(), |cpu| fill::<WithPlaces, true>(cpu, code, handle, batch, met))
}

macro_rules! entries {
    ($($listing:ident: $fill:ident, $resume:ident;)*) => {
        // These are not generic, so that the searches are compiled here and not in each user's crate.
        $(
            fn $fill(code: &TCode, handle: NodeHandle, batch: &mut Batch) -> bool {
                dispatch!(code.tree.path(), |cpu| {
                    fill::<$listing, false>(cpu, code, handle, batch, &mut [])
                })
            }

            fn $resume(code: &TCode, rest: Rest, batch: &mut Batch) -> Option<Rest> {
                dispatch!(code.tree.path(), |cpu| {
                    Filler::<$listing>::new(code, batch, rest.node).add_groups(cpu, rest.group, rest.index)
                })
            }
        )*

        #[inline(always)]
        pub(crate) fn whole<L: Listing>(code: &TCode, handle: NodeHandle, batch: &mut Batch) -> bool {
            match L::EXTRA { $($listing::EXTRA => $fill(code, handle, batch),)* }
        }

        #[inline]
        pub(crate) fn resume<L: Listing>(code: &TCode, rest: Rest, batch: &mut Batch) -> Option<Rest> {
            match L::EXTRA { $($listing::EXTRA => $resume(code, rest, batch),)* }
        }
    };
}

entries! {
    Nodes: fill_nodes, resume_nodes;
    WithEdges: fill_with_edges, resume_with_edges;
    WithPlaces: fill_with_places, resume_with_places;
}
