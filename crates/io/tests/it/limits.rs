//! Files that ask for more than they may have.

use crate::{error, read};
use planarpack_io::limits::MAX_NESTING;
use planarpack_io::{ReadOptions, Reader};

#[test]
fn declared_counts_are_checked_and_never_allocated() {
    let ply = "ply\nformat ascii 1.0\nelement vertex 600000000\nproperty float x\nend_header\n0\n";
    for (text, name, part) in [
        ("p tw 99999999999 1\n", "a", "99999999999 nodes, more than the limit of 700000000"),
        ("p tw 2000000000 1\n1 2\n", "a", "2000000000 nodes, more than the limit"),
        ("p tw 2 9000000000\n1 2\n", "a", "9000000000 edges, more than the limit"),
        ("p tw 2 2000000000\n1 2\n", "a", "declares 2000000000 edges, but ends after 1"),
        ("900000000 1\n2\n1\n", "a.graph", "900000000 nodes, more than the limit"),
        ("900000000 1\n2\n1\n", "a", "900000000 nodes, more than the limit"),
        ("900000000 3\n2 3\n1 3\n1 2\n", "a.graph", "900000000 nodes, more than the limit"),
        ("600000000 1\n2\n1\n", "a", "declares 600000000 nodes, but ends after 2"),
        ("OFF\n900000000 1 0\n0 0 0\n", "a", "900000000 nodes, more than the limit"),
        ("OFF\n600000000 1 0\n0 0 0\n", "a", "declares 600000000 vertices, but ends after 1"),
        (ply, "a", "declares 600000000 vertices, but ends after 1"),
        ("N=600000000\n1: 0\n", "a", "ends after 1"),
        (":~~~~~~~~\n", "a", "68719476735 nodes, more than the limit"),
        ("~~?@????\n", "a.g6", "characters of edges for 16777216 nodes, found 0"),
    ] {
        let message = error(text, name);
        assert!(message.contains(part), "{message}");
    }
    assert_eq!(read("p sp 700000000 1\na 1 700000000 1\n").graph.node_count(), 700_000_000);
}

#[test]
fn nesting_is_limited() {
    for (start, open, close, end) in [
        ("graph [ ", "a [ ", "] ", "]"),
        ("", "a [ ", "] ", "graph [ ]"),
        ("graph { ", "{ ", "} ", "}"),
        ("<graphml><graph>", "<a>", "</a>", "</graph></graphml>"),
    ] {
        let nested = |depth| [start, &open.repeat(depth), &close.repeat(depth), end].concat();
        assert_eq!(read(nested(MAX_NESTING - 2)).graph.node_count(), 0);
        assert!(error(nested(500_000), "a").contains("limit of 1000 levels of nesting"), "{open}");
    }
}

#[test]
fn products_of_subgraphs_are_limited() {
    let nodes: String = (0..20_000).map(|v| format!("{v} ")).collect();
    assert!(
        error(format!("graph {{ {{{nodes}}} -- {{{nodes}}} }}"), "a")
            .contains("implied by subgraphs")
    );
    let idle = "subgraph s -- {} ".repeat(20_000);
    assert!(error(format!("graph {{ subgraph s {{{nodes}}} {idle} }}"), "a").contains("implied"));
}

#[test]
fn an_endless_line_is_refused() {
    let reader = Reader::new(std::io::repeat(b'1'), "a", &ReadOptions::default()).unwrap();
    let message = reader.only().unwrap_err().to_string();
    assert!(message.starts_with("a, line 1: more than the limit of 268435456 bytes"), "{message}");
}
