//! The four kinds of numbers in a code. Each counts from 0, where the papers count from 1.

use std::ops::{Add, Sub};

macro_rules! places {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) struct $name(pub(crate) usize);

        /// The one so many further on.
        impl Add<usize> for $name {
            type Output = Self;

            #[inline(always)]
            fn add(self, count: usize) -> Self {
                Self(self.0.wrapping_add(count))
            }
        }

        /// How far it is after another. Only damage puts it before, which counts as 0.
        impl Sub for $name {
            type Output = usize;

            #[inline(always)]
            fn sub(self, earlier: Self) -> usize {
                self.0.saturating_sub(earlier.0)
            }
        }
    )*};
}

places! {
    /// A node's place in preorder, which is its packed number: the paper's i.
    Number;
    /// A position in S1, the parentheses: the paper's pᵢ and qᵢ.
    Paren;
    /// A position in S2, and so in the string S of parentheses and brackets: the paper's ℓᵢ and hᵢ.
    Symbol;
    /// The place of a `]` among all of them, which numbers the edges outside the tree.
    Rank;
}

impl Paren {
    /// The one before.
    #[inline(always)]
    pub(crate) fn back(self) -> Self {
        Self(self.0.saturating_sub(1))
    }
}

/// A node, with its place in S1. The two give its depth, which saves searches a rank.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Node {
    pub(crate) number: Number,
    /// The position of its `(`.
    pub(crate) open: Paren,
}

impl Node {
    /// The number of its ancestors, which is the excess before its `(`.
    #[inline(always)]
    pub(crate) fn depth(self) -> isize {
        2 * self.number.0 as isize - self.open.0 as isize
    }

    /// Its first child, if it has one.
    #[inline(always)]
    pub(crate) fn below(self) -> Self {
        Self { number: self.number + 1, open: self.open + 1 }
    }

    /// The node that is so many later in preorder, and of the same depth.
    #[inline(always)]
    pub(crate) fn sibling(self, later: usize) -> Self {
        Self { number: self.number + later, open: self.open + 2 * later }
    }

    /// The node of the same depth that opens at `open`, which may be earlier or later.
    #[inline(always)]
    pub(crate) fn level_with(self, open: Paren) -> Self {
        Self::at(open, self.depth())
    }

    #[inline(always)]
    pub(crate) fn at(open: Paren, depth: isize) -> Self {
        Self { number: Number(open.0.wrapping_add_signed(depth) as u32 as usize / 2), open }
    }
}
