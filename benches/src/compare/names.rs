//! What names add to a file, and the time to look them up in each direction.

use std::hint::black_box;

use anyhow::{Result, ensure};
use benches::Workload;
use planarpack::{NameBuf, NodeNames, PackOptions};
use results::{NamesRow, Relative};

use crate::Options;
use crate::packed::Subject;
use crate::timing::{time_each, time_neighbors};

/// Kinds of names, for the nodes that have these packed numbers.
fn kinds(numbers: &[u32]) -> [(&'static str, NodeNames); 7] {
    let n = numbers.len() as u64;
    let mut shuffled = Vec::from_iter(1..=n);
    fastrand::Rng::with_seed(1).shuffle(&mut shuffled);
    // Names that follow each other lie in different blocks of 32 nodes, so every range is short.
    let strided = numbers.iter().map(|&v| u64::from(v % 32) * n.div_ceil(32) + u64::from(v / 32));
    // An odd factor permutes the numbers below a power of two, so no two ids are equal.
    let scattered = |v: u64| v.wrapping_mul(0x9e37_79b9_7f4a_7c15) % (1 << 34);
    let ascending = |v: u64| (1 << 33) + 16 * v + scattered(v) % 16;
    let text = |id: &dyn Fn(u64) -> u64| (0..n).map(|v| format!("node/{}", id(v))).collect();
    [
        ("integers 1 to n", NodeNames::Dense { first: 1, count: numbers.len() }),
        ("the same, shuffled", NodeNames::Sparse(shuffled)),
        ("the same, strided", NodeNames::Sparse(strided.collect())),
        ("ascending ids, 16 apart", NodeNames::Sparse((0..n).map(ascending).collect())),
        ("scattered 34-bit ids", NodeNames::Sparse((0..n).map(scattered).collect())),
        ("`node/` and an ascending id", NodeNames::Text(text(&ascending))),
        ("`node/` and a scattered id", NodeNames::Text(text(&scattered))),
    ]
}

pub(crate) fn measure(subject: &Subject, options: &Options) -> Result<Vec<NamesRow>> {
    let n = subject.graph.node_count();
    let bare = planarpack::pack(subject.graph.clone(), &PackOptions::new())?;
    let nodes = Workload::new(&subject.graph, options.effort.arguments()).nodes;
    let row = |(kind, given): &(&str, NodeNames)| {
        let packed = planarpack::pack(subject.graph.clone(), &PackOptions::new().names(given))?;
        let graph = packed.graph()?;
        let stored = graph.names();
        let names: Vec<NameBuf> = nodes.iter().map(|&v| stored.get(v as usize)).collect();
        for (v, name) in nodes.iter().map(|&v| v as usize).zip(&names) {
            ensure!(name.as_name() == given.get(packed.order[v] as usize), "wrong name of {v}");
            ensure!(stored.node(name.as_name()) == Some(v), "wrong node of the name of {v}");
        }
        let name_of = |&v: &u32| usize::from(black_box(stored.get(v as usize)) == names[0]);
        let node_of = |name: &NameBuf| stored.node(name.as_name()).unwrap_or(0);
        let turns: [&dyn Fn() -> f64; 3] =
            [&|| time_neighbors(&graph, &nodes), &|| time_each(&nodes, name_of), &|| {
                time_each(&names, node_of)
            }];
        let ns = options.effort.race(&turns, |turn| turn());
        Ok(NamesRow {
            graph: subject.label.clone(),
            names: kind.to_string(),
            bits_per_node: 8.0 * (packed.bytes.len() - bare.bytes.len()) as f64 / n as f64,
            bits_per_edge: subject.bits_per_edge(packed.bytes.len()),
            name_of_node: Relative::to(ns[0], ns[1]),
            node_of_name: Relative::to(ns[0], ns[2]),
        })
    };
    kinds(&bare.numbers()).iter().map(row).collect()
}
