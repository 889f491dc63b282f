//! Each structure alone in a string of bytes.

use planarpack_bits::{BitString, BitVector, EliasFano, PackedInts, Permutation, SparseMap, Unary};

#[test]
fn each_structure_comes_back() {
    for len in [0, 1, 5000] {
        let bits: BitString = (0..len).map(|i| i % 3 == 0).collect();
        assert_eq!(BitString::from_bytes(&bits.to_bytes()).unwrap(), bits);
        let bytes = BitVector::new(bits).to_bytes();
        assert_eq!(BitVector::from_bytes(&bytes).unwrap().rank1(len), len.div_ceil(3));

        let squares = (0..len as u64).map(|i| i * i);
        let bytes = EliasFano::from_iter(squares.clone()).to_bytes();
        assert!(EliasFano::from_bytes(&bytes).unwrap().iter().eq(squares.clone()));
        let bytes = PackedInts::from_iter(squares.clone()).to_bytes();
        assert!(PackedInts::from_bytes(&bytes).unwrap().iter().eq(squares));
        let bytes = Unary::from_iter(0..len / 9).to_bytes();
        assert!(Unary::from_bytes(&bytes).unwrap().iter().eq(0..len / 9));

        let images = Vec::from_iter((0..len).map(|i| ((i + 1) % len) as u32));
        let bytes = Permutation::new(&images).to_bytes();
        assert_eq!(Permutation::from_bytes(&bytes).unwrap().index_of(0), len.checked_sub(1));
        let bytes = SparseMap::new(&[(len, [7, 8])]).to_bytes();
        assert_eq!(SparseMap::from_bytes(&bytes).unwrap().get(len), Some([7, 8]));
    }
}

#[test]
fn cut_bytes_and_those_of_another_structure_are_errors() {
    let bytes = EliasFano::from_iter([1, 5, 900]).to_bytes();
    assert!((0..bytes.len()).all(|len| EliasFano::from_bytes(&bytes[..len]).is_err()));
    assert_eq!(Unary::from_bytes(&bytes).unwrap_err().section(), "unary");
}

#[test]
#[should_panic(expected = "must be sorted")]
fn a_list_is_not_collected_out_of_order() {
    EliasFano::from_iter([2, 1]);
}
