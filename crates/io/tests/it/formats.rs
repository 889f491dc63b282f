//! Detection, errors and embeddings, format by format.

use crate::{error, has_note, read, read_with, samples, spelled};
use planarpack_io::{Format, NoteKind, PlaneGraphError, ReadOptions, Reader};

#[test]
fn content_decides_whatever_the_extension() {
    for (format, bytes, graph) in samples::all() {
        let reader = Reader::new(&bytes[..], "in", &ReadOptions::default()).unwrap();
        assert_eq!(reader.format(), format, "{graph}");
        assert_eq!(spelled(&reader.only().unwrap()), graph, "{format}");
        if !matches!(format, Format::EdgeList | Format::Cedge) {
            for name in ["in.txt", "in.obj", "in.stl", "in.gml.gz"] {
                assert_eq!(
                    spelled(&read_with(&bytes, name, &ReadOptions::default()).unwrap()),
                    graph
                );
            }
        }
        let mut options = ReadOptions::default();
        options.format = Some(format);
        assert_eq!(spelled(&read_with(&bytes, "in", &options).unwrap()), graph);
    }
}

#[test]
fn formats_parse_from_their_names_and_extensions() {
    for &format in Format::ALL {
        assert_eq!(format.name().to_uppercase().parse(), Ok(format));
        for extension in format.extensions() {
            assert_eq!(Format::from_path(format!("a.b/c.{extension}.XZ")), Some(format));
        }
    }
    assert!("topojson".parse::<Format>().unwrap_err().to_string().contains("graph6, sparse6"));
}

#[test]
fn an_edge_list_is_read_under_any_extension() {
    for name in ["in.mtx", "in.graph", "in.gr", "in.gal", "in.off", "in.g6", "in.pc"] {
        let input = read_with("0 1\n1 2\n2 0\n", name, &ReadOptions::default()).unwrap();
        assert_eq!(spelled(&input), "0-1 0-2 1-2", "{name}");
        assert!(has_note(&input, NoteKind::Ambiguous));
    }
}

#[test]
fn a_file_with_two_readings_says_so_unless_its_extension_decides() {
    let text = "3 3\n2 3\n1 3\n1 2\n";
    assert!(read(text).notes[0].worded(crate::flag).contains("--format edgelist"));
    let edges = |name| read_with(text, name, &ReadOptions::default()).unwrap().graph.edge_count();
    assert_eq!((edges("in.graph"), edges("in.edges")), (3, 4));
}

#[test]
fn errors_say_where_and_what() {
    let cases: &[(&[u8], &str, &str)] = &[
        (b"p tw 4 3\n1 2\n", "a.gr", "a.gr, line 2: the file declares 3 edges, but ends after 1"),
        (b"p tw 2 1\r\n\r\n3 1\r\n", "a", "line 3: expected a node from 1 to 2, found `3`"),
        (b"p tw 2 2\n1 2\n0 1\n", "a", "line 3: expected a node from 1 to 2, found `0`, and before"),
        (b"p tw 2 2\n0 1\n1 2\n", "a", "line 3: expected a node from 0 to 1, found `2`"),
        (b"graph { a-1 }", "a", "quotes around a name with a `-`, found `a-1`"),
        (b"graph { a - b }", "a", "found `-`"),
        (b"<graphml><node id='a'/></graphml>", "a", "expected `<graph>`"),
        (b"<graphml><graph><locator/></graph></graphml>", "a", "in another file"),
        (b"<graphml><graph/></graphml>\n<graphml><graph/></graphml>", "a", "holds 2 graphs"),
        (b"graph [ node [ id 1 ] node [ id 1 ] ]", "a", "declaration of node `1`, found two"),
        (
            b"ply\nformat ascii 1.0\nelement vertex 0\nelement edge 1\nproperty int red\nend_header\n",
            "a",
            "`vertex1` and `vertex2` in the edges",
        ),
        (b"Graph 1, order 3.\n0 : 1;\n1 : 0\n", "a", "declares 3 nodes, but ends after 1"),
        (b"0 1 1 0\n1 0 ? 0\n1 1 0 1\n0 0 1 0\n", "a", "line 2: expected a number, found `?`"),
        (b"0 1\n1 0 1\n", "a.adjmat", "line 2: expected 2 values, found 3"),
        (b"p tw 2 1\r1\r", "a", "line 2: expected a node from 1 to 2, found the end of the line"),
        (
            b"3 1\n2\n\n\n",
            "a.graph",
            "a.graph: node 1 lists node 2, but node 2 does not list node 1",
        ),
        (b"3 2\n2\n1\n\n", "a.graph", "expected 2 edges, as declared, found 1"),
        (b"%%MatrixMarket\n2 3 1\n1 1\n", "a", "line 2: expected a square matrix"),
        (b"%%MatrixMarket matrix array real general\n1 1\n1\n", "a", "dense"),
        (b"5 9 9\n1 2\n2 3\n", "a", "declares 5 edges, but ends after 2"),
        (b"a b\n\"c d\n", "a", "line 2: expected a closing quote"),
        (b"a,b\n\"c,d\ne,f\n", "a", "the quote that line 2 opens"),
        (b"DQc\nDQ\n", "a", "line 2: expected 2 characters of edges for 5 nodes, found 1"),
        (b">>planar_code<<\x01\0\x02\x03\0", "a", "graph 2: expected a node from 1 to 2, found 3"),
        (b">>planar_code<<\x03\x02\0\x01", "a", "declares 3 nodes, but ends after 1"),
        (b"OFF\n1 1 0\n0 0 0\n3 0 0 1\n", "a", "line 4: expected a node from 0 to 0, found `1`"),
        (b"v 0 0 0\nf 1 2 3\n", "a", "vertex 3, which line 2 uses"),
        (b"2\na 1\nc\nb 0\n", "a.gal", "one declaration of node `c`, found none"),
        (b"graph [\nnode [ id 1 ]\nedge [ source 1 ]\n]", "a", "line 3: expected `target`"),
        (b"graph {\na -- ;\n}", "a", "line 2: expected a node, found `;`"),
        (b"<graphml><graph>\n<node/></graph></graphml>", "a", "line 2: expected an attribute `id`"),
        (b"<graphml><graph></graph>", "a", "expected `</graphml>`, found the end of the file"),
        (b"{\"type\":\"Topology\"}", "a", "TopoJSON, which is not supported"),
        (b"\"A, AL\"\t01\t\"A, AL\"\t01\n\t\t\"B, AL\"\t02\n", "a", "census county adjacency"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "a", "binary"),
        (b"Bw\nBw\nBw\n", "a", "holds 3 graphs"),
    ];
    for &(bytes, name, part) in cases {
        let message = error(bytes, name);
        assert!(message.contains(part), "{message}");
    }
}

