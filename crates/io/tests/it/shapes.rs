//! Text that is no edge list is read as what it is, or refused with the cause.

use crate::{error, has_note, read, read_set, read_with, rows, says, spelled};
use planarpack_io::{Format, NoteKind, ReadOptions, Reader};

/// A random graph in which a node has an edge to the next, and often to others.
fn lists(n: usize, rng: &mut fastrand::Rng) -> Vec<Vec<usize>> {
    let mut lists = vec![Vec::new(); n];
    for (u, v) in (0..n).flat_map(|u| (u + 1..n).map(move |v| (u, v))) {
        if v == u + 1 || u == 0 && v < 4 || rng.usize(..n) < 3 {
            lists[u].push(v);
            lists[v].push(u);
        }
    }
    lists
}

/// The largest size does not fit in the sample that detection sees.
#[test]
fn a_graph_is_the_same_in_every_shape() {
    let mut rng = fastrand::Rng::with_seed(5);
    for n in (5..40).chain([300]) {
        let lists = lists(n, &mut rng);
        let pairs = Vec::from_iter(
            (0..n).flat_map(|u| lists[u].iter().filter(move |&&v| u < v).map(move |&v| (u, v))),
        );
        let lines =
            |line: &dyn Fn(usize) -> String| String::from_iter((0..n).map(|u| line(u) + "\n"));
        let join =
            |items: &mut dyn Iterator<Item = String>, between| Vec::from_iter(items).join(between);
        let list = |u: usize, from| {
            join(&mut lists[u].iter().filter(|&&v| v >= from).map(|v| format!(" {v}")), "")
        };
        let cells = |u: usize, [no, yes]: [&str; 2], between| {
            join(&mut (0..n).map(|v| if lists[u].contains(&v) { yes } else { no }.into()), between)
        };
        let header = join(&mut (0..n).map(|v| v.to_string()), ",");
        let numbered = pairs.iter().zip(0..).map(|((u, v), k)| format!("{k},{u},{v}\n"));
        let shapes = [
            lines(&|u| cells(u, ["0", "1"], " ")),
            lines(&|u| cells(u, ["0", "1"], "")),
            lines(&|u| cells(u, ["0.000e+00", "2.500e+00"], ",")),
            format!(",{header}\n") + &lines(&|u| format!("{u},{}", cells(u, ["", "7"], ","))),
            format!("{header}\n") + &lines(&|u| cells(u, ["0", "1"], ",")),
            lines(&|u| format!("{u}\t{}", cells(u, ["0.0", "1.0"], "\t"))),
            lines(&|u| format!("{u}{}", list(u, u))),
            lines(&|u| format!("{u}{}", list(u, 0))),
            lines(&|u| format!("{u}:{}", list(u, 0))),
            lines(&|u| format!("{u}\t{}", list(u, 0).trim().replace(' ', ","))),
            lines(&|u| format!("{u} -> {}", list(u, u))),
            "node,neighbors\n".to_owned()
                + &lines(&|u| format!("{u},\"{}\"", list(u, 0).replace(' ', ","))),
            format!("{n}\n") + &lines(&|u| format!("{u} {}{}", lists[u].len(), list(u, 0))),
            format!("Graph 1, order {n}.\n") + &lines(&|u| format!("{u} :{};", list(u, 0))),
            format!("{pairs:?}"),
            format!("{pairs:#?}"),
            String::from_iter(pairs.iter().map(|pair| format!("{pair:?}\n"))),
            String::from_iter(pairs.iter().map(|(u, v)| format!("{u}.0 {v}.0\n"))),
            String::from_iter(numbered),
        ];
        let expected =
            rows(&read(String::from_iter(pairs.iter().map(|(u, v)| format!("{u} {v}\n")))));
        for (shape, text) in shapes.iter().enumerate() {
            let input = read_with(text, "in", &ReadOptions::default());
            assert!(
                rows(&input.unwrap_or_else(|e| panic!("{e}: {n}, shape {shape}"))) == expected,
                "{n}, shape {shape}"
            );
        }
    }
}

