//! What names add to a file, and the time to look them up in each direction.

use std::hint::black_box;

use anyhow::{Result, ensure};
use benches::Workload;
use planarpack::{NameBuf, NodeNames, PackOptions, TextNames};
use xtask::NamesRow;

use crate::Options;
use crate::packed::Subject;
use crate::timing::time_each;

/// The three kinds of names, for `n` nodes.
fn kinds(n: usize) -> [(&'static str, NodeNames); 3] {
    // An odd factor permutes the numbers below a power of two, so no two ids are equal.
    let id = |v: u64| v.wrapping_mul(0x9e37_79b9_7f4a_7c15) % (1 << 34);
    let ids: Vec<u64> = (0..n as u64).map(id).collect();
    let mut text = TextNames::default();
    ids.iter().for_each(|id| text.push(&format!("node/{id}")));
    [
        ("integers 1 to n", NodeNames::Dense { first: 1, count: n }),
        ("scattered 34-bit ids", NodeNames::Sparse(ids)),
        ("text: `node/` and such an id", NodeNames::Text(text)),
    ]
}

pub(crate) fn measure(subject: &Subject, options: &Options) -> Result<Vec<NamesRow>> {
    let n = subject.graph.node_count();
    let bare = planarpack::pack(subject.graph.clone(), &PackOptions::new())?.bytes.len();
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
        let turns: [&dyn Fn() -> f64; 2] =
            [&|| time_each(&nodes, name_of), &|| time_each(&names, node_of)];
        let ns = options.effort.for_long_turns().race(&turns, |turn| turn());
        Ok(NamesRow {
            graph: subject.label.clone(),
            names: kind.to_string(),
            bits_per_node: 8.0 * (packed.bytes.len() - bare) as f64 / n as f64,
            log2_nodes: (n as f64).log2(),
            bits_per_edge: subject.bits_per_edge(packed.bytes.len()),
            name_of_node: ns[0],
            node_of_name: ns[1],
        })
    };
    kinds(n).iter().map(row).collect()
}
