//! Which rows of a piece are next to each other. A predictor sees no more of the graph than this.

use crate::growth::PORT;
use crate::view::Skeleton;

/// It stands for a row outside the piece, and comes after all rows.
pub(super) const OUTSIDE: u16 = u16::MAX;

/// A ring is repeated for so many places on both sides, so that no step along it has to wrap.
pub(super) const STEPS: usize = 3;

/// The neighbours of each node, in their order around it.
pub(super) struct Rings {
    /// Where each node's ring starts, and its degree.
    spans: Vec<(u32, u32)>,
    heads: Vec<u16>,
    /// Beside a dart of `heads` that leads to an earlier node: where that one has the way back.
    backs: Vec<u32>,
}

/// An earlier neighbour of a node.
pub(super) struct Known<'r> {
    pub(super) row: usize,
    pub(super) degree: usize,
    /// Whether the node's neighbours after and before this one are earlier too.
    pub(super) sides: [bool; 2],
    /// This one's own ring, with the node in the middle. It starts on the side of the neighbour after.
    pub(super) ring: &'r [u16; 2 * STEPS + 1],
}

impl Rings {
    pub(super) fn new(Skeleton { nodes, heads: all, edges }: &Skeleton) -> Self {
        let mut heads = Vec::with_capacity(all.len() + 2 * STEPS * nodes.len() + 8);
        let (mut spans, mut places) = (Vec::with_capacity(nodes.len()), vec![0; all.len() + 8]);
        for &[first, degree] in nodes {
            let (first, degree, start) =
                (usize::from(first), usize::from(degree), heads.len() + STEPS);
            let ring = &all[first..first + degree];
            let [before, after] = match *ring {
                [] => [[OUTSIDE; STEPS]; 2],
                [a] => [[a; STEPS]; 2],
                [a, b] => [[b, a, b], [a, b, a]],
                [a, b, c, ..] => [*ring.last_chunk().unwrap_or(&[a, b, c]), [a, b, c]],
            };
            heads.extend(before);
            // To copy some darts too many is quicker than a loop whose end can't be predicted.
            match all[first..].first_chunk::<8>() {
                Some(eight) if degree <= 8 => heads.extend(eight),
                _ => heads.extend(ring),
            }
            heads.truncate(start + degree);
            heads.extend(after);
            (0..8).for_each(|turn| places[first + turn] = (start + turn) as u32);
            (8..degree).for_each(|turn| places[first + turn] = (start + turn) as u32);
            spans.push((start as u32, degree as u32));
        }
        let mut backs = vec![0; heads.len()];
        for &[a, b] in edges.iter().filter(|edge| edge[1] != PORT) {
            let is_inner = usize::from(all[usize::from(a)].max(all[usize::from(b)])) < nodes.len();
            if is_inner {
                let [a, b] = [a, b].map(|dart| places[usize::from(dart)]);
                (backs[a as usize], backs[b as usize]) = (b, a);
            }
        }
        Self { spans, heads, backs }
    }

    #[inline(always)]
    pub(super) fn of(&self, v: usize) -> &[u16] {
        let (start, degree) = self.spans[v];
        &self.heads[start as usize..][..degree as usize]
    }

    /// A bit for each dart of a node that leads to an earlier one.
    #[inline(always)]
    fn earlier(&self, v: usize) -> u64 {
        let (start, degree) = self.spans[v];
        let bits = |heads: &[u16]| {
            heads
                .iter()
                .zip(0..64)
                .fold(0, |bits, (&w, turn)| bits | u64::from(w < v as u16) << turn)
        };
        match self.heads[start as usize..].first_chunk::<8>() {
            Some(eight) if degree <= 8 => bits(eight) & !(!0 << degree),
            _ => bits(self.of(v)),
        }
    }

    /// The earlier neighbours of a node, from the one that it grew from.
    #[inline(always)]
    pub(super) fn known(&self, v: usize) -> impl ExactSizeIterator<Item = Known<'_>> + Clone {
        let mut left = self.earlier(v);
        (0..left.count_ones()).map(
            #[inline(always)]
            move |_| {
                let at = self.spans[v].0 as usize + left.trailing_zeros() as usize;
                left &= left - 1;
                let (row, back) = (usize::from(self.heads[at]), self.backs[at] as usize);
                let ring = self.heads[back - STEPS..].first_chunk().expect("each ring is repeated");
                let sides = [at + 1, at - 1].map(|at| usize::from(self.heads[at]) < v);
                Known { row, degree: self.spans[row].1 as usize, sides, ring }
            },
        )
    }
}

/// Six rows that are next to one, of which some may be the same, or later than it.
pub(super) struct Beside {
    pub(super) rows: [u16; 6],
    /// The degree of the node, or of the edge's first end.
    pub(super) degree: u8,
}

impl Skeleton {
    /// For each node, its first neighbours.
    pub(super) fn beside_nodes(&self) -> Vec<Beside> {
        let beside = |&[first, degree]: &[u16; 2]| {
            let ring = &self.heads[first.into()..][..degree.into()];
            let mut rows = [OUTSIDE; 6];
            rows.iter_mut().zip(ring).for_each(|(row, &head)| *row = head);
            // The last is next to the first, so it is likely to be an earlier one.
            rows[5] = ring.last().map_or(OUTSIDE, |&last| last);
            Beside { rows, degree: degree as u8 }
        };
        self.nodes.iter().map(beside).collect()
    }

    /// For each edge and each of its ends: the edge straight ahead, and those on its two sides.
    pub(super) fn beside_edges(&self) -> Vec<Beside> {
        let (mut ids, mut spans) =
            (vec![OUTSIDE; self.heads.len()], vec![[0; 2]; self.heads.len()]);
        for (&darts, id) in self.edges.iter().zip(0..) {
            darts
                .into_iter()
                .filter(|&dart| dart != PORT)
                .for_each(|dart| ids[usize::from(dart)] = id);
        }
        self.nodes.iter().for_each(|&[first, degree]| {
            spans[first.into()..][..degree.into()].fill([first, degree])
        });
        let at = |dart: u16| match spans.get(usize::from(dart)) {
            Some(&[first, degree]) if degree > 1 => {
                let id =
                    |to: u16| ids[usize::from(if to < first + degree { to } else { to - degree })];
                [id(dart + degree / 2), id(dart + degree - 1), id(dart + 1)]
            }
            _ => [OUTSIDE; 3],
        };
        let beside = |&[first, second]: &[u16; 2]| {
            let ([a, b, c], [d, e, f]) = (at(first), at(second));
            Beside { rows: [a, b, c, d, e, f], degree: spans[usize::from(first)][1] as u8 }
        };
        self.edges.iter().map(beside).collect()
    }
}
