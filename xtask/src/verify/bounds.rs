//! The bounds on the payload, in bits, written out apart from the encoders.
//!
//! n counts the nodes, m the edges that are not loops, and c the components.

use anyhow::{Result, bail};
use planarpack::Scheme;

use super::case::Facts;

/// What the bounds depend on beyond the graph.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Parameters {
    /// The leaves n* of the spanning tree.
    pub(super) leaves: usize,
    /// The pages of a book.
    pub(super) pages: usize,
    /// The k of `general`.
    pub(super) k: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    /// The paper's formula, with its constant made exact. The file must state the same.
    pub(super) paper: usize,
    /// Our own, where it is tighter.
    pub(super) ours: Option<usize>,
}

impl Bounds {
    pub(super) fn tightest(self) -> usize {
        self.ours.map_or(self.paper, |ours| ours.min(self.paper))
    }
}

/// The bounds of a scheme on a graph, or `None` if the scheme has no formula.
pub(super) fn of(scheme: Scheme, facts: &Facts, parameters: Parameters) -> Result<Option<Bounds>> {
    let Facts { nodes: n, links: m, components: c, loops, .. } = *facts;
    let Parameters { leaves, pages, k } = parameters;
    let simple = facts.repeats == 0;
    let for_repeats = if simple { 0 } else { n };
    let for_loops = if loops == 0 { 0 } else { n + loops };
    let (paper, ours) = match scheme {
        // Chiang, Lin and Lu, Theorem 5.4.
        Scheme::Orderly => (2 * m + 2 * n + 2 * c + for_repeats, None),
        // Chuang, Garg, He, Kao and Lu, Theorem 3.8.
        Scheme::Triconnected => {
            let paper = 2 * m + 2 * n - leaves + 4 + for_repeats;
            (paper, Some(paper - leaves))
        }
        // Their Theorem 3.9.
        Scheme::Triangulated => (2 * m + n + 4 + for_repeats, Some(2 * m + 6 + for_repeats)),
        // Their Theorem 3.12.
        Scheme::General if simple => (5 * m / 3 + 5 * n + n / k, None),
        Scheme::General => (2 * m + 5 * n + n / k, None),
        Scheme::GeneralWeak if simple => (4 * m / 3 + 5 * n, None),
        Scheme::GeneralWeak => (2 * m + (14 * n + c) / 3, None),
        // Their Theorem 4.3, with 65/41 in place of log₂ 3.
        Scheme::Ternary => (65 * (n.min(m + 2 - n) + m) / 41 + 2, None),
        // Munro and Raman count a loop as an edge of two bits, and we spend one.
        Scheme::Book => {
            let ours = 2 * m + 2 * pages * n;
            (ours + loops, (loops > 0).then_some(ours))
        }
        Scheme::Separable | Scheme::Map | Scheme::NearPlanar | Scheme::Pieces => return Ok(None),
        _ => bail!("the verifier does not know the bound of `{scheme}`"),
    };
    Ok(Some(Bounds { paper: paper + for_loops, ours: ours.map(|ours| ours + for_loops) }))
}
