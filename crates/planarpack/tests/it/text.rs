//! Text as tokens, in columns and in names.

use crate::generate;
use crate::small::{assert_names, assert_ways_to_read_agree, has_section};
use planarpack::{Columns, NodeNames, PackOptions, PackedFile, Scheme, Value, Values, pack};
use proptest::prelude::*;
use std::collections::BTreeSet;

/// Different names, each of two words from so many and a suffix.
fn streets(count: usize, words: usize) -> Vec<String> {
    let mut rng = fastrand::Rng::with_seed(1);
    let words = Vec::from_iter(
        (0..words).map(|_| String::from_iter((0..rng.usize(4..10)).map(|_| rng.lowercase()))),
    );
    let mut seen = BTreeSet::new();
    let street = || {
        let [first, second] = [(); 2].map(|()| &words[rng.usize(..words.len())]);
        format!("{first} {second} {}", ["Street", "Road", "Avenue", "Lane"][rng.usize(..4)])
    };
    std::iter::repeat_with(street)
        .filter(|street| seen.insert(street.clone()))
        .take(count)
        .collect()
}

/// Packs the strings as a column and, without their repeats, as names.
#[track_caller]
fn round_trip(strings: &[Option<String>], options: PackOptions) -> PackedFile<'static> {
    let mut seen = BTreeSet::new();
    let name = |(v, string): (usize, &Option<String>)| {
        string.clone().filter(|it| seen.insert(it.clone())).unwrap_or(format!("\u{1}{v}"))
    };
    let names = NodeNames::Text(strings.iter().enumerate().map(name).collect());
    let columns = Columns::new().with("text", Values::from_iter(strings.iter().cloned()));
    let packed =
        pack(generate("nested", strings.len()), &options.names(&names).node_data(&columns))
            .unwrap();
    let file = PackedFile::from_vec(packed.bytes).unwrap();
    file.verify().unwrap();
    assert_names(&file, &packed.order, &names);
    let given = packed.order.iter().map(|&v| strings[v as usize].as_deref());
    assert!(file.node_column::<&str>("text").unwrap().iter().eq(given));
    assert_ways_to_read_agree(&file);
    file
}

#[test]
fn text_is_compressed_in_every_scheme() {
    let strings = Vec::from_iter(streets(900, 40).into_iter().map(Some));
    for &scheme in Scheme::ALL {
        let file = round_trip(&strings, PackOptions::new().scheme(scheme));
        assert!(
            has_section(&file, "data.tokens") && has_section(&file, "names.tokens"),
            "{scheme}"
        );
        assert!(file.as_bytes()[12] & 1 << 4 != 0 && file.size_report().columns[0].bits < 900 * 40);
        assert!(["", "a", "zzzzzzzzzzzz"].iter().all(|&name| file.names().node(name).is_none()));
    }
}

#[test]
fn different_names_on_40_000_edges_take_under_38_bits_each() {
    // Their entropy is 24 bits and 2 for the words. `xz -9` takes 42, and the plain strings 180.
    let graph = generate("path", 40_001);
    let columns = Columns::new().with("name", streets(40_000, 2000));
    let packed = pack(graph, &PackOptions::new().edge_data(&columns)).unwrap();
    let bits = packed.graph().unwrap().size_report().bits.data;
    assert!(bits < 38 * 40_000, "{bits}");
}

#[test]
fn a_little_text_stays_as_older_readers_know_it() {
    let strings = Vec::from_iter(streets(21, 5).into_iter().map(Some));
    assert_eq!(round_trip(&strings, PackOptions::new()).as_bytes()[12], 1 << 1);
}

#[test]
fn long_strings_and_long_shared_starts_come_back() {
    let long = |v: usize| format!("{}{}", "ä".repeat(120 + v % 20), "the end ".repeat(v * v % 700));
    let strings =
        Vec::from_iter((0..60).map(|v| Some(if v == 7 { "x".repeat(100_000) } else { long(v) })));
    let file = round_trip(&strings, PackOptions::new().small(true));
    assert!(file.as_bytes().len() < 4000 && has_section(&file, "names.tokens"));
    assert!(file.node_column::<Value>("text").is_ok());
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(32))]

    #[test]
    fn any_strings_come_back(strings in prop::collection::vec(prop::option::of("(ab|\0|é|\u{10ffff}|the road|.){0,12}"), 3..200)) {
        round_trip(&strings, PackOptions::new().scheme(Scheme::Pieces).small(true));
    }
}