#[test]
fn other_formats_are_refused_by_their_names() {
    let cases: &[(&[u8], &str, &str)] = &[
        (b"x binds y\n", "a.sif", "SIF"),
        (b"# x\ny 2\nz\n# y\nz 0.5\n", "a", "LGL"),
        (b"# x\ny\n", "a.lgl", "LGL"),
        (b"7 Old Town\n8 Harbour\n#\n7 8 ferry\n", "a", "TGF"),
        (b"# made by hand\nLEDA.GRAPH\nvoid\nvoid\n0\n0\n", "a", "LEDA"),
        (b"# vtk DataFile Version 2.0\nx\nASCII\n", "a", "VTK"),
        (b"<?xml version=\"1.0\"?>\n<VTKFile/>", "a", "VTK"),
        (b"$MeshFormat\n4.1 0 8\n", "a", "Gmsh"),
        (b"% a remark\n*VERTICES 2\n", "a", "Pajek"),
        (b"c a formula\np cnf 3 1\n1 2 0\n", "a", "DIMACS formula"),
        (b"NAME : x\nEDGE_DATA_SECTION\n1 2\n", "a", "TSPLIB"),
        (b"0 1\n1 {}\n1 0\n", "a", "multiline adjacency list"),
        (b"{0: [1, 2], 1: [0]}", "a", "dictionary"),
        (b"[{\"source\": 0, \"target\": 1}]", "a", "JSON"),
        (b"<table>\n<tr><td>a b</td></tr>\n", "a", "HTML"),
        (b"PAR1\x15\x04", "a", "Parquet"),
        (b"<stata_dta><header>", "a", "Stata"),
        (b"\x72\x02\x01\0\x03\0\x05\0\0\0", "a", "Stata"),
        (b"\x93NUMPY\x01\0", "a", "numpy"),
        (b"\x01\x02\x03\x04\x05 \x06\x07\x01\x02\x03\n", "a", "binary"),
    ];
    for &(bytes, file, name) in cases {
        let message = error(bytes, file);
        assert!(message.contains(name), "{message}");
    }
}

#[test]
fn text_of_another_shape_is_refused_until_the_format_is_chosen() {
    for (text, cause) in [
        ("1 2 3\n2 3\n1 4 5 6 7\n", "from 2 to 5 names"),
        ("New York Boston\nBoston Salem\n", "needs double quotes"),
        ("This is a letter\nwith nothing in it but\nsome words\n", "from 2 to 5 names"),
        ("from to\nOld Town Harbour\nHarbour Park\n", "double quotes"),
        ("1-2\n2-3\n3-1\n", "one name and not two, such as `1-2`"),
        ("1\n2\n2\n3\n", "one name"),
        ("(0, 0) (0, 1)\n(0, 1) (1, 1)\n", "brackets"),
        ("0-1 7\n1-2 5\n2-0 4\n", "both ends"),
        ("- a b\n- b c\n", "punctuation"),
        ("0 | 0 1 1\n1 | 1 0 1\n", "`0 1 1`"),
        ("1 pp 2\n1 pd 3\n2 pp 3\n3 pd 1\n", "--ends 1,3"),
        ("a = b\nb = c\n", "punctuation"),
        ("0,\"[1, 2]\"\n1,\"[0]\"\n", "brackets"),
        ("edge 1 2\nedge 2 3\n", "keyword such as `edge`"),
        ("x binds y\ny binds z\nz binds x\n", "--ends 1,3"),
        ("1 1 0 0\n1 0 1 0\n0 1 1 1\n", "matrix"),
        (",x,y,z\na,1,1,1\nb,1,1,1\nc,1,1,1\n", "different labels"),
        ("0 0 0 1 1 2\n1 2 3 2 3 3\n", "6 columns"),
        ("1 2 3\n0 2 3\n0 1 3\n0 1 2\n", "don't start with their node"),
        ("0 1 2 3\n1 2 3 4\n2 3 4 5\n3 4 5 0\n4 5 0 1\n5 0 1 2\n", "--format adjlist"),
        ("0.5 1.25\n0.75 2.5\n1.5 3.125\n", "coordinates"),
        ("0 1\n1 2\n.. ..\n8 9\n", "not printed"),
    ] {
        let message = error(text, "in");
        assert!(message.contains(cause) && message.contains("--format edgelist"), "{message}");
        let forced = read_set(text, |options| options.format = Some(Format::EdgeList));
        assert!(!forced.unwrap().names.is_empty());
    }
}

