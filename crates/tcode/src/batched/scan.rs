//! All the edges, by reading the strings in order: no search and no select.
//!
//! Whether the next symbol opens or closes is a coin toss to the CPU, so the loops here never branch
//! on it. They write to their stacks every time, and move the top by the symbol's bit.

use crate::code::TCode;
use crate::places::{Number, Paren};
use crate::tree_edges::EdgeList;
use planarpack_bits::dispatch;
use planarpack_bits::raw::{BLOCK_BITS, Cpu};
use planarpack_graph::raw::{Ends, Pass, fill_from};
use std::fmt;

/// The edges of a code, in the order of their ids. A batch has those that end in one block, and room for
/// a write that is not kept.
#[derive(Clone)]
pub struct Edges<'s> {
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
    /// The first copy of each tree edge that the graph has, from this block of S1 on.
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
    /// The top is in the middle. One more slot lets an index and the next share their mask.
    #[inline(always)]
    fn window(&mut self) -> &mut [u32; WINDOW + 1] {
        if self.items.len() <= self.top + WINDOW {
            self.items.resize(2 * self.top + WINDOW + 1, 0);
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
        Self {
            code,
            phase: Phase::Tree(if code.tree_edges.has_scan_of_all() { usize::MAX } else { 0 }),
            left: code.counts.edges,
            path: Stack::default(),
            number: 0,
            current: 0,
            waiting: Stack::default(),
        }
    }
}

impl Pass for Edges<'_> {
    fn fill(&mut self, batch: &mut Ends) -> usize {
        if self.left == 0 {
            return 0;
        }
        dispatch!(self.code.tree.path(), |cpu| self.fill_in(cpu, batch))
    }
}

impl fmt::Debug for Edges<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Edges").finish_non_exhaustive()
    }
}

impl Edges<'_> {
    #[inline(always)]
    fn fill_in(&mut self, cpu: impl Cpu, batch: &mut Ends) -> usize {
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
                    len = fill_from(list, batch);
                    if len == 0 {
                        let skipped = if code.brackets.edge_count() == 0 { usize::MAX } else { 0 };
                        (self.phase, self.number, self.path.top) = (Phase::Brackets(skipped), 0, 0);
                    }
                }
                Phase::Loops(list) => {
                    len = fill_from(list, batch);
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
    fn tree_edges(&mut self, block: usize, batch: &mut Ends) -> usize {
        let TCode { tree, tree_edges, .. } = self.code;
        let root_slot = MIDDLE.wrapping_sub(self.path.top);
        let (path, mut number, mut len) = (self.path.window(), self.number, 0);
        // The slot of a node that opened at the start of the word, had all its opens been read.
        let mut base = MIDDLE;
        for mut opens in tree.parens().block(block) {
            let mut reals = tree_edges.real_word(Number(number as usize));
            while opens != 0 {
                let slot = (base - opens.trailing_zeros() as usize) % WINDOW;
                path[slot + 1] = number;
                batch[len % batch.len()] = [path[slot], number];
                len += usize::from(slot != root_slot) & reals as usize;
                (opens, reals) = (opens & (opens - 1), reals >> 1);
                (base, number) = (base + 2, number.wrapping_add(1));
            }
            base -= 64;
        }
        self.number = number;
        self.path.settle(base);
        len
    }

    /// The edges whose `]` is in a block of S2.
    #[inline(always)]
    fn bracket_edges(&mut self, cpu: impl Cpu, block: usize, batch: &mut Ends) -> usize {
        let TCode { tree, brackets, counts, .. } = self.code;
        let mut symbols = brackets.decoder(tree).block(cpu, block);
        symbols.keep_before(brackets.len() - block * BLOCK_BITS);
        if block == 0 {
            // Of the first two positions, none holds a bracket that is not a phantom.
            symbols.keep_from(if counts.implied.phantoms() > 0 { 2 } else { 0 });
        }
        let (mut owners, mut paren) = ([0; 65], symbols.first_paren);
        let (mut top, mut len) = (MIDDLE, 0);
        for k in 0..4 {
            let (mut rest, marks) = (symbols.brackets[k], symbols.marks[k]);
            self.find_owners(paren, marks.count_ones() as usize, &mut owners);
            paren = paren + marks.count_ones() as usize;
            let (waiting, mut opening) =
                (self.waiting.window(), cpu.extract(symbols.opening[k], rest));
            while rest != 0 {
                let owner = owners[(marks & (rest ^ (rest - 1))).count_ones() as usize];
                let opens = opening as usize & 1;
                waiting[top % WINDOW + 1] = owner;
                batch[len % batch.len()] = [waiting[top % WINDOW], owner];
                (top, len) = (top + 2 * opens - 1, len + 1 - opens);
                (rest, opening) = (rest & (rest - 1), opening >> 1);
            }
        }
        self.waiting.settle(top);
        len
    }

    /// Finds the nodes of the parenthesis before `start`, and of `count ≤ 64` from there on.
    #[inline(always)]
    fn find_owners(&mut self, Paren(start): Paren, count: usize, owners: &mut [u32; 65]) {
        let (path, mut top, mut number) = (self.path.window(), MIDDLE, self.number);
        let mut word = self.code.tree.parens().word_at(start);
        owners[0] = self.current;
        for owner in &mut owners[1..=count] {
            let (opens, slot) = (word as usize & 1, top % WINDOW);
            path[slot + 1] = number;
            *owner = path[slot + opens];
            (top, number, word) =
                (top + 2 * opens - 1, number.wrapping_add(opens as u32), word >> 1);
        }
        (self.number, self.current) = (number, owners[count]);
        self.path.settle(top);
    }
}
