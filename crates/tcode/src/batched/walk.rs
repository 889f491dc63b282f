//! [`paper::neighbors`](crate::paper::neighbors), sixteen at a time.
//!
//! Most nodes have no loop, each of their tree edges once, and at most sixteen neighbours. One call
//! then goes straight through their groups and finds them all. Any other node goes on group by group.

use crate::brackets::Run;
use crate::code::TCode;
use crate::paper::Group;
use crate::places::{Node, Number, Paren};
use crate::{paper, rotation};
use planarpack_bits::raw::Cpu;
use planarpack_bits::{dispatch, outline};
use planarpack_graph::raw::{Extra, Listing, Nodes, WithEdges, WithPlaces};
use std::fmt;
use std::iter::FusedIterator;
use std::marker::PhantomData;
use std::ops::Range;

const BATCH: usize = 16;

/// In place of the position of a node that has yet to be selected.
const UNKNOWN: Paren = Paren(usize::MAX);

/// The neighbours of a node, as `L` lists them.
#[derive(Clone)]
pub struct Walk<'s, L> {
    batch: Batch<'s>,
    listing: PhantomData<L>,
}

#[derive(Clone)]
struct Batch<'s> {
    code: &'s TCode<'s>,
    node: Node,
    rest: Rest,
    /// The items of earlier batches.
    before: usize,
    next: usize,
    len: usize,
    neighbors: [u32; BATCH],
    /// The edge id of each, or the position of its `(`, if the listing has one.
    extras: [u32; BATCH],
}

/// What comes after the batch.
#[derive(Clone)]
enum Rest {
    All,
    /// A group from an index on, and the groups after it.
    From(Group, usize),
    Nothing,
}

impl Batch<'_> {
    #[inline(always)]
    fn set<L: Listing>(&mut self, slot: usize, neighbor: Node, edge: impl FnOnce() -> usize) {
        self.neighbors[slot % BATCH] = self.code.tree.clamp(neighbor.number) as u32;
        let extra = &mut self.extras[slot % BATCH];
        match L::EXTRA {
            Extra::Nothing => {}
            Extra::Edge => *extra = edge().min(self.code.counts.edges.saturating_sub(1)) as u32,
            Extra::Place => *extra = neighbor.open.0 as u32,
        }
    }

    #[inline(always)]
    fn is_plain(&self) -> bool {
        let code = self.code;
        code.plain
            || code.tree_edges.is_plain_at(self.node) && code.loops.get(self.node.number.0) == 0
    }

    /// Fills the batch, or moves on to where it can.
    #[inline(always)]
    fn refill<L: Listing>(&mut self, cpu: impl Cpu) {
        let TCode { tree, brackets, tree_edges, .. } = self.code;
        if !matches!(self.rest, Rest::All) {
            (self.before, self.next) = (self.before + self.len, 0);
            return outline!(cpu, self.len = self.resume::<L>(cpu));
        }
        let node = match L::EXTRA == Extra::Place && self.node.open != UNKNOWN {
            true => self.node,
            false => tree.node_in(cpu, self.node.number, brackets.ahead(cpu)),
        };
        self.node = node;
        if !self.is_plain() {
            return self.rest = Rest::From(Group::first(self.code, node), 0);
        }
        let low = brackets.run_in(cpu, node.open, tree.is_leaf(node));
        let mut len = 0;
        if let Some(parent) = tree.parent_in(cpu, node) {
            self.set::<L>(
                0,
                parent,
                #[inline(always)]
                || node.number - tree_edges.first_id_at(node),
            );
            len = 1;
        }
        if low.len >= BATCH {
            return (self.len, self.rest) = (len, Rest::From(Group::Low(low), 0));
        }
        self.add_run::<L, true>(cpu, len, &low, 0..low.len);
        self.len = self.add_below_and_high::<L>(cpu, len + low.len, node.open + 1, Some(&low));
    }

    /// Goes on where the last batch ended, and returns the number of items.
    #[inline(always)]
    fn resume<L: Listing>(&mut self, cpu: impl Cpu) -> usize {
        let (code, node, mut len) = (self.code, self.node, 0);
        let Rest::From(mut group, mut index) = std::mem::replace(&mut self.rest, Rest::Nothing)
        else {
            return 0;
        };
        while len < BATCH {
            while index >= group.len() {
                let Some(next) = group.next(code, node) else { return len };
                (group, index) = (next, 0);
            }
            let taken = index..group.len().min(index + BATCH - len);
            match &group {
                Group::Low(run) => self.add_run::<L, true>(cpu, len, run, taken.clone()),
                Group::High(run) => self.add_run::<L, false>(cpu, len, run, taken.clone()),
                Group::Below(child, _) if self.is_plain() => {
                    return self.add_below_and_high::<L>(cpu, len, child.open, None);
                }
                _ => {
                    for (slot, index) in (len..).zip(taken.clone()) {
                        let edge = || rotation::dart(code, &group, index).edge();
                        self.set::<L>(slot, group.far_end(code, node, index), edge);
                    }
                }
            }
            (len, index) = (len + taken.len(), taken.end);
        }
        self.rest = Rest::From(group, index);
        len
    }

    /// Adds the children from `start` on to the `len` items there are, and then the high run, as far
    /// as they fit. It returns the number of items.
    #[inline(always)]
    fn add_below_and_high<L: Listing>(
        &mut self,
        cpu: impl Cpu,
        mut len: usize,
        start: Paren,
        low: Option<&Run>,
    ) -> usize {
        let (TCode { tree, brackets, tree_edges, .. }, node) = (self.code, self.node);
        let mut first = node.below().level_with(start);
        let close = loop {
            let (mut siblings, close) = tree.near_siblings(cpu, first);
            let mut child = first;
            while siblings != 0 {
                let after = siblings.trailing_zeros() as usize;
                child = Node { number: first.number + after, open: first.open + 2 * after };
                if len == BATCH {
                    self.rest = Rest::From(Group::below(self.code, child), 0);
                    return len;
                }
                self.set::<L>(
                    len,
                    child,
                    #[inline(always)]
                    || child.number - tree_edges.first_id_at(node),
                );
                (len, siblings) = (len + 1, siblings & (siblings - 1));
            }
            if let Some(close) = close {
                break close;
            }
            first = child.level_with(tree.close_far(cpu, child, brackets.ahead(cpu)) + 1);
            if !tree.opens_at(first.open) {
                break first.open;
            }
        };
        let leaf = close == node.open + 1;
        let high = match low {
            Some(low) => brackets.run_after(cpu, low, close, leaf),
            None => brackets.run_in(cpu, close, leaf),
        };
        if len + high.len > BATCH {
            self.rest = Rest::From(Group::High(high), 0);
            return len;
        }
        self.add_run::<L, false>(cpu, len, &high, 0..high.len);
        self.rest = Rest::Nothing;
        len + high.len
    }

    /// Puts the far ends of some brackets of a low run, or else a high one, at `slot` and after it.
    #[inline(always)]
    fn add_run<L: Listing, const LOW: bool>(
        &mut self,
        cpu: impl Cpu,
        slot: usize,
        run: &Run,
        taken: Range<usize>,
    ) {
        let (code, node, first) = (self.code, self.node, taken.start);
        if taken.is_empty() {
            return;
        }
        let opens = if LOW { node.number } else { node.level_with(run.paren + 1).number };
        code.brackets.match_run::<LOW>(
            cpu,
            &code.tree,
            (run, opens),
            (taken, L::EXTRA == Extra::Edge),
            #[inline(always)]
            |index, found| {
                let neighbor = match LOW {
                    true => code.tree.closed_after(cpu, found.paren, found.opens),
                    false => Node { number: found.opens, open: found.paren },
                };
                self.set::<L>(slot + index - first, neighbor, || code.id_of(found.rank));
            },
        );
    }
}

