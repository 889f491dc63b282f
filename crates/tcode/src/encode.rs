//! From a plane graph and an orderly forest to the strings.

use crate::brackets::Brackets;
use crate::code::LOOPS;
use crate::counts::{Counts, Implied};
use crate::few::Plan;
use crate::tree::Tree;
use crate::tree_edges::{all_real, partly_real, sums};
use planarpack_bits::raw::Tallies;
use planarpack_bits::{BitString, BitWriter, Encoded, Sections};
use planarpack_graph::Repeats;
use planarpack_plane::{PlaneGraph, SpanningForest};

/// The code of a simple plane graph with these extra copies and loops, in linear time.
///
/// `forest` must be orderly in some embedding of the graph, which the code then holds. Any other
/// forest gives the code of another graph, or none.
///
/// # Panics
/// If `plane` is not simple, or a node lacks a bracket that is to be implied.
pub fn encode_tree(
    plane: &PlaneGraph,
    repeats: &Repeats,
    forest: SpanningForest,
    implied: Implied,
) -> Encoded {
    let Draft { tree, above, parents, mut encoded } = Draft::new(plane, repeats, forest, implied);
    let extra = |v: usize| [above[v].saturating_sub(1), parents[v]];
    let has_lists = write_loops(&mut encoded, repeats, extra);
    all_real::write(&mut encoded.sections, &tree);
    if !has_lists && above.iter().any(|&copies| copies > 1) {
        sums::write(&mut encoded.sections, &tree, &above, &parents);
    }
    encoded
}

/// The code for a forest that is orderly in a plane supergraph of `plane`, with D unless `k` is `None`.
pub fn encode_partly_real(
    plane: &PlaneGraph,
    repeats: &Repeats,
    forest: SpanningForest,
    k: Option<usize>,
) -> Encoded {
    let Draft { tree, above, mut encoded, .. } =
        Draft::new(plane, repeats, forest, Implied::Nowhere);
    write_loops(&mut encoded, repeats, |_| [0; 2]);
    partly_real::write(&mut encoded.sections, &tree, &above, k);
    encoded
}

/// Adds the loops. If they and the `extra` copies of the edge to each node's parent are few, it lists
/// both, and returns true.
fn write_loops(
    encoded: &mut Encoded,
    repeats: &Repeats,
    extra: impl Fn(usize) -> [u32; 2],
) -> bool {
    let (Encoded { sections, order, .. }, extra) = (encoded, &extra);
    let loops = order.iter().map(|&v| repeats.loops_at(v));
    let nodes = loops.clone().enumerate().map(|(v, loops)| [loops, extra(v)[0], extra(v)[1]]);
    let plan = if repeats.is_empty() { None } else { Plan::new(nodes) };
    match &plan {
        Some(plan) => plan.write(sections, order.len()),
        None => Tallies::write(sections, LOOPS, repeats.loop_count(), loops.map(|n| n as usize)),
    }
    plan.is_some()
}

/// What the strings need to know of a node.
#[derive(Clone, Copy, Default)]
struct Profile {
    /// The edges outside the tree to earlier nodes, and to later ones.
    low: u32,
    high: u32,
    /// The copies of the edge to its parent.
    above: u32,
    /// The packed number of its parent, or its own at a root.
    parent: u32,
}

/// A code that lacks only its loops, and the sections that say which tree edges are real, and how often.
struct Draft {
    /// S1.
    tree: Tree<Vec<u8>>,
    /// By packed number: the copies of the edge to the parent. 0 if the graph has no such edge.
    above: Vec<u32>,
    /// By packed number: the parent, or the node itself at a root.
    parents: Vec<u32>,
    /// All the other sections, and the order of the nodes.
    encoded: Encoded,
}

