//! Generated cases: each family and variant on a ladder of sizes, and every small graph.

use anyhow::{Result, ensure};
use planarpack::{Graph, NodeNames, Scheme};
use planarpack_families::{Family, shuffled, small_graphs, with_repeats};
use rayon::prelude::*;
use results::SizeRow;

use super::case::Case;
use super::check::{Measured, Packer, check, check_rows};
use super::{Options, Rows, Tally, entropy, growth, meshes, structure, trees};

/// Smaller graphs are checked, but their sizes are not reported.
const REPORTED_NODES: usize = 50;
/// The complete graph stops here, as its edges grow with the square.
const COMPLETE_NODES: usize = 60;
/// Above this, only simple graphs go on, which keeps a run short.
const MULTIGRAPH_NODES: usize = 3000;
/// Up to this many nodes, a graph is packed once more, with directions and columns.
const DATA_NODES: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq)]
struct Variant {
    name: &'static str,
    repeats: bool,
    loops: bool,
}

const VARIANTS: [Variant; 4] = [
    Variant { name: "simple", repeats: false, loops: false },
    Variant { name: "repeats", repeats: true, loops: false },
    Variant { name: "loops", repeats: false, loops: true },
    Variant { name: "both", repeats: true, loops: true },
];

impl Variant {
    /// Odd seeds add a single copy or loop, where the bounds are tightest, and even ones many.
    fn apply(self, graph: &Graph, seed: u64) -> Result<Graph> {
        let count = |wanted: bool, of: usize| match (wanted, seed % 2) {
            (false, _) => 0,
            (true, 1) => 1,
            (true, _) => 2 + of / 4,
        };
        let copies = count(self.repeats, graph.edge_count());
        Ok(with_repeats(graph, copies, count(self.loops, graph.node_count()), seed)?)
    }
}

/// Every size up to 12, then ever larger steps up to `top`.
pub(super) fn sizes(top: usize) -> Vec<usize> {
    let steps = (3..9).flat_map(|power| [1, 3].map(|digit| digit * 10usize.pow(power)));
    let rungs = (0..=12).chain([17, 32, 33, COMPLETE_NODES, 129, 300]).chain(steps);
    rungs.filter(|&nodes| nodes < top).chain([top]).collect()
}

pub(super) fn verify(options: &Options, packer: Packer) -> Tally {
    let (schemes, sizes) = (&options.scheme.0[..], sizes(options.max_nodes));
    let everything = options.family.is_empty();
    let mut rungs = Vec::new();
    for &family in if everything { Family::ALL } else { &options.family } {
        for variant in VARIANTS {
            let fits = |&&nodes: &&usize| match family {
                Family::Complete => nodes <= COMPLETE_NODES,
                _ => nodes <= MULTIGRAPH_NODES || variant == VARIANTS[0],
            };
            rungs.extend(sizes.iter().filter(fits).map(|&nodes| (family, variant, nodes)));
        }
    }
    let rung = |&(family, variant, nodes): &_| check_rung(family, variant, nodes, schemes, packer);
    let tally: Tally = rungs.par_iter().with_max_len(1).map(rung).collect();
    if !everything {
        return tally;
    }
    tally
        .merged(check_small_graphs(schemes, packer))
        .merged(trees::verify(&sizes))
        .merged(meshes::verify(schemes))
        .merged(growth::verify(schemes))
        .merged(entropy::verify(schemes))
}

fn check_rung(
    family: Family,
    variant: Variant,
    nodes: usize,
    schemes: &[Scheme],
    packer: Packer,
) -> Tally {
    let seed = nodes as u64;
    let label = format!("{family}, {}, with {nodes} nodes and that seed", variant.name);
    let generate = || {
        let case = Case::new(label.clone(), variant.apply(&family.generate(nodes, seed)?, seed)?);
        ensure!(case.facts.planar || !family.is_planar(), "it is taken for not planar");
        Ok(case)
    };
    let mut tally = Tally::default();
    let Some(case) = tally.passes(&label, generate()) else { return tally };
    let passed = check_in_each(case, schemes, packer, &mut tally);
    let row = |(scheme, Measured { report, bounds }): (Scheme, Measured)| SizeRow {
        scheme: scheme.to_string(),
        graph: family.to_string(),
        variant: variant.name.into(),
        nodes,
        edges: report.edges,
        bound: bounds.map(|bounds| bounds.paper),
        tight_bound: bounds.and_then(|bounds| bounds.ours),
        payload: report.bits.payload as usize,
        index: report.bits.index as usize,
    };
    if nodes >= REPORTED_NODES {
        tally.results.sizes.extend(passed.into_iter().map(row));
    }
    tally
}

/// One graph of each isomorphism class up to 7 nodes, K5 and K3,3 among them, in a random numbering.
fn check_small_graphs(schemes: &[Scheme], packer: Packer) -> Tally {
    let check_one = |(seed, graph): (usize, &Graph)| {
        let mut tally = Tally::default();
        let case = Case::new("a small graph".into(), shuffled(graph, seed as u64));
        check_in_each(case, schemes, packer, &mut tally);
        tally
    };
    small_graphs().par_iter().enumerate().map(check_one).collect()
}

/// `auto` gets the bare edges, as it does by default. The others get a rotation to keep, if they can.
fn check_in_each(
    mut case: Case,
    schemes: &[Scheme],
    packer: Packer,
    tally: &mut Tally,
) -> Vec<(Scheme, Measured)> {
    if case.facts.planar && case.facts.is_simple() {
        tally
            .passes(format_args!("the drawings of {case}"), structure::check_drawings(&case.graph));
    }
    let mut passed = Vec::new();
    let mut run = |case: &Case, scheme| {
        let measured = tally.count(case, scheme, check(case, scheme, packer));
        if measured.is_some() && case.facts.nodes <= DATA_NODES {
            tally.passes(format_args!("{scheme} on {case}, with data"), check_data(case, scheme));
        }
        passed.extend(measured.map(|measured| (scheme, measured)));
    };
    if schemes.contains(&Scheme::Auto) {
        run(&case, Scheme::Auto);
    }
    case = case.with_mirrored_rotation();
    schemes.iter().filter(|&&scheme| scheme != Scheme::Auto).for_each(|&scheme| run(&case, scheme));
    passed
}

/// Graphs take turns to have arcs, edges, and edges between names.
fn check_data(case: &Case, scheme: Scheme) -> Result<()> {
    let turn = (case.facts.nodes + case.facts.links) % 4;
    let names = NodeNames::Dense { first: 1, count: case.facts.nodes };
    check_rows(&Rows::made_up(&case.graph, turn < 2)?, scheme, (turn % 2 == 1).then_some(&names))
}