// These are not generic, so that the searches are compiled here and not in each user's crate.

fn refill_nodes(batch: &mut Batch) {
    dispatch!(batch.code.tree.path(), |cpu| batch.refill::<Nodes>(cpu));
}

fn refill_with_edges(batch: &mut Batch) {
    dispatch!(batch.code.tree.path(), |cpu| batch.refill::<WithEdges>(cpu));
}

fn refill_with_places(batch: &mut Batch) {
    dispatch!(batch.code.tree.path(), |cpu| batch.refill::<WithPlaces>(cpu));
}

impl<'s, L: Listing> Walk<'s, L> {
    #[inline(always)]
    pub(crate) fn new(code: &'s TCode<'s>, number: Number, open: Option<Paren>) -> Self {
        let (node, rest) = (Node { number, open: open.unwrap_or(UNKNOWN) }, Rest::All);
        let (neighbors, extras) = ([0; BATCH], [0; BATCH]);
        let batch = Batch { code, node, rest, before: 0, next: 0, len: 0, neighbors, extras };
        Self { batch, listing: PhantomData }
    }

    /// Whether there are more items. The batch then has one.
    #[inline(always)]
    fn has_more(&mut self) -> bool {
        while self.batch.next == self.batch.len {
            match L::EXTRA {
                _ if matches!(self.batch.rest, Rest::Nothing) => return false,
                Extra::Nothing => refill_nodes(&mut self.batch),
                Extra::Edge => refill_with_edges(&mut self.batch),
                Extra::Place => refill_with_places(&mut self.batch),
            }
        }
        true
    }

    #[inline(always)]
    fn item(&self, slot: usize) -> L::Item {
        let Batch { neighbors, extras, .. } = &self.batch;
        L::item(neighbors[slot % BATCH] as usize, Some(extras[slot % BATCH] as usize))
    }
}

impl<L: Listing> Iterator for Walk<'_, L> {
    type Item = L::Item;

    #[inline(always)]
    fn next(&mut self) -> Option<L::Item> {
        if !self.has_more() {
            return None;
        }
        self.batch.next += 1;
        Some(self.item(self.batch.next - 1))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let Batch { code, node, ref rest, before, next, len, .. } = self.batch;
        let left = match rest {
            Rest::Nothing => len - next,
            _ => paper::degree(code, node.number.0).saturating_sub(before + next),
        };
        (left, Some(left))
    }

    #[inline(always)]
    fn fold<A, F: FnMut(A, L::Item) -> A>(mut self, mut folded: A, mut step: F) -> A {
        while self.has_more() {
            let slots = std::mem::replace(&mut self.batch.next, self.batch.len)..self.batch.len;
            folded = slots.map(|slot| self.item(slot)).fold(folded, &mut step);
        }
        folded
    }
}

impl<L: Listing> FusedIterator for Walk<'_, L> {}

impl<L> fmt::Debug for Walk<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Walk").field("node", &self.batch.node.number.0).finish_non_exhaustive()
    }
}
