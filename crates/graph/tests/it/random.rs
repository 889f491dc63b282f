//! The stream that files and generated graphs depend on. These values must never change.

use planarpack_graph::raw::Rng;

#[test]
fn words_keep_their_values() {
    let mut rng = Rng::new(0);
    let expected = [11116517241604665558, 91298403691422709, 1747996488805885078];
    assert_eq!([(); 3].map(|()| rng.word()), expected);
}

#[test]
fn bounded_numbers_keep_their_values() {
    let mut rng = Rng::new(7);
    assert_eq!([(); 8].map(|()| u8::from(rng.coin())), [0, 1, 0, 0, 1, 0, 0, 1]);
    assert_eq!([1, 2, 10, 1000].map(|bound| rng.below(bound)), [0, 1, 8, 48]);
    // Under this bound, half of the draws are refused.
    let expected = [1273834323, 284974792, 738579481, 120742721, 749373586, 1234291404];
    assert_eq!([(); 6].map(|()| rng.below((1 << 31) + 1)), expected);
    assert_eq!([1, 3, 1000, 4_000_000_000].map(|len| rng.index(len)), [0, 0, 316, 412688095]);
    assert_eq!(rng.word(), 3363054209477127999);
}
