//! `separable` and `map` have no formula. What holds is that their bits per node all but stay the same.

use anyhow::{Result, ensure};
use planarpack::{PackOptions, Scheme};
use planarpack_families::Family;
use rayon::prelude::*;
use results::{GrowthRow, Relative};

use super::Tally;

/// The most that ten times the nodes may add to each: the numbers of parts and nodes get wider.
const MOST_GROWTH: f64 = 1.05;

/// Tutte's count of triangulations leaves almost none with fewer bits per node than log₂(256/27).
const LEAST_FOR_TRIANGULATIONS: f64 = 3.245;

fn check(scheme: Scheme, family: Family) -> Result<GrowthRow> {
    let per_node = |nodes: usize| {
        let packed =
            planarpack::pack(family.generate(nodes, 1)?, &PackOptions::new().scheme(scheme))?;
        let bits = packed.graph()?.size_report().bits;
        let [payload, index] = [bits.payload, bits.index].map(|bits| bits as f64 / nodes as f64);
        let is_possible = family != Family::Sphere || payload > LEAST_FOR_TRIANGULATIONS;
        ensure!(is_possible, "a payload of {payload:.2} bits per node can't be all of the graph");
        Ok(payload + index)
    };
    let (small, large) = (per_node(10_000)?, per_node(100_000)?);
    ensure!(large <= MOST_GROWTH * small, "its bits per node grow from {small:.2} to {large:.2}");
    let large = Relative::to(small, large);
    Ok(GrowthRow { scheme: scheme.to_string(), graph: family.to_string(), small, large })
}

pub(super) fn verify(schemes: &[Scheme]) -> Tally {
    let unbounded =
        schemes.iter().filter(|scheme| matches!(scheme, Scheme::Separable | Scheme::Map));
    let families = [Family::Roads, Family::Sphere, Family::Voronoi];
    let cases =
        Vec::from_iter(unbounded.flat_map(|&scheme| families.map(|family| (scheme, family))));
    let check_one = |&(scheme, family): &_| {
        let mut tally = Tally::default();
        let row = tally.passes(format_args!("{scheme} on {family}"), check(scheme, family));
        tally.results.growth.extend(row);
        tally
    };
    cases.par_iter().map(check_one).collect()
}
