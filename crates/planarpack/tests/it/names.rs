use crate::generate;
use planarpack::{Error, Graph, Name, NodeNames, PackOptions, Packed, pack};

fn pack_named(names: &NodeNames) -> Result<Packed, Error> {
    pack(generate("roads", names.len()), &PackOptions::new().names(names))
}

/// Checks both directions, and returns the size of the names in bits per node.
fn check(names: &NodeNames, absent: &[&str]) -> f64 {
    let packed = pack_named(names).unwrap();
    let graph = packed.graph().unwrap();
    graph.verify().unwrap();
    let (stored, unpacked) = (graph.names(), graph.names().unpack());
    for (v, &node) in packed.order.iter().enumerate() {
        let name = names.get(node as usize);
        assert_eq!((stored.get(v).as_name(), unpacked.get(v)), (name, name));
        assert_eq!(stored.node(name), Some(v));
    }
    absent.iter().for_each(|&name| assert_eq!(stored.node(name), None, "{name}"));
    let bare = pack(generate("roads", names.len()), &PackOptions::new()).unwrap();
    8.0 * (packed.bytes.len() - bare.bytes.len()) as f64 / names.len() as f64
}

#[test]
fn consecutive_integers_take_at_most_three_bits_over_the_logarithm() {
    for count in [600, 1025, 4097, 8193, 20_000] {
        let mut shuffled = Vec::from_iter(1..=count as u64);
        fastrand::Rng::with_seed(1).shuffle(&mut shuffled);
        let written = NodeNames::Text(shuffled.iter().map(u64::to_string).collect());
        for names in [NodeNames::Dense { first: 1, count }, NodeNames::Sparse(shuffled), written] {
            let bits = check(&names, &["0", "20001", "01", "x"]);
            assert!(bits <= (count as f64).log2() + 3.0, "{bits} bits for each of {count}");
        }
    }
}

#[test]
fn sparse_integers_take_little_more_than_their_width() {
    let mut rng = fastrand::Rng::with_seed(1);
    let ids = NodeNames::Sparse((0..10_000).map(|_| rng.u64(1..1 << 40)).collect());
    assert!(check(&ids, &["0", "18446744073709551615"]) <= 46.0);
    check(&NodeNames::Sparse(vec![u64::MAX, 0, 7]), &["1", "18446744073709551614"]);
    check(&NodeNames::Sparse(vec![u64::MAX, u64::MAX - 1]), &["0"]);
}

#[test]
fn strings_share_their_prefixes() {
    let streets = NodeNames::Text((0..5000).map(|i| format!("Bahnhofstrasse {i}")).collect());
    assert!(check(&streets, &["", "Bahnhofstrasse", "Bahnhofstrasse 5000", "Z", "7"]) <= 56.0);
    let long = "é".repeat(300);
    let odd = ["", "7", "007", "-7", "é", "è", "a\nb", "\0", &long, "10", "9"];
    for count in 0..=odd.len() {
        check(&NodeNames::Text(odd[..count].iter().collect()), &["07", "8", "e"]);
    }
}

#[test]
fn without_names_the_packed_numbers_are_the_names() {
    let packed = pack(generate("path", 5), &PackOptions::new()).unwrap();
    let graph = packed.graph().unwrap();
    let names = graph.names();
    assert!(!names.are_stored() && graph.size_report().bits.names == 0);
    assert_eq!(
        (names.get(4).as_name(), names.node(4), names.node(5)),
        (Name::Integer(4), Some(4), None)
    );
}

#[test]
fn names_that_do_not_fit_the_graph_are_errors() {
    let twice =
        [NodeNames::Sparse(vec![1, 3, 1]), NodeNames::Text(["a", "b", "a"].iter().collect())];
    for names in twice {
        assert!(matches!(pack_named(&names), Err(Error::DuplicateName(_))));
    }
    let last = NodeNames::Dense { first: u64::MAX, count: 2 };
    assert!(matches!(pack_named(&last), Err(Error::NameOverflow)));
    let error = pack(Graph::default(), &PackOptions::new().names(&last));
    assert!(matches!(error, Err(Error::NameCount { names: 2, nodes: 0 })));
}
