//! All the edges, by reading the strings in order: no search and no select.
//!
//! Whether the next symbol opens or closes is a coin toss to the CPU, so the loops here never branch
//! on it. They write to their stacks every time, and move the top by the symbol's bit.

use crate::code::TCode;
use crate::places::Paren;
use crate::tree_edges::EdgeList;
use planarpack_bits::dispatch;
use planarpack_bits::raw::{BLOCK_BITS, Cpu, ones_in};
use std::fmt;
use std::hint::select_unpredictable;
use std::iter::FusedIterator;

/// The edges of a code, in the order of their ids.
#[derive(Clone)]
pub struct Edges<'s> {
    batch: Box<Batch>,
    next: usize,
    len: usize,
    source: Box<Source<'s>>,
}

/// The edges that end in one block, and room for a write that is not kept.
type Batch = [[u32; 2]; 2 * BLOCK_BITS];

#[derive(Clone)]
struct Source<'s> {
    code: &'s TCode<'s>,
    phase: Phase<'s>,
    /// The edges that have yet to be put in a batch.
    left: usize,
    /// The nodes that are open.
    path: Stack,
    /// The number of the next node.
    number: u32,
    /// The node of the last parenthesis read.
    current: u32,
    /// The nodes of the `[` that are open.
    waiting: Stack,
}

#[derive(Clone)]
enum Phase<'s> {
    /// The first copy of each tree edge, from this block of S1 on.
    Tree(usize),
    OtherTreeEdges(EdgeList<'s>),
    /// From this block of S2 on.
    Brackets(usize),
    Loops(EdgeList<'s>),
}

/// A stack that is checked for room once per block, and not at each step.
#[derive(Clone, Default)]
struct Stack {
    items: Vec<u32>,
    top: usize,
}

impl Stack {
    /// A block's worth of slots below the top, which only damaged strings reach, and as many above.
    /// The top is in the middle.
    #[inline(always)]
    fn window(&mut self) -> &mut [u32; 4 * BLOCK_BITS] {
        if self.items.len() < self.top + 4 * BLOCK_BITS {
            self.items.resize(2 * self.top + 4 * BLOCK_BITS, 0);
        }
        self.items[self.top..].first_chunk_mut().expect("the stack has just been grown")
    }

    /// Takes the top from its place in the last window.
    #[inline(always)]
    fn settle(&mut self, top: usize) {
        self.top = (self.top + top).saturating_sub(MIDDLE);
    }
}

const MIDDLE: usize = 2 * BLOCK_BITS;
const WINDOW: usize = 4 * BLOCK_BITS;

impl<'s> Edges<'s> {
    pub(crate) fn new(code: &'s TCode<'s>) -> Self {
        let source = Source {
            code,
            phase: Phase::Tree(if code.tree_edges.all_real() { 0 } else { usize::MAX }),
            left: code.counts.edges,
            path: Stack::default(),
            number: 0,
            current: 0,
            waiting: Stack::default(),
        };
        Self {
            batch: Box::new([[0; 2]; 2 * BLOCK_BITS]),
            next: 0,
            len: 0,
            source: Box::new(source),
        }
    }
}

impl Iterator for Edges<'_> {
    type Item = (usize, usize);

    #[inline(always)]
    fn next(&mut self) -> Option<(usize, usize)> {
        if self.next == self.len {
            (self.next, self.len) = (0, self.source.next_batch(&mut self.batch));
            if self.len == 0 {
                return None;
            }
        }
        let [u, v] = self.batch[self.next % self.batch.len()];
        self.next += 1;
        Some((u as usize, v as usize))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.source.left + self.len - self.next;
        (left, Some(left))
    }

    #[inline]
    fn fold<A, F: FnMut(A, Self::Item) -> A>(mut self, mut folded: A, mut step: F) -> A {
        loop {
            let edges = self.batch[self.next..self.len].iter();
            folded = edges.map(|&[u, v]| (u as usize, v as usize)).fold(folded, &mut step);
            (self.next, self.len) = (0, self.source.next_batch(&mut self.batch));
            if self.len == 0 {
                return folded;
            }
        }
    }
}

impl FusedIterator for Edges<'_> {}

impl fmt::Debug for Edges<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Edges").finish_non_exhaustive()
    }
}

