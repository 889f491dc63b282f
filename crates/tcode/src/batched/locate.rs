//! Finding a node in both strings, which every query starts with.

use crate::brackets::Run;
use crate::code::TCode;
use crate::places::{Node, Number, Paren, Symbol};
use planarpack_bits::outline;
use planarpack_bits::raw::{BLOCK_BITS, Cpu, Sample};
use planarpack_parens::raw::children_in_word;

/// A node, its low run, and the words of both strings that start there.
#[derive(Clone, Copy)]
pub(super) struct Located {
    pub(super) node: Node,
    pub(super) low: Run,
    /// S1 after the node's `(`, and S2 from it on.
    parens: u64,
    marks: u64,
    /// Whether its high run has an implied bracket.
    implies_high: bool,
}

/// Finds a node in S1 alone.
#[inline(always)]
pub(super) fn select(cpu: impl Cpu, code: &TCode, number: Number) -> Node {
    let [s1, _] = &code.shortcuts;
    if let Some(sample) = s1.sample(number.0)
        && let Some(block) = s1.block(cpu, sample, number.0)
        && let Some(open) = s1.select(cpu, block)
    {
        return Node { number, open: Paren(open) };
    }
    std::hint::cold_path();
    code.tree.node(number)
}

/// Finds a node, whose `(` may be known.
#[inline(always)]
pub(super) fn locate(cpu: impl Cpu, code: &TCode, number: Number, open: Option<Paren>) -> Located {
    if let Some(located) = by_shortcuts(cpu, code, number, open) {
        return located;
    }
    std::hint::cold_path();
    anywhere(code, number)
}

#[inline(always)]
fn by_shortcuts(
    cpu: impl Cpu,
    code: &TCode,
    number: Number,
    open: Option<Paren>,
) -> Option<Located> {
    let [s1, s2] = &code.shortcuts;
    // Phantom brackets are at the first two nodes, and where the shortcuts end.
    number.0.checked_sub(2)?;
    let (open, sample) = match open {
        Some(open) => (open, s2.sample(open.0)?),
        None => {
            // The select in S2 starts as soon as the node's block of S1 is known.
            let block = s1.block(cpu, s1.sample(number.0)?, number.0)?;
            let sample = s2.sample(block.0 * BLOCK_BITS)?;
            s2.prefetch(cpu, sample);
            (Paren(s1.select(cpu, block)?), sample)
        }
    };
    let parens = s1.near(open.0)? >> 1;
    let implies = code.counts.implied.covers(parens & 1 == 0);
    let (low, marks) = short_run(cpu, code, open, sample, implies)?;
    Some(Located { node: Node { number, open }, low, parens, marks, implies_high: implies })
}

/// The run of a parenthesis if it ends within a word, and that word of S2.
#[inline(always)]
fn short_run(
    cpu: impl Cpu,
    code: &TCode,
    paren: Paren,
    sample: Sample,
    implies: bool,
) -> Option<(Run, u64)> {
    let [_, s2] = &code.shortcuts;
    let mark = s2.select(cpu, s2.block(cpu, sample, paren.0)?)?;
    let marks = s2.near(mark).filter(|marks| marks >> 1 != 0)?;
    Some((Run::new(paren, Symbol(mark), (marks >> 1).trailing_zeros() as usize, implies), marks))
}

#[inline(never)]
fn anywhere(code: &TCode, number: Number) -> Located {
    let (TCode { tree, brackets, .. }, node) = (code, code.tree.node(number));
    let (leaf, parens) = (tree.is_leaf(node), tree.parens().near(node.open.0 + 1));
    let low = brackets.run(node.open, leaf);
    // Only the root, and a leaf just before its end, close among the phantoms.
    let implies_high = number > Number(0) && brackets.implies(node.open + 1, leaf);
    Located { node, low, parens, marks: brackets.marks.bits().near(low.mark.0), implies_high }
}

/// The run of any parenthesis, which is a leaf's or not.
#[inline(always)]
pub(super) fn run(cpu: impl Cpu, code: &TCode, paren: Paren, leaf: bool) -> Run {
    let implies = code.brackets.implies(paren, leaf);
    if let Some(sample) = code.shortcuts[1].sample(paren.0)
        && let Some((run, _)) = short_run(cpu, code, paren, sample, implies)
    {
        return run;
    }
    std::hint::cold_path();
    code.brackets.run(paren, leaf)
}

impl Located {
    pub(super) fn is_leaf(&self) -> bool {
        self.parens & 1 == 0
    }

    /// What [`Tree::near_siblings`](crate::tree::Tree::near_siblings) gives for the first child.
    #[inline(always)]
    pub(super) fn near_children(&self, cpu: impl Cpu) -> (u32, Option<Paren>) {
        let (children, pairs) = children_in_word(cpu, self.parens);
        (children, pairs.map(|pairs| self.node.open + (1 + 2 * pairs)))
    }

    /// The high run, given a `)` that is that near. Most often it is in the word of the low run.
    #[inline(always)]
    pub(super) fn near_high(&self, cpu: impl Cpu, code: &TCode, close: Paren) -> Run {
        let gap = close.0.wrapping_sub(self.node.open.0);
        let Some([mark, next]) = cpu.select_pair(self.marks, gap) else {
            let leaf = self.is_leaf();
            return outline!(cpu, run(cpu, code, close, leaf));
        };
        Run::new(close, self.low.mark + mark, next - mark - 1, self.implies_high)
    }
}
