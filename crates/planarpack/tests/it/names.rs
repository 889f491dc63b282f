use crate::{generate, local_names};
use planarpack::{Error, Graph, Name, NodeNames, PackOptions, Packed, Scheme, pack};
use planarpack_bits::{EliasFano, Permutation};
use proptest::prelude::*;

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

fn has_feature_bit(packed: &Packed) -> bool {
    packed.bytes[12..16] == [1, 0, 0, 0]
}

#[test]
fn names_with_locality_take_far_less_than_a_permutation() {
    // A permutation of 20,000 alone takes 17 bits per node, and these strings about 30 more.
    for (names, most_bits) in local_names(20_000).iter().zip([10.0, 14.0, 40.0]) {
        let bits = check(names, &["0", "20001", "18446744073709551615", "node", "node 1"]);
        assert!(bits <= most_bits, "{bits} bits per node");
        assert!(has_feature_bit(&pack_named(names).unwrap()));
    }
}

#[test]
fn shuffled_names_and_small_graphs_keep_the_forms_that_need_no_feature() {
    let mut shuffled = Vec::from_iter(0..20_000);
    fastrand::Rng::with_seed(1).shuffle(&mut shuffled);
    let texts = NodeNames::Text(shuffled.iter().map(|v| format!("node {v}")).collect());
    let ids = NodeNames::Sparse(shuffled.iter().map(|v| v * 977).collect());
    for names in [NodeNames::Sparse(shuffled), ids, texts].into_iter().chain(local_names(100)) {
        let packed = pack_named(&names).unwrap();
        assert_eq!(packed.bytes[12..16], [0; 4]);
        let sections = packed.graph().unwrap().size_report().sections;
        assert!(sections.iter().any(|section| section.name == "names.p"));
    }
}

/// The names that give packed number `v` of the test's graph the name `name(v)`.
fn by_packed_number(count: usize, name: impl Fn(u64) -> u64) -> NodeNames {
    let numbers = pack(generate("roads", count), &PackOptions::new()).unwrap().numbers();
    NodeNames::Sparse(numbers.into_iter().map(|v| name(v.into())).collect())
}

#[test]
fn the_worst_orders_for_a_search_are_found_in_ranges_of_32_blocks() {
    // Names that follow each other never share a block of 32 nodes.
    let strided = by_packed_number(6400, |v| v % 32 * 200 + v / 32);
    let around_the_ends = by_packed_number(6400, |v| v.wrapping_sub(3200));
    let around_the_sign = by_packed_number(6400, |v| (1 << 63) + 3200 - v);
    for names in [&strided, &around_the_ends, &around_the_sign] {
        assert!(check(names, &["6400", "x"]) < 4.0);
        assert!(has_feature_bit(&pack_named(names).unwrap()));
    }
}

#[test]
fn local_names_come_back_in_every_scheme() {
    let [.., texts] = local_names(3000);
    for &scheme in Scheme::ALL {
        let graph = generate("nested", 3000);
        let packed = pack(graph, &PackOptions::new().scheme(scheme).names(&texts)).unwrap();
        let file = planarpack::PackedFile::from_bytes(&packed.bytes).unwrap();
        assert!(has_feature_bit(&packed) && file.verify().is_ok(), "{scheme}");
        for (v, name) in packed.order.iter().map(|&node| texts.get(node as usize)).enumerate() {
            assert_eq!((file.names().get(v).as_name(), file.names().node(name)), (name, Some(v)));
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(48))]

    /// From names in packed order to shuffled ones, across the point where the form changes.
    #[test]
    fn names_of_any_locality_come_back_in_no_more_than_a_permutation(
        count in 600..3000usize,
        swaps in 0..1500,
        gap_bits in 0..50u32,
        seed: u64,
    ) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut last = 0u64;
        let mut next = || {
            last += rng.u64(1..=1 << gap_bits);
            last
        };
        let mut ids: Vec<u64> = (0..count).map(|_| next()).collect();
        let absent = ids.iter().map(|id| id + 1).filter(|id| ids.binary_search(id).is_err());
        let absent: Vec<String> = absent.chain([0]).map(|id| id.to_string()).collect();
        let sorted = ids.clone();
        (0..swaps).for_each(|_| ids.swap(rng.usize(..count), rng.usize(..count)));
        let names = by_packed_number(count, |v| ids[v as usize]);
        check(&names, &Vec::from_iter(absent.iter().map(String::as_str)));

        let ranks = Vec::from_iter(ids.iter().map(|id| sorted.binary_search(id).unwrap() as u32));
        let listed = if gap_bits == 0 { 0 } else { EliasFano::new(&sorted).size_bits() };
        let permuted = (128 + Permutation::new(&ranks).size_bits() + listed) as u64;
        let packed = pack_named(&names)?;
        let bits = packed.graph()?.size_report().bits.names;
        match has_feature_bit(&packed) { true => prop_assert!(bits + 4096 < permuted), false => prop_assert_eq!(bits, permuted) }
    }
}