impl Draft {
    fn new(
        plane: &PlaneGraph,
        repeats: &Repeats,
        forest: SpanningForest,
        implied: Implied,
    ) -> Self {
        let profiles = profiles(plane, repeats, &forest);
        let (parens, marks) = strings(&profiles, implied);
        let counts = Counts {
            nodes: plane.node_count(),
            edges: plane.edge_count() + repeats.copy_count() + repeats.loop_count(),
            trees: (0..).zip(&profiles).filter(|(v, profile)| profile.parent == *v).count(),
            leaves: parens.ones().filter(|&open| !parens.get(open + 1)).count(),
            copies: repeats.copy_count(),
            loops: repeats.loop_count(),
            implied,
        };
        let (tree, order) = (Tree::new(parens), forest.into_preorder());
        let mut sections = Sections::new();
        counts.write(&mut sections);
        tree.write(&mut sections);
        Brackets::new(marks, &tree, implied).write(&mut sections);
        let (above, parents) = profiles.iter().map(|node| (node.above, node.parent)).unzip();
        Self { tree, above, parents, encoded: Encoded::new(sections, order) }
    }
}

/// The profiles in preorder.
fn profiles(plane: &PlaneGraph, repeats: &Repeats, forest: &SpanningForest) -> Vec<Profile> {
    let numbers = forest.preorder_numbers();
    let mut profiles = vec![Profile::default(); numbers.len()];
    // The last node that listed each node as a neighbour sits beside its number, at no extra miss.
    let mut seen: Vec<[u32; 2]> = numbers.into_iter().map(|number| [number, u32::MAX]).collect();
    for v in 0..plane.node_count() as u32 {
        let (number, parent) = (seen[v as usize][0], forest.parent(v).unwrap_or(v));
        let mut profile = Profile { parent: seen[parent as usize][0], ..Profile::default() };
        for &w in plane.neighbors(v) {
            let [other, listed_by] = &mut seen[w as usize];
            assert!(
                std::mem::replace(listed_by, v) != v && w != v,
                "the plane graph is not simple"
            );
            let copies = 1 + repeats.extra_copies(v, w);
            profile.above += copies * u32::from(w == parent);
            profile.low += copies * u32::from(*other < number);
            profile.high += copies * u32::from(*other > number);
        }
        profile.low -= profile.above;
        profiles[number as usize] = profile;
    }
    for v in 0..profiles.len() {
        let Profile { parent, above, .. } = profiles[v];
        profiles[parent as usize].high -= above;
    }
    profiles
}

/// S1 and S2.
fn strings(profiles: &[Profile], implied: Implied) -> (BitString, BitString) {
    let (mut parens, mut marks) = (BitWriter::new(), BitWriter::new());
    let mut write = |opens: bool, brackets: u32, leaf: bool| {
        let phantom = parens.len() < 2 || parens.len() + 2 >= 2 * profiles.len();
        let stored = brackets.checked_sub(u32::from(implied.covers(leaf) && !phantom));
        parens.push(opens);
        marks.push(true);
        marks.push_zeros(stored.expect("a node lacks a bracket that was to be implied") as usize);
    };
    for (v, profile) in profiles.iter().enumerate() {
        // Close every node from here up to the parent of the next one, or to the top.
        let next = profiles.get(v + 1).map(|next| next.parent as usize);
        write(true, profile.low, next != Some(v));
        let mut open = Some(v);
        while let Some(u) = open.filter(|&u| Some(u) != next) {
            write(false, profiles[u].high, u == v);
            open = Some(profiles[u].parent as usize).filter(|&parent| parent != u);
        }
    }
    (parens.finish(), marks.finish())
}

#[cfg(test)]
mod tests {
    use super::*;
    use planarpack_graph::conformance::{check_embedding, check_queries};
    use planarpack_plane::{Graph, embed};

    /// A fan with few of its spokes, under the tree of all of them.
    #[test]
    fn long_rows_of_unreal_children_are_passed_in_one_step() {
        let spokes = [40, 41, 50, 82, 115, 300].map(|v| (0, v));
        let graph = Graph::from_edges((1..399).map(|v| (v, v + 1)).chain(spokes)).unwrap();
        for k in [None, Some(3), Some(1000)] {
            let star = SpanningForest::new((0..400).collect(), vec![0; 400]).unwrap();
            let Encoded { sections, order, .. } =
                encode_partly_real(&embed(&graph).unwrap(), &Repeats::default(), star, k);
            // Four rows have 32 or more, and each is two entries after the directory.
            assert_eq!(sections.get("unreal-rows").unwrap().bits, 3 * 48 + 8 * 64);
            let code = crate::code::TCode::open(&sections.view()).unwrap();
            code.validate().unwrap();
            check_queries(&code, &graph, &order).unwrap();
            check_embedding(&code, &graph).unwrap();
        }
    }
}
