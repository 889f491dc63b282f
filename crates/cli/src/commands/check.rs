//! `check`: whether each graph of a file is planar, and a proof where one is not.

use crate::args::Check;
use crate::console::Console;
use crate::failure::{Failure, Result, Status};
use crate::flags::flag;
use crate::graph_file::GraphFile;
use crate::output::{Targets, check_stdout};
use crate::source::{self, Reading};
use planarpack::load::{cost, raw::name_of};
use planarpack::plane::{Kuratowski, KuratowskiKind, is_planar, kuratowski};
use planarpack::{Graph, NodeNames};
use planarpack_io::{Format, NoteKind, Writer, quote, worded};
use std::collections::HashSet;
use std::io::{self, IsTerminal};

/// Verdicts gather to this many bytes before they are printed, unless they go to a terminal.
const BATCH_BYTES: usize = 1 << 13;

struct Checker<'a> {
    targets: Targets,
    /// Where the witness is to go, until it has gone there.
    witness: Option<GraphFile>,
    verdicts: String,
    batch_bytes: usize,
    status: &'a mut Status,
}

pub(super) fn run(args: &Check, console: &mut Console, status: &mut Status) -> Result {
    let mut targets = Targets::new([&*args.input.path]);
    check_stdout(&args.input.path)?;
    let witness =
        args.witness.as_deref().map(|path| GraphFile::new(&mut targets, path, Format::EdgeList));
    let witness = witness.transpose()?;
    let batch_bytes = if io::stdout().is_terminal() { 0 } else { BATCH_BYTES };
    let mut checker = Checker { targets, witness, verdicts: String::new(), batch_bytes, status };

    let checked = checker.check_all(args, console);
    match checked.and(checker.print(console)) {
        Err(failure @ Failure::Message(_)) => return Err(failure),
        Ok(()) if let Some(file) = &checker.witness => {
            console.note(format_args!("{}: no witness written: there is none", file.target.name()));
        }
        _ => {}
    }
    checker.targets.commit()
}

impl Checker<'_> {
    fn check_all(&mut self, args: &Check, console: &mut Console) -> Result {
        let source = source::open(&args.input, &args.input.options(), &console.progress)?;
        if args.input.graph.is_some() {
            let loaded = source::one_graph(source, &args.input, console, |_| true)?;
            return self.check(&loaded.input.graph, &loaded.input.names, console);
        }
        let mut said = HashSet::new();
        for (loaded, number) in source.zip(1u64..) {
            let input = loaded.reading(&args.input.path)?.input;
            // Nothing is stored, so nothing is left out. Each other note comes once.
            for note in input.notes.iter().filter(|note| note.kind() != NoteKind::LeftOut) {
                let graph = if number == 1 { String::new() } else { format!(", graph {number}") };
                if said.insert(note.to_string()) {
                    let text = format!("{}{graph}: {}", name_of(&args.input.path), note.text());
                    console.note(worded(text, note.remedies(), flag));
                }
            }
            self.check(&input.graph, &input.names, console)?;
        }
        Ok(())
    }

    fn check(&mut self, graph: &Graph, names: &NodeNames, console: &mut Console) -> Result {
        let (nodes, edges) = (graph.node_count(), graph.edge_count());
        cost::PLANARITY.check("check", nodes, edges)?;
        if is_planar(graph) {
            self.verdicts.push_str("planar\n");
        } else {
            *self.status = Status::No;
            self.verdicts.push_str("not planar");
            if let Some(file) = self.witness.take() {
                self.prove(graph, names, &file, console)?;
            }
            self.verdicts.push('\n');
        }
        if self.verdicts.len() > self.batch_bytes { self.print(console) } else { Ok(()) }
    }

    /// Writes a witness, and adds what it is to the verdict.
    fn prove(
        &mut self,
        graph: &Graph,
        names: &NodeNames,
        file: &GraphFile,
        console: &mut Console,
    ) -> Result {
        cost::WITNESS.check("find a witness in", graph.node_count(), graph.edge_count())?;
        console.progress.phase("finding a witness");
        let Some(witness) = kuratowski(graph) else { return Ok(()) };
        self.verdicts.push_str(&describe(&witness, names));

        // The writer would list the graph's other nodes as isolated, so it gets only these.
        let mut nodes: Vec<u32> = witness.edges().flatten().collect();
        nodes.sort_unstable();
        nodes.dedup();
        let place = |v: u32| nodes.partition_point(|&other| other < v);
        let writer =
            Writer::new(file.format, nodes.len()).names(|at| names.get(nodes[at] as usize));
        let edges = witness.edges().map(|[u, v]| (place(u), place(v)));
        file.write(&writer, edges, &mut self.targets, console)
    }

    /// A closed pipe ends the work only once no witness is wanted elsewhere.
    fn print(&mut self, console: &mut Console) -> Result {
        let verdicts = std::mem::take(&mut self.verdicts);
        if verdicts.is_empty() {
            return Ok(());
        }
        let wanted = self.witness.as_ref().is_some_and(|file| !file.target.is_stdout());
        match console.print(verdicts.trim_end_matches('\n')) {
            Err(Failure::ClosedPipe) if wanted => Ok(()),
            other => other,
        }
    }
}

fn describe(witness: &Kuratowski, names: &NodeNames) -> String {
    let name = |&v: &u32| quote(names.get(v as usize)).to_string();
    let side = if witness.kind() == KuratowskiKind::K33 { 3 } else { 5 };
    let listed = |side: &[u32]| Vec::from_iter(side.iter().map(name)).join(" ");
    let sides = Vec::from_iter(witness.branch_nodes().chunks(side).map(listed)).join(" | ");
    format!(": it has a subdivision of {} with branch nodes {sides}", witness.kind())
}
