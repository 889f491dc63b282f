//! Every small triangulation with every choice of outer dart, found by flipping edges.

use std::collections::BTreeSet;

use planarpack_plane::PlaneGraph;

/// The neighbours of each node, counterclockwise.
type Rotations = Vec<Vec<u32>>;

fn slot(rotations: &Rotations, v: u32, w: u32) -> usize {
    rotations[v as usize].iter().position(|&x| x == w).unwrap()
}

/// The neighbour after `w` around `v`.
fn after(rotations: &Rotations, v: u32, w: u32) -> u32 {
    let around = &rotations[v as usize];
    around[(slot(rotations, v, w) + 1) % around.len()]
}

fn insert_after(rotations: &mut Rotations, v: u32, w: u32, new: u32) {
    let at = slot(rotations, v, w) + 1;
    rotations[v as usize].insert(at, new);
}

fn darts(rotations: &Rotations) -> impl Iterator<Item = (u32, u32)> {
    (0..).zip(rotations).flat_map(|(v, around)| around.iter().map(move |&w| (v, w)))
}

/// Renumbers breadth first from a dart, which becomes dart 0. Equal shapes give equal lists.
fn rooted_at(rotations: &Rotations, root: (u32, u32)) -> Rotations {
    let mut entries = vec![root];
    let mut rooted = Rotations::new();
    while let Some(&(v, first)) = entries.get(rooted.len()) {
        let mut around = rotations[v as usize].clone();
        around.rotate_left(slot(rotations, v, first));
        for w in &mut around {
            let number = entries.iter().position(|&(x, _)| x == *w).unwrap_or(entries.len());
            if number == entries.len() {
                entries.push((*w, v));
            }
            *w = number as u32;
        }
        rooted.push(around);
    }
    rooted
}

fn flipped(rotations: &Rotations, (a, b): (u32, u32)) -> Option<Rotations> {
    let (left, right) = (after(rotations, a, b), after(rotations, b, a));
    if left == right || rotations[left as usize].contains(&right) {
        return None;
    }
    let mut result = rotations.clone();
    result[a as usize].retain(|&w| w != b);
    result[b as usize].retain(|&w| w != a);
    insert_after(&mut result, left, a, right);
    insert_after(&mut result, right, b, left);
    Some(result)
}

fn stacked(n: u32) -> Rotations {
    let mut rotations = vec![vec![1, 2], vec![2, 0], vec![0, 1]];
    for v in 3..n {
        let third = after(&rotations, 0, 1);
        for (corner, next) in [(0, 1), (1, third), (third, 0)] {
            insert_after(&mut rotations, corner, next, v);
        }
        rotations.push(vec![0, 1, third]);
    }
    rotations
}

/// Each triangulation of `n` nodes, once for each different choice of dart 0. Flips reach them all,
/// by Wagner's theorem.
pub(crate) fn all_rooted(n: u32) -> impl Iterator<Item = PlaneGraph> {
    let mut found = BTreeSet::new();
    let mut candidates = vec![stacked(n)];
    while let Some(rotations) = candidates.pop() {
        if !found.contains(&rooted_at(&rotations, (0, rotations[0][0]))) {
            found.extend(darts(&rotations).map(|dart| rooted_at(&rotations, dart)));
            let edges = darts(&rotations).filter(|(a, b)| a < b);
            candidates.extend(edges.filter_map(|edge| flipped(&rotations, edge)));
        }
    }
    found.into_iter().map(|rotations| PlaneGraph::from_rotations(rotations).unwrap())
}
