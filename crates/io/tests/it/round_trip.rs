//! Whatever is written in a format is detected, with no extension, and read as the same graph.

use crate::read_with;
use crate::writers::{AWKWARD, assert_same, write};
use planarpack_io::{Format, ReadOptions};
use proptest::prelude::*;

/// Names that make rows look like those of the formats without a mark.
const MISLEADING: &[&str] = &[
    "(0",
    "1)",
    "[0",
    "[1]",
    "(a)",
    "0:",
    "1:",
    ":",
    "=",
    "...",
    "2.0",
    "3.0",
    "1e+05",
    "0.5",
    "1.5",
    "2.5",
    "011",
    "101",
    "110",
    "edge",
    "Graph",
    "order",
    "from_x",
    "to_x",
    "index",
    "---",
    "{}",
    "</a>",
    "<a>",
    "LEDA.GRAPH",
    "$MeshFormat",
    "True",
    "nan",
    "a#b",
    "x\ty\nz",
    "\"9",
    "9\"",
];

fn names() -> impl Strategy<Value = Vec<String>> {
    let among = |pool: Vec<&'static str>| {
        let most = pool.len().min(9);
        let names = prop::sample::subsequence(pool, ..=most).prop_shuffle();
        names.prop_map(|names| names.into_iter().map(String::from).collect())
    };
    let numbers = (0..2usize, 0..10usize).prop_flat_map(|(first, n)| {
        Just(Vec::from_iter((first..first + n).map(|v| v.to_string()))).prop_shuffle()
    });
    prop_oneof![
        numbers,
        among([AWKWARD, MISLEADING].concat()),
        among([MISLEADING, &["0", "1", "2"]].concat()),
        among(vec!["1", "2", "1.0", "2.0", "3.0"]),
    ]
}

/// A format that numbers its nodes gives them in the order of their names, from `first`.
fn numbered(names: &[String], first: usize) -> Vec<String> {
    let key = |name| planarpack_io::Name::new(name);
    let rank = |name| names.iter().filter(|other| key(other.as_str()) < key(name)).count();
    names.iter().map(|name| (first + rank(name.as_str())).to_string()).collect()
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(3000))]

    #[test]
    fn what_is_written_is_detected_and_read_back(
        names in names(),
        ends in prop::collection::vec(any::<[prop::sample::Index; 2]>(), ..14),
        simple: bool,
    ) {
        let n = names.len();
        let mut edges = Vec::from_iter(ends.iter().filter(|_| n > 0).map(|[u, v]| (u.index(n), v.index(n))));
        if simple {
            let mut seen = std::collections::HashSet::new();
            edges.retain(|&(u, v)| u != v && seen.insert((u.min(v), u.max(v))));
        }
        let given = Vec::from_iter(names.iter().map(String::as_str));
        for &format in Format::ALL.iter().filter(|format| format.can_write()) {
            let Ok((bytes, _)) = write(format, &given, &edges) else {
                assert_ne!(format, Format::EdgeList);
                continue;
            };
            let expected = match format {
                Format::Graph6 | Format::Sparse6 => numbered(&names, 0),
                Format::Pace | Format::Dimacs | Format::Metis | Format::MatrixMarket | Format::PlanarCode => numbered(&names, 1),
                _ => names.clone(),
            };
            let input = read_with(&bytes, "in", &ReadOptions::default());
            let input = input.unwrap_or_else(|e| panic!("{format}: {e}: {}", bytes.escape_ascii()));
            assert_same(&input, &Vec::from_iter(expected.iter().map(String::as_str)), &edges, &bytes);
        }
    }
}

/// Every list of up to four rows on the nodes 0 to 4, less its repeats and loops.
#[test]
fn a_simple_graph_on_numbers_is_written_as_bare_rows() {
    let names = ["0", "1", "2", "3", "4"];
    let pairs = Vec::from_iter((0..25).map(|k| (k / 5, k % 5)).filter(|(u, v)| u != v));
    let mut marked = 0;
    for code in 0..20usize.pow(4) / 5 {
        let mut edges =
            Vec::from_iter((0..4).map(|row| pairs[(5 * code + code % 5) / 20usize.pow(row) % 20]));
        let mut seen = std::collections::HashSet::new();
        edges.retain(|&(u, v)| seen.insert((u.min(v), u.max(v))));
        let (bytes, notes) = write(Format::EdgeList, &names, &edges).unwrap();
        assert!(!bytes.contains(&b'"'));
        assert_same(&crate::read(&bytes), &names, &edges, &bytes);
        assert_eq!(
            bytes.contains(&b'#'),
            notes.iter().any(|note| note.to_string().contains("misread, so"))
        );
        marked += usize::from(bytes.contains(&b'#'));
    }
    assert_eq!(marked, 0);
}

#[test]
fn names_that_other_programs_would_misread_get_a_note() {
    let notes = |format, names: &[&str]| {
        let notes = write(format, names, &vec![(0, 1)]).unwrap().1;
        String::from_iter(notes.iter().map(|note| note.worded(crate::flag)))
    };
    for name in ["a#b", "a b", "a,b"] {
        assert!(notes(Format::EdgeList, &["x", name]).contains("--format csv"));
        assert_eq!(notes(Format::Csv, &["x", name]), "");
    }
    assert!(notes(Format::EdgeList, &["x", "y", "z"]).contains("--format graphml"));
    assert_eq!(notes(Format::EdgeList, &["Zürich", "-1"]), "");
}

#[test]
fn gal_has_both_ends_and_its_islands() {
    let (bytes, _) = write(Format::Gal, &["b", "a", "c"], &vec![(0, 1)]).unwrap();
    assert_eq!(bytes, b"0 3 graph name\nb 1\na\na 1\nb\nc 0\n\n");
    assert!(write(Format::Gal, &["a b"], &vec![]).is_err());
}
