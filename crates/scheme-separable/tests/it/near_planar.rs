//! `near-planar` on damaged bytes, through the paths that this crate re-exports.

use crate::separable_damage::{exercise, try_damage};
use planarpack_families::{Family, with_repeats};
use planarpack_graph::conformance::check_queries;
use planarpack_scheme_separable::{NearPlanar, encode_near_planar};

#[test]
fn survives_damage() {
    // One list of outside edges is long enough to have an index, and the other is short.
    let dense = with_repeats(&Family::Complete.generate(15, 1).unwrap(), 12, 2, 1).unwrap();
    for graph in [dense, Family::Random.generate(60, 1).unwrap()] {
        try_damage(&encode_near_planar(&graph).sections, |sections| {
            let packed = NearPlanar::open(sections).ok()?;
            let (listed, order) = exercise(&packed);
            let valid = packed.validate().is_ok();
            assert!(!valid || check_queries(&packed, &listed, &order).is_ok());
            Some(valid)
        });
    }
}