impl Source<'_> {
    /// Puts some edges in the batch and returns how many: none only at the end.
    fn next_batch(&mut self, batch: &mut Batch) -> usize {
        if self.left == 0 {
            return 0;
        }
        dispatch!(self.code.tree.path(), |cpu| self.fill(cpu, batch))
    }

    #[inline(always)]
    fn fill(&mut self, cpu: impl Cpu, batch: &mut Batch) -> usize {
        let code = self.code;
        let blocks = |len: usize| len.div_ceil(BLOCK_BITS);
        let mut len = 0;
        while len == 0 {
            match &mut self.phase {
                &mut Phase::Tree(block) if block < blocks(code.tree.parens().len()) => {
                    self.phase = Phase::Tree(block + 1);
                    len = self.tree_edges(block, batch);
                }
                Phase::Tree(_) => {
                    self.phase = Phase::OtherTreeEdges(code.tree_edges.scan(&code.tree))
                }
                &mut Phase::Brackets(block) if block < blocks(code.brackets.len()) => {
                    self.phase = Phase::Brackets(block + 1);
                    len = self.bracket_edges(cpu, block, batch);
                }
                Phase::Brackets(_) => {
                    let loops = (0..code.counts.loops).map(|i| code.loops.owner(i)).map(|v| (v, v));
                    self.phase = Phase::Loops(Box::new(loops));
                }
                Phase::OtherTreeEdges(list) => {
                    len = copy(list, batch);
                    if len == 0 {
                        let skipped = if code.brackets.edge_count() == 0 { usize::MAX } else { 0 };
                        (self.phase, self.number, self.path.top) = (Phase::Brackets(skipped), 0, 0);
                    }
                }
                Phase::Loops(list) => {
                    len = copy(list, batch);
                    break;
                }
            }
        }
        len = len.min(self.left);
        self.left -= len;
        let last = code.counts.nodes.saturating_sub(1) as u32;
        batch[..len].as_flattened_mut().iter_mut().for_each(|end| *end = last.min(*end));
        len
    }

    /// The edges above the nodes that open in a block of S1.
    #[inline(always)]
    fn tree_edges(&mut self, block: usize, batch: &mut Batch) -> usize {
        let (root_slot, words) =
            (MIDDLE.wrapping_sub(self.path.top), self.code.tree.parens().block(block));
        let (path, mut number, mut len) = (self.path.window(), self.number, 0);
        // The slot of a node that opened at the start of the word, had all its opens been read.
        let mut base = MIDDLE;
        for mut opens in words {
            while opens != 0 {
                let slot = base - opens.trailing_zeros() as usize;
                path[slot % WINDOW] = number;
                batch[len % batch.len()] = [path[(slot - 1) % WINDOW], number];
                len += usize::from(slot != root_slot);
                (opens, base, number) = (opens & (opens - 1), base + 2, number.wrapping_add(1));
            }
            base -= 64;
        }
        self.number = number;
        self.path.settle(base);
        len
    }

    /// The edges whose `]` is in a block of S2.
    #[inline(always)]
    fn bracket_edges(&mut self, cpu: impl Cpu, block: usize, batch: &mut Batch) -> usize {
        let TCode { tree, brackets, counts, .. } = self.code;
        let mut symbols = brackets.decoder(tree).block(cpu, block);
        symbols.keep_before(brackets.len() - block * BLOCK_BITS);
        if block == 0 {
            // Of the first two positions, none holds a bracket that is not a phantom.
            symbols.keep_from(if counts.implied.phantoms() > 0 { 2 } else { 0 });
        }
        let owners = self.owners(symbols.first_paren, ones_in(symbols.marks));
        let (waiting, mut top, mut len, mut parens) = (self.waiting.window(), MIDDLE, 0, 0);
        for k in 0..4 {
            let (mut rest, marks) = (symbols.brackets[k], symbols.marks[k]);
            while rest != 0 {
                let up_to_here = rest ^ (rest - 1);
                let owner =
                    owners[(parens + (marks & up_to_here).count_ones() as usize) % owners.len()];
                let opens = usize::from(symbols.opening[k] & rest & up_to_here != 0);
                waiting[top % WINDOW] = owner;
                batch[len % batch.len()] = [waiting[(top - 1) % WINDOW], owner];
                (top, len, rest) = (top + 2 * opens - 1, len + 1 - opens, rest & (rest - 1));
            }
            parens += marks.count_ones() as usize;
        }
        self.waiting.settle(top);
        len
    }

    /// The nodes of the parenthesis before `start`, and of `count ≤ 256` from there on.
    #[inline(always)]
    fn owners(&mut self, Paren(start): Paren, count: usize) -> [u32; 2 * BLOCK_BITS] {
        let mut owners = [self.current; 2 * BLOCK_BITS];
        let (path, mut top, mut number) = (self.path.window(), MIDDLE, self.number);
        for (k, owners) in owners[1..=count].chunks_mut(64).enumerate() {
            let mut word = self.code.tree.parens().word_at(start + 64 * k);
            for owner in owners {
                let opens = word as usize & 1;
                path[top % WINDOW] = number;
                *owner = select_unpredictable(opens == 1, number, path[(top - 1) % WINDOW]);
                (top, number, word) =
                    (top + 2 * opens - 1, number.wrapping_add(opens as u32), word >> 1);
            }
        }
        (self.number, self.current) = (number, owners[count]);
        self.path.settle(top);
        owners
    }
}

fn copy(list: &mut EdgeList, batch: &mut Batch) -> usize {
    batch.iter_mut().zip(list).map(|(slot, (u, v))| *slot = [u as u32, v as u32]).count()
}
