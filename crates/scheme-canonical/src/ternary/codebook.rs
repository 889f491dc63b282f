//! The code book of the paper's Figure 5: one trit for each edge from a node to later nodes.
//!
//! With α tree edges, β external edges, and an internal edge or none:
//!
//! | α | β | internal | word |
//! |---|---|---|---|
//! | 0 | any | yes | 1^β 0 |
//! | 0 | ≥ 1 | no | 1^(β−1) * |
//! | ≥ 1 | any | yes | 1^α 0^β * |
//! | ≥ 1 | 0 | no | 0^(α−1) * |
//! | ≥ 1 | ≥ 1 | no | 1^(α−1) 0^β 1 |
//!
//! S1 tells whether α is 0. Given that, no word starts another.

use std::iter::repeat_n;

const STAR: u8 = 2;

/// The edges from a node to later nodes, the paper's B(v). They go counterclockwise in this order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct LaterEdges {
    pub(super) tree: u32,
    pub(super) internal: bool,
    pub(super) external: u32,
}

impl LaterEdges {
    /// Adds the word to `s2`. The last node has no later edge, and no word.
    pub(super) fn write(self, s2: &mut Vec<u8>) {
        let (ones, zeros, last) = match (self.tree, self.external, self.internal) {
            (0, 0, false) => return,
            (0, external, true) => (external, 0, 0),
            (0, external, false) => (external - 1, 0, STAR),
            (tree, external, true) => (tree, external, STAR),
            (tree, 0, false) => (0, tree - 1, STAR),
            (tree, external, false) => (tree - 1, external, 1),
        };
        s2.extend(repeat_n(1, ones as usize).chain(repeat_n(0, zeros as usize)).chain([last]));
    }

    /// Takes one word off the front of `s2`, unless `s2` ends inside it.
    pub(super) fn read(s2: &mut &[u8], is_leaf: bool) -> Option<Self> {
        let ones = take_run(s2, 1);
        let zeros = if is_leaf { 0 } else { take_run(s2, 0) };
        let (tree, external, internal) = match (is_leaf, *s2.split_off_first()?) {
            (true, STAR) => (0, ones + 1, false),
            (true, _) => (0, ones, true),
            (false, STAR) if ones > 0 => (ones, zeros, true),
            (false, STAR) => (zeros + 1, 0, false),
            (false, _) => (ones + 1, zeros, false),
        };
        Some(Self { tree, internal, external })
    }
}

fn take_run(trits: &mut &[u8], trit: u8) -> u32 {
    let run = trits.iter().take_while(|&&next| next == trit).count();
    *trits = &trits[run..];
    run as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_word_has_a_trit_per_edge_and_reads_back_before_any_trit() {
        for case in 1..50 {
            let edges =
                LaterEdges { tree: case / 10, external: case / 2 % 5, internal: case % 2 == 1 };
            for following in 0..3 {
                let mut s2 = Vec::new();
                edges.write(&mut s2);
                assert_eq!(
                    s2.len() as u32,
                    edges.tree + edges.external + u32::from(edges.internal)
                );
                s2.push(following);
                let mut rest = &s2[..];
                assert_eq!(LaterEdges::read(&mut rest, edges.tree == 0), Some(edges));
                assert_eq!(rest, [following]);
            }
        }
    }
}
