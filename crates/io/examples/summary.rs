//! Prints what a file holds: `cargo run --example summary -- FILE [--edges]`.

use planarpack_io::{Format, ReadOptions, Reader, Writer};
use std::{env, error::Error, io, process::ExitCode};

fn run() -> Result<(), Box<dyn Error>> {
    let path = env::args_os().nth(1).ok_or("usage: summary FILE [--edges]")?;
    let list_edges = env::args_os().nth(2).is_some();
    let reader = Reader::open(path, &ReadOptions::default())?;
    eprintln!("format: {}", reader.format());
    let mut sums = [0; 6];
    for input in reader {
        let input = input?;
        input.notes.iter().for_each(|note| eprintln!("note: {note}"));
        let (graph, repeats) = input.graph.into_simple();
        let (n, m) = (graph.node_count(), graph.edge_count());
        let counts = [1, n, m, repeats.loop_count(), repeats.copy_count(), graph.component_count()];
        sums.iter_mut().zip(counts).for_each(|(sum, count)| *sum += count);
        if list_edges {
            let edges = graph.edges().iter().map(|&[u, v]| (u as usize, v as usize));
            Writer::new(Format::EdgeList, n)
                .names(|v| input.names.get(v))
                .write(edges, io::stdout())?;
        }
    }
    let [graphs, n, m, loops, repeats, components] = sums;
    println!(
        "{graphs} graphs, {n} nodes, {m} edges, {loops} loops, {repeats} repeats, {components} components"
    );
    Ok(())
}

fn main() -> ExitCode {
    run().inspect_err(|error| eprintln!("error: {error}")).map_or(2.into(), |()| ExitCode::SUCCESS)
}
