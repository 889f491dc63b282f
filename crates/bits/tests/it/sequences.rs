//! The integer sequences against plain vectors, whole and damaged.

use planarpack_bits::{EliasFano, PackedInts, Role, Sections, SparseMap, Unary};
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;

proptest! {
    #[test]
    fn packed_ints(values in vec(any::<u64>(), 0..80), shift in 0..=64u32) {
        let values: Vec<u64> = values.iter().map(|v| v.checked_shr(shift).unwrap_or(0)).collect();
        let mut sections = Sections::new();
        values.iter().copied().collect::<PackedInts>().write(&mut sections, "i", Role::Index);
        let ints = PackedInts::open(&sections.view(), "i", values.len()).unwrap();
        prop_assert!(ints.size_bits() <= values.len() * (64 - shift as usize));
        prop_assert_eq!(ints.iter().collect::<Vec<_>>(), values);
        prop_assert_eq!(ints.get(usize::MAX), 0);
    }

    #[test]
    fn unary(counts in vec(prop_oneof![0..3usize, 0..200usize], 0..60)) {
        let unary: Unary = counts.iter().copied().collect();
        let mut sum = 0;
        for (i, &count) in counts.iter().enumerate() {
            prop_assert_eq!((unary.range(i), unary.sum_before(i)), (sum..sum + count, sum));
            prop_assert!((sum..sum + count).all(|item| unary.owner(item) == Some(i)));
            sum += count;
        }
        prop_assert_eq!((unary.owner(sum), unary.sum_before(counts.len())), (None, sum));
        prop_assert_eq!(unary.iter().collect::<Vec<_>>(), counts);
    }

    #[test]
    fn elias_fano(values in vec(any::<u64>(), 0..200), shift in 0..64u32) {
        let mut values: Vec<u64> = values.iter().map(|v| v >> shift).collect();
        values.sort_unstable();
        let mut sections = Sections::new();
        EliasFano::new(&values).write(&mut sections, "e", Role::Index);
        let list = EliasFano::open(&sections.view(), "e").unwrap();
        list.validate("e").unwrap();
        prop_assert_eq!(list.size_bits(), sections.bits(Role::Index));
        prop_assert!((0..=values.len()).all(|i| list.get(i) == values.get(i).copied()));
        for probe in values.iter().flat_map(|v| [*v, v ^ 1]).chain([0, u64::MAX]) {
            prop_assert_eq!(list.rank(probe), values.partition_point(|&v| v < probe));
            prop_assert_eq!(list.index_of(probe), values.iter().position(|&v| v == probe));
        }
        prop_assert_eq!(list.iter().collect::<Vec<_>>(), values);
    }

    #[test]
    fn sparse_map(model in btree_map(0..70_000usize, [0..1usize << 48, 0..9usize], 0..50)) {
        let entries: Vec<_> = model.clone().into_iter().collect();
        let mut sections = Sections::new();
        SparseMap::new(&entries).write(&mut sections, "m", Role::Index);
        let map = SparseMap::<2, _>::open(&sections.view(), "m").unwrap();
        for key in model.keys().flat_map(|k| [*k, k + 1, k ^ 1 << 14]).chain([0, usize::MAX]) {
            prop_assert_eq!(map.get(key), model.get(&key).copied());
        }
    }
}

#[test]
fn damage_gives_an_error_or_answers_in_range() {
    let mut sections = Sections::new();
    EliasFano::new(&(0..700).map(|i| i * i).collect::<Vec<_>>()).write(
        &mut sections,
        "e",
        Role::Index,
    );
    let whole = sections.to_bytes();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let mut bytes = whole.clone();
        bytes[rng.usize(..400)] = rng.u8(..);
        let opened = Sections::from_bytes(&bytes).and_then(|s| EliasFano::open(&s, "e"));
        let Ok(list) = opened else { continue };
        assert!((0..20).all(|_| list.rank(rng.u64(..500_000)) <= list.len()));
        let by_index: Vec<_> = (0..list.len()).map(|i| list.get(i)).collect();
        let by_scan: Vec<_> = list.iter().map(Some).collect();
        assert!(list.validate("e").is_err() || by_index == by_scan);
    }
}
