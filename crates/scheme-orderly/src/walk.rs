//! Listing the neighbours of a node.
//!
//! Choosing the CPU's code path costs a call, and searches that do not wait for one another
//! overlap. So one call finds a batch of neighbours, which for most nodes is all of them, and the
//! iterator hands them out.

use crate::brackets::{Near, Run, Search};
use crate::code::TCode;
use crate::rotation::Group;
use crate::tree::Node;
use planarpack_bits::raw::Cpu;
use planarpack_bits::{dispatch, outline};
use planarpack_graph::NodeHandle;
use std::ops::Range;

const BATCH: usize = 16;

/// In place of the position of a node that has yet to be selected.
const UNKNOWN: usize = usize::MAX;

/// The neighbours of a node. If `WIDTH` is 2, each comes with the id of its edge or else, unless
/// `IDS`, with the position of its `(`.
pub(crate) struct Walk<'s, const WIDTH: usize, const IDS: bool> {
    code: &'s TCode<'s>,
    node: Node,
    stage: Stage,
    batch: [[u32; WIDTH]; BATCH],
    next: usize,
    len: usize,
}

/// What comes after the batch.
enum Stage {
    Start,
    /// What is left of the low run, which starts at `start`.
    Low {
        start: usize,
        rest: Range<usize>,
    },
    /// The children from this position of S1 on.
    Children(usize),
    /// What is left of the high run.
    High(Range<usize>),
    /// At a node with loops, or with tree edges that are missing or repeated: a group from an index on.
    Groups(Group, usize),
    Done,
}

impl<'s, const WIDTH: usize, const IDS: bool> Walk<'s, WIDTH, IDS> {
    #[inline(always)]
    pub(crate) fn new(code: &'s TCode<'s>, number: usize, open: Option<usize>) -> Self {
        let node = Node { number, open: open.unwrap_or(UNKNOWN) };
        Self { code, node, stage: Stage::Start, batch: [[0; WIDTH]; BATCH], next: 0, len: 0 }
    }

    #[inline(always)]
    fn pop(&mut self, refill: impl FnOnce(&mut Self)) -> Option<[u32; WIDTH]> {
        if self.next == self.len {
            if matches!(self.stage, Stage::Done) {
                return None;
            }
            refill(self);
            if self.len == 0 {
                return None;
            }
        }
        self.next += 1;
        Some(self.batch[(self.next - 1) % BATCH])
    }

    #[inline(always)]
    fn set(&mut self, slot: usize, neighbor: Node, edge: impl FnOnce() -> usize) {
        let item = &mut self.batch[slot % BATCH];
        item[0] = self.code.tree.clamp(neighbor.number) as u32;
        if let Some(extra) = item.get_mut(1) {
            let last_edge = self.code.counts.edges.saturating_sub(1);
            *extra = if IDS { edge().min(last_edge) } else { neighbor.open } as u32;
        }
    }

    /// Fills the batch. It stays empty only if there is nothing left.
    #[inline(always)]
    fn refill(&mut self, cpu: impl Cpu) {
        let (code, number) = (self.code, self.node.number);
        self.next = 0;
        if !matches!(self.stage, Stage::Start) {
            return outline!(cpu, self.resume(cpu));
        }
        let node = match WIDTH == 2 && !IDS && self.node.open != UNKNOWN {
            true => self.node,
            false => code.tree.node_in(cpu, number, code.brackets.ahead(cpu)),
        };
        self.node = node;
        if !(code.plain || code.tree_edges.is_plain_at(node) && code.loops_at(number).is_empty()) {
            self.stage = Stage::Groups(code.first_group(node), 0);
            return outline!(cpu, self.resume(cpu));
        }
        let low = code.brackets.run(cpu, node.open, !code.tree.opens_at(node.open + 1));
        let mut len = 0;
        if let Some(parent) = code.tree.parent_in(cpu, node) {
            self.set(
                0,
                parent,
                #[inline(always)]
                || node.number.saturating_sub(code.tree_edges.id_offset(node)),
            );
            len = 1;
        }
        if low.count() >= BATCH {
            self.stage = Stage::Low { start: low.positions.start, rest: low.positions };
            self.len = len;
            if len == 0 {
                outline!(cpu, self.resume(cpu));
            }
            return;
        }
        if low.count() > 0 {
            self.match_whole_low(cpu, len, &low);
        }
        self.len = self.fill_from_children(cpu, len + low.count(), node.open + 1, Some(&low));
    }

