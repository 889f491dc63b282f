//! Every truncation and every flipped bit of a small file of each scheme, and of one with data,
//! through the commands' own code. They run in this process, as a process for each would take minutes.

use crate::args::Arguments;
use crate::commands;
use crate::console::Console;
use crate::failure::Status;
use clap::Parser;
use planarpack::{Columns, NodeNames, PackOptions, Scheme};
use std::io::{Seek, Write};

const OCTAHEDRON: [(usize, usize); 12] = [
    (0, 1),
    (0, 2),
    (0, 3),
    (0, 4),
    (1, 2),
    (2, 3),
    (3, 4),
    (4, 1),
    (5, 1),
    (5, 2),
    (5, 3),
    (5, 4),
];

fn run(arguments: &Arguments) -> (Status, Vec<u8>, Vec<u8>) {
    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    let status = commands::run(&arguments.command, &mut Console::new(&mut stdout, &mut stderr));
    (status, stdout, stderr)
}

#[test]
fn no_damage_to_a_file_gets_past_any_command() {
    let names =
        NodeNames::Text(["top", "east", "north", "west", "south", "base"].into_iter().collect());
    let mut file = tempfile::NamedTempFile::new().unwrap();
    let path = file.path().to_str().unwrap().to_owned();
    let commands = [
        &["query", &path, "neighbors", "top"][..],
        &["decode", &path],
        &["info", &path],
        &["verify", &path],
    ]
    .map(|words| Arguments::parse_from(["planarpack"].iter().chain(words)));
    let mut store = |bytes: &[u8]| {
        file.rewind().and_then(|()| file.write_all(bytes)).unwrap();
        file.as_file().set_len(bytes.len() as u64).unwrap();
    };

    let of_nodes = Columns::new().with("height", &[1.5, 0.0, 0.0, 0.0, 0.0, -1.5][..]);
    let of_edges = Columns::new().with("kind", &["up", "round", "down"].repeat(4)[..]);
    for &scheme in [Scheme::Auto].iter().chain(Scheme::ALL) {
        let mut options = PackOptions::new().scheme(scheme).names(&names);
        if scheme == Scheme::Auto {
            options = options.directed(true).node_data(&of_nodes).edge_data(&of_edges);
        }
        let clean = planarpack::pack_edges(OCTAHEDRON, &options).unwrap().bytes;
        store(&clean);
        for command in &commands[usize::from(!scheme.has_queries())..] {
            assert_eq!(run(command).0, Status::Done, "{scheme}: {command:?}");
        }

        let cut = (0..clean.len()).map(|len| clean[..len].to_vec());
        let flipped = (0..8 * clean.len()).map(|bit| {
            let mut bytes = clean.clone();
            bytes[bit / 8] ^= 1 << (bit % 8);
            bytes
        });
        for (case, bytes) in cut.chain(flipped).enumerate() {
            store(&bytes);
            for command in &commands {
                let (status, stdout, stderr) = run(command);
                let refused =
                    status == Status::Error && stdout.is_empty() && stderr.starts_with(b"error: ");
                assert!(refused, "{scheme}, case {case}: {command:?}");
            }
        }
    }
}
