//! Queries at a hub against the same at other nodes.
//!
//! A hub that is asked again and again stays in the cache, and random other nodes would not. So
//! every query here, at a hub or not, is repeated many times in a row.

use anyhow::Result;
use fastrand::Rng;
use planarpack::Scheme;
use planarpack_families::Family;
use planarpack_graph::Adjacency;
use results::{HubRow, Relative};

use crate::Options;
use crate::contestant::Contestant;
use crate::packed::Subject;
use crate::timing::{Effort, warm_then_time};

const REPEATS: usize = 128;

/// Queries in input numbers whose first node comes from one group.
struct Cases {
    with_neighbor: Vec<[u32; 2]>,
    with_random: Vec<[u32; 2]>,
}

impl Cases {
    fn new(group: &[u32], lists: &Adjacency, effort: Effort) -> Self {
        let mut rng = Rng::with_seed(1);
        let mut cases = Self { with_neighbor: Vec::new(), with_random: Vec::new() };
        for _ in 0..effort.arguments().div_ceil(REPEATS) {
            let v = group[rng.usize(..group.len())];
            let neighbor = lists.neighbors(v)[rng.usize(..lists.neighbors(v).len())];
            cases.with_neighbor.extend([[v, neighbor]; REPEATS]);
            cases.with_random.extend([[v, rng.u32(..lists.node_count() as u32)]; REPEATS]);
        }
        cases
    }
}

pub(crate) fn race(options: &Options) -> Result<Vec<HubRow>> {
    let mut rows = Vec::new();
    // A degree in `general-weak` takes time in proportion to itself: here that would be hours.
    let mut schemes = options.schemes();
    schemes.retain(|&scheme| scheme != Scheme::GeneralWeak);
    if schemes.is_empty() {
        return Ok(rows);
    }
    for family in [Family::Star, Family::Wheel, Family::K2n] {
        // With fewer nodes, the hubs would not stand out by their degrees.
        let subject = Subject::generate(family, options.nodes.max(10))?;
        let (n, lists) = (subject.graph.node_count(), Adjacency::new(&subject.graph));
        let (hubs, others): (Vec<u32>, Vec<u32>) =
            (0..n as u32).partition(|&v| lists.neighbors(v).len() > n / 2);
        let groups = [others, hubs].map(|group| Cases::new(&group, &lists, options.effort));
        for packed in subject.pack_for_queries(&schemes)? {
            rows.push(row(&subject, &Contestant::ours(&packed)?, &groups, options.effort));
        }
    }
    // Just below 65, where `separable` starts to treat a node as a hub.
    let subject = Subject::generate(Family::Stacked, options.nodes.min(200_000))?;
    let lists = Adjacency::new(&subject.graph);
    let with = |degrees: std::ops::RangeInclusive<usize>| {
        let nodes = 0..subject.graph.node_count() as u32;
        Vec::from_iter(nodes.filter(|&v| degrees.contains(&lists.neighbors(v).len())))
    };
    let groups = [with(1..=20), with(49..=64)];
    if groups.iter().all(|group| !group.is_empty()) {
        let groups = groups.map(|group| Cases::new(&group, &lists, options.effort));
        let packed = subject.pack_for_queries(&[Scheme::Separable])?;
        let graph = format!("{}, degrees 49 to 64", subject.label);
        let row = row(&subject, &Contestant::ours(&packed[0])?, &groups, options.effort);
        rows.push(HubRow { graph, ..row });
    }
    Ok(rows)
}

fn row(subject: &Subject, ours: &Contestant, groups: &[Cases; 2], effort: Effort) -> HubRow {
    let renumber = |pairs: &[[u32; 2]]| -> Vec<[u32; 2]> {
        pairs.iter().map(|pair| pair.map(|v| ours.numbers[v as usize])).collect()
    };
    let with_neighbor = groups.each_ref().map(|cases| renumber(&cases.with_neighbor));
    let with_random = groups.each_ref().map(|cases| renumber(&cases.with_random));
    let nodes = with_random.each_ref().map(|pairs| pairs.iter().map(|pair| pair[0]).collect());
    let adjacent = |pairs| ratio(pairs, effort, |batch| ours.batches.adjacent_pairs(batch));
    HubRow {
        graph: subject.label.clone(),
        scheme: ours.name.clone(),
        degree: ratio(nodes, effort, |batch| ours.batches.degrees(batch)),
        adjacent_to_neighbor: adjacent(with_neighbor),
        adjacent_to_random: adjacent(with_random),
    }
}

/// The time of the second group of arguments, relative to the first.
fn ratio<A>(groups: [Vec<A>; 2], effort: Effort, run: impl Fn(&[A]) -> usize) -> Relative {
    let ns = effort.race(&groups, |arguments| {
        warm_then_time(arguments, |batch| {
            std::hint::black_box(run(batch));
            batch.len()
        })
    });
    Relative::to(ns[0], ns[1])
}
