//! What is written reads back.

use crate::{read, read_with, rows, spelled};
use planarpack_io::{
    Format, Input, Name, Note, ReadOptions, WriteError, Writer, quote, split_names,
};

/// Names that look like something else, at the start of a file or anywhere.
pub(crate) const AWKWARD: &[&str] = &[
    "source",
    "target",
    "from",
    "to",
    "u",
    "v",
    "node1",
    "node2",
    "c",
    "p",
    "a",
    "e",
    "tw",
    "f",
    "graph",
    "digraph",
    "{",
    "}",
    "[",
    "]",
    "ply",
    "OFF",
    "solid",
    "facet",
    "N=2",
    "A_",
    "Bw",
    ":An",
    "?",
    ">>graph6<<",
    ">>planar_code<<",
    "<graphml>",
    "<?xml",
    "0",
    "1",
    "2",
    "3",
    "007",
    "-1",
    "1.0",
    "",
    " ",
    "a b",
    "a,b",
    "a;b",
    "a|b",
    "a\tb",
    "#",
    "#x",
    "%x",
    "```",
    "\"",
    "\"\"",
    "e\"",
    "a\"b",
    "\\",
    "\\n",
    "a\\",
    "a\nb",
    "\n",
    "\r",
    "\0",
    "\x01",
    "\u{feff}x",
    "\u{a0}",
    "Zürich",
    "=1+1",
    "'=1",
    "@x",
    "+x",
    "->",
    "--",
    "sep=",
    "sep=x",
    "b,a",
    "&amp;",
    "*Vertices",
    "a {b",
    "\n\t\t\"",
];

type Edges = Vec<(usize, usize)>;

pub(crate) fn write(
    format: Format,
    names: &[&str],
    edges: &Edges,
) -> Result<(Vec<u8>, Vec<Note>), WriteError> {
    let mut out = Vec::new();
    let writer = Writer::new(format, names.len()).names(|v| Name::new(names[v]));
    let notes = writer.write(edges.iter().copied(), &mut out);
    assert!(notes.is_ok() || out.is_empty());
    Ok((out, notes?))
}

#[track_caller]
pub(crate) fn assert_same(input: &Input, names: &[&str], edges: &Edges, bytes: &[u8]) {
    let lone = (0..names.len()).filter(|v| edges.iter().all(|(a, b)| a != v && b != v));
    let pairs = edges.iter().map(|&(u, v)| vec![names[u].min(names[v]), names[u].max(names[v])]);
    let mut expected: Vec<_> = pairs.chain(lone.map(|v| vec![names[v]])).collect();
    expected.sort();
    assert_eq!(rows(input), expected, "{}", bytes.escape_ascii());
}

fn random_edges(n: usize, most: usize, rng: &mut fastrand::Rng) -> Edges {
    (0..rng.usize(..=most * n.min(1))).map(|_| (rng.usize(..n), rng.usize(..n))).collect()
}

#[test]
fn any_two_names_make_a_first_edge_that_reads_back() {
    for (u, v) in
        AWKWARD.iter().flat_map(|&u| AWKWARD.iter().map(move |&v| (u, v))).filter(|(u, v)| u != v)
    {
        assert_eq!(
            split_names(&format!("{} {}", quote(Name::new(u)), quote(Name::new(v)))).unwrap(),
            [u, v]
        );
        for (names, edges) in [(&[u, v, "8", "9"][..], vec![(0, 1), (2, 3)]), (&[u, v], vec![])] {
            let (bytes, _) = write(Format::EdgeList, names, &edges).unwrap();
            let input = read_with(&bytes, "in", &ReadOptions::default());
            assert_same(
                &input.unwrap_or_else(|e| panic!("{e}: {u:?} {v:?}")),
                names,
                &edges,
                &bytes,
            );
            assert_eq!(bytes.iter().filter(|&&byte| byte == b'\n').count(), 2);
        }
    }
}

#[test]
fn formats_with_names_keep_them_or_refuse() {
    let mut rng = fastrand::Rng::with_seed(1);
    for format in [Format::EdgeList, Format::Csv, Format::Tsv, Format::GraphMl, Format::Dot] {
        let mut refusals = 0;
        for case in 0..3000 {
            let pool = if case % 4 == 0 { &["0", "1", "2", "3", "4", "5"] } else { AWKWARD };
            let names = rng.choose_multiple(pool.iter().copied(), case % 7);
            let edges = random_edges(names.len(), 5, &mut rng);
            let Ok((bytes, _)) = write(format, &names, &edges) else {
                refusals += 1;
                continue;
            };
            let input = read_with(&bytes, "in", &ReadOptions::default());
            assert_same(
                &input.unwrap_or_else(|e| panic!("{e}: {}", bytes.escape_ascii())),
                &names,
                &edges,
                &bytes,
            );
        }
        assert!(
            refusals < if format == Format::EdgeList { 1 } else { 600 },
            "{format}: {refusals}"
        );
    }
}

