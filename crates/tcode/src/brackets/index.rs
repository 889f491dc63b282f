//! S2 with its index.

use super::symbols::Decoder;
use crate::counts::Implied;
use crate::places::{Paren, Rank, Symbol};
use crate::tree::{SHIFT, Tree};
use planarpack_bits::raw::{BLOCK_BITS, Block, RankIndex, Sampling, Steps};
use planarpack_bits::{BitString, BitVector, LayoutError, Role, Sections, dispatch, inlined};
use planarpack_parens::raw::Minima;

const S2: &str = "s2";
const CLOSING: &str = "s2.closing";
const BRACKETS: &str = "s2.brackets";
const MINIMA: &str = "s2.min";

/// Every query selects in S2, but only `endpoints` selects a bracket.
const DENSE: Sampling = Sampling { shift: SHIFT, zeros: false };
const SPARSE: Sampling = Sampling { shift: 12, zeros: false };

/// S2 with its index.
#[derive(Clone, Debug)]
pub(crate) struct Brackets<B> {
    pub(crate) marks: BitVector<B>,
    pub(super) implied: Implied,
    /// Rank and select of `]`.
    pub(super) closing: RankIndex<B>,
    /// Rank of all brackets, where leaves imply some. Otherwise it follows from that of S2.
    brackets: Option<RankIndex<B>>,
    pub(super) minima: Minima<B>,
}

/// What the index is built from: the brackets of each block, and which of them close.
struct Survey {
    brackets: Vec<Block>,
    closing: Vec<Block>,
    minima: Vec<isize>,
    final_excess: isize,
}

impl Survey {
    fn of<B: AsRef<[u8]>>(decoder: &Decoder<B>) -> Self {
        let blocks = decoder.marks.len().div_ceil(BLOCK_BITS);
        let mut survey =
            Self { brackets: vec![], closing: vec![], minima: vec![], final_excess: 0 };
        for block in 0..blocks {
            let (symbols, lowest) = dispatch!(decoder.marks.path(), |cpu| {
                let mut symbols = decoder.block(cpu, block);
                symbols.keep_before(decoder.marks.len() - block * BLOCK_BITS);
                (symbols, Steps::<false>::masked(cpu, symbols.opening, symbols.brackets).lowest())
            });
            survey.brackets.push(symbols.brackets);
            survey.closing.push(symbols.closing());
            survey.minima.push(survey.final_excess + lowest);
            survey.final_excess += symbols.rise();
        }
        survey
    }
}

impl Brackets<Vec<u8>> {
    pub(crate) fn new(marks: BitString, tree: &Tree<Vec<u8>>, implied: Implied) -> Self {
        let marks = BitVector::sampled(marks, DENSE);
        let survey = Survey::of(&Decoder { parens: tree.parens(), marks: &marks, implied });
        let index = |blocks: &[Block]| RankIndex::build(marks.len(), SPARSE, |block| blocks[block]);
        Self {
            closing: index(&survey.closing),
            brackets: (implied == Implied::AtLeaves).then(|| index(&survey.brackets)),
            minima: Minima::build(&survey.minima),
            marks,
            implied,
        }
    }

    pub(crate) fn write(&self, sections: &mut Sections) {
        self.marks.write(sections, S2, Role::Payload);
        self.closing.write(sections, CLOSING, Role::Index);
        self.minima.write(sections, MINIMA);
        if let Some(brackets) = &self.brackets {
            brackets.write(sections, BRACKETS, Role::Index);
        }
    }
}

impl<'a> Brackets<&'a [u8]> {
    pub(crate) fn open(
        sections: &Sections<&'a [u8]>,
        implied: Implied,
    ) -> Result<Self, LayoutError> {
        let marks = BitVector::open_sampled(sections, S2, DENSE)?;
        let index = |name: &str| RankIndex::open(sections, name, marks.len(), SPARSE);
        Ok(Self {
            closing: index(CLOSING)?,
            brackets: (implied == Implied::AtLeaves).then(|| index(BRACKETS)).transpose()?,
            minima: Minima::open(sections, MINIMA, marks.len().div_ceil(BLOCK_BITS))?,
            marks,
            implied,
        })
    }
}

impl<B: AsRef<[u8]>> Brackets<B> {
    pub(crate) fn validate(&self, tree: &Tree<B>) -> Result<(), LayoutError> {
        self.marks.validate_unary(S2)?;
        let parens = tree.parens();
        LayoutError::check(S2, "the number of ones", parens.len(), self.marks.count_ones())?;
        let survey = Survey::of(&self.decoder(tree));
        self.closing.validate(CLOSING, |block| survey.closing[block])?;
        if let Some(brackets) = &self.brackets {
            brackets.validate(BRACKETS, |block| survey.brackets[block])?;
        }
        self.minima.validate(MINIMA, &survey.minima)?;
        let floor = -(self.implied.phantoms() as isize);
        LayoutError::check(S2, "the final excess of `[`", 0, survey.final_excess)?;
        let expected = format_args!("no block with an excess below {floor}");
        LayoutError::every(S2, expected, survey.minima, |min| min >= floor)?;
        // With implied brackets, the root's first and last children are leaves.
        let [start, end] = [0, parens.len().max(6) - 3].map(|at| parens.get_bits(at, 3));
        let framed =
            self.implied == Implied::Nowhere || parens.len() >= 6 && [start, end] == [0b011, 0b001];
        let found = format_args!("{start:03b} and {end:03b}");
        LayoutError::require(S2, framed, "011 and 001 at the ends of S1", found)
    }

    /// The length of S2.
    pub(crate) fn len(&self) -> usize {
        self.marks.len()
    }

    /// The number of edges outside the tree.
    #[inline(always)]
    pub(crate) fn edge_count(&self) -> usize {
        self.closing.ones().saturating_sub(self.implied.phantoms())
    }

    #[inline(always)]
    pub(crate) fn decoder<'s>(&'s self, tree: &'s Tree<B>) -> Decoder<'s, B> {
        Decoder { parens: tree.parens(), marks: &self.marks, implied: self.implied }
    }

    /// The position of the `]` of an edge.
    pub(crate) fn closing_of(&self, tree: &Tree<B>, edge: Rank) -> Symbol {
        let rank = edge.0 + self.implied.phantoms();
        Symbol(dispatch!(tree.path(), |cpu| {
            self.closing.select::<true>(
                cpu,
                rank,
                inlined!(|block| self.decoder(tree).block(cpu, block).closing()),
            )
        }))
    }

    /// The position in S1 of the parenthesis whose run holds `position`.
    pub(crate) fn paren_at(&self, position: Symbol) -> Paren {
        Paren(self.marks.rank1(position.0 + 1)).back()
    }

    /// The excess of `[` over `]` before a block.
    #[inline(always)]
    pub(super) fn excess_before(&self, block: usize) -> isize {
        let brackets = match (&self.brackets, self.implied) {
            (Some(brackets), _) => brackets.span_rank(block) as isize,
            (None, Implied::Everywhere) => (block * BLOCK_BITS) as isize,
            (None, _) => {
                (block * BLOCK_BITS) as isize - self.marks.index().span_rank(block) as isize
            }
        };
        brackets - 2 * self.closing.span_rank(block) as isize
    }
}
