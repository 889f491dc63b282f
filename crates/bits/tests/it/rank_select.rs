//! Rank and select against a list of positions, and against sucds.

use planarpack_bits::{BitString, BitVector, Role, Sections};
use proptest::prelude::*;
use sucds::bit_vectors::{Rank, Rank9Sel, Select};

fn check(bits: &[bool]) {
    let mut sections = Sections::new();
    bits.iter().copied().collect::<BitVector>().write(&mut sections, "v", Role::Payload);
    let mut shifted = vec![0];
    shifted.extend(sections.to_bytes());
    let vector = BitVector::open(&Sections::from_bytes(&shifted[1..]).unwrap(), "v").unwrap();
    vector.validate("v").unwrap();
    let mut ranks = [0, 0];
    for (i, &bit) in bits.iter().enumerate() {
        assert_eq!((vector.get(i), vector.rank0(i), vector.rank1(i)), (bit, ranks[0], ranks[1]));
        let found = if bit { vector.select1(ranks[1]) } else { vector.select0(ranks[0]) };
        assert_eq!(found, Some(i));
        ranks[usize::from(bit)] += 1;
    }
    assert_eq!([vector.rank0(usize::MAX), vector.rank1(bits.len())], ranks);
    assert_eq!([vector.select0(ranks[0]), vector.select1(ranks[1])], [None, None]);
}

fn random_bits(len: usize, ones_in_1000: u32, seed: u64) -> Vec<bool> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..len).map(|_| rng.u32(..1000) < ones_in_1000).collect()
}

#[test]
fn every_short_string() {
    for len in 0..=10 {
        for bits in 0..1 << len {
            check(&(0..len).map(|i| bits >> i & 1 == 1).collect::<Vec<_>>());
        }
    }
}

#[test]
fn sparse_stretches_spill_and_bisect() {
    for gap in [9, 300, 700, 200_000] {
        let bits: Vec<bool> = (0..1_300_000).map(|i| i % gap == gap - 1 || i < 1500).collect();
        check(&bits);
        check(&bits.iter().map(|bit| !bit).collect::<Vec<_>>());
    }
}

#[test]
fn agrees_with_sucds_in_less_space() {
    let bits = random_bits(300_000, 400, 1);
    let oracle = Rank9Sel::from_bits(bits.iter().copied()).select1_hints().select0_hints();
    let vector: BitVector = bits.into_iter().collect();
    for i in (0..300_000).step_by(7) {
        assert_eq!(Some(vector.rank1(i)), oracle.rank1(i));
        assert_eq!((vector.select1(i), vector.select0(i)), (oracle.select1(i), oracle.select0(i)));
    }
    assert!(vector.index_bits() <= 300_000 * 95 / 1000 + 8 * 60);
}

#[test]
fn dirty_padding_is_not_read() {
    for len in [1, 7, 65, 249, 255, 257, 263, 8193] {
        let string = BitString::from_raw(vec![0xff; usize::div_ceil(len, 8)], len).unwrap();
        assert_eq!((string.get(len), string.word_at(len - 1)), (false, 1));
        assert_eq!(string, (0..len).map(|_| true).collect::<BitString>());
        let vector = BitVector::new(string);
        assert_eq!(
            (vector.count_ones(), vector.select1(len), vector.select0(0)),
            (len, None, None)
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(60))]

    #[test]
    fn lengths_around_boundaries(
        boundary in prop::sample::select(vec![64, 256, 512, 4096, 8192, 65_536, 131_072]),
        offset in 0..5usize,
        density in prop::sample::select(vec![0, 2, 60, 500, 910, 1000]),
        seed: u64,
    ) {
        check(&random_bits(boundary + offset - 2, density, seed));
    }
}