#[test]
fn metis_keeps_an_isolated_last_node() {
    for text in ["3 1\n2\n1\n\n", "3 1\r\n2\r\n1\r\n\r\n", "3 1\n2\n1\n", "3 1\n2\n1\n\n\n\n"] {
        assert_eq!(spelled(&read(text)), "1-2 3");
    }
}

#[test]
fn a_one_sided_rotation_is_an_error_that_names_the_pair() {
    let entries = [4, 2, 3, 0, 3, 1, 0, 1, 2, 0, 1, 2, 3, 0];
    for header in [">>planar_code<<", ""] {
        let message = error([header.as_bytes(), &entries].concat(), "in");
        assert!(
            message.contains("node 4 lists node 1, but node 1 does not list node 4"),
            "{message}"
        );
    }
    assert!(error("4 bc,ca,ab,abc\n", "in").contains("node d lists node a, but"));
}

#[test]
fn a_rotation_is_believed_only_if_it_is_plane() {
    let sorted =
        read(b">>planar_code<<\x04\x02\x03\x04\0\x01\x03\x04\0\x01\x02\x04\0\x01\x02\x03\0");
    assert_eq!(sorted.graph.edge_count(), 6);
    assert!(sorted.plane_graph().unwrap_err().to_string().contains("not planar"));
    assert_eq!(read("4 bcd,adc,abd,acb\n").plane_graph().unwrap().neighbors(1), [0, 3, 2]);
    assert!(
        read("2 bb,aa\n").plane_graph().unwrap_err().to_string().contains("a lists node b twice")
    );
    assert_eq!(read("N=2\n1: 2 0\n2: 1 0\n").plane_graph(), Err(PlaneGraphError::NotGiven));
}

#[test]
fn a_mesh_that_is_no_surface_is_explained_in_its_own_numbers() {
    let why =
        |faces: &str| read("v 0 0 0\n".repeat(5) + faces).plane_graph().unwrap_err().to_string();
    assert!(why("f 4 5 1\nf 4 5 2\nf 4 5 3\n").contains("nodes 4 and 5"));
    assert!(why("f 1 2 3\nf 1 1 3\n").contains("face 2 "));
    assert!(why("f 1 2 3\nl 4 5\n").contains("border no face"));
}

#[test]
fn planar_code_finds_the_byte_order_of_each_graph() {
    // 60 and 62 are `<` and `>`. Swapped, 256 is 1, and 257 is itself.
    let sizes = [60u16, 62, 256, 257, 400, 512, 513];
    let mut bytes = b">>planar_code<<".to_vec();
    for (n, order) in
        sizes.into_iter().flat_map(|n| [(n, u16::to_le_bytes as fn(_) -> _), (n, u16::to_be_bytes)])
    {
        // Node 1 is isolated, and the others form a path.
        let list =
            |v: u16| [v - 1, v + 1].into_iter().filter(move |w| v > 1 && (2..=n).contains(w));
        let entries = [n].into_iter().chain((1..=n).flat_map(|v| list(v).chain([0])));
        match n {
            ..256 => bytes.extend(entries.map(|entry| entry as u8)),
            _ => bytes.extend([0].into_iter().chain(entries.flat_map(order))),
        }
    }
    let graphs = Reader::new(&bytes[..], "in", &ReadOptions::default()).unwrap();
    let counts =
        graphs.map(|input| input.map(|i| (i.graph.node_count(), i.graph.edge_count())).unwrap());
    let expected = sizes.into_iter().flat_map(|n| [(usize::from(n), usize::from(n) - 2); 2]);
    assert_eq!(Vec::from_iter(counts), Vec::from_iter(expected));
}

#[test]
fn any_of_several_graphs_can_be_picked() {
    for text in [
        "@\n\n:An\n",
        "graph { 5 }\ngraph { 0 -- 1 }\n",
        "graph [ ] graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] ]",
        "<graphml><graph/><graph><node id='0'/><node id='1'/><edge source='0' target='1'/></graph></graphml>",
    ] {
        let pick = |k| Reader::new(text.as_bytes(), "in", &ReadOptions::default()).unwrap().pick(k);
        assert_eq!(spelled(&pick(2).unwrap()), "0-1");
        assert_eq!(pick(3).unwrap_err().to_string(), "in: there is no graph 3: the file holds 2");
    }
}
