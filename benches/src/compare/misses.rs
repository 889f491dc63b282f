//! Queries on `pieces` that find nothing in the cache, on graphs of several sizes and shapes.

use anyhow::Result;
use planarpack::{PackOptions, PackedGraph, Scheme};
use planarpack_families::Family;
use results::{MissRow, Relative};

use crate::Options;
use crate::packed::Subject;
use crate::timing::time_each;

const SAMPLES: usize = 2000;

/// It holds the pieces of one query, and next to none of those of a large graph.
const CACHE_BYTES: usize = 200_000;

pub(crate) fn race(options: &Options) -> Result<Vec<MissRow>> {
    let (nodes, mut graphs, mut labels) = (options.nodes, Vec::new(), Vec::new());
    let families = [
        (Family::Sphere, nodes),
        (Family::Sphere, 10 * nodes),
        (Family::Wheel, nodes),
        (Family::Roads, nodes),
    ];
    for (family, nodes) in families {
        let Subject { graph, label, .. } = Subject::generate(family, nodes)?;
        let packed = planarpack::pack(graph, &PackOptions::new().scheme(Scheme::Pieces))?;
        graphs.push(packed.into_graph()?.with_cache_bytes(CACHE_BYTES));
        labels.push(label);
    }
    let mut rng = fastrand::Rng::with_seed(1);
    let mut race = |query: fn(&PackedGraph, usize) -> usize| {
        let micros = options.effort.race(&graphs, |graph| {
            // The last node of the wheel is its hub, whose list takes a time of its own.
            let nodes =
                Vec::from_iter((0..SAMPLES).map(|_| rng.usize(..graph.node_count().max(2) - 1)));
            time_each(&nodes, |&v| query(graph, v)) / 1000.0
        });
        Vec::from_iter(micros.iter().map(|&own| Relative::to(micros[0], own)))
    };
    let times =
        race(|graph, v| graph.degree(v)).into_iter().zip(race(|graph, v| graph.neighbors(v).sum()));
    let row = |(graph, (degree, neighbors))| MissRow { graph, degree, neighbors };
    Ok(labels.into_iter().zip(times).map(row).collect())
}
