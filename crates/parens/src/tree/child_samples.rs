//! Short cuts to the children of nodes that have many.

use crate::Parens;
use planarpack_bits::{LayoutError, PackedInts, Role, Sections, SparseMap};

/// The position of every child whose index is a positive multiple of this is stored.
pub(super) const STRIDE: usize = 128;

const COUNT: &str = "child.count";
const PARENTS: &str = "child.parents";
const POSITIONS: &str = "child.positions";

#[derive(Clone, Debug)]
pub(super) struct ChildSamples<B> {
    /// From the position of a node with more than [`STRIDE`] children to its first sample.
    parents: SparseMap<1, B>,
    positions: PackedInts<B>,
}

/// The entries of the two tables, in one pass over a balanced string.
fn sample<B: AsRef<[u8]>>(parens: &Parens<B>) -> (Vec<(usize, [usize; 1])>, Vec<u64>) {
    // The open nodes, each with its number of children so far.
    let mut path: Vec<(usize, usize)> = Vec::new();
    let mut samples = Vec::new();
    for (position, opens) in parens.bits().iter().enumerate() {
        if !opens {
            path.pop();
            continue;
        }
        if let Some((parent, children)) = path.last_mut() {
            if *children > 0 && children.is_multiple_of(STRIDE) {
                samples.push((*parent, position as u64));
            }
            *children += 1;
        }
        path.push((position, 0));
    }
    samples.sort_unstable();
    let mut parents: Vec<_> =
        (0..).zip(&samples).map(|(at, &(parent, _))| (parent, [at])).collect();
    parents.dedup_by_key(|(parent, _)| *parent);
    (parents, samples.into_iter().map(|(_, position)| position).collect())
}

impl ChildSamples<Vec<u8>> {
    pub(super) fn new(parens: &Parens) -> Self {
        let (parents, positions) = sample(parens);
        Self { parents: SparseMap::new(&parents), positions: positions.into_iter().collect() }
    }
}

impl<'a> ChildSamples<&'a [u8]> {
    pub(super) fn open(sections: &Sections<&'a [u8]>) -> Result<Self, LayoutError> {
        let [count] = sections.counts(COUNT)?;
        let positions = PackedInts::open(sections, POSITIONS, count)?;
        Ok(Self { parents: SparseMap::open(sections, PARENTS)?, positions })
    }
}

impl<B: AsRef<[u8]>> ChildSamples<B> {
    /// The position of child `STRIDE · nth` of the node at `parent`, which has that child. `nth` is
    /// at least 1.
    pub(super) fn get(&self, parent: usize, nth: usize) -> Option<usize> {
        let [first] = self.parents.get(parent)?;
        usize::try_from(self.positions.get(first + nth - 1)).ok()
    }

    pub(super) fn size_bits(&self) -> usize {
        self.parents.size_bits() + self.positions.size_bits()
    }

    pub(super) fn write(&self, sections: &mut Sections) {
        sections.push_counts(COUNT, [self.positions.len()]);
        self.parents.write(sections, PARENTS, Role::Index);
        self.positions.write(sections, POSITIONS, Role::Index);
    }

    pub(super) fn validate(&self, parens: &Parens<B>) -> Result<(), LayoutError> {
        let (parents, positions) = sample(parens);
        self.parents.validate(PARENTS, &parents)?;
        LayoutError::check(COUNT, "the number of samples", positions.len(), self.positions.len())?;
        LayoutError::same(POSITIONS, positions, self.positions.iter())
    }
}
