use crate::section_names;
use planarpack_bits::{BitString, PackedInts, Role, Sections};
use planarpack_columns::{
    Column, Values, pack_decimals, pack_f32, pack_f64, pack_integers, pack_text,
};
use std::collections::BTreeSet;
use std::hint::black_box;

/// Small columns that have every kind and every section between them.
fn samples() -> Vec<Vec<u8>> {
    let rng = &mut fastrand::Rng::with_seed(1);
    let pool = [rng.i64(..), rng.i64(..), rng.i64(..), rng.i64(..), rng.i64(..), rng.i64(..)];
    let words = ["", "é", "primary", "track"];
    vec![
        pack_integers((0..100).map(|i| i * i + (i % 2) * 1_000_000)),
        pack_integers((0..70).map(|_| rng.i64(..) >> rng.u32(..64))),
        pack_integers((0..200).map(|i| (i != 9).then(|| rng.i64(0..4)))),
        pack_decimals((0..400).map(|i| (i % 40 == 0).then_some(i)), 3),
        pack_f32((0..60).map(|_| rng.bool().then(|| rng.f32()))),
        pack_f64((0..3000).map(|i| f64::from(i / 70 * 7919 % 1000) / 100.0)),
        pack_integers((0..800).flat_map(|i| [rng.i64(0..64); 3].into_iter().take(2 + i % 2))),
        pack_integers((0..100).map(|_| pool[rng.usize(..6)])),
        Values::from_iter((0..50).map(|_| rng.f64())).on_grid(0.1, 0.003).unwrap().pack(),
        pack_text((0..100).map(|_| words[rng.usize(..4)])),
    ]
}

/// Reads what it can, and says whether the column is valid. If so, its answers must agree.
fn use_everything(bytes: &[u8]) -> bool {
    let Ok(column) = Column::from_bytes(bytes) else { return false };
    let valid = column.validate().is_ok();
    black_box((column.gap_count(), column.len().checked_sub(1).map(|last| column.get(last))));
    // A damaged length may be huge, and still be true of a column of gaps.
    std::hint::black_box(column.range(column.len().saturating_sub(90)..column.len()).last());
    for (row, scanned) in column.iter().take(700).enumerate() {
        let value = column.get(row);
        assert!(!valid || value == scanned || format!("{value:?}") == format!("{scanned:?}"));
    }
    valid
}

#[test]
fn the_samples_have_every_section() {
    let held: BTreeSet<String> = samples().iter().flat_map(|bytes| section_names(bytes)).collect();
    for name in ["filled", "filled.in", "filled.out", "runs", "runs.in", "table", "text", "grid"] {
        assert!(held.contains(name), "{name}");
    }
}

#[test]
fn every_flipped_bit_is_found_or_harmless() {
    for clean in samples() {
        assert!(use_everything(&clean));
        for bit in 0..8 * clean.len() {
            let mut bytes = clean.clone();
            bytes[bit / 8] ^= 1 << (bit % 8);
            use_everything(&bytes);
        }
        assert!((0..clean.len()).all(|len| Column::from_bytes(&clean[..len]).is_err()));
    }
}

#[test]
fn overwritten_bytes_are_found_or_harmless() {
    let mut rng = fastrand::Rng::with_seed(1);
    for clean in samples() {
        for _ in 0..2000 {
            let (mut bytes, at) = (clean.clone(), rng.usize(..clean.len()));
            let stretch = &mut bytes[at..clean.len().min(at + rng.usize(1..12))];
            match rng.u8(..3) {
                0 => stretch.fill(0),
                1 => stretch.fill(0xff),
                _ => rng.fill(stretch),
            }
            use_everything(&bytes);
        }
    }
}

/// The section that `validate` blames once the section `name` holds these bits.
fn blamed(clean: &[u8], name: &str, bits: &BitString) -> String {
    let mut sections = Sections::new();
    for old in Sections::from_bytes(clean).unwrap().iter() {
        match old.name == name {
            true => bits.write(&mut sections, name, old.role),
            false => sections.push(&old.name, old.role, old.bits, old.bytes.to_vec()),
        }
    }
    let bytes = sections.to_bytes();
    Column::from_bytes(&bytes).unwrap().validate().unwrap_err().section().to_owned()
}

fn section(bytes: &[u8], name: &str) -> BitString {
    BitString::open(&Sections::from_bytes(bytes).unwrap(), name).unwrap().iter().collect()
}

fn integers(values: &[u64]) -> BitString {
    let mut sections = Sections::new();
    PackedInts::from_iter(values.iter().copied()).write(&mut sections, "list", Role::Payload);
    section(&sections.to_bytes(), "list")
}

#[test]
fn validate_names_the_section_at_fault() {
    let values = |integers: [i64; 3]| section(&pack_integers(integers), "values");
    let text = pack_text(["a", "é", "b"]);
    for ends in [[1, 2, 4], [3, 1, 4], [1, 3, 3], [1, 3, 5]] {
        assert_eq!(blamed(&text, "table", &integers(&ends)), "table");
    }
    assert_eq!(blamed(&text, "text", &integers(&[0xff; 4])), "text");
    assert_eq!(blamed(&text, "values", &values([0, 1, 3])), "values");
    assert_eq!(blamed(&text, "values", &values([0, 1, -1])), "values");
    assert_eq!(
        blamed(&pack_f32([f32::NAN, 1.0, 2.0]), "values", &values([0, 1, 1 << 31])),
        "values"
    );
    let longer = section(&text, "values").iter().chain([false]).collect();
    assert_eq!(blamed(&text, "values", &longer), "values");

    let runs = pack_integers((0..2000i64).map(|i| (i / 2).pow(5) % 1_000_003));
    let late = (0..2000).map(|i| i % 2 == 1).collect();
    assert_eq!(blamed(&runs, "runs", &late), "runs");
    let sparse = pack_integers((0..4000).map(|i| (i % 400 < 2).then_some(i)));
    let zeros = section(&sparse, "filled.in.lo").iter().map(|_| false).collect();
    assert_eq!(blamed(&sparse, "filled.in.lo", &zeros), "filled.in");
}