#[test]
fn formats_with_numbers_keep_names_that_are_their_numbers() {
    use Format::*;
    let mut rng = fastrand::Rng::with_seed(2);
    let formats = [
        (Pace, 1),
        (Dimacs, 1),
        (Metis, 1),
        (MatrixMarket, 1),
        (PlanarCode, 1),
        (Graph6, 0),
        (Sparse6, 0),
    ];
    for (format, first) in formats {
        let sizes = (0..1000).map(|case| case % 18).chain([62, 63, 64, 255, 256, 257, 300]);
        for n in sizes.filter(|&n| n > 0 || format != PlanarCode) {
            let mut numbers: Vec<String> = (first..first + n).map(|v| v.to_string()).collect();
            rng.shuffle(&mut numbers);
            let names: Vec<&str> = numbers.iter().map(String::as_str).collect();
            let mut edges = random_edges(n, 8, &mut rng);
            if matches!(format, Metis | Graph6) {
                edges.retain(|(u, v)| u < v);
                edges.sort_unstable();
                edges.dedup();
            }
            let (bytes, notes) = write(format, &names, &edges).unwrap();
            assert!(notes.iter().all(|note| !note.to_string().contains("no names")));
            let name = format!("in.{}", format.extensions()[0]);
            let input = read_with(&bytes, &name, &ReadOptions::default());
            assert_same(
                &input.unwrap_or_else(|e| panic!("{e}: {}", bytes.escape_ascii())),
                &names,
                &edges,
                &bytes,
            );
        }
    }
}

#[test]
fn large_sizes_take_the_long_fields() {
    for (format, n) in
        [(Format::Sparse6, 258_047), (Format::Sparse6, 258_048), (Format::PlanarCode, 65_536)]
    {
        let mut bytes = Vec::new();
        Writer::new(format, n).write((1..n).map(|v| (v - 1, v)), &mut bytes).unwrap();
        assert!(read(bytes).graph.edges().iter().copied().eq((1..n as u32).map(|v| [v - 1, v])));
    }
}

#[test]
fn output_is_exact() {
    let text = |format, names: &[&str], edges: Edges| {
        String::from_utf8(write(format, names, &edges).unwrap().0).unwrap()
    };
    let digits = ["0", "1", "2", "3", "4", "5", "6"];
    assert_eq!(text(Format::Graph6, &digits[..5], vec![(0, 2), (0, 4), (1, 3), (3, 4)]), "DQc\n");
    assert_eq!(text(Format::Sparse6, &digits, vec![(0, 1), (0, 2), (1, 2), (5, 6)]), ":Fa@x^\n");
    assert_eq!(
        text(Format::EdgeList, &["a", "b", "c", "d", "e"], vec![(2, 0), (1, 3)]),
        "c a\nb d\ne\n"
    );
    assert_eq!(text(Format::EdgeList, &["from", "to"], vec![(0, 1)]), "\"from\" to\n");
    assert_eq!(
        text(Format::Csv, &["=A1", "-5", "x"], vec![(0, 1)]),
        "source,target\n\"'=A1\",-5\nx,\n"
    );
}

#[test]
fn nothing_changes_in_silence() {
    let refusal = |format, edges: Edges| {
        write(format, &["0", "1", "2", "3", "4"], &edges).unwrap_err().to_string()
    };
    assert!(refusal(Format::Graph6, vec![(0, 1), (1, 0)]).contains("repeated edges"));
    assert!(refusal(Format::Metis, vec![(0, 0)]).contains("loops"));
    assert!(
        refusal(Format::PlanarCode, (0..25).map(|i| (i / 5, i % 5)).collect())
            .contains("not planar")
    );
    assert!(refusal(Format::Obj, vec![]).contains("not written"));
    assert!(refusal(Format::Pace, vec![(0, 5)]).contains("no node 5"));
    let (bytes, notes) = write(Format::Pace, &["Zug", "Bern", "Chur"], &vec![(0, 1)]).unwrap();
    assert_eq!(spelled(&read(bytes)), "1-3 2");
    assert!(notes[0].to_string().contains("`Bern` becomes 1"));
}

#[test]
fn planar_code_keeps_a_given_rotation() {
    let rotation = [[1, 3, 2], [2, 3, 0], [0, 3, 1], [0, 1, 2]];
    let edges = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];
    let writer = Writer::new(Format::PlanarCode, 4).rotation(|v| rotation[v]);
    let mut bytes = Vec::new();
    assert_eq!(writer.write(edges, &mut bytes).unwrap(), []);
    assert!(read(bytes).rotation().unwrap().iter().eq(rotation.map(|list| list.map(|v| v as u32))));
    assert!(matches!(
        writer.write(edges.into_iter().skip(1), Vec::new()),
        Err(WriteError::InvalidGraph(_))
    ));
}

#[test]
fn the_smallest_metis_files_read_back_without_an_extension() {
    for n in 0..3 {
        let mut bytes = Vec::new();
        Writer::new(Format::Metis, n).write([], &mut bytes).unwrap();
        let graph = read(bytes).graph;
        assert_eq!((graph.node_count(), graph.edge_count()), (n, 0));
    }
}
