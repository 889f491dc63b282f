//! A few loops and repeats, which are kept in lists.

use crate::{generate, pack_as, with_a_few};
use planarpack::{Packed, Scheme, conformance};
use planarpack_families::with_repeats;

fn has_lists(packed: &Packed) -> bool {
    packed.graph().unwrap().size_report().sections.iter().any(|section| section.name == "few")
}

#[test]
fn every_planar_code_answers_with_them() {
    use Scheme::*;
    let cases = [
        ("components", Orderly),
        ("star", Orderly),
        ("path", Orderly),
        ("voronoi", Triconnected),
        ("stacked", Triangulated),
        ("roads", General),
        ("tree", GeneralWeak),
        ("bridges", NearPlanar),
    ];
    for (family, scheme) in cases {
        let input = with_a_few(family, 4000);
        let packed = pack_as(&input, scheme);
        assert!(has_lists(&packed) && packed.bytes[12] == 1 << 3, "{family}");
        let graph = packed.graph().unwrap();
        graph.verify().unwrap();
        conformance::check_queries(&graph, &input, &packed.order).unwrap();
        if let Ok(embedding) = graph.embedding() {
            conformance::check_embedding(&embedding, &input).unwrap();
        }
    }
}

#[test]
fn they_cost_in_proportion_to_their_number() {
    let simple = generate("roads", 40_000);
    let bits = |packed: &Packed| 8 * packed.bytes.len();
    let plain = bits(&pack_as(&simple, Scheme::Auto));
    for count in [1, 30, 500] {
        let packed = pack_as(&with_repeats(&simple, count, count, 1).unwrap(), Scheme::Auto);
        assert!(
            bits(&packed) - plain < 6000 + 2 * count * 30,
            "{count}: {}",
            bits(&packed) - plain
        );
    }
    assert!(!has_lists(&pack_as(&with_repeats(&simple, 5000, 5000, 1).unwrap(), Scheme::Auto)));
}
