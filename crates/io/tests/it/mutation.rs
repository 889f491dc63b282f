//! Damaged files give a graph or an error, and never a panic.

use crate::samples;
use planarpack_io::{Format, Header, ReadOptions, Reader};

const PIECES: &[&str] = &[
    "\n",
    "\r",
    " ",
    "\"",
    "\0",
    "-",
    "0",
    "1",
    "255",
    "4294967296",
    "18446744073709551615",
    "699999999",
    "{",
    "}",
    "[",
    "]",
    "<",
    ">",
    "\\",
    ",",
    ";",
    "\t",
    "#",
    "%",
    "~",
    ":",
    "e\"",
    "é",
    "sep=;\n",
    "from to\n",
    "1e308",
    "(",
    ")",
    "'",
    "&",
    "3.0",
];

fn mutate(bytes: &mut Vec<u8>, rng: &mut fastrand::Rng) {
    let at = rng.usize(..=bytes.len());
    let end = bytes.len().min(at + rng.usize(..12));
    let piece = PIECES[rng.usize(..PIECES.len())].bytes();
    match rng.u8(..7) {
        0 => bytes.truncate(at),
        1 => drop(bytes.drain(at..end)),
        2 => drop(bytes.splice(at..at, bytes[at..end].to_vec())),
        3 => drop(bytes.splice(at..at, piece)),
        4 => drop(bytes.splice(at..end.min(at + 1), piece)),
        5 => bytes.iter_mut().skip(at).take(1).for_each(|byte| *byte ^= 1 << rng.u8(..8)),
        _ => bytes.iter_mut().skip(at).take(1).for_each(|byte| *byte = rng.u8(..)),
    }
}

/// Returns whether the file was read to its end.
fn exercise(bytes: &[u8], name: &str, options: &ReadOptions) -> bool {
    let Ok(mut reader) = Reader::new(bytes, name, options) else { return false };
    reader.all(|input| {
        let Ok(input) = input else { return false };
        assert_eq!(input.names.len(), input.graph.node_count());
        if let Ok(plane) = input.plane_graph() {
            assert_eq!(plane.node_count(), input.graph.node_count());
        }
        true
    })
}

#[test]
fn no_mutation_makes_a_reader_panic() {
    let rounds =
        std::env::var("PLANARPACK_MUTATIONS").map_or(600, |rounds| rounds.parse().unwrap());
    let formats: Vec<Format> = Format::ALL.to_vec();
    let packed = samples::COMPRESSED.map(|bytes| (Format::Pace, bytes.to_vec(), ""));
    let (mut rng, mut outcomes) = (fastrand::Rng::with_seed(8), [0; 2]);
    for (format, original, _) in samples::all().chain(packed) {
        for _ in 0..rounds {
            let mut bytes = original.clone();
            (0..rng.u8(1..5)).for_each(|_| mutate(&mut bytes, &mut rng));
            let other = formats[rng.usize(..formats.len())];
            let mut options = ReadOptions::default();
            options.format = [None, None, Some(format), Some(other)][rng.usize(..4)];
            options.header = [Header::Auto, Header::Auto, Header::Yes, Header::No][rng.usize(..4)];
            match rng.u8(..12) {
                0 => options.ends = "2,3".parse().ok(),
                1 => options.ends = "to,1".parse().ok(),
                2 => options.names = Some("label".into()),
                _ => {}
            }
            let name = format!(
                "in.{}",
                [format, other][rng.usize(..2)].extensions().first().unwrap_or(&"")
            );
            let outcome = std::panic::catch_unwind(|| exercise(&bytes, &name, &options));
            let read =
                outcome.unwrap_or_else(|_| panic!("{name}, {options:?}: {}", bytes.escape_ascii()));
            outcomes[usize::from(read)] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 5 * rounds), "{outcomes:?}");
}