#[test]
fn brackets_that_hold_no_pairs_are_refused() {
    for (text, cause) in [
        ("[[0, 1, 1, 0], [1, 0, 0, 0]]", "a printed matrix"),
        ("[[0 1 1]\n [1 0 1]\n [1 1 0]]", "rows of a matrix"),
        ("[[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]]", "lists of neighbours"),
        ("[[1, 2], [0, 2, 3]]", "the end of a pair"),
        ("[[0, \"a\", \"b\"], [1, \"b\", \"c\"]]", "after their numbers"),
        ("[[0 1]\n ...\n [8 9]]", "not printed"),
        ("[(0, 1)]\n[(1, 2)]\n", "the end of the file after the list"),
        ("[(0, 1), (1, 2)", "the end of the file"),
    ] {
        let message = error(text, "in");
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn edge_lists_with_odd_columns_or_names_are_still_edge_lists() {
    for (text, graph) in [
        ("1 2 5\n2 3 7\n3 1 2\n", "1-2 1-3 2-3"),
        ("1 2 3\n2 3 1\n3 1 2\n", "1-2 1-3 2-3"),
        ("1 2 5\n2 3\n1 3 2\n", "1-2 1-3 2-3"),
        ("1 2 High Street\n2 3 Broadway\n", "1-2 2-3"),
        ("a b 1.5\nb c\nc a 2 red\n", "a-b a-c b-c"),
        ("a b\nb c friends\n", "a-b b-c"),
        ("hub 1 5\nhub 2 7\n", "1-hub 2-hub"),
        (
            "Frankfurt (Oder),Halle (Saale)\nHalle (Saale),Jena\n",
            "Frankfurt (Oder)-Halle (Saale) Halle (Saale)-Jena",
        ),
        ("(0, 0)\t(0, 1)\n(0, 1)\t(1, 1)\n", "(0, 0)-(0, 1) (0, 1)-(1, 1)"),
        ("chr1:5 chr2:7\nchr2:7 chr3:1\n", "chr1:5-chr2:7 chr2:7-chr3:1"),
        ("{0A-1},{0B-2}\n{0B-2},{0C-3}\n", "{0A-1}-{0B-2} {0B-2}-{0C-3}"),
        ("fe80:: \\src\\a\n[Na+] fe80::\n", "[Na+]-fe80:: \\src\\a-fe80::"),
        ("a b a\nb c c\n", "a-b b-c"),
        ("a\nb\nc\nd\na b\nb c\n", "a-b b-c d"),
        ("igraph utils\nutils base\n", "base-utils igraph-utils"),
        ("# roads\n1 2\n# rails\n2 3\n", "1-2 2-3"),
        ("1 2\n3\n4\n5\n6\n", "1-2 3 4 5 6"),
        ("Links,,\n,,\n0,0,1\n1,0,2\n2,1,2\n", "0-1 0-2 1-2"),
        (",0,1\n0,0,1\n1,1,2\n", "0-1 1-2"),
    ] {
        assert_eq!(spelled(&read(text)), graph, "{text:?}");
    }
}

#[test]
fn a_second_reading_gets_a_note() {
    for (text, option) in [
        ("0 1 1\n1 0 1\n1 1 0\n", "--format edgelist"),
        ("0 1 2 3\n1 2\n2\n3\n", "--format edgelist"),
        ("a x y z\nb x y z\nc x y z\n", "--format adjlist"),
        ("0,1\n5,6\n6,7\n", "--header yes"),
    ] {
        let input = read(text);
        assert!(has_note(&input, NoteKind::Ambiguous) && says(&input, option), "{text:?}");
    }
    let lists = read_set("a x y\nb x y\n", |options| options.format = Some(Format::AdjacencyList));
    assert_eq!(spelled(&lists.unwrap()), "a-x a-y b-x b-y");
}

#[test]
fn what_may_change_a_verdict_is_not_merely_left_out() {
    for text in [
        "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 0.0e+00\n",
        "v 0 0 0\nv 1 1 1\nL 1 2\n",
        "ply\nformat ascii 1.0\nelement vertex 0\nelement polygon 1\nproperty int a\nend_header\n1\n",
        "0 3 map ID\n1 2 1\n",
        "<graphml><graph><edge source='a' target='b'/></graph></graphml>",
    ] {
        assert!(has_note(&read(text), NoteKind::Irregular), "{text}");
    }
}

#[test]
fn listg_holds_many_graphs() {
    let text =
        "\nGraph 1, order 2.\n  0 : 1;\n  1 : 0;\n\nGraph 2, order 0.\n\nGraph 3, order 1.\n0\n";
    let graphs = Reader::new(text.as_bytes(), "in", &ReadOptions::default()).unwrap();
    assert_eq!(Vec::from_iter(graphs.map(|input| spelled(&input.unwrap()))), ["0-1", "", "0"]);
}

#[test]
fn an_extension_does_not_make_lists_or_edges_of_other_rows() {
    let named = |text, name| read_with(text, name, &ReadOptions::default()).map(|i| spelled(&i));
    assert_eq!(named("1 2 0.5\n1 3 0.5\n", "a.adjlist").unwrap(), "1-2 1-3");
    assert_eq!(named("0 1 1\n1 0 0\n1 0 0\n", "a.adjlist").unwrap(), "0-1 0-2");
    assert_eq!(named("0:1:2\n1\n2\n", "a.adjlist").unwrap(), "0-1 0-2");
    assert!(named("(0, 0) (0, 1)\n(0, 1)\n", "a.adjlist").is_err());
    assert!(named("0-1\n1-2\n2-0\n", "a.edges").is_err());
    assert_eq!(named("a\nb\nc\n", "a.edges").unwrap(), "a b c");
}

#[test]
fn a_matrix_may_have_an_empty_diagonal_or_marked_rows() {
    assert_eq!(spelled(&read(",9,4\n9,,\n4,,\n")), "0-1 0-2");
    assert_eq!(spelled(&read("a: 0 1 1\nb: 1 0 0\nc: 1 0 0\n")), "a:-b: a:-c:");
}

#[test]
fn tgf_is_refused_however_many_nodes_it_has() {
    let nodes = String::from_iter((1..9000).map(|v| format!("{v} Node{v}\n")));
    assert!(error(format!("{nodes}#\n1 2\n"), "in").contains("TGF"));
    assert_eq!(read(nodes).graph.edge_count(), 8999);
}