    /// Goes on where the last batch ended.
    #[inline(always)]
    fn resume(&mut self, cpu: impl Cpu) {
        self.len = match std::mem::replace(&mut self.stage, Stage::Done) {
            Stage::Start | Stage::Done => 0,
            Stage::Low { start, rest } => self.fill_from_low(cpu, start, rest),
            Stage::Children(position) => self.fill_from_children(cpu, 0, position, None),
            Stage::High(rest) => self.fill_from_high(cpu, rest),
            Stage::Groups(group, index) => self.fill_from_groups(group, index),
        };
    }

    // Each of these returns the number of items in the batch.

    #[inline(always)]
    fn fill_from_low(&mut self, cpu: impl Cpu, start: usize, rest: Range<usize>) -> usize {
        let taken = rest.start..rest.end.min(rest.start + BATCH);
        self.stage = match taken.end < rest.end {
            true => Stage::Low { start, rest: taken.end..rest.end },
            false => Stage::Children(self.node.open + 1),
        };
        let len = taken.len();
        outline!(cpu, self.match_low(cpu, 0, start, taken));
        len
    }

    /// Adds the children from `position` on to the `len` items there are, and then the high run.
    #[inline(always)]
    fn fill_from_children(
        &mut self,
        cpu: impl Cpu,
        mut len: usize,
        position: usize,
        low: Option<&Run>,
    ) -> usize {
        let (TCode { tree, brackets, tree_edges, .. }, node) = (self.code, self.node);
        let mut first = node.below().level_with(position);
        let close = loop {
            let (mut siblings, close) = tree.near_siblings(cpu, first);
            let mut child = first;
            while siblings != 0 {
                let after = siblings.trailing_zeros() as usize;
                child = Node { number: first.number + after, open: first.open + 2 * after };
                if len == BATCH {
                    self.stage = Stage::Children(child.open);
                    return len;
                }
                self.set(
                    len,
                    child,
                    #[inline(always)]
                    || child.number.saturating_sub(tree_edges.id_offset(node)),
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
            None => brackets.run(cpu, close, leaf),
        };
        if len + high.count() > BATCH {
            if len == 0 {
                return self.fill_from_high(cpu, high.positions);
            }
            self.stage = Stage::High(high.positions);
            return len;
        }
        if high.count() > 0 {
            self.match_whole_high(cpu, len, &high);
        }
        self.stage = Stage::Done;
        len + high.count()
    }

    #[inline(always)]
    fn fill_from_high(&mut self, cpu: impl Cpu, rest: Range<usize>) -> usize {
        let len = rest.len().min(BATCH);
        self.stage =
            if len < rest.len() { Stage::High(rest.start + len..rest.end) } else { Stage::Done };
        outline!(cpu, self.match_high(cpu, 0..len, rest));
        len
    }

    fn fill_from_groups(&mut self, mut group: Group, mut index: usize) -> usize {
        let (code, node) = (self.code, self.node);
        for len in 0..BATCH {
            while index >= group.darts() {
                let Some(next) = code.next_group(node, &group) else { return len };
                (group, index) = (next, 0);
            }
            self.set(len, code.far_end(node, &group, index), || code.dart(&group, index).edge());
            index += 1;
        }
        self.stage = Stage::Groups(group, index);
        BATCH
    }

    /// Finds the far ends of a low run, from `slot` on: the near ones here, and then the others.
    #[inline(always)]
    fn match_whole_low(&mut self, cpu: impl Cpu, slot: usize, run: &Run) {
        let TCode { tree, brackets, first_bracket, .. } = self.code;
        let (near, Range { start, end }) =
            (Near::<true>::new(cpu, brackets, tree, run, self.node.number), run.positions.clone());
        let first_id = if IDS { first_bracket + brackets.edge_of(tree, start) } else { 0 };
        for i in 0..run.count() {
            let Some(found) = near.reach(cpu, i + 1) else {
                return outline!(cpu, self.match_low(cpu, slot + i, start, start + i..end));
            };
            let neighbor = tree.closed_after(cpu, found.paren, found.opens);
            self.set(
                slot + i,
                neighbor,
                #[inline(always)]
                || first_id + i,
            );
        }
    }

    /// Finds the far ends of a high run, from `slot` on: the near ones here, and then the others.
    #[inline(always)]
    fn match_whole_high(&mut self, cpu: impl Cpu, slot: usize, run: &Run) {
        let TCode { tree, brackets, first_bracket, .. } = self.code;
        let opens = self.node.level_with(run.paren + 1).number;
        let near = Near::<false>::new(cpu, brackets, tree, run, opens);
        let first_id =
            if IDS { first_bracket + brackets.edge_of(tree, run.positions.end) } else { 0 };
        for i in (0..run.count()).rev() {
            let Some(found) = near.reach(cpu, run.count() - i) else {
                let positions = run.positions.clone();
                return outline!(cpu, self.match_high(cpu, slot..slot + i + 1, positions));
            };
            self.set(
                slot + i,
                Node { number: found.opens, open: found.paren },
                #[inline(always)]
                || first_id + found.closings,
            );
        }
    }

    /// Finds the far ends of the brackets `taken`, of the low run that starts at `start`.
    #[inline(always)]
    fn match_low(&mut self, cpu: impl Cpu, slot: usize, start: usize, taken: Range<usize>) {
        let TCode { tree, brackets, first_bracket, .. } = self.code;
        let mut search = Search::<true>::new(cpu, brackets, tree, start);
        // The edges of a low run have consecutive ids.
        let first_id = first_bracket + search.edge_at(brackets, start);
        for (slot, position) in (slot..).zip(taken) {
            let opening = search.reach(cpu, brackets, tree, position - start + 1);
            let neighbor = tree.closed_at(cpu, search.symbols.paren_at(opening));
            self.set(
                slot,
                neighbor,
                #[inline(always)]
                || first_id + position - start,
            );
        }
    }

    /// Finds the far ends of the first brackets of `rest`, nearest and so last first.
    #[inline(always)]
    fn match_high(&mut self, cpu: impl Cpu, slots: Range<usize>, rest: Range<usize>) {
        let TCode { tree, brackets, first_bracket, .. } = self.code;
        let mut search = Search::<false>::new(cpu, brackets, tree, rest.end);
        for slot in slots.clone().rev() {
            let closing = search.reach(cpu, brackets, tree, rest.len() - (slot - slots.start));
            let (symbols, first_id) = (&search.symbols, first_bracket);
            let neighbor = tree.opened_at(symbols.paren_at(closing));
            self.set(
                slot,
                neighbor,
                #[inline(always)]
                || first_id + search.edge_at(brackets, closing),
            );
        }
    }
}

// These are not generic, so that the searches are compiled here and not in each user's crate.

fn refill_neighbors(walk: &mut Walk<1, false>) {
    dispatch!(walk.code.tree.path(), |cpu| walk.refill(cpu));
}

fn refill_incident(walk: &mut Walk<2, true>) {
    dispatch!(walk.code.tree.path(), |cpu| walk.refill(cpu));
}

fn refill_handles(walk: &mut Walk<2, false>) {
    dispatch!(walk.code.tree.path(), |cpu| walk.refill(cpu));
}

impl Iterator for Walk<'_, 2, false> {
    type Item = NodeHandle;

    #[inline(always)]
    fn next(&mut self) -> Option<NodeHandle> {
        self.pop(refill_handles).map(|[neighbor, open]| NodeHandle::placed(neighbor, open))
    }
}

impl Iterator for Walk<'_, 1, false> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        self.pop(refill_neighbors).map(|[neighbor]| neighbor as usize)
    }
}

impl Iterator for Walk<'_, 2, true> {
    type Item = (usize, usize);

    #[inline(always)]
    fn next(&mut self) -> Option<(usize, usize)> {
        self.pop(refill_incident).map(|[neighbor, edge]| (neighbor as usize, edge as usize))
    }
}
